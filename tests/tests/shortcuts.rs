//! Layouts for which the generator takes a faster path. Bytes are worked out by hand.

use shortcuts::{AnyHead, Flags, Series};
use xtce_runtime::{Computed, List, Pack, PackErrorKind, Unpack, UnpackErrorKind};
use xtce_tests::{assert_codec, hex, packed};

xtce_derive::include_database!("db/xtce/shortcuts.xml");

#[test]
fn flags_are_most_significant_first_on_and_off_a_byte_boundary() {
    for byte in 0..=255u8 {
        let flag = |byte: u8, at: usize| byte << (at % 8) >= 0x80;
        let aligned = std::array::from_fn(|at| flag(if at < 8 { byte } else { !byte }, at));
        let packet = Flags { aligned, high: 9, shifted: std::array::from_fn(|at| flag(byte, at)), low: 6 };
        assert_codec(&packet, &[byte, !byte, 0x90 | byte >> 4, byte << 4 | 6]);
    }
}

#[test]
fn a_list_of_whole_bytes_is_read_in_any_order_and_packs_again() {
    let bytes = hex("a5 03 000001 000020 000300");
    assert_codec(&Series { values: List::new(&[1, 0x20, 0x300]), ..Default::default() }, &bytes);
    let series = Series::unpack(&bytes).unwrap();
    assert_eq!([0, 2, 3].map(|index| series.values.get(index)), [Some(1), Some(0x300), None]);
    assert_eq!([0, 1, 3, 9].map(|count| series.values.iter().skip(count).sum::<u32>()), [0x321, 0x320, 0, 0]);
    assert_eq!(packed(&series), bytes);

    let short = Series::unpack(&bytes[..10]).unwrap_err();
    assert_eq!(short.kind(), UnpackErrorKind::Truncated { needed: 11, available: 10 });
    let wide = Series { values: List::new(&[1, 1 << 24]), ..Default::default() };
    assert_eq!(wide.pack(&mut [0; 8]).unwrap_err().kind(), PackErrorKind::DoesNotFit);
}

#[test]
fn pinned_neighbours_still_name_the_culprit() {
    let culprit = |first| Series::unpack(&[first, 0]).err().and_then(|error| error.field());
    assert_eq!([0xa5, 0xb5, 0xa4, 0x00].map(culprit), [None, Some("HIGH"), Some("LOW"), Some("HIGH")]);
}

#[test]
fn a_family_accounts_for_the_bytes_after_a_member() {
    let bytes = hex("a5 00 ff");
    assert_eq!(AnyHead::unpack_prefix(&bytes), Ok((AnyHead::Series(Series::default()), &[0xff][..])));
    let error = AnyHead::unpack(&bytes).unwrap_err();
    assert_eq!((error.container(), error.kind()), ("Head", UnpackErrorKind::TrailingBytes { count: 1 }));
}

#[derive(Debug, Clone, Copy, PartialEq, xtce_derive::Pack, xtce_derive::Unpack)]
#[xtce(magic = 0x7eu8)]
struct Marked {
    value: u8,
    #[xtce(check = byte_sum(bits = 8))]
    sum: Computed<u8>,
}

#[derive(Debug, Clone, Copy, PartialEq, xtce_derive::Pack, xtce_derive::Unpack)]
struct Lists<'a> {
    count: u8,
    #[xtce(count = count)]
    big: List<'a, i16>,
    #[xtce(count = count, byte_order = "little")]
    little: List<'a, f32>,
    #[xtce(count = count)]
    marked: List<'a, Marked>,
}

#[derive(Debug, Clone, Copy, PartialEq, xtce_derive::Pack, xtce_derive::Unpack)]
struct Shifted<'a> {
    #[xtce(bits = 4)]
    high: u8,
    lists: Lists<'a>,
    #[xtce(bits = 4)]
    low: u8,
}

const LISTS: &str = "02 fffe 0102 0000c03f 000020c1 7e017f 7e0280";

#[test]
fn lists_that_their_types_read_agree_on_and_off_a_byte_boundary() {
    let marked = [1, 2].map(|value| Marked { value, sum: Computed::new() });
    let lists = Lists {
        count: 2,
        big: List::new(&[-2, 0x102]),
        little: List::new(&[1.5, -10.0]),
        marked: (&marked).into(),
    };
    let (aligned, shifted) = (hex(LISTS), hex(&format!("a {LISTS} 5")));
    assert_codec(&lists, &aligned);
    assert_codec(&Shifted { high: 0xa, lists, low: 5 }, &shifted);
    for read in [Lists::unpack(&aligned).unwrap(), Shifted::unpack(&shifted).unwrap().lists] {
        assert_eq!(
            (read.big.get(1), read.little.last(), read.little.get(2)),
            (Some(0x102), Some(-10.0), None)
        );
        assert_eq!(read.little.iter().fold(0.0, |sum, value| sum + value), -8.5);
        assert_eq!(read.marked.last().and_then(|last| last.sum.received()), Some(0x80));
        assert_eq!(packed(&read), aligned);
        assert_eq!(packed(&Shifted { high: 0xa, lists: read, low: 5 }), shifted);
    }
}

#[test]
fn every_element_of_such_a_list_is_checked_when_it_is_unpacked() {
    let (wrong_sum, wrong_mark) =
        (hex(&LISTS.replace("0280", "0281")), hex(&LISTS.replace("7e0280", "7d027f")));
    let check = UnpackErrorKind::WrongCheck { expected: 0x80, found: 0x81 };
    assert_eq!(Lists::unpack(&wrong_sum).unwrap_err().kind(), check);
    let lenient = Lists::unpack_lenient(&wrong_sum).unwrap();
    assert_eq!((lenient.packet.marked.iter().count(), lenient.failed_check.unwrap().kind()), (2, check));
    let mark = UnpackErrorKind::WrongValue { expected: 0x7e, found: 0x7d };
    assert_eq!(Lists::unpack(&wrong_mark).unwrap_err().kind(), mark);
}
