//! Values at any scales.

use chebdpd::Parton::{AntiDown, Up};
use chebdpd::{Result, Table};

use crate::{best, paper_dpd, per_point, points, show};

pub fn one_pair() -> Result<()> {
    let (dpd, points) = (paper_dpd()?, points(20000));
    let table = Table::new(&dpd, [2.0, 2000.0], None)?;
    let value = |table: &Table, runs, points| {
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
    if std::env::var_os("PREPARE_ALL").is_some() {
        show("prepare all else", best(1, |_| table.prepare([&chebdpd::Parton::ALL; 2]))?);
        println!("  memory in use: {} MB", table.memory() / 1_000_000);
    }
    Ok(())
}
