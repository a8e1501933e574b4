//! A parameter by name, and what a monitor reports of one.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::alarm::in_force;
use super::condition::{Sample, Scope};
use super::tables::{Format, Point};
use super::values::{Values, point};
use super::{Formatted, Level};
use crate::reflect::{Name, Value};

/// A parameter, or a member of one, that some rule concerns. Each space system lists its own in `parameters`.
#[derive(Clone, Copy)]
pub struct Parameter<C> {
    pub(super) index: usize,
    context: PhantomData<C>,
}

#[doc(hidden)]
pub const fn parameter<C>(index: usize) -> Parameter<C> {
    Parameter { index, context: PhantomData }
}

impl<C: Values> Parameter<C> {
    /// Its qualified name in the database, with any members after dots.
    #[must_use]
    pub fn qualified_name(self) -> &'static str {
        self.point().qualified_name
    }

    /// Its current engineering value, valid or not. A value that has no label is its raw one.
    /// The elements of an array are not kept.
    pub fn value(self, context: &C) -> Option<Value<'_>> {
        context.engineering(self.index)
    }

    /// Whether its `ValidityCondition` holds, if that is known. Without one it is valid.
    pub fn is_valid(self, context: &C) -> Option<bool> {
        Scope::new(context).is_valid(self.index)
    }

    /// The level of its current value. `None` if that is unknown or invalid.
    ///
    /// Changes, violation counts and suspensions need a [`Monitor`](super::Monitor).
    pub fn level(self, context: &C) -> Option<Level> {
        Self::judge(&Sample::current(context, self.index), context)
            .filter(|_| self.is_valid(context) != Some(false))
    }

    /// The level that an engineering value would have. `None` if that depends on something unknown,
    /// as its raw value is: a condition on this same parameter may need that.
    pub fn level_of(self, value: Value<'_>, context: &C) -> Option<Level> {
        Self::judge(&Sample { point: self.index, raw: None, value: Some(value) }, context)
    }

    fn judge(sample: &Sample<'_>, context: &C) -> Option<Level> {
        in_force(point::<C>(sample.point).alarms, Scope::of_sample(context, sample))?.level(sample, context)
    }

    /// An engineering value as its `ToString` shows it, or plainly if there is none.
    #[must_use]
    pub fn format(self, value: Value<'_>) -> Formatted<'_> {
        Formatted { value, format: self.point().format }
    }

    fn point(self) -> &'static Point {
        point::<C>(self.index)
    }
}

impl<C> PartialEq for Parameter<C> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl<C> Eq for Parameter<C> {}

impl<C> Hash for Parameter<C> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

impl<C: Values> fmt::Debug for Parameter<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.qualified_name())
    }
}

/// A new value that an algorithm derived, or that has an alarm, a validity condition or a format.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Reading<'a, C> {
    /// Whose value it is.
    pub parameter: Parameter<C>,
    /// Its name as reflection gives it, such as `Wheels[2].speed`.
    pub name: Name<'a>,
    /// The engineering value, unless calibration or the algorithm gave none.
    pub value: Option<Value<'a>>,
    /// The unit of the engineering value.
    pub unit: Option<&'static str>,
    /// The parameter's level. `None` if it has no alarm, is invalid or suspended, or cannot be judged.
    pub level: Option<Level>,
    /// Whether its validity condition holds, if that is known.
    pub is_valid: Option<bool>,
    /// It comes from an algorithm, not from the packet.
    pub is_derived: bool,
}

impl<'a, C: Values> Reading<'a, C> {
    /// The value as its `ToString` shows it, if it has one.
    #[must_use]
    pub fn formatted(&self) -> Option<Formatted<'a>> {
        let format: &Format = self.parameter.point().format?;
        Some(Formatted { value: self.value?, format: Some(format) })
    }
}

impl<C: Values> fmt::Debug for Reading<'_, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reading")
            .field("name", &format_args!("{}", self.name))
            .field("value", &self.value)
            .field("level", &self.level)
            .field("is_valid", &self.is_valid)
            .finish_non_exhaustive()
    }
}
