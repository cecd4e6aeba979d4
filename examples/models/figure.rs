//! The measurements and the model as an SVG figure, with a row for each.

use crate::data::Measurement;

const LEFT: f64 = 230.0;
const TOP: f64 = 50.0;
const ROW: f64 = 42.0;
const PIXELS_PER_MB: f64 = 17.0;
const MOST_MB: u32 = 30;
const SERIES: [(&str, &str); 3] =
    [("measured", "#222"), ("model", "#0072b2"), ("model, subtracted", "#d55e00")];

fn across(millibarn: f64) -> f64 {
    LEFT + PIXELS_PER_MB * millibarn.clamp(0.0, MOST_MB.into())
}

pub fn text(x: f64, y: f64, anchor: &str, text: &str) -> String {
    format!(r#"<text x="{x}" y="{y}" text-anchor="{anchor}">{text}</text>"#)
}

fn point([low, x, high]: [f64; 3], y: f64, colour: &str) -> String {
    format!(
        r#"<path d="M{low:.1} {y}H{high:.1}" stroke="{colour}" stroke-width="2"/><circle cx="{x:.1}" cy="{y}" r="4" fill="{colour}"/>"#
    )
}

/// Each row has the model without and with the subtraction, as a value between its two ends.
pub fn draw(rows: &[(Measurement, [[f64; 3]; 2])]) -> String {
    let [right, bottom] = [across(MOST_MB.into()), TOP + ROW * rows.len() as f64];
    let mut parts = Vec::new();
    for (i, (measured, models)) in rows.iter().enumerate() {
        let y = TOP + ROW * i as f64;
        let shade = if measured.is_fitted { "white" } else { "#f0f0f0" };
        parts.push(format!(r##"<rect x="{LEFT}" y="{y}" width="{}" height="{ROW}" fill="{shade}" stroke="#bbb"/>"##, right - LEFT));
        parts.push(text(LEFT - 10.0, y + 26.0, "end", &measured.name));
        let Measurement { sigma_eff, plus, minus, .. } = *measured;
        let data = [sigma_eff - minus, sigma_eff, sigma_eff + plus];
        for (n, values) in [data, models[0], models[1]].into_iter().enumerate() {
            parts.push(point(values.map(across), y + 10.0 + 11.0 * n as f64, SERIES[n].1));
        }
    }
    for tick in (0..=MOST_MB).step_by(5) {
        let x = across(tick.into());
        parts.push(format!(r##"<path d="M{x} {TOP}V{bottom}" stroke="#000" opacity="0.12"/>"##));
        parts.push(text(x, bottom + 22.0, "middle", &tick.to_string()));
    }
    for ((name, colour), x) in SERIES.into_iter().zip([0.0, 150.0, 275.0].map(|x| LEFT + x)) {
        parts.push(
            point([x, x + 15.0, x + 30.0], 28.0, colour) + &text(x + 38.0, 33.0, "start", name),
        );
    }
    let axis = r#"σ<tspan dy="4" font-size="12">eff</tspan><tspan dy="-4"> [mb]</tspan>"#;
    parts.push(text(LEFT.midpoint(right), bottom + 48.0, "middle", axis));
    page(right + 25.0, bottom + 65.0, &parts)
}

pub fn page(width: f64, height: f64, parts: &[String]) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="Helvetica, Arial, sans-serif" font-size="16">
<rect width="100%" height="100%" fill="white"/>
{}
</svg>
"#,
        parts.join("\n")
    )
}
