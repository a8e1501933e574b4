//! XTCE restrictions, dispatch, context and commands.

use xtce_runtime::{Computed, Pack, PackErrorKind, Unpack, UnpackErrorKind};
use xtce_tests::{assert_codec, hex, packed};

xtce_derive::include_database!("db/xtce/dispatch.xml", warnings = false);

mod uplink {
    xtce_derive::include_database!("db/xtce/commands.xml", reflection, packet_length("LEN", 1));
}

mod yamcs {
    xtce_derive::include_database!("db/xtce/commands.xml", include = "*Supply", reverse_argument_calibrators);
}

use sel::*;
use uplink::cmd::commands::{AnyBase, Load, Marker, Preset, Spin, Supply};
use uplink::cmd::types::Wheel;

#[track_caller]
fn refusal(packet: &impl Pack) -> PackErrorKind {
    packet.pack(&mut [0; 64]).unwrap_err().kind()
}

#[test]
fn dispatch_goes_to_the_most_derived_match() {
    assert_codec(&AnyRoot::One(One { a: 2 }), &[1, 2]);
    assert_codec(&AnyRoot::Deep(Deep { w: 0x1234 }), &hex("01 03 1234"));
    assert_eq!((Deep::ID, Deep::A), (1, 3));
    assert_eq!(AnyRoot::Deep(Deep::default()).base().id, 1);
}

#[test]
fn unknown_short_and_ambiguous_packets() {
    let error = |bytes: &[u8]| AnyRoot::unpack(bytes).map(drop).map_err(|e| (e.container(), e.kind()));
    assert_eq!(error(&[0, 0]), Err(("Root", UnpackErrorKind::NoMatch)));
    assert_eq!(error(&[1, 3, 0]), Err(("Deep", UnpackErrorKind::Truncated { needed: 4, available: 3 })));
    assert_eq!(error(&[3, 0]), Err(("Root", UnpackErrorKind::Ambiguous)));
    assert_eq!(Left::unpack(&[3, 7]), Ok(Left { a: 7 }));
    assert_eq!(
        One::unpack(&[2, 0]).unwrap_err().kind(),
        UnpackErrorKind::WrongValue { expected: 1, found: 2 }
    );
}

#[test]
fn the_sibling_with_more_criteria_wins_by_reading_ahead() {
    assert_codec(&AnyRoot::Loose(Loose { sub: 6 }), &[2, 6]);
    assert_codec(&AnyRoot::Tight(Tight { a: 1 }), &[2, 7, 1]);
}

#[test]
fn every_comparison_operator() {
    let matching = |is: fn(AnyRoot) -> bool| -> Vec<u8> {
        (0..=255).filter(|&id| AnyRoot::unpack_prefix(&[id, 0]).is_ok_and(|(any, _)| is(any))).collect()
    };
    assert_eq!(matching(|any| matches!(any, AnyRoot::Range(_))), [10, 11, 12, 13, 14, 16, 17, 18, 19]);
    assert_eq!(matching(|any| matches!(any, AnyRoot::Top(_))), [251, 252]);
    assert_eq!(Range::unpack(&[15, 0]).unwrap_err().kind(), UnpackErrorKind::Restriction);
    assert_eq!(refusal(&Range { id: 20, a: 0 }), PackErrorKind::Restriction);
}

#[test]
fn boolean_expressions() {
    assert_codec(&AnyTwo::Same(Same { a: 4, b: 4 }), &[4, 4]);
    assert_codec(&AnyTwo::Either(Either { a: 1, b: 6 }), &[1, 6]);
    assert_codec(&AnyTwo::Either(Either { a: 9, b: 0 }), &[9, 0]);
    assert_codec(&AnyTwo::Two(Two { a: 1, b: 5 }), &[1, 5]);
    assert_eq!(refusal(&Same { a: 1, b: 2 }), PackErrorKind::Restriction);
}

#[test]
fn defaults_meet_their_restrictions() {
    assert!(matches!(packed(&Range::default())[..], [10..=14 | 16..=19, 0]));
    assert!(matches!(packed(&Top::default())[..], [251 | 252]));
    assert!(matches!(packed(&Either::default())[..], [1, 6..=255] | [9, _]));
    assert_eq!(packed(&Ours::default()), [42]);
    assert_eq!(packed(&Samples::default()), [0, 0]);
}

#[test]
fn a_pinned_member_is_written_whatever_it_holds() {
    let packet = |kind| Kind5 { head: types::Head { kind, count: 2 }, a: &[7, 8] };
    assert_codec(&AnyFramed::Kind5(packet(5)), &[5, 2, 7, 8]);
    assert_eq!(packed(&packet(0)), [5, 2, 7, 8]);
}

