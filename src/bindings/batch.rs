//! Python's calls for many points. Each has the name of its method there.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::{Distribution, Summed, summed};
use crate::chebyshev::Estimate;
use crate::collision::{Collision, Term};
use crate::compute::{CollectVec, MapEach, fill_with, for_each};
use crate::dpd::{Boundary, Counts, Dpd, Header};
use crate::error::{Error, Result, error};
use crate::evolution::Convolution;
use crate::luminosity::{Channels, SumRule};
use crate::pdf::Pdf;
use crate::process::{Fill, Process};
use crate::qcd::{Parton, Theory};
use crate::table::Table;

/// A flat array for each argument, and one for the results. Ids are floats too, which Python has
/// checked to be whole.
pub type Batch<'a> = (&'a [&'a [f64]], &'a mut [f64]);

/// The warnings that go with the results.
pub type Notes = Vec<&'static str>;

/// Points per task for a thread, by what one costs: a microsecond, tens of them, or more.
const QUICK: usize = 2048;
const MEDIUM: usize = 32;
const SLOW: usize = 1;

/// The coupling at each scale.
pub fn alphas(theory: &Theory, nf: Option<usize>, (columns, out): Batch) -> Result<()> {
    each(out, QUICK, &|i| Ok([theory.alphas(theory.scale_with(columns[0][i], nf))?]))
}

/// A call on a PDF.
pub fn of_pdf(
    call: &str,
    pdf: &Pdf,
    kernel: Option<&Convolution>,
    nf: Option<usize>,
    (columns, out): Batch,
) -> Result<()> {
    match (call, columns, kernel) {
        ("xf", &[pid, x, mu], _) => {
            each(out, QUICK, &|i| Ok([pdf.xf_by_pid(pid[i] as i32, x[i], mu[i], nf)?]))
        }
        ("xf_all", &[x, mu], _) => each(out, QUICK, &|i| pdf.xf_all(x[i], mu[i], nf)),
        ("convolved_xf", &[pid, x, mu], Some(kernel)) => each(out, MEDIUM, &|i| {
            Ok([pdf.convolved_xf(kernel, Parton::from_pid(pid[i] as i32)?, x[i], mu[i], nf)?])
        }),
        ("alphas", &[mu], _) => each(out, QUICK, &|i| Ok([pdf.alphas(mu[i])?])),
        ("uncertainty", &[values], _) => {
            let members = pdf.members()?;
            each(out, QUICK, &|i| {
                let band = pdf.uncertainty(&values[i * members..][..members])?;
                Ok([band.central, band.plus, band.minus])
            })
        }
        _ => Err(unknown(call)),
    }
}

