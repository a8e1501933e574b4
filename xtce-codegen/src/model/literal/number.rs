//! Numbers as databases write them.

/// A decimal, `0x`, `0o` or `0b` integer, or a float that is exactly one, such as `8.0`.
pub(crate) fn integer(text: &str) -> Option<i128> {
    let text = text.trim();
    let (negative, digits) = match text.strip_prefix('-') {
        Some(digits) => (true, digits),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    };
    let (radix, digits) = match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &digits[2..]),
        [b'0', b'o' | b'O', ..] => (8, &digits[2..]),
        [b'0', b'b' | b'B', ..] => (2, &digits[2..]),
        _ => (10, digits),
    };
    if digits.starts_with(['+', '-']) {
        return None;
    }
    let magnitude = match i128::from_str_radix(digits, radix) {
        Ok(magnitude) => magnitude,
        Err(_) if radix == 10 => exact_float(digits)?,
        Err(_) => return None,
    };
    Some(if negative { -magnitude } else { magnitude })
}

/// A float that is a whole number, and small enough to have lost no digit.
fn exact_float(digits: &str) -> Option<i128> {
    let value: f64 = digits.parse().ok()?;
    (value.fract() == 0.0 && value < 2f64.powi(53)).then_some(value as i128)
}

pub(crate) fn float(text: &str) -> Option<f64> {
    text.trim().parse().ok().or_else(|| integer(text).map(|value| value as f64))
}

pub(crate) fn boolean(text: &str) -> Option<bool> {
    match text.trim().to_ascii_lowercase().as_str() {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}

/// Hexadecimal digits as bytes. An odd number of them has a zero in front.
pub(crate) fn hex(text: &str) -> Option<Vec<u8>> {
    let text = text.trim();
    let digits = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")).unwrap_or(text);
    let digits: Vec<u32> = digits.chars().map(|c| c.to_digit(16)).collect::<Option<_>>()?;
    let byte = |pair: &[u32]| pair.iter().fold(0, |byte, digit| byte << 4 | *digit as u8);
    Some(digits.rchunks(2).rev().map(byte).collect())
}
