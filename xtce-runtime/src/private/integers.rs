//! Integer encodings, and byte and bit orders.

use super::mask;

#[inline]
pub const fn sign_extend(wire: u64, bits: u32) -> i64 {
    let spare = 64u32.wrapping_sub(bits);
    (wire.wrapping_shl(spare) as i64).wrapping_shr(spare)
}

/// Zero if `value` fits `bits` of two's complement.
#[inline]
pub const fn signed_excess(value: i64, bits: u32) -> u64 {
    (value as u64).wrapping_add(sign_bit(bits)).wrapping_shr(bits)
}

#[inline]
const fn sign_bit(bits: u32) -> u64 {
    1u64.wrapping_shl(bits.wrapping_sub(1))
}

#[inline]
pub const fn from_ones_complement(wire: u64, bits: u32) -> i64 {
    let value = sign_extend(wire, bits);
    value.wrapping_add((value < 0) as i64)
}

#[inline]
pub fn to_ones_complement(value: i64, bits: u32) -> Option<u64> {
    (value.unsigned_abs() < sign_bit(bits))
        .then(|| value.wrapping_sub((value < 0).into()) as u64 & mask(bits))
}

#[inline]
pub const fn from_sign_magnitude(wire: u64, bits: u32) -> i64 {
    let magnitude = (wire & !sign_bit(bits)) as i64;
    if wire & sign_bit(bits) == 0 { magnitude } else { magnitude.wrapping_neg() }
}

#[inline]
pub fn to_sign_magnitude(value: i64, bits: u32) -> Option<u64> {
    let sign = if value < 0 { sign_bit(bits) } else { 0 };
    (value.unsigned_abs() < sign_bit(bits)).then_some(sign | value.unsigned_abs())
}

#[inline]
pub fn from_bcd(mut wire: u64, digit_bits: u32) -> Option<u64> {
    let (mut value, mut weight) = (0u64, 1u64);
    while wire != 0 {
        let digit = Some(wire & mask(digit_bits)).filter(|&digit| digit <= 9)?;
        value = value.wrapping_add(digit.wrapping_mul(weight));
        (wire, weight) = (wire.wrapping_shr(digit_bits), weight.wrapping_mul(10));
    }
    Some(value)
}

#[inline]
pub fn to_bcd(mut value: u64, bits: u32, digit_bits: u32) -> Option<u64> {
    let (mut wire, mut filled) = (0, 0u32);
    while value != 0 && filled < bits {
        wire |= (value % 10).wrapping_shl(filled);
        (value, filled) = (value / 10, filled.wrapping_add(digit_bits));
    }
    (value == 0).then_some(wire)
}

/// Packed BCD that ends in a sign nibble, or in one more digit where the sign is omitted.
#[inline]
pub fn from_signed_bcd(wire: u64) -> Option<i64> {
    match wire & 0xf {
        0..=9 => from_bcd(wire, 4).map(|value| value as i64),
        0xb | 0xd => from_bcd(wire >> 4, 4).map(|value| (value as i64).wrapping_neg()),
        _ => from_bcd(wire >> 4, 4).map(|value| value as i64),
    }
}

#[inline]
pub fn to_signed_bcd(value: i64, bits: u32) -> Option<u64> {
    let signed = to_bcd(value.unsigned_abs(), bits.wrapping_sub(4), 4);
    let signed = signed.map(|digits| digits << 4 | if value < 0 { 0xd } else { 0xc });
    signed.or_else(|| to_bcd(value.try_into().ok()?, bits, 4))
}

/// Reverses the bytes of a field of up to eight whole bytes.
#[inline]
pub const fn swap(wire: u64, bits: u32) -> u64 {
    wire.swap_bytes().wrapping_shr(64u32.wrapping_sub(bits))
}

/// Any other order of bytes and bits.
#[derive(Clone, Copy)]
pub struct Order<'a> {
    pub bits: u32,
    /// The significance of each byte on the wire, from 0. The highest may be a partial byte.
    pub bytes: &'a [u8],
    pub reversed: bool,
}

impl Order<'_> {
    #[inline]
    pub fn to_value(self, wire: u128) -> u128 {
        self.reverse(self.pieces().fold(0, |value, (on_wire, in_value, mask)| {
            value | (wire.wrapping_shr(on_wire) & mask).wrapping_shl(in_value)
        }))
    }

    #[inline]
    pub fn to_wire(self, value: u128) -> u128 {
        let value = self.reverse(value);
        self.pieces().fold(0, |wire, (on_wire, in_value, mask)| {
            wire | (value.wrapping_shr(in_value) & mask).wrapping_shl(on_wire)
        })
    }

    #[inline]
    fn reverse(self, value: u128) -> u128 {
        if self.reversed { value.reverse_bits().wrapping_shr(128u32.wrapping_sub(self.bits)) } else { value }
    }

    /// Each byte's shift on the wire, its shift in the value, and its mask.
    #[inline]
    fn pieces(self) -> impl Iterator<Item = (u32, u32, u128)> {
        let mut left = self.bits;
        self.bytes.iter().map(move |&significance| {
            let in_value = u32::from(significance) << 3;
            let width = self.bits.saturating_sub(in_value).min(8);
            left = left.wrapping_sub(width);
            (left, in_value, mask(width).into())
        })
    }
}

/// An `f64` that is exactly some `f32`, or a NaN whose payload must not be disturbed.
#[inline]
pub fn narrow(value: f64) -> f32 {
    let bits = value.to_bits();
    let nan = (bits >> 32) as u32 & 0xff80_0000 | (bits >> 29) as u32 & 0x007f_ffff;
    if value.is_nan() { f32::from_bits(nan) } else { value as f32 }
}

#[inline]
pub fn widen(value: f32) -> f64 {
    let bits = u64::from(value.to_bits());
    let nan = (bits >> 31) << 63 | 0x7ff << 52 | (bits & 0x007f_ffff) << 29;
    if value.is_nan() { f64::from_bits(nan) } else { value.into() }
}

/// The nearest `f32`, unless `value` is finite and beyond them all.
#[inline]
pub fn nearest_f32(value: f64) -> super::Calibrated<f32> {
    let nearest = value as f32;
    if nearest.is_finite() == value.is_finite() {
        Ok(nearest)
    } else {
        Err(crate::CalibrationError::OutOfRange)
    }
}
