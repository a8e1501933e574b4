//! Faulty sheets, each one change away from a sound one, and the habits of TASTE.

use xtce_codegen::{Builder, Error, Generated};
use xtce_tests::generate;

const ACTIVITIES: &str = include_str!("../../db/components/activities.xml");
const CHECKS: &str = include_str!("../../db/components/checks.xml");
const INTERFACES: &str = include_str!("../../db/components/interfaces.xml");
const LISTS: &str = include_str!("../../db/components/lists.xml");
const MACHINES: &str = include_str!("../../db/components/machines.xml");

/// The sheet with the first `from` changed to `to`, and the line of that.
#[track_caller]
fn changed(sheet: &str, from: &str, to: &str) -> (String, usize) {
    let at = sheet.find(from).unwrap_or_else(|| panic!("the sheet has no `{from}`"));
    (sheet.replacen(from, to, 1), sheet[..=at].lines().count())
}

fn build(sheet: &str) -> Result<Generated, Error> {
    generate(Builder::new().components(true), sheet)
}

#[track_caller]
fn assert_refused(sheet: &str, cases: &[(&str, &str, &str, &str)]) {
    for &(from, to, code, words) in cases {
        let Err(error) = build(&changed(sheet, from, to).0) else { panic!("`{to}` is accepted") };
        let first = &error.diagnostics()[0];
        assert!(first.code() == code && first.to_string().contains(words), "`{to}` gives {error}");
    }
}

