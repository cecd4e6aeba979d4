//! A function of two variables in colours, with a colour bar.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::Label;
use super::axis::{PlotAxis, extent};
use super::canvas::{Frame, INK, PlotPanel, TICK_SIZE, WIDTH};
use crate::compute::{CollectVec, MapEach};

/// Samples of viridis (van der Walt and Smith, CC0), whose lightness grows evenly.
const SEQUENTIAL: [u32; 9] =
    [0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725];
/// Blue through white to red, for values of both signs.
const DIVERGING: [u32; 5] = [0x08407a, 0x5fa4d0, 0xf7f7f7, 0xe58a62, 0x7f0d1f];
const UNKNOWN: u32 = 0xbbbbbb;
const SHADES: usize = 96;
/// A logarithmic colour scale shows no more than this factor.
const DEPTH: f64 = 1e6;

pub struct HeatMap {
    pub caption: Vec<Label>,
    pub labels: [Label; 2],
    pub quantity: Label,
    /// Of the two logarithmic axes.
    pub ranges: [[f64; 2]; 2],
    /// A square, in rows from the bottom. NaN is drawn grey, and `None` not at all.
    pub cells: Vec<Option<f64>>,
    pub linear: bool,
}

impl HeatMap {
    pub fn draw(&self) -> PlotPanel {
        let (scale, palette) = self.colors();
        let axes = self.ranges.map_each(|range| PlotAxis { range, log: true });
        let mut bar =
            Frame { left: 0.0, top: 0.0, width: 18.0, height: 400.0, axes: [axes[0], scale] };
        bar.left = WIDTH - 72.0 - bar.numbers_width();
        let left = 48.0 + Frame { axes, ..bar }.numbers_width();
        let grey = self.cells.iter().flatten().any(|value| value.is_nan());
        let mut caption = self.caption.clone();
        caption.extend(grey.then(|| Label::plain("grey: error above 10%")));
        let mut panel = PlotPanel::with_caption(&caption, left);
        bar.top = panel.height + 10.0;
        let frame = Frame { left, width: bar.left - 20.0 - left, axes, ..bar };

        let color =
            |value: f64| if value.is_nan() { UNKNOWN } else { shade(palette, scale.place(value)) };
        let cells = self.cells.iter().map(|cell| cell.map(color)).collect_vec();
        paint(&mut panel, &frame, &cells, cells.len().isqrt());
        panel.outline(&frame);
        panel.upright(&self.labels[1], &frame, 26.0);

        let shades = (0..SHADES).map(|i| Some(shade(palette, (i as f64 + 0.5) / SHADES as f64)));
        paint(&mut panel, &bar, &shades.collect_vec(), 1);
        let mut path = format!("M{} {}h{}v{}H{0}z", bar.left, bar.top, bar.width, bar.height);
        for tick in bar.y_ticks() {
            let y = bar.y(tick.place);
            let length = if tick.label.is_some() { 6 } else { 3 };
            let _ = write!(path, "M{} {y:.1}h{length}", bar.right());
            if let Some(label) = &tick.label {
                panel.text(label, [bar.right() + 9.0, y + 6.0], TICK_SIZE, "start");
            }
        }
        panel.add(format_args!(r#"<path d="{path}" stroke="{INK}" fill="none"/>"#));
        panel.upright(&self.quantity, &bar, WIDTH - 18.0);
        panel.horizontal_axis(&frame, &self.labels[0]);
        panel
    }

    fn colors(&self) -> (PlotAxis, &'static [u32]) {
        let [low, high] = extent(self.cells.iter().flatten().copied()).unwrap_or_default();
        if low < -1e-6 * high || high <= 0.0 {
            let size = if low == 0.0 { 1.0 } else { high.max(-low) };
            (PlotAxis { range: [-size, size], log: false }, &DIVERGING)
        } else if self.linear || high < 10.0 * low {
            (PlotAxis { range: [0.0, high], log: false }, &SEQUENTIAL)
        } else {
            (PlotAxis { range: [low.max(high / DEPTH), high], log: true }, &SEQUENTIAL)
        }
    }
}

/// The colour at a place from 0 to 1. Whatever is below a logarithmic scale gets its first.
fn shade(palette: &[u32], place: f64) -> u32 {
    let step = ((place * SHADES as f64) as usize).min(SHADES - 1);
    let position = (step as f64 + 0.5) / SHADES as f64 * (palette.len() - 1) as f64;
    let [from, to] =
        [0, 1].map_each(|n| palette[position as usize + n].to_be_bytes().map_each(f64::from));
    u32::from_be_bytes(
        [0, 1, 2, 3].map_each(|i| (from[i] + (to[i] - from[i]) * position.fract()).round() as u8),
    )
}

/// Fills a frame with rows of cells, in one path for each colour.
fn paint(panel: &mut PlotPanel, frame: &Frame, cells: &[Option<u32>], columns: usize) {
    let mut paths: BTreeMap<u32, String> = BTreeMap::new();
    for (y, row) in cells.chunks(columns).enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|a, b| a == b) {
            if let Some(color) = run[0] {
                let _ = write!(paths.entry(color).or_default(), "M{x} {y}h{}v1H{x}z", run.len());
            }
            x += run.len();
        }
    }
    let (across, up) =
        (frame.width / columns as f64, frame.height / (cells.len() / columns) as f64);
    let (left, bottom) = (frame.left, frame.bottom());
    panel.add(format_args!(
        r#"<g transform="matrix({across:.5} 0 0 -{up:.5} {left} {bottom})" shape-rendering="crispEdges">"#
    ));
    for (color, path) in paths {
        panel.add(format_args!(r##"<path d="{path}" fill="#{color:06x}"/>"##));
    }
    panel.add(format_args!("</g>"));
}
