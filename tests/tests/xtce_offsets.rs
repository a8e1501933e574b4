//! Entries that go back, sizes that fall back on a default, and lengths and checks that count from elsewhere.

use xtce_runtime::{Computed, Pack, PackErrorKind, Unpack, UnpackErrorKind};
use xtce_tests::{assert_codec, hex};

xtce_derive::include_database!(
    "db/xtce/offsets.xml",
    packet_length("HEADER.length", 1),
    packet_length("/Offsets/ROUTE/extent/length", 0),
);

use offsets::types::{Extent, Header, Route, RouteExtent};
use offsets::*;

fn refusal(packet: &impl Pack) -> PackErrorKind {
    packet.pack(&mut [0; 16]).unwrap_err().kind()
}

#[test]
fn a_negative_location_goes_back_into_the_previous_entry() {
    // `BYTE` is bits 4 to 11, and `LAST` starts 4 bits after that.
    let packet = StepsBack { word: 0x1234, byte: 0x23, last: 0x56 };
    assert_codec(&packet, &hex("1234 56"));
    assert_eq!(refusal(&StepsBack { byte: 0x24, ..packet }), PackErrorKind::Overlap);
}

#[test]
fn entries_go_on_from_one_that_went_back() {
    assert_codec(&FillsAGap { last: 4, byte: 1, word: 0x0203 }, &[1, 2, 3, 4]);
}

#[test]
fn a_dynamic_location_goes_either_way_but_not_before_the_packet() {
    assert_codec(&StepsAsTold { step: -16, word: 0x1234, byte: 0x12 }, &hex("f0 1234"));
    assert_codec(&StepsAsTold { step: 8, word: 0x1234, byte: 0x56 }, &hex("08 1234 00 56"));
    assert_eq!(StepsAsTold::unpack(&hex("e0 1234")).unwrap_err().kind(), UnpackErrorKind::BadSize);
    assert_eq!(refusal(&StepsAsTold { step: -32, word: 0, byte: 0 }), PackErrorKind::BadSize);
}

#[test]
fn a_lookup_list_gives_its_default_value_where_no_row_matches() {
    assert_codec(&LookedUp { kind: 1, data: &[0xaa], last: 9 }, &hex("01 aa 09"));
    assert_codec(&LookedUp { kind: 2, data: &[0xaa, 0xbb, 0xcc], last: 9 }, &hex("02 aabbcc 09"));
    assert_codec(&LookedUp { kind: 3, data: &[0xaa, 0xbb], last: 9 }, &hex("03 aabb 09"));
    let too_short = LookedUp { kind: 3, data: &[0xaa], last: 9 };
    assert_eq!(refusal(&too_short), PackErrorKind::WrongSize { expected: 16, found: 8 });
}

// 0x29B1 is the published check value of CRC-16/IBM-3740, which is its CRC of these digits.
const DIGITS: [u8; 9] = *b"123456789";

#[test]
fn a_check_from_the_end_leaves_out_the_last_bits() {
    for last in [0x00, 0xff] {
        let bytes = [&[0x29, 0xb1][..], &DIGITS, &[last]].concat();
        assert_codec(&CheckFirst { crc: Computed::new(), digits: DIGITS, last }, &bytes);
    }
    for damaged in [b"\x29\xb1023456789\0", b"\x29\xb1123456780\0"] {
        let kind = CheckFirst::unpack(damaged).unwrap_err().kind();
        assert!(matches!(kind, UnpackErrorKind::WrongCheck { found: 0x29b1, .. }), "{kind:?}");
    }
}

#[test]
fn the_bits_that_a_check_leaves_out_may_include_its_own() {
    assert_codec(&CheckLast { digits: DIGITS, last: 7, crc: Computed::new() }, b"123456789\x07\x29\xb1");
}

#[test]
fn a_member_is_the_packet_length_and_its_namesake_is_not() {
    let header = Header { id: 7, length: Computed::new() };
    assert_codec(&Picture { header, image: Extent { length: 99 } }, &[7, 2, 99]);
    let kind = Picture::unpack(&[7, 1, 99]).unwrap_err().kind();
    assert_eq!(kind, UnpackErrorKind::WrongLength { expected: 3, found: 2 });
}

#[test]
fn the_path_of_a_packet_length_may_be_qualified_and_go_deeper() {
    let route = Route { hop: 7, extent: RouteExtent { length: Computed::new() } };
    assert_codec(&Routed { route, word: 0x1234 }, &hex("07 04 1234"));
}
