//! The constants of the header, and what they stand for.

// Some are for the header alone.
#![allow(dead_code)]

use std::ffi::c_int;

use crate::chebyshev::Map;
use crate::collision::Term;
use crate::dpd::Boundary;
use crate::error::{ErrorKind, Result, ensure, error};
use crate::qcd::{Approximation, B0, GEV2_MB, Hadron, Order, Parton, Polarization, Scale, Theory};
use crate::source::{Intrinsic, Parts};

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

/// 1/GeV^2 in millibarn. Divided by an event's weight, it is that event's sigma_eff in mb.
pub const CDPD_GEV2_MB: f64 = 0.3893793721;
/// 2 exp(-gamma), which links a distance y to the scale b0/y.
pub const CDPD_B0: f64 = 1.1229189671337703;
// The header needs the digits themselves.
const _: () = assert!(CDPD_GEV2_MB == GEV2_MB && CDPD_B0 == B0);

/// Order: leading.
pub const CDPD_LO: c_int = 0;
/// Order: next-to-leading.
pub const CDPD_NLO: c_int = 1;
/// Order: next-to-next-to-leading.
pub const CDPD_NNLO: c_int = 2;
/// Order: approximate N3LO, for unpolarised partons.
pub const CDPD_N3LO: c_int = 3;

/// N3LO kernels: the mean of A and B.
pub const CDPD_APPROXIMATION_MEAN: c_int = 0;
/// N3LO kernels: one of the two that bracket the exact ones.
pub const CDPD_APPROXIMATION_A: c_int = 1;
/// N3LO kernels: the other.
pub const CDPD_APPROXIMATION_B: c_int = 2;

/// Polarisation: none.
pub const CDPD_UNPOLARIZED: c_int = 0;
/// Polarisation: helicity.
pub const CDPD_LONGITUDINAL: c_int = 1;
/// Polarisation: transversity for quarks, linear for gluons.
pub const CDPD_TRANSVERSE: c_int = 2;

/// As an nf: the flavours that are active at the scale beside it; on a matching scale, the more.
pub const CDPD_NF_AUTO: c_int = 0;

/// As a pid: a colour octet's gluon gS, for which 21 stands too.
pub const CDPD_GLUON_S: c_int = 81;
/// As a pid: its gluon gA.
pub const CDPD_GLUON_A: c_int = 82;

/// Map of y: u = -y^(-alpha), for power laws.
pub const CDPD_MAP_POWER: c_int = 1;
/// Map of y: u = -exp(-(m^2 y^2 + m y)/4), for Gaussian tails.
pub const CDPD_MAP_GAUSSIAN: c_int = 2;
/// Map of y: u = -exp(-m y/4), for Gaussian and exponential tails.
pub const CDPD_MAP_EXPONENTIAL: c_int = 3;
/// Map of y: u = -exp(1 - sqrt(1 + m y/2)), for exponential tails.
pub const CDPD_MAP_EXP_SQRT: c_int = 4;

/// Part of the model: the pairs that the proton has at mu0. Combine parts with |.
pub const CDPD_INTRINSIC: c_int = 1;
/// Part of the model: perturbative splitting.
pub const CDPD_SPLITTING: c_int = 2;

/// Form of the intrinsic part: two PDFs and a phase-space factor.
pub const CDPD_INTRINSIC_PRODUCT: c_int = 0;
/// Form of the intrinsic part: that, less the pairs of valence quarks that a proton lacks.
pub const CDPD_INTRINSIC_VALENCE: c_int = 1;
/// Form of the intrinsic part: solved for the number and momentum sum rules of the model.
pub const CDPD_INTRINSIC_SUM_RULES: c_int = 2;

/// Near x1 + x2 = 1: values, luminosities and sum rules stay on the grid, which is fast.
pub const CDPD_BOUNDARY_GRID: c_int = 0;
/// Near x1 + x2 = 1: they use direct values, which take milliseconds each.
pub const CDPD_BOUNDARY_DIRECT: c_int = 1;

