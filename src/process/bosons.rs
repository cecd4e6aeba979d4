//! W and Z production at leading order and narrow width, with the decay to one family of leptons.
//!
//! With x, x' = m exp(±Y)/√s, a quark and an antiquark of given helicities contribute
//!
//! d sigma/(dY d cos θ) = (π/3) √2 G_F c B xf(x) xf(x') (3/8) (1 ± cos θ)²
//!
//! where c is the squared coupling and B the branching ratio. θ is the angle between the first beam
//! and the charged lepton in the boson's rest frame. That lepton has the rapidity Y + artanh cos θ
//! and the transverse momentum (m/2) sin θ.

use std::f64::consts::{PI, SQRT_2};

use super::{Fill, Process, ProcessInfo};
use crate::chebyshev::{Ends, Map, Subgrid};
use crate::compute::{CollectVec, MapEach, check_interrupt};
use crate::error::{Result, ensure};
use crate::qcd::Parton::{self, AntiDown, AntiStrange, Bottom, Charm, Down, Strange, Up};
use crate::qcd::{GEV2_PB, M_Z};
use crate::text::named;

/// In GeV⁻².
const G_FERMI: f64 = 1.1663788e-5;
const SIN2_THETA_W: f64 = 0.2315;
const SIN2_CABIBBO: f64 = 0.05;
/// The quadrature in Y has so many nodes on a stretch of at most this length.
const POINTS: usize = 9;
const STRETCH: f64 = 0.25;

/// A boson whose production is built in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Boson {
    /// To a positive lepton and its neutrino.
    WPlus,
    /// To a negative lepton and its antineutrino.
    WMinus,
    /// To two charged leptons, without the photon.
    Z,
}

named!(Boson, "built-in process", { WPlus: "W+", WMinus: "W-", Z: "Z" });

/// Which leptons are seen, and how they are binned.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LeptonCuts {
    /// The least transverse momentum in GeV; 0 by default.
    pub pt_min: f64,
    /// The edges of the bins in the charged lepton's rapidity; by default one bin for all. A Z is
    /// binned in its negative lepton, and the positive one too must lie between the outer edges.
    pub edges: Vec<f64>,
}

impl Default for LeptonCuts {
    fn default() -> Self {
        Self { pt_min: 0.0, edges: vec![f64::NEG_INFINITY, f64::INFINITY] }
    }
}

/// A quark and an antiquark of opposite helicities.
struct Annihilation {
    quark: Parton,
    antiquark: Parton,
    quark_helicity: i8,
    coupling: f64,
    /// The share of the decays in which the binned lepton follows the quark, as (1 + cos θ)².
    forward: f64,
}

impl Boson {
    /// In GeV. It is also the factorisation scale.
    pub fn mass(self) -> f64 {
        if self == Self::Z { M_Z } else { 80.4 }
    }

    fn branching_ratio(self) -> f64 {
        if self == Self::Z { 0.03366 } else { 0.1086 }
    }

    fn annihilations(self) -> Vec<Annihilation> {
        if self == Self::Z {
            return [Down, Up, Strange, Charm, Bottom].into_iter().flat_map(to_z).collect_vec();
        }
        let mixing = [
            (Up, AntiDown, 1.0 - SIN2_CABIBBO),
            (Charm, AntiStrange, 1.0 - SIN2_CABIBBO),
            (Up, AntiStrange, SIN2_CABIBBO),
            (Charm, AntiDown, SIN2_CABIBBO),
        ];
        // A W couples to left-handed fermions, so the lepton follows the quark and the antilepton
        // the antiquark.
        let to_w = |(up, down, coupling): (Parton, Parton, f64)| {
            let is_positive = self == Self::WPlus;
            let [quark, antiquark] =
                if is_positive { [up, down] } else { [down.anti(), up.anti()] };
            let forward = if is_positive { 0.0 } else { 1.0 };
            Annihilation { quark, antiquark, quark_helicity: -1, coupling, forward }
        };
        mixing.map_each(to_w).into()
    }
}

fn to_z(quark: Parton) -> [Annihilation; 2] {
    // The squares of g_L = T3 - Q sin² θ_W and g_R = -Q sin² θ_W.
    let squares =
        |t3: f64, charge: f64| [t3, 0.0].map_each(|t3| (t3 - charge * SIN2_THETA_W).powi(2));
    let own = if quark.flavor().is_multiple_of(2) {
        squares(0.5, 2.0 / 3.0)
    } else {
        squares(-0.5, -1.0 / 3.0)
    };
    let lepton = squares(-0.5, -1.0);
    [0, 1].map_each(|hand| Annihilation {
        quark,
        antiquark: quark.anti(),
        quark_helicity: [-1, 1][hand],
        coupling: 2.0 * own[hand],
        forward: lepton[hand] / (lepton[0] + lepton[1]),
    })
}

