//! What correlations in spin and in colour do to same-sign W pairs.

use chebdpd::{Boson, LeptonCuts, Process, Result, Term};

use crate::Cards;
use crate::figure::{page, text};

const SPIN: &str = "collision.helicities = true\nmodel.spin_correlation";
const COLOUR: &str =
    "collision.colourless = true\ncollision.sqrt_s = 13000\nmodel.colour_correlation";

/// A label, and the card's last key with its value.
const MODELS: [(&str, &str, &str); 8] = [
    ("neither", "collision.helicities", "false"),
    ("spin, from splitting alone", SPIN, "0"),
    ("spin_correlation = 1", SPIN, "1"),
    ("spin_correlation = -1", SPIN, "-1"),
    ("qq = 1, qqbar = -1", SPIN, "{ qq = 1, qqbar = -1 }"),
    ("qq = -1, qqbar = 1", SPIN, "{ qq = -1, qqbar = 1 }"),
    ("colour, from splitting alone", COLOUR, "0"),
    ("colour_correlation = 1", COLOUR, "1"),
];

const TOP: f64 = 40.0;
const ROW: f64 = 30.0;
/// The title of each panel, where its zero lies, and its pixels per unit.
const PANELS: [(&str, f64, f64); 2] =
    [("cross section in fb", 230.0, 450.0), ("hemisphere asymmetry", 560.0, 1800.0)];

/// Prints the cross section and the asymmetry of each model, and draws them as bars.
pub fn compare(cards: Cards) -> Result<String> {
    let mut cuts = LeptonCuts::default();
    cuts.pt_min = 20.0;
    cuts.edges = vec![-2.4, 0.0, 2.4];
    let w = Process::boson(Boson::WPlus, 13000.0, &cuts)?;
    let mut parts: Vec<_> = PANELS.map(|(title, x, _)| text(x, 25.0, "start", title)).into();
    for (row, (label, key, value)) in MODELS.into_iter().enumerate() {
        let collision = cards("product", &format!("{key} = {value}"))?.collision()?;
        let pairs = collision.cross_section(Term::All, &w, None)?;
        let fb = 1e3 * pairs.total().value;
        let asymmetry = pairs.hemisphere_asymmetry(&w, &w).expect("two hemispheres");
        println!("{label:30} {fb:.4} fb, asymmetry {asymmetry:.4}");

        let y = TOP + ROW * row as f64;
        let colour = if key == COLOUR {
            "#d55e00"
        } else if key == SPIN {
            "#0072b2"
        } else {
            "#777"
        };
        parts.push(text(220.0, y + 16.0, "end", label));
        for ((_, zero, pixels), number) in PANELS.into_iter().zip([fb, asymmetry]) {
            let end = zero + pixels * number;
            parts.push(format!(r#"<path d="M{zero} {y}H{end:.1}v20H{zero}" fill="{colour}"/>"#));
            parts.push(text(
                end.max(zero).round() + 6.0,
                y + 16.0,
                "start",
                &format!("{number:.3}"),
            ));
        }
    }
    Ok(page(800.0, TOP + ROW * MODELS.len() as f64 + 5.0, &parts))
}
