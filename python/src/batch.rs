//! Many points in one call.

use std::collections::BTreeMap;

use chebdpd::bindings::Distribution;
use chebdpd::bindings::fill_with;
use chebdpd::{Channels, Error, Estimate, Parton, Result};
use numpy::{PyReadonlyArray1, PyReadwriteArray1};
use pyo3::prelude::*;

use crate::call::call;
use crate::plain::{viewed, whole};

/// Points per task for a thread, by what one costs: a microsecond, tens of them, or more.
pub const QUICK: usize = 2048;
pub const MEDIUM: usize = 32;
pub const SLOW: usize = 1;

/// A flat array for each argument, and one for the results.
#[derive(FromPyObject)]
pub struct Batch<'py>(Vec<PyReadonlyArray1<'py, f64>>, PyReadwriteArray1<'py, f64>);

impl Batch<'_> {
    /// Hands `N` arguments and the results to `body`, without the GIL.
    pub fn run<const N: usize>(
        mut self,
        body: impl FnOnce([&[f64]; N], &mut [f64]) -> Result<()> + Send,
    ) -> PyResult<()> {
        let columns = slices(&self.0)?;
        let (py, out) = (self.1.py(), self.1.as_slice_mut()?);
        call(py, || body(columns.try_into().expect("an array for each argument"), out))
    }

    /// `W` results for each point, from a function of the arguments and the point's number.
    pub fn each<const N: usize, const W: usize>(
        self,
        task: usize,
        value: impl Fn([&[f64]; N], usize) -> Result<[f64; W]> + Send + Sync,
    ) -> PyResult<()> {
        self.run(|columns, out| {
            // With `dyn`, the loop is compiled once for each `W`, and not once for each caller.
            let value: &(dyn Fn(usize) -> Result<[f64; W]> + Sync) = &|i| value(columns, i);
            fill_with(out.as_chunks_mut().0, task, value)
        })
    }

    /// As [`Batch::each`], where all arguments are single numbers.
    pub fn map<const N: usize, const W: usize>(
        self,
        task: usize,
        value: impl Fn([f64; N]) -> Result<[f64; W]> + Send + Sync,
    ) -> PyResult<()> {
        self.each(task, |columns, i| value(columns.map(|column| column[i])))
    }
}

fn slices<'a>(arrays: &'a [PyReadonlyArray1<'_, f64>]) -> PyResult<Vec<&'a [f64]>> {
    arrays.iter().map(|array| Ok(array.as_slice()?)).collect()
}

pub fn fours(flat: &[f64]) -> &[[f64; 4]] {
    flat.as_chunks().0
}

pub fn matrices(flat: &[f64]) -> &[Channels] {
    flat.as_chunks().0.as_chunks().0
}

pub fn numbers(estimate: Estimate) -> [f64; 2] {
    [estimate.value, estimate.error]
}

/// Has `many` fill in estimates, and lays them out as pairs of numbers.
pub fn estimates(out: &mut [f64], many: impl FnOnce(&mut [Estimate]) -> Result<()>) -> Result<()> {
    let mut found = vec![Estimate::default(); out.len() / 2];
    many(&mut found)?;
    out.as_chunks_mut().0.iter_mut().zip(found).for_each(|(to, from)| *to = numbers(from));
    Ok(())
}

/// Whether all points have the same ids.
pub fn alike<T: PartialEq>(pids: &[T]) -> bool {
    pids.iter().all(|pid| *pid == pids[0])
}

/// The points of each flavour pair, in the order in which the pairs first occur.
fn places_of_pairs(first: &[f64], second: &[f64]) -> Vec<Vec<usize>> {
    let mut groups: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for i in 0..first.len() {
        groups.entry(whole([first[i], second[i]])).or_default().push(i);
    }
    let mut groups: Vec<_> = groups.into_values().collect();
    groups.sort();
    groups
}

/// Sends the points of each flavour pair through `many`, which takes one pair.
pub fn by_pair<T: Distribution, const N: usize>(
    own: &T,
    [first, second]: [&[f64]; 2],
    points: [&[f64]; N],
    out: &mut [f64],
    many: impl Fn(&T, [Parton; 2], [&[f64]; N], &mut [f64]) -> Result<()> + Sync,
) -> Result<()> {
    let view = |i: usize| viewed(own, [first[i], second[i]]).map_err(|error| error.at_point(i));
    if alike(first) && alike(second) {
        let (view, pair) = view(0)?;
        return many(&view, pair, points, out);
    }
    let mut failures = Vec::new();
    for places in places_of_pairs(first, second) {
        let (view, pair) = view(places[0])?;
        let gathered = points.map(|column| places.iter().map(|&i| column[i]).collect::<Vec<_>>());
        let mut values = vec![0.0; places.len()];
        if let Err(error) = many(&view, pair, gathered.each_ref().map(Vec::as_slice), &mut values) {
            let Some(point) = error.point() else { return Err(error) };
            failures.push(error.at_point(places[point]));
        }
        places.into_iter().zip(values).for_each(|(i, value)| out[i] = value);
    }
    failures.into_iter().min_by_key(Error::point).map_or(Ok(()), Err)
}
