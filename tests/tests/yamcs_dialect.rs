//! `Dialect::Yamcs`. Unless a test says otherwise, its bytes and values are those that Yamcs 5.12.8 gives.

use core::time::Duration;

use xtce_codegen::{Builder, Dialect};
use xtce_runtime::operations::{Command, Monitor, Stage, Status, Tracker};
use xtce_runtime::{Computed, List, Pack, PackErrorKind, Unpack, UnpackErrorKind};
use xtce_tests::{assert_codec, generate, hex, packed};

xtce_derive::include_database!(
    "db/yamcs",
    dialect = "yamcs",
    operations,
    warnings = false,
    packet_length("/BitFields/SIZE", 0),
    check_field("/BitFields/CRC", "CRC16_CCITT"),
    append_check("/Algorithms/Checked", "CRC16_CCITT"),
);

use algorithms::commands::{Load, Schedule};
use bit_fields::*;
use layouts::commands::*;

const BIT_FIELDS: &str = include_str!("../db/yamcs/bit_fields.xml");
const ALGORITHMS: &str = include_str!("../db/yamcs/algorithms.xml");
const LAYOUTS: &str = include_str!("../db/yamcs/layouts.xml");

fn refusal(packet: &impl Pack) -> PackErrorKind {
    packet.pack(&mut [0; 32]).unwrap_err().kind()
}

fn yamcs() -> Builder {
    Builder::new().dialect(Dialect::Yamcs)
}

fn warnings(builder: Builder, xml: &str) -> Vec<String> {
    generate(builder, xml).unwrap().warnings.iter().map(ToString::to_string).collect()
}

#[test]
fn little_endian_fields_fill_a_byte_from_its_low_end() {
    assert_codec(&Plain { mode: 5, level: -2, flag: 1, word: 0x1234 }, &hex("f5ff 1234"));
    assert_eq!(refusal(&Plain { mode: 8, ..Plain::default() }), PackErrorKind::DoesNotFit);
}

#[test]
fn arrays_aggregates_and_floats_may_start_inside_a_byte() {
    let packet = Shifted {
        nibble: 1,
        twelves: [0x432, 0x765],
        bytes: [0x98, 0xba],
        pair: bit_fields::types::Pair { low: 4, high: 1 },
        real: 4.408103815583578e-39,
        last: 13,
    };
    assert_codec(&packet, &hex("21436587a9cb 000000000000807f d3"));
}

#[test]
fn bit_fields_go_on_through_lists_conditions_and_gaps() {
    let listed = Listed { count: Computed::new(), counted: List::new(&[0x543, 0x876, 0x109]), byte: 0xff };
    assert_codec(&listed, &hex("3354769810 ff"));
    assert_codec(&Conditional { nibble: 1, extra: Some(0xa2), flag: 1 }, &hex("218a"));
    assert_codec(&Conditional { nibble: 2, extra: None, flag: 1 }, &hex("82"));
}

#[test]
fn fields_of_both_orders_in_one_byte_overlap() {
    assert_codec(&Mixed { big: 10, nibble: 10 }, &hex("a0"));
    // Yamcs would lose the earlier field in both of these.
    assert_eq!(refusal(&Mixed { big: 10, nibble: 11 }), PackErrorKind::Overlap);
    let listed = Listed { count: Computed::new(), counted: List::new(&[1, 2]), byte: 0 };
    assert_eq!(refusal(&listed), PackErrorKind::Misaligned);
}

#[test]
fn a_bit_field_can_be_a_key_or_a_length() {
    assert_codec(&AnyKeyed::First(First { nibble: 7, byte: 9 }), &hex("3712 09"));
    assert_codec(&AnyKeyed::Second(Second { nibble: 7, word: 0x0901 }), &hex("1732 0901"));
    assert_eq!(AnyKeyed::unpack(&hex("2712 09")).unwrap_err().kind(), UnpackErrorKind::NoMatch);
    assert_codec(&Measured { nibble: 7, size: Computed::new(), word: 0x1234 }, &hex("4700 1234"));
}

#[test]
fn bit_fields_may_be_checked_or_out_of_order() {
    // Python's `binascii.crc_hqx(b"12", 0xffff)` is 0x3dba.
    assert_codec(&Checked { nibble: 1, key: 0x323, crc: Computed::new() }, &hex("3132 ba3d"));
    assert_codec(&Located { key: 0x432, nibble: 1, mode: 7 }, &hex("21 43 1c"));
}

