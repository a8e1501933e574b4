use core::fmt;
use core::hash::{Hash, Hasher};

use crate::__private::{Reader, Unpacked};
use crate::Element;

/// Reads one element, given the values from outside the list that its layout depends on.
pub(crate) type ReadElement<T, const N: usize> =
    for<'b> fn(&mut Reader<'b>, &[Option<u64>; N]) -> Unpacked<<T as Element>::Borrowing<'b>>;

/// A field whose number of elements varies.
///
/// Unpacking gives a view of the input that decodes each element when it is asked for; they have
/// all been checked by then. For packing, make one from a slice with [`List::new`] or `into()`.
///
/// `N` is the number of values from outside the list that an element's layout depends on. It is
/// nearly always 0.
#[derive(Clone, Copy)]
pub struct List<'a, T: Element, const N: usize = 0> {
    len: usize,
    source: Source<'a, T, N>,
}

#[derive(Clone, Copy)]
enum Source<'a, T: Element, const N: usize> {
    Slice(&'a [T]),
    /// Elements of [`Element::BYTES`], end to end. Their type can read them, so a loop over them is inlined.
    Plain(&'a [u8]),
    /// The same, for little-endian numbers.
    Swapped(&'a [u8]),
    Wire(Wire<'a, T, N>),
}

#[inline]
fn next_plain<T: Element>(bytes: &mut &[u8], is_swapped: bool) -> Option<T> {
    let (element, rest) = bytes.split_at_checked(T::BYTES.max(1))?;
    *bytes = rest;
    T::from_plain(element, is_swapped)
}

#[derive(Clone, Copy)]
pub(crate) struct Wire<'a, T: Element, const N: usize> {
    pub(crate) bytes: &'a [u8],
    pub(crate) start: usize,
    /// Bits between one element and the next.
    pub(crate) gap: usize,
    /// An element's bits, or 0 where they vary.
    pub(crate) size: usize,
    pub(crate) read: ReadElement<T, N>,
    pub(crate) outer: [Option<u64>; N],
}

impl<'a, T: Element, const N: usize> Wire<'a, T, N> {
    #[inline]
    fn next(&mut self) -> Option<T::Borrowing<'a>> {
        let mut reader = Reader::resume(self.bytes, self.start);
        let element = (self.read)(&mut reader, &self.outer).ok();
        self.start = reader.position().wrapping_add(self.gap);
        element
    }
}

impl<'a, T: Element, const N: usize> List<'a, T, N> {
    /// A list of these elements.
    #[inline]
    #[must_use]
    pub const fn new(elements: &'a [T]) -> Self {
        Self { len: elements.len(), source: Source::Slice(elements) }
    }

    #[inline]
    pub(crate) const fn from_wire(len: usize, wire: Wire<'a, T, N>) -> Self {
        Self { len, source: Source::Wire(wire) }
    }

    #[inline]
    pub(crate) const fn from_plain(len: usize, bytes: &'a [u8], is_swapped: bool) -> Self {
        Self { len, source: if is_swapped { Source::Swapped(bytes) } else { Source::Plain(bytes) } }
    }

    /// The elements, if the list was made from them.
    #[inline]
    pub(crate) const fn as_slice(&self) -> Option<&'a [T]> {
        if let Source::Slice(elements) = self.source { Some(elements) } else { None }
    }

    /// The number of elements.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no elements.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }
}

impl<'a, T: Element<Borrowing<'a> = T> + Clone, const N: usize> List<'a, T, N> {
    /// The elements, by value.
    #[inline]
    #[must_use]
    pub fn iter(&self) -> ListIter<'a, T, N> {
        ListIter(self.clone())
    }

    /// One element. This takes constant time, unless unpacked elements vary in size.
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<T> {
        self.iter().nth(index)
    }

    /// As `try_for_each`, but looks at the source once.
    #[inline]
    pub(crate) fn try_each<E>(&self, mut visit: impl FnMut(T) -> Result<(), E>) -> Result<(), E> {
        match self.source {
            Source::Slice(elements) => elements.iter().cloned().try_for_each(visit),
            Source::Plain(mut bytes) => {
                while let Some(element) = next_plain(&mut bytes, false) {
                    visit(element)?;
                }
                Ok(())
            }
            _ => self.iter().try_for_each(visit),
        }
    }

    /// The last element.
    #[must_use]
    pub fn last(&self) -> Option<T> {
        self.get(self.len.checked_sub(1)?)
    }
}

