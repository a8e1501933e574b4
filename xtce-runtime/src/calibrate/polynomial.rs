use core::ops::RangeInclusive;

use crate::CalibrationError;

/// A polynomial in the raw value.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Polynomial<'a> {
    coefficients: &'a [f64],
}

impl<'a> Polynomial<'a> {
    /// The polynomial with these coefficients, the constant term first.
    #[inline]
    #[must_use]
    pub const fn new(coefficients: &'a [f64]) -> Self {
        Self { coefficients }
    }

    /// The engineering value.
    #[inline]
    #[must_use]
    pub fn apply(&self, raw: f64) -> f64 {
        let Some((&highest, lower)) = self.coefficients.split_last() else { return 0.0 };
        lower.iter().rev().fold(highest, |sum, coefficient| sum * raw + coefficient)
    }

    /// The raw value within `domain` that gives `value`, not rounded.
    /// The polynomial should only rise or only fall over `domain`.
    ///
    /// # Errors
    /// If `value` is not between the values at the two ends of `domain`.
    pub fn invert(&self, value: f64, domain: RangeInclusive<f64>) -> Result<f64, CalibrationError> {
        if let &[intercept, slope] = self.coefficients {
            let raw = (value - intercept) / slope;
            return if domain.contains(&raw) { Ok(raw) } else { Err(CalibrationError::OutOfRange) };
        }
        super::bisect(&|raw| self.apply(raw), value, *domain.start(), *domain.end())
    }
}
