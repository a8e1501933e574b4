//! Messages and services, and aliases, rates and ancillary data in reflection.

use xtce_codegen::Builder;
use xtce_runtime::reflect::{ItemKind, RateBasis, Reflect};
use xtce_runtime::{Unpack, UnpackErrorKind};
use xtce_tests::generate;

xtce_derive::include_database!("db/operations/messages.xml", operations, reflection);
use post::messages::{Hot, OnGround, Routine, Urgent};
use post::services::{Alerts, Heating};
use post::types::Phase;

const DATABASE: &str = include_str!("../../db/operations/messages.xml");

fn in_phase(phase: Phase) -> Context {
    let mut context = Context::new();
    context.update(&post::Mission { phase });
    context
}

#[test]
fn a_message_matches_by_its_criteria() {
    assert_eq!([&[2][..], &[3], &[]].map(Routine::matches), [Ok(true), Ok(false), Ok(false)]);
    // 40 degrees is a raw 80.
    assert_eq!(
        [[1, 81, 0, 7], [1, 80, 0, 7], [1, 81, 7, 0]].map(|bytes| Hot::matches(&bytes)),
        [Ok(true), Ok(false), Ok(false)]
    );
    assert_eq!((Hot::QUALIFIED_NAME, Hot::CONTAINER), ("/Post/Hot", "/Post/Thermal"));
}

#[test]
fn a_message_is_only_ever_a_packet_of_its_container() {
    assert_eq!(Hot::matches(&[2, 81, 0, 7]), Ok(false));
    assert_eq!(OnGround::matches(&[2, 0, 0]), Ok(false), "that needs no context");
}

#[test]
fn a_message_may_have_the_name_of_a_value_of_the_prelude() {
    assert_eq!([[0], [1]].map(|bytes| post::messages::Ok::matches(&bytes)), [Ok(true), Ok(false)]);
}

#[test]
fn criteria_may_read_past_a_part_of_variable_size() {
    let cases = [&[2, 0, 9][..], &[2, 2, 0, 0, 9], &[2, 1, 9, 8], &[2, 2, 9, 9]];
    assert_eq!(cases.map(Urgent::matches), [Ok(true), Ok(true), Ok(false), Ok(false)]);
}

#[test]
fn an_unknown_parameter_is_an_error_and_never_a_match() {
    let error = OnGround::matches(&[1, 0, 0, 0]).unwrap_err();
    assert_eq!((error.kind(), error.field()), (UnpackErrorKind::MissingContext, Some("PHASE")));
    assert_eq!(OnGround::matches_with(&[1, 0, 0, 0], &in_phase(Phase::Landed)), Ok(true));
    assert_eq!(OnGround::matches_with(&[1, 0, 0, 0], &in_phase(Phase::Cruise)), Ok(false));
}

#[test]
fn a_service_groups_messages() {
    assert_eq!(Alerts::ALL.map(Alerts::qualified_name), ["/Post/OnGround", "/Post/Hot", "/Post/Urgent"]);
    assert_eq!(post::streams::SLOW.service, Some(Alerts::QUALIFIED_NAME));
    let (hot, cold) = ([1, 81, 0, 7], [1, 0, 0, 7]);
    let members = Alerts::ALL.map(|member| member.matches_with(&hot, &in_phase(Phase::Cruise)));
    assert_eq!(members, [Ok(false), Ok(true), Ok(false)]);
    assert_eq!(Alerts::contains(&hot), Ok(true), "one match is enough, whatever is unknown");
    assert_eq!(Alerts::contains(&cold).map_err(|error| error.kind()), Err(UnpackErrorKind::MissingContext));
    assert_eq!(Alerts::contains_with(&cold, &in_phase(Phase::Cruise)), Ok(false));
}

#[test]
fn a_service_groups_containers() {
    assert_eq!(Heating::ALL, [Heating::Thermal, Heating::Heat]);
    assert_eq!(
        [&[1, 0, 0, 0][..], &[0xc1, 5], &[2, 0, 0]].map(Heating::contains),
        [Ok(true), Ok(true), Ok(false)]
    );
    assert_eq!(Heating::Heat.matches(&[1, 0, 0, 0]), Ok(false));
}

