//! The chebdpd command, run as users run it, on small grids.

mod bands;
mod companions;
mod direct;
mod events;
mod files;
mod luminosities;
mod outputs;
mod plots;
mod points;
mod predictions;
mod usage;
mod values;

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

/// Takes milliseconds, where accuracy does not matter.
const TINY: &str =
    "order = 'LO'\n[grid]\nx = { bounds = [1e-3, 0.3, 1], points = [8, 8] }\ny = 0.5\n";

/// [`TINY`] with a grid in y.
fn tiny_with_y() -> String {
    TINY.replace("y = 0.5", "y = 'coarse'")
}

const MULTIPLES: [f64; 3] = [1.0, 1.1, 0.95];

/// A working directory that holds the card `dpd.toml`.
struct Folder(TempDir);

impl Folder {
    fn new(card: &str) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("dpd.toml", card);
        folder
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// Writes `sets/NAME`, a Hessian set whose members are [`MULTIPLES`] of one.
    fn write_set(&self, name: &str) {
        let info = "Format: lhagrid1\nOrderQCD: 0\nNumFlavors: 5\nMCharm: 1.5\nMBottom: 5.0\n\
                    MZ: 91.1876\nAlphaS_MZ: 0.12\nNumMembers: 3\nErrorType: hessian\n";
        self.write(&format!("sets/{name}/{name}.info"), info);
        for (member, multiple) in MULTIPLES.into_iter().enumerate() {
            let row = |xf: f64| format!("{} {} {}\n", 0.25 * xf, 0.5 * xf, xf).repeat(4);
            let values = [1.0, 0.9, 0.7, 0.5, 0.0].map(|xf| row(multiple * xf)).concat();
            let text = format!("---\n1e-6 1e-3 0.1 0.5 1\n1.2 10 100 1e4\n1 2 21\n{values}---\n");
            self.write(&format!("sets/{name}/{name}_{member:04}.dat"), text);
        }
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_chebdpd"));
        command.args(line.split_whitespace()).current_dir(&self.0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, line: &str, input: &[u8]) -> Output {
        let mut child = self.command(line).spawn().unwrap();
        // A command that fails may not read its input.
        let _ = child.stdin.take().unwrap().write_all(input);
        child.wait_with_output().unwrap()
    }

    fn output(&self, line: &str) -> String {
        succeeded(self.run(line, b""))
    }

    /// The standard error of a command that succeeds.
    fn notes(&self, line: &str) -> String {
        let output = self.run(line, b"");
        let notes = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success(), "{notes}");
        notes
    }

    fn failure(&self, line: &str) -> String {
        failed(self.run(line, b""))
    }

    /// The numeric columns of the CSV output, with NaN for an empty cell.
    fn columns(&self, line: &str) -> BTreeMap<String, Vec<f64>> {
        let text = self.output(&format!("{line} --csv"));
        let rows: Vec<Vec<_>> = text.lines().map(|row| row.split(',').collect()).collect();
        let column =
            |i: usize| rows[1..].iter().map(|row| row[i].parse().unwrap_or(f64::NAN)).collect();
        rows[0].iter().enumerate().map(|(i, &name)| (name.into(), column(i))).collect()
    }
}

#[track_caller]
fn succeeded(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The message of a failure that is no crash and has printed no results.
#[track_caller]
fn failed(output: Output) -> String {
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(matches!(output.status.code(), Some(1 | 2)), "{}: {message}", output.status);
    assert!(output.stdout.is_empty());
    message
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in:\n{text}");
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64], tolerance: f64) {
    assert!(!found.is_empty() && found.len() == expected.len(), "{found:?}, not {expected:?}");
    for (found, expected) in found.iter().zip(expected) {
        assert!((found - expected).abs() <= tolerance * expected.abs(), "{found}, not {expected}");
    }
}
