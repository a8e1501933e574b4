//! Layouts for which the generator takes a faster path. Bytes are worked out by hand.

use shortcuts::{AnyHead, Flags, Series};
use xtce_runtime::{List, Pack, PackErrorKind, Unpack, UnpackErrorKind};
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
