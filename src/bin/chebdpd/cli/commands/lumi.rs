use std::path::PathBuf;

use chebdpd::{Estimate, Parton, Pdf, Result, Subprocess};
use clap::Args;

use crate::cli::evaluate::{Value, note_extrapolation};
use crate::cli::input::{Beam, Input};
use crate::cli::output::{Cell, Format, tell};
use crate::cli::points::Column::{X1, X1b, X2, X2b, YMin};
use crate::cli::points::flags::{self, LISTS, List, Scales, partons};
use crate::cli::points::{LUMINOSITIES, Layout, Point, Points, gather};
use crate::cli::sweep::{Ready, Sweep};

/// (ħc)² in mb GeV².
const MILLIBARN: f64 = 0.3893793721;

/// Double parton luminosities in GeV^2, and effective cross sections in mb
#[derive(Args)]
#[command(after_help = format!("\
The luminosity is the integral of F(x1, x2, y) F(x1b, x2b, y) over d^2y from y_min on, with
no factors of x. sigma_eff is the product of the four PDFs divided by it. The errors are
those of the integral over y.

{LISTS}
A file of points names its columns in a header, or else has x1 x2 [x1b x2b] mu1 [mu2], less
those that flags give.

Examples:
  chebdpd lumi --x1 0.01 --x2 0.01 --mu 10,100
  chebdpd lumi dpd.toml -p u,u,dbar,dbar -p dbar,dbar,u,u --x1 6e-3 --x2 6e-3 --mu 80.4
  chebdpd lumi proton.cdpd --antiproton --points events.csv --csv"))]
pub struct Lumi {
    #[command(flatten)]
    input: Input,
    /// The card or saved file of the second beam [default: that of the first]
    #[arg(long, value_name = "FILE")]
    other: Option<PathBuf>,
    /// Turn the second beam into its antiparticle
    #[arg(long)]
    antiproton: bool,
    #[command(flatten)]
    kinematics: Kinematics,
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

/// The luminosity, and the effective cross section if there is one.
type Found = (Estimate, Option<Estimate>);

impl Lumi {
    pub fn run(&self) -> Result<()> {
        let points = self.kinematics.points()?;
        let first = self.input.open()?;
        let other = self.other.as_deref().map(|file| Beam::open(Some(file), None, None));
        let other = other.transpose()?;
        let beams = [&first, other.as_ref().unwrap_or(&first)];
        beams.iter().try_for_each(|beam| beam.require_y_grid())?;
        let found = self.compute(beams, pdf_of(beams).as_ref(), &points)?;
        note_extrapolation(&first, &points);
        let terms = self.kinematics.partons().iter();
        let terms: Vec<_> = terms.map(|term| term.map(|p| p.to_string()).join("/")).collect();
        let partons = terms.join("+");
        self.format.print(&COLUMNS, points.count(), |i| {
            let (point, (luminosity, sigma_eff)) = (&points.get(i), found[i]);
            let x = fractions(point);
            let given = x.into_iter().chain(point.mu()).chain([point[YMin]]);
            let mut row = vec![Cell::text(&partons)];
            row.extend(given.map(Cell::Plain));
            row.extend([Cell::Value(luminosity.value), Cell::Error(luminosity.error)]);
            row.extend(sigma_eff.map_or([Cell::Missing, Cell::Missing], |sigma| {
                [Cell::Plain(MILLIBARN * sigma.value), Cell::Error(MILLIBARN * sigma.error)]
            }));
            row.push(Cell::text(
                Value::from(luminosity).warning(f64::max(x[0] + x[1], x[2] + x[3])),
            ));
            row
        })
    }

    fn compute(&self, beams: [&Beam; 2], pdf: Option<&Pdf>, points: &Points) -> Result<Vec<Found>> {
        let partons = self.kinematics.partons();
        let sum: Vec<Subprocess> = partons.iter().map(|&partons| partons.into()).collect();
        let with_sigma_eff =
            |luminosity: Estimate, sigma_eff: &dyn Fn(&Pdf) -> Result<Estimate>| {
                Ok((
                    luminosity,
                    pdf.filter(|_| luminosity.value != 0.0).map(sigma_eff).transpose()?,
                ))
            };
        let second = if self.antiproton { beams[1].conjugate() } else { beams[1].clone() };
        let pairs = |_: &Point, n: usize| partons.iter().map(move |p| [p[2 * n], p[2 * n + 1]]);
        Sweep { beams: [beams[0], &second], points, exact: false }.each(pairs, |ready, p| {
            let (x, mu, y_min) = (fractions(p), p.mu(), p[YMin]);
            match ready {
                Ready::Evolved([a, b]) => {
                    with_sigma_eff(a.luminosity(b, &sum, x, y_min)?, &|pdf| {
                        a.sigma_eff(b, pdf, &sum, x, y_min)
                    })
                }
                Ready::Tables([a, b]) => {
                    with_sigma_eff(a.luminosity(b, &sum, x, mu, y_min)?, &|pdf| {
                        a.sigma_eff(b, pdf, &sum, x, mu, y_min)
                    })
                }
            }
        })
    }
}

impl Kinematics {
    fn partons(&self) -> &[[Parton; 4]] {
        if self.partons.is_empty() { &[[Parton::Gluon; 4]] } else { &self.partons }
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

fn fractions(point: &Point) -> [f64; 4] {
    [X1, X2, X1b, X2b].map(|column| point[column])
}

/// The PDF for sigma_eff, or else a note that says why there is none.
fn pdf_of(beams: [&Beam; 2]) -> Option<Pdf> {
    let [a, b] = beams.map(|beam| &beam.dpd);
    let pdf = if beams.iter().any(|beam| beam.is_polarized()) {
        Err(mistake!("the command gives it for unpolarised partons only"))
    } else if a.origin().pdf != b.origin().pdf || a.setup().theory != b.setup().theory {
        Err(mistake!("the two beams differ in their PDF or theory"))
    } else {
        beams[0].pdf()
    };
    pdf.inspect_err(|why| tell(format_args!("note: no sigma_eff: {why}"))).ok()
}
