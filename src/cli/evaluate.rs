//! Values at points: from the grid, and straight from the source where the grid is unreliable.

use clap::Args;

use crate::chebyshev::Estimate;
use crate::cli::input::Beam;
use crate::cli::output::{rounded, tell, tell_once};
use crate::cli::points::Column::{X1, X2, Y, YMin};
use crate::cli::points::{Point, Points};
use crate::cli::sweep::{Ready, Sweep};
use crate::dpd::Boundary;
use crate::error::Result;
use crate::luminosity::Subprocess;

/// Beyond this x1 + x2, the accuracy of most grids falls quickly.
const LARGE_X: f64 = 0.8;
/// The relative error from which a result is flagged.
const TOLERANCE: f64 = 0.01;
/// So many direct values, or integrals over them, take ten seconds or more.
const MANY_VALUES: usize = 5000;
const MANY_INTEGRALS: usize = 100;

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = "Method")]
pub struct OnGrid {
    /// Stay on the grid where it is unreliable, and use no direct values
    #[arg(long)]
    on_grid: bool,
}

/// How values are found.
#[derive(Clone, Copy)]
pub struct Method {
    pub on_grid: bool,
    pub all_direct: bool,
    /// Whether to evolve however many pairs of scales there are.
    pub exact: bool,
    /// A value with a larger relative error is replaced by a direct one.
    pub tolerance: f64,
}

impl OnGrid {
    pub fn method(self) -> Method {
        Method { on_grid: self.on_grid, all_direct: false, exact: false, tolerance: TOLERANCE }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Route {
    #[default]
    Grid,
    /// From the grid, but close to x1 + x2 = 1.
    Rim,
    Direct,
}

#[derive(Clone, Copy, Default)]
#[allow(clippy::struct_field_names)]
pub struct Value {
    pub value: f64,
    /// NaN if there is no estimate.
    pub error: f64,
    pub route: Route,
}

impl Value {
    fn new(Estimate { value, error }: Estimate, route: Route) -> Self {
        Self { value, error, route }
    }

    pub fn is_worse_than(self, tolerance: f64) -> bool {
        self.error > tolerance * self.value.abs()
    }

    /// Why not to rely on it.
    pub fn warning(self) -> &'static str {
        match self.route {
            _ if self.is_worse_than(TOLERANCE) => "unreliable",
            Route::Rim => "large_x",
            Route::Grid | Route::Direct => "",
        }
    }
}

impl Method {
    pub fn may_go_direct(self, beam: &Beam) -> bool {
        !self.on_grid && beam.dpd.source().is_ok()
    }

    fn route(self, beam: &Beam, x1: f64, x2: f64) -> Route {
        match (self.may_go_direct(beam), beam.dpd.grid_is_reliable(x1, x2)) {
            (true, true) => Route::Grid,
            (true, false) => Route::Direct,
            (false, true) if x1 + x2 <= LARGE_X || x1 + x2 >= 1.0 => Route::Grid,
            (false, _) => Route::Rim,
        }
    }

    /// Before a long wait, tells how to avoid it.
    fn warn_if_slow(self, beam: &Beam, points: &Points, many: usize) {
        let count =
            points.iter().filter(|p| self.route(beam, p[X1], p[X2]) == Route::Direct).count();
        if count >= many {
            tell_once(format!(
                "note: {count} points need direct values, which are slow; --on-grid does without"
            ));
        }
    }

    /// x1 x2 F
    pub fn xxf(self, beam: &Beam, points: &Points) -> Result<Vec<Value>> {
        let direct = |p: &Point| {
            let found = beam.dpd.xxf_direct_at(p.pair(), p[X1], p[X2], p[Y], beam.scales(p))?;
            Ok(Value::new(found, Route::Direct))
        };
        if self.all_direct {
            return points.map(direct);
        }
        self.warn_if_slow(beam, points, MANY_VALUES);
        let value = |ready: &Ready<1>, p: &Point| {
            // Also beside a direct value, so that a point off the grid is always an error.
            let on_grid = match ready {
                Ready::Evolved([dpd]) => dpd.xxf_estimate(p.pair(), p[X1], p[X2], p[Y])?,
                Ready::Tables([table]) => {
                    let value = table.xxf(p.pair(), p[X1], p[X2], p[Y], p.mu())?;
                    Estimate { value, error: f64::NAN }
                }
            };
            let found = Value::new(on_grid, self.route(beam, p[X1], p[X2]));
            let is_poor = self.may_go_direct(beam) && found.is_worse_than(self.tolerance);
            if found.route == Route::Direct || is_poor { direct(p) } else { Ok(found) }
        };
        let beams = [&beam.with_boundary(Boundary::Grid)?];
        Sweep { beams, points, exact: self.exact }.each(|p, _| [p.pair()], value)
    }

