//! A reading of what has been integrated, and of how much of it is in doubt.

use pyo3::prelude::*;

#[pyclass(frozen, module = "chebdpd._core")]
pub struct Counts(pub chebdpd::Counts);

#[pymethods]
impl Counts {
    fn by_name(&self) -> Vec<(&'static str, u64)> {
        let names = chebdpd::Counts::NAMES.iter();
        names.filter_map(|&name| Some((name, self.0.get(name).ok()?))).collect()
    }

    fn summary(&self) -> String {
        self.0.to_string()
    }

    fn warnings_since(&self, earlier: &Self) -> Vec<&'static str> {
        self.0.warnings_since(&earlier.0)
    }

    fn has_unreliable_since(&self, earlier: &Self) -> bool {
        self.0.unreliable > earlier.0.unreliable
    }
}
