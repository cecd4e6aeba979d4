//! Collecting an iterator into a vector.

use crate::error::Result;

/// `collect` for vectors. The standard one passes each closure through eight layers of functions
/// and optimises it again in each, which would be a twentieth of the time to build the library.
pub trait CollectVec: Iterator + Sized {
    #[inline(never)]
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::with_capacity(self.size_hint().0);
        for item in self {
            items.push(item);
        }
        items
    }

    /// Stops at the first error.
    #[inline(never)]
    fn try_collect_vec<T>(self) -> Result<Vec<T>>
    where
        Self: Iterator<Item = Result<T>>,
    {
        let mut items = Vec::new();
        for item in self {
            items.push(item?);
        }
        Ok(items)
    }
}

impl<I: Iterator> CollectVec for I {}
