use super::StreamError;
use crate::__private::{put_bits, store_bits, zero};
use crate::Segment;

/// Joins the segments of one parameter, container or stream. Generated code has a function in
/// `segments` that makes each; `N` is the bytes that it needs.
///
/// Segments that have an order may come in any sequence. Those without follow each other in time.
#[derive(Debug, Clone)]
pub struct Joiner<const N: usize> {
    of: &'static str,
    bit_len: usize,
    /// The order of the first part, and the bit at which each starts. Empty if they have no order.
    first_order: u32,
    starts: &'static [usize],
    /// The order of the segment that is sent first, if the user knows it.
    opening: Option<u32>,
    held_bits: usize,
    /// The whole, and then a byte for each part that says whether it has come.
    buffer: [u8; N],
}

impl<const N: usize> Joiner<N> {
    #[doc(hidden)]
    #[must_use]
    pub const fn new(of: &'static str, bit_len: usize, first_order: u32, starts: &'static [usize]) -> Self {
        Self { of, bit_len, first_order, starts, opening: None, held_bits: 0, buffer: [0; N] }
    }

    /// Says which of the ordered segments is sent first, as the database cannot. Without that, input
    /// that starts in the middle of a value has the end of each value joined to the start of the next.
    #[must_use]
    pub const fn starting_with(self, order: u32) -> Self {
        Self { opening: Some(order), ..self }
    }

    /// The bits of the whole.
    #[must_use]
    pub const fn bit_len(&self) -> usize {
        self.bit_len
    }

    /// Takes a segment, and gives the whole if that completes it, with zeros to fill a last byte.
    /// A segment of anything else is ignored.
    ///
    /// # Errors
    /// If the segment shows that another was lost: it has come already, is not the one that
    /// [`starting_with`](Self::starting_with) awaits, or would make the whole too long. What was
    /// held is dropped, and the segment starts the next value if it can.
    pub fn push(&mut self, segment: Segment<'_>) -> Result<Option<&[u8]>, StreamError> {
        if segment.of != self.of {
            return Ok(None);
        }
        let (of, len) = (self.of, segment.bits.bit_len());
        let (start, seen) = self.place(segment.order, len).ok_or(StreamError::UnknownSegment { of })?;
        let is_opening = self.opening.zip(segment.order).map(|(opening, order)| opening == order);
        let is_repeated = seen.and_then(|seen| self.buffer.get(seen)) == Some(&1);
        let is_too_long = start.saturating_add(len) > self.bit_len;
        if is_too_long || (is_opening == Some(false) && (self.held_bits == 0 || is_repeated)) {
            self.reset();
            return Err(StreamError::SegmentMissing { of });
        }
        if is_repeated {
            self.reset();
        }
        put_bits(&mut self.buffer, start, segment.bits);
        seen.and_then(|seen| self.buffer.get_mut(seen)).into_iter().for_each(|seen| *seen = 1);
        self.held_bits = self.held_bits.saturating_add(len);
        if is_repeated {
            return Err(StreamError::SegmentMissing { of });
        }
        if self.held_bits < self.bit_len {
            return Ok(None);
        }
        self.reset();
        store_bits(&mut self.buffer, self.bit_len, (self.bit_len.wrapping_neg() % 8) as u32, 0);
        Ok(self.buffer.get(..self.bit_len.div_ceil(8)))
    }

    /// Drops what is held. Call it where a counter or a lost lock shows that a frame is missing.
    pub fn reset(&mut self) {
        self.held_bits = 0;
        zero(&mut self.buffer, self.bit_len.div_ceil(8), self.starts.len());
    }

    /// The bit at which a segment starts, and the byte that says whether it has come.
    fn place(&self, order: Option<u32>, len: usize) -> Option<(usize, Option<usize>)> {
        let Some(order) = order else { return self.starts.is_empty().then_some((self.held_bits, None)) };
        let part = order.checked_sub(self.first_order)? as usize;
        let start = *self.starts.get(part)?;
        let end = self.starts.get(part.saturating_add(1)).copied().unwrap_or(self.bit_len);
        (end.checked_sub(start)? == len)
            .then_some((start, Some(self.bit_len.div_ceil(8).saturating_add(part))))
    }
}
