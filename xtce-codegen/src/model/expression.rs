//! Literals, references, conditions and quantities, as the database states them.

use std::cmp::Ordering;
use std::rc::Rc;

use super::{ParameterId, Unavailable};
use crate::diagnostic::Span;

/// A value as the database spells it. What it means depends on the entry that it is for.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Literal {
    pub(crate) text: String,
    pub(crate) reading: Reading,
    pub(crate) span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reading {
    Raw,
    Calibrated,
    /// Labels and truth values, but numbers before calibration.
    Labelled,
}

/// The latest entry of a parameter or name; failing that, the parameter's value in the context.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Reference {
    /// As written. It finds arguments and members, and may go on into their members.
    pub(crate) path: String,
    /// The parameter that the path names, and the members after it.
    pub(crate) parameter: Option<(ParameterId, Vec<String>)>,
    /// How many occurrences to go back.
    pub(crate) earlier: usize,
    pub(crate) reading: Reading,
    pub(crate) span: Span,
}

impl Reference {
    pub(crate) fn by_name(path: impl Into<String>, reading: Reading, span: Span) -> Self {
        Self { path: path.into(), parameter: None, earlier: 0, reading, span }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Operator {
    /// The operator for the same comparison with its sides exchanged.
    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            Self::Equal | Self::NotEqual => self,
        }
    }

    /// Values that have no order, such as NaN, are only unequal.
    pub(crate) fn holds(self, ordering: Option<Ordering>) -> bool {
        let Some(ordering) = ordering else { return self == Self::NotEqual };
        match self {
            Self::Equal => ordering.is_eq(),
            Self::NotEqual => ordering.is_ne(),
            Self::Less => ordering.is_lt(),
            Self::LessOrEqual => ordering.is_le(),
            Self::Greater => ordering.is_gt(),
            Self::GreaterOrEqual => ordering.is_ge(),
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) enum Condition {
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Not(Box<Condition>),
    Compare(Reference, Operator, Comparand),
    /// One criterion, made of several comparisons.
    Within(Vec<Condition>),
    /// The user's function, and its inputs.
    Call(String, Vec<Reference>),
    /// The user's Rust expression of this index.
    Code(usize),
    Unavailable(Rc<Unavailable>),
}

impl Condition {
    /// What ranks a child among siblings that all match.
    pub(crate) fn criteria(&self) -> u32 {
        match self {
            Self::All(parts) | Self::Any(parts) => parts.iter().map(Self::criteria).sum(),
            Self::Not(inner) => inner.criteria(),
            _ => 1,
        }
    }

    pub(crate) fn map_references(&self, map: &mut dyn FnMut(&Reference) -> Reference) -> Self {
        let mut each = |parts: &[Self]| parts.iter().map(|part| part.map_references(map)).collect();
        match self {
            Self::All(parts) => Self::All(each(parts)),
            Self::Any(parts) => Self::Any(each(parts)),
            Self::Within(parts) => Self::Within(each(parts)),
            Self::Not(inner) => Self::Not(Box::new(inner.map_references(map))),
            Self::Compare(left, operator, right) => {
                let left = map(left);
                let right = match right {
                    Comparand::Literal(literal) => {
                        Comparand::Literal(Literal { reading: left.reading, ..literal.clone() })
                    }
                    Comparand::Reference(right) => Comparand::Reference(map(right)),
                };
                Self::Compare(left, *operator, right)
            }
            Self::Call(function, inputs) => Self::Call(function.clone(), inputs.iter().map(map).collect()),
            Self::Code(_) | Self::Unavailable(_) => self.clone(),
        }
    }

    pub(crate) fn references<'c>(&'c self, found: &mut Vec<&'c Reference>) {
        match self {
            Self::All(parts) | Self::Any(parts) | Self::Within(parts) => {
                for part in parts {
                    part.references(found);
                }
            }
            Self::Not(inner) => inner.references(found),
            Self::Compare(left, _, Comparand::Literal(_)) => found.push(left),
            Self::Compare(left, _, Comparand::Reference(right)) => found.extend([left, right]),
            Self::Call(_, inputs) => found.extend(inputs),
            Self::Code(_) | Self::Unavailable(_) => {}
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) enum Comparand {
    Literal(Literal),
    Reference(Reference),
}

/// A size, count or position.
#[derive(Debug, Clone)]
pub(crate) enum Quantity {
    Fixed(i64),
    Linear {
        of: Reference,
        slope: f64,
        intercept: f64,
    },
    /// The value of the first condition that holds, or the default.
    Lookup(Vec<(Condition, i64)>, Option<i64>),
    /// The number of indices from the first to the last.
    Span(Box<Quantity>, Box<Quantity>),
    /// The user's Rust expression of this index, times a unit.
    Code {
        index: usize,
        unit: i64,
    },
    Open(Extent),
}

/// How many elements an array has, where no number in the packet says.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    /// As many as its Rust type.
    OfType,
    Rest,
    /// Those up to the first for which the user's Rust expression of this index holds.
    Until(usize),
    /// Those before these bits.
    Terminated {
        bits: u32,
        pattern: u64,
    },
}

impl Quantity {
    pub(crate) fn span(first: Self, last: Self) -> Self {
        let count = |first: i64, last: i64| last.saturating_sub(first).saturating_add(1);
        match (first, last) {
            (Self::Fixed(first), Self::Fixed(last)) => Self::Fixed(count(first, last)),
            (Self::Fixed(first), Self::Linear { of, slope, intercept }) => {
                Self::Linear { of, slope, intercept: intercept - first as f64 + 1.0 }
            }
            (first, last) => Self::Span(Box::new(first), Box::new(last)),
        }
    }

    pub(crate) fn references<'q>(&'q self, found: &mut Vec<&'q Reference>) {
        match self {
            Self::Fixed(_) | Self::Code { .. } | Self::Open(_) => {}
            Self::Linear { of, .. } => found.push(of),
            Self::Lookup(rows, _) => {
                for (condition, _) in rows {
                    condition.references(found);
                }
            }
            Self::Span(first, last) => {
                first.references(found);
                last.references(found);
            }
        }
    }
}
