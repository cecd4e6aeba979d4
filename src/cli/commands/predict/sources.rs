//! The processes that the command line names.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::cli::event_flags::{EventFlags, SCALE_FLAGS};
use crate::cli::output::{require_savable, rounded};
use crate::cli::points::flags::{List, positive};
use crate::collision::Collision;
use crate::compute::CollectVec;
use crate::error::{Error, Result, ensure, error};
use crate::events::{EventBinning, Observable, may_hold_events};
use crate::file::output::require_apart;
use crate::file::{Saved, has_ending, holds_process};
use crate::process::{Boson, LeptonCuts, MAX_BINS, Process, may_be_one_process};
use crate::qcd::DEFAULT_SQRT_S;
use crate::study::Study;
use crate::text::parse_number;

#[derive(Args)]
#[command(next_help_heading = "Processes")]
pub struct ProcessFlags {
    /// The energy for W+, W- and Z [default: that of the other process or the card, or 13000]
    #[arg(long, value_name = "GEV", value_parser = positive)]
    sqrt_s: Option<f64>,
    /// The least transverse momentum of their charged leptons
    #[arg(long, value_name = "GEV")]
    pt_min: Option<f64>,
    /// The largest |rapidity| of those leptons, with one bin for each hemisphere
    #[arg(long, value_name = "ETA", value_parser = positive)]
    eta_max: Option<f64>,
    /// Bins in the lepton's rapidity, or with --observable those of the event files
    #[arg(long, value_name = "EDGES", value_parser = edges, allow_hyphen_values = true)]
    bins: Option<List>,
    /// rapidity, pt, mass, lepton_rapidity, lepton_pt, jet_rapidity or jet_pt
    #[arg(long, value_name = "NAME", requires = "bins")]
    observable: Option<Observable>,
}

fn edges(text: &str) -> Result<List> {
    let number = |text| parse_number(text).ok_or_else(|| error!(Argument, "{text:?} is no number"));
    let numbers = text.split([',', ':']).map(number).try_collect_vec()?;
    let edges = match numbers[..] {
        _ if !text.contains(':') => numbers,
        [from, to, count] if count.fract() == 0.0 && !text.contains(',') => {
            ensure!(count <= MAX_BINS as f64, Argument, "the limit is {MAX_BINS} bins");
            // Rounding keeps an edge at 0 exact, and the others short.
            let edge = |i: usize| (from * (count - i as f64) + to * i as f64) / count;
            let tidy =
                |edge: f64| if edge.abs() < 1e-12 * (to - from) { 0.0 } else { rounded(edge, 12) };
            (0..=count as usize).map(edge).map(tidy).collect_vec()
        }
        _ => return Err(error!(Argument, "give edges with commas between them, or FROM:TO:COUNT")),
    };
    let ascend = edges.len() > 1 && edges.is_sorted_by(|low, high| low < high);
    ensure!(ascend, Argument, "the edges must be two or more, and ascend");
    Ok(List(edges))
}

enum NamedProcess<'a> {
    BuiltIn(Boson),
    Saved(Process),
    Events(&'a Path),
}

impl<'a> NamedProcess<'a> {
    fn new(path: &'a Path) -> Result<Self> {
        let is_meant = |boson: &&Boson| path.as_os_str().eq_ignore_ascii_case(boson.to_string());
        match Boson::ALL.iter().find(is_meant) {
            Some(&boson) => Ok(Self::BuiltIn(boson)),
            None if Saved::recognizes(path) => Process::open(path).map(Self::Saved),
            None if has_ending(path, &["pineappl", "lz4"]) => Err(error!(
                Argument,
                "{} seems to be a PineAPPL grid: turn it into a process with Python's Process.from_pineappl, and save that",
                path.display()
            )),
            None if may_hold_events(path) => Ok(Self::Events(path)),
            None => Err(error!(
                Argument,
                "{} {}: give W+, W-, Z, a saved process or an event file, after the card if there is one",
                path.display(),
                if path.exists() { "is no process" } else { "does not exist" }
            )),
        }
    }
}

/// The command's arguments, told apart.
pub struct Operands<'a> {
    pub card: Option<&'a Path>,
    processes: Vec<NamedProcess<'a>>,
    all: &'a [PathBuf],
}

impl<'a> Operands<'a> {
    pub fn new(all: &'a [PathBuf]) -> Result<Self> {
        // A damaged process must give its own error, and not that of a card.
        let is_process = holds_process(&all[0]) || NamedProcess::new(&all[0]).is_ok();
        let has_card = all.len() > 1 && !is_process;
        let paths = &all[usize::from(has_card)..];
        ensure!(paths.len() <= 2, Argument, "give the card first, and then one or two processes");
        let processes = paths.iter().map(|path| NamedProcess::new(path)).try_collect_vec()?;
        Ok(Self { card: has_card.then(|| all[0].as_path()), processes, all })
    }

