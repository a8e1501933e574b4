//! The C build of cFS, and message ids. Offsets are those that gcc gives the same structs on x86-64.

use topics::{Message, message_id, message_ids, topic_and_instance};
use xtce_codegen::{Builder, Dialect};
use xtce_runtime::{PackErrorKind, UnpackErrorKind};
use xtce_tests::{assert_codec, generate, hex};

xtce_derive::include_database!(
    "db/components/oven.xml",
    components,
    reflection,
    dialect = "cfs",
    deny_warnings
);

mod eds {
    xtce_derive::include_database!("db/components/oven.xml");
}

const SHEET: &str = include_str!("../../db/components/oven.xml");

fn packet(message: Message, instance: u8) -> Result<Vec<u8>, PackErrorKind> {
    let mut out = [0; 64];
    message.to_packet(instance, &mut out).map(|len| out[..len].to_vec()).map_err(|error| error.kind())
}

#[test]
fn telemetry_is_a_c_struct_after_a_big_endian_header() {
    let zones = [oven::Zone { energy: 0x0607, on: 8 }, oven::Zone { energy: 9, on: 10 }];
    let payload = oven::Status { errors: 1, mode: 2, port: 3, uptime: 0x0405, zones, last: 11 };
    let report = oven::Housekeeping { seconds: 0x0102, subseconds: 3, payload, ..Default::default() };
    let bytes = hex("0800 c000 0031 00000102 0003 00000000
        01 00 0200 0003 0000 0504000000000000 07060000 08 000000 09000000 0a 000000 0b 00000000000000");
    assert_eq!(packet(Message::OvenHk(report), 1).unwrap(), bytes);
    assert!(matches!(Message::from_packet(&bytes), Ok(Message::OvenHk(report)) if report.payload == payload));
    assert_eq!(eds::oven::Housekeeping::SIZE, 36);
}

#[test]
fn a_command_has_its_id_and_a_checksum_from_ff() {
    let noop = Message::OvenCmd(oven::AnyCommand::Noop(oven::Noop::default()));
    assert_eq!(packet(noop, 1).unwrap(), hex("1806 c000 0001 00 20"));
    let set = oven::Set { mode: 0x0102, level: 4, ..Default::default() };
    assert_eq!(
        packet(Message::OvenCmd(oven::AnyCommand::Set(set)), 3).unwrap(),
        hex("1a06 c000 0005 02 23 0201 04 00")
    );
    assert_eq!([0, 5].map(|instance| packet(noop, instance)), [const { Err(PackErrorKind::Restriction) }; 2]);
}

#[test]
fn a_sheet_that_is_no_part_of_cfs_keeps_its_layout() {
    assert_codec(&probe::Reading { tag: 1, value: 0x0203 }, &[1, 2, 3]);
}

#[test]
fn ids_map_to_topics_and_back() {
    use message_ids::*;
    assert_eq!([OVEN_CMD, OVEN_HK, OVEN_TICK, OVEN_EVENT], [0x1806, 0x0800, 0x1862, 0x0861]);
    assert_eq!(
        [1, 2, 4].map(|instance| message_id(topics::OVEN_HK, instance)),
        [0x0800, 0x0900, 0x0b00].map(Some)
    );
    assert_eq!(
        [message_id(topics::OVEN_TICK, 2), message_id(0, 1), message_id(521, 1)],
        [Some(0x1862), None, None]
    );
    let expected = [(15, 1), (15, 4), (3, 0), (5, 0), (265 + 0x61, 1), (9 + 0x64, 1)];
    assert_eq!([0x1806, 0x1b06, 0x1862, 0x0860, 0x0861, 0x1864].map(topic_and_instance), expected.map(Some));
    assert_eq!([0x1c06, 0x1006, 0x3806, 0x0006].map(topic_and_instance), [None; 4]);
}

#[test]
fn a_packet_is_known_by_its_id() {
    let tick = hex("1862 c000 0001 00 44");
    assert!(matches!(Message::from_packet(&tick), Ok(Message::OvenTick(_))));
    let mut name = "";
    topics::MESSAGES
        .unpack_prefix(&hex("1906 c000 0001 00 21"), &mut |packet| name = packet.value.qualified_name())
        .unwrap();
    assert_eq!(name, "OVEN/Noop");
    let kind = |bytes: &[u8]| Message::from_packet(bytes).unwrap_err().kind();
    assert_eq!(kind(&hex("1807 c000 0001 00 21")), UnpackErrorKind::NoMatch);
    assert!(matches!(kind(&[0x18]), UnpackErrorKind::Truncated { .. }));
}

#[test]
fn the_dialect_says_what_it_lacks() {
    for (name, words) in [
        ("TelemetryHeader", "needs `CFE_HDR/TelemetryHeader`"),
        ("DATA_BYTE_ORDER", "the byte order of the processor"),
    ] {
        let error = generate(Builder::new().dialect(Dialect::Cfs), SHEET.replace(name, "Other")).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn ids_that_cannot_be_right_are_warned_of() {
    let cases = [
        (r#"type="u3" fixedValue="0""#, r#"type="u3" fixedValue="1""#, "message ids are left out"),
        ("TELECOMMAND_BASE_TOPICID} + 6", "TELECOMMAND_BASE_TOPICID} + 0x62", "is read as that of"),
        ("TELECOMMAND_BASE_TOPICID} + 6", "TELECOMMAND_BASE_TOPICID} + 600", "has no message id"),
    ];
    for (from, to, words) in cases {
        let warnings = generate(Builder::new().components(true), SHEET.replace(from, to)).unwrap().warnings;
        assert!(matches!(&warnings[..], [only] if only.to_string().contains(words)), "{warnings:?}");
    }
}
