//! Numbers that are sent as text. `core`'s parsing and formatting have paths to a panic, so they are not used.

use core::iter::Peekable;

use super::Calibrated;
use crate::float::parts::Parts;
use crate::text::Encoding;
use crate::{CalibrationError, FixedText, Text};

/// `digits` × 10^`exponent`.
#[derive(Clone, Copy, Default)]
struct Decimal {
    is_negative: bool,
    digits: u64,
    exponent: i32,
}

/// Powers of ten beyond this give zero or infinity, whatever the digits.
const MOST_EXPONENT: i32 = 400;

impl Decimal {
    /// Reads a sign, digits with or without a point, and an exponent, between any spaces.
    fn parse(text: Text<'_>) -> Option<Self> {
        let chars = &mut text.chars().skip_while(|&c| c == ' ').peekable();
        let mut number =
            Self { is_negative: next_if(chars, |&c| c == '-' || c == '+') == Some('-'), ..Self::default() };
        let (mut has_digit, mut has_point) = (false, false);
        while let Some(c) = next_if(chars, |&c| c.is_ascii_digit() || (c == '.' && !has_point)) {
            if c == '.' {
                has_point = true;
                continue;
            }
            has_digit = true;
            match number.digits.checked_mul(10).and_then(|digits| digits.checked_add(u64::from(c) & 0xf)) {
                Some(digits) => {
                    (number.digits, number.exponent) =
                        (digits, number.exponent.saturating_sub(has_point.into()))
                }
                // More digits than any `f64` needs.
                None => number.exponent = number.exponent.saturating_add((!has_point).into()),
            }
        }
        if next_if(chars, |&c| c == 'e' || c == 'E').is_some() {
            let is_negative = next_if(chars, |&c| c == '-' || c == '+') == Some('-');
            let mut power = i32::from(next_if(chars, char::is_ascii_digit)? as u8 & 0xf);
            while let Some(c) = next_if(chars, char::is_ascii_digit) {
                power = power.saturating_mul(10).saturating_add(i32::from(c as u8 & 0xf));
            }
            number.exponent = if is_negative {
                number.exponent.saturating_sub(power)
            } else {
                number.exponent.saturating_add(power)
            };
        }
        (has_digit && chars.all(|c| c == ' ')).then_some(number)
    }

    /// Works in 124 bits, so that only the last step's rounding shows.
    fn to_f64(self) -> f64 {
        let (mut significand, mut power) = (u128::from(self.digits), 0i32);
        for _ in 0..self.exponent.unsigned_abs().min(MOST_EXPONENT.unsigned_abs()) {
            let spare = significand.leading_zeros();
            significand = significand.wrapping_shl(spare) >> 4;
            power = power.wrapping_sub(spare as i32).wrapping_add(4);
            significand = if self.exponent > 0 { significand.wrapping_mul(10) } else { significand / 10 };
        }
        Parts { negative: self.is_negative, significand, exponent: power }.to_f64()
    }

    /// Plain, or if there is no room for that, with an exponent.
    fn spell<const N: usize, C: Encoding>(self) -> Option<FixedText<N, C>> {
        let sign = self.is_negative.then_some(b'-').into_iter();
        let (zeros, places) = (self.exponent.max(0).unsigned_abs(), self.exponent.min(0).unsigned_abs());
        let whole = 10u64.checked_pow(places).and_then(|unit| self.digits.checked_div(unit)).unwrap_or(0);
        let fraction = (places > 0).then_some(b'.').into_iter().chain(digits(self.digits, places));
        let plain = sign.clone().chain(digits(whole, width(whole))).chain(digits(0, zeros)).chain(fraction);
        let power = u64::from(self.exponent.unsigned_abs());
        let exponent =
            [b'e'].into_iter().chain((self.exponent < 0).then_some(b'-')).chain(digits(power, width(power)));
        from_ascii(plain)
            .or_else(|| from_ascii(sign.chain(digits(self.digits, width(self.digits))).chain(exponent)))
    }
}

/// `Peekable::next_if`, without its assertion.
fn next_if(chars: &mut Peekable<impl Iterator<Item = char>>, wanted: impl Fn(&char) -> bool) -> Option<char> {
    if chars.peek().is_some_and(wanted) { chars.next() } else { None }
}

fn width(value: u64) -> u32 {
    value.checked_ilog10().unwrap_or(0).wrapping_add(1)
}

/// The last `count` decimal digits.
fn digits(value: u64, count: u32) -> impl Iterator<Item = u8> {
    let digit =
        move |place| 10u64.checked_pow(place).and_then(|unit| value.checked_div(unit)).unwrap_or(0) % 10;
    (0..count).rev().map(move |place| b'0' | digit(place) as u8)
}

fn from_ascii<const N: usize, C: Encoding>(
    mut characters: impl Iterator<Item = u8>,
) -> Option<FixedText<N, C>> {
    let (mut ascii, mut len) = ([0; N], 0usize);
    characters.try_for_each(|character| {
        *ascii.get_mut(len)? = character;
        len = len.wrapping_add(1);
        Some(())
    })?;
    FixedText::new(core::str::from_utf8(ascii.get(..len)?).ok()?).ok()
}

