use std::path::PathBuf;

use clap::Args;

use crate::chebyshev::Estimate;
use crate::cli::bands::{Bands, TermFlags, Variations};
use crate::cli::evaluate::{self, MANY_INTEGRALS, OnGrid};
use crate::cli::input::{Input, tell_notes};
use crate::cli::output::{Cell, Format, NamedCell, note, note_once};
use crate::cli::points::Column::{Mu1, Mu2, Nf1, Nf2, X1, X1b, X2, X2b, YMin};
use crate::cli::points::flags::{self, LISTS, List, Scales, partons, positive};
use crate::cli::points::{Points, Wanted};
use crate::compute::{CollectVec, MapEach};
use crate::error::{Result, ensure};
use crate::qcd::{Parton, PartonId};
use crate::study::{BandKind, Evaluation, Luminosity, Queries, Query, Study, Warning};

/// Double parton luminosities in GeV^2, and effective cross sections in mb
#[derive(Args)]
#[command(after_help = format!("\
The luminosity is the integral of F(x1, x2, y) F(x1b, x2b, y) over d^2y from y_min on, with
no factors of x. sigma_eff is the product of the four PDFs divided by it. The errors are
those of the interpolation in x and of the integral over y. The [collision] of a card or saved
file gives the defaults for the second beam and y_min. The column warning is as for eval,
but leaves out inactive flavours.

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
    terms: TermFlags,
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
    #[arg(short, long, value_name = "A1,A2,B1,B2", value_parser = partons::<PartonId, 4>)]
    #[arg(allow_hyphen_values = true)]
    partons: Vec<[PartonId; 4]>,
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

/// Each point of a search builds several DPDs.
const MAX_SEARCHES: usize = 1000;

/// All that is shown of some points.
struct Findings {
    luminosities: Vec<Evaluation>,
    sigma_eff: Vec<Estimate>,
    terms: Vec<(&'static str, Vec<f64>)>,
    bands: Bands,
    /// The `model.sigma_eff_mb` that a search has found.
    width: Option<f64>,
}

impl Lumi {
    pub fn run(&self) -> Result<()> {
        let points = self.kinematics.points()?;
        let study = self.study()?;
        let queries = points.queries(Some(study.collision().settings()));
        let first = study.collision().tables()[0];
        evaluate::note_extrapolation(first, &queries);
        evaluate::note_if_slow(self.on_grid.method(), first, &queries, MANY_INTEGRALS);
        let blame = |error| points.blame(error);
        let count = points.count();
        let Some(wanted) = self.find_sigma_eff else {
            let found = self.findings(&study, &queries).map_err(blame)?;
            self.note(&study, &found.luminosities);
            return self.format.print_named(count, &|i| self.row(queries.get(i), &found, i));
        };

        ensure!(
            count <= MAX_SEARCHES,
            Argument,
            "these are {count} points; --find-sigma-eff takes {MAX_SEARCHES}"
        );
        let search = |&query: &Query| {
            let (width, tuned) = self.luminosity().tune(&study, query, wanted)?;
            if !(3.0..=100.0).contains(&width) {
                let limit = "the named y grids are made for a model.sigma_eff_mb of 3 to 100";
                note_once(format!("{limit}: see the error"));
            }
            let found = self.findings(&tuned, &Queries::new(1, |_| query))?;
            Ok(Findings { width: Some(width), ..found })
        };
        let all = queries.answer(search).map_err(blame)?;
        self.note(&study, &all.iter().map(|found| found.luminosities[0]).collect_vec());
        self.format.print_named(count, &|i| self.row(queries.get(i), &all[i], 0))
    }

    fn study(&self) -> Result<Study> {
        let study = self.input.study(self.other.as_deref())?;
        let kinds = self.variations.kinds(false);
        if self.find_sigma_eff.is_some() || kinds.iter().any(|&kind| kind != BandKind::Scales) {
            tell_notes(&study.notes());
        }
        if self.antiproton { study.with_antiparticle() } else { Ok(study) }
    }

    fn luminosity(&self) -> Luminosity {
        let channels = self.kinematics.partons();
        let sum = channels.iter().map(|ids| ids.map_each(PartonId::parton).into()).collect_vec();
        let pids = [0, 2].map_each(|n| {
            channels.iter().map(|ids| [ids[n].pid(), ids[n + 1].pid()]).collect_vec()
        });
        Luminosity { sum, pids, subtract: self.terms.subtract, method: self.on_grid.method() }
    }

