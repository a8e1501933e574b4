//! What the code of components calls.

mod machine;
mod number;

use crate::components::{Bytes, Error, ErrorKind, Reply};
pub use crate::error::Place;
use crate::text::Encoding;
use crate::{Element, FixedText, List, Pack, Text, Unpack, ValidationError};
pub use machine::{Choice, Clock, MOST_STEPS, Queue, Timer, Transaction};
pub use number::{Int, Real, int, real};

#[inline]
pub fn fail<T>(kind: ErrorKind, at: Place) -> Result<T, Error> {
    Err(Error::new(at, kind))
}

#[inline]
pub fn narrow<T: TryFrom<i128>>(value: impl Into<i128>, at: Place) -> Result<T, Error> {
    T::try_from(value.into()).or_else(|_| fail(ErrorKind::OutOfRange, at))
}

#[inline]
pub fn valid<T: Copy>(value: T, holds: impl FnOnce(T) -> bool, at: Place) -> Result<T, Error> {
    if holds(value) { Ok(value) } else { fail(ErrorKind::OutOfRange, at) }
}

#[inline]
pub fn validated<T>(
    value: T,
    validate: impl FnOnce(&T) -> Result<(), ValidationError>,
    at: Place,
) -> Result<T, Error> {
    validate(&value).map(|()| value).or_else(|error| fail(ErrorKind::Invalid(error), at))
}

#[inline]
pub fn each<T: Copy, const N: usize>(
    values: [T; N],
    check: impl Fn(T) -> Result<T, Error>,
) -> Result<[T; N], Error> {
    values.iter().try_for_each(|&value| check(value).map(drop)).map(|()| values)
}

#[inline]
pub fn converted<T: Copy, U: Copy, const N: usize>(
    values: [T; N],
    blank: U,
    convert: impl Fn(T) -> Result<U, Error>,
) -> Result<[U; N], Error> {
    let mut results = [blank; N];
    for (result, &value) in results.iter_mut().zip(&values) {
        *result = convert(value)?;
    }
    Ok(results)
}

#[inline]
pub fn present<T>(value: Option<T>, at: Place) -> Result<T, Error> {
    value.ok_or_else(|| Error::new(at, ErrorKind::Absent))
}

#[inline]
pub fn element<T>(index: impl Into<i128>, array: &[T], at: Place) -> Result<&T, Error> {
    let found = usize::try_from(index.into()).ok().and_then(|index| array.get(index));
    found.ok_or_else(|| Error::new(at, ErrorKind::IndexOutOfRange))
}

/// The index comes first, so that it can be read from the array that is then borrowed.
#[inline]
pub fn element_mut<T>(index: impl Into<i128>, array: &mut [T], at: Place) -> Result<&mut T, Error> {
    let found = usize::try_from(index.into()).ok().and_then(|index| array.get_mut(index));
    found.ok_or_else(|| Error::new(at, ErrorKind::IndexOutOfRange))
}

/// Either form of a list.
pub trait Items<T> {
    fn items(self) -> impl Iterator<Item = T>;
}

impl Items<u8> for &[u8] {
    fn items(self) -> impl Iterator<Item = u8> {
        self.iter().copied()
    }
}

impl<'a, T: Element<Borrowing<'a> = T> + Clone, const N: usize> Items<T> for List<'a, T, N> {
    fn items(self) -> impl Iterator<Item = T> {
        self.iter()
    }
}

pub fn nth<T>(index: impl Into<i128>, list: impl Items<T>, at: Place) -> Result<T, Error> {
    let found = usize::try_from(index.into()).ok().and_then(|index| list.items().nth(index));
    found.ok_or_else(|| Error::new(at, ErrorKind::IndexOutOfRange))
}

/// Text from an entry, whose type bounds it at `N` bytes.
pub fn text<const N: usize, C: Encoding>(text: Text<'_>) -> FixedText<N, C> {
    let mut buffer = [0; N];
    buffer.iter_mut().zip(text.bits().bytes()).for_each(|(to, from)| *to = from);
    FixedText::from_buffer(buffer, text.len().min(N))
}

/// No bytes if the default does not pack, so that reading the variable is an error.
pub fn packed_default<T: Default + Pack, const N: usize>() -> Bytes<N> {
    encode(&T::default(), &["", ""]).unwrap_or_default()
}

/// The results of a request that an activity cannot go on without.
#[inline]
pub fn done<T>(reply: Reply<T>, at: Place) -> Result<T, Error> {
    match reply {
        Reply::Done(results) => Ok(results),
        Reply::Failed => fail(ErrorKind::Failed, at),
        Reply::Pending => fail(ErrorKind::NoReply, at),
    }
}

/// For a request whose results nothing uses.
#[inline]
pub fn accepted<T>(reply: Reply<T>, at: Place) -> Result<(), Error> {
    if matches!(reply, Reply::Failed) { fail(ErrorKind::Failed, at) } else { Ok(()) }
}

#[inline]
pub fn require_open(is_open: bool, at: Place) -> Result<(), Error> {
    if is_open { Ok(()) } else { fail(ErrorKind::NoRequest, at) }
}

/// Leaves a reply for the request whose call is still running, if there is one.
#[inline]
pub fn answer<T>(reply: Reply<T>, slot: &mut Option<Reply<T>>) -> bool {
    let is_waiting = matches!(slot, Some(Reply::Pending));
    if is_waiting {
        *slot = Some(reply);
    }
    is_waiting
}

/// A literal, which is known to fit.
pub const fn bytes<const N: usize>(mut literal: &[u8]) -> Bytes<N> {
    let mut bytes = Bytes { buffer: [0; N], len: literal.len() };
    let mut room: &mut [u8] = &mut bytes.buffer;
    while let ([first, rest @ ..], [slot, free @ ..]) = (literal, room) {
        (*slot, literal, room) = (*first, rest, free);
    }
    bytes
}

pub fn encode<const N: usize>(value: &impl Pack, at: Place) -> Result<Bytes<N>, Error> {
    let mut bytes = Bytes::default();
    bytes.len = encode_into(value, &mut bytes.buffer, at)?;
    Ok(bytes)
}

pub fn encode_into(value: &impl Pack, out: &mut [u8], at: Place) -> Result<usize, Error> {
    value.pack(out).or_else(|error| fail(ErrorKind::Pack(error), at))
}

pub fn decode<'a, T: Unpack<'a>>(bytes: &'a [u8], at: Place) -> Result<T, Error> {
    T::unpack(bytes).or_else(|error| fail(ErrorKind::Unpack(error), at))
}

/// The first `len` bytes of a buffer, which a port says that it has written.
pub fn written<const N: usize>(buffer: &[u8], len: usize, at: Place) -> Result<Bytes<N>, Error> {
    buffer.get(..len).and_then(Bytes::new).ok_or_else(|| Error::new(at, ErrorKind::IndexOutOfRange))
}
