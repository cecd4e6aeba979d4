mod beams;
mod width;

use std::path::PathBuf;

use clap::Args;

use crate::cli::bands::{self, Variations};
use crate::cli::evaluate::{OnGrid, Value, note_extrapolation};
use crate::cli::input::Input;
use crate::cli::output::{Cell, Format, tell};
use crate::cli::points::Column::{X1, X1b, X2, X2b, YMin};
use crate::cli::points::flags::{self, LISTS, List, Scales, partons, positive};
use crate::cli::points::{LUMINOSITIES, Layout, Points, gather};
use crate::cli::progress;
use crate::collision::Term;
use crate::error::{Result, error};
use crate::luminosity::Subprocess;
use crate::qcd::{GEV2_MB, Parton};
use beams::Beams;

/// Double parton luminosities in GeV^2, and effective cross sections in mb
#[derive(Args)]
#[command(after_help = format!("\
The luminosity is the integral of F(x1, x2, y) F(x1b, x2b, y) over d^2y from y_min on, with
no factors of x. sigma_eff is the product of the four PDFs divided by it. The errors are
those of the interpolation in x and of the integral over y. A card's [collision] gives the
defaults for the second beam and y_min.

{LISTS}
A file of points names its columns in a header, or else has x1 x2 [x1b x2b] mu1 [mu2], less
those that flags give.

Examples:
  chebdpd lumi --x1 0.01 --x2 0.01 --mu 10,100
  chebdpd lumi dpd.toml -p u,u,dbar,dbar -p dbar,dbar,u,u --x1 6e-3 --x2 6e-3 --mu 80.4
  chebdpd lumi dpd.toml --x1 0.01 --x2 0.01 --mu 80.4 --members --vary-scales --vary-y-min
  chebdpd lumi dpd.toml -p u,ubar,ubar,u --x1 0.01 --x2 0.01 --mu 80.4 --terms --subtract
  chebdpd lumi dpd.toml -p u,u,dbar,dbar --x1 6e-3 --x2 6e-3 --mu 80.4 --find-sigma-eff 10.6
  chebdpd lumi proton.cdpd --antiproton --points events.csv --csv"))]
#[allow(clippy::struct_excessive_bools)]
pub struct Lumi {
    #[command(flatten)]
    input: Input,
    /// The card or saved file of the second beam [default: that of the first]
    #[arg(long, value_name = "FILE")]
    other: Option<PathBuf>,
    /// Turn the second beam into its antiparticle
    #[arg(long)]
    antiproton: bool,
    /// Show the terms 1v1, 1v2, 2v1 and 2v2 (1 is splitting, 2 intrinsic), and the subtraction
    #[arg(long)]
    terms: bool,
    /// Subtract the overlap with single scattering (arXiv:1702.06486)
    #[arg(long)]
    subtract: bool,
    /// Find the model.sigma_eff_mb at which each point has this sigma_eff
    #[arg(long, value_name = "MB", value_parser = positive)]
    find_sigma_eff: Option<f64>,
    #[command(flatten)]
    kinematics: Kinematics,
    #[command(flatten)]
    variations: Variations,
    /// The envelope of halving and doubling y_min
    #[arg(long)]
    vary_y_min: bool,
    #[command(flatten)]
    on_grid: OnGrid,
    #[command(flatten)]
    format: Format,
}

#[derive(Args)]
#[command(next_help_heading = "Points")]
struct Kinematics {
    /// Partons 1 and 2 of the first beam, then of the second; repeat for a sum
    /// [default: g,g,g,g]
    #[arg(short, long, value_name = "A1,A2,B1,B2", value_parser = partons::<4>)]
    #[arg(allow_hyphen_values = true)]
    partons: Vec<[Parton; 4]>,
    /// The momentum fraction of parton 1 in the first beam
    #[arg(long, value_name = "LIST")]
    x1: Option<List>,
    /// That of parton 2
    #[arg(long, value_name = "LIST")]
    x2: Option<List>,
    /// That of parton 1 in the second beam [default: x1]
    #[arg(long, value_name = "LIST")]
    x1b: Option<List>,
    /// That of parton 2 in the second beam [default: x2]
    #[arg(long, value_name = "LIST")]
    x2b: Option<List>,
    /// Where the integral starts, in 1/GeV [default: 1.123/min(mu1, mu2)]
    #[arg(long, value_name = "LIST")]
    y_min: Option<List>,
    #[command(flatten)]
    scales: Scales,
    /// A file of points, or - for standard input
    #[arg(long, value_name = "FILE")]
    points: Option<PathBuf>,
}

#[rustfmt::skip]
const COLUMNS: [&str; 13] = [
    "partons", "x1", "x2", "x1b", "x2b", "mu1", "mu2", "y_min", "luminosity", "error",
    "sigma_eff_mb", "sigma_eff_error", "warning",
];
const TERM_COLUMNS: [&str; 5] = ["term_1v1", "term_1v2", "term_2v1", "term_2v2", "subtraction"];
/// Each point of a search builds several DPDs.
const MAX_SEARCHES: usize = 1000;

/// All that is shown of some points.
struct Findings {
    points: Points,
    luminosities: Vec<Value>,
    pdf_products: Vec<f64>,
    terms: Vec<Vec<f64>>,
    bands: Vec<bands::Band>,
}

impl Findings {
    fn names(&self) -> Vec<&'static str> {
        let terms = &TERM_COLUMNS[TERM_COLUMNS.len() - self.terms.len()..];
        COLUMNS.iter().chain(terms).copied().chain(bands::names(&self.bands)).collect()
    }
}

