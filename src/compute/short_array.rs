//! Most things here come in twos, threes or fours: partons, scales, beams and momentum fractions.

/// `map` for such arrays. The standard one compiles a dozen functions for each use, which would be
/// about a twelfth of the time to build the library.
pub trait MapEach<T, const N: usize> {
    fn map_each<U>(self, change: impl FnMut(T) -> U) -> [U; N];
}

impl<T> MapEach<T, 2> for [T; 2] {
    #[inline]
    fn map_each<U>(self, mut change: impl FnMut(T) -> U) -> [U; 2] {
        let [a, b] = self;
        [change(a), change(b)]
    }
}

impl<T> MapEach<T, 3> for [T; 3] {
    #[inline]
    fn map_each<U>(self, mut change: impl FnMut(T) -> U) -> [U; 3] {
        let [a, b, c] = self;
        [change(a), change(b), change(c)]
    }
}

impl<T> MapEach<T, 4> for [T; 4] {
    #[inline]
    fn map_each<U>(self, mut change: impl FnMut(T) -> U) -> [U; 4] {
        let [a, b, c, d] = self;
        [change(a), change(b), change(c), change(d)]
    }
}
