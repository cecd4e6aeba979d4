//! The wide grids beside the default ones, and the y grids for models of other widths.

use std::f64::consts::PI;

use chebdpd::Parton::{AntiDown, AntiUp, Bottom, Gluon, Up};
use chebdpd::{Dpd, Grid, Map, Model, Order, Parton, Parts, Pdf, Polarization, Scale, Theory};

use crate::support::inputs::Form;
use crate::support::profiles::{GG, Profile, X, luminosity};
use crate::support::reference::{PDFS, cases, rows};
use crate::support::{B0, UNPOLARIZED, Y, named_x, relative, setup, single_y};
use crate::{heading, log_spaced, median_and_largest, row};

const PAIRS: [[Parton; 2]; 5] = [GG, [Up, AntiUp], [Up, AntiDown], [Up, Up], [Bottom, Gluon]];
/// GeV⁻² in a millibarn.
const MB: f64 = 2.568;

/// Each grid with x1 in its lowest subgrid, and x2 anywhere up to 0.5.
pub fn wide_x() {
    let theory = Theory::les_houches(Order::Nnlo);
    let forms = [Form::Product { r: 2 }, Form::Splitting];
    let starts = |grid: &Grid| forms.map(|form| form.dpd(&single_y(&theory, grid, UNPOLARIZED)));
    let evolved = |dpd: &Dpd| dpd.evolve([Scale::new(100.0, 5); 2]).unwrap();
    let bounds = [1e-8, 1e-6, 1e-4, 5e-3, 0.1, 0.5, 1.0];
    let dense =
        starts(&Grid::x(&bounds, &[24, 24, 24, 24, 24, 40]).unwrap()).each_ref().map(evolved);
    heading(&[
        "x grid",
        "x1",
        "Product",
        "Splitting",
        "Product, evolved",
        "Splitting, evolved",
        "PDFs",
    ]);
    for (name, low, high) in [("default", 1e-5, 5e-3), ("wide", 1e-6, 1e-5), ("wider", 1e-8, 1e-5)]
    {
        let dpds = starts(&named_x(name));
        let points = || {
            log_spaced(low, high, 23)
                .flat_map(|x1| log_spaced(low, 0.5, 37).map(move |x2| (x1, x2)))
        };
        let closed = forms.iter().zip(&dpds).map(|(form, dpd)| {
            median_and_largest(points().flat_map(|(x1, x2)| {
                let exact = form.xxf(UNPOLARIZED, x1, x2);
                [GG, [Up, Gluon]].map(|pair @ [a, b]| {
                    relative(dpd.xxf(pair, x1, x2, Y).unwrap(), exact[a.slot()][b.slot()])
                })
            }))
        });
        let against_dense = dpds.iter().map(evolved).zip(&dense).map(|(dpd, dense)| {
            median_and_largest(points().flat_map(|(x1, x2)| {
                let xxf = |dpd: &Dpd, pair| dpd.xxf(pair, x1, x2, Y).unwrap();
                PAIRS.map(|pair| relative(xxf(&dpd, pair), xxf(dense, pair)))
            }))
        });
        let cells = closed.chain(against_dense).chain([against_hoppet(name, low..high)]);
        row(&format!("{name} | {low:e} to {high:e}"), cells);
    }
}

fn against_hoppet(name: &str, range: std::ops::Range<f64>) -> String {
    let (all, mut errors) = (rows(PDFS), Vec::new());
    for rows in cases(&all) {
        let case = &rows[0];
        let usual = case.number("nf0") == 3.0 && case.number("match_ratio") == 1.0;
        if usual && case.polarization("pol") == Polarization::Unpolarized {
            let theory = Theory::les_houches(case.order());
            let pdf = Pdf::les_houches(&theory, &named_x(name), Polarization::Unpolarized).unwrap();
            errors.extend(rows.iter().filter(|row| range.contains(&row.number("x"))).map(|row| {
                let Scale { mu, nf } = row.scale("mu", "nf");
                let found = pdf.xf(row.parton("a"), row.number("x"), mu, Some(nf)).unwrap();
                relative(found, row.number("value"))
            }));
        }
    }
    if errors.is_empty() { "-".into() } else { median_and_largest(errors) }
}

/// The evolved model on a y grid.
struct Evolved(Dpd);

impl Evolved {
    fn new(model: &Model, y: &Grid, mu: f64) -> Self {
        let theory = Theory::les_houches(Order::Nnlo);
        let pdf = Pdf::les_houches(&theory, &named_x("pdf"), Polarization::Unpolarized).unwrap();
        let setup = setup(&theory, &named_x("coarse"), y, UNPOLARIZED);
        let start = Dpd::from_model(&setup, model, Parts::Both, &pdf).unwrap();
        Self(start.evolve([Scale::new(mu, 5); 2]).unwrap())
    }