#[test]
fn a_fault_has_its_place_and_never_blocks_the_codecs() {
    let (sheet, line) = changed(MACHINES, r#"toState="Stuck""#, r#"toState="Stuk""#);
    let report = build(&sheet).unwrap_err().to_string();
    for words in [
        "`Stuk` is no state of `Valve`",
        &format!("db.xml:{line}:"),
        "did you mean `Stuck`?",
        r#"exclude("Plant/Valve")"#,
    ] {
        assert!(report.contains(words), "{report}");
    }
    assert!(!generate(Builder::new(), &sheet).unwrap().source.contains("interfaces"));
    let rest = generate(Builder::new().components(true).exclude("Plant/Valve"), &sheet).unwrap().source;
    assert!(rest.contains("pub struct Adder") && !rest.contains("pub struct Valve"));
    let one = generate(Builder::new().components(true).include("Plant/Pair"), &sheet).unwrap().source;
    assert!(one.contains("pub trait Tracer") && !one.contains("pub trait Memory"));
}

#[test]
fn faulty_activities_are_refused() {
    let cases = [
        (r#"Ref="percent""#, r#"Ref="per_cent""#, "dangling-reference", "`per_cent` is no variable"),
        (r#"activity="Append""#, r#"activity="Add""#, "dangling-reference", "`Add` is no activity"),
        ("shape.Kind", "shape.Colour", "dangling-reference", "`Colour` is no entry of `Shape`"),
        (r#"Ref="percent""#, r#"Ref="flag""#, "type-mismatch", "where a boolean is needed"),
        (r#"Ref="fraction""#, r#"Ref="byte""#, "type-mismatch", "this is a 32-bit float"),
        (r#"Ref="circle"><"#, r#"Ref="note"><"#, "type-mismatch", "where the container `Note` is needed"),
        ("<OverArray>path[0].At", "<OverArray>path[0]", "type-mismatch", "where an array is needed"),
        ("<TypeOperand>Square", "<TypeOperand>Note", "type-mismatch", "can never be"),
        (r#"Ref="percent""#, r#"Ref="Scale""#, "bad-value", "`Scale` is read-only"),
        ("shape.Radius", "shape.Kind", "bad-value", "`Kind` cannot be assigned"),
        ("path[1]", "path[2]", "bad-value", "the index 2 is outside an array of 2"),
        ("path[1]", "path[1", "bad-value", "is not a reference"),
        (r#"<Operator operator="add"/>"#, "", "bad-value", "leaves 2 values"),
        (r#"operator="ln""#, r#"operator="add""#, "bad-value", "`add` lacks an operand"),
        (r#"operator="ln""#, r#"operator="cube""#, "bad-value", "`cube` is not a known `operator`"),
        (r#"<Value value="0.1"/>"#, r#"<Value value="0"/>"#, "bad-value", "would never end"),
        (r#"<Value value="Z"/>"#, r#"<Value value="W"/>"#, "bad-literal", "the enumeration `Axis`"),
        (r#"initialValue="abc""#, r#"initialValue="abcde""#, "bad-literal", "a string of 4 bytes"),
        (
            r#"<Value value="9"/></Assignment>"#,
            r#"<Value value="256"/></Assignment>"#,
            "bad-literal",
            "from 0 to 255",
        ),
        (r#" initialValue="2 * 5""#, "", "missing", "has no `initialValue`"),
        (r#"name="single""#, r#"name="real""#, "duplicate", "more than one `real`"),
        ("<Body>", "<Body><Sleep/>", "unknown-element", "`Sleep` is not known in `Body`"),
        ("<Body>", r#"<Body><Call activity="Append"/>"#, "missing", "needs a value for `digit`"),
        (
            r#"<Activity name="Narrow">"#,
            r#"<Activity name="Loop"><Body><Call activity="Loop"/></Body></Activity><Activity name="Narrow">"#,
            "cycle",
            "calls itself",
        ),
    ];
    assert_refused(ACTIVITIES, &cases);
}

#[test]
fn faulty_machines_are_refused() {
    let cases = [
        (r#" defaultEntryState="Shut""#, "", "bad-value", "one `EntryState` or a `defaultEntryState`"),
        (r#"fromState="Purging""#, r#"fromState="Stuck""#, "bad-value", "leave the exit state"),
        (
            r#"command="Spin""#,
            r#"command="Close" failed="true""#,
            "bad-value",
            "no such primitive to receive",
        ),
        (r#"Entry="10000000""#, r#"Entry="-1""#, "bad-value", "a whole number of nanoseconds"),
        (r#"Entry="10000000""#, r#"Entry="30000000""#, "duplicate", "neither has a guard"),
        (
            r#"command="Spin""#,
            r#"command="Whirl""#,
            "dangling-reference",
            "`Whirl` is no command of `Control`",
        ),
        (
            r#"interface="Trace""#,
            r#"interface="Log""#,
            "dangling-reference",
            "`Log` is no interface of `Valve`",
        ),
        (
            r#"transaction="Second""#,
            r#"transaction="Third""#,
            "dangling-reference",
            "starts the transaction `Second`",
        ),
        (r#" defaultValue="255""#, "", "missing", "`Memory.Write` needs a value for `value`"),
    ];
    assert_refused(MACHINES, &cases);
}

#[test]
fn faulty_interfaces_and_maps_are_refused() {
    let cases = [
        (r#"type="Source""#, r#"type="Queue""#, "cycle", "`Queue` depends on itself"),
        (r#"type="Raw""#, r#"type="Rare""#, "dangling-reference", "there is no interface `Rare`"),
        (r#"type="Raw""#, r#"type="Source""#, "bad-value", "`Source` is abstract"),
        (r#"name="Give""#, r#"name="Take""#, "duplicate", "of its own or from a base"),
        (r#"Map name="Item""#, r#"Map name="Thing""#, "dangling-reference", "no generic type of `Source`"),
        (
            r#"name="Address" type="U8""#,
            r#"name="Address" type="U16""#,
            "type-mismatch",
            "must derive from `Bus/U8`",
        ),
        (r#"<Value value="16"/>"#, r#"<Value value="17"/>"#, "type-mismatch", "fit none of the types"),
        (r#"variableRef="gain""#, r#"variableRef="Model""#, "bad-value", "`Model` is read-only"),
        (r#"parameter="Gain""#, r#"parameter="Model""#, "duplicate", "mapped more than once"),
        (r#"parameter="Counts""#, r#"parameter="Kelvin""#, "bad-value", "the same `mode`"),
    ];
    assert_refused(INTERFACES, &cases);
}

#[test]
fn the_habits_of_taste_are_read_with_a_warning() {
    let sound = build(ACTIVITIES).unwrap();
    assert!(sound.warnings.is_empty());
    let postfix = r#"<VariableRef variableRef="from"/><Value value="1"/><Operator operator="subtract"/>"#;
    let prefix = r#"<Operator operator="subtract"/><VariableRef variableRef="from"/><Value value="1"/>"#;
    let cases = [
        (r#"<VariableRef variableRef="value"/>"#, r#"<Value value="value"/>"#, "is read as the variable"),
        (r#"<VariableRef variableRef="from"/>"#, r#"<Value value="from"/>"#, "is read as the variable"),
        (postfix, prefix, "operators before their operands"),
        ("shape.Radius", "shape.RADIUS", "is read as `Radius`"),
        (r#"<ArgumentValue name="digit">"#, r#"<ArgumentValue name="n">"#, "by its position it is `digit`"),
    ];
    for (from, to, words) in cases {
        let generated = build(&changed(ACTIVITIES, from, to).0).unwrap();
        let [warning] = &generated.warnings[..] else { panic!("`{to}` gives {:?}", generated.warnings) };
        assert!(warning.to_string().contains(words), "{warning}");
        assert!(generated.source == sound.source, "`{to}` changes the code");
    }
}

#[test]
fn a_component_that_writes_into_a_list_is_left_out() {
    let generated = build(&changed(LISTS, "samples.Tag", "samples.Values[1]").0).unwrap();
    let [warning] = &generated.warnings[..] else { panic!("{:?}", generated.warnings) };
    assert!(warning.code() == "left-out" && warning.to_string().contains("`Values` is a list"), "{warning}");
    assert!(
        generated.source.contains("pub struct Pump") && !generated.source.contains("pub struct Recorder")
    );
}

#[test]
fn a_component_whose_data_unit_is_several_texts_is_left_out() {
    let words = r#"type="Word"><ArrayDimensions><Dimension size="2"/></ArrayDimensions></Variable>"#;
    let sheet = changed(
        CHECKS,
        r#"name="slow" type="U8"/>"#,
        &format!(r#"name="slow" type="U8"/><Variable name="words" {words}"#),
    )
    .0;
    let given = r#"command="Write"><ArgumentValue name="data"><VariableRef variableRef="words"/></ArgumentValue></SendCommandPrimitive>"#;
    let generated = build(&changed(&sheet, r#"command="Write"/>"#, given).0).unwrap();
    let [warning] = &generated.warnings[..] else { panic!("{:?}", generated.warnings) };
    assert!(warning.code() == "left-out" && warning.to_string().contains("several texts"), "{warning}");
}

#[test]
fn nothing_in_a_component_is_passed_over() {
    let cases = [
        ("<Body>", "<Body/><Body>", "duplicate", "this `Activity` already has its `Body`"),
        ("<Do>", "<Do/><Do>", "duplicate", "already has its `Do`"),
        ("<PolynomialCalibrator>", "<SplineCalibrator/><PolynomialCalibrator>", "duplicate", "already has"),
        ("<PolynomialCalibrator>", "<Value value='1'/><PolynomialCalibrator>", "duplicate", "already has"),
        ("<SecondOperand", "<Value value='1'/><SecondOperand", "duplicate", "already has its `Value`"),
    ];
    assert_refused(ACTIVITIES, &cases);
    let guard = r#"Entry="10000000"><Guard/></OnTimer>"#;
    assert_refused(
        MACHINES,
        &[(r#"Entry="10000000"/>"#, guard, "unknown-element", "not known in `OnTimer`")],
    );
}

#[test]
fn types_that_disagree_or_have_no_encoding_are_refused() {
    let remapped = r#"type="Plain"><GenericTypeMapSet><GenericTypeMap name="Data" type="U16"/></GenericTypeMapSet></Interface>"#;
    let cases = [
        (
            r#"type="U8" name="Data""#,
            r#"type="U16" name="Data""#,
            "type-mismatch",
            "give `Put` different types",
        ),
        (r#"type="Plain"/>"#, remapped, "duplicate", "`Plain` has mapped `Data` already"),
        (
            r#"name="Rate" type="U8""#,
            r#"name="Rate" type="Percent""#,
            "type-mismatch",
            "`Rate` different types",
        ),
        (
            r#"type="Magic" mode="out" dataUnit"#,
            r#"type="Count" mode="out" dataUnit"#,
            "missing",
            "`Count` has no data encoding",
        ),
    ];
    assert_refused(CHECKS, &cases);
}

#[test]
fn likely_slips_are_warned_of() {
    assert!(build(CHECKS).unwrap().warnings.is_empty());
    let map = r#"<ParameterMapSet><ParameterMap interface="Into" parameter="Baud" variableRef="Rate"/></ParameterMapSet>
        <ActivitySet><Activity name="Identify">"#;
    let shifted = CHECKS.replace(r#""Left" value="0""#, r#""Left" value="-1""#);
    let cases = [
        (CHECKS, r#"initialValue="1""#, r#"initalValue="1""#, "did you mean `initialValue`?"),
        (CHECKS, r#"command="Swap">"#, r#"command="Swap" faild="true">"#, "did you mean `failed`?"),
        (CHECKS, r#"name="Put" mode"#, r#"name="Put" mod"#, "did you mean `mode`?"),
        (CHECKS, "<ActivitySet>\n            <Activity name=\"Identify\">", map, "but nothing sets it"),
        (&shifted, "levels[side]", "order.Rate", "the type of `Right` starts at -1"),
        (&shifted, "levels[Right]", "order.Rate", "the type of `side` starts at -1"),
        (
            &shifted.replace("levels[side]", "order.Rate"),
            "levels[Right]",
            "levels[1]",
            "the index 1 is counted from 0",
        ),
    ];
    for (sheet, from, to, words) in cases {
        let generated = build(&changed(sheet, from, to).0).unwrap();
        let [warning] = &generated.warnings[..] else { panic!("`{to}` gives {:?}", generated.warnings) };
        assert!(warning.to_string().contains(words), "{warning}");
    }
}

#[test]
fn a_definition_may_stand_in_the_text_of_an_element() {
    let sheet = changed(ACTIVITIES, "<TypeOperand>Square", "<TypeOperand>${SHAPE}").0;
    let generated = generate(Builder::new().components(true).define("SHAPE", "Square"), sheet).unwrap();
    assert!(generated.warnings.is_empty() && generated.source == build(ACTIVITIES).unwrap().source);
}

#[test]
fn a_test_for_a_descendant_of_a_concrete_container_is_always_false() {
    let sheet = r#"<Package name="P">
        <DataTypeSet><ContainerDataType name="Base"/><ContainerDataType name="Child" baseType="Base"/></DataTypeSet>
        <ComponentSet><Component name="C"><Implementation>
          <VariableSet><Variable name="v" type="Base"/></VariableSet>
          <ActivitySet><Activity name="A"><Body><Conditional><Condition>
            <TypeCondition><FirstOperand variableRef="v"/><TypeOperand>Child</TypeOperand></TypeCondition>
          </Condition></Conditional></Body></Activity></ActivitySet>
        </Implementation></Component></ComponentSet></Package>"#;
    let generated = build(sheet).unwrap();
    let [warning] = &generated.warnings[..] else { panic!("{:?}", generated.warnings) };
    assert!(warning.to_string().contains("`abstract`") && generated.source.contains("if false"), "{warning}");
}

#[test]
fn a_number_is_a_literal_even_if_a_variable_has_it_as_its_name() {
    let generated = build(&CHECKS.replace(r#""half""#, r#""2""#)).unwrap();
    assert!(generated.warnings.is_empty() && generated.source.contains("driver::int(2)"));
}

#[test]
fn diamonds_among_bases_do_not_multiply() {
    let diamond = |level: usize| {
        let base = if level == 0 { "Either".into() } else { format!("D{}", level - 1) };
        let base = format!("<Interface type='{base}'/>");
        format!("<Interface name='D{level}'><BaseInterfaceSet>{base}{base}</BaseInterfaceSet></Interface>")
    };
    let diamonds = format!("<DeclaredInterfaceSet>{}", (0..40).map(diamond).collect::<String>());
    assert!(
        build(&changed(CHECKS, "<DeclaredInterfaceSet>", &diamonds).0).unwrap().source.contains("trait D39")
    );
}
