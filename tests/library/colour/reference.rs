use std::f64::consts::{PI, SQRT_2};

use chebdpd::Polarization::{Longitudinal, Transverse, Unpolarized};
use chebdpd::{Colour, Dpd, Grid, Order, Parton, Pdf, Scale, Setup, Theory};

use super::{GA, GS};
use crate::support::inputs::les_houches;
use crate::support::{named_x, relative};

/// The evolved DPD of a row, and the factor that the row leaves out of it.
fn evolved(row: &[&str], colour: Colour) -> (Dpd, f64) {
    let number = |column: usize| row[column].parse::<f64>().unwrap();
    let (y, start) = (number(3), Scale::new(number(4), 4));
    let bottom = if row[2] == "vfn" { 4.5 } else { f64::INFINITY };
    let masses = [SQRT_2, bottom, f64::INFINITY];
    let theory = Theory::with_matching_scales(
        Order::Lo,
        0.35,
        Scale::new(SQRT_2, 4),
        masses,
        [0.0, bottom, f64::INFINITY],
    )
    .unwrap();
    let pdf = Pdf::from_fn(&theory, &named_x("pdf"), Unpolarized, start, |x, xf| {
        *xf = les_houches(x);
        Ok(())
    })
    .unwrap();
    let x = Grid::x(&[1e-4, 0.1, 0.5, 1.0], &[22, 24, 20]).unwrap();
    let mut setup = Setup::new(&theory);
    setup.x = [x.clone(), x];
    setup.y = Grid::single_y(y).unwrap();
    setup.zeta = number(8);
    setup.polarizations = match row[1] {
        "UU" => [Unpolarized; 2],
        "LL" => [Longitudinal; 2],
        _ => [Transverse; 2],
    };
    let setup = setup.in_colour(colour).unwrap();
    let (dpd, factor) = match row[0] {
        "product" => (Dpd::from_product(&setup, [&pdf; 2], start, 2.0, None), 1.0),
        _ => (
            Dpd::from_splitting(&setup, &pdf, start),
            theory.alphas(start).unwrap() / (2.0 * PI * PI * y * y),
        ),
    };
    (dpd.unwrap().evolve([6, 7].map(|column| theory.scale(number(column)))).unwrap(), factor)
}

fn colour(row: &[&str]) -> Colour {
    match row[11] {
        "1" => Colour::Singlet,
        "10" => Colour::Decuplet,
        "27" => Colour::TwentySeven,
        _ => Colour::Octet,
    }
}

#[test]
fn grids_and_direct_values_give_the_mellin_inversion() {
    let lines = include_str!("../../data/colour.csv").lines().skip(1);
    let rows: Vec<Vec<_>> = lines.map(|line| line.split(',').collect()).collect();
    assert_eq!(rows.len(), 176);
    for rows in rows.chunk_by(|a, b| a[..9] == b[..9] && colour(a) == colour(b)) {
        let (dpd, factor) = evolved(&rows[0], colour(&rows[0]));
        for row in rows {
            let pids = [0, 1].map(|n| match row[11 + n] {
                "S" => GS,
                "A" => GA,
                _ => row[9 + n].parse().unwrap(),
            });
            let (view, pair) =
                (dpd.for_pids([pids]).unwrap(), Parton::from_colour_pids(pids).unwrap());
            let [y, x1, x2, expected] = [3, 13, 14, 15].map(|column| row[column].parse().unwrap());
            let found = [
                view.xxf(pair, x1, x2, y).unwrap(),
                view.xxf_direct(pair, x1, x2, y).unwrap().value,
            ];
            let errors = found.map(|xxf| relative(xxf / factor, expected));
            assert!(errors.iter().all(|&error| error < 1e-4), "{row:?}: {errors:?}");
        }
    }
}
