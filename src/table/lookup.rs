//! Values from a table's cells or, beyond the budget, directly from its DPD.

use std::collections::BTreeMap;

use super::Table;
use super::factor::MAX_RANK;
use super::store::Key;
use crate::chebyshev::{Basis, Ends, Grid, MAX_POINTS};
use crate::compute::dot;
use crate::dpd::Beam;
use crate::error::Result;
use crate::qcd::{Parton, Scale};

/// One parton's x and mu, located in the table.
struct Place {
    /// Its parton is filled in later.
    key: Key,
    scale: Scale,
    x: Basis,
    mu: Basis,
}

/// A table at given momentum fractions and scales.
pub struct Point<'a> {
    table: &'a Table,
    x: [f64; 2],
    places: [Place; 2],
}

impl<'a> Point<'a> {
    #[inline]
    pub fn new(table: &'a Table, x: [f64; 2], mu: [f64; 2]) -> Result<Self> {
        let regions = &table.store.regions;
        let place = |side: usize| {
            let (grid, mu) = (&table.store.dpd.setup().x[side], mu[side]);
            let subgrid = grid.locate(["x1", "x2"][side], x[side])?;
            let region = table.region(["mu1", "mu2"][side], mu)?;
            Ok(Place {
                key: Key { side, region, subgrid, parton: Parton::Gluon },
                scale: Scale::new(mu, regions[region].span.nf),
                x: grid.subgrids()[subgrid].basis(x[side], Ends::With),
                mu: regions[region].basis(mu),
            })
        };
        Ok(Self { table, x, places: [place(0)?, place(1)?] })
    }

    #[inline]
    pub fn xxf(&self, pair: [Parton; 2], y: f64) -> Result<f64> {
        let (subgrid, basis) = self.locate_y(y)?;
        let profile = &mut [0.0; MAX_POINTS][..basis.weights().len()];
        self.fill_profile(pair, subgrid, profile)?;
        Ok(dot(profile, basis.weights()))
    }

    /// Evaluates each parton's functions once, for all its partners.
    pub fn xxf_all(&self, y: f64) -> Result<[[f64; 13]; 13]> {
        let (store, (subgrid, basis)) = (&self.table.store, self.locate_y(y)?);
        let pairs = || Parton::ALL.into_iter().flat_map(|a| Parton::ALL.map(|b| [a, b]));
        let keyed = || pairs().filter_map(|pair| Some((pair, store.canonical(self.keys(pair)?))));
        let mut missing: BTreeMap<Key, Vec<Key>> = BTreeMap::new();
        for (_, ([first, second], _)) in
            keyed().filter(|(_, (keys, _))| store.ready(*keys, subgrid).is_none())
        {
            missing.entry(first).or_default().push(second);
        }
        for (first, seconds) in missing {
            if !store.make_cells(first, &seconds, subgrid)? {
                return self.all_directly(y);
            }
        }
        let (mut all, mut profile) = ([[0.0; 13]; 13], vec![0.0; basis.weights().len()]);
        let mut functions = vec![Vec::new(); 2 * 13];
        for (pair, (keys, traded)) in keyed() {
            let slots = [0, 1].map(|n| {
                let (side, factor) = (
                    n ^ usize::from(traded),
                    store.factor_slot(keys[n]).get().expect("made above"),
                );
                let slot = 13 * side + pair[side].slot();
                if functions[slot].is_empty() {
                    functions[slot].resize(factor.rank, 0.0);
                    factor.evaluate(
                        &self.places[side].x,
                        &self.places[side].mu,
                        &mut functions[slot],
                    );
                }
                slot
            });
            store
                .ready(keys, subgrid)
                .expect("made above")
                .profile(slots.map(|slot| &functions[slot][..]), &mut profile);
            all[pair[0].slot()][pair[1].slot()] = dot(&profile, basis.weights());
        }
        Ok(all)
    }

    #[inline]
    fn locate_y(&self, y: f64) -> Result<(usize, Basis)> {
        let subgrid = self.y_grid().locate("y", y)?;
        Ok((subgrid, self.y_grid().subgrids()[subgrid].basis(y, Ends::With)))
    }

    /// `None` where the DPD is zero.
    #[inline]
    fn keys(&self, pair: [Parton; 2]) -> Option<[Key; 2]> {
        let active = (0..2).all(|n| pair[n].flavor() <= self.places[n].scale.nf);
        let key = |n: usize| Key { parton: self.table.stored_as(pair[n]), ..self.places[n].key };
        (active && self.x[0] + self.x[1] < 1.0).then(|| [key(0), key(1)])
    }

    /// The values at the nodes of one y subgrid; `out` is left alone where they are zero.
    #[inline]
    fn fill_profile(&self, pair: [Parton; 2], subgrid: usize, out: &mut [f64]) -> Result<()> {
        let Some(own_keys) = self.keys(pair) else { return Ok(()) };
        let store = &self.table.store;
        let (keys, traded) = store.canonical(own_keys);
        if store.ready(keys, subgrid).is_none()
            && !store.make_cells(keys[0], &keys[1..], subgrid)?
        {
            return self.profile_directly(own_keys, subgrid, out);
        }
        let cell = store.ready(keys, subgrid).expect("made above");
        let mut functions = [[0.0; MAX_RANK]; 2];
        for (n, functions) in functions.iter_mut().enumerate() {
            let (place, factor) =
                (&self.places[n ^ usize::from(traded)], store.factor_slot(keys[n]).get());
            factor.expect("made before its cells").evaluate(
                &place.x,
                &place.mu,
                &mut functions[..cell.ranks[n]],
            );
        }
        cell.profile([&functions[0], &functions[1]], out);
        Ok(())
    }

    /// w1ᵀ F(y) w2, with w the row of each parton's evolution operator at its x.
    #[cold]
    fn profile_directly(&self, keys: [Key; 2], subgrid: usize, out: &mut [f64]) -> Result<()> {
        let dpd = &self.table.store.dpd;
        let row = |side: usize| {
            let (Place { scale, x, .. }, nodes) = (&self.places[side], dpd.setup().x[side].len());
            dpd.operator(side, *scale)
                .map(|operator| operator.row(keys[side].parton, x.first, x.weights(), nodes))
        };
        let first = self.places.each_ref().map(|place| place.x.first);
        dpd.contract([&row(0)?, &row(1)?], first, &self.y_grid().subgrids()[subgrid], out);
        Ok(())
    }

    #[cold]
    fn all_directly(&self, y: f64) -> Result<[[f64; 13]; 13]> {
        let slice =
            self.table.dpd().slice(y)?.evolve(self.places.each_ref().map(|place| place.scale))?;
        slice.xxf_all(self.x[0], self.x[1], 1.0)
    }
}

impl Beam for Point<'_> {
    fn y_grid(&self) -> &Grid {
        &self.table.store.dpd.setup().y
    }

    fn x(&self) -> [f64; 2] {
        self.x
    }

    fn profile(&self, pair: [Parton; 2], first: usize) -> Result<Vec<f64>> {
        let mut profile = vec![0.0; self.y_grid().len()];
        for (number, subgrid) in self.y_grid().subgrids().iter().enumerate().skip(first) {
            self.fill_profile(pair, number, &mut profile[subgrid.nodes()])?;
        }
        Ok(profile)
    }

    fn in_proton(&self, pair: [Parton; 2]) -> [(Parton, Scale); 2] {
        [0, 1].map(|n| (self.table.stored_as(pair[n]), self.places[n].scale))
    }
}
