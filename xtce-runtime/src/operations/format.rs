//! Numbers as a `ToString` element shows them.

use core::fmt::{self, Write};

use super::alarm::contains;
use super::tables::Format;
use super::values::number;
use crate::calibrate::nearest_raw;
use crate::reflect::Value;

/// A value, which displays as its `ToString` says.
#[derive(Clone, Copy)]
pub struct Formatted<'a> {
    pub(super) value: Value<'a>,
    pub(super) format: Option<&'static Format>,
}

impl fmt::Display for Formatted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(format) = self.format else { return self.value.fmt(f) };
        let label = format.labels.iter().find(|(range, _)| contains(*range, self.value));
        match (label, Digits::of(self.value, format.radix)) {
            (Some((_, label)), _) => f.write_str(label),
            (None, Some(digits)) => digits.write(format, f),
            (None, None) => self.value.fmt(f),
        }
    }
}

impl fmt::Debug for Formatted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A number's significant digits, and how many places its point is after the start of them.
struct Digits {
    text: [u8; 128],
    len: usize,
    point: i32,
    is_negative: bool,
}

impl Write for Digits {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes().filter(|&byte| byte != b'.') {
            *self.text.get_mut(self.len).ok_or(fmt::Error)? = byte;
            self.len = self.len.saturating_add(1);
        }
        Ok(())
    }
}

impl Digits {
    /// `None` for anything but a finite number. A radix other than ten shows the nearest integer.
    fn of(value: Value<'_>, radix: u8) -> Option<Self> {
        let real = number(value).filter(|real| real.is_finite() && !matches!(value, Value::Bool(_)))?;
        let mut digits = Self { text: [0; 128], len: 0, point: 0, is_negative: real < 0.0 };
        let whole = match value {
            Value::Integer(whole) => Some(whole),
            _ if radix == 10 => None,
            _ => Some(nearest_raw(real, -i128::MAX..=i128::MAX - 1).ok()?),
        };
        match (whole.map(i128::unsigned_abs), radix, value) {
            (Some(whole), 2, _) => write!(digits, "{whole:b}"),
            (Some(whole), 8, _) => write!(digits, "{whole:o}"),
            (Some(whole), 16, _) => write!(digits, "{whole:X}"),
            (Some(whole), ..) => write!(digits, "{whole}"),
            (None, _, Value::F32(single)) => write!(digits, "{:e}", single.abs()),
            (None, ..) => write!(digits, "{:e}", real.abs()),
        }
        .ok()?;
        let text = core::str::from_utf8(digits.text.get(..digits.len)?).ok()?;
        (digits.len, digits.point) = match text.split_once('e') {
            Some((mantissa, exponent)) => (mantissa.len(), exponent.parse::<i32>().ok()?.saturating_add(1)),
            None => (text.len(), text.len() as i32),
        };
        digits.trim();
        Some(digits)
    }

    fn at(&self, place: i32) -> u8 {
        let place = usize::try_from(place).ok().filter(|&place| place < self.len);
        place.and_then(|place| self.text.get(place).copied()).unwrap_or(b'0')
    }

    fn trim(&mut self) {
        self.len = self.text.iter().take(self.len).enumerate().fold(0, |len, (at, &digit)| match digit {
            b'0' => len,
            _ => at.saturating_add(1),
        });
        if self.len == 0 {
            (self.point, self.is_negative) = (1, false);
        }
    }

    /// Keeps this many digits, with a half going away from zero.
    fn round(&mut self, kept: i32) {
        let mut carries = self.at(kept) >= b'5';
        if kept >= self.len as i32 {
            return;
        }
        self.len = kept.max(0) as usize;
        for digit in self.text.iter_mut().take(self.len).rev() {
            if carries {
                carries = *digit == b'9';
                *digit = if carries { b'0' } else { digit.saturating_add(1) };
            }
        }
        if let (true, [first, ..]) = (carries, &mut self.text) {
            (*first, self.len, self.point) = (b'1', 1, self.point.saturating_add(1));
        }
        self.trim();
    }

    /// The digits before the point, once an exponent has taken its share.
    fn whole_digits(&self, step: u8) -> i32 {
        let beyond_first = self.point.saturating_sub(1).checked_rem_euclid(step.into());
        beyond_first.map_or(self.point, |beyond_first| beyond_first.saturating_add(1))
    }

    fn write(mut self, format: &Format, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let step = if format.radix == 10 { format.exponent_step } else { 0 };
        self.round(self.whole_digits(step).saturating_add(format.fraction_digits.1.into()));
        let whole = self.whole_digits(step);
        let fraction = (self.len as i32).saturating_sub(whole).max(format.fraction_digits.0.into());
        let needed = if self.len == 0 { (fraction == 0).into() } else { whole };
        let shown = needed.max(format.integer_digits.0.into()).min(format.integer_digits.1.into());
        let (prefix, suffix) = if self.is_negative { format.negative } else { format.positive };
        f.write_str(prefix)?;
        for left in (1..=shown).rev() {
            f.write_char(self.at(whole.saturating_sub(left)).into())?;
            if format.is_grouped && left > 1 && left % 3 == 1 {
                f.write_char(',')?;
            }
        }
        if fraction > 0 {
            f.write_char('.')?;
        }
        (0..fraction).try_for_each(|place| f.write_char(self.at(whole.saturating_add(place)).into()))?;
        if step != 0 {
            write!(f, "E{}", self.point.saturating_sub(whole))?;
        }
        f.write_str(suffix)
    }
}
