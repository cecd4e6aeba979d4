//! What each key of a card means (docs/card.md).

use std::path::Path;

use super::collision::{self, SecondBeam};
use super::entries::{Entries, Entry};
use super::{Card, default_mu_range};
use crate::error::{Result, ensure, error};
use crate::{Grid, Map, Model, Order, Parts, Pdf, Polarization, Scale, Setup, Table, Theory};

const SECOND_SPINS: &str = "collision.second_polarizations";
const M_Z: f64 = 91.1876;
const THEORY_KEYS: [&str; 6] =
    ["order", "alphas", "alphas_scale", "alphas_nf", "masses", "matching_scales"];
const ORDERS: [(&str, Order); 3] = [("LO", Order::Lo), ("NLO", Order::Nlo), ("NNLO", Order::Nnlo)];
const PARTS: [(&str, Parts); 3] =
    [("both", Parts::Both), ("intrinsic", Parts::Intrinsic), ("splitting", Parts::Splitting)];
const POLARIZATIONS: [(&str, Polarization); 3] = [
    ("unpolarized", Polarization::Unpolarized),
    ("longitudinal", Polarization::Longitudinal),
    ("transverse", Polarization::Transverse),
];

pub fn card(entries: &Entries, folder: &Path) -> Result<Card> {
    let set = entries.read("pdf", |entry| lhapdf_set(entry, folder))?.flatten();
    let base = set.as_ref().map_or(Ok(Theory::les_houches(Order::Nnlo)), Pdf::theory);
    let theory = theory(entries, &base.map_err(|error| entries.blame(&["pdf"], error))?)?;
    let setup = setup(entries, &theory)?;
    let or_built_in = |set: Option<Pdf>, polarization| {
        set.map_or_else(
            || {
                Pdf::les_houches(
                    &theory,
                    &Grid::for_pdf(setup.smallest_x().min(1e-7))?,
                    polarization,
                )
            },
            Ok,
        )
    };

    let mut model = Model::default();
    for name in Model::PARAMETERS {
        if let Some(entry) = entries.get(&format!("model.{name}")) {
            model.set(name, entry.number()?).map_err(|error| entry.blame(error))?;
        }
    }
    if let Some(set) = &set {
        let lowest = set.default_mu0();
        let covers = |x: f64, mu: f64, keys: &[&str]| {
            set.xf_all(x, mu, None).map_err(|error| entries.blame(keys, error))
        };
        covers(setup.smallest_x(), lowest, &["grid.x", "grid.x1", "grid.x2", "pdf"])?;
        covers(setup.smallest_x(), model.mu0.unwrap_or(lowest), &["model.mu0"])?;
    }
    let in_use = polarizations_in_use(entries)?;
    let polarized = |polarization: Polarization| {
        let read = |entry: &Entry| lhapdf_set(entry, folder);
        let set = entries.read(&format!("model.{polarization}_pdf"), read)?;
        let used = set.filter(|_| in_use.contains(&polarization));
        used.map(|set| or_built_in(set, polarization)).transpose()
    };
    model.longitudinal_pdf = polarized(Polarization::Longitudinal)?;
    model.transverse_pdf = polarized(Polarization::Transverse)?;

    let nf = entries.read("table.nf", Entry::count)?;
    let mu_range = entries.read("table.mu_range", |entry| entry.array(Entry::number))?;
    let mu_range = mu_range.unwrap_or_else(|| default_mu_range(&theory, nf));
    check_range(&theory, mu_range, nf)
        .map_err(|error| entries.blame(&["table.mu_range", "table.nf"], error))?;
    let beams = [("proton", false), ("antiproton", true)];
    Ok(Card {
        pdf: or_built_in(set, Polarization::Unpolarized)?,
        setup,
        model,
        parts: entries.read("model.parts", |entry| entry.choice(&PARTS))?.unwrap_or(Parts::Both),
        antiproton: entries.read("beam", |entry| entry.choice(&beams))?.unwrap_or(false),
        mu_range,
        nf,
        budget: entries.read("table.budget", Entry::count)?.unwrap_or(Table::DEFAULT_BUDGET),
        collision_settings: collision::settings(entries)?,
        second_beam: SecondBeam::read(entries, folder, polarizations(entries, SECOND_SPINS)?)?,
    })
}

