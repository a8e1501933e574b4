//! Math and custom algorithms, and their triggers.

use std::time::Duration;

use xtce_codegen::Builder;
use xtce_runtime::FixedText;
use xtce_runtime::operations::{CustomAlgorithms, Level, Monitor, Telemetry};
use xtce_tests::generate;

xtce_derive::include_database!("db/operations/algorithms.xml", operations);
use lab::algorithms::{self, Classify, ClassifyInputs, ClassifyOutputs};
use lab::types::{Position, Zone};
use lab::{Electrical, Fix, Place, parameters};

/// The parameters that a packet makes the algorithms give, in order.
fn derived(
    monitor: &mut Monitor<Context>,
    packet: &impl Telemetry<Context>,
    milliseconds: u64,
    custom: &mut dyn CustomAlgorithms<Context>,
) -> Vec<String> {
    let mut names = Vec::new();
    monitor.update(packet, Duration::from_millis(milliseconds), custom, &mut |reading| {
        names.extend(reading.is_derived.then(|| reading.name.to_string()));
    });
    names
}

fn fix(x: i16, y: i16) -> Fix {
    Fix { place: Place { position: Position { x, y } } }
}

#[test]
fn a_math_algorithm_is_a_function_of_calibrated_values() {
    assert_eq!(
        algorithms::power(&Context { volts: Some(25), amps: Some(-3), ..Context::new() }),
        Some(-37.5)
    );
    assert_eq!(algorithms::power(&Context { volts: Some(25), ..Context::new() }), None);
    assert_eq!(algorithms::ratio(&Context { amps: Some(0), ..Context::new() }), None);
}

#[test]
fn an_output_triggers_other_algorithms_and_has_its_alarm() {
    let mut monitor = Monitor::without_clock(Context::new());
    let names = derived(&mut monitor, &Electrical { volts: 51, amps: 4 }, 0, &mut ());
    assert_eq!(names, ["PACKETS", "WATTS", "TWICE", "RATIO", "STEP"]);
    assert_eq!((monitor.context().watts, monitor.context().twice), (Some(102.0), Some(204.0)));
    assert_eq!(monitor.level(parameters::WATTS), Some(Level::Warning));
    // Its type could only hold halves, but it is never sent.
    assert_eq!(monitor.context().ratio, Some(0.25));
}

#[test]
fn an_algorithm_with_no_result_makes_its_output_unknown() {
    let mut monitor = Monitor::new(Context::new());
    derived(&mut monitor, &Electrical { volts: 1, amps: 4 }, 0, &mut ());
    derived(&mut monitor, &Electrical { volts: 1, amps: 0 }, 0, &mut ());
    assert_eq!(monitor.context().ratio, None);
}

#[test]
fn an_earlier_instance_is_an_earlier_sample() {
    let mut monitor = Monitor::new(Context::new());
    let steps = [10, 20, 30, 40].map(|volts| {
        derived(&mut monitor, &Electrical { volts, amps: 1 }, 0, &mut ());
        monitor.context().step
    });
    // The raw value, less the calibrated one from two samples before.
    assert_eq!(steps, [None, None, Some(25.0), Some(30.0)]);
}

#[test]
fn a_container_arrives_as_a_base_and_as_a_part_and_an_output_is_stored_raw() {
    let mut monitor = Monitor::without_clock(Context::new());
    assert_eq!(derived(&mut monitor, &fix(21, 0), 0, &mut ()), ["PACKETS", "ECHO"]);
    assert_eq!(monitor.context().echo, Some(42));
    derived(&mut monitor, &fix(128, 0), 0, &mut ());
    assert_eq!(monitor.context().echo, None, "256 does not fit");
}

#[test]
fn a_trigger_waits_for_the_rate_which_is_once_a_second_by_default() {
    let mut monitor = Monitor::new(Context::new());
    let counts = [0, 999, 1000, 1500].map(|time| {
        derived(&mut monitor, &fix(0, 0), time, &mut ());
        monitor.context().packets.unwrap()
    });
    assert_eq!(counts, [1, 1, 2, 2]);
    let later = [1999, 2000, 9000].map(|time| {
        monitor.tick(Duration::from_millis(time), &mut (), &mut |_| {});
        monitor.context().packets.unwrap()
    });
    assert_eq!(later, [2, 3, 3]);
}

#[test]
fn a_period_neither_drifts_nor_catches_up() {
    let mut monitor = Monitor::new(Context::new());
    let beats = [100, 599, 700, 1099, 1100, 9000, 9499, 9500].map(|time| {
        monitor.tick(Duration::from_millis(time), &mut (), &mut |_| {});
        monitor.context().beats.unwrap()
    });
    assert_eq!(beats, [1, 1, 2, 2, 3, 4, 4, 5]);
}

#[test]
fn a_value_set_by_hand_triggers_once_the_monitor_is_told() {
    let mut monitor = Monitor::new(Context::new());
    monitor.context_mut().watts = Some(101.0);
    monitor.notify(parameters::WATTS, Duration::ZERO);
    monitor.tick(Duration::ZERO, &mut (), &mut |_| {});
    assert_eq!(
        (monitor.context().twice, monitor.level(parameters::WATTS)),
        (Some(202.0), Some(Level::Warning))
    );
}

struct Classifier(Vec<ClassifyInputs>);

impl Classify for Classifier {
    fn run(&mut self, inputs: ClassifyInputs) -> ClassifyOutputs {
        self.0.push(inputs);
        let range = f64::from(inputs.at_x).hypot(inputs.at_y.into());
        let is_far = range > inputs.limit as f64;
        let note = is_far.then(|| FixedText::new("far").unwrap());
        ClassifyOutputs { zone: Some(if is_far { Zone::Away } else { Zone::Home }), note, range: Some(range) }
    }
}

#[test]
fn a_custom_algorithm_with_no_trigger_runs_on_any_input_once_all_are_known() {
    let (mut monitor, mut classifier) = (Monitor::new(Context::new()), Classifier(Vec::new()));
    let mut custom = Algorithms { classify: Some(&mut classifier) };
    derived(&mut monitor, &fix(6, 8), 0, &mut custom);
    assert_eq!(monitor.context().zone, None);
    derived(&mut monitor, &Electrical { volts: 7, amps: 1 }, 0, &mut custom);
    assert_eq!((monitor.context().zone, monitor.context().range), (Some(Zone::Away), Some(10.0)));
    derived(&mut monitor, &fix(3, 4), 0, &mut custom);
    assert_eq!(monitor.context().zone, Some(Zone::Home));
    assert_eq!(monitor.context().note.unwrap(), "far", "an output of `None` changes nothing");
    derived(&mut monitor, &fix(9, 9), 0, &mut Algorithms::default());
    assert_eq!(monitor.context().range, Some(5.0));
    let inputs = |at_x, at_y| ClassifyInputs { at_x, at_y, volts: 3.5, limit: 5 };
    assert_eq!(classifier.0, [inputs(6, 8), inputs(3, 4)]);
}

#[test]
fn its_text_is_in_its_documentation_and_cannot_leave_its_block() {
    let source =
        generate(Builder::new().operations(true), include_str!("../../db/operations/algorithms.xml"))
            .unwrap()
            .source;
    let docs: Vec<_> = source.lines().filter_map(|line| line.trim().strip_prefix("/// ")).collect();
    let expected = ["In `Python`:", "````text", "far = hypot(at.x, at.y) > limit", "```"];
    assert!(docs.windows(4).any(|lines| lines == expected), "{docs:#?}");
}
