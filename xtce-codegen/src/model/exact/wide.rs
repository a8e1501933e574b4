//! Integers of more than 64 bits, whose fields hold the bytes that are sent.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::Exact;
use crate::model::IntegerEncoding;

/// Wider integers take only hexadecimal digits, like any binary data.
const MOST_BITS: u64 = 4096;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct WideInteger {
    pub(crate) encoding: IntegerEncoding,
    pub(crate) is_little_endian: bool,
}

impl WideInteger {
    /// Whether its bytes sort as its values do.
    pub(crate) fn sorts_as_bytes(&self) -> bool {
        !self.is_little_endian
            && matches!(
                self.encoding,
                IntegerEncoding::Unsigned | IntegerEncoding::Bcd | IntegerEncoding::PackedBcd
            )
    }

    /// The `bits` that are sent for a value, from the front of the first byte. `None` if it does not fit.
    pub(crate) fn bytes(&self, value: &Exact, bits: u64) -> Option<Vec<u8>> {
        if !value.0.is_integer() || bits > MOST_BITS || (self.is_little_endian && bits % 8 != 0) {
            return None;
        }
        let pattern = self.pattern(value.0.numer(), bits)?;
        if pattern.is_negative() || pattern.bits() > bits {
            return None;
        }
        let len = bits.div_ceil(8);
        let (_, mut bytes) = (pattern << (len * 8 - bits)).to_bytes_le();
        bytes.resize(len as usize, 0);
        if !self.is_little_endian {
            bytes.reverse();
        }
        Some(bytes)
    }

    /// The bits, as an unsigned number.
    fn pattern(&self, value: &BigInt, bits: u64) -> Option<BigInt> {
        let half = BigInt::one() << (bits - 1);
        let digits = |width: u32| {
            value
                .magnitude()
                .to_radix_be(10)
                .into_iter()
                .fold(BigInt::ZERO, |sum, digit| (sum << width) + digit)
        };
        match self.encoding {
            IntegerEncoding::Unsigned => Some(value.clone()),
            IntegerEncoding::Bcd | IntegerEncoding::PackedBcd | IntegerEncoding::SignedBcd => {
                (!value.is_negative()).then(|| digits(self.encoding.digit_bits()))
            }
            _ if !value.is_negative() => (*value < half).then(|| value.clone()),
            IntegerEncoding::TwosComplement => (value.abs() <= half).then(|| &half * 2 + value),
            IntegerEncoding::OnesComplement => (value.abs() < half).then(|| &half * 2 - 1 + value),
            IntegerEncoding::SignMagnitude => (value.abs() < half).then(|| &half - value),
        }
    }
}
