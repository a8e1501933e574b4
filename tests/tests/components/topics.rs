//! The topics of a software bus in the style of cFS.

use topics::Message;
use xtce_codegen::Builder;
use xtce_runtime::UnpackErrorKind;
use xtce_tests::{generate, packed};

xtce_derive::include_database!("db/components/topics.xml", components);

const SHEET: &str = include_str!("../../db/components/topics.xml");

#[test]
fn each_interface_has_a_constant() {
    assert_eq!([topics::FAN_CMD, topics::FAN_WAKE, topics::FAN_HK, topics::ARCHIVE_HK], [1, 2, 65, 66]);
    assert_eq!([topics::ARCHIVE_FAN_STATUS, fan::application::HK_TOPIC_ID], [65; 2]);
}

#[test]
fn the_topic_picks_the_type_and_the_function_code_the_command() {
    let packets: [&[u8]; 4] = [&[1, 1, 90], &[2, 0], &[65, 1, 9], &[66, 1, 9]];
    let messages = packets.map(|bytes| Message::unpack(bytes[0].into(), bytes).unwrap());
    assert!(matches!(
        messages,
        [
            Message::FanCmd(fan::AnyBase::Run(fan::Run { speed: 90, .. })),
            Message::FanWake(sb::Command { code: 0, .. }),
            Message::FanHk(fan::Status { speed: 0x109, .. }),
            Message::ArchiveHk(archive::Entries { codes: [9], .. }),
        ]
    ));
    assert_eq!(messages.map(|message| message.topic()), [1, 2, 65, 66]);
    assert_eq!(messages.map(|message| packed(&message)), packets);
    assert_eq!(Message::unpack(3, &[3, 0]).unwrap_err().kind(), UnpackErrorKind::NoMatch);
}

#[test]
fn two_messages_on_one_topic_are_not_guessed_between() {
    let generated = generate(Builder::new().components(true), SHEET.replace("\"66\"", "\"1\"")).unwrap();
    let [warning] = &generated.warnings[..] else { panic!("{:?}", generated.warnings) };
    assert!(warning.to_string().contains("different messages on topic 1"), "{warning}");
    assert!(generated.source.contains("Unpacking::Ambiguous"));
}

#[test]
fn an_excluded_application_has_no_topics() {
    let source = generate(Builder::new().components(true).exclude("ARCHIVE/*"), SHEET).unwrap().source;
    assert!(source.contains("FAN_HK") && !source.contains("ARCHIVE_HK"));
}
