//! What the time codes share.

use core::fmt;

/// Why a time code cannot be read or written.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TimeCodeError {
    /// The input ends inside the code, or the buffer has no room for it.
    TooShort,
    /// The preamble is that of another code, or has a reserved value.
    BadPreamble,
    /// The time is before the epoch or too late for the code, or a segment is beyond its range.
    OutOfRange,
}

impl fmt::Display for TimeCodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooShort => "there are too few bytes for the time code",
            Self::BadPreamble => "the preamble is not that of this time code",
            Self::OutOfRange => "the time is outside the time code's range",
        })
    }
}

impl core::error::Error for TimeCodeError {}

/// Takes a big-endian number from the front of `bytes`.
pub(super) fn take(bytes: &mut &[u8], count: u8) -> Result<i128, TimeCodeError> {
    let (number, rest) = bytes.split_at_checked(count.into()).ok_or(TimeCodeError::TooShort)?;
    *bytes = rest;
    Ok(number.iter().fold(0, |sum, &byte| sum << 8 | i128::from(byte)))
}

/// Writes big-endian numbers, each in its count of bytes, and returns their length. After an error,
/// nothing has been written.
pub(super) fn put(segments: &[(i128, u8)], out: &mut [u8]) -> Result<usize, TimeCodeError> {
    let mut len = 0usize;
    for &(number, count) in segments {
        if number.wrapping_shr(8 * u32::from(count)) != 0 {
            return Err(TimeCodeError::OutOfRange);
        }
        len = len.saturating_add(count.into());
    }
    let mut bytes = out.get_mut(..len).ok_or(TimeCodeError::TooShort)?.iter_mut().rev();
    for &(mut number, count) in segments.iter().rev() {
        for byte in bytes.by_ref().take(count.into()) {
            *byte = number as u8;
            number >>= 8;
        }
    }
    Ok(len)
}
