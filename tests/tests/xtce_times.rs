//! The units of times. Raw values are worked out from the durations and dates in the database.

use xtce_runtime::Unpack;
use xtce_runtime::reflect::Reflect;
use xtce_tests::{hex, packed};

xtce_derive::include_database!("db/xtce/times.xml", reflection);

use clock::{Dates, Durations};

#[test]
fn an_initial_duration_is_converted_to_the_unit() {
    let expected = Durations {
        picoseconds: 2_000_000,
        nanoseconds: 1_500_000_000,
        microseconds: 1_500_000,
        milliseconds: 60_500,
        seconds: 3601,
        minutes: 25 * 60,
        hours: 2 * 24 + 3,
        days: 3,
        unstated: 120,
    };
    assert_eq!(Durations::default(), expected);
}

#[test]
fn an_initial_date_counts_units_from_the_epoch() {
    // 36 hours are 2160 minutes, which is 30 × 70 + 60. The stamp is half a second after Unix time 10⁹.
    let expected = [&70u16.to_be_bytes()[..], &1_000_000_000_500u64.to_be_bytes()].concat();
    assert_eq!(packed(&Dates::default()), expected);
}

#[test]
fn scale_and_offset_give_a_value_in_the_unit() {
    let dates = Dates::unpack(&hex("0003 0000000000000000")).unwrap();
    assert_eq!(dates.slot_calibrated(), 30.0 * 3.0 + 60.0);
}

#[test]
fn reflection_reports_the_unit_which_is_seconds_unless_stated() {
    let mut units = Vec::new();
    Durations::default().for_each_entry(&mut |entry| units.extend(entry.unit));
    assert_eq!(
        units.join(" "),
        "picoseconds nanoseconds microseconds milliseconds seconds minutes hours days seconds"
    );
}
