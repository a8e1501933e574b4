//! What must not make a command look safe or complete, or a value normal.

use std::time::Duration;

use xtce_runtime::Unpack;
use xtce_runtime::operations::Level::{Critical, Normal, Warning, Watch};
use xtce_runtime::operations::Status::{Complete, Failed, Pending, Unverified};
use xtce_runtime::operations::{BlockedKind, Command, Monitor, Parameter, Status, Telemetry, Tracker};
use xtce_runtime::reflect::Value;

xtce_derive::include_database!(
    "db/operations/safety.xml",
    operations,
    exclude = "/Edge/Elsewhere",
    warnings = false
);
use edge::commands::{
    Assume, Both, Doubt, Either, Fire, Hopeful, Late, Nested, Partial, Periodic, Slowly, Trusting,
};
use edge::{First, Gauges, Hatches, Second, parameters as p};

type Packet<'p> = &'p dyn Telemetry<Context>;

/// The status at a release that follows `before`, and after each packet, at its time in milliseconds.
fn follow(
    command: impl Command<Context = Context>,
    before: Packet<'_>,
    after: &[(u64, Packet<'_>)],
) -> Vec<Status> {
    let mut monitor = Monitor::new(Context { local: Some(0), ..Context::new() });
    monitor.update(before, Duration::ZERO, &mut (), &mut |_| {});
    let mut tracker = Tracker::release(command, &mut monitor, Duration::ZERO);
    let mut statuses = vec![tracker.status()];
    for &(time, packet) in after {
        monitor.update(packet, Duration::from_millis(time), &mut (), &mut |_| {});
        statuses.push(tracker.update(&mut monitor, Duration::from_millis(time)));
    }
    statuses
}

fn verdict(command: &impl Command<Context = Context>, context: Context) -> Result<(), BlockedKind> {
    command.check_constraints(&context, Duration::ZERO).map_err(|blocked| blocked.kind())
}

#[test]
fn something_new_must_have_a_part_in_making_a_verifier_true() {
    let (old, after): (_, &[(_, Packet<'_>)]) =
        (First { a: 1 }, &[(1, &Second { b: 0 }), (2, &Second { b: 1 })]);
    assert_eq!(follow(Either {}, &old, after), [Pending, Pending, Complete]);
    assert_eq!(follow(Both {}, &old, after), [Pending, Pending, Complete]);

    let start =
        |local| Monitor::new(Context { a: Some(1), b: Some(1), local: Some(local), ..Context::new() });
    assert_eq!(Tracker::release(Both {}, &mut start(0), Duration::ZERO).status(), Pending);
    let by_hand = Tracker::release(Either {}, &mut start(1), Duration::ZERO);
    assert_eq!(by_hand.status(), Complete, "a local value has no age");
}

#[test]
fn a_value_is_new_once_the_monitor_is_told_and_not_when_a_command_sets_it() {
    let mut monitor = Monitor::new(Context::new());
    let mut tracker = Tracker::release(Hopeful {}, &mut monitor, Duration::ZERO);
    assert_eq!((monitor.context().a, tracker.update(&mut monitor, Duration::ZERO)), (Some(1), Pending));
    monitor.notify(p::A, Duration::ZERO);
    assert_eq!(tracker.update(&mut monitor, Duration::ZERO), Complete);
}

#[test]
fn a_derived_value_is_new_only_once_it_has_been_worked_out_from_something_new() {
    let (good, bad, other) = (First { a: 1 }, First { a: 0 }, Second { b: 0 });
    // The algorithm runs once a second, so the first packet leaves its old result in place.
    let statuses = follow(Slowly {}, &good, &[(500, &bad), (1000, &other), (2000, &good)]);
    assert_eq!(statuses, [Pending, Pending, Pending, Complete]);
    let statuses = follow(Periodic {}, &good, &[(1000, &other), (1500, &good), (2000, &other)]);
    assert_eq!(statuses, [Pending, Pending, Pending, Complete]);
}

#[test]
fn failure_wins_in_the_packet_that_opens_its_window_again() {
    let outcome = |a| follow(Late {}, &First { a: 0 }, &[(5000, &First { a })]);
    assert_eq!([1, 9].map(outcome), [[Pending, Complete], [Pending, Failed]]);
}

#[test]
fn a_command_is_unverified_without_the_verifier_that_would_decide() {
    let packet = First { a: 1 };
    assert_eq!(follow(Trusting {}, &packet, &[(1, &packet)]), [Pending, Unverified]);
    assert_eq!(follow(Partial { kind: 1 }, &packet, &[(1, &packet)]), [Pending, Complete]);
    assert_eq!(follow(Partial { kind: 0 }, &packet, &[]), [Unverified]);
}

#[test]
fn a_restriction_applies_to_each_value_that_it_lists_as_that_is_sent() {
    let applies = |(engine, power)| verdict(&Fire { engine, power }, Context::new()).is_err();
    assert_eq!([(1, 3), (2, 3), (3, 3), (1, 4)].map(applies), [true, true, false, false]);
}

#[test]
fn an_initial_value_does_not_stand_for_telemetry_or_an_algorithm_that_is_not_generated() {
    let start = Context::new();
    assert_eq!([start.away, start.declared, start.orphan], [None; 3]);
    assert_eq!(verdict(&Assume {}, start), Err(BlockedKind::Unknown { constraint: 0 }));
}

#[test]
fn validity_is_unknown_if_its_condition_is_left_out_or_reads_an_invalid_value() {
    let (unknown, doubted) =
        (Err(BlockedKind::Unknown { constraint: 0 }), Context { doubted: Some(1), ..Context::new() });
    assert_eq!((p::DOUBTED.is_valid(&doubted), verdict(&Doubt {}, doubted)), (None, unknown));
    // `OUTER` and `INNER` vouch for each other, and `INNER` needs `A` too.
    let nested =
        |a| verdict(&Nested {}, Context { a: Some(a), inner: Some(1), outer: Some(1), ..Context::new() });
    assert_eq!([1, 0].map(nested), [Ok(()), unknown]);
}

#[test]
fn a_value_is_never_normal_if_its_alarm_or_a_condition_in_it_is_left_out() {
    let level =
        |parameter: Parameter<Context>, value| parameter.level_of(Value::Integer(value), &Context::new());
    assert_eq!(
        [level(p::PATCHY, 10), level(p::PATCHY, 11), level(p::GARBLED, 0)],
        [None, Some(Warning), None]
    );
}

#[test]
fn ranges_may_be_of_raw_values() {
    let mut monitor = Monitor::new(Context::new());
    let levels = [89, 94, 100, 101].map(|counts| {
        monitor.update(&Gauges { counts, smooth: 0.0 }, Duration::ZERO, &mut (), &mut |_| {});
        monitor.level(p::COUNTS)
    });
    assert_eq!(levels, [Normal, Normal, Watch, Warning].map(Some));
    assert_eq!(p::COUNTS.level(monitor.context()), Some(Warning));
    assert_eq!(p::COUNTS.level_of(Value::F64(10.1), monitor.context()), None);
}

#[test]
fn a_value_in_none_of_the_multi_ranges_is_not_normal_if_the_normal_ones_are_listed() {
    let level = |value| p::BANDED.level_of(Value::F64(value), &Context::new()).unwrap();
    assert_eq!(
        [9.0, 10.0, 20.0, 30.0, 31.0, f64::NAN].map(level),
        [Warning, Normal, Normal, Watch, Warning, Watch]
    );
}

#[test]
fn a_time_with_no_encoding_is_in_seconds() {
    let level = |seconds| p::SPAN.level_of(Value::F64(seconds), &Context::new()).unwrap();
    assert_eq!([120.0, 121.0].map(level), [Normal, Warning]);
}

#[test]
fn a_sample_that_is_not_finite_violates_change_ranges_and_is_not_measured_from() {
    let mut monitor = Monitor::new(Context::new());
    let levels = [1.0, f32::NAN, f32::INFINITY, 2.0].map(|smooth| {
        monitor.update(&Gauges { counts: 0, smooth }, Duration::ZERO, &mut (), &mut |_| {});
        monitor.level(p::SMOOTH).unwrap()
    });
    assert_eq!(levels, [Normal, Warning, Warning, Normal]);
}

#[test]
fn a_condition_on_the_parameter_itself_reads_the_value_that_is_judged() {
    let (mut monitor, mut levels) = (Monitor::new(Context::new()), Vec::new());
    monitor.update(&Hatches { hatch: [true, false] }, Duration::ZERO, &mut (), &mut |reading| {
        levels.extend((reading.parameter == p::HATCH).then_some(reading.level))
    });
    assert_eq!(levels, [Some(Critical), Some(Normal)]);
    assert_eq!(p::HATCH.level_of(Value::Bool(true), monitor.context()), None);
}

#[test]
fn a_parameter_that_is_joined_from_segments_is_monitored() {
    let (mut monitor, whole) = (Monitor::new(Context::new()), edge::segments::Split::unpack(&[11]).unwrap());
    monitor.update(&whole, Duration::ZERO, &mut (), &mut |_| {});
    assert_eq!((monitor.context().split, monitor.level(p::SPLIT)), (Some(11), Some(Warning)));
}
