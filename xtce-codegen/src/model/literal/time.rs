//! Times as XML Schema spells them, in exact seconds.

use crate::model::{Epoch, Exact, Scalar};

const DAY: i32 = 86_400;

/// The months at whose start UTC stepped. The first put TAI 10 s ahead of UTC, and a leap second
/// came before each of the others.
const STEPS_OF_UTC: [&str; 28] = [
    "1972-01", "1972-07", "1973-01", "1974-01", "1975-01", "1976-01", "1977-01", "1978-01", "1979-01",
    "1980-01", "1981-07", "1982-07", "1983-07", "1985-07", "1988-01", "1990-01", "1991-01", "1992-07",
    "1993-07", "1994-07", "1996-01", "1997-07", "1999-01", "2006-01", "2009-01", "2012-07", "2015-07",
    "2017-01",
];

/// A duration or a date and time, in the scalar's unit and from its epoch.
pub(crate) fn parse(text: &str, scalar: &Scalar) -> Option<Exact> {
    let is_atomic = scalar.time.as_ref().is_some_and(|time| time.epoch == Some(Epoch::Tai));
    let seconds = match (duration(text), &scalar.epoch) {
        (Some(seconds), _) => seconds,
        (None, Some(Epoch::Date(start))) if is_atomic => tai_seconds(text)? - tai_seconds(start)?,
        (None, epoch) => unix_seconds(text)? - unix_epoch(epoch.as_ref()?)?,
    };
    seconds.checked_div(unit_seconds(&scalar.unit)?)
}

/// The other epochs are on scales that differ from UTC by leap seconds, which a database does not give.
fn unix_epoch(epoch: &Epoch) -> Option<Exact> {
    match epoch {
        Epoch::Unix => Some(Exact::integer(0)),
        Epoch::Date(date) => unix_seconds(date),
        _ => None,
    }
}

/// The length of one of XTCE's units of time.
pub(crate) fn unit_seconds(unit: &str) -> Option<Exact> {
    Exact::parse(match unit.to_ascii_lowercase().as_str() {
        "seconds" => "1",
        "milliseconds" => "1e-3",
        "microseconds" => "1e-6",
        "nanoseconds" => "1e-9",
        "picoseconds" => "1e-12",
        "minutes" => "60",
        "hours" => "3600",
        "days" => "86400",
        _ => return None,
    })
}

/// The seconds of `PnDTnHnMnS`. Years and months have no fixed length, so they must be zero.
pub(crate) fn duration(text: &str) -> Option<Exact> {
    let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let text = text.strip_prefix('P').filter(|rest| !rest.is_empty())?;
    let (date, time) = text.split_once('T').unwrap_or((text, ""));
    let mut seconds = Exact::integer(0);
    for (mut rest, units) in [
        (date, [('Y', None), ('M', None), ('D', Some(DAY))]),
        (time, [('H', Some(3600)), ('M', Some(60)), ('S', Some(1))]),
    ] {
        for (letter, length) in units {
            let Some((count, after)) = rest.split_once(letter) else { continue };
            let count = Exact::parse(count)?;
            match length {
                Some(length) => seconds = seconds + count * Exact::integer(sign * length),
                None if count.is_zero() => {}
                None => return None,
            }
            rest = after;
        }
        if !rest.is_empty() {
            return None;
        }
    }
    Some(seconds)
}

pub(crate) fn unix_seconds(text: &str) -> Option<Exact> {
    let (date, rest) = text.split_at_checked("YYYY-MM-DD".len())?;
    let (time, zone) = rest.split_at(rest.find(['Z', '+', '-']).unwrap_or(rest.len()));
    let time = if time.is_empty() { Exact::integer(0) } else { clock_seconds(time.strip_prefix('T')?)? };
    let zone = match zone.split_at_checked(1) {
        None | Some(("Z", "")) => Exact::integer(0),
        Some(("-", offset)) => -clock_seconds(offset)?,
        Some((_, offset)) => clock_seconds(offset)?,
    };
    Some(Exact::integer(unix_days(date)?) * Exact::integer(DAY) + time - zone)
}

/// The seconds from TAI's epoch to a date of UTC, with its leap seconds.
pub(crate) fn tai_seconds(text: &str) -> Option<Exact> {
    let unix = unix_seconds(text)?;
    let has_passed = |month: &&&str| unix_seconds(&format!("{month}-01")).is_some_and(|start| start <= unix);
    let steps = STEPS_OF_UTC.iter().filter(has_passed).count() as i64;
    let lead_of_tai = if steps == 0 { 0 } else { 9 + steps };
    Some(unix - unix_seconds("1958-01-01")? + Exact::integer(lead_of_tai))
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
fn clock_seconds(text: &str) -> Option<Exact> {
    let mut parts = text.split(':').zip([3600, 60, 1]);
    parts.try_fold(Exact::integer(0), |sum, (part, length)| {
        Some(sum + Exact::parse(part)? * Exact::integer(length))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_agree_with_the_date_command() {
        assert_eq!(unix_seconds("1970-01-01"), Exact::parse("0"));
        assert_eq!(unix_seconds("1980-01-06T00:00:00Z"), Exact::parse("315964800"));
        assert_eq!(unix_seconds("2024-02-29T12:30:15.000000001+01:00"), Exact::parse("1709206215.000000001"));
        assert_eq!(unix_seconds("2024-13-01"), None);
    }

    #[test]
    fn durations() {
        assert_eq!(duration("P1DT2H3M4.1S"), Exact::parse("93784.1"));
        assert_eq!(duration("-PT10M"), Exact::parse("-600"));
        assert_eq!(duration("P0Y0M1D"), Exact::parse("86400"));
        assert_eq!(duration("P1M"), None);
        assert_eq!(duration("P"), None);
    }
}
