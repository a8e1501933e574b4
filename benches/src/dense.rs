//! 40 bit fields in 32 bytes.

use xtce_derive::{Pack, Unpack};

use crate::generated::plain::Dense;
use crate::hand::{Error, exactly, get, put};
use crate::suite::{Codec, Row, both_ways, noise, ours};

pub(crate) const SIZE: usize = 32;

/// The packet as words. Every offset and width is a constant, so each call leaves a shift and a mask.
pub(crate) type Words = [u64; SIZE / 8];

#[inline(always)]
pub(crate) fn extract(words: &Words, at: usize, bits: usize) -> u64 {
    let (word, end) = (at / 64, at % 64 + bits);
    let value = if end <= 64 {
        words[word] >> (64 - end)
    } else {
        words[word] << (end - 64) | words[word + 1] >> (128 - end)
    };
    value & ((1 << bits) - 1)
}

#[inline(always)]
pub(crate) fn insert(words: &mut Words, at: usize, bits: usize, value: u64) {
    let (word, end) = (at / 64, at % 64 + bits);
    if end <= 64 {
        words[word] |= value << (64 - end);
    } else {
        words[word] |= value >> (end - 64);
        words[word + 1] |= value << (128 - end);
    }
}

macro_rules! codecs {
    ($($name:ident: $ty:ty = $at:literal + $bits:literal $text:literal,)*) => {
        #[derive(Debug)]
        struct Hand {
            $($name: $ty,)*
        }

        fn unpack(bytes: &[u8]) -> Result<Hand, Error> {
            let bytes = exactly::<SIZE>(bytes)?;
            let words = [0, 8, 16, 24].map(|at| u64::from_be_bytes(get(bytes, at)));
            Ok(Hand { $($name: extract(&words, $at, $bits) as $ty,)* })
        }

        fn pack(packet: &Hand, out: &mut [u8]) -> Result<usize, Error> {
            let out = out.first_chunk_mut::<SIZE>().ok_or(Error::Size)?;
            let mut words = Words::default();
            $(
                if packet.$name >> $bits != 0 {
                    return Err(Error::Range);
                }
                insert(&mut words, $at, $bits, packet.$name.into());
                // Storing each word as soon as it is full frees the registers.
                if ($at + $bits) / 64 > $at / 64 {
                    put(out, $at / 64 * 8, words[$at / 64].to_be_bytes());
                }
            )*
            Ok(SIZE)
        }

        #[derive(Debug, Pack, Unpack)]
        struct Derived {
            $(#[xtce(bits = $bits)] $name: $ty,)*
        }
    };
}
dense_fields!(codecs);

pub(crate) fn sample() -> &'static [u8] {
    noise(SIZE).leak()
}

pub(crate) fn rows() -> impl Iterator<Item = Row> {
    let generated = ours::<Dense>();
    let by_hand = both_ways("dense / hand", Some(1.05), sample(), &generated, &Codec { unpack, pack });
    by_hand.into_iter().chain(both_ways(
        "dense, derived / generated",
        Some(1.0),
        sample(),
        &ours::<Derived>(),
        &generated,
    ))
}
