//! What a number in the database comes to for one scalar: a raw value, or a test of one.
//!
//! Generated code calibrates in `f64`. Under a straight line it need not, since a test of the
//! engineering value is one of the raw integer. Under any other calibrator, the number is widened
//! to take in what the `f64` calculation gives for the raw values that stand for just that number.

use std::ops::Bound;

use xtce_runtime::__private::{FloatFormat as Other, nearest_in};

use super::Exact;
use super::curve::ExactLine;
use crate::invariant::broken;
use crate::model::{Calibrator, FloatFormat, Interval, Limit, Meaning, Number, Operator, Scalar, Wire};

/// The least and the greatest `f64` that count as equal to a number.
#[derive(Clone, Copy)]
pub(crate) struct Equals {
    pub(crate) least: f64,
    pub(crate) most: f64,
}

impl Equals {
    fn of(value: f64) -> Self {
        Self { least: value, most: value }
    }

    fn take_in(&mut self, value: f64) {
        if value.is_finite() {
            self.least = self.least.min(value);
            self.most = self.most.max(value);
        }
    }

    /// What an `f64` must be compared with, for an operator that orders.
    pub(crate) fn threshold(self, operator: Operator) -> f64 {
        match operator {
            Operator::Less | Operator::GreaterOrEqual => self.least,
            _ => self.most,
        }
    }
}

/// A comparison of an engineering value, as one of the raw integer.
pub(crate) enum RawComparison {
    /// Of the raw value with a whole number, which it may be unable to hold.
    Is(Operator, i128),
    /// The comparison is for equality, or inequality, with a number that no raw value stands for.
    Between,
}

impl Scalar {
    /// The whole numbers that its raw value can be. Text that spells one is searched only as far as `f64` is exact.
    pub(crate) fn whole_raws(&self) -> Option<(i128, i128)> {
        match self.meaning {
            Meaning::Spelled { is_integer: true } => Some((-(1 << 53), 1 << 53)),
            _ => self.wire.range(),
        }
    }

    /// The one calibrator of an integer, if it is a straight line.
    fn only_line(&self) -> Option<(&Calibrator, ExactLine)> {
        self.wire.range()?;
        if !self.calibration.contexts.is_empty() {
            return None;
        }
        let calibrator = self.calibration.default.as_ref()?;
        Some((calibrator, calibrator.exact_line()?))
    }

    /// `None` unless it is an integer under a straight line.
    pub(crate) fn raw_comparison(&self, operator: Operator, value: &Exact) -> Option<RawComparison> {
        let (calibrator, line) = self.only_line()?;
        let mut raw = line.solve(value);
        // A coefficient such as 2⁻³² is written with its digits cut short, and is exact only in binary.
        if calibrator.apply(raw.round() as f64) == Some(value.to_f64()) {
            raw = Exact::integer(raw.round());
        }
        let operator = if line.is_falling() { operator.mirrored() } else { operator };
        Some(match operator {
            Operator::Equal | Operator::NotEqual if raw.floor() != raw.ceil() => RawComparison::Between,
            Operator::Less | Operator::GreaterOrEqual => RawComparison::Is(operator, raw.ceil()),
            _ => RawComparison::Is(operator, raw.floor()),
        })
    }

    /// The engineering values that generated code may work out for raw values that stand for `value`.
    pub(crate) fn engineering_equals(&self, value: &Exact) -> Equals {
        if !self.is_calibrated() {
            return self.raw_equals(value.to_f64());
        }
        let mut equals = Equals::of(value.to_f64());
        for calibrator in self.calibration.calibrators().filter(|calibrator| calibrator.operands().is_empty())
        {
            let apply = calibrator.evaluator();
            for raw in self.raws_that_give(calibrator, value) {
                if let Some(calculated) = apply(raw) {
                    equals.take_in(calculated);
                }
            }
        }
        equals
    }

    /// A float stands for every number that rounds to it: a limit of 0.1 admits the `f32` that is written 0.1.
    fn raw_equals(&self, value: f64) -> Equals {
        let mut equals = Equals::of(value);
        if let Wire::Float { format, .. } = self.wire {
            equals.take_in(format.round(value).unwrap_or(value));
            // Its field is an `f32`, which is rounded again only when it is packed.
            if format == FloatFormat::Other(Other::Ieee16) {
                equals.take_in((value as f32).into());
            }
        }
        equals
    }

