//! The options that name an entry, an algorithm or a space system reach just what they name.

use xtce_codegen::{Builder, Diagnostic};
use xtce_runtime::{Computed, Unpack, UnpackErrorKind};
use xtce_tests::{Scratch, assert_codec, generate, packed};

xtce_derive::include_database!(
    "db/xtce/targets.xml",
    packet_length("OWN.length", 0),
    check_field("OWN.sum", crc(width = 8, polynomial = 7)),
    packet_length("OUTER.head.length", 1),
    packet_length("FIRST.size", 0),
    packet_length("SECOND.size", 0),
    placeholder("Serial"),
    placeholder("Ticket"),
    algorithm("Tagged", crate::read_one),
    algorithm("Short/encoder", crate::write_bytes),
    algorithm("/Aim/Long/decoder", crate::read_two),
    algorithm("/Aim/Heir/encoder", crate::write_bytes),
    deny_warnings,
);
use aim::types::{Head, Lone, Wrapper};

const DATABASE: &str = include_str!("../db/xtce/targets.xml");

fn read_one(bytes: &[u8]) -> Option<(&[u8], usize)> {
    Some((bytes.get(..1)?, 1))
}

fn read_two(bytes: &[u8]) -> Option<(&[u8], usize)> {
    Some((bytes.get(..2)?, 2))
}

#[allow(clippy::unnecessary_wraps)]
fn write_bytes(value: &[u8], out: &mut [u8]) -> Option<usize> {
    if let Some(out) = out.get_mut(..value.len()) {
        out.copy_from_slice(value);
    }
    Some(value.len())
}

fn crc(bytes: &[u8]) -> u8 {
    crc::Crc::<u8>::new(&crc::CRC_8_SMBUS).checksum(bytes)
}

fn about_options(builder: Builder, xml: &str) -> Vec<Diagnostic> {
    let mut warnings = generate(builder, xml).unwrap().warnings;
    warnings.retain(|warning| warning.code() == "bad-option");
    warnings
}

#[test]
fn a_member_is_computed_only_in_the_entry_that_is_named() {
    let echo = Head { length: 99, sum: 98 };
    let sum = crc(&[4, 99, 98]);
    assert_eq!(packed(&aim::Ack { own: Head::default(), echo }), [4, sum, 99, 98]);
    assert_codec(&aim::Ack { own: Head { length: 4, sum }, echo }, &[4, sum, 99, 98]);
    let kind = |bytes: &[u8]| aim::Ack::unpack(bytes).unwrap_err().kind();
    assert!(matches!(kind(&[3, crc(&[3, 99, 98]), 99, 98]), UnpackErrorKind::WrongLength { .. }));
    assert!(matches!(kind(&[4, sum ^ 1, 99, 98]), UnpackErrorKind::WrongCheck { .. }));
}

#[test]
fn it_may_lie_deeper_and_covers_the_outermost_packet() {
    let head = Head { length: 99, sum: 98 };
    assert_eq!(packed(&aim::Deep { quoted: Wrapper { head }, outer: Wrapper { head } }), [99, 98, 3, 98]);
    let relay = aim::Relay { echo: head, ack: aim::Ack { own: head, echo: head } };
    assert_eq!(packed(&relay), [99, 98, 6, crc(&[99, 98, 6, 99, 98]), 99, 98]);
}

#[test]
fn a_member_that_is_named_in_every_use_is_a_computed_field() {
    let lone = Lone { size: Computed::new() };
    assert_codec(&aim::One { first: lone }, &[1]);
    assert_codec(&aim::Two { second: lone, echo: Head::default() }, &[3, 0, 0]);
}

#[test]
fn an_algorithm_is_named_through_its_type_or_a_base_of_that() {
    assert_codec(&aim::Blobs { short: &[1], long: &[2, 3] }, &[1, 2, 3]);
}

#[test]
fn a_name_for_several_algorithms_or_for_none_is_a_warning() {
    let named = |name| about_options(Builder::new().algorithm(name, "crate::f"), DATABASE);
    assert!(matches!(&named("Tagged")[..], [only] if only.message().contains("different algorithms")));
    assert!(matches!(&named("Long/decodr")[..], [only] if only.help()[0] == "did you mean `Long/decoder`?"));
    assert_eq!(named("U8/decoder").len(), 1);
    for name in ["/Aim/Long", "Long/Tagged"] {
        assert!(named(name).is_empty(), "{name}");
    }
    let tagged = || Builder::new().algorithm("Tagged", "crate::f");
    assert!(about_options(tagged(), &DATABASE.replace(">two<", "> one <")).is_empty());
    assert!(about_options(tagged().exclude("/Aim/Blobs"), DATABASE).is_empty());
}

