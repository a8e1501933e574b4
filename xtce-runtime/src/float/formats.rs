use super::parts::{Parts, low};

/// A float encoding that Rust has no type for. Bits are given with the sign or exponent highest.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum FloatFormat {
    Ieee16,
    Ieee80,
    Ieee128,
    Mil32,
    Mil48,
    Dec32,
    Dec64,
    Ibm32,
    Ibm64,
    Ti32,
    Ti40,
}

#[allow(missing_docs)]
impl FloatFormat {
    pub fn decode(self, bits: u128) -> f64 {
        match self {
            Self::Ieee16 => decode_ieee(bits, 5, 10),
            Self::Ieee128 => decode_ieee(bits, 15, 112),
            Self::Ieee80 if low(bits >> 64, 15) == 0x7fff => {
                decode_ieee(low(bits >> 64, 16) << 63 | low(bits, 63), 15, 63)
            }
            Self::Ieee80 => Parts {
                negative: bits >> 79 & 1 == 1,
                significand: low(bits, 64),
                exponent: (low(bits >> 64, 15) as i32).max(1).wrapping_sub(16383 + 63),
            }
            .to_f64(),
            Self::Mil32 => signed((bits as i32 >> 8).into(), i32::from(bits as i8).wrapping_sub(23)),
            Self::Mil48 => {
                let mantissa = i64::from((bits >> 16) as i32 >> 8) << 16 | low(bits, 16) as i64;
                signed(mantissa, i32::from((bits >> 16) as i8).wrapping_sub(39))
            }
            Self::Dec32 => decode_dec(bits, 23),
            Self::Dec64 => decode_dec(bits, 55),
            Self::Ibm32 => decode_ibm(bits, 24),
            Self::Ibm64 => decode_ibm(bits, 56),
            Self::Ti32 => decode_ti(bits, 23),
            Self::Ti40 => decode_ti(bits, 31),
        }
    }

    /// The nearest value of the format; `None` past its range, or for an infinity or NaN that it lacks.
    pub fn encode(self, value: f64) -> Option<u128> {
        match self {
            Self::Ieee16 => encode_ieee(value, 5, 10),
            Self::Ieee128 => encode_ieee(value, 15, 112),
            Self::Ieee80 => encode_ieee(value, 15, 63).map(|bits| {
                let integer_bit = u128::from(low(bits >> 63, 15) != 0);
                (bits >> 63) << 64 | integer_bit << 63 | low(bits, 63)
            }),
            Self::Mil32 => encode_mil(value, 23).map(|(mantissa, exponent)| mantissa << 8 | exponent),
            Self::Mil48 => encode_mil(value, 39)
                .map(|(mantissa, exponent)| (mantissa >> 16) << 24 | exponent << 16 | low(mantissa, 16)),
            Self::Dec32 => encode_dec(value, 23),
            Self::Dec64 => encode_dec(value, 55),
            Self::Ibm32 => encode_ibm(value, 24),
            Self::Ibm64 => encode_ibm(value, 56),
            Self::Ti32 => encode_ti(value, 23),
            Self::Ti40 => encode_ti(value, 31),
        }
    }
}

const fn bit(position: u32) -> u128 {
    1u128.wrapping_shl(position)
}

/// Splits bits that are a sign, an exponent and a fraction, in that order.
fn fields(bits: u128, exponent_bits: u32, fraction_bits: u32) -> (bool, i32, u128) {
    let above = bits.wrapping_shr(fraction_bits);
    (above & bit(exponent_bits) != 0, low(above, exponent_bits) as i32, low(bits, fraction_bits))
}

fn join(negative: bool, exponent: i32, exponent_bits: u32, fraction: u128, fraction_bits: u32) -> u128 {
    let above = u128::from(negative).wrapping_shl(exponent_bits) | exponent as u128;
    above.wrapping_shl(fraction_bits) | low(fraction, fraction_bits)
}

fn signed(mantissa: i64, exponent: i32) -> f64 {
    Parts { negative: mantissa < 0, significand: mantissa.unsigned_abs().into(), exponent }.to_f64()
}

/// Moves a NaN's payload to a fraction of another width, where it stays a NaN.
fn move_payload(payload: u128, from: u32, to: u32) -> u128 {
    let moved = payload.wrapping_shl(128u32.wrapping_sub(from)).wrapping_shr(128u32.wrapping_sub(to));
    if moved == 0 && payload != 0 { bit(to.wrapping_sub(1)) } else { moved }
}

fn decode_ieee(bits: u128, exponent_bits: u32, fraction_bits: u32) -> f64 {
    let (negative, biased, fraction) = fields(bits, exponent_bits, fraction_bits);
    let all_ones = low(u128::MAX, exponent_bits) as i32;
    if biased == all_ones {
        let payload = move_payload(fraction, fraction_bits, 52);
        return f64::from_bits(join(negative, 0x7ff, 11, payload, 52) as u64);
    }
    Parts {
        negative,
        significand: if biased == 0 { fraction } else { fraction | bit(fraction_bits) },
        exponent: biased.max(1).wrapping_sub(all_ones / 2).wrapping_sub(fraction_bits as i32),
    }
    .to_f64()
}

