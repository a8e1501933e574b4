//! Times to the nanosecond. The values are worked out from the scales and offsets in the database.

use xtce_codegen::{Builder, Dialect};
use xtce_runtime::time::{Duration, Instant};
use xtce_runtime::{CalibrationError, Epoch};
use xtce_tests::generate;

xtce_derive::include_database!("db/xtce/instants.xml", deny_warnings);

mod as_yamcs {
    xtce_derive::include_database!("db/xtce/instants.xml", dialect = yamcs, include = "/Watch/Wake");
}

use watch::commands::Wake;
use watch::{Alone, Circle, Included, Pair, Samples, Segmented, Singles, Sometimes, Stamped};

fn at(epoch: Epoch, nanoseconds: i128) -> Instant {
    Instant::new(epoch, Duration::from_nanos(nanoseconds))
}

#[test]
fn no_nanosecond_is_lost() {
    let packet =
        Singles { nanoseconds: u64::MAX, tenths: 2_000_000_007, real: 0.000_000_003, ..Default::default() };
    let nanoseconds = at(Epoch::Unix, 18_446_744_073_709_551_615);
    let tenths = at(Epoch::Unix, 1_777_836_800_700_000_001);
    let real = at(Epoch::J2000, 800_000_000_000_000_003);
    assert_eq!(
        (packet.nanoseconds_instant(), packet.tenths_instant(), packet.real_instant()),
        (nanoseconds, tenths, Ok(real))
    );

    let mut set = Singles::default();
    set.set_nanoseconds_instant(nanoseconds).unwrap();
    set.set_tenths_instant(tenths + Duration::from_millis(49)).unwrap();
    set.set_real_instant(real).unwrap();
    assert_eq!(set, packet);
}

#[test]
fn a_time_with_no_epoch_is_a_duration() {
    let packet = Singles { delay: 3, squared: 12, ..Default::default() };
    assert_eq!(packet.delay_duration(), Duration::from_secs(-90));
    assert_eq!(packet.squared_duration(), Ok(Duration::from_millis(144)));
    let mut set = Singles::default();
    set.set_delay_duration(Duration::from_secs(-100)).unwrap();
    set.set_squared_duration(Duration::from_millis(145)).unwrap();
    assert_eq!(set, packet);
}

#[test]
fn what_a_field_cannot_hold_is_an_error_that_changes_nothing() {
    let before = Pair { coarse: 1, fine: 2, fine_instant: 3 };
    let mut pair = before;
    for nanoseconds in [-10_000, (1 << 32) * 1_000_000_000 - 1, i128::MAX, i128::MIN] {
        assert_eq!(pair.set_fine_instant(at(Epoch::Gps, nanoseconds)), Err(CalibrationError::OutOfRange));
    }
    assert_eq!(pair.set_fine_instant(at(Epoch::Unix, 0)), Err(CalibrationError::WrongEpoch));
    assert_eq!(pair, before);
    let real = |real| Singles { real, ..Default::default() }.real_instant();
    assert_eq!(
        [real(f64::NAN), real(1e300)],
        [Err(CalibrationError::Undefined), Err(CalibrationError::OutOfRange)]
    );
}

#[test]
fn coarse_and_fine_make_one_instant() {
    // 2⁻¹⁶ s is 15,258.8 ns.
    let mut pair = Pair { coarse: 1_480_000_000, fine: 0x8001, fine_instant: 0 };
    assert_eq!(pair.fine_instant(), at(Epoch::Gps, 1_480_000_000_500_015_259));
    assert_eq!(pair.coarse_instant(), at(Epoch::Gps, 1_480_000_000_000_000_000));
    // Half a tick is 7,629.4 ns.
    for (nanoseconds, raws) in
        [(7_750_000_000, (7, 0xc000)), (7_999_992_370, (7, 0xffff)), (7_999_992_371, (8, 0))]
    {
        pair.set_fine_instant(at(Epoch::Gps, nanoseconds)).unwrap();
        assert_eq!((pair.coarse, pair.fine), raws);
    }
    pair.set_fine_instant(at(Epoch::J2000, 0)).unwrap();
    assert_eq!((pair.coarse, pair.fine), (630_763_148, 53_477));
}

#[test]
fn three_segments_in_any_order() {
    // 2001-09-09 is day 15,957 from 1958, and Unix time 10⁹ is 6400 s into it.
    let expected = Segmented { day: 15_957, millisecond: 6_400_123, microsecond: 457 };
    assert_eq!(
        expected.microsecond_instant().since(Epoch::Unix),
        Some(Duration::from_micros(1_000_000_000_123_457))
    );
    let mut set = Segmented::default();
    set.set_microsecond_instant(at(Epoch::Unix, 1_000_000_000_123_456_789)).unwrap();
    assert_eq!(set, expected);
}

