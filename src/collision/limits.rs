//! Where a point is evaluated: as given, on the nearest edge, or not at all.

use super::{Collision, CollisionSettings, Policy};
use crate::compute::MapEach;
use crate::dpd::Count;
use crate::error::{Error, Result, ensure, error};
use crate::luminosity::{Overlap, PhasePoint};
use crate::table::Table;

/// The ranges that both tables cover.
#[derive(Clone, Copy)]
pub struct Limits {
    lowest_x: [f64; 4],
    mu: [f64; 2],
    y: [f64; 2],
    /// Below this scale the model of either beam does not hold.
    pub lowest_sound_mu: f64,
    /// Colour DPDs hold only at the energy for which zeta zeta' = s². `None` if there are none.
    pub energy_of_colours: Option<f64>,
}

impl Limits {
    /// For the two beams' own tables, followed by their companions.
    pub fn new(tables: &[[&Table; 2]]) -> Result<Self> {
        let [a, b] = tables[0];
        ensure!(
            a.setup().y.len() > 1 && b.setup().y.len() > 1,
            Argument,
            "a collision integrates over y, so it cannot use a DPD at a single y"
        );
        let common = |a: [f64; 2], b: [f64; 2]| [a[0].max(b[0]), a[1].min(b[1])];
        let [mu_a, mu_b] = [a, b].map_each(Table::mu_range);
        let [y_a, y_b] = [a, b].map_each(|table| table.setup().y.range());
        let (mu, y) = (common(mu_a, mu_b), common(y_a, y_b));
        ensure!(
            mu[0] <= mu[1],
            Argument,
            "the tables' scales {mu_a:?} and {mu_b:?} do not overlap"
        );
        ensure!(y[0] < y[1], Argument, "the tables' y grids {y_a:?} and {y_b:?} do not overlap");
        let grids = [&a.setup().x[0], &a.setup().x[1], &b.setup().x[0], &b.setup().x[1]];
        let lowest = tables.as_flattened().iter().map(|table| table.header.lowest_scale());
        let coloured = tables.iter().find(|[a, _]| !a.setup().colour.is_singlet());
        Ok(Self {
            lowest_x: grids.map_each(|grid| grid.range()[0]),
            mu,
            y,
            lowest_sound_mu: lowest.fold(0.0, f64::max),
            energy_of_colours: coloured
                .map(|[a, b]| (a.setup().zeta * b.setup().zeta).sqrt().sqrt()),
        })
    }

    /// A setting that would put every point off the grid is refused at once.
    pub fn check(&self, settings: &CollisionSettings) -> Result<()> {
        let Self { mu, y, .. } = self;
        if let Some(y_min) = settings.y_min {
            ensure!(self.holds_y(y_min), Range, "y_min = {y_min:?} is off the y grid {y:?}");
        }
        if let Some(scale) = settings.subtraction_scale {
            ensure!(
                self.holds_mu(scale),
                Range,
                "subtraction_scale = {scale:?} is outside the tables' range {mu:?}"
            );
        }
        Ok(())
    }

    /// A point at which every luminosity is 0.
    pub fn empty_point(&self) -> PhasePoint {
        PhasePoint { x: [1.0; 4], mu: [self.mu[0]; 2], y_min: self.y[0] }
    }

    fn holds_x(&self, n: usize, x: f64) -> bool {
        self.lowest_x[n] <= x && x <= 1.0
    }

    fn holds_mu(&self, mu: f64) -> bool {
        self.mu[0] <= mu && mu <= self.mu[1]
    }

    pub fn holds_y(&self, y: f64) -> bool {
        self.y[0] <= y && y < self.y[1]
    }

    #[inline]
    fn holds(&self, &PhasePoint { x, mu, y_min }: &PhasePoint) -> bool {
        (0..4).all(|n| self.holds_x(n, x[n]))
            && mu.iter().all(|&mu| self.holds_mu(mu))
            && self.holds_y(y_min)
    }

    /// Names the first number of a point that is out of range.
    fn complaint(&self, PhasePoint { x, mu, y_min }: &PhasePoint) -> Error {
        if let Some(n) = (0..4).find(|&n| !self.holds_x(n, x[n])) {
            let beam = ["first", "second"][n / 2];
            let grid = [self.lowest_x[n], 1.0];
            error!(Range, "x{} = {:?} of the {beam} beam is off the grid {grid:?}", n % 2 + 1, x[n])
        } else if let Some(n) = (0..2).find(|&n| !self.holds_mu(mu[n])) {
            error!(Range, "mu{} = {:?} is outside the tables' range {:?}", n + 1, mu[n], self.mu)
        } else {
            error!(Range, "y_min = {y_min:?} is off the y grid {:?}", self.y)
        }
    }

    /// Numbers that mean nothing, such as NaN or a negative x, are near no edge.
    fn nearest(&self, point: &PhasePoint, settings: &CollisionSettings) -> Option<PhasePoint> {
        let meaningful = point.x.iter().chain(&point.mu).all(|&z| z > 0.0 && z.is_finite());
        let x = std::array::from_fn(|n| point.x[n].clamp(self.lowest_x[n], 1.0));
        let mu = point.mu.map_each(|mu| mu.clamp(self.mu[0], self.mu[1]));
        let y_min = settings.y_min_at(mu).max(self.y[0]);
        (meaningful && self.holds_y(y_min)).then_some(PhasePoint { x, mu, y_min })
    }
}

impl Collision {
    /// Counts a point and applies the policy. `None` stands for a result of 0.
    #[inline]
    pub(super) fn admit(&self, x: [f64; 4], mu: [f64; 2]) -> Result<Option<PhasePoint>> {
        self.tally.count(Count::Point);
        let mut point = PhasePoint { x, mu, y_min: self.y_min(mu) };
        if !self.limits.holds(&point) {
            self.odd(Count::OffGrid, || self.limits.complaint(&point))?;
            match self.limits.nearest(&point, &self.settings) {
                Some(edge) if self.settings.odd_events == Policy::Edge => point = edge,
                _ => return Ok(None),
            }
        }
        let [a1, a2, b1, b2] = point.x;
        if a1 + a2 >= 1.0 || b1 + b2 >= 1.0 {
            return Ok(None);
        }
        if !(0..2).all(|n| self.beams[n].is_reliable(point.x_of(n))) {
            self.tally.count(Count::Unreliable);
        }
        if point.mu[0].min(point.mu[1]) < self.limits.lowest_sound_mu {
            self.tally.count(Count::LowScale);
        } else if self.is_above_its_mass(point.x, point.mu) {
            self.tally.count(Count::HighScale);
        }
        Ok(Some(point))
    }

    /// See [`Overlap::count_doubts`].
    #[inline]
    pub(super) fn count_doubts(&self, found: Overlap, is_a_density: impl FnOnce() -> bool) {
        found.count_doubts(|count| self.tally.count(count), is_a_density);
    }

    /// Counts an odd event, and fails if that is the policy.
    #[cold]
    pub(super) fn odd(&self, count: Count, cause: impl FnOnce() -> Error) -> Result<()> {
        self.tally.count(count);
        ensure!(
            self.settings.odd_events != Policy::Error,
            Range,
            "{}; to count such events and go on, set odd_events to zero or edge",
            cause()
        );
        Ok(())
    }
}
