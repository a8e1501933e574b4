//! SEDS data types, with their encodings, ranges and calibrators.

use std::ops::Bound;

use xtce_runtime::{
    CalibrationError, F128, Pack, PackErrorKind, Unpack, UnpackErrorKind, ValidationErrorKind,
};
use xtce_tests::{assert_codec, hex, packed};

xtce_derive::include_database!("db/seds/types.xml", warnings = false);
use types::*;

fn pack_fault(packet: &impl Pack) -> (Option<&'static str>, PackErrorKind) {
    let error = packet.pack(&mut [0; 64]).unwrap_err();
    (error.field(), error.kind())
}

#[test]
fn integers_in_each_binary_encoding() {
    let packet = Integers { small: 0xa, twos: -2, ones: -2, sign: -2, wide: u64::MAX - 1 };
    assert_codec(&packet, &hex("affe fd 82 fffffffffffffffe"));
    let least = Integers { small: 0, twos: -2048, ones: -127, sign: -127, wide: 0 };
    assert_codec(&least, &hex("0800 80 ff 0000000000000000"));
    assert_eq!(
        Integers::unpack(&hex("0000 ff 80 0000000000000000")),
        Ok(Integers::default()),
        "negative zeros"
    );
}

#[test]
fn an_integer_is_never_truncated() {
    let zero = Integers::default();
    for (field, packet) in [
        ("small", Integers { small: 16, ..zero }),
        ("twos", Integers { twos: 2048, ..zero }),
        ("ones", Integers { ones: -128, ..zero }),
        ("sign", Integers { sign: -128, ..zero }),
    ] {
        assert_eq!(pack_fault(&packet), (Some(field), PackErrorKind::DoesNotFit));
    }
}

#[test]
fn decimal_digits_and_every_sign_nibble() {
    assert_codec(&Decimals { plain: 42, packed: 1234, signed: -567 }, &hex("0402 1234 567d"));
    assert_codec(&Decimals { plain: 7, packed: 7, signed: 7 }, &hex("0007 0007 007c"));
    for (nibble, value) in [('a', 12), ('b', -12), ('c', 12), ('d', -12), ('e', 12), ('f', 12)] {
        assert_eq!(Decimals::unpack(&hex(&format!("0000 0000 012{nibble}"))).unwrap().signed, value);
    }
    assert_eq!(Decimals::unpack(&hex("000a 0000 000c")).unwrap_err().kind(), UnpackErrorKind::BadEncoding);
    let three_digits = Decimals { plain: 100, ..Default::default() };
    assert_eq!(pack_fault(&three_digits), (Some("plain"), PackErrorKind::DoesNotFit));
}

#[test]
fn a_narrower_range_keeps_the_sign_nibble_of_its_type() {
    assert_codec(&Narrowed { positive: 12 }, &hex("012c"));
}

#[test]
fn little_endian_off_a_byte_boundary_and_replaced_by_a_field() {
    assert_codec(&Swapped { before: 1, word: 0x2345, after: 6, big: 0x0789ab }, &hex("1 4523 6 0789ab"));
}

#[test]
fn all_five_float_formats() {
    // In 1750A, 10 is 0.625 × 2⁴ and 0.25 is 0.5 × 2⁻¹.
    let packet =
        Floats { single: 1.5, double: -2.0, quad: F128::from_f64(1.5).unwrap(), mil: 10.0, mil_long: 0.25 };
    let bytes = "3fc00000 00000000000000c0 3fff8000000000000000000000000000 50000004 400000ff0000";
    assert_codec(&packet, &hex(bytes));
    assert_eq!(pack_fault(&Floats { mil: 1e39, ..packet }), (Some("mil"), PackErrorKind::DoesNotFit));
}

#[test]
fn a_type_without_an_encoding_takes_the_fewest_bits() {
    // 1, then -3 in three bits, then 9 in four.
    let packet = Implied { on: true, trim: -3, gear: Gear::Top, ready: true, real: 1.5 };
    assert_codec(&packet, &hex("d9 00 3fc00000"));
    assert_codec(&Implied { gear: Gear::Low, ready: false, ..packet }, &hex("d1 01 3fc00000"));
    assert!(!Implied::unpack(&hex("d1 80 3fc00000")).unwrap().ready);
}

#[test]
fn labels_may_share_a_value_and_an_unlisted_one_survives() {
    assert_eq!(Mode::Standby.to_raw(), 2);
    assert_eq!(Mode::from_raw(2).label(), Some("Idle"));
    let packet = Ranged { mode: Mode::Unlisted(9), awake: Mode::Run, duty: 50, gain: 0.5, levels: [1, 100] };
    assert_codec(&packet, &hex("09 03 32 3f000000 0164"));
    assert_eq!(packet.validate().unwrap_err().kind(), ValidationErrorKind::Unlisted);
}

#[test]
fn validate_follows_sub_ranges_aliases_fields_and_elements() {
    let good = Ranged { mode: Mode::Off, awake: Mode::Idle, duty: 100, gain: 0.5, levels: [1, 100] };
    assert_eq!(good.validate(), Ok(()));
    for (field, packet) in [
        ("awake", Ranged { awake: Mode::Off, ..good }),
        ("duty", Ranged { duty: 101, ..good }),
        ("gain", Ranged { gain: 1.0, ..good }),
        ("gain", Ranged { gain: f32::NAN, ..good }),
        ("levels", Ranged { levels: [1, 0], ..good }),
    ] {
        let error = packet.validate().unwrap_err();
        assert_eq!((error.field(), error.kind()), (Some(field), ValidationErrorKind::OutOfRange));
    }
}

