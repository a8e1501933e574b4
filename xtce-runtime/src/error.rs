use core::fmt;

/// A container and one of its fields, by their database names. The field may be empty.
pub type Place = &'static [&'static str; 2];

macro_rules! placed_error {
    ($(#[$doc:meta])* $name:ident, $kind:ident) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub struct $name {
            place: Place,
            kind: $kind,
        }

        impl $name {
            /// An error in `field` of `container`, for a hand-written implementation.
            /// Leave the field empty to mean the whole container.
            #[cold]
            #[inline]
            #[must_use]
            pub const fn new(container_and_field: &'static [&'static str; 2], kind: $kind) -> Self {
                Self { place: container_and_field, kind }
            }

            /// The container's name in the database.
            #[must_use]
            pub const fn container(&self) -> &'static str {
                self.place[0]
            }

            /// The field's name in the database, unless the fault is with the whole container.
            #[must_use]
            pub const fn field(&self) -> Option<&'static str> {
                if self.place[1].is_empty() { None } else { Some(self.place[1]) }
            }

            /// What went wrong.
            #[must_use]
            pub const fn kind(&self) -> $kind {
                self.kind
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.container())?;
                if let Some(field) = self.field() {
                    write!(f, ".{field}")?;
                }
                write!(f, " {}", self.kind)
            }
        }

        impl core::error::Error for $name {}
    };
}

placed_error! {
    /// Why bytes did not unpack, and where.
    UnpackError, UnpackErrorKind
}
placed_error! {
    /// Why a value did not pack, and where.
    PackError, PackErrorKind
}
placed_error! {
    /// Which field of a packet holds a value that the database does not allow.
    ValidationError, ValidationErrorKind
}

impl UnpackError {
    #[inline]
    pub(crate) const fn with_kind(self, kind: UnpackErrorKind) -> Self {
        Self { kind, ..self }
    }
}

const MISSING_CONTEXT: &str = "is not in the packet and has no value in the context";
const ABSENT: &str = "gives a size but is absent";
const BAD_SIZE: &str = "has a size, count or position that is negative, fractional or too large";
const MISALIGNED: &str = "does not start on a byte boundary";
const RESTRICTION: &str = "does not meet the container's restrictions";
const UNSUPPORTED: &str = "needs something that the database does not define; see the build's warnings";

/// The kinds of [`UnpackError`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum UnpackErrorKind {
    /// The input ends too soon.
    Truncated {
        /// The least number of bytes that could hold the packet, as far as it was read.
        needed: usize,
        /// The bytes given.
        available: usize,
    },
    /// Bytes follow the packet.
    TrailingBytes {
        /// How many.
        count: usize,
    },
    /// A field does not hold the value that the database pins. Both are as on the wire.
    WrongValue {
        /// The pinned bits.
        expected: u64,
        /// The bits received.
        found: u64,
    },
    /// The packet fails a restriction other than a pinned integer.
    Restriction,
    /// The container is abstract and no descendant matches, or a selector names nothing.
    NoMatch,
    /// Several descendants match equally well.
    Ambiguous,
    /// The length field disagrees with the packet's contents.
    WrongLength {
        /// The bytes that the contents take.
        expected: usize,
        /// The bytes that the field declares; 0 if it declares no possible length.
        found: usize,
    },
    /// A CRC, checksum or parity is wrong.
    WrongCheck {
        /// The value computed over the packet.
        expected: u64,
        /// The value received.
        found: u64,
    },
    /// A size, count or position is negative, fractional or over its limit.
    BadSize,
    /// The bits are no value of the field's encoding, such as a BCD digit above 9.
    BadEncoding,
    /// A field holds an engineering value, and the calibrator has none for this raw one.
    Calibration,
    /// Variable text has no terminator within its greatest length.
    Unterminated,
    /// A field that gives a size is absent from this packet.
    Absent,
    /// The named parameter is outside the packet, and the context has no value for it.
    MissingContext,
    /// A part that must start on a byte boundary does not.
    Misaligned,
    /// The packet is of a container that was left out of the generated code.
    Unsupported,
}

