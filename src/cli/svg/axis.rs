//! Linear and logarithmic axes, and their ticks.

use super::Label;
use crate::compute::{CollectVec, MapEach};

#[derive(Clone, Copy)]
pub struct PlotAxis {
    pub range: [f64; 2],
    pub log: bool,
}

pub struct Tick {
    /// From 0 to 1 along the axis.
    pub place: f64,
    /// Only major ticks have one.
    pub label: Option<Label>,
}

/// The least and greatest of the finite values.
pub fn extent(values: impl IntoIterator<Item = f64>) -> Option<[f64; 2]> {
    let finite = values.into_iter().filter(|value| value.is_finite());
    finite
        .map(|value| [value; 2])
        .reduce(|[low, high], [value, _]| [low.min(value), high.max(value)])
}

impl PlotAxis {
    /// With a margin at each end, unless that is 0.
    pub fn around([low, high]: [f64; 2], log: bool) -> Self {
        if log {
            let margin = (high / low).powf(0.05).max(1.001);
            return Self { range: [low / margin, high * margin], log };
        }
        let size = low.abs().max(high.abs());
        if size < 1e-290 {
            return Self { range: [-1.0, 1.0], log };
        }
        let margin = f64::max(0.07 * (high - low), 1e-4 * size);
        let widened = |end: f64, by: f64| if end == 0.0 { 0.0 } else { end + by };
        Self { range: [widened(low, -margin), widened(high, margin)], log }
    }

    /// From 0 to 1 within the range.
    pub fn place(self, value: f64) -> f64 {
        let [low, high] = self.range;
        if self.log { (value / low).ln() / (high / low).ln() } else { (value - low) / (high - low) }
    }

    /// At most about `most` of them have a label.
    pub fn ticks(self, most: usize) -> Vec<Tick> {
        let [low, high] = self.range;
        let by_decades = self.log && high > 5.0 * low;
        let mut ticks = if by_decades { self.decades(most) } else { self.equal_steps(most) };
        ticks.retain(|&(value, _)| (-1e-9..=1.0 + 1e-9).contains(&self.place(value)));
        let smallest = if by_decades { low } else { low.abs().max(high.abs()) };
        let as_power = smallest < 2e-3 || low.abs().max(high.abs()) >= 1e4;
        let tick = |(value, major): (f64, bool)| Tick {
            place: self.place(value),
            label: major.then(|| {
                Label::number(value, as_power && !(self.log && (1.0..=10.0).contains(&value)))
            }),
        };
        ticks.into_iter().map(tick).collect_vec()
    }

    fn decades(self, most: usize) -> Vec<(f64, bool)> {
        let [low, high] = self.range.map_each(f64::log10);
        let stride = ((high - low) / most as f64).ceil() as i32;
        let with_2_and_5 = 3.0 * (high - low) <= most as f64 || high - low < 1.5;
        let digits = if stride == 1 { 1..=9 } else { 1..=1 };
        let decade = |power: i32| {
            digits.clone().map(move |digit| {
                let major =
                    digit == 1 && power % stride == 0 || with_2_and_5 && matches!(digit, 2 | 5);
                (f64::from(digit) * 10_f64.powi(power), major)
            })
        };
        (low.floor() as i32..=high.ceil() as i32).flat_map(decade).collect_vec()
    }

    fn equal_steps(self, most: usize) -> Vec<(f64, bool)> {
        let [low, high] = self.range;
        let least = (high - low) / most as f64;
        let unit = 10_f64.powf(least.log10().floor());
        let steps = [(1.0, 5), (2.0, 4), (5.0, 5)];
        let (step, parts) =
            steps.into_iter().find(|step| step.0 * unit >= least).unwrap_or((10.0, 5));
        let minor = step * unit / parts as f64;
        let counts = (low / minor).floor() as i64..=(high / minor).ceil() as i64;
        counts.map(|count: i64| (count as f64 * minor, count % parts == 0)).collect_vec()
    }
}
