//! Alarm levels, the monitor, validity and `ToString`.

use std::time::Duration;

use xtce_runtime::operations::Level::{self, Critical, Distress, Normal, Severe, Warning, Watch};
use xtce_runtime::operations::{Monitor, Parameter, Telemetry};
use xtce_runtime::reflect::{Reflect, Value};
use xtce_runtime::{Text, Unpack};

xtce_derive::include_database!("db/operations/alarms.xml", operations, reflection);
use rig::parameters as p;
use rig::types::{Health, Lock, Mode};

#[track_caller]
fn assert_levels(parameter: Parameter<Context>, context: &Context, cases: &[(f64, Level)]) {
    for &(value, level) in cases {
        assert_eq!(parameter.level_of(Value::F64(value), context), Some(level), "{parameter:?} at {value}");
    }
}

fn readings(
    monitor: &mut Monitor<Context>,
    packet: &(impl Telemetry<Context> + ?Sized),
) -> Vec<(String, Option<Level>)> {
    let mut found = Vec::new();
    monitor.update(packet, Duration::ZERO, &mut (), &mut |reading| {
        found.push((reading.name.to_string(), reading.level))
    });
    found
}

/// The level of a parameter of `Trend` after each sample, at its time in milliseconds.
fn follow(mut monitor: Monitor<Context>, parameter: Parameter<Context>, samples: &[(u64, u8)]) -> Vec<Level> {
    let each = |&(time, x): &(u64, u8)| {
        let packet = rig::Trend { noisy: x, even: x, delta: x, drift: x, rate: x };
        monitor.update(&packet, Duration::from_millis(time), &mut (), &mut |_| {});
        monitor.level(parameter).unwrap()
    };
    samples.iter().map(each).collect()
}

fn in_turn(parameter: Parameter<Context>, values: &[u8]) -> Vec<Level> {
    follow(
        Monitor::new(Context::new()),
        parameter,
        &values.iter().map(|&value| (0, value)).collect::<Vec<_>>(),
    )
}

#[test]
fn outside_a_range_is_its_level_and_the_worst_wins() {
    let low =
        [(20.0, Normal), (19.9, Watch), (18.1, Watch), (18.0, Warning), (16.0, Warning), (15.9, Distress)];
    let high =
        [(30.0, Normal), (30.1, Watch), (32.0, Warning), (36.0, Warning), (36.1, Critical), (40.0, Critical)];
    let ends = [(10.0, Distress), (9.9, Severe), (40.1, Severe), (f64::INFINITY, Severe), (f64::NAN, Severe)];
    assert_levels(p::VOLTS, &Context::new(), &[&low[..], &high, &ends].concat());
}

#[test]
fn the_inside_form_is_an_alarm_within_its_range() {
    let cases = [(99.0, Normal), (100.0, Warning), (140.0, Warning), (141.0, Critical), (160.0, Critical)];
    assert_levels(p::RPM, &Context::new(), &cases);
    assert_levels(p::RPM, &Context::new(), &[(199.0, Warning), (200.0, Normal), (f64::NAN, Critical)]);
}

#[test]
fn multi_ranges_each_have_a_form_and_may_overlap() {
    let cases =
        [(-1.0, Critical), (0.0, Normal), (10.0, Watch), (15.0, Distress), (18.0, Watch), (21.0, Normal)];
    assert_levels(p::POLE, &Context::new(), &cases);
}

#[test]
fn ranges_are_in_engineering_units() {
    let level = |context: Context, parameter: Parameter<Context>| parameter.level(&context);
    assert_eq!(level(Context::new(), p::VOLTS), None);
    assert_eq!(level(Context { volts: Some(60), ..Context::new() }, p::VOLTS), Some(Normal));
    assert_eq!(level(Context { volts: Some(61), ..Context::new() }, p::VOLTS), Some(Watch));
    // Two minutes, for a time in seconds.
    assert_eq!(level(Context { age: Some(120), ..Context::new() }, p::AGE), Some(Normal));
    assert_eq!(level(Context { age: Some(121), ..Context::new() }, p::AGE), Some(Warning));
    // As a double, the `f32` that is written 0.1 is above 0.1.
    assert_eq!(level(Context { tenth: Some(0.1), ..Context::new() }, p::TENTH), Some(Normal));
    assert_eq!(level(Context { tenth: Some(0.1f32.next_up()), ..Context::new() }, p::TENTH), Some(Warning));
}

