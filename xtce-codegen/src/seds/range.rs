//! The ranges of numbers and enumerations.

use std::cmp::Ordering;
use std::ops::Bound;

use super::Lowering;
use super::scalar::{Draft, Kind};
use crate::diagnostic::{Code, Reported, all_of};
use crate::model::{Interval, Limit, Number};
use crate::source::Element;

/// Ranges that overlap each other must not multiply without end.
const MOST_OVERLAPS: usize = 65_536;

/// What a `rangeType` says of one end.
#[derive(Clone, Copy)]
enum End {
    Inclusive,
    Exclusive,
    Unbounded,
}

const RANGE_TYPES: [(&str, (End, End)); 8] = [
    ("inclusiveMinInclusiveMax", (End::Inclusive, End::Inclusive)),
    ("inclusiveMinExclusiveMax", (End::Inclusive, End::Exclusive)),
    ("exclusiveMinInclusiveMax", (End::Exclusive, End::Inclusive)),
    ("exclusiveMinExclusiveMax", (End::Exclusive, End::Exclusive)),
    ("atLeast", (End::Inclusive, End::Unbounded)),
    ("greaterThan", (End::Exclusive, End::Unbounded)),
    ("atMost", (End::Unbounded, End::Inclusive)),
    ("lessThan", (End::Unbounded, End::Exclusive)),
];

impl Draft {
    pub(super) fn label_intervals(&self) -> Vec<Interval> {
        self.labels.iter().map(|label| Interval::inclusive(label.first, label.last)).collect()
    }

    /// The least and the greatest valid integer, as far as the ranges and labels say.
    pub(super) fn ends(&self) -> (Option<i128>, Option<i128>) {
        let mut hulls: Vec<_> = self.scalar.valid.iter().map(|limit| hull(&limit.any_of)).collect();
        hulls.push(hull(&self.label_intervals()));
        let least = hulls.iter().filter_map(|(least, _)| *least).max();
        let most = hulls.iter().filter_map(|(_, most)| *most).min();
        (least, most)
    }

    /// Whether some value is within all its ranges, and is a label if it has any.
    pub(super) fn has_values(&self) -> bool {
        let labels = self.label_intervals();
        let mut common = if labels.is_empty() {
            vec![Interval { low: Bound::Unbounded, high: Bound::Unbounded }]
        } else {
            labels
        };
        for limit in &self.scalar.valid {
            let overlaps = common.iter().flat_map(|own| limit.any_of.iter().map(|other| overlap(own, other)));
            common = overlaps.filter(|interval| !self.is_empty(interval)).take(MOST_OVERLAPS).collect();
        }
        !common.is_empty()
    }

    fn is_empty(&self, interval: &Interval) -> bool {
        if self.kind == Kind::Integer {
            let (least, most) = interval.integers();
            return least.zip(most).is_some_and(|(least, most)| least > most);
        }
        match (interval.low, interval.high) {
            (Bound::Included(low), Bound::Included(high)) => low > high,
            (low, high) => end(low).zip(end(high)).is_some_and(|(low, high)| low >= high),
        }
    }

    pub(super) fn goes_negative(&self) -> bool {
        self.ends().0.is_some_and(|least| least < 0)
    }

    /// Both ends, if it is an integer or an enumeration that has both.
    pub(super) fn bounds(&self) -> Option<(i128, i128)> {
        if self.kind != Kind::Integer {
            return None;
        }
        let (least, most) = self.ends();
        least.zip(most)
    }
}

fn end(bound: Bound<Number>) -> Option<Number> {
    match bound {
        Bound::Included(end) | Bound::Excluded(end) => Some(end),
        Bound::Unbounded => None,
    }
}

fn overlap(a: &Interval, b: &Interval) -> Interval {
    let tighter = |a: Bound<Number>, b: Bound<Number>, inwards: Ordering| match (end(a), end(b)) {
        (None, _) => b,
        (Some(first), Some(second)) if second.partial_cmp(&first) == Some(inwards) => b,
        (Some(first), Some(second)) if second == first && matches!(b, Bound::Excluded(_)) => b,
        _ => a,
    };
    Interval { low: tighter(a.low, b.low, Ordering::Greater), high: tighter(a.high, b.high, Ordering::Less) }
}

/// The least and the greatest integer in any of the intervals. An end is missing if one of them lacks it.
fn hull(intervals: &[Interval]) -> (Option<i128>, Option<i128>) {
    let lows: Option<Vec<_>> = intervals.iter().map(|interval| interval.integers().0).collect();
    let highs: Option<Vec<_>> = intervals.iter().map(|interval| interval.integers().1).collect();
    (lows.and_then(|lows| lows.into_iter().min()), highs.and_then(|highs| highs.into_iter().max()))
}

impl Lowering<'_> {
    /// The ranges in `holder`, if it has any that can be checked.
    pub(super) fn limit(&mut self, draft: &Draft, holder: &Element) -> Result<Option<Limit>, Reported> {
        self.faults.only(holder, &["MinMaxRange", "EnumeratedRange", "PrecisionRange"]).ok_or(Reported)?;
        if !draft.kind.is_number() {
            let message = format!("`{}` is not a number, so this range is not checked", draft.name);
            self.faults.warning(Code::Unchecked, holder.span, message);
            return Ok(None);
        }
        let mut any_of =
            all_of(holder.all("MinMaxRange").map(|range| self.interval(range))).ok_or(Reported)?;
        for name in holder.items("EnumeratedRange") {
            let Some(label) = draft.labels.iter().find(|label| label.name == name.text()) else {
                let message = format!("`{}` is no label of `{}`", name.text(), draft.name);
                let known = draft.labels.iter().map(|label| label.name.as_str());
                self.faults.error(Code::BadLiteral, name.span, message).suggest(name.text(), known);
                return Err(Reported);
            };
            any_of.push(Interval::inclusive(label.first, label.last));
        }
        Ok((!any_of.is_empty()).then_some(Limit { any_of, calibrated: false }))
    }

    pub(super) fn interval(&mut self, range: &Element) -> Option<Interval> {
        let (low, high) = self.faults.word_or_first(range, "rangeType", &RANGE_TYPES)?;
        Some(Interval { low: self.bound(range, "min", low)?, high: self.bound(range, "max", high)? })
    }

    fn bound(&mut self, range: &Element, attribute: &str, end: End) -> Option<Bound<Number>> {
        let mut value = || {
            let value = self.faults.required(range, attribute)?;
            self.faults.parse(value, "a number", Number::parse)
        };
        Some(match end {
            End::Inclusive => Bound::Included(value()?),
            End::Exclusive => Bound::Excluded(value()?),
            End::Unbounded => Bound::Unbounded,
        })
    }
}
