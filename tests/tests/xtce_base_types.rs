//! What an encoding inherits through `baseType`, and the spellings that other tools take.

use xtce_codegen::{Builder, Generated};
use xtce_runtime::{CalibrationError, Unpack};
use xtce_tests::{generate, hex, packed};

xtce_derive::include_database!("db/xtce/base_types.xml", deny_warnings);
use heir::types::Valve;

const DATABASE: &str = include_str!("../db/xtce/base_types.xml");

#[track_caller]
fn with_slip(old: &str, new: &str, words: &str) -> Generated {
    assert!(DATABASE.contains(old));
    let generated = generate(Builder::new(), DATABASE.replace(old, new)).unwrap();
    let [only] = &generated.warnings[..] else { panic!("{:?}", generated.warnings) };
    assert!(only.code() == "slip" && only.message().contains(words), "{only}");
    generated
}

#[test]
fn each_attribute_and_calibrator_comes_from_the_nearest_type_that_states_it() {
    let bytes = hex("00 feffff fffffd");
    let packet = heir::Numbers::unpack(&bytes).unwrap();
    assert_eq!((packet.wide, packet.tripled), (-2, -3));
    assert_eq!((packet.wide_calibrated(), packet.tripled_calibrated()), (-4.0, -9.0));
    assert_eq!(packed(&packet), bytes);
    // A new default calibrator leaves the contexts in force.
    assert_eq!(heir::Numbers { gain: 1, ..packet }.tripled_calibrated(), -300.0);
}

#[test]
fn sizes_byte_lists_and_scales_are_inherited_but_not_by_another_kind_of_encoding() {
    let bytes = hex("3fc00000 feff00 e900 0006");
    let packet = heir::Others::unpack(&bytes).unwrap();
    assert_eq!((packet.real, packet.listed), (1.5, -0x200));
    assert_eq!((packet.glyph.to_string(), packet.late_calibrated()), ("é".to_owned(), 11.5));
    assert_eq!(packed(&packet), bytes);
}

#[test]
fn an_encoding_that_contradicts_its_base_stands_alone() {
    let old = r#"baseType="Listed"><IntegerDataEncoding"#;
    let generated = with_slip(old, &format!(r#"{old} sizeInBits="16""#), "`SignedListed` inherits nothing");
    assert!(generated.source.contains("pub listed: i16"));
}

#[test]
fn an_enumeration_of_text_is_sent_as_its_values() {
    let mut tap = heir::Tap::default();
    assert_eq!((packed(&tap), tap.valve_calibrated()), (b"CL".to_vec(), Ok(Valve::Shut)));
    tap.set_valve_calibrated(Valve::Open).unwrap();
    assert_eq!(packed(&tap), b"OP");
    assert_eq!(tap.set_valve_calibrated(Valve::Unlisted(2)), Err(CalibrationError::OutOfRange));
    assert_eq!(heir::AnyTap::unpack(b"OP\x07"), Ok(heir::AnyTap::Flow(heir::Flow { gain: 7 })));
    assert!(heir::Tap::unpack(b"??").unwrap().validate().is_err());
}

#[test]
fn keywords_may_be_punctuated_as_other_tools_do() {
    let float = |name: &str| format!(r#"<FloatDataEncoding encoding="{name}"/>"#);
    for (written, meant) in [
        ("IEEE-754", "IEEE754"),
        ("ieee_754-1985", "IEEE754_1985"),
        ("IEEE", "IEEE754"),
        ("MIL-1750A", "MILSTD_1750A"),
        ("MIL-STD-1750A", "MILSTD_1750A"),
    ] {
        let slipped = with_slip("<FloatDataEncoding/>", &float(written), meant);
        let right =
            generate(Builder::new(), DATABASE.replace("<FloatDataEncoding/>", &float(meant))).unwrap();
        assert_eq!(slipped.source, right.source);
    }
    with_slip("UTF-16LE", "utf16le", "UTF-16LE");
}
