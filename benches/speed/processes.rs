//! Filling processes, and their cross sections from a collision that has just been opened.
//!
//! `PROCESS` names a saved process to time as well, such as one from a PineAPPL grid.

use chebdpd::{Boson, Collision, Fill, GEV2_MB, Grid, LeptonCuts, Parton, Process, Term};

use crate::{Result, best, card, per_point, show};

const SQRT_S: f64 = 13000.0;

pub fn run() -> Result<()> {
    let mut card = card("")?;
    card.setup.x = [Grid::named_x("wide")?, Grid::named_x("wide")?];
    let time = |job: &str, term: Term, first: &Process, second: Option<&Process>| {
        let mut shortest = f64::INFINITY;
        for _ in 0..2 {
            let pp = card.collision()?;
            shortest = shortest.min(best(1, |_| pp.cross_section(term, first, second))?);
        }
        show(job, shortest);
        Ok(())
    };

    let mut cuts = LeptonCuts::default();
    cuts.pt_min = 20.0;
    cuts.edges = (0..=8).map(|n| 0.6 * f64::from(n - 4)).collect();
    time(
        "W+ W+ at LO, 8 x 8 bins",
        Term::All,
        &Process::boson(Boson::WPlus, SQRT_S, &cuts)?,
        None,
    )?;
    if let Ok(path) = std::env::var("PROCESS") {
        let process = Process::open(path)?;
        time("the saved process with a copy of itself", Term::All, &process, Some(&process))?;
    }

    let events = dijets(1, 500_000);
    let process = std::cell::RefCell::new(Process::new(10)?);
    show(
        "one fill of dijets, 121 channels in 10 bins",
        per_point(2, &events, |event| process.borrow_mut().fill(&event))?,
    );
    let process = process.into_inner();
    time("dijets with running scales, 10 x 10 bins", Term::All, &process, None)?;
    time("the same for two different processes", Term::All, &process, Some(&process))?;
    time("their subtraction", Term::Subtraction, &process, None)?;
    accuracy(&card.collision()?)
}

/// Ten bins of pT from 20 to 640 GeV, with mu = pT, both jets within |y| < 2.5, and weights that fall
/// like 1/pT².
fn dijets(seed: u64, count: usize) -> Vec<Fill> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let event = |_| {
        let place = 10.0 * rng.f64();
        let pt = 20.0 * (0.5 * place).exp2();
        let [y1, y2] = [(); 2].map(|()| 5.0 * rng.f64() - 2.5);
        let x = [1.0, -1.0].map(|side: f64| pt / SQRT_S * ((side * y1).exp() + (side * y2).exp()));
        let partons = [(); 2].map(|()| Parton::ALL[rng.usize(1..12)]);
        (x[0].max(x[1]) < 0.4).then(|| Fill::new(place as usize, partons, x, pt, pt.powi(-2)))
    };
    (0..).filter_map(event).take(count).collect()
}

/// Against one luminosity for each pair of events.
fn accuracy(pp: &Collision) -> Result<()> {
    let samples = [2, 3].map(|seed| dijets(seed, 300));
    let mut processes = [Process::new(10)?, Process::new(10)?];
    for (process, events) in processes.iter_mut().zip(&samples) {
        events.iter().try_for_each(|event| process.fill(event))?;
    }
    let mut fixed = pp.clone();
    fixed.set("y_min", 0.05)?;
    for (rule, pp) in [("one y_min", &fixed), ("y_min from the scales", pp)] {
        let mut sums = [[0.0; 10]; 10];
        for (a, b) in samples[0].iter().flat_map(|a| samples[1].iter().map(move |b| (a, b))) {
            let partons = [a.partons[0], b.partons[0], a.partons[1], b.partons[1]];
            let x = [a.x[0], b.x[0], a.x[1], b.x[1]];
            let luminosity = pp.luminosity(Term::All, partons, x, [a.mu, b.mu])?;
            sums[a.bin][b.bin] +=
                a.weight * b.weight * x.iter().product::<f64>() * luminosity / (1e9 * GEV2_MB);
        }
        let found =
            pp.cross_section(Term::All, &processes[0], Some(&processes[1]))?.double.concat();
        let mut errors: Vec<_> =
            found.iter().zip(sums.as_flattened()).map(|(a, b)| (a / b - 1.0).abs()).collect();
        errors.sort_by(f64::total_cmp);
        println!(
            "  errors of 100 pairs of bins with {rule}: median {:.0e}, worst {:.0e}",
            errors[50], errors[99]
        );
    }
    Ok(())
}
