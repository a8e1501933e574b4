//! Times as XML Schema spells them, in initial values and assignments.

use super::number::duration;
use crate::model::{Epoch, Scalar};

/// A duration or a date and time, in the scalar's unit and from its epoch.
pub(crate) fn parse(text: &str, scalar: &Scalar) -> Option<f64> {
    let unit = match scalar.unit.to_ascii_lowercase().as_str() {
        "seconds" => 1.0,
        "milliseconds" => 1e-3,
        "microseconds" => 1e-6,
        "nanoseconds" => 1e-9,
        "picoseconds" => 1e-12,
        "minutes" => 60.0,
        "hours" => 3600.0,
        "days" => 86_400.0,
        _ => return None,
    };
    // The other epochs are on scales that differ from UTC by leap seconds, which a database does not give.
    let epoch = || match &scalar.epoch {
        Some(Epoch::Unix) => Some(0.0),
        Some(Epoch::Date(date)) => unix_seconds(date),
        _ => None,
    };
    duration(text).or_else(|| Some(unix_seconds(text)? - epoch()?)).map(|seconds| seconds / unit)
}

fn unix_seconds(text: &str) -> Option<f64> {
    let (date, rest) = text.split_at_checked("YYYY-MM-DD".len())?;
    let (time, zone) = rest.split_at(rest.find(['Z', '+', '-']).unwrap_or(rest.len()));
    let time = if time.is_empty() { 0.0 } else { clock_seconds(time.strip_prefix('T')?)? };
    let zone = match zone.split_at_checked(1) {
        None | Some(("Z", "")) => 0.0,
        Some(("-", offset)) => -clock_seconds(offset)?,
        Some((_, offset)) => clock_seconds(offset)?,
    };
    Some(unix_days(date)? as f64 * 86_400.0 + time - zone)
}

/// The days from 1970 to `YYYY-MM-DD`.
fn unix_days(date: &str) -> Option<i64> {
    let parts: Vec<i64> = date.split('-').map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let [year, month @ 1..=12, day @ 1..=31] = parts[..] else { return None };
    // Counting years from March puts each leap day at a year's end.
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    Some(365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day - 719_469)
}

/// The seconds of `hh:mm:ss` or `hh:mm`.
fn clock_seconds(text: &str) -> Option<f64> {
    let parts = text.split(':').zip([3600.0, 60.0, 1.0]);
    parts.map(|(part, length)| Some(part.parse::<f64>().ok()? * length)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_agree_with_the_date_command() {
        assert_eq!(unix_seconds("1970-01-01"), Some(0.0));
        assert_eq!(unix_seconds("1980-01-06T00:00:00Z"), Some(315_964_800.0));
        assert_eq!(unix_seconds("2024-02-29T12:30:15.5+01:00"), Some(1_709_206_215.5));
        assert_eq!(unix_seconds("2024-13-01"), None);
    }

    #[test]
    fn durations() {
        assert_eq!(duration("P1DT2H3M4.5S"), Some(93_784.5));
        assert_eq!(duration("-PT10M"), Some(-600.0));
        assert_eq!(duration("P0Y0M1D"), Some(86_400.0));
        assert_eq!(duration("P1M"), None);
        assert_eq!(duration("P"), None);
    }
}
