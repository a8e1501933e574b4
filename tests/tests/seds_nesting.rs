//! Lengths and checks in nested containers, data that a length sizes, and dispatch on fixed values and elements.

use nest::*;
use xtce_codegen::Builder;
use xtce_runtime::{Text, Unpack, UnpackErrorKind};
use xtce_tests::{assert_codec, generate, hex, packed};

xtce_derive::include_database!("db/seds/nesting.xml", warnings = false);

const SHEET: &str = include_str!("../db/seds/nesting.xml");

fn word(value: u16) -> Word {
    Word { value, ..Default::default() }
}

#[test]
fn several_of_a_kind_each_cover_their_own_container_and_a_lone_one_the_packet() {
    assert_codec(&Words { a: word(0x0102), b: word(0x0408) }, &[1, 2, 3, 4, 8, 12]);
    let items =
        Items { inner: Item { value: 0x10, ..Default::default() }, once: word(0x2040), ..Default::default() };
    assert_codec(&items, &[6, 2, 0x10, 0x20, 0x40, 6 ^ 2 ^ 0x70]);
}

#[test]
fn crc16_is_that_of_x25_and_may_be_binary_data() {
    assert_codec(&Sealed { text: *b"123456789", ..Default::default() }, b"123456789\x90\x6e");
}

#[test]
fn binary_data_takes_what_the_length_leaves() {
    let chunk = Chunk { name: Text::new("ab"), body: Body { data: &[7, 8] }, end: 9, ..Default::default() };
    assert_codec(&chunk, b"\x07ab \x07\x08\x09");
    assert_eq!(
        Chunk::unpack_prefix(b"\x03 \x09\xff").map(|(chunk, rest)| (chunk.body.data, rest)),
        Ok((&[][..], &[0xff][..]))
    );
    let kind = |bytes: &[u8]| Chunk::unpack(bytes).unwrap_err().kind();
    assert_eq!(kind(b"\x08 12345\x09"), UnpackErrorKind::BadSize);
    assert!(matches!(kind(b"\x01 \x09"), UnpackErrorKind::WrongLength { .. }));
}

#[test]
fn fixed_values_tell_apart_only_the_siblings_that_constraints_do_not() {
    assert!(matches!(AnyFrame::unpack(&[1, 6]), Ok(AnyFrame::Ack(_))));
    assert!(matches!(AnyFrame::unpack(&[1, 21, 3]), Ok(AnyFrame::Nak(Nak { why: 3, .. }))));
    let kind = |bytes: &[u8]| AnyFrame::unpack(bytes).unwrap_err().kind();
    assert_eq!(kind(&[1, 22]), UnpackErrorKind::NoMatch);
    assert_eq!(kind(&[2, 6]), UnpackErrorKind::WrongValue { expected: 22, found: 6 });
}

#[test]
fn a_constraint_may_name_an_element() {
    assert!(matches!(AnyKeyed::unpack(&hex("0003 0000")), Ok(AnyKeyed::Ping(_))));
    assert!(matches!(AnyKeyed::unpack(&hex("0100 0004 09")), Ok(AnyKeyed::Pong(Pong { more: Some(9), .. }))));
    assert_eq!(AnyKeyed::unpack(&hex("0300 0400")).unwrap_err().kind(), UnpackErrorKind::NoMatch);
    assert_eq!([packed(&Ping::default()), packed(&Pong::default())], [[0, 3, 0, 0], [0, 0, 0, 4]]);
    assert!(Ping { key: [3, 0], ..Default::default() }.to_bytes().is_err());
    let error = generate(Builder::new(), SHEET.replace("Key[Right]", "Key[2]")).unwrap_err();
    assert!(error.to_string().contains("`Key` has no element `2`"), "{error}");
}

#[test]
fn doubtful_types_are_warned_of() {
    let range =
        |min, max| format!(r#"<Range><MinMaxRange min="{min}" max="{max}"/></Range></IntegerDataType>"#);
    let cases = [
        (r#" fixedSize="true""#, String::new(), "`Seal` has no `fixedSize`"),
        (r#""CRC16""#, r#""CRC8_CCITT""#.into(), "nothing defines `CRC8_CCITT`"),
        ("</IntegerDataType>", range(9, 3), "the range of `U8` is empty"),
        (r#"name="Nest""#, r#"name="Nest${N}""#.into(), "is kept as it is"),
    ];
    for (from, to, words) in cases {
        let warnings = generate(Builder::new(), SHEET.replacen(from, &to, 1)).unwrap().warnings;
        assert!(warnings.iter().any(|warning| warning.to_string().contains(words)), "{warnings:?}");
    }
}
