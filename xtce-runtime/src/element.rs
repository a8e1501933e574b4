use crate::{Bits, Dec64, F80, F128, FixedText, Ibm64, List, Text};

/// A type that a [`List`] can hold. Generated and derived types implement it, and it may gain
/// required items in any release, so do not implement it by hand.
pub trait Element: Sized {
    /// This type, borrowing for `'b` if it borrows at all.
    type Borrowing<'b>: Element + 'b;

    /// The bytes that `from_plain` reads, or 0 if the type alone does not say how it is sent.
    #[doc(hidden)]
    const BYTES: usize = 0;

    #[doc(hidden)]
    #[inline]
    fn from_plain(_bytes: &[u8], _is_swapped: bool) -> Option<Self> {
        None
    }
}

macro_rules! numbers {
    ($($ty:ty)*) => {$(
        impl Element for $ty {
            type Borrowing<'b> = Self;

            const BYTES: usize = size_of::<Self>();

            #[inline]
            fn from_plain(bytes: &[u8], is_swapped: bool) -> Option<Self> {
                let bytes = *bytes.first_chunk()?;
                Some(if is_swapped { Self::from_le_bytes(bytes) } else { Self::from_be_bytes(bytes) })
            }
        }
    )*};
}
numbers!(u8 u16 u32 u64 i8 i16 i32 i64 f32 f64);

macro_rules! owned {
    ($($ty:ty)*) => {$(
        impl Element for $ty {
            type Borrowing<'b> = Self;
        }
    )*};
}
owned!(bool F80 F128 Ibm64 Dec64);

impl<const N: usize, C: 'static> Element for FixedText<N, C> {
    type Borrowing<'b> = Self;
}

impl<T: Element, const N: usize> Element for [T; N] {
    type Borrowing<'b> = [T::Borrowing<'b>; N];
}

impl Element for &[u8] {
    type Borrowing<'b> = &'b [u8];
}

impl Element for Bits<'_> {
    type Borrowing<'b> = Bits<'b>;
}

impl Element for Text<'_> {
    type Borrowing<'b> = Text<'b>;
}

impl<T: Element, const N: usize> Element for List<'_, T, N> {
    type Borrowing<'b> = List<'b, T::Borrowing<'b>, N>;
}
