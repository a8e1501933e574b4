//! A single value: how it is sent, and what it means.

use xtce_runtime::__private as runtime;
use xtce_runtime::text::Charset;
use xtce_runtime::time::Cuc;

use super::{Calibration, Calibrator, Coverage, EnumId, Fill, Limit, Quantity, Time, WideInteger};
use crate::diagnostic::Span;

#[derive(Debug, Clone)]
pub(crate) struct Scalar {
    pub(crate) wire: Wire,
    pub(crate) meaning: Meaning,
    /// It is binary data of a fixed size whose last byte is sent first.
    pub(crate) reverses_bytes: bool,
    pub(crate) calibration: Calibration,
    pub(crate) unit: String,
    /// A valid value meets them all.
    pub(crate) valid: Vec<Limit>,
    pub(crate) nominal: Option<Limit>,
    pub(crate) safe: Option<Limit>,
    pub(crate) epoch: Option<Epoch>,
    /// Set for a time whose value can be given in nanoseconds.
    pub(crate) time: Option<Time>,
    /// The type itself says that it holds a check value.
    pub(crate) check: Option<Coverage>,
    /// Its binary data is an integer, so that a literal for it is a number.
    pub(crate) wide_integer: Option<WideInteger>,
    /// The type's name and span, if it has no encoding and `wire` only serves a context.
    pub(crate) unencoded: Option<(String, Span)>,
    /// The qualified name of its type, and then of each type that this derives from. Alternates go by them.
    pub(crate) type_names: Vec<String>,
    /// The database states no byte order for it, so that a dialect may choose one.
    pub(crate) has_open_order: bool,
}

impl Scalar {
    pub(crate) fn new(wire: Wire, meaning: Meaning) -> Self {
        Self {
            wire,
            meaning,
            reverses_bytes: false,
            calibration: Calibration::default(),
            unit: String::new(),
            valid: Vec::new(),
            nominal: None,
            safe: None,
            epoch: None,
            time: None,
            check: None,
            wide_integer: None,
            unencoded: None,
            type_names: Vec::new(),
            has_open_order: false,
        }
    }

    /// The raw values among which to look for the inverse of a calibrator.
    pub(crate) fn domain(&self, calibrator: &Calibrator) -> (f64, f64) {
        let Some((least, most)) = self.wire.range() else { return Calibrator::WIDEST_DOMAIN };
        let (least, most) = (least as f64, most as f64);
        // A curve may turn at the very end of the range, as a square does at zero.
        [(least - 0.5, most + 0.5), (least, most + 0.5), (least - 0.5, most)]
            .into_iter()
            .find(|&domain| calibrator.is_invertible(domain))
            .unwrap_or((least, most))
    }

    /// Whether its field is a `bool` or an enum, rather than what the wire holds.
    pub(crate) fn is_typed(&self) -> bool {
        self.wire.range().is_some()
            && matches!(self.meaning, Meaning::Boolean { .. } | Meaning::Enumerated(_))
    }

    pub(crate) fn is_text(&self) -> bool {
        matches!(self.wire, Wire::Text { .. })
    }

    /// Whether it is text that spells a number.
    pub(crate) fn is_spelled(&self) -> bool {
        matches!(self.meaning, Meaning::Spelled { .. })
    }

    pub(crate) fn is_calibrated(&self) -> bool {
        !self.calibration.is_none()
    }

    pub(crate) fn unsigned(bits: u32) -> Self {
        Self::new(Wire::unsigned(bits), Meaning::Plain)
    }

    pub(crate) fn binary(bits: u64) -> Self {
        Self::new(Wire::Binary { size: Size::Fixed(bits), reversed: false }, Meaning::Plain)
    }
}

#[derive(Debug, Clone)]
pub(crate) enum Wire {
    Integer { bits: u32, encoding: IntegerEncoding, order: Order },
    Float { format: FloatFormat, order: Order },
    Text { size: Size, charset: Charset, ending: Ending, reversed: bool },
    Binary { size: Size, reversed: bool },
    Custom(Custom),
}

impl Wire {
    pub(crate) fn unsigned(bits: u32) -> Self {
        Self::Integer { bits, encoding: IntegerEncoding::Unsigned, order: Order::default() }
    }

    pub(crate) fn fixed_bits(&self) -> Option<u64> {
        match self {
            Self::Integer { bits, .. } => Some((*bits).into()),
            Self::Float { format, .. } => Some(format.bits().into()),
            Self::Text { size: Size::Fixed(bits), .. } | Self::Binary { size: Size::Fixed(bits), .. } => {
                Some(*bits)
            }
            _ => None,
        }
    }

