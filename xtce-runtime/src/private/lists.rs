use super::{Fault, Packed, Place, Reader, Unpacked, Writer, at_most, repeated};
use crate::list::{ReadElement, ReadPlain, Wire};
use crate::{Element, List};

/// Elements that take no bits are not bounded by the input, so they have a bound of their own.
const MAX_EMPTY_ELEMENTS: u64 = 4096;

#[derive(Clone, Copy)]
pub struct ListShape {
    pub gap: usize,
    /// An element's bits, or 0 where they vary.
    pub size: usize,
    /// Whether any bits are a valid element, so that none needs to be read yet.
    pub always_valid: bool,
}

impl<'a> Reader<'a> {
    #[inline]
    pub fn list<T: Element, const N: usize>(
        &mut self,
        count: usize,
        shape: ListShape,
        outer: [Option<u64>; N],
        place: Place,
        read: ReadElement<T, N>,
    ) -> Unpacked<List<'a, T, N>> {
        let ListShape { gap, size, always_valid } = shape;
        let wire = Wire { bytes: self.input(), start: self.position(), gap, size, read, outer };
        if always_valid && size != 0 {
            self.skip(repeated(count, size, gap, place)?, place)?;
        } else {
            self.repeat(count, gap, place, |reader| read(reader, &outer).map(drop))?;
        }
        Ok(List::from_wire(count, wire))
    }

    /// A list that starts on a byte boundary, of elements of `size` bytes that cannot be invalid.
    #[inline]
    pub fn plain_list<T: Element, const N: usize>(
        &mut self,
        count: usize,
        size: usize,
        place: Place,
        read: ReadPlain<T>,
    ) -> Unpacked<List<'a, T, N>> {
        let bytes = self.bytes(repeated(count, size.wrapping_mul(8), 0, place)?, place)?;
        Ok(List::from_plain(count, bytes, size, read))
    }

    /// A list that leaves only `after` bits of the input, or runs to a terminator of `bits`, which is consumed.
    #[inline]
    pub fn open_list<T: Element>(
        &mut self,
        terminator: Option<(u64, u32)>,
        after: usize,
        size: usize,
        place: Place,
        read: ReadElement<T, 0>,
    ) -> Unpacked<List<'a, T>> {
        let wire = Wire { bytes: self.input(), start: self.position(), gap: 0, size, read, outer: [] };
        let mut count = 0usize;
        loop {
            match terminator {
                Some((value, bits)) if self.peek(0, bits) == Some(value) => {
                    break self.skip(bits as usize, place)?;
                }
                None if self.remaining().saturating_sub(after) < size.clamp(1, 8) => break,
                _ => {}
            }
            let start = self.position();
            read(self, &[])?;
            if self.position() <= start {
                return Err(Fault::bad_size(place).into());
            }
            count = count.wrapping_add(1);
        }
        Ok(List::from_wire(count, wire))
    }

    #[inline]
    pub fn repeat(
        &mut self,
        count: usize,
        gap: usize,
        place: Place,
        mut read: impl FnMut(&mut Self) -> Unpacked<()>,
    ) -> Unpacked<()> {
        for index in 0..count {
            if index != 0 {
                self.skip(gap, place)?;
            }
            let start = self.position();
            read(self)?;
            if self.position() <= start && gap == 0 {
                // The rest would be read from the same bits.
                at_most(count, MAX_EMPTY_ELEMENTS, place)?;
                break;
            }
        }
        Ok(())
    }
}

/// The element of `M` bytes at the front of a plain list.
#[inline]
pub fn plain<T, const M: usize>(bytes: &[u8], read: impl FnOnce(&[u8; M]) -> Unpacked<T>) -> Option<T> {
    read(bytes.first_chunk()?).ok()
}

impl Writer<'_> {
    /// A list that starts on a byte boundary, of elements of `M` bytes. The room is checked once.
    #[inline]
    pub fn plain_list<'a, T: Element<Borrowing<'a> = T> + Clone, const N: usize, const M: usize>(
        &mut self,
        list: &List<'a, T, N>,
        place: Place,
        write: impl Fn(T, &mut [u8; M]) -> Packed<()>,
    ) -> Packed<()> {
        let bits = repeated(list.len(), M.wrapping_mul(8), 0, place)?;
        let runs = self.bytes(bits, place)?.as_chunks_mut().0.iter_mut();
        if let Some(elements) = list.as_slice() {
            for (run, element) in runs.zip(elements) {
                write(element.clone(), run)?;
            }
        } else {
            for (run, element) in runs.zip(list) {
                write(element, run)?;
            }
        }
        Ok(())
    }
}

/// A list of `count` elements that need no input, for a `Default`.
pub fn filled<'a, T: Element, const N: usize>(count: usize, read: ReadElement<T, N>) -> List<'a, T, N> {
    List::from_wire(count, Wire { bytes: &[], start: 0, gap: 0, size: 0, read, outer: [None; N] })
}
