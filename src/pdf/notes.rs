//! What a user should know about a set that goes into the model.

use super::Pdf;
use super::content::Content;
use super::deviation::Deviation;
use super::evolved::Evolved;
use super::published::Published;
use crate::compute::{CollectVec, MapEach};
use crate::qcd::{Order, Parton, Theory};
use crate::text::parse_number;

const PDF_TOLERANCE: f64 = 0.02;
const COUPLING_TOLERANCE: f64 = 0.01;
/// Where the PDFs are compared: at the knot nearest to this scale, in this range of x.
const SCALE: f64 = 100.0;
const X_RANGE: [f64; 2] = [1e-5, 0.3];
/// A flavour below this share of the largest one hardly enters a cross section.
const FLOOR: f64 = 0.05;

impl Pdf {
    /// One line for each way in which the model's PDF may not be what its user expects.
    pub(crate) fn notes_for_model(&self, theory: &Theory, x_min: f64, mu0: f64) -> Vec<String> {
        let Ok(set) = self.published() else { return Vec::new() };
        let notes = [
            set.particle_note(),
            set.evolution_note(theory, x_min, mu0),
            set.coupling_note(theory, mu0),
            set.mass_note(theory),
            set.large_x_note(),
        ];
        let one_line = |note| format!("{}: {note}", self.name()).replace(char::is_control, " ");
        notes.into_iter().flatten().map(one_line).collect_vec()
    }
}

impl Published {
    fn number(&self, key: &str) -> Option<f64> {
        self.member.metadata(key).and_then(parse_number)
    }

    fn particle_note(&self) -> Option<String> {
        let Content::Hadron { valence: [u, d] } = self.content else { return None };
        let description = self.member.metadata("SetDesc").unwrap_or_default().to_lowercase();
        // Nuclear sets often claim to be protons. A proton has d/u = 1/2, or less at large x.
        let evidence = match self.number("Particle") {
            Some(id) if ![2212.0, 1000010010.0].contains(&id) => format!("its Particle is {id}"),
            _ if u.abs() + d.abs() > 0.1 && !(0.0..0.7 * u).contains(&d) => {
                format!("it has {u:.1} u and {d:.1} d valence quarks")
            }
            _ if description.contains("nucleus") => "its SetDesc names a nucleus".to_owned(),
            _ => return None,
        };
        Some(format!(
            "this is not a free proton ({evidence}), but the model's widths and valence numbers \
             are a proton's; for a nucleus the DPD is per nucleon, without pairs from two nucleons"
        ))
    }

    fn evolution_note(&self, theory: &Theory, x_min: f64, mu0: f64) -> Option<String> {
        let distance = |q: &f64| (q / SCALE).ln().abs();
        let knots = self.member.q_knots().iter().copied();
        let mu = knots.min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        let worst = |ours: &Evolved| {
            let all = self.deviations(ours, mu, X_RANGE.map_each(|x| x.max(x_min)), FLOOR).ok()?;
            Parton::ALL.into_iter().zip(all).max_by(|a, b| a.1.size.total_cmp(&b.1.size))
        };
        let (parton, Deviation { size, x }) = worst(&*self.for_model(theory, x_min, mu0).ok()?)?;
        if size <= PDF_TOLERANCE {
            return None;
        }
        let cures = |&start: &f64| {
            let ours = self.evolve_from(theory, x_min, start).ok();
            ours.and_then(|ours| worst(&ours)).is_some_and(|(_, left)| left.size <= PDF_TOLERANCE)
        };
        let mut starts = [2.0, 5.0, 10.0, 20.0].into_iter().filter(|&at| mu0 < at && at < mu);
        let cure = if self.theory.as_ref().is_ok_and(|own| !evolve_alike(own, theory)) {
            "the order, coupling or masses are not the set's: leave them out to follow it".into()
        } else if let Some(start) = starts.find(cures) {
            format!("model.mu0 = {start} brings it within {}%", 100.0 * PDF_TOLERANCE)
        } else {
            "check the set's order, coupling and masses, or raise model.mu0".into()
        };
        Some(format!(
            "evolved from {mu0:.3} GeV, the PDF strays from the set's own grid by {:.1}% for \
             {parton} at x = {x:.1e} and {mu:.0} GeV, and a DPD has two PDFs; {cure}",
            100.0 * size
        ))
    }

    fn coupling_note(&self, theory: &Theory, mu0: f64) -> Option<String> {
        let has_table = match self.member.tabulated_alphas(mu0) {
            Ok(value) => value.is_some(),
            Err(error) => return Some(format!("its table of alpha_s is not used: {error}")),
        };
        let why = format!("it runs at {} with the flavours of the evolution", theory.order());
        let stated = self.number("AlphaS_OrderQCD").filter(|_| !has_table);
        if let Some((stated, own)) = stated.zip(self.physics.order.clone().ok())
            && stated != f64::from(own as u8)
        {
            return Some(format!("the coupling does not follow AlphaS_OrderQCD = {stated}: {why}"));
        }
        // On a threshold the coupling has two values.
        let is_clear = |q: f64| theory.scale(0.999 * q).nf == theory.scale(1.001 * q).nf;
        // A table is continued beyond its ends, but that is no running coupling.
        let knots = self.member.q_knots().iter().filter(|&&q| self.member.alphas_range_holds(q));
        let scales = knots.filter(|&&q| (mu0..=1e4).contains(&q) && is_clear(q));
        let pairs = scales.filter_map(|&mu| {
            Some((mu, theory.alphas(theory.scale(mu)).ok()?, self.alphas(mu).ok()?))
        });
        let miss = |&(_, ours, own): &(f64, f64, f64)| (ours / own - 1.0).abs();
        let worst = pairs.max_by(|a, b| miss(a).total_cmp(&miss(b)));
        let (mu, ours, own) = worst.filter(|worst| miss(worst) > COUPLING_TOLERANCE)?;
        let source = if has_table { "table" } else { "own running" };
        Some(format!(
            "the coupling differs from the set's {source}: alpha_s is {ours:.4} at {mu:.2} GeV, \
             not {own:.4}; {why}, and alphas with alphas_scale can fix it at a scale of your choice"
        ))
    }

    fn mass_note(&self, theory: &Theory) -> Option<String> {
        let matches = theory.matching_scales().iter().any(|&at| at > 0.0 && at.is_finite());
        let uses_them = self.physics.masses == Ok(theory.masses());
        (theory.order() >= Order::Nnlo && matches && uses_them && self.member.has_msbar_masses()).then(|| {
            "its masses are MSbar ones, but are taken for pole masses, which changes the matching \
             at order alpha_s²; give pole masses as masses, and the set's as matching_scales"
                .into()
        })
    }

    fn large_x_note(&self) -> Option<String> {
        let [_, last] = self.member.x_range();
        (last < 0.98)
            .then(|| format!("it ends at x = {last}, and is continued as a power of 1 - x"))
    }
}

fn evolve_alike(a: &Theory, b: &Theory) -> bool {
    let parts = |t: &Theory| (t.order(), t.reference(), t.masses(), t.matching_scales());
    parts(a) == parts(b)
}