    /// The bits of the count that text or bytes start with, if they do.
    pub(crate) fn tag_bits(&self) -> u64 {
        match self {
            Self::Text { ending, .. } => ending.tag_bits(),
            Self::Custom(Custom { decode: Some(Coder::Tagged(bits)), .. }) => (*bits).into(),
            _ => 0,
        }
    }

    pub(crate) fn fill(&self) -> Fill {
        match self {
            Self::Integer { order, .. } | Self::Float { order, .. } => order.fill,
            _ => Fill::HighFirst,
        }
    }

    pub(crate) fn size(&self) -> Option<&Size> {
        match self {
            Self::Text { size, .. } | Self::Binary { size, .. } => Some(size),
            _ => None,
        }
    }

    /// The least and the greatest value of an integer.
    pub(crate) fn range(&self) -> Option<(i128, i128)> {
        match self {
            Self::Integer { bits, encoding, .. } => Some(encoding.range(*bits)),
            Self::Custom(Custom { value: CustomValue::Integer, .. }) => {
                Some((i64::MIN.into(), i64::MAX.into()))
            }
            _ => None,
        }
    }

    pub(crate) fn is_number(&self) -> bool {
        matches!(self, Self::Integer { .. } | Self::Float { .. })
            || matches!(self, Self::Custom(custom) if custom.value != CustomValue::Bytes)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum IntegerEncoding {
    Unsigned,
    TwosComplement,
    OnesComplement,
    SignMagnitude,
    Bcd,
    PackedBcd,
    /// Packed BCD that may end in a sign nibble.
    SignedBcd,
}

impl IntegerEncoding {
    pub(crate) fn range(self, bits: u32) -> (i128, i128) {
        if bits == 0 {
            return (0, 0);
        }
        let half = (1i128 << bits) >> 1;
        let nines = |digits: u32| 10i128.pow(digits) - 1;
        match self {
            Self::Unsigned => (0, 2 * half - 1),
            Self::TwosComplement => (-half, half - 1),
            Self::OnesComplement | Self::SignMagnitude => (1 - half, half - 1),
            Self::Bcd => (0, nines(bits / 8)),
            Self::PackedBcd => (0, nines(bits / 4)),
            Self::SignedBcd => (-nines((bits / 4).saturating_sub(1)), nines(bits / 4)),
        }
    }

    /// The bits that the size must be a multiple of.
    pub(crate) fn digit_bits(self) -> u32 {
        match self {
            Self::Bcd => 8,
            Self::PackedBcd | Self::SignedBcd => 4,
            _ => 1,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum FloatFormat {
    Ieee32,
    Ieee64,
    Other(runtime::FloatFormat),
}

impl FloatFormat {
    pub(crate) fn bits(self) -> u32 {
        use runtime::FloatFormat::{
            Dec32, Dec64, Ibm32, Ibm64, Ieee16, Ieee80, Ieee128, Mil32, Mil48, Ti32, Ti40,
        };
        match self {
            Self::Other(Ieee16) => 16,
            Self::Ieee32 | Self::Other(Mil32 | Dec32 | Ibm32 | Ti32) => 32,
            Self::Other(Ti40) => 40,
            Self::Other(Mil48) => 48,
            Self::Ieee64 | Self::Other(Dec64 | Ibm64) => 64,
            Self::Other(Ieee80) => 80,
            Self::Other(Ieee128) => 128,
        }
    }

    /// The value as it would be read back, if the format can hold it.
    pub(crate) fn round(self, value: f64) -> Option<f64> {
        match self {
            Self::Ieee32 => runtime::nearest_f32(value).ok().map(f64::from),
            Self::Ieee64 => Some(value),
            Self::Other(format) => format.encode(value).map(|bits| format.decode(bits)),
        }
    }
}

/// The order of a number's bytes and bits. The default is big-endian.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Order {
    /// The significance of each byte on the wire; empty for big-endian.
    bytes: Vec<u8>,
    fill: Fill,
    pub(crate) reversed: bool,
    /// Tools agree on this order only where the number starts on a byte boundary.
    pub(crate) needs_boundary: bool,
}

impl Order {
    pub(crate) fn little_endian(bits: u32) -> Self {
        Self::listed((0..bits.div_ceil(8) as u8).collect())
    }

    pub(crate) fn listed(bytes: Vec<u8>) -> Self {
        let descending = bytes.is_sorted_by(|a, b| a > b);
        Self { bytes: if descending { Vec::new() } else { bytes }, ..Self::default() }
    }

    /// A C bit field: its least significant bit takes the lowest free bit of a byte, and the rest follow
    /// upwards. In whole bytes on a byte boundary, that is little-endian.
    pub(crate) fn low_first() -> Self {
        Self { fill: Fill::LowFirst, ..Self::default() }
    }

    pub(crate) fn fill(&self) -> Fill {
        self.fill
    }

    /// Whether the bits, taken from the end that its fill says, are the value as they stand.
    pub(crate) fn is_direct(&self) -> bool {
        self.bytes.is_empty() && !self.reversed
    }

    pub(crate) fn reorders_bytes(&self) -> bool {
        !self.bytes.is_empty()
    }

    pub(crate) fn is_big_endian(&self) -> bool {
        self.is_direct() && self.fill == Fill::HighFirst
    }

    pub(crate) fn is_little_endian(&self, bits: u32) -> bool {
        let is_listed = !self.bytes.is_empty() && self.sends_like(&Self::little_endian(bits));
        bits % 8 == 0 && (is_listed || *self == Self::low_first())
    }

    pub(crate) fn sends_like(&self, other: &Self) -> bool {
        *self == Self { needs_boundary: self.needs_boundary, ..other.clone() }
    }

    pub(crate) fn significances(&self, bits: u32) -> Vec<u8> {
        if self.bytes.is_empty() { (0..bits.div_ceil(8) as u8).rev().collect() } else { self.bytes.clone() }
    }

    /// The bits to lay down from the end that its fill says.
    pub(crate) fn to_wire(&self, bits: u32, value: u128) -> u128 {
        runtime::Order { bits, bytes: &self.significances(bits), reversed: self.reversed }.to_wire(value)
    }

    pub(crate) fn to_value(&self, bits: u32, wire: u128) -> u128 {
        runtime::Order { bits, bytes: &self.significances(bits), reversed: self.reversed }.to_value(wire)
    }
}

/// The bits that text or binary data takes.
#[derive(Debug, Clone)]
pub(crate) enum Size {
    Fixed(u64),
    Dynamic {
        bits: Quantity,
        max: Option<u64>,
    },
    /// The text and its delimiter. With `may_fill`, text of `max` bits needs no terminator.
    Delimited {
        max: Option<u64>,
        may_fill: bool,
    },
    /// As long as the value, so that it packs but does not unpack.
    OfValue,
    /// The same, up to these bits.
    AtMost(u64),
    /// All that is left of the input.
    Rest,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Ending {
    Exact,
    Padded,
    Terminator(Vec<u8>),
    Tag(u32),
}

impl Ending {
    pub(crate) fn tag_bits(&self) -> u64 {
        if let Self::Tag(bits) = self { (*bits).into() } else { 0 }
    }
}

/// A field that functions read and write.
#[derive(Debug, Clone)]
pub(crate) struct Custom {
    pub(crate) bits: Option<u64>,
    pub(crate) value: CustomValue,
    pub(crate) decode: Option<Coder>,
    pub(crate) encode: Option<Coder>,
}

/// What reads or writes a custom field. All but the user's are the runtime's, and go both ways.
#[derive(Debug, Clone)]
pub(crate) enum Coder {
    /// The path of the user's function.
    User(String),
    /// Bytes after their count, which has these bits.
    Tagged(u32),
    /// The bytes that are left of the input.
    Rest,
    /// 1 if all these bits are set, and otherwise 0.
    Mask(u64),
    /// A count of the fractions of `code`. It is packed after `preamble`, and read as its own P-field says.
    Cuc { preamble: Vec<u8>, code: Cuc },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum CustomValue {
    Bytes,
    Integer,
    Float,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Meaning {
    /// What the wire holds.
    Plain,
    /// Text that spells a number.
    Spelled {
        is_integer: bool,
    },
    Boolean {
        zero: String,
        one: String,
        inverted: bool,
    },
    Enumerated(EnumId),
}

impl Meaning {
    pub(crate) fn boolean(inverted: bool) -> Self {
        Self::Boolean { zero: "False".into(), one: "True".into(), inverted }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Epoch {
    Tai,
    J2000,
    Unix,
    Gps,
    Date(String),
    Parameter(String),
}
