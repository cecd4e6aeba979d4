//! How well each form obeys the sum rules, where it is negative, and how smooth it is.

use chebdpd::Parton::{self, AntiDown, AntiUp, Bottom, Charm, Down, Gluon, Strange, Up};
use chebdpd::{Card, Dpd, Pdf, Result};

use crate::{Cards, FORMS};

/// Fine enough near x1 + x2 = 1 that the misses are the model's own.
const GRID: &str =
    "grid.x = { bounds = [1e-6, 1e-4, 5e-3, 0.1, 0.5, 0.8, 1], points = [8, 8, 10, 12, 12, 22] }";
const RULES: [Parton; 6] = [Gluon, Up, Down, Strange, Charm, Bottom];
const FIRSTS: [Parton; 6] = [Gluon, Up, Down, Strange, AntiUp, AntiDown];

fn evolved(start: &Dpd, mu: f64) -> Result<Dpd> {
    start.evolve([start.setup().theory.scale(mu); 2])
}

/// The largest miss among the first parton's flavours, in units of its PDF, and that flavour. The
/// gluon stands for the momentum rule. Above x1 = 0.5 only u and d have a PDF to speak of.
fn miss(dpd: &Dpd, pdf: &Pdf, rule: Parton, x1: f64) -> Result<(f64, Parton)> {
    let (mu, mut worst) = (dpd.scales()[0].mu, (0.0, Gluon));
    for &a in if x1 > 0.5 { &FIRSTS[1..3] } else { &FIRSTS[..] } {
        let (sides, share) = match rule {
            Gluon => (dpd.momentum_sum_rule(pdf, a, x1, mu)?, 1.0 - x1),
            quark => (dpd.number_sum_rule(pdf, a, quark, x1, mu)?, 1.0),
        };
        let unit = share * pdf.xf(a, x1, mu, None)? / x1;
        let miss = ((sides.integral.value - sides.expected) / unit).abs();
        if miss > worst.0 {
            worst = (miss, a);
        }
    }
    Ok(worst)
}

fn rule_name(rule: Parton) -> String {
    if rule == Gluon { "momentum".into() } else { format!("{rule} number") }
}

/// Every rule for every form at 100 GeV, and for the solved form at lower scales too.
pub fn sum_rules(cards: Cards) -> Result<()> {
    for form in FORMS {
        let start = cards(form, GRID)?.dpd()?;
        let (pdf, mu0) = (start.pdf()?, start.source()?.mu0().expect("the model"));
        for mu in [100.0, 10.0, mu0].into_iter().take(if form == "sum_rules" { 3 } else { 1 }) {
            let dpd = evolved(&start, mu)?;
            for rule in RULES.into_iter().filter(|q| q.flavor() <= dpd.scales()[0].nf) {
                print!("| `{form}` | {mu:.3} | {} |", rule_name(rule));
                for x1 in [1e-4, 1e-3, 0.01, 0.1, 0.3, 0.5, 0.85] {
                    let (miss, a) = miss(&dpd, &pdf, rule, x1)?;
                    print!(" {miss:.3} {a} |");
                }
                println!();
            }
        }
    }
    Ok(())
}

/// The solved form's worst momentum and u or d number miss, at 10 and 100 GeV and for x1 from
/// 0.01 to 0.3.
pub fn worst(cards: Cards) -> Result<()> {
    let card =
        cards("sum_rules", GRID).or_else(|_| cards("sum_rules", &GRID.replace("1e-6", "1e-5")))?;
    let (start, mut worst) = (card.dpd()?, [0.0_f64; 2]);
    for mu in [10.0, 100.0] {
        let (dpd, pdf) = (evolved(&start, mu)?, start.pdf()?);
        for (rule, x1) in RULES[..3].iter().flat_map(|&rule| [0.01, 0.1, 0.3].map(|x| (rule, x))) {
            let worst = &mut worst[usize::from(rule != Gluon)];
            *worst = worst.max(miss(&dpd, &pdf, rule, x1)?.0);
        }
    }
    println!("| {} | {:.3} | {:.3} |", start.pdf()?.name(), worst[0], worst[1]);
    Ok(())
}

fn points() -> impl Iterator<Item = [f64; 2]> {
    const X: [f64; 6] = [1e-4, 1e-3, 0.01, 0.05, 0.15, 0.3];
    X.into_iter().flat_map(|x1| X.into_iter().filter(move |&x2| x2 >= x1).map(move |x2| [x1, x2]))
}

fn pairs(nf: usize) -> impl Iterator<Item = [Parton; 2]> {
    Parton::active(nf).iter().flat_map(move |&a| Parton::active(nf).iter().map(move |&b| [a, b]))
}

/// How many values are negative, and which pairs have them.
pub fn signs(cards: Cards) -> Result<()> {
    for form in FORMS {
        let start = cards(form, "")?.dpd()?;
        for mu in [10.0, 80.4] {
            let dpd = evolved(&start, mu)?;
            for y in [1.0, 3.0, 6.0] {
                let (mut negative, mut count) = (Vec::new(), 0);
                for [x1, x2] in points() {
                    let xxf = dpd.xxf_all(x1, x2, y)?;
                    count += pairs(dpd.scales()[0].nf).count();
                    let found =
                        pairs(dpd.scales()[0].nf).filter(|[a, b]| xxf[a.slot()][b.slot()] < 0.0);
                    negative.extend(found.map(|[a, b]| format!("{a} {b}")));
                }
                let share = 100.0 * negative.len() as f64 / count as f64;
                negative.sort();
                negative.dedup();
                negative.truncate(14);
                println!("{form}, {mu} GeV, y = {y}: {share:.1}% {}", negative.join(", "));
            }
        }
    }
    Ok(())
}

/// The default grid against direct values at 80.4 GeV and y = 3: the median and worst difference.
pub fn direct(cards: Cards) -> Result<()> {
    for form in FORMS {
        let card: Card = cards(form, "grid.y = 3")?;
        let (dpd, mut differences) = (evolved(&card.dpd()?, 80.4)?, Vec::new());
        for [x1, x2] in points() {
            for pair in [[Gluon, Gluon], [Up, Up], [Down, Down], [Up, AntiDown], [Up, AntiUp]] {
                let ratio = dpd.xxf(pair, x1, x2, 3.0)? / dpd.xxf_direct(pair, x1, x2, 3.0)?.value;
                differences.push(((ratio - 1.0).abs(), pair, [x1, x2]));
            }
        }
        differences.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (worst, [a, b], x) = differences[differences.len() - 1];
        println!(
            "{form}: {:.0e}, {worst:.0e} for {a} {b} at {x:?}",
            differences[differences.len() / 2].0
        );
    }
    Ok(())
}
