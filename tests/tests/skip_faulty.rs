//! `skip_faulty` leaves out what has an error, whichever stage finds it, and keeps the rest.

use xtce_codegen::{Builder, Generated};
use xtce_tests::generate;

fn container(name: &str, parameters: &[&str], rest: &str) -> String {
    let entries: String =
        parameters.iter().map(|name| format!("<ParameterRefEntry parameterRef='{name}'/>")).collect();
    format!("<SequenceContainer name='{name}'><EntryList>{entries}</EntryList>{rest}</SequenceContainer>\n")
}

/// It has the sound container `Good` too.
fn database(containers: &str) -> String {
    let parameters = ["Byte", "Gray", "Bare", "Group"]
        .map(|ty| format!("<Parameter name='{}' parameterTypeRef='{ty}'/>", ty.to_uppercase()));
    format!(
        "<SpaceSystem name='S'><TelemetryMetaData><ParameterTypeSet>
        <IntegerParameterType name='Byte'><IntegerDataEncoding/></IntegerParameterType>
        <IntegerParameterType name='Gray'><IntegerDataEncoding encoding='gray'/></IntegerParameterType>
        <IntegerParameterType name='Bare'/>
        <AggregateParameterType name='Group'><MemberList><Member name='m' typeRef='Bare'/></MemberList></AggregateParameterType>
        </ParameterTypeSet><ParameterSet>{}<Parameter name='LENGTH' parameterTypeRef='Byte'/></ParameterSet>
        <ContainerSet>{}{containers}</ContainerSet></TelemetryMetaData></SpaceSystem>",
        parameters.concat(),
        container("Good", &["BYTE"], "")
    )
}

fn skipping() -> Builder {
    Builder::new().skip_faulty(true).reflection(true)
}

#[track_caller]
fn assert_left_out(generated: &Generated, name: &str, why: &str) {
    let bare = name.rsplit('/').next().unwrap();
    assert!(!generated.source.contains(&format!("pub struct {bare} ")), "`{name}` is generated");
    let start = format!("`{name}` is left out");
    let about: Vec<_> =
        generated.warnings.iter().filter(|warning| warning.message().starts_with(&start)).collect();
    assert!(
        matches!(about[..], [only] if only.code() == "left-out" && only.message().contains(why) && only.location().is_some()),
        "`{name}`: {:?}",
        generated.warnings
    );
}

#[test]
fn errors_of_every_stage_become_warnings() {
    let restricted = "<BaseContainer containerRef='Good'><RestrictionCriteria>
        <Comparison parameterRef='BYTE' value='300'/></RestrictionCriteria></BaseContainer>";
    let xml = database(
        &[
            container("Dangling", &["LOST"], ""),
            container("Twin", &[], "").repeat(2),
            container("Unencoded", &["BARE"], ""),
            container("Overflow", &[], restricted),
            container("Narrow", &["LENGTH"], ""),
            container("Ring", &[], "<BaseContainer containerRef='Ring'/>"),
            "<SequenceContainr name='Misspelt'/><SequenceContainer/>".to_owned(),
        ]
        .concat(),
    );
    assert!(generate(Builder::new(), &xml).is_err());
    let generated = generate(skipping().check_field("LENGTH", xtce_codegen::Check::CRC32), &xml).unwrap();
    for (name, why) in [
        ("/S/Dangling", "`LOST`"),
        ("/S/Twin", "more than once"),
        ("/S/Unencoded", "`Bare`"),
        ("/S/Overflow", "`300`"),
        ("/S/Narrow", "too few"),
        ("/S/Ring", "itself"),
    ] {
        assert_left_out(&generated, name, why);
    }
    // What remains is just what the sound part would give alone.
    assert_eq!(generated.source, generate(skipping(), database("")).unwrap().source);
    assert!(generate(skipping().deny_warnings(true), xml).is_err());
}

