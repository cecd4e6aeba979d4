//! Products of small matrices that lie within larger arrays.
#![allow(clippy::inline_always)] // See lanes.rs.

use super::lanes::{LANES, Lanes, Vectorized, entry_points, prefetch, tile_height, with_height};

/// c = a b. Each element is summed in the order of the inner index, whatever the shapes.
#[derive(Clone, Copy)]
pub struct MatrixProduct<'a> {
    /// The rows of a, the rows of b and the columns of b, which must be a multiple of eight.
    pub shape: [usize; 3],
    /// The left matrix, with the distances between its rows and between its columns.
    pub a: (&'a [f64], [usize; 2]),
    /// The right matrix, with the distance between its rows.
    pub b: (&'a [f64], usize),
}

impl MatrixProduct<'_> {
    /// Writes it to rows that are `stride` apart.
    #[inline]
    pub fn write(self, c: &mut [f64], stride: usize) {
        self.run(c, stride, false);
    }

    #[inline]
    pub fn add_to(self, c: &mut [f64], stride: usize) {
        self.run(c, stride, true);
    }

    #[inline]
    fn run(self, c: &mut [f64], stride: usize, add: bool) {
        let Self { shape: [rows, depth, width], a: (a, steps), b: (b, b_stride) } = self;
        if rows == 0 {
            return;
        }
        assert!(width.is_multiple_of(LANES) && (rows - 1) * stride + width <= c.len());
        assert!(depth == 0 || (rows - 1) * steps[0] + (depth - 1) * steps[1] < a.len());
        assert!(depth == 0 || (depth - 1) * b_stride + width <= b.len());
        TiledProduct { product: self, c, stride, add }.dispatch();
    }
}

struct TiledProduct<'a> {
    product: MatrixProduct<'a>,
    c: &'a mut [f64],
    stride: usize,
    add: bool,
}

impl Vectorized for TiledProduct<'_> {
    type Output = ();
    entry_points!();

    #[inline(always)]
    fn run<V: Lanes>(mut self) {
        let (width, mut column) = (self.product.shape[2], 0);
        while column < width {
            // A panel of one vector waits for its loads, so none is left over.
            column += match (width - column) / LANES {
                3 | 5.. if const { V::SUMS >= 16 } => self.panel::<V, 3>(column),
                2.. if const { V::SUMS >= 16 } => self.panel::<V, 2>(column),
                _ => self.panel::<V, 1>(column),
            };
        }
    }
}

impl TiledProduct<'_> {
    /// All rows of N vectors from `column` on. Returns how many columns that is.
    #[inline(always)]
    fn panel<V: Lanes, const N: usize>(&mut self, column: usize) -> usize {
        let (rows, mut row) = (self.product.shape[0], 0);
        while row < rows {
            let height = tile_height(rows - row, V::SUMS.min(8));
            with_height!(R = height, [1 2 3 4 5 6 7 8], V::SUMS, self.tile::<V, R, N>(row, column));
            row += height;
        }
        N * LANES
    }

    #[inline(always)]
    fn tile<V: Lanes, const ROWS: usize, const N: usize>(&mut self, row: usize, column: usize) {
        let MatrixProduct { shape: [_, depth, _], a: (a, steps), b: (b, b_stride) } = self.product;
        let (corner, stride) = (self.c[row * self.stride + column..].as_mut_ptr(), self.stride);
        let place = |r: usize, n: usize| corner.wrapping_add(r * stride + n * LANES);
        let mut sums = [[V::splat(0.0); N]; ROWS];
        let (mut a, mut b) =
            (a.as_ptr().wrapping_add(row * steps[0]), b.as_ptr().wrapping_add(column));
        // SAFETY: `Product::run` has checked the furthest element of each matrix.
        unsafe {
            if self.add {
                for (r, sums) in sums.iter_mut().enumerate() {
                    for (n, sum) in sums.iter_mut().enumerate() {
                        *sum = V::load(&*place(r, n).cast());
                    }
                }
            }
            for _ in 0..depth {
                for (r, sums) in sums.iter_mut().enumerate() {
                    let factor = V::splat(*a.add(r * steps[0]));
                    for (n, sum) in sums.iter_mut().enumerate() {
                        *sum = sum.add_product(factor, V::load(&*b.add(n * LANES).cast()));
                    }
                }
                (a, b) = (a.wrapping_add(steps[1]), b.wrapping_add(b_stride));
            }
            for (r, sums) in sums.iter().enumerate() {
                for (n, sum) in sums.iter().enumerate() {
                    sum.store(&mut *place(r, n).cast());
                }
            }
        }
    }
}

