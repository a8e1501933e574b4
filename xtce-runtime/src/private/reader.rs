use super::cursor::cursor_methods;
use super::{Covered, Cursor, Fault, Place, Unpacked, Unpacking, decoded, load_bits, require, shifted};
use crate::{Bits, UnpackError};

/// The input, and a position in it that is never past its end.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    bytes: &'a [u8],
    cursor: Cursor,
    /// The bytes from the position's on. Where a layout is whole bytes, the optimiser keeps only this.
    ahead: &'a [u8],
    checks: bool,
    /// A length that is wrong will be forgiven.
    is_lenient: bool,
}

impl<'a> Reader<'a> {
    #[inline]
    pub const fn new(bytes: &'a [u8]) -> Self {
        // Bit positions must fit a usize. Only a 32-bit target with 512 MiB of input gets here.
        let bytes = match bytes.split_at_checked(usize::MAX / 8) {
            Some((addressable, _)) if usize::BITS < 64 => addressable,
            _ => bytes,
        };
        Self { bytes, cursor: Cursor::at(0), ahead: bytes, checks: true, is_lenient: false }
    }

    /// A reader for input that has been checked already.
    #[inline]
    pub(crate) fn resume(bytes: &'a [u8], position: usize) -> Self {
        let ahead = bytes.get(position / 8..).unwrap_or_default();
        Self { bytes, cursor: Cursor::at(position), ahead, checks: false, is_lenient: false }
    }

    #[inline]
    pub(crate) const fn checking(self, checks: bool) -> Self {
        Self { checks, ..self }
    }

    #[inline]
    pub(crate) const fn lenient(self) -> Self {
        Self { is_lenient: true, ..self }
    }

    #[inline]
    pub(crate) const fn is_lenient(&self) -> bool {
        self.is_lenient
    }

    /// This reader, as strict as another.
    #[inline]
    pub(crate) const fn like(self, other: &Self) -> Self {
        Self { checks: other.checks, is_lenient: other.is_lenient, ..self }
    }

    /// A copy whose input has only `len` bytes, which must take in the position.
    #[inline]
    pub(crate) fn cut_at(&self, len: usize) -> Self {
        let mut cut = Self { bytes: self.bytes.get(..len).unwrap_or(self.bytes), ..*self };
        cut.look_ahead();
        cut
    }

    cursor_methods!();

    #[inline]
    pub fn leave(&mut self, frame: super::Frame) {
        let has_sought = !self.cursor.is_at_end();
        self.cursor.leave(frame);
        if has_sought {
            self.look_ahead();
        }
    }

    /// Whether lengths and check values are to be verified.
    #[inline]
    pub const fn checks(&self) -> bool {
        self.checks
    }

