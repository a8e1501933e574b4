//! SEDS containers: entries of every kind, constraints, trailers and dispatch.
//!
//! The CRCs of frames are from Python's `binascii.crc_hqx(bytes, 0xFFFF)`.

use xtce_runtime::{Pack, PackErrorKind, Text, Unpack, UnpackErrorKind};
use xtce_tests::{assert_codec, hex, packed};

xtce_derive::include_database!("db/seds/containers.xml", reflection);
use link::*;

mod seeded {
    xtce_derive::include_database!("db/seds/containers.xml", include = "Link/Xor", checksum_seed = 0xff);
}

const DIGITS: [u8; 9] = *b"123456789";

fn pack_fault(packet: &impl Pack) -> PackErrorKind {
    packet.pack(&mut [0; 512]).unwrap_err().kind()
}

fn header(kind: Kind) -> Header {
    Header { kind, ..Default::default() }
}

#[test]
fn fixed_values_of_every_type_are_constants() {
    assert_codec(&Pinned { value: 9 }, &hex("68 03 4f4b 1acf 3fc00000 09"));
    assert_eq!((Pinned::VERSION, Pinned::ARMED, Pinned::KIND), (6, true, Kind::Log));
    assert_eq!((Pinned::TAG.as_str(), Pinned::SYNC, Pinned::SCALE), (Some("OK"), [0x1a, 0xcf], 1.5));
}

#[test]
fn a_wrong_fixed_value_is_an_error_with_both_values() {
    let error = Pinned::unpack(&hex("78 03 4f4b 1acf 3fc00000 09")).unwrap_err();
    assert_eq!((error.container(), error.field()), ("Pinned", Some("version")));
    assert_eq!(error.kind(), UnpackErrorKind::WrongValue { expected: 6, found: 7 });
    for (field, bytes) in [
        ("armed", "60 03 4f4b 1acf 3fc00000 09"),
        ("tag", "68 03 4f4c 1acf 3fc00000 09"),
        ("sync", "68 03 4f4b 1ace 3fc00000 09"),
        ("scale", "68 03 4f4b 1acf 3fc00001 09"),
    ] {
        assert_eq!(Pinned::unpack(&hex(bytes)).unwrap_err().field(), Some(field));
    }
}

#[test]
fn two_lists_share_a_count_off_byte_boundaries() {
    let points = [Point { x: 1, y: 0x23 }, Point { x: 4, y: 0x56 }, Point { x: 7, y: 0x89 }];
    let path = Path { points: (&points).into(), weights: (&[0xa, 0xb, 0xc]).into(), ..Default::default() };
    assert_codec(&path, &hex("03 123 456 789 abc"));
    let uneven = Path { weights: (&[1]).into(), ..path };
    assert!(matches!(pack_fault(&uneven), PackErrorKind::WrongSize { .. }));
    let error = Path::unpack(&hex("03 123 456")).unwrap_err();
    assert!(matches!(error.kind(), UnpackErrorKind::Truncated { available: 4, .. }));
}

#[test]
fn lists_of_lists_and_of_strings() {
    let rows = [&[1, 2][..], &[], &[4]].map(|cells| Row { cells, ..Default::default() });
    assert_codec(&Table { rows: (&rows).into(), ..Default::default() }, &hex("09 03 020102 00 0104 0e"));
    let words = ["to", "", "moon"].map(Text::new);
    assert_codec(&Words { words: (&words).into(), ..Default::default() }, b"\x03to\0\0moon\0");
    assert_eq!(pack_fault(&Row { cells: &[0; 256], ..Default::default() }), PackErrorKind::DoesNotFit);
}

#[test]
fn a_linear_length_is_inverted() {
    assert_codec(&Linear { data: &[7; 4], ..Default::default() }, &hex("02 04 07070707"));
    let error = Linear::unpack(&hex("01 04 07070707")).unwrap_err();
    assert_eq!(error.kind(), UnpackErrorKind::WrongLength { expected: 6, found: 4 });
    let odd = Linear { data: &[7; 3], ..Default::default() };
    assert_eq!(odd.pack(&mut [0; 8]).unwrap_err().field(), Some("length"));
}