fn encode_ieee(value: f64, exponent_bits: u32, fraction_bits: u32) -> Option<u128> {
    if let Some(parts) = Parts::of(value) {
        return parts.to_ieee(exponent_bits, fraction_bits);
    }
    let payload = move_payload(low(value.to_bits().into(), 52), 52, fraction_bits);
    let all_ones = low(u128::MAX, exponent_bits) as i32;
    Some(join(value.is_sign_negative(), all_ones, exponent_bits, payload, fraction_bits))
}

/// Rounds to `width` significant bits: the significand, and the power of two of its highest bit.
fn normalise(parts: Parts, width: u32) -> (u128, i32) {
    let power = parts.magnitude();
    let significand = parts.in_units(power.wrapping_add(1).wrapping_sub(width as i32));
    if significand == bit(width) { (significand >> 1, power.wrapping_add(1)) } else { (significand, power) }
}

/// As [`normalise`], for a two's complement mantissa: its normal range is (½, 1] when negative.
fn normalise_signed(parts: Parts, width: u32) -> (u128, i32) {
    let (significand, power) = normalise(parts, width);
    if parts.negative && significand.is_power_of_two() {
        (significand << 1, power.wrapping_sub(1))
    } else {
        (significand, power)
    }
}

fn encode_mil(value: f64, fraction_bits: u32) -> Option<(u128, u128)> {
    let parts = Parts::of(value)?;
    let (mut magnitude, power) = normalise_signed(parts, fraction_bits);
    let mut exponent = power.wrapping_add(1);
    if exponent < -128 {
        (magnitude, exponent) = (parts.in_units((-128i32).wrapping_sub(fraction_bits as i32)), -128);
    }
    if magnitude == 0 {
        return Some((0, 0));
    }
    let mantissa = if parts.negative { magnitude.wrapping_neg() } else { magnitude };
    let exponent = i8::try_from(exponent).ok()? as u8;
    Some((low(mantissa, fraction_bits.wrapping_add(1)), exponent.into()))
}

fn decode_dec(bits: u128, fraction_bits: u32) -> f64 {
    match fields(bits, 8, fraction_bits) {
        (false, 0, _) => 0.0,
        // The reserved operand, on which a VAX traps.
        (true, 0, _) => f64::NAN,
        (negative, biased, fraction) => Parts {
            negative,
            significand: fraction | bit(fraction_bits),
            exponent: biased.wrapping_sub(129).wrapping_sub(fraction_bits as i32),
        }
        .to_f64(),
    }
}

fn encode_dec(value: f64, fraction_bits: u32) -> Option<u128> {
    if value.is_nan() {
        return Some(join(true, 0, 8, 0, fraction_bits));
    }
    let parts = Parts::of(value)?;
    let (significand, power) = normalise(parts, fraction_bits.wrapping_add(1));
    match power.wrapping_add(129) {
        ..=0 => Some(0),
        biased @ 1..=255 => Some(join(parts.negative, biased, 8, significand, fraction_bits)),
        _ => None,
    }
}

fn decode_ibm(bits: u128, fraction_bits: u32) -> f64 {
    let (negative, biased, significand) = fields(bits, 7, fraction_bits);
    let exponent = biased.wrapping_sub(64).wrapping_mul(4).wrapping_sub(fraction_bits as i32);
    Parts { negative, significand, exponent }.to_f64()
}

fn encode_ibm(value: f64, fraction_bits: u32) -> Option<u128> {
    let parts = Parts::of(value)?;
    let mut hex_power = (parts.magnitude() >> 2).wrapping_add(1).max(-64);
    let mut fraction = parts.in_units(hex_power.wrapping_mul(4).wrapping_sub(fraction_bits as i32));
    if fraction == bit(fraction_bits) {
        (fraction, hex_power) = (fraction >> 4, hex_power.wrapping_add(1));
    }
    (hex_power < 64).then(|| join(parts.negative, hex_power.wrapping_add(64), 7, fraction, fraction_bits))
}

fn decode_ti(bits: u128, fraction_bits: u32) -> f64 {
    let exponent = bits.wrapping_shr(fraction_bits.wrapping_add(1)) as i8;
    if exponent == i8::MIN {
        return 0.0;
    }
    let integer: i64 = if bits & bit(fraction_bits) == 0 { 1 } else { -2 };
    let mantissa = integer.wrapping_shl(fraction_bits) | low(bits, fraction_bits) as i64;
    signed(mantissa, i32::from(exponent).wrapping_sub(fraction_bits as i32))
}

fn encode_ti(value: f64, fraction_bits: u32) -> Option<u128> {
    let parts = Parts::of(value)?;
    let mantissa_bits = fraction_bits.wrapping_add(1);
    let (magnitude, power) = normalise_signed(parts, mantissa_bits);
    if power < -127 {
        return Some(0x80u128.wrapping_shl(mantissa_bits));
    }
    let exponent = u128::from(i8::try_from(power).ok()? as u8).wrapping_shl(mantissa_bits);
    let fraction = if parts.negative { magnitude.wrapping_neg() } else { magnitude };
    Some(exponent | join(parts.negative, 0, 0, fraction, fraction_bits))
}
