//! The forms of a source as the slices of a DPD.

use super::Dpd;
use super::assemble::{Slice, assemble, distances};
use super::sparse::SparseSlice;
use crate::chebyshev::Grid;
use crate::compute::{CollectVec, MapEach};
use crate::error::Result;
use crate::qcd::Parton;
use crate::source::{Colouring, Distance, Form, HeavyPair, Sampling, Setup, Source, gluons};

/// What fills a slice.
#[derive(Clone, Copy)]
struct Content<'a> {
    form: &'a dyn Form,
    /// For pairs with no, one and two gluons.
    factors: [f64; 3],
    /// Unless the DPD is a singlet.
    colouring: Option<Colouring>,
}

type FormSlice<'a> = Slice<Content<'a>>;

impl Dpd {
    /// The source must have a form.
    pub(super) fn from_forms(source: &Source) -> Result<Self> {
        let (setup, mut all) = (source.setup(), Vec::new());
        for (factor, form) in source.forms() {
            all.extend(slices(setup, factor, form)?);
        }
        let (slices, sparse) = heavy_quarks_apart(setup, all)?;
        let flat = Setup { y: Grid::single_y(1.0)?, ..setup.singlet() };
        // All slices share these, as long as they live.
        let _evolvers = flat.evolvers()?;
        let symmetric = source.forms().all(|(_, form)| form.is_symmetric());
        assemble(setup, &slices, &sparse, symmetric, &mut |slice, part| {
            let Content { form, factors, colouring } = slice.label;
            let fill = |dpd: &mut Self| {
                let shape = form.shape(dpd.scales()[0], Sampling::AtNodes)?;
                dpd.fill_shape(&*shape, |pair| factors[gluons(pair)])
            };
            let Some(colouring) = colouring else { return fill(part) };
            let mut singlet = Self::zero(&flat, [colouring.start; 2])?;
            singlet.header.symmetric = part.header.symmetric;
            fill(&mut singlet)?;
            let wanted = Parton::active(setup.colour.quarks(6));
            part.fill_from(&singlet.evolve_selected([colouring.scale; 2], [wanted; 2])?, &colouring)
        })
    }
}

fn slices<'a>(setup: &Setup, factor: f64, form: &'a dyn Form) -> Result<Vec<FormSlice<'a>>> {
    let profile =
        |distance: Distance| form.profile(distance.y).map_each(|profile| factor * profile);
    let nodes = distances(&setup.y).filter(|(_, at)| !form.is_negligible_at(at.y)).collect_vec();
    // A colour's power of x1 x2 depends on y, so there too each y is a slice of its own.
    let is_coloured = !setup.colour.is_singlet();
    if is_coloured || !form.has_one_start() {
        let slice = |&(k, distance): &(usize, Distance)| {
            let colouring =
                is_coloured.then(|| Colouring::new(setup, form, distance)).transpose()?;
            Ok(Slice {
                start: colouring.map_or_else(|| form.start(&setup.theory, distance), |c| c.scale),
                profile: vec![(k, 1.0)],
                label: Content { form, factors: profile(distance), colouring },
            })
        };
        return nodes.iter().map(slice).try_collect_vec();
    }
    let slice = |gluons: usize, factors: [f64; 3]| Slice {
        start: form.start(&setup.theory, nodes[0].1),
        profile: nodes.iter().map(|&(k, distance)| (k, profile(distance)[gluons])).collect_vec(),
        label: Content { form, factors, colouring: None },
    };
    if nodes.iter().map(|&(_, distance)| profile(distance)).all(|p| p == [p[0]; 3]) {
        return Ok(vec![slice(0, [1.0; 3])]);
    }
    Ok((0..3)
        .map(|gluons| slice(gluons, [0, 1, 2].map_each(|n| f64::from(n == gluons))))
        .collect_vec())
}

/// The forms of a heavy quark make Q Qbar alone, and start alike at each y.
fn heavy_quarks_apart<'a>(
    setup: &Setup,
    slices: Vec<FormSlice<'a>>,
) -> Result<(Vec<FormSlice<'a>>, Vec<SparseSlice>)> {
    let mut others = Vec::<FormSlice>::new();
    let mut quarks = Vec::<(FormSlice, Vec<(f64, &HeavyPair)>)>::new();
    for slice in slices {
        let (Content { form, factors, .. }, (node, _)) = (slice.label, slice.profile[0]);
        let has_host = || others.iter().any(|other| other.is_at(node));
        let Some(term) = form.as_heavy_pair().filter(|_| has_host()) else {
            others.push(slice);
            continue;
        };
        let mut known = quarks.iter_mut();
        match known.find(|(first, terms)| first.is_at(node) && term.belongs_with(terms[0].1)) {
            Some((_, terms)) => terms.push((factors[0], term)),
            None => quarks.push((slice, vec![(factors[0], term)])),
        }
    }
    let mut sparse = Vec::new();
    for (Slice { start, profile, label }, terms) in quarks {
        let shape = HeavyPair::shape_of_sum(&terms, start)?;
        sparse.push(SparseSlice::new(setup, start, profile[0].0, &shape, label.colouring)?);
    }
    Ok((others, sparse))
}
