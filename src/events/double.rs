//! The record of a double scattering, in the order that Pythia 8 demands: each scattering's incoming
//! and outgoing particles, and then all decay products.

use std::fmt::Write;

use super::beams::BeamParticle;
use super::event::{Event, Particle};
use crate::error::{Result, ensure};

/// The energy in GeV that a beam remnant needs in the centre-of-mass frame.
const REMNANT_ENERGY: f64 = 2.0;

pub struct DoubleEvent {
    weight: f64,
    beams: [BeamParticle; 2],
    /// Their mothers count within `particles`, from 1.
    particles: Vec<Particle>,
    /// The places in `particles` of the scatterings' own, in the order in which they are written.
    primaries: Vec<usize>,
    /// The same for decay products.
    products: Vec<usize>,
    /// What the scatterings take of each beam's momentum.
    x: [f64; 2],
    /// Where each shower starts.
    scales: Vec<f64>,
    /// AQEDUP and AQCDUP of the first scattering.
    couplings: [f64; 2],
}

impl DoubleEvent {
    pub fn new(weight: f64, beams: [BeamParticle; 2]) -> Self {
        Self {
            weight,
            beams,
            particles: Vec::new(),
            primaries: Vec::new(),
            products: Vec::new(),
            x: [0.0; 2],
            scales: Vec::new(),
            couplings: [0.0; 2],
        }
    }

    /// Adds a single scattering from a file with these beams. `mu` stands in for a missing SCALUP.
    pub fn add(&mut self, event: &Event, beams: [BeamParticle; 2], mu: Option<f64>) -> Result<()> {
        let start = self.particles.len();
        let colors = self.particles.iter().flat_map(|particle| particle.colors);
        let last_color = colors.map(i32::saturating_abs).max().unwrap_or(0);
        // The two files may give the same beams in different frames.
        let [a, b] = [0, 1].map(|n| self.beams[n].energy / beams[n].energy);
        let boost = (a / b).sqrt();
        self.particles.extend(event.particles.iter().map(|particle| Particle {
            colors: particle.colors.map(|line| line.saturating_add(line.signum() * last_color)),
            momentum: boosted(particle.momentum, boost),
            ..*particle
        }));
        let record = &mut self.particles[start..];
        let is_whole = |p: &Particle| p.momentum.iter().chain([&p.mass]).all(|n| n.is_finite());
        ensure!(record.iter().all(is_whole), Argument, "a momentum or a mass is not a number");

        let mut order = event.incoming()?[0].to_vec();
        let mothers = [order[0], order[1]].map(|n| (start + n + 1) as i32);
        // Pythia needs massless partons, which share the momentum of the massive ones.
        for (beam, sign) in [1.0, -1.0].into_iter().enumerate() {
            let partons = order.iter().map(|&n| boosted(event.particles[n].momentum, boost));
            let energy: f64 = partons.map(|[_, _, pz, energy]| energy.midpoint(sign * pz)).sum();
            let momentum = [0.0, 0.0, sign * energy, energy];
            let parton = &mut record[order[beam]];
            *parton = Particle { mothers: [0; 2], momentum, mass: 0.0, ..*parton };
            self.x[beam] += energy / self.beams[beam].energy;
        }
        for n in (0..record.len()).filter(|&n| event.is_primary(&event.particles[n])) {
            record[n].mothers = mothers;
            order.push(n);
        }
        let primaries = order.len();
        let mut next = 2;
        while let Some(&mother) = order.get(next) {
            for n in (0..record.len()).filter(|&n| event.particles[n].status > 0) {
                if event.particles[n].mothers[0] == mother as i32 + 1 {
                    record[n].mothers = [(start + mother + 1) as i32, 0];
                    order.push(n);
                }
            }
            next += 1;
        }
        ensure!(
            order.len() == 2 + record.iter().filter(|particle| particle.status > 0).count(),
            Argument,
            "the mothers of some particle do not lead back to the incoming ones"
        );
        self.primaries.extend(order[..primaries].iter().map(|n| start + n));
        self.products.extend(order[primaries..].iter().map(|n| start + n));

        if self.scales.is_empty() {
            self.couplings = [event.alpha_qed, event.alphas].map(|value| value.max(-1.0));
        }
        let stand_in = mu.or(event.scatterings[0].mu).filter(|_| event.scale <= 0.0);
        self.scales.push(stand_in.unwrap_or(event.scale));
        Ok(())
    }

    /// At NLO the record may take more of a beam than the partons that gave the weight.
    pub fn leaves_remnants(&self) -> bool {
        let energy = (self.beams[0].energy * self.beams[1].energy).sqrt();
        self.x.iter().all(|x| (1.0 - x) * energy > REMNANT_ENERGY)
    }

    /// The `<event>`, with its weight times a factor.
    pub fn text(&self, factor: f64) -> String {
        let order = [&self.primaries[..], &self.products].concat();
        let line_of = |mother: i32| order.iter().position(|&n| n as i32 + 1 == mother);
        let (mu1, mu2) = (self.scales[0], self.scales[1]);
        let [qed, qcd] = self.couplings;
        let (count, weight, scale) = (order.len(), factor * self.weight, mu1.max(mu2));
        let mut text = format!("<event>\n{count} 1 {weight:.8e} {scale:e} {qed:e} {qcd:e}\n");
        for particle in order.iter().map(|&n| self.particles[n]) {
            let Particle { pid, status, colors: [color, anticolor], mass, .. } = particle;
            let [first, last] = particle.mothers.map(|mother| line_of(mother).map_or(0, |n| n + 1));
            let [px, py, pz, energy] = particle.momentum;
            let lifetime = particle.lifetime.max(0.0);
            let spin = if particle.spin.is_finite() { particle.spin } else { 9.0 };
            let _ = writeln!(
                text,
                "{pid:8} {status:2} {first:2} {last:2} {color:4} {anticolor:4} {px:+.10e} {py:+.10e} \
                 {pz:+.10e} {energy:.10e} {mass:.10e} {lifetime:e} {spin}"
            );
        }
        text + &format!("#scaleShowers {mu1:e} {mu2:e}\n</event>\n")
    }
}

/// Along the beams, so that E + pz grows by the factor.
fn boosted([px, py, pz, energy]: [f64; 4], factor: f64) -> [f64; 4] {
    let (plus, minus) = ((energy + pz) * factor, (energy - pz) / factor);
    [px, py, plus.midpoint(-minus), plus.midpoint(minus)]
}
