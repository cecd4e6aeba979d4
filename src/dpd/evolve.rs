//! Applying an operator to each parton: evolution, matching and convolutions.

use std::sync::Arc;

use super::{Dpd, NodeValues};
use crate::compute::{Buffer, CollectVec, MapEach, Planes, Triangular, for_each, transform};
use crate::error::{Result, ensure};
use crate::evolution::{Convolution, Operator};
use crate::qcd::{Parton, Scale, Slot};

/// What is to be done to each parton.
struct Plan {
    operators: [Option<Operator>; 2],
    scales: [Scale; 2],
    partons: [Vec<Slot>; 2],
    symmetric: bool,
}

impl Dpd {
    /// Evolves each parton up or down to its scale, matching at the theory's matching scales.
    /// Matching downwards drops the heavy quark and inverts the rest exactly.
    pub fn evolve(&self, scales: [Scale; 2]) -> Result<Self> {
        self.evolve_selected(scales, [&Parton::ALL; 2])
    }

    /// As [`Dpd::evolve`], but only for pairs of the listed partons, which saves time and memory.
    /// The result cannot evolve any further.
    pub fn evolve_selected(&self, scales: [Scale; 2], partons: [&[Parton]; 2]) -> Result<Self> {
        self.apply(self.plan(scales, partons)?, None)
    }

    /// As [`Dpd::evolve`], replacing `result` and reusing its memory if grids and size are the same.
    pub fn evolve_into(&self, scales: [Scale; 2], result: &mut Self) -> Result<()> {
        let same_grids = result.header.setup.x == self.header.setup.x
            && result.header.setup.y == self.header.setup.y;
        let reusable = result.values.as_mut().filter(|_| same_grids).map(|values| &mut values.xxf);
        *result = self.apply(self.plan(scales, [&Parton::ALL; 2])?, reusable)?;
        Ok(())
    }

    /// The Mellin convolution in x1, x2 or both, with the same kernel for every flavour.
    pub fn convolve(&self, kernels: [Option<&Convolution>; 2]) -> Result<Self> {
        for (n, kernel) in kernels.iter().enumerate() {
            let own = &self.header.setup.x[n];
            let fits = kernel.is_none_or(|kernel| kernel.grid.with_power(own.power()) == *own);
            ensure!(
                fits,
                Argument,
                "the convolution was made for another grid than that of x{}",
                n + 1
            );
        }
        let operator = |n: usize| {
            kernels[n].map(|k| {
                Operator::diagonal(
                    Triangular::of(&k.matrix, &k.grid.blocks()),
                    self.header.scales[n].nf,
                )
            })
        };
        let plan = Plan {
            operators: [0, 1].map_each(operator),
            scales: self.header.scales,
            partons: self.all_flavors()?.partons.clone(),
            symmetric: false,
        };
        let mut result = self.apply(plan, None)?;
        result.header.origin.model = format!("convolution of ({})", self.header.origin.model);
        result.header.set_source(None);
        Ok(result)
    }

    /// Its values, unless it holds selected flavours only.
    pub(crate) fn all_flavors(&self) -> Result<&NodeValues> {
        let values = self.values()?;
        let whole =
            values.partons == self.scales().map_each(|scale| self.setup().colour.slots(scale.nf));
        ensure!(
            whole,
            Argument,
            "this DPD holds selected flavours only, and flavours mix: start from a whole one"
        );
        Ok(values)
    }

    fn plan(&self, scales: [Scale; 2], wanted: [&[Parton]; 2]) -> Result<Plan> {
        self.all_flavors()?;
        let partons = [0, 1].map_each(|n| {
            let mut slots = self.setup().colour.slots(scales[n].nf);
            slots.retain(|slot| wanted[n].contains(&self.hadron().in_proton(slot.parton())));
            slots
        });
        let symmetric = self.header.symmetric && scales[0] == scales[1] && partons[0] == partons[1];
        let mut operators = [None, None];
        for_each(
            operators[..if symmetric { 1 } else { 2 }].iter_mut().enumerate(),
            |(n, operator)| {
                let (setup, from, to) = (self.setup(), self.header.scales[n], scales[n]);
                let found = self.header.evolvers[n].between(&setup.theory, from, to);
                let found =
                    found.map_err(|error| error.within(format_args!("parton {}", n + 1)))?;
                *operator = found.map(|found| setup.with_sudakov(found, from, to)).transpose()?;
                Ok(())
            },
        )?;
        if symmetric {
            operators = [operators[0].clone(), operators[0].take()];
        }
        Ok(Plan { operators, scales, partons, symmetric })
    }

    /// Writes to `reusable`, which belongs to a DPD on the same grids, if it is of the right size
    /// and not shared. It is left as it was on failure.
    fn apply(&self, plan: Plan, reusable: Option<&mut Arc<Buffer>>) -> Result<Self> {
        let Plan { operators, scales, partons, symmetric } = plan;
        let input = self.values()?;
        let len = partons[0].len() * partons[1].len() * self.header.setup.plane_len();
        let fits = |values: &&mut Arc<Buffer>| {
            Arc::strong_count(values) == 1 && values.len() == len && !values.is_in_file()
        };
        let mut fresh;
        let values = if let Some(values) = reusable.filter(fits) {
            values
        } else {
            fresh = Arc::new(input.xxf.successor(len)?);
            &mut fresh
        };
        let stencils = [0, 1].map_each(|n| {
            operators[n].as_ref().map(|o| {
                o.stencil(self.setup().colour, &partons[n], self.header.setup.x[n].blocks())
            })
        });
        transform(
            &self.header.setup.support(),
            (&input.xxf, &planes(&input.partons)),
            stencils.refs().map_each(Option::as_ref),
            symmetric,
            (Arc::get_mut(values).expect("not shared").values_mut(), &planes(&partons)),
        )?;
        let left = [0, 1]
            .map_each(|n| if scales[n].nf < self.header.scales[n].nf { scales[n].nf } else { 6 });
        let mut header = self.header.uncounted();
        header.set_source(header.known_source().map(|source| source.matched_down(left)));
        header.scales = scales;
        header.symmetric = symmetric;
        Ok(Self {
            header: Box::new(header),
            values: Some(NodeValues { partons, xxf: Arc::clone(values) }),
        })
    }
}

fn planes(partons: &[Vec<Slot>; 2]) -> Planes {
    partons.refs().map_each(|partons| partons.iter().map(|slot| slot.index()).collect_vec())
}
