//! What an event generator asks for, from a card with all its defaults.

use chebdpd::Parton::{AntiCharm, AntiDown, AntiStrange, AntiUp, Charm, Down, Strange, Up};
use chebdpd::{Collision, Parton, Result, Table, Term};

use crate::{best, card, per_point, show};

const EVENTS: usize = 20000;

#[derive(Clone, Copy)]
struct Event {
    partons: [Parton; 4],
    x: [f64; 4],
    mu: [f64; 2],
    y: f64,
}

/// Random flavours, and all else uniform in the logarithms.
fn events() -> Vec<Event> {
    let mut rng = fastrand::Rng::with_seed(3);
    let event = |_| {
        let partons = [(); 4].map(|()| Parton::ALL[rng.usize(1..12)]);
        let mut draw = |low: f64, high: f64| low * (high / low).powf(rng.f64());
        let (x, mu) = ([(); 4].map(|()| draw(2e-5, 0.4)), [(); 2].map(|()| draw(6.0, 160.0)));
        Event { partons, x, mu, y: draw(2.0 / mu[0].min(mu[1]), 8.0) }
    };
    (0..EVENTS).map(event).collect()
}

fn table(tolerance: f64) -> Result<Table> {
    card("")?.table()?.with_tolerance(tolerance)
}

pub fn rough() -> Result<()> {
    let table = run(1e-3)?;
    let exact = table.with_tolerance(Table::DEFAULT_TOLERANCE)?;
    let error = |e: &Event| {
        let value = |t: &Table| t.xxf([e.partons[0], e.partons[1]], e.x[0], e.x[1], e.y, e.mu);
        Ok((value(&table)? / value(&exact)? - 1.0).abs())
    };
    let mut errors = events().iter().map(error).collect::<Result<Vec<_>>>()?;
    errors.sort_by(f64::total_cmp);
    println!("  99% of values are within {:.1e} of the default table's", errors[EVENTS * 99 / 100]);

    let ww = Table::new(&table.dpd(), [40.0, 160.0], None)?.with_tolerance(1e-3)?;
    let partons = [Up, AntiUp, Down, AntiDown, Charm, AntiCharm, Strange, AntiStrange];
    show("prepare W+W+ and W-W- from 40 to 160 GeV", best(1, |_| ww.prepare([&partons; 2]))?);
    let file = tempfile::NamedTempFile::new().expect("a temporary file");
    ww.compact()?.save(file.path())?;
    let bytes = std::fs::metadata(file.path()).expect("a saved file").len();
    println!("  its compact file: {:.1} MB", bytes as f64 / 1e6);
    Ok(())
}

pub fn exact() -> Result<()> {
    run(Table::DEFAULT_TOLERANCE).map(drop)
}

fn run(tolerance: f64) -> Result<Table> {
    let (events, mut made) = (events(), None);
    let first = best(1, |_| {
        let table = table(tolerance)?;
        let pp = made.insert(Collision::new(&table, &table)?);
        per_point(1, &events, |e| pp.weight(e.partons, e.x, e.mu))
    })?;
    let pp = made.expect("it has run once");
    let table = pp.tables()[0].clone();
    show("from the PDF set through the first 20000 weights", first);
    println!("  memory in use: {} MB", table.memory() / 1_000_000);
    show(
        "one weight, random flavours",
        per_point(8, &events, |e| pp.weight(e.partons, e.x, e.mu))?,
    );

    let mut rng = fastrand::Rng::with_seed(4);
    let [first, second] = [(); 2].map(|()| {
        let matrix = |_| [(); 13].map(|()| [(); 13].map(|()| 1.0 + rng.f64()));
        (0..EVENTS).map(matrix).collect::<Vec<_>>()
    });
    let sum = |e: Event| pp.sum(Term::All, &first[0], &second[0], e.x, e.mu);
    show("all 14641 channels at one point", per_point(4, &events[..200], sum)?);
    let column = |of: &dyn Fn(&Event) -> f64| events.iter().map(of).collect::<Vec<_>>();
    let (x, mut out) = (events.iter().map(|e| e.x).collect::<Vec<_>>(), vec![0.0; EVENTS]);
    let [mu1, mu2] = [0, 1].map(|n| column(&|e| e.mu[n]));
    let sums = best(3, |_| pp.sum_many(Term::All, &first, &second, &x, [&mu1, &mu2], &mut out))?;
    show("the same, many points in one call", sums / EVENTS as f64);

    show(
        "one value",
        per_point(20, &events, |e| table.xxf([Up, AntiDown], e.x[0], e.x[1], e.y, e.mu))?,
    );
    let [x1, x2, y] = [column(&|e| e.x[0]), column(&|e| e.x[1]), column(&|e| e.y)];
    let values =
        best(20, |_| table.xxf_many([Up, AntiDown], [&x1, &x2, &y, &mu1, &mu2], &mut out))?;
    show("the same, many points in one call", values / EVENTS as f64);
    Ok(table)
}
