//! Stands in for the calls of a table's source until tables have one.
#![allow(dead_code)]

use crate::dpd::{Model, Parts};
use crate::error::{Result, error};
use crate::pdf::Pdf;
use crate::table::Table;

pub struct NoSource;

impl NoSource {
    pub fn parts(&self) -> Option<Parts> {
        None
    }

    pub fn model(&self) -> Option<Model> {
        None
    }
}

pub trait Pending {
    fn source(&self) -> Result<&NoSource> {
        Err(error!(Argument, "tables have no source yet"))
    }

    fn pdf(&self) -> Result<Pdf> {
        Err(error!(Argument, "tables have no source yet"))
    }

    fn part(&self, _: Parts) -> Result<Table> {
        Err(error!(Argument, "tables have no source yet"))
    }

    fn notes(&self) -> Vec<String> {
        Vec::new()
    }

    fn grid_is_reliable(&self, x1: f64, x2: f64) -> bool {
        x1 + x2 < 0.8
    }

    fn shares_cells_with(&self, _: &Table) -> bool {
        false
    }
}

impl Pending for Table {}

pub const B0: f64 = 1.1229189671337703;
