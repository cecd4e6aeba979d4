//! The barycentric formula at many places at once.
#![allow(clippy::inline_always)] // See lanes.rs.

use super::lanes::{LANES, Lanes, Vectorized, entry_points};

/// Added to every distance from a node. It changes only a distance of 0, whose term then outweighs
/// all others.
const NUDGE: f64 = 1e-100;

/// The number of places must be a multiple of the vectors' length.
#[derive(Clone, Copy)]
pub struct Interpolation<'a> {
    pub nodes: &'a [f64],
    pub weights: &'a [f64],
}

impl Interpolation<'_> {
    #[inline(always)]
    fn term<V: Lanes>(self, k: usize, places: V) -> V {
        V::splat(self.weights[k]).div(places.sub(V::splat(self.nodes[k])).add(V::splat(NUDGE)))
    }

    /// The basis functions, by node and place.
    pub fn matrix(self, places: &[f64], out: &mut [f64]) {
        struct BasisMatrix<'a>(Interpolation<'a>, &'a [f64], &'a mut [f64]);

        impl Vectorized for BasisMatrix<'_> {
            type Output = ();
            entry_points!();

            #[inline(always)]
            fn run<V: Lanes>(self) {
                let (rule, places) = (self.0, self.1.as_chunks::<LANES>().0);
                let out = self.2.as_chunks_mut().0;
                for (n, line) in places.iter().enumerate() {
                    let mut sum = V::splat(0.0);
                    for k in 0..rule.nodes.len() {
                        let term = rule.term(k, V::load(line));
                        sum = sum.add(term);
                        term.store(&mut out[k * places.len() + n]);
                    }
                    let norm = V::splat(1.0).div(sum);
                    for k in 0..rule.nodes.len() {
                        let line = &mut out[k * places.len() + n];
                        V::load(line).mul(norm).store(line);
                    }
                }
            }
        }
        BasisMatrix(self, places, out).dispatch();
    }

    /// Multiplies `out` by each of N functions, which are given at the nodes.
    #[inline]
    pub fn multiply<const N: usize>(self, places: &[f64], values: [&[f64]; N], out: &mut [f64]) {
        struct InterpolatedProduct<'a, const N: usize>(
            Interpolation<'a>,
            &'a [f64],
            [&'a [f64]; N],
            &'a mut [f64],
        );

        impl<const N: usize> Vectorized for InterpolatedProduct<'_, N> {
            type Output = ();
            entry_points!();

            #[inline(always)]
            fn run<V: Lanes>(self) {
                let Self(rule, places, values, out) = self;
                for (line, out) in places.as_chunks().0.iter().zip(out.as_chunks_mut().0) {
                    let (mut sum, mut sums) = (V::splat(0.0), [V::splat(0.0); N]);
                    for k in 0..rule.nodes.len() {
                        let term = rule.term(k, V::load(line));
                        sum = sum.add(term);
                        for (sum, values) in sums.iter_mut().zip(values) {
                            *sum = sum.add_product(term, V::splat(values[k]));
                        }
                    }
                    for value in sums {
                        V::load(out).mul(value.div(sum)).store(out);
                    }
                }
            }
        }
        InterpolatedProduct(self, places, values, out).dispatch();
    }
}
