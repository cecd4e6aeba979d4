//! Starting a DPD that is no colour singlet, from the singlet's forms.

use super::Dpd;
use crate::compute::CollectVec;
use crate::error::Result;
use crate::source::Colouring;

impl Dpd {
    /// Takes a DPD at a single y from x1 x2 zeta = mu² to the zeta of its setup.
    pub(super) fn shift_to_own_zeta(&mut self, y: f64) -> Result<()> {
        let (setup, [scale, _]) = (self.setup(), self.scales());
        if setup.colour.is_singlet() {
            return Ok(());
        }
        let ratio = setup.zeta / scale.mu.powi(2);
        let power = 0.5 * setup.collins_soper_at(y, scale)?;
        let factors = self.nodes().map(|[x1, x2, _]| (x1 * x2 * ratio).powf(power)).collect_vec();
        self.values_mut()?.iter_mut().zip(factors.iter().cycle()).for_each(|(xxf, f)| *xxf *= f);
        Ok(())
    }

    /// Sets a DPD at a single y from the singlet at the same scale.
    pub(super) fn fill_from(&mut self, singlet: &Self, colouring: &Colouring) -> Result<()> {
        let powers = self.nodes().map(|[x1, x2, _]| (x1 * x2).powf(colouring.power)).collect_vec();
        let slots = self.setup().colour.slots(colouring.scale.nf);
        let pairs = slots.iter().flat_map(|&a| slots.iter().map(move |&b| [a, b]));
        for (pair @ [a, b], plane) in pairs.zip(self.values_mut()?.chunks_exact_mut(powers.len())) {
            let weight = colouring.weight(pair);
            let values = singlet.plane([a.parton(), b.parton()])?.expect("active");
            for ((to, xxf), power) in plane.iter_mut().zip(values).zip(&powers) {
                *to = weight * power * xxf;
            }
        }
        Ok(())
    }
}