#[test]
fn an_algorithm_with_no_name_is_asked_for_by_its_type() {
    let xml = DATABASE.replace(r#" name="Tagged""#, "");
    let warnings = generate(Builder::new(), xml).unwrap().warnings;
    assert!(warnings[0].help()[0].contains(r#"algorithm("/Aim/Short/decoder""#), "{}", warnings[0]);
}

#[test]
fn a_placeholder_is_a_field_with_the_stated_value_as_its_default() {
    use aim::commands::{AnyOrder, Go};
    assert_codec(&Go::default(), &[1, 2, 9, 5]);
    assert_codec(&AnyOrder::Go(Go { serial: 0x0304, ticket: 7 }), &[3, 4, 7, 5]);
    assert!(Go::unpack(&[3, 4, 7, 6]).is_err());
}

#[test]
fn a_placeholder_must_name_a_constant() {
    let warnings = about_options(Builder::new().placeholder("OWN.sum"), DATABASE);
    assert!(matches!(&warnings[..], [only] if only.message().contains("neither a fixed value")));
    let error = generate(Builder::new().placeholder("Serail"), DATABASE).unwrap_err();
    assert_eq!(error.diagnostics()[0].help()[0], "did you mean `Serial`?");
}

#[test]
fn zeros_in_the_header_of_a_space_packet_ask_for_their_options() {
    let xml = include_str!("../ui/placeholder.xml").replace("0001", "0000");
    let warnings = generate(Builder::new(), &xml).unwrap().warnings;
    let [count, length] = &warnings[..] else { panic!("{warnings:?}") };
    assert!(count.help()[0].contains(r#"placeholder("Count")"#), "{count}");
    assert!(length.help()[0].contains(r#"packet_length("Length", 7)"#), "{length}");
    let cured = Builder::new().placeholder("Count").packet_length("Length", 7);
    assert!(generate(cured, xml).unwrap().warnings.is_empty());
}

fn system(name: &str, base: &str) -> String {
    let base =
        if base.is_empty() { String::new() } else { format!("<BaseContainer containerRef='{base}'/>") };
    format!(
        "<SpaceSystem name='{name}'><TelemetryMetaData><ContainerSet>
         <SequenceContainer name='{name}Packet'>{base}</SequenceContainer>
         </ContainerSet></TelemetryMetaData></SpaceSystem>"
    )
}

#[test]
fn inputs_stand_under_others_at_any_depth_and_in_any_order() {
    let scratch = Scratch::new();
    scratch.write("craft.xml", system("Craft", ""));
    let radio = scratch.write("radio.xml", system("Radio", "../CraftPacket"));
    let modem = scratch.write("parts/modem.xml", system("Modem", "/Craft/CraftPacket"));
    let builder = Builder::new()
        .input_under("/Craft/Radio", scratch.path().join("parts"))
        .input_under("Craft/", modem)
        .input_under("/Craft", radio)
        .input(scratch.path());
    let source = builder.reflection(true).generate().unwrap().source;
    for name in ["/Craft/Radio/RadioPacket", "/Craft/Radio/Modem/ModemPacket", "/Craft/Modem/ModemPacket"] {
        assert!(source.contains(&format!("{name:?}")), "{name}");
    }
    assert!(!source.contains("\"/Radio/") && !source.contains("\"/Modem/"));
}

#[test]
fn a_reference_that_needs_another_root_around_it_names_the_option() {
    for (craft_base, radio_base) in [("", "../CraftPacket"), ("/Craft/Radio/RadioPacket", "")] {
        let scratch = Scratch::new();
        let craft = Builder::new().input(scratch.write("craft.xml", system("Craft", craft_base)));
        let radio = scratch.write("radio.xml", system("Radio", radio_base));
        let error = craft.clone().input(&radio).generate().unwrap_err();
        assert!(error.to_string().contains(&format!("input_under(\"/Craft\", {radio:?})")), "{error}");
        craft.clone().input_under("/Craft", &radio).generate().unwrap();
        let error = craft.input_under("/Kraft", &radio).generate().unwrap_err();
        assert!(
            matches!(error.diagnostics(), [only] if only.help() == ["did you mean `/Craft`?"]),
            "{error}"
        );
    }
}