/// A call on a DPD, or on two for a luminosity. The ids and weights of a sum's terms come last.
pub fn of_dpds(
    call: &str,
    beams @ [dpd, other]: [&Dpd; 2],
    pdf: Option<&Pdf>,
    nf: [Option<usize>; 2],
    (columns, out): Batch,
) -> Result<Notes> {
    let before = dpd.counts();
    let sides = |rule: SumRule| [rule.integral.value, rule.integral.error, rule.expected];
    match (call, columns, pdf) {
        ("grid_is_reliable", &[x1, x2], _) => {
            each(out, 64 * QUICK, &|i| Ok([dpd.grid_is_reliable(x1[i], x2[i]).into()]))
        }
        ("xxf", &[a, b, x1, x2, y], _) => by_pair(dpd, [a, b], [x1, x2, y], out, Dpd::xxf_many),
        ("xxf_all", &[x1, x2, y], _) => {
            fill_with(matrices_mut(out), MEDIUM, |i| dpd.xxf_all(x1[i], x2[i], y[i]))
        }
        ("xxf_estimate", &[a, b, x1, x2, y], _) => each_estimate(out, MEDIUM, &|i| {
            let (dpd, pair) = viewed(dpd, a[i], b[i])?;
            dpd.xxf_estimate(pair, x1[i], x2[i], y[i])
        }),
        ("xxf_direct_at", &[a, b, x1, x2, y, mu1, mu2], _) => each_estimate(out, SLOW, &|i| {
            let (dpd, pair) = viewed(dpd, a[i], b[i])?;
            let theory = &dpd.setup().theory;
            let scales = [theory.scale_with(mu1[i], nf[0]), theory.scale_with(mu2[i], nf[1])];
            dpd.xxf_direct_at(pair, x1[i], x2[i], y[i], scales)
        }),
        ("integrated_f", &[a, b, x1, x2, y_min], _) => each_estimate(out, MEDIUM, &|i| {
            let (dpd, pair) = viewed(dpd, a[i], b[i])?;
            dpd.integrated_f(pair, x1[i], x2[i], y_min[i])
        }),
        ("integrated_f_estimate", &[a, b, x1, x2, y_min], _) => each_estimate(out, SLOW, &|i| {
            let (dpd, pair) = viewed(dpd, a[i], b[i])?;
            dpd.integrated_f_estimate(pair, x1[i], x2[i], y_min[i])
        }),
        ("msbar_f", &[a, b, x1, x2, nu], Some(pdf)) => each_estimate(out, MEDIUM, &|i| {
            dpd.msbar_f(pdf, Parton::from_pids(whole([a[i], b[i]]))?, x1[i], x2[i], nu[i])
        }),
        ("momentum_sum_rule", &[a, x1, nu], Some(pdf)) => each(out, SLOW, &|i| {
            dpd.momentum_sum_rule(pdf, Parton::from_pid(a[i] as i32)?, x1[i], nu[i]).map(sides)
        }),
        ("number_sum_rule", &[a, quark, x1, nu], Some(pdf)) => each(out, SLOW, &|i| {
            let [a, quark] = Parton::from_pids(whole([a[i], quark[i]]))?;
            dpd.number_sum_rule(pdf, a, quark, x1[i], nu[i]).map(sides)
        }),
        ("luminosity", &[pids, x, y_min], _) => each_estimate(out, MEDIUM, &|i| {
            let ([a, b], term) = channel(beams, pids, i)?;
            a.luminosity(&b, &term, rows(x)[i], y_min[i])
        }),
        ("luminosity_estimate", &[pids, x, y_min], _) => each_estimate(out, SLOW, &|i| {
            let ([a, b], term) = channel(beams, pids, i)?;
            a.luminosity_estimate(&b, &term, rows(x)[i], y_min[i])
        }),
        ("luminosity_sum", &[x, y_min, pids, weights], _) => {
            let ([a, b], terms) = sum(beams, pids, weights)?;
            estimates(out, &|out| a.luminosity_many(&b, &terms, rows(x), y_min, out))
        }
        ("sigma_eff", &[x, y_min, pids, weights], Some(pdf)) => {
            let ([a, b], terms) = sum(beams, pids, weights)?;
            each_estimate(out, MEDIUM, &|i| a.sigma_eff(&b, pdf, &terms, rows(x)[i], y_min[i]))
        }
        _ => Err(unknown(call)),
    }?;
    Ok(notes(&before, &dpd.counts(), is_unreliable(call, [&dpd.header, &other.header], columns)))
}

/// As [`of_dpds`].
pub fn of_tables(
    call: &str,
    beams @ [table, other]: [&Table; 2],
    pdf: Option<&Pdf>,
    (columns, out): Batch,
) -> Result<Notes> {
    let before = table.counts();
    match (call, columns, pdf) {
        ("xxf", &[a, b, x1, x2, y, mu1, mu2], _) => {
            by_pair(table, [a, b], [x1, x2, y, mu1, mu2], out, Table::xxf_many)
        }
        ("xxf_all", &[x1, x2, y, mu1, mu2], _) => {
            table.xxf_all_many([x1, x2, y, mu1, mu2], matrices_mut(out))
        }
        ("xxf_direct", &[a, b, x1, x2, y, mu1, mu2], _) => each_estimate(out, SLOW, &|i| {
            let (table, pair) = viewed(table, a[i], b[i])?;
            table.xxf_direct(pair, x1[i], x2[i], y[i], [mu1[i], mu2[i]])
        }),
        ("integrated_f", &[a, b, x1, x2, mu1, mu2, y_min], _) => each_estimate(out, MEDIUM, &|i| {
            let (table, pair) = viewed(table, a[i], b[i])?;
            table.integrated_f(pair, x1[i], x2[i], [mu1[i], mu2[i]], y_min[i])
        }),
        ("luminosity", &[pids, x, mu1, mu2, y_min], _) if alike(rows::<4>(pids)) => {
            let ([a, b], term) = channel(beams, pids, 0)?;
            estimates(out, &|out| a.luminosity_many(&b, &term, rows(x), [mu1, mu2, y_min], out))
        }
        ("luminosity", &[pids, x, mu1, mu2, y_min], _) => each_estimate(out, MEDIUM, &|i| {
            let ([a, b], term) = channel(beams, pids, i)?;
            a.luminosity(&b, &term, rows(x)[i], [mu1[i], mu2[i]], y_min[i])
        }),
        ("luminosity_estimate", &[pids, x, mu1, mu2, y_min], _) => each_estimate(out, SLOW, &|i| {
            let ([a, b], term) = channel(beams, pids, i)?;
            a.luminosity_estimate(&b, &term, rows(x)[i], [mu1[i], mu2[i]], y_min[i])
        }),
        ("luminosity_sum", &[x, mu1, mu2, y_min, pids, weights], _) => {
            let ([a, b], terms) = sum(beams, pids, weights)?;
            estimates(out, &|out| a.luminosity_many(&b, &terms, rows(x), [mu1, mu2, y_min], out))
        }
        ("sigma_eff", &[x, mu1, mu2, y_min, pids, weights], Some(pdf)) => {
            let ([a, b], terms) = sum(beams, pids, weights)?;
            each_estimate(out, MEDIUM, &|i| {
                a.sigma_eff(&b, pdf, &terms, rows(x)[i], [mu1[i], mu2[i]], y_min[i])
            })
        }
        _ => Err(unknown(call)),
    }?;
    let headers = [&*table.header, &other.header];
    Ok(notes(&before, &table.counts(), is_unreliable(call, headers, columns)))
}

