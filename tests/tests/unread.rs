//! What nothing reads is a warning, unless it is harmless. What is misplaced is read where it belongs.

use xtce_codegen::{Builder, Generated};
use xtce_runtime::Unpack;
use xtce_tests::{Scratch, assert_codec, generate, hex};

xtce_derive::include_database!("db/slips/misplaced.xml", warnings = false);

const MISPLACED: &str = include_str!("../db/slips/misplaced.xml");

const XTCE: &str = r#"<SpaceSystem name="S" xmlns="http://www.omg.org/spec/XTCE/20180204" xmlns:tool="urn:tool">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="Word"><IntegerDataEncoding sizeInBits="16"/></IntegerParameterType>
      <StringParameterType name="Name"><StringDataEncoding><Variable maxSizeInBits="64"><LeadingSize/></Variable></StringDataEncoding></StringParameterType>
      <IntegerParameterType name="Spare"><IntegerDataEncoding sizeInBits="24"/></IntegerParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="A" parameterTypeRef="Word"/>
      <Parameter name="B" parameterTypeRef="Name"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="First"><EntryList><ParameterRefEntry parameterRef="A"/></EntryList></SequenceContainer>
      <SequenceContainer name="Second"><EntryList><ParameterRefEntry parameterRef="B"/></EntryList></SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>"#;

const SEDS: &str = r#"<PackageFile xmlns="http://www.ccsds.org/schema/sois/seds"><Package name="P">
  <Define name="BITS" value="16"/>
  <DataTypeSet>
    <IntegerDataType name="Word"><IntegerDataEncoding sizeInBits="${BITS}"/></IntegerDataType>
    <IntegerDataType name="Spare"><IntegerDataEncoding sizeInBits="24"/></IntegerDataType>
    <ContainerDataType name="C"><EntryList><Entry name="a" type="Word"></Entry></EntryList></ContainerDataType>
  </DataTypeSet>
</Package></PackageFile>"#;

const WORD: &str = r#"<IntegerDataEncoding sizeInBits="16"/>"#;
const SPARE: &str = r#"<IntegerDataEncoding sizeInBits="24"/>"#;

#[track_caller]
fn changed(database: &str, from: &str, to: &str) -> String {
    assert!(database.contains(from), "{from}");
    database.replacen(from, &to.replace("…", from), 1)
}

/// Each warning's code, message and help.
fn warnings(generated: &Generated) -> Vec<String> {
    let all = generated.warnings.iter();
    all.map(|found| format!("[{}] {} {}", found.code(), found.message(), found.help().join(" "))).collect()
}

/// In `to`, `…` stands for `from`.
#[track_caller]
fn assert_warns(database: &str, from: &str, to: &str, words: &str) {
    let found = warnings(&generate(Builder::new(), changed(database, from, to)).unwrap());
    assert!(matches!(&found[..], [only] if only.contains(words)), "`{to}` gives {found:#?}");
}

#[track_caller]
fn assert_quiet(builder: Builder, database: &str, from: &str, to: &str) {
    let found = warnings(&generate(builder, changed(database, from, to)).unwrap());
    assert!(found.is_empty(), "`{to}` gives {found:#?}");
}

#[test]
fn misplaced_parts_are_read_where_they_belong() {
    let bytes = hex("07 3412 0000803f 0100 0102 7856");
    let packet = rig::Report::unpack(&bytes).unwrap();
    assert_eq!((packet.count, packet.real, packet.state), (0x1234, 1.0, rig::types::State::On));
    assert_eq!((packet.place.x, packet.place.y, packet.last), (1, 2, 0x5678));
    assert_eq!(packet.last_calibrated(), 44272.0);
    assert_codec(&packet, &bytes);
    assert!(rig::Report::unpack(&hex("08 3412 0000803f 0100 0102 7856")).is_err(), "the restriction holds");
    assert_codec(&rig::commands::Poke { word: 0x1234 }, &hex("05 3412"));
}

#[test]
fn each_misplaced_part_has_a_warning() {
    let found = warnings(&generate(Builder::new(), MISPLACED).unwrap());
    let moved: Vec<_> = found.iter().map(|warning| warning.split('`').nth(1).unwrap()).collect();
    let expected = "ByteOrderList ByteOrderList ByteOrderList Enumeration Member Member byteOrder \
        PolynomialCalibrator SequenceContainer ParameterRefEntry RestrictionCriteria ByteOrderList \
        ArgumentAssignmentList Argument";
    assert_eq!(moved.join(" "), expected);
    assert!(found.iter().all(|warning| warning.starts_with("[slip]") && warning.contains("out of place")));
}