#[test]
fn labels_text_binary_and_calibrated_values_are_pinned() {
    let bytes = hex("83 484b00 eb90 08 01");
    assert_codec(&AnyMarked::Running(Running { a: 1 }), &bytes);
    for at in 0..7 {
        let mut other = bytes.clone();
        other[at] ^= 1;
        assert!(matches!(AnyMarked::unpack(&other[..7]), Ok(AnyMarked::Marked(_))), "byte {at}");
        assert!(Running::unpack(&other).is_err(), "byte {at}");
    }
}

#[test]
fn a_context_supplies_what_the_packet_lacks() {
    let unpack = |bytes: &[u8], phase| AnyPhased::unpack_with(bytes, &Context { phase, ..Context::new() });
    assert_eq!(unpack(&[1, 2], Some(1)), Ok(AnyPhased::Cruise(Cruise { a: 1, b: 2 })));
    assert_eq!(unpack(&[1, 2, 3], Some(2)), Ok(AnyPhased::Landing(Landing { a: 1, w: 0x203 })));
    let error = AnyPhased::unpack(&[1, 2]).unwrap_err();
    assert_eq!((error.field(), error.kind()), (Some("PHASE"), UnpackErrorKind::MissingContext));
}

#[test]
fn initial_values_and_constants_stand_in_for_a_context() {
    assert_codec(&Samples { a: &[1, 2] }, &[1, 2]);
    assert_eq!(Samples::unpack_with(&[1], &Context { width: Some(1), phase: None }), Ok(Samples { a: &[1] }));
    assert!(matches!(AnyAddressed::unpack(&[42]), Ok(AnyAddressed::Ours(_))));
    assert!(matches!(AnyAddressed::unpack(&[41]), Ok(AnyAddressed::Addressed(_))));
}

#[test]
fn a_command_has_its_header_assignments_and_initial_values() {
    assert_codec(&AnyBase::Spin(Spin { speed: -10, ..Spin::default() }), &hex("ab 06 09 01 02 fff6"));
    assert_codec(&AnyBase::Supply(Supply::default()), &hex("ab 06 09 02 18 cafe"));
    let load = Load { len: Computed::new(), source: 1, size: Computed::new(), data: &[7, 8] };
    assert_codec(&AnyBase::Load(load), &hex("ab 06 01 03 02 0708"));
    assert_codec(&AnyBase::Marker(Marker::default()), &hex("ab 0d 09 05 0102030405060708090a"));
    assert!(Marker::unpack(&hex("ab 0d 09 05 0102030405060708090b")).is_err());
    let error = AnyBase::unpack(&hex("aa 06 09 01 02 fff6")).unwrap_err();
    assert_eq!(error.kind(), UnpackErrorKind::WrongValue { expected: 0xab, found: 0xaa });
}

#[test]
fn assignments_pin_text_binary_arrays_and_aggregates() {
    let bytes = hex("ab 0d 09 04 474f00 beef 010203 0405");
    assert_codec(&AnyBase::Preset(Preset::default()), &bytes);
    for at in 4..bytes.len() {
        let mut other = bytes.clone();
        other[at] ^= 1;
        assert_eq!(AnyBase::unpack(&other).unwrap_err().kind(), UnpackErrorKind::NoMatch, "byte {at}");
    }
}

#[test]
fn arguments_out_of_range_do_not_pack() {
    let spin = |speed| Spin { speed, ..Spin::default() };
    for speed in [-101, -9, 0, 9, 101] {
        assert_eq!(refusal(&spin(speed)), PackErrorKind::OutOfRange);
    }
    assert_eq!(packed(&spin(100))[5..], [0, 100]);
    assert_eq!(refusal(&Spin { wheel: Wheel::Unlisted(3), ..spin(10) }), PackErrorKind::OutOfRange);
    assert_eq!(packed(&Spin::default()).len(), 7);
    let received = Spin::unpack(&hex("ab 06 09 01 02 0000")).unwrap();
    assert_eq!(received.validate().unwrap_err().field(), Some("speed"));
}

#[test]
fn an_argument_calibrator_goes_either_way() {
    let (mut schema, mut reversed) = (Supply::default(), yamcs::cmd::commands::Supply::default());
    schema.set_volts_calibrated(10.0).unwrap();
    reversed.set_volts_calibrated(10.0).unwrap();
    assert_eq!((schema.volts, reversed.volts), (20, 5));
}

#[test]
fn reflection_reports_pinned_arguments_but_no_fixed_values() {
    use xtce_runtime::reflect::Reflect;

    let mut seen = Vec::new();
    let packet = Supply::unpack(&hex("ab 06 09 02 18 cafe")).unwrap();
    packet.for_each_entry(&mut |entry| seen.push(format!("{}={}", entry.name, entry.raw.unwrap())));
    assert_eq!(seen, ["LEN=6", "SOURCE=9", "opcode=2", "volts=24"]);
}