/// A call on a collision.
pub fn of_collision(
    call: &str,
    collision: &Collision,
    term: Term,
    (columns, out): Batch,
) -> Result<Notes> {
    let before = collision.counts();
    match (call, columns) {
        // The generator's x f(x) may be missing.
        ("weight", &[pids, x, mu1, mu2, helicities, ref xf @ ..]) => each(out, 4 * MEDIUM, &|i| {
            let (pids, helicities) = (whole(rows(pids)[i]), whole(rows(helicities)[i]));
            let (mu, xf) = ([mu1[i], mu2[i]], xf.first().map(|xf| rows(xf)[i]));
            Ok([collision.weight_with_helicities(pids, helicities, rows(x)[i], mu, xf)?])
        }),
        ("luminosity", &[pids, x, mu1, mu2]) => each(out, MEDIUM, &|i| {
            let pids = whole(rows(pids)[i]);
            Ok([collision.luminosity_by_pids(term, pids, rows(x)[i], [mu1[i], mu2[i]])?])
        }),
        ("sum", &[first, second, x, mu1, mu2]) => {
            collision.sum_many(term, matrices(first), matrices(second), rows(x), [mu1, mu2], out)
        }
        ("shares", &[first, second, x, mu1, mu2]) => {
            let out = matrices_mut(out).as_chunks_mut().0.as_chunks_mut().0;
            for_each(out.iter_mut().enumerate(), |(i, out)| {
                let (first, second) = (&matrices(first)[i], &matrices(second)[i]);
                let done = collision.shares(term, first, second, rows(x)[i], [mu1[i], mu2[i]], out);
                done.map_err(|error| error.at_point(i))
            })
        }
        ("sample", &[first, second, x, mu1, mu2, random]) => each(out, SLOW, &|i| {
            let (first, second) = (&matrices(first)[i], &matrices(second)[i]);
            let mu = [mu1[i], mu2[i]];
            let drawn = collision.sample(first, second, rows(x)[i], mu, rows(random)[i])?;
            let [a1, a2, b1, b2] = drawn.partons.map_each(|parton| parton.pid().into());
            Ok([a1, a2, b1, b2, drawn.y, drawn.weight])
        }),
        _ => Err(unknown(call)),
    }?;
    let after = collision.counts();
    Ok(notes(&before, &after, after.unreliable > before.unreliable))
}

/// Adds all events or none.
pub fn fill(process: &mut Process, (columns, _): Batch) -> Result<()> {
    let &[bin, pids, helicities, x, mu, weight, variance] = columns else {
        return Err(unknown("fill"));
    };
    let event = |i: usize| {
        let partons = Parton::from_pids(whole(rows(pids)[i]))?;
        let plain = Fill::new(bin[i] as usize, partons, rows(x)[i], mu[i], weight[i]);
        let helicities = rows(helicities)[i].map_each(|helicity| helicity as i8);
        Ok(Fill { helicities, variance: variance[i], ..plain })
    };
    for i in 0..bin.len() {
        event(i).and_then(|fill| fill.check(process.bins())).map_err(|error| error.at_point(i))?;
    }
    (0..bin.len()).try_for_each(|i| process.fill(&event(i)?))
}

fn unknown(call: &str) -> Error {
    error!(Internal, "there is no call {call} with these arguments")
}

fn notes(before: &Counts, after: &Counts, is_unreliable: bool) -> Notes {
    let mut notes = after.warnings_since(before);
    notes.extend(is_unreliable.then_some(Counts::UNRELIABLE));
    notes
}

/// Whether a grid gave a value where it is not reliable, in a call whose error does not show that.
fn is_unreliable(call: &str, [a, b]: [&Header; 2], columns: &[&[f64]]) -> bool {
    let fails = |beam: &Header, x| beam.boundary() == Boundary::Grid && !beam.grid_is_reliable(x);
    match (call, columns) {
        ("xxf" | "integrated_f" | "msbar_f", &[_, _, x1, x2, ..]) | ("xxf_all", &[x1, x2, ..]) => {
            x1.iter().zip(x2).any(|(&x1, &x2)| fails(a, [x1, x2]))
        }
        ("luminosity", &[_, x, ..]) | ("luminosity_sum" | "sigma_eff", &[x, ..]) => {
            rows(x).iter().any(|&[a1, a2, b1, b2]| fails(a, [a1, a2]) || fails(b, [b1, b2]))
        }
        _ => false,
    }
}

