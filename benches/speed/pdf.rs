//! Single PDFs: the Les Houches benchmark at NNLO, from √2 to 100 GeV.

use chebdpd::Parton::Gluon;
use chebdpd::{Grid, Order, Pdf, Polarization, Result, Theory};

use crate::{best, per_point, points, show};

pub fn run() -> Result<()> {
    on_grid(&Grid::x(&[1e-7, 1e-2, 0.5, 1.0], &[22, 18, 16])?)?;
    on_grid(&Grid::named_x("pdf")?)
}

fn on_grid(grid: &Grid) -> Result<()> {
    println!("  {grid}");
    let theory = Theory::les_houches(Order::Nnlo);
    let evolve = |grid: &Grid| {
        let pdf = Pdf::les_houches(&theory, grid, Polarization::Unpolarized)?;
        pdf.xf(Gluon, 0.01, 100.0, None).map(|_| pdf)
    };
    show("set-up and first evolution", best(5, |_| evolve(grid))?);
    let pdf = evolve(grid)?;
    show("each further evolution", best(50, |_| evolve(grid))?);
    let everywhere = |_| {
        let pdf = evolve(grid)?;
        (0..=20).try_for_each(|n| {
            pdf.xf(Gluon, 0.01, 1.42 * 70_f64.powf(f64::from(n) / 20.0), None).map(drop)
        })
    };
    show("the same, ready for all scales in between", best(50, everywhere)?);
    show(
        "one value at any scale",
        per_point(5, &points(20000), |p| pdf.xf(Gluon, p.x1, p.mu[0], None))?,
    );

    let mut deviations = Vec::new();
    for line in include_str!("../../tests/data/pdf-evolution.csv")
        .lines()
        .filter(|l| l.starts_with("unpol-nnlo-vfn,"))
    {
        let row: Vec<_> = line.split(',').collect();
        let [x, expected] = [9, 10].map(|n| row[n].parse::<f64>().expect("a number"));
        if x <= 0.7 {
            deviations.push((pdf.xf(row[8].parse()?, x, 100.0, None)? / expected - 1.0).abs());
        }
    }
    deviations.sort_by(f64::total_cmp);
    let [median, worst] = [deviations.len() / 2, deviations.len() - 1].map(|n| deviations[n]);
    println!("  deviation from the reference for x <= 0.7: median {median:.1e}, worst {worst:.1e}");
    Ok(())
}
