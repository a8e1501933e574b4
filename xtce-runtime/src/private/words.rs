//! Loads and stores at offsets that the generator has already checked. The fallbacks never run;
//! they stand where indexing would leave a path to a panic.

use crate::Bits;

macro_rules! word_access {
    ($($ty:ty: $load:ident $store:ident $from:ident $to:ident,)*) => {$(
        #[inline]
        pub fn $load(run: &[u8], at: usize) -> $ty {
            match run.split_at_checked(at) {
                Some((_, rest)) => match rest.first_chunk() {
                    Some(bytes) => <$ty>::$from(*bytes),
                    None => 0,
                },
                None => 0,
            }
        }

        #[inline]
        pub fn $store(run: &mut [u8], at: usize, value: $ty) {
            if let Some((_, rest)) = run.split_at_mut_checked(at) {
                if let Some(bytes) = rest.first_chunk_mut() {
                    *bytes = value.$to();
                }
            }
        }
    )*};
}

word_access! {
    u8: u8_be put_u8_be from_be_bytes to_be_bytes,
    u16: u16_be put_u16_be from_be_bytes to_be_bytes,
    u32: u32_be put_u32_be from_be_bytes to_be_bytes,
    u64: u64_be put_u64_be from_be_bytes to_be_bytes,
    u8: u8_le put_u8_le from_le_bytes to_le_bytes,
    u16: u16_le put_u16_le from_le_bytes to_le_bytes,
    u32: u32_le put_u32_le from_le_bytes to_le_bytes,
    u64: u64_le put_u64_le from_le_bytes to_le_bytes,
}

#[inline]
pub const fn mask(bits: u32) -> u64 {
    if bits >= 64 { u64::MAX } else { !u64::MAX.wrapping_shl(bits) }
}

/// Up to 64 bits from any bit position. Bits past the end are zero.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn load_bits(bytes: &[u8], start: usize, bits: u32) -> u64 {
    let end = ((start % 8) as u32).wrapping_add(bits);
    // Short fields need no loop, which leaves this small enough to inline.
    let word = match (end, bytes.get(start / 8..)) {
        (0..=8, Some(&[byte, ..])) => u64::from(byte).wrapping_shr(8u32.wrapping_sub(end)),
        (0..=16, Some(&[high, low, ..])) => {
            u64::from(u16::from_be_bytes([high, low])).wrapping_shr(16u32.wrapping_sub(end))
        }
        _ => load_until(bytes, start, end),
    };
    word & mask(bits)
}

/// The last 64 bits before bit `end` of the bytes from the one that holds bit `start`.
#[inline(never)]
fn load_until(bytes: &[u8], start: usize, end: u32) -> u64 {
    let byte = |index: u32| bytes.get((start / 8).wrapping_add(index as usize)).copied().unwrap_or(0);
    let whole = (0..end / 8).fold(0u64, |word, index| word << 8 | u64::from(byte(index)));
    match end % 8 {
        0 => whole,
        partial => whole << partial | u64::from(byte(end / 8) >> (8 - partial)),
    }
}

/// Replaces up to 64 bits at any bit position.
#[inline]
pub fn store_bits(bytes: &mut [u8], start: usize, bits: u32, value: u64) {
    // Nearly every length and CRC.
    if let (0, 16, Some(out)) =
        (start % 8, bits, bytes.get_mut(start / 8..).and_then(<[u8]>::first_chunk_mut))
    {
        *out = (value as u16).to_be_bytes();
        return;
    }
    store_bytewise(bytes, start, bits, value);
}

#[inline(never)]
fn store_bytewise(bytes: &mut [u8], start: usize, bits: u32, value: u64) {
    let end = ((start % 8) as u32).wrapping_add(bits);
    let spare = end.wrapping_neg() % 8;
    let (mut field, mut value) = (u128::from(mask(bits)) << spare, u128::from(value & mask(bits)) << spare);
    for index in (0..end.div_ceil(8)).rev() {
        if let Some(byte) = bytes.get_mut((start / 8).wrapping_add(index as usize)) {
            *byte = *byte & !(field as u8) | value as u8;
        }
        (field, value) = (field >> 8, value >> 8);
    }
}

/// From 65 to 128 bits.
#[inline]
pub fn load_wide(bytes: &[u8], start: usize, bits: u32) -> u128 {
    let high = bits.wrapping_sub(64);
    u128::from(load_bits(bytes, start, high)) << 64
        | u128::from(load_bits(bytes, start.wrapping_add(high as usize), 64))
}

#[inline]
pub fn store_wide(bytes: &mut [u8], start: usize, bits: u32, value: u128) {
    let high = bits.wrapping_sub(64);
    store_bits(bytes, start, high, (value >> 64) as u64);
    store_bits(bytes, start.wrapping_add(high as usize), 64, value as u64);
}