#[test]
fn a_diagram_shows_a_bit_field_where_its_bits_are() {
    let source = generate(yamcs().include("/BitFields/Measured"), BIT_FIELDS).unwrap().source;
    assert!(
        source.contains("0 | SIZE  |NIBBLE |     SIZE      |             WORD              |"),
        "{source}"
    );
}

#[test]
fn a_fixed_value_follows_the_bit_fields_of_its_byte_and_no_others() {
    assert_codec(&bit_fields::commands::Spare { mode: 5 }, &hex("8d"));
    assert_codec(&bit_fields::commands::Lead { word: 0x0102, mode: 5 }, &hex("0201 b1"));
    // Yamcs sends 0x21 at the end of the second of these, and loses part of the fixed value of the first.
    assert_codec(&bit_fields::commands::Lost { word: 0x0102, big: 5 }, &hex("0201 8d"));
    assert_codec(&bit_fields::commands::Leak { word: 0x0102 }, &hex("0201 12"));
    let found = warnings(yamcs(), BIT_FIELDS).concat();
    assert!(found.contains("takes this fixed value to be little-endian"));
    assert!(found.contains("`NIBBLE` shares a byte"));
}

#[test]
fn the_binary_decoders_also_pack() {
    let data = algorithms::Data {
        tagged: &[7, 8],
        nibble: 5,
        nibbled: &[9],
        backwards: [3, 2, 1],
        hex: [0xab, 0xcd],
        rest: &[0xee, 0xff],
    };
    assert_codec(&data, &hex("00020708 5109 010203 abcd eeff"));
    assert_eq!(refusal(&algorithms::Data { nibbled: &[0; 16], ..data }), PackErrorKind::DoesNotFit);
    let short = algorithms::Data::unpack(&[0, 3, 7, 8]).unwrap_err().kind();
    assert_eq!(short, UnpackErrorKind::Truncated { needed: 5, available: 4 });
}

#[test]
fn the_remaining_bytes_leave_room_for_a_check() {
    // 0x29B1 is the published check value of this CRC.
    let bytes = b"123456789\x29\xb1";
    let packet = algorithms::Checked::unpack(bytes).unwrap();
    assert_eq!(packet.tail.rest, b"23456789");
    assert_eq!(packed(&packet), bytes);
}

#[test]
fn a_bit_mask_is_true_if_all_its_bits_are_set() {
    // These follow from the masks, 0x0180 and 0x0001.
    assert_codec(&algorithms::Flag { armed: true }, &hex("0180"));
    assert!(!algorithms::Flag::unpack(&hex("ff7f")).unwrap().armed);
    assert_codec(&algorithms::Flags { armed: true, ready: true }, &hex("0181"));
    assert_codec(&algorithms::Flags { armed: true, ready: false }, &hex("0180"));
    assert_codec(&algorithms::Flags { armed: false, ready: true }, &hex("0001"));
}

#[test]
fn a_cuc_time_counts_its_smallest_fractions() {
    let times = algorithms::Times { described: 0x0100_4000, implicit: 0x0280, byte: 9 };
    assert_codec(&times, &hex("2e 00000100 4000 0002 80 09"));
    assert_eq!((times.described_calibrated(), times.implicit_calibrated()), (256.25, 2.5));
    // The P-field gives the sizes, as CCSDS 301.0 has it.
    for other in
        ["15 0100 40 000280 09", "2f 00000100 3fff80 000280 09", "9f 24 0000000100 40000000 000280 09"]
    {
        assert_eq!(algorithms::Times::unpack(&hex(other)), Ok(times));
    }
    assert_eq!(refusal(&algorithms::Times { described: 1 << 48, ..times }), PackErrorKind::DoesNotFit);
}

#[test]
fn a_correlated_time_has_three_bytes_of_fraction_exactly() {
    // 2^32 s less one 2^24th, which is 59.6 ns.
    let bytes = hex("2f ffffffff ffffff");
    let packet = algorithms::Clock::unpack(&bytes).unwrap();
    assert_eq!(packet.on_board_duration().as_nanos(), (1 << 32) * 1_000_000_000 - 60);
    assert_eq!(packed(&packet), bytes);
}

