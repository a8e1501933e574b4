//! Numbers, and the ranges of them that a database calls valid.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Bound;

use super::literal::number;
use super::{Exact, Operator};
use crate::invariant::broken;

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

    /// The same, but a whole number of up to 64 bits is exact however it is written, such as `1e19`.
    pub(crate) fn parse_wide(text: &str) -> Option<Self> {
        let number = Self::parse(text)?;
        let is_wide = (2f64.powi(53)..=2f64.powi(64)).contains(&number.to_f64().abs());
        Some(match Exact::parse(text) {
            Some(exact) if is_wide => exact.to_number(),
            _ => number,
        })
    }

    pub(crate) fn floor(self) -> i128 {
        self.rounded(f64::floor)
    }

    pub(crate) fn ceil(self) -> i128 {
        self.rounded(f64::ceil)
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

impl Limit {
    /// The least and the greatest end of its intervals.
    pub(crate) fn hull(&self) -> (f64, f64) {
        let end = |bound: Bound<Number>, unbounded: f64| match bound {
            Bound::Included(end) | Bound::Excluded(end) => end.to_f64(),
            Bound::Unbounded => unbounded,
        };
        let lows = self.any_of.iter().map(|interval| end(interval.low, f64::NEG_INFINITY));
        let highs = self.any_of.iter().map(|interval| end(interval.high, f64::INFINITY));
        (lows.fold(f64::INFINITY, f64::min), highs.fold(f64::NEG_INFINITY, f64::max))
    }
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

    /// Sets the end that a comparison states.
    pub(crate) fn bound(&mut self, operator: Operator, end: Number) {
        match operator {
            Operator::GreaterOrEqual => self.low = Bound::Included(end),
            Operator::Greater => self.low = Bound::Excluded(end),
            Operator::LessOrEqual => self.high = Bound::Included(end),
            Operator::Less => self.high = Bound::Excluded(end),
            Operator::Equal | Operator::NotEqual => broken("an equality is the end of a range"),
        }
    }

    /// The least and the greatest integer inside, where there is a bound.
    pub(crate) fn integers(self) -> (Option<i128>, Option<i128>) {
        let least = match self.low {
            Bound::Included(number) => Some(number.ceil()),
            Bound::Excluded(number) => Some(number.floor().saturating_add(1)),
            Bound::Unbounded => None,
        };
        let greatest = match self.high {
            Bound::Included(number) => Some(number.floor()),
            Bound::Excluded(number) => Some(number.ceil().saturating_sub(1)),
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