impl Process {
    /// The production of a boson at leading order in a collision of `sqrt_s` GeV, times its
    /// branching ratio to one family of leptons.
    pub fn boson(boson: Boson, sqrt_s: f64, cuts: &LeptonCuts) -> Result<Self> {
        let LeptonCuts { pt_min, ref edges } = *cuts;
        let mass = boson.mass();
        ensure!(
            sqrt_s > mass && sqrt_s <= 1e7,
            Argument,
            "sqrt_s = {sqrt_s:?} GeV, but must be above the {boson} mass of {mass} GeV and at most 1e7 GeV"
        );
        ensure!(
            (0.0..mass / 2.0).contains(&pt_min),
            Argument,
            "pt_min = {pt_min:?} GeV, but at leading order a {boson} gives its leptons 0 to {} GeV",
            mass / 2.0
        );
        ensure!(
            edges.len() > 1 && edges.is_sorted_by(|a, b| a < b),
            Argument,
            "the edges {edges:?} must be two or more, and ascend"
        );
        let mut process = Self::new(edges.len() - 1)?;
        let mut info =
            ProcessInfo { name: boson.to_string(), sqrt_s: Some(sqrt_s), ..ProcessInfo::default() };
        info.set_bins("lepton rapidity", edges);
        if edges[0] > 10.0 {
            info.notes.push(format!(
                "the bins of a {boson} are in the lepton's rapidity, and next to nothing lies above {}",
                edges[0]
            ));
        }
        process.set_info(info)?;

        // The lepton's rapidity in the boson's rest frame reaches this far.
        let reach = (mass / (2.0 * pt_min)).acosh();
        let [lowest, highest] = [edges[0], edges[edges.len() - 1]];
        let born = PI / 3.0 * SQRT_2 * G_FERMI * GEV2_PB * boson.branching_ratio();
        for (bin, ends) in edges.windows(2).enumerate() {
            check_interrupt()?;
            let mut kinks = ends.iter().flat_map(|end| [end - reach, end + reach]).collect_vec();
            if boson == Boson::Z {
                for outer in [lowest, highest] {
                    kinks.extend([outer - reach, outer + reach]);
                    kinks.extend(ends.iter().map(|&end| outer.midpoint(end)));
                }
            }
            for (rapidity, step) in quadrature((sqrt_s / mass).ln(), kinks) {
                let mut low = (ends[0] - rapidity).max(-reach);
                let mut high = (ends[1] - rapidity).min(reach);
                if boson == Boson::Z {
                    (low, high) = (low.max(rapidity - highest), high.min(rapidity - lowest));
                }
                if low < high {
                    let x = [rapidity, -rapidity].map_each(|y| mass / sqrt_s * y.exp());
                    process.fill_decays(boson, bin, x, [low.tanh(), high.tanh()], born * step)?;
                }
            }
        }
        Ok(process)
    }

    /// Fills all annihilations, with the lepton between two values of cos θ.
    fn fill_decays(
        &mut self,
        boson: Boson,
        bin: usize,
        x: [f64; 2],
        [low, high]: [f64; 2],
        weight: f64,
    ) -> Result<()> {
        let along = ((1.0 + high).powi(3) - (1.0 + low).powi(3)) / 8.0;
        let against = ((1.0 - low).powi(3) - (1.0 - high).powi(3)) / 8.0;
        for Annihilation { quark, antiquark, quark_helicity: h, coupling, forward } in
            boson.annihilations()
        {
            for (partons, helicities, forward) in [
                ([quark, antiquark], [h, -h], forward),
                ([antiquark, quark], [-h, h], 1.0 - forward),
            ] {
                let weight = weight * coupling * (forward * along + (1.0 - forward) * against);
                let fill = Fill::new(bin, partons, x, boson.mass(), weight);
                self.fill(&Fill { variance: 0.0, helicities, ..fill })?;
            }
        }
        Ok(())
    }
}

/// The nodes and weights of ∫ dY from -`limit` to `limit`, for a function with these kinks.
fn quadrature(limit: f64, mut bounds: Vec<f64>) -> Vec<(f64, f64)> {
    let stretches = (2.0 * limit / STRETCH).ceil();
    bounds.retain(|kink| kink.abs() < limit);
    bounds.extend((0..=stretches as usize).map(|n| limit * (2.0 * n as f64 / stretches - 1.0)));
    bounds.sort_by(f64::total_cmp);
    let mut nodes = Vec::new();
    for ends in bounds.windows(2) {
        let piece = Subgrid::new(Map::Log, [ends[0].exp(), ends[1].exp()], POINTS, 0);
        nodes.extend((1..POINTS - 1).map(|i| (piece.node_u(i), piece.weight(i, Ends::Without))));
    }
    nodes
}
