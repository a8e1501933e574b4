//! Rare XTCE forms, awkward names, and checks in unusual places.

use xtce_runtime::{Computed, List, Pack, PackErrorKind, Text, Unpack};
use xtce_tests::{assert_codec, hex, packed};

xtce_derive::include_database!(
    "db/xtce/rarities.xml",
    reflection,
    packet_length("LEN", 1),
    check_field("PEC", CRC16_CCITT),
    algorithm("Front", crate::front),
    warnings = false,
);

const AUTO: Computed<u8> = Computed::new();

fn front(bytes: &[u8]) -> Option<(&[u8], usize)> {
    Some((bytes.get(..1)?, 2))
}

#[test]
fn names_that_rust_has_taken() {
    assert_codec(&odd::Core { option: odd::Option { r#type: 1, _2nd: 2 } }, &[1, 2]);
}

#[test]
fn an_earlier_instance_gives_a_count() {
    assert_codec(&odd::Earlier { n: AUTO, n_2: 9, a: &[7] }, &[1, 9, 7]);
}

#[test]
fn both_indices_are_dynamic_and_inclusive() {
    assert_eq!(odd::Window::unpack(&[3, 4, 7, 8]).unwrap().slice, [7, 8]);
    assert_eq!(packed(&odd::Window::unpack(&[3, 2]).unwrap()), [3, 2]);
    assert!(odd::Window::unpack(&[3, 1]).is_err());
}

#[test]
fn things_of_no_size() {
    assert_codec(&odd::Empty { a: 1, ..Default::default() }, &[1]);
    assert_eq!(odd::Void::unpack(&[200]).unwrap().hollow.iter().count(), 200);
}

#[test]
fn a_label_names_an_indirect_parameter() {
    let packet = odd::ByLabel::unpack(&[2, 0x12, 0x34]).unwrap();
    assert_eq!(packet.which_value, odd::types::ByLabelWhichValue::W(0x1234));
}

#[test]
fn conditions_on_text_and_floats() {
    assert_codec(&odd::Keyed { key: "k".parse().unwrap(), a: Some(1) }, b"k\x01");
    assert_codec(&odd::Keyed { key: "j".parse().unwrap(), a: None }, b"j");
    assert_codec(&odd::Warm { real: 1.5, a: None }, &hex("3fc00000"));
    let cold = [odd::Cold { b: 1, a: Some(2) }];
    assert_codec(&odd::Warmer { real: 2.0, n: AUTO, cold: List::new(&cold) }, &hex("40000000 01 0102"));
}

#[test]
fn a_terminator_inside_a_dynamic_buffer() {
    let packet = odd::Boxed::unpack(b"\x04hi\0x\x09").unwrap();
    assert_eq!((packet.boxed, packet.a), (Text::new("hi"), 9));
    assert_eq!(packed(&packet), b"\x04hi\0\0\x09");
}

#[test]
fn a_size_range_counts_characters() {
    let valid = ["", "éé", "abc"].map(|text| odd::Brief { brief: text.parse().unwrap() }.validate().is_ok());
    assert_eq!(valid, [false, true, false]);
}

#[test]
fn dispatch_on_and_after_variable_parts() {
    assert!(matches!(odd::AnyGreeting::unpack(b"hi\0\x01"), Ok(odd::AnyGreeting::Hello(_))));
    assert!(matches!(odd::AnyGreeting::unpack(b"hit\0"), Ok(odd::AnyGreeting::Greeting(_))));
    assert_eq!(packed(&odd::Hello::default()), b"hi\0\0");
    let after = odd::AfterList { n: AUTO, a: &[1, 2], w: 0x1234 };
    assert_codec(&odd::AnyCounted::AfterList(after), &hex("02 0102 07 1234"));
}

#[test]
fn an_overlap_with_a_computed_count() {
    let alias = |lo| odd::Alias { n: AUTO, hi: 0, lo, a: &[7] };
    assert_codec(&alias(1), &[1, 7]);
    assert_eq!(alias(2).pack(&mut [0; 4]).unwrap_err().kind(), PackErrorKind::Overlap);
}

// The CRCs below are from Python's `binascii.crc_hqx(bytes, 0xffff)`.

#[test]
fn a_marked_crc_covers_the_whole_packet_with_its_gaps() {
    let inner = odd::Inner { a: 1, ..Default::default() };
    assert_codec(&odd::Outer { len: AUTO, inner, b: 2 }, &hex("04 01 032f 02"));
    assert_codec(&odd::Gapped { a: 1, ..Default::default() }, &hex("05 ff 01 ff da27"));
}

#[test]
fn a_containers_own_crc_covers_each_element_off_a_byte_boundary() {
    let row = [odd::Row { digits: "123456789".parse().unwrap(), ..Default::default() }; 2];
    let mut bytes = hex("2 313233343536373839 29b1 313233343536373839 29b1 5");
    assert_codec(&odd::Rows { hi: AUTO, row: List::new(&row), lo: 5 }, &bytes);
    bytes[15] ^= 1;
    assert!(odd::Rows::unpack(&bytes).is_err());
    let lenient = odd::Rows::unpack_lenient(&bytes).unwrap();
    assert_eq!((lenient.failed_check.is_some(), lenient.packet.row.iter().count()), (true, 2));
}

#[test]
fn a_stream_segment_of_part_of_a_byte() {
    let mut seen = Vec::new();
    let packet = odd::Stream::unpack(&[0xab, 0xcd]).unwrap();
    packet
        .for_each_segment(&mut |part| seen.push((part.of, part.bits.bit_len(), format!("{:x}", part.bits))));
    assert_eq!(seen, [("/Odd/Raw", 12, "abc0".into())]);
}

#[test]
fn a_decoder_alone_gives_a_container_that_unpacks() {
    assert_eq!(odd::Scrambled::unpack(&[1, 2, 3]), Ok(odd::Scrambled { scrambled: &[1], a: 3 }));
}

#[test]
fn a_wide_boolean_is_true_unless_it_is_zero() {
    assert_codec(&odd::Switch { switch: true }, &[1]);
    assert_eq!([0, 0x80].map(|raw| odd::Switch::unpack(&[raw]).unwrap().switch), [false, true]);
}
