//! Interpolation in x1 and x2 (section 4), and evolved values against HOPPET's.

use chebdpd::{Grid, Order, Parton, Polarization, Theory};

use crate::support::inputs::Form;
use crate::support::profiles::GG;
use crate::support::reference::{Comparison, compare_dpds};
use crate::support::{UNPOLARIZED, Y, named_x, relative, single_y, summary};
use crate::{heading, log_spaced, median_and_largest, percent, row};

pub fn paper_x(points: usize) -> Grid {
    Grid::x(&[1e-5, 5e-3, 0.5, 1.0], &[points; 3]).unwrap()
}

pub fn interpolation() {
    let (theory, u_ubar) = (Theory::les_houches(Order::Lo), [Parton::Up, Parton::AntiUp]);
    heading(&["Form", "x2", "x1 up to", "12 points", "16 points", "24 points"]);
    for (label, form, spins, pair @ [a, b]) in [
        ("product, r = 0, u ubar", Form::Product { r: 0 }, UNPOLARIZED, u_ubar),
        ("product, r = 1, u ubar", Form::Product { r: 1 }, UNPOLARIZED, u_ubar),
        ("product, r = 2, u ubar", Form::Product { r: 2 }, UNPOLARIZED, u_ubar),
        ("splitting, u ubar", Form::Splitting, UNPOLARIZED, u_ubar),
        ("splitting, δg δg", Form::Splitting, [Polarization::Transverse; 2], GG),
    ] {
        let dpds = [12, 16, 24].map(|points| form.dpd(&single_y(&theory, &paper_x(points), spins)));
        let gap = if matches!(form, Form::Product { r: 0 }) { 0.2 } else { 0.15 };
        for (x2, x1_max) in [(1e-4, 0.5), (0.3, 0.7 - gap)] {
            let cells = dpds.iter().map(|dpd| {
                median_and_largest(log_spaced(1e-5, x1_max, 1000).map(|x1| {
                    let exact = form.xxf(spins, x1, x2)[a.slot()][b.slot()];
                    relative(dpd.xxf(pair, x1, x2, Y).unwrap(), exact)
                }))
            });
            row(&format!("{label} | {x2} | {x1_max:.2}"), cells);
        }
    }
}

pub fn reference() {
    heading(&[
        "x grid",
        "x1 + x2",
        "Error",
        "Within estimate",
        "Within 10 estimates",
        "Error/estimate",
    ]);
    for name in ["coarse", "default", "fine"] {
        let all = compare_dpds(&named_x(name));
        for (region, range) in [("below 0.8", 0.0..0.8), ("0.9", 0.8..0.95), ("0.97", 0.95..1.0)] {
            let each = || all.iter().filter(|comparison| range.contains(&comparison.x));
            let within = |factor: f64| {
                percent(
                    each().filter(|c| c.error_over_estimate() <= factor).count(),
                    each().count(),
                )
            };
            let [median, largest] = summary(each().map(Comparison::error_over_estimate));
            let errors = median_and_largest(each().map(Comparison::relative_error));
            let ratios = format!("{median:.2}, {largest:.1}");
            row(&format!("{name} | {region}"), [errors, within(1.0), within(10.0), ratios]);
        }
    }
}
