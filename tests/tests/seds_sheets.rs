//! SEDS files: packages, includes, definitions and metadata, and the sheets that are refused.

use xtce_codegen::{Builder, Error, Generated};
use xtce_tests::{Scratch, assert_codec, assert_refused, generate, hex};

xtce_derive::include_database!("db/seds/sheet", define("EXTRA", 1), deny_warnings);

mod overridden {
    xtce_derive::include_database!(
        "db/seds/sheet",
        define("EXTRA", "1 + 1"),
        define("MISSION/HALF", 1),
        define("MISSION/ID_BITS", 8),
        define("Blades", 17)
    );
}

const BYTE: &str = r#"<IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>"#;

fn package(name: &str, types: &str) -> String {
    format!(r#"<Package name="{name}"><DataTypeSet>{BYTE}{types}</DataTypeSet></Package>"#)
}

fn sheet(types: &str) -> String {
    format!("<PackageFile>{}</PackageFile>", package("P", types))
}

fn container(name: &str, attributes: &str, entries: &str) -> String {
    format!(
        r#"<ContainerDataType name="{name}" {attributes}><EntryList>{entries}</EntryList></ContainerDataType>"#
    )
}

fn with_entries(entries: &str) -> String {
    sheet(&container("C", "", entries))
}

/// A sheet whose container has one entry, of the type `T` among `types`.
fn using(types: &str) -> String {
    sheet(&(container("C", "", r#"<Entry name="t" type="T"/>"#) + types))
}

fn constrained(types: &str, constraint: &str) -> String {
    let base = container("B", "", r#"<Entry name="id" type="U8"/>"#);
    sheet(&format!(
        r#"{types}{base}<ContainerDataType name="C" baseType="B"><ConstraintSet>{constraint}</ConstraintSet></ContainerDataType>"#
    ))
}

fn integer(bits: u32, encoding: &str, min: i32, max: i32) -> String {
    using(&format!(
        r#"<IntegerDataType name="T"><IntegerDataEncoding sizeInBits="{bits}" encoding="{encoding}"/>
           <Range><MinMaxRange min="{min}" max="{max}"/></Range></IntegerDataType>"#
    ))
}

fn array(dimension: &str) -> String {
    format!(
        r#"<ArrayDataType name="T" dataTypeRef="U8"><DimensionList><Dimension {dimension}/></DimensionList></ArrayDataType>"#
    )
}

/// A sheet with an array whose size is the result of `calculation`.
fn calculated(calculation: &str) -> String {
    let metadata = format!(
        r#"<Metadata><MetadataValueSet><IntegerValue name="N">{calculation}</IntegerValue></MetadataValueSet></Metadata>"#
    );
    using(&array(r#"size="${N}""#)).replace("<PackageFile>", &format!("<PackageFile>{metadata}"))
}

/// A `MathOperation` from numbers, operators and the variable `N`.
fn postfix(words: &str) -> String {
    let step = |word: &str| match word {
        "N" => r#"<VariableRef variableRef="N"/>"#.to_owned(),
        _ if word.parse::<f64>().is_ok() => format!(r#"<Value value="{word}"/>"#),
        _ => format!(r#"<Operator operator="{word}"/>"#),
    };
    format!("<MathOperation>{}</MathOperation>", words.split(' ').map(step).collect::<String>())
}

fn from_files(files: &[(&str, &str)]) -> Result<Generated, Error> {
    let scratch = Scratch::new();
    files
        .iter()
        .fold(Builder::new(), |builder, (name, xml)| builder.input(scratch.write(name, xml)))
        .generate()
}

#[track_caller]
fn assert_warns(xml: String, code: &str, words: &str) {
    let warnings = generate(Builder::new(), xml).unwrap().warnings;
    assert!(
        matches!(&warnings[..], [only] if only.code() == code && only.to_string().contains(words)),
        "{warnings:?}"
    );
}

#[test]
fn definitions_and_metadata_shape_a_packet() {
    let report = acme::fan::Report { id: 0x0102, count: 3, slots: [4, 5, 6], mask: [7, 8], extra: [9] };
    assert_codec(&report, &hex("07 0102 03 040506 0708 09"));
}

#[test]
fn the_builder_overrides_files_and_all_that_follows_from_them() {
    let report =
        overridden::acme::fan::Report { id: 1, count: 2, slots: [3], mask: [4, 5, 6], extra: [7, 8] };
    assert_codec(&report, &hex("09 01 02 03 040506 0708"));
    assert_eq!((overridden::mission::SLOTS, overridden::fan::BLADES), (2, 17));
}

#[test]
fn definitions_and_metadata_are_constants() {
    assert_eq!((mission::SLOTS, mission::WORD, mission::GAIN, acme::common::COUNT_BITS), (4, 16, 0.125, 8));
    assert_eq!((fan::MAKER_SERIAL, fan::MAKER_BUILT), ("0042", "2024-02-29"));
    assert_eq!((fan::BLADES, fan::MASS), (13, 2.5));
    assert_eq!((fan::MASK_BYTES, fan::RATIO, fan::OPCODE), (2, 7.5, 7));
}

#[test]
fn metadata_is_calculated_in_postfix_order() {
    for (words, value) in [
        ("7 2 subtract", 5),
        ("17 5 modulus", 2),
        ("2 3 pow 1 add", 9),
        ("3 4 min 5 max 2 multiply", 10),
        ("-2.5 round abs", 2),
        ("2.5 round", 3),
        ("17 sqrt floor", 4),
        ("0.125 inverse", 8),
    ] {
        let source = generate(Builder::new(), calculated(&postfix(words))).unwrap().source;
        assert!(source.contains(&format!("pub t: [u8; {value}]")), "{words}");
    }
}

#[test]
fn a_faulty_calculation_is_refused() {
    assert_refused(calculated(&postfix("1 add")), "bad-value", "lacks an operand");
    assert_refused(calculated(&postfix("1 0 modulus")), "bad-value", "no finite result");
    assert_refused(calculated(&postfix("1 2")), "bad-value", "leaves 2 values");
    assert_refused(calculated(&postfix("1 2 divide")), "bad-value", "not an integer");
    assert_refused(calculated(&postfix("N 1 add")), "cycle", "defined by itself");
}

#[test]
fn one_build_has_xtce_and_the_types_of_a_component() {
    assert_codec(&bus::Power { volts: 0x0102 }, &[1, 2]);
    assert_codec(&acme::fan::SetSpeed { speed: 0x0102, ramp: 3 }, &[2, 1, 3]);
}

#[test]
fn a_component_keeps_its_types_from_other_packages() {
    let owner = format!(
        r#"<Package name="Q"><ComponentSet><Component name="K"><DataTypeSet>{BYTE}</DataTypeSet></Component></ComponentSet></Package>"#
    );
    let user = package("P", &container("C", "", r#"<Entry name="a" type="Q/U8"/>"#));
    assert_refused(
        format!("<DataSheet>{owner}{user}</DataSheet>"),
        "dangling-reference",
        "belongs to a component",
    );
}

#[test]
fn a_package_may_span_files_but_not_repeat_in_one_sheet() {
    let more = format!(
        r#"<Package name="P"><DataTypeSet>{}</DataTypeSet></Package>"#,
        container("C", "", r#"<Entry name="a" type="U8"/>"#)
    );
    let generated =
        from_files(&[("a.xml", &sheet("")), ("b.xml", &format!("<PackageFile>{more}</PackageFile>"))]);
    assert!(generated.unwrap().source.contains("pub a: u8"));
    assert_refused(
        format!("<DataSheet>{}{more}</DataSheet>", package("P", "")),
        "duplicate",
        "a package `P`",
    );
}

#[test]
fn duplicate_names_are_refused() {
    let entry = r#"<Entry name="a" type="U8"/>"#;
    assert_refused(with_entries(&entry.repeat(2)), "duplicate", "entry `a`");
    assert_refused(
        sheet(&(container("B", "", entry) + &container("C", r#"baseType="B""#, entry))),
        "duplicate",
        "entry `a`",
    );
    assert_refused(sheet(&container("C", "", entry).repeat(2)), "duplicate", "`P/C`");
    let labels = r#"<Enumeration label="On"/>"#.repeat(2);
    let enumeration = format!(
        r#"<EnumeratedDataType name="T"><EnumerationList>{labels}</EnumerationList></EnumeratedDataType>"#
    );
    assert_refused(using(&enumeration), "duplicate", "`On`");
    let twice = r#"<Define name="N" value="1"/><Define name="N" value="2"/>"#;
    assert_refused(using(&(array(r#"size="${N}""#) + twice)), "duplicate", "both `1` and `2`");
}

#[test]
fn cycles_are_refused() {
    let bases = container("A", r#"baseType="B""#, "") + &container("B", r#"baseType="A""#, "");
    assert_refused(sheet(&bases), "cycle", "A → B → A");
    assert_refused(with_entries(r#"<Entry name="a" type="C"/>"#), "cycle", "C → C");
    assert_refused(using(r#"<AliasDataType name="T" type="T"/>"#), "cycle", "T → T");
    let defines = r#"<Define name="A" value="${B}"/><Define name="B" value="${A} + 1"/>"#;
    assert_refused(using(&(array(r#"size="${A}""#) + defines)), "cycle", "P/A → P/B → P/A");
}

#[test]
fn a_child_that_holds_its_abstract_base_is_refused() {
    let base = container("B", r#"abstract="true""#, r#"<Entry name="id" type="U8"/>"#);
    let child = r#"<ContainerDataType name="C" baseType="B">
        <ConstraintSet><ValueConstraint entry="id" value="1"/></ConstraintSet>
        <EntryList><Entry name="inner" type="B"/></EntryList></ContainerDataType>"#;
    assert_refused(sheet(&(base + child)), "cycle", "C");
}

#[test]
fn bad_includes_are_refused() {
    let including = |attributes: &str| {
        format!(
            r#"<DataSheet xmlns:xi="http://www.w3.org/2001/XInclude"><xi:include {attributes}/></DataSheet>"#
        )
    };
    assert_refused(including(r#"href="file:///types.xml""#), "bad-include", "is a URL");
    assert_refused(including(r#"href="absent.xml""#), "io", "absent.xml");
    assert_refused(including(r#"href="db.xml""#), "cycle", "includes itself");
    let code = |files: &[(&str, &str)]| from_files(files).unwrap_err().diagnostics()[0].code();
    assert_eq!(
        code(&[("a.xml", &including(r#"href="b.xml""#)), ("b.xml", &including(r#"href="a.xml""#))]),
        "cycle"
    );
    let past_the_end = including(r#"href="b.xml" xpointer="element(/1/2)""#);
    assert_eq!(code(&[("a.xml", &past_the_end), ("b.xml", &sheet(""))]), "bad-include");
}

#[test]
fn an_undefined_name_is_refused_with_its_place() {
    let error = generate(Builder::new(), using(&array("\n\n  size=\"${SLOTS}\""))).unwrap_err();
    let [only] = error.diagnostics() else { panic!("{error}") };
    assert_eq!((only.code(), only.message()), ("undefined-name", "nothing defines `${SLOTS}`"));
    let xtce_codegen::Location { file, line, column, .. } = only.location().unwrap();
    assert!(file.ends_with("db.xml"));
    assert_eq!((line, column), (3, 3));
    assert!(only.location().unwrap().to_string().ends_with("db.xml:3:3"));
}

#[test]
fn dangling_references_are_refused() {
    assert_refused(using(""), "dangling-reference", "no type `T`");
    assert_refused(with_entries(r#"<Entry name="a" type="Q/U8"/>"#), "dangling-reference", "`P/U8`");
    assert_refused(
        with_entries(r#"<ListEntry name="a" type="U8" listLengthField="n"/>"#),
        "dangling-reference",
        "`n`",
    );
    assert_refused(
        constrained("", r#"<ValueConstraint entry="op" value="1"/>"#),
        "dangling-reference",
        "`op`",
    );
}

#[test]
fn a_range_must_fit_its_encoding() {
    assert_refused(integer(8, "unsigned", 0, 256), "bad-size", "0 to 255");
    assert_refused(integer(8, "unsigned", -1, 1), "bad-size", "0 to 255");
    assert_refused(integer(8, "onesComplement", -128, 0), "bad-size", "-127 to 127");
    assert_refused(integer(16, "BCD", 0, 100), "bad-size", "0 to 99");
    assert_refused(integer(12, "BCD", 0, 9), "bad-size", "multiple of 8");
    let single = |bits: u32, range: &str| {
        using(&format!(
            r#"<FloatDataType name="T"><FloatDataEncoding encodingAndPrecision="IEEE754_2008_single" sizeInBits="{bits}"/>
               <Range>{range}</Range></FloatDataType>"#
        ))
    };
    assert_refused(single(64, ""), "bad-size", "says 64 bits");
    assert_refused(single(32, r#"<MinMaxRange min="0" max="1e39"/>"#), "bad-size", "cannot hold");
    assert_refused(single(32, "<PrecisionRange>double</PrecisionRange>"), "bad-size", "cannot hold");
}

#[test]
fn a_type_without_a_size_is_refused_only_where_it_is_used() {
    let unbounded = r#"<IntegerDataType name="T"/>"#;
    assert_refused(using(unbounded), "missing", "no encoding");
    let unused = sheet(&(container("C", "", r#"<Entry name="a" type="U8"/>"#) + unbounded));
    assert!(generate(Builder::new(), unused).unwrap().warnings.is_empty());
}

#[test]
fn bad_dimensions_are_refused() {
    assert_refused(using(&array(r#"indexTypeRef="U8""#)), "bad-size", "a least and a greatest");
    assert_refused(using(&array(r#"size="-1""#)), "bad-size", "-1");
    let index = r#"<SubRangeDataType name="I" baseType="U8"><Range><MinMaxRange min="1" max="3"/></Range></SubRangeDataType>"#;
    assert_refused(using(&(array(r#"size="4" indexTypeRef="I""#) + index)), "bad-size", "has 3 values");
}

#[test]
fn only_numbers_have_sub_ranges_and_type_constraints() {
    let text = r#"<StringDataType name="S" length="1"/>"#;
    assert_refused(
        using(&format!(r#"{text}<SubRangeDataType name="T" baseType="S"/>"#)),
        "bad-value",
        "numeric",
    );
    assert_refused(constrained(text, r#"<TypeConstraint entry="id" type="S"/>"#), "bad-value", "numeric");
}

#[test]
fn bad_literals_are_refused() {
    assert_refused(
        with_entries(r#"<FixedValueEntry name="a" type="U8" fixedValue="256"/>"#),
        "bad-literal",
        "256",
    );
    assert_refused(constrained("", r#"<ValueConstraint entry="id" value="On"/>"#), "bad-literal", "On");
}

#[test]
fn bad_entries_are_refused() {
    let check =
        |kind| with_entries(&format!(r#"<ErrorControlEntry name="a" type="U8" errorControlType="{kind}"/>"#));
    assert_refused(check("CRC7"), "bad-value", "CRC7");
    assert_refused(check("CRC16_CCITT"), "bad-check", "16");
    assert_refused(with_entries(r#"<ErrorControlEntry name="a" type="U8"/>"#), "missing", "errorControlType");
    assert_refused(with_entries(r#"<Entri name="a" type="U8"/>"#), "unknown-element", "Entri");
    let squared = r#"<LengthEntry name="a" type="U8">
        <PolynomialCalibrator><Term coefficient="1" exponent="2"/></PolynomialCalibrator></LengthEntry>"#;
    assert_refused(with_entries(squared), "bad-calibrator", "");
    let late = r#"<ListEntry name="a" type="U8" listLengthField="n"/><Entry name="n" type="U8"/>"#;
    assert_refused(with_entries(late), "later-field", "`n`");
}

#[test]
fn a_misspelt_attribute_that_moves_bits_is_a_warning() {
    let entry = r#"<Entry name="a" type="U8"/>"#;
    assert_warns(sheet(&container("C", r#"baseTyp="B""#, entry)), "slip", "`baseType`");
    assert_warns(
        using(r#"<StringDataType name="T" length="2" fixedLenght="false"/>"#),
        "slip",
        "`fixedLength`",
    );
}

#[test]
fn an_abstract_entry_that_nothing_selects_is_left_out_with_a_warning() {
    let base = container("T", r#"abstract="true""#, r#"<Entry name="id" type="U8"/>"#);
    let children =
        ["A", "B"].map(|name| container(name, r#"baseType="T""#, r#"<Entry name="x" type="U8"/>"#));
    assert_warns(using(&(base + &children.concat())), "left-out", "P/C");
}
