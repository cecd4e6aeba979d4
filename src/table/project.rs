//! Contractions of a DPD's values, from which tables are made. The inputs of a parton are
//! numbered by active flavour and then by x node.

use ndarray::{ArrayView2, ArrayView3};

use super::store::Store;
use crate::chebyshev::{MAX_POINTS, Subgrid};
use crate::compute::{
    CollectVec, Gather, LANES, MapEach, Matrix, MatrixProduct, Rows, add_scaled, for_each,
    require_memory, weighted_sum,
};
use crate::error::Result;
use crate::evolution::Operator;
use crate::qcd::{Scale, Slot};

/// Comfortably more than any factor's rank.
const SKETCH_COLUMNS: usize = 256;
/// So many pairs of nodes in x2 and y are gathered at a time, which keeps them in the cache.
const GATHERED: usize = 192;

/// Some linear combinations of one parton's inputs.
///
/// Evolution treats most quarks alike, so it needs few terms: a term is the place of one flavour
/// or, after those, the sum over all antiquarks or over all quarks.
pub struct Projector {
    pub rank: usize,
    /// The inputs before this node do not count.
    pub first: usize,
    terms: Vec<usize>,
    /// By node, term and combination.
    weights: Vec<f64>,
}

/// A DPD with a projector applied to parton 1.
pub struct HalfProjected<'a> {
    /// By term of parton 2, y subgrid, combination, x2 and padded y node.
    values: &'a [f64],
    rank: usize,
    n2: usize,
    ys: &'a [Subgrid],
}

impl HalfProjected<'_> {
    /// Applies the `projector` to parton 2, in the nth of its y subgrids. The result is by
    /// combination of parton 1, of parton 2, and padded y node.
    pub fn project_second(&self, projector: &Projector, n: usize, out: &mut [f64]) {
        let Projector { rank, first, ref terms, ref weights } = *projector;
        let (rows, width) = (self.rank * self.n2, self.ys[n].width());
        let values = &self.values[rows * total_width(&self.ys[..n])..];
        let term_len = rows * total_width(self.ys);
        for (r, out) in out.chunks_mut(rank * width).take(self.rank).enumerate() {
            out.fill(0.0);
            for (number, term) in terms.iter().enumerate() {
                MatrixProduct {
                    shape: [rank, self.n2 - 1 - first, width],
                    a: (&weights[number * rank..], [1, terms.len() * rank]),
                    b: (&values[term * term_len + (r * self.n2 + first) * width..], width),
                }
                .add_to(out, width);
            }
        }
    }
}

fn total_width(ys: &[Subgrid]) -> usize {
    ys.iter().map(Subgrid::width).sum()
}

impl Store {
    /// A compact table has no values, and never projects any.
    fn xxf(&self) -> &[f64] {
        &self.values.as_ref().expect("not compact").xxf
    }

    /// What the DPD holds of a parton, by place: antiquarks, the gluon, quarks and an octet's gA.
    pub fn slots(&self, parton: usize) -> Vec<Slot> {
        self.header.setup.colour.slots(self.header.scales[parton].nf)
    }

    fn flavors(&self, parton: usize) -> usize {
        self.slots(parton).len()
    }

    fn quarks(&self, parton: usize) -> usize {
        self.header.setup.colour.quarks(self.header.scales[parton].nf)
    }

    pub fn inputs(&self, parton: usize) -> usize {
        self.flavors(parton) * self.header.setup.x[parton].len()
    }

    /// One parton's operator from the DPD's scale to another.
    pub fn operator(&self, parton: usize, to: Scale) -> Result<Operator> {
        let (setup, from) = (&self.header.setup, self.header.scales[parton]);
        setup.with_sudakov(
            self.header.evolvers[parton].operator(&setup.theory, from, to)?,
            from,
            to,
        )
    }

    /// Each plane, with the places of its two flavours.
    fn planes(&self) -> impl Iterator<Item = ([usize; 2], ArrayView3<'_, f64>)> {
        let count = self.flavors(1);
        self.xxf().chunks_exact(self.header.setup.plane_len()).enumerate().map(move |(n, plane)| {
            (
                [n / count, n % count],
                ArrayView3::from_shape(self.header.setup.shape(), plane).expect("a plane"),
            )
        })
    }

    /// Visits the values along y at each input of one parton and each of the other.
    pub fn each_row(&self, parton: usize, mut visit: impl FnMut(usize, usize, &[f64])) {
        let shape = self.header.setup.shape();
        for (places, plane) in self.planes() {
            let rows = plane.as_slice().expect("contiguous").chunks_exact(shape[2]);
            for (number, row) in rows.enumerate() {
                let nodes = [number / shape[1], number % shape[1]];
                let input = |n: usize| places[n] * shape[n] + nodes[n];
                visit(input(parton), input(1 - parton), row);
            }
        }
    }

