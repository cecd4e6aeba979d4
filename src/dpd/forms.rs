//! The ways to start a DPD.

use super::assemble::{Slice, assemble, distances};
use super::{Dpd, Origin};
use crate::compute::{CollectVec, MapEach};
use crate::error::{Result, ensure};
use crate::pdf::{Pdf, check_input};
use crate::qcd::{Colour, Polarization, SLOTS, Scale, Slot};
use crate::source::{Distance, Model, Parts, Setup, Source};

impl Dpd {
    /// The DPD that `input` gives with both partons at `start`. From x1, x2 and y it fills in
    /// x1 x2 F by [`Parton::slot`]; it is asked only for x1 + x2 < 1 and finite y.
    pub fn from_fn(
        setup: &Setup,
        start: Scale,
        mut input: impl FnMut(f64, f64, f64, &mut [[f64; 13]; 13]) -> Result<()>,
    ) -> Result<Self> {
        Self::from_fn_with_starts(
            setup,
            |_, _| Ok(start),
            |x1, x2, y, _, xxf| input(x1, x2, y, xxf),
        )
    }

    /// As [`Dpd::from_fn`], with a starting scale that depends on y. `start` gets y and the
    /// middle of its subgrid; take nf from the latter, since a jump within a subgrid spoils the
    /// interpolation. `input` gets the start too. The result is evolved to one common scale.
    pub fn from_fn_with_starts(
        setup: &Setup,
        start: impl FnMut(f64, f64) -> Result<Scale>,
        input: impl FnMut(f64, f64, f64, Scale, &mut [[f64; 13]; 13]) -> Result<()>,
    ) -> Result<Self> {
        ensure!(
            setup.colour != Colour::Octet,
            Argument,
            "an octet has two gluons: use from_colour_fn"
        );
        Self::from_slots(setup, start, input)
    }

    /// As [`Dpd::from_fn_with_starts`], for any colour. `input` gives the DPD at
    /// x1 x2 zeta = mu0², as the model does. In an octet, slot 6 is gS and slot 13 is gA.
    pub fn from_colour_fn(
        setup: &Setup,
        start: impl FnMut(f64, f64) -> Result<Scale>,
        input: impl FnMut(f64, f64, f64, Scale, &mut [[f64; 14]; 14]) -> Result<()>,
    ) -> Result<Self> {
        Self::from_slots::<SLOTS>(setup, start, input)
    }

    fn from_slots<const N: usize>(
        setup: &Setup,
        mut start: impl FnMut(f64, f64) -> Result<Scale>,
        mut input: impl FnMut(f64, f64, f64, Scale, &mut [[f64; N]; N]) -> Result<()>,
    ) -> Result<Self> {
        setup.memory([3, 3])?;
        let slice = |(k, Distance { y, middle })| {
            Ok(Slice { start: start(y, middle)?, profile: vec![(k, 1.0)], label: y })
        };
        let slices = distances(&setup.y).map(slice).try_collect_vec()?;
        let mut dpd = assemble(setup, &slices, &[], false, &mut |slice, part| {
            let Slice { start, label: y, .. } = *slice;
            part.fill(|[x1, x2], xxf| {
                input(x1, x2, y, start, xxf)?;
                let mut of_antisymmetric = xxf.iter().flat_map(|row| &row[13..]).chain(xxf[13..].as_flattened());
                ensure!(
                    of_antisymmetric.all(|&value| value == 0.0 || (value.is_finite() && setup.colour == Colour::Octet)),
                    Callback,
                    "the input for gA at x1 = {x1:?}, x2 = {x2:?}, y = {y:?} must be finite, and 0 unless the colour is the octet"
                );
                let quarks = setup.colour.quarks(start.nf);
                Slot::all().map_each(Slot::parton).iter().zip(xxf).try_for_each(|(a, row)| {
                    let nf = (a.flavor() <= quarks).then_some(quarks);
                    check_input(row, nf, |b| {
                        format!("({a}, {b}) at x1 = {x1:?}, x2 = {x2:?}, y = {y:?}")
                    })
                })
            })?;
            part.shift_to_own_zeta(y)
        })?;
        dpd.header.origin.model = "a user's function".into();
        Ok(dpd)
    }

    /// The product form at `start`: F = G(y) f1(x1) f2(x2) [(1 - x1 - x2)/((1 - x1)(1 - x2))]^r,
    /// with G = exp(-y²/(4h))/(4 pi h) for a `width` h in GeV⁻², and G = 1 without one. In a
    /// colour, the pair lies in its lowest multiplet.
    pub fn from_product(
        setup: &Setup,
        pdfs: [&Pdf; 2],
        start: Scale,
        r: f64,
        width: Option<f64>,
    ) -> Result<Self> {
        ensure!(
            r >= 0.0 && r.is_finite(),
            Argument,
            "r = {r:?}, but must be finite and not negative"
        );
        if let Some(h) = width {
            ensure!(
                h > 0.0 && h.is_finite(),
                Argument,
                "the width is {h:?}, but must be finite and above 0"
            );
        } else {
            ensure!(
                setup.y.range()[1].is_finite(),
                Argument,
                "on a y grid that reaches infinity, the product form needs a width"
            );
        }
        setup.memory([start.nf; 2])?;
        Self::from_source(Source::product(setup, pdfs, start, r, width)?)
    }

    /// The LO splitting form at one scale for all y, from an unpolarised PDF:
    /// F = alpha_s/(2 pi² y²) V(x1/x) f(x)/x with x = x1 + x2.
    pub fn from_splitting(setup: &Setup, pdf: &Pdf, start: Scale) -> Result<Self> {
        pdf.require(Polarization::Unpolarized)?;
        setup.memory([start.nf; 2])?;
        Self::from_source(Source::splitting(setup, pdf, start)?)
    }

    /// The model's DPD for an unpolarised PDF. An LHAPDF set is sampled at mu0 and evolved from
    /// there with the DPD's theory. [`Dpd::scales`] tells where the result stands.
    pub fn from_model(setup: &Setup, model: &Model, parts: Parts, pdf: &Pdf) -> Result<Self> {
        setup.memory([3, 3])?;
        Self::from_source(Source::of_model(setup, model, parts, pdf)?)
    }

    /// One part of the model alone, built anew from the source. It stands at scales of its own.
    pub fn part(&self, parts: Parts) -> Result<Self> {
        let source = self.source()?;
        let mut part = Self::from_source(source.part(parts))?.with_boundary(self.boundary())?;
        *part.header = part.header.in_view_of(&self.header);
        // It loses the heavy quarks that this DPD has lost.
        let scales = [0, 1].map_each(|n| match source.fewest_flavors()[n] {
            nf if nf < part.header.scales[n].nf => {
                Scale::new(self.header.setup.theory.threshold(nf + 1).0, nf)
            }
            _ => part.header.scales[n],
        });
        if scales == part.header.scales { Ok(part) } else { part.evolve(scales) }
    }

    fn from_source(source: Source) -> Result<Self> {
        let setup = source.setup();
        setup.check_rapidity()?;
        let mut dpd = if source.forms().next().is_none() {
            let mut zero = Self::zero(setup, [source.nominal_start(); 2])?;
            zero.header.symmetric = setup.is_symmetric();
            zero
        } else {
            Self::from_forms(&source)?
        };
        dpd.header.origin = Origin { pdf: source.inputs().into(), model: source.to_string() };
        dpd.header.set_source(Some(source));
        Ok(dpd)
    }
}