    #[inline]
    pub(crate) const fn input(&self) -> &'a [u8] {
        self.bytes
    }

    /// The input's length in bits.
    #[inline]
    pub const fn end(&self) -> usize {
        self.bytes.len().wrapping_mul(8)
    }

    #[inline]
    pub const fn remaining(&self) -> usize {
        self.end().saturating_sub(self.position())
    }

    #[inline]
    pub(crate) fn rest(&self) -> &'a [u8] {
        if self.cursor.is_at_end() && self.position() % 8 == 0 {
            return self.ahead;
        }
        self.bytes.get(self.extent().div_ceil(8)..).unwrap_or_default()
    }

    /// Must follow each move of the cursor.
    #[inline]
    fn look_ahead(&mut self) {
        self.ahead = self.bytes.get(self.position() / 8..).unwrap_or_default();
    }

    /// Moves on by bits that are known to be there. `rest` is what follows the bytes that they touch.
    #[inline]
    fn advance(&mut self, bits: usize, rest: Option<&'a [u8]>) {
        self.cursor.advance(bits);
        match rest {
            Some(rest) if bits % 8 == 0 => self.ahead = rest,
            _ => self.look_ahead(),
        }
    }

    #[inline]
    pub(crate) fn truncated(&self, more_bits: usize, place: Place) -> UnpackError {
        let needed = self.position().saturating_add(more_bits).div_ceil(8);
        UnpackError::new(place, Unpacking::Truncated { needed, available: self.bytes.len() })
    }

    #[inline]
    pub fn has(&self, bits: usize, place: Place) -> Unpacked<()> {
        require(bits <= self.end().wrapping_sub(self.position()), || self.truncated(bits, place))
    }

    #[inline]
    pub fn aligned(&self, place: Place) -> Unpacked<()> {
        require(self.position() % 8 == 0, || UnpackError::new(place, Unpacking::Misaligned))
    }

    #[inline]
    pub fn skip(&mut self, bits: usize, place: Place) -> Unpacked<()> {
        self.has(bits, place)?;
        self.advance(bits, None);
        Ok(())
    }

    #[inline]
    pub fn seek(&mut self, position: usize, place: Place) -> Unpacked<()> {
        self.has(position.saturating_sub(self.position()), place)?;
        self.cursor.seek(position, place)?;
        self.look_ahead();
        Ok(())
    }

    /// Checks that a container that ends at `end` has room for `tail` bits after its other entries.
    #[inline]
    pub fn leaves_room(&self, end: usize, tail: usize, place: Place) -> Unpacked<()> {
        let needed = self.extent().saturating_add(tail);
        self.has(needed.max(end).saturating_sub(self.position()), place)?;
        require(needed <= end, || Fault::bad_size(place).into())
    }

    /// The bits at `offset` from here, if the input has them.
    #[inline]
    pub fn peek(&self, offset: usize, bits: u32) -> Option<u64> {
        (offset.checked_add(bits as usize)? <= self.end().wrapping_sub(self.position()))
            .then(|| load_bits(self.bytes, self.position().wrapping_add(offset), bits))
    }

    /// The next 64 bits. Those past the end are zero.
    #[inline]
    pub fn head(&self) -> u64 {
        match (self.position() % 8, self.ahead.first_chunk()) {
            (0, Some(bytes)) => u64::from_be_bytes(*bytes),
            _ => load_bits(self.bytes, self.position(), 64),
        }
    }

    /// The next `bits`, which start on a byte boundary and touch `N` bytes.
    #[inline]
    pub fn run<const N: usize>(&mut self, bits: usize, place: Place) -> Unpacked<&'a [u8; N]> {
        let (run, rest) = self.ahead.split_first_chunk().ok_or_else(|| self.truncated(bits, place))?;
        self.advance(bits, Some(rest));
        Ok(run)
    }

    /// The next `bits`, from anywhere, moved to a byte boundary.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shifted<const N: usize>(&mut self, bits: usize, place: Place) -> Unpacked<[u8; N]> {
        let start = self.position();
        if (start | bits) % 8 == 0 {
            return self.run(bits, place).copied();
        }
        self.skip(bits, place)?;
        Ok(shifted(self.bytes, start, bits))
    }

    #[inline]
    pub fn byte_array<const N: usize>(&mut self, place: Place) -> Unpacked<[u8; N]> {
        self.shifted(N.saturating_mul(8), place)
    }

    /// The next `bits`, which are whole bytes on a byte boundary.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bytes(&mut self, bits: usize, place: Place) -> Unpacked<&'a [u8]> {
        let (bytes, rest) =
            self.ahead.split_at_checked(bits / 8).ok_or_else(|| self.truncated(bits, place))?;
        self.advance(bits, Some(rest));
        Ok(bytes)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bits(&mut self, len: usize, place: Place) -> Unpacked<Bits<'a>> {
        if (self.position() | len) % 8 == 0 {
            return self.bytes(len, place).map(Bits::from_bytes);
        }
        let bits = Bits::new(self.bytes, self.position(), len).ok_or_else(|| self.truncated(len, place))?;
        self.advance(len, None);
        Ok(bits)
    }

    /// Reads a field with a user's function, which returns the value and the bytes that it took.
    #[inline]
    pub fn custom<T>(
        &mut self,
        size: Option<usize>,
        place: Place,
        decode: impl FnOnce(&'a [u8]) -> Option<(T, usize)>,
    ) -> Unpacked<T> {
        self.aligned(place)?;
        let input = match size {
            Some(bits) => self.bytes(bits, place)?,
            None => self.ahead,
        };
        let (value, used) = decoded(decode(input), place)?;
        if size.is_none() {
            self.skip(used.saturating_mul(8), place)?;
        }
        Ok(value)
    }

    /// The bits at a position that has been read already.
    #[inline]
    pub fn number_at(&self, position: usize, bits: u32) -> u64 {
        load_bits(self.bytes, position, bits)
    }

    #[inline]
    pub fn covered(&self, range: core::ops::Range<usize>, field: usize, bits: usize) -> Covered<'a> {
        Covered::new(self.bytes, range, field..field.wrapping_add(bits))
    }
}