/// The iterator over a [`List`].
#[derive(Clone)]
pub struct ListIter<'a, T: Element, const N: usize = 0>(List<'a, T, N>);

impl<'a, T: Element<Borrowing<'a> = T> + Clone, const N: usize> Iterator for ListIter<'a, T, N> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.0.len = self.0.len.checked_sub(1)?;
        match &mut self.0.source {
            Source::Slice(elements) => elements.split_off_first().cloned(),
            Source::Plain(bytes) => next_plain(bytes, false),
            Source::Swapped(bytes) => next_plain(bytes, true),
            Source::Wire(wire) => wire.next(),
        }
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<T> {
        let skipped = skipped.min(self.0.len);
        match &mut self.0.source {
            Source::Slice(elements) => *elements = elements.get(skipped..)?,
            Source::Plain(bytes) | Source::Swapped(bytes) => {
                *bytes = bytes.get(T::BYTES.wrapping_mul(skipped)..)?
            }
            Source::Wire(wire) if wire.size != 0 => {
                let stride = wire.size.wrapping_add(wire.gap);
                wire.start = wire.start.wrapping_add(stride.wrapping_mul(skipped));
            }
            Source::Wire(_) => {
                for _ in 0..skipped {
                    self.next()?;
                }
                return self.next();
            }
        }
        self.0.len = self.0.len.wrapping_sub(skipped);
        self.next()
    }

    /// Looks at the source once, not for each element.
    #[inline]
    fn fold<B, F: FnMut(B, T) -> B>(self, mut folded: B, mut step: F) -> B {
        let (mut bytes, is_swapped) = match self.0.source {
            Source::Slice(elements) => return elements.iter().cloned().fold(folded, step),
            Source::Plain(bytes) => (bytes, false),
            Source::Swapped(bytes) => (bytes, true),
            Source::Wire(mut wire) => return (0..self.0.len).map_while(|_| wire.next()).fold(folded, step),
        };
        while let Some(element) = next_plain(&mut bytes, is_swapped) {
            folded = step(folded, element);
        }
        folded
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.len, Some(self.0.len))
    }
}

impl<'a, T: Element<Borrowing<'a> = T> + Clone, const N: usize> ExactSizeIterator for ListIter<'a, T, N> {
    #[inline]
    fn len(&self) -> usize {
        self.0.len
    }
}

impl<'a, T: Element<Borrowing<'a> = T> + Clone, const N: usize> core::iter::FusedIterator
    for ListIter<'a, T, N>
{
}

impl<T: Element, const N: usize> fmt::Debug for ListIter<'_, T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ListIter").field("len", &self.0.len).finish_non_exhaustive()
    }
}

impl<'a, T: Element<Borrowing<'a> = T> + Clone, const N: usize> IntoIterator for List<'a, T, N> {
    type Item = T;
    type IntoIter = ListIter<'a, T, N>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        ListIter(self)
    }
}

impl<'a, T: Element<Borrowing<'a> = T> + Clone, const N: usize> IntoIterator for &List<'a, T, N> {
    type Item = T;
    type IntoIter = ListIter<'a, T, N>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: Element, const N: usize> Default for List<'_, T, N> {
    fn default() -> Self {
        Self::new(&[])
    }
}

impl<'a, T: Element, const N: usize> From<&'a [T]> for List<'a, T, N> {
    fn from(elements: &'a [T]) -> Self {
        Self::new(elements)
    }
}

impl<'a, T: Element, const LEN: usize, const N: usize> From<&'a [T; LEN]> for List<'a, T, N> {
    fn from(elements: &'a [T; LEN]) -> Self {
        Self::new(elements)
    }
}

impl<'a, T: Element<Borrowing<'a> = T> + Clone + PartialEq, const N: usize> PartialEq for List<'a, T, N> {
    fn eq(&self, other: &Self) -> bool {
        self.len == other.len && self.iter().eq(other.iter())
    }
}

impl<'a, T: Element<Borrowing<'a> = T> + Clone + Eq, const N: usize> Eq for List<'a, T, N> {}

impl<'a, T: Element<Borrowing<'a> = T> + Clone + Hash, const N: usize> Hash for List<'a, T, N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.len);
        self.iter().for_each(|element| element.hash(state));
    }
}

impl<'a, T: Element<Borrowing<'a> = T> + Clone + fmt::Debug, const N: usize> fmt::Debug for List<'a, T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