#[test]
fn labels_have_levels_and_a_value_with_no_label_is_an_alarm() {
    let health =
        |raw| p::HEALTH.level(&Context { health: Some(Health::from_raw(raw)), ..Context::new() }).unwrap();
    assert_eq!([0, 1, 2, 3].map(health), [Normal, Watch, Severe, Warning]);
    let lock = |raw| p::LOCK.level(&Context { lock: Some(Lock::from_raw(raw)), ..Context::new() }).unwrap();
    assert_eq!([0, 1, 2, 3].map(lock), [Distress, Distress, Normal, Distress]);
}

#[test]
fn the_first_pattern_to_match_the_whole_text_wins() {
    let level = |text| p::LOG.level_of(Value::Text(Text::new(text)), &Context::new()).unwrap();
    assert_eq!(["OK", "", "OK!", "NOT OK"].map(level), [Normal, Normal, Watch, Watch]);
    assert_eq!(["E12", "E123: hot", "E12: "].map(level), [Warning; 3]);
    assert_eq!(["E", "E1", "E1234", "E12:"].map(level), [Critical; 4]);
    assert_eq!(["abw", "cabc°", "cc"].map(level), [Severe; 3]);
    assert_eq!(["c", "aby", "c ", "acw"].map(level), [Watch; 4]);
}

#[test]
fn a_conditional_alarm_is_the_highest_level_that_is_true() {
    let level = |door, mode| p::DOOR.level(&Context { door: Some(door), mode, ..Context::new() });
    assert_eq!(level(false, Some(Mode::Run)), Some(Normal));
    assert_eq!(level(true, Some(Mode::Idle)), Some(Warning));
    assert_eq!(level(true, Some(Mode::Run)), Some(Critical));
    assert_eq!(level(true, None), Some(Warning), "an unknown mode does not make it critical");
    assert_eq!(level(false, None), Some(Normal), "one false part settles a list");
    assert_eq!(p::DOOR.level_of(Value::Bool(false), &Context::new()), None);
}

#[test]
fn the_first_context_to_match_replaces_the_default() {
    let in_mode = |mode| Context { mode, ..Context::new() };
    for parameter in [p::LOAD, p::HEIR] {
        assert_levels(parameter, &in_mode(Some(Mode::Idle)), &[(10.0, Normal), (11.0, Warning)]);
        assert_levels(parameter, &in_mode(Some(Mode::Run)), &[(50.0, Normal), (51.0, Warning)]);
        assert_levels(parameter, &in_mode(Some(Mode::Test)), &[(255.0, Normal)]);
        assert_levels(parameter, &in_mode(None), &[(11.0, Warning)]);
    }
    assert_levels(p::MUTED, &Context::new(), &[(255.0, Normal)]);
}

#[test]
fn an_alarm_takes_successive_violations_to_enter_and_conformances_to_leave() {
    assert_eq!(in_turn(p::NOISY, &[11, 11, 10, 11, 21]), [Normal; 5]);
    assert_eq!(
        in_turn(p::NOISY, &[11, 21, 11, 21, 0, 11, 0, 0]),
        [Normal, Normal, Warning, Critical, Critical, Warning, Warning, Normal]
    );
    // With no `minConformance`, it is `minViolations`.
    assert_eq!(in_turn(p::EVEN, &[11, 11, 0, 0]), [Normal, Warning, Warning, Normal]);
}

#[test]
fn a_delta_alarm_judges_the_size_of_each_change() {
    assert_eq!(
        in_turn(p::DELTA, &[100, 105, 111, 101, 90, 90]),
        [Normal, Normal, Warning, Warning, Critical, Normal]
    );
}

#[test]
fn a_span_of_samples_slides_and_a_negative_limit_gives_the_change_a_sign() {
    // Over three samples: +6, +7, -3, -4, which is 2, 2.33, -1 and -1.33 for each.
    assert_eq!(
        in_turn(p::DRIFT, &[10, 50, 90, 16, 57, 87, 12]),
        [Normal, Normal, Normal, Normal, Warning, Normal, Warning]
    );
}

#[test]
fn a_rate_is_measured_once_its_span_has_passed() {
    // 20% in 2 s; then 25 of 120 in 2 s, which is 10.4% a second; then 29 of 145 in 4 s.
    let samples = [(0, 100), (1999, 200), (2000, 120), (4000, 145), (5000, 145), (8000, 116)];
    assert_eq!(
        follow(Monitor::new(Context::new()), p::RATE, &samples),
        [Normal, Normal, Normal, Warning, Warning, Normal]
    );
    assert_eq!(follow(Monitor::without_clock(Context::new()), p::RATE, &samples), [Normal; 6]);
    let clock_goes_back = [(9000, 100), (0, 100), (2000, 200)];
    assert_eq!(follow(Monitor::new(Context::new()), p::RATE, &clock_goes_back), [Normal, Normal, Warning]);
}

