//! A linear map on one parton's flavours and x values. PDFs, DPDs and tables all use it.

use std::sync::Arc;

use super::channel::{ANTISYMMETRIC, ByChannel, GLUON, minus, plus, to_channels, to_flavor};
use crate::chebyshev::Grid;
use crate::compute::{ChannelBlock, CollectVec, MapEach, Matrix, Stencil, Triangular, add_scaled};
use crate::qcd::{Colour, Parton, SLOTS, Slot};

/// A sparse array of matrices in x, between the channels of `nf_in` and of `nf_out` flavours.
#[derive(Clone)]
pub struct Operator {
    pub nf_in: usize,
    pub nf_out: usize,
    /// The flavours that were active all the way. It treats them alike.
    light: usize,
    /// With their channels (to, from), which ascend. Channels that evolve alike share their matrix.
    matrices: Vec<((usize, usize), Arc<Triangular>)>,
}

impl Operator {
    /// What operators act on, from the values of `nf` flavours by node and slot.
    pub fn input(values: &[[f64; 13]], nf: usize) -> ByChannel {
        let rotation =
            Matrix::from(Parton::ALL.map_each(|parton| to_channels(parton, nf)).to_vec());
        rotation.t().dot(&ndarray::aview2(values).t()).as_standard_layout().into_owned()
    }

    pub fn empty(nf_in: usize, nf_out: usize) -> Self {
        Self { nf_in, nf_out, light: nf_in.min(nf_out), matrices: Vec::new() }
    }

    pub fn identity(grid: &Grid, nf: usize) -> Self {
        Self::diagonal(Triangular::zeros(&grid.blocks()).diagonal(|_| 1.0), nf)
    }

    /// The same matrix on every flavour.
    pub fn diagonal(matrix: Triangular, nf: usize) -> Self {
        let (mut operator, matrix) = (Self::empty(nf, nf), Arc::new(matrix));
        for channel in (1..=nf).flat_map(|k| [plus(k), minus(k)]).chain([GLUON, ANTISYMMETRIC]) {
            operator.set(channel, channel, Arc::clone(&matrix));
        }
        operator
    }

    /// Turns a singlet's partons into those of a colour: each slot gets its `weight` times the
    /// `matrix` on its own parton. All quarks must weigh the same, and so must all antiquarks.
    pub fn from_singlet(matrix: &Triangular, nf: usize, weight: impl Fn(Slot) -> f64) -> Self {
        let [quark, antiquark] =
            [Parton::Up, Parton::AntiUp].map_each(|parton| weight(parton.into()));
        let times = |weight: f64| Arc::new(matrix.times(weight));
        let (even, odd) = (times(0.5 * (quark + antiquark)), times(0.5 * (quark - antiquark)));
        let mut operator = Self::empty(nf, nf);
        for k in 1..=nf {
            for (own, other) in [(plus(k), minus(k)), (minus(k), plus(k))] {
                operator.set(own, own, Arc::clone(&even));
                operator.set(own, other, Arc::clone(&odd));
            }
        }
        operator.set(GLUON, GLUON, times(weight(Slot::GLUON)));
        operator.set(ANTISYMMETRIC, GLUON, times(weight(Slot::ANTISYMMETRIC)));
        operator
    }

    pub fn set(&mut self, to: usize, from: usize, matrix: Arc<Triangular>) {
        if matrix.all(|element| element == 0.0) {
            return;
        }
        match self.matrices.binary_search_by_key(&(to, from), |known| known.0) {
            Ok(place) => self.matrices[place].1 = matrix,
            Err(place) => self.matrices.insert(place, ((to, from), matrix)),
        }
    }

    /// This operator and then `next`.
    pub fn then(&self, next: &Self) -> Self {
        let (mut matrices, mut done) = (Vec::new(), Vec::new());
        for to in 0..SLOTS {
            let mut by_source = [const { Vec::new() }; SLOTS];
            for (via, left) in next.leading_to_channel(to) {
                for (from, right) in self.leading_to_channel(via) {
                    by_source[from].push([left, right]);
                }
            }
            for (from, factors) in by_source.iter().enumerate().filter(|(_, all)| !all.is_empty()) {
                let product = || Triangular::sum_of_products(factors);
                matrices.push(((to, from), shared(&mut done, factors.as_flattened(), &product)));
            }
        }
        let light = self.light.min(next.light);
        Self { nf_in: self.nf_in, nf_out: next.nf_out, light, matrices }
    }

    /// Each channel that feeds this one, with its matrix.
    fn leading_to_channel(&self, to: usize) -> impl Iterator<Item = (usize, &Triangular)> {
        let row = self.matrices.iter().filter(move |((own, _), _)| *own == to);
        row.map(|((_, from), matrix)| (*from, &**matrix))
    }

    /// The same without the channels that have no share in these `slots` of its result.
    pub fn for_slots(mut self, slots: &[Slot]) -> Self {
        let shares = slots.iter().map(|&slot| to_flavor(slot, self.nf_out)).collect_vec();
        self.matrices.retain(|&((to, _), _)| shares.iter().any(|share| share[to] != 0.0));
        self
    }

