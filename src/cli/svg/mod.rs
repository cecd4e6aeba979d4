//! Plots as SVG.

mod axis;
mod canvas;
mod chart;
mod heat_map;
mod label;
mod symbols;

pub use chart::{Chart, Curve, MAX_CURVES};
pub use heat_map::HeatMap;
pub use label::Label;
pub use symbols::{axis_name, pair, parton, setting, xxf};

use canvas::{INK, PlotPanel, WIDTH};

/// A document with the panels in rows of two.
pub fn page(title: Option<Label>, panels: &[PlotPanel]) -> String {
    let width = WIDTH * panels.len().min(2) as f64;
    let mut page = PlotPanel::default();
    if let Some(title) = title {
        let size = f64::min(21.0, (width - 40.0) / title.width(1.0));
        page.text(&title, [width / 2.0, 32.0], size, "middle");
        page.height = 42.0;
    }
    for row in panels.chunks(2) {
        for (column, panel) in row.iter().enumerate() {
            // A nested document clips to itself, and so needs no unique ids.
            let (x, y, height) = (WIDTH * column as f64, page.height, panel.height);
            page.add(format_args!(
                r#"<svg x="{x}" y="{y}" width="{WIDTH}" height="{height}">{}</svg>"#,
                panel.content
            ));
        }
        page.height += row.iter().map(|panel| panel.height).fold(0.0, f64::max);
    }
    let PlotPanel { content, height } = page;
    format!("{}{content}</svg>\n", opening(width, height))
}

/// Whether a file with these first bytes is a [`page`]. Old plots must pass too.
pub fn is_ours(start: &[u8]) -> bool {
    let text = crate::text::decode(start);
    let mut numbers = text.split('"').filter_map(|value| value.parse().ok());
    let (Some(width), Some(height)) = (numbers.next(), numbers.next()) else { return false };
    text.starts_with(&opening(width, height))
}

fn opening(width: f64, height: f64) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" fill="{INK}">
<rect width="{width}" height="{height}" fill="white"/>
"#
    )
}