#[test]
fn an_invalid_value_has_no_level() {
    let mut monitor = Monitor::new(Context::new());
    let mut sensor = |powered| {
        monitor.context_mut().powered = powered;
        let mut found = None;
        monitor.update(
            &rig::Power { volts: 50, sensor: 0, register: 0 },
            Duration::ZERO,
            &mut (),
            &mut |reading| {
                found =
                    found.or((reading.parameter == p::SENSOR).then_some((reading.is_valid, reading.level)));
            },
        );
        assert_eq!(found, Some((p::SENSOR.is_valid(monitor.context()), p::SENSOR.level(monitor.context()))));
        found.unwrap()
    };
    assert_eq!(sensor(Some(true)), (Some(true), Some(Severe)));
    assert_eq!(sensor(Some(false)), (Some(false), None));
    assert_eq!(sensor(None), (None, Some(Severe)), "doubt does not hide an alarm");
}

#[test]
fn members_and_elements_are_judged_by_the_alarm_of_their_type() {
    let packet = rig::AnyPacket::unpack(&[5, 1, 0, 100, 2, 0, 150, 3, 0, 0]).unwrap();
    let expected = [("SPARE.speed", Warning), ("WHEELS[0].speed", Critical), ("WHEELS[1].speed", Normal)];
    let expected = expected.map(|(name, level)| (name.to_owned(), Some(level)));
    let mut monitor = Monitor::new(Context::new());
    assert_eq!(readings(&mut monitor, &packet), expected);
    assert_eq!((monitor.level(p::WHEELS_SPEED), monitor.context().spare_speed), (Some(Critical), Some(100)));
    assert_eq!(readings(&mut monitor, &packet as &dyn Reflect), expected);
    readings(&mut monitor, &rig::Drive::default());
    assert_eq!(monitor.level(p::WHEELS_SPEED), Some(Normal));
}

#[test]
fn a_reading_has_the_engineering_value_its_unit_and_its_format() {
    let mut seen = Vec::new();
    let packet = rig::Power { volts: 51, sensor: 50, register: 0xab };
    Monitor::new(Context::new()).update(&packet, Duration::ZERO, &mut (), &mut |reading| {
        let (name, formatted) =
            (reading.parameter.qualified_name(), reading.formatted().map(|text| text.to_string()));
        seen.push(format!(
            "{name} {} {:?} {formatted:?} {:?}",
            reading.value.unwrap(),
            reading.unit,
            reading.level
        ));
    });
    assert_eq!(seen[0], r#"/Rig/VOLTS 25.5 Some("V") None Some(Normal)"#);
    assert_eq!(seen[2], r#"/Rig/REGISTER 171 None Some("0x00AB") None"#);
}

#[test]
fn numbers_are_shown_as_their_formats_say() {
    let cases = [
        (p::MONEY, 1_234_567.891, "1,234,567.89"),
        (p::MONEY, -999.995, "(1,000.00)"),
        (p::MONEY, 100.0, "100.00"),
        (p::MONEY, 0.005, "0.01"),
        (p::MONEY, -0.0049, "0.00"),
        (p::MONEY, 1e-300, "0.00"),
        (p::MONEY, f64::NAN, "NaN"),
        (p::PADDED, 7.25, "+007.3 m"),
        (p::PADDED, -7.0, "-007"),
        (p::PADDED, 123_456.0, "+3456 m"),
        (p::SCIENTIFIC, 12_345.0, "1.23E4"),
        (p::SCIENTIFIC, -0.009_996, "-1E-2"),
        (p::SCIENTIFIC, 0.0, "0E0"),
        (p::ENGINEERING, 12_345.0, "12.345E3"),
        (p::ENGINEERING, 0.000_12, "120E-6"),
        (p::REGISTER, 254.6, "0x00FF"),
        (p::GEAR, 0.0, "neutral"),
        (p::GEAR, 3.0, "low"),
        (p::GEAR, 4.0, "4"),
        (p::VOLTS, 0.5, "0.5"),
    ];
    for (parameter, value, text) in cases {
        assert_eq!(parameter.format(Value::F64(value)).to_string(), text, "{parameter:?}");
    }
    assert_eq!(p::MONEY.format(Value::Integer(u64::MAX.into())).to_string(), "18,446,744,073,709,551,615.00");
    assert_eq!(p::ENGINEERING.format(Value::F32(0.1)).to_string(), "100E-3");
}
