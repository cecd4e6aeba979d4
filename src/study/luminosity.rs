//! Luminosities at many points, with their terms and effective cross sections.

use super::evaluate::{Evaluation, Method, Warning, without_error};
use super::query::{Queries, Query};
use super::sweep::{AtScales, sweep, table_for};
use super::{Study, tune};
use crate::chebyshev::Estimate;
use crate::collision::{Policy, Term};
use crate::compute::{CollectVec, MapEach};
use crate::error::{Result, ensure, error};
use crate::luminosity::{BeamPdf, Subprocess, sigma_eff};
use crate::pdf::Pdf;
use crate::qcd::GEV2_MB;
use crate::table::Table;

/// A sum of luminosities, to be found at any scales and with each point's own y_min.
#[derive(Clone)]
pub struct Luminosity {
    /// The channels and their weights.
    pub sum: Vec<Subprocess>,
    /// For each beam of a colour octet, the ids of its two partons in each channel. It may be empty.
    pub pids: [Vec<[i32; 2]>; 2],
    /// Whether to subtract the overlap with single scattering.
    pub subtract: bool,
    /// How the values are found.
    pub method: Method,
}

impl Luminosity {
    /// In GeV², with no factors of x.
    pub fn values(&self, study: &Study, queries: &Queries) -> Result<Vec<Evaluation>> {
        let [a, b] = study.collision.tables();
        let beams = [self.beam(0, a)?, self.beam(1, b)?];
        let mut values = self.unsubtracted(&beams, queries, self.method.exact)?;
        let lacks_errors = values.iter().any(|found| found.error.is_nan());
        if lacks_errors && !beams.iter().any(Table::is_compact) {
            // The relative error changes slowly with the scales, so a few evolutions serve all
            // points: those to the next powers of 2.
            let round = |query: Query| Query { mu: query.mu.map_each(next_power_of_2), ..query };
            let nearby = self.unsubtracted(&beams, &queries.changed(round), true)?;
            let tolerance = beams[0].tolerance() + beams[1].tolerance();
            for (found, nearby) in values.iter_mut().zip(nearby) {
                let relative = (nearby.error / nearby.value.abs()).max(0.0);
                found.error = (relative + tolerance) * found.value.abs();
            }
        }
        if study.collision.is_colourless() {
            // The other colours come from tables, and are taken to be as accurate as the singlet.
            let sums = self.terms(study, &[Term::All], queries)?.remove(0);
            for ((found, sum), query) in values.iter_mut().zip(sums).zip(queries.iter()) {
                let is_low = query.mu.iter().any(|&mu| mu < study.collision.lowest_scale());
                found.warn_if(is_low, Warning::LowScale);
                found.error *= if found.value == 0.0 { 1.0 } else { (sum / found.value).abs() };
                found.value = sum;
            }
        }
        if self.subtract {
            let overlaps = self.terms(study, &[Term::Subtraction], queries)?.remove(0);
            values.iter_mut().zip(overlaps).for_each(|(found, overlap)| found.value -= overlap);
        }
        let must_be_positive =
            study.collision.is_ordinary() && self.sum.iter().all(|one| one.weight >= 0.0);
        for (found, Query { x, mu, .. }) in values.iter_mut().zip(queries.iter()) {
            found.warn_if(study.collision.is_above_its_mass(x, mu), Warning::HighScale);
            found.judge(must_be_positive);
        }
        Ok(values)
    }

    /// Each of these terms at each point, from tables.
    pub fn terms(&self, study: &Study, terms: &[Term], queries: &Queries) -> Result<Vec<Vec<f64>>> {
        if terms.is_empty() {
            return Ok(Vec::new());
        }
        let mixed =
            || error!(Argument, "terms, colours and the subtraction need one nf for all, or none");
        let scale = study.collision.settings().subtraction_scale;
        let covering =
            |n, table: &Table| table_for(&self.beam(n, table)?, queries, scale)?.ok_or_else(mixed);
        let mut collision =
            study.collision.with_tables(|[a, b]| Ok([covering(0, a)?, covering(1, b)?]))?;
        if collision.tables().iter().any(|table| table.source().is_err()) {
            collision.set_pdfs(study.pdfs()?.refs())?;
        }
        let value = |term: Term, query: &Query| {
            let mut settings = study.collision.settings();
            settings.y_min = Some(query.y);
            settings.odd_events = Policy::Error;
            let collision = collision.with_settings(settings)?;
            let weighted = |one: &Subprocess| {
                Ok(one.weight * collision.luminosity(term, one.partons, query.x, query.mu)?)
            };
            self.sum.iter().map(weighted).sum()
        };
        terms.iter().map(|&term| queries.answer(|query| value(term, query))).try_collect_vec()
    }

