//! The ways to send a field that a ground system has built in, where XTCE would need a custom algorithm.

use super::{Fault, Packed, Place, Reader, Unpacked, Writer, decoded, fitted, mask};
use crate::Bits;
use crate::time::Cuc;

impl<'a> Reader<'a> {
    #[inline]
    fn number(&mut self, bits: u32, place: Place) -> Unpacked<u64> {
        let start = self.position();
        self.skip(bits as usize, place)?;
        Ok(self.number_at(start, bits))
    }

    /// Bytes that follow their count, which has `tag` bits.
    #[inline]
    pub fn tagged_bytes(&mut self, tag: u32, place: Place) -> Unpacked<&'a [u8]> {
        let bits = usize::try_from(self.number(tag, place)?).ok().and_then(|len| len.checked_mul(8));
        self.aligned(place)?;
        self.bytes(bits.ok_or(Fault::bad_size(place))?, place)
    }

    /// All the bytes but those that the `after` bits at the end need.
    #[inline]
    pub fn rest_bytes(&mut self, after: usize, place: Place) -> Unpacked<&'a [u8]> {
        self.aligned(place)?;
        self.bytes(self.remaining().saturating_sub(after) & !7, place)
    }

    /// 1 if the next `bits` have all those of `mask` set, and otherwise 0.
    #[inline]
    pub fn masked(&mut self, bits: u32, mask: u64, place: Place) -> Unpacked<i64> {
        Ok((self.number(bits, place)? & mask == mask).into())
    }

    /// A CUC time after its P-field, as the nearest count of fractions that have `fine_bytes`.
    #[inline]
    pub fn cuc(&mut self, fine_bytes: u8, place: Place) -> Unpacked<i64> {
        let first = self.number(8, place)? as u8;
        let second = if first & 0x80 == 0 { 0 } else { self.number(8, place)? as u8 };
        let code = decoded(Cuc::unpack_preamble(&[first, second]).ok().map(|(code, _)| code), place)?;
        let seconds = self.number(u32::from(code.coarse_bytes()) << 3, place)?;
        // One more byte than is kept decides the rounding.
        let mut ticks = u128::from(seconds);
        for index in 0..=fine_bytes.min(7) {
            ticks =
                ticks << 8 | u128::from(if index < code.fine_bytes() { self.number(8, place)? } else { 0 });
        }
        self.skip(usize::from(code.fine_bytes().saturating_sub(fine_bytes.saturating_add(1))) << 3, place)?;
        decoded(i64::try_from(ticks.wrapping_add(0x80) >> 8).ok(), place)
    }
}

impl Writer<'_> {
    #[inline]
    pub fn tagged_bytes(&mut self, bytes: &[u8], tag: u32, place: Place) -> Packed<()> {
        let len = bytes.len() as u64;
        self.put_number(fitted((len <= mask(tag)).then_some(len), place)?, tag, place)?;
        self.rest_bytes(bytes, place)
    }

    #[inline]
    pub fn rest_bytes(&mut self, bytes: &[u8], place: Place) -> Packed<()> {
        self.aligned(place)?;
        self.put(Bits::from_bytes(bytes), place)
    }

    /// A P-field, and then a time of `bits`.
    #[inline]
    pub fn cuc(&mut self, preamble: &[u8], ticks: i64, bits: u32, place: Place) -> Packed<()> {
        let ticks = fitted(u64::try_from(ticks).ok().filter(|&ticks| ticks <= mask(bits)), place)?;
        self.put(Bits::from_bytes(preamble), place)?;
        self.put_number(ticks, bits, place)
    }
}
