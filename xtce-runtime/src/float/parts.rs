//! A finite number as an integer times a power of two, which every format is read and written through.

/// `significand` × 2^`exponent`, negated if `negative`.
#[derive(Clone, Copy)]
pub(crate) struct Parts {
    pub(crate) negative: bool,
    pub(crate) significand: u128,
    pub(crate) exponent: i32,
}

pub(super) const fn low(bits: u128, width: u32) -> u128 {
    bits & !u128::MAX.wrapping_shl(width)
}

impl Parts {
    pub(crate) fn of(value: f64) -> Option<Self> {
        let bits = value.to_bits();
        let (biased, fraction) = ((bits >> 52 & 0x7ff) as i32, low(bits.into(), 52));
        value.is_finite().then_some(Self {
            negative: value.is_sign_negative(),
            significand: if biased == 0 { fraction } else { fraction | 1 << 52 },
            exponent: biased.max(1).wrapping_sub(1075),
        })
    }

    /// The power of two of the highest set bit.
    pub(super) fn magnitude(self) -> i32 {
        self.exponent.wrapping_add(127).wrapping_sub(self.significand.leading_zeros() as i32)
    }

    /// The magnitude in units of 2^`unit`, rounded to nearest with ties to even.
    pub(super) fn in_units(self, unit: i32) -> u128 {
        let dropped = unit.wrapping_sub(self.exponent);
        match dropped {
            ..=0 => self.significand.wrapping_shl(dropped.unsigned_abs()),
            128.. => 0,
            _ => {
                let kept = self.significand.wrapping_shr(dropped as u32);
                let rest = low(self.significand, dropped as u32);
                let half = 1u128.wrapping_shl((dropped as u32).wrapping_sub(1));
                kept.wrapping_add(u128::from(rest > half || (rest == half && kept & 1 == 1)))
            }
        }
    }

    /// The bits in an IEEE layout, or `None` past its largest finite number.
    pub(super) fn to_ieee(self, exponent_bits: u32, fraction_bits: u32) -> Option<u128> {
        let width = exponent_bits.wrapping_add(fraction_bits);
        let sign = u128::from(self.negative).wrapping_shl(width);
        if self.significand == 0 {
            return Some(sign);
        }
        let bias = low(u128::MAX, exponent_bits.wrapping_sub(1)) as i32;
        let power = self.magnitude().max(1i32.wrapping_sub(bias));
        // The hidden bit, and a carry out of rounding, both add into the exponent field.
        let exponent = (power.wrapping_add(bias).wrapping_sub(1) as u128).wrapping_shl(fraction_bits);
        let bits = exponent.wrapping_add(self.in_units(power.wrapping_sub(fraction_bits as i32)));
        (bits < low(u128::MAX, exponent_bits).wrapping_shl(fraction_bits)).then_some(sign | bits)
    }

    pub(crate) fn to_f64(self) -> f64 {
        let overflow = if self.negative { f64::NEG_INFINITY } else { f64::INFINITY };
        self.to_ieee(11, 52).map_or(overflow, |bits| f64::from_bits(bits as u64))
    }
}
