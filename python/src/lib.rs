//! `chebdpd._core`: the library's calls on flat arrays. The package in `../chebdpd` gives them
//! Python's manners, and `_core.pyi` there has their types.

// PyO3 hands over its arguments by value.
#![allow(clippy::needless_pass_by_value)]

mod call;
mod collision;
mod dpd;
mod general;
mod pdf;
mod plain;
mod process;
mod start;
mod study;
mod table;

#[pyo3::pymodule]
mod _core {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::collision::Collision;
    #[pymodule_export]
    use crate::dpd::Dpd;
    #[pymodule_export]
    use crate::general::{
        Coupling, card_text, checked_grid, checked_setup, checked_theory, command,
        evolution_matrix, les_houches_theory, memory, named_grid, pid, set_threads, single_y,
        threads,
    };
    #[pymodule_export]
    use crate::pdf::{Convolution, Pdf};
    #[pymodule_export]
    use crate::process::Process;
    #[pymodule_export]
    use crate::start::{from_function, from_model, from_product, from_splitting, zero};
    #[pymodule_export]
    use crate::study::Study;
    #[pymodule_export]
    use crate::table::Table;

    #[pymodule_export]
    const CITATION: &std::ffi::CStr = chebdpd::bindings::CITATION;
    #[pymodule_export]
    const GEV2_MB: f64 = chebdpd::GEV2_MB;
    #[pymodule_export]
    const MODEL_PARAMETERS: &[&str] = chebdpd::Model::PARAMETERS;
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// `_core.pyi` would otherwise have to list every name once more.
    #[pymodule_init]
    fn drop_the_list_of_names(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.delattr("__all__")
    }
}
