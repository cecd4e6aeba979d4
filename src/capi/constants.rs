//! The constants of the header, and what they stand for.

use std::ffi::c_int;

use crate::error::{Result, ensure, error};
use crate::{ErrorKind, Map, Order, Parton, Parts, Polarization, Scale, Theory};

/// Status: success.
pub const CDPD_OK: c_int = 0;
/// Status: an argument makes no sense, or does not fit the others.
pub const CDPD_ERROR_ARGUMENT: c_int = 1;
/// Status: a point or scale is off the grid, or outside the perturbative range.
pub const CDPD_ERROR_RANGE: c_int = 2;
/// Status: a file cannot be found, read or written.
pub const CDPD_ERROR_IO: c_int = 3;
/// Status: a file's content is damaged or not understood.
pub const CDPD_ERROR_FORMAT: c_int = 4;
/// Status: past a size limit, or out of memory.
pub const CDPD_ERROR_MEMORY: c_int = 5;
/// Status: a callback failed, or gave a number that is not finite.
pub const CDPD_ERROR_CALLBACK: c_int = 6;
/// Status: the progress callback asked to stop.
pub const CDPD_ERROR_CANCELLED: c_int = 7;
/// Status: a fault in the library. Please report it.
pub const CDPD_ERROR_INTERNAL: c_int = 8;

/// Order: leading.
pub const CDPD_LO: c_int = 0;
/// Order: next-to-leading.
pub const CDPD_NLO: c_int = 1;
/// Order: next-to-next-to-leading.
pub const CDPD_NNLO: c_int = 2;

/// Polarisation: none.
pub const CDPD_UNPOLARIZED: c_int = 0;
/// Polarisation: helicity.
pub const CDPD_LONGITUDINAL: c_int = 1;
/// Polarisation: transversity for quarks, linear for gluons.
pub const CDPD_TRANSVERSE: c_int = 2;

/// As an nf: the flavours that are active at the scale beside it; on a matching scale, the more.
pub const CDPD_NF_AUTO: c_int = 0;

/// Map of y: u = -y^(-alpha), for power laws.
pub const CDPD_MAP_POWER: c_int = 1;
/// Map of y: u = -exp(-(m^2 y^2 + m y)/4), for Gaussian tails.
pub const CDPD_MAP_GAUSSIAN: c_int = 2;
/// Map of y: u = -exp(-m y/4), for Gaussian and exponential tails.
pub const CDPD_MAP_EXPONENTIAL: c_int = 3;
/// Map of y: u = -exp(1 - sqrt(1 + m y/2)), for exponential tails.
pub const CDPD_MAP_EXP_SQRT: c_int = 4;

/// Part of the model: the product of two PDFs. Combine parts with |.
pub const CDPD_INTRINSIC: c_int = 1;
/// Part of the model: perturbative splitting.
pub const CDPD_SPLITTING: c_int = 2;

pub fn status(kind: ErrorKind) -> c_int {
    match kind {
        ErrorKind::Argument => CDPD_ERROR_ARGUMENT,
        ErrorKind::Range => CDPD_ERROR_RANGE,
        ErrorKind::Io => CDPD_ERROR_IO,
        ErrorKind::Format => CDPD_ERROR_FORMAT,
        ErrorKind::Memory => CDPD_ERROR_MEMORY,
        ErrorKind::Callback => CDPD_ERROR_CALLBACK,
        ErrorKind::Cancelled => CDPD_ERROR_CANCELLED,
        ErrorKind::Internal => CDPD_ERROR_INTERNAL,
    }
}

pub fn to_order(order: c_int) -> Result<Order> {
    match order {
        CDPD_LO => Ok(Order::Lo),
        CDPD_NLO => Ok(Order::Nlo),
        CDPD_NNLO => Ok(Order::Nnlo),
        _ => Err(error!(
            Argument,
            "order = {order}: allowed are CDPD_LO, CDPD_NLO and CDPD_NNLO (0 to 2)"
        )),
    }
}

pub fn to_polarization(polarization: c_int) -> Result<Polarization> {
    match polarization {
        CDPD_UNPOLARIZED => Ok(Polarization::Unpolarized),
        CDPD_LONGITUDINAL => Ok(Polarization::Longitudinal),
        CDPD_TRANSVERSE => Ok(Polarization::Transverse),
        _ => Err(error!(
            Argument,
            "polarization = {polarization}: allowed are CDPD_UNPOLARIZED, CDPD_LONGITUDINAL and CDPD_TRANSVERSE (0 to 2)"
        )),
    }
}

pub fn to_map(map: c_int, parameter: f64) -> Result<Map> {
    match map {
        CDPD_MAP_POWER => Ok(Map::Power(parameter)),
        CDPD_MAP_GAUSSIAN => Ok(Map::Gaussian(parameter)),
        CDPD_MAP_EXPONENTIAL => Ok(Map::Exponential(parameter)),
        CDPD_MAP_EXP_SQRT => Ok(Map::ExpSqrt(parameter)),
        _ => Err(error!(Argument, "map = {map}: allowed are the CDPD_MAP_ constants (1 to 4)")),
    }
}

pub fn to_parts(parts: c_int) -> Result<Parts> {
    match parts {
        CDPD_INTRINSIC => Ok(Parts::Intrinsic),
        CDPD_SPLITTING => Ok(Parts::Splitting),
        _ if parts == CDPD_INTRINSIC | CDPD_SPLITTING => Ok(Parts::Both),
        _ => Err(error!(
            Argument,
            "parts = {parts}: allowed are CDPD_INTRINSIC, CDPD_SPLITTING and both (1 to 3)"
        )),
    }
}

pub fn to_nf(nf: c_int) -> Result<Option<usize>> {
    ensure!(
        nf == CDPD_NF_AUTO || (3..=6).contains(&nf),
        Argument,
        "nf = {nf}: allowed are 3 to 6 and CDPD_NF_AUTO"
    );
    Ok((nf != CDPD_NF_AUTO).then_some(nf as usize))
}

pub fn to_scale(theory: &Theory, mu: f64, nf: c_int) -> Result<Scale> {
    Ok(theory.scale_with(mu, to_nf(nf)?))
}

#[inline]
pub fn to_pair(pid1: c_int, pid2: c_int) -> Result<[Parton; 2]> {
    Ok([Parton::from_pid(pid1)?, Parton::from_pid(pid2)?])
}

pub fn to_count(name: &str, count: c_int) -> Result<usize> {
    count.try_into().map_err(|_| error!(Argument, "{name} = {count}, but must not be negative"))
}
