//! Same-sign W pairs from double parton scattering: leading order, narrow width, all rapidities.
//!
//! With sigma(q qbar' -> W) = sigma0 |V|² delta(s_hat - m_W²) and x = m_W/sqrt(s) exp(±Y),
//!
//! sigma_WW = 1/2 (sigma0/s)² ∫ dY1 dY2 Σ |V1|² |V2|² L = sigma_W²/(2 sigma_eff)

use std::f64::consts::{PI, SQRT_2};

use chebdpd::Parton::{AntiDown, AntiStrange, Charm, Up};
use chebdpd::cli::svg::{Chart, Curve, Label, page};
use chebdpd::{Channels, Collision, GEV2_MB, Pdf, Result, Term};

use crate::{Cards, FORMS};

const M_W: f64 = 80.4;
const SIGMA0: f64 = PI / 3.0 * SQRT_2 * 1.1663788e-5 * M_W * M_W;
const ENERGIES_TEV: [f64; 7] = [7.0, 8.5, 10.5, 13.0, 16.0, 21.0, 27.0];
/// The points of the midpoint rule in each rapidity.
const STEPS: usize = 48;
/// sigma_eff and its error in mb, from same-sign W pairs at 13 TeV (arXiv:2505.08313).
const ATLAS: [f64; 2] = [10.6, 1.8];

#[derive(Clone, Copy)]
struct Outcome {
    sigma_fb: f64,
    sigma_eff_mb: f64,
    /// (opposite - same)/(opposite + same), by the hemispheres of the two bosons.
    asymmetry: f64,
}

fn channels(positive: bool) -> Channels {
    let mut channels = [[0.0; 13]; 13];
    let ckm = [
        (Up, AntiDown, 0.95),
        (Charm, AntiStrange, 0.95),
        (Up, AntiStrange, 0.05),
        (Charm, AntiDown, 0.05),
    ];
    for (a, b, squared) in ckm {
        let [a, b] = [a, b].map(|q| if positive { q } else { q.anti() }.slot());
        (channels[a][b], channels[b][a]) = (squared, squared);
    }
    channels
}

fn outcome(collision: &Collision, pdf: &Pdf, w: &Channels, sqrt_s: f64) -> Result<Outcome> {
    let (x0, step) = (M_W / sqrt_s, 2.0 * (sqrt_s / M_W).ln() / STEPS as f64);
    let rapidities = || (0..STEPS).map(|n| (n as f64 + 0.5) * step + x0.ln());
    let (mut single, mut by_side) = (0.0, [0.0; 2]);
    for y1 in rapidities() {
        let [a1, b1] = [x0 * y1.exp(), x0 / y1.exp()];
        let (xf_a, xf_b) = (pdf.xf_all(a1, M_W, None)?, pdf.xf_all(b1, M_W, None)?);
        let flavors = (0..169).map(|n| w[n / 13][n % 13] * xf_a[n / 13] * xf_b[n % 13]);
        single += step * flavors.sum::<f64>() / (x0 * x0);
        // Swapping the beams, or the bosons, leads to the other three quarters of the plane.
        for y2 in rapidities().filter(|y2| y2.abs() < y1 + step / 2.0) {
            let copies = if y2.abs() < y1 - step / 2.0 { 4.0 } else { 2.0 };
            let x = [a1, x0 * y2.exp(), b1, x0 / y2.exp()];
            by_side[usize::from(y1 * y2 > 0.0)] +=
                copies * step * step * collision.sum(Term::All, w, w, x, [M_W; 2])?;
        }
    }
    let double = by_side[0] + by_side[1];
    Ok(Outcome {
        sigma_fb: 0.5e12 * GEV2_MB * (SIGMA0 / (sqrt_s * sqrt_s)).powi(2) * double,
        sigma_eff_mb: GEV2_MB * single * single / double,
        asymmetry: (by_side[0] - by_side[1]) / double,
    })
}

/// Prints the table for 13 TeV, and returns the plot.
pub fn study(cards: Cards) -> Result<String> {
    let mut outcomes = Vec::new();
    for form in FORMS {
        let table = cards(form, "grid.x = 'wide'")?.table()?;
        let (collision, pdf) = (Collision::new(&table, &table)?, table.pdf()?);
        let along = |positive| -> Result<Vec<_>> {
            let at = |tev: &f64| outcome(&collision, &pdf, &channels(positive), 1e3 * tev);
            ENERGIES_TEV.iter().map(at).collect()
        };
        let by_charge = [along(true)?, along(false)?];
        let [plus, minus] = [by_charge[0][3], by_charge[1][3]];
        println!(
            "| `{form}` | {:.1} | {:.1} | {:.1} | {:.1} | {:.3} | {:.3} |",
            plus.sigma_fb,
            minus.sigma_fb,
            plus.sigma_eff_mb,
            minus.sigma_eff_mb,
            plus.asymmetry,
            minus.asymmetry
        );
        outcomes.push(by_charge);
    }
    let chart = |charge: usize, y_label: &str, value: fn(&Outcome) -> f64| Chart {
        caption: vec![Label::math(["$W^+W^+$", "$W^-W^-$"][charge])],
        x_label: Label::math("√$s$ [TeV]"),
        y_label: Label::math(y_label),
        along: ENERGIES_TEV.to_vec(),
        curves: (FORMS.iter().zip(&outcomes))
            .map(|(form, o)| Curve {
                label: Label::plain(form),
                values: o[charge].iter().map(value).collect(),
                band: Vec::new(),
            })
            .collect(),
        ratio: None,
        linear: true,
    };
    let mut effective = chart(0, "$σ$_{eff} [mb]", |o| o.sigma_eff_mb);
    // A short bar around the energy of the measurement
    let bar = ENERGIES_TEV.map(|tev| if (10.0..17.0).contains(&tev) { ATLAS[0] } else { f64::NAN });
    let band = bar.map(|value| [value - ATLAS[1], value + ATLAS[1]]).to_vec();
    let label = Label::plain(&format!("ATLAS, 13 TeV: {} ± {}", ATLAS[0], ATLAS[1]));
    effective.curves.push(Curve { label, values: bar.to_vec(), band });
    Ok(page(
        None,
        &Chart::draw_all(&[
            chart(0, "$σ$ [fb]", |o| o.sigma_fb),
            chart(1, "$σ$ [fb]", |o| o.sigma_fb),
            effective,
            chart(0, "rapidity asymmetry", |o| o.asymmetry),
        ]),
    ))
}
