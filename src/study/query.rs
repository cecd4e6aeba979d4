//! The points at which values are wanted.

use std::rc::Rc;

use super::band::Variant;
use crate::compute::{CollectVec, MapEach, for_each, report, require_memory, step, threads};
use crate::error::Result;
use crate::qcd::{Parton, PartonId, Scale};
use crate::table::Table;

/// One point of a DPD, of its integral over y, or of a luminosity.
#[derive(Clone, Copy, Debug)]
pub struct Query {
    /// The partons. A luminosity has its own.
    pub pair: [PartonId; 2],
    /// x1 and x2, and for a luminosity those of the second beam.
    pub x: [f64; 4],
    /// The distance, or where the integral over it starts.
    pub y: f64,
    /// The scale of each parton.
    pub mu: [f64; 2],
    /// The flavours of each parton, in place of the table's.
    pub nf: [Option<usize>; 2],
}

impl Query {
    /// What to ask for, of a DPD with the gluons of [`Query::pids`].
    pub fn partons(&self) -> [Parton; 2] {
        self.pair.map_each(PartonId::parton)
    }

    /// For [`Table::for_pids`].
    pub fn pids(&self) -> [[i32; 2]; 1] {
        [self.pair.map_each(PartonId::pid)]
    }

    /// The scales with their flavours, in the DPD of this table.
    pub fn scales(&self, table: &Table) -> [Scale; 2] {
        let theory = &table.setup().theory;
        [0, 1].map_each(|n| theory.scale_with(self.mu[n], self.nf[n].or(table.fixed_nf())))
    }
}

/// Many points that take no memory, since a function gives each by its number. An error at one of
/// them has that number as its [`Error::point`](crate::Error::point).
#[derive(Clone)]
pub struct Queries<'a> {
    count: usize,
    get: Rc<dyn Fn(usize) -> Query + 'a>,
}

impl<'a> Queries<'a> {
    /// `get` is asked for each number below `count`, several times.
    pub fn new(count: usize, get: impl Fn(usize) -> Query + 'a) -> Self {
        Self { count, get: Rc::new(get) }
    }

    /// The same points with the scales and y_min of a variant.
    pub fn varied(&self, variant: &Variant) -> Self {
        let Variant { scale_factors: [k1, k2], y_min_factor, .. } = *variant;
        self.changed(move |query| Query {
            mu: [k1 * query.mu[0], k2 * query.mu[1]],
            y: y_min_factor * query.y,
            ..query
        })
    }

    pub(crate) fn changed(&self, change: impl Fn(Query) -> Query + 'a) -> Self {
        let get = self.get.clone();
        Self::new(self.count, move |i| change(get(i)))
    }

    pub(crate) fn count(&self) -> usize {
        self.count
    }

    pub(crate) fn get(&self, i: usize) -> Query {
        (self.get)(i)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Query> {
        (0..self.count).map(&*self.get)
    }

    /// A list with this value for every point.
    pub(crate) fn filled<T: Clone>(&self, value: T) -> Result<Vec<T>> {
        let _memory = require_memory(self.count.saturating_mul(size_of::<T>()))?;
        Ok(vec![value; self.count])
    }

    /// The answer to each in turn, with progress reports.
    pub(crate) fn answer<T>(&self, value: impl Fn(&Query) -> Result<T>) -> Result<Vec<T>> {
        let memory = require_memory(self.count.saturating_mul(size_of::<T>()))?;
        let mut values = Vec::with_capacity(self.count);
        drop(memory);
        for (i, query) in self.iter().enumerate() {
            let found = step("evaluating", i, self.count, || value(&query));
            values.push(found.map_err(|error| error.at_point(i))?);
        }
        Ok(values)
    }

    /// The same on the library's threads, for answers that take milliseconds each. `value` gets
    /// the point's number too.
    pub(crate) fn answer_on_threads<T: Clone + Default + Send>(
        &self,
        value: impl Fn(usize, &Query) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let (mut values, at_once) = (self.filled(T::default())?, 16 * threads());
        for (first, values) in (0..).step_by(at_once).zip(values.chunks_mut(at_once)) {
            let queries = (first..first + values.len()).map(&*self.get).collect_vec();
            let answer = |(i, found): (usize, &mut T)| {
                *found =
                    value(first + i, &queries[i]).map_err(|error| error.at_point(first + i))?;
                Ok(())
            };
            report("evaluating", first, self.count)?;
            for_each(values.iter_mut().enumerate(), answer)?;
        }
        report("evaluating", 1, 1).map(|()| values)
    }
}
