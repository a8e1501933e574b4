//! `serde`, `defmt`, `alloc` and the standard traits.

use std::collections::HashSet;

use arrays::{Dump, Table, types::Mode};
use serde_json::{from_value, json, to_value};
use xtce_runtime::reflect::{Reflect, Value};
use xtce_runtime::text::Charset;
use xtce_runtime::{Bits, Computed, FixedText, Pack, PackErrorKind, Text, Unpack};
use xtce_tests::Crate;

xtce_derive::include_database!(
    "db/xtce/arrays.xml",
    serde,
    // The enumeration has these already.
    type_attribute("*", "#[derive(Eq, Hash)]")
);

fn table() -> Table {
    Table { mode: Mode::On, name: "Zoë".parse().unwrap(), blocks: [[1; 33], [2; 33]], spare: Some([3; 33]) }
}

#[test]
fn long_arrays_go_to_and_from_json_at_any_depth() {
    let block = |byte: u8| vec![byte; 33];
    let mut json = json!({"mode": "On", "name": "Zoë", "blocks": [block(1), block(2)], "spare": block(3)});
    assert_eq!(to_value(table()).unwrap(), json);
    assert_eq!(from_value::<Table>(json.clone()).unwrap(), table());

    json["spare"] = json!([3, 3]);
    let error = from_value::<Table>(json.clone()).unwrap_err().to_string();
    assert_eq!(error, "invalid length 2, expected an array of length 33");
    json["spare"] = json!(vec![3; 34]);
    assert!(from_value::<Table>(json.clone()).is_err());
    json.as_object_mut().unwrap().remove("spare");
    assert_eq!(from_value::<Table>(json).unwrap().spare, None);
}

#[test]
fn a_format_that_does_not_describe_itself_gets_the_encoded_text() {
    // Postcard: a variant's index, bytes after their count, tuples bare, and 1 before `Some`.
    let bytes = [&[1, 3, b'Z', b'o', 0xeb][..], &[1; 33], &[2; 33], &[1], &[3; 33]].concat();
    assert_eq!(postcard::to_allocvec(&table()).unwrap(), bytes);
    assert_eq!(postcard::from_bytes::<Table>(&bytes).unwrap(), table());
}

#[test]
fn a_list_and_its_count_are_serialised() {
    let bytes = [&[1][..], &[7; 33]].concat();
    assert_eq!(
        to_value(Dump::unpack(&bytes).unwrap()).unwrap(),
        json!({"count": 1, "blocks": [vec![7; 33]]})
    );
    assert_eq!(from_value::<Computed<u8>>(json!(9)).unwrap().received(), None);
}

#[test]
fn nothing_is_lost_of_an_odd_value() {
    assert_eq!(to_value(Mode::from_raw(9)).unwrap(), json!({"Unlisted": 9}));
    let invalid = FixedText::<4>::from_bytes(b"a\xff").unwrap();
    assert_eq!(to_value(invalid).unwrap(), json!([0x61, 0xff]));
    assert_eq!(from_value::<FixedText<4>>(json!([0x61, 0xff])).unwrap().as_bytes(), b"a\xff");
    assert!(from_value::<FixedText<2>>(json!("abc")).is_err());
    assert!(from_value::<FixedText<2>>(json!([1, 2, 3])).is_err());
    assert_eq!(to_value(Text::new("\u{fffd}")).unwrap(), json!("\u{fffd}"));
    let bits = Bits::new(&[0x0f, 0xf0], 4, 10).unwrap();
    assert_eq!(to_value(bits).unwrap(), json!({"bit_len": 10, "bytes": [0xff, 0]}));
}

#[test]
fn a_context_is_saved_and_what_is_left_out_has_its_initial_value() {
    mod keyed {
        xtce_derive::include_database!("db/xtce/keyed.xml", serde);
    }
    let context: keyed::Context = from_value(json!({"key": vec![7; 33]})).unwrap();
    assert_eq!(context, keyed::Context { key: Some([7; 33]), width: Some(2) });
    assert_eq!(to_value(context).unwrap(), json!({"key": vec![7; 33], "width": 2}));
    assert!(from_value::<keyed::Context>(json!({"widht": 3})).is_err());
}

