//! The warnings where Yamcs would send other bits, and that its dialect silences them.

use xtce_codegen::{Builder, Dialect};
use xtce_tests::generate;

fn database(containers: &str, commands: &str) -> String {
    let mut types = String::new();
    let mut parameters = String::new();
    for (name, bits, first) in
        [("B4", 4, "most"), ("B8", 8, "most"), ("L3", 3, "least"), ("L8", 8, "least"), ("L16", 16, "least")]
    {
        types += &format!(
            "<IntegerParameterType name='{name}'><IntegerDataEncoding sizeInBits='{bits}' byteOrder='{first}SignificantByteFirst'/></IntegerParameterType>"
        );
    }
    for name in ["B4", "B8", "L3", "L8", "L16", "Skewed"] {
        parameters += &format!("<Parameter name='{name}' parameterTypeRef='{name}'/>");
    }
    format!(
        "<SpaceSystem name='S'><TelemetryMetaData><ParameterTypeSet>{types}<AggregateParameterType name='Skewed'>
        <MemberList><Member name='nibble' typeRef='B4'/><Member name='word' typeRef='L16'/></MemberList></AggregateParameterType>
        </ParameterTypeSet><ParameterSet>{parameters}</ParameterSet><ContainerSet>{containers}</ContainerSet></TelemetryMetaData>
        <CommandMetaData><MetaCommandSet>{commands}</MetaCommandSet></CommandMetaData></SpaceSystem>"
    )
}

fn entry(name: &str, inside: &str) -> String {
    format!("<ParameterRefEntry parameterRef='{name}'>{inside}</ParameterRefEntry>")
}

fn plain(names: &[&str]) -> String {
    names.iter().map(|name| entry(name, "")).collect()
}

fn at(anchor: &str, bits: i32) -> String {
    format!(
        "<LocationInContainerInBits referenceLocation='{anchor}'><FixedValue>{bits}</FixedValue></LocationInContainerInBits>"
    )
}

fn packet(entries: &str) -> String {
    database(&format!("<SequenceContainer name='P'><EntryList>{entries}</EntryList></SequenceContainer>"), "")
}

/// `bases` is the base command, and the container that `BaseContainer` names.
fn command(name: &str, bases: Option<(&str, &str)>, assignments: &str, entries: &str) -> String {
    let base = bases.map_or(String::new(), |(base, _)| {
        format!("<BaseMetaCommand metaCommandRef='{base}'><ArgumentAssignmentList>{assignments}</ArgumentAssignmentList></BaseMetaCommand>")
    });
    let container =
        bases.map_or(String::new(), |(_, base)| format!("<BaseContainer containerRef='{base}'/>"));
    format!(
        "<MetaCommand name='{name}'>{base}<ArgumentList><Argument name='{name}Word' argumentTypeRef='L16'/></ArgumentList>
        <CommandContainer name='{name}'><EntryList>{entries}</EntryList>{container}</CommandContainer></MetaCommand>"
    )
}

fn fixed(name: &str, value: &str, inside: &str) -> String {
    format!("<FixedValueEntry name='{name}' binaryValue='{value}'>{inside}</FixedValueEntry>")
}

#[track_caller]
fn assert_differs(xml: &str, code: &str, words: &str) {
    let warnings = generate(Builder::new(), xml).unwrap().warnings;
    let [only] = &warnings[..] else { panic!("expected one warning: {warnings:?}") };
    assert!(only.code() == code && only.message().contains(words), "{only}");
    assert!(only.help().iter().any(|help| help.contains("dialect(Dialect::Yamcs)")), "{only}");
    let settled = generate(Builder::new().dialect(Dialect::Yamcs), xml).unwrap().warnings;
    assert!(settled.iter().all(|warning| warning.message() != only.message()), "{settled:?}");
}

#[track_caller]
fn assert_agrees(xml: &str) {
    let warnings = generate(Builder::new(), xml).unwrap().warnings;
    assert!(warnings.is_empty(), "{warnings:?}");
}

