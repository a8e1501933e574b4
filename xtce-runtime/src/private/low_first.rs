//! Fields that fill each byte from its low end, as C bit fields do on a little-endian machine.
//!
//! A position here counts a byte's bits from the least significant one.

use super::{Packed, Place, Reader, Spaced, Spacing, Unpacked, mask};

/// Up to 64 bits from any position. Bits past the end are zero.
#[inline]
pub fn load_bits_low(bytes: &[u8], start: usize, bits: u32) -> u64 {
    let phase = (start % 8) as u32;
    let touched =
        bytes.get(start / 8..).unwrap_or_default().iter().zip(0..phase.wrapping_add(bits).div_ceil(8));
    let word = touched.fold(0, |word, (&byte, index)| word | u128::from(byte).wrapping_shl(index << 3));
    (word >> phase) as u64 & mask(bits)
}

/// Replaces up to 64 bits at any position.
#[inline]
pub fn store_bits_low(bytes: &mut [u8], start: usize, bits: u32, value: u64) {
    let mut field = u128::from(mask(bits)) << (start % 8);
    let mut value = u128::from(value & mask(bits)) << (start % 8);
    for byte in bytes.get_mut(start / 8..).unwrap_or_default() {
        if field == 0 {
            break;
        }
        *byte = *byte & !(field as u8) | value as u8;
        field >>= 8;
        value >>= 8;
    }
}

/// From 65 to 128 bits.
#[inline]
pub fn load_wide_low(bytes: &[u8], start: usize, bits: u32) -> u128 {
    let high = load_bits_low(bytes, start.wrapping_add(64), bits.wrapping_sub(64));
    u128::from(high) << 64 | u128::from(load_bits_low(bytes, start, 64))
}

#[inline]
pub fn store_wide_low(bytes: &mut [u8], start: usize, bits: u32, value: u128) {
    store_bits_low(bytes, start, 64, value as u64);
    store_bits_low(bytes, start.wrapping_add(64), bits.wrapping_sub(64), (value >> 64) as u64);
}

/// The offset and the width of each byte of `bits`.
#[inline]
pub(crate) fn bytewise(bits: usize) -> impl Iterator<Item = (usize, u32)> {
    (0..bits.div_ceil(8)).map(|index| index << 3).map(move |at| (at, bits.wrapping_sub(at).min(8) as u32))
}

/// `bits` from any position, moved to a byte boundary.
#[inline]
pub fn shifted_low<const N: usize>(run: &[u8], start: usize, bits: usize) -> [u8; N] {
    let mut out = [0; N];
    for (byte, (at, width)) in out.iter_mut().zip(bytewise(bits)) {
        *byte = load_bits_low(run, start.wrapping_add(at), width) as u8;
    }
    out
}

/// Puts the first `bits` of `from` at any position.
#[inline]
pub(crate) fn put_bits_low(run: &mut [u8], start: usize, from: &[u8], bits: usize) {
    for (&byte, (at, width)) in from.iter().zip(bytewise(bits)) {
        store_bits_low(run, start.wrapping_add(at), width, byte.into());
    }
}

/// Lends out zeroed bytes, and puts their first `bits` at any position.
#[inline]
pub fn with_shifted_low<const N: usize>(
    run: &mut [u8],
    start: usize,
    bits: usize,
    write: impl FnOnce(&mut [u8; N]) -> Packed<()>,
) -> Packed<()> {
    let mut aligned = [0; N];
    write(&mut aligned)?;
    put_bits_low(run, start, &aligned, bits);
    Ok(())
}

/// Where a field that is whole bytes, or lies in one, starts when bits count from the high end.
#[inline]
pub const fn high_position(start: usize, bits: usize) -> usize {
    (start & !7) | (start.wrapping_add(bits).wrapping_neg() % 8)
}

/// The spacing of elements that fill each byte from its low end.
#[derive(Clone, Copy)]
pub struct LowFirst(pub Spacing);

impl Spaced for LowFirst {
    #[inline]
    fn read<T, const M: usize>(self, run: &[u8], index: usize, read: impl Fn(&[u8; M]) -> T) -> T {
        read(&shifted_low(run, self.0.at(index), self.0.bits))
    }

    #[inline]
    fn write<const M: usize>(
        self,
        run: &mut [u8],
        index: usize,
        write: impl FnOnce(&mut [u8; M]) -> Packed<()>,
    ) -> Packed<()> {
        with_shifted_low(run, self.0.at(index), self.0.bits, write)
    }
}

impl Reader<'_> {
    /// The next `bits`, from anywhere, moved to a byte boundary.
    #[inline]
    pub fn shifted_low<const N: usize>(&mut self, bits: usize, place: Place) -> Unpacked<[u8; N]> {
        let start = self.position();
        self.skip(bits, place)?;
        Ok(shifted_low(self.input(), start, bits))
    }

    /// The bits at a position that has been read already.
    #[inline]
    pub fn number_at_low(&self, position: usize, bits: u32) -> u64 {
        load_bits_low(self.input(), position, bits)
    }
}
