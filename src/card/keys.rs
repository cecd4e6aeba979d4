//! What each key of a card means (docs/card.md).

use std::path::Path;

use super::collision::{self, SecondBeam};
use super::colour;
use super::entries::{Entries, Entry};
use super::theory::TheoryKeys;
use super::{Card, default_mu_range};
use crate::chebyshev::{Grid, Map};
use crate::compute::CollectVec;
use crate::error::{Error, Result, ensure};
use crate::pdf::Pdf;
use crate::pdf::physics::Physics;
use crate::qcd::{Hadron, Order, Polarization, Theory};
use crate::source::{Model, Parts, Setup, SplittingScheme};
use crate::table::Table;

const SECOND_SPINS: &str = "collision.second_polarizations";

pub fn card(entries: &Entries, folder: &Path) -> Result<Card> {
    let set = entries.read("pdf", |entry| lhapdf_set(entry, folder))?.flatten();
    let built_in = || Physics::of(&Theory::les_houches(Order::Nnlo));
    let physics = set.as_ref().map_or_else(built_in, Pdf::physics);
    let in_use = polarizations_in_use(entries)?;
    let theory_keys = TheoryKeys::read(entries, &physics, &in_use, colour::in_use(entries)?)?;
    let theory = theory_keys.theory(&physics)?;
    let (mut model, width) = parameters(entries)?;
    let setup = colour::applied(entries, setup(entries, &theory, &model, width)?)?;
    let or_built_in = |set: Option<Pdf>, polarization| {
        let x_min = setup.smallest_x().min(1e-7);
        set.map_or_else(|| Pdf::les_houches(&theory, &Grid::for_pdf(x_min)?, polarization), Ok)
    };

    if let Some(set) = &set {
        check_set(entries, set, &setup, model.mu0_for(set))?;
    }
    let polarized = |polarization: Polarization| {
        let read = |entry: &Entry| {
            let set = lhapdf_set(entry, folder)?;
            set.iter().try_for_each(Pdf::require_partons)?;
            Ok(set)
        };
        let set = entries.read(&format!("model.{polarization}_pdf"), read)?;
        let used = set.filter(|_| in_use.contains(&polarization));
        used.map(|set| or_built_in(set, polarization)).transpose()
    };
    model.longitudinal_pdf = polarized(Polarization::Longitudinal)?;
    model.transverse_pdf = polarized(Polarization::Transverse)?;
    model.check().map_err(|error| {
        entries.blame(&["model.spin_correlation", "model.longitudinal_pdf"], error)
    })?;

    let nf = entries.read("table.nf", Entry::count)?;
    let mu_range = entries.read("table.mu_range", |entry| entry.array(Entry::number))?;
    let mu_range = mu_range.unwrap_or_else(|| default_mu_range(&theory, nf));
    check_range(&theory, mu_range, nf)
        .map_err(|error| entries.blame(&["table.mu_range", "table.nf"], error))?;
    let tolerance =
        entries.read("table.tolerance", Entry::number)?.unwrap_or(Table::DEFAULT_TOLERANCE);
    Table::check_tolerance(tolerance)
        .map_err(|error| entries.blame(&["table.tolerance"], error))?;
    let beam: Hadron = entries.read("beam", Entry::named)?.unwrap_or_default();
    Ok(Card {
        pdf: or_built_in(set, Polarization::Unpolarized)?,
        named_y: y_grid_name(entries).map(|name| (name.into(), setup.y.clone())),
        setup,
        model,
        parts: entries.read("model.parts", Entry::named)?.unwrap_or(Parts::Both),
        antiproton: beam.is_anti(),
        neutron: beam.is_neutral(),
        boundary: entries.read("boundary", Entry::named)?.unwrap_or_default(),
        mu_range,
        nf,
        budget: entries.read("table.budget", Entry::count)?.unwrap_or(Table::DEFAULT_BUDGET),
        tolerance,
        theory_keys,
        collision_settings: collision::settings(entries)?,
        helicities: entries.is_on("collision.helicities")?,
        colourless: colour::colourless(entries)?,
        sqrt_s: colour::sqrt_s(entries)?,
        second_beam: SecondBeam::read(entries, folder, polarizations(entries, SECOND_SPINS)?)?,
    })
}

/// The model without its PDFs, and the one width of all pairs if `sigma_eff_mb` sets it.
fn parameters(entries: &Entries) -> Result<(Model, Option<f64>)> {
    let mut model = Model::default();
    let mut given = Vec::new();
    // sigma_eff_mb comes first, so that a width that conflicts with it gets the blame.
    for &name in Model::PARAMETERS.iter().rev() {
        entries.read(&format!("model.{name}"), |entry| {
            let value = match name {
                "spin_correlation" if entry.is_table() => return Ok(()),
                "splitting" => f64::from(entry.named::<SplittingScheme>()? as u8),
                _ => entry.number()?,
            };
            given.push((name, value));
            model.set_all(&given)
        })?;
    }
    let has_one_width = given.iter().any(|&(name, value)| name == "sigma_eff_mb" && value > 0.0);
    let width = has_one_width.then_some(model.h_gg);
    model.intrinsic = entries.read("model.intrinsic", Entry::named)?.unwrap_or_default();
    Ok((model, width))
}

fn lhapdf_set(entry: &Entry, folder: &Path) -> Result<Option<Pdf>> {
    match (entry.text(), entry.count()) {
        (Some(name), _) => set_named(folder, name),
        (None, Ok(id)) => set_named(folder, &id.to_string()),
        _ => Err(entry.expected("the name, folder or id of a PDF set")),
    }
}

