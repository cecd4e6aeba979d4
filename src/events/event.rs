//! One `<event>`.

use super::header::EventHeader;
use super::markup::Element;
use super::numbers::Numbers;
use super::stated;
use crate::compute::{CollectVec, MapEach};
use crate::error::{Result, ensure};

// Values of ISTUP
const BEAM: i32 = -9;
const SPACELIKE: i32 = -2;
const INCOMING: i32 = -1;
const RESONANCE: i32 = 2;
const DOCUMENTATION: i32 = 3;

/// A line of an event's record. Where it has no number, as after an overflow in Fortran, a real
/// field is NaN and a mother or a colour is 0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Particle {
    /// IDUP
    pub pid: i32,
    /// ISTUP: -1 is incoming, 1 outgoing and 2 a resonance.
    pub status: i32,
    /// MOTHUP, counting from 1.
    pub mothers: [i32; 2],
    /// ICOLUP
    pub colors: [i32; 2],
    /// px, py, pz and E, in GeV.
    pub momentum: [f64; 4],
    /// In GeV.
    pub mass: f64,
    /// VTIMUP, in mm.
    pub lifetime: f64,
    /// SPINUP: the helicity, or 9 if it is unknown.
    pub spin: f64,
}

/// Two incoming partons, the first beam's first.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scattering {
    /// Their PDG ids.
    pub pids: [i32; 2],
    /// Their fractions of a nucleon's momentum.
    pub x: [f64; 2],
    /// Their SPINUP.
    pub spins: [f64; 2],
    /// The factorisation scale, if the file states it as such. Otherwise SCALUP is the best guess.
    pub mu: Option<f64>,
}

impl Scattering {
    /// Each +1 or -1, or 0 if SPINUP is anything else.
    pub fn helicities(&self) -> [i8; 2] {
        self.spins.map_each(|spin| if spin.abs() == 1.0 { spin as i8 } else { 0 })
    }
}

/// An outgoing particle or a resonance, by its place in the record.
#[derive(Clone, Copy)]
pub struct Product {
    pub place: usize,
    /// The place of what it is a decay product of. It has none if the scattering itself makes it.
    pub resonance: Option<usize>,
}

/// A single or a double scattering.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Event {
    /// IDPRUP
    pub process: i32,
    /// XWGTUP
    pub weight: f64,
    /// SCALUP, which at NLO is where the shower starts.
    pub scale: f64,
    /// AQEDUP
    pub alpha_qed: f64,
    /// AQCDUP
    pub alphas: f64,
    /// The whole record.
    pub particles: Vec<Particle>,
    /// One or two.
    pub scatterings: Vec<Scattering>,
}

impl Event {
    pub(super) fn new(element: Element, header: &EventHeader) -> Result<Self> {
        let text = element.text();
        let mut event = Self::without_scatterings(&text)?;
        let energies = header.beams.map_each(|beam| beam.energy);
        let scattering = |partons: [Particle; 2]| Scattering {
            pids: partons.map_each(|parton| parton.pid),
            x: light_cone_fractions(partons, energies),
            spins: partons.map_each(|parton| parton.spin),
            mu: None,
        };
        let partons = |places: [usize; 2]| places.map_each(|n| event.particles[n]);
        event.scatterings =
            event.incoming()?.into_iter().map(partons).map(scattering).collect_vec();
        if let [only] = &mut event.scatterings[..] {
            only.mu = stated::scale(element, &text).or(header.fixed_scale);
            if let Some(line) = stated::pdf_line(&text) {
                only.pids = line.pids;
                only.x = line.x;
            }
        } else {
            for (scattering, mu) in event.scatterings.iter_mut().zip(stated::double_scales(&text)) {
                scattering.mu = mu;
            }
        }
        for Scattering { x, .. } in &mut event.scatterings {
            // Rounded momenta may reach a little beyond their beam's.
            ensure!(
                x.iter().all(|&x| x > 0.0 && x < 1.0001),
                Argument,
                "its partons have x = {x:?}, which does not fit the beams of <init>"
            );
            *x = x.map_each(|x| x.min(1.0));
        }
        Ok(event)
    }

    /// The beams' energies that follow from an event's momenta, if it states its x too.
    pub(super) fn implied_energies(element: Element) -> Option<[f64; 2]> {
        let text = element.text();
        let event = Self::without_scatterings(&text).ok()?;
        let partons = event.incoming().ok()?[0].map_each(|n| event.particles[n]);
        Some(light_cone_fractions(partons, stated::pdf_line(&text)?.x))
    }

