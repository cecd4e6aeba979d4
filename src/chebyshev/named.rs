//! Ready-made grids. docs/accuracy.md says which to choose.

use super::{Axis, Grid, Map};
use crate::compute::CollectVec;
use crate::error::{Error, Result, error, require_positive};

/// The width in GeV⁻² of the Gaussian tail that the named y grids are made for, about that of the
/// default model.
const WIDTH: f64 = 5.86;

impl Grid {
    /// The x grid `"coarse"`, `"default"` or `"fine"` for DPDs, down to x = 1e-5; `"wide"` and
    /// `"wider"`, which continue the default one to 1e-6 and 1e-8; or `"pdf"` for single PDFs, down
    /// to 1e-7.
    pub fn named_x(name: &str) -> Result<Self> {
        match name.trim().to_ascii_lowercase().as_str() {
            "coarse" => Self::x(&[1e-5, 5e-3, 0.5, 1.0], &[12, 12, 12]),
            "default" => Self::x(&[1e-5, 5e-3, 0.5, 1.0], &[16, 16, 24]),
            "fine" => Self::x(&[1e-5, 5e-3, 0.1, 0.5, 1.0], &[24, 16, 24, 32]),
            "wide" => Self::x(&[1e-6, 1e-5, 5e-3, 0.5, 1.0], &[9, 16, 16, 24]),
            "wider" => Self::x(&[1e-8, 1e-5, 5e-3, 0.5, 1.0], &[19, 16, 16, 24]),
            "pdf" => Self::for_pdf(1e-7),
            _ => Err(unknown(name, "coarse, default, fine, wide, wider and pdf")),
        }
    }

    /// The y grid `"coarse"`, `"default"` or `"fine"`, from 1e-4 GeV⁻¹ to infinity, or `"wide"`,
    /// which continues the default one to 1e-6 GeV⁻¹.
    pub fn named_y(name: &str) -> Result<Self> {
        Self::named_y_for_width(name, WIDTH)
    }

    /// The grid of [`Grid::named_y`] with its tail scaled for a DPD that falls like exp(-y²/(4h)),
    /// with h in GeV⁻².
    pub fn named_y_for_width(name: &str, h: f64) -> Result<Self> {
        use Map::{Exponential, Gaussian, Power};
        require_positive("h", h)?;
        let (known, stretch) = (name.trim().to_ascii_lowercase(), (h / WIDTH).sqrt());
        let (points, tail_start, maps) = match known.as_str() {
            "coarse" => ([16, 8, 8], 3.0, [Power(0.125), Power(0.3), Gaussian(0.25 / stretch)]),
            "default" | "wide" => {
                ([16, 16, 16], 3.0, [Power(0.125), Power(0.125), Exponential(0.6 / stretch)])
            }
            "fine" => ([24, 24, 24], 4.0, [Power(0.05), Power(0.05), Exponential(0.45 / stretch)]),
            _ => return Err(unknown(name, "coarse, default, fine and wide")),
        };
        // At y = 0.27 the model's splitting scale is 4.7 GeV, the bottom mass. The maps are those
        // that interpolate and integrate the evolved model best.
        let bounds = [1e-4, 0.27, f64::max(tail_start * stretch, 0.3), f64::INFINITY];
        if known == "wide" {
            let (bounds, points) = ([&[1e-6], &bounds[..]].concat(), [&[12], &points[..]].concat());
            return Self::y(&bounds, &points, &[&[Power(0.25)], &maps[..]].concat());
        }
        Self::y(&bounds, &points, &maps)
    }

    /// This grid with its subgrids cut into equal pieces that span at most a `ratio`. Each piece has
    /// a `share` of its subgrid's points. An infinite subgrid is cut once, at twice its start.
    pub(crate) fn cut_up(&self, ratio: f64, share: f64) -> Result<Self> {
        if self.len() == 1 || self.range()[0] == 0.0 {
            return Ok(self.clone());
        }
        let (mut bounds, mut points, mut maps) = (Vec::new(), Vec::new(), Vec::new());
        let mut middles = Vec::new();
        for subgrid in self.subgrids() {
            let whole = subgrid.high / subgrid.low;
            let pieces = if whole.is_finite() { whole.log(ratio).ceil() } else { 2.0 };
            let step = if whole.is_finite() { whole.powf(1.0 / pieces) } else { 2.0 };
            let kept = if pieces > 1.0 { share } else { 1.0 };
            for piece in 0..pieces as i32 {
                bounds.push(subgrid.low * step.powi(piece));
                points.push((kept * subgrid.points() as f64).ceil() as usize);
                maps.push(subgrid.map);
                middles.push(subgrid.middle_for_flavors());
            }
        }
        bounds.push(self.range()[1]);
        if self.axis == Axis::X {
            Self::x(&bounds, &points)
        } else {
            Ok(Self::y(&bounds, &points, &maps)?.with_whole_middles(&middles))
        }
    }

    /// This y grid with further bounds, which ascend. Each piece has the points of its subgrid.
    pub(crate) fn cut_at(&self, further: &[f64]) -> Result<Self> {
        let (mut bounds, mut points, mut maps) = (Vec::new(), Vec::new(), Vec::new());
        for subgrid in self.subgrids() {
            let inner = further.iter().filter(|&&y| subgrid.low < y && y < subgrid.high);
            for &low in [&subgrid.low].into_iter().chain(inner) {
                bounds.push(low);
                points.push(subgrid.points());
                maps.push(subgrid.map);
            }
        }
        bounds.push(self.range()[1]);
        Self::y(&bounds, &points, &maps)
    }

    /// A grid on which single PDFs evolve far more accurately than DPDs do on theirs.
    pub(crate) fn for_pdf(x_min: f64) -> Result<Self> {
        let inner = [1e-8, 1e-2, 0.5].into_iter().filter(|&bound| bound > 1.5 * x_min);
        let bounds = [x_min].into_iter().chain(inner).chain([1.0]).collect_vec();
        Self::x(&bounds, &vec![24; bounds.len() - 1])
    }
}

fn unknown(name: &str, known: &str) -> Error {
    error!(Argument, "no grid is called {name:?}: the names are {known}")
}