    /// Random mixtures of all that one parton looks like when the other parton and y are held
    /// fixed: a few columns of about unit length that span nearly the same as all of them.
    pub fn sketch(&self, parton: usize) -> Result<Matrix> {
        let partners = self.header.setup.x[1 - parton].nodes();
        let ny = self.header.setup.y.len();
        let _memory = require_memory(8 * ny * self.inputs(1 - parton))?;
        let mut weights = vec![0.0_f64; self.inputs(1 - parton) * ny];
        self.each_row(parton, |_, fixed, row| {
            weights[fixed * ny..].iter_mut().zip(row).for_each(|(largest, value)| {
                *largest = if value.abs() > *largest { value.abs() } else { *largest }
            });
        });
        for (column, weight) in weights.iter_mut().enumerate() {
            // Towards x = 1 there is little but ripples, which should not shape the basis.
            let importance = (1.0 - partners[column / ny % partners.len()]).powi(6);
            *weight = if *weight > 1e-150 { importance / *weight } else { 0.0 };
        }
        self.mixtures(parton, &mut weights, SKETCH_COLUMNS)
    }

    /// Such mixtures by input and column, with `weights` by the other parton's input and y node.
    pub fn mixtures(&self, parton: usize, weights: &mut [f64], columns: usize) -> Result<Matrix> {
        let ny = self.header.setup.y.len();
        let width = columns + ny;
        let _memory = require_memory(8 * 2 * width * self.inputs(parton))?;
        let mut random = fastrand::Rng::with_seed(1);
        for weight in weights.iter_mut().filter(|weight| **weight != 0.0) {
            *weight *= random.f64() - 0.5;
        }
        let shifts = (0..self.inputs(1 - parton)).map(|_| random.usize(..columns)).collect_vec();
        // Each row of y goes to consecutive columns; those that stick out are wrapped round last.
        let mut sums = vec![0.0; self.inputs(parton) * width];
        self.each_row(parton, |input, fixed, row| {
            let terms = row.iter().zip(&weights[fixed * ny..]);
            for (sum, (value, weight)) in
                sums[input * width + shifts[fixed]..].iter_mut().zip(terms)
            {
                *sum += weight * value;
            }
        });
        Ok(Matrix::from_shape_fn((self.inputs(parton), columns), |(input, column)| {
            (column..width).step_by(columns).map(|k| sums[input * width + k]).sum()
        }))
    }

    /// From `rows` of weights for the inputs, which vanish before the node `first` and are the same
    /// for all quark flavours that are `alike`.
    pub fn projector(
        &self,
        parton: usize,
        rows: ArrayView2<f64>,
        first: usize,
        alike: impl Fn(usize) -> bool,
    ) -> Projector {
        let (nf, n) = (self.quarks(parton), self.header.setup.x[parton].len());
        let count = self.flavors(parton);
        let is_gluon = |place: usize| place == nf || place > 2 * nf;
        let shared = (1..=nf).find(|&flavor| alike(flavor));
        // The sums over all quarks and all antiquarks take the weights of one of the alike flavours.
        // Each other quark then needs only the difference of its own weights from those.
        let own = (0..count).filter(|&place| is_gluon(place) || !alike(place.abs_diff(nf)));
        let common = |place: usize| {
            shared.filter(|_| !is_gluon(place)).map(|k| if place < nf { nf - k } else { nf + k })
        };
        let mut terms = own.map(|place| (place, place, common(place))).collect_vec();
        terms
            .extend(shared.iter().flat_map(|k| [(count, nf - k, None), (count + 1, nf + k, None)]));
        let rank = rows.nrows();
        let mut weights = vec![0.0; (n - first) * terms.len() * rank];
        for (r, row) in rows.rows().into_iter().enumerate() {
            let row = row.to_slice().expect("row-major");
            for (term, &(_, place, less)) in terms.iter().enumerate() {
                for node in first..n {
                    weights[((node - first) * terms.len() + term) * rank + r] =
                        row[place * n + node] - less.map_or(0.0, |less| row[less * n + node]);
                }
            }
        }
        Projector { rank, first, terms: terms.iter().map(|term| term.0).collect_vec(), weights }
    }

    /// The places of the flavours that a term adds up.
    fn places(&self, parton: usize, term: usize) -> std::ops::Range<usize> {
        let nf = self.quarks(parton);
        match (term + 1).saturating_sub(self.flavors(parton)) {
            0 => term..term + 1,
            1 => 0..nf,
            _ => nf + 1..2 * nf + 1,
        }
    }

    /// The doubles that a [`HalfProjected`] of so many combinations takes.
    pub fn projected_len(&self, rank: usize, ys: &[Subgrid]) -> usize {
        (self.flavors(1) + 2) * rank * self.header.setup.x[1].len() * total_width(ys)
    }