#[test]
fn a_repair_never_breaks_a_database_that_builds_without_it() {
    let stray = r#"…<SequenceContainer name="Third"><EntryList><ParameterRefEntry parameterRef="NONE"/></EntryList></SequenceContainer>"#;
    let generated = generate(Builder::new(), changed(XTCE, "</ContainerSet>", stray)).unwrap();
    let [ignored, why] = &warnings(&generated)[..] else { panic!("{:?}", generated.warnings) };
    assert!(ignored.contains("`SequenceContainer` has no effect") && why.contains("no parameter `NONE`"));
    assert_eq!(generated.source, generate(Builder::new(), XTCE).unwrap().source);
}

#[test]
fn a_part_stays_where_it_is_if_its_home_says_otherwise() {
    let both = r#"<ByteOrderList><Byte byteSignificance="0"/><Byte byteSignificance="1"/></ByteOrderList>
        <IntegerDataEncoding sizeInBits="16" byteOrder="mostSignificantByteFirst"/>"#;
    assert_warns(XTCE, WORD, both, "`ByteOrderList` has no effect in this `IntegerParameterType`");
}

#[test]
fn the_second_of_two_rivals_is_named() {
    let cases = [
        ("<LeadingSize/>", "…<TerminationChar>00</TerminationChar>", "`TerminationChar` is ignored"),
        ("<LeadingSize/>", "……", "`Variable` has more than one `LeadingSize`"),
        (WORD, "……", "more than one `IntegerDataEncoding`"),
        (WORD, "…<FloatDataEncoding/>", "`FloatDataEncoding` has no effect"),
        (WORD, r#"…<ValidRange minInclusive="1" minExclusive="2"/>"#, "`minExclusive` has no effect"),
    ];
    cases.into_iter().for_each(|(from, to, words)| assert_warns(XTCE, from, to, words));
    let polynomial = r#"<PolynomialCalibrator><Term coefficient="2" exponent="1"/></PolynomialCalibrator>"#;
    assert_warns(
        SEDS,
        "</Entry>",
        &format!("{polynomial}{polynomial}…"),
        "more than one `PolynomialCalibrator`",
    );
    assert_warns(SEDS, "</Entry>", &format!("{WORD}{SPARE}…"), "more than one `IntegerDataEncoding`");
}

#[test]
fn attributes_and_text_that_nothing_reads_are_named() {
    let cases = [
        (r#"name="First""#, r#"… Abstract="false""#, "`Abstract` is read as `abstract`"),
        (
            r#"name="First""#,
            r#"… abstact="true""#,
            "no attribute `abstact`; it is ignored did you mean `abstract`?",
        ),
        (r#"name="Name""#, r#"… restrictionPattern="[a-z]+""#, "[unchecked] the `restrictionPattern`"),
        ("<ContainerSet", r#"… abstract="true""#, "`abstract` has no effect on this `ContainerSet`"),
        (r#"name="S""#, r#"… byteOrder="leastSignificantByteFirst""#, "no effect on this `SpaceSystem`"),
        (
            r#"><IntegerDataEncoding sizeInBits="16"/>"#,
            r#" sizeInBits="16"><IntegerDataEncoding/>"#,
            "`sizeInBits`",
        ),
        ("<LeadingSize/>", "<LeadingSize>8</LeadingSize>", "the text in this `LeadingSize`"),
    ];
    cases.into_iter().for_each(|(from, to, words)| assert_warns(XTCE, from, to, words));
}

#[test]
fn a_definition_that_would_vanish_is_named() {
    let third = r#"<SequenceContainer name="Third"><EntryList/></SequenceContainer>"#;
    let cases = [
        ("</ContainerSet>", format!("…<Packets>{third}</Packets>"), "`Packets` is not known"),
        ("</ParameterSet>", format!("{third}…"), "`SequenceContainer` has no effect in this `ParameterSet`"),
        (SPARE, format!("…{third}"), "`SequenceContainer` has no effect in this `IntegerParameterType`"),
        ("</TelemetryMetaData>", "<SpaceSystem name='T'/>…".into(), "`SpaceSystem` has no effect"),
    ];
    cases.into_iter().for_each(|(from, to, words)| assert_warns(XTCE, from, &to, words));
    assert_warns(SEDS, SPARE, r#"…<ContainerDataType name="D"/>"#, "`ContainerDataType` has no effect");
    assert_warns(
        SEDS,
        "</DataTypeSet>",
        "…<Types><ContainerDataType name='D'/></Types>",
        "`Types` is not known",
    );
}

#[test]
fn what_is_harmless_has_no_warning() {
    let cases = [
        (WORD, "…<tool:Colour shade='red'/>"),
        (r#"name="Word""#, r#"… tool:id="7" signed="false" sizeInBits="32" shortDescription="A word""#),
        (WORD, "…<UnitSet/><AliasSet><Alias nameSpace='a' alias='b'/></AliasSet><DefaultAlarm/>"),
        (WORD, "… this is stray prose"),
        (WORD, "…<ContextAlarmsList/>"),
        (SPARE, "<IntegerDataEncoding sizeInBytes='3'/>"),
    ];
    cases.into_iter().for_each(|(from, to)| assert_quiet(Builder::new(), XTCE, from, to));
    assert_quiet(Builder::new(), SEDS, r#"name="a""#, r#"… quantityKind="length""#);
    assert_quiet(Builder::new(), SEDS, "sizeInBits", "SizeInBits");
}

#[test]
fn only_what_the_build_uses_is_accounted_for() {
    for builder in [Builder::new().exclude("/S/Second"), Builder::new().include("/S/First")] {
        assert_quiet(builder.clone(), XTCE, "<LeadingSize/>", "……");
        assert_quiet(builder, XTCE, r#"name="Second""#, r#"… colour="red""#);
    }
}

#[test]
fn what_a_derived_type_or_a_field_replaces_has_no_warning() {
    let derived = r#"name="Word" baseType="Spare" initialValue="1""#;
    let based =
        changed(&changed(XTCE, r#"name="Word""#, derived), r#"name="Spare""#, r#"… initialValue="2""#);
    assert_quiet(Builder::new(), &based, WORD, "…");
    assert_warns(&based, r#"name="Spare""#, r#"… colour="red""#, "no attribute `colour`");
    assert_quiet(Builder::new(), SEDS, "</Entry>", &format!("{SPARE}…"));
}

#[test]
fn a_substituted_copy_is_accounted_for_as_its_original() {
    assert_warns(SEDS, r#""${BITS}""#, r#"… byteOrdr="littleEndian""#, "did you mean `byteOrder`?");
    assert_warns(
        SEDS,
        r#"name="a""#,
        r#"… sizeInBits="${BITS}""#,
        "`sizeInBits` has no effect on this `Entry`",
    );
    assert_warns(SEDS, r#"value="16""#, r#"… vale="8""#, "`Define` has no attribute `vale`");
}

#[test]
fn an_included_file_is_accounted_for_once() {
    let scratch = Scratch::new();
    let part = scratch.write("part.xml", changed(SEDS, r#"name="a""#, r#"… colour="red""#));
    let sheet = r#"<DataSheet xmlns:xi="http://www.w3.org/2001/XInclude">
        <xi:include href="part.xml" xpointr="element(/1/1)"/><xi:inclde href="other.xml"/></DataSheet>"#;
    let generated = Builder::new().input(scratch.write("sheet.xml", sheet)).input(&part).generate().unwrap();
    let [colour, pointer, include] = &warnings(&generated)[..] else { panic!("{:?}", generated.warnings) };
    assert!(colour.contains("`colour`") && generated.warnings[0].location().unwrap().file == part);
    assert!(pointer.contains("did you mean `xpointer`?") && include.contains("`inclde` is not known"));
}

#[test]
fn a_habit_is_summed_up() {
    let entry = r#"<ParameterRefEntry parameterRef="A"/>"#;
    let entries = r#"<ParameterRefEntry parameterRef="A" colour="red"/>"#.repeat(100);
    let found = warnings(&generate(Builder::new(), changed(XTCE, entry, &entries)).unwrap());
    assert_eq!(found.len(), 21);
    assert!(found[20].contains("79 more places"), "{}", found[20]);
}

#[test]
fn a_bound_struct_is_warned_of_its_own_container_however_often_the_database_is_lowered() {
    let scratch = Scratch::new();
    let slipped = changed(XTCE, r#"name="Name""#, r#"… colour="red""#);
    // A faulty container makes each struct lower its own container alone.
    let faulty = changed(&slipped, "</ContainerSet>", r#"<SequenceContainer name="Bad" abstract="7"/>…"#);
    for (file, database) in [("sound.xml", slipped), ("faulty.xml", faulty)] {
        let path = scratch.write(file, database);
        let is_warned = ["Second", "First", "Second", "First"].map(|container| {
            let item = format!("#[xtce(database = {path:?}, container = {container:?})] struct Bound {{}}");
            let expanded = xtce_codegen::macros::derive_unpack(item.parse().unwrap(), None).to_string();
            assert!(!expanded.contains("compile_error"), "{expanded}");
            expanded.contains("no attribute `colour`")
        });
        assert_eq!(is_warned, [true, false, true, false], "{file}");
    }
}
