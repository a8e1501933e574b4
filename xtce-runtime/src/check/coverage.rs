use core::ops::Range;

use crate::Bits;

/// The bits that a check covers: those before its own field, and those after.
#[derive(Debug, Clone, Copy)]
#[doc(hidden)]
pub struct Covered<'a> {
    pub(crate) before: Bits<'a>,
    /// The bits of the check's own field that lie in the covered range.
    pub(crate) own: usize,
    pub(crate) after: Bits<'a>,
}

#[doc(hidden)]
impl<'a> Covered<'a> {
    /// The bits `range` of `bytes`, around the check's `field`.
    #[inline]
    pub fn new(bytes: &'a [u8], range: Range<usize>, field: Range<usize>) -> Self {
        let within = |position: usize| position.min(range.end).max(range.start);
        let (hole_start, hole_end) = (within(field.start), within(field.end));
        let part =
            |from: usize, to: usize| Bits::new(bytes, from, to.saturating_sub(from)).unwrap_or_default();
        Self {
            before: part(range.start, hole_start),
            own: hole_end.saturating_sub(hole_start),
            after: part(hole_end, range.end),
        }
    }

    pub(crate) fn whole(bytes: &'a [u8]) -> Self {
        Self { before: Bits::from_bytes(bytes), own: 0, after: Bits::default() }
    }

    /// The covered bytes before and after the field, if both are whole.
    #[inline]
    pub fn slices(&self) -> Option<(&'a [u8], &'a [u8])> {
        let whole = |bits: Bits<'a>| if bits.is_empty() { Some(&[][..]) } else { bits.as_bytes() };
        whole(self.before).zip(whole(self.after))
    }

    /// Hands `sink` the bits eight at a time, with `zeros` zero bits for the field. Each comes with
    /// the number of its bits that count, from the left; only the last can have fewer than eight.
    pub(crate) fn regroup(&self, zeros: usize, sink: &mut dyn FnMut(u8, u32)) {
        let (mut byte, mut filled) = (0u8, 0u32);
        let mut push = |bit: u64| {
            byte |= ((bit as u8) << 7).wrapping_shr(filled);
            filled = filled.wrapping_add(1);
            if filled == 8 {
                sink(byte, 8);
                (byte, filled) = (0, 0);
            }
        };
        (0..self.before.bit_len()).for_each(|at| push(self.before.load(at, 1)));
        (0..zeros).for_each(|_| push(0));
        (0..self.after.bit_len()).for_each(|at| push(self.after.load(at, 1)));
        if filled > 0 {
            sink(byte, filled);
        }
    }
}
