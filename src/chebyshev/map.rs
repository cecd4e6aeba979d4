//! Changes of variable z → u (table 1 of arXiv:2305.04845).

use serde::{Deserialize, Serialize};

/// The variable u in which a subgrid's points are Chebyshev points.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Map {
    /// u = ln z, the map of every x grid.
    Log,
    /// u = -y^(-alpha), for power laws. Holds alpha.
    Power(f64),
    /// u = -exp(-(m² y² + m y)/4), for Gaussian tails. Holds m in GeV.
    Gaussian(f64),
    /// u = -exp(-m y/4), for Gaussian and exponential tails. Holds m in GeV.
    Exponential(f64),
    /// u = -exp(1 - sqrt(1 + m y/2)), for exponential tails. Holds m in GeV.
    ExpSqrt(f64),
}

impl Map {
    pub(crate) fn parameter(self) -> Option<f64> {
        match self {
            Self::Log => None,
            Self::Power(p) | Self::Gaussian(p) | Self::Exponential(p) | Self::ExpSqrt(p) => Some(p),
        }
    }

    /// u(z)
    #[inline]
    pub(crate) fn forward(self, z: f64) -> f64 {
        match self {
            Self::Log => z.ln(),
            Self::Power(alpha) => -z.powf(-alpha),
            Self::Gaussian(m) => -(-m * z * (m * z + 1.0) / 4.0).exp(),
            Self::Exponential(m) => -(-m * z / 4.0).exp(),
            Self::ExpSqrt(m) => -(1.0 - (1.0 + m * z / 2.0).sqrt()).exp(),
        }
    }

    /// z(u)
    pub(crate) fn inverse(self, u: f64) -> f64 {
        let l = || -(-u).ln();
        match self {
            Self::Log => u.exp(),
            Self::Power(alpha) => (-u).powf(-1.0 / alpha),
            Self::Gaussian(m) => 8.0 * l() / (m * ((16.0 * l() + 1.0).sqrt() + 1.0)),
            Self::Exponential(m) => 4.0 * l() / m,
            Self::ExpSqrt(m) => 2.0 * l() * (l() + 2.0) / m,
        }
    }

    /// dz/du at a finite z and its u.
    pub(crate) fn jacobian(self, z: f64, u: f64) -> f64 {
        match self {
            Self::Log => z,
            Self::Power(alpha) => -z / (alpha * u),
            Self::Gaussian(m) => -4.0 / (m * u * (2.0 * m * z + 1.0)),
            Self::Exponential(m) => -4.0 / (m * u),
            Self::ExpSqrt(m) => -4.0 * (1.0 + m * z / 2.0).sqrt() / (m * u),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Map::*;

    #[test]
    fn inverse_and_jacobian_belong_to_the_map() {
        for map in [Log, Power(0.2), Gaussian(0.4), Exponential(0.3), ExpSqrt(0.7)] {
            for z in [0.01, 0.7, 9.0] {
                let u = map.forward(z);
                assert!((map.inverse(u) / z - 1.0).abs() < 1e-12, "{map:?}");
                let slope = 2e-4 * z / (map.forward(z * 1.0001) - map.forward(z * 0.9999));
                assert!((map.jacobian(z, u) / slope - 1.0).abs() < 1e-6, "{map:?}");
            }
        }
    }
}
