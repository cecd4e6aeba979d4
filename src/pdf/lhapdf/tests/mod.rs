//! Tests on small sets whose content is known in closed form.

mod files;
mod finding;
mod published;
mod values;

use std::fmt::{Debug, Write};
use std::path::{Path, PathBuf};

use super::Member;
use crate::error::{ErrorKind, Result};

const INFO: &str = "\
SetDesc: 'A toy by Schäfer: not for use'
Flavors: [-1, 21,
  2]
NumMembers: 8
OrderQCD: 2
NumFlavors: 5
MCharm: 1.5
MBottom: 8
QMax: 128
AlphaS_MZ: 0.118
";

/// Evenly spaced in the logarithms, with a threshold at 8 GeV.
const X: [f64; 5] = [1e-4, 1e-3, 1e-2, 0.1, 1.0];
const Q: [&[f64]; 2] = [&[1.0, 2.0, 4.0, 8.0], &[8.0, 16.0, 32.0, 64.0, 128.0]];

/// A member with the gluon `f(x, q)` plus the number of the block, the antidown minus that and
/// the up twice that.
fn member_text(x: &[f64], blocks: &[&[f64]], f: impl Fn(f64, f64) -> f64) -> String {
    let line =
        |numbers: &[f64]| numbers.iter().map(|n| format!("{n:E}")).collect::<Vec<_>>().join(" ");
    let mut text = String::from("PdfType: central\nFormat: lhagrid1\n---\n");
    for (block, q) in blocks.iter().enumerate() {
        writeln!(text, "{}\n{}\n-1 21 2", line(x), line(q)).unwrap();
        for gluon in x.iter().flat_map(|&x| q.iter().map(move |&q| (x, q))).map(|(x, q)| f(x, q)) {
            let gluon = gluon + block as f64;
            writeln!(text, "{}", line(&[-gluon, gluon, 2.0 * gluon])).unwrap();
        }
        text.push_str("---\n");
    }
    text
}

fn log_bilinear(x: f64, q: f64) -> f64 {
    (1.0 - x.ln()) * (2.0 + q.ln())
}

fn toy_text() -> String {
    member_text(&X, &Q, log_bilinear)
}

fn write_set(folder: &Path, info: impl AsRef<[u8]>, member: impl AsRef<[u8]>) {
    std::fs::create_dir_all(folder).unwrap();
    std::fs::write(folder.join("Toy.info"), info).unwrap();
    std::fs::write(folder.join("Toy_0000.dat"), member).unwrap();
}

fn load(info: impl AsRef<[u8]>, member: impl AsRef<[u8]>) -> Result<Member> {
    let folder = tempfile::tempdir().unwrap();
    write_set(folder.path(), info, member);
    Member::load(None, folder.path().to_str().unwrap(), 0)
}

/// The toy set, with some keys added or replaced from line 11 of its `.info` file on.
fn toy(keys: &str) -> Result<Member> {
    load(format!("{INFO}{keys}"), toy_text())
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-12 * expected.abs(), "{found} is not {expected}");
}

#[track_caller]
fn assert_fails(result: Result<impl Debug>, kind: ErrorKind, words: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(words), "{error:?} lacks {words}");
}

fn load_from(search_path: &[PathBuf], set: &str, member: usize) -> Result<Member> {
    let (set, index) = super::search::find(search_path, None, set, member)?;
    Member::read(&set, index)
}
