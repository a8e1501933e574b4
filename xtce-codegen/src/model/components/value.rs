//! Types as activities see them: by the values that they hold, whatever their encoding.

use xtce_runtime::text::Charset;

use crate::model::{
    Array, EnumId, FloatFormat, Meaning, Model, Number, Order, Quantity, RecordId, Scalar, Size, Type, Wire,
};

/// A literal. A label or a truth is its raw number.
#[derive(Clone, PartialEq)]
pub(crate) enum Datum {
    Number(Number),
    Text(String),
    Bytes(Vec<u8>),
    /// An array, all of whose elements have this value.
    Each(Box<Datum>),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Class {
    /// The least and the greatest that the encoding holds.
    Integer(i128, i128),
    Float(FloatFormat),
    Boolean,
    Enumerated(EnumId),
    /// The most bytes.
    Text(u64, Charset),
    /// The bytes.
    Binary(u64),
    /// The most bytes of binary data whose size varies.
    Blob(u64),
    Container(RecordId),
    Array(i64),
    Other,
}

impl Class {
    pub(crate) fn is_number(self) -> bool {
        matches!(self, Self::Integer(..) | Self::Float(_))
    }

    pub(crate) fn is_integer(self) -> bool {
        matches!(self, Self::Integer(..))
    }

    /// Whether it is binary data, of fixed size or not.
    pub(crate) fn is_bytes(self) -> bool {
        matches!(self, Self::Binary(_) | Self::Blob(_))
    }

    pub(crate) fn is_container(self) -> bool {
        matches!(self, Self::Container(_))
    }
}

impl Type {
    pub(crate) fn class(&self) -> Class {
        match self {
            Self::Scalar(scalar) => class_of_scalar(scalar),
            Self::Record(record) | Self::Family(record) => Class::Container(*record),
            Self::Array(array) => match array.count {
                Quantity::Fixed(count) => Class::Array(count),
                _ => Class::Other,
            },
            _ => Class::Other,
        }
    }

    pub(crate) fn is_scalar(&self) -> bool {
        matches!(self, Self::Scalar(_))
    }

    pub(crate) fn is_list(&self) -> bool {
        matches!(self, Self::Array(_)) && self.class() == Class::Other
    }

    pub(crate) fn is_varying_text(&self) -> bool {
        let Self::Scalar(scalar) = self else { return false };
        matches!(self.class(), Class::Text(..)) && scalar.wire.fixed_bits().is_none()
    }

    /// What is inside all its dimensions.
    pub(crate) fn core(&self) -> &Self {
        if let Self::Array(array) = self { array.element.core() } else { self }
    }

    pub(crate) fn in_dimensions(self, outermost_first: &[i64]) -> Self {
        outermost_first
            .iter()
            .rev()
            .fold(self, |element, &count| Self::array(element, Quantity::Fixed(count)))
    }

    /// The same dimensions around a changed scalar. A container stays as it is.
    pub(crate) fn with_scalar(&self, change: &dyn Fn(&mut Scalar)) -> Self {
        match self {
            Self::Scalar(scalar) => {
                let mut scalar = Scalar::clone(scalar);
                change(&mut scalar);
                Self::Scalar(scalar.into())
            }
            Self::Array(array) => Self::Array(
                Array { element: array.element.with_scalar(change), ..Array::clone(array) }.into(),
            ),
            _ => self.clone(),
        }
    }

    /// The valid values of an integer or enumerated type, as ascending runs. Others have none.
    pub(crate) fn valid_integers(&self, model: &Model) -> Vec<(i128, i128)> {
        let Self::Scalar(scalar) = self else { return Vec::new() };
        let mut runs = match self.class() {
            Class::Integer(least, most) => vec![(least, most)],
            Class::Enumerated(id) => model[id].labels.iter().map(|label| (label.first, label.last)).collect(),
            _ => return Vec::new(),
        };
        for limit in &scalar.valid {
            let ends: Vec<_> = limit.any_of.iter().map(|interval| interval.integers()).collect();
            let cut = |(least, most): (i128, i128)| {
                ends.iter()
                    .map(move |(low, high)| (least.max(low.unwrap_or(least)), most.min(high.unwrap_or(most))))
            };
            runs = joined(runs.into_iter().flat_map(cut).collect());
        }
        joined(runs)
    }

    /// Whether all its valid values are valid for `other`, to which it converts.
    pub(crate) fn is_within(&self, other: &Self, model: &Model) -> bool {
        match (self.core(), other.core()) {
            (Self::Scalar(from), to @ Self::Scalar(scalar)) if matches!(to.class(), Class::Float(_)) => {
                scalar.valid.iter().all(|limit| from.valid.contains(limit))
            }
            (from @ Self::Scalar(_), to) => {
                let wider = to.valid_integers(model);
                let is_covered =
                    |run: &(i128, i128)| wider.iter().any(|wide| wide.0 <= run.0 && run.1 <= wide.1);
                from.valid_integers(model).iter().all(is_covered)
            }
            _ => true,
        }
    }

    /// Whether the two have the same valid values.
    pub(crate) fn is_like(&self, other: &Self, model: &Model) -> bool {
        same_type(self, other) && self.is_within(other, model) && other.is_within(self, model)
    }

    /// The type of a whole number of which nothing more is known.
    pub(crate) fn integer() -> Self {
        Self::Scalar(Scalar::unsigned(64).into())
    }

    pub(crate) fn float() -> Self {
        let wire = Wire::Float { format: FloatFormat::Ieee64, order: Order::default() };
        Self::Scalar(Scalar::new(wire, Meaning::Plain).into())
    }
}

fn class_of_scalar(scalar: &Scalar) -> Class {
    match scalar.meaning {
        Meaning::Boolean { .. } => return Class::Boolean,
        Meaning::Enumerated(id) => return Class::Enumerated(id),
        _ => {}
    }
    if let Some((least, most)) = scalar.wire.range() {
        return Class::Integer(least, most);
    }
    match scalar.wire {
        Wire::Float { format, .. } => Class::Float(format),
        Wire::Text { size: Size::Fixed(bits), charset, .. } => Class::Text(bits / 8, charset),
        // The last byte is the terminator's.
        Wire::Text { size: Size::Delimited { max: Some(bits), .. }, charset, .. } => {
            Class::Text((bits / 8).saturating_sub(1), charset)
        }
        Wire::Binary { size: Size::Fixed(bits), .. } => Class::Binary(bits.div_ceil(8)),
        Wire::Binary { size: Size::AtMost(bits), .. } => Class::Blob(bits.div_ceil(8)),
        _ => Class::Other,
    }
}

/// The same integers, as ascending runs that do not touch.
fn joined(mut runs: Vec<(i128, i128)>) -> Vec<(i128, i128)> {
    runs.retain(|(least, most)| least <= most);
    runs.sort_unstable();
    runs.dedup_by(|next, kept| {
        let touches = next.0 <= kept.1.saturating_add(1);
        if touches {
            kept.1 = kept.1.max(next.1);
        }
        touches
    });
    runs
}

/// Whether a value of one type is a value of the other as it stands, ranges apart.
pub(crate) fn same_type(a: &Type, b: &Type) -> bool {
    match (a, b) {
        (Type::Array(left), Type::Array(right)) => {
            a.class() == b.class() && same_type(&left.element, &right.element)
        }
        _ => a.class() == b.class(),
    }
}