#[test]
fn a_byte_over_a_p_field_has_it_as_its_default() {
    assert_eq!(packed(&algorithms::Overlaid::default()), hex("2f 00000000 000000"));
}

#[test]
fn an_argument_has_its_calibrator_reversed_and_no_bit_order() {
    let mut command = Schedule::default();
    command.set_when_calibrated(256.25).unwrap();
    command.set_volts_calibrated(2.5).unwrap();
    assert_codec(&command, &hex("2e 00000100 4000 000a"));
}

#[test]
fn a_binary_argument_keeps_to_its_lengths() {
    assert_codec(&Load { data: &[7, 8], key: [1, 2] }, &hex("02 0708 0201"));
    assert_eq!(Load::default().data, [0, 0]);
    for data in [&[7][..], &[7; 4]] {
        assert!(Load { data, key: [1, 2] }.pack(&mut [0; 16]).is_err());
    }
}

#[test]
fn a_number_may_be_text_and_the_later_delimiter_wins() {
    let bytes = b"42hi\0\x02yo";
    let texts = algorithms::Texts::unpack(bytes).unwrap();
    assert_eq!(texts.digits_calibrated(), Ok(42));
    assert_eq!((texts.terminated, texts.counted), ("hi".into(), "yo".into()));
    assert_eq!(packed(&texts), bytes);
}

#[test]
fn a_function_of_the_users_wins_over_a_decoder_that_is_built_in() {
    let source = generate(yamcs().algorithm("TaggedCoder", "crate::mine"), ALGORITHMS).unwrap().source;
    assert!(source.contains("crate::mine") && !source.contains("reader.tagged_bytes(16"));
}

#[test]
fn an_included_container_goes_on_into_its_child() {
    use layouts::{AnyItem, Item, Items, Power, Wheel};
    let item = [
        AnyItem::Power(Power { volts: 28 }),
        AnyItem::Wheel(Wheel { speed: 258 }),
        AnyItem::Item(Item { kind: 7 }),
    ];
    assert_codec(&Items { item, tail: 9 }, &hex("011c 020102 07 09"));
    // A child is part of the packet even if it is not selected.
    assert!(
        generate(yamcs().include("/Layouts/Items"), LAYOUTS).unwrap().source.contains("pub struct Wheel")
    );
}

#[test]
fn an_included_container_that_is_referred_to_has_conditional_entries() {
    let bytes = hex("02 0102 09");
    let frame = layouts::AnyFrame::unpack(&bytes).unwrap();
    let layouts::AnyFrame::LongFrame(long) = frame;
    assert_eq!((long.header.short, long.header.long, long.tail), (None, Some(258), 9));
    assert_eq!(packed(&frame), bytes);
}

#[test]
fn an_included_container_cannot_go_on_into_a_child_that_includes_it() {
    let xml = LAYOUTS.replace(
        r#"<ParameterRefEntry parameterRef="SPEED"/>"#,
        r#"<ContainerRefEntry containerRef="Item"/>"#,
    );
    assert!(warnings(yamcs(), &xml).concat().contains("it would then hold itself"));
}

#[test]
fn the_child_of_an_included_container_is_monitored() {
    let packet = layouts::Items::unpack(&hex("01ff 07 07 09")).unwrap();
    let mut changes = 0;
    Monitor::new(Context::new()).update(&packet, Duration::ZERO, &mut (), &mut |_| changes += 1);
    assert_eq!(changes, 1);
}

#[test]
fn the_base_command_decides_the_layout() {
    assert_codec(&Blink { times: 5 }, &hex("aa55 0d 05"));
}

#[test]
fn a_later_entry_overwrites_a_constant() {
    assert_codec(&Patched {}, &hex("a0f5"));
    assert_codec(&Covered { high: 1, low: 2 }, &hex("0102"));
}

/// The status after each report, which is a second and a state. These follow from Yamcs's rules for outcomes.
fn statuses(command: impl Command<Context = Context>, reports: &[(u64, u8)]) -> Vec<Status> {
    let mut monitor = Monitor::new(Context::new());
    let mut tracker = Tracker::release(command, &mut monitor, Duration::ZERO);
    let update = |&(second, state): &(u64, u8)| {
        let now = Duration::from_secs(second);
        monitor.update(&layouts::Report { state }, now, &mut (), &mut |_| {});
        tracker.update(&mut monitor, now)
    };
    reports.iter().map(update).collect()
}

