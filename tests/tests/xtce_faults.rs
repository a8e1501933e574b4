//! Faults in an XTCE database: which are errors, which are warnings, and which are accepted.

use xtce_codegen::{Builder, Check};
use xtce_tests::{Scratch, assert_refused, generate};

/// A database with the bytes `A` and `B`, a parameter `X` of type `T`, and these types and containers.
fn database(types: &str, containers: &str) -> String {
    format!(
        r#"<SpaceSystem name="S"><TelemetryMetaData><ParameterTypeSet>
        <IntegerParameterType name="U8"><IntegerDataEncoding/></IntegerParameterType>{types}
        </ParameterTypeSet><ParameterSet><Parameter name="X" parameterTypeRef="T"/>
        <Parameter name="A" parameterTypeRef="U8"/><Parameter name="B" parameterTypeRef="U8"/>
        </ParameterSet><ContainerSet>{containers}</ContainerSet></TelemetryMetaData></SpaceSystem>"#
    )
}

fn container(name: &str, entries: &str, rest: &str) -> String {
    format!(r#"<SequenceContainer name="{name}"><EntryList>{entries}</EntryList>{rest}</SequenceContainer>"#)
}

fn entry(name: &str, inside: &str) -> String {
    format!(r#"<ParameterRefEntry parameterRef="{name}">{inside}</ParameterRefEntry>"#)
}

fn with_entries(entries: &str) -> String {
    database("", &container("P", entries, ""))
}

fn with_type(kind: &str, attributes: &str, inside: &str) -> String {
    let ty = format!(r#"<{kind}ParameterType name="T" {attributes}>{inside}</{kind}ParameterType>"#);
    database(&ty, &container("P", &entry("X", ""), ""))
}

fn with_integer(inside: &str) -> String {
    with_type("Integer", "", &format!("<IntegerDataEncoding>{inside}</IntegerDataEncoding>"))
}

fn with_restriction(criteria: &str) -> String {
    let base = format!(
        r#"<BaseContainer containerRef="P"><RestrictionCriteria>{criteria}</RestrictionCriteria></BaseContainer>"#
    );
    database("", &(container("P", &entry("A", ""), "") + &container("Q", "", &base)))
}

fn with_commands(commands: &str) -> String {
    format!(
        r#"<SpaceSystem name="S"><CommandMetaData><ArgumentTypeSet>
        <IntegerArgumentType name="U8"><IntegerDataEncoding/></IntegerArgumentType></ArgumentTypeSet>
        <MetaCommandSet>{commands}</MetaCommandSet></CommandMetaData></SpaceSystem>"#
    )
}

/// Checks for exactly one warning, and returns the source.
#[track_caller]
fn assert_warned(xml: String, code: &str, words: &str) -> String {
    let generated = generate(Builder::new(), &xml).unwrap();
    let [only] = &generated.warnings[..] else { panic!("expected one warning: {:?}", generated.warnings) };
    assert!(
        only.code() == code && only.to_string().contains(words),
        "expected `{code}` and `{words}`: {only}"
    );
    assert!(generate(Builder::new().deny_warnings(true), xml).is_err());
    generated.source
}

#[test]
fn malformed_xml_shows_its_place() {
    let error = generate(Builder::new(), "<SpaceSystem name='S'>\n<Header></Footer>").unwrap_err();
    assert_eq!(error.diagnostics()[0].code(), "malformed-xml");
    assert!(
        ["db.xml:2", "<Header></Footer>"].iter().all(|part| format!("{error:?}").contains(part)),
        "{error}"
    );
}

#[test]
fn all_errors_come_in_one_run_and_exclude_gets_past_them() {
    let containers =
        [("P", "a"), ("Q", "Lost"), ("Good", "A")].map(|(name, of)| container(name, &entry(of, ""), ""));
    let xml = database("", &containers.join("\n"));
    let error = generate(Builder::new(), &xml).unwrap_err();
    assert_eq!(
        error.diagnostics().iter().map(|fault| fault.code()).collect::<Vec<_>>(),
        ["dangling-reference"; 2]
    );
    for part in ["db.xml:5", "db.xml:6", r#"parameterRef="Lost""#, "did you mean `A`", "exclude"] {
        assert!(error.to_string().contains(part), "no `{part}` in {error}");
    }
    let source = generate(Builder::new().exclude("/S/?"), xml).unwrap().source;
    assert!(source.contains("pub struct Good") && !source.contains("pub struct P"));
}

#[test]
fn cycles() {
    assert_refused(database("", &container("P", "", r#"<BaseContainer containerRef="P"/>"#)), "cycle", "P");
    assert_refused(with_entries(r#"<ContainerRefEntry containerRef="P"/>"#), "cycle", "P");
    assert_refused(with_type("Integer", r#"baseType="T""#, ""), "cycle", "its own base");
    let members = r#"<MemberList><Member name="m" typeRef="T"/></MemberList>"#;
    assert_refused(with_type("Aggregate", "", members), "cycle", "T");
    let command = r#"<MetaCommand name="C"><BaseMetaCommand metaCommandRef="C"/></MetaCommand>"#;
    assert_refused(with_commands(command), "cycle", "its own base");
}

#[test]
fn missing_unknown_and_repeated_elements() {
    assert_refused(with_entries("<ParameterRefEntry/>"), "missing", "parameterRef");
    assert_refused(with_entries("<PaddingEntry/>"), "unknown-element", "PaddingEntry");
    assert_refused(with_type("Integer", "", ""), "missing", "no data encoding");
    assert_refused(with_type("Array", r#"arrayTypeRef="U8""#, ""), "missing", "DimensionList");
    assert_refused(with_type("String", "", "<StringDataEncoding/>"), "missing", "SizeInBits");
    assert_refused(database("", &container("P", "", "").repeat(2)), "duplicate", "`P`");
}

#[test]
fn impossible_encodings() {
    let integer = |attributes| with_type("Integer", "", &format!("<IntegerDataEncoding {attributes}/>"));
    assert_refused(integer(r#"encoding="gray""#), "bad-value", "gray");
    assert_refused(integer(r#"encoding="BCD" sizeInBits="12""#), "bad-size", "decimal digits");
    assert_refused(integer(r#"sizeInBits="24" byteOrder="0,2,2""#), "bad-value", "once");
    assert_refused(with_type("Float", "", r#"<FloatDataEncoding sizeInBits="24"/>"#), "bad-size", "24 bits");
}

#[test]
fn impossible_layouts() {
    let at = |bits| {
        format!("<LocationInContainerInBits><FixedValue>{bits}</FixedValue></LocationInContainerInBits>")
    };
    assert_refused(with_entries(&entry("A", &at(-8))), "bad-location", "before its container");
    let repeat = |count| entry("A", &format!("<RepeatEntry><Count>{count}</Count></RepeatEntry>"));
    let by_b = repeat(r#"<DynamicValue><ParameterInstanceRef parameterRef="B"/></DynamicValue>"#);
    assert_refused(with_entries(&(by_b + &entry("B", ""))), "later-field", "`B`");
    assert_refused(with_entries(&repeat("<FixedValue>-2</FixedValue>")), "bad-size", "-2");
    let size = "<BinaryEncoding><SizeInBits><FixedValue>4</FixedValue></SizeInBits></BinaryEncoding>";
    assert_refused(database("", &container("P", &entry("A", ""), size)), "bad-size", "declares 4");
}

#[test]
fn impossible_calibrators_and_checks() {
    let calibrated = |inside| with_integer(&format!("<DefaultCalibrator>{inside}</DefaultCalibrator>"));
    let lone_point = r#"<SplineCalibrator><SplinePoint raw="0" calibrated="0"/></SplineCalibrator>"#;
    assert_refused(calibrated(lone_point), "bad-calibrator", "needs 2 points");
    let math =
        "<MathOperationCalibrator><ThisParameterOperand/><Operator>+</Operator></MathOperationCalibrator>";
    assert_refused(calibrated(math), "bad-calibrator", "takes 2 values");
    let crc =
        r#"<ErrorDetectCorrect><CRC width="8"><Polynomial>1021</Polynomial></CRC></ErrorDetectCorrect>"#;
    assert_refused(with_integer(crc), "bad-check", "8 bits");
}

#[test]
fn impossible_restrictions() {
    assert_refused(with_restriction(r#"<Comparison parameterRef="A" value="on"/>"#), "bad-literal", "on");
    let future = r#"<Comparison parameterRef="A" instance="1" value="0"/>"#;
    assert_refused(with_restriction(future), "unsupported", "later packet");
}

#[test]
fn what_the_database_cannot_answer_is_left_out() {
    let custom = r#"<BinaryDataEncoding><FromBinaryTransformAlgorithm name="Unzip"/></BinaryDataEncoding>"#;
    let source = assert_warned(with_type("Integer", "", custom), "left-out", r#"algorithm("Unzip""#);
    assert!(!source.contains("pub struct P"));
    assert_warned(with_commands(r#"<MetaCommand name="C"/>"#), "left-out", "CommandContainer");
}

#[test]
fn slips_are_warnings() {
    let slip = with_type("Integer", "", r#"<IntegerDataEncoding sizeInbits="16"/>"#);
    assert!(assert_warned(slip, "slip", "sizeInBits").contains("pub x: u16"));
    let initial = with_type("Integer", r#"initialValue="256""#, "<IntegerDataEncoding/>");
    assert_warned(initial, "unusable-initial-value", "256");
    let wide = with_type("Integer", "", r#"<IntegerDataEncoding sizeInBits="72"/>"#);
    assert!(assert_warned(wide, "slip", "binary").contains("pub x: [u8; 9]"));
}

#[test]
fn doubtful_orders_and_checks_are_warnings() {
    let integer = |attributes| with_type("Integer", "", &format!("<IntegerDataEncoding {attributes}/>"));
    assert_warned(integer(r#"sizeInBits="12" byteOrder="leastSignificantByteFirst""#), "byte-order", "12");
    assert_warned(integer(r#"bitOrder="leastSignificantBitFirst""#), "bit-order", "ignore_bit_order");
    let luhn = r#"<ErrorDetectCorrect><Checksum name="luhn"/></ErrorDetectCorrect>"#;
    assert_warned(with_integer(luhn), "unchecked", "luhn");
    assert_warned(with_restriction(r#"<NextContainer containerRef="P"/>"#), "unchecked", "NextContainer");
}

#[test]
fn untidiness_and_unused_faults_are_accepted() {
    let unused = r#"stray text <FloatParameterType name="T" baseType="Lost" vendor="x"/>"#;
    let generated = generate(Builder::new(), database(unused, &container("P", &entry("A", ""), ""))).unwrap();
    assert!(generated.warnings.is_empty() && generated.source.contains("pub a: u8"));
}

#[test]
fn an_option_that_names_nothing_is_an_error() {
    let new = Builder::new;
    for builder in [
        new().include("Lost"),
        new().rename("Lost", "found"),
        new().packet_length("Lost", 7),
        new().check_field("Lost", Check::CRC8),
        new().append_check("Lost", Check::CRC8),
    ] {
        let error = generate(builder, with_entries(&entry("A", ""))).unwrap_err();
        assert!(
            error.diagnostics()[0].code() == "bad-option" && error.to_string().contains("Lost"),
            "{error}"
        );
    }
    let narrow = generate(new().check_field("A", Check::CRC32), with_entries(&entry("A", ""))).unwrap_err();
    assert_eq!(narrow.diagnostics()[0].code(), "bad-check");
}

#[test]
fn files_refer_to_each_other_in_any_order() {
    let scratch = Scratch::new();
    let packets = container("Q", &entry("/S/B", ""), r#"<BaseContainer containerRef="/S/P"/>"#);
    let other = format!(
        r#"<x:SpaceSystem xmlns:x="urn:any" name="Other"><x:TelemetryMetaData><x:ContainerSet>{packets}
        </x:ContainerSet></x:TelemetryMetaData></x:SpaceSystem>"#
    );
    let [a, b] = [scratch.write("a.xml", with_entries(&entry("A", ""))), scratch.write("sub/b.xtce", other)];
    let source = Builder::new().input(&b).input(&a).generate().unwrap().source;
    assert!(source.contains("pub mod other") && source.contains("pub struct Q"));
    assert_eq!(Builder::new().input(&a).input(scratch.path()).generate().unwrap().source, source);
}

#[test]
fn entries_that_a_child_never_has_may_come_before_one_that_needs_the_context() {
    let when = |name: &str| {
        format!(r#"<IncludeCondition><Comparison parameterRef="{name}" value="1"/></IncludeCondition>"#)
    };
    let aggregate = r#"<AggregateParameterType name="T"><MemberList><Member name="mode" typeRef="U8"/></MemberList></AggregateParameterType>"#;
    let never = entry("A", &when("X/mode"));
    let entries = [entry("X", ""), never.clone(), never, entry("A", &when("B"))].concat();
    let base = r#"<BaseContainer containerRef="P"><RestrictionCriteria><Comparison parameterRef="X/mode" value="0"/></RestrictionCriteria></BaseContainer>"#;
    let xml = database(aggregate, &(container("P", &entries, "") + &container("Child", "", base)));
    let generated = generate(Builder::new(), xml).unwrap();
    assert!(generated.source.contains("pub struct Child") && generated.source.contains("pub b: "));
}