#[test]
fn a_reference_that_no_file_defines_leaves_out_one_item() {
    let cases = [
        (
            r#"<Comparison parameterRef="LEVEL""#,
            r#"<Comparison parameterRef="/yamcs/level""#,
            "struct Urgent",
            "Self::Hot",
        ),
        (
            r#"<ContainRef containerRef="Event""#,
            r#"<ContainRef containerRef="/yamcs/event""#,
            "Self::Urgent",
            "struct Hot",
        ),
        (r#"messageRef="Urgent""#, r#"messageRef="/yamcs/urgent""#, "Self::Urgent", "struct Urgent"),
        (r#"streamRef="Slow""#, r#"streamRef="/yamcs/tm""#, "PerContainerUpdate", "PerSecond"),
        (r#"value="LANDED""#, r#"value="SUNK""#, "struct OnGround", "Self::Hot"),
        (
            r#"<Comparison parameterRef="LEVEL" value="9"/>"#,
            r#"<CustomAlgorithm name="Odd"/>"#,
            "Urgent",
            "Self::Hot",
        ),
    ];
    let builder = Builder::new().operations(true).reflection(true);
    let whole = generate(builder.clone(), DATABASE).unwrap().source;
    for (old, new, lost, kept) in cases {
        let generated = generate(builder.clone(), DATABASE.replace(old, new)).unwrap();
        let [warning] = &generated.warnings[..] else { panic!("{new}: {:?}", generated.warnings) };
        assert!(warning.code() == "left-out" && warning.location().is_some(), "{warning}");
        assert!(
            whole.contains(lost) && !generated.source.contains(lost) && generated.source.contains(kept),
            "{new}"
        );
    }
}

#[test]
fn the_options_select_and_rename_messages() {
    let builder = Builder::new().operations(true);
    let excluded = generate(builder.clone().exclude("/Post/Event"), DATABASE).unwrap();
    assert!(
        matches!(&excluded.warnings[..], [only] if only.message().contains("`/Post/Urgent` is left out"))
    );
    let included = generate(builder.clone().include("/Post/Event"), DATABASE).unwrap();
    assert!(included.warnings.is_empty() && included.source.contains("struct Urgent"));
    assert!(!included.source.contains("struct Hot") && !included.source.contains("enum Heating"));
    assert!(
        generate(builder.rename("/Post/Hot", "Warm"), DATABASE).unwrap().source.contains("struct Warm {}")
    );
}

#[test]
fn items_are_found_by_name_and_by_alias() {
    let temp = METADATA.find("/Post/TEMP", ItemKind::Parameter).unwrap();
    assert_eq!(
        ["legacy", "flight", "other"].map(|space| temp.alias(space)),
        [Some("T001"), Some("hk.temp"), None]
    );
    let data: Vec<_> =
        temp.ancillary_data.iter().map(|data| (data.name, data.text, data.mime_type, data.href)).collect();
    assert_eq!(
        data,
        [("owner", "thermal", "text/plain", None), ("plot", "", "image/png", Some("plots/temp.png"))]
    );
    assert_eq!(METADATA.find("/Post/TEMP", ItemKind::Type), None);
    assert_eq!(METADATA.find("/Post", ItemKind::SpaceSystem).unwrap().ancillary_data[0].text, "B");
    let cases = [
        ("legacy", "DEGC", "/Post/Celsius", ItemKind::Type),
        ("legacy", "C001", "/Post/Heat", ItemKind::Command),
        ("flight", "heat_t", "/Post/Heat", ItemKind::Command),
        ("legacy", "W", "/Post/Heat/watts", ItemKind::Argument),
    ];
    for (space, alias, name, kind) in cases {
        let found: Vec<_> =
            METADATA.with_alias(space, alias).map(|item| (item.qualified_name, item.kind)).collect();
        assert_eq!(found, [(name, kind)]);
    }
    assert_eq!(METADATA.with_alias("flight", "T001").count(), 0);
}

#[test]
fn a_containers_rate_is_its_streams_or_else_the_default() {
    let thermal = METADATA.find("/Post/Thermal", ItemKind::Container).unwrap();
    let rate = |stream| thermal.rate_in(stream).map(|rate| (rate.basis, rate.minimum, rate.maximum));
    assert_eq!(rate("/Post/Slow"), Some((RateBasis::PerContainerUpdate, None, Some(0.25))));
    assert_eq!(rate("/Post/Fast"), Some((RateBasis::PerSecond, Some(0.1), Some(10.0))));
}

#[test]
fn an_entry_has_the_metadata_of_its_member_parameter_or_argument() {
    let aliases = |packet: &dyn Reflect| {
        let mut aliases = Vec::new();
        packet.for_each_entry(&mut |entry| {
            aliases.push(entry.metadata().and_then(|about| about.alias("legacy")))
        });
        aliases
    };
    assert_eq!(
        aliases(&post::Thermal::unpack(&[1, 0, 0, 0]).unwrap()),
        [None, Some("T001"), Some("PX"), Some("P001")]
    );
    assert_eq!(aliases(&post::commands::Heat::default()), [Some("W")]);
}