pub fn parse_integer(text: Text<'_>) -> Calibrated<i64> {
    let number =
        Decimal::parse(text).filter(|number| number.exponent == 0).ok_or(CalibrationError::Undefined)?;
    let value = if number.is_negative {
        0i64.checked_sub_unsigned(number.digits)
    } else {
        number.digits.try_into().ok()
    };
    value.ok_or(CalibrationError::OutOfRange)
}

pub fn parse_float(text: Text<'_>) -> Calibrated<f64> {
    Decimal::parse(text)
        .map(Decimal::to_f64)
        .filter(|value| value.is_finite())
        .ok_or(CalibrationError::Undefined)
}

pub fn spell_label<const N: usize, C: Encoding>(label: &str) -> Calibrated<FixedText<N, C>> {
    FixedText::new(label).or(Err(CalibrationError::OutOfRange))
}

pub fn spell_integer<const N: usize, C: Encoding>(value: i64) -> Calibrated<FixedText<N, C>> {
    Decimal { is_negative: value < 0, digits: value.unsigned_abs(), exponent: 0 }
        .spell()
        .ok_or(CalibrationError::OutOfRange)
}

/// The shortest text that reads as `value`, or the nearest that has room.
pub fn spell_float<const N: usize, C: Encoding>(value: f64) -> Calibrated<FixedText<N, C>> {
    let magnitude = value.abs();
    let number = |digits, exponent| Decimal { is_negative: false, digits, exponent };
    let highest = last_where(2 * MOST_EXPONENT as u64, &|power| {
        number(1, (power as i32).wrapping_sub(MOST_EXPONENT)).to_f64() <= magnitude
    });
    let highest = if magnitude == 0.0 { 0 } else { (highest as i32).wrapping_sub(MOST_EXPONENT) };
    let mut best = Err(CalibrationError::OutOfRange);
    for exponent in (highest.wrapping_sub(17)..=highest).rev().filter(|_| value.is_finite()) {
        let distance = |digits| (number(digits, exponent).to_f64() - magnitude).abs();
        let below =
            last_where(const { 10u64.pow(18) }, &|digits| number(digits, exponent).to_f64() < magnitude);
        let digits =
            if distance(below) <= distance(below.wrapping_add(1)) { below } else { below.wrapping_add(1) };
        best = Decimal { is_negative: value < 0.0, digits, exponent }.spell().map_or(best, Ok);
        if distance(digits) == 0.0 {
            break;
        }
    }
    best
}

/// The greatest number below `end` that `holds` is true for, or 0.
fn last_where(mut end: u64, holds: &dyn Fn(u64) -> bool) -> u64 {
    let mut low = 0u64;
    while end.wrapping_sub(low) > 1 {
        let middle = low.midpoint(end);
        if holds(middle) { low = middle } else { end = middle }
    }
    low
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::Utf8;

    #[test]
    fn floats_parse_as_core_parses_them() {
        for text in [
            "0",
            "-0.0",
            "127.75",
            ".5",
            "5.",
            "0.1",
            "1e23",
            "-2.2250738585072014E-308",
            "4.9e-324",
            "9007199254740993",
            "1.7976931348623157e308",
            "3.14159265358979323846264338",
        ] {
            assert_eq!(
                parse_float(text.into()).map(f64::to_bits),
                Ok(text.parse::<f64>().unwrap().to_bits()),
                "{text}"
            );
        }
        for text in ["", "-", ".", "1e", "1.2.3", "1 2", "0x10", "1e999"] {
            assert_eq!(parse_float(text.into()), Err(CalibrationError::Undefined), "{text}");
        }
    }

    #[test]
    fn integers_parse_between_spaces() {
        assert_eq!(parse_integer("  -42 ".into()), Ok(-42));
        assert_eq!(parse_integer("-9223372036854775808".into()), Ok(i64::MIN));
        assert_eq!(parse_integer("9223372036854775808".into()), Err(CalibrationError::OutOfRange));
        assert_eq!(parse_integer("1.5".into()), Err(CalibrationError::Undefined));
    }

    #[test]
    fn numbers_are_spelled_to_fit() {
        for (value, text) in [
            (0.0, "0"),
            (127.75, "127.75"),
            (-0.1, "-0.1"),
            (1500.0, "1500"),
            (2.0 / 3.0, "0.6667"),
            (1e-30, "1e-30"),
            (1.25e9, "125e7"),
        ] {
            assert_eq!(spell_float::<6, Utf8>(value).unwrap(), text);
        }
        assert_eq!(spell_float::<24, Utf8>(0.1 + 0.2).unwrap().as_str().unwrap().parse(), Ok(0.1 + 0.2));
        assert_eq!(spell_float::<6, Utf8>(f64::NAN), Err(CalibrationError::OutOfRange));
        assert_eq!(spell_integer::<3, Utf8>(-42).unwrap(), "-42");
        assert_eq!(spell_integer::<3, Utf8>(1000), Err(CalibrationError::OutOfRange));
    }
}
