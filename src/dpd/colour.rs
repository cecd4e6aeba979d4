//! Starting a DPD that is no colour singlet, from the singlet's forms.

use super::Dpd;
use super::assemble::{Slice, assemble, distances};
use crate::chebyshev::Grid;
use crate::error::Result;
use crate::qcd::Parton;
use crate::source::{Colouring, Sampling, Setup, Source, gluons};

impl Dpd {
    /// Each y is a slice of its own, since the power of x1 x2 depends on it.
    pub(super) fn in_colour(source: &Source) -> Result<Self> {
        let (setup, mut slices) = (source.setup(), Vec::new());
        for (factor, form) in source.forms() {
            for (k, distance) in distances(&setup.y).filter(|(_, at)| !form.is_negligible_at(at.y))
            {
                let colouring = Colouring::new(setup, form, distance)?;
                let label = (form, distance, colouring);
                slices.push(Slice { start: colouring.scale, profile: vec![(k, factor)], label });
            }
        }
        let flat = Setup { y: Grid::single_y(1.0)?, ..setup.singlet() };
        // All slices share these, as long as they live.
        let _evolvers = flat.evolvers()?;
        let wanted = Parton::active(setup.colour.quarks(6));
        let symmetric = source.forms().all(|(_, form)| form.is_symmetric());
        assemble(setup, &slices, &[], symmetric, |slice, part| {
            let (form, distance, colouring) = slice.label;
            let (start, profile) = (form.start(&setup.theory, distance), form.profile(distance.y));
            let mut singlet = Self::zero(&flat, [start; 2])?;
            singlet.header.symmetric = part.header.symmetric;
            singlet
                .add_shape(&*form.shape(start, Sampling::AtNodes)?, |pair| profile[gluons(pair)])?;
            part.fill_from(&singlet.evolve_selected([colouring.scale; 2], [wanted; 2])?, &colouring)
        })
    }

    /// Takes a DPD at a single y from x1 x2 zeta = mu² to the zeta of its setup.
    pub(super) fn shift_to_own_zeta(&mut self, y: f64) -> Result<()> {
        let (setup, [scale, _]) = (self.setup(), self.scales());
        if setup.colour.is_singlet() {
            return Ok(());
        }
        let (ratio, power) =
            (setup.zeta / scale.mu.powi(2), 0.5 * setup.collins_soper_at(y, scale)?);
        let factors: Vec<_> =
            self.nodes().map(|[x1, x2, _]| (x1 * x2 * ratio).powf(power)).collect();
        self.values_mut()?.iter_mut().zip(factors.iter().cycle()).for_each(|(xxf, f)| *xxf *= f);
        Ok(())
    }

    /// Sets a DPD at a single y from the singlet at the same scale.
    fn fill_from(&mut self, singlet: &Self, colouring: &Colouring) -> Result<()> {
        let powers: Vec<_> =
            self.nodes().map(|[x1, x2, _]| (x1 * x2).powf(colouring.power)).collect();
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