#[inline]
pub(crate) fn copy(to: &mut [u8], from: &[u8]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = *from;
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn shift_into(out: &mut [u8], bytes: &[u8], start: usize) {
    if let (0, Some(from)) = (start % 8, bytes.get(start / 8..).and_then(|rest| rest.get(..out.len()))) {
        return copy(out, from);
    }
    shift_bytewise(out, bytes, start);
}

#[inline(never)]
fn shift_bytewise(out: &mut [u8], bytes: &[u8], mut at: usize) {
    for byte in out {
        *byte = load_bits(bytes, at, 8) as u8;
        at = at.wrapping_add(8);
    }
}

/// The `N` bytes at byte `at`.
#[inline]
pub fn part<const N: usize>(run: &[u8], at: usize) -> &[u8; N] {
    run.get(at..).and_then(<[u8]>::first_chunk).unwrap_or(const { &[0; N] })
}

/// Lends out the `N` bytes at byte `at`.
#[inline]
pub fn with_part<const N: usize>(
    run: &mut [u8],
    at: usize,
    write: impl FnOnce(&mut [u8; N]) -> super::Packed<()>,
) -> super::Packed<()> {
    run.get_mut(at..).and_then(<[u8]>::first_chunk_mut).map_or(Ok(()), write)
}

/// `bits` from any bit position, moved to a byte boundary and filled on the right with zeros.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn shifted<const N: usize>(run: &[u8], start: usize, bits: usize) -> [u8; N] {
    let mut out = [0; N];
    if N == 1 {
        out.fill((load_bits(run, start, bits as u32) as u8).wrapping_shl(8u32.wrapping_sub(bits as u32)));
        return out;
    }
    shift_into(&mut out, run, start);
    if let (partial @ 1.., Some(last)) = (bits % 8, out.last_mut()) {
        *last &= !(0xff >> partial);
    }
    out
}

/// Lends out zeroed bytes, and puts their first `bits` at any bit position.
#[inline]
pub fn with_shifted<const N: usize>(
    run: &mut [u8],
    start: usize,
    bits: usize,
    write: impl FnOnce(&mut [u8; N]) -> super::Packed<()>,
) -> super::Packed<()> {
    let mut aligned = [0; N];
    write(&mut aligned)?;
    put_bits(run, start, front(&aligned, bits));
    Ok(())
}

/// The first `bits` of `bytes`.
#[inline]
pub const fn front(bytes: &[u8], bits: usize) -> Bits<'_> {
    if let Some(bits) = Bits::new(bytes, 0, bits) { bits } else { Bits::from_bytes(&[]) }
}

/// The same, unless a later bit is set and would be lost.
#[inline]
pub fn exact_front(bytes: &[u8], bits: usize) -> Option<Bits<'_>> {
    (bits % 8 == 0 || bytes.last()? & 0xff >> (bits % 8) == 0).then(|| front(bytes, bits))
}

#[inline]
pub fn put_bits(run: &mut [u8], start: usize, bits: Bits<'_>) {
    if let (0, Some(from)) = (start % 8, bits.as_bytes()) {
        let to = run.get_mut(start / 8..).and_then(|rest| rest.get_mut(..from.len()));
        return to.map_or((), |to| copy(to, from));
    }
    put_unaligned(run, start, bits);
}

/// Apart, so that the plain copy is small enough to inline.
#[inline(never)]
fn put_unaligned(run: &mut [u8], start: usize, bits: Bits<'_>) {
    let mut done = 0;
    while let Some(left @ 1..) = bits.bit_len().checked_sub(done) {
        let width = left.min(8) as u32;
        store_bits(run, start.wrapping_add(done), width, bits.load(done, width));
        done = done.saturating_add(8);
    }
}

#[inline]
pub fn zero(run: &mut [u8], at: usize, len: usize) {
    for byte in run.get_mut(at..).and_then(|rest| rest.get_mut(..len)).unwrap_or_default() {
        *byte = 0;
    }
}

/// Reverses the first `bits` of `bytes`.
pub fn reversed<const N: usize>(mut bytes: [u8; N], bits: usize) -> [u8; N] {
    bytes.reverse();
    shifted(&mirrored(bytes), bits.wrapping_neg() % 8, bits)
}

#[inline]
pub fn backwards<const N: usize>(mut bytes: [u8; N]) -> [u8; N] {
    bytes.reverse();
    bytes
}

/// Reverses the bits of each byte.
pub fn mirrored<const N: usize>(mut bytes: [u8; N]) -> [u8; N] {
    for byte in &mut bytes {
        *byte = byte.reverse_bits();
    }
    bytes
}
