//! A DPD as a description and an array, for files (docs/files.md).

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Boundary, Dpd, Header, NodeValues, Origin};
use crate::compute::{Buffer, CollectVec, MapEach};
use crate::error::{Result, ensure};
use crate::qcd::{Hadron, OctetGluon, Scale, Slot};
use crate::source::{Setup, Source, StoredSource};

/// All of a DPD but its values.
#[derive(Serialize, Deserialize)]
pub struct Description {
    /// Of the values: parton 1, parton 2, x1, x2 and y.
    shape: [usize; 5],
    pids: [Vec<i32>; 2],
    antiproton: bool,
    #[serde(default)]
    neutron: bool,
    /// Unless both are gS.
    gluons: Option<[OctetGluon; 2]>,
    symmetric: bool,
    scales: [Scale; 2],
    origin: Origin,
    #[serde(default)]
    boundary: Boundary,
    source: Option<StoredSource>,
    #[serde(flatten)]
    setup: Setup,
}

impl Description {
    pub fn needs_format_3(&self) -> bool {
        !self.setup.colour.is_singlet()
            || self.setup.x.iter().any(|grid| grid.power() != 0.0)
            || self.source.as_ref().is_some_and(StoredSource::needs_format_3)
    }
}

impl Dpd {
    pub(crate) fn to_stored(&self) -> (Description, &[f64]) {
        let [n1, n2, ny] = self.header.setup.shape();
        let partons = self.values.as_ref().map(|values| values.partons.clone()).unwrap_or_default();
        let description = Description {
            shape: [partons[0].len(), partons[1].len(), n1, n2, ny],
            pids: partons.map_each(|partons| partons.into_iter().map(Slot::pid).collect_vec()),
            antiproton: self.header.hadron.is_anti(),
            neutron: self.header.hadron.is_neutral(),
            gluons: Some(self.header.gluons).filter(|gluons| *gluons != [OctetGluon::Symmetric; 2]),
            symmetric: self.header.symmetric,
            scales: self.header.scales,
            origin: self.header.origin.clone(),
            boundary: self.header.boundary,
            source: self.header.known_source().map(Source::to_stored),
            setup: self.header.setup.clone(),
        };
        (description, self.values.as_ref().map_or(&[], |values| &values.xxf))
    }

    pub(crate) fn from_stored(stored: Description, values: Buffer) -> Result<Self> {
        let Description { shape, pids, symmetric, scales, setup, source, .. } = stored;
        setup.memory(scales.map_each(|scale| scale.nf))?;
        let mut header = Header::new(&setup, scales)?;
        let partons = |n: usize| {
            let mut partons = setup.colour.slots(scales[n].nf);
            partons.retain(|slot| pids[n].contains(&slot.pid()));
            let sound = partons.iter().map(|slot| slot.pid()).eq(pids[n].iter().copied());
            ensure!(sound, Format, "the flavours {:?} are out of order or not active", pids[n]);
            Ok(partons)
        };
        let partons = [partons(0)?, partons(1)?];
        let fits =
            shape[..2] == [partons[0].len(), partons[1].len()] && shape[2..] == setup.shape();
        ensure!(
            fits && shape.iter().product::<usize>() == values.len(),
            Format,
            "the shape {shape:?} does not fit the flavours, grids and {} values",
            values.len()
        );
        let alike = setup.is_symmetric() && scales[0] == scales[1] && partons[0] == partons[1];
        ensure!(alike || !symmetric, Format, "it is marked symmetric, but its partons differ");
        if let Some(gluons) = stored.gluons {
            header = header.with_gluons(gluons)?;
        }
        header.symmetric = symmetric;
        header.hadron = Hadron::new(stored.antiproton, stored.neutron);
        header.origin = stored.origin;
        header.boundary = stored.boundary;
        header.set_source(source.map(|stored| Source::from_stored(&setup, stored)).transpose()?);
        // A compact table is stored with no flavours.
        let is_compact = partons.iter().all(Vec::is_empty);
        let values = (!is_compact).then(|| NodeValues { partons, xxf: Arc::new(values) });
        Ok(Self { header: Box::new(header), values })
    }
}
