//! The processes that the command line names.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::cli::event_flags::EventFlags;
use crate::cli::output::{is_same_file, rounded, tell, unwritable};
use crate::cli::points::flags::positive;
use crate::collision::Collision;
use crate::error::{Result, ensure, error};
use crate::events::{EventBinning, Observable, may_hold_events};
use crate::file::Saved;
use crate::process::{Boson, LeptonCuts, MAX_BINS, Process};
use crate::text::parse_number;

const SQRT_S: f64 = 13000.0;

#[derive(Args)]
#[command(next_help_heading = "Processes")]
pub struct ProcessFlags {
    /// The energy for W+, W- and Z [default: that of the other process, or 13000]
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
    bins: Option<Edges>,
    /// rapidity, pt, mass, lepton_rapidity, lepton_pt, jet_rapidity or jet_pt
    #[arg(long, value_name = "NAME", requires = "bins")]
    observable: Option<Observable>,
}

#[derive(Clone)]
struct Edges(Vec<f64>);

fn edges(text: &str) -> Result<Edges> {
    let number = |text| parse_number(text).ok_or_else(|| error!(Argument, "{text:?} is no number"));
    let numbers = text.split([',', ':']).map(number).collect::<Result<Vec<_>>>()?;
    let edges = match numbers[..] {
        _ if !text.contains(':') => numbers,
        [from, to, count] if count.fract() == 0.0 && !text.contains(',') => {
            ensure!(count <= MAX_BINS as f64, Argument, "the limit is {MAX_BINS} bins");
            // Rounding keeps an edge at 0 exact, and the others short.
            let edge = |i: usize| (from * (count - i as f64) + to * i as f64) / count;
            let tidy =
                |edge: f64| if edge.abs() < 1e-12 * (to - from) { 0.0 } else { rounded(edge, 12) };
            (0..=count as usize).map(edge).map(tidy).collect()
        }
        _ => return Err(error!(Argument, "give edges with commas between them, or FROM:TO:COUNT")),
    };
    let ascend = edges.len() > 1 && edges.is_sorted_by(|low, high| low < high);
    ensure!(ascend, Argument, "the edges must be two or more, and ascend");
    Ok(Edges(edges))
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
}

impl<'a> Operands<'a> {
    pub fn new(all: &'a [PathBuf]) -> Result<Self> {
        let has_card = all.len() > 1 && NamedProcess::new(&all[0]).is_err();
        let paths = &all[usize::from(has_card)..];
        ensure!(paths.len() <= 2, Argument, "give the card first, and then one or two processes");
        if let [a, b] = paths
            && (is_same_file(a, b) || !a.exists() && a.as_os_str().eq_ignore_ascii_case(b))
        {
            tell("note: two processes get no factor 1/2; for two identical scatterings, name one");
        }
        let processes = paths.iter().map(|path| NamedProcess::new(path)).collect::<Result<_>>()?;
        Ok(Self { card: has_card.then(|| all[0].as_path()), processes })
    }

    /// A process replaces only another process, or an empty file.
    pub fn check_outputs(&self, paths: &[PathBuf]) -> Result<()> {
        ensure!(
            paths.len() <= self.processes.len(),
            Argument,
            "give --save at most once for each process"
        );
        ensure!(
            paths.len() < 2 || paths[0] != paths[1],
            Argument,
            "give each --save a file of its own"
        );
        for path in paths {
            if path.metadata().is_ok_and(|file| file.len() > 0) && Process::open(path).is_err() {
                let cause =
                    "it exists, and is not a saved process: remove it, or choose another name";
                return Err(unwritable(path, cause));
            }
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
        collision: &Collision,
    ) -> Result<Vec<Process>> {
        let pdfs = events.with_generator_pdf(collision.clone())?;
        let mut processes = Vec::new();
        for (named, scale) in arguments.processes.iter().zip([events.mu1, events.mu2]) {
            match named {
                NamedProcess::Saved(process) => processes.push(process.clone()),
                NamedProcess::Events(path) => {
                    processes.push(Process::from_events(path, &pdfs, &self.binning(scale))?);
                }
                NamedProcess::BuiltIn(_) => {}
            }
        }
        let stated = processes.first().and_then(|process| process.info().sqrt_s);
        let sqrt_s = self.sqrt_s.or(stated).unwrap_or(SQRT_S);
        for (n, named) in arguments.processes.iter().enumerate() {
            if let NamedProcess::BuiltIn(boson) = *named {
                processes.insert(n, Process::boson(boson, sqrt_s, &self.cuts())?);
            }
        }
        Ok(processes)
    }

    fn lepton_bins(&self) -> Option<&Edges> {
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
            (Some(observable), Some(Edges(edges))) => EventBinning { scale, observable, edges },
            _ => EventBinning { scale, ..EventBinning::default() },
        }
    }
}