    /// ∫ d²y F over y > y_min
    pub fn integrated_f(self, beam: &Beam, points: &Points) -> Result<Vec<Value>> {
        let value = |ready: &Ready<1>, p: &Point| {
            let found = match ready {
                Ready::Evolved([dpd]) => {
                    dpd.integrated_f_estimate(p.pair(), p[X1], p[X2], p[YMin])?
                }
                Ready::Tables([table]) => {
                    // A table's own estimate leaves out the interpolation in x.
                    let found = table.integrated_f(p.pair(), p[X1], p[X2], p.mu(), p[YMin])?;
                    Estimate { error: f64::NAN, ..found }
                }
            };
            Ok(Value::new(found, self.route(beam, p[X1], p[X2])))
        };
        self.warn_if_slow(beam, points, MANY_INTEGRALS);
        let beams = [&self.applied_to(beam)?];
        Sweep { beams, points, exact: self.exact }.each(|p, _| [p.pair()], value)
    }

    pub fn luminosity(
        self,
        [a, b]: [&Beam; 2],
        sum: &[Subprocess],
        points: &Points,
    ) -> Result<Vec<Value>> {
        let value = |ready: &Ready<2>, p: &Point| {
            let x = p.fractions();
            let found = match ready {
                Ready::Evolved([a, b]) => a.luminosity_estimate(b, sum, x, p[YMin])?,
                Ready::Tables([a, b]) => {
                    Estimate { error: f64::NAN, ..a.luminosity(b, sum, x, p.mu(), p[YMin])? }
                }
            };
            let routes = [self.route(a, x[0], x[1]), self.route(b, x[2], x[3])];
            let worst = [Route::Rim, Route::Direct].into_iter().find(|r| routes.contains(r));
            Ok(Value::new(found, worst.unwrap_or_default()))
        };
        let pairs =
            |_: &Point, n: usize| sum.iter().map(move |s| [s.partons[2 * n], s.partons[2 * n + 1]]);
        self.warn_if_slow(a, points, MANY_INTEGRALS);
        let beams = [&self.applied_to(a)?, &self.applied_to(b)?];
        let mut found = Sweep { beams, points, exact: self.exact }.each(pairs, value)?;
        if a.table.is_compact() || b.table.is_compact() {
            tell_once("note: a compact table gives no error estimates".into());
        } else if found[0].error.is_nan() {
            // A table knows no error in x. The relative one changes slowly with the scales, so a
            // few evolutions serve all points.
            let points = &points.at_round_scales();
            let nearby = Sweep { beams, points, exact: true }.each(pairs, value)?;
            let tolerance = a.table.tolerance() + b.table.tolerance();
            for (found, nearby) in found.iter_mut().zip(nearby) {
                let relative = (nearby.error / nearby.value.abs()).max(0.0);
                found.error = (relative + tolerance) * found.value.abs();
            }
        }
        Ok(found)
    }

    /// The beam whose integrals follow this method.
    pub fn applied_to(self, beam: &Beam) -> Result<Beam> {
        beam.with_boundary(if self.may_go_direct(beam) { Boundary::Direct } else { Boundary::Grid })
    }

    /// Says where the values did not come from the grid, or should not have.
    pub fn note_routes(self, beams: &[&Beam], values: &[Value]) {
        let count = |route| values.iter().filter(|value| value.route == route).count();
        let ([direct, rim], all) = ([Route::Direct, Route::Rim].map(count), values.len());
        if direct > 0 && !self.all_direct {
            tell(format_args!(
                "note: direct values replace the grid at {direct} of {all} points, where it is \
                 unreliable; --on-grid stays on it"
            ));
        }
        let lacking = beams.iter().find_map(|beam| beam.dpd.source().err());
        if let Some(why) = lacking.filter(|_| rim > 0 && !self.on_grid) {
            tell(format_args!(
                "note: no direct values for {rim} of {all} points at large x: {why}"
            ));
        }
    }
}

pub fn note_extrapolation(beam: &Beam, points: &Points) {
    let lowest = points.iter().flat_map(|point| point.mu()).fold(f64::INFINITY, f64::min);
    if let Some(mu0) = beam.mu0().filter(|&mu0| lowest < mu0) {
        let mu0 = rounded(mu0, 6);
        tell(format_args!(
            "note: below mu0 = {mu0} GeV the input is evolved backwards, out of the range of its fit"
        ));
    }
}
