//! Dates as XML Schema spells them.

use super::Duration;
use super::duration::{DAY, SECOND};

const MINUTE: i128 = 60 * SECOND;

/// The Unix time of `YYYY-MM-DD` or `YYYY-MM-DDThh:mm:ss.s`, which is in UTC unless a zone follows.
pub fn unix_time(text: &str) -> Option<Duration> {
    let (date, rest) = text.as_bytes().split_at_checked("YYYY-MM-DD".len())?;
    let (time, zone) = match *rest {
        [ref time @ .., b'Z'] => (time, 0),
        [ref time @ .., b'+', h0, h1, b':', m0, m1] => (time, minutes([h0, h1], [m0, m1])?),
        [ref time @ .., b'-', h0, h1, b':', m0, m1] => (time, -minutes([h0, h1], [m0, m1])?),
        _ => (rest, 0),
    };
    let midnight = i128::from(unix_days(date)?) * DAY - i128::from(zone) * MINUTE;
    Some(Duration::from_nanos(midnight) + time_of_day(time)?)
}

fn unix_days(date: &[u8]) -> Option<i32> {
    let [y0, y1, y2, y3, b'-', m0, m1, b'-', d0, d1] = *date else { return None };
    let year = two_digits([y0, y1])? * 100 + two_digits([y2, y3])?;
    let month = two_digits([m0, m1])?;
    let day = two_digits([d0, d1])?;
    let days_in_month = match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => return None,
    };
    if year == 0 || !(1..=days_in_month).contains(&day) {
        return None;
    }
    // Counting years from March puts each leap day at a year's end.
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    Some(365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day - 719_469)
}

/// Nothing, `Thh:mm`, or `Thh:mm:ss` with any decimals. Those past the ninth are dropped.
fn time_of_day(time: &[u8]) -> Option<Duration> {
    let (minutes, rest) = match *time {
        [] => return Some(Duration::ZERO),
        [b'T', h0, h1, b':', m0, m1, ref rest @ ..] => (minutes([h0, h1], [m0, m1])?, rest),
        _ => return None,
    };
    let (seconds, decimals) = match *rest {
        [] => (0, rest),
        [b':', s0, s1] => (two_digits([s0, s1])?, &[][..]),
        [b':', s0, s1, b'.', ref decimals @ ..] if !decimals.is_empty() => (two_digits([s0, s1])?, decimals),
        _ => return None,
    };
    if seconds > 59 || !decimals.iter().all(u8::is_ascii_digit) {
        return None;
    }
    let digit = |place: usize| decimals.get(place).map_or(0, |digit| i128::from(digit & 0xf));
    let nanoseconds = (0..9).fold(0i128, |sum, place| sum.wrapping_mul(10).wrapping_add(digit(place)));
    Some(Duration::from_secs((minutes * 60 + seconds).into()) + Duration::from_nanos(nanoseconds))
}

/// At most those of a day, since `24:00` is a time.
#[inline(always)]
fn minutes(hours: [u8; 2], minutes: [u8; 2]) -> Option<i32> {
    match (two_digits(hours)?, two_digits(minutes)?) {
        (hours @ 0..24, minutes @ 0..60) | (hours @ 24, minutes @ 0) => Some(hours * 60 + minutes),
        _ => None,
    }
}

// Inlined so that the optimiser sees that no sum of these overflows.
#[inline(always)]
fn two_digits([tens, ones]: [u8; 2]) -> Option<i32> {
    (tens.is_ascii_digit() && ones.is_ascii_digit())
        .then_some(i32::from(tens & 0xf) * 10 + i32::from(ones & 0xf))
}