/// `None` stands for the built-in input.
fn lhapdf_set(entry: &Entry, folder: &Path) -> Result<Option<Pdf>> {
    let name = match (entry.text(), entry.count()) {
        (Some(name), _) => name.to_owned(),
        (None, Ok(id)) => id.to_string(),
        _ => return Err(entry.expected("the name, folder or id of a PDF set")),
    };
    if name.replace([' ', '-'], "_").eq_ignore_ascii_case("les_houches") {
        return Ok(None);
    }
    let without_member = name.rsplit_once('/').filter(|(_, last)| last.parse::<usize>().is_ok());
    let set = without_member.map_or(name.as_str(), |(set, _)| set);
    let beside_card = name.starts_with('.') || holds_a_set(&folder.join(set));
    let request = if beside_card { folder.join(&name).to_string_lossy().into() } else { name };
    Pdf::from_lhapdf(&request, 0).map(Some).map_err(|error| entry.blame(error))
}

fn holds_a_set(folder: &Path) -> bool {
    let mut files = folder.read_dir().into_iter().flatten().flatten();
    files.any(|file| file.path().extension().is_some_and(|extension| extension == "info"))
}

/// Whatever the card does not say stays as it is in `base`.
fn theory(entries: &Entries, base: &Theory) -> Result<Theory> {
    let three = |entry: &Entry| entry.array::<_, 3>(Entry::number);
    let order = entries.read("order", |entry| entry.choice(&ORDERS))?;
    let masses = entries.read("masses", three)?.unwrap_or(base.masses());
    let matching_scales = entries.read("matching_scales", three)?.unwrap_or_else(|| {
        [0, 1, 2].map(|quark| match (base.masses()[quark], base.matching_scales()[quark]) {
            (mass, at) if mass == masses[quark] => at,
            (mass, at) if mass == at || masses[quark].is_infinite() => masses[quark],
            (mass, at) => masses[quark] * at / mass,
        })
    });

    let active = |mu: f64| 3 + matching_scales.iter().filter(|&&at| at <= mu).count();
    let (alphas, reference) = if let Some(alphas) = entries.read("alphas", Entry::number)? {
        let mu = entries.read("alphas_scale", Entry::number)?.unwrap_or(M_Z);
        (alphas, Scale::new(mu, entries.read("alphas_nf", Entry::count)?.unwrap_or(active(mu))))
    } else if let Some(entry) = entries.get("alphas_scale").or(entries.get("alphas_nf")) {
        return Err(entry.blame(error!(Format, "this needs the key alphas too")));
    } else {
        let (alphas, own) = base.reference();
        let follows_thresholds = own == base.scale(own.mu);
        (alphas, if follows_thresholds { Scale::new(own.mu, active(own.mu)) } else { own })
    };
    // An order that the user never asked for must not make a polarisation fail.
    let highest_available = entries.read("highest_available", Entry::flag)?;
    let highest_available = highest_available.unwrap_or(order.is_none());
    let order = order.unwrap_or(base.order());
    let theory = Theory::with_matching_scales(order, alphas, reference, masses, matching_scales)
        .map_err(|error| entries.blame(&THEORY_KEYS, error))?;

    let lowered = polarizations_in_use(entries)?.into_iter().find(|p| p.highest_order() < order);
    match lowered {
        Some(polarization) if !highest_available => Err(entries.blame(
            &["order", "polarizations", SECOND_SPINS],
            error!(
                Argument,
                "{polarization} evolution is known to {}, not {order}: lower the order, or add \
                 highest_available = true",
                polarization.highest_order()
            ),
        )),
        // Only where it matters, so that the theory stays equal to the set's own otherwise.
        _ => Ok(theory.with_highest_available(lowered.is_some())),
    }
}