    /// What the scattering makes. That leaves out lines that only document. What comes straight from
    /// a beam, and a resonance that nothing names as its mother, count only if the energy needs them.
    pub(super) fn products(&self) -> Vec<Product> {
        let status = |place: usize| self.particles[place].status;
        let origins = (0..self.particles.len()).map(|place| self.origin(place)).collect_vec();
        let reading = |[with_childless, with_beams_own]: [bool; 2]| -> Vec<_> {
            let is_made = |&(place, origin): &(usize, &Option<usize>)| match status(place) {
                ..=0 | DOCUMENTATION => false,
                RESONANCE => with_childless || origins.contains(&Some(place)),
                _ => with_beams_own || origin.map(status) != Some(BEAM),
            };
            let product = |(place, origin): (usize, &Option<usize>)| Product {
                place,
                resonance: origin.filter(|&origin| status(origin) > 0),
            };
            origins.iter().enumerate().filter(is_made).map(product).collect_vec()
        };
        let energy = |place: usize| self.particles[place].momentum[3];
        let incoming: f64 = (0..origins.len()).filter(|&n| status(n) == INCOMING).map(energy).sum();
        let imbalance = |products: &Vec<Product>| {
            let primaries = products.iter().filter(|product| product.resonance.is_none());
            (incoming - primaries.map(|product| energy(product.place)).sum::<f64>()).abs()
        };
        let readings =
            [[false, false], [true, false], [false, true], [true, true]].map_each(reading);
        let best = readings.into_iter().min_by(|a, b| imbalance(a).total_cmp(&imbalance(b)));
        best.expect("four readings")
    }

    /// The place of a particle's mother, looking through propagators and lines that only document.
    fn origin(&self, place: usize) -> Option<usize> {
        let count = self.particles.len();
        let mother = |&place: &usize| {
            (self.particles[place].mothers[0] as usize).checked_sub(1).filter(|&n| n < count)
        };
        let mut ancestors = std::iter::successors(mother(&place), mother).take(count);
        ancestors.find(|&n| !matches!(self.particles[n].status, SPACELIKE | DOCUMENTATION))
    }

    fn without_scatterings(text: &str) -> Result<Self> {
        let mut numbers = Numbers::new(text);
        let count = numbers.whole("NUP")?;
        Ok(Self {
            process: numbers.whole_or_zero("IDPRUP")?,
            weight: numbers.real("XWGTUP")?,
            scale: numbers.real("SCALUP")?,
            alpha_qed: numbers.real_or_nan("AQEDUP")?,
            alphas: numbers.real_or_nan("AQCDUP")?,
            particles: (1..=count)
                .map(|n| particle(&mut numbers).map_err(|e| e.within(format!("particle {n}"))))
                .try_collect_vec()?,
            scatterings: Vec::new(),
        })
    }

    /// Where the partons of each scattering stand in the record. The first beam runs along +z.
    pub(super) fn incoming(&self) -> Result<Vec<[usize; 2]>> {
        let is_incoming = |&n: &usize| self.particles[n].status == INCOMING;
        let incoming = (0..self.particles.len()).filter(is_incoming).collect_vec();
        let count = incoming.len();
        ensure!(
            count == 2 || count == 4,
            Argument,
            "it has {count} incoming particles, not 2 or 4"
        );
        let pz = |n: usize| self.particles[n].momentum[2];
        let ordered = |&[a, b]: &[usize; 2]| if pz(a) > pz(b) { [a, b] } else { [b, a] };
        Ok(incoming.as_chunks().0.iter().map(ordered).collect_vec())
    }
}

/// Half of each parton's light-cone momentum along its beam, over a divisor.
fn light_cone_fractions([a, b]: [Particle; 2], divisors: [f64; 2]) -> [f64; 2] {
    let momenta = [a.momentum[3] + a.momentum[2], b.momentum[3] - b.momentum[2]];
    [0, 1].map_each(|n| momenta[n] / (2.0 * divisors[n]))
}

fn particle(numbers: &mut Numbers) -> Result<Particle> {
    let pid = numbers.whole("IDUP")?;
    let status = numbers.whole("ISTUP")?;
    let mothers = [numbers.whole_or_zero("MOTHUP(1)")?, numbers.whole_or_zero("MOTHUP(2)")?];
    let colors = [numbers.whole_or_zero("ICOLUP(1)")?, numbers.whole_or_zero("ICOLUP(2)")?];
    let mut momentum = [0.0; 4];
    for (component, name) in momentum.iter_mut().zip(["px", "py", "pz", "E"]) {
        let gives_x = status == INCOMING && matches!(name, "pz" | "E");
        *component = if gives_x { numbers.real(name)? } else { numbers.real_or_nan(name)? };
    }
    Ok(Particle {
        pid,
        status,
        mothers,
        colors,
        momentum,
        mass: numbers.real_or_nan("the mass")?,
        lifetime: numbers.real_or_nan("VTIMUP")?,
        spin: numbers.real_or_nan("SPINUP")?,
    })
}