#[test]
fn an_error_is_serialised_with_its_place() {
    let kind = json!({"Truncated": {"needed": 34, "available": 1}});
    let error = Dump::unpack(&[1]).unwrap_err();
    assert_eq!(to_value(error).unwrap(), json!({"container": "Dump", "field": "BLOCKS", "kind": kind}));
}

#[test]
fn to_vec_packs_or_says_why_not() {
    assert_eq!(
        table().to_vec().unwrap(),
        [&[1, b'Z', b'o', 0xeb, 0][..], &[1; 33], &[2; 33], &[3; 33]].concat()
    );
    assert_eq!(Table { spare: None, ..table() }.to_vec().unwrap_err().kind(), PackErrorKind::Condition);
}

#[test]
fn defmt_sends_each_element_of_a_list() {
    let source =
        xtce_codegen::Builder::new().input("db/xtce/arrays.xml").defmt(true).generate().unwrap().source;
    let more = "xtce-runtime.features = ['defmt']\ndefmt = { version = '1', features = ['unstable-test'] }";
    let user = Crate::with("2024", more);
    user.write("src/arrays.rs", source);
    user.write(
        "src/main.rs",
        r#"include!("arrays.rs");
        fn main() {
            let bytes = [&[2][..], &[0xa1; 33], &[0xb2; 33]].concat();
            defmt::export::fmt(&<arrays::Dump as xtce_runtime::Unpack>::unpack(&bytes).unwrap());
            let sent = defmt::export::fetch_bytes();
            print!("{:?}", [0xa1, 0xb2].map(|wanted| sent.iter().filter(|&&byte| byte == wanted).count()));
        }"#,
    );
    let printed = user.cargo(&["run", "-q"]).unwrap_or_else(|messages| panic!("{messages}"));
    assert!(printed.starts_with("[33, 33]"), "{printed}");
}

#[test]
fn an_enumeration_converts_and_displays() {
    assert_eq!((Mode::from(1), u8::from(Mode::Off)), (Mode::On, 0));
    assert_eq!(format!("{:>4}|{}", Mode::On, Mode::from(9)), "  ON|9");
}

#[test]
fn reflected_names_and_values_fill_a_column() {
    mod reflected {
        xtce_derive::include_database!("db/xtce/pages.xml", reflection);
    }
    let mut names = Vec::new();
    reflected::lamp::StatusPkt::default()
        .for_each_entry(&mut |entry| names.push(format!("{:>7}|", entry.name)));
    assert_eq!(names, ["   KIND|", " COLOUR|", " SUPPLY|", "  AIM.x|", "  AIM.y|"]);
    let latin = Value::Text(Text::from_bytes(b"\xebab", Charset::Latin1));
    assert_eq!(format!("{:-^6}|{latin:4.2}|", Value::Binary(Bits::from(&[0x0a, 0xbc]))), "-0abc-|ëa  |");
}

#[test]
fn errors_can_cross_threads() {
    fn boxed(error: impl std::error::Error + Send + Sync + 'static) -> String {
        std::thread::spawn(move || error.to_string()).join().unwrap()
    }
    assert!(boxed(xtce_codegen::Builder::new().generate().unwrap_err()).contains("no input is named"));
    assert!(boxed(Dump::unpack(&[]).unwrap_err()).starts_with("Dump needs"));
}

#[test]
fn equal_values_hash_alike_however_they_were_made() {
    let bytes = [&[1][..], &[7; 33]].concat();
    let built = Dump { blocks: (&[[7; 33]]).into(), ..Default::default() };
    let dumps = HashSet::from([Dump::unpack(&bytes).unwrap(), built, Dump::default()]);
    let texts = HashSet::from([Text::new("ë"), Text::from_bytes(b"\xeb", Charset::Latin1), Text::new("e")]);
    assert_eq!((dumps.len(), texts.len()), (2, 2));
}
