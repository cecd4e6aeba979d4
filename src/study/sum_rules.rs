//! How far a DPD misses the momentum and number sum rules.

use super::evaluate::Evaluation;
use super::sweep::whole_dpd;
use crate::compute::step;
use crate::error::Result;
use crate::pdf::Pdf;
use crate::qcd::Parton;
use crate::table::Table;

/// Both sides of one sum rule at one point.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct RuleMiss {
    /// The quark that the rule counts; `None` for the momentum rule.
    pub quark: Option<Parton>,
    /// The first parton.
    pub parton: Parton,
    /// Its momentum fraction.
    pub x1: f64,
    /// The scale of both partons.
    pub mu: f64,
    /// The integral of the MSbar DPD over x2.
    pub integral: Evaluation,
    /// What the PDF demands.
    pub expected: f64,
    /// Their difference in units of f(x1), or for momentum of (1 - x1) f(x1); NaN where that is 0.
    pub miss: f64,
}

/// The rules for momentum, u quarks and d quarks, in the order of scale, rule, parton and x1.
/// The cutoff scale `nu` is mu unless given.
pub fn sum_rule_misses(
    table: &Table,
    pdf: &Pdf,
    partons: &[Parton],
    fractions: &[f64],
    scales: &[f64],
    nu: Option<f64>,
) -> Result<Vec<RuleMiss>> {
    let start = whole_dpd(table)?;
    let points = || partons.iter().flat_map(|&a| fractions.iter().map(move |&x1| (a, x1)));
    let count = scales.len() * 3 * points().count();
    let mut misses = Vec::new();
    for &mu in scales {
        let scale = start.setup().theory.scale_with(mu, table.fixed_nf());
        let nu = nu.unwrap_or(mu);
        let evolve = || start.evolve_selected([scale; 2], [partons, &Parton::ALL]);
        let dpd = step("integrating", misses.len(), count, evolve)?;
        for quark in [None, Some(Parton::Up), Some(Parton::Down)] {
            for (parton, x1) in points() {
                let dpd = dpd.uncounted();
                let rule = step("integrating", misses.len(), count, || match quark {
                    None => dpd.momentum_sum_rule(pdf, parton, x1, nu),
                    Some(quark) => dpd.number_sum_rule(pdf, parton, quark, x1, nu),
                })?;
                let expected = rule.expected;
                let mut integral = Evaluation::of_integral(rule.integral, dpd.counts());
                // A number rule counts quarks less antiquarks, which may have either sign.
                integral.judge(quark.is_none());
                let f = pdf.xf(dpd.hadron().in_proton(parton), x1, mu, Some(scale.nf))? / x1;
                let unit = if quark.is_none() { (1.0 - x1) * f } else { f };
                let miss = if unit == 0.0 { f64::NAN } else { (integral.value - expected) / unit };
                misses.push(RuleMiss { quark, parton, x1, mu, integral, expected, miss });
            }
        }
    }
    Ok(misses)
}
