//! Every attribute on every kind of field is either refused or changes the code.

use xtce_codegen::macros::{derive_pack, derive_unpack};

const FIELD_ATTRIBUTES: &[&str] = &[
    "bits = 3",
    "bytes = 3",
    "bits = n",
    "byte_order = \"little\"",
    "endian = \"little\"",
    "bit_order = \"lsb\"",
    "encoding = \"sign_magnitude\"",
    "encoding = \"ibm\"",
    "charset = \"latin1\"",
    "count = n * n",
    "rest",
    "terminator = 7",
    "until = is_last",
    "prefix_bits = 16",
    "prefix_bytes = 2",
    "polynomial = [1, 2]",
    "spline = [(0, 0), (1, 2)]",
    "order = 2",
    "extrapolate",
    "fixed = 1",
    "fixed = ONE",
    "length",
    "check = CRC8",
    "crc = CRC8",
    "check_with = sum",
    "over = n",
    "outer",
    "cond = n == 2",
    "if = n == 2",
    "tag = n",
    "with = Codec",
    "each_with = Codec",
    "pad_bits_before = 8",
    "pad_bits_after = 8",
    "pad_bytes_before = 1",
    "pad_bytes_after = 1",
    "skip",
    "name = \"LAST\"",
    "raw",
    "calibrated",
    "magic = b\"M\"",
    "other",
    "value = 1",
    "external_tag",
    "bit_fields = \"lsb\"",
    "sized = false",
    "context = Context",
];

/// Each type, with the attributes that it needs.
const DESCRIBED: &[(&str, &str)] = &[
    ("u32", ""),
    ("i32", "bits = n"),
    ("f64", ""),
    ("f64", "bits = 16, polynomial = [0, 3]"),
    ("F128", ""),
    ("bool", "bits = 16"),
    ("()", "bits = 16"),
    ("()", "bits = 16, fixed = 3"),
    ("()", "bits = 16, fixed = THREE"),
    ("[u32; 2]", ""),
    ("[u32; LEN]", ""),
    ("[Inner; 2]", ""),
    ("FixedText<4>", ""),
    ("&'a [u8]", "count = n"),
    ("&'a [u8]", "prefix_bits = 16"),
    ("&'a str", "terminator = 0"),
    ("Text<'a>", "rest"),
    ("Bits<'a>", "count = n"),
    ("List<'a, u32>", "count = n"),
    ("List<'a, Inner>", "rest"),
    ("Vec<u8>", "count = n"),
    ("Vec<u32, 4>", "count = n"),
    ("String", "count = n"),
    ("Option<u32>", "cond = n == 1"),
    ("Option<Inner>", "cond = n == 1"),
    ("Computed<u32>", "length = 1"),
    ("Computed<u32>", "check = CRC32"),
    ("Computed<u32>", "check_with = crc"),
    ("Inner", ""),
    ("Inner", "bits = 16"),
    ("Inner", "tag = n + 1"),
    ("Inner", "with = Hook"),
    ("u32", "skip"),
];

const BOUND: &[(&str, &str)] = &[
    ("Inner", "name = \"AIM\""),
    ("&'a str", "name = \"NOTE\""),
    ("u8", "skip"),
    ("Inner", "name = \"STATE\""),
];

/// `None` if either derive refuses it.
fn expansion(source: &str) -> Option<String> {
    let code =
        [derive_unpack, derive_pack].map(|derive| derive(source.parse().unwrap(), None).to_string()).concat();
    (!code.contains("compile_error")).then_some(code)
}

/// `shape` gives a type's source from some attributes.
fn assert_none_is_ignored(
    needed: &str,
    shape: impl Fn(&str) -> String,
    expand: fn(&str) -> Option<String>,
    true_anyway: &[&str],
) {
    let plain = expand(&shape(needed)).unwrap_or_else(|| panic!("{} is refused", shape(needed)));
    for attribute in FIELD_ATTRIBUTES.iter().filter(|attribute| !true_anyway.contains(attribute)) {
        let source = shape(&if needed.is_empty() {
            (*attribute).to_owned()
        } else {
            format!("{needed}, {attribute}")
        });
        assert!(expand(&source).as_ref() != Some(&plain), "`{attribute}` does nothing in {source}");
    }
}

#[test]
fn no_attribute_is_ignored_on_a_described_field() {
    for (ty, needed) in DESCRIBED {
        let shape =
            |attributes: &str| format!("struct S<'a> {{ n: u8, m: u8, #[xtce({attributes})] f: {ty} }}");
        assert_none_is_ignored(needed, shape, expansion, &[]);
        let shape = |attributes: &str| {
            format!("#[xtce(bits = 8)] enum E<'a> {{ V {{ n: u8, #[xtce({attributes})] f: {ty} }} }}")
        };
        assert_none_is_ignored(needed, shape, expansion, &[]);
    }
}

#[test]
fn no_attribute_is_ignored_on_a_bound_field() {
    let unpacking = |source: &str| {
        Some(derive_unpack(source.parse().unwrap(), None).to_string())
            .filter(|code| !code.contains("compile_error"))
    };
    for (ty, needed) in BOUND {
        let shape = |attributes: &str| {
            format!(
                r#"#[xtce(database = "db/derive/probe.xml", container = "Status")] struct S<'a> {{ #[xtce({attributes})] f: {ty} }}"#
            )
        };
        let is_single_value = needed.contains("NOTE") || needed.contains("STATE");
        assert_none_is_ignored(needed, shape, unpacking, if is_single_value { &["raw"] } else { &[] });
    }
}

#[test]
fn no_attribute_is_ignored_on_a_type_or_a_variant() {
    let shapes = [
        "#[xtce(@)] struct S(u16);",
        "#[xtce(@)] #[repr(u16)] enum E { A = 0x102 }",
        "#[repr(u16)] enum E { #[xtce(@)] A }",
    ];
    for shape in shapes {
        assert_none_is_ignored("", |attributes| shape.replace('@', attributes), expansion, &[]);
    }
    // It has no codec of its own, and so no size.
    let widthless = |attributes: &str| format!("#[xtce({attributes})] enum E {{ A }}");
    assert_none_is_ignored("", widthless, expansion, &["sized = false"]);
}

#[test]
fn a_switch_that_is_false_is_off() {
    let plain = expansion("struct S { f: u8 }");
    assert_eq!(expansion("struct S { #[xtce(skip = false, rest = false)] f: u8 }"), plain);
    assert_eq!(expansion("struct S { #[xtce(skip = 3)] f: u8 }"), None);
}
