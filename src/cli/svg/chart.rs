//! Curves with their bands, and a panel of ratios.

use std::fmt::Write;

use super::axis::{PlotAxis, extent};
use super::canvas::{Frame, LINE_HEIGHT, PlotPanel, TICK_SIZE, WIDTH};
use super::{Label, page};
use crate::compute::{CollectVec, MapEach};

/// More cannot be told apart.
pub const MAX_CURVES: usize = 14;
/// From the palette of Okabe and Ito, which colour-blind readers can tell apart.
const COLORS: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000"];
const DASHES: [&str; 4] = ["none", "10 5", "3 4", "12 4 3 4"];
/// A logarithmic axis shows no more than this factor.
const DEPTH: f64 = 1e10;

#[derive(Clone, Default)]
pub struct Curve {
    pub label: Label,
    pub values: Vec<f64>,
    /// The lower and upper edge at each value, or nothing.
    pub band: Vec<[f64; 2]>,
}

impl Curve {
    pub fn new(label: Label, values: Vec<f64>) -> Self {
        Self { label, values, band: Vec::new() }
    }

    fn divided_by(&self, reference: &[f64]) -> Self {
        let values = self.values.iter().zip(reference).map(|(value, unit)| value / unit);
        let band =
            self.band.iter().zip(reference).map(|(edges, unit)| edges.map_each(|e| e / unit));
        Self { label: self.label.clone(), values: values.collect_vec(), band: band.collect_vec() }
    }
}

#[derive(Default)]
pub struct Chart {
    pub caption: Vec<Label>,
    pub x_label: Label,
    pub y_label: Label,
    /// Where the curves have their values, ascending.
    pub along: Vec<f64>,
    /// Otherwise that axis is logarithmic.
    pub linear_along: bool,
    pub curves: Vec<Curve>,
    /// The name of the panel with the ratios to the first curve.
    pub ratio: Option<Label>,
    /// Otherwise the values decide.
    pub linear: bool,
}

/// One frame of a chart, not yet placed.
struct Part<'a> {
    frame: Frame,
    name: &'a Label,
    curves: Vec<Curve>,
}

impl Chart {
    /// The charts share their margins, so that their frames line up.
    pub fn page(title: Option<Label>, charts: &[Self]) -> String {
        let parts = charts.iter().map(Self::parts).collect_vec();
        let widths = parts.iter().flatten().map(|part| part.frame.numbers_width());
        let left = 52.0 + widths.fold(40.0, f64::max);
        let mut panels = charts.iter().map(|chart| chart.head(left)).collect_vec();
        let top = 6.0 + panels.iter().map(|head| head.height).fold(0.0, f64::max);
        for ((chart, parts), panel) in charts.iter().zip(parts).zip(&mut panels) {
            let (width, mut frame) = (WIDTH - left - 30.0, parts[0].frame);
            panel.height = top;
            for part in parts {
                frame = Frame { left, top: panel.height, width, ..part.frame };
                panel.grid(&frame);
                chart.bands(panel, &frame, &part.curves);
                chart.lines(panel, &frame, &part.curves);
                panel.outline(&frame);
                panel.upright(part.name, &frame, 28.0);
                panel.height = frame.bottom() + 16.0;
            }
            panel.horizontal_axis(&frame, &chart.x_label);
        }
        page(title, &panels)
    }

