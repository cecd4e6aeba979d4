//! All of an event file up to the end of its `<init>` block.

use std::io::{Cursor, Read};

use super::beams::BeamParticle;
use super::markup::Block;
use super::numbers::{Numbers, lines};
use super::stated::RunCard;
use super::unpack::TextStream;
use crate::collision::Collision;
use crate::compute::{CollectVec, MapEach};
use crate::error::{Result, error};

/// One process's line in `<init>`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ProcessEntry {
    /// XSECUP, in pb. Some generators write -1 for an unknown one.
    pub cross_section: f64,
    /// XERRUP, in pb.
    pub error: f64,
    /// XMAXUP
    pub largest_weight: f64,
    /// LPRUP
    pub id: i32,
}

/// What an event file says before its events.
pub struct EventHeader {
    /// The first runs along +z.
    pub beams: [BeamParticle; 2],
    /// IDWTUP, or 0 if it is missing.
    pub weight_strategy: i32,
    /// The processes, as far as their lines are whole.
    pub processes: Vec<ProcessEntry>,
    pub(super) block: Block,
    /// The factorisation scale of all events, if a run card fixes it.
    pub(super) fixed_scale: Option<f64>,
}

impl EventHeader {
    pub(super) fn read(stream: &mut TextStream) -> Result<Self> {
        let block = read_through_init(stream)?;
        let init = block.elements("init").next_back().filter(|init| init.end_tag().is_some());
        let init = init.ok_or_else(|| {
            error!(Argument, "this is not a Les Houches event file: it has no whole <init> block")
        })?;
        Self::new(&init.text(), block).map_err(|error| error.within("<init>"))
    }

    fn new(init: &str, block: Block) -> Result<Self> {
        let mut numbers = Numbers::new(init);
        let pids = [numbers.whole("IDBMUP(1)")?, numbers.whole("IDBMUP(2)")?];
        let energies = [numbers.real("EBMUP(1)")?, numbers.real("EBMUP(2)")?];
        // Weights need none of the rest, so it may be missing.
        let mut whole = |name| numbers.whole_or_zero(name).unwrap_or(0);
        let groups = ["PDFGUP(1)", "PDFGUP(2)"].map_each(&mut whole);
        let sets = ["PDFSUP(1)", "PDFSUP(2)"].map_each(&mut whole);
        let weight_strategy = whole("IDWTUP");
        let count = whole("NPRUP").unsigned_abs() as usize;
        let processes = processes_by_line(init, count)
            .unwrap_or_else(|| (0..count).map_while(|_| process(&mut numbers).ok()).collect_vec());
        let beam = |n: usize| BeamParticle::new(pids[n], energies[n], groups[n], sets[n]);
        let fixed_scale = RunCard::of(&block).fixed_scale();
        Ok(Self { beams: [beam(0)?, beam(1)?], weight_strategy, processes, block, fixed_scale })
    }

    /// The collision with its tables turned into the hadrons that this file names. A nucleus leaves
    /// its table as it is.
    pub fn with_its_beams(&self, collision: &Collision) -> Result<Collision> {
        collision.with_tables(|tables| {
            Ok([0, 1].map_each(|n| {
                tables[n].in_hadron(self.beams[n].hadron().unwrap_or(tables[n].hadron()))
            }))
        })
    }

    /// The energy of the collision of two nucleons, in GeV.
    pub(super) fn sqrt_s(&self) -> f64 {
        2.0 * (self.beams[0].energy * self.beams[1].energy).sqrt()
    }

    /// Whether POWHEG or MC@NLO wrote the file, whose SCALUP is where the shower starts.
    pub fn is_matched_nlo(&self) -> bool {
        self.mentions("powheg") || self.mentions("<montecarlomasses")
    }

    pub(super) fn is_by_pythia(&self) -> bool {
        self.mentions("Pythia8::LHAup")
    }

    pub(super) fn is_merged(&self) -> bool {
        self.mentions("merged by chebdpd")
    }

    /// Whether its events have several numbers of jets, which only a shower's veto merges.
    pub(super) fn awaits_veto(&self) -> bool {
        RunCard::of(&self.block).is_for_merging()
    }

    /// Whether we have merged or reweighted it.
    pub(super) fn is_ours(&self) -> bool {
        self.is_merged() || self.mentions("; chebdpd ")
    }

    fn mentions(&self, word: &str) -> bool {
        self.block.bytes.windows(word.len()).any(|text| text.eq_ignore_ascii_case(word.as_bytes()))
    }
}

/// A `<header>` may hold any element, even one that is called `<init>`.
fn read_through_init(stream: &mut TextStream) -> Result<Block> {
    let mut block = Block::default();
    block.read_to(stream, &["init"])?;
    let has_header = block.elements("header").any(|header| !header.closes_itself());
    if has_header && block.count_ends("header") == 0 {
        let mut ahead = Block::default();
        ahead.read_to(stream, &["init", "event"])?;
        let has_another_init = ahead.count_ends("init") > 0;
        let rest = std::mem::replace(stream, Box::new(std::io::empty()));
        *stream = Box::new(Cursor::new(ahead.bytes).chain(rest));
        if has_another_init {
            block.read_to(stream, &["header"])?;
            block.read_to(stream, &["init"])?;
        }
    }
    Ok(block)
}

/// If each record has a line of its own, then as in Fortran the rest of that line means nothing.
fn processes_by_line(init: &str, count: usize) -> Option<Vec<ProcessEntry>> {
    let mut lines = lines(init);
    lines.next().filter(|first| first.split_whitespace().count() >= 10)?;
    (0..count).map(|_| process(&mut Numbers::new(lines.next()?)).ok()).collect()
}

fn process(numbers: &mut Numbers) -> Result<ProcessEntry> {
    Ok(ProcessEntry {
        cross_section: numbers.real_or_nan("XSECUP")?,
        error: numbers.real_or_nan("XERRUP")?,
        largest_weight: numbers.real_or_nan("XMAXUP")?,
        id: numbers.whole("LPRUP")?,
    })
}
