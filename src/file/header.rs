//! What a file's header says, and the format version that this calls for.

use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::collision::{Collision, CollisionSettings};
use crate::compute::CollectVec;
use crate::dpd::{Description, Dpd};
use crate::error::{Result, ensure, error};
use crate::qcd::Hadron;
use crate::table::{Layout, Table};

pub const WRITTEN_BY: &str = concat!("chebdpd ", env!("CARGO_PKG_VERSION"));

/// Reads all through serde's own buffer, as the flattened parts need. The code for each type is then
/// compiled only for that, and not for each of TOML's kinds of value as well.
pub fn from_toml<T: DeserializeOwned>(text: &str) -> std::result::Result<T, toml::de::Error> {
    #[derive(Deserialize)]
    struct Buffered<T> {
        #[serde(flatten)]
        all: T,
    }
    toml::from_str(text).map(|Buffered { all }| all)
}

/// Writes by way of a table, which likewise needs only half of the code for each type.
pub fn to_toml(value: &impl Serialize) -> Result<String> {
    let table = toml::Table::try_from(value).map_err(|error| error!(Internal, "{error}"))?;
    Ok(table.to_string())
}

#[derive(Serialize, Deserialize)]
pub struct FileHeader {
    written_by: String,
    pub dpd: Description,
    pub table: Option<Layout>,
    pub collision: Option<CollisionHeader>,
}

/// What sets a collision apart from that of the file's table with itself.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CollisionHeader {
    /// Those that differ from their defaults.
    settings: BTreeMap<String, f64>,
    /// Those of a collision within a scale band.
    scale_factors: Option<[f64; 2]>,
    sqrt_s: Option<f64>,
    /// The second beam's hadron.
    antiproton: bool,
    neutron: bool,
    /// Unless the second beam has the first one's table.
    second: Option<FurtherTable>,
    /// The beams' further DPDs, such as the longitudinal ones.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    companions: Vec<CompanionHeader>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct CompanionHeader {
    first: FurtherTable,
    /// Unless the second beam has the first one's table.
    second: Option<FurtherTable>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FurtherTable {
    pub dpd: Description,
    pub table: Layout,
}

impl FileHeader {
    pub fn new(dpd: &Dpd, table: Option<Layout>, collision: Option<CollisionHeader>) -> Self {
        Self { written_by: WRITTEN_BY.into(), dpd: dpd.to_stored().0, table, collision }
    }

    pub fn parse(text: &str, version: u32) -> Result<Self> {
        let header: Self = from_toml(text).map_err(|error| {
            let is_process =
                text.parse::<toml::Table>().is_ok_and(|keys| keys.contains_key("process"));
            if is_process {
                error!(Format, "it holds a process, not a DPD")
            } else {
                error!(Format, "bad header: {}", error.message())
            }
        })?;
        // The checksum does not cover the version. Format 1 is a part of format 2.
        ensure!(
            header.version() == version.max(2),
            Format,
            "its header does not fit its format version {version}: it is damaged, or needs a newer chebdpd"
        );
        Ok(header)
    }

    /// The oldest format that holds all of it. Older libraries pass over keys that they do not
    /// know, so every key that changes a result must raise this.
    pub fn version(&self) -> u32 {
        if self.collision.is_some() || self.dpd.needs_format_3() { 3 } else { 2 }
    }
}

impl Collision {
    /// Whether its first table alone gives it.
    pub(crate) fn is_plain(&self) -> bool {
        let [first, second] = self.tables();
        first.is_alike(second)
            && self.companion_tables().next().is_none()
            && first.hadron() == second.hadron()
            && self.settings() == CollisionSettings::default()
    }
}

impl CollisionHeader {
    pub fn new(collision: &Collision) -> Result<Self> {
        let mut settings = BTreeMap::new();
        for &name in CollisionSettings::NAMES {
            let value = collision.get(name)?;
            if value != CollisionSettings::default().get(name)? {
                settings.insert(name.to_owned(), value);
            }
        }
        let stored =
            |table: &Table| FurtherTable { dpd: table.dpd().to_stored().0, table: table.layout() };
        let second = |[a, b]: [&Table; 2]| (!a.is_alike(b)).then(|| stored(b));
        let companion = |tables: [&Table; 2]| CompanionHeader {
            first: stored(tables[0]),
            second: second(tables),
        };
        let hadron = collision.tables()[1].hadron();
        Ok(Self {
            settings,
            scale_factors: Some(collision.settings().scale_factors).filter(|&k| k != [1.0; 2]),
            sqrt_s: collision.settings().sqrt_s,
            antiproton: hadron.is_anti(),
            neutron: hadron.is_neutral(),
            second: second(collision.tables()),
            companions: collision.companion_tables().map(companion).collect_vec(),
        })
    }

    /// `read` gives each further table in turn.
    pub fn collision(
        self,
        first: &Table,
        mut read: impl FnMut(FurtherTable) -> Result<Table>,
    ) -> Result<Collision> {
        let mut settings = CollisionSettings::default();
        for (name, &value) in &self.settings {
            settings.set(name, value)?;
        }
        settings.scale_factors = self.scale_factors.unwrap_or(settings.scale_factors);
        settings.sqrt_s = self.sqrt_s;
        let hadron = Hadron::new(self.antiproton, self.neutron);
        let facing = |first: &Table, second: Option<Table>| {
            second.as_ref().unwrap_or(first).in_hadron(hadron)
        };
        let second = facing(first, self.second.map(&mut read).transpose()?);
        let mut companions = Vec::new();
        for stored in self.companions {
            let first = read(stored.first)?;
            let second = facing(&first, stored.second.map(&mut read).transpose()?);
            companions.push([first, second]);
        }
        Collision::new(first, &second)?.with_companions(&companions)?.with_settings(settings)
    }
}