#[test]
fn what_needs_a_skipped_container_is_left_out_too() {
    let holder = "<SequenceContainer name='Holder'><EntryList><ContainerRefEntry containerRef='Child'/></EntryList></SequenceContainer>";
    let child = container("Child", &["BYTE"], "<BaseContainer containerRef='Faulty'/>");
    let generated =
        generate(skipping(), database(&(container("Faulty", &["LOST"], "") + &child + holder))).unwrap();
    assert_left_out(&generated, "/S/Faulty", "`LOST`");
    assert_left_out(&generated, "/S/Child", "`/S/Faulty`, which has an error");
    assert_left_out(&generated, "/S/Holder", "`/S/Faulty`, which has an error");
    assert!(generated.source.contains("pub struct Good") && !generated.source.contains("\"/S/Faulty\""));
}

#[test]
fn every_user_of_a_faulty_type_is_left_out_and_the_cause_is_given() {
    let restricted = "<BaseContainer containerRef='Good'><RestrictionCriteria>
        <Comparison parameterRef='GRAY' value='1'/></RestrictionCriteria></BaseContainer>";
    for (entries, rest, cause) in [
        (&["GRAY"][..], "", "`gray`"),
        (&["BARE"], "", "`Bare`"),
        (&["GROUP"], "", "`Bare`"),
        (&[], restricted, "`gray`"),
    ] {
        let users: String =
            (0..40).map(|number| container(&format!("User{number}"), entries, rest)).collect();
        let generated = generate(skipping(), database(&users)).unwrap();
        for number in 0..40 {
            assert_left_out(&generated, &format!("/S/User{number}"), "");
        }
        assert!(generated.warnings.iter().any(|warning| warning.message().contains(cause)), "{cause}");
        assert!(generated.source.contains("pub struct Good"));
    }
}

#[test]
fn an_option_may_name_what_is_skipped_but_not_what_was_never_there() {
    let xml = database(&container("Faulty", &["LENGTH", "LOST"], ""));
    let builder = skipping()
        .include("/S/Good")
        .include("/S/Faulty")
        .packet_length("LENGTH", 0)
        .append_check("Faulty", xtce_codegen::Check::CRC8)
        .rename("/S/Faulty", "Broken");
    assert_eq!(generate(builder, &xml).unwrap().warnings.len(), 1);
    for builder in [skipping().packet_length("LENGHT", 0), skipping().include("/S/Nothing")] {
        let error = generate(builder, &xml).unwrap_err();
        assert!(matches!(error.diagnostics(), [only] if only.code() == "bad-option"), "{error}");
    }
    assert!(generate(skipping(), "<SpaceSystem name='S'>").is_err());
}

#[test]
fn a_data_sheet_loses_its_faulty_containers_and_components() {
    let entry = |ty: &str| format!("<EntryList><Entry name='A' type='{ty}'/></EntryList>");
    let kind = |name: &str, value: &str| {
        format!(
            "<ContainerDataType name='{name}' baseType='Shape'>
             <ConstraintSet><ValueConstraint entry='A' value='{value}'/></ConstraintSet></ContainerDataType>"
        )
    };
    let sheet = format!(
        "<PackageFile><Package name='P'><DataTypeSet>
        <IntegerDataType name='Byte'><IntegerDataEncoding sizeInBits='8'/></IntegerDataType>
        <BinaryDataType name='Open' sizeInBits='${{UNSET}}'/>
        <ContainerDataType name='Undefined'>{}</ContainerDataType>
        <ContainerDataType name='Outer'>{}</ContainerDataType>
        <ContainerDataType name='Shape' abstract='true'>{}</ContainerDataType>{}{}
        <ContainerDataType name='Picture'>{}</ContainerDataType>
        </DataTypeSet><ComponentSet><Component name='Driver'><ProvidedInterfaceSet>
        <Interface name='port' type='Lost'/></ProvidedInterfaceSet></Component></ComponentSet></Package></PackageFile>",
        entry("Open"),
        entry("Undefined"),
        entry("Byte"),
        kind("Round", "1"),
        kind("Odd", "999"),
        entry("Shape"),
    );
    let generated = generate(skipping().components(true), sheet).unwrap();
    assert_left_out(&generated, "P/Undefined", "UNSET");
    assert_left_out(&generated, "P/Outer", "`P/Undefined`");
    assert_left_out(&generated, "P/Odd", "999");
    assert_left_out(&generated, "P/Driver", "Lost");
    // An entry of abstract type still has the sound descendant to hold.
    assert!(generated.source.contains("pub struct Picture") && generated.source.contains("pub struct Round"));
}
