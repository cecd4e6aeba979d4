//! Single parton distributions: evolved by us, or read from an LHAPDF set.

mod content;
pub(crate) mod curves;
mod deviation;
mod evolved;
mod les_houches;
mod lhapdf;
mod notes;
pub(crate) mod physics;
mod published;
pub(crate) mod sampled;
mod uncertainty;

use std::path::Path;
use std::sync::Arc;

use crate::chebyshev::Grid;
use crate::compute::{CollectVec, MapEach};
use crate::error::{Result, ensure, error};
use crate::evolution::Convolution;
use crate::qcd::{Parton, Polarization, Scale, Theory};
use evolved::Evolved;
use lhapdf::Member;
use physics::Physics;
use published::Published;
pub use uncertainty::Uncertainty;

/// A parton distribution at any scale. Cheap to clone, and shared freely between threads.
#[derive(Clone)]
pub struct Pdf(Provenance);

#[derive(Clone)]
enum Provenance {
    Evolved(Arc<Evolved>),
    Published(Arc<Published>),
}

/// x f(x) of all flavours at one scale, by slot.
pub(crate) type Snapshot<'a> = Box<dyn Fn(f64) -> Result<[f64; 13]> + Sync + 'a>;
pub(crate) type SnapshotAlong<'a> = Box<dyn Fn(&[f64]) -> Result<Vec<[f64; 13]>> + 'a>;

impl Pdf {
    /// Evolves from `start`, where `input` fills in x f(x) by [`Parton::slot`], for x < 1.
    pub fn from_fn(
        theory: &Theory,
        grid: &Grid,
        polarization: Polarization,
        start: Scale,
        mut input: impl FnMut(f64, &mut [f64; 13]) -> Result<()>,
    ) -> Result<Self> {
        let input = &mut |x| {
            let mut xf = [0.0; 13];
            input(x, &mut xf).map(|()| xf)
        };
        Evolved::new(theory, grid, polarization, start, "a user's function", input)
            .map(Self::evolved)
    }

    /// The toy input of the Les Houches benchmarks, at √2 GeV with 3 flavours. Its polarised
    /// version serves both polarisations.
    pub fn les_houches(theory: &Theory, grid: &Grid, polarization: Polarization) -> Result<Self> {
        let (start, input) = (les_houches::START, &mut |x| Ok(les_houches::input(x, polarization)));
        let mut pdf = Evolved::new(theory, grid, polarization, start, "Les Houches", input)?;
        pdf.input.is_formula = true;
        Ok(Self::evolved(pdf))
    }

    /// A member of an LHAPDF set, with the values of its own grid. `set` is a name on the search
    /// path, a folder, `"Set/member"` or an LHAPDF id.
    pub fn from_lhapdf(set: &str, member: usize) -> Result<Self> {
        Member::load(None, set, member).map(Self::of_member)
    }

    /// As [`Pdf::from_lhapdf`], for a name in a file: its folder is tried first.
    pub(crate) fn from_lhapdf_in(folder: &Path, set: &str) -> Result<Self> {
        Member::load(Some(folder), set, 0).map(Self::of_member)
    }

    /// Samples the partons that are active at `start`, and evolves them from there with the given theory.
    pub fn resample(
        &self,
        theory: &Theory,
        grid: &Grid,
        polarization: Polarization,
        start: Scale,
    ) -> Result<Self> {
        self.require(polarization)?;
        let input = &mut self.snapshot(start)?;
        Evolved::new(theory, grid, polarization, start, self.name(), input).map(Self::evolved)
    }

    /// x f(x, mu) with `nf` flavours, or else with those that are active at `mu`.
    pub fn xf(&self, parton: Parton, x: f64, mu: f64, nf: Option<usize>) -> Result<f64> {
        self.xf_by_pid(parton.pid(), x, mu, nf)
    }

