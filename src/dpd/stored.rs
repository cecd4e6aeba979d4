//! A DPD as a description and an array, for files (docs/files.md).

use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use super::{Boundary, Dpd, Hadron, Origin};
use crate::compute::Buffer;
use crate::error::{Result, ensure};
use crate::qcd::{Parton, Scale};
use crate::source::{Setup, Source, StoredSource};

/// All of a DPD but its values.
#[derive(Serialize, Deserialize)]
pub struct Description {
    /// Of the values: parton 1, parton 2, x1, x2 and y.
    shape: [usize; 5],
    pids: [Vec<i32>; 2],
    antiproton: bool,
    #[serde(default)]
    neutron: bool,
    symmetric: bool,
    scales: [Scale; 2],
    origin: Origin,
    #[serde(default)]
    boundary: Boundary,
    source: Option<StoredSource>,
    #[serde(flatten)]
    setup: Setup,
}

impl Dpd {
    pub(crate) fn to_stored(&self) -> (Description, &[f64]) {
        let [n1, n2, ny] = self.setup.shape();
        let description = Description {
            shape: [self.partons[0].len(), self.partons[1].len(), n1, n2, ny],
            pids: self
                .partons
                .each_ref()
                .map(|partons| partons.iter().map(|parton| parton.pid()).collect()),
            antiproton: self.hadron.is_anti(),
            neutron: self.hadron.is_neutral(),
            symmetric: self.symmetric,
            scales: self.scales,
            origin: self.origin.clone(),
            boundary: self.boundary,
            source: self.source.as_ref().map(Source::to_stored),
            setup: self.setup.clone(),
        };
        (description, &self.values)
    }

    pub(crate) fn from_stored(description: Description, values: Buffer) -> Result<Self> {
        let Description {
            shape,
            pids,
            antiproton,
            neutron,
            symmetric,
            scales,
            origin,
            boundary,
            source,
            setup,
        } = description;
        setup.memory(scales.map(|scale| scale.nf))?;
        let partons = |n: usize| {
            setup.theory.alphas(scales[n])?;
            let partons =
                pids[n].iter().map(|&pid| Parton::from_pid(pid)).collect::<Result<Vec<_>>>()?;
            let sound = partons.is_sorted_by(|a, b| a < b)
                && partons.iter().all(|p| p.flavor() <= scales[n].nf);
            ensure!(sound, Format, "the flavours {:?} are out of order or not active", pids[n]);
            Ok(partons)
        };
        let partons = [partons(0)?, partons(1)?];
        let fits =
            shape[..2] == [partons[0].len(), partons[1].len()] && shape[2..] == setup.shape();
        ensure!(
            fits && shape.iter().product::<usize>() == values.len(),
            Format,
            "the shape {shape:?} does not fit the flavours, grids and {} values",
            values.len()
        );
        let alike = setup.is_symmetric() && scales[0] == scales[1] && partons[0] == partons[1];
        ensure!(alike || !symmetric, Format, "it is marked symmetric, but its partons differ");
        Ok(Self {
            source: source.map(|stored| Source::from_stored(&setup, stored)).transpose()?,
            reach: OnceLock::new(),
            evolvers: setup.evolvers()?,
            setup,
            scales,
            partons,
            values: Arc::new(values),
            symmetric,
            hadron: Hadron::new(antiproton, neutron),
            boundary,
            origin,
        })
    }
}
