//! What a process says about itself.

use serde::{Deserialize, Serialize};

use crate::compute::CollectVec;
use crate::error::{Result, ensure, require_positive};
use crate::qcd::Hadron;

/// Whether two energies differ only by how a file has rounded them.
pub fn is_same_energy(a: f64, b: f64) -> bool {
    (a / b - 1.0).abs() < 1e-4
}

/// Whether two cross sections are as close as those of two samples of one process.
pub fn may_be_one_process([a, b]: [f64; 2]) -> bool {
    (a / b - 1.0).abs() < 0.05
}

/// What is known about a [`Process`](super::Process) besides its weights. All of it is optional.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct ProcessInfo {
    /// What to call it in tables and plots.
    pub name: String,
    /// The names of the observables in which it is binned.
    pub observables: Vec<String>,
    /// For each bin, the lower and upper edge in each observable.
    pub edges: Vec<Vec<[f64; 2]>>,
    /// The energy of the collision of two nucleons, in GeV.
    pub sqrt_s: Option<f64>,
    /// The two beams that it was made for.
    pub beams: Option<[Hadron; 2]>,
    /// What its user should know, one line each.
    pub notes: Vec<String>,
}

impl ProcessInfo {
    /// Sets bins in one observable from their edges, which are one more.
    pub fn set_bins(&mut self, observable: &str, edges: &[f64]) {
        self.observables = vec![observable.into()];
        self.edges = edges.windows(2).map(|ends| vec![[ends[0], ends[1]]]).collect_vec();
    }

    pub(super) fn check(&self, bins: usize) -> Result<()> {
        let Self { observables, edges, sqrt_s, .. } = self;
        ensure!(
            edges.is_empty() && observables.is_empty() || edges.len() == bins,
            Argument,
            "the process has {bins} bins, but there are edges for {}",
            edges.len()
        );
        for (bin, edges) in edges.iter().enumerate() {
            ensure!(
                edges.len() == observables.len() && edges.iter().all(|[low, high]| low <= high),
                Argument,
                "the edges of bin {bin} are {edges:?}, but must ascend in each of {observables:?}"
            );
        }
        if let Some(energy) = sqrt_s {
            require_positive("sqrt_s", *energy)?;
        }
        Ok(())
    }

    /// Fails if the two are known to belong to different collisions.
    pub(crate) fn require_same_collision(&self, other: &Self) -> Result<()> {
        if let Some((a, b)) = self.sqrt_s.zip(other.sqrt_s) {
            ensure!(
                is_same_energy(a, b),
                Argument,
                "one process is at sqrt_s = {a} GeV and the other at {b} GeV, but both must happen in the same collision"
            );
        }
        if let Some(([a, b], [c, d])) = self.beams.zip(other.beams) {
            ensure!(
                [a, b] == [c, d],
                Argument,
                "one process is for {a} on {b}, and the other for {c} on {d}"
            );
        }
        Ok(())
    }

    /// That of the sum of two jobs.
    pub(super) fn joined(&self, other: &Self) -> Result<Self> {
        self.require_same_collision(other)?;
        let binned = if self.edges.is_empty() { other } else { self };
        ensure!(
            other.edges.is_empty() || binned.edges == other.edges,
            Argument,
            "processes with different bin edges cannot be added"
        );
        ensure!(
            other.edges.is_empty() || binned.observables == other.observables,
            Argument,
            "processes in bins of {:?} and of {:?} cannot be added",
            binned.observables,
            other.observables
        );
        let new_notes = other.notes.iter().filter(|note| !self.notes.contains(note));
        Ok(Self {
            name: if self.name.is_empty() { &other.name } else { &self.name }.clone(),
            observables: binned.observables.clone(),
            edges: binned.edges.clone(),
            sqrt_s: self.sqrt_s.or(other.sqrt_s),
            beams: self.beams.or(other.beams),
            notes: self.notes.iter().chain(new_notes).cloned().collect_vec(),
        })
    }
}
