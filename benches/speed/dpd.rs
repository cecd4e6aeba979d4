//! Building, evolving and reading a DPD.

use chebdpd::Parton::{AntiDown, Up};
use chebdpd::{Dpd, Grid, Model, Parts, Pdf, Polarization, Result, set_threads};

use crate::{at, best, paper_dpd, per_point, points, show};

pub fn run() -> Result<()> {
    show("from opening the PDF to an NNLO DPD", best(3, |_| paper_dpd())?);
    let dpd = paper_dpd()?;
    // Every run goes to new scales, so that no operator is found ready.
    let unequal = |mu: f64| at(mu, 0.7 * mu);
    show("evolve to unequal scales", best(7, |n| dpd.evolve(unequal(140.0 + n)))?);
    show("evolve to equal scales", best(7, |n| dpd.evolve(at(150.0 + n, 150.0 + n)))?);
    let mut result = dpd.evolve(unequal(100.0))?;
    show(
        "evolve to unequal scales, into a result",
        best(7, |n| dpd.evolve_into(unequal(160.0 + n), &mut result))?,
    );
    let wanted = [&[Up, AntiDown][..]; 2];
    show(
        "evolve to unequal scales, u and dbar only",
        best(7, |n| dpd.evolve_selected(unequal(170.0 + n), wanted))?,
    );
    set_threads(2)?;
    show("evolve to unequal scales, two threads", best(7, |n| dpd.evolve(unequal(130.0 + n)))?);
    set_threads(1)?;

    let mut setup = dpd.setup().clone();
    setup.y = Grid::single_y(0.1)?;
    let pdf = Pdf::les_houches(&setup.theory, &setup.x[0], Polarization::Unpolarized)?;
    let slice = Dpd::from_model(&setup, &Model::default(), Parts::Both, &pdf)?;
    show("evolve a single y to unequal scales", best(7, |n| slice.evolve(unequal(120.0 + n)))?);

    let (points, ww) = (points(20000), [[Up, Up, AntiDown, AntiDown].into()]);
    show("one value", per_point(5, &points, |p| dpd.xxf([Up, AntiDown], p.x1, p.x2, p.y))?);
    show("all pairs at one point", per_point(3, &points[..200], |p| dpd.xxf_all(p.x1, p.x2, p.y))?);
    show(
        "one luminosity",
        per_point(3, &points[..5000], |p| {
            dpd.luminosity(&dpd, &ww, [p.x1, p.x2, p.x2, p.x1], 1.0 / p.mu[0])
        })?,
    );
    Ok(())
}
