//! The integers that stand for tables, collisions and processes.

use std::ffi::c_int;
use std::sync::{Arc, Mutex, PoisonError, RwLock};

use super::arguments::{finish, read, write_integers};
use crate::capi::call::output;
use crate::collision::Collision;
use crate::error::{Error, Result, ensure, error};
use crate::process::Process;
use crate::table::Table;

#[derive(Clone)]
pub enum Object {
    Table(Table),
    Collision(Arc<Collision>),
    Process(Arc<Mutex<Process>>),
}

impl Object {
    fn is_not(&self, wanted: &str, handle: c_int) -> Error {
        let kind = match self {
            Self::Table(_) => "table",
            Self::Collision(_) => "collision",
            Self::Process(_) => "process",
        };
        error!(Argument, "handle = {handle} is a {kind}, not a {wanted}")
    }
}

/// Handle n is entry n - 1. None is used twice, so that a closed one stays an error.
static OBJECTS: RwLock<Vec<Option<Object>>> = RwLock::new(Vec::new());

/// What a failure leaves for a process, since 0 as a second process means "the first again".
pub const NO_PROCESS: c_int = -1;

/// A routine that yields a handle, which is 0 after a failure.
pub unsafe fn open(handle: *mut c_int, status: *mut c_int, make: &dyn Fn() -> Result<Object>) {
    open_or(0, handle, status, make);
}

pub unsafe fn open_or(
    failed: c_int,
    handle: *mut c_int,
    status: *mut c_int,
    make: &dyn Fn() -> Result<Object>,
) {
    let mut number = failed;
    let code = output(&raw mut number, failed, &|| {
        ensure!(!handle.is_null(), Argument, "the output is NULL");
        let object = make()?;
        let mut objects = OBJECTS.write().unwrap_or_else(PoisonError::into_inner);
        let number = c_int::try_from(objects.len() + 1);
        let number = number.map_err(|_| error!(Memory, "all integer handles have been used"))?;
        objects.push(Some(object));
        Ok(number)
    });
    write_integers(handle, [number]);
    finish(status, code);
}

/// A copy, which stays valid even if another thread closes the handle.
pub fn look_up(handle: c_int) -> Result<Object> {
    let objects = OBJECTS.read().unwrap_or_else(PoisonError::into_inner);
    match objects.get((handle as usize).wrapping_sub(1)) {
        Some(Some(object)) => Ok(object.clone()),
        Some(None) => Err(error!(Argument, "handle = {handle} has been closed")),
        None => Err(error!(Argument, "handle = {handle} does not come from CDPD_OPEN")),
    }
}

pub unsafe fn table(handle: *const c_int) -> Result<Table> {
    match look_up(read(handle)?)? {
        Object::Table(table) => Ok(table),
        other => Err(other.is_not("table", *handle)),
    }
}

pub unsafe fn collision(handle: *const c_int) -> Result<Arc<Collision>> {
    match look_up(read(handle)?)? {
        Object::Collision(collision) => Ok(collision),
        other => Err(other.is_not("collision", *handle)),
    }
}

pub unsafe fn with_process<T>(
    handle: *const c_int,
    work: impl FnOnce(&mut Process) -> Result<T>,
) -> Result<T> {
    match look_up(read(handle)?)? {
        Object::Process(process) => {
            work(&mut process.lock().unwrap_or_else(PoisonError::into_inner))
        }
        other => Err(other.is_not("process", *handle)),
    }
}

pub unsafe fn change(
    handle: *const c_int,
    change: impl FnOnce(&mut Collision) -> Result<()>,
) -> Result<()> {
    drop(collision(handle)?);
    match &mut OBJECTS.write().unwrap_or_else(PoisonError::into_inner)[*handle as usize - 1] {
        Some(Object::Collision(collision)) => change(Arc::make_mut(collision)),
        _ => Err(error!(Argument, "handle = {} has been closed", *handle)),
    }
}

pub fn close(handle: c_int) -> Result<()> {
    if handle != 0 && handle != NO_PROCESS {
        // With this copy alive, the memory is released outside the lock.
        let _object = look_up(handle)?;
        OBJECTS.write().unwrap_or_else(PoisonError::into_inner)[handle as usize - 1] = None;
    }
    Ok(())
}
