//! Going through points with each beam's DPD at their scales: by exact evolution, or from a table.

use std::collections::HashSet;

use super::evaluate::Evaluation;
use super::query::{Queries, Query};
use crate::compute::{MapEach, step};
use crate::dpd::Dpd;
use crate::error::{Result, ensure};
use crate::qcd::{Parton, Scale};
use crate::table::Table;

/// With more pairs of scales than this, a table is faster than evolving to each.
pub const MAX_EXACT: usize = 100;

/// What gives each beam's DPD at the scales of a point.
pub enum AtScales {
    Evolved(Vec<Dpd>),
    Tabled(Vec<Table>),
}

/// The value at each point. `pairs` tells which flavours a point needs in a beam, and `exact`
/// whether to evolve however many pairs of scales there are.
pub fn sweep(
    beams: &[Table],
    queries: &Queries,
    exact: bool,
    pairs: &dyn Fn(&Query, usize) -> Vec<[Parton; 2]>,
    value: &dyn Fn(&AtScales, &Query) -> Result<Evaluation>,
) -> Result<Vec<Evaluation>> {
    if beams.iter().any(Table::is_compact) || (!exact && has_many_scales(queries)) {
        let tables = beams.iter().map(|beam| table_for(beam, queries, None));
        if let Some(tables) = tables.collect::<Result<_>>()? {
            let tables = AtScales::Tabled(tables);
            return queries.answer(|query| value(&tables, query));
        }
    }
    let mut values = queries.filled(Evaluation::default())?;
    let mut order = queries.filled(0)?;
    order.iter_mut().enumerate().for_each(|(i, place)| *place = i);
    let key = |i: &usize| scale_key(&queries.get(*i));
    order.sort_unstable_by_key(key);
    let mut done = 0;
    for group in order.chunk_by_mut(|a, b| key(a) == key(b)) {
        group.sort_unstable();
        let evolve = |(n, beam): (usize, &Table)| {
            let needed = group.iter().flat_map(|&i| pairs(&queries.get(i), n));
            evolve_for(&beam.dpd(), queries.get(group[0]).scales(beam), needed)
        };
        let evolve_all = || beams.iter().enumerate().map(evolve).collect();
        let dpds = step("evaluating", done, queries.count(), evolve_all);
        let dpds = AtScales::Evolved(dpds.map_err(|error| error.at_point(group[0]))?);
        for &i in &*group {
            let found = step("evaluating", done, queries.count(), || value(&dpds, &queries.get(i)));
            values[i] = found.map_err(|error| error.at_point(i))?;
            done += 1;
        }
    }
    Ok(values)
}

fn has_many_scales(queries: &Queries) -> bool {
    let mut seen = HashSet::new();
    queries.iter().any(|query| seen.insert(scale_key(&query)) && seen.len() > MAX_EXACT)
}

fn scale_key(query: &Query) -> ([u64; 2], [Option<usize>; 2]) {
    (query.mu.map_each(f64::to_bits), query.nf)
}

/// Evolves only what these pairs need.
pub fn evolve_for(
    dpd: &Dpd,
    scales: [Scale; 2],
    pairs: impl IntoIterator<Item = [Parton; 2]>,
) -> Result<Dpd> {
    let mut used = [Vec::new(), Vec::new()];
    for (side, parton) in pairs.into_iter().flat_map(|pair| pair.into_iter().enumerate()) {
        if !used[side].contains(&parton) {
            used[side].push(parton);
        }
    }
    dpd.evolve_selected(scales, [&used[0], &used[1]])
}

/// A table of the same DPD that covers the points and a `further` scale, if all points have their
/// flavours by one rule.
pub fn table_for(table: &Table, queries: &Queries, further: Option<f64>) -> Result<Option<Table>> {
    let has_own_flavors = queries
        .iter()
        .all(|query| query.scales(table) == Query { nf: [None; 2], ..query }.scales(table));
    if table.is_compact() || queries.count() == 0 {
        let cause = "a compact table has its own flavours, which nf cannot change";
        ensure!(has_own_flavors, Argument, "{cause}");
        return Ok(Some(table.clone()));
    }
    let nf = if has_own_flavors { table.fixed_nf() } else { queries.get(0).nf[0] };
    if !has_own_flavors && queries.iter().any(|query| query.nf != [nf; 2]) {
        return Ok(None);
    }
    let theory = &table.setup().theory;
    let [mut low, mut high] = further.map_or([f64::INFINITY, 0.0], |mu| [mu; 2]);
    for (i, mu) in queries.iter().flat_map(|query| query.mu).enumerate() {
        if mu < low || mu > high {
            theory.alphas(theory.scale_with(mu, nf)).map_err(|error| error.at_point(i / 2))?;
            [low, high] = [mu.min(low), mu.max(high)];
        }
    }
    if nf == table.fixed_nf() && table.mu_range()[0] <= low && high <= table.mu_range()[1] {
        return Ok(Some(table.clone()));
    }
    // A table needs a range, also for one scale.
    table_over(table, [low, high.max(1.01 * low)], nf).map(Some)
}

/// A table with the same DPD, tolerance and budget, for other scales or flavours.
pub fn table_over(table: &Table, mu_range: [f64; 2], nf: Option<usize>) -> Result<Table> {
    let other = Table::new(&whole_dpd(table)?, mu_range, nf)?.with_tolerance(table.tolerance())?;
    other.set_budget(table.budget())?;
    Ok(other)
}

/// For what needs all flavours at any scale.
pub fn whole_dpd(table: &Table) -> Result<Dpd> {
    let cause = "a compact table has left its DPD behind: give its card instead";
    ensure!(!table.is_compact(), Argument, "{cause}");
    Ok(table.dpd())
}
