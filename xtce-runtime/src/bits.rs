use core::fmt;

use crate::__private::load_bits;

/// Borrowed binary data that need not start or end on a byte boundary.
#[derive(Clone, Copy, Default)]
pub struct Bits<'a> {
    /// Exactly the bytes that the bits touch.
    bytes: &'a [u8],
    shift: u8,
    len: usize,
}

impl<'a> Bits<'a> {
    /// All the bits of `bytes`.
    #[inline]
    #[must_use]
    pub const fn from_bytes(bytes: &'a [u8]) -> Self {
        Self { bytes, shift: 0, len: bytes.len().saturating_mul(8) }
    }

    /// The `len` bits from bit `start` of `bytes`, counted from the most significant bit of the
    /// first byte, or `None` if they reach past the end.
    #[inline]
    #[must_use]
    pub const fn new(bytes: &'a [u8], start: usize, len: usize) -> Option<Self> {
        let shift = start % 8;
        let Some((_, bytes)) = bytes.split_at_checked(start / 8) else { return None };
        let Some(end) = len.checked_add(shift) else { return None };
        let Some((bytes, _)) = bytes.split_at_checked(end.div_ceil(8)) else { return None };
        Some(Self { bytes, shift: shift as u8, len })
    }

    /// The number of bits.
    #[inline]
    #[must_use]
    pub const fn bit_len(&self) -> usize {
        self.len
    }

    /// Whether there are no bits.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The bits as a slice, if they are whole bytes on a byte boundary.
    #[inline]
    #[must_use]
    pub const fn as_bytes(&self) -> Option<&'a [u8]> {
        if self.shift == 0 && self.len % 8 == 0 { Some(self.bytes) } else { None }
    }

    /// The bits eight at a time. A last, partial byte is filled on the right with zeros.
    pub fn bytes(&self) -> impl ExactSizeIterator<Item = u8> + Clone + use<'a> {
        let bits = *self;
        (0..self.len.div_ceil(8)).map(move |index| bits.byte(index))
    }

    #[inline]
    pub(crate) fn byte(&self, index: usize) -> u8 {
        let start = index.wrapping_mul(8);
        let width = self.len.saturating_sub(start).min(8) as u32;
        (self.load(start, width) << (8 - width)) as u8
    }

    #[inline]
    pub(crate) fn load(&self, start: usize, width: u32) -> u64 {
        load_bits(self.bytes, start.wrapping_add(usize::from(self.shift)), width)
    }

    #[inline]
    pub(crate) fn slice(&self, start: usize, len: usize) -> Option<Self> {
        if start.checked_add(len)? > self.len {
            return None;
        }
        Self::new(self.bytes, start.checked_add(usize::from(self.shift))?, len)
    }
}

impl<'a> From<&'a [u8]> for Bits<'a> {
    fn from(bytes: &'a [u8]) -> Self {
        Self::from_bytes(bytes)
    }
}

impl<'a, const N: usize> From<&'a [u8; N]> for Bits<'a> {
    fn from(bytes: &'a [u8; N]) -> Self {
        Self::from_bytes(bytes)
    }
}

impl PartialEq for Bits<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.len == other.len && self.bytes().eq(other.bytes())
    }
}

impl Eq for Bits<'_> {}

impl core::hash::Hash for Bits<'_> {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        state.write_usize(self.len);
        self.bytes().for_each(|byte| state.write_u8(byte));
    }
}

impl fmt::LowerHex for Bits<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.bytes().try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}

impl fmt::Debug for Bits<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Bits({}: {self:x})", self.len)
    }
}
