//! Going through points with a DPD at their scales: by exact evolution, or from a table.

use std::collections::BTreeSet;

use crate::cli::input::Beam;
use crate::cli::points::{Point, Points};
use crate::cli::progress;
use crate::dpd::Dpd;
use crate::error::{Result, error};
use crate::qcd::{Parton, Scale};
use crate::table::Table;

/// With more pairs of scales than this, a table is faster than evolving to each.
pub const MAX_EXACT: usize = 100;

/// One DPD for each beam, ready for a point's scales.
pub enum Ready<const N: usize> {
    Evolved([Dpd; N]),
    Tables([Table; N]),
}

pub struct Sweep<'a, const N: usize> {
    pub beams: [&'a Beam; N],
    pub points: &'a Points,
    /// Whether to evolve however many pairs of scales there are.
    pub exact: bool,
}

impl<const N: usize> Sweep<'_, N> {
    /// `pairs` tells which flavours a point needs in a beam.
    pub fn each<T: Clone + Default, Pairs: IntoIterator<Item = [Parton; 2]>>(
        &self,
        pairs: impl Fn(&Point, usize) -> Pairs,
        value: impl Fn(&Ready<N>, &Point) -> Result<T>,
    ) -> Result<Vec<T>> {
        let (points, mut done) = (self.points, 0);
        if let Some(tables) = self.tables()? {
            let ready = Ready::Tables(tables);
            return points.map(|point| value(&ready, point));
        }
        let mut values = points.filled(T::default())?;
        let mut answer = |ready: &Ready<N>, i: usize| {
            let point = points.get(i);
            let found = progress::step("evaluating", done, points.count(), || value(ready, &point));
            (values[i], done) = (found.map_err(|error| point.blame(error))?, done + 1);
            Ok(())
        };
        let mut order: Vec<u32> = points.list(1)?;
        order.extend(0..points.count() as u32);
        let key = |i: &u32| scale_key(&points.get(*i as usize));
        order.sort_unstable_by_key(key);
        let mut before = 0;
        for group in order.chunk_by_mut(|a, b| key(a) == key(b)) {
            group.sort_unstable();
            let first = points.get(group[0] as usize);
            let evolved = progress::step("evaluating", before, points.count(), || {
                try_array(|n| {
                    let needed = group.iter().flat_map(|&i| pairs(&points.get(i as usize), n));
                    evolve_for(&self.beams[n].dpd, self.beams[n].scales(&first), needed)
                })
            });
            let ready = Ready::Evolved(evolved.map_err(|error| first.blame(error))?);
            group.iter().try_for_each(|&i| answer(&ready, i as usize))?;
            before += group.len();
        }
        Ok(values)
    }

    fn tables(&self) -> Result<Option<[Table; N]>> {
        let mut seen = BTreeSet::new();
        let are_many = |point: Point| seen.insert(scale_key(&point)) && seen.len() > MAX_EXACT;
        let has_no_dpd = self.beams.iter().any(|beam| beam.table.is_compact());
        if !has_no_dpd && (self.exact || !self.points.iter().any(are_many)) {
            return Ok(None);
        }
        let tables: [_; N] = try_array(|n| table_for(self.beams[n], self.points))?;
        Ok(try_array(|n| tables[n].clone().ok_or(())).ok())
    }
}

fn scale_key(point: &Point) -> ([u64; 2], [Option<usize>; 2]) {
    (point.mu().map(f64::to_bits), point.nf())
}

pub fn try_array<T, E, const N: usize>(
    make: impl FnMut(usize) -> std::result::Result<T, E>,
) -> std::result::Result<[T; N], E> {
    let items = (0..N).map(make).collect::<std::result::Result<Vec<_>, _>>()?;
    Ok(items.try_into().ok().expect("N items"))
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
pub fn table_for(beam: &Beam, points: &Points) -> Result<Option<Table>> {
    let nf = points.get(0).nf()[0];
    let usual = |point: Point| point.mu().map(|mu| beam.scale(mu, None)) == beam.scales(&point);
    if beam.table.is_compact() {
        let own =
            || error!(Argument, "a compact table has its own flavours, which nf cannot change");
        return points.iter().all(usual).then(|| Some(beam.table.clone())).ok_or_else(own);
    }
    let nf = match nf {
        _ if points.iter().all(usual) => beam.nf,
        Some(_) if points.iter().all(|point| point.nf() == [nf; 2]) => nf,
        _ => return Ok(None),
    };
    let (theory, mut range) = (beam.dpd.setup().theory, [f64::INFINITY, 0.0]);
    for (point, mu) in points.iter().flat_map(|point| point.mu().map(|mu| (point, mu))) {
        if mu < range[0] || mu > range[1] {
            theory.alphas(theory.scale_with(mu, nf)).map_err(|error| point.blame(error))?;
            range = [mu.min(range[0]), mu.max(range[1])];
        }
    }
    let [low, high] = beam.table.mu_range();
    if nf == beam.nf && low <= range[0] && range[1] <= high {
        return Ok(Some(beam.table.clone()));
    }
    // A table needs a range, also for one scale.
    beam.table_over([range[0], range[1].max(1.01 * range[0])], nf).map(Some)
}