    /// Whether two processes with these single cross sections may well be one and the same.
    pub fn look_alike(&self, single_pb: [f64; 2]) -> bool {
        match &self.processes[..] {
            [NamedProcess::BuiltIn(a), NamedProcess::BuiltIn(b)] => a == b,
            [_, _] => may_be_one_process(single_pb),
            _ => false,
        }
    }

    /// A process replaces only another process, and no input or other output.
    pub fn check_outputs(&self, paths: &[PathBuf], plot: Option<&Path>) -> Result<()> {
        ensure!(
            paths.len() <= self.processes.len(),
            Argument,
            "give --save at most once for each process"
        );
        for (n, path) in paths.iter().enumerate() {
            require_savable(path, "a saved process", holds_process)?;
            let others = self.all.iter().chain(&paths[..n]).map(PathBuf::as_path);
            require_apart(path, others.chain(plot))?;
        }
        Ok(())
    }
}

impl ProcessFlags {
    /// A flag that applies to no process would be ignored in silence.
    pub fn check(&self, arguments: &Operands, events: &EventFlags) -> Result<()> {
        let all = &arguments.processes;
        let is_events = |n: usize| matches!(all.get(n), Some(NamedProcess::Events(_)));
        let built_in =
            (all.iter().any(|named| matches!(named, NamedProcess::BuiltIn(_))), "W+, W- and Z");
        let event_file = (is_events(0) || is_events(1), "event files");
        for (flag, is_given, (applies, purpose)) in [
            ("--sqrt-s", self.sqrt_s.is_some(), built_in),
            ("--pt-min", self.pt_min.is_some(), built_in),
            ("--eta-max", self.eta_max.is_some(), built_in),
            ("--bins without --observable", self.lepton_bins().is_some(), built_in),
            ("--observable", self.observable.is_some(), event_file),
            ("--generator-pdf", events.generator_pdf.is_some(), event_file),
            ("--mu1", events.mu1.is_some(), (is_events(0), "an event file as the first process")),
            ("--mu2", events.mu2.is_some(), (is_events(1), "an event file as the second process")),
        ] {
            ensure!(applies || !is_given, Argument, "{flag} is only for {purpose}");
        }
        let conflict = self.eta_max.is_some() && self.lepton_bins().is_some();
        ensure!(
            !conflict,
            Argument,
            "the outer edges of --bins cut on the lepton, so leave out --eta-max"
        );
        Ok(())
    }

    /// The files come first, since a built-in process takes its energy from them.
    pub fn make(
        &self,
        arguments: &Operands,
        events: &EventFlags,
        study: &Study,
    ) -> Result<Vec<Process>> {
        let pdfs = events.with_generator_pdf(study.collision().clone())?;
        let mut processes = Vec::new();
        for (n, named) in arguments.processes.iter().enumerate() {
            match named {
                NamedProcess::Saved(process) => processes.push(process.clone()),
                NamedProcess::Events(path) => {
                    let binning = self.binning([events.mu1, events.mu2][n]);
                    processes.push(from_events(path, &pdfs, &binning, SCALE_FLAGS[n])?);
                }
                NamedProcess::BuiltIn(_) => {}
            }
        }
        let stated = processes.first().and_then(|process| process.info().sqrt_s);
        let sqrt_s =
            self.sqrt_s.or(stated).or(study.collision().sqrt_s()).unwrap_or(DEFAULT_SQRT_S);
        for (n, named) in arguments.processes.iter().enumerate() {
            if let NamedProcess::BuiltIn(boson) = *named {
                processes.insert(n, Process::boson(boson, sqrt_s, &self.cuts())?);
            }
        }
        Ok(processes)
    }

    fn lepton_bins(&self) -> Option<&List> {
        self.bins.as_ref().filter(|_| self.observable.is_none())
    }

    fn cuts(&self) -> LeptonCuts {
        let hemispheres = self.eta_max.map(|eta| vec![-eta, 0.0, eta]);
        let edges = self.lepton_bins().map(|edges| edges.0.clone()).or(hemispheres);
        LeptonCuts {
            pt_min: self.pt_min.unwrap_or(0.0),
            edges: edges.unwrap_or(LeptonCuts::default().edges),
        }
    }

    fn binning(&self, scale: Option<f64>) -> EventBinning {
        match (self.observable, self.bins.clone()) {
            (Some(observable), Some(List(edges))) => EventBinning { scale, observable, edges },
            _ => EventBinning { scale, ..EventBinning::default() },
        }
    }
}

/// The library's messages name its option `scale`, for which the command has this `flag`.
fn from_events(
    path: &Path,
    pdfs: &Collision,
    binning: &EventBinning,
    flag: &str,
) -> Result<Process> {
    let with_flag = |message: &str| message.replace("`scale`", flag);
    let mut process = Process::from_events(path, pdfs, binning)
        .map_err(|error| Error::new(error.kind(), with_flag(&error.to_string())))?;
    let mut info = process.info().clone();
    info.notes = info.notes.iter().map(|note| with_flag(note)).collect_vec();
    process.set_info(info).map(|()| process)
}
