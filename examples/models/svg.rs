//! The command's charts, on a page of two by two.
#![allow(dead_code)]

#[path = "../../src/bin/chebdpd/cli/svg/axis.rs"]
mod axis;
#[path = "../../src/bin/chebdpd/cli/svg/canvas.rs"]
mod canvas;
#[path = "../../src/bin/chebdpd/cli/svg/chart.rs"]
mod chart;
#[path = "../../src/bin/chebdpd/cli/svg/label.rs"]
mod label;

use std::fmt::Write;

use canvas::{INK, WIDTH};
pub use chart::{Chart, Curve};
pub use label::Label;

pub fn page(charts: &[Chart; 4]) -> String {
    let (panels, mut body) = (Chart::draw_all(charts), String::new());
    let step = panels[0].height;
    for (n, panel) in panels.iter().enumerate() {
        let (x, y) = (WIDTH * (n % 2) as f64, step * (n / 2) as f64);
        let _ = writeln!(body, r#"<g transform="translate({x} {y})">{}</g>"#, panel.content);
    }
    let size = format!(r#"width="{}" height="{}""#, 2.0 * WIDTH, 2.0 * step);
    let style = format!(r#"font-family="Helvetica, Arial, sans-serif" fill="{INK}""#);
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {} {}" {style}>
<rect {size} fill="white"/>
{body}</svg>
"#,
        2.0 * WIDTH,
        2.0 * step
    )
}
