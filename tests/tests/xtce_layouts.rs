//! XTCE layouts: arrays, repeats, conditions, locations, indirect entries and segments.

use xtce_runtime::{Computed, List, Pack, PackErrorKind, Text, Unpack, UnpackErrorKind};
use xtce_tests::{assert_codec, hex, packed};

xtce_derive::include_database!("db/xtce/layouts.xml", reflection);

use lay::types::{IndirectIdValue, Point, Row};
use lay::*;

const AUTO: Computed<u8> = Computed::new();

#[track_caller]
fn refusal(packet: &impl Pack) -> PackErrorKind {
    packet.pack(&mut [0; 64]).unwrap_err().kind()
}

/// Also checks that every shorter input is an error.
#[track_caller]
fn assert_layout<'a, T: Pack + Unpack<'a> + PartialEq + std::fmt::Debug>(packet: &T, bytes: &'a [u8]) {
    assert_codec(packet, bytes);
    for len in 0..bytes.len() {
        assert!(T::unpack(&bytes[..len]).is_err(), "{len} bytes unpack");
        assert!(packet.pack(&mut vec![0; len]).is_err(), "packs into {len} bytes");
    }
}

#[test]
fn aggregates_and_fixed_arrays() {
    assert_layout(&Fixed { p: Point { x: 1, y: 2 }, grid: [[3, 4, 5], [6, 7, 8]] }, &hex("12 030405 060708"));
    assert_layout(&Resized { grid: [[1, 2]] }, &[1, 2]);
}

#[test]
fn a_count_is_computed() {
    let bytes = hex("02 1122 3344 09");
    assert_layout(&Counted { n: AUTO, words: List::new(&[0x1122, 0x3344]), a: 9 }, &bytes);
    assert_layout(&Counted::default(), &[0, 0]);
    let Counted { n, words, .. } = Counted::unpack(&bytes).unwrap();
    assert_eq!((n.received(), words.iter().len()), (Some(2), 2));
    assert_eq!((words.get(1), words.get(2), words.last()), (Some(0x3344), None, Some(0x3344)));
    assert_eq!(packed(&Unaligned { n: AUTO, hi: 0xa, words, lo: 0xb }), hex("02 a 1122 3344 b"));
}

#[test]
fn lists_off_a_byte_boundary() {
    assert_layout(&Unaligned { n: AUTO, hi: 0xa, words: List::new(&[0x1234]), lo: 0xb }, &hex("01 a 1234 b"));
    let names = [Text::new("a"), Text::new(""), Text::new("bc")];
    assert_layout(&Names { hi: AUTO, name: List::new(&names), lo: 7 }, &hex("3 6100 00 626300 7"));
    assert_layout(&Pair { name: [names[0], names[2]] }, &hex("6100 626300"));
}

#[test]
fn lists_that_share_a_count_must_agree() {
    let twins = Twins { n: AUTO, words: List::new(&[0x1234]), nibbles: List::new(&[5]) };
    assert_layout(&twins, &hex("01 1234 5 0"));
    let uneven = Twins { nibbles: List::new(&[5, 6]), ..twins };
    assert_eq!(refusal(&uneven), PackErrorKind::WrongSize { expected: 1, found: 2 });
    assert_eq!(refusal(&Twins { nibbles: List::new(&[16]), ..twins }), PackErrorKind::DoesNotFit);
}

#[test]
fn lists_of_lists() {
    let rows: [&[u8]; 2] = [&[1, 2, 3], &[4, 5, 6]];
    assert_layout(&Matrix { n: AUTO, m: 3, table: List::new(&rows) }, &hex("02 03 010203 040506"));
    let wrong = refusal(&Matrix { n: AUTO, m: 2, table: List::new(&rows) });
    assert!(matches!(wrong, PackErrorKind::WrongSize { .. }), "{wrong:?}");
    let rows = [&[7][..], &[], &[8, 9]].map(|data| Row { len: AUTO, data });
    assert_layout(&Ragged { n: AUTO, rows: List::new(&rows) }, &hex("03 0107 00 020809"));
}

#[test]
fn a_repeat_offset_lies_between_elements() {
    assert_layout(&Spaced { a: [1, 2, 3], b: 4 }, &hex("01 00 02 00 03 04"));
    assert_layout(&SpacedList { n: AUTO, a: List::new(&[0x11, 0x22]), lo: 3 }, &hex("02 11 0 22 3"));
    assert_layout(&SpacedList { lo: 3, ..SpacedList::default() }, &hex("00 3 0"));
}

