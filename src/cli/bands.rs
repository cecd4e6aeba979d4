//! Uncertainties from a set's members, and from varying the scales and y_min.

use clap::Args;

use crate::cli::evaluate::Value;
use crate::cli::input::Beam;
use crate::cli::output::Cell;
use crate::cli::points::Column::{self, Mu1, Mu2, YMin};
use crate::cli::points::Points;
use crate::cli::progress;
use crate::error::{Result, error};
use crate::pdf::Pdf;

/// The most values of all members that are held at once.
const MAX_MEMBER_VALUES: usize = 25_000_000;

type Factors = &'static [(Column, f64)];

/// Each scale halved and doubled, alone and together, but not in opposite directions.
const SCALES: [Factors; 6] = [
    &[(Mu1, 0.5), (Mu2, 0.5)],
    &[(Mu1, 2.0), (Mu2, 2.0)],
    &[(Mu1, 0.5)],
    &[(Mu1, 2.0)],
    &[(Mu2, 0.5)],
    &[(Mu2, 2.0)],
];
const CUTOFFS: [Factors; 2] = [&[(YMin, 0.5)], &[(YMin, 2.0)]];

#[derive(Args)]
#[command(next_help_heading = "Uncertainties")]
pub struct Variations {
    /// The PDF uncertainty at 68%, from all members of the set
    #[arg(long)]
    pub members: bool,
    /// The envelope of halving and doubling mu1 and mu2, alone and together
    #[arg(long)]
    pub vary_scales: bool,
}

/// How far each point's value may lie above and below the central one.
pub struct Band {
    names: [&'static str; 2],
    pub widths: Vec<[f64; 2]>,
}

impl Variations {
    /// The bands that were asked for around `central`. `values` gives those at other points, of
    /// the card's own member or of another one.
    pub fn bands(
        &self,
        vary_y_min: bool,
        beam: &Beam,
        points: &Points,
        central: &[Value],
        values: impl Fn(Option<usize>, &Points) -> Result<Vec<Value>>,
    ) -> Result<Vec<Band>> {
        let mut bands = Vec::new();
        let varied = |points: &Points| values(None, points);
        if self.vary_scales {
            let widths = envelope("varying the scales", &SCALES, points, central, varied)?;
            bands.push(Band { names: ["scale_plus", "scale_minus"], widths });
        }
        if vary_y_min {
            let widths = envelope("varying y_min", &CUTOFFS, points, central, varied)?;
            bands.push(Band { names: ["y_min_plus", "y_min_minus"], widths });
        }
        // They take longest, so the others fail first.
        if self.members {
            let set = &beam.card("--members")?.pdf;
            let widths = over_members(set, points, |member| values(Some(member), points))?;
            bands.insert(0, Band { names: ["pdf_plus", "pdf_minus"], widths });
        }
        Ok(bands)
    }
}

pub fn names(bands: &[Band]) -> impl Iterator<Item = &'static str> {
    bands.iter().flat_map(|band| band.names)
}

pub fn cells(bands: &[Band], point: usize) -> impl Iterator<Item = Cell> {
    bands.iter().flat_map(move |band| band.widths[point].map(Cell::Width))
}

fn envelope(
    task: &str,
    variations: &[Factors],
    points: &Points,
    central: &[Value],
    values: impl Fn(&Points) -> Result<Vec<Value>>,
) -> Result<Vec<[f64; 2]>> {
    let mut widths = points.filled([0.0_f64; 2])?;
    for (done, factors) in variations.iter().enumerate() {
        let varied =
            progress::step(task, done, variations.len(), || values(&points.times(factors)));
        let varied = varied.map_err(|error| error.within(task))?;
        for (([plus, minus], varied), central) in widths.iter_mut().zip(varied).zip(central) {
            *plus = plus.max(varied.value - central.value);
            *minus = minus.max(central.value - varied.value);
        }
    }
    Ok(widths)
}

/// One member's DPD lives at a time.
fn over_members(
    set: &Pdf,
    points: &Points,
    values: impl Fn(usize) -> Result<Vec<Value>>,
) -> Result<Vec<[f64; 2]>> {
    // A set without errors, or with files missing, is better known before minutes of work.
    let usable = set.members().and_then(|members| {
        set.uncertainty(&vec![0.0; members])?;
        set.member(members - 1).map(|_| members)
    });
    let (members, count) = (usable.map_err(|error| error.within("--members"))?, points.count());
    if members.saturating_mul(count) > MAX_MEMBER_VALUES {
        let most = MAX_MEMBER_VALUES / members;
        return Err(error!(
            Argument,
            "these are {count} points; with {members} members the limit is {most}"
        ));
    }
    let mut all: Vec<f64> = points.list(members)?;
    for member in 0..members {
        let found = progress::step("PDF members", member, members, || values(member));
        let found = found.map_err(|error| error.within(format_args!("member {member}")))?;
        all.extend(found.iter().map(|found| found.value));
    }
    let mut widths = points.list(1)?;
    for point in 0..count {
        let band =
            set.uncertainty(&all[point..].iter().step_by(count).copied().collect::<Vec<_>>())?;
        widths.push([band.plus, band.minus]);
    }
    Ok(widths)
}
