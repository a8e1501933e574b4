//! Between the raw value of a time field and nanoseconds.

use core::ops::RangeInclusive;

use super::Calibrated;
use crate::time::{Duration, Instant};
use crate::{CalibrationError, Epoch};

pub use crate::time::calendar::unix_time;

const OUT_OF_RANGE: CalibrationError = CalibrationError::OutOfRange;

/// A raw value stands for (raw × `step` + `offset`) / `divisor` nanoseconds. The divisor is positive.
#[derive(Debug, Clone, Copy)]
pub struct Ticks {
    pub step: i128,
    pub offset: i128,
    pub divisor: i128,
}

/// The quotient rounded down, and what is left over. `divisor` is positive.
#[inline]
fn divide(dividend: i128, divisor: i128) -> (i128, i128) {
    let quotient = dividend.checked_div_euclid(divisor).unwrap_or(0);
    (quotient, dividend.wrapping_sub(quotient.wrapping_mul(divisor)))
}

/// Ties go up.
#[inline]
fn nearest(dividend: i128, divisor: i128) -> i128 {
    let (quotient, left) = divide(dividend, divisor);
    quotient.saturating_add((left >= divisor.wrapping_sub(left)).into())
}

impl Ticks {
    #[inline]
    pub const fn new(step: i128, offset: i128, divisor: i128) -> Self {
        Self { step, offset, divisor }
    }

    /// The generator has checked that no raw value of the field overflows.
    #[inline]
    pub fn duration(self, raw: i128) -> Duration {
        Duration::from_nanos(nearest(raw.wrapping_mul(self.step).wrapping_add(self.offset), self.divisor))
    }

    /// The whole part is scaled apart from the fraction, so that a late time keeps its nanoseconds.
    pub fn duration_of_float(self, raw: f64) -> Calibrated<Duration> {
        if !raw.is_finite() {
            return Err(CalibrationError::Undefined);
        }
        let whole = raw as i128;
        if whole.unsigned_abs() >= i128::MAX.unsigned_abs() {
            return Err(OUT_OF_RANGE);
        }
        let scaled = whole.checked_mul(self.step).and_then(|scaled| scaled.checked_add(self.offset));
        let (nanoseconds, left) = divide(scaled.ok_or(OUT_OF_RANGE)?, self.divisor);
        let more = (left as f64 + (raw - libm::trunc(raw)) * self.step as f64) / self.divisor as f64;
        Ok(Duration::from_nanos(nanoseconds) + Duration::from_nanos(libm::round(more) as i128))
    }

    /// The raw value for a time, as a dividend and a positive divisor.
    fn fraction(self, time: Duration) -> Calibrated<(i128, i128)> {
        let scaled =
            time.as_nanos().checked_mul(self.divisor).and_then(|scaled| scaled.checked_sub(self.offset));
        let dividend = scaled.and_then(|scaled| scaled.checked_mul(self.step.signum()));
        Ok((dividend.ok_or(OUT_OF_RANGE)?, self.step.saturating_abs()))
    }

    pub fn nearest_float(self, time: Duration) -> Calibrated<f64> {
        let (dividend, divisor) = self.fraction(time)?;
        // An exact division of small numbers rounds only once.
        if dividend.unsigned_abs() < 1 << f64::MANTISSA_DIGITS {
            return Ok(dividend as f64 / divisor as f64);
        }
        let (whole, left) = divide(dividend, divisor);
        Ok(whole as f64 + left as f64 / divisor as f64)
    }

    pub fn nearest_raw(self, time: Duration, range: RangeInclusive<i128>) -> Calibrated<i128> {
        let (dividend, divisor) = self.fraction(time)?;
        within(nearest(dividend, divisor), range)
    }

    /// For a coarse field: takes from `time` as many ticks as it can spare. The finer fields must be left
    /// `reserve`, which is their offsets less the half tick by which the finest rounds.
    pub fn take_raw(
        self,
        time: &mut Duration,
        reserve: i128,
        range: RangeInclusive<i128>,
    ) -> Calibrated<i128> {
        let (dividend, divisor) = self.fraction(*time - Duration::from_nanos(reserve))?;
        let raw = within(divide(dividend, divisor).0, range)?;
        *time = *time - self.duration(raw);
        Ok(raw)
    }
}

fn within(raw: i128, range: RangeInclusive<i128>) -> Calibrated<i128> {
    if range.contains(&raw) { Ok(raw) } else { Err(OUT_OF_RANGE) }
}

#[inline]
pub fn elapsed(instant: Instant, epoch: Epoch) -> Calibrated<Duration> {
    instant.since(epoch).ok_or(CalibrationError::WrongEpoch)
}