    /// The PDFs to which sigma_eff refers, or why the study has none.
    pub fn pdfs(study: &Study) -> Result<[Pdf; 2]> {
        ensure!(
            study.collision.is_ordinary(),
            Argument,
            "it is given for unpolarised partons only, and for no single colour but the singlet"
        );
        study.pdfs()
    }

    /// The sigma_eff in mb that belongs to a luminosity at a point; NaN if that is 0.
    pub fn sigma_eff(
        &self,
        study: &Study,
        pdfs: &[Pdf; 2],
        at: &Query,
        Evaluation { value, error, .. }: Evaluation,
    ) -> Result<Estimate> {
        if value == 0.0 {
            return Ok(Estimate { value: f64::NAN, error: f64::NAN });
        }
        let tables = study.collision.tables();
        let beams =
            [0, 1].map_each(|n| BeamPdf::new(&pdfs[n], tables[n].hadron(), at.scales(tables[n])));
        Ok(sigma_eff(&beams, &self.sum, at.x, Estimate { value, error })?.times(GEV2_MB))
    }

    /// [`Study::tune`] for this luminosity at one point.
    pub fn tune(&self, study: &Study, query: Query, wanted: f64) -> Result<(f64, Study)> {
        let pdfs = Self::pdfs(study).map_err(|why| why.within("no sigma_eff"))?;
        let excess = if self.subtract {
            "what the subtraction leaves of splitting gives more luminosity than that, so try a \
             larger y_min"
        } else {
            "splitting alone gives more luminosity than that, so try the subtraction or a larger y_min"
        };
        tune::search(study, wanted, excess, &mut |trial| {
            let found = self.values(trial, &Queries::new(1, |_| query))?[0];
            Ok(self.sigma_eff(trial, &pdfs, &query, found)?.value)
        })
    }

    fn beam(&self, n: usize, table: &Table) -> Result<Table> {
        self.method.applied_to(table.for_pids(self.pids[n].iter().copied())?.as_ref())
    }

    fn unsubtracted(
        &self,
        beams: &[Table; 2],
        queries: &Queries,
        exact: bool,
    ) -> Result<Vec<Evaluation>> {
        let pairs =
            |_: &Query, beam: usize| self.sum.iter().map(|one| one.pair(beam)).collect_vec();
        sweep(beams, queries, exact, &pairs, &|at, &Query { x, y, mu, .. }| {
            // The second beam's own error would call them x1 and x2.
            for (n, name) in [(0, "x1b"), (1, "x2b")] {
                if x[n + 2] != x[n] {
                    beams[1].setup().x[n].locate(name, x[n + 2])?;
                }
            }
            let mut found = match at {
                AtScales::Evolved(dpds) => {
                    let first = dpds[0].uncounted();
                    let found = first.luminosity_estimate(&dpds[1], &self.sum, x, y)?;
                    Evaluation::of_integral(found, first.counts())
                }
                AtScales::Tabled(tables) => {
                    let first = tables[0].uncounted();
                    let found = first.luminosity(&tables[1], &self.sum, x, mu, y)?;
                    Evaluation::of_integral(without_error(found), first.counts())
                }
            };
            self.method.mark(&mut found, &beams[0], x[0], x[1]);
            self.method.mark(&mut found, &beams[1], x[2], x[3]);
            Ok(found)
        })
    }
}

fn next_power_of_2(mu: f64) -> f64 {
    mu.log2().ceil().exp2()
}
