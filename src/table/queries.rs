//! A table's values.

use super::Table;
use super::batch::pairs;
use super::lookup::TablePoint;
use crate::dpd::Profile;
use crate::error::Result;
use crate::qcd::Parton;

impl Table {
    /// x1 x2 F(x1, x2, y; mu1, mu2) in GeV².
    pub fn xxf(&self, pair: [Parton; 2], x1: f64, x2: f64, y: f64, mu: [f64; 2]) -> Result<f64> {
        self.profile([x1, x2], mu)?.xxf(pair, y)
    }

    /// [`Table::xxf`] for all pairs, by [`Parton::slot`].
    pub fn xxf_all(&self, x1: f64, x2: f64, y: f64, mu: [f64; 2]) -> Result<[[f64; 13]; 13]> {
        self.profile([x1, x2], mu)?.xxf_all(y)
    }

    /// [`Table::xxf`] at many points, given as arrays of x1, x2, y, mu1 and mu2, on the library's
    /// threads.
    pub fn xxf_many(&self, pair: [Parton; 2], points: [&[f64]; 5], out: &mut [f64]) -> Result<()> {
        let set = |out: &mut f64, _, value| *out = value;
        self.values_many(&[pair], points, out, set, |profile, y| profile.xxf(pair, y))
    }

    /// [`Table::xxf_all`] at many points, as [`Table::xxf_many`].
    pub fn xxf_all_many(&self, points: [&[f64]; 5], out: &mut [[[f64; 13]; 13]]) -> Result<()> {
        let set = |out: &mut [[f64; 13]; 13], pair: usize, value| out[pair / 13][pair % 13] = value;
        let all = pairs(&Parton::ALL, &Parton::ALL);
        #[allow(clippy::redundant_closure_for_method_calls)] // The method is not general enough.
        self.values_many(&all, points, out, set, |profile, y| profile.xxf_all(y))
    }

    #[inline]
    pub(crate) fn profile(&self, x: [f64; 2], mu: [f64; 2]) -> Result<Profile<'_, TablePoint<'_>>> {
        let point = TablePoint::new(self, x, mu)?;
        Profile::new(&self.header, x, point.scales, point)
    }
}