fn rows<const N: usize>(flat: &[f64]) -> &[[f64; N]] {
    flat.as_chunks().0
}

fn matrices(flat: &[f64]) -> &[Channels] {
    rows(flat).as_chunks().0
}

fn matrices_mut(flat: &mut [f64]) -> &mut [Channels] {
    flat.as_chunks_mut().0.as_chunks_mut().0
}

fn whole<const N: usize>(pids: [f64; N]) -> [i32; N] {
    pids.map(|pid| pid as i32)
}

/// `W` results for each point. With `dyn`, the loop is compiled once for each `W`.
fn each<const W: usize>(
    out: &mut [f64],
    task: usize,
    value: &(dyn Fn(usize) -> Result<[f64; W]> + Sync),
) -> Result<()> {
    fill_with(out.as_chunks_mut().0, task, value)
}

fn each_estimate(
    out: &mut [f64],
    task: usize,
    estimate: &(dyn Fn(usize) -> Result<Estimate> + Sync),
) -> Result<()> {
    each(out, task, &|i| estimate(i).map(|found| [found.value, found.error]))
}

/// Has `many` fill in estimates, and lays them out as pairs of numbers.
fn estimates(out: &mut [f64], many: &dyn Fn(&mut [Estimate]) -> Result<()>) -> Result<()> {
    let mut found = vec![Estimate::default(); out.len() / 2];
    many(&mut found)?;
    out.as_chunks_mut().0.iter_mut().zip(found).for_each(|(to, e)| *to = [e.value, e.error]);
    Ok(())
}

/// A DPD or table with the gluons that a pair names, and the partons to ask it for.
fn viewed<T: Distribution>(own: &T, pid1: f64, pid2: f64) -> Result<(Cow<'_, T>, [Parton; 2])> {
    let pids = whole([pid1, pid2]);
    Ok((own.view([pids].into_iter())?, Parton::from_colour_pids(pids)?))
}

/// [`summed`] for the one term of point `i`.
fn channel<'a, T: Distribution>(beams: [&'a T; 2], ids: &[f64], i: usize) -> Result<Summed<'a, T>> {
    summed(beams, &[whole(rows(ids)[i])], None)
}

/// [`summed`] for all terms, each multiplied `by` its weight.
fn sum<'a, T: Distribution>(beams: [&'a T; 2], ids: &[f64], by: &[f64]) -> Result<Summed<'a, T>> {
    summed(beams, &rows(ids).iter().copied().map(whole).collect_vec(), Some(by))
}

/// Whether all points have the same ids.
fn alike<T: PartialEq>(pids: &[T]) -> bool {
    pids.iter().all(|pid| *pid == pids[0])
}

/// The points of each flavour pair, in the order in which the pairs first occur.
fn places_of_pairs(first: &[f64], second: &[f64]) -> Vec<Vec<usize>> {
    let (mut numbers, mut groups) = (BTreeMap::new(), Vec::new());
    for i in 0..first.len() {
        let number = *numbers.entry(whole([first[i], second[i]])).or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[number].push(i);
    }
    groups
}

/// Sends the points of each flavour pair through `many`, which takes one pair.
fn by_pair<T: Distribution, const N: usize>(
    own: &T,
    [first, second]: [&[f64]; 2],
    points: [&[f64]; N],
    out: &mut [f64],
    many: impl Fn(&T, [Parton; 2], [&[f64]; N], &mut [f64]) -> Result<()>,
) -> Result<()> {
    let view = |i: usize| viewed(own, first[i], second[i]).map_err(|error| error.at_point(i));
    if alike(first) && alike(second) {
        let (view, pair) = view(0)?;
        return many(&view, pair, points, out);
    }
    let mut failures = Vec::new();
    for places in places_of_pairs(first, second) {
        let (view, pair) = view(places[0])?;
        let gathered = points.map(|column| places.iter().map(|&i| column[i]).collect_vec());
        let mut values = vec![0.0; places.len()];
        if let Err(error) = many(&view, pair, gathered.each_ref().map(Vec::as_slice), &mut values) {
            let Some(point) = error.point() else { return Err(error) };
            failures.push(error.at_point(places[point]));
        }
        places.into_iter().zip(values).for_each(|(i, value)| out[i] = value);
    }
    failures.into_iter().min_by_key(Error::point).map_or(Ok(()), Err)
}
