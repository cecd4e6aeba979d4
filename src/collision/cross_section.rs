//! The double cross sections of two processes, for every pair of their bins:
//!
//! sigma_mn = ∫ d²y tr(W1_mᵀ F(y) W2_n F'(y)ᵀ)
//!
//! F is the matrix x1 x2 F[a1, x1; a2, x2] of the first beam, and F' that of the second.

use ndarray::{ArrayView2, s};

use super::beam::Beam;
use super::placed::{PlacedProcess, PlacedScale};
use crate::compute::{CollectVec, MapEach, Matrix, for_each, in_order, report, require_memory};
use crate::error::Result;
use crate::luminosity::scales::{self, PlaneNode};
use crate::process::smooth_step;
use crate::table::{PointRows, Table};

const TASK: &str = "computing cross sections";

/// A process's matrices by bin and level; `None` where they vanish.
type BinMatrices = Vec<Vec<Option<Matrix>>>;

/// The two scatterings, which may be one and the same.
pub type Scatterings<'a> = [&'a PlacedProcess<'a>; 2];

/// In pb² GeV², for scatterings that have at least one level each. The weights of a `polarized` beam
/// are multiplied by their helicities.
pub fn overlap(
    tables: [&Table; 2],
    scatterings @ [one, two]: Scatterings,
    polarized: [bool; 2],
) -> Result<Matrix> {
    let onsets =
        scatterings.map_each(|own| own.levels.iter().map(|level| level.onset).collect_vec());
    let onsets = onsets.refs().map_each(Vec::as_slice);
    let grids = tables.map_each(|table| &table.header.setup.y);
    report(TASK, 0, 4)?;
    // By beam and parton. One process needs its points only once if the partons can trade places.
    let is_symmetric =
        |table: &&Table| table.header.symmetric && table.header.gluons[0] == table.header.gluons[1];
    let is_alike = std::ptr::eq(one, two) && tables.iter().all(is_symmetric);
    let rows_of = |n: usize| {
        let first = tables[n].rows_at(0, &one.demanded(n))?;
        Ok((first, (!is_alike).then(|| tables[n].rows_at(1, &two.demanded(n))).transpose()?))
    };
    let rows = [rows_of(0)?, rows_of(1)?];
    let rows = rows.refs().map_each(|(first, second)| [first, second.as_ref().unwrap_or(first)]);

    report(TASK, 1, 4)?;
    let reduce = |n: usize, beams: &[[&PointRows; 2]]| {
        let [first, second] =
            [0, 1].map_each(|parton| beams.iter().map(|beam| beam[parton]).collect_vec());
        let subgrid = grids[n].locate("y_min", scales::start(grids, onsets))?;
        tables[n].reduced([&first, &second], subgrid)
    };
    let reduced = if tables[0].shares_cells_with(tables[1]) {
        vec![reduce(0, &rows)?]
    } else {
        vec![reduce(0, &rows[..1])?, reduce(1, &rows[1..])?]
    };
    let beams = [&reduced[0], &reduced[reduced.len() - 1]];

    report(TASK, 2, 4)?;
    let project = |parton: usize| {
        let functions = [0, 1].map_each(|n| beams[n].functions(parton, rows[n][parton]));
        projected(scatterings[parton], &functions, polarized)
    };
    let first = project(0)?;
    let second = (!is_alike).then(|| project(1)).transpose()?;
    let weights = [&first, second.as_ref().unwrap_or(&first)];

    report(TASK, 3, 4)?;
    // The sums over x are done, so the Sudakov factor is that of their typical x.
    let along_y =
        [0, 1].map_each(|n| tables[n].header.along_y([one.typical_x(n), two.typical_x(n)]));
    let integrand = |node: &PlaneNode| {
        let [first, second] =
            [0, 1].map_each(|n| summed(weights[n], |level| node.share(onsets[n][level])));
        let [a, b] = [0, 1].map_each(|n| beams[n].core_at(&node.basis(n, along_y[n])));
        traces([&first?, &second?], [a.view(), b.view()])
    };
    let bins = (one.matrices.bins, two.matrices.bins);
    let integral = scales::integrate(grids, onsets, bins, &integrand)?;
    report(TASK, 4, 4)?;
    Ok(integral)
}

/// The same for the subtraction. Its forms go with the smaller scale, so each scale of one
/// process is paired with all higher ones of the other. Its steps in y are smoothed as above,
/// so that their errors cancel in the difference.
pub fn subtraction(
    beams: [&Beam; 2],
    scatterings @ [one, two]: Scatterings,
    polarized: [bool; 2],
    subtraction_scale: Option<f64>,
) -> Result<Matrix> {
    let mut sum = Matrix::zeros((one.matrices.bins, two.matrices.bins));
    let is_sharp = one.matrices.has_exact_scales() && two.matrices.has_exact_scales();
    let weights = |scattering| all_weights(scattering, polarized, &|_, weights| weights);
    let all = [weights(one)?, weights(two)?];
    for (lower, scattering) in scatterings.into_iter().enumerate() {
        let others = &scatterings[1 - lower].levels;
        let term = |number: usize| {
            let own = &scattering.levels[number];
            let share = |other: &PlacedScale| {
                let t = (other.mu / own.mu).ln();
                let is_higher = if is_sharp {
                    f64::from(t > 0.0) + 0.5 * f64::from(t == 0.0)
                } else {
                    smooth_step(t)
                };
                is_higher * scales::integral_of_fixed_order([own.onset, other.onset])
            };
            let shares = others.iter().map(share).collect_vec();
            let mut weights = [
                summed(&all[lower], |level| f64::from(level == number))?,
                summed(&all[1 - lower], |level| shares[level])?,
            ];
            weights.rotate_left(lower);
            let mu = subtraction_scale.unwrap_or(own.mu);
            let [a, b] = [0, 1].map_each(|n| fixed_order(beams[n], n, scatterings, mu));
            traces([&weights[0], &weights[1]], [a?.view(), b?.view()])
        };
        in_order(scattering.levels.len(), 8 * sum.len(), &term, |_, term| sum += term)?;
    }
    Ok(sum)
}

