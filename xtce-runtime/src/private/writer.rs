use super::cursor::cursor_methods;
use super::{
    Covered, Cursor, Fault, Packed, Packing, Place, Run, bytewise, fitted, front, load_bits_low, put_bits,
    put_bits_low, require, store_bits, store_bits_low,
};
use crate::{Bits, PackError};

/// A buffer of exactly the packet's size, and a position in it.
pub struct Writer<'o> {
    bytes: &'o mut [u8],
    cursor: Cursor,
    pass: Pass,
}

/// Where entries may overlap, a second pass compares instead of writing.
#[derive(Clone, Copy, PartialEq)]
enum Pass {
    Only,
    First,
    Second,
}

impl<'o> Writer<'o> {
    #[inline]
    pub(crate) fn new(bytes: &'o mut [u8]) -> Self {
        Self::at(bytes, 0)
    }

    #[inline]
    pub fn at(bytes: &'o mut [u8], position: usize) -> Self {
        Self { bytes, cursor: Cursor::at(position), pass: Pass::Only }
    }

    cursor_methods!();

    #[inline]
    pub fn leave(&mut self, frame: super::Frame) {
        self.cursor.leave(frame);
    }

    #[inline]
    pub(crate) fn writes_in_place(&self) -> bool {
        self.position() % 8 == 0 && self.pass != Pass::Second
    }

    #[inline]
    pub fn aligned(&self, place: Place) -> Packed<()> {
        require(self.position() % 8 == 0, || PackError::new(place, Packing::Misaligned))
    }

    /// Moves on over `bits`, and returns where they start.
    #[inline]
    fn take(&mut self, bits: usize, place: Place) -> Packed<usize> {
        let start = self.position();
        self.cursor.skip(bits, place)?;
        require(self.position().div_ceil(8) <= self.bytes.len(), || Fault::bad_size(place))?;
        Ok(start)
    }

    #[inline]
    pub fn seek(&mut self, position: usize, place: Place) -> Packed<()> {
        Ok(self.cursor.seek(position, place)?)
    }

    /// Leaves `bits` as they are.
    #[inline]
    pub fn skip(&mut self, bits: usize, place: Place) -> Packed<()> {
        self.take(bits, place).map(drop)
    }

    /// The bytes for the next `bits`, which start on a byte boundary.
    #[inline]
    pub fn run<R: Run>(&mut self, bits: usize, place: Place) -> Packed<&mut R> {
        let start = self.position() / 8;
        self.cursor.advance(bits);
        Ok(self.bytes.get_mut(start..).and_then(R::front).ok_or(Fault::bad_size(place))?)
    }

