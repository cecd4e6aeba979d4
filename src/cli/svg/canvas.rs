//! What all plots are drawn with: text, frames and ticks.

use std::fmt::{Arguments, Write};

use super::Label;
use super::axis::{PlotAxis, Tick};

/// Of a panel, in pixels.
pub const WIDTH: f64 = 640.0;
pub const INK: &str = "#222";
pub const TICK_SIZE: f64 = 17.0;
pub const NAME_SIZE: f64 = 21.0;
const CAPTION_SIZE: f64 = 15.0;
pub const LINE_HEIGHT: f64 = 26.0;

/// A drawing that grows downwards.
#[derive(Default)]
pub struct PlotPanel {
    pub(super) content: String,
    pub(super) height: f64,
}

/// A rectangle in pixels, with the axes of what it shows.
#[derive(Clone, Copy)]
pub struct Frame {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
    pub axes: [PlotAxis; 2],
}

impl Frame {
    pub fn right(&self) -> f64 {
        self.left + self.width
    }

    pub fn bottom(&self) -> f64 {
        self.top + self.height
    }

    /// The pixel at a place from 0 to 1 on the horizontal axis.
    pub fn x(&self, place: f64) -> f64 {
        self.left + self.width * place
    }

    pub fn y(&self, place: f64) -> f64 {
        self.top + self.height * (1.0 - place)
    }

    pub fn x_ticks(&self) -> Vec<Tick> {
        self.axes[0].ticks((self.width / 65.0) as usize)
    }

    pub fn y_ticks(&self) -> Vec<Tick> {
        self.axes[1].ticks(((self.height / 36.0) as usize).max(5))
    }

    /// The room that the numbers on the vertical axis take.
    pub fn numbers_width(&self) -> f64 {
        let labels = self.y_ticks().into_iter().filter_map(|tick| tick.label);
        labels.map(|label| label.width(TICK_SIZE)).fold(0.0, f64::max).ceil()
    }
}

impl PlotPanel {
    pub(super) fn add(&mut self, element: Arguments) {
        let _ = writeln!(self.content, "{element}");
    }

    /// The `anchor` is the start, the middle or the end of the text.
    pub(super) fn text(&mut self, label: &Label, [x, y]: [f64; 2], size: f64, anchor: &str) {
        self.add(format_args!(
            r#"<text x="{x:.1}" y="{y:.1}" font-size="{size:.1}" text-anchor="{anchor}" xml:space="preserve">{}</text>"#,
            label.svg(size)
        ));
    }

    /// The name of a frame's vertical axis, with its baseline at x.
    pub(super) fn upright(&mut self, label: &Label, frame: &Frame, x: f64) {
        let y = frame.y(0.5);
        let size = NAME_SIZE.min(0.9 * frame.height / label.width(1.0));
        self.add(format_args!(r#"<g transform="translate({x:.1} {y:.1}) rotate(-90)">"#));
        self.text(label, [0.0; 2], size, "middle");
        self.add(format_args!("</g>"));
    }

    /// One that starts with these items, with commas, on as many lines as they need.
    pub(super) fn with_caption(items: &[Label], left: f64) -> Self {
        let mut panel = Self { content: String::new(), height: 8.0 };
        let (room, mut rest) = (WIDTH - left - 8.0, items);
        while !rest.is_empty() {
            let line = |count: usize| Label::list(rest[..count].iter().cloned());
            let count =
                (2..=rest.len()).rfind(|&n| line(n).width(CAPTION_SIZE) <= room).unwrap_or(1);
            let size = CAPTION_SIZE.min(room / line(count).width(1.0));
            panel.height += LINE_HEIGHT - 2.0;
            panel.text(&line(count), [left, panel.height - 6.0], size, "start");
            rest = &rest[count..];
        }
        panel
    }

    /// Faint lines at the major ticks.
    pub(super) fn grid(&mut self, frame: &Frame) {
        let Frame { left, top, width, height, .. } = *frame;
        let major = |ticks: Vec<Tick>| ticks.into_iter().filter(|tick| tick.label.is_some());
        let across =
            major(frame.x_ticks()).map(|t| format!("M{:.1} {top}v{height}", frame.x(t.place)));
        let up = major(frame.y_ticks()).map(|t| format!("M{left} {:.1}h{width}", frame.y(t.place)));
        let path: String = across.chain(up).collect();
        self.add(format_args!(r##"<path d="{path}" stroke="#e8e8e8" fill="none"/>"##));
    }

    /// The outline with ticks on all sides, and the numbers on the left.
    pub(super) fn outline(&mut self, frame: &Frame) {
        let Frame { left, top, width, height, .. } = *frame;
        let length = |tick: &Tick| if tick.label.is_some() { 8 } else { 4 };
        let mut path = format!("M{left} {top}h{width}v{height}H{left}z");
        for tick in frame.x_ticks() {
            let (x, length, bottom) = (frame.x(tick.place), length(&tick), frame.bottom());
            let _ = write!(path, "M{x:.1} {top}v{length}M{x:.1} {bottom}v-{length}");
        }
        for tick in frame.y_ticks() {
            let (y, length, right) = (frame.y(tick.place), length(&tick), frame.right());
            let _ = write!(path, "M{left} {y:.1}h{length}M{right} {y:.1}h-{length}");
            if let Some(label) = &tick.label {
                self.text(label, [left - 8.0, y + 6.0], TICK_SIZE, "end");
            }
        }
        self.add(format_args!(
            r#"<path d="{path}" stroke="{INK}" stroke-width="1.2" fill="none"/>"#
        ));
    }

    /// The numbers and the name below the lowest frame, which end the panel.
    pub(super) fn horizontal_axis(&mut self, frame: &Frame, name: &Label) {
        let bottom = frame.bottom();
        for tick in frame.x_ticks() {
            if let Some(label) = &tick.label {
                self.text(label, [frame.x(tick.place), bottom + 25.0], TICK_SIZE, "middle");
            }
        }
        self.text(name, [frame.x(0.5), bottom + 54.0], NAME_SIZE, "middle");
        self.height = bottom + 70.0;
    }
}
