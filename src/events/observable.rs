//! What events can be binned in.

use super::event::{Event, Particle};
use crate::compute::MapEach;
use crate::text::named;

/// A quantity of an event's record, with momenta in GeV.
///
/// The *system* is all that the scattering makes apart from jets, such as a W or a pair of top
/// quarks. If it makes only jets, they are the system. A *jet* is an outgoing gluon or a quark up
/// to b, a *lepton* is a charged one, and the leading one has the largest pT.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Observable {
    /// The system's rapidity.
    #[default]
    Rapidity,
    /// The system's pT.
    Pt,
    /// The system's mass.
    Mass,
    /// The leading lepton's rapidity.
    LeptonRapidity,
    /// The leading lepton's pT.
    LeptonPt,
    /// The leading jet's rapidity.
    JetRapidity,
    /// The leading jet's pT.
    JetPt,
}

named!(Observable, "observable", {
    Rapidity: "rapidity",
    Pt: "pt",
    Mass: "mass",
    LeptonRapidity: "lepton_rapidity",
    LeptonPt: "lepton_pt",
    JetRapidity: "jet_rapidity",
    JetPt: "jet_pt",
});

impl Observable {
    /// `None` if the event has no such lepton or jet.
    pub fn of(self, event: &Event) -> Option<f64> {
        let [px, py, pz, energy] = match self {
            Self::Rapidity | Self::Pt | Self::Mass => system(event),
            Self::LeptonRapidity | Self::LeptonPt => leading(event, is_lepton)?,
            Self::JetRapidity | Self::JetPt => leading(event, is_jet)?,
        };
        Some(match self {
            Self::Rapidity | Self::LeptonRapidity | Self::JetRapidity => (pz / energy).atanh(),
            Self::Pt | Self::LeptonPt | Self::JetPt => (px * px + py * py).sqrt(),
            Self::Mass => (energy * energy - px * px - py * py - pz * pz).max(0.0).sqrt(),
        })
    }
}

fn is_lepton(particle: &Particle) -> bool {
    matches!(particle.pid.abs(), 11 | 13 | 15)
}

fn is_jet(particle: &Particle) -> bool {
    matches!(particle.pid.abs(), 1..=5 | 21)
}

fn system(event: &Event) -> [f64; 4] {
    let primaries = event.products().into_iter().filter(|product| product.resonance.is_none());
    let made = primaries.map(|product| &event.particles[product.place]);
    let (jets, others): (Vec<&Particle>, _) = made.partition(|particle| is_jet(particle));
    let members = if others.is_empty() { jets } else { others };
    [0, 1, 2, 3].map_each(|n| members.iter().map(|particle| particle.momentum[n]).sum())
}

fn leading(event: &Event, is_wanted: fn(&Particle) -> bool) -> Option<[f64; 4]> {
    let pt2 = |[px, py, ..]: &[f64; 4]| px * px + py * py;
    let made = event.products().into_iter().map(|product| &event.particles[product.place]);
    let found = made.filter(|particle| particle.status == 1 && is_wanted(particle));
    found.map(|particle| particle.momentum).max_by(|a, b| pt2(a).total_cmp(&pt2(b)))
}