#[test]
fn an_option_follows_its_condition() {
    let (with, without) = (Optional { flag: 1, w: Some(0x1234), a: 9 }, Optional { flag: 0, w: None, a: 8 });
    assert_layout(&with, &hex("01 1234 09"));
    assert_layout(&without, &hex("00 08"));
    assert_eq!(refusal(&Optional { flag: 0, ..with }), PackErrorKind::Condition);
    assert_eq!(refusal(&Optional { flag: 1, ..without }), PackErrorKind::Condition);
    assert_layout(&Options { n: AUTO, optional: List::new(&[without, with]) }, &hex("02 0008 01123409"));
}

#[test]
fn elements_depend_on_a_field_outside_their_list() {
    let (long, short) = ([Item { a: 1, b: Some(2) }, Item { a: 3, b: Some(4) }], [Item { a: 1, b: None }]);
    assert_layout(&Items { flag: 1, n: AUTO, item: List::new(&long) }, &hex("01 02 0102 0304"));
    assert_layout(&Items { flag: 0, n: AUTO, item: List::new(&short) }, &hex("00 01 01"));
    assert_eq!(refusal(&Items { flag: 0, n: AUTO, item: List::new(&long) }), PackErrorKind::Condition);

    let (bytes, context) = (hex("02 0102 0304"), Context { flag: Some(1) });
    let packet = ItemsInContext::unpack_with(&bytes, &context).unwrap();
    assert_eq!(packet.item, List::new(&long));
    let mut out = [0xff; 5];
    assert_eq!((packet.pack_with(&mut out, &context), &out[..]), (Ok(5), &bytes[..]));
    let error = ItemsInContext::unpack(&bytes).unwrap_err();
    assert_eq!((error.field(), error.kind()), (Some("FLAG"), UnpackErrorKind::MissingContext));
}

#[test]
fn a_conditional_count() {
    let full = MaybeList { flag: 2, n: Some(1), words: Some(List::new(&[0x1234])) };
    assert_layout(&full, &hex("02 01 1234"));
    assert_layout(&MaybeList { flag: 1, n: Some(9), words: None }, &hex("01 09"));
    assert_eq!(
        refusal(&MaybeList { n: Some(2), ..full }),
        PackErrorKind::WrongSize { expected: 2, found: 1 }
    );
}

#[test]
fn gaps_are_ignored_and_pack_as_zero_or_the_idle_pattern() {
    assert_layout(&Gaps { a: 1, b: 2, c: 3 }, &hex("01 00 02 0000 03"));
    assert_eq!(Gaps::unpack(&hex("01 ff 02 ffff 03")), Ok(Gaps { a: 1, b: 2, c: 3 }));
    assert_layout(&Idle { a: 1, b: 2 }, &hex("01 55 aa 55 02"));
}

#[test]
fn overlapping_entries_must_agree() {
    assert_layout(&Overlap { w: 0x1234, a: 0x34, b: 5 }, &hex("1234 05"));
    for a in [0x00, 0x35, 0xff] {
        assert_eq!(refusal(&Overlap { w: 0x1234, a, b: 5 }), PackErrorKind::Overlap);
    }
}

#[test]
fn locations() {
    assert_layout(&Backwards { a: 1, b: 2 }, &[2, 1]);
    assert_layout(&Nested { c: 3, backwards: Backwards { a: 1, b: 2 } }, &[3, 2, 1]);
    assert_layout(&Next { a: 1, b: 2, c: 3 }, &[1, 0, 0, 2, 3]);
    assert_layout(&Pointer { n: 3, a: 9 }, &[3, 0, 0, 9]);
}

#[test]
fn the_end_of_a_container_without_a_size_is_that_of_the_input() {
    assert_codec(&Tail { a: 1, w: 0x1234 }, &hex("01 1234"));
    assert_eq!(Tail::unpack(&hex("01 ffffff 1234")), Ok(Tail { a: 1, w: 0x1234 }));
    assert!(matches!(Tail::unpack(&[1]).unwrap_err().kind(), UnpackErrorKind::Truncated { .. }));
}

#[test]
fn with_nothing_to_count_back_a_container_ends_after_its_entries() {
    assert_codec(&OptionalTail { a: 1, w: Some(0x1234) }, &hex("01 1234"));
    assert_eq!(OptionalTail::unpack_prefix(&[0, 7]), Ok((OptionalTail { a: 0, w: None }, &[7][..])));
}

