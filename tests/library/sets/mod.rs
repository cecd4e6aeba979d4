//! LHAPDF sets as the model's input: small ones that the tests write, and published ones.

mod content;
mod members;
mod notes;
mod published;
mod theory;

use std::fmt::Write;
use std::fs;
use std::path::PathBuf;

use chebdpd::{Card, Grid, Order, Parton, Pdf, Polarization, Result, Scale, Theory};
use tempfile::TempDir;

const SMALL: &str = "grid.x = { bounds = [1e-3, 0.3, 1], points = [10, 10] }\ngrid.y = 0.5\n";
/// The theory of the Les Houches benchmarks, but for its order and its top quark.
const KEYS: &str = "MCharm: 1.4142135623730951\nMBottom: 4.5\nAlphaS_Reference: 0.35\n\
                    AlphaS_MassReference: 1.414213562\n";

fn les_houches(order: Order, polarization: Polarization) -> Pdf {
    let grid = Grid::x(&[1e-4, 0.01, 0.5, 1.0], &[16; 3]).unwrap();
    Pdf::les_houches(&Theory::les_houches(order), &grid, polarization).unwrap()
}

/// A set in a folder of its own.
struct Toy(TempDir);

impl Toy {
    fn new(keys: &str) -> Self {
        let toy = Self(tempfile::tempdir().unwrap());
        toy.set_keys(keys);
        toy
    }

    /// A PDF at √2 GeV with three flavours, and at 10 and 100 GeV with five.
    fn of(pdf: &Pdf, keys: &str, change: impl Fn([f64; 13]) -> [f64; 13]) -> Self {
        let toy = Self::new(keys);
        toy.write(0, "", 1e-4, &SCALES, |x, at| change(pdf.xf_all(x, at.mu, Some(at.nf)).unwrap()));
        toy
    }

    fn set_keys(&self, keys: &str) {
        fs::write(self.path().join("Toy.info"), format!("{KEYS}{keys}\n")).unwrap();
    }

    fn write(
        &self,
        member: usize,
        header: &str,
        x_min: f64,
        scales: &[Scale],
        xf: impl Fn(f64, Scale) -> [f64; 13],
    ) {
        let line = |numbers: &[f64]| {
            numbers.iter().map(|n| format!("{n:e}")).collect::<Vec<_>>().join(" ")
        };
        let knots: Vec<_> =
            (0..=100).map(|i| x_min.powf((f64::from(100 - i) / 100.0).powi(2))).collect();
        let q: Vec<_> = scales.iter().map(|scale| scale.mu).collect();
        let codes = Parton::ALL.map(|parton| parton.pid().to_string()).join(" ");
        let mut text =
            format!("Format: lhagrid1\n{header}\n---\n{}\n{}\n{codes}\n", line(&knots), line(&q));
        for &x in &knots {
            for &scale in scales {
                writeln!(text, "{}", line(&xf(x, scale))).unwrap();
            }
        }
        fs::write(self.path().join(format!("Toy_{member:04}.dat")), text + "---\n").unwrap();
    }

    fn path(&self) -> PathBuf {
        self.0.path().to_owned()
    }

    fn pdf(&self) -> Pdf {
        Pdf::from_lhapdf(self.path().to_str().unwrap(), 0).unwrap()
    }

    fn card(&self, keys: &str) -> Result<Card> {
        format!("pdf = '{}'\n{SMALL}{keys}", self.path().display()).parse()
    }
}

const SCALES: [Scale; 3] =
    [Scale::new(std::f64::consts::SQRT_2, 3), Scale::new(10.0, 5), Scale::new(100.0, 5)];

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance * expected.abs(), "{found} is not {expected}");
}

#[track_caller]
fn assert_fails<T>(result: Result<T>, words: &str) {
    let message = result.err().expect(words).to_string();
    assert!(message.contains(words), "{message}");
}