    /// The next `bits`, which are whole bytes on a byte boundary.
    #[inline]
    pub(crate) fn bytes(&mut self, bits: usize, place: Place) -> Packed<&mut [u8]> {
        let start = self.position() / 8;
        self.cursor.advance(bits);
        Ok(self
            .bytes
            .get_mut(start..)
            .and_then(|rest| rest.get_mut(..bits / 8))
            .ok_or(Fault::bad_size(place))?)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put_run(&mut self, run: &[u8], bits: usize, place: Place) -> Packed<()> {
        self.put(front(run, bits), place)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put(&mut self, bits: Bits<'_>, place: Place) -> Packed<()> {
        if let Some(from) = bits.as_bytes().filter(|_| self.writes_in_place()) {
            super::copy(self.bytes(bits.bit_len(), place)?, from);
            return Ok(());
        }
        self.apart(|writer| writer.put_anywhere(bits, place))
    }

    /// Lends out a copy of this writer, and then goes on from where that stopped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn apart(&mut self, write: impl FnOnce(&mut Writer<'_>) -> Packed<()>) -> Packed<()> {
        let mut copy = Writer { bytes: self.bytes, ..*self };
        write(&mut copy)?;
        self.cursor.advance(copy.position().wrapping_sub(self.cursor.position()));
        Ok(())
    }

    #[inline(never)]
    fn put_anywhere(&mut self, bits: Bits<'_>, place: Place) -> Packed<()> {
        let start = self.take(bits.bit_len(), place)?;
        if self.pass == Pass::Second {
            let same = Bits::new(self.bytes, start, bits.bit_len()) == Some(bits);
            return require(same, || PackError::new(place, Packing::Overlap));
        }
        self.clear_last_byte(start);
        put_bits(self.bytes, start, bits);
        Ok(())
    }

    /// The first `bits` of a run whose fields fill each byte from its low end.
    #[inline]
    pub fn put_run_low(&mut self, run: &[u8], bits: usize, place: Place) -> Packed<()> {
        let start = self.take(bits, place)?;
        if self.pass == Pass::Second {
            let same = bytewise(bits).all(|(at, width)| {
                load_bits_low(self.bytes, start.wrapping_add(at), width) == load_bits_low(run, at, width)
            });
            return require(same, || PackError::new(place, Packing::Overlap));
        }
        self.clear_last_byte(start);
        put_bits_low(self.bytes, start, run, bits);
        Ok(())
    }

    /// Zeroes the byte that a write from `start` newly ends in, since what follows may fill it from either end.
    #[inline]
    fn clear_last_byte(&mut self, start: usize) {
        let end = self.position();
        if self.pass == Pass::Only && end % 8 != 0 && start <= end & !7 {
            super::zero(self.bytes, end / 8, 1);
        }
    }

    #[inline]
    pub fn put_number(&mut self, value: u64, bits: u32, place: Place) -> Packed<()> {
        self.put_run(&value.wrapping_shl(64u32.wrapping_sub(bits)).to_be_bytes(), bits as usize, place)
    }

    /// A truth value that stands for the bits of `mask`, in a field of `bits` that other entries may share.
    #[inline]
    pub fn masked(&mut self, is_set: bool, bits: u32, mask: u64, place: Place) -> Packed<()> {
        if self.pass == Pass::Only {
            return self.put_number(if is_set { mask } else { 0 }, bits, place);
        }
        let start = self.take(bits as usize, place)?;
        let found = super::load_bits(self.bytes, start, bits);
        if (found & mask == mask) != is_set {
            require(self.pass == Pass::First, || PackError::new(place, Packing::Overlap))?;
            store_bits(self.bytes, start, bits, if is_set { found | mask } else { found & !mask });
        }
        Ok(())
    }

    /// Whether the bits written since `start` begin with `value`.
    #[inline]
    pub fn starts_with(&self, start: usize, value: u64, bits: u32) -> bool {
        super::load_bits(self.bytes, start, bits) == value
    }

    #[inline]
    pub fn zeros(&mut self, mut bits: usize, place: Place) -> Packed<()> {
        if self.pass == Pass::Only && self.position() % 8 != 0 {
            // The rest of this byte is zero already.
            let rest = bits.min(self.position().wrapping_neg() % 8);
            self.skip(rest, place)?;
            bits = bits.wrapping_sub(rest);
        }
        if bits % 8 == 0 && self.writes_in_place() {
            let start = self.take(bits, place)?;
            super::zero(self.bytes, start / 8, bits / 8);
            return Ok(());
        }
        (0..bits / 8).try_for_each(|_| self.put_run(&[0], 8, place))?;
        self.put_run(&[0], bits % 8, place)
    }

    /// Writes `bits` of entries that leave gaps or overlap: the idle pattern, then the entries, and
    /// then the entries again, to see that none has been changed by another.
    pub fn scatter(
        &mut self,
        bits: usize,
        idle: &[u8],
        place: Place,
        encode: &dyn Fn(&mut Self) -> Packed<()>,
    ) -> Packed<()> {
        let (start, outer) = (self.cursor, self.pass);
        if outer != Pass::Second {
            let mut left = bits;
            for &byte in idle.iter().cycle() {
                let Some(width @ 1..) = Some(left.min(8)) else { break };
                self.put_run(&[byte], width, place)?;
                left = left.wrapping_sub(width);
            }
            (self.cursor, self.pass) = (start, Pass::First);
            encode(self)?;
            self.cursor = start;
        }
        self.pass = Pass::Second;
        encode(self)?;
        self.pass = outer;
        Ok(())
    }

    /// Writes a field with a user's function, which returns the bytes that it needs.
    #[inline]
    pub fn custom(
        &mut self,
        size: Option<usize>,
        place: Place,
        encode: impl Fn(&mut [u8]) -> Option<usize>,
    ) -> Packed<()> {
        self.aligned(place)?;
        let needed = fitted(encode(&mut []), place)?.saturating_mul(8);
        let bits = fitted(Some(size.unwrap_or(needed)).filter(|&bits| bits >= needed), place)?;
        let start = self.take(bits, place)? / 8;
        if self.pass != Pass::Second {
            super::zero(self.bytes, start, bits / 8);
            let out = self.bytes.get_mut(start..).and_then(|rest| rest.get_mut(..bits / 8));
            fitted(out.and_then(encode), place)?;
        }
        Ok(())
    }

    #[inline]
    pub fn covered(&self, range: core::ops::Range<usize>, field: usize, bits: usize) -> Covered<'_> {
        Covered::new(self.bytes, range, field..field.wrapping_add(bits))
    }

    /// Puts a check value in its place, once all that it covers is written.
    #[inline]
    pub fn patch(&mut self, start: usize, bits: u32, value: u64) {
        // The second pass expects the zeros that the first one wrote.
        if self.pass != Pass::First {
            store_bits(self.bytes, start, bits, value);
        }
    }

    /// The same for a field that fills each byte from its low end.
    #[inline]
    pub fn patch_low(&mut self, start: usize, bits: u32, value: u64) {
        if self.pass != Pass::First {
            store_bits_low(self.bytes, start, bits, value);
        }
    }
}