/// What the key `pdf` names, in a card in this folder. `None` stands for the built-in input.
pub fn set_named(folder: &Path, name: &str) -> Result<Option<Pdf>> {
    let is_built_in = name.trim().replace([' ', '-'], "_").eq_ignore_ascii_case("les_houches");
    (!is_built_in).then(|| Pdf::from_lhapdf_in(folder, name)).transpose()
}

/// Fails now, with the line, if the model cannot sample the set.
fn check_set(entries: &Entries, set: &Pdf, setup: &Setup, mu0: f64) -> Result<()> {
    let x_min = setup.smallest_x();
    let lowest = set.default_mu0();
    let covers = |x: f64, mu: f64, keys: &[&str]| {
        let sample = set.snapshot(setup.theory.scale(mu)).and_then(|xf| xf(x));
        sample.map(drop).map_err(|error| entries.blame(keys, error))
    };
    let content = set.require_hadron_pdf().map_err(|error| entries.blame(&["pdf"], error));
    match (content, covers(x_min, lowest, &["grid.x", "grid.x1", "grid.x2", "pdf"])) {
        // Both are told at once, or the user would mend the grid only to learn that the set is unfit.
        (Err(first), Err(second)) => {
            Err(Error::new(first.kind(), format!("{first}. Also, {second}")))
        }
        (first, second) => first.and(second),
    }?;
    covers(1.0, lowest, &["pdf"])?;
    covers(x_min, mu0, &["model.mu0"])
}

fn polarizations(entries: &Entries, key: &str) -> Result<Option<[Polarization; 2]>> {
    entries.read(key, |entry| match entry.text() {
        Some(_) => Ok([entry.named()?; 2]),
        None => entry.array(Entry::named),
    })
}

/// Those that the card names, for either beam.
fn polarizations_in_use(entries: &Entries) -> Result<Vec<Polarization>> {
    let beams = [polarizations(entries, "polarizations")?, polarizations(entries, SECOND_SPINS)?];
    let mut in_use = beams.into_iter().flatten().flatten().collect_vec();
    if entries.is_on("collision.helicities")? {
        entries.require(
            in_use.iter().all(|&polarization| polarization == Polarization::Unpolarized),
            &["collision.helicities", "polarizations", SECOND_SPINS],
            "with helicities the collision adds the longitudinal DPDs itself: leave the beams unpolarised",
        )?;
        in_use.push(Polarization::Longitudinal);
    }
    Ok(in_use)
}

fn setup(entries: &Entries, theory: &Theory, model: &Model, width: Option<f64>) -> Result<Setup> {
    let mut setup = Setup::new(theory);
    setup.polarizations = polarizations(entries, "polarizations")?.unwrap_or(setup.polarizations);
    for (key, partons) in [("grid.x", 0..2), ("grid.x1", 0..1), ("grid.x2", 1..2)] {
        if let Some(grid) = x_grid(entries, key)? {
            setup.x[partons].fill(grid);
        }
    }
    if let Some(name) = y_grid_name(entries) {
        let grid = width.map_or_else(|| Grid::named_y(name), |h| Grid::named_y_for_width(name, h));
        let key = if entries.get("grid.y").is_some() { "grid.y" } else { "model.sigma_eff_mb" };
        setup.y = model.suited(&grid.map_err(|error| entries.blame(&[key], error))?, theory)?;
    } else if let Some(grid) = explicit_y_grid(entries)? {
        setup.y = grid;
    }
    Ok(setup)
}

fn x_grid(entries: &Entries, key: &str) -> Result<Option<Grid>> {
    if entries.is_table_with(key, &["bounds", "points"]) {
        let (bounds, points) = subgrids(entries, key)?;
        return entries.read(key, |_| Grid::x(&bounds, &points));
    }
    let wanted = "a grid's name, or { bounds = [...], points = [...] }";
    entries.read(key, |entry| Grid::named_x(entry.text().ok_or_else(|| entry.expected(wanted))?))
}

/// `None` for one y, and for an explicit grid.
fn y_grid_name<'a>(entries: &'a Entries) -> Option<&'a str> {
    let name = |entry: &'a Entry| entry.text().filter(|_| entry.number().is_err());
    entries.get("grid.y").map_or(Some("default"), name)
}

fn explicit_y_grid(entries: &Entries) -> Result<Option<Grid>> {
    if entries.is_table_with("grid.y", &["bounds", "points", "maps"]) {
        let (bounds, points) = subgrids(entries, "grid.y")?;
        let maps = entries.read("grid.y.maps", |entry| entry.list(map))?.unwrap_or_default();
        return entries.read("grid.y", |_| Grid::y(&bounds, &points, &maps));
    }
    let wanted = "a grid's name, one y, or { bounds = [...], points = [...], maps = [...] }";
    entries.read("grid.y", |y| Grid::single_y(y.number().map_err(|_| y.expected(wanted))?))
}

/// The bounds and points of a grid.
fn subgrids(entries: &Entries, key: &str) -> Result<(Vec<f64>, Vec<usize>)> {
    let bounds = entries.read(&format!("{key}.bounds"), |entry| entry.list(Entry::number))?;
    let points = entries.read(&format!("{key}.points"), |entry| entry.list(Entry::count))?;
    Ok(bounds.zip(points).unwrap_or_default())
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