#[test]
fn a_container_declares_its_size() {
    let frame = [Frame { a: 1, b: 2 }, Frame { a: 3, b: 4 }];
    assert_layout(&Frames { c: 9, frame }, &hex("09 01000002 03000004"));
    assert_layout(&Padded { n: 4, a: 7 }, &[4, 7, 0, 0]);
    assert_eq!(Padded::unpack_prefix(&[1, 7]).unwrap_err().kind(), UnpackErrorKind::BadSize);
    assert_eq!(refusal(&Padded { n: 1, a: 7 }), PackErrorKind::BadSize);
}

#[test]
fn a_size_from_a_lookup_table() {
    assert_layout(&Lookup { a: 1, looked_up: &[7] }, &[1, 7]);
    assert_layout(&Lookup { a: 2, looked_up: &[7, 8, 9] }, &[2, 7, 8, 9]);
    assert_eq!(Lookup::unpack(&[3, 7]).unwrap_err().kind(), UnpackErrorKind::BadSize);
    assert!(matches!(refusal(&Lookup { a: 2, looked_up: &[7] }), PackErrorKind::WrongSize { .. }));
}

#[test]
fn a_reference_means_the_latest_occurrence_wherever_it_is_nested() {
    assert_layout(&Again { n: 7, n_2: AUTO, words: List::new(&[0x1234]) }, &hex("07 01 1234"));
    assert_layout(&Body { header: Header { a: 9, n: 1 }, words: List::new(&[0x1234]) }, &hex("09 01 1234"));
}

#[test]
fn impossible_counts_are_errors() {
    assert_eq!(Negative::unpack(&[0xff, 1]).unwrap_err().kind(), UnpackErrorKind::BadSize);
    for count in [u64::MAX, 1 << 63, 1 << 60, 1 << 32, 1] {
        let kind = Enormous::unpack(&count.to_be_bytes()).unwrap_err().kind();
        assert!(matches!(kind, UnpackErrorKind::BadSize | UnpackErrorKind::Truncated { .. }), "{kind:?}");
    }
}

#[test]
fn an_indirect_entry_is_an_enum() {
    let volts = Indirect { id: 1, id_value: IndirectIdValue::Volts(7) };
    let ticks = Indirect { id: 2, id_value: IndirectIdValue::Ticks(0x1234) };
    assert_layout(&Dump { n: AUTO, indirect: List::new(&[ticks, volts]) }, &hex("02 021234 0107"));
    assert_eq!(Indirect::unpack(&[3, 0]).unwrap_err().kind(), UnpackErrorKind::NoMatch);
    assert_eq!(refusal(&Indirect { id: 2, ..volts }), PackErrorKind::Condition);
}

#[test]
fn segments_tell_their_whole_and_order() {
    let packet = Minor { w_segment_1: [0xab], a: 1, fixed_segment: [0xcd, 0xef] };
    assert_layout(&packet, &hex("ab 01 cdef"));
    let mut seen = Vec::new();
    packet.for_each_segment(&mut |part| seen.push((part.of, part.order, format!("{:x}", part.bits))));
    assert_eq!(seen, [("/Lay/W", Some(1), "ab".into()), ("/Lay/Fixed", None, "cdef".into())]);
}

#[test]
fn reflection_names_members_and_elements() {
    use xtce_runtime::reflect::Reflect;

    let (bytes, mut seen) = (hex("02 00 0107"), Vec::new());
    let packet = Ragged::unpack(&bytes).unwrap();
    packet.for_each_entry(&mut |entry| seen.push(format!("{}={}", entry.name, entry.raw.unwrap())));
    assert_eq!(seen, ["N=2", "ROWS[0].len=0", "ROWS[1].len=1", "ROWS[1].data[0]=7"]);
}

#[test]
fn defaults_pack() {
    assert_eq!(packed(&Matrix::default()), [0, 0]);
    assert_eq!(packed(&MaybeList::default()), [0]);
    assert_eq!(packed(&Overlap::default()), [0, 0, 0]);
    assert_eq!(packed(&Lookup::default()), [1, 0]);
    assert!(matches!(packed(&Indirect::default())[..], [1, 0] | [2, 0, 0]));
    let padded = packed(&Padded::default());
    assert_eq!(usize::from(padded[0]), padded.len());
}
