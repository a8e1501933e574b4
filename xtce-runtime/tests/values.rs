//! The types of fields: wide floats, text, bits and lists.

use xtce_runtime::text::{
    Ascii, Charset, Encoding, Latin1, TextError, Utf8, Utf16, Utf16Be, Utf16Le, Utf32, Utf32Be, Utf32Le,
    Windows1252,
};
use xtce_runtime::{Bits, Computed, Dec64, F80, F128, FixedText, Ibm64, List, Text};

#[test]
fn wide_floats_convert_both_ways() {
    macro_rules! check {
        ($($name:ident $bits:expr, $value:expr;)*) => {$(
            assert_eq!($name::from_bits($bits).to_f64(), $value);
            assert_eq!($name::from_f64($value).map($name::to_bits), Some($bits));
        )*};
    }
    check! {
        F128 0xc000_4000 << 96, -2.5;
        F128 0x7fff << 112, f64::INFINITY;
        F128 (16383 - 1074) << 112, 5e-324;
        F80 0x3fff_8000_0000_0000_0000, 1.0;
        F80 0xc000_a000_0000_0000_0000, -2.5;
        F80 0xffff_8000_0000_0000_0000, f64::NEG_INFINITY;
        Ibm64 0x4110 << 48, 1.0;
        Ibm64 0xc276_a000 << 32, -118.625;
        Ibm64 0x3f10 << 48, 1.0 / 256.0;
        Ibm64 0, 0.0;
        Dec64 0x4080 << 48, 1.0;
        Dec64 0xc120 << 48, -2.5;
        Dec64 0, 0.0;
    }
}

#[test]
fn wide_floats_round_to_nearest_even() {
    let above_one = |fraction: u128| F128::from_bits(0x3fff << 112 | fraction).to_f64() - 1.0;
    assert_eq!([1 << 59, (1 << 59) + 1, 3 << 59].map(above_one), [0.0, f64::EPSILON, 2.0 * f64::EPSILON]);
    assert_eq!(F128::from_bits(0x7ffe << 112).to_f64(), f64::INFINITY);
    assert_eq!(F128::from_bits(1).to_f64(), 0.0);
}

#[test]
fn wide_floats_refuse_what_they_lack() {
    assert_eq!([1e76, f64::INFINITY, f64::NAN].map(Ibm64::from_f64), [None; 3]);
    assert_eq!([2e38, f64::INFINITY].map(Dec64::from_f64), [None; 2]);
    assert!(F128::from_bits(0x7fff << 112 | 1).to_f64().is_nan());
    assert!(Dec64::from_bits(1 << 63).to_f64().is_nan(), "the reserved operand");
}

#[track_caller]
fn assert_encodes<C: Encoding>(text: &str, bytes: &[u8]) {
    assert_eq!(FixedText::<16, C>::new(text).unwrap().as_bytes(), bytes);
    assert_eq!(Text::from_bytes(bytes, C::CHARSET).to_string(), text);
}

#[test]
fn every_character_set() {
    assert_encodes::<Utf8>("é€😀", b"\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80");
    assert_encodes::<Ascii>("Az", b"Az");
    assert_encodes::<Latin1>("é\u{80}", b"\xe9\x80");
    assert_encodes::<Windows1252>("é€Ÿ", b"\xe9\x80\x9f");
    assert_encodes::<Utf16>("A", b"\xfe\xff\0A");
    assert_encodes::<Utf16Be>("A😀", b"\0A\xd8\x3d\xde\x00");
    assert_encodes::<Utf16Le>("A😀", b"A\0\x3d\xd8\x00\xde");
    assert_encodes::<Utf32>("A", b"\0\0\xfe\xff\0\0\0A");
    assert_encodes::<Utf32Be>("😀", b"\0\x01\xf6\0");
    assert_encodes::<Utf32Le>("😀", b"\0\xf6\x01\0");
}

