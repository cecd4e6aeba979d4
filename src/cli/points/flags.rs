//! The flags that give points.

use std::str::FromStr;

use clap::Args;

use super::Column::{self, Mu1, Mu2, Nf1, Nf2, Parton1, Parton2, X1, X2, Y};
use super::{MAX_POINTS, Scan};
use crate::compute::{CollectVec, MapEach};
use crate::error::{Error, Result, ensure, error};
use crate::qcd::PartonId;
use crate::text::parse_number;

pub const LISTS: &str =
    "A LIST is numbers with commas between them, or FROM:TO:COUNT for logarithmic steps.";

const RANGE: &str = "a range is FROM:TO:COUNT, with a count of 2 or more";

/// `1,2,5`, or `FROM:TO:COUNT` for equal steps in the logarithm.
#[derive(Clone)]
pub struct List(pub Vec<f64>);

impl FromStr for List {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut values = Vec::new();
        for item in text.split(',') {
            match item.split(':').map(positive).try_collect_vec()?[..] {
                [value] => values.push(value),
                [from, to, count] if count.fract() == 0.0 && count >= 2.0 => {
                    let total = values.len().saturating_add(count as usize);
                    ensure!(total <= MAX_POINTS, Argument, "the limit is {MAX_POINTS} points");
                    values.extend(steps([from, to], count as usize));
                }
                _ => return Err(error!(Argument, "{RANGE}")),
            }
        }
        Ok(Self(values))
    }
}

pub fn positive(text: &str) -> Result<f64> {
    let number = parse_number(text).filter(|&number| number > 0.0);
    number.ok_or_else(|| error!(Argument, "{text:?} is not a number above 0"))
}

pub fn range(text: &str) -> Result<[f64; 2]> {
    match text.split([':', ',']).map(positive).try_collect_vec()?[..] {
        [from, to] if from * 1.001 < to => Ok([from, to]),
        _ => Err(error!(Argument, "give FROM:TO, with TO at least 0.1% above FROM")),
    }
}

/// Equal steps in the logarithm, with both ends exact.
pub fn steps([from, to]: [f64; 2], count: usize) -> Vec<f64> {
    let step = |i: usize| from * (to / from).powf(i as f64 / (count - 1) as f64);
    (0..count - 1).map(step).chain([to]).collect_vec()
}

/// `N` partons with commas between them.
pub fn partons<P: FromStr<Err = Error>, const N: usize>(text: &str) -> Result<[P; N]> {
    let names = text.split([',', ' ']).filter(|name| !name.is_empty());
    let partons = names.map(str::parse).try_collect_vec()?;
    let example = ["u", "g", "dbar", "g"][..N].join(",");
    partons.try_into().map_err(|_| error!(Argument, "give {N} partons, such as {example}"))
}

/// The scans of those flags that were given.
pub fn scans(flags: &[(&'static [Column], &Option<List>)]) -> Vec<Scan> {
    flags.iter().filter_map(|(to, list)| Some(Scan::new(to, &list.as_ref()?.0))).collect_vec()
}

#[derive(Args)]
#[command(next_help_heading = "Points")]
pub struct Scales {
    /// The scale of both partons, in GeV
    #[arg(long, value_name = "LIST", conflicts_with_all = ["mu1", "mu2"])]
    mu: Option<List>,
    /// The scale of parton 1
    #[arg(long, value_name = "LIST")]
    mu1: Option<List>,
    /// The scale of parton 2
    #[arg(long, value_name = "LIST")]
    mu2: Option<List>,
    /// The active flavours of both partons [default: by their scales]
    #[arg(long, value_name = "N", value_parser = 3..=6, conflicts_with_all = ["nf1", "nf2"])]
    nf: Option<i64>,
    /// The active flavours of parton 1
    #[arg(long, value_name = "N", value_parser = 3..=6)]
    nf1: Option<i64>,
    /// The active flavours of parton 2
    #[arg(long, value_name = "N", value_parser = 3..=6)]
    nf2: Option<i64>,
}

impl Scales {
    pub fn scans(&self) -> Vec<Scan> {
        let [nf, nf1, nf2] =
            [self.nf, self.nf1, self.nf2].map_each(|nf| nf.map(|nf| List(vec![nf as f64])));
        scans(&[
            (&[Mu1, Mu2], &self.mu),
            (&[Mu1], &self.mu1),
            (&[Mu2], &self.mu2),
            (&[Nf1, Nf2], &nf),
            (&[Nf1], &nf1),
            (&[Nf2], &nf2),
        ])
    }
}

/// The arguments of a DPD.
#[derive(Args)]
#[command(next_help_heading = "Points")]
pub struct Coordinates {
    /// Names or PDG ids, as in u,dbar or 2,-1; may be repeated [default: g,g]
    #[arg(short, long, value_name = "A,B", value_parser = partons::<PartonId, 2>, allow_hyphen_values = true)]
    partons: Vec<[PartonId; 2]>,
    /// The momentum fraction of parton 1
    #[arg(long, value_name = "LIST")]
    x1: Option<List>,
    /// The momentum fraction of parton 2
    #[arg(long, value_name = "LIST")]
    x2: Option<List>,
    /// The distance between the partons, in 1/GeV
    #[arg(short, long, value_name = "LIST")]
    y: Option<List>,
    #[command(flatten)]
    scales: Scales,
}

impl Coordinates {
    pub fn scans(&self) -> Vec<Scan> {
        let pids = self.partons.iter().map(|pair| pair.map_each(|parton| f64::from(parton.pid())));
        let pairs = Scan { columns: &[Parton1, Parton2], values: pids.collect() };
        let mut all = Vec::from_iter((!self.partons.is_empty()).then_some(pairs));
        all.extend(self.scales.scans());
        all.extend(scans(&[(&[Y], &self.y), (&[X1], &self.x1), (&[X2], &self.x2)]));
        all
    }
}
