//! Calibrators, which turn raw values into engineering values and back.
//!
//! ```
//! use xtce_runtime::calibrate::{Polynomial, nearest_raw};
//!
//! const CELSIUS: Polynomial = Polynomial::new(&[-40.0, 0.125]);
//! assert_eq!(CELSIUS.apply(492.0), 21.5);
//! let raw = CELSIUS.invert(21.53, 0.0..=4095.0)?;
//! assert_eq!(nearest_raw(raw, 0..=4095)?, 492);
//! # Ok::<(), xtce_runtime::CalibrationError>(())
//! ```

mod math;
mod polynomial;
mod spline;

use core::ops::RangeInclusive;

use crate::CalibrationError;
#[cfg(feature = "components")]
pub(crate) use math::remainder;
pub use math::{MathOperation, Operator, Step};
pub use polynomial::Polynomial;
pub use spline::{Spline, SplinePoint};

/// Rounds an inverted value to the nearest integer, with ties away from zero.
///
/// # Errors
/// If that is outside `range`, or `raw` is not a number.
pub fn nearest_raw(raw: f64, range: RangeInclusive<i128>) -> Result<i128, CalibrationError> {
    let whole = raw as i128;
    let fraction = raw - whole as f64;
    let nearest = whole.saturating_add((fraction >= 0.5).into()).saturating_sub((fraction <= -0.5).into());
    if raw.is_finite() && range.contains(&nearest) { Ok(nearest) } else { Err(CalibrationError::OutOfRange) }
}

/// Where between `low` and `high` the continuous function `f` gives `value`.
pub(crate) fn bisect(
    f: &dyn Fn(f64) -> f64,
    value: f64,
    low: f64,
    high: f64,
) -> Result<f64, CalibrationError> {
    let found = halve(f, value, low, high)?;
    // Rounding gives many inputs the same result, and a whole number among them is the one that was meant.
    let whole = (found + 0.5f64.copysign(found)) as i64 as f64;
    Ok(if (low..=high).contains(&whole) && f(whole) == value { whole } else { found })
}

fn halve(f: &dyn Fn(f64) -> f64, value: f64, mut low: f64, mut high: f64) -> Result<f64, CalibrationError> {
    let (at_low, at_high) = (f(low), f(high));
    if !(at_low.min(at_high)..=at_low.max(at_high)).contains(&value) {
        return Err(CalibrationError::OutOfRange);
    }
    // Enough halvings to go from the widest interval of doubles to the narrowest.
    for _ in 0..2100 {
        let middle = low / 2.0 + high / 2.0;
        if middle <= low || middle >= high {
            break;
        }
        let found = f(middle);
        if found == value {
            return Ok(middle);
        }
        if (found < value) == (at_low < at_high) { low = middle } else { high = middle }
    }
    Ok(if (f(low) - value).abs() <= (f(high) - value).abs() { low } else { high })
}
