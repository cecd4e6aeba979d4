//! An LHAPDF set as the input of our own evolution.

use std::sync::Arc;

use super::Snapshot;
use super::evolved::Evolved;
use super::lhapdf::Member;
use crate::chebyshev::Grid;
use crate::compute::Memo;
use crate::error::{Result, ensure};
use crate::qcd::{Parton, Polarization, Scale, Theory};

pub struct Published {
    pub member: Member,
    pub name: String,
    /// A set whose physics keys are broken still gives its values.
    pub theory: Result<Theory>,
    for_model: Memo<(Theory, f64, f64), Evolved>,
}

impl Published {
    pub fn load(set: &str, index: usize) -> Result<Self> {
        let member = Member::load(set, index)?;
        let name = format!("{}/{}", member.name(), member.index());
        let theory = member.physics().and_then(|p| {
            let nf = 3 + p.thresholds.iter().filter(|&&at| at <= p.alphas_scale).count();
            let reference = Scale::new(p.alphas_scale, nf);
            let theory =
                Theory::with_matching_scales(p.order, p.alphas, reference, p.masses, p.thresholds);
            theory.map_err(|error| error.within(&name))
        });
        Ok(Self { member, name, theory, for_model: Memo::new(1) })
    }

    /// Where the set's grid holds `nf` flavours at `mu`; an error if it does not.
    pub fn own_scale(&self, mu: f64, nf: Option<usize>) -> Result<f64> {
        let Some(nf) = nf else { return Ok(mu) };
        let (scale, theory) = (Scale::new(mu, nf), self.theory.clone()?);
        scale.check()?;
        let q = self.side(scale);
        let own = theory.scale(q).nf;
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
        let has_more =
            self.theory.as_ref().is_ok_and(|t| t.scale(mu).nf > nf && t.scale(below).nf <= nf);
        if has_more && below >= self.member.q_range()[0] { below } else { mu }
    }

    pub fn xf_all(&self, x: f64, q: f64) -> Result<[f64; 13]> {
        self.flavors(x, q, 6)
    }

    /// Without the quarks beyond `nf`, which leak below their thresholds in many sets.
    pub fn snapshot(&self, scale: Scale) -> Snapshot<'_> {
        let q = self.side(scale);
        Box::new(move |x| self.flavors(x, q, scale.nf))
    }

    fn flavors(&self, x: f64, q: f64, nf: usize) -> Result<[f64; 13]> {
        let mut xf = [0.0; 13];
        for parton in Parton::active(nf) {
            xf[parton.slot()] = self.member.xf(parton.pid(), x, q)?;
        }
        Ok(xf)
    }

    pub fn resample(
        &self,
        theory: &Theory,
        grid: &Grid,
        polarization: Polarization,
        start: Scale,
    ) -> Result<Evolved> {
        let snapshot = self.snapshot(start);
        let input = |x: f64, xf: &mut [f64; 13]| snapshot(x).map(|values| *xf = values);
        Evolved::new(theory, grid, polarization, start, self.name.clone(), input)
    }

    pub fn for_model(&self, theory: &Theory, x_min: f64, mu0: f64) -> Result<Arc<Evolved>> {
        self.for_model.get((*theory, x_min, mu0), || {
            let (grid, start) = (Grid::for_pdf(x_min)?, theory.scale(mu0));
            self.resample(theory, &grid, Polarization::Unpolarized, start)
        })
    }

    pub fn evolution_deviation(&self, mu: f64, [low, high]: [f64; 2]) -> Result<[f64; 13]> {
        ensure!(
            0.0 < low && low <= high && high < 1.0,
            Argument,
            "the x range [{low:?}, {high:?}] must ascend within (0, 1)"
        );
        // Between its knots a set is off by its own interpolation.
        let knots = self.member.x_knots().iter().copied();
        let mut points: Vec<f64> = knots.filter(|x| (low..=high).contains(x)).collect();
        if points.is_empty() {
            points = vec![low, high];
        }
        let theory = self.theory.clone()?;
        let ours = self.for_model(&theory, low, self.member.q_range()[0])?;
        let scale = theory.scale(mu);
        let mut worst = [0.0_f64; 13];
        for x in points {
            let (found, expected) =
                (ours.xf(&Parton::ALL, x, scale)?, self.flavors(x, mu, scale.nf)?);
            for slot in (0..13).filter(|&slot| expected[slot] != 0.0) {
                worst[slot] = worst[slot].max((found[slot] / expected[slot] - 1.0).abs());
            }
        }
        Ok(worst)
    }
}