/// π y² x1 x2 F of a beam's fixed-order splitting form, between the nodes of the two scatterings.
fn fixed_order(beam: &Beam, n: usize, [one, two]: Scatterings, mu: f64) -> Result<Matrix> {
    let [rows, columns] = [&one.matrices.nodes[n], &two.matrices.nodes[n]];
    let _memory = require_memory(8 * rows.len() * columns.len())?;
    let mut matrix = Matrix::zeros((rows.len(), columns.len()));
    for (i, first) in one.sides[n].stand_ins.iter().enumerate() {
        for (j, second) in two.sides[n].stand_ins.iter().enumerate() {
            let pairs = first.iter().flat_map(|&a| second.iter().map(move |&b| (a, b)));
            for ((x1, u), (x2, v)) in pairs.filter(|((x1, _), (x2, _))| x1 + x2 < 1.0) {
                let form = beam.splitting_form([x1, x2], mu)?;
                let mut block = matrix.slice_mut(s![i..;rows.x.len(), j..;columns.x.len()]);
                for ((a, b), value) in block.indexed_iter_mut() {
                    *value +=
                        u * v * x1 * x2 * form[rows.partons[a].slot()][columns.partons[b].slot()];
                }
            }
        }
    }
    Ok(matrix)
}

/// A scattering's matrices on the functions that both beams have for its partons.
fn projected(
    scattering: &PlacedProcess,
    functions: &[Matrix; 2],
    polarized: [bool; 2],
) -> Result<BinMatrices> {
    let functions = |n: usize, level: usize| {
        let points = scattering.matrices.nodes[n].len();
        functions[n].slice(s![level * points..(level + 1) * points, ..])
    };
    all_weights(scattering, polarized, &|level, weights| {
        functions(0, level).t().dot(&weights).dot(&functions(1, level))
    })
}

/// `change` gets the place among the levels, and the matrix there.
fn all_weights(
    scattering: &PlacedProcess,
    polarized: [bool; 2],
    change: &(dyn Fn(usize, Matrix) -> Matrix + Sync),
) -> Result<BinMatrices> {
    let PlacedProcess { matrices, levels, .. } = scattering;
    let mut all = vec![Vec::new(); matrices.bins];
    for_each(all.iter_mut().enumerate(), |(bin, own)| {
        for (place, level) in levels.iter().enumerate() {
            let _memory = require_memory(24 * matrices.nodes[0].len() * matrices.nodes[1].len())?;
            let weights = matrices.weights(bin, level.number, polarized);
            own.push(weights.map(|weights| change(place, weights)));
        }
        Ok(())
    })?;
    Ok(all)
}

/// For each bin, the sum over its levels with their shares.
fn summed(weights: &BinMatrices, share: impl Fn(usize) -> f64) -> Result<Vec<Option<Matrix>>> {
    let sizes = weights.iter().filter_map(|levels| levels.iter().flatten().next());
    let _memory = require_memory(8 * sizes.map(Matrix::len).sum::<usize>())?;
    let sum = |levels: &Vec<Option<Matrix>>| {
        let mut sum = None;
        for (level, matrix) in levels.iter().enumerate() {
            if let Some(matrix) = matrix.as_ref().filter(|_| share(level) != 0.0) {
                sum.get_or_insert_with(|| Matrix::zeros(matrix.raw_dim()))
                    .scaled_add(share(level), matrix);
            }
        }
        sum
    };
    Ok(weights.iter().map(sum).collect_vec())
}

/// tr(W1_mᵀ F W2_n F'ᵀ). Each bin needs one product, and a pair of bins only a dot product.
fn traces([first, second]: [&[Option<Matrix>]; 2], [a, b]: [ArrayView2<f64>; 2]) -> Result<Matrix> {
    let (m, n, length) = (first.len(), second.len(), b.nrows() * a.ncols());
    let _memory = require_memory(8 * ((m + n + 2) * length + m * n))?;
    let stacked = |weights: &[Option<Matrix>], product: &dyn Fn(&Matrix) -> Matrix| {
        let mut rows = Matrix::zeros((weights.len(), length));
        for (mut row, weights) in rows.rows_mut().into_iter().zip(weights) {
            if let Some(weights) = weights {
                row.assign(&product(weights).flatten());
            }
        }
        rows
    };
    let left = stacked(first, &|weights| weights.t().dot(&a));
    let right = stacked(second, &|weights| b.dot(&weights.t()));
    Ok(left.dot(&right.t()))
}