#[test]
fn a_spline_length_is_inverted_on_each_segment() {
    assert_codec(&Splined { data: &[7; 3], ..Default::default() }, &hex("03 03 070707"));
    assert_codec(&Splined { data: &[7; 8], ..Default::default() }, &hex("06 08 0707070707070707"));
    let beyond = Splined { data: &[7; 14], ..Default::default() };
    assert_eq!(beyond.pack(&mut [0; 16]).unwrap_err().field(), Some("length"));
}

#[test]
fn checks_give_their_published_values() {
    let with = |check| [DIGITS.to_vec(), hex(check)].concat();
    assert_codec(&Ccitt { data: DIGITS, ..Default::default() }, &with("29b1"));
    assert_codec(&Crc8 { data: DIGITS, ..Default::default() }, &with("20"));
    assert_codec(&Crc32 { data: DIGITS, ..Default::default() }, &with("cbf43926"));
    assert_codec(&Crc32c { data: DIGITS, ..Default::default() }, &with("e3069283"));
    // 0x31323334 + 0x35363738 + 0x39000000
    assert_codec(&Sum { data: DIGITS, ..Default::default() }, &with("9f686a6c"));
    assert_codec(&Xor { data: DIGITS, ..Default::default() }, &with("31"));
    assert_codec(&seeded::link::Xor { data: DIGITS, ..Default::default() }, &with("ce"));
}

#[test]
fn a_crc_skips_its_own_field_and_a_wrong_one_gives_both_values() {
    let packet = CheckInside { head: *b"1234", tail: *b"56789", ..Default::default() };
    assert_codec(&packet, b"1234\xb1\x2956789");
    let error = Ccitt::unpack(b"123456789\x29\xb0").unwrap_err();
    assert_eq!(error.kind(), UnpackErrorKind::WrongCheck { expected: 0x29b1, found: 0x29b0 });
    let error = CheckInside::unpack(b"1234\xb0\x2956789").unwrap_err();
    assert_eq!(error.kind(), UnpackErrorKind::WrongCheck { expected: 0x29b1, found: 0x29b0 });
}

#[test]
fn an_absent_entry_takes_no_bits() {
    let bare = Optional { kind: Kind::Log, level: 4, data: None, point: None, last: 0xff };
    assert_codec(&bare, &hex("03 04 ff"));
    assert_codec(&Optional { kind: Kind::Ping, ..bare }, &hex("01 04 00 ff"));
    let full = Optional { kind: Kind::Data, level: 5, data: Some(0x1234), point: Some([6, 7]), last: 0xff };
    assert_codec(&full, &hex("02 05 1234 0607 ff"));
    assert_eq!(pack_fault(&Optional { data: None, ..full }), PackErrorKind::Condition);
    assert_eq!(pack_fault(&Optional { level: 4, ..full }), PackErrorKind::Condition);
}

#[test]
fn a_check_may_be_absent() {
    assert_codec(&OptionalCheck { guarded: false, value: 5, ..Default::default() }, &hex("00 05"));
    assert_codec(&OptionalCheck { guarded: true, value: 5, ..Default::default() }, &hex("80 05 85"));
    let error = OptionalCheck::unpack(&hex("80 05 00")).unwrap_err();
    assert_eq!(error.kind(), UnpackErrorKind::WrongCheck { expected: 0x85, found: 0 });
}

#[test]
fn trailers_nest_and_a_nested_length_covers_them() {
    let data = Data { header: header(Kind::Data), code: 15, value: 0xaa, ..Default::default() };
    assert_codec(&AnyFrame::Data(data), &hex("02 07 0f aa ee c6c6"));
    let samples = (&[0x0102, 0x0304]).into();
    let burst = Burst { header: header(Kind::Data), code: 16, value: 0xaa, samples, ..Default::default() };
    assert_codec(&AnyFrame::Burst(burst), &hex("02 0c 10 aa 02 0102 0304 ee c45b"));
}

