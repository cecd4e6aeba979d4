//! Settings as plain Python data, which passes through the library's own TOML form.

use std::path::PathBuf;

use chebdpd::bindings;
use chebdpd::{Card, Error, Parton, Result, Scale, Theory};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyList, PyString};
use serde::Serialize;
use serde::de::DeserializeOwned;
use toml::Value;

use crate::call::{exception, mistake};

/// A value that Python sees as dicts, lists, strings and numbers.
pub struct Plain<T>(pub T);

impl<T: DeserializeOwned> FromPyObject<'_, '_> for Plain<T> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let value: std::result::Result<T, _> = to_toml(&object)?.try_into();
        value.map(Self).map_err(refusal)
    }
}

impl<'py, T: Serialize> IntoPyObject<'py> for Plain<T> {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        to_python(py, Value::try_from(self.0).map_err(refusal)?)
    }
}

fn refusal(error: impl ToString) -> PyErr {
    exception(mistake(error.to_string().trim().replace('\n', " ")))
}

fn to_toml(object: &Bound<'_, PyAny>) -> PyResult<Value> {
    let unfit = || refusal(format!("{object:?} is no number, text, list or dict"));
    if let Ok(flag) = object.cast::<PyBool>() {
        Ok(flag.is_true().into())
    } else if let Ok(number) = object.cast::<PyFloat>() {
        // Trying these as integers first would raise an exception for each, which is slow.
        Ok(number.value().into())
    } else if let Ok(text) = object.cast::<PyString>() {
        text.extract().map(Value::String).map_err(|_| unfit())
    } else if let Ok(dict) = object.cast::<PyDict>() {
        let entries = dict.iter().map(|(key, value)| Ok((key.extract()?, to_toml(&value)?)));
        entries.collect::<PyResult<_>>().map(Value::Table)
    } else if let Ok(list) = object.cast::<PyList>() {
        list.iter().map(|item| to_toml(&item)).collect::<PyResult<_>>().map(Value::Array)
    } else {
        (object.extract().map(Value::Integer))
            .or_else(|_| object.extract().map(Value::Float))
            .map_err(|_| unfit())
    }
}

fn to_python(py: Python<'_>, value: Value) -> PyResult<Bound<'_, PyAny>> {
    match value {
        Value::String(text) => text.into_bound_py_any(py),
        Value::Integer(number) => number.into_bound_py_any(py),
        Value::Float(number) => number.into_bound_py_any(py),
        Value::Boolean(flag) => flag.into_bound_py_any(py),
        Value::Datetime(time) => time.to_string().into_bound_py_any(py),
        Value::Array(items) => {
            let items = items.into_iter().map(|item| to_python(py, item));
            items.collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py)
        }
        Value::Table(entries) => {
            let dict = PyDict::new(py);
            for (key, value) in entries {
                dict.set_item(key, to_python(py, value)?)?;
            }
            Ok(dict.into_any())
        }
    }
}

/// What to open.
#[derive(FromPyObject)]
pub struct Input {
    /// Of a card or a saved file. Without one, `text` is the card.
    path: Option<PathBuf>,
    text: String,
    /// Whether the user gave keys, and so never saw the lines of the text.
    from_keys: bool,
    member: Option<usize>,
}

impl Input {
    pub fn open<T>(
        &self,
        from_file: fn(PathBuf) -> Result<T>,
        from_card: fn(&Card) -> Result<T>,
    ) -> Result<T> {
        let card = match self.path.clone() {
            Some(path) if self.member.is_none() => return from_file(path),
            Some(path) => Card::open(path)?,
            None if self.from_keys => self.text.parse().map_err(Error::without_lines)?,
            None => self.text.parse()?,
        };
        match self.member {
            Some(member) => from_card(&card.with_member(member)?),
            None => from_card(&card),
        }
    }
}

/// mu and nf, or `None` for the flavours that are active at mu.
#[derive(Clone, Copy, FromPyObject)]
pub struct At(f64, Option<usize>);

impl At {
    pub fn scale(self, theory: &Theory) -> Scale {
        theory.scale_with(self.0, self.1)
    }
}

/// Ids come as floats, as in a batch. Python has checked that they are whole.
pub fn selection(pids: &[f64]) -> Result<Vec<Parton>> {
    bindings::selection(&pids.iter().map(|&pid| pid as i32).collect::<Vec<_>>())
}
