//! All of an event file up to the end of its `<init>` block.

use super::markup::{Block, Numbers, find};
use crate::dpd::Hadron;
use crate::error::{Result, error};

#[derive(Clone, Copy)]
pub struct Beam {
    pid: i32,
    pub energy: f64,
}

impl Beam {
    /// `None` for a nucleus, whose DPD the card must describe.
    pub fn hadron(self) -> Option<Hadron> {
        match self.pid {
            2212 => Some(Hadron::Proton),
            -2212 => Some(Hadron::Antiproton),
            2112 => Some(Hadron::Neutron),
            -2112 => Some(Hadron::Antineutron),
            _ => None,
        }
    }
}

pub struct Header {
    block: Block,
    pub beams: [Beam; 2],
}

impl Header {
    pub fn new(block: Block) -> Result<Self> {
        let (Some(init), Some(_)) = (block.tag("init"), block.tag("/init")) else {
            return Err(error!(
                Argument,
                "this is not a Les Houches event file: it has no whole <init> block"
            ));
        };
        let beams = beams(&String::from_utf8_lossy(&block.bytes[init.end..]));
        Ok(Self { beams: beams.map_err(|error| error.within("<init>"))?, block })
    }

    pub fn require_same_beams(&self, other: &Self) -> Result<()> {
        let alike = |a: Beam, b: Beam| a.pid == b.pid && (a.energy / b.energy - 1.0).abs() < 1e-4;
        if (0..2).all(|n| alike(self.beams[n], other.beams[n])) {
            return Ok(());
        }
        let [own, other] = [self, other].map(|header| {
            header.beams.map(|Beam { pid, energy }| format!("{pid} at {energy} GeV")).join(" on ")
        });
        Err(error!(Argument, "its beams are {other}, but those of the first file are {own}"))
    }

    pub fn mentions(&self, word: &str) -> bool {
        find(&self.block.bytes, word.as_bytes()).is_some()
    }

    pub fn declares_weights(&self) -> bool {
        self.block.tag("/initrwgt").is_some()
    }

    pub fn bytes(&self) -> &[u8] {
        &self.block.bytes
    }

    pub fn mark_as_version_3(&mut self) -> Result<()> {
        let bytes = &self.block.bytes;
        let root = self.block.tags("LesHouchesEvents").next();
        let root =
            root.ok_or_else(|| error!(Argument, "the events have no <LesHouchesEvents> to mark"))?;
        let tag = b"<LesHouchesEvents version=\"3.0\">";
        let marked = [&bytes[..root.start], tag, &bytes[root.end..]].concat();
        self.block = Block::read(&mut &marked[..], "/init")?;
        Ok(())
    }

    /// The header with one more weight declared, after all others.
    pub fn declaring(&self, id: &str) -> Result<Vec<u8>> {
        let block = &self.block;
        if block.tags("weight").any(|tag| block.attribute(tag, "id") == Some(id)) {
            return Err(error!(
                Argument,
                "it has a weight {id:?} already: choose another name with --id"
            ));
        }
        let weight = format!(
            "<weight id='{id}'> L/(f f f f) in GeV^2, which replaces 1/sigma_eff; chebdpd {} </weight>",
            env!("CARGO_PKG_VERSION")
        );
        let group = format!("<weightgroup name='{id}' combine='none'>");
        let lines = [
            "<header>",
            "<initrwgt>",
            &group,
            &weight,
            "</weightgroup>",
            "</initrwgt>",
            "</header>",
        ];
        // The outer lines are left out as far as the file has them.
        let places = [("/initrwgt", 2), ("/header", 1), ("init", 0)];
        let place = places.into_iter().find_map(|(tag, outer)| Some((block.tag(tag)?, outer)));
        let (tag, outer) = place.expect("a header has <init>");
        Ok(block.with_lines(tag.start, &lines[outer..lines.len() - outer]))
    }
}

fn beams(init: &str) -> Result<[Beam; 2]> {
    let mut numbers = Numbers::new(init);
    let pids = [numbers.whole("IDBMUP(1)")?, numbers.whole("IDBMUP(2)")?];
    let energies = [numbers.real("EBMUP(1)")?, numbers.real("EBMUP(2)")?];
    let beams = [0, 1].map(|n| Beam { pid: pids[n], energy: energies[n] });
    for beam @ Beam { pid, energy } in beams {
        if beam.hadron().is_none() && pid < 1_000_000_000 {
            return Err(error!(
                Argument,
                "a beam has the PDG id {pid}, but DPDs are those of nucleons"
            ));
        }
        if energy < 1.0 {
            return Err(error!(
                Argument,
                "a beam has {energy} GeV, too little to tell its partons' x"
            ));
        }
    }
    Ok(beams)
}
