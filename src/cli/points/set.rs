//! Many points in little memory: only a file's own numbers are stored.

use std::rc::Rc;

use super::Column::{self, Mu1, Mu2, X1, X1b, X2, X2b, YMin};
use super::{MAX_POINTS, Point, Scan};
use crate::cli::progress;
use crate::collision::CollisionSettings;
use crate::error::{Error, ErrorKind, Result, error};
use crate::qcd::B0;

/// The rows of a file.
#[derive(Default)]
pub struct Rows {
    pub columns: Vec<Column>,
    /// By row and column.
    pub values: Vec<f64>,
    /// 0 for a row that is from no file.
    pub lines: Vec<u32>,
}

impl Rows {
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
    list.try_reserve_exact(more).and_then(|()| std::hint::black_box(margin())).map_err(|_| {
        Error::new(
            ErrorKind::Memory,
            "out of memory: give fewer points at a time, or raise ulimit -v",
        )
    })
}

/// Each row with each combination of the scans' values; the last scan runs fastest.
#[derive(Clone)]
pub struct Points {
    rows: Rc<Rows>,
    scans: Vec<Scan>,
    /// Each point is multiplied by these, after it got its defaults.
    factors: Vec<(Column, f64)>,
    has_round_scales: bool,
    cutoff: CollisionSettings,
    count: usize,
}

impl Points {
    pub fn new(scans: &[Scan]) -> Result<Self> {
        Self::with_rows(Rows::default(), scans.to_vec())
    }

    pub(super) fn with_rows(rows: Rows, scans: Vec<Scan>) -> Result<Self> {
        let sizes = scans.iter().map(|scan| scan.values.len());
        let count = sizes.fold(rows.lines.len().max(1), usize::saturating_mul);
        if count > MAX_POINTS {
            return Err(error!(Argument, "these are {count} points; the limit is {MAX_POINTS}"));
        }
        Ok(Self {
            rows: Rc::new(rows),
            scans,
            factors: Vec::new(),
            has_round_scales: false,
            cutoff: CollisionSettings::default(),
            count,
        })
    }

    pub fn of(points: &[Point]) -> Self {
        let values = points.iter().flat_map(|point| point.values).collect();
        let lines = vec![0; points.len()];
        let rows = Rows { columns: Column::ALL.into(), values, lines };
        Self::with_rows(rows, Vec::new()).expect("few points")
    }

    /// With another rule for those that have no y_min.
    pub fn with_cutoff(self, cutoff: CollisionSettings) -> Self {
        Self { cutoff, ..self }
    }

    /// The same points with some columns multiplied.
    pub fn times(&self, factors: &[(Column, f64)]) -> Self {
        Self { factors: factors.into(), ..self.clone() }
    }

    /// The same points with each scale raised to a power of 2, but with their own y_min.
    pub fn at_round_scales(&self) -> Self {
        Self { has_round_scales: true, ..self.clone() }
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
        let Rows { columns, values, lines } = &*self.rows;
        let row = columns.iter().zip(&values[index * columns.len()..]);
        row.for_each(|(&column, &value)| point[column] = value);
        point.line = lines.get(index).copied().filter(|&line| line > 0);

        let nu = self.cutoff.nu_factor * point[Mu1].min(point[Mu2]);
        let y_min = self.cutoff.y_min.unwrap_or(B0 / nu);
        for (column, default) in [(X1b, point[X1]), (X2b, point[X2]), (YMin, y_min)] {
            point[column] = point.get(column).unwrap_or(default);
        }
        self.factors.iter().for_each(|&(column, factor)| point[column] *= factor);
        if self.has_round_scales {
            [point[Mu1], point[Mu2]] = point.mu().map(|mu| mu.log2().ceil().exp2());
        }
        point
    }

    pub fn iter(&self) -> impl Iterator<Item = Point> {
        (0..self.count).map(|index| self.get(index))
    }

    /// Answers for each in turn, with a progress bar.
    pub fn map<T>(&self, value: impl Fn(&Point) -> Result<T>) -> Result<Vec<T>> {
        let mut values = self.list(1)?;
        for (done, point) in self.iter().enumerate() {
            let found = progress::step("evaluating", done, self.count, || value(&point));
            values.push(found.map_err(|error| point.blame(error))?);
        }
        Ok(values)
    }

    /// An empty list with room for `each` items for every point.
    pub fn list<T>(&self, each: usize) -> Result<Vec<T>> {
        let mut list = Vec::new();
        reserve(&mut list, each * self.count)?;
        Ok(list)
    }

    /// A list with this value for every point.
    pub fn filled<T: Clone>(&self, value: T) -> Result<Vec<T>> {
        let mut list = self.list(1)?;
        list.resize(self.count, value);
        Ok(list)
    }
}
