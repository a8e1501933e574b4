//! The raw values that a scalar can hold, and how they stand to engineering values and valid ranges.

use xtce_runtime::__private::{encoded, exact_front};
use xtce_runtime::Text;

use crate::layout::Value;
use crate::model::literal::number;
use crate::model::{Exact, Limit, Number, Operator, Scalar, Size, Wire};

/// The raw value whose engineering value is nearest to `value`.
pub(crate) fn uncalibrate(scalar: &Scalar, value: Number) -> Option<Value> {
    match Exact::of_number(value) {
        Some(exact) => uncalibrate_exactly(scalar, &exact),
        // An infinity needs a float.
        None if scalar.whole_raws().is_some() || !scalar.calibration.contexts.is_empty() => None,
        None => {
            let raw = match &scalar.calibration.default {
                Some(calibrator) => calibrator.invert(value.to_f64(), scalar.domain(calibrator))?,
                None => value.to_f64(),
            };
            Some(as_raw(scalar, Number::Float(raw)))
        }
    }
}

pub(super) fn uncalibrate_exactly(scalar: &Scalar, value: &Exact) -> Option<Value> {
    Some(as_raw(scalar, scalar.nearest_raw(value)?))
}

fn as_raw(scalar: &Scalar, raw: Number) -> Value {
    match raw {
        _ if !scalar.is_spelled() => Value::Number(raw),
        Number::Integer(raw) => Value::Text(raw.to_string()),
        Number::Float(raw) => Value::Text(raw.to_string()),
    }
}

/// The value as the wire would give it back, or words for what the wire holds instead.
pub(crate) fn fit(scalar: &Scalar, value: Value) -> Result<Value, String> {
    let wire = &scalar.wire;
    match value {
        Value::Number(number) => fit_number(wire, number),
        Value::Text(text) => fit_text(wire, text),
        Value::Bytes(bytes) => fit_bytes(wire, bytes),
        Value::List(_) => Ok(value),
    }
}

fn fit_number(wire: &Wire, number: Number) -> Result<Value, String> {
    if let Wire::Float { format, .. } = wire {
        return format.round(number.to_f64()).map(Value::float).ok_or_else(|| "no number so large".into());
    }
    let Some((least, most)) = wire.range() else { return Ok(Value::float(number.to_f64())) };
    match number::integer(&number.to_string()) {
        Some(integer) if (least..=most).contains(&integer) => Ok(Value::integer(integer)),
        _ => Err(format!("whole numbers from {least} to {most}")),
    }
}

fn fit_text(wire: &Wire, text: String) -> Result<Value, String> {
    if let Wire::Text { charset, ending, .. } = wire {
        let capacity = most_bits(wire).saturating_sub(ending.tag_bits()) / 8;
        let mut bytes = 0;
        let is_encodable = encoded(Text::new(&text), *charset, &mut |_| bytes += 1).is_some();
        if !is_encodable || bytes > capacity {
            return Err(format!("up to {capacity} bytes of {charset:?} text"));
        }
    }
    Ok(Value::Text(text))
}

fn fit_bytes(wire: &Wire, bytes: Vec<u8>) -> Result<Value, String> {
    let room = most_bits(wire);
    let fits = match wire.fixed_bits() {
        Some(bits) => bytes.len() as u64 == bits.div_ceil(8) && exact_front(&bytes, bits as usize).is_some(),
        None => bytes.len() as u64 * 8 <= room,
    };
    if fits { Ok(Value::Bytes(bytes)) } else { Err(format!("{room} bits")) }
}

/// The bits that text or binary data may take.
fn most_bits(wire: &Wire) -> u64 {
    match wire.size() {
        Some(
            Size::Fixed(bits)
            | Size::AtMost(bits)
            | Size::Dynamic { max: Some(bits), .. }
            | Size::Delimited { max: Some(bits), .. },
        ) => *bits,
        _ => u64::MAX,
    }
}

/// Whether a raw value is in all of the scalar's valid ranges.
pub(crate) fn is_valid(scalar: &Scalar, raw: &Value) -> bool {
    let Value::Number(raw) = raw else { return true };
    scalar.valid.iter().all(|limit| is_within(scalar, &scalar.as_tested(limit), *raw))
}

fn is_within(scalar: &Scalar, limit: &Limit, raw: Number) -> bool {
    let value = match &scalar.calibration.default {
        Some(calibrator) if limit.calibrated => calibrator.apply(raw.to_f64()).map(Number::Float),
        _ => Some(raw),
    };
    let meets =
        |(operator, end): (Operator, Number)| operator.holds(value.and_then(|value| value.partial_cmp(&end)));
    limit.any_of.iter().any(|interval| interval.comparisons().all(meets))
}
