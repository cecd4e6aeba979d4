//! How far our evolution of a set strays from the set's own grid.

use super::evolved::Evolved;
use super::published::Published;
use crate::error::{Result, ensure};
use crate::qcd::Parton;

/// The `floor` of [`Published::evolution_deviation`].
const FLOOR: f64 = 0.01;

/// The largest relative deviation of one flavour, and where it is.
#[derive(Clone, Copy, Default)]
pub struct Deviation {
    pub size: f64,
    pub x: f64,
}

impl Published {
    pub fn evolution_deviation(&self, mu: f64, [low, high]: [f64; 2]) -> Result<[f64; 13]> {
        ensure!(
            0.0 < low && low <= high && high < 1.0,
            Argument,
            "the x range [{low:?}, {high:?}] must ascend within (0, 1)"
        );
        let ours = self.for_model(&self.theory.clone()?, low, self.member.q_range()[0])?;
        Ok(self.deviations(&ours, mu, [low, high], FLOOR)?.map(|deviation| deviation.size))
    }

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
        let mut points: Vec<f64> = knots.filter(|x| (low..=high).contains(x)).collect();
        if points.is_empty() {
            points = vec![low, high];
        }
        let (scale, mut worst) = (ours.theory.scale(mu), [Deviation::default(); 13]);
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
