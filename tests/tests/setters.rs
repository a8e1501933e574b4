//! A setter that returns `Ok` stores the raw value that reads back nearest, or else it changes nothing.

use std::ops::RangeInclusive;

use xtce_runtime::{CalibrationError, Pack};

xtce_derive::include_database!("db/xtce/setters.xml", deny_warnings);
xtce_derive::include_database!("db/xtce/reversed.xml", reverse_argument_calibrators, deny_warnings);

use reversed::commands::{Most, Order};
use setters::Curves;

/// A getter's result, whether or not it can fail.
trait Reading {
    fn value(self) -> Option<f64>;
}

impl Reading for f64 {
    fn value(self) -> Option<f64> {
        Some(self)
    }
}

impl Reading for Result<f64, CalibrationError> {
    fn value(self) -> Option<f64> {
        self.ok()
    }
}

/// Tries every raw value's own reading, and values all around those, against a search of all raw values.
fn check(
    raws: RangeInclusive<i32>,
    read: &dyn Fn(i32) -> Option<f64>,
    set: &dyn Fn(i32, f64) -> (Result<(), CalibrationError>, i32),
) {
    let readings: Vec<f64> = raws.clone().filter_map(read).collect();
    assert!(readings.len() > 8);
    let mut state = 0x2545_f491_4f6c_dd1du64;
    let mut random = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 11) as f64 / (1u64 << 53) as f64
    };
    let mut between = 0;
    for round in 0..4000 {
        let own = readings[round % readings.len()];
        let next = readings[(round + 1) % readings.len()];
        let wanted = if round < readings.len() { own } else { own + (next - own) * (random() * 1.2 - 0.1) };
        let before = raws.start() + (random() * f64::from(raws.end() - raws.start())) as i32;
        let (result, after) = set(before, wanted);
        if result.is_err() {
            assert_ne!(wanted, own, "{own} is refused, though a raw value reads as just that");
            assert_eq!(after, before, "a failed setter changed the field");
            continue;
        }
        between += usize::from(wanted != own);
        let miss = (read(after).expect("what was set can be read") - wanted).abs();
        let least = readings.iter().map(|reading| (reading - wanted).abs()).fold(f64::MAX, f64::min);
        assert!(
            miss <= least + 1e-9,
            "{wanted} is stored as {after}, which misses by {miss} and not {least}"
        );
    }
    assert!(between > 100, "only {between} values between raw ones were accepted");
    for wanted in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 1e12, -1e12] {
        assert!(set(*raws.start(), wanted).0.is_err(), "{wanted}");
    }
}

macro_rules! check {
    ($packet:expr, $field:ident, $get:ident, $set:ident, $raws:expr) => {
        let start = $packet;
        let with = |raw: i32| {
            let mut packet = start;
            packet.$field = raw.try_into().unwrap();
            packet
        };
        check($raws, &|raw| with(raw).$get().value(), &|raw, wanted| {
            let mut packet = with(raw);
            (packet.$set(wanted), packet.$field.into())
        });
    };
}

#[test]
fn polynomials() {
    check!(Curves::default(), line, line_calibrated, set_line_calibrated, -128..=127);
    check!(Curves::default(), square, square_calibrated, set_square_calibrated, 0..=255);
    check!(Curves::default(), falling, falling_calibrated, set_falling_calibrated, -128..=127);
}

#[test]
fn splines() {
    check!(Curves::default(), knots, knots_calibrated, set_knots_calibrated, 0..=255);
    check!(Curves::default(), steps, steps_calibrated, set_steps_calibrated, 0..=255);
    check!(Curves::default(), overshoot, overshoot_calibrated, set_overshoot_calibrated, 0..=255);
    check!(Curves::default(), beyond, beyond_calibrated, set_beyond_calibrated, 0..=255);
}

#[test]
fn contexts() {
    for mode in [0, 1, 90] {
        let packet = Curves { mode, ..Curves::default() };
        check!(packet, pieces, pieces_calibrated, set_pieces_calibrated, 0..=255);
        check!(packet, gaps, gaps_calibrated, set_gaps_calibrated, 0..=255);
        check!(packet, by_mode, by_mode_calibrated, set_by_mode_calibrated, 0..=255);
        check!(packet, crossed, crossed_calibrated, set_crossed_calibrated, 0..=255);
    }
}

#[test]
fn curves_that_turn_outside_their_valid_range() {
    // 20x - x²/10 rises up to 100, and is negative only past 200.
    check!(Curves::default(), raw_range, raw_range_calibrated, set_raw_range_calibrated_2, 0..=90);
    check!(Curves::default(), value_range, value_range_calibrated, set_value_range_calibrated, 100..=255);
}

