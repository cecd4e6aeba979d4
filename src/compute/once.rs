//! A value that is made once, by work that may fail.

use std::ops::Deref;
use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};

use once_cell::sync::OnceCell;

use super::threads::ask_while;

/// Threads queue for the cell on a mutex: waiting in the cell itself would leave an allocation
/// behind on a thread of the host's.
pub struct Once<T> {
    value: OnceCell<T>,
    queue: Mutex<()>,
}

impl<T> Once<T> {
    /// After a failure, the next caller tries again.
    pub fn get_or_make<E>(&self, make: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
        if let Some(value) = self.get() {
            return Ok(value);
        }
        let _turn = wait_for(&self.queue);
        if let Some(value) = self.get() {
            return Ok(value);
        }
        let value = make()?;
        Ok(self.value.try_insert(value).unwrap_or_else(|(known, _)| known))
    }
}

fn wait_for(queue: &Mutex<()>) -> MutexGuard<'_, ()> {
    ask_while(|| matches!(queue.try_lock(), Err(TryLockError::WouldBlock)));
    queue.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<T> Default for Once<T> {
    fn default() -> Self {
        Self { value: OnceCell::new(), queue: Mutex::new(()) }
    }
}

impl<T> Deref for Once<T> {
    type Target = OnceCell<T>;

    fn deref(&self) -> &OnceCell<T> {
        &self.value
    }
}
