//! Where each generator states its partons and its factorisation scale.

use super::markup::{Block, Element};
use crate::compute::MapEach;
use crate::text::parse_number;

/// The line `#pdf` of Pythia, POWHEG and others. At NLO it has the partons before the hardest
/// emission.
#[derive(Clone, Copy)]
pub struct PdfLine {
    pub pids: [i32; 2],
    pub x: [f64; 2],
}

pub fn pdf_line(text: &str) -> Option<PdfLine> {
    let [a, b, xa, xb] = comment(text, "pdf")?;
    // A gluon is 0 to PDF libraries.
    let pids = [a, b].map_each(|pid| if pid == 0.0 { 21 } else { pid as i32 });
    (xa > 0.0 && xb > 0.0).then_some(PdfLine { pids, x: [xa, xb] })
}

/// Of a single scattering.
pub fn scale(event: Element, text: &str) -> Option<f64> {
    let number = |element: Element, name| parse_number(element.attribute(name)?);
    let attribute = |tag, name| event.elements(tag).find_map(|element| number(element, name));
    let candidates = [
        comment(text, "pdf").map(|[_, _, _, _, mu]| mu),
        attribute("scales", "muf"),
        attribute("pdfinfo", "scale"),
        // Sherpa
        number(event, "muf2").map(f64::sqrt),
        madgraph_lo_scale(event),
        madgraph_nlo_scale(event),
    ];
    candidates.into_iter().flatten().find(|&mu| mu > 0.0)
}

/// Of the two scatterings in an event of Pythia.
pub fn double_scales(text: &str) -> [Option<f64>; 2] {
    let scales = comment(text, "scaleShowers").unwrap_or([0.0; 2]);
    scales.map_each(|mu| (mu > 0.0).then_some(mu))
}

/// Each beam's `<pdfrwt>` has a count n, then n partons, n values of x and n scales, of which the
/// last is that of the hard process. A DPD has one scale for both beams, so we take their mean.
fn madgraph_lo_scale(event: Element) -> Option<f64> {
    let last_scale = |beam: Element| parse_number(beam.text().split_whitespace().skip(3).last()?);
    let mut scales = event.elements("pdfrwt").filter_map(last_scale);
    let first = scales.next()?;
    Some((first * scales.next().unwrap_or(first)).sqrt())
}

/// A line of `<mgrwgt>` for one contribution has weights, then whole numbers, and then x1, x2 and
/// the squares of the Ellis-Sexton, the renormalisation and the factorisation scale.
fn madgraph_nlo_scale(event: Element) -> Option<f64> {
    let is_real = |word: &&str| word.contains('.');
    let of_line = |line: &str| {
        let words = line.split_whitespace().skip_while(is_real);
        parse_number(words.skip_while(|word| !is_real(word)).nth(4)?)
    };
    event.elements("mgrwgt").next()?.text().lines().find_map(of_line).map(f64::sqrt)
}

/// MadGraph5_aMC@NLO's run card, in lower case. It is empty for other generators.
pub struct RunCard(String);

impl RunCard {
    pub fn of(header: &Block) -> Self {
        let card = header.elements("MGRunCard").next();
        Self(card.map(Element::text).unwrap_or_default().to_lowercase())
    }

    fn value(&self, key: &str) -> Option<&str> {
        let entries =
            self.0.lines().filter_map(|line| line.split(['!', '#']).next()?.split_once('='));
        entries.filter(|(_, name)| name.trim() == key).map(|(value, _)| value.trim()).next_back()
    }

    /// Whether the events are made for MLM, FxFx or another scheme of merging.
    pub fn is_for_merging(&self) -> bool {
        self.value("ickkw").is_some_and(|scheme| scheme != "0")
    }

    /// The fixed scale of a run at NLO. Merging overrides it.
    pub fn fixed_scale(&self) -> Option<f64> {
        // Older cards have these keys for each beam.
        let number = |key: &str| {
            let of = |beam: &str| parse_number(self.value(&format!("muf{beam}_{key}"))?);
            let of_beams = || Some((of("1")? * of("2")?).sqrt());
            of("").filter(|&number| number > 0.0).or_else(of_beams)
        };
        let is_fixed = self.value("fixed_fac_scale")?.trim_start_matches('.').starts_with('t');
        let scale = number("ref_fixed")? * number("over_ref")?;
        (is_fixed && scale > 0.0 && !self.is_for_merging()).then_some(scale)
    }
}

/// How many trials it took to make the events of a block, as Sherpa and version 3 state it.
pub fn trials(events: &Block) -> f64 {
    let of =
        |event: Element| parse_number(event.attribute("trials").or(event.attribute("ntries"))?);
    events.elements("event").next().and_then(of).filter(|&trials| trials >= 1.0).unwrap_or(1.0)
}

/// The first numbers after `#` and a keyword.
fn comment<const N: usize>(text: &str, keyword: &str) -> Option<[f64; N]> {
    text.split('#').skip(1).find_map(|comment| {
        let mut words = comment.split(['\n', '\r']).next()?.split_whitespace();
        words.next().filter(|word| word.eq_ignore_ascii_case(keyword))?;
        words.take(N).map(parse_number).collect::<Option<Vec<_>>>()?.try_into().ok()
    })
}