/// Rows of equal length in an array, to be gathered for a product.
#[derive(Clone, Copy)]
pub struct Gather<'a> {
    /// What lies beyond its end counts as 0.
    pub values: &'a [f64],
    /// The number of rows and their length, which must be a multiple of eight.
    pub shape: [usize; 2],
    pub stride: usize,
    /// How much further on the next call will read.
    pub next: usize,
}

impl Gather<'_> {
    /// Writes the sum of the rows that begin at `first` plus each of `offsets`.
    #[inline]
    pub fn sum(self, first: usize, offsets: &[usize], out: &mut [f64], stride: usize) {
        struct GatheredSum<'a>(Gather<'a>, usize, &'a [usize], &'a mut [f64], usize);

        impl Vectorized for GatheredSum<'_> {
            type Output = ();
            entry_points!();

            #[inline(always)]
            fn run<V: Lanes>(self) {
                let Self(from, first, offsets, out, stride) = self;
                for row in 0..from.shape[0] {
                    let lines = out[row * stride..][..from.shape[1]].as_chunks_mut().0;
                    for (n, out) in lines.iter_mut().enumerate() {
                        let mut sum = V::splat(0.0);
                        for offset in offsets {
                            let rest =
                                &from.values[first + offset + row * from.stride + n * LANES..];
                            prefetch(rest.as_ptr().wrapping_add(from.next));
                            sum = sum.add(match rest.first_chunk() {
                                Some(line) => V::load(line),
                                None => V::load(&padded(rest)),
                            });
                        }
                        sum.store(out);
                    }
                }
            }
        }
        GatheredSum(self, first, offsets, out, stride).dispatch();
    }
}

#[cold]
fn padded(values: &[f64]) -> [f64; LANES] {
    std::array::from_fn(|i| values.get(i).copied().unwrap_or(0.0))
}

/// out[k] = Σ_n a[n][k] b[n][k], for rows as long as `out`, which is a multiple of eight.
#[inline]
pub fn column_products(a: &[f64], b: &[f64], out: &mut [f64]) {
    struct ColumnProducts<'a>(&'a [f64], &'a [f64], &'a mut [f64]);

    impl Vectorized for ColumnProducts<'_> {
        type Output = ();
        entry_points!();

        #[inline(always)]
        fn run<V: Lanes>(self) {
            let (a, b, out) =
                (self.0.as_chunks().0, self.1.as_chunks().0, self.2.as_chunks_mut().0);
            let step = out.len();
            for (first, out) in out.iter_mut().enumerate() {
                let (mut sum, mut n) = (V::splat(0.0), first);
                while n < a.len() {
                    sum = sum.add_product(V::load(&a[n]), V::load(&b[n]));
                    n += step;
                }
                sum.store(out);
            }
        }
    }
    ColumnProducts(a, b, out).dispatch();
}

#[cfg(test)]
mod tests {
    use super::super::lanes::tests::on_every_path;
    use super::*;

    #[test]
    fn every_path_and_shape_equals_the_plain_product() {
        let mut rng = fastrand::Rng::with_seed(7);
        on_every_path(|| {
            for rows in 0..20 {
                let (depth, width) = (rng.usize(..9), LANES * rng.usize(1..8));
                let [a, b] = [rows * depth, depth * (width + 3)]
                    .map(|n| (0..n).map(|_| rng.f64()).collect::<Vec<_>>());
                let product = MatrixProduct {
                    shape: [rows, depth, width],
                    a: (&a, [1, rows]),
                    b: (&b, width + 3),
                };
                let mut c = vec![f64::NAN; rows * width];
                product.write(&mut c, width);
                product.add_to(&mut c, width);
                for (n, found) in c.iter().enumerate() {
                    let term = |k: usize| a[n / width + k * rows] * b[k * (width + 3) + n % width];
                    assert!((found - 2.0 * (0..depth).map(term).sum::<f64>()).abs() < 1e-13);
                }
            }
        });
    }

    #[test]
    fn gathered_rows_and_their_products_equal_the_plain_ones() {
        on_every_path(|| {
            let values: Vec<_> = (0..25).map(f64::from).collect();
            let (mut rows, mut products) = ([f64::NAN; 16], [f64::NAN; 8]);
            Gather { values: &values, shape: [2, 8], stride: 9, next: 0 }.sum(
                1,
                &[0, 10],
                &mut rows,
                8,
            );
            assert_eq!(rows[..8], [12.0, 14.0, 16.0, 18.0, 20.0, 22.0, 24.0, 26.0]);
            assert_eq!(rows[8..], [30.0, 32.0, 34.0, 36.0, 38.0, 15.0, 16.0, 17.0]);
            column_products(&rows, &values[..16], &mut products);
            assert!(
                (0..8).all(|k| products[k] == rows[k] * values[k] + rows[8 + k] * values[8 + k])
            );
        });
    }
}
