//! Most things here come in twos, threes or fours: partons, scales, beams and momentum fractions.

/// `map` and `each_ref` for short arrays. The standard ones compile a dozen functions for each use,
/// which would be about a tenth of the time to build the library.
pub trait MapEach<T, const N: usize> {
    fn map_each<U>(self, change: impl FnMut(T) -> U) -> [U; N];
    fn refs(&self) -> [&T; N];
}

macro_rules! for_lengths {
    ($($length:literal: $($item:ident)+;)+) => {$(
        impl<T> MapEach<T, $length> for [T; $length] {
            #[inline]
            fn map_each<U>(self, mut change: impl FnMut(T) -> U) -> [U; $length] {
                let [$($item),+] = self;
                [$(change($item)),+]
            }

            #[inline]
            fn refs(&self) -> [&T; $length] {
                let [$($item),+] = self;
                [$($item),+]
            }
        }
    )+};
}

for_lengths! {
    2: a b;
    3: a b c;
    4: a b c d;
    5: a b c d e;
    7: a b c d e f g;
    13: a b c d e f g h i j k l m;
    14: a b c d e f g h i j k l m n;
}
