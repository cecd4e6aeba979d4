//! Values at points: by exact evolution with an error estimate, or from a table without one.

use std::collections::BTreeMap;

use chebdpd::{Dpd, Estimate, Parton, Result, Scale, Table};

use crate::cli::input::Beam;
use crate::cli::output::tell;
use crate::cli::points::Column::{X1, X2, Y};
use crate::cli::points::Point;
use crate::cli::progress;

/// With more pairs of scales than this, a table is faster than evolving to each.
pub const MAX_EXACT: usize = 100;
/// Beyond this x1 + x2, accuracy falls quickly.
const LARGE_X: f64 = 0.8;
/// The relative error from which a result is flagged.
const TOLERANCE: f64 = 0.01;

#[derive(Clone, Copy, Default)]
pub struct Value {
    pub value: f64,
    pub error: Option<f64>,
}

impl From<Estimate> for Value {
    fn from(Estimate { value, error }: Estimate) -> Self {
        Self { value, error: Some(error) }
    }
}

impl Value {
    pub fn is_worse_than(self, tolerance: f64) -> bool {
        self.error.is_some_and(|error| error > tolerance * self.value.abs())
    }

    /// Why not to rely on it, if its momentum fractions add up to `x`.
    pub fn warning(self, x: f64) -> &'static str {
        if self.is_worse_than(TOLERANCE) {
            "unreliable"
        } else if x > LARGE_X && x < 1.0 {
            "large_x"
        } else {
            ""
        }
    }
}

pub fn note_extrapolation(source: &Beam, points: &[Point]) {
    let lowest = points.iter().flat_map(Point::mu).fold(f64::INFINITY, f64::min);
    if let Some(mu0) = source.mu0().filter(|&mu0| lowest < mu0) {
        tell(format_args!(
            "note: below mu0 = {mu0} GeV the input is evolved backwards, out of the range of its fit"
        ));
    }
}

pub fn scales(source: &Beam, point: &Point) -> [Scale; 2] {
    [0, 1].map(|n| source.scale(point.mu()[n], point.nf()[n]))
}

/// The points' indices, in groups that share their scales.
pub struct Groups(Vec<Vec<usize>>);

impl Groups {
    pub fn new(source: &Beam, points: &[Point]) -> Self {
        let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (i, point) in points.iter().enumerate() {
            let key = scales(source, point).map(|scale| (scale.mu.to_bits(), scale.nf));
            groups.entry(key).or_default().push(i);
        }
        Self(groups.into_values().collect())
    }

    pub fn are_many(&self) -> bool {
        self.0.len() > MAX_EXACT
    }

    /// `evolve` prepares for a group of points, and `value` then answers for each.
    pub fn each<Evolved, T: Clone + Default>(
        &self,
        points: &[Point],
        evolve: impl Fn(&[usize]) -> Result<Evolved>,
        value: impl Fn(&Evolved, &Point) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut values = vec![T::default(); points.len()];
        for (done, group) in self.0.iter().enumerate() {
            progress::show("evolving", done as f64 / self.0.len() as f64);
            let evolved = evolve(group).map_err(|error| points[group[0]].blame(error))?;
            for &i in group {
                values[i] = value(&evolved, &points[i]).map_err(|error| points[i].blame(error))?;
            }
        }
        Ok(values)
    }
}

/// Evolves only what these pairs need.
pub fn evolve_for(
    dpd: &Dpd,
    scales: [Scale; 2],
    pairs: impl Iterator<Item = [Parton; 2]>,
) -> Result<Dpd> {
    let mut used = [Vec::new(), Vec::new()];
    for (side, parton) in pairs.flat_map(|pair| pair.into_iter().enumerate()) {
        if !used[side].contains(&parton) {
            used[side].push(parton);
        }
    }
    dpd.evolve_selected(scales, [&used[0], &used[1]])
}

/// A table that covers the points, if all have their flavours by one rule.
pub fn table_for(source: &Beam, points: &[Point]) -> Result<Option<Table>> {
    let nf = points[0].nf()[0];
    let usual =
        |point: &Point| point.mu().map(|mu| source.scale(mu, None)) == scales(source, point);
    let nf = match nf {
        _ if points.iter().all(usual) => source.nf,
        Some(_) if points.iter().all(|point| point.nf() == [nf; 2]) => nf,
        _ => return Ok(None),
    };
    let (theory, mut range) = (source.dpd.setup().theory, [f64::INFINITY, 0.0]);
    for (point, mu) in points.iter().flat_map(|point| point.mu().map(|mu| (point, mu))) {
        if mu < range[0] || mu > range[1] {
            theory.alphas(theory.scale_with(mu, nf)).map_err(|error| point.blame(error))?;
            range = [mu.min(range[0]), mu.max(range[1])];
        }
    }
    let [low, high] = source.table.mu_range();
    if nf == source.nf && low <= range[0] && range[1] <= high {
        return Ok(Some(source.table.clone()));
    }
    let table = Table::new(&source.dpd, range, nf)?;
    table.set_budget(source.table.budget())?;
    Ok(Some(table))
}

/// Answers for each point in turn, with a progress bar.
pub fn look_up<T>(points: &[Point], value: impl Fn(&Point) -> Result<T>) -> Result<Vec<T>> {
    let one = |(i, point): (usize, &Point)| {
        if i % points.len().div_ceil(100) == 0 {
            progress::show("looking up", i as f64 / points.len() as f64);
        }
        value(point).map_err(|error| point.blame(error))
    };
    points.iter().enumerate().map(one).collect()
}

/// x1 x2 F
pub fn xxf(source: &Beam, points: &[Point], exact: bool) -> Result<Vec<Value>> {
    let groups = Groups::new(source, points);
    if groups.are_many()
        && !exact
        && let Some(table) = table_for(source, points)?
    {
        return look_up(points, |p| {
            Ok(Value { value: table.xxf(p.pair(), p[X1], p[X2], p[Y], p.mu())?, error: None })
        });
    }
    let evolve = |group: &[usize]| {
        let pairs = group.iter().map(|&i| points[i].pair());
        evolve_for(&source.dpd, scales(source, &points[group[0]]), pairs)
    };
    groups.each(points, evolve, |dpd, p| Ok(dpd.xxf_estimate(p.pair(), p[X1], p[X2], p[Y])?.into()))
}
