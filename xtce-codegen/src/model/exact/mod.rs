//! From the numbers that a database writes to raw values, with no rounding on the way.
//!
//! A decimal means that decimal: with 0.1 a count, raw 7 equals 0.7, though 7 × 0.1 does not in binary.

mod branches;
mod curve;
mod raw;
mod wide;

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Num, Signed, ToPrimitive, Zero};

use super::Number;
pub(crate) use raw::RawComparison;
pub(crate) use wide::WideInteger;

/// Longer text is no number here, so that arithmetic stays quick.
const MOST_DIGITS: usize = 1200;
const MOST_EXPONENT: i32 = 400;
/// A calculation that grows past this is given up.
const MOST_BITS: u64 = 8192;

/// A fraction of any size.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Exact(BigRational);

impl Exact {
    pub(crate) fn integer(value: impl Into<i128>) -> Self {
        Self(BigRational::from_integer(value.into().into()))
    }

    /// A decimal with an optional exponent, or a `0x`, `0o` or `0b` integer.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let text = text.trim();
        if text.len() > MOST_DIGITS {
            return None;
        }
        match text.strip_prefix('-') {
            Some(magnitude) => parse_unsigned(magnitude).map(Self::neg),
            None => parse_unsigned(text.strip_prefix('+').unwrap_or(text)),
        }
    }

    /// The shortest decimal that reads as this float, which is the one that the database wrote.
    pub(crate) fn of_float(value: f64) -> Option<Self> {
        // A binary fraction such as a clock's tick is meant exactly, though a shorter decimal reads as it too.
        let is_power_of_two = value.to_bits() << 12 == 0;
        if is_power_of_two && (1e-19..1.0).contains(&value.abs()) {
            return Self::parse(&format!("{value:.64}"));
        }
        Self::parse(&format!("{value:e}"))
    }

    pub(crate) fn of_number(number: Number) -> Option<Self> {
        match number {
            Number::Integer(value) => Some(Self::integer(value)),
            Number::Float(value) => Self::of_float(value),
        }
    }

    pub(crate) fn to_f64(&self) -> f64 {
        self.0.to_f64().unwrap_or(f64::NAN)
    }

    /// `None` unless it is whole, and fits.
    pub(crate) fn to_integer(&self) -> Option<i128> {
        if self.0.is_integer() { self.0.numer().to_i128() } else { None }
    }

    pub(crate) fn to_number(&self) -> Number {
        self.to_integer().map_or_else(|| Number::Float(self.to_f64()), Number::Integer)
    }

    /// That of its lowest terms, which is positive.
    pub(crate) fn denominator(&self) -> Self {
        Self(self.0.denom().clone().into())
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    /// Ties go away from zero. Like the next two, it stops at the ends of `i128`.
    pub(crate) fn round(&self) -> i128 {
        saturated(&self.0.round())
    }

    pub(crate) fn floor(&self) -> i128 {
        saturated(&self.0.floor())
    }

    pub(crate) fn ceil(&self) -> i128 {
        saturated(&self.0.ceil())
    }

    pub(crate) fn checked_div(self, divisor: Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| Self(self.0.div(divisor.0)))
    }

    /// Itself, unless it has grown too large to go on with.
    fn bounded(self) -> Option<Self> {
        (self.0.numer().bits().max(self.0.denom().bits()) <= MOST_BITS).then_some(self)
    }
}

fn saturated(whole: &BigRational) -> i128 {
    whole.numer().to_i128().unwrap_or(if whole.is_negative() { i128::MIN } else { i128::MAX })
}

fn parse_unsigned(text: &str) -> Option<Exact> {
    let radix = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => return parse_decimal(text),
    };
    Some(Exact(parse_digits(&text[2..], radix)?.into()))
}

fn parse_decimal(text: &str) -> Option<Exact> {
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent: i32 =
        exponent.parse().ok().filter(|exponent| (-MOST_EXPONENT..=MOST_EXPONENT).contains(exponent))?;
    let (before, after) = digits.split_once('.').unwrap_or((digits, ""));
    let digits = parse_digits(&format!("{before}{after}"), 10)?;
    let exponent = exponent - after.len() as i32;
    let power = BigInt::from(10).pow(exponent.unsigned_abs());
    Some(Exact(if exponent < 0 { BigRational::new(digits, power) } else { (digits * power).into() }))
}

fn parse_digits(digits: &str, radix: u32) -> Option<BigInt> {
    if !digits.chars().all(|digit| digit.is_digit(radix)) {
        return None;
    }
    BigInt::from_str_radix(digits, radix).ok()
}

impl Add for Exact {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Exact {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Mul for Exact {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0)
    }
}

impl Neg for Exact {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_means_what_it_says() {
        let fraction = |over: i128, under: i128| Exact::integer(over).checked_div(Exact::integer(under));
        for (text, over, under) in [
            ("0.7", 7, 10),
            ("-.25", -1, 4),
            ("+12.5E-1", 5, 4),
            ("3.", 3, 1),
            ("0x1e", 30, 1),
            ("1e20", 10i128.pow(20), 1),
        ] {
            assert_eq!(Exact::parse(text), fraction(over, under), "{text}");
        }
        for text in ["", ".", "1_000", "--1", "0x", "1e", "1e999999", "inf", "1.2.3", "0x-1"] {
            assert_eq!(Exact::parse(text), None, "{text}");
        }
        assert_eq!(Exact::of_float(0.1), fraction(1, 10));
    }
}
