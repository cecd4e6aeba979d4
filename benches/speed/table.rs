//! Values at any scales.

use chebdpd::Parton::{AntiDown, AntiUp, Bottom, Gluon, Up};
use chebdpd::Polarization::{Longitudinal, Transverse, Unpolarized};
use chebdpd::{Dpd, Model, Order, Parton, Parts, Result, Setup, Table};

use crate::{Point, best, input, paper_dpd, per_point, points, show};

pub fn one_pair() -> Result<()> {
    let (dpd, points) = (paper_dpd()?, points(20000));
    let table = Table::new(&dpd, [2.0, 2000.0], None)?;
    let value = |table: &Table, runs, points: &[Point]| {
        per_point(runs, points, |p| table.xxf([Up, AntiDown], p.x1, p.x2, p.y, p.mu))
    };
    show("the first 20000 values of one pair", value(&table, 1, &points)? * 20000.0);
    show("one value", value(&table, 5, &points)?);
    let ww = [[Up, Up, AntiDown, AntiDown].into()];
    show(
        "one luminosity",
        per_point(4, &points[..5000], |p| {
            table.luminosity(
                &table,
                &ww,
                [p.x1, p.x2, p.x2, p.x1],
                p.mu,
                1.0 / p.mu[0].min(p.mu[1]),
            )
        })?,
    );
    let starved = Table::new(&dpd, [2.0, 2000.0], None)?;
    starved.set_budget(0)?;
    show("one value beyond the budget", value(&starved, 2, &points[..50])?);
    Ok(())
}

pub fn all_pairs() -> Result<()> {
    let (table, points) = (Table::new(&paper_dpd()?, [2.0, 2000.0], None)?, points(500));
    let all = |runs| per_point(runs, &points, |p| table.xxf_all(p.x1, p.x2, p.y, p.mu));
    show("the first 500 points", all(1)? * 500.0);
    show("all pairs at one point", all(3)?);
    println!("  memory in use: {} MB", table.memory() / 1_000_000);
    Ok(())
}

pub fn everything() -> Result<()> {
    let table = Table::new(&paper_dpd()?, [2.0, 2000.0], None)?;
    show("prepare all pairs at all scales", best(1, |_| table.prepare([&Parton::ALL; 2]))?);
    println!("  memory in use: {} MB", table.memory() / 1_000_000);
    Ok(())
}

/// Tables against full evolution, on the default grids.
pub fn accuracy() -> Result<()> {
    let pdf = input()?;
    for (polarization, parts) in [
        (Unpolarized, Parts::Both),
        (Unpolarized, Parts::Splitting),
        (Longitudinal, Parts::Both),
        (Transverse, Parts::Both),
    ] {
        let mut setup = Setup::new(&pdf.theory()?.with_highest_available(true));
        setup.polarizations = [polarization; 2];
        let dpd = Dpd::from_model(&setup, &Model::default(), parts, &pdf)?;
        let expected = evolved_values(&dpd)?;
        for tolerance in [1e-6, Table::DEFAULT_TOLERANCE, 1e-4, 1e-3, 1e-2, 0.1] {
            let table = Table::new(&dpd, [2.0, 2000.0], None)?.with_tolerance(tolerance)?;
            let error = |&(pair, p, value): &([Parton; 2], Point, f64)| {
                Ok((table.xxf(pair, p.x1, p.x2, p.y, p.mu)? / value - 1.0).abs())
            };
            let mut errors = expected.iter().map(error).collect::<Result<Vec<_>>>()?;
            errors.sort_by(f64::total_cmp);
            let [median, rare] = [50, 99].map(|percent| errors[errors.len() * percent / 100]);
            println!(
                "  {polarization}, {parts:?}, tolerance {tolerance:.0e}: median {median:.1e}, 99% below {rare:.1e}, {} MB",
                table.memory() / 1_000_000
            );
        }
    }
    Ok(())
}

fn evolved_values(dpd: &Dpd) -> Result<Vec<([Parton; 2], Point, f64)>> {
    let (setup, mut rng, mut values) = (dpd.setup(), fastrand::Rng::with_seed(2), Vec::new());
    for points in points(4000).chunks(200) {
        let mu = [(); 2].map(|()| 2.0 * 1000_f64.powf(rng.f64()));
        let exact = dpd.evolve(mu.map(|mu| setup.theory.scale(mu)))?;
        for p in points {
            let pair = [(); 2].map(|()| [Gluon, Up, AntiUp, Bottom][rng.usize(..4)]);
            let y_min = 1.0 / mu[0].min(mu[1]);
            let y = y_min * (8.0 / y_min).powf(rng.f64());
            let expected = exact.xxf(pair, p.x1, p.x2, y)?;
            // Transversity keeps its flavour, and at LO its charge: other pairs are rounding.
            let like_sign = setup.theory.order() == Order::Lo && pair[0] != pair[1].anti();
            let vanishes = setup.polarizations[0] == Transverse
                && (pair[0].flavor() != pair[1].flavor() || pair[0] == Bottom || like_sign);
            if expected != 0.0 && !vanishes {
                values.push((pair, Point { y, mu, ..*p }, expected));
            }
        }
    }
    Ok(values)
}
