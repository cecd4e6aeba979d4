//! Nearly everything here comes in twos: partons, scales and beams.

/// `map` for an array of two. The standard one compiles a dozen functions for each use, which made
/// up a twelfth of the time to build the library.
pub trait MapBoth<T> {
    fn map_both<U>(self, change: impl FnMut(T) -> U) -> [U; 2];
}

impl<T> MapBoth<T> for [T; 2] {
    #[inline]
    fn map_both<U>(self, mut change: impl FnMut(T) -> U) -> [U; 2] {
        let [first, second] = self;
        [change(first), change(second)]
    }
}
