//! The event weight L/(f f f f).

use super::Collision;
use super::counts::Count;
use super::site::Site;
use crate::compute::fill_with;
use crate::error::{Error, ErrorKind, Result, ensure, error};
use crate::qcd::Parton;

impl Collision {
    /// L/(f f f f) in GeV², which replaces 1/sigma_eff for one event. The PDFs are the model's,
    /// or those of [`Collision::set_pdfs`]. They are unpolarised even if the beams are not.
    pub fn weight(&self, partons: [Parton; 4], x: [f64; 4], mu: [f64; 2]) -> Result<f64> {
        self.weigh(partons, x, mu, None)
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
        self.weigh(partons, x, mu, Some(xf))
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
        ensure!(lengths == [out.len(); 5], Argument, "the arrays differ in length");
        fill_with(out, 128, |i| self.weigh(partons[i], x[i], [mu1[i], mu2[i]], xf.map(|xf| xf[i])))
    }

    #[inline]
    fn weigh(
        &self,
        partons: [Parton; 4],
        x: [f64; 4],
        mu: [f64; 2],
        given: Option<[f64; 4]>,
    ) -> Result<f64> {
        let Some(site) = self.site(x, mu)? else { return Ok(0.0) };
        let ([a, b], given) = (&self.beams, given.as_ref());
        let xf = match given.filter(|_| !(site.moved && a.has_pdf() && b.has_pdf())) {
            Some(xf) => *xf,
            None => match self.xf(partons, &site) {
                Ok(xf) => xf,
                Err(error) if error.kind() != ErrorKind::Range => return Err(error),
                Err(_) if site.moved => return Ok(0.0),
                Err(error) => return self.odd(Count::OffGrid, || error).map(|()| 0.0),
            },
        };
        let product: f64 = xf.iter().product();
        if !product.is_normal() {
            return self.odd(Count::ZeroPdf, || vanishing(partons, &site, xf)).map(|()| 0.0);
        }
        let luminosity = a.table.overlap(&b.table, partons, site.x, site.mu, site.y_min)?;
        let weight = luminosity * site.x_product() / product;
        if weight < 0.0 {
            self.counters.add(Count::Negative);
        }
        Ok(weight)
    }

    #[inline]
    fn xf(&self, partons: [Parton; 4], site: &Site) -> Result<[f64; 4]> {
        let ([a, b], Site { x, mu, .. }) = (&self.beams, site);
        let xf = |n: usize| a.xf_with(b, [partons[n], partons[n + 2]], [x[n], x[n + 2]], mu[n]);
        let ([a1, b1], [a2, b2]) = (xf(0)?, xf(1)?);
        Ok([a1, a2, b1, b2])
    }
}

fn vanishing(partons: [Parton; 4], site: &Site, xf: [f64; 4]) -> Error {
    let oddness = |n: &usize| xf[*n].abs().ln().abs();
    let n = (0..4).max_by(|a, b| oddness(a).total_cmp(&oddness(b))).expect("four partons");
    error!(
        Range,
        "the weight divides by the PDF of {}, but x f = {:?} at x = {:?} and mu = {:?}",
        partons[n],
        xf[n],
        site.x[n],
        site.mu[n % 2]
    )
}