    pub fn times(&self, factor: f64) -> Self {
        let (mut changed, mut done) = (self.clone(), Vec::new());
        for (_, matrix) in &mut changed.matrices {
            *matrix = shared(&mut done, &[matrix], &|| matrix.times(factor));
        }
        changed
    }

    /// Applies it to a single distribution.
    pub fn apply(&self, input: &ByChannel) -> ByChannel {
        let (n, values) = (input.ncols(), input.as_slice().expect("row-major"));
        let mut output = ByChannel::zeros(input.raw_dim());
        for &((to, from), ref matrix) in &self.matrices {
            let out = output.row_mut(to).into_slice().expect("row-major");
            matrix.add_times(&values[from * n..][..n], out);
        }
        output
    }

    /// The weights of the input values, by source and node, in Σ_i weights_i × `slot` at node
    /// `first + i`.
    pub fn row(
        &self,
        slot: Slot,
        sources: &[Slot],
        first: usize,
        weights: &[f64],
        nodes: usize,
    ) -> Matrix {
        let share = to_flavor(slot, self.nf_out);
        let mut by_channel = ByChannel::zeros((SLOTS, nodes));
        for &((to, from), ref matrix) in
            self.matrices.iter().filter(|((to, _), _)| share[*to] != 0.0)
        {
            for (i, weight) in (first..).zip(weights).filter(|(_, weight)| **weight != 0.0) {
                let sum = by_channel.row_mut(from).into_slice().expect("row-major");
                add_scaled(&mut sum[matrix.start(i)..], share[to] * weight, matrix.row(i));
            }
        }
        let rotation = sources.iter().map(|&from| to_channels(from, self.nf_in)).collect_vec();
        Matrix::from(rotation).dot(&by_channel)
    }

    /// The matrix that leads to `slot` from each of the `sources` that feeds it.
    pub fn leading_to<S: Copy + Into<Slot>>(
        &self,
        slot: Slot,
        sources: &[S],
    ) -> Vec<(S, Triangular)> {
        let share = to_flavor(slot, self.nf_out);
        let from_source = |&source: &S| {
            let (content, mut terms) =
                (to_channels(source, self.nf_in), Vec::<(f64, &Triangular)>::new());
            for &((to, from), ref matrix) in &self.matrices {
                let weight = share[to] * content[from];
                match terms.iter_mut().find(|(_, known)| std::ptr::eq(*known, Arc::as_ptr(matrix)))
                {
                    Some((sum, _)) => *sum += weight,
                    None => terms.extend((weight != 0.0).then_some((weight, &**matrix))),
                }
            }
            (!terms.is_empty()).then(|| (source, Triangular::sum(&terms)))
        };
        sources.iter().filter_map(from_source).collect_vec()
    }

    /// Prepares it for whole DPDs, leaving out what the `wanted` partons do not need.
    pub fn stencil(&self, colour: Colour, wanted: &[Slot], blocks: Vec<usize>) -> Stencil<'_> {
        // A quark needs the channels from its own place on, so light ones that are wanted go last.
        let is_wanted =
            |flavor: &usize| wanted.iter().any(|slot| slot.parton().flavor() == *flavor);
        let (last, first): (Vec<_>, Vec<_>) = (1..=self.light).partition(is_wanted);
        let mut quarks = [1, 2, 3, 4, 5, 6];
        quarks[..self.light].copy_from_slice(&[first, last].concat());
        let first_wanted = quarks[..self.nf_out].iter().position(is_wanted).unwrap_or(self.nf_out);
        let needed = |&channel: &usize| match (channel + 5) % 6 {
            _ if channel == GLUON => wanted.contains(&Slot::GLUON),
            _ if channel == ANTISYMMETRIC => wanted.contains(&Slot::ANTISYMMETRIC),
            0 => first_wanted < self.nf_out,
            place => (first_wanted..self.nf_out).contains(&place),
        };
        let terms =
            self.matrices.iter().map(|&((to, from), ref matrix)| ChannelBlock { to, from, matrix });
        Stencil {
            blocks,
            nf_in: colour.quarks(self.nf_in),
            nf_out: colour.quarks(self.nf_out),
            quarks,
            first_wanted,
            channels: (0..SLOTS).filter(needed).collect_vec(),
            terms: terms.collect_vec(),
        }
    }
}

/// The matrices that have been made so far, each with the addresses of those that it came from.
type Products = Vec<(Vec<*const Triangular>, Arc<Triangular>)>;

/// What `make` gives from these `factors`. Channels with the same factors share it.
fn shared(
    done: &mut Products,
    factors: &[&Triangular],
    make: &dyn Fn() -> Triangular,
) -> Arc<Triangular> {
    let addresses = factors.iter().copied().map(std::ptr::from_ref).collect_vec();
    let place = done.iter().position(|(known, _)| *known == addresses).unwrap_or_else(|| {
        done.push((addresses, Arc::new(make())));
        done.len() - 1
    });
    Arc::clone(&done[place].1)
}
