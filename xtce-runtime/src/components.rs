//! What the interfaces and components of a SEDS data sheet use. It needs the feature `components`.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::Deref;

use crate::error::Place;
use crate::{Pack, PackError, PackErrorKind, Unpack, UnpackError, UnpackErrorKind, ValidationError};

/// What the provider of an interface says to a synchronous request.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "the request may have failed"]
pub enum Reply<T> {
    /// The request was carried out, with these results.
    Done(T),
    /// The request failed, in a way that the data sheet may provide for.
    Failed,
    /// The outcome will reach the interface's listener later.
    Pending,
}

impl<T> Reply<T> {
    /// The results, if the request is done.
    #[must_use]
    pub fn done(self) -> Option<T> {
        if let Self::Done(results) = self { Some(results) } else { None }
    }
}

/// How and where a device or its driver left the behaviour that its data sheet describes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Error {
    place: Place,
    kind: ErrorKind,
}

impl Error {
    /// An error in an item of a component, for a hand-written implementation of an interface.
    #[cold]
    #[inline]
    #[must_use]
    pub const fn new(component_and_item: &'static [&'static str; 2], kind: ErrorKind) -> Self {
        Self { place: component_and_item, kind }
    }

    /// The name of the component, or of the interface, in the data sheet.
    #[must_use]
    pub const fn component(&self) -> &'static str {
        self.place[0]
    }

    /// The activity, the state or the primitive, by its name in the data sheet.
    #[must_use]
    pub const fn item(&self) -> &'static str {
        self.place[1]
    }

    /// What went wrong.
    #[must_use]
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, at {}: {}", self.component(), self.item(), self.kind)
    }
}

impl core::error::Error for Error {}

#[cfg(feature = "defmt")]
impl defmt::Format for Error {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=str}, at {=str}: {}", self.component(), self.item(), self.kind);
    }
}

/// The kinds of [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ErrorKind {
    /// No transition takes this primitive in the present state.
    Unexpected,
    /// Several transitions take it.
    Ambiguous,
    /// A state machine has reached an exit state.
    Exited,
    /// A request failed, and no transition provides for that.
    Failed,
    /// An activity needs a request's results at once, and the reply was [`Reply::Pending`].
    NoReply,
    /// An activity answers a request that is not open.
    NoRequest,
    /// An index is outside its array.
    IndexOutOfRange,
    /// The result of a calculation is too large or too small for its type.
    Overflow,
    /// A divisor is zero.
    DivisionByZero,
    /// A function, a calibrator or an iteration has no result for its input.
    Undefined,
    /// A value is outside its valid range, or is no label.
    OutOfRange,
    /// A value of an abstract container is not the descendant that is needed.
    WrongType,
    /// An entry is absent, or is computed in a container that was never unpacked.
    Absent,
    /// Transitions or replies keep causing each other, with no time passing.
    Runaway,
    /// The time is earlier than the last one given, or more than 2^64 nanoseconds.
    BadTime,
    /// A data unit does not pack.
    Pack(PackError),
    /// A data unit does not unpack.
    Unpack(UnpackError),
    /// A container that was received holds a value that is not valid.
    Invalid(ValidationError),
    /// A hand-written implementation of an interface broke down, and gives a code of its own.
    Port(u32),
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unexpected => "no transition takes this primitive now",
            Self::Ambiguous => "several transitions apply",
            Self::Exited => "this is an exit state",
            Self::Failed => "a request failed",
            Self::NoReply => "a reply that is needed at once is pending",
            Self::NoRequest => "there is no open request to answer",
            Self::IndexOutOfRange => "an index is out of range",
            Self::Overflow => "a calculation overflows",
            Self::DivisionByZero => "a divisor is zero",
            Self::Undefined => "a calculation has no result",
            Self::OutOfRange => "a value is outside its valid range",
            Self::WrongType => "a container is of another type than is needed",
            Self::Absent => "an entry has no value",
            Self::Runaway => "transitions or replies cause each other without end",
            Self::BadTime => "the time has gone back, or is too large",
            Self::Pack(error) => return error.fmt(f),
            Self::Unpack(error) => return error.fmt(f),
            Self::Invalid(error) => return error.fmt(f),
            Self::Port(code) => return write!(f, "the port reports error {code}"),
        })
    }
}

/// Up to `N` bytes: binary data whose size varies, or a packed container with a list or such text.
#[derive(Clone, Copy)]
pub struct Bytes<const N: usize> {
    pub(crate) buffer: [u8; N],
    pub(crate) len: usize,
}

impl<const N: usize> Bytes<N> {
    /// A copy of `bytes`, if they fit.
    #[must_use]
    pub fn new(bytes: &[u8]) -> Option<Self> {
        let mut buffer = [0; N];
        buffer.iter_mut().zip(bytes).for_each(|(to, from)| *to = *from);
        (bytes.len() <= N).then_some(Self { buffer, len: bytes.len() })
    }
}

impl<const N: usize> Default for Bytes<N> {
    fn default() -> Self {
        Self { buffer: [0; N], len: 0 }
    }
}

impl<const N: usize> Deref for Bytes<N> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        self.buffer.get(..self.len).unwrap_or_default()
    }
}

impl<const N: usize> AsRef<[u8]> for Bytes<N> {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl<const N: usize> Hash for Bytes<N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}

impl<const N: usize> PartialEq for Bytes<N> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<const N: usize> Eq for Bytes<N> {}

impl<const N: usize> fmt::Debug for Bytes<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}

const BYTES: Place = &["binary data", ""];

impl<const N: usize> Pack for Bytes<N> {
    fn packed_len(&self) -> usize {
        self.len
    }

    fn pack(&self, out: &mut [u8]) -> Result<usize, PackError> {
        if out.len() < self.len {
            let kind = PackErrorKind::BufferTooSmall { needed: self.len, available: out.len() };
            return Err(PackError::new(BYTES, kind));
        }
        out.iter_mut().zip(self.iter()).for_each(|(to, from)| *to = *from);
        Ok(self.len)
    }
}

impl<'a, const N: usize> Unpack<'a> for Bytes<N> {
    fn unpack(bytes: &'a [u8]) -> Result<Self, UnpackError> {
        let count = bytes.len().saturating_sub(N);
        Self::new(bytes).ok_or_else(|| UnpackError::new(BYTES, UnpackErrorKind::TrailingBytes { count }))
    }

    fn unpack_prefix(bytes: &'a [u8]) -> Result<(Self, &'a [u8]), UnpackError> {
        let (front, rest) = bytes.split_at_checked(N).unwrap_or((bytes, &[]));
        Ok((Self::unpack(front)?, rest))
    }
}