#[test]
fn pack_writes_a_pinned_member_whatever_it_holds() {
    assert_eq!(packed(&Ping { header: header(Kind::Dump), ..Default::default() }), hex("01 05 00 0459"));
}

#[test]
fn range_and_type_constraints_must_all_hold() {
    let alarm = Alarm { header: header(Kind::Dump), code: 200, cause: 1, ..Default::default() };
    assert_codec(&AnyFrame::Alarm(alarm), &hex("04 06 c8 01 734d"));
    for bytes in ["04 06 c7 01 6373", "05 06 c8 01 05f9"] {
        assert_eq!(AnyFrame::unpack(&hex(bytes)).unwrap_err().kind(), UnpackErrorKind::NoMatch);
        assert_eq!(Alarm::unpack(&hex(bytes)).unwrap_err().kind(), UnpackErrorKind::Restriction);
    }
    assert_eq!(pack_fault(&Alarm { code: 199, ..alarm }), PackErrorKind::Restriction);
}

#[test]
fn a_truncated_child_is_an_error_and_not_its_base() {
    let bytes = hex("02 07 10 aa ee a994");
    assert!(matches!(AnyFrame::unpack(&bytes).unwrap_err().kind(), UnpackErrorKind::Truncated { .. }));
}

#[test]
fn abstract_entries_are_selected_by_constraints_two_levels_down() {
    let triangle = AnyShape::Triangle(Triangle { colour: 0xa, base: 1 });
    let square = AnyShape::Square(Square { colour: 0xb, edge: 0x0203 });
    let more = [triangle, square];
    let drawing = Drawing { first: square, pair: more, more: (&more).into(), ..Default::default() };
    assert_codec(&drawing, &hex("040b0203 030a01 040b0203 02 030a01 040b0203"));
    let bytes = hex("040b0203 030a01 030a01 01 050a01");
    assert_eq!(Drawing::unpack(&bytes).unwrap_err().kind(), UnpackErrorKind::NoMatch);
}

#[test]
fn an_abstract_entry_may_start_inside_a_byte() {
    let shape = AnyShape::Triangle(Triangle { colour: 0xab, base: 0xcd });
    assert_codec(&Shifted { before: 1, shape, after: 2 }, &hex("1 03abcd 2"));
}

#[test]
fn an_abstract_entry_of_variable_size_may_start_inside_a_byte() {
    let note = AnyNote::Memo(Memo { text: Text::new("hi") });
    assert_codec(&ShiftedNote { before: 1, note, after: 2 }, &hex("1 01686900 2"));
}

#[test]
fn constraints_on_a_trailer_or_an_own_entry_are_read_ahead() {
    assert_codec(&AnyRecord::Good(Good { id: 7, value: 1 }), &[7, 1, 0]);
    assert_codec(&AnyRecord::Bad(Bad { id: 7, reason: 0 }), &[7, 0, 1]);
    assert_codec(&AnyRequest::Read(Read { id: 7 }), &[7, 1]);
    assert_codec(&AnyRequest::Write(Write { id: 7, value: 9 }), &[7, 2, 9]);
}

#[test]
fn children_without_constraints_unpack_only_by_their_own_type() {
    assert_eq!(AnyTopic::unpack(&[1, 2]).unwrap_err().kind(), UnpackErrorKind::Ambiguous);
    assert_codec(&Right { id: 1, b: 2 }, &[1, 2]);
}

#[test]
fn defaults_meet_their_constraints() {
    assert_codec(&Ping::default(), &hex("01 05 00 0459"));
    assert_codec(&Burst::default(), &hex("02 08 10 00 00 ee 803a"));
    assert_codec(&Alarm::default(), &hex("03 06 c8 00 3241"));
    assert_codec(&Optional::default(), &hex("01 00 00 00"));
    assert_codec(&Table::default(), &hex("03 00 03"));
    assert_codec(&Drawing::default(), &hex("04000000 04000000 04000000 00"));
}