    fn parts(&self) -> Vec<Part<'_>> {
        let range = [self.along[0], self.along[self.along.len() - 1]];
        let frame = |height, axis| {
            let axes = [PlotAxis { range, log: !self.linear_along }, axis];
            Frame { left: 0.0, top: 0.0, width: 0.0, height, axes }
        };
        let ratios = self.ratio.as_ref().map(|name| {
            let reference = &self.curves[0].values;
            let curves = self.curves.iter().map(|c| c.divided_by(reference)).collect_vec();
            Part { frame: frame(140.0, ratio_axis(&curves, reference)), name, curves }
        });
        let height = if ratios.is_some() { 270.0 } else { 360.0 };
        let mut shown = self.curves.iter().flat_map(|c| &c.values).copied().collect_vec();
        // A band that reaches below 0 does not forbid a logarithmic axis.
        let is_log = self.value_axis(&shown).log;
        let edges = self.curves.iter().flat_map(|curve| curve.band.as_flattened());
        shown.extend(edges.filter(|&&edge| edge > 0.0 || !is_log));
        let frame = frame(height, self.value_axis(&shown));
        let main = Part { frame, name: &self.y_label, curves: self.curves.clone() };
        [main].into_iter().chain(ratios).collect_vec()
    }

    /// Logarithmic if the values span a wide range and none that could be seen is negative.
    fn value_axis(&self, values: &[f64]) -> PlotAxis {
        let [low, high] = extent(values.iter().copied()).unwrap_or_default();
        let positive = extent(values.iter().copied().filter(|&value| value > 0.0));
        match positive {
            Some([least, _]) if !self.linear && low > -1e-6 * high && high > 30.0 * least => {
                PlotAxis::around([least.max(high / DEPTH).max(-low), high], true)
            }
            _ => {
                // An end that nearly reaches 0 is taken there.
                let snap = |end: f64, other: f64| {
                    if (-0.002..0.3).contains(&(end / other)) { 0.0 } else { end }
                };
                PlotAxis::around([snap(low, high), snap(high, low)], false)
            }
        }
    }

    /// The caption and the legend. Above the frames, they cannot cover a curve.
    fn head(&self, left: f64) -> PlotPanel {
        const SAMPLE: f64 = 40.0;
        let mut panel = PlotPanel::with_caption(&self.caption, left);
        let mut x = WIDTH;
        let named = if self.curves.len() > 1 { &self.curves[..] } else { &[] };
        for (number, Curve { label, .. }) in named.iter().enumerate() {
            let size = (TICK_SIZE - 1.0).min((WIDTH - left - SAMPLE - 8.0) / label.width(1.0));
            if x + SAMPLE + label.width(size) > WIDTH - 8.0 {
                (x, panel.height) = (left, panel.height + LINE_HEIGHT);
            }
            let y = panel.height - 6.0;
            panel.add(format_args!(r#"<path d="M{x:.1} {}h33" {}/>"#, y - 5.0, stroke(number)));
            panel.text(label, [x + SAMPLE, y], size, "start");
            x += SAMPLE + label.width(size) + 16.0;
        }
        panel
    }

    fn bands(&self, panel: &mut PlotPanel, frame: &Frame, curves: &[Curve]) {
        let [across, up] = frame.axes;
        let corner = |x: f64, edge: f64| {
            // An edge at or below 0 lies under a logarithmic axis.
            let place = if up.log && edge <= 0.0 { 0.0 } else { up.place(edge).clamp(0.0, 1.0) };
            format!("{:.1} {:.1}", frame.x(across.place(x)), frame.y(place))
        };
        for (number, curve) in curves.iter().enumerate().filter(|(_, c)| !c.band.is_empty()) {
            let all = self.along.iter().zip(&curve.band);
            let known = all.filter(|(_, edges)| edges.iter().all(|edge| edge.is_finite()));
            let lower = known.clone().map(|(&x, edges)| corner(x, edges[0]));
            let upper = known.rev().map(|(&x, edges)| corner(x, edges[1]));
            let corners = lower.chain(upper).collect_vec();
            let (corners, color) = (corners.join(" "), COLORS[number % COLORS.len()]);
            panel.add(format_args!(
                r#"<polygon points="{corners}" fill="{color}" fill-opacity="0.25"/>"#
            ));
        }
    }

    fn lines(&self, panel: &mut PlotPanel, frame: &Frame, curves: &[Curve]) {
        let Frame { left, top, width, height, axes } = *frame;
        panel.add(format_args!(r#"<svg x="{left}" y="{top}" width="{width}" height="{height}">"#));
        for (number, Curve { values, .. }) in curves.iter().enumerate() {
            let (mut path, mut last) = (String::new(), f64::NAN);
            for (&x, &value) in self.along.iter().zip(values) {
                let place = axes[1].place(value);
                // A ratio that passes through a pole does not cross the frame.
                let jumps = (place - last).abs() > 1.0 || !last.is_finite();
                if place.is_finite() {
                    let (x, y) =
                        (width * axes[0].place(x), height * (1.0 - place.clamp(-9.0, 9.0)));
                    let _ = write!(path, "{}{x:.1} {y:.1}", if jumps { 'M' } else { ' ' });
                }
                last = place;
            }
            panel.add(format_args!(r#"<path d="{path}" {}/>"#, stroke(number)));
        }
        panel.add(format_args!("</svg>"));
    }
}

fn stroke(number: usize) -> String {
    let (color, dashes) = (COLORS[number % COLORS.len()], DASHES[number % DASHES.len()]);
    format!(
        r#"fill="none" stroke="{color}" stroke-width="2.6" stroke-linejoin="round" stroke-dasharray="{dashes}""#
    )
}

/// Leaves out the poles where the reference changes its sign.
fn ratio_axis(ratios: &[Curve], reference: &[f64]) -> PlotAxis {
    let reach = reference.len() / 25;
    let regular = |&i: &usize| {
        let near = &reference[i.saturating_sub(reach)..reference.len().min(i + reach + 1)];
        near.iter().all(|value| value.signum() == reference[i].signum())
    };
    let mut shown = vec![1.0];
    for i in (0..reference.len()).filter(regular) {
        shown.extend(ratios.iter().map(|curve| curve.values[i]));
        shown.extend(ratios.iter().filter_map(|curve| curve.band.get(i)).flatten());
    }
    let [low, high] = extent(shown).unwrap_or_default();
    PlotAxis::around([low, high], low > 0.0 && high > 20.0 * low)
}
