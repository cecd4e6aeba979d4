//! Events as a generator gives them, whose PDG ids may include a photon or another that is no parton.

use super::weight::WeightOptions;
use super::{Collision, Term};
use crate::compute::fill_with;
use crate::dpd::Count;
use crate::error::{Result, error, require_lengths};
use crate::qcd::{Parton, checked_helicities};

impl Collision {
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
        let options =
            WeightOptions { xf, helicities: checked_helicities(helicities)?, subtract: false };
        self.partons(pids)?.map_or(Ok(0.0), |partons| self.weigh(partons, x, mu, &options))
    }

    /// [`Collision::weight_with_helicities`] less the weight of the [`Term::Subtraction`].
    pub fn subtracted_weight(
        &self,
        pids: [i32; 4],
        helicities: [i32; 4],
        x: [f64; 4],
        mu: [f64; 2],
    ) -> Result<f64> {
        let options =
            WeightOptions { xf: None, helicities: checked_helicities(helicities)?, subtract: true };
        self.partons(pids)?.map_or(Ok(0.0), |partons| self.weigh(partons, x, mu, &options))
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
        self.require_all_gluons(Parton::from_colour_pids(pids).into_iter().flatten())?;
        self.tally.count(Count::Point);
        // The failure is that of a bad argument, and not of a point out of range.
        let odd = self.odd(Count::OffGrid, || cause);
        odd.map_err(|advice| error!(Argument, "{advice}"))?;
        Ok(None)
    }
}
