//! The event weight L/(f f f f), also by a generator's PDG ids, among which may be a photon's.

use super::{Collision, Term};
use crate::compute::fill_with;
use crate::dpd::Count;
use crate::error::{Error, ErrorKind, Result, error, require_lengths};
use crate::luminosity::{PhasePoint, four_xf};
use crate::qcd::{Parton, checked_helicities};

impl Collision {
    /// L/(f f f f) in GeV², which replaces 1/sigma_eff for one event. The PDFs are the model's,
    /// or those of [`Collision::set_pdfs`]. They are unpolarised even if the beams are not.
    pub fn weight(&self, partons: [Parton; 4], x: [f64; 4], mu: [f64; 2]) -> Result<f64> {
        self.weigh(partons, [0; 4], x, mu, None, false)
    }

    /// [`Collision::weight`] with the generator's own x f(x) for the four partons.
    ///
    /// These do not hold on the edge to which [`Policy::Edge`](super::Policy::Edge) moves an
    /// event, so the collision's PDFs are used there, if it has any.
    pub fn weight_with_xf(
        &self,
        partons: [Parton; 4],
        x: [f64; 4],
        mu: [f64; 2],
        xf: [f64; 4],
    ) -> Result<f64> {
        self.weigh(partons, [0; 4], x, mu, Some(xf), false)
    }

    /// The weights of many events, on the library's threads, with arrays of mu1 and mu2 and, if
    /// you like, of the generator's x f(x).
    pub fn weight_many(
        &self,
        partons: &[[Parton; 4]],
        x: &[[f64; 4]],
        [mu1, mu2]: [&[f64]; 2],
        xf: Option<&[[f64; 4]]>,
        out: &mut [f64],
    ) -> Result<()> {
        let lengths = [partons.len(), x.len(), mu1.len(), mu2.len(), xf.unwrap_or(x).len()];
        require_lengths(&lengths, out.len())?;
        fill_with(out, 128, |i| {
            self.weigh(partons[i], [0; 4], x[i], [mu1[i], mu2[i]], xf.map(|xf| xf[i]), false)
        })
    }

    /// [`Collision::weight`] by PDG ids, or with `xf` [`Collision::weight_with_xf`].
    ///
    /// An id that is no parton makes an odd event, which counts as off the grid. Unless the policy
    /// is to fail, its weight is 0.
    #[inline]
    pub fn weight_by_pids(
        &self,
        pids: [i32; 4],
        x: [f64; 4],
        mu: [f64; 2],
        xf: Option<[f64; 4]>,
    ) -> Result<f64> {
        self.weight_with_helicities(pids, [0; 4], x, mu, xf)
    }

    /// [`Collision::weight_by_pids`] for partons of these helicities: +1, -1, or 0 for one that is
    /// averaged over. They count only if the collision [has helicities](Collision::has_helicities).
    #[inline]
    pub fn weight_with_helicities(
        &self,
        pids: [i32; 4],
        helicities: [i32; 4],
        x: [f64; 4],
        mu: [f64; 2],
        xf: Option<[f64; 4]>,
    ) -> Result<f64> {
        let helicities = checked_helicities(helicities)?;
        let Some(partons) = self.partons(pids)? else { return Ok(0.0) };
        self.weigh(partons, helicities, x, mu, xf, false)
    }

    /// [`Collision::weight_with_helicities`] less the weight of the [`Term::Subtraction`].
    pub fn subtracted_weight(
        &self,
        pids: [i32; 4],
        helicities: [i32; 4],
        x: [f64; 4],
        mu: [f64; 2],
    ) -> Result<f64> {
        let helicities = checked_helicities(helicities)?;
        let Some(partons) = self.partons(pids)? else { return Ok(0.0) };
        self.weigh(partons, helicities, x, mu, None, true)
    }

    /// [`Collision::weight_by_pids`] for the arrays of [`Collision::weight_many`].
    pub fn weight_many_by_pids(
        &self,
        pids: &[[i32; 4]],
        x: &[[f64; 4]],
        [mu1, mu2]: [&[f64]; 2],
        xf: Option<&[[f64; 4]]>,
        out: &mut [f64],
    ) -> Result<()> {
        let lengths = [pids.len(), x.len(), mu1.len(), mu2.len(), xf.unwrap_or(x).len()];
        require_lengths(&lengths, out.len())?;
        fill_with(out, 128, |i| {
            self.weight_by_pids(pids[i], x[i], [mu1[i], mu2[i]], xf.map(|xf| xf[i]))
        })
    }

