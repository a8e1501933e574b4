//! Helpers that keep generated reflection to one short call for each entry.

use super::{Decode, Unpacked, unpack_lenient};
use crate::reflect::{Entry, Name, Packet, Reflect, Value};
use crate::{Bits, Text};

pub type Visit<'v> = dyn FnMut(&Entry<'_>) + 'v;

pub trait IntoValue<'a> {
    fn into_value(self) -> Option<Value<'a>>;
}

macro_rules! into_value {
    ($($variant:ident: $($ty:ty),*;)*) => {$($(
        impl<'a> IntoValue<'a> for $ty {
            fn into_value(self) -> Option<Value<'a>> {
                Some(Value::$variant(self.into()))
            }
        }
    )*)*};
}

into_value! {
    Integer: u8, u16, u32, u64, i8, i16, i32, i64, i128;
    F32: f32;
    F64: f64;
    Bool: bool;
    Label: &'static str;
    Text: Text<'a>;
    Binary: Bits<'a>;
}

impl<'a> IntoValue<'a> for () {
    fn into_value(self) -> Option<Value<'a>> {
        None
    }
}

impl<'a, T: IntoValue<'a>> IntoValue<'a> for Option<T> {
    fn into_value(self) -> Option<Value<'a>> {
        self?.into_value()
    }
}

pub fn report<'a>(
    visit: &mut Visit<'_>,
    name: Name<'a>,
    raw: impl IntoValue<'a>,
    value: impl IntoValue<'a>,
    unit: &'static str,
) {
    let unit = Some(unit).filter(|unit| !unit.is_empty());
    visit(&Entry { name, raw: raw.into_value(), value: value.into_value(), unit });
}

pub fn inspect<'a, T: Decode<'a> + Reflect>(
    bytes: &'a [u8],
    lenient: bool,
    inspect: &mut dyn FnMut(&Packet<'_>),
) -> Unpacked<()> {
    let unpacked = unpack_lenient(bytes, T::decode)?;
    if let (Some(error), false) = (unpacked.failed_check, lenient) {
        return Err(error);
    }
    inspect(&Packet { value: &unpacked.packet, rest: unpacked.rest, failed_check: unpacked.failed_check });
    Ok(())
}
