//! Points: every combination of the values of some flags, with the rows of a file.

mod comments;
mod fields;
mod file;
pub mod flags;
mod header;
mod lines;
mod names;
mod set;

use std::io::{IsTerminal, stdin};
use std::ops::{Index, IndexMut};
use std::path::Path;
use std::rc::Rc;

use crate::error::{Error, Result, ensure, error};
use crate::qcd::PartonId;
use Column::{Mu1, Mu2, Nf1, Nf2, Parton1, Parton2, X1, X1b, X2, X2b, Y, YMin};
use set::FileRows;
pub use set::Points;

const MAX_POINTS: usize = 5_000_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    Parton1,
    Parton2,
    X1,
    X2,
    /// x1 in the second beam.
    X1b,
    X2b,
    Y,
    YMin,
    Mu1,
    Mu2,
    Nf1,
    Nf2,
}

const NAMES: [&str; 12] =
    ["parton1", "parton2", "x1", "x2", "x1b", "x2b", "y", "y_min", "mu1", "mu2", "nf1", "nf2"];

impl Column {
    pub fn name(self) -> &'static str {
        NAMES[self as usize]
    }
}

/// What a command reads.
pub struct PointLayout {
    /// In the order in which a file without a header has them.
    pub required: &'static [Column],
    pub optional: &'static [Column],
    /// Partons come from flags alone and none is given, so a file that names some would mislead.
    pub assumes_gluons: bool,
}

pub const VALUES: PointLayout = PointLayout {
    required: &[X1, X2, Y, Mu1, Mu2],
    optional: &[Parton1, Parton2, Nf1, Nf2],
    assumes_gluons: false,
};
pub const INTEGRALS: PointLayout = PointLayout {
    required: &[X1, X2, Mu1, Mu2],
    optional: &[Parton1, Parton2, YMin, Nf1, Nf2],
    assumes_gluons: false,
};
pub const LUMINOSITIES: PointLayout = PointLayout {
    required: &[X1, X2, Mu1, Mu2],
    optional: &[X1b, X2b, YMin, Nf1, Nf2],
    assumes_gluons: true,
};

/// A number for each column: NaN if there is none, and the PDG id for a parton.
#[derive(Clone, Copy)]
pub struct Point {
    values: [f64; NAMES.len()],
    /// In the file that it came from.
    line: Option<u32>,
}

impl Point {
    pub const EMPTY: Self = Self { values: [f64::NAN; NAMES.len()], line: None };

    fn get(&self, column: Column) -> Option<f64> {
        Some(self[column]).filter(|value| !value.is_nan())
    }

    /// Gluons unless given.
    pub fn pair(&self) -> [PartonId; 2] {
        [Parton1, Parton2].map(|column| {
            PartonId::from_pid(self.get(column).unwrap_or(0.0) as i32).expect("checked when read")
        })
    }

    /// In the first beam, then in the second.
    pub fn fractions(&self) -> [f64; 4] {
        [X1, X2, X1b, X2b].map(|column| self[column])
    }

    pub fn mu(&self) -> [f64; 2] {
        [self[Mu1], self[Mu2]]
    }

    pub fn nf(&self) -> [Option<usize>; 2] {
        [Nf1, Nf2].map(|column| self.get(column).map(|nf| nf as usize))
    }

    pub fn blame(&self, error: Error) -> Error {
        match self.line {
            Some(line) => error.within(format_args!("line {line} of the points")),
            None => error,
        }
    }
}

impl Index<Column> for Point {
    type Output = f64;

    fn index(&self, column: Column) -> &f64 {
        &self.values[column as usize]
    }
}

impl IndexMut<Column> for Point {
    fn index_mut(&mut self, column: Column) -> &mut f64 {
        &mut self.values[column as usize]
    }
}

/// The values that a flag takes in turn. Each sets one column, or two together.
#[derive(Clone)]
pub struct Scan {
    pub columns: &'static [Column],
    pub values: Rc<[[f64; 2]]>,
}

impl Scan {
    pub fn new(columns: &'static [Column], values: &[f64]) -> Self {
        Self { columns, values: values.iter().map(|&value| [value; 2]).collect() }
    }
}

pub fn is_scanned(scans: &[Scan], column: Column) -> bool {
    scans.iter().any(|scan| scan.columns.contains(&column))
}

/// Without a file, standard input is read if the flags lack x1 or x2 and it is not a terminal.
/// `only_y` is for a DPD that has only one.
pub fn gather(
    layout: &PointLayout,
    scans: &[Scan],
    file: Option<&Path>,
    only_y: Option<f64>,
) -> Result<Points> {
    let wanted = header::Wanted { layout, scans, has_default_y: only_y.is_some() };
    let needed = wanted.needed();
    let piped = (needed.contains(&X1) || needed.contains(&X2)) && !stdin().is_terminal();
    let source = file.or(piped.then_some(Path::new("-")));
    let rows = source.map_or(Ok(FileRows::default()), |path| file::read(path, &wanted))?;
    if rows.lines.is_empty() {
        if let Some(file) = file {
            return Err(error!(Argument, "{} holds no points", file::name(file)));
        }
        let cure = "add that, or give a file with --points";
        ensure!(needed.is_empty(), Argument, "the points need {}: {cure}", flag_names(&needed));
    }
    let default_y = only_y.filter(|_| !is_scanned(scans, Y) && !rows.columns.contains(&Y));
    let mut scans = scans.to_vec();
    scans.extend(default_y.map(|y| Scan::new(&[Y], &[y])));
    Points::with_rows(rows, scans)
}

fn flag_names(columns: &[Column]) -> String {
    let flags: Vec<_> = columns.iter().map(|column| format!("--{}", column.name())).collect();
    flags.join(", ").replace("--mu1, --mu2", "--mu").replace("--y", "-y")
}
