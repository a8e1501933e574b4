//! What the context holds, and the user's functions in conditions.

use std::time::Duration;

use xtce_codegen::Builder;
use xtce_runtime::operations::{BlockedKind, Command, Level, Monitor, Stage, Status, Tracker};
use xtce_runtime::reflect::Value;
use xtce_runtime::{Text, Unpack, UnpackErrorKind};
use xtce_tests::{generate, hex};

xtce_derive::include_database!(
    "db/operations/values.xml",
    operations,
    algorithm("IsEven", crate::values::is_even),
    algorithm("First", crate::values::sum),
    algorithm("Sum", crate::values::sum)
);
use store::commands::{Custom, Greet};
use store::{Cells, Mixed, Sample, Setup, parameters};

fn is_even(inputs: &[f64]) -> bool {
    inputs[0] % 2.0 == 0.0
}

fn sum(inputs: &[f64]) -> f64 {
    inputs.iter().sum()
}

fn greeting(context: &Context) -> Result<(), BlockedKind> {
    Greet {}.check_constraints(context, Duration::ZERO).map_err(|blocked| blocked.kind())
}

#[test]
fn the_context_holds_values_of_every_sort_and_compares_them_exactly() {
    let after = |bytes: &str| {
        let mut context = Context { temp: Some(10), gain: Some(2), ..Context::new() };
        context.update(&Mixed::unpack(&hex(bytes)).unwrap());
        context
    };
    let context = after("01 6162 beef ffffffffffffffff 3132");
    assert_eq!((context.length, context.key, context.big), (Some(1), Some([0xbe, 0xef]), Some(u64::MAX)));
    assert_eq!(parameters::NAME.value(&context), Some(Value::Text(Text::new("ab"))));
    assert_eq!(parameters::SPELLED.value(&context), Some(Value::Integer(12)));
    assert_eq!(greeting(&context), Ok(()));
    for wrong in [
        "01 6163 beef ffffffffffffffff 3132",
        "01 6162 beee ffffffffffffffff 3132",
        "01 6162 beef fffffffffffffffe 3132",
        "01 6162 beef ffffffffffffffff 3133",
    ] {
        assert_eq!(greeting(&after(wrong)), Err(BlockedKind::Unmet { constraint: 0 }), "{wrong}");
    }
    let unknown = Err(BlockedKind::Unknown { constraint: 0 });
    assert_eq!(greeting(&after("01 6162 beef ffffffffffffffff 313f")), unknown, "`1?` is no number");
    assert_eq!(greeting(&Context { gain: None, ..context }), unknown, "the calibrator needs it");
}

#[test]
fn text_too_long_to_keep_is_unknown_and_not_cut_short() {
    let mut context = Context::new();
    for (len, is_kept) in [(256, true), (258, false)] {
        context.update(&Mixed { name: Text::new(&"a".repeat(len)), ..Mixed::default() });
        assert_eq!(context.name.map(|name| name.len()), is_kept.then_some(len));
    }
}

#[test]
fn an_update_supplies_what_other_packets_need_and_keeps_the_last_occurrence() {
    let mut context = Context::new();
    assert_eq!(
        Sample::unpack_with(&[1, 2, 3], &context).unwrap_err().kind(),
        UnpackErrorKind::MissingContext
    );
    context.update(&Setup { gain: 2, wide: 1 });
    context.update(&Sample::unpack_with(&[1, 2, 3], &context).unwrap());
    assert_eq!((context.temp, context.extra), (Some(2), Some(3)));
    context.update(&Sample { temp: [4, 5], extra: None });
    assert_eq!((context.temp, context.extra), (Some(5), Some(3)), "an absent entry changes nothing");
}

#[test]
fn each_occurrence_is_judged_with_the_calibrator_of_the_current_context() {
    let (mut monitor, mut levels) = (Monitor::new(Context::new()), Vec::new());
    for gain in [None, Some(1), Some(2)] {
        monitor.context_mut().gain = gain;
        let packet = Sample { temp: [15, 16], extra: None };
        monitor.update(&packet, Duration::ZERO, &mut (), &mut |reading| levels.push(reading.level));
    }
    let normal = Some(Level::Normal);
    assert_eq!(levels, [None, None, normal, normal, normal, Some(Level::Warning)]);
}

#[test]
fn a_run_of_numbered_entries_stays_an_array_and_a_custom_alarm_is_critical() {
    let mut monitor = Monitor::new(Context::new());
    for (first, level) in [(100, Level::Normal), (101, Level::Critical)] {
        let packet = Cells { cell: std::array::from_fn(|at| first + at as u8) };
        monitor.update(&packet, Duration::ZERO, &mut (), &mut |reading| {
            assert_eq!(reading.name.to_string(), "CELL_31")
        });
        assert_eq!(
            (monitor.context().cell_7, monitor.level(parameters::CELL_31)),
            (Some(first + 7), Some(level))
        );
    }
}

#[test]
fn functions_decide_conditions_and_windows() {
    let may_send =
        |gain| Custom {}.check_constraints(&Context { gain, ..Context::new() }, Duration::ZERO).is_ok();
    assert_eq!([Some(2), Some(3), None].map(may_send), [true, false, false]);
    // The window is from 3 to 6 seconds, and the gain must differ from the one before.
    let outcome = |changes_at| {
        let mut monitor = Monitor::new(Context { gain: Some(2), ..Context::new() });
        let mut tracker = Tracker::release(Custom {}, &mut monitor, Duration::ZERO);
        for second in 1..=7 {
            let (packet, now) = (
                Setup { gain: if second < changes_at { 2 } else { 4 }, wide: 0 },
                Duration::from_secs(second),
            );
            monitor.update(&packet, now, &mut (), &mut |_| {});
            tracker.update(&mut monitor, now);
        }
        tracker.status()
    };
    let late = Status::TimedOut(Stage::Complete);
    assert_eq!([2, 3, 6, 7].map(outcome), [late, Status::Complete, Status::Complete, late]);
}

#[test]
fn the_switch_only_adds_to_the_code_for_packets() {
    for database in
        [include_str!("../../db/operations/values.xml"), include_str!("../../db/operations/commands.xml")]
    {
        let [off, on] =
            [false, true].map(|switch| generate(Builder::new().operations(switch), database).unwrap().source);
        assert!(!off.contains("_rt::ops"));
        let mut lines = on.lines();
        for line in off.lines().take_while(|line| !line.starts_with("mod _")) {
            assert!(lines.any(|other| other == line), "{line}");
        }
    }
}
