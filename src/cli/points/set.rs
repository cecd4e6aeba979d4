//! Many points in little memory: only a file's own numbers are stored.

use super::Column::{self, X1, X1b, X2, X2b};
use super::{MAX_POINTS, Point, Scan};
use crate::cli::require_at_most;
use crate::error::{Result, error};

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
        let mut point = Point::EMPTY;
        for Scan { columns, values } in self.scans.iter().rev() {
            let step = values[index % values.len()];
            columns.iter().zip(step).for_each(|(&column, value)| point[column] = value);
            index /= values.len();
        }
        let FileRows { columns, values, lines } = &self.rows;
        let row = columns.iter().zip(&values[index * columns.len()..]);
        row.for_each(|(&column, &value)| point[column] = value);
        point.line = lines.get(index).copied();

        for (column, default) in [(X1b, point[X1]), (X2b, point[X2])] {
            point[column] = point.get(column).unwrap_or(default);
        }
        point
    }

    pub fn iter(&self) -> impl Iterator<Item = Point> {
        (0..self.count).map(|index| self.get(index))
    }
}
