//! Values from a table's DPD, for what does not fit the budget: w1ᵀ F(y) w2, with w the row of each
//! parton's evolution operator at its x.

use super::lookup::TablePoint;
use crate::chebyshev::Subgrid;
use crate::compute::{MapEach, Matrix};
use crate::error::Result;
use crate::qcd::Parton;

impl TablePoint<'_> {
    /// The values of each pair at the padded nodes of a y subgrid.
    #[cold]
    pub(super) fn exact_profiles(
        &self,
        pairs: &[[Parton; 2]],
        y: &Subgrid,
        out: &mut [f64],
    ) -> Result<()> {
        let (store, width) = (&self.table.store, y.width());

        let bases = [0, 1].map_each(|n| store.x_subgrid(self.patches[n]).basis(self.x[n]));
        let operators = [store.operator(0, self.scales[0])?, store.operator(1, self.scales[1])?];
        let row = |n: usize, parton: Parton| {
            let (header, sources, basis) = (&self.table.header, store.slots(n), &bases[n]);
            let nodes = header.setup.x[n].len();
            let Some(slot) = header.slot(n, parton) else {
                return Matrix::zeros((sources.len(), nodes));
            };
            operators[n].row(slot, &sources, basis.first, basis.weights(), nodes)
                * header.sign(n, parton)
        };
        out[..pairs.len() * width].fill(0.0);
        if let &[[a, b]] = pairs {
            let first = bases.refs().map_each(|basis| basis.first);
            store.contract([&row(0, a), &row(1, b)], first, y, &mut out[..y.points()]);
            return Ok(());
        }
        // Rows of flavours that are not active are 0.
        let [first, second] = [0, 1].map_each(|n| {
            let mut rows = Matrix::zeros((13, store.inputs(n)));
            for (parton, mut weights) in Parton::ALL.into_iter().zip(rows.rows_mut()) {
                weights.assign(&row(n, parton).flatten());
            }
            store.projector(n, rows.view(), bases[n].first, |_| false)
        });
        store.project_first(&first, second.first, std::slice::from_ref(y), &mut |half| {
            let mut all = vec![0.0; 169 * width];
            half.project_second(&second, 0, &mut all);
            for ([a, b], out) in pairs.iter().zip(out.chunks_mut(width)) {
                out[..y.points()]
                    .copy_from_slice(&all[(13 * a.slot() + b.slot()) * width..][..y.points()]);
            }
            Ok(())
        })
    }
}