#[test]
fn a_base_may_be_in_an_included_container_an_aggregate_or_an_argument() {
    let mut included = Included::default();
    included.set_fine_instant(at(Epoch::Gps, 9_250_000_000)).unwrap();
    assert_eq!((included.header.coarse, included.fine), (9, 0x4000));
    assert_eq!(included.fine_instant(), at(Epoch::Gps, 9_250_000_000));

    // A nanosecond is 4.29 counts of 2⁻³² s.
    let mut stamped = Stamped { later: 1 << 31, ..Default::default() };
    stamped.stamp.set_fraction_instant(at(Epoch::Gps, 1_480_000_000_000_000_001)).unwrap();
    assert_eq!((stamped.stamp.seconds, stamped.stamp.fraction), (1_480_000_000, 4));
    assert_eq!(stamped.later_instant(), at(Epoch::Gps, 1_480_000_000_500_000_000));

    // The milliseconds count from half a second before the base.
    let mut wake = Wake::default();
    wake.set_plus_instant(at(Epoch::Unix, 946_684_810_750_000_000)).unwrap();
    assert_eq!(wake, Wake { at: 11, plus: 250 });
}

#[test]
fn a_base_that_other_times_share_is_left_alone() {
    let mut samples = Samples { coarse: 100, lag: 0, lags: [0, 0] };
    samples.set_lag_instant(at(Epoch::Gps, 97_500_000_000)).unwrap();
    samples.set_lags_instant(1, at(Epoch::Gps, 103_001_000_000)).unwrap();
    assert_eq!(samples, Samples { coarse: 100, lag: -2500, lags: [0, 3001] });
    assert_eq!(samples.lags_instant(1), Ok(at(Epoch::Gps, 103_001_000_000)));
    assert_eq!(samples.lags_instant(2), Err(CalibrationError::Absent));
}

#[test]
fn a_base_may_be_missing() {
    assert_eq!(Alone { fine: 0x4000 }.fine_instant(), at(Epoch::Parameter("COARSE"), 250_000_000));
    assert_eq!(
        Circle { chicken: 1, egg: 2 }.chicken_instant(),
        at(Epoch::Parameter("CHICKEN"), 3_000_000_000)
    );
    let sometimes = |coarse| Sometimes { has_time: 1, coarse, fine: 0x4000 }.fine_instant();
    assert_eq!(sometimes(Some(2)), Ok(at(Epoch::Gps, 2_250_000_000)));
    assert_eq!(sometimes(None), Err(CalibrationError::Absent));
}

#[test]
fn yamcs_counts_leap_seconds_from_a_date() {
    // Yamcs 5.12.8 shows 2031-09-09T01:46:35Z, which is 37 s behind TAI. Without its five leap seconds, that is …:40.
    let unix = 1_946_684_795;
    let wake = as_yamcs::watch::commands::Wake { at: 1_000_000_000, plus: 0 };
    assert_eq!(wake.at_instant(), Instant::new(Epoch::Tai, Duration::from_secs(378_691_200 + unix + 37)));
    assert_eq!(
        Wake { at: 1_000_000_000, plus: 0 }.at_instant().since(Epoch::Unix),
        Some(Duration::from_secs(unix + 5))
    );
    // That date is also the initial value.
    assert_eq!(as_yamcs::watch::commands::Wake::default().at, 1_000_000_000);
    assert_eq!(Wake::default().at, 1_000_000_000 - 5);
}

fn edited(old: &str, new: &str) -> String {
    let database = include_str!("../db/xtce/instants.xml");
    assert!(database.contains(old));
    database.replace(old, new)
}

#[test]
fn an_epoch_that_is_no_date_or_known_name_is_a_warning() {
    for (old, new, words) in [
        (">J2000<", ">j2000<", "did you mean `J2000`?"),
        (">1958-01-01<", ">1958-02-30<", "`1958-02-30` is no date or known name"),
        (r#"From parameterRef="DAY""#, r#"From parameterRef="WEEK""#, "no such parameter"),
    ] {
        let warnings = generate(Builder::new(), edited(old, new)).unwrap().warnings;
        let [only] = &warnings[..] else { panic!("{warnings:?}") };
        assert!(only.code() == "bad-epoch" && only.to_string().contains(words), "{only}");
    }
    let as_yamcs =
        Builder::new().input("db/xtce/instants.xml").dialect(Dialect::Yamcs).include("*/Segmented");
    let warnings = as_yamcs.generate().unwrap().warnings;
    assert!(
        warnings.iter().any(|warning| warning.message().contains("whose epoch is `1958-01-01`")),
        "{warnings:?}"
    );
}

#[test]
fn a_base_adds_nothing_to_the_context_and_a_month_has_no_length() {
    let source = generate(Builder::new(), edited("STAMP.seconds", "STAMP.minutes")).unwrap().source;
    assert!(!source.contains("struct Context") && !source.contains("months_duration"));
    assert!(source.contains("fn fraction_instant("));
}
