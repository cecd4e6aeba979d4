//! How far our evolution of a set strays from the set's own grid.

use super::Pdf;
use super::evolved::Evolved;
use super::published::Published;
use crate::compute::{CollectVec, MapEach};
use crate::error::{Result, ensure};
use crate::qcd::Parton;

/// The `floor` of [`Pdf::evolution_deviation`].
const FLOOR: f64 = 0.01;

/// The largest relative deviation of one flavour, and where it is.
#[derive(Clone, Copy, Default)]
pub struct Deviation {
    pub size: f64,
    pub x: f64,
}

impl Pdf {
    /// How well our evolution reproduces an unpolarised LHAPDF set. The set is sampled at its
    /// lowest scale and evolved to `mu` with its own theory; the result is the largest relative
    /// deviation at its x knots in the given range, by [`Parton::slot`]. A flavour below 1% of
    /// the largest one at its x is compared with that 1%, since it may pass through zero.
    pub fn evolution_deviation(&self, mu: f64, x_range: [f64; 2]) -> Result<[f64; 13]> {
        let set = self.published()?;
        let [low, high] = x_range;
        ensure!(
            0.0 < low && low <= high && high < 1.0,
            Argument,
            "the x range [{low:?}, {high:?}] must ascend within (0, 1)"
        );
        let ours = set.for_model(&self.theory()?, low, self.starting_scale())?;
        Ok(set.deviations(&ours, mu, x_range, FLOOR)?.map_each(|deviation| deviation.size))
    }
}

impl Published {
    /// By slot, for the flavours that are active in our theory. One below the share `floor` of the
    /// largest at its x is compared with that share, or a zero crossing would read as huge.
    pub fn deviations(
        &self,
        ours: &Evolved,
        mu: f64,
        [low, high]: [f64; 2],
        floor: f64,
    ) -> Result<[Deviation; 13]> {
        // Between its knots a set is off by its own interpolation.
        let knots = self.member.x_knots().iter().copied();
        let mut points = knots.filter(|x| (low..=high).contains(x)).collect_vec();
        if points.is_empty() {
            points = vec![low, high];
        }
        let (scale, mut worst) = (ours.scale(mu, None), [Deviation::default(); 13]);
        for x in points {
            let (found, own) = (ours.xf(&Parton::ALL, x, scale)?, self.xf_all(x, mu)?);
            let floor = floor * own.iter().fold(0.0, |largest, xf| xf.abs().max(largest));
            for slot in Parton::active(scale.nf).iter().map(|parton| parton.slot()) {
                let size = (found[slot] - own[slot]).abs() / own[slot].abs().max(floor);
                if floor > 0.0 && size > worst[slot].size {
                    worst[slot] = Deviation { size, x };
                }
            }
        }
        Ok(worst)
    }
}