    /// As [`Pdf::xf`], by PDG id. An LHAPDF set also answers for ids that are not QCD partons,
    /// such as the photon's 22, and gives 0 for those that it lacks.
    pub fn xf_by_pid(&self, pid: i32, x: f64, mu: f64, nf: Option<usize>) -> Result<f64> {
        match &self.0 {
            Provenance::Evolved(pdf) => {
                Ok(pdf.xf(&[Parton::from_pid(pid)?], x, pdf.scale(mu, nf))?[0])
            }
            Provenance::Published(set) => set.member.xf(pid, x, set.own_scale(mu, nf)?),
        }
    }

    /// As [`Pdf::xf`], for two partons with an x each.
    pub(crate) fn two_xf(&self, points: [(Parton, f64); 2], scale: Scale) -> Result<[f64; 2]> {
        if let Provenance::Evolved(pdf) = &self.0 {
            return pdf.two_xf(points, scale);
        }
        let [a, b] = points.map_each(|(parton, x)| self.xf(parton, x, scale.mu, Some(scale.nf)));
        Ok([a?, b?])
    }

    /// As [`Pdf::xf`], for all flavours by [`Parton::slot`].
    pub fn xf_all(&self, x: f64, mu: f64, nf: Option<usize>) -> Result<[f64; 13]> {
        match &self.0 {
            Provenance::Evolved(pdf) => pdf.xf(&Parton::ALL, x, pdf.scale(mu, nf)),
            Provenance::Published(set) => set.xf_all(x, set.own_scale(mu, nf)?),
        }
    }

    /// x (K ⊗ f)(x, mu), computed on the grid of the convolution.
    pub fn convolved_xf(
        &self,
        kernel: &Convolution,
        parton: Parton,
        x: f64,
        mu: f64,
        nf: Option<usize>,
    ) -> Result<f64> {
        let basis = kernel.grid.basis("x", x)?;
        let mut sum = 0.0;
        for j in basis.first..kernel.grid.len() - 1 {
            let weight: f64 =
                basis.nodes().zip(basis.weights()).map(|(i, b)| b * kernel.matrix[[i, j]]).sum();
            let x = kernel.grid.nodes()[j];
            sum += weight
                * match &self.0 {
                    Provenance::Published(set) => {
                        set.member.xf_up_to_one(parton.pid(), x, set.own_scale(mu, nf)?)?
                    }
                    Provenance::Evolved(_) => self.xf(parton, x, mu, nf)?,
                };
        }
        Ok(sum)
    }

    /// The coupling that goes with it: a set's own table if it has one, else our running.
    pub fn alphas(&self, mu: f64) -> Result<f64> {
        Scale::new(mu, 3).check()?;
        match &self.0 {
            Provenance::Evolved(pdf) => pdf.input.theory.alphas(pdf.scale(mu, None)),
            Provenance::Published(set) => set.alphas(mu),
        }
    }

    /// The order, coupling, masses and thresholds that it was made with.
    pub fn theory(&self) -> Result<Theory> {
        match &self.0 {
            Provenance::Evolved(pdf) => Ok(pdf.input.theory),
            Provenance::Published(set) => set.theory.clone(),
        }
    }

    /// The same in parts, of which some may be sound when others are not.
    pub(crate) fn physics(&self) -> Physics {
        match &self.0 {
            Provenance::Evolved(pdf) => Physics::of(&pdf.input.theory),
            Provenance::Published(set) => set.physics.clone(),
        }
    }

    /// `"Set/member"` for an LHAPDF set, else where its input came from.
    pub fn name(&self) -> &str {
        match &self.0 {
            Provenance::Evolved(pdf) => &pdf.input.name,
            Provenance::Published(set) => &set.name,
        }
    }

    /// Whether it is a member of an LHAPDF set, and not evolved by this library.
    pub fn is_set(&self) -> bool {
        matches!(self.0, Provenance::Published(_))
    }

    /// The lowest scale of an LHAPDF set, or the scale from which a PDF evolves.
    pub fn starting_scale(&self) -> f64 {
        match &self.0 {
            Provenance::Evolved(pdf) => pdf.input.start.mu,
            Provenance::Published(set) => set.member.q_range()[0],
        }
    }

