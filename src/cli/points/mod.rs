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
use std::path::Path;
use std::rc::Rc;

use crate::compute::CollectVec;
use crate::error::{Result, ensure, error};
use Column::{X1, X2, Y};
use set::FileRows;
pub use set::{Point, Points};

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

/// The columns that a command reads, and what it knows of them without a file.
pub struct Wanted {
    /// In the order in which a file without a header has them.
    pub required: &'static [Column],
    pub optional: &'static [Column],
    pub scans: Vec<Scan>,
    /// The y of a DPD that has only one.
    pub only_y: Option<f64>,
    /// Partons come from flags alone and none is given, so a file that names some would mislead.
    pub assumes_gluons: bool,
}

impl Wanted {
    /// Without a file, standard input is read if the flags lack x1 or x2 and it is not a terminal.
    pub fn gather(mut self, file: Option<&Path>) -> Result<Points> {
        let needed = self.needed();
        let piped = (needed.contains(&X1) || needed.contains(&X2)) && !stdin().is_terminal();
        let source = file.or(piped.then_some(Path::new("-")));
        let rows = source.map_or(Ok(FileRows::default()), |path| file::read(path, &self))?;
        if rows.lines.is_empty() {
            if let Some(file) = file {
                return Err(error!(Argument, "{} holds no points", file::name(file)));
            }
            let (flags, cure) = (flag_names(&needed), "add that, or give a file with --points");
            ensure!(needed.is_empty(), Argument, "the points need {flags}: {cure}");
        }
        if !is_scanned(&self.scans, Y) && !rows.columns.contains(&Y) {
            self.scans.extend(self.only_y.map(|y| Scan::new(&[Y], &[y])));
        }
        Points::with_rows(rows, self.scans)
    }
}

fn flag_names(columns: &[Column]) -> String {
    let flags = columns.iter().map(|column| format!("--{}", column.name())).collect_vec();
    flags.join(", ").replace("--mu1, --mu2", "--mu").replace("--y", "-y")
}