    /// The errors of values in one range of y, and of luminosities in another of `y_min`.
    fn errors(&self, dense: &Self, y: [f64; 2], y_min: [f64; 2]) -> [String; 2] {
        let cases = PAIRS.map(|p| [(p, 1e-4, 1e-4), (p, 1e-3, 0.02), (p, 0.1, 0.2)]).concat();
        let errors = |[low, high]: [f64; 2], f: &dyn Fn(&Dpd, _, f64) -> Option<f64>| {
            let points = log_spaced(low, high, 40).flat_map(|y| cases.iter().map(move |&c| (c, y)));
            let each = points.map(|(c, y)| Some(relative(f(&self.0, c, y)?, f(&dense.0, c, y)?)));
            each.collect::<Option<Vec<_>>>().map_or("refused".into(), median_and_largest)
        };
        [
            errors(y, &|dpd, (pair, x1, x2), y| dpd.xxf(pair, x1, x2, y).ok()),
            errors(y_min, &|dpd, ([a, b], x1, x2), y_min| {
                let found = dpd.luminosity(dpd, &[[a, b, a, b].into()], [x1, x2, x1, x2], y_min);
                Some(found.ok()?.value)
            }),
        ]
    }
}

/// Values and luminosities of Gaussians with and without 1/y², against their closed forms.
fn closed_forms(grid: &Grid, m: f64, y: [f64; 2], y_min: [f64; 2]) -> [String; 2] {
    let profiles = [0, 1].map(|kappa| Profile { kappa, m, power: 2 });
    let dpds = profiles.map(|profile| profile.dpd(grid));
    let values = log_spaced(y[0], y[1], 200).flat_map(|y| {
        [0, 1].map(|k| relative(dpds[k].xxf(GG, X, X, y).unwrap(), X * X * profiles[k].at(y)))
    });
    let each = log_spaced(y_min[0], y_min[1], 60).flat_map(|y| [(0, 0, y), (0, 1, y), (1, 1, y)]);
    let luminosities = each.map(|(k1, k2, y_min)| {
        let found = luminosity(&dpds[k1], &dpds[k2], y_min).ok()?;
        Some(relative(found.value, profiles[k1].times(profiles[k2]).integral(y_min)))
    });
    let luminosities = luminosities.collect::<Option<Vec<_>>>();
    [median_and_largest(values), luminosities.map_or("refused".into(), median_and_largest)]
}

const COLUMNS: [&str; 4] = ["Gaussians", "Their luminosity", "Model", "Its luminosity"];

/// Twenty points between each two bounds, and as many from the last to infinity.
fn dense_y(bounds: &[f64], m: f64) -> Grid {
    let mut maps = vec![Map::Log; bounds.len() - 1];
    maps.push(Map::Exponential(m));
    Grid::y(&[bounds, &[f64::INFINITY]].concat(), &vec![20; maps.len()], &maps).unwrap()
}

/// Each grid in its lowest subgrid, with the model at 31 TeV.
pub fn wide_y() {
    let model = |y: &Grid| Evolved::new(&Model::default(), y, 31e3);
    let dense = model(&dense_y(&[1e-6, 3e-5, 5e-4, 0.01, 0.27, 1.5, 4.0, 8.0, 14.0], 0.4));
    heading(&[&["y grid", "y and y_min"], &COLUMNS[..]].concat());
    for (name, range @ [low, high]) in [("default", [1e-4, 0.27]), ("wide", [1e-6, 1e-4])] {
        let grid = Grid::named_y(name).unwrap();
        let cells =
            [closed_forms(&grid, 0.21, range, range), model(&grid).errors(&dense, range, range)];
        row(&format!("{name} | {low:e} to {high:e}"), cells.concat());
    }
}

/// The model at 80 GeV with all widths at 8 pi h = sigma_eff. Values are taken from y = 0.27 to
/// where the Gaussian has fallen to 7%, as it has at y = 8 in the default model.
pub fn widths() {
    heading(&[&["sigma_eff", "y grid", "Scaled"], &COLUMNS[..]].concat());
    for sigma_eff in [3.0, 10.0, 30.0, 100.0] {
        let (h, mut model) = (sigma_eff * MB / (8.0 * PI), Model::default());
        (model.h_gg, model.h_qg, model.h_qq) = (h, h, h);
        let outer = [1.2, 2.2, 3.5, 6.0].map(|factor| factor * h.sqrt());
        let dense = dense_y(&[&[1e-4, 5e-3, 0.27], &outer[..]].concat(), 1.0 / h.sqrt());
        let dense = Evolved::new(&model, &dense, 80.0);
        let (y, y_min) = ([0.27, 3.3 * h.sqrt()], [B0 / 180.0, 0.5]);
        for name in ["coarse", "default", "fine"] {
            for (scaled, grid) in
                [("no", Grid::named_y(name)), ("yes", Grid::named_y_for_width(name, h))]
            {
                let grid = grid.unwrap();
                let gaussians = closed_forms(&grid, 0.5 / h.sqrt(), y, y_min);
                let model = Evolved::new(&model, &grid, 80.0).errors(&dense, y, y_min);
                row(&format!("{sigma_eff} mb | {name} | {scaled}"), [gaussians, model].concat());
            }
        }
    }
}
