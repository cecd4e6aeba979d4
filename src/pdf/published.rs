//! An LHAPDF set as the input of our own evolution.

use std::sync::Arc;

use super::Snapshot;
use super::content::Content;
use super::evolved::Evolved;
use super::lhapdf::Member;
use super::physics::Physics;
use crate::chebyshev::Grid;
use crate::compute::Memo;
use crate::error::{Result, ensure};
use crate::qcd::{Order, Parton, Polarization, Scale, Theory, active_flavors};

/// How far, relatively, a scale may lie from a threshold and still mean that threshold.
const ON_THRESHOLD: f64 = 1e-3;

pub struct Published {
    pub member: Member,
    pub name: String,
    pub content: Content,
    pub physics: Physics,
    /// A set whose physics keys are broken still gives its values.
    pub theory: Result<Theory>,
    /// The running of a set that has no table of the coupling.
    running: Result<Theory>,
    for_model: Memo<(Theory, f64, f64), Evolved>,
    for_matching: Memo<Scale, Evolved>,
}

impl Published {
    pub fn new(member: Member) -> Self {
        let name = format!("{}/{}", member.name(), member.index());
        let theory = |physics: &Physics| physics.theory().map_err(|error| error.within(&name));
        let physics = member.physics();
        Self {
            content: Content::of(&member),
            theory: theory(&physics),
            running: theory(&member.physics_of_coupling()),
            for_model: Memo::new(1),
            for_matching: Memo::new(1),
            member,
            name,
            physics,
        }
    }

    pub fn alphas(&self, mu: f64) -> Result<f64> {
        let running = || self.running.clone().and_then(|theory| theory.alphas(theory.scale(mu)));
        self.member.tabulated_alphas(mu)?.map_or_else(running, Ok)
    }

    /// Where the set's grid holds `nf` flavours at `mu`; an error if it does not.
    pub fn own_scale(&self, mu: f64, nf: Option<usize>) -> Result<f64> {
        let Some(nf) = nf else { return Ok(mu) };
        let scale = Scale::new(mu, nf);
        scale.check()?;
        let q = self.side(scale);
        let own = active_flavors(self.physics.thresholds.clone()?, q);
        ensure!(
            own == nf,
            Range,
            "{} has {own} flavours at {mu:?} GeV, not nf = {nf}: resample and evolve it to get those",
            self.name
        );
        Ok(q)
    }

    /// Exactly on a threshold, fewer flavours are to be found just below it.
    fn side(&self, Scale { mu, nf }: Scale) -> f64 {
        let below = mu * (1.0 - 4.0 * f64::EPSILON);
        let has_more = self
            .physics
            .thresholds
            .as_ref()
            .is_ok_and(|&at| active_flavors(at, mu) > nf && active_flavors(at, below) <= nf);
        if has_more && below >= self.member.q_range()[0] { below } else { mu }
    }

    pub fn xf_all(&self, x: f64, q: f64) -> Result<[f64; 13]> {
        by_slot(6, |pid| self.member.xf(pid, x, q))
    }

    /// Without the quarks beyond `nf`, which leak below their thresholds in many sets.
    fn sample(&self, x: f64, q: f64, nf: usize) -> Result<[f64; 13]> {
        by_slot(nf, |pid| self.member.xf_up_to_one(pid, x, q))
    }

    /// The grid's values, matched with the set's own theory if they are on the wrong side of a
    /// threshold.
    pub fn snapshot(&self, scale: Scale) -> Result<Snapshot<'_>> {
        let q = self.side(scale);
        let Some((theory, nf)) = self.other_flavors(q, scale.nf) else {
            return Ok(Box::new(move |x| self.sample(x, q, scale.nf)));
        };
        let (held, x_min) = (Scale::new(q, nf), self.member.x_range()[0].max(1e-15));
        let pdf = self.for_matching.get(held, || {
            let (grid, input) = (Grid::for_pdf(x_min)?, &mut |x| self.sample(x, q, nf));
            Evolved::new(theory, &grid, Polarization::Unpolarized, held, &self.name, input)
        })?;
        // Only the step comes from our grid, so that the set's own digits stay.
        Ok(Box::new(move |x| {
            let mut xf = self.sample(x, q, nf.min(scale.nf))?;
            let at = |scale| pdf.xf(&Parton::ALL, x.max(x_min), scale);
            let (after, before) = (at(scale)?, at(held)?);
            for slot in Parton::active(scale.nf).iter().map(|parton| parton.slot()) {
                xf[slot] += after[slot] - before[slot];
            }
            Ok(xf)
        }))
    }

    /// The flavours that the grid holds at q, if those are not `nf` and the difference matters.
    /// No key says on which side of a threshold a knot lies, but matching gives the new quark a
    /// few per cent of the light sea.
    fn other_flavors(&self, q: f64, nf: usize) -> Option<(&Theory, usize)> {
        let is_unpolarized = matches!(self.content, Content::Hadron { .. });
        let theory = self.theory.as_ref().ok().filter(|_| is_unpolarized)?;
        let steps_here = |flavor: usize| {
            (4..=6).contains(&flavor) && {
                let (at, log) = theory.threshold(flavor);
                let lowest = if log == 0.0 { Order::Nnlo } else { Order::Nlo };
                (q / at - 1.0).abs() < ON_THRESHOLD && theory.order() >= lowest
            }
        };
        let largest = |pid: usize| {
            let knots = self.member.x_knots().iter().filter(|&&x| x >= 1e-5);
            knots.flat_map(|&x| self.member.xf(pid as i32, x, q)).fold(0.0, |a, xf| xf.abs().max(a))
        };
        let holds = |flavor: usize| largest(flavor) > 0.005 * largest(1);
        if steps_here(nf) && !holds(nf) {
            Some((theory, nf - 1))
        } else if steps_here(nf + 1) && q <= self.member.q_range()[0] && holds(nf + 1) {
            Some((theory, nf + 1))
        } else {
            None
        }
    }

    pub fn evolve_from(&self, theory: &Theory, x_min: f64, mu0: f64) -> Result<Evolved> {
        let grid = Grid::for_pdf(x_min)?;
        let start = theory.scale(mu0);
        let input = &mut self.snapshot(start)?;
        Evolved::new(theory, &grid, Polarization::Unpolarized, start, &self.name, input)
    }

    pub fn for_model(&self, theory: &Theory, x_min: f64, mu0: f64) -> Result<Arc<Evolved>> {
        self.for_model.get((*theory, x_min, mu0), || self.evolve_from(theory, x_min, mu0))
    }
}

fn by_slot(nf: usize, xf_of: impl Fn(i32) -> Result<f64>) -> Result<[f64; 13]> {
    let mut xf = [0.0; 13];
    for parton in Parton::active(nf) {
        xf[parton.slot()] = xf_of(parton.pid())?;
    }
    Ok(xf)
}
