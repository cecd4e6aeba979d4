//! Applying an operator to each parton: evolution, matching and convolutions.

use std::sync::Arc;

use super::Dpd;
use crate::compute::{Buffer, Planes, for_each, transform};
use crate::error::{Result, ensure};
use crate::evolution::{Convolution, Operator};
use crate::qcd::{Parton, Scale};

/// What is to be done to each parton.
struct Plan {
    operators: [Option<Operator>; 2],
    scales: [Scale; 2],
    partons: [Vec<Parton>; 2],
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
        let same_grids = result.setup.x == self.setup.x && result.setup.y == self.setup.y;
        *result = self.apply(
            self.plan(scales, [&Parton::ALL; 2])?,
            same_grids.then_some(&mut result.values),
        )?;
        Ok(())
    }

    /// The Mellin convolution in x1, x2 or both, with the same kernel for every flavour.
    pub fn convolve(&self, kernels: [Option<&Convolution>; 2]) -> Result<Self> {
        for (n, kernel) in kernels.iter().enumerate() {
            let fits = kernel.is_none_or(|kernel| kernel.grid == self.setup.x[n]);
            ensure!(
                fits,
                Argument,
                "the convolution was made for another grid than that of x{}",
                n + 1
            );
        }
        let operator =
            |n: usize| kernels[n].map(|k| Operator::diagonal(k.matrix.clone(), self.scales[n].nf));
        let plan = Plan {
            operators: [0, 1].map(operator),
            scales: self.scales,
            partons: self.partons.clone(),
            symmetric: false,
        };
        self.require_all_flavors()?;
        let mut result = self.apply(plan, None)?;
        result.origin.model = format!("convolution of ({})", self.origin.model);
        result.source = None;
        Ok(result)
    }

    pub(crate) fn require_all_flavors(&self) -> Result<()> {
        self.require_values()?;
        let whole = (0..2).all(|n| self.partons[n] == Parton::active(self.scales[n].nf));
        ensure!(
            whole,
            Argument,
            "this DPD holds selected flavours only, and flavours mix: start from a whole one"
        );
        Ok(())
    }

    /// One parton's operator from its own scale to another.
    pub(crate) fn operator(&self, parton: usize, to: Scale) -> Result<Operator> {
        self.evolvers[parton].operator(&self.setup.theory, self.scales[parton], to)
    }

    fn plan(&self, scales: [Scale; 2], wanted: [&[Parton]; 2]) -> Result<Plan> {
        self.require_all_flavors()?;
        let partons = [0, 1].map(|n| {
            let active = Parton::active(scales[n].nf).iter().copied();
            active.filter(|&parton| wanted[n].contains(&self.stored_as(parton))).collect::<Vec<_>>()
        });
        let symmetric = self.symmetric && scales[0] == scales[1] && partons[0] == partons[1];
        let mut operators = [None, None];
        for_each(
            operators[..if symmetric { 1 } else { 2 }].iter_mut().enumerate(),
            |(n, operator)| {
                let found = self.evolvers[n].between(&self.setup.theory, self.scales[n], scales[n]);
                *operator =
                    found.map_err(|error| error.within(format_args!("parton {}", n + 1)))?;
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
        let len = partons[0].len() * partons[1].len() * self.setup.plane_len();
        let fits = |values: &&mut Arc<Buffer>| {
            Arc::strong_count(values) == 1 && values.len() == len && !values.is_in_file()
        };
        let mut fresh;
        let values = if let Some(values) = reusable.filter(fits) {
            values
        } else {
            fresh = Arc::new(self.values.successor(len)?);
            &mut fresh
        };
        let stencils = [0, 1].map(|n| {
            operators[n].as_ref().map(|o| o.stencil(&partons[n], self.setup.x[n].blocks()))
        });
        transform(
            &self.setup.support(),
            (&self.values, &planes(&self.partons)),
            stencils.each_ref().map(Option::as_ref),
            symmetric,
            (Arc::get_mut(values).expect("not shared").values_mut(), &planes(&partons)),
        )?;
        let left = [0, 1].map(|n| if scales[n].nf < self.scales[n].nf { scales[n].nf } else { 6 });
        let source = self.source.as_ref().map(|source| source.through(left));
        Ok(Self { scales, partons, values: Arc::clone(values), symmetric, source, ..self.clone() })
    }
}

fn planes(partons: &[Vec<Parton>; 2]) -> Planes {
    partons.each_ref().map(|partons| partons.iter().map(|parton| parton.slot()).collect())
}