#[test]
fn such_a_setter_gives_way_to_the_getter_of_another_field() {
    assert_eq!(Curves { set_raw_range: 4, ..Curves::default() }.set_raw_range_calibrated(), 8.0);
}

#[test]
fn a_piece_is_chosen_by_the_new_raw_value() {
    let mut packet = Curves::default();
    // Half the raw value below 100, and twice it less 120 from there: nothing between 49.5 and 80.
    packet.set_pieces_calibrated(90.0).unwrap();
    assert_eq!(packet.pieces, 105);
    assert_eq!(packet.set_pieces_calibrated(60.0), Err(CalibrationError::OutOfRange));

    // A float is halved below 10, and doubled less 15 from there.
    packet.set_halves_calibrated(25.0).unwrap();
    assert_eq!(packet.halves, 20.0);
    packet.set_halves_calibrated(2.0).unwrap();
    assert_eq!(packet.halves, 4.0);
}

#[test]
fn nearness_is_that_of_engineering_values() {
    let mut packet = Curves::default();
    // √2.4 rounds to 2, but 1 is nearer to 2.4 than 4 is.
    packet.set_square_calibrated(2.4).unwrap();
    assert_eq!(packet.square, 1);
    // The step to 5 is at 10.4, so that 10 still reads as 0.
    packet.set_steps_calibrated(6.0).unwrap();
    assert_eq!(packet.steps, 11);
}

#[test]
fn reversed_calibrators() {
    check!(Order::default(), tenths, tenths_calibrated, set_tenths_calibrated, 0..=255);
    check!(Order::default(), root, root_calibrated, set_root_calibrated, 0..=255);
    let mut order = Order::default();
    order.set_flow_calibrated(10.0).unwrap();
    assert_eq!(order.flow, 2 * 10 + 10 * 10);
    assert!((order.flow_calibrated().unwrap() - 10.0).abs() < 1e-9);
    // These have the raw values of 3, on the other side of the turn.
    assert!(order.set_flow_calibrated(-5.0).is_err());
    assert!(order.set_real_calibrated(-3.0).is_err());
}

#[test]
fn a_reversed_argument_can_be_sent_at_each_end_of_its_range() {
    let most = [&[7][..], &10_200u16.to_be_bytes(), &[121], &81f32.to_be_bytes()].concat();
    assert_eq!(Most::default().to_vec().unwrap(), most);
    let order = Order { tenths: 7, flow: 10_200, root: 121, real: 81.0 };
    assert_eq!(order.to_vec().unwrap(), most);
    assert!(Order { tenths: 3, flow: 0, root: 9, real: 1.0 }.validate().is_ok());
    for beyond in [
        Order { tenths: 8, ..order },
        Order { flow: 10_201, ..order },
        Order { root: 122, ..order },
        Order { root: 8, ..order },
    ] {
        assert!(beyond.to_vec().is_err(), "{beyond:?}");
    }
}

#[test]
fn an_inverse_that_is_a_whole_number_is_exact() {
    // 2x + x² is 0, 15 and 120 for these.
    for (flow, value) in [(0, 0.0), (15, 3.0), (120, 10.0)] {
        assert_eq!(Order { flow, ..Order::default() }.flow_calibrated(), Ok(value));
    }
}

#[test]
fn the_yamcs_dialect_seeks_an_inverse_from_zero_if_there_is_no_range() {
    let range = r#"<ValidRangeSet><ValidRange minInclusive="0" maxInclusive="100"/></ValidRangeSet>"#;
    let xml = include_str!("../db/xtce/reversed.xml").replacen(range, "", 1);
    let builder = xtce_codegen::Builder::new().dialect(xtce_codegen::Dialect::Yamcs);
    let warnings = xtce_tests::generate(builder, xml).unwrap().warnings;
    let expected = "the values of `FlowType` are taken not to be negative";
    assert!(warnings.iter().any(|warning| warning.message().contains(expected)), "{warnings:?}");
}

#[test]
fn a_reversed_calibrator_with_no_inverse_is_a_warning() {
    let xml = include_str!("../db/xtce/reversed.xml")
        .replace(r#"minInclusive="0" max"#, r#"minInclusive="-9" max"#);
    let builder = xtce_codegen::Builder::new().reverse_argument_calibrators(true);
    let warnings = xtce_tests::generate(builder, xml).unwrap().warnings;
    assert!(
        warnings
            .iter()
            .any(|warning| warning.code() == "uncalibrated" && warning.message().contains("FlowType")),
        "{warnings:?}"
    );
}