#[test]
fn each_range_type_includes_the_right_ends() {
    let valid: [&[u8]; 8] =
        [&[2, 3, 4], &[3], &[2, 3], &[3, 4], &[2, 3, 4, 5], &[3, 4, 5], &[1, 2, 3, 4], &[1, 2, 3]];
    for (index, valid) in valid.into_iter().enumerate() {
        let is_valid = |value: &u8| {
            let mut bytes = [3; 8];
            bytes[index] = *value;
            Ends::unpack(&bytes).unwrap().validate().is_ok()
        };
        assert_eq!((1..=5).filter(is_valid).collect::<Vec<_>>(), valid, "field {index}");
    }
}

fn texts(line: &str) -> Texts<'_> {
    Texts { name: "ab".parse().unwrap(), line: line.into(), loose: "xyz".parse().unwrap(), key: [0xbe, 0xef] }
}

#[test]
fn only_a_string_with_a_terminator_and_no_fixed_length_varies() {
    assert_codec(&texts(""), &hex("61620000 0a 78797a beef"));
    assert_codec(&texts("é!"), &hex("61620000 c3a9210a 78797a beef"));
    assert_eq!(pack_fault(&texts("four")).0, Some("line"));
    let error = Texts::unpack(&hex("61620000 313233340a 78797a beef")).unwrap_err();
    assert_eq!(error.kind(), UnpackErrorKind::Unterminated);
}

#[test]
fn binary_of_variable_size_is_as_long_as_its_value() {
    assert_eq!(packed(&Upload { slot: 1, blob: &[2, 3] }), [1, 2, 3]);
    assert_eq!(packed(&Upload { slot: 1, blob: &[2, 3, 4] }), [1, 2, 3, 4]);
}

#[test]
fn binary_of_variable_size_is_no_longer_than_its_type() {
    assert_eq!(pack_fault(&Upload { slot: 1, blob: &[2, 3, 4, 5] }).0, Some("blob"));
}

#[test]
fn arrays_by_size_by_index_type_and_by_field() {
    let packet = Arrays {
        grid: [[1, 2, 3], [4, 5, 6]],
        channels: [7, 8, 9],
        modes: [true, false, true],
        banks: [[10, 11, 12], [13, 14, 15]],
    };
    assert_codec(&packet, &hex("123456 070809 a0 0a0b0c 0d0e0f"));
    assert_eq!(Arrays::unpack(&hex("123456 070809 bf 0a0b0c 0d0e0f")), Ok(packet), "padding is ignored");
}

#[test]
fn calibrators_in_both_directions() {
    let mut sensor = Sensor { heat: 100, flow: 15, cells: [2, 3], mode: Mode::Off };
    assert_eq!(sensor.heat_calibrated(), 10.0);
    assert_eq!(sensor.flow_calibrated(), Ok(110.0));
    assert_eq!(
        [0, 1, 2].map(|index| sensor.cells_calibrated(index)),
        [Ok(9.0), Ok(19.0), Err(CalibrationError::Absent)]
    );
    sensor.set_heat_calibrated(21.5).unwrap();
    sensor.set_flow_calibrated(50.0).unwrap();
    assert_codec(&sensor, &[123, 5, 2, 3, 1]);
    assert_eq!(sensor.set_heat_calibrated(88.0), Err(CalibrationError::OutOfRange));
    assert_eq!(Sensor { flow: 21, ..sensor }.flow_calibrated(), Err(CalibrationError::OutOfRange));
}

#[test]
fn nominal_and_safe_ranges_are_queried_but_not_validated() {
    assert_eq!(Sensor::heat_nominal_ranges(), [(Bound::Included(10.0), Bound::Included(20.0))]);
    assert_eq!(Sensor::heat_safe_ranges(), [(Bound::Included(5.0), Bound::Included(30.0))]);
    let calm = Sensor { heat: 10, flow: 0, cells: [1, 9], mode: Mode::Off };
    for (heat, nominal, safe) in [(4, false, false), (5, false, true), (20, true, true), (31, false, false)] {
        let sensor = Sensor { heat, ..calm };
        assert_eq!((sensor.heat_is_nominal(), sensor.heat_is_safe()), (nominal, safe), "{heat}");
        assert_eq!(sensor.validate(), Ok(()));
    }
    assert!(calm.cells_is_nominal() && !Sensor { cells: [1, 10], ..calm }.cells_is_nominal());
    assert!(calm.mode_is_safe() && !Sensor { mode: Mode::Run, ..calm }.mode_is_safe());
}

#[test]
fn defaults_pack_and_are_valid() {
    assert_codec(&Decimals::default(), &hex("0000 0000 000c"));
    assert_codec(&Texts::default(), &hex("00000000 0a 000000 0000"));
    assert_codec(&Floats::default(), &[0; 38]);
    assert_eq!(Ranged { gain: 0.5, ..Default::default() }.validate(), Ok(()));
    assert_eq!(Ends::default().validate(), Ok(()));
}

#[test]
fn the_default_of_a_float_is_inside_an_open_range() {
    assert_eq!(Ranged::default().validate(), Ok(()));
}
