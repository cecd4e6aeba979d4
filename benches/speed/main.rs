//! The benchmarks of docs/performance.md; `make bench` runs them beside OpenBLAS and HOPPET.
//!
//! Arguments choose among the sections. `SET` names an LHAPDF set to use in place of the built-in
//! input, and `BASELINE` is the time in seconds that others are given as multiples of.

mod building;
mod direct;
mod dpd;
mod events;
mod pdf;
mod processes;
mod scaling;
mod table;

use std::time::Instant;

use chebdpd::{
    Card, Dpd, Grid, Map, Model, Order, Parts, Pdf, Polarization, Result, Scale, Setup, Theory,
};

type Section = fn() -> Result<()>;

fn main() -> Result<()> {
    let sections: [(&str, Section); 13] = [
        ("dpd", dpd::run),
        ("massive", building::massive),
        ("members", building::members),
        ("direct", direct::run),
        ("table", table::one_pair),
        ("pairs", table::all_pairs),
        ("prepare", table::everything),
        ("events", events::rough),
        ("events-default", events::exact),
        ("processes", processes::run),
        ("table-accuracy", table::accuracy),
        ("pdf", pdf::run),
        ("scaling", scaling::run),
    ];
    let chosen: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    chebdpd::set_threads(1)?;
    for (name, run) in sections {
        if chosen.is_empty() || chosen.iter().any(|word| word == name) {
            println!("\n{name}");
            run()?;
        }
    }
    Ok(())
}

fn input() -> Result<Pdf> {
    match std::env::var("SET").ok().filter(|set| !set.is_empty()) {
        Some(set) => Pdf::from_lhapdf(&set, 0),
        None => Pdf::les_houches(
            &Theory::les_houches(Order::Nnlo),
            &Grid::named_x("pdf")?,
            Polarization::Unpolarized,
        ),
    }
}

/// A card with these lines, and with the input in place of its PDF.
fn card(lines: &str) -> Result<Card> {
    let mut card: Card = lines.parse()?;
    card.pdf = input()?;
    let theory = card.pdf.theory()?;
    card.setup.theory = theory.with_order(theory.order().min(card.setup.theory.order()))?;
    Ok(card)
}

/// The paper's headline job: NNLO on 54 × 54 × 48 points, evolved to 15 GeV.
fn paper_dpd() -> Result<Dpd> {
    let pdf = input()?;
    let mut setup = Setup::new(&pdf.theory()?);
    let maps = [Map::Power(0.2), Map::Power(0.2), Map::Gaussian(0.42)];
    setup.y = Grid::y(&[1.0 / 7000.0, 1.0 / 4.75, 1.0 / 1.4, f64::INFINITY], &[16, 8, 24], &maps)?;
    Dpd::from_model(&setup, &Model::default(), Parts::Both, &pdf)?.evolve(at(15.0, 15.0))
}

fn at(mu1: f64, mu2: f64) -> [Scale; 2] {
    [Scale::new(mu1, 5), Scale::new(mu2, 5)]
}

#[derive(Clone, Copy)]
struct Point {
    x1: f64,
    x2: f64,
    y: f64,
    mu: [f64; 2],
}

/// Where an event generator asks: uniform in the logarithms, with y above 1/mu.
fn points(count: usize) -> Vec<Point> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut draw = |low: f64, high: f64| low * (high / low).powf(rng.f64());
    let point = |_| {
        let mu = [draw(5.0, 170.0), draw(5.0, 170.0)];
        Point {
            x1: draw(2e-5, 0.45),
            x2: draw(2e-5, 0.45),
            y: draw(1.0 / mu[0].min(mu[1]), 8.0),
            mu,
        }
    };
    (0..count).map(point).collect()
}

/// The shortest of some runs, in seconds. The job is told the run's number, to vary its scales.
fn best<T>(runs: u32, mut job: impl FnMut(f64) -> Result<T>) -> Result<f64> {
    (0..runs).try_fold(f64::INFINITY, |best, run| {
        let start = Instant::now();
        let _result = std::hint::black_box(job(f64::from(run))?);
        Ok(best.min(start.elapsed().as_secs_f64()))
    })
}

/// The mean time for one point, in the best of some passes.
fn per_point<P: Copy, T>(runs: u32, points: &[P], job: impl Fn(P) -> Result<T>) -> Result<f64> {
    let pass = |_| {
        points
            .iter()
            .try_for_each(|&point| job(point).map(|value| drop(std::hint::black_box(value))))
    };
    Ok(best(runs, pass)? / points.len() as f64)
}

fn show(job: &str, seconds: f64) {
    let (factor, unit) = [(1.0, "s"), (1e3, "ms")]
        .into_iter()
        .find(|(f, _)| seconds * f >= 1.0)
        .unwrap_or((1e6, "µs"));
    let baseline = std::env::var("BASELINE").ok().and_then(|text| text.parse::<f64>().ok());
    let ratio = baseline
        .map_or(String::new(), |baseline| format!("{:10.2e} × baseline", seconds / baseline));
    println!("  {job:56} {:7.2} {unit:2}{ratio}", seconds * factor);
}

/// Linux forgets the peak of memory when told so.
fn reset_peak() {
    let _ = std::fs::write("/proc/self/clear_refs", "5");
}

fn kilobytes(key: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let value = status
        .lines()
        .find_map(|line| line.strip_prefix(key)?.split_whitespace().next()?.parse().ok());
    value.unwrap_or(f64::NAN)
}
