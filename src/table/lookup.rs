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

/// A table at given momentum fractions and scales.
pub struct Point<'a> {
    table: &'a Table,
    x: [f64; 2],
    scales: [Scale; 2],
    /// Each parton's patch; the flavour is filled in later.
    patches: [Key; 2],
}

/// One parton's interpolation weights in its patch.
struct Weights {
    x: Basis,
    mu: Basis,
}

/// A factor's functions at one parton's point, as far as cells have asked for them.
#[derive(Clone)]
struct Functions {
    known: usize,
    values: [f64; MAX_RANK],
}

impl Functions {
    const NONE: Self = Self { known: 0, values: [0.0; MAX_RANK] };
}

impl<'a> Point<'a> {
    #[inline]
    pub fn new(table: &'a Table, x: [f64; 2], mu: [f64; 2]) -> Result<Self> {
        let patch = |side: usize| {
            let subgrid = table.store.dpd.setup().x[side].locate(["x1", "x2"][side], x[side])?;
            let region = table.region(["mu1", "mu2"][side], mu[side])?;
            Ok(Key { side, region, subgrid, parton: Parton::Gluon })
        };
        let patches = [patch(0)?, patch(1)?];
        let scales =
            [0, 1].map(|n| Scale::new(mu[n], table.store.regions[patches[n].region].span.nf));
        Ok(Self { table, x, scales, patches })
    }

    #[inline]
    pub fn xxf(&self, pair: [Parton; 2], y: f64) -> Result<f64> {
        let (subgrid, mut basis) = (self.y_grid().locate("y", y)?, Basis::empty());
        basis.set(&self.y_grid().subgrids()[subgrid], y, Ends::With);
        let profile = &mut [0.0; MAX_POINTS][..basis.weights().len()];
        let mut functions = [Functions::NONE; 2];
        self.with_weights(|weights| {
            self.fill_profile(pair, weights, functions.each_mut(), subgrid, profile)
        })?;
        Ok(dot(profile, basis.weights()))
    }

    pub fn xxf_all(&self, y: f64) -> Result<[[f64; 13]; 13]> {
        let (store, subgrid) = (&self.table.store, self.y_grid().locate("y", y)?);
        let pairs = || Parton::ALL.into_iter().flat_map(|a| Parton::ALL.map(|b| [a, b]));
        // Cells with the same first factor are much cheaper to make together.
        let mut missing: BTreeMap<Key, Vec<Key>> = BTreeMap::new();
        for (keys, _) in
            pairs().filter_map(|pair| self.keys(pair)).map(|keys| store.canonical(keys))
        {
            if store.ready(keys, subgrid).is_none() {
                missing.entry(keys[0]).or_default().push(keys[1]);
            }
        }
        for (first, seconds) in missing {
            if !store.make_cells(first, &seconds, subgrid)? {
                return self
                    .table
                    .dpd()
                    .slice(y)?
                    .evolve(self.scales)?
                    .xxf_all(self.x[0], self.x[1], 1.0);
            }
        }
        let (basis, mut all) = (self.y_grid().basis("y", y)?, [[0.0; 13]; 13]);
        let (mut first, mut second) = (vec![Functions::NONE; 13], vec![Functions::NONE; 13]);
        let mut profile = vec![0.0; basis.weights().len()];
        self.with_weights(|weights| {
            pairs().try_for_each(|pair| {
                let [a, b] = pair.map(Parton::slot);
                self.fill_profile(
                    pair,
                    weights,
                    [&mut first[a], &mut second[b]],
                    subgrid,
                    &mut profile,
                )?;
                all[a][b] = dot(&profile, basis.weights());
                Ok(())
            })
        })?;
        Ok(all)
    }

    #[inline]
    fn with_weights<T>(&self, task: impl FnOnce(&[Weights; 2]) -> T) -> T {
        let empty = || Weights { x: Basis::empty(), mu: Basis::empty() };
        let (store, mut weights) = (&self.table.store, [empty(), empty()]);
        for (n, weights) in weights.iter_mut().enumerate() {
            weights.x.set(store.x_subgrid(self.patches[n]), self.x[n], Ends::With);
            store.regions[self.patches[n].region].set_basis(self.scales[n].mu, &mut weights.mu);
        }
        task(&weights)
    }

    /// `None` where the DPD is zero.
    #[inline]
    fn keys(&self, pair: [Parton; 2]) -> Option<[Key; 2]> {
        let active = (0..2).all(|n| pair[n].flavor() <= self.scales[n].nf);
        let key = |n: usize| Key { parton: self.table.stored_as(pair[n]), ..self.patches[n] };
        (active && self.x[0] + self.x[1] < 1.0).then(|| [key(0), key(1)])
    }

    /// The values at the nodes of one y subgrid.
    #[inline]
    fn fill_profile(
        &self,
        pair: [Parton; 2],
        weights: &[Weights; 2],
        mut functions: [&mut Functions; 2],
        subgrid: usize,
        out: &mut [f64],
    ) -> Result<()> {
        let Some(own_keys) = self.keys(pair) else {
            out.fill(0.0);
            return Ok(());
        };
        let (store, mut parts) = (&self.table.store, weights.each_ref());
        let (keys, traded) = store.canonical(own_keys);
        if store.ready(keys, subgrid).is_none()
            && !store.make_cells(keys[0], &keys[1..], subgrid)?
        {
            return self.profile_directly(own_keys, weights, subgrid, out);
        }
        if traded {
            parts.reverse();
            functions.reverse();
        }
        let cell = store.ready(keys, subgrid).expect("just made");
        for (n, Functions { known, values }) in functions.iter_mut().enumerate() {
            if *known < cell.ranks[n] {
                let factor = store.factor_slot(keys[n]).get().expect("made before its cells");
                factor.evaluate(
                    &parts[n].x,
                    &parts[n].mu,
                    *known,
                    &mut values[*known..cell.ranks[n]],
                );
                *known = cell.ranks[n];
            }
        }
        cell.profile([&functions[0].values, &functions[1].values], out);
        Ok(())
    }

    /// w1ᵀ F(y) w2, with w the row of each parton's evolution operator at its x.
    #[cold]
    fn profile_directly(
        &self,
        keys: [Key; 2],
        weights: &[Weights; 2],
        subgrid: usize,
        out: &mut [f64],
    ) -> Result<()> {
        let dpd = &self.table.store.dpd;
        let row = |n: usize| {
            let (x, nodes) = (&weights[n].x, dpd.setup().x[n].len());
            dpd.operator(n, self.scales[n])
                .map(|operator| operator.row(keys[n].parton, x.first, x.weights(), nodes))
        };
        let first = weights.each_ref().map(|weights| weights.x.first);
        dpd.contract([&row(0)?, &row(1)?], first, &self.y_grid().subgrids()[subgrid], out);
        Ok(())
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
        let (mut profile, mut functions) = (vec![0.0; self.y_grid().len()], [Functions::NONE; 2]);
        self.with_weights(|weights| {
            self.y_grid().subgrids().iter().enumerate().skip(first).try_for_each(
                |(number, subgrid)| {
                    self.fill_profile(
                        pair,
                        weights,
                        functions.each_mut(),
                        number,
                        &mut profile[subgrid.nodes()],
                    )
                },
            )
        })?;
        Ok(profile)
    }

    fn in_proton(&self, pair: [Parton; 2]) -> [(Parton, Scale); 2] {
        [0, 1].map(|n| (self.table.stored_as(pair[n]), self.scales[n]))
    }
}