#[test]
fn a_byte_order_mark_decides_and_big_endian_is_the_default() {
    assert_eq!(Text::from_bytes(b"\xff\xfeA\0", Charset::Utf16), "A");
    assert_eq!(Text::from_bytes(b"\0A", Charset::Utf16), "A");
    assert_eq!(Text::from_bytes(b"\xff\xfe\0\0A\0\0\0", Charset::Utf32), "A");
}

#[test]
fn invalid_bytes_are_kept_and_shown_as_replacements() {
    for (bytes, charset, shown) in [
        (&b"a\xe2\x82b"[..], Charset::Utf8, "a\u{fffd}b"),
        (b"\xc0\x80", Charset::Utf8, "\u{fffd}\u{fffd}"),
        (b"\x80", Charset::Ascii, "\u{fffd}"),
        (b"\xd8\0\0A\0", Charset::Utf16Be, "\u{fffd}A\u{fffd}"),
        (b"\0\x11\0\0", Charset::Utf32Be, "\u{fffd}"),
    ] {
        let text = Text::from_bytes(bytes, charset);
        assert_eq!((text.to_string().as_str(), text.as_str(), text.as_bytes()), (shown, None, Some(bytes)));
        assert_ne!(text, shown);
    }
}

#[test]
fn text_is_a_str_only_where_its_bytes_are_that_utf_8() {
    assert_eq!(Text::from_bytes(b"ok", Charset::Latin1).as_str(), Some("ok"));
    assert_eq!(Text::from_bytes(b"\xc3\xa9", Charset::Latin1).as_str(), None);
}

#[test]
fn text_is_padded_and_cut_in_any_character_set() {
    let text = Text::from_bytes(b"\xe9t\xe9", Charset::Latin1);
    assert_eq!(format!("{text:5}|{text:>5}|{text:*^6}|{text:3.2}|{text:2}"), "été  |  été|*été**|ét |été");
}

#[test]
fn fixed_text_refuses_what_it_cannot_hold() {
    assert_eq!(FixedText::<2>::new("aé"), Err(TextError::TooLong));
    assert_eq!(FixedText::<2>::from_bytes(b"abc"), Err(TextError::TooLong));
    assert_eq!(FixedText::<4, Ascii>::new("é"), Err(TextError::Unencodable));
    assert_eq!(FixedText::<4, Latin1>::new("€"), Err(TextError::Unencodable));
    assert_eq!(FixedText::<4, Windows1252>::new("\u{80}"), Err(TextError::Unencodable));
}

#[test]
fn bits_at_any_offset() {
    let bytes = [0x12, 0x34, 0x56];
    let bits = Bits::new(&bytes, 4, 14).unwrap();
    assert_eq!((bits.bit_len(), bits.as_bytes(), format!("{bits:x}")), (14, None, "2344".into()));
    assert_eq!(Bits::new(&bytes, 8, 16).unwrap().as_bytes(), Some(&bytes[1..]));
    assert_eq!(Bits::new(&bytes, 4, 8), Some(Bits::from(&[0x23])));
    assert_ne!(Bits::new(&[0], 0, 7), Bits::new(&[0], 0, 8));
    for (start, len) in [(0, 25), (24, 1), (32, 0), (1, usize::MAX), (usize::MAX, 1)] {
        assert_eq!(Bits::new(&bytes, start, len), None);
    }
}

#[test]
fn a_list_from_a_slice() {
    let list: List<'_, u16> = List::from(&[1, 2, 3]);
    assert_eq!((list.len(), list.get(1), list.get(3), list.last()), (3, Some(2), None, Some(3)));
    assert_eq!((format!("{list:?}"), list.iter().skip(1).len()), ("[1, 2, 3]".into(), 2));
    assert_ne!(list, List::new(&[1, 2]));
    assert_eq!(List::<u16>::default().last(), None);
}

#[test]
fn a_computed_field_has_no_value_until_it_is_received() {
    assert_eq!(Computed::<u16>::new().received(), None);
}
