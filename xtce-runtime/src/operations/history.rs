//! What an alarm remembers between samples: violation counts, and the values that a change is measured from.

use core::ops::Bound;

use super::alarm::worst_band;
use super::difference::Difference;
use super::tables::{Alarm, Band, Change};
use super::{Level, Nanos};
use crate::reflect::Value;

#[derive(Debug, Clone, Copy)]
pub struct AlarmState {
    /// What the last sample was reported as.
    pub(super) reported: Option<Level>,
    /// The level that the counts have let through. It outlasts a sample that cannot be judged.
    settled: Level,
    /// That of the last change, which stands until the next is measured.
    change: Level,
    violations: u32,
    conformances: u32,
    pub(super) suspended_until: Option<Nanos>,
}

/// A value, and when it came.
pub(super) type Past = Option<(f64, Nanos)>;

impl AlarmState {
    pub(super) const NEW: Self = Self {
        reported: None,
        settled: Level::Normal,
        change: Level::Normal,
        violations: 0,
        conformances: 0,
        suspended_until: None,
    };

    /// Takes a sample's own level, and gives the parameter's.
    pub(super) fn count(&mut self, level: Option<Level>, alarm: &Alarm) -> Option<Level> {
        (self.violations, self.conformances) = match level {
            None => (0, 0),
            Some(Level::Normal) => (0, self.conformances.saturating_add(1)),
            Some(_) => (self.violations.saturating_add(1), 0),
        };
        let is_due = match level? {
            Level::Normal => self.conformances >= alarm.conformances,
            _ => self.settled != Level::Normal || self.violations >= alarm.violations,
        };
        if is_due {
            self.settled = level?;
        }
        Some(self.settled)
    }

    /// Takes a sample into `past`, which is newest first, and gives the level of its change.
    pub(super) fn change(
        &mut self,
        rule: Option<&Change>,
        past: &mut [Past],
        value: f64,
        now: Option<Nanos>,
    ) -> Level {
        if !value.is_finite() {
            // No later change can be measured from it, so it is judged and not kept.
            return rule.map_or(Level::Normal, |rule| worst_band(rule.bands, |_| Value::F64(f64::NAN)));
        }
        let reference = rule.and_then(|rule| *past.get(rule.samples.wrapping_sub(1))?);
        match rule.zip(reference) {
            Some((rule, (before, then))) => {
                let elapsed = now.map_or(0, |now| now.saturating_sub(then));
                // A clock that went back would otherwise hold the reference until it caught up.
                let is_reset = now.is_some_and(|now| now < then);
                if elapsed >= rule.span.into() && (elapsed > 0 || !rule.is_per_second) {
                    self.change = rule.level(before, value, elapsed);
                } else if !is_reset {
                    return self.change;
                }
            }
            None => self.change = Level::Normal,
        }
        let mut newer = Some((value, now.unwrap_or(0)));
        past.iter_mut().for_each(|slot| core::mem::swap(slot, &mut newer));
        self.change
    }
}

impl Change {
    fn level(&self, before: f64, value: f64, elapsed: Nanos) -> Level {
        let mut change = Difference::between(before, value);
        if self.is_percentage && !change.is_zero() {
            change = change.divided(before.abs() / 100.0);
        }
        change = change.divided(if self.is_per_second { elapsed as f64 / 1e9 } else { self.samples as f64 });
        // Only a range that reaches below zero tells a fall from a rise.
        let is_signed =
            |band: &Band| matches!(band.range.0, Bound::Included(low) | Bound::Excluded(low) if low < 0.0);
        let end = |bound| match bound {
            Bound::Included(end) | Bound::Excluded(end) => Some(end),
            Bound::Unbounded => None,
        };
        worst_band(self.bands, |band| {
            let change = if is_signed(band) { change } else { change.abs() };
            Value::F64(change.beside([band.range.0, band.range.1].into_iter().filter_map(end)))
        })
    }
}
