//! Where a point is evaluated: as given, on the nearest edge, or not at all.

use super::beam::Beam;
use super::counts::Count;
use super::{Collision, CollisionSettings, Policy};
use crate::error::{Error, Result, ensure, error};

/// A point at which both tables have values.
#[derive(Clone, Copy)]
pub struct Site {
    pub x: [f64; 4],
    pub mu: [f64; 2],
    pub y_min: f64,
    /// Whether it stands in for a point off the grid.
    pub moved: bool,
}

impl Site {
    pub fn x_of(&self, beam: usize) -> [f64; 2] {
        [self.x[2 * beam], self.x[2 * beam + 1]]
    }

    pub fn x_product(&self) -> f64 {
        self.x.iter().product()
    }
}

/// The ranges that both tables cover.
#[derive(Clone, Copy)]
pub struct Limits {
    lowest_x: [f64; 4],
    mu: [f64; 2],
    y: [f64; 2],
}

impl Limits {
    pub fn new([a, b]: &[Beam; 2]) -> Result<Self> {
        ensure!(
            a.setup.y.len() > 1 && b.setup.y.len() > 1,
            Argument,
            "a collision integrates over y, so it cannot use a DPD at a single y"
        );
        let common = |a: [f64; 2], b: [f64; 2]| [a[0].max(b[0]), a[1].min(b[1])];
        let ([mu_a, mu_b], [y_a, y_b]) =
            ([a, b].map(|beam| beam.table.mu_range()), [a, b].map(|beam| beam.setup.y.range()));
        let (mu, y) = (common(mu_a, mu_b), common(y_a, y_b));
        ensure!(
            mu[0] <= mu[1],
            Argument,
            "the tables' scales {mu_a:?} and {mu_b:?} do not overlap"
        );
        ensure!(y[0] < y[1], Argument, "the tables' y grids {y_a:?} and {y_b:?} do not overlap");
        let grids = [&a.setup.x[0], &a.setup.x[1], &b.setup.x[0], &b.setup.x[1]];
        Ok(Self { lowest_x: grids.map(|grid| grid.range()[0]), mu, y })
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

    /// A site at which every luminosity is 0.
    pub fn empty_site(&self) -> Site {
        Site { x: [1.0; 4], mu: [self.mu[0]; 2], y_min: self.y[0], moved: true }
    }

    fn holds_mu(&self, mu: f64) -> bool {
        self.mu[0] <= mu && mu <= self.mu[1]
    }

    fn holds_y(&self, y: f64) -> bool {
        self.y[0] <= y && y < self.y[1]
    }

    /// The first of x[0..4], mu[0..2] and y_min that is out of range.
    #[inline]
    fn outlier(&self, site: &Site) -> Option<usize> {
        let x = (0..4).map(|n| self.lowest_x[n] <= site.x[n] && site.x[n] <= 1.0);
        let rest = [self.holds_mu(site.mu[0]), self.holds_mu(site.mu[1]), self.holds_y(site.y_min)];
        x.chain(rest).position(|holds| !holds)
    }

    fn complaint(&self, Site { x, mu, y_min, .. }: &Site, outlier: usize) -> Error {
        match outlier {
            n @ 0..4 => error!(
                Range,
                "x{} = {:?} of the {} beam is off the grid [{:?}, 1.0]",
                n % 2 + 1,
                x[n],
                ["first", "second"][n / 2],
                self.lowest_x[n]
            ),
            n @ 4..6 => {
                error!(
                    Range,
                    "mu{} = {:?} is outside the tables' range {:?}",
                    n - 3,
                    mu[n - 4],
                    self.mu
                )
            }
            _ => error!(Range, "y_min = {y_min:?} is off the y grid {:?}", self.y),
        }
    }

    /// Numbers that mean nothing, such as NaN or a negative x, are near no edge.
    fn nearest(&self, site: &Site, settings: &CollisionSettings) -> Option<Site> {
        let meaningful = site.x.iter().chain(&site.mu).all(|&z| z > 0.0 && z.is_finite());
        let x = std::array::from_fn(|n| site.x[n].clamp(self.lowest_x[n], 1.0));
        let mu = site.mu.map(|mu| mu.clamp(self.mu[0], self.mu[1]));
        let y_min = settings.y_min_at(mu).max(self.y[0]);
        (meaningful && self.holds_y(y_min)).then_some(Site { x, mu, y_min, moved: true })
    }
}

impl Collision {
    /// Counts a point and applies the policy. `None` stands for a result of 0.
    #[inline]
    pub(super) fn site(&self, x: [f64; 4], mu: [f64; 2]) -> Result<Option<Site>> {
        self.counters.add(Count::Point);
        let mut site = Site { x, mu, y_min: self.y_min(mu), moved: false };
        if let Some(outlier) = self.limits.outlier(&site) {
            self.odd(Count::OffGrid, || self.limits.complaint(&site, outlier))?;
            match self.limits.nearest(&site, &self.settings) {
                Some(edge) if self.settings.odd_events == Policy::Edge => site = edge,
                _ => return Ok(None),
            }
        }
        let ([a, b], [a1, a2, b1, b2]) = (&self.beams, site.x);
        if a1 + a2 >= 1.0 || b1 + b2 >= 1.0 {
            return Ok(None);
        }
        if !(a.is_reliable(a1, a2) && b.is_reliable(b1, b2)) {
            self.counters.add(Count::Unreliable);
        }
        Ok(Some(site))
    }

    /// Counts an odd event, and fails if that is the policy.
    #[cold]
    pub(super) fn odd(&self, count: Count, cause: impl FnOnce() -> Error) -> Result<()> {
        self.counters.add(count);
        ensure!(
            self.settings.odd_events != Policy::Error,
            Range,
            "{}; to count such events and go on, set odd_events to zero or edge",
            cause()
        );
        Ok(())
    }
}
