//! Lists that are read an element at a time: those that no count ends, and those that own their elements.

use crate::__private::lists::MAX_EMPTY_ELEMENTS;
use crate::__private::{Fault, Packed, Packing, Place, Reader, Unpacked, require};
use crate::list::{ReadElement, Wire};
use crate::{Element, List, PackError};

/// What ends a list.
#[derive(Clone, Copy)]
pub enum ListEnd {
    Count(usize),
    /// It leaves only these bits of the input.
    Spare(usize),
    /// A value of so many bits, which is consumed.
    Terminator(u64, u32),
    /// An element says that it is the last.
    Last,
}

impl<'a> Reader<'a> {
    /// Calls `read` for each element, and gives their number. `read` says whether its element is the last.
    /// `size` is an element's bits, or 0 where they vary.
    #[inline]
    pub fn elements(
        &mut self,
        end: ListEnd,
        size: usize,
        place: Place,
        mut read: impl FnMut(&mut Self) -> Unpacked<bool>,
    ) -> Unpacked<usize> {
        let mut count = 0usize;
        loop {
            match end {
                ListEnd::Count(wanted) if count == wanted => return Ok(count),
                ListEnd::Spare(spare) if self.remaining().saturating_sub(spare) < size.clamp(1, 8) => {
                    return Ok(count);
                }
                ListEnd::Terminator(value, bits) if self.peek(0, bits) == Some(value) => {
                    return self.skip(bits as usize, place).map(|()| count);
                }
                _ => {}
            }
            let start = self.position();
            let is_last = read(self)?;
            count = count.wrapping_add(1);
            if is_last {
                return Ok(count);
            }
            let is_bounded = matches!(end, ListEnd::Count(wanted) if wanted as u64 <= MAX_EMPTY_ELEMENTS);
            require(self.position() > start || is_bounded, || Fault::bad_size(place))?;
        }
    }

    #[inline]
    pub fn open_list<T: Element>(
        &mut self,
        end: ListEnd,
        size: usize,
        place: Place,
        read: ReadElement<T, 0>,
        mut is_last: impl FnMut(&T::Borrowing<'a>) -> Unpacked<bool>,
    ) -> Unpacked<List<'a, T>> {
        let wire = Wire { bytes: self.input(), start: self.position(), gap: 0, size, read, outer: [] };
        let count = self.elements(end, size, place, |reader| is_last(&read(reader, &[])?))?;
        Ok(List::from_wire(count, wire))
    }
}

/// Checks that the last element, and no other, meets the condition that ends its list.
#[inline]
pub fn ends_at_last<I: IntoIterator>(
    elements: I,
    place: Place,
    mut is_last: impl FnMut(I::Item) -> Packed<bool>,
) -> Packed<()> {
    let error = || PackError::new(place, Packing::Condition);
    let mut has_ended = false;
    for element in elements {
        require(!has_ended, error)?;
        has_ended = is_last(element)?;
    }
    require(has_ended, error)
}

/// The outcome of growing a vector or a string.
#[inline]
pub fn grown<T, E>(outcome: Result<T, E>, place: Place) -> Result<T, Fault> {
    outcome.map_err(|_| Fault::bad_size(place))
}