fn polarizations(entries: &Entries, key: &str) -> Result<Option<[Polarization; 2]>> {
    let one = |entry: &Entry| entry.choice(&POLARIZATIONS);
    entries.read(key, |entry| match entry.text() {
        Some(_) => Ok([one(entry)?; 2]),
        None => entry.array(one),
    })
}

/// Those that the card names, for either beam.
fn polarizations_in_use(entries: &Entries) -> Result<Vec<Polarization>> {
    let beams = [polarizations(entries, "polarizations")?, polarizations(entries, SECOND_SPINS)?];
    Ok(beams.into_iter().flatten().flatten().collect())
}

fn setup(entries: &Entries, theory: &Theory) -> Result<Setup> {
    let mut setup = Setup::new(theory);
    setup.polarizations = polarizations(entries, "polarizations")?.unwrap_or(setup.polarizations);
    for (key, partons) in [("grid.x", 0..2), ("grid.x1", 0..1), ("grid.x2", 1..2)] {
        if let Some(grid) = entries.read(key, |entry| x_grid(entries, key, entry))? {
            setup.x[partons].fill(grid);
        }
    }
    if let Some(grid) = entries.read("grid.y", |entry| y_grid(entries, entry))? {
        setup.y = grid;
    }
    Ok(setup)
}

fn x_grid(entries: &Entries, key: &str, entry: &Entry) -> Result<Grid> {
    let grid = if let Some(name) = entry.text() {
        Grid::named_x(name)
    } else {
        let (bounds, points) = subgrids(entries, key).ok_or_else(|| {
            entry.expected("a grid's name, or { bounds = [...], points = [...] }")
        })??;
        Grid::x(&bounds, &points)
    };
    grid.map_err(|error| entry.blame(error))
}

fn y_grid(entries: &Entries, entry: &Entry) -> Result<Grid> {
    let grid = if let Ok(y) = entry.number() {
        Grid::single_y(y)
    } else if let Some(name) = entry.text() {
        Grid::named_y(name)
    } else if let Some((subgrids, maps)) =
        subgrids(entries, "grid.y").zip(entries.get("grid.y.maps"))
    {
        let (bounds, points) = subgrids?;
        Grid::y(&bounds, &points, &maps.list(map)?)
    } else {
        let wanted = "a grid's name, one y, or { bounds = [...], points = [...], maps = [...] }";
        return Err(entry.expected(wanted));
    };
    grid.map_err(|error| entry.blame(error))
}

/// The bounds and points of a grid, if it has both.
fn subgrids(entries: &Entries, key: &str) -> Option<Result<(Vec<f64>, Vec<usize>)>> {
    let [bounds, points] = ["bounds", "points"].map(|name| entries.get(&format!("{key}.{name}")));
    let (bounds, points) = (bounds?.list(Entry::number), points?.list(Entry::count));
    Some(bounds.and_then(|bounds| Ok((bounds, points?))))
}

fn map(entry: &Entry) -> Result<Map> {
    type Make = fn(f64) -> Map;
    let maps: [(&str, Make); 4] = [
        ("power", Map::Power),
        ("gaussian", Map::Gaussian),
        ("exponential", Map::Exponential),
        ("exp_sqrt", Map::ExpSqrt),
    ];
    match entry.named_value() {
        Some([name, parameter]) => Ok(name.choice(&maps)?(parameter.number()?)),
        None => entry
            .choice(&[("log", Map::Log)])
            .map_err(|_| entry.expected("\"log\", or a map such as { power = 0.2 }")),
    }
}

/// Fails now, with the line, and not after the DPD has been built.
fn check_range(theory: &Theory, [low, high]: [f64; 2], nf: Option<usize>) -> Result<()> {
    for mu in [low, high] {
        theory.alphas(theory.scale_with(mu, nf))?;
    }
    ensure!(low <= high, Argument, "the scales {low:?} and {high:?} must ascend");
    Ok(())
}
