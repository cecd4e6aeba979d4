//! What a weight needs to know about one `<event>`.

use super::header::Header;
use super::markup::{Block, Numbers};
use crate::error::{Result, error};
use crate::text::parse_number;

/// Two incoming partons, the first beam's first.
#[derive(Clone, Copy)]
pub struct Scattering {
    pub pids: [i32; 2],
    pub x: [f64; 2],
    /// The factorisation scale, if the event states it as such.
    pub mu: Option<f64>,
}

pub struct Event {
    pub scatterings: Vec<Scattering>,
    /// XWGTUP
    pub weight: f64,
    /// SCALUP, which at NLO is where the shower starts.
    pub scale: f64,
}

struct Incoming {
    pid: i32,
    pz: f64,
    energy: f64,
}

impl Event {
    /// `start` is where the numbers begin.
    pub fn new(block: &Block, start: usize, header: &Header) -> Result<Self> {
        let text = String::from_utf8_lossy(&block.bytes[start..]);
        let mut numbers = Numbers::new(&text);
        let particles = numbers.whole("NUP")?;
        numbers.skip(&["IDPRUP"])?;
        let (weight, scale) = (numbers.real("XWGTUP")?, numbers.real("SCALUP")?);
        numbers.skip(&["AQEDUP", "AQCDUP"])?;
        let mut incoming = Vec::new();
        for n in 1..=particles {
            incoming.extend(particle(&mut numbers).map_err(|e| e.within(format!("particle {n}")))?);
        }
        if ![2, 4].contains(&incoming.len()) {
            return Err(error!(
                Argument,
                "it has {} incoming particles, not 2 or 4",
                incoming.len()
            ));
        }
        let scatterings = incoming.chunks(2).map(|pair| scattering(&pair[0], &pair[1], header));
        let mut scatterings = scatterings.collect::<Result<Vec<_>>>()?;

        if let [only] = &mut scatterings[..] {
            let attribute = |tag, name| parse_number(block.attribute(block.tag(tag)?, name)?);
            only.mu = attribute("scales", "muf").or_else(|| attribute("pdfinfo", "scale"));
            // At NLO these are the partons before the hardest emission.
            if let Some([a, b, xa, xb, mu]) = comment(&text, "#pdf").filter(|line| line[2] > 0.0) {
                *only = Scattering { pids: [a as i32, b as i32], x: [xa, xb], mu: Some(mu) };
            }
        } else if let Some(scales) = comment::<2>(&text, "#scaleShowers") {
            (scatterings[0].mu, scatterings[1].mu) = (Some(scales[0]), Some(scales[1]));
        }
        for scattering in &mut scatterings {
            scattering.mu = scattering.mu.filter(|&mu| mu > 0.0);
        }
        Ok(Self { scatterings, weight, scale })
    }
}

/// Reads a particle's line, and keeps it if it is incoming.
fn particle(numbers: &mut Numbers) -> Result<Option<Incoming>> {
    let (pid, status) = (numbers.whole("IDUP")?, numbers.whole("ISTUP")?);
    numbers.skip(&["MOTHUP(1)", "MOTHUP(2)", "ICOLUP(1)", "ICOLUP(2)", "px", "py"])?;
    if status != -1 {
        return numbers.skip(&["pz", "E", "the mass", "VTIMUP", "SPINUP"]).map(|()| None);
    }
    let (pz, energy) = (numbers.real("pz")?, numbers.real("E")?);
    numbers.skip(&["the mass", "VTIMUP", "SPINUP"])?;
    Ok(Some(Incoming { pid, pz, energy }))
}

/// The first beam runs along +z. Each x is a fraction of its beam's light-cone momentum.
fn scattering(one: &Incoming, other: &Incoming, header: &Header) -> Result<Scattering> {
    let [a, b] = if one.pz > other.pz { [one, other] } else { [other, one] };
    let x = [a.energy + a.pz, b.energy - b.pz];
    let x = [0, 1].map(|n| x[n] / (2.0 * header.beams[n].energy));
    // Rounded momenta may reach a little beyond their beam's.
    if !x.iter().all(|&x| x > 0.0 && x < 1.0001) {
        return Err(error!(
            Argument,
            "its partons have x = {x:?}, which does not fit the beams of <init>"
        ));
    }
    Ok(Scattering { pids: [a.pid, b.pid], x: x.map(|x| x.min(1.0)), mu: None })
}

/// The first numbers on a line that starts with a keyword.
fn comment<const N: usize>(text: &str, keyword: &str) -> Option<[f64; N]> {
    let line = text.split_once(keyword)?.1.split(['\n', '\r', '<']).next()?;
    let numbers = line.split_whitespace().take(N).map(parse_number);
    numbers.collect::<Option<Vec<_>>>()?.try_into().ok()
}

/// An event's text with one more weight, in the form that its other weights have.
pub fn with_weight(block: &Block, header: &Header, id: &str, weight: f64) -> Vec<u8> {
    let number = format!("{weight:.8e}");
    let tagged = format!("<wgt id='{id}'> {number} </wgt>");
    match (block.tag("/rwgt"), block.tag("/weights")) {
        (Some(end), _) => block.with_lines(end.start, &[&tagged]),
        // A bare list follows the order of the header's declarations.
        (None, Some(end)) if header.declares_weights() => block.with_lines(end.start, &[&number]),
        _ => {
            let end = block.tag("/event").expect("a whole event");
            block.with_lines(end.start, &["<rwgt>", &tagged, "</rwgt>"])
        }
    }
}
