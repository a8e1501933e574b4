use super::{
    Cursor, Decode, Encode, Fault, Packed, Place, Reader, Shape, Unpacked, Writer, at_most, repeated,
};
use crate::list::{ReadElement, Wire};
use crate::{Element, List};

/// Elements that take no bits are not bounded by the input, so they have a bound of their own.
pub(super) const MAX_EMPTY_ELEMENTS: u64 = 4096;

#[derive(Clone, Copy)]
pub struct ListShape {
    pub gap: usize,
    /// An element's bits, or 0 where they vary.
    pub size: usize,
    /// Whether any bits are a valid element, so that none needs to be read yet.
    pub always_valid: bool,
    pub form: Form,
}

/// How a list's elements are sent.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// End to end, as their type would read them by itself.
    Plain,
    /// The same, for little-endian numbers.
    Swapped,
    Other,
}

/// The [`Element::BYTES`] of a type with a codec.
pub const fn plain_bytes<T: Shape>() -> usize {
    match T::BITS {
        Some(bits) if bits % 8 == 0 => bits / 8,
        _ => 0,
    }
}

/// Its [`Element::from_plain`].
#[inline]
pub fn plain<'a, T: Decode<'a>>(bytes: &'a [u8]) -> Option<T> {
    T::decode_checked(bytes).ok()
}

impl<'a> Reader<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn list<T: Element, const N: usize>(
        &mut self,
        count: usize,
        shape: ListShape,
        outer: [Option<u64>; N],
        place: Place,
        read: ReadElement<T, N>,
    ) -> Unpacked<List<'a, T, N>> {
        let agrees = T::BYTES != 0 && (shape.size == 0 || shape.size == T::BYTES.wrapping_mul(8));
        if shape.form == Form::Other || !agrees || self.position() % 8 != 0 {
            return self.general_list(count, shape, outer, place, read);
        }
        let bytes = self.bytes(repeated(count, T::BYTES.wrapping_mul(8), 0, place)?, place)?;
        // Where the generator could not see that nothing can fail, the optimiser drops this loop.
        let mut unchecked = if shape.always_valid { &[] } else { bytes };
        while let Some((element, rest)) = unchecked.split_at_checked(T::BYTES) {
            read(&mut Reader::new(element).checking(self.checks()), &outer)?;
            unchecked = rest;
        }
        Ok(List::from_plain(count, bytes, shape.form == Form::Swapped))
    }

    #[inline]
    fn general_list<T: Element, const N: usize>(
        &mut self,
        count: usize,
        ListShape { gap, size, always_valid, .. }: ListShape,
        outer: [Option<u64>; N],
        place: Place,
        read: ReadElement<T, N>,
    ) -> Unpacked<List<'a, T, N>> {
        let wire = Wire { bytes: self.input(), start: self.position(), gap, size, read, outer };
        if always_valid && size != 0 {
            self.skip(repeated(count, size, gap, place)?, place)?;
        } else {
            self.repeat(count, gap, place, |reader| read(reader, &outer).map(drop))?;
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

impl Cursor {
    /// Passes over a list of a type whose size only the compiler can see.
    #[inline]
    pub fn foreign_list<'a, T: Encode + Element<Borrowing<'a> = T> + Clone, const N: usize>(
        &mut self,
        list: &List<'a, T, N>,
        place: Place,
    ) -> Packed<()> {
        match T::BITS {
            Some(bits) => Ok(self.skip(repeated(list.len(), bits, 0, place)?, place)?),
            None => list.iter().try_for_each(|element| Ok(self.skip(element.measure()?, place)?)),
        }
    }
}

impl Writer<'_> {
    /// A list of a type whose size only the compiler can see.
    #[inline]
    pub fn foreign_list<'a, T: Encode + Element<Borrowing<'a> = T> + Clone, const N: usize>(
        &mut self,
        list: &List<'a, T, N>,
        place: Place,
    ) -> Packed<()> {
        let Some(bits) = T::BITS.filter(|bits| bits % 8 == 0 && self.writes_in_place()) else {
            return self.apart(|writer| list.iter().try_for_each(|element| element.encode(writer)));
        };
        let mut room = self.bytes(repeated(list.len(), bits, 0, place)?, place)?;
        list.try_each(|element| {
            let run = room.split_off_mut(..bits / 8).ok_or(Fault::bad_size(place))?;
            element.encode_into(run).map(drop)
        })
    }

    /// A list of elements of `M` bytes. On a byte boundary, the room is checked once.
    #[inline]
    pub fn plain_list<'a, T: Element<Borrowing<'a> = T> + Clone, const N: usize, const M: usize>(
        &mut self,
        list: &List<'a, T, N>,
        place: Place,
        write: impl Fn(T, &mut [u8; M]) -> Packed<()>,
    ) -> Packed<()> {
        if !self.writes_in_place() {
            return self.apart(|writer| {
                list.iter().try_for_each(|element| {
                    let mut run = [0; M];
                    write(element, &mut run)?;
                    writer.put_run(&run, M.wrapping_mul(8), place)
                })
            });
        }
        let bits = repeated(list.len(), M.wrapping_mul(8), 0, place)?;
        let runs = self.bytes(bits, place)?.as_chunks_mut().0.iter_mut();
        if let Some(elements) = list.as_slice() {
            for (run, element) in runs.zip(elements) {
                write(element.clone(), run)?;
            }
            return Ok(());
        }
        let mut runs = runs;
        list.try_each(|element| write(element, runs.next().ok_or(Fault::bad_size(place))?))
    }
}

/// A list of `count` elements that need no input, for a `Default`.
pub fn filled<'a, T: Element, const N: usize>(count: usize, read: ReadElement<T, N>) -> List<'a, T, N> {
    List::from_wire(count, Wire { bytes: &[], start: 0, gap: 0, size: 0, read, outer: [None; N] })
}