    fn raws_that_give(&self, calibrator: &Calibrator, value: &Exact) -> Vec<f64> {
        if let Some(raws) = self.whole_raws() {
            let nearest = search_each_branch(calibrator, raws, value.to_f64()).into_iter();
            return nearest
                .filter(|&raw| calibrator.gives_exactly(raw, value))
                .map(|raw| raw as f64)
                .collect();
        }
        // A setter calculates in `f64`, and what it stores must count too.
        let inverted =
            self.domain_to_search(calibrator).and_then(|domain| calibrator.invert(value.to_f64(), domain));
        let solved = calibrator.exact_line().map(|line| line.solve(value).to_f64());
        let rounded = inverted.into_iter().chain(solved).map(|raw| self.raw_equals(raw));
        rounded.flat_map(|equals| [equals.least, equals.most]).collect()
    }

    /// A limit as generated code must test it, which may be on the raw value.
    pub(crate) fn as_tested(&self, limit: &Limit) -> Limit {
        if limit.calibrated && self.only_line().is_some() {
            let any_of = limit.any_of.iter().map(|&interval| self.raw_interval(interval)).collect();
            return Limit { any_of, calibrated: false };
        }
        let widen = |&interval: &Interval| {
            if limit.calibrated { self.widened_engineering(interval) } else { self.widened_raw(interval) }
        };
        Limit { any_of: limit.any_of.iter().map(widen).collect(), calibrated: limit.calibrated }
    }

    /// The raw integers whose engineering values, under a straight line, are in an interval.
    fn raw_interval(&self, interval: Interval) -> Interval {
        let mut raws = Interval { low: Bound::Unbounded, high: Bound::Unbounded };
        for (operator, end) in interval.comparisons() {
            let Some(end) = Exact::of_number(end) else {
                // Every number is on the same side of infinity.
                if operator.holds(0f64.partial_cmp(&end.to_f64())) {
                    continue;
                }
                return Interval::inclusive(1, 0);
            };
            match self.raw_comparison(operator, &end) {
                Some(RawComparison::Is(operator, raw)) => raws.bound(operator, Number::Integer(raw)),
                _ => broken("the end of a range is no raw value under a straight line"),
            }
        }
        raws
    }

    /// An interval of engineering values, for code that compares `f64`s.
    pub(crate) fn widened_engineering(&self, interval: Interval) -> Interval {
        if !self.is_calibrated() {
            return self.widened_raw(interval);
        }
        widened(interval, |end| Some(self.engineering_equals(&Exact::of_number(end)?)))
    }

    pub(crate) fn widened_raw(&self, interval: Interval) -> Interval {
        match self.wire {
            Wire::Float { .. } => widened(interval, |end| Some(self.raw_equals(end.to_f64()))),
            _ => interval,
        }
    }

    /// The raw integers that the default calibrator takes nearest to `value`, of which a curve that turns has several.
    pub(crate) fn raws_near(&self, value: f64) -> Vec<i128> {
        match (&self.calibration.default, self.wire.range()) {
            (Some(calibrator), Some(raws)) => search_each_branch(calibrator, raws, value),
            _ => Vec::new(),
        }
    }

    /// The raw value whose engineering value is nearest to `value`, where no context has a say.
    pub(crate) fn nearest_raw(&self, value: &Exact) -> Option<Number> {
        if !self.calibration.contexts.is_empty() {
            return None;
        }
        let raw = match &self.calibration.default {
            None => value.clone(),
            Some(calibrator) => match (calibrator.exact_line(), self.whole_raws()) {
                (Some(line), _) => line.solve(value),
                (None, Some(raws)) if calibrator.has_known_shape() => Exact::integer(search(
                    calibrator,
                    &self.branches_to_search(calibrator, raws)?,
                    value.to_f64(),
                )?),
                (None, _) => {
                    Exact::of_float(calibrator.invert(value.to_f64(), self.domain_to_search(calibrator)?)?)?
                }
            },
        };
        Some(if self.whole_raws().is_some() {
            Number::Integer(raw.round())
        } else {
            Number::Float(raw.to_f64())
        })
    }
}

fn search_each_branch(calibrator: &Calibrator, raws: (i128, i128), value: f64) -> Vec<i128> {
    calibrator.branches(raws).into_iter().filter_map(|branch| search(calibrator, &[branch], value)).collect()
}

/// As a generated setter searches.
fn search(calibrator: &Calibrator, branches: &[(i128, i128)], value: f64) -> Option<i128> {
    let apply = calibrator.evaluator();
    let read = |raw: i128| apply(raw as f64).ok_or(xtce_runtime::CalibrationError::OutOfRange);
    nearest_in(value, branches, &read).ok()
}

fn widened(mut interval: Interval, equals: impl Fn(Number) -> Option<Equals>) -> Interval {
    for (operator, end) in interval.comparisons() {
        if let Some(equals) = equals(end) {
            interval.bound(operator, Number::Float(equals.threshold(operator)));
        }
    }
    interval
}