    /// [`Collision::luminosity`] by PDG ids, with the odd events of [`Collision::weight_by_pids`].
    pub fn luminosity_by_pids(
        &self,
        term: Term,
        pids: [i32; 4],
        x: [f64; 4],
        mu: [f64; 2],
    ) -> Result<f64> {
        self.partons(pids)?.map_or(Ok(0.0), |partons| self.luminosity(term, partons, x, mu))
    }

    /// `None` stands for a result of 0.
    #[inline]
    fn partons(&self, pids: [i32; 4]) -> Result<Option<[Parton; 4]>> {
        let cause = match Parton::from_pids(pids) {
            Ok(partons) => return Ok(Some(partons)),
            Err(cause) => cause,
        };
        // An octet's gS and gA are no odd events.
        Parton::from_colour_pids(pids)
            .map_or(Ok(()), |partons| self.require_all_gluons(&partons))?;
        self.tally.count(Count::Point);
        // The failure is that of a bad argument, and not of a point out of range.
        let odd = self.odd(Count::OffGrid, || cause);
        odd.map_err(|advice| error!(Argument, "{advice}"))?;
        Ok(None)
    }

    /// `given` is the generator's x f(x), and `subtract` takes off the [`Term::Subtraction`].
    #[inline]
    fn weigh(
        &self,
        partons: [Parton; 4],
        helicities: [i8; 4],
        x: [f64; 4],
        mu: [f64; 2],
        given: Option<[f64; 4]>,
        subtract: bool,
    ) -> Result<f64> {
        self.require_all_gluons(&partons)?;
        let Some(point) = self.admit(x, mu)? else { return Ok(0.0) };
        let is_moved = point != PhasePoint { x, mu, y_min: self.y_min(mu) };
        let xf = match given.filter(|_| !(is_moved && self.has_pdfs())) {
            Some(xf) => xf,
            None => match self.xf(partons, &point) {
                Ok(xf) => xf,
                Err(error) if error.kind() != ErrorKind::Range => return Err(error),
                Err(_) if is_moved => return Ok(0.0),
                Err(error) => return self.odd(Count::OffGrid, || error).map(|()| 0.0),
            },
        };
        let product: f64 = xf.iter().product();
        if !product.is_normal() {
            return self.odd(Count::ZeroPdf, || vanishing(partons, &point, xf)).map(|()| 0.0);
        }
        let mut found = self.channel(Term::All, partons, helicities, &point)?;
        let is_inactive =
            |n: usize| partons[n].flavor() > self.beams[n / 2].scale(point.mu[n % 2]).nf;
        if found.value == 0.0 && (0..4).any(is_inactive) {
            self.tally.count(Count::Inactive);
        }
        if subtract {
            found.add(-1.0, self.channel(Term::Subtraction, partons, helicities, &point)?);
        }
        let weight = found.over(product / point.x_product());
        let is_a_density = !subtract && product > 0.0 && self.is_ordinary();
        self.count_doubts(weight, || is_a_density);
        if weight.value < 0.0 && !is_a_density {
            self.tally.count(Count::Negative);
        }
        Ok(weight.value)
    }

    #[inline]
    fn xf(&self, partons: [Parton; 4], point: &PhasePoint) -> Result<[f64; 4]> {
        let [a, b] = &self.beams;
        four_xf(&[a.pdf_at(point.mu)?, b.pdf_at(point.mu)?], partons, point.x)
    }
}

fn vanishing(partons: [Parton; 4], point: &PhasePoint, xf: [f64; 4]) -> Error {
    let oddness = |n: &usize| xf[*n].abs().ln().abs();
    let n = (0..4).max_by(|a, b| oddness(a).total_cmp(&oddness(b))).expect("four partons");
    error!(
        Range,
        "the weight divides by the PDF of {}, but x f = {:?} at x = {:?} and mu = {:?}",
        partons[n],
        xf[n],
        point.x[n],
        point.mu[n % 2]
    )
}
