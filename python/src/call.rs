//! The way into the library, and back into Python: the GIL, Ctrl-C, progress and errors.

use std::cell::Cell;

use chebdpd::bindings::{batch, catch_panic, interruptible};
use chebdpd::{Error, ErrorKind, Result};
use numpy::{PyReadonlyArray1, PyReadwriteArray1};
use pyo3::prelude::*;

thread_local! {
    /// The exception that made the running call fail, on its way through the library.
    static RAISED: Cell<Option<PyErr>> = const { Cell::new(None) };
}

/// Calls the library without the GIL, and lets Ctrl-C stop it.
pub fn call<T: Send>(py: Python<'_>, mut body: impl FnMut() -> Result<T> + Send) -> PyResult<T> {
    let mut result = None;
    detached(py, &mut || body().map(|found| result = Some(found)))?;
    Ok(result.expect("the body has run"))
}

/// The part of [`call`] that is compiled only once.
fn detached(py: Python<'_>, body: &mut (dyn FnMut() -> Result<()> + Send)) -> PyResult<()> {
    chebdpd::set_progress(Some(Box::new(|task, fraction| {
        let report = |py: Python<'_>| {
            py.import("chebdpd._progress")?.call_method1("report", (task, fraction)).map(drop)
        };
        call_back(report).is_ok()
    })));
    #[allow(clippy::redundant_closure_for_method_calls)] // The method fits one lifetime only.
    let no_signal = || call_back(|py| py.check_signals()).is_ok();
    let outcome = py.detach(|| interruptible(no_signal, || catch_panic(body)));
    RAISED.take().map_or_else(|| outcome.map_err(exception), Err)
}

/// The numpy arrays of a [`batch::Batch`].
#[derive(FromPyObject)]
pub struct Batch<'py>(Vec<PyReadonlyArray1<'py, f64>>, PyReadwriteArray1<'py, f64>);

impl Batch<'_> {
    /// Hands them to `body` within [`call`].
    pub fn run<T: Send>(
        mut self,
        body: &(dyn Fn(batch::Batch) -> Result<T> + Sync),
    ) -> PyResult<T> {
        let columns = self.0.iter().map(|array| Ok(array.as_slice()?));
        let columns = columns.collect::<PyResult<Vec<_>>>()?;
        let (py, out) = (self.1.py(), self.1.as_slice_mut()?);
        call(py, || body((&columns, out)))
    }
}

/// Runs Python from within [`call`], which raises any exception as it was.
pub fn call_back<T>(body: impl FnOnce(Python<'_>) -> PyResult<T>) -> Result<T> {
    Python::attach(body).map_err(|raised| {
        RAISED.set(Some(raised));
        Error::new(ErrorKind::Callback, "Python raised an exception")
    })
}

/// The numbers of a flat array that a callback has returned.
pub fn floats(array: Bound<'_, PyAny>) -> PyResult<Vec<f64>> {
    Ok(array.extract::<PyReadonlyArray1<'_, f64>>()?.as_slice()?.to_vec())
}

pub fn exception(error: Error) -> PyErr {
    let class = match error.kind() {
        ErrorKind::Argument => "ArgumentError",
        ErrorKind::Range => "RangeError",
        ErrorKind::Io => "FileError",
        ErrorKind::Format => "FormatError",
        ErrorKind::Memory => "OutOfMemoryError",
        ErrorKind::Callback => "CallbackError",
        ErrorKind::Internal => "InternalError",
        _ => "Error",
    };
    let raise = |py: Python<'_>| {
        let message = error.clone().without_point().to_string();
        let made = py.import("chebdpd._errors")?.call_method1(class, (message,))?;
        // The package turns a place in the batch into an index of the user's arrays.
        made.setattr("index", error.point().map(|point| (point,)))?;
        made.setattr("line", error.line())?;
        Ok(PyErr::from_value(made))
    };
    Python::attach(raise).unwrap_or_else(|failure| failure)
}

pub fn mistake(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Argument, message)
}
