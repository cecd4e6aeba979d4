//! A value that is made once, by work that may fail.

use std::ops::Deref;
use std::sync::{Mutex, OnceLock, PoisonError};

/// Threads wait for it on a mutex, which leaves no allocation behind on a thread of the host's.
pub struct Once<T> {
    value: OnceLock<T>,
    making: Mutex<()>,
}

impl<T> Once<T> {
    /// After a failure, the next caller tries again.
    pub fn get_or_make<E>(&self, make: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
        if let Some(value) = self.get() {
            return Ok(value);
        }
        let _making = self.making.lock().unwrap_or_else(PoisonError::into_inner);
        match self.get() {
            Some(value) => Ok(value),
            None => make().map(|value| self.get_or_init(|| value)),
        }
    }
}

impl<T> Default for Once<T> {
    fn default() -> Self {
        Self { value: OnceLock::new(), making: Mutex::new(()) }
    }
}

impl<T> Deref for Once<T> {
    type Target = OnceLock<T>;

    fn deref(&self) -> &OnceLock<T> {
        &self.value
    }
}
