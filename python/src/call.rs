//! The way into the library, and back into Python: the GIL, Ctrl-C, progress and errors.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use chebdpd::{Error, ErrorKind, Result};
use pyo3::prelude::*;

thread_local! {
    /// The exception that made the running call fail, on its way through the library.
    static RAISED: Cell<Option<PyErr>> = const { Cell::new(None) };
}

/// Calls the library without the GIL. Its progress reports look for Ctrl-C.
pub fn call<T: Send>(py: Python<'_>, body: impl FnOnce() -> Result<T> + Send) -> PyResult<T> {
    chebdpd::set_progress(Some(Box::new(|task, fraction| {
        let report = |py: Python<'_>| {
            py.check_signals()?;
            py.import("chebdpd._progress")?.call_method1("report", (task, fraction)).map(drop)
        };
        call_back(report).is_ok()
    })));
    let outcome = py.detach(|| catch_unwind(AssertUnwindSafe(body))).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str);
        let cause = cause.or(panic.downcast_ref().copied()).unwrap_or("unknown cause");
        Err(Error::new(ErrorKind::Internal, format!("internal error in chebdpd: {cause}")))
    });
    RAISED.take().map_or_else(|| outcome.map_err(exception), Err)
}

/// Runs Python from within [`call`], which raises any exception as it was.
pub fn call_back<T>(body: impl FnOnce(Python<'_>) -> PyResult<T>) -> Result<T> {
    Python::attach(body).map_err(|raised| {
        RAISED.set(Some(raised));
        Error::new(ErrorKind::Callback, "Python raised an exception")
    })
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
    Python::attach(|py| {
        let errors = py.import("chebdpd._errors");
        let made = errors.and_then(|errors| errors.call_method1(class, (error.to_string(),)));
        made.map_or_else(|failure| failure, PyErr::from_value)
    })
}

pub fn mistake(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Argument, message)
}