impl fmt::Display for UnpackErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Truncated { needed, available } => write!(f, "needs {needed} bytes, got {available}"),
            Self::TrailingBytes { count } => write!(f, "is followed by {count} more bytes"),
            Self::WrongValue { expected, found } => write!(f, "must be {expected:#x}, found {found:#x}"),
            Self::Restriction => f.write_str(RESTRICTION),
            Self::NoMatch => f.write_str("has no known kind that matches the packet"),
            Self::Ambiguous => f.write_str("has several descendants that match the packet equally well"),
            Self::WrongLength { expected, found } => {
                write!(f, "should declare {expected} bytes, but declares {found}")
            }
            Self::WrongCheck { expected, found } => {
                write!(f, "fails: expected {expected:#x}, found {found:#x}")
            }
            Self::BadSize => f.write_str(BAD_SIZE),
            Self::BadEncoding => f.write_str("holds bits that its encoding does not define"),
            Self::Calibration => f.write_str("has a raw value that its calibrator does not cover"),
            Self::Unterminated => f.write_str("has no terminator"),
            Self::Absent => f.write_str(ABSENT),
            Self::MissingContext => f.write_str(MISSING_CONTEXT),
            Self::Misaligned => f.write_str(MISALIGNED),
            Self::Unsupported => f.write_str(UNSUPPORTED),
        }
    }
}

/// The kinds of [`PackError`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PackErrorKind {
    /// The output buffer is too short.
    BufferTooSmall {
        /// The packet's length in bytes.
        needed: usize,
        /// The buffer's.
        available: usize,
    },
    /// The value cannot be written in the field's size and encoding.
    DoesNotFit,
    /// A command argument is outside its valid range, or is no label of its enumeration.
    OutOfRange,
    /// A list, text or binary field is not of the size that the other fields give it.
    WrongSize {
        /// The elements or bits that the other fields give.
        expected: usize,
        /// Those of the value.
        found: usize,
    },
    /// An `Option` or a variant contradicts the condition that decides it.
    Condition,
    /// The values fail a restriction of the container, so the packet would not unpack as it.
    Restriction,
    /// Two entries share bits and disagree about them.
    Overlap,
    /// A size, count or position is negative, fractional or over its limit.
    BadSize,
    /// A field that gives a size is absent.
    Absent,
    /// The named parameter is outside the packet, and the context has no value for it.
    MissingContext,
    /// A part that must start on a byte boundary does not.
    Misaligned,
    /// This container can only be unpacked.
    Unsupported,
}

impl fmt::Display for PackErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::BufferTooSmall { needed, available } => {
                write!(f, "needs a buffer of {needed} bytes, got {available}")
            }
            Self::DoesNotFit => f.write_str("does not fit its encoding"),
            Self::OutOfRange => f.write_str("is outside its valid range"),
            Self::WrongSize { expected, found } => write!(f, "must have size {expected}, but has {found}"),
            Self::Condition => f.write_str("contradicts the condition that decides it"),
            Self::Restriction => f.write_str(RESTRICTION),
            Self::Overlap => f.write_str("disagrees with an entry that shares its bits"),
            Self::BadSize => f.write_str(BAD_SIZE),
            Self::Absent => f.write_str(ABSENT),
            Self::MissingContext => f.write_str(MISSING_CONTEXT),
            Self::Misaligned => f.write_str(MISALIGNED),
            Self::Unsupported => f.write_str(UNSUPPORTED),
        }
    }
}

/// The kinds of [`ValidationError`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ValidationErrorKind {
    /// The value is outside its valid range.
    OutOfRange,
    /// The value is no label of its enumeration.
    Unlisted,
    /// The range is of an engineering value that depends on the named parameter, which is outside
    /// the packet and has no value in the context.
    MissingContext,
}

impl fmt::Display for ValidationErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OutOfRange => "is outside its valid range",
            Self::Unlisted => "is no label of its enumeration",
            Self::MissingContext => MISSING_CONTEXT,
        })
    }
}

impl From<ValidationError> for PackError {
    fn from(error: ValidationError) -> Self {
        let is_missing = error.kind == ValidationErrorKind::MissingContext;
        Self::new(
            error.place,
            if is_missing { PackErrorKind::MissingContext } else { PackErrorKind::OutOfRange },
        )
    }
}

/// Why a value could not be converted between raw and engineering form.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum CalibrationError {
    /// The value is outside the calibrator's points, or no raw value of the field gives it.
    OutOfRange,
    /// The calculation has no finite result, or text does not spell a value.
    Undefined,
    /// The field, the element or an operand is absent from this packet.
    Absent,
    /// This parameter is outside the packet, and the context has no value for it.
    MissingContext(&'static str),
    /// An instant cannot be counted from the field's epoch, as [`Instant::since`](crate::time::Instant::since) explains.
    WrongEpoch,
}

impl fmt::Display for CalibrationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange => f.write_str("the value is outside the calibrator's range"),
            Self::Undefined => f.write_str("the calibration is undefined for this value"),
            Self::Absent => f.write_str("the value is absent"),
            Self::WrongEpoch => f.write_str("the instant cannot be counted from the field's epoch"),
            Self::MissingContext(name) => write!(f, "{name} {MISSING_CONTEXT}"),
        }
    }
}

impl core::error::Error for CalibrationError {}