    /// Applies the `projector` to parton 1, in some y subgrids and from the node `from` of x2 on,
    /// and lends the result to `task`. Neighbouring y subgrids are twice as fast to read together.
    pub fn project_first(
        &self,
        projector: &Projector,
        from: usize,
        ys: &[Subgrid],
        task: &mut dyn FnMut(&HalfProjected) -> Result<()>,
    ) -> Result<()> {
        let (rank, count) = (projector.rank, self.flavors(1));
        let n2 = self.header.setup.x[1].len();
        let len = rank * n2 * total_width(ys);
        self.scratch.with([self.projected_len(rank, ys)], |[values]| {
            let (flavors, sums) = values.split_at_mut(count * len);
            for_each(flavors.chunks_mut(len).enumerate(), |(partner, out)| {
                self.project_with_partner(projector, partner, from, ys, out)
            })?;
            for (term, sum) in (count..).zip(sums.chunks_mut(len).take(2)) {
                let offsets = self.places(1, term).map(|b| b * len).collect_vec();
                for (n, y) in ys.iter().enumerate() {
                    let start = rank * n2 * total_width(&ys[..n]) + from * y.width();
                    let (shape, stride) = ([rank, (n2 - from) * y.width()], n2 * y.width());
                    let rows = Gather { values: flavors, shape, stride, next: 4 * y.width() };
                    rows.sum(start, &offsets, &mut sum[start..], stride);
                }
            }
            task(&HalfProjected { values, rank, n2, ys })
        })
    }

    /// One term of a [`HalfProjected`]: that of the flavour of parton 2 in the place `partner`.
    fn project_with_partner(
        &self,
        projector: &Projector,
        partner: usize,
        from: usize,
        ys: &[Subgrid],
        out: &mut [f64],
    ) -> Result<()> {
        let Projector { rank, first, ref terms, ref weights } = *projector;
        let (setup, [n1, n2, ny]) = (&self.header.setup, self.header.setup.shape());
        let plane = |a: usize| (a * self.flavors(1) + partner) * setup.plane_len() + ys[0].first;
        let offsets =
            terms.iter().map(|&term| self.places(0, term).map(plane).collect_vec()).collect_vec();
        let last = &ys[ys.len() - 1];
        let width = (last.first + last.width() - ys[0].first).next_multiple_of(LANES);
        let (panel, support) = ((n1 - first) * terms.len() * width, setup.support());
        let at_once = (GATHERED / width).max(1);
        self.scratch.with([at_once * panel], |[gathered]| {
            let blocks = support.blocks[1].windows(2).zip(&support.live[0]);
            for (block, &live) in blocks.filter(|(block, _)| block[0] >= from) {
                for start in (block[0]..block[1]).step_by(at_once) {
                    let nodes = at_once.min(block[1] - start);
                    let shape = [nodes, width];
                    let rows = Gather { values: self.xxf(), shape, stride: ny, next: n2 * ny };
                    let mut depth = 0;
                    for x1 in first..live {
                        for offsets in &offsets {
                            let corner = (x1 * n2 + start) * ny;
                            rows.sum(corner, offsets, &mut gathered[depth * width..], panel);
                            depth += 1;
                        }
                    }
                    for (x2, panel) in (start..start + nodes).zip(gathered.chunks(panel)) {
                        for (n, y) in ys.iter().enumerate() {
                            let corner = rank * n2 * total_width(&ys[..n]) + x2 * y.width();
                            MatrixProduct {
                                shape: [rank, depth, y.width()],
                                a: (weights, [1, rank]),
                                b: (&panel[y.first - ys[0].first..], width),
                            }
                            .write(&mut out[corner..], n2 * y.width());
                        }
                    }
                }
            }
            Ok(())
        })
    }

    /// Both partons contracted with weights by place and node, of which those before `first` are
    /// 0, at the nodes of a y subgrid.
    pub fn contract(&self, weights: [&Matrix; 2], first: [usize; 2], y: &Subgrid, out: &mut [f64]) {
        let ([_, n2, ny], term) = (self.header.setup.shape(), &mut [0.0; MAX_POINTS][..out.len()]);
        out.fill(0.0);
        for (places, plane) in self.planes() {
            let [outer, inner] = [0, 1].map_each(|n| {
                let row = weights[n].row(places[n]).to_slice().expect("row-major");
                Rows { weights: &row[first[n]..], stride: [n2 * ny, ny][n] }
            });
            let corner =
                &plane.as_slice().expect("contiguous")[(first[0] * n2 + first[1]) * ny + y.first..];
            weighted_sum(corner, outer, inner, term);
            add_scaled(out, 1.0, term);
        }
    }
}