    /// An LHAPDF set's metadata by key, such as `"SetDesc"` or `"NumMembers"`.
    pub fn metadata(&self, key: &str) -> Result<&str> {
        let value = self.published()?.member.metadata(key);
        value.ok_or_else(|| error!(Argument, "{} has no metadata key {key:?}", self.name()))
    }

    /// The PDF that a DPD's model uses: a set is sampled at `mu0` and evolved with `theory`.
    pub(crate) fn for_model(&self, theory: &Theory, x_min: f64, mu0: f64) -> Result<Self> {
        self.require(Polarization::Unpolarized)?;
        self.require_hadron_pdf()?;
        match &self.0 {
            Provenance::Evolved(_) => Ok(self.clone()),
            Provenance::Published(set) => {
                set.for_model(theory, x_min, mu0).map(|pdf| Self(Provenance::Evolved(pdf)))
            }
        }
    }

    /// 1 GeV, or an LHAPDF set's lowest scale if that is higher.
    pub(crate) fn default_mu0(&self) -> f64 {
        self.published().map_or(1.0, |_| self.starting_scale().max(1.0))
    }

    /// For many x at one scale. A set gives what its grid holds there, whatever the `nf`, except
    /// that on a threshold it is matched to the side that is asked for.
    pub(crate) fn snapshot(&self, scale: Scale) -> Result<Snapshot<'_>> {
        match &self.0 {
            Provenance::Evolved(pdf) => {
                let curves = pdf.curves(scale)?;
                Ok(Box::new(move |x| require_on(curves.grid(), &[x]).map(|()| curves.at(x))))
            }
            Provenance::Published(set) => set.snapshot(scale),
        }
    }

    /// The same for lists of x.
    pub(crate) fn snapshot_along(&self, scale: Scale) -> Result<SnapshotAlong<'_>> {
        let Provenance::Evolved(pdf) = &self.0 else {
            let xf = self.snapshot(scale)?;
            return Ok(Box::new(move |x| x.iter().map(|&x| xf(x)).try_collect_vec()));
        };
        let curves = pdf.curves(scale)?;
        Ok(Box::new(move |x| require_on(curves.grid(), x).map(|()| curves.along(x))))
    }

    /// LHAPDF sets do not say whether they are polarised, so they pass for any.
    pub(crate) fn require(&self, wanted: Polarization) -> Result<()> {
        if let Provenance::Evolved(pdf) = &self.0 {
            let own = pdf.input.polarization;
            ensure!(own == wanted, Argument, "the PDF is {own}, but must be {wanted} here");
        }
        Ok(())
    }

    pub(crate) fn evolved(pdf: Evolved) -> Self {
        Self(Provenance::Evolved(Arc::new(pdf)))
    }

    fn of_member(member: Member) -> Self {
        Self(Provenance::Published(Arc::new(Published::new(member))))
    }

    fn published(&self) -> Result<&Published> {
        let Provenance::Published(set) = &self.0 else {
            let name = self.name();
            return Err(error!(
                Argument,
                "this needs an LHAPDF set, not a PDF evolved from {name}"
            ));
        };
        Ok(set)
    }
}

/// Curves go on below their grid, but a PDF does not.
fn require_on(grid: &Grid, x: &[f64]) -> Result<()> {
    x.iter().try_for_each(|&x| grid.locate("the PDF's x", x).map(drop))
}

/// Checks what a user's function filled in for one parton's flavours. Without `nf`, all must be 0.
pub(crate) fn check_input(
    values: &[f64],
    nf: Option<usize>,
    place: impl Fn(Parton) -> String,
) -> Result<()> {
    for (parton, value) in Parton::ALL.into_iter().zip(values) {
        ensure!(value.is_finite(), Callback, "the input is {value:?} for {}", place(parton));
        ensure!(
            *value == 0.0 || nf.is_some_and(|nf| parton.flavor() <= nf),
            Callback,
            "the input is {value:?} for {}, but must be 0 for a quark that is not active at the start",
            place(parton)
        );
    }
    Ok(())
}
