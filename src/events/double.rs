//! The record of a double scattering, in the order that Pythia 8 demands: each scattering's incoming
//! and outgoing particles, and then all decay products.

use std::fmt::Write;

use super::event::{Event, Particle};
use super::header::EventHeader;
use crate::compute::{CollectVec, MapEach};
use crate::error::{Result, ensure};

/// The energy in GeV that a beam remnant needs in the centre-of-mass frame.
const REMNANT_ENERGY: f64 = 2.0;

/// One of the two scatterings, ready to be written.
pub struct HalfEvent {
    /// The incoming ones, those that they make, and then decay products, each after its mother.
    particles: Vec<Particle>,
    /// How many stand before the decay products.
    primaries: usize,
    pub weight: f64,
    /// Where its shower starts.
    scale: f64,
    /// AQEDUP and AQCDUP, or -1 for one that is unknown.
    couplings: [f64; 2],
}

impl HalfEvent {
    /// `boost` multiplies each E + pz, and `mu` stands in for a missing SCALUP.
    pub fn new(event: &Event, boost: f64, mu: Option<f64>) -> Result<Self> {
        let (mut particles, primaries) = in_order(event)?;
        for particle in &mut particles {
            let [px, py, pz, energy] = particle.momentum;
            let is_whole = (px + py + pz + energy + particle.mass).is_finite();
            ensure!(is_whole, Argument, "a momentum or a mass is not a number");
            let (plus, minus) = ((energy + pz) * boost, (energy - pz) / boost);
            particle.momentum = [px, py, plus.midpoint(-minus), plus.midpoint(minus)];
        }
        // Pythia needs massless partons, which share the momentum of the massive ones.
        let [pz, energy] = [2, 3].map_each(|n| particles[0].momentum[n] + particles[1].momentum[n]);
        for (parton, sign) in particles.iter_mut().zip([1.0, -1.0]) {
            let own = energy.midpoint(sign * pz);
            *parton = Particle { momentum: [0.0, 0.0, sign * own, own], mass: 0.0, ..*parton };
        }
        let stand_in = mu.or(event.scatterings[0].mu).filter(|_| event.scale <= 0.0);
        Ok(Self {
            particles,
            primaries,
            weight: event.weight,
            scale: stand_in.unwrap_or(event.scale),
            couplings: [event.alpha_qed, event.alphas].map_each(|value| value.max(-1.0)),
        })
    }
}

/// The particles with their mothers renumbered, and how many are no decay products.
fn in_order(event: &Event) -> Result<(Vec<Particle>, usize)> {
    let products = event.products();
    let from = |resonance| products.iter().filter(move |product| product.resonance == resonance);
    // Each is a place in the event, with its new mothers.
    let mut order = event.incoming()?[0].map_each(|n| (n, [0, 0])).to_vec();
    order.extend(from(None).map(|product| (product.place, [1, 2])));
    let primaries = order.len();
    let mut next = 2;
    while let Some(&(mother, _)) = order.get(next) {
        next += 1;
        order.extend(from(Some(mother)).map(|product| (product.place, [next as i32, 0])));
    }
    ensure!(
        order.len() == 2 + products.len(),
        Argument,
        "the mothers of some particle do not lead back to the incoming ones"
    );
    let particles = order.iter().map(|&(n, mothers)| Particle { mothers, ..event.particles[n] });
    Ok((particles.collect_vec(), primaries))
}

/// At NLO the record may take more of a beam than the partons that gave the weight.
pub fn leave_remnants(halves: [&HalfEvent; 2], header: &EventHeader) -> bool {
    (0..2).all(|n| {
        let taken: f64 = halves.iter().map(|half| half.particles[n].momentum[3]).sum();
        (1.0 - taken / header.beams[n].energy) * header.sqrt_s() / 2.0 > REMNANT_ENERGY
    })
}

/// The `<event>` of both.
pub fn event_text(halves @ [first, second]: [&HalfEvent; 2], weight: f64) -> String {
    // The line of a half's particle. Both count from 1, and 0 stands for none.
    let line = |half: usize, n: usize| match (half, n <= halves[half].primaries) {
        _ if n == 0 => 0,
        (0, true) => n,
        (0, false) => n + second.primaries,
        (_, true) => n + first.primaries,
        (_, false) => n + first.particles.len(),
    };
    let colors = first.particles.iter().flat_map(|particle| particle.colors);
    let color_shifts = [0, colors.map(|color| i64::from(color).abs()).max().unwrap_or(0)];
    let mut lines = vec![String::new(); first.particles.len() + second.particles.len()];
    for half in 0..2 {
        for (n, particle) in (1..).zip(&halves[half].particles) {
            let Particle { pid, status, momentum: [px, py, pz, energy], mass, .. } = particle;
            let [mother1, mother2] =
                particle.mothers.map_each(|mother| line(half, mother as usize));
            let [color, anticolor] = particle
                .colors
                .map_each(i64::from)
                .map_each(|tag| tag + tag.signum() * color_shifts[half]);
            let lifetime = particle.lifetime.max(0.0);
            let spin = if particle.spin.is_finite() { particle.spin } else { 9.0 };
            let _ = writeln!(
                lines[line(half, n) - 1],
                "{pid:8} {status:2} {mother1:2} {mother2:2} {color:4} {anticolor:4} {px:+.10e} \
                 {py:+.10e} {pz:+.10e} {energy:.10e} {mass:.10e} {lifetime:e} {spin}"
            );
        }
    }
    let [mu1, mu2] = [first.scale, second.scale];
    let [qed, qcd] = first.couplings;
    format!(
        "<event>\n{} 1 {weight:.8e} {:e} {qed:e} {qcd:e}\n{}#scaleShowers {mu1:e} {mu2:e}\n</event>\n",
        lines.len(),
        mu1.max(mu2),
        lines.concat()
    )
}
