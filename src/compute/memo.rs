//! A small cache that threads share.

use std::sync::{Arc, Mutex, PoisonError};

use super::once::Once;
use crate::error::Result;

type Pending<V> = Arc<Once<Arc<V>>>;

/// Keeps the values that were used last. Each is made once, by whichever thread asks first.
pub struct Memo<K, V> {
    capacity: usize,
    entries: Mutex<Vec<(K, Pending<V>)>>,
}

impl<K: PartialEq, V> Memo<K, V> {
    pub fn new(capacity: usize) -> Self {
        Self { capacity, entries: Mutex::default() }
    }

    pub fn get(&self, key: K, make: impl FnOnce() -> Result<V>) -> Result<Arc<V>> {
        self.slot(key).get_or_make(|| make().map(Arc::new)).cloned()
    }

    /// A value that has been made already, for a key that `serves`.
    pub fn find(&self, serves: impl Fn(&K) -> bool) -> Option<Arc<V>> {
        let mut entries = self.entries.lock().unwrap_or_else(PoisonError::into_inner);
        let place = entries.iter().rposition(|(key, slot)| serves(key) && slot.get().is_some())?;
        entries[place..].rotate_left(1);
        entries.last()?.1.get().cloned()
    }

    fn slot(&self, key: K) -> Pending<V> {
        let mut entries = self.entries.lock().unwrap_or_else(PoisonError::into_inner);
        let known = entries.iter().rposition(|(known, _)| *known == key);
        let slot = known.map(|i| entries.remove(i).1).unwrap_or_default();
        if entries.len() == self.capacity {
            entries.remove(0);
        }
        entries.push((key, Arc::clone(&slot)));
        slot
    }
}