/// Hadron: that of the input PDFs.
pub const CDPD_PROTON: c_int = 0;
/// Hadron: quarks and antiquarks trade places.
pub const CDPD_ANTIPROTON: c_int = 1;
/// Hadron: by isospin, u and d trade places.
pub const CDPD_NEUTRON: c_int = 2;
/// Hadron: both of these.
pub const CDPD_ANTINEUTRON: c_int = 3;

/// Term of a luminosity: the sum of the next four.
pub const CDPD_TERM_ALL: c_int = 0;
/// Term of a luminosity: splitting in both beams.
pub const CDPD_TERM_1V1: c_int = 1;
/// Term of a luminosity: splitting in beam a, the intrinsic part of beam b.
pub const CDPD_TERM_1V2: c_int = 2;
/// Term of a luminosity: the intrinsic part of beam a, splitting in beam b.
pub const CDPD_TERM_2V1: c_int = 3;
/// Term of a luminosity: the intrinsic parts of both beams.
pub const CDPD_TERM_2V2: c_int = 4;
/// Term of a luminosity: 1V1 with fixed-order splitting for both DPDs. It is to be subtracted.
pub const CDPD_TERM_SUBTRACTION: c_int = 5;

/// For an event off the grid or with a vanishing PDF: the call fails.
pub const CDPD_POLICY_ERROR: c_int = 0;
/// For an event off the grid or with a vanishing PDF: the result is 0.
pub const CDPD_POLICY_ZERO: c_int = 1;
/// For an event off the grid or with a vanishing PDF: that of the nearest edge, or else 0.
pub const CDPD_POLICY_EDGE: c_int = 2;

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

/// The constants of one kind count from 0, in the order of `all`.
fn choose<T: Copy>(name: &str, value: c_int, all: &[T], allowed: &str) -> Result<T> {
    all.get(value as usize).copied().ok_or_else(|| {
        error!(Argument, "{name} = {value}: allowed are {allowed} (0 to {})", all.len() - 1)
    })
}

pub fn to_order(order: c_int) -> Result<Order> {
    choose("order", order, Order::ALL, "CDPD_LO, CDPD_NLO, CDPD_NNLO and CDPD_N3LO")
}

pub fn to_approximation(approximation: c_int) -> Result<Approximation> {
    choose("approximation", approximation, Approximation::ALL, "the CDPD_APPROXIMATION_ constants")
}

pub fn to_polarization(polarization: c_int) -> Result<Polarization> {
    let allowed = "CDPD_UNPOLARIZED, CDPD_LONGITUDINAL and CDPD_TRANSVERSE";
    choose("polarization", polarization, Polarization::ALL, allowed)
}

pub fn to_hadron(hadron: c_int) -> Result<Hadron> {
    let allowed = "CDPD_PROTON, CDPD_ANTIPROTON, CDPD_NEUTRON and CDPD_ANTINEUTRON";
    choose("hadron", hadron, Hadron::ALL, allowed)
}

pub fn to_intrinsic(form: c_int) -> Result<Intrinsic> {
    let allowed = "CDPD_INTRINSIC_PRODUCT, CDPD_INTRINSIC_VALENCE and CDPD_INTRINSIC_SUM_RULES";
    choose("form", form, Intrinsic::ALL, allowed)
}

pub fn to_boundary(boundary: c_int) -> Result<Boundary> {
    choose("boundary", boundary, Boundary::ALL, "CDPD_BOUNDARY_GRID and CDPD_BOUNDARY_DIRECT")
}

pub fn to_term(term: c_int) -> Result<Term> {
    choose("term", term, Term::ALL, "the CDPD_TERM_ constants")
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

/// gS and gA give the gluon, so it goes with `for_pids`.
#[inline]
pub fn to_pair(pid1: c_int, pid2: c_int) -> Result<[Parton; 2]> {
    Parton::from_colour_pids([pid1, pid2])
}

pub fn to_count(name: &str, count: c_int) -> Result<usize> {
    count.try_into().map_err(|_| error!(Argument, "{name} = {count}, but must not be negative"))
}
