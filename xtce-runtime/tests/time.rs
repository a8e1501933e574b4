//! Instants. Unix times are those of the `date` command, and leap seconds those of IERS Bulletin C.

use xtce_runtime::Epoch;
use xtce_runtime::time::{Duration, Instant};

fn start_of(epoch: Epoch) -> Instant {
    Instant::new(epoch, Duration::ZERO)
}

#[test]
fn a_negative_duration_rounds_down() {
    let duration = Duration::from_millis(-250);
    assert_eq!(
        (duration.as_secs(), duration.subsec_nanos(), duration.as_secs_f64()),
        (-1, 750_000_000, -0.25)
    );
    assert_eq!(duration.to_string(), "-0.250000000 s");
    assert!(core::time::Duration::try_from(duration).is_err());
    assert_eq!((-duration).try_into(), Ok(core::time::Duration::from_millis(250)));
}

#[test]
fn dates_are_epochs() {
    let unix = |date| start_of(Epoch::Date(date)).since(Epoch::Unix).map(Duration::as_nanos);
    assert_eq!(unix("1958-01-01"), Some(-378_691_200_000_000_000));
    assert_eq!(unix("2000-02-29-05:00"), Some(951_800_400_000_000_000));
    assert_eq!(unix("1980-01-06T00:00Z"), Some(315_964_800_000_000_000));
    assert_eq!(unix("2024-02-29T12:30:15.000000001+01:00"), Some(1_709_206_215_000_000_001));
    for date in [
        "",
        "unix",
        "1900-02-29",
        "2024-04-31",
        "2024-01-01T25:00:00",
        "2024-01-01 00:00:00",
        "2024-01-01T00:00:00.",
    ] {
        assert_eq!(unix(date), None, "{date}");
    }
}

#[test]
fn atomic_epochs_convert_among_themselves_only() {
    // J2000 was at 11:58:55.816 UTC, when GPS time was 13 s ahead: 946,727,935.816 − 315,964,800 + 13.
    assert_eq!(start_of(Epoch::J2000).since(Epoch::Gps), Some(Duration::from_millis(630_763_148_816)));
    assert_eq!(
        start_of(Epoch::Gps).since(Epoch::Tai),
        Some(Duration::from_secs(378_691_200 + 315_964_800 + 19))
    );
    assert_eq!(start_of(Epoch::Gps).since(Epoch::Unix), None);
    assert_eq!(start_of(Epoch::Parameter("A")).since(Epoch::Parameter("B")), None);
    assert_eq!(start_of(Epoch::Parameter("A")).since(Epoch::Parameter("A")), Some(Duration::ZERO));
}

#[cfg(feature = "utc")]
mod utc {
    use xtce_runtime::time::hifitime;

    use super::*;

    /// The start of 2017, just after the leap second that put GPS time 18 s ahead of UTC.
    const UNIX_2017: i64 = 1_483_228_800;
    const GPS_2017: i64 = UNIX_2017 - 315_964_800 + 18;

    fn shown(epoch: Epoch, nanoseconds: i128) -> String {
        Instant::new(epoch, Duration::from_nanos(nanoseconds)).to_utc().unwrap().to_string()
    }

    #[test]
    fn each_epoch_has_its_date() {
        assert_eq!(shown(Epoch::Gps, 0), "1980-01-06T00:00:00 UTC");
        assert_eq!(shown(Epoch::J2000, 0), "2000-01-01T11:58:55.816000000 UTC");
        assert_eq!(
            shown(Epoch::Tai, (1_483_228_800 + 378_691_200 + 37) * 1_000_000_000),
            "2017-01-01T00:00:00 UTC"
        );
        assert_eq!(shown(Epoch::Unix, 1_000_000_000_000_000_001), "2001-09-09T01:46:40.000000001 UTC");
        assert_eq!(shown(Epoch::Date("2016-12-31"), 86_400_000_000_000), "2017-01-01T00:00:00 UTC");
        assert_eq!(start_of(Epoch::Parameter("A")).to_utc(), None);
        assert_eq!(Instant::new(Epoch::Tai, Duration::from_secs(i64::MAX)).to_utc(), None);
    }

    #[test]
    fn each_side_of_a_leap_second_is_right_to_the_nanosecond() {
        let near =
            (-60..60).flat_map(|second| [0, 1, 999_999_999].map(|nanos| second * 1_000_000_000 + nanos));
        for after in near.map(Duration::from_nanos) {
            let leap = Duration::from_secs((after < Duration::ZERO).into());
            let unix = Instant::new(Epoch::Unix, Duration::from_secs(UNIX_2017) + after);
            let gps = Instant::new(Epoch::Gps, Duration::from_secs(GPS_2017) + after - leap);
            assert_eq!(Instant::from_utc(gps.to_utc().unwrap(), Epoch::Unix), Some(unix));
            assert_eq!(Instant::from_utc(unix.to_utc().unwrap(), Epoch::Gps), Some(gps));
        }
    }

    #[test]
    fn a_leap_second_repeats_the_second_before_it() {
        assert_eq!(shown(Epoch::Gps, i128::from(GPS_2017 - 1) * 1_000_000_000), "2016-12-31T23:59:59 UTC");
    }

    #[test]
    fn a_date_becomes_an_instant() {
        let date = hifitime::Epoch::from_gregorian_utc(2017, 1, 1, 0, 0, 0, 7);
        let elapsed = Duration::from_secs(GPS_2017) + Duration::from_nanos(7);
        assert_eq!(Instant::from_utc(date, Epoch::Gps), Some(Instant::new(Epoch::Gps, elapsed)));
        let in_tai = hifitime::Epoch::from_gregorian_tai(2017, 1, 1, 0, 0, 37, 7);
        assert_eq!(Instant::from_utc(in_tai, Epoch::Gps), Some(Instant::new(Epoch::Gps, elapsed)));
    }
}
