//! x f(x) of all flavours at one scale, at the nodes of a grid and between them.

use ndarray::ArrayView2;
use serde::{Deserialize, Serialize};

use crate::chebyshev::{Axis, Basis, Ends, Grid, Subgrid};
use crate::compute::{CollectVec, LANES, MapEach, MatrixProduct, Rows, weighted_sum};
use crate::error::{Error, Result, ensure};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Curves {
    grid: Grid,
    xf: Vec<[f64; 13]>,
}

#[derive(Deserialize)]
struct Unchecked {
    grid: Grid,
    xf: Vec<[f64; 13]>,
}

impl TryFrom<Unchecked> for Curves {
    type Error = Error;

    fn try_from(Unchecked { grid, xf }: Unchecked) -> Result<Self> {
        grid.require(Axis::X, "a PDF's grid")?;
        let sound = xf.len() == grid.len() && xf.as_flattened().iter().all(|xf| xf.is_finite());
        ensure!(sound, Format, "a PDF needs finite values at each of its {} nodes", grid.len());
        Ok(Self { grid, xf })
    }
}

impl Curves {
    /// `xf` is asked at every node but x = 1, where all vanishes.
    pub fn sample(grid: &Grid, mut xf: impl FnMut(f64) -> Result<[f64; 13]>) -> Result<Self> {
        let xf = grid.nodes().iter().map(|&x| if x < 1.0 { xf(x) } else { Ok([0.0; 13]) });
        Unchecked { grid: grid.clone(), xf: xf.try_collect_vec()? }.try_into()
    }

    /// From values by node and slot. The last node is x = 1, where all vanishes.
    pub fn of_rows(grid: &Grid, values: ArrayView2<f64>) -> Result<Self> {
        let mut nodes = values.rows().into_iter();
        Self::sample(grid, |_| {
            let node = nodes.next().expect("one for each");
            Ok(std::array::from_fn(|slot| node[slot]))
        })
    }

    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// By node and slot.
    pub fn values(&self) -> &[[f64; 13]] {
        &self.xf
    }

    /// Below the grid it is continued with two smooth derivatives in ln x. No result depends on
    /// those values, but the polynomials that lead to it must not meet a kink.
    pub fn at(&self, x: f64) -> [f64; 13] {
        let low = self.grid.range()[0];
        if x < low {
            let [f0, f1, f2] = [0, 1, 2].map_each(|n| self.at(low * (low / x).powi(n)));
            return std::array::from_fn(|slot| 3.0 * (f0[slot] - f1[slot]) + f2[slot]);
        }
        let (mut basis, mut xf) = (Basis::empty(), [0.0; 13]);
        if let Ok(subgrid) = self.grid.subgrid("x", x) {
            basis.set(subgrid, x, Ends::With);
            let nodes = Rows { weights: basis.weights(), stride: 13 };
            weighted_sum(self.xf[basis.first..].as_flattened(), Rows::ONE, nodes, &mut xf);
        }
        xf
    }

    /// [`Curves::at`] for many x, which is several times faster if they ascend.
    pub fn along(&self, x: &[f64]) -> Vec<[f64; 13]> {
        let subgrid = |&x: &f64| self.grid.subgrid("x", x).ok().filter(|own| own.power == 0.0);
        let first_node = |x: &f64| subgrid(x).map(|subgrid| subgrid.first);
        let mut values = Vec::with_capacity(x.len());
        for x in x.chunk_by(|a, b| first_node(a) == first_node(b)) {
            match subgrid(&x[0]) {
                Some(subgrid) => self.add_within(subgrid, x, &mut values),
                None => values.extend(x.iter().map(|&x| self.at(x))),
            }
        }
        values
    }

    /// Appends the values at these x, as one matrix product.
    fn add_within(&self, subgrid: &Subgrid, x: &[f64], values: &mut Vec<[f64; 13]>) {
        let mut places = x.iter().map(|&x| subgrid.t_at(subgrid.map.forward(x))).collect_vec();
        places.resize(x.len().next_multiple_of(LANES), 0.0);
        let mut basis = vec![0.0; subgrid.points() * places.len()];
        subgrid.rule.interpolation().matrix(&places, &mut basis);
        // A padded row reaches into the next node's. The node at x = 1 has none, and adds nothing.
        let nodes = subgrid.points().min(self.xf.len() - 1 - subgrid.first);
        let mut rows = vec![[0.0; 2 * LANES]; x.len()];
        MatrixProduct {
            shape: [x.len(), nodes, 2 * LANES],
            a: (&basis, [1, places.len()]),
            b: (self.xf[subgrid.first..].as_flattened(), 13),
        }
        .write(rows.as_flattened_mut(), 2 * LANES);
        values.extend(rows.iter().map(|row| *row.first_chunk().expect("13 of 16")));
    }

    /// As [`Curves::at`], but without rounding at a node.
    pub fn at_node(&self, x: f64) -> [f64; 13] {
        let found = self.grid.nodes().binary_search_by(|node| node.total_cmp(&x));
        found.map_or_else(|_| self.at(x), |node| self.xf[node])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn many_x_at_once_follow_the_function_on_and_off_the_grid() {
        let mut rng = fastrand::Rng::with_seed(5);
        let exact = |x: f64| std::array::from_fn(|slot| x.powf(0.05 * slot as f64) * (1.0 - x));
        let grid = Grid::x(&[1e-3, 0.1, 0.6, 1.0], &[21, 16, 11]).unwrap();
        let curves = Curves::sample(&grid, |x| Ok(exact(x))).unwrap();
        let mut x: Vec<_> = (0..40).map(|_| 1e-3_f64.powf(rng.f64())).collect();
        x.extend([9.99e-4].iter().chain(grid.nodes()));
        for (&x, found) in x.iter().zip(curves.along(&x)) {
            assert!(found.iter().zip(exact(x)).all(|(a, b)| (a - b).abs() < 1e-9), "{x}");
        }
    }
}
