//! The difference of two calibrated values, for comparing with a decimal.

/// From 0.4 to 0.7 is a change of 0.3, though binary floats make it a little more or less.
#[derive(Clone, Copy)]
pub(super) struct Difference {
    value: f64,
    /// What calibrating and subtracting may have added.
    error: f64,
}

impl Difference {
    pub(super) fn between(before: f64, after: f64) -> Self {
        let is_whole = |value: f64| value as i64 as f64 == value;
        let size = if is_whole(before) && is_whole(after) { 0.0 } else { before.abs().max(after.abs()) };
        Self { value: after - before, error: 4.0 * f64::EPSILON * size }
    }

    pub(super) fn is_zero(self) -> bool {
        self.value == 0.0
    }

    pub(super) fn divided(self, divisor: f64) -> Self {
        let value = self.value / divisor;
        Self { value, error: self.error / divisor + 2.0 * f64::EPSILON * value.abs() }
    }

    pub(super) fn abs(self) -> Self {
        Self { value: self.value.abs(), ..self }
    }

    /// The first of `limits` that it equals but for rounding, or else its own value.
    pub(super) fn beside(self, limits: impl IntoIterator<Item = f64>) -> f64 {
        let is_equal = |limit: &f64| self.error.is_finite() && (self.value - limit).abs() <= self.error;
        limits.into_iter().find(is_equal).unwrap_or(self.value)
    }
}
