//! Structs that are bound to a database, and `include_database!`.

use xtce_derive::{Pack, Unpack};
use xtce_runtime::{Computed, List, Pack, PackErrorKind, Text, Unpack, UnpackErrorKind};
use xtce_tests::{assert_codec, hex, packed};

xtce_derive::include_database!("db/derive/probe.xml", "db/derive/sheet.xml", rename("/Probe/Point", "Spot"));

#[test]
fn a_derived_struct_and_both_formats_give_the_same_bytes() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Described<'a> {
        #[xtce(bits = 3)]
        version: u8,
        #[xtce(bits = 1)]
        armed: bool,
        #[xtce(bits = 12)]
        offset: i16,
        gain: f32,
        count: Computed<u8>,
        #[xtce(count = count, byte_order = "little")]
        words: List<'a, u16>,
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    #[xtce(database = "db/derive/sheet.xml", container = "Sheet/Sample")]
    struct Bound<'a> {
        words: List<'a, u16>,
        gain: f32,
        offset: i32,
        armed: bool,
        version: u8,
    }
    // 101 1 1111_1111_1110, then 1.5 as a binary32, the count, and two little-endian words.
    let bytes = hex("bffe 3fc00000 02 3412 cdab");
    let (words, count) = (List::new(&[0x1234, 0xabcd]), Computed::new());
    assert_codec(&Described { version: 5, armed: true, offset: -2, gain: 1.5, count, words }, &bytes);
    assert_codec(&probe::Sample { version: 5, armed: true, offset: -2, gain: 1.5, count, words }, &bytes);
    assert_codec(&sheet::Sample { version: 5, armed: true, offset: -2, gain: 1.5, count, words }, &bytes);
    assert_codec(&Bound { version: 5, armed: true, offset: -2, gain: 1.5, words }, &bytes);
}

/// ID, TEMP, RANGE (3.0), STATE, NOTE, AIM, EXTRA, COUNT, WORDS and LAST.
const STATUS: &str = "07 3f 4008000000000000 02 6f6b00 0409 2a 01 0100 5a";

#[test]
fn any_subset_is_read_after_the_restrictions() {
    #[derive(Debug, PartialEq, Unpack)]
    #[xtce(database = "db/derive/probe.xml", container = "Status")]
    struct Few {
        last: u8,
        temp: f64,
        #[xtce(name = "AIM.y")]
        height: u64,
        id: u8,
        count: u8,
        #[xtce(skip)]
        seen: bool,
    }
    let mut bytes = hex(STATUS);
    assert_eq!(
        Few::unpack(&bytes),
        Ok(Few { last: 90, temp: 21.5, height: 9, id: 7, count: 1, seen: false })
    );
    assert!(matches!(
        Few::unpack(&bytes[..bytes.len() - 1]).unwrap_err().kind(),
        UnpackErrorKind::Truncated { .. }
    ));
    bytes[0] = 8;
    assert_eq!(
        Few::unpack(&bytes).unwrap_err().kind(),
        UnpackErrorKind::WrongValue { expected: 7, found: 8 }
    );
}

#[test]
fn pack_supplies_what_is_pinned_computed_or_initial() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    #[xtce(database = "db/derive/probe.xml", container = "/Probe/Status")]
    struct Whole<'a> {
        temp: f64,
        #[xtce(calibrated)]
        range: f64,
        state: probe::types::State,
        note: &'a str,
        aim: probe::types::Spot,
        extra: Option<u8>,
        words: List<'a, u16>,
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    #[xtce(database = "db/derive/probe.xml", container = "Status")]
    struct Raw<'a> {
        temp: u8,
        #[xtce(raw)]
        range: f64,
        state: u8,
        note: Text<'a>,
        #[xtce(name = "aim.x")]
        x: u8,
        #[xtce(name = "aim.y")]
        y: u8,
        extra: Option<u16>,
        count: Computed<u8>,
        words: List<'a, u32>,
    }
    let (state, aim, bytes) = (probe::types::State::Busy, probe::types::Spot { x: 4, y: 9 }, hex(STATUS));
    let whole =
        Whole { temp: 21.5, range: 6.0, state, note: "ok", aim, extra: Some(42), words: List::new(&[1]) };
    assert_codec(&whole, &bytes);
    let (note, count) = ("ok".into(), Computed::new());
    assert_codec(
        &Raw {
            temp: 63,
            range: 3.0,
            state: 2,
            note,
            x: 4,
            y: 9,
            extra: Some(42),
            count,
            words: List::new(&[1]),
        },
        &bytes,
    );

    let refusal =
        |packet: Whole<'_>| packet.pack(&mut [0; 64]).map_err(|error| (error.field(), error.kind()));
    assert_eq!(refusal(Whole { temp: 118.0, ..whole }), Err((Some("TEMP"), PackErrorKind::DoesNotFit)));
    assert_eq!(refusal(Whole { extra: None, ..whole }), Err((Some("EXTRA"), PackErrorKind::Condition)));
}

#[test]
fn a_command_checks_its_ranges() {
    #[derive(Pack)]
    #[xtce(database = "db/derive/probe.xml", container = "Throttle")]
    struct Throttle(#[xtce(name = "Level")] u8);

    assert_eq!(packed(&Throttle(100)), [0xc5, 100]);
    assert_eq!(Throttle(101).to_bytes().unwrap_err().kind(), PackErrorKind::OutOfRange);
}

#[test]
fn the_macro_gives_the_code_of_the_builder() {
    let built =
        xtce_codegen::Builder::new().input("db/derive/probe.xml").reflection(true).generate().unwrap();
    let expanded =
        xtce_codegen::macros::include_database(r#""db/derive/probe.xml", reflection"#.parse().unwrap(), None);
    let mut file: syn::File = syn::parse2(expanded).unwrap();
    // The first item has the compiler watch the file.
    let watch = file.items.remove(0);
    assert!(quote::quote!(#watch).to_string().contains("probe.xml"));
    assert_eq!(prettyplease::unparse(&syn::parse_file(&built.source).unwrap()), prettyplease::unparse(&file));
}
