use super::coverage::Covered;
use crate::__private::mask;

/// A checksum. In a packet, Fletcher-16 and Adler-32 skip their own field; the others take it as zero.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Checksum {
    /// The sum of the bytes, modulo 2^`bits`.
    ByteSum {
        /// The width of the result, up to 64.
        bits: u32,
    },
    /// The sum of big-endian words, the last filled with zeros, modulo the word.
    WordSum {
        /// The bytes in a word, from 1 to 8.
        bytes: u32,
    },
    /// The XOR of `seed` and big-endian words, the last filled with zeros.
    Xor {
        /// The bytes in a word, from 1 to 8.
        bytes: u32,
        /// The value to start from.
        seed: u64,
    },
    /// Fletcher-16: the sum of sums, then the sum, each modulo 255.
    Fletcher16,
    /// Adler-32.
    Adler32,
    /// The bit that makes the number of ones even.
    EvenParity,
    /// The bit that makes the number of ones odd.
    OddParity,
}

impl Checksum {
    /// The checksum of `bytes`.
    #[must_use]
    pub fn checksum(self, bytes: &[u8]) -> u64 {
        self.over(Covered::whole(bytes))
    }

    /// The bits of the result.
    #[inline]
    #[must_use]
    pub const fn width(self) -> u32 {
        match self {
            Self::ByteSum { bits } => bits,
            Self::WordSum { bytes } | Self::Xor { bytes, .. } => bytes.saturating_mul(8),
            Self::Fletcher16 => 16,
            Self::Adler32 => 32,
            Self::EvenParity | Self::OddParity => 1,
        }
    }

    #[doc(hidden)]
    #[inline]
    pub fn over(self, covered: Covered<'_>) -> u64 {
        let mut state = match self {
            Self::Xor { seed, .. } => (seed, 0),
            Self::Adler32 | Self::OddParity => (1, 0),
            _ => (0, 0),
        };
        // Zeros would change a sum of sums.
        let zeros = if matches!(self, Self::Fletcher16 | Self::Adler32) { 0 } else { covered.own };
        match covered.slices() {
            Some((before, after)) if zeros % 8 == 0 => {
                state = before.iter().fold(state, |state, &byte| self.add(state, byte));
                state = (0..zeros / 8).fold(state, |state, _| self.add(state, 0));
                state = after.iter().fold(state, |state, &byte| self.add(state, byte));
            }
            _ => covered.regroup(zeros, &mut |byte, _| state = self.add(state, byte)),
        }
        let (sum, second) = state;
        match self {
            Self::Fletcher16 => second << 8 | sum,
            Self::Adler32 => second << 16 | sum,
            Self::EvenParity | Self::OddParity => (sum.count_ones() & 1).into(),
            _ => sum & mask(self.width()),
        }
    }

    /// The state is the sum, and either the sum of sums or the bytes left in the current word.
    #[inline]
    fn add(self, (sum, second): (u64, u64), byte: u8) -> (u64, u64) {
        let byte = u64::from(byte);
        let in_word = |bytes: u32| {
            let left = if second == 0 { bytes.into() } else { second }.wrapping_sub(1);
            (byte.wrapping_shl((left as u32).wrapping_mul(8)), left)
        };
        let running = |modulus: u64| {
            let reduce = |value: u64| value.checked_sub(modulus).unwrap_or(value);
            let sum = reduce(sum.wrapping_add(byte));
            (sum, reduce(second.wrapping_add(sum)))
        };
        match self {
            Self::ByteSum { .. } => (sum.wrapping_add(byte), 0),
            Self::Xor { bytes: 1, .. } | Self::EvenParity | Self::OddParity => (sum ^ byte, 0),
            Self::WordSum { bytes } => (sum.wrapping_add(in_word(bytes).0), in_word(bytes).1),
            Self::Xor { bytes, .. } => (sum ^ in_word(bytes).0, in_word(bytes).1),
            Self::Fletcher16 => running(255),
            Self::Adler32 => running(65521),
        }
    }
}
