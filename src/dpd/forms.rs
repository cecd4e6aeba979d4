//! Starting conditions: a user's function, the product form and the splitting form
//! (section 2.1 of arXiv:2305.04845).

use std::f64::consts::{PI, TAU};

use super::assemble::{Pairs, Slice, assemble, finite_nodes};
use super::{Dpd, Origin, Setup};
use crate::error::{Result, ensure};
use crate::pdf::{Pdf, check_input};
use crate::qcd::kernels::{pair_splitting, parent};
use crate::qcd::{Parton, Polarization, Scale};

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
        mut start: impl FnMut(f64, f64) -> Result<Scale>,
        mut input: impl FnMut(f64, f64, f64, Scale, &mut [[f64; 13]; 13]) -> Result<()>,
    ) -> Result<Self> {
        setup.memory([3, 3])?;
        let slices = one_slice_per_node(setup, |y, middle| Ok((start(y, middle)?, y)))?;
        let origin = Origin { pdf: String::new(), model: "a user's function".into() };
        assemble(setup, &slices, false, origin, |&Slice { start, label: y, .. }, part| {
            part.fill(|_, [x1, x2], xxf| {
                input(x1, x2, y, start, xxf)?;
                Parton::ALL.iter().zip(xxf).try_for_each(|(a, row)| {
                    let nf = (a.flavor() <= start.nf).then_some(start.nf);
                    check_input(row, nf, |b| {
                        format!("({a}, {b}) at x1 = {x1:?}, x2 = {x2:?}, y = {y:?}")
                    })
                })
            })
        })
    }

    /// The product form at `start`: F = G(y) f1(x1) f2(x2) [(1 - x1 - x2)/((1 - x1)(1 - x2))]^r,
    /// with G = exp(-y²/(4h))/(4 pi h) for a `width` h in GeV⁻², and G = 1 without one.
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
        let product = Product::new(setup, pdfs, start, r)?;
        let profile = finite_nodes(&setup.y)
            .map(|(k, y)| (k, width.map_or(1.0, |h| gaussian(y, h) / (4.0 * PI * h))));
        let slice = Slice { start, profile: profile.collect(), label: () };
        let model = format!("product form at {start}, r = {r:?}, h = {:?}", width.unwrap_or(0.0));
        let origin = Origin { pdf: names(pdfs), model };
        assemble(setup, &[slice], product.is_symmetric(), origin, |_, part| {
            product.fill(part, |_| true)
        })
    }

    /// The LO splitting form at one scale for all y, from an unpolarised PDF:
    /// F = alpha_s/(2 pi² y²) V(x1/x) f(x)/x with x = x1 + x2.
    pub fn from_splitting(setup: &Setup, pdf: &Pdf, start: Scale) -> Result<Self> {
        pdf.require(Polarization::Unpolarized)?;
        require_positive_y(setup)?;
        let profile = finite_nodes(&setup.y).map(|(k, y)| (k, 1.0 / (PI * y * y)));
        let slice = Slice { start, profile: profile.collect(), label: () };
        let origin = Origin { pdf: pdf.name().into(), model: format!("splitting form at {start}") };
        assemble(setup, &[slice], true, origin, |_, part| fill_splitting(part, pdf, |_| 1.0))
    }
}

/// exp(-y²/(4h))
pub fn gaussian(y: f64, h: f64) -> f64 {
    (-y * y / (4.0 * h)).exp()
}

pub fn names(pdfs: [&Pdf; 2]) -> String {
    let [first, second] = pdfs.map(Pdf::name);
    if first == second { first.into() } else { format!("{first} and {second}") }
}

pub fn require_positive_y(setup: &Setup) -> Result<()> {
    ensure!(
        setup.y.range()[0] > 0.0,
        Argument,
        "splitting goes like 1/y², so its y grid must start above 0"
    );
    Ok(())
}

/// `describe` gives the start and label from y and the middle of its subgrid.
pub fn one_slice_per_node<T>(
    setup: &Setup,
    mut describe: impl FnMut(f64, f64) -> Result<(Scale, T)>,
) -> Result<Vec<Slice<T>>> {
    let middles =
        setup.y.subgrids().iter().flat_map(|subgrid| subgrid.nodes().map(|_| subgrid.middle()));
    let slices = finite_nodes(&setup.y).zip(middles).map(|((k, y), middle)| {
        let (start, label) = describe(y, middle)?;
        Ok(Slice { start, profile: vec![(k, 1.0)], label })
    });
    slices.collect()
}

/// Two PDFs on the nodes of x1 and x2, and the power of the phase-space factor.
pub struct Product {
    xf: [Vec<[f64; 13]>; 2],
    r: f64,
}

impl Product {
    pub fn new(setup: &Setup, pdfs: [&Pdf; 2], start: Scale, r: f64) -> Result<Self> {
        setup.memory([start.nf; 2])?;
        let sample = |n: usize| {
            pdfs[n].require(setup.polarizations[n])?;
            let (snapshot, nodes) = (pdfs[n].snapshot(start)?, setup.x[n].nodes());
            nodes[..nodes.len() - 1].iter().map(|&x| snapshot(x)).collect::<Result<Vec<_>>>()
        };
        Ok(Self { xf: [sample(0)?, sample(1)?], r })
    }

    pub fn is_symmetric(&self) -> bool {
        self.xf[0] == self.xf[1]
    }

    pub fn fill(&self, part: &mut Dpd, included: impl Fn([Parton; 2]) -> bool) -> Result<()> {
        let pairs: Vec<_> = all_pairs(part)
            .filter(|&pair| included(pair))
            .map(|pair| pair.map(Parton::slot))
            .collect();
        part.fill(|[i, j], [x1, x2], xxf: &mut Pairs| {
            let rho = ((1.0 - (x1 + x2)) / ((1.0 - x1) * (1.0 - x2))).powf(self.r);
            for &[a, b] in &pairs {
                xxf[a][b] = rho * (self.xf[0][i][a] * self.xf[1][j][b]);
            }
            Ok(())
        })
    }
}

/// x1 x2 F = factor × alpha_s/(2 pi) z (1 - z) V(z) x f(x), with x = x1 + x2 and z = x1/x.
pub fn fill_splitting(
    part: &mut Dpd,
    pdf: &Pdf,
    factor: impl Fn([Parton; 2]) -> f64,
) -> Result<()> {
    let (start, polarizations) = (part.scales[0], part.setup.polarizations);
    let (coupling, snapshot) = (part.setup.theory.alphas(start)? / TAU, pdf.snapshot(start)?);
    let splittings: Vec<_> = all_pairs(part)
        .filter_map(|pair| Some((pair, parent(pair)?, coupling * factor(pair))))
        .collect();
    part.fill(|_, [x1, x2], xxf| {
        let (xf, z, zb) = (snapshot(x1 + x2)?, x1 / (x1 + x2), x2 / (x1 + x2));
        for &(pair @ [a, b], parent, factor) in &splittings {
            xxf[a.slot()][b.slot()] =
                factor * (z * zb) * pair_splitting(pair, polarizations, z, zb) * xf[parent.slot()];
        }
        Ok(())
    })
}

fn all_pairs(part: &Dpd) -> impl Iterator<Item = [Parton; 2]> {
    part.partons[0].iter().flat_map(|&a| part.partons[1].iter().map(move |&b| [a, b]))
}
