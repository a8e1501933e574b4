//! Numbers, and the ranges of them that a database calls valid.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Bound;

use super::Operator;
use super::literal::number;

/// An integer is kept exact, since an `f64` cannot tell 64-bit values apart.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Number {
    Integer(i128),
    Float(f64),
}

impl Number {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        number::integer(text).map(Self::Integer).or_else(|| number::float(text).map(Self::Float))
    }

    fn rounded(self, round: fn(f64) -> f64) -> i128 {
        match self {
            Self::Integer(value) => value,
            Self::Float(value) => round(value) as i128,
        }
    }

    pub(crate) fn to_f64(self) -> f64 {
        match self {
            Self::Integer(value) => value as f64,
            Self::Float(value) => value,
        }
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => a.partial_cmp(b),
            _ => self.to_f64().partial_cmp(&other.to_f64()),
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => write!(f, "{value}"),
            Self::Float(value) => write!(f, "{value:?}"),
        }
    }
}

/// The values in any of some intervals.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Limit {
    pub(crate) any_of: Vec<Interval>,
    pub(crate) calibrated: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Interval {
    pub(crate) low: Bound<Number>,
    pub(crate) high: Bound<Number>,
}

impl Interval {
    pub(crate) fn inclusive(first: i128, last: i128) -> Self {
        Self { low: Bound::Included(Number::Integer(first)), high: Bound::Included(Number::Integer(last)) }
    }

    /// The least and the greatest integer inside, where there is a bound.
    pub(crate) fn integers(self) -> (Option<i128>, Option<i128>) {
        let least = match self.low {
            Bound::Included(number) => Some(number.rounded(f64::ceil)),
            Bound::Excluded(number) => Some(number.rounded(f64::floor).saturating_add(1)),
            Bound::Unbounded => None,
        };
        let greatest = match self.high {
            Bound::Included(number) => Some(number.rounded(f64::floor)),
            Bound::Excluded(number) => Some(number.rounded(f64::ceil).saturating_sub(1)),
            Bound::Unbounded => None,
        };
        (least, greatest)
    }

    /// The comparisons that a value inside meets.
    pub(crate) fn comparisons(self) -> impl Iterator<Item = (Operator, Number)> {
        use Operator::{Greater, GreaterOrEqual, Less, LessOrEqual};
        let end = |bound, inclusive, exclusive| match bound {
            Bound::Included(number) => Some((inclusive, number)),
            Bound::Excluded(number) => Some((exclusive, number)),
            Bound::Unbounded => None,
        };
        end(self.low, GreaterOrEqual, Greater).into_iter().chain(end(self.high, LessOrEqual, Less))
    }
}
