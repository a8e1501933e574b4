//! The level of one value, with no regard to those before it.

use core::fmt;
use core::ops::RangeBounds;

use super::condition::{Sample, Scope};
use super::tables::{Alarm, Band, Interval, Pattern};
use super::values::{Values, number};
use crate::Text;
use crate::reflect::Value;

/// How much concern a value gives. A greater level is worse.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Level {
    /// No alarm.
    Normal,
    /// The least concern.
    Watch,
    /// The usual first level, often shown in yellow.
    Warning,
    /// Between a warning and a critical value.
    Distress,
    /// The usual last level, often shown in red.
    Critical,
    /// The most concern.
    Severe,
}

impl Level {
    /// Its name in XTCE, such as `warning`.
    #[must_use]
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Watch => "watch",
            Self::Warning => "warning",
            Self::Distress => "distress",
            Self::Critical => "critical",
            Self::Severe => "severe",
        }
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// The alarm that applies. `None` if none does, but one might if more were known.
pub(super) fn in_force<C: Values>(alarms: &'static [Alarm], scope: Scope<'_, C>) -> Option<&'static Alarm> {
    let mut fallback = Some(&Alarm::NONE);
    for alarm in alarms {
        match scope.test(&alarm.context) {
            Some(true) => return Some(alarm),
            Some(false) => {}
            None => fallback = None,
        }
    }
    fallback
}

impl Alarm {
    /// The worst level that any of its rules gives. What cannot be judged is never normal.
    pub(super) fn level<C: Values>(&self, sample: &Sample<'_>, context: &C) -> Option<Level> {
        let (value, scope) = (sample.value?, Scope::of_sample(context, sample));
        let (mut worst, mut is_certain) = (Level::Normal, true);
        let mut rule = |level: Option<Level>| match level {
            Some(level) => worst = worst.max(level),
            None => is_certain = false,
        };
        rule(match (value, self.labels) {
            (Value::Label(label), Some(labels)) => {
                let listed = labels.iter().filter(|(listed, _)| *listed == label);
                Some(listed.map(|&(_, level)| level).max().unwrap_or(self.otherwise))
            }
            (_, Some(_)) => Some(self.otherwise.max(Level::Warning)),
            (Value::Text(text), None) if self.bands.is_empty() => {
                let first = self.patterns.iter().find(|(pattern, _)| pattern.matches(text));
                Some(first.map_or(self.otherwise, |&(_, level)| level))
            }
            _ if !self.patterns.is_empty() => None,
            _ if self.bands.iter().any(|band| sample.get(band.is_raw).and_then(number).is_none()) => None,
            _ => Some(worst_band(self.bands, |band| sample.get(band.is_raw).unwrap_or(value))),
        });
        for (condition, level) in self.conditions {
            rule(scope.test(condition).map(|holds| if holds { *level } else { Level::Normal }));
        }
        (is_certain || worst > Level::Normal).then_some(worst)
    }
}

/// NaN is in no range, and is an alarm in either form.
pub(super) fn worst_band<'v>(bands: &[Band], value: impl Fn(&Band) -> Value<'v>) -> Level {
    let is_violated = |band: &&Band| {
        let value = value(band);
        match number(value).is_none_or(f64::is_nan) {
            true => band.level != Level::Normal,
            false => contains(band.range, value) == band.is_inside,
        }
    };
    // Where the normal values are listed, the schema calls one that is in no range not normal.
    let lists_normal = bands.iter().any(|band| band.level == Level::Normal);
    let unlisted = if lists_normal { Level::Warning } else { Level::Normal };
    bands.iter().filter(is_violated).map(|band| band.level).max().unwrap_or(unlisted)
}

pub(super) fn contains((low, high): Interval, value: Value<'_>) -> bool {
    match value {
        // A limit of 0.1 must admit the `f32` that is written 0.1.
        Value::F32(value) => (low.map(|end| end as f32), high.map(|end| end as f32)).contains(&value),
        _ => number(value).is_some_and(|value| (low, high).contains(&value)),
    }
}

impl Pattern {
    fn matches(&self, text: Text<'_>) -> bool {
        let step = |live: u128, c: char| {
            let (mut next, mut live) = (0, live);
            for &(ranges, follow) in self.positions {
                if live & 1 == 1 && ranges.iter().any(|&(first, last)| (first..=last).contains(&c.into())) {
                    next |= follow;
                }
                live >>= 1;
            }
            next
        };
        text.chars().fold(self.first, step) & Self::END != 0
    }
}