#[test]
fn a_verifier_says_what_its_passing_means() {
    assert_eq!(statuses(Refused {}, &[(1, 0), (2, 1)]), [Status::Pending, Status::Failed]);
    assert_eq!(statuses(Early {}, &[(1, 1)]), [Status::Complete]);
    assert_eq!(statuses(Idle {}, &[(1, 1)]), [Status::Unverified]);
}

#[test]
fn a_verifier_says_what_its_time_out_means() {
    assert_eq!(statuses(Silent {}, &[(4, 0), (6, 0)]), [Status::Pending, Status::Complete]);
    assert_eq!(statuses(Strict {}, &[(6, 0)]), [Status::Failed]);
    assert_eq!(statuses(Patient {}, &[(6, 0), (7, 2)]), [Status::Pending, Status::Complete]);
    assert_eq!(statuses(Patient {}, &[(10, 0)]), [Status::TimedOut(Stage::Received)]);
}

#[test]
fn what_the_dialect_settles_names_it_and_is_then_silent() {
    assert_eq!(warnings(yamcs().operations(true), LAYOUTS), [""; 0]);
    assert_eq!(warnings(yamcs(), ALGORITHMS), [""; 0]);
    let without = warnings(Builder::new().operations(true), LAYOUTS);
    assert!(without.iter().any(|warning| warning.contains("`yamcs.onSuccess` is ignored")));
    let error = generate(Builder::new(), ALGORITHMS).unwrap_err();
    assert!(error.to_string().contains("dialect(Dialect::Yamcs)"), "{error}");
}

#[test]
fn a_fault_of_yamcs_is_a_warning() {
    let byte = r#"<IntegerArgumentType name="U8" signed="false"><IntegerDataEncoding sizeInBits="8"/>"#;
    let times = r#"<ArgumentRefEntry argumentRef="times"/>"#;
    let repeat = "<RepeatEntry><Count><FixedValue>2</FixedValue></Count></RepeatEntry>";
    let list = r#"<ByteOrderList><Byte byteSignificance="0"/><Byte byteSignificance="1"/></ByteOrderList>"#;
    let cases = [
        (
            byte,
            byte.replace("/>", r#" encoding="signMagnitude"/>"#),
            "packs negative sign-magnitude values wrongly",
        ),
        (
            times,
            times.replace("/>", &format!(">{repeat}</ArgumentRefEntry>")),
            "ignores `RepeatEntry` in a command",
        ),
        ("</Count>", "</Count><Offset><FixedValue>8</FixedValue></Offset>".into(), "ignores the `Offset`"),
        (
            r#"Encoding sizeInBits="16"/>"#,
            format!(r#"Encoding sizeInBits="16">{list}</IntegerDataEncoding>"#),
            "ignores `ByteOrderList`",
        ),
    ];
    for (old, new, words) in cases {
        let found = warnings(yamcs(), &LAYOUTS.replace(old, &new));
        assert!(matches!(&found[..], [only] if only.contains(words)), "{words}: {found:?}");
    }
    let little = r#"Encoding sizeInBits="8" byteOrder="leastSignificantByteFirst"/>"#;
    let after_little = ALGORITHMS.replace(r#"Encoding sizeInBits="8"/>"#, little).replace(
        r#"<ParameterRefEntry parameterRef="TAGGED"/>"#,
        r#"<ParameterRefEntry parameterRef="BYTE"/><ParameterRefEntry parameterRef="TAGGED"/>"#,
    );
    assert!(warnings(yamcs(), &after_little).concat().contains("takes this size tag to be little-endian"));
}

#[test]
fn a_bad_argument_of_an_algorithm_is_an_error() {
    for (old, new, words) in [
        ("Decoder(16)", "Decoder(sixteen)", "takes the bits of a size tag"),
        ("(0x0180)", "(0x10000)", "a mask of some of the field's bits"),
        ("pfield: 0x2e", "pfield: 0x4e", "is not the P-field of a CUC time"),
        ("pfield: 0x2e,", "", "needs `pfield`"),
        ("{type: CUC}", "{type: CDS}", "has only the type `CUC`"),
        ("minLength=2", "minLength=two", "is not a number of bytes"),
    ] {
        let error = generate(yamcs(), ALGORITHMS.replace(old, new)).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}
