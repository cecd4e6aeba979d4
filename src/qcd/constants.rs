//! Constants of nature and of convention.

/// 2 exp(-gamma_E): a distance y goes with the scale b0/y.
pub const B0: f64 = 1.1229189671337703;

/// 1 GeV⁻² in mb.
pub const GEV2_MB: f64 = 0.3893793721;

/// 1 GeV⁻² in pb.
pub const GEV2_PB: f64 = 1e9 * GEV2_MB;

/// The mass of the Z boson in GeV.
pub const M_Z: f64 = 91.1876;

/// The collision energy in GeV, unless one is given.
pub const DEFAULT_SQRT_S: f64 = 13000.0;