impl Lumi {
    pub fn run(&self) -> Result<()> {
        let points = self.kinematics.points()?;
        let beams = Beams::open(&self.input, self.other.as_deref(), self.antiproton)?;
        let points = points.with_cutoff(beams.first.collision_settings());
        note_extrapolation(&beams.first, &points);
        let Some(wanted) = self.find_sigma_eff else {
            let found = self.findings(&beams, &points)?;
            self.on_grid.method().note_routes(&beams.both(), &found.luminosities);
            return self.format.print(&found.names(), points.count(), |i| self.row(&found, i));
        };

        let count = points.count();
        if count > MAX_SEARCHES {
            return Err(error!(
                Argument,
                "these are {count} points; --find-sigma-eff takes {MAX_SEARCHES}"
            ));
        }
        beams.pdfs().map_err(|why| why.within("no sigma_eff"))?;
        let all = points.map(|point| self.search(&beams, &Points::of(&[*point]), wanted))?;
        let luminosities: Vec<_> = all.iter().map(|(_, found)| found.luminosities[0]).collect();
        self.on_grid.method().note_routes(&beams.both(), &luminosities);
        if all.iter().any(|(s, _)| !(3.0..=100.0).contains(s)) {
            tell(
                "note: the named y grids are made for a model.sigma_eff_mb of 3 to 100: see the error",
            );
        }
        let names = [all[0].1.names(), vec!["model_sigma_eff_mb"]].concat();
        self.format.print(&names, count, |i| {
            self.row(&all[i].1, 0).into_iter().chain([Cell::Plain(all[i].0)]).collect()
        })
    }

    fn luminosities(&self, beams: &Beams, points: &Points) -> Result<Vec<Value>> {
        let (method, sum) = (self.on_grid.method(), self.kinematics.sum());
        let mut found = method.luminosity(beams.both(), &sum, points)?;
        if self.subtract {
            let overlaps = beams.terms(&[Term::Subtraction], method, &sum, points)?;
            found.iter_mut().zip(&overlaps[0]).for_each(|(found, overlap)| found.value -= overlap);
        }
        Ok(found)
    }

    fn findings(&self, beams: &Beams, points: &Points) -> Result<Findings> {
        let (sum, luminosities) = (self.kinematics.sum(), self.luminosities(beams, points)?);
        let shown = if self.terms { TERM_COLUMNS.len() } else { usize::from(self.subtract) };
        let terms = &Term::ALL[1..=TERM_COLUMNS.len()][TERM_COLUMNS.len() - shown..];
        let varied = |member, points: &Points| self.luminosities(&beams.member(member)?, points);
        Ok(Findings {
            points: points.clone(),
            pdf_products: beams.pdf_products(&sum, points)?,
            terms: beams.terms(terms, self.on_grid.method(), &sum, points)?,
            bands: self.variations.bands(
                self.vary_y_min,
                &beams.first,
                points,
                &luminosities,
                varied,
            )?,
            luminosities,
        })
    }

    /// The model's sigma_eff_mb for one point, and the findings with it.
    fn search(&self, beams: &Beams, point: &Points, wanted: f64) -> Result<(f64, Findings)> {
        let (product, mut trials) = (beams.pdf_products(&self.kinematics.sum(), point)?[0], 0);
        let (s, tuned) = width::solve(wanted, |s| {
            trials += 1;
            progress::step("searching", trials - 1, trials.max(6), || {
                let tuned = beams.changed(
                    "--find-sigma-eff",
                    |_, _| true,
                    |card| width::with_width(card, s),
                )?;
                Ok((GEV2_MB * product / self.luminosities(&tuned, point)?[0].value, tuned))
            })
        })?;
        Ok((s, self.findings(&tuned, point)?))
    }

    fn row(&self, found: &Findings, i: usize) -> Vec<Cell> {
        let (point, luminosity) = (found.points.get(i), found.luminosities[i]);
        let channels = self.kinematics.partons().iter();
        let channels: Vec<_> = channels.map(|all| all.map(|p| p.to_string()).join("/")).collect();
        let mut row = vec![Cell::text(channels.join("+"))];
        row.extend(
            point.fractions().into_iter().chain(point.mu()).chain([point[YMin]]).map(Cell::Plain),
        );
        let Value { value, error, .. } = luminosity;
        let sigma_eff =
            if value == 0.0 { f64::NAN } else { GEV2_MB * found.pdf_products[i] / value };
        row.extend([Cell::Value(value), Cell::Error(error)]);
        row.extend([Cell::Plain(sigma_eff), Cell::Error((sigma_eff * error / value).abs())]);
        row.push(Cell::text(luminosity.warning()));
        row.extend(found.terms.iter().map(|term| Cell::Value(term[i])));
        row.extend(bands::cells(&found.bands, i));
        row
    }
}

impl Kinematics {
    fn partons(&self) -> &[[Parton; 4]] {
        if self.partons.is_empty() { &[[Parton::Gluon; 4]] } else { &self.partons }
    }

    fn sum(&self) -> Vec<Subprocess> {
        self.partons().iter().map(|&partons| partons.into()).collect()
    }

    fn points(&self) -> Result<Points> {
        let mut scans = self.scales.scans();
        scans.extend(flags::scans([
            (&[YMin], &self.y_min),
            (&[X1], &self.x1),
            (&[X2], &self.x2),
            (&[X1b], &self.x1b),
            (&[X2b], &self.x2b),
        ]));
        let layout = Layout { assumes_gluons: self.partons.is_empty(), ..LUMINOSITIES };
        gather(&layout, &scans, self.points.as_deref(), None)
    }
}
