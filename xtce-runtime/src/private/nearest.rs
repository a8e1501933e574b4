//! Finds the raw value whose engineering value is nearest to a given one, by reading raw values back.

use core::ops::RangeInclusive;

use super::Calibrated;
use crate::CalibrationError;
use crate::calibrate::{MathOperation, bisect};

/// Gives the engineering value of a raw one.
type Read<'r> = &'r dyn Fn(i128) -> Calibrated<f64>;

#[derive(Clone, Copy)]
struct Reading {
    raw: i128,
    value: f64,
}

struct Search<'r> {
    wanted: f64,
    read: Read<'r>,
    best: Option<Reading>,
    /// Whether some branch comes within half a step of the wanted value.
    is_in_reach: bool,
    /// Why the last branch could not be read, if none so far could.
    failure: CalibrationError,
}

/// Each of `branches` is a range of raw values over which `read` only rises or only falls.
pub fn nearest_in(value: f64, branches: &[(i128, i128)], read: Read<'_>) -> Calibrated<i128> {
    nearest(value, &mut branches.iter().copied(), read)
}

/// The same where nothing is known of `read`, so that every raw value is tried.
pub fn nearest_of_all(value: f64, least: i128, most: i128, read: Read<'_>) -> Calibrated<i128> {
    nearest(value, &mut (least..most).map(|raw| (raw, raw.wrapping_add(1))), read)
}

fn nearest(
    wanted: f64,
    branches: &mut dyn Iterator<Item = (i128, i128)>,
    read: Read<'_>,
) -> Calibrated<i128> {
    let mut search =
        Search { wanted, read, best: None, is_in_reach: false, failure: CalibrationError::OutOfRange };
    for (first, last) in branches {
        if let Err(failure) = search.branch(first, last) {
            search.failure = failure;
        }
    }
    match search.best {
        Some(best) if search.is_in_reach => Ok(best.raw),
        Some(_) => Err(CalibrationError::OutOfRange),
        None => Err(search.failure),
    }
}

impl Search<'_> {
    fn reading(&self, raw: i128) -> Calibrated<Reading> {
        Ok(Reading { raw, value: (self.read)(raw)? })
    }

    fn distance(&self, reading: Reading) -> f64 {
        (reading.value - self.wanted).abs()
    }

    fn branch(&mut self, first: i128, last: i128) -> Calibrated<()> {
        let first = self.reading(first)?;
        let last = self.reading(last)?;
        let nearest = if (first.value.min(last.value)..=first.value.max(last.value)).contains(&self.wanted) {
            self.is_in_reach = true;
            self.between(first, last)?
        } else if (self.wanted < first.value) == (first.value < last.value) {
            self.at_end(first, first.raw.saturating_add(1).min(last.raw))?
        } else {
            self.at_end(last, last.raw.saturating_sub(1).max(first.raw))?
        };
        if self.best.is_none_or(|best| self.distance(nearest) < self.distance(best)) {
            // Where the curve is flat, as on a step of a spline, the first raw value stands for all.
            let is_level = |reading: Reading| reading.value == nearest.value;
            self.best = Some(self.first_where(first, nearest, &is_level)?);
        }
        Ok(())
    }

    fn at_end(&mut self, end: Reading, neighbour: i128) -> Calibrated<Reading> {
        let step = (self.reading(neighbour)?.value - end.value).abs();
        self.is_in_reach |= self.distance(end) < step / 2.0;
        Ok(end)
    }

    /// The wanted value is between those of `first` and `last`. A tie goes away from zero.
    fn between(&self, first: Reading, last: Reading) -> Calibrated<Reading> {
        let is_rising = first.value < last.value;
        let is_reached = |reading: Reading| {
            if is_rising { reading.value >= self.wanted } else { reading.value <= self.wanted }
        };
        let after = self.first_where(first, last, &is_reached)?;
        let before = self.reading(after.raw.saturating_sub(1).max(first.raw))?;
        let is_tie = self.distance(before) == self.distance(after);
        let is_before = self.distance(before) < self.distance(after) || (is_tie && before.raw < 0);
        Ok(if is_before { before } else { after })
    }

    /// The first reading that `holds` is true of. It must be true of `last`, and of all after the first.
    fn first_where(
        &self,
        first: Reading,
        mut last: Reading,
        holds: &dyn Fn(Reading) -> bool,
    ) -> Calibrated<Reading> {
        let mut low = first.raw;
        while low < last.raw {
            let middle = self.reading(low.wrapping_add(last.raw.wrapping_sub(low) >> 1))?;
            if holds(middle) {
                last = middle;
            } else {
                low = middle.raw.wrapping_add(1);
            }
        }
        Ok(last)
    }
}

/// Each calibrator offers a candidate. The first wins that its own calibrator would then read.
pub fn first_read_back<T: Copy>(
    candidates: &[Option<T>],
    calibrator_of: &dyn Fn(T) -> Calibrated<usize>,
    read: &dyn Fn(T) -> Calibrated<f64>,
) -> Calibrated<T> {
    for (calibrator, candidate) in super::indexed(candidates) {
        if let Some(raw) = *candidate
            && calibrator_of(raw)? == calibrator
            && read(raw).is_ok()
        {
            return Ok(raw);
        }
    }
    Err(CalibrationError::OutOfRange)
}

/// The input within `domain` for which a formula gives `result`. It should only rise or only fall there.
pub fn invert_formula(
    formula: &MathOperation<'_>,
    result: f64,
    domain: RangeInclusive<f64>,
) -> Calibrated<f64> {
    bisect(&|input| formula.apply(&[input]).unwrap_or(f64::NAN), result, *domain.start(), *domain.end())
}