    fn findings(&self, study: &Study, queries: &Queries) -> Result<Findings> {
        let luminosity = self.luminosity();
        let luminosities = luminosity.values(study, queries)?;
        let mut sigma_eff = queries.filled(Estimate { value: f64::NAN, error: f64::NAN })?;
        match Luminosity::pdfs(study) {
            Err(why) => note(format_args!("no sigma_eff: {why}")),
            Ok(pdfs) => {
                for (i, query) in queries.iter().enumerate() {
                    let found = luminosity.sigma_eff(study, &pdfs, &query, luminosities[i]);
                    sigma_eff[i] = found.map_err(|error| error.at_point(i))?;
                }
            }
        }
        let (names, shown) = self.terms.shown();
        let terms = names.into_iter().zip(luminosity.terms(study, &shown, queries)?).collect_vec();
        let kinds = self.variations.kinds(self.vary_y_min);
        let bands = Bands::around(&luminosities, kinds, study.card(), &|variant| {
            luminosity.values(&study.rebuilt(variant.card.as_ref())?, &queries.varied(variant))
        })?;
        Ok(Findings { luminosities, sigma_eff, terms, bands, width: None })
    }

    fn note(&self, study: &Study, values: &[Evaluation]) {
        let tables = study.collision().tables();
        if tables.iter().any(|table| table.is_compact()) {
            note("a compact table gives no error estimates");
        }
        if study.collision().has_helicities() {
            note("a luminosity is summed over helicities, so spin correlations play no part");
        }
        evaluate::note_routes(self.on_grid.method(), &tables, values);
        evaluate::note_integrals(&study.collision().all_tables().flatten().collect_vec(), values);
        if let Some(share) = evaluate::share_with(Warning::CutoffSensitive, values) {
            let cure = if self.terms.subtract { "" } else { ", and --subtract lessens it" };
            note(format_args!(
                "at {share} y_min sets the result; --vary-y-min shows the dependence{cure}"
            ));
        }
    }

    fn row(&self, query: Query, found: &Findings, i: usize) -> Vec<NamedCell> {
        let channels = self.kinematics.partons().into_iter();
        let channels = channels.map(|all| all.map_each(|p| p.to_string()).join("/")).collect_vec();
        let Evaluation { value, error, .. } = found.luminosities[i];
        let mut row = vec![
            ("partons", Cell::text(channels.join("+"))),
            ("x1", Cell::Plain(query.x[0])),
            ("x2", Cell::Plain(query.x[1])),
            ("x1b", Cell::Plain(query.x[2])),
            ("x2b", Cell::Plain(query.x[3])),
            ("mu1", Cell::Plain(query.mu[0])),
            ("mu2", Cell::Plain(query.mu[1])),
            ("y_min", Cell::Plain(query.y)),
            ("luminosity", Cell::Value(value)),
            ("error", Cell::Error(error)),
            ("sigma_eff_mb", Cell::Plain(found.sigma_eff[i].value)),
            ("sigma_eff_error", Cell::Error(found.sigma_eff[i].error)),
            ("warning", evaluate::warning(found.luminosities[i])),
        ];
        row.extend(found.terms.iter().map(|(name, term)| (*name, Cell::Value(term[i]))));
        row.extend(found.bands.widths(i));
        row.extend(found.width.map(|width| ("model_sigma_eff_mb", Cell::Plain(width))));
        row.extend(found.bands.mean(i));
        let given = ["nf1", "nf2"].into_iter().zip(query.nf);
        row.extend(given.filter_map(|(name, nf)| Some((name, Cell::Plain(nf? as f64)))));
        row
    }
}

impl Kinematics {
    fn partons(&self) -> Vec<[PartonId; 4]> {
        if self.partons.is_empty() { vec![[Parton::Gluon.into(); 4]] } else { self.partons.clone() }
    }

    fn points(&self) -> Result<Points> {
        let mut scans = self.scales.scans();
        scans.extend(flags::scans(&[
            (&[YMin], &self.y_min),
            (&[X1], &self.x1),
            (&[X2], &self.x2),
            (&[X1b], &self.x1b),
            (&[X2b], &self.x2b),
        ]));
        let (required, optional) = (&[X1, X2, Mu1, Mu2], &[X1b, X2b, YMin, Nf1, Nf2]);
        let assumes_gluons = self.partons.is_empty();
        let wanted = Wanted { required, optional, scans, only_y: None, assumes_gluons };
        wanted.gather(self.points.as_deref())
    }
}
