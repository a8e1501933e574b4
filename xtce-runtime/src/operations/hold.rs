//! From a raw value to the type of its field in the `Context`. `None` if it does not fit.
#![allow(missing_docs)]

use super::values::number;
use crate::__private::{nearest_f32, nearest_raw};
use crate::reflect::Value;
use crate::text::{Encoding, FixedText};

pub fn hold_integer(raw: Option<Value<'_>>, least: i128, most: i128) -> Option<i128> {
    match raw? {
        Value::Integer(whole) => Some(whole).filter(|whole| (least..=most).contains(whole)),
        other => nearest_raw(number(other)?, least..=most).ok(),
    }
}

pub fn hold_f32(raw: Option<Value<'_>>) -> Option<f32> {
    match raw? {
        Value::F32(value) => Some(value),
        other => nearest_f32(number(other)?).ok(),
    }
}

pub fn hold_f64(raw: Option<Value<'_>>) -> Option<f64> {
    number(raw?)
}

pub fn hold_text<const N: usize, C: Encoding>(raw: Option<Value<'_>>) -> Option<FixedText<N, C>> {
    let (mut bytes, mut len) = ([0; N], 0usize);
    let mut push = |byte| {
        if let Some(slot) = bytes.get_mut(len) {
            *slot = byte;
        }
        len = len.saturating_add(1);
    };
    match raw? {
        Value::Text(text) => text.transcode(C::CHARSET, &mut push)?,
        Value::Binary(bits) => bits.bytes().for_each(push),
        _ => return None,
    }
    (len <= N).then(|| FixedText::from_buffer(bytes, len))
}

pub fn hold_bytes<const N: usize>(raw: Option<Value<'_>>) -> Option<[u8; N]> {
    let Value::Binary(bits) = raw? else { return None };
    let mut bytes = [0; N];
    bytes.iter_mut().zip(bits.bytes()).for_each(|(slot, byte)| *slot = byte);
    (bits.bytes().len() == N).then_some(bytes)
}
