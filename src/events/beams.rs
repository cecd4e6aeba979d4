//! The beams of an event file, and the energies that turn momenta into x.

use std::fmt;
use std::ops::RangeInclusive;

use crate::compute::MapEach;
use crate::error::{Result, ensure};
use crate::process::is_same_energy;
use crate::qcd::Hadron;

/// The energies per nucleon, in GeV, of ion colliders from RHIC to the FCC.
const ION_ENERGIES: RangeInclusive<f64> = 50.0..=50_000.0;

/// One beam of an event file: a nucleon or a nucleus.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct BeamParticle {
    /// IDBMUP
    pub pid: i32,
    /// EBMUP as it is written, in GeV.
    pub stated_energy: f64,
    /// The energy of one nucleon in the frame of the events' momenta, in GeV.
    pub energy: f64,
    /// PDFGUP
    pub pdf_group: i32,
    /// PDFSUP, which is the LHAPDF id in most files that give one.
    pub pdf_set: i32,
}

impl BeamParticle {
    pub(super) fn new(pid: i32, energy: f64, pdf_group: i32, pdf_set: i32) -> Result<Self> {
        let beam = Self { pid, stated_energy: energy, energy, pdf_group, pdf_set };
        ensure!(
            beam.hadron().is_some() || pid >= 1_000_000_000,
            Argument,
            "a beam has the PDG id {pid}, but DPDs are those of nucleons"
        );
        ensure!(
            energy >= 1.0,
            Argument,
            "a beam has {energy} GeV, too little to tell its partons' x"
        );
        Ok(beam)
    }

    /// `None` for a nucleus, whose DPD the card must describe.
    pub fn hadron(self) -> Option<Hadron> {
        match self.pid {
            2212 | 1_000_010_010 => Some(Hadron::Proton),
            -2212 => Some(Hadron::Antiproton),
            2112 | 1_000_000_010 => Some(Hadron::Neutron),
            -2112 => Some(Hadron::Antineutron),
            _ => None,
        }
    }

    /// The PDG id of its nucleon, which for a nucleus is the proton.
    pub(super) fn nucleon_pid(self) -> i32 {
        match self.pid {
            1_000_000_010 => 2112,
            1_000_000_000.. => 2212,
            pid => pid,
        }
    }

    /// The mass number, from a PDG id of the form 10LZZZAAAI.
    pub fn nucleons(self) -> i32 {
        if self.hadron().is_some() { 1 } else { (self.pid / 10 % 1000).max(1) }
    }

    /// Some generators state a nucleus's whole energy, and others that of one nucleon.
    fn nucleon_energy(self, implied: Option<f64>) -> Result<f64> {
        let stated = self.stated_energy;
        let divided = stated / f64::from(self.nucleons());
        let is_whole = if let Some(implied) = implied {
            implied < (stated * divided).sqrt()
        } else {
            ensure!(
                stated == divided || ![stated, divided].iter().all(|e| ION_ENERGIES.contains(e)),
                Argument,
                "a nucleon of the beam {} may have {stated} or {divided} GeV: write the id 2212 and \
                 the energy of one nucleon there",
                self.pid
            );
            stated > *ION_ENERGIES.end()
        };
        Ok(if is_whole { divided } else { stated })
    }
}

impl fmt::Display for BeamParticle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {} GeV", self.pid, self.energy as f32)
    }
}

/// Finds the energies that go with the momenta. `implied` are those that follow from an event
/// which states its x.
pub fn settle_energies(beams: &mut [BeamParticle; 2], implied: Option<[f64; 2]>) -> Result<()> {
    for (n, beam) in beams.iter_mut().enumerate() {
        beam.energy = beam.nucleon_energy(implied.map(|energies| energies[n]))?;
    }
    // For unequal beams, Pythia states the energies in their centre-of-mass frame but the momenta
    // in the laboratory. Such a boost keeps x1 x2, unlike the emission in an NLO event.
    if let Some(implied) = implied {
        let [a, b] = [0, 1].map_each(|n| implied[n] / beams[n].energy);
        if (a * b - 1.0).abs() < 1e-3 && (a - 1.0).abs() > 2e-3 {
            beams[0].energy = implied[0];
            beams[1].energy = implied[1];
        }
    }
    Ok(())
}

/// Two files may give the same beams in different frames.
pub fn require_same_beams(first: [BeamParticle; 2], second: [BeamParticle; 2]) -> Result<()> {
    let agree = |energy: fn(BeamParticle) -> f64| {
        (0..2).all(|n| {
            first[n].pid == second[n].pid && is_same_energy(energy(first[n]), energy(second[n]))
        })
    };
    let ([a, b], [c, d]) = (second, first);
    ensure!(
        agree(|beam| beam.energy) || agree(|beam| beam.stated_energy),
        Argument,
        "its beams are {a} on {b}, but those of the first file are {c} on {d}"
    );
    Ok(())
}
