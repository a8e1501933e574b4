//! How values get from a packet into the generated `Context`, and out again.

use core::any::Any;

use super::monitor::Storage;
use super::tables::{Point, Tables};
use crate::__private::IntoValue;
use crate::reflect::{Name, Reflect, Value};

/// The current values of a database's parameters. The generated `Context` implements it.
pub trait Values: Copy + 'static {
    #[doc(hidden)]
    const TABLES: &'static Tables;
    #[doc(hidden)]
    type State: Storage;

    #[doc(hidden)]
    fn raw(&self, point: usize) -> Option<Value<'_>>;
    #[doc(hidden)]
    fn engineering(&self, point: usize) -> Option<Value<'_>>;
    /// A value that the field cannot hold makes it unknown.
    #[doc(hidden)]
    fn store(&mut self, point: usize, raw: Option<Value<'_>>);
    #[doc(hidden)]
    fn store_engineering(&mut self, point: usize, value: f64);
}

/// A packet of the database whose `Context` is `C`. Every container and `Any…` enum implements it.
///
/// So does `dyn Reflect`, which yields no values if it is a command or of another database.
pub trait Telemetry<C> {
    #[doc(hidden)]
    fn samples(&self, name: &Name<'_>, sink: &mut dyn Sink<C>);
}

impl<C: Values> Telemetry<C> for dyn Reflect + '_ {
    fn samples(&self, name: &Name<'_>, sink: &mut dyn Sink<C>) {
        // A copy, since the sink may change its own while the packet reads this one.
        let context = *sink.context();
        self.any_samples(&context, name, &mut |point, name, raw, value| sink.sample(point, name, raw, value));
    }
}

#[doc(hidden)]
pub trait Sink<C> {
    fn context(&self) -> &C;
    fn sample(&mut self, point: usize, name: &Name<'_>, raw: Option<Value<'_>>, value: Option<Value<'_>>);
}

/// Takes a point, its name in the packet, its raw value and its engineering value.
pub type Samples<'s> = dyn FnMut(usize, &Name<'_>, Option<Value<'_>>, Option<Value<'_>>) + 's;

/// A sink that leaves the context as it is.
pub(super) struct Watching<'w, C>(pub(super) &'w C, pub(super) &'w mut Samples<'w>);

impl<C> Sink<C> for Watching<'_, C> {
    fn context(&self) -> &C {
        self.0
    }

    fn sample(&mut self, point: usize, name: &Name<'_>, raw: Option<Value<'_>>, value: Option<Value<'_>>) {
        (self.1)(point, name, raw, value);
    }
}

/// A sink that stores each value, and then says which it was.
pub(super) struct Storing<'s, C>(pub(super) &'s mut C, pub(super) &'s mut dyn FnMut(usize));

impl<C: Values> Sink<C> for Storing<'_, C> {
    fn context(&self) -> &C {
        self.0
    }

    fn sample(&mut self, point: usize, _: &Name<'_>, raw: Option<Value<'_>>, _: Option<Value<'_>>) {
        self.0.store(point, raw);
        (self.1)(point);
    }
}

pub(super) fn point<C: Values>(index: usize) -> &'static Point {
    C::TABLES.points.get(index).unwrap_or(&Point::PLAIN)
}

#[doc(hidden)]
pub fn update<C: Values>(context: &mut C, packet: &(impl Telemetry<C> + ?Sized)) {
    packet.samples(&Name::ROOT, &mut Storing(context, &mut |_| {}));
}

#[doc(hidden)]
pub fn any_samples<C: Values>(
    packet: &impl Telemetry<C>,
    context: &dyn Any,
    name: &Name<'_>,
    visit: &mut Samples<'_>,
) {
    if let Some(context) = context.downcast_ref() {
        packet.samples(name, &mut Watching(context, visit));
    }
}

#[doc(hidden)]
pub fn sample<'a, C>(
    sink: &mut dyn Sink<C>,
    point: usize,
    name: &Name<'_>,
    raw: impl IntoValue<'a>,
    value: impl IntoValue<'a>,
) {
    sink.sample(point, name, raw.into_value(), value.into_value());
}

#[doc(hidden)]
pub fn value<'a>(value: impl IntoValue<'a>) -> Option<Value<'a>> {
    value.into_value()
}

impl<'a> IntoValue<'a> for Value<'a> {
    fn into_value(self) -> Option<Value<'a>> {
        Some(self)
    }
}

pub(super) fn number(value: Value<'_>) -> Option<f64> {
    match value {
        Value::Integer(value) => Some(value as f64),
        Value::F32(value) => Some(value.into()),
        Value::F64(value) => Some(value),
        Value::Bool(truth) => Some(u8::from(truth).into()),
        Value::Label(_) | Value::Text(_) | Value::Binary(_) => None,
    }
}
