//! A DPD at given momentum fractions, as a function of y: from its grid, or directly.

use super::direct::Direct;
use super::{Beam, Dpd, integrated};
use crate::chebyshev::{Estimate, Grid};
use crate::error::Result;
use crate::qcd::{Parton, Scale};

pub struct Probe<'a> {
    dpd: &'a Dpd,
    x: [f64; 2],
    /// The accurate and the rough values, where these replace the grid's.
    direct: Option<Box<[Direct<'a>; 2]>>,
}

impl<'a> Probe<'a> {
    /// `firsts` are the first partons that it will be asked for, as far as they are known.
    pub fn new(
        dpd: &'a Dpd,
        x: [f64; 2],
        firsts: impl IntoIterator<Item = Parton>,
    ) -> Result<Self> {
        let mut direct = None;
        if dpd.goes_direct(x) {
            let accurate = Direct::new(dpd, x, dpd.scales)?.expecting(firsts);
            let rough = accurate.rough();
            direct = Some(Box::new([accurate, rough]));
        }
        Ok(Self { dpd, x, direct })
    }

    /// values × |x1 x2 F| + errors × its error in x
    pub fn bound(&self, values: f64, errors: f64) -> Bound<'_> {
        Bound { probe: self, values, errors }
    }

    pub fn integrated_estimate(&self, pair: [Parton; 2], y_min: f64) -> Result<Estimate> {
        let error = integrated(&self.bound(0.0, 1.0), pair, y_min)?.value.abs();
        Ok(integrated(self, pair, y_min)?.plus(Estimate { value: 0.0, error }))
    }

    fn errors(&self, pair: [Parton; 2], subgrid: usize) -> Result<Vec<f64>> {
        let Some([accurate, rough]) = self.direct.as_deref() else {
            let first = self.y_grid().subgrids()[subgrid].first;
            let hidden = self.dpd.hidden_error(self.x[0] + self.x[1]);
            let both = self
                .dpd
                .errors_in_x(pair, self.x, first)?
                .into_iter()
                .zip(self.profile(pair, subgrid)?);
            return Ok(both
                .map(|(error, xxf)| if xxf == 0.0 { error } else { error + hidden * xxf.abs() })
                .collect());
        };
        let (accurate, rough) = (accurate.profile(pair, subgrid)?, rough.profile(pair, subgrid)?);
        Ok(accurate.iter().zip(rough).map(|(a, b)| (a - b).abs()).collect())
    }
}

impl Beam for Probe<'_> {
    fn y_grid(&self) -> &Grid {
        &self.dpd.setup.y
    }

    fn x(&self) -> [f64; 2] {
        self.x
    }

    fn profile(&self, pair: [Parton; 2], subgrid: usize) -> Result<Vec<f64>> {
        if let Some(direct) = &self.direct {
            return direct[0].profile(pair, subgrid);
        }
        let Self { dpd, x: [x1, x2], .. } = *self;
        let b1 = dpd.setup.x[0].basis("x1", x1)?;
        let b2 = dpd.setup.x[1].basis("x2", x2)?;
        let (mut profile, first) =
            (vec![0.0; dpd.setup.y.len()], dpd.setup.y.subgrids()[subgrid].first);
        if let Some(plane) = dpd.plane(pair)?.filter(|_| x1 + x2 < 1.0) {
            dpd.interpolate_in_x(plane, [&b1, &b2], first, &mut profile[first..]);
        }
        Ok(profile)
    }

    fn in_proton(&self, pair: [Parton; 2]) -> [(Parton, Scale); 2] {
        [0, 1].map(|n| (self.dpd.stored_as(pair[n]), self.dpd.scales[n]))
    }
}

/// See [`Probe::bound`].
pub struct Bound<'a> {
    probe: &'a Probe<'a>,
    values: f64,
    errors: f64,
}

impl Beam for Bound<'_> {
    fn y_grid(&self) -> &Grid {
        self.probe.y_grid()
    }

    fn x(&self) -> [f64; 2] {
        self.probe.x
    }

    fn profile(&self, pair: [Parton; 2], subgrid: usize) -> Result<Vec<f64>> {
        let both =
            self.probe.profile(pair, subgrid)?.into_iter().zip(self.probe.errors(pair, subgrid)?);
        Ok(both.map(|(value, error)| self.values * value.abs() + self.errors * error).collect())
    }

    fn in_proton(&self, pair: [Parton; 2]) -> [(Parton, Scale); 2] {
        self.probe.in_proton(pair)
    }
}