#[test]
fn little_endian_fields_that_are_narrow_or_start_inside_a_byte() {
    assert_differs(&packet(&plain(&["L3"])), "byte-order", "3 bits");
    assert_differs(&packet(&plain(&["B4", "L8"])), "byte-order", "`L8` is little-endian, but starts");
    assert_differs(&packet(&plain(&["Skewed"])), "byte-order", "word");
    assert_differs(&packet(&entry("L16", &at("containerEnd", 4))), "byte-order", "`L16`");
    assert_agrees(&packet(&plain(&["L8", "B4", "B4", "L16"])));
    assert_agrees(&packet(&plain(&["B4", "Skewed"])));
    assert_agrees(&packet(&(plain(&["B4"]) + &entry("L16", &at("containerEnd", 8)))));
}

#[test]
fn a_start_that_varies_counts_if_it_can_be_inside_a_byte() {
    let when = "<IncludeCondition><Comparison parameterRef='B8' value='1'/></IncludeCondition>";
    let times = |count: &str| format!("<RepeatEntry><Count>{count}</Count></RepeatEntry>");
    let by_slope = |slope| {
        times(&format!(
            "<DynamicValue><ParameterInstanceRef parameterRef='B8'/><LinearAdjustment slope='{slope}'/></DynamicValue>"
        ))
    };
    let around = |middle: String| packet(&(plain(&["B8"]) + &middle + &plain(&["L16"])));
    assert_differs(&around(entry("B4", when)), "byte-order", "may start");
    assert_differs(&around(entry("B4", &by_slope(1))), "byte-order", "may start");
    assert_differs(&around(entry("B4", &times("<FixedValue>21</FixedValue>"))), "byte-order", "but starts");
    assert_agrees(&around(entry("L8", when)));
    assert_agrees(&around(entry("B4", &by_slope(2))));
    assert_agrees(&around(entry("B4", &times("<FixedValue>22</FixedValue>"))));
}

#[test]
fn a_base_container_that_skips_the_base_command() {
    let lineage = |middle: &str, container| {
        let commands = [
            command("Top", None, "", &fixed("Sync", "EB", "")),
            command("Middle", Some(("Top", "Top")), "", middle),
            command("Low", Some(("Middle", container)), "", ""),
            command("Lowest", Some(("Low", "Low")), "", ""),
        ];
        database("", &commands.concat())
    };
    let opcode = fixed("Opcode", "01", "");
    assert_differs(
        &lineage(&opcode, "Top"),
        "dialect",
        "`Low` is sent without the entries and arguments of its base `Middle`",
    );
    assert_agrees(&lineage(&opcode, "Middle"));
    assert_agrees(&lineage("", "Top"));
}

#[test]
fn an_included_container_that_has_children() {
    let containers = "<SequenceContainer name='Item'/><SequenceContainer name='P'><EntryList>
        <ContainerRefEntry containerRef='Item'/><ContainerRefEntry containerRef='Item'/></EntryList></SequenceContainer>";
    let child = "<SequenceContainer name='Kind'><BaseContainer containerRef='Item'/></SequenceContainer>";
    assert_differs(&database(&format!("{containers}{child}"), ""), "dialect", "`Item`");
    assert_agrees(&database(containers, ""));
}

#[test]
fn constants_that_overlap_and_disagree() {
    // The word is sent as 34 12.
    let with_second_byte = |value| {
        let assignment = "<ArgumentAssignment argumentName='TopWord' argumentValue='0x1234'/>";
        let top = command("Top", None, "", "<ArgumentRefEntry argumentRef='TopWord'/>");
        let low = command(
            "Low",
            Some(("Top", "Top")),
            assignment,
            &fixed("Patch", value, &at("containerStart", 8)),
        );
        database("", &(top + &low))
    };
    assert_differs(&with_second_byte("34"), "overlap", "`Patch` and `TopWord` overlap at bit 8");
    assert_agrees(&with_second_byte("12"));
}

#[test]
fn an_assignment_to_no_argument_is_ignored() {
    let with = |assignment| {
        let low = command("Low", Some(("Top", "Top")), assignment, "");
        generate(Builder::new(), database("", &(command("Top", None, "", &fixed("Sync", "EB", "")) + &low)))
            .unwrap()
    };
    let stale = with("<ArgumentAssignment argumentName='TopWrd' argumentValue='1'/>");
    let [only] = &stale.warnings[..] else { panic!("{:?}", stale.warnings) };
    assert_eq!((only.code(), &*only.help()[0]), ("unused-argument", "did you mean `TopWord`?"));
    assert_eq!(stale.source, with("").source);
}
