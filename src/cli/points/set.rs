//! Many points in little memory: only a file's own numbers are stored.

use std::ops::Index;

use super::Column::{self, Mu1, Mu2, Nf1, Nf2, Parton1, Parton2, X1, X1b, X2, X2b, Y, YMin};
use super::{MAX_POINTS, NAMES, Scan};
use crate::cli::require_at_most;
use crate::collision::CollisionSettings;
use crate::compute::MapEach;
use crate::error::{Error, Result, error};
use crate::qcd::PartonId;
use crate::study::{Queries, Query};

/// A number for each column: NaN if there is none, and the PDG id for a parton.
pub struct Point([f64; NAMES.len()]);

impl Point {
    fn or(&self, column: Column, default: f64) -> f64 {
        if self[column].is_nan() { default } else { self[column] }
    }

    /// Gluons unless given.
    pub fn pair(&self) -> [PartonId; 2] {
        let pids = [self.or(Parton1, 0.0), self.or(Parton2, 0.0)];
        pids.map_each(|pid| PartonId::from_pid(pid as i32).expect("checked when read"))
    }
}

impl Index<Column> for Point {
    type Output = f64;

    fn index(&self, column: Column) -> &f64 {
        &self.0[column as usize]
    }
}

/// The rows of a file.
#[derive(Default)]
pub struct FileRows {
    pub columns: Vec<Column>,
    /// By row and column.
    pub values: Vec<f64>,
    /// The line of each row.
    pub lines: Vec<u32>,
}

impl FileRows {
    /// Makes room for the values of one more.
    pub fn start(&mut self, line: u32) -> Result<()> {
        if self.lines.len() == self.lines.capacity() {
            let more = 1024 + self.lines.len() / 8;
            reserve(&mut self.lines, more)?;
            reserve(&mut self.values, more * self.columns.len())?;
        }
        self.lines.push(line);
        Ok(())
    }
}

/// Fails where a plain allocation would end the process.
fn reserve<T>(list: &mut Vec<T>, more: usize) -> Result<()> {
    // Small allocations must still succeed afterwards.
    let margin = || Vec::<u8>::new().try_reserve_exact(16 << 20);
    let reserved = list.try_reserve_exact(more).and_then(|()| std::hint::black_box(margin()));
    reserved.map_err(|_| {
        error!(Memory, "out of memory: give fewer points at a time, or raise ulimit -v")
    })
}

/// Each row with each combination of the scans' values; the last scan runs fastest.
pub struct Points {
    rows: FileRows,
    scans: Vec<Scan>,
    count: usize,
}

impl Points {
    pub fn new(scans: &[Scan]) -> Result<Self> {
        Self::with_rows(FileRows::default(), scans.to_vec())
    }

    pub(super) fn with_rows(rows: FileRows, scans: Vec<Scan>) -> Result<Self> {
        let sizes = scans.iter().map(|scan| scan.values.len());
        let count = sizes.fold(rows.lines.len().max(1), usize::saturating_mul);
        require_at_most(MAX_POINTS, count, "points")?;
        Ok(Self { rows, scans, count })
    }

    /// At least 1.
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn get(&self, mut index: usize) -> Point {
        let mut point = [f64::NAN; NAMES.len()];
        let mut fill = |columns: &[Column], values: &[f64]| {
            columns.iter().zip(values).for_each(|(&column, &value)| point[column as usize] = value);
        };
        for Scan { columns, values } in self.scans.iter().rev() {
            fill(columns, &values[index % values.len()]);
            index /= values.len();
        }
        fill(&self.rows.columns, &self.rows.values[index * self.rows.columns.len()..]);
        Point(point)
    }

    pub fn iter(&self) -> impl Iterator<Item = Point> {
        (0..self.count).map(|index| self.get(index))
    }

    /// For integrals over y, `settings` give the y_min of those points that have none.
    pub fn queries(&self, settings: Option<CollisionSettings>) -> Queries<'_> {
        Queries::new(self.count, move |i| {
            let at = self.get(i);
            let x = [at[X1], at[X2], at.or(X1b, at[X1]), at.or(X2b, at[X2])];
            let mu = [at[Mu1], at[Mu2]];
            let y = settings.map_or(at[Y], |settings| at.or(YMin, settings.y_min_at(mu)));
            let nf = [at[Nf1], at[Nf2]].map_each(|nf| (!nf.is_nan()).then_some(nf as usize));
            Query { pair: at.pair(), x, y, mu, nf }
        })
    }

    /// Names the line of a point, in place of its number.
    pub fn blame(&self, error: Error) -> Error {
        let Some(index) = error.point().filter(|&index| index < self.count) else { return error };
        match self.rows.lines.get(index * self.rows.lines.len() / self.count) {
            Some(line) => error.without_point().within(format_args!("line {line} of the points")),
            None => error.without_point(),
        }
    }
}
