//! XTCE data encodings, against bytes worked out from the formats' definitions.

use xtce_runtime::{
    Bits, CalibrationError, Epoch, F128, FixedText, Pack, PackErrorKind, Text, Unpack, UnpackErrorKind,
    ValidationErrorKind,
};
use xtce_tests::{assert_codec, hex, packed};

xtce_derive::include_database!("db/xtce/encodings.xml", reflection, warnings = false);

mod plain {
    xtce_derive::include_database!(
        "db/xtce/encodings.xml",
        include = "/Enc/Orders",
        include = "/Enc/Histogram",
        ignore_bit_order,
        numbered_arrays = false,
        rename("/Enc/MIRROR", "level"),
        warnings = false,
    );
}

mod early {
    xtce_derive::include_database!("db/xtce/early.xml");
}

use enc::types::Band;
use enc::*;

#[track_caller]
fn refusal(packet: &impl Pack) -> (&'static str, PackErrorKind) {
    let error = packet.pack(&mut [0; 64]).unwrap_err();
    (error.field().unwrap_or_default(), error.kind())
}

fn entries(packet: &dyn xtce_runtime::reflect::Reflect) -> Vec<String> {
    let mut lines = Vec::new();
    packet.for_each_entry(&mut |entry| {
        let value = entry.value.map_or(String::new(), |value| format!(" {value}"));
        lines.push(format!("{}={}{value}{}", entry.name, entry.raw.unwrap(), entry.unit.unwrap_or("")));
    });
    lines
}

#[test]
fn a_64_bit_integer_spans_nine_bytes() {
    let packet = Wide { u3: 5, u64: 0x8000_0000_0000_0001, s5: -2 };
    assert_codec(&packet, &hex("b0 00000000000000 3e"));
    assert_eq!(packet.to_bytes().unwrap().len(), Wide::SIZE);
    assert_eq!(refusal(&Wide { u3: 8, ..packet }), ("U3", PackErrorKind::DoesNotFit));
    assert_eq!(refusal(&Wide { s5: 16, ..packet }), ("S5", PackErrorKind::DoesNotFit));
    assert_eq!(refusal(&Wide { s5: -17, ..packet }), ("S5", PackErrorKind::DoesNotFit));
}

#[test]
fn a_wrong_number_of_bytes_names_the_container() {
    assert_eq!(Wide::unpack(&[0; 8]).unwrap_err().to_string(), "Wide needs 9 bytes, got 8");
    assert_eq!(Wide::unpack(&[0; 11]).unwrap_err().kind(), UnpackErrorKind::TrailingBytes { count: 2 });
    assert_eq!(Wide::unpack_prefix(&[0; 11]).unwrap().1, [0, 0]);
    let error = Wide::default().pack(&mut [0; 8]).unwrap_err();
    assert_eq!(error.kind(), PackErrorKind::BufferTooSmall { needed: 9, available: 8 });
}

#[test]
fn signed_forms() {
    assert_codec(&Signed { twos: -2, ones: -2, mag: -2 }, &hex("ffe ffd 82"));
    assert_codec(&Signed { twos: -2048, ones: -2047, mag: -127 }, &hex("800 800 ff"));
    assert_eq!(Signed::unpack(&hex("000 fff 80")), Ok(Signed::default()), "negative zeros");
    assert_eq!(refusal(&Signed { ones: -2048, ..Signed::default() }), ("ONES", PackErrorKind::DoesNotFit));
    assert_eq!(refusal(&Signed { mag: -128, ..Signed::default() }), ("MAG", PackErrorKind::DoesNotFit));
}

#[test]
fn decimal_digits() {
    assert_codec(&Decimal { bcd: 42, packed: 1987 }, &hex("0402 1987"));
    for (bytes, field) in [("040a 1987", "BCD"), ("1402 1987", "BCD"), ("0402 19f7", "PACKED")] {
        let error = Decimal::unpack(&hex(bytes)).unwrap_err();
        assert_eq!((error.field(), error.kind()), (Some(field), UnpackErrorKind::BadEncoding));
    }
    assert_eq!(refusal(&Decimal { bcd: 100, packed: 0 }), ("BCD", PackErrorKind::DoesNotFit));
    assert_eq!(refusal(&Decimal { bcd: 0, packed: 10_000 }), ("PACKED", PackErrorKind::DoesNotFit));
}

#[test]
fn byte_and_bit_orders() {
    let bytes = hex("a feffff 5 22114433 80");
    assert_codec(&Orders { hi: 0xa, little: -2, lo: 5, mixed: 0x1122_3344, mirror: 1 }, &bytes);
    assert_eq!(plain::enc::Orders::unpack(&bytes).unwrap().level, 0x80);
    assert_codec(&Partial { little12: 0xabc, lo: 5 }, &hex("bc a 5"));
}

#[test]
fn ieee_floats() {
    let packet = Ieee { half: 1.5, single: 1.0, double: -2.5, quad: F128::from_f64(1.0).unwrap() };
    assert_codec(&packet, &hex("3e00 0000803f c004000000000000 3fff0000000000000000000000000000"));
    assert_eq!(packed(&Ieee { half: 65504.0, ..packet })[..2], hex("7bff"));
    assert_eq!(packed(&Ieee { half: 0.5f32.powi(24), ..packet })[..2], hex("0001"));
    assert_eq!(packed(&Ieee { half: f32::NEG_INFINITY, ..packet })[..2], hex("fc00"));
    assert_eq!(refusal(&Ieee { half: 65520.0, ..packet }), ("HALF", PackErrorKind::DoesNotFit));
}

#[test]
fn older_floats() {
    let packet = Legacy { mil32: 10.0, mil48: -1.0, dec: 1.0, ibm: -118.625, ti32: -1.0, ti40: 3.0 };
    assert_codec(&packet, &hex("50000004 800000000000 40800000 c276a000 ff800000 0140000000"));
    assert_codec(&Legacy::default(), &hex("00000000 000000000000 00000000 00000000 80000000 8000000000"));
    // The last 16 bits of the 48-bit mantissa follow the exponent.
    let fine = Legacy { mil32: -0.375, mil48: 1.0 + 0.5f64.powi(38), ..packet };
    assert_eq!(packed(&fine)[..10], hex("a00000ff 400000 01 0001"));
    assert_eq!(refusal(&Legacy { mil32: 1e39, ..packet }), ("MIL32", PackErrorKind::DoesNotFit));
    assert_eq!(refusal(&Legacy { ibm: f64::NAN, ..packet }), ("IBM", PackErrorKind::DoesNotFit));
}

#[test]
fn text_in_fixed_buffers() {
    let packet = Buffers {
        padded: "ab".parse().unwrap(),
        ended: "c".parse().unwrap(),
        tagged: "de".parse().unwrap(),
        latin: "é".parse().unwrap(),
        wide: "€".parse().unwrap(),
    };
    assert_codec(&packet, &hex("61620000 633b0000 02646500 e900 ac200000"));
    assert_eq!(Buffers::unpack(&hex("61620000 633b7878 02646578 e900 ac200000")), Ok(packet));
    assert_eq!(packed(&Buffers { ended: "full".parse().unwrap(), ..packet })[4..8], *b"full");
    let cut_short = Buffers { ended: "a;b".parse().unwrap(), ..packet };
    assert_eq!(refusal(&cut_short), ("ENDED", PackErrorKind::DoesNotFit));
    let error = Buffers::unpack(&hex("61620000 633b0000 04646566 e900 ac200000")).unwrap_err();
    assert_eq!((error.field(), error.kind()), (Some("TAGGED"), UnpackErrorKind::BadSize));
}

#[test]
fn invalid_text_keeps_its_bytes() {
    let bytes = hex("ff610000 3b000000 00000000 0000 00d80000");
    let packet = Buffers::unpack(&bytes).unwrap();
    assert_eq!((packet.padded.as_str(), packet.padded.as_bytes()), (None, &[0xff, 0x61][..]));
    assert_eq!(packed(&packet), bytes);
}

#[test]
fn variable_text() {
    let text = Text::new;
    let packet =
        Strings { c_string: text("hi"), pascal: text("é"), sized: text("xyz"), ..Strings::default() };
    assert_codec(&packet, &hex("03 686900 0200e9 78797a"));
    assert_codec(&Strings::default(), &hex("00 00 00"));
    assert_eq!(refusal(&Strings { c_string: text("sixsix"), ..packet }).0, "C_STRING");
    assert_eq!(refusal(&Strings { pascal: text("four"), ..packet }).0, "PASCAL");
    assert_eq!(refusal(&Strings { sized: text("fives"), ..packet }).0, "SIZED");
    assert_eq!(Strings::unpack(&hex("05 00 00 6161616161")).unwrap_err().kind(), UnpackErrorKind::BadSize);
    let cut = Strings::unpack(&hex("00 6869")).unwrap_err().kind();
    assert!(matches!(cut, UnpackErrorKind::Truncated { available: 3, .. }), "{cut:?}");
}

#[test]
fn text_off_a_byte_boundary() {
    assert_codec(&Shifted { hi: 1, c_string: Text::new("hi"), lo: 2 }, &hex("1 686900 2"));
    // The zero byte on the boundary is not a terminator.
    assert_codec(&Shifted { hi: 1, c_string: Text::new("p\t"), lo: 2 }, &hex("1 700900 2"));
}

#[test]
fn binary_data() {
    assert_codec(&Blobs { key: [1, 2], blob: &[7, 8, 9], ..Blobs::default() }, &hex("0102 03 070809"));
    let scrap = Bits::new(&[0xbc, 0xd0], 0, 12).unwrap();
    assert_codec(&Scraps { hi: 0xa, scrap, lo: 0xe, ..Scraps::default() }, &hex("0c a bcd e 0"));
    assert_eq!(packed(&Open { a: 1, rest: &[2, 3] }), [1, 2, 3]);
    let long = Blobs { blob: &[0; 256], ..Blobs::default() };
    assert_eq!(long.pack(&mut [0; 300]).unwrap_err().kind(), PackErrorKind::DoesNotFit);
}

#[test]
fn numbers_and_booleans_as_text() {
    let mut packet = Spelled::unpack(b"-12\x002.5\x00ON\x00").unwrap();
    assert_eq!(packet.count_text_calibrated(), Ok(-12));
    assert_eq!(packet.real_text_calibrated(), Ok(2.5));
    assert_eq!(packet.flag_text_calibrated(), Ok(true));
    packet.set_count_text_calibrated(1234).unwrap();
    packet.set_real_text_calibrated(0.25).unwrap();
    packet.set_flag_text_calibrated(false).unwrap();
    assert_eq!(packed(&packet), b"12340.25OFF");
    assert_eq!(packet.set_count_text_calibrated(12345), Err(CalibrationError::OutOfRange));
    packet.count_text = FixedText::new("x").unwrap();
    assert_eq!(packet.count_text_calibrated(), Err(CalibrationError::Undefined));
}

#[test]
fn times() {
    let mut packet = Times::unpack(&hex("0010 06")).unwrap();
    assert_eq!((packet.clock_calibrated(), packet.delay_calibrated()), (108.0, 1.5));
    assert_eq!(Times::clock_epoch(), Epoch::Gps);
    packet.set_clock_calibrated(228.0).unwrap();
    assert_eq!(packed(&packet), hex("0100 06"));
}

#[test]
fn enumerations_keep_ranged_and_unlisted_values() {
    assert_codec(&State { armed: true, band: Band::High, duty: 1 }, &hex("8a 01"));
    assert_codec(&State { armed: false, band: Band::Low(9), duty: 1 }, &hex("09 01"));
    let odd = State { armed: false, band: Band::Unlisted(11), duty: 1 };
    assert_codec(&odd, &hex("0b 01"));
    assert_eq!(odd.validate().unwrap_err().kind(), ValidationErrorKind::Unlisted);
    assert_eq!((Band::from_raw(1).label(), odd.band.label()), (Some("LOW"), None));
    assert_eq!(refusal(&State { band: Band::Unlisted(128), ..odd }), ("BAND", PackErrorKind::DoesNotFit));
}

#[test]
fn a_base_type_gives_encoding_range_unit_and_initial_value() {
    assert_codec(&State::default(), &[0, 50]);
    assert_eq!(State { duty: 100, ..State::default() }.validate(), Ok(()));
    let error = State::unpack(&[0, 101]).unwrap().validate().unwrap_err();
    assert_eq!((error.field(), error.kind()), (Some("DUTY"), ValidationErrorKind::OutOfRange));
    assert_eq!(entries(&State::default())[1..], ["BAND=0 OFF", "DUTY=50%"]);
}

#[test]
fn a_numbered_run_is_an_array_with_the_database_names() {
    let bytes: [u8; 32] = std::array::from_fn(|at| at as u8 + 1);
    assert_codec(&Histogram { bin: bytes }, &bytes);
    assert_eq!(entries(&Histogram { bin: bytes })[31], "BIN_31=32");
    assert_eq!(plain::enc::Histogram::unpack(&bytes).unwrap().bin_31, 32);
}

#[test]
fn reflection_finds_a_container_by_name() {
    let mut seen = Vec::new();
    let signed = find_container("/Enc/Signed").unwrap();
    signed.unpack_prefix(&hex("ffe ffd 82"), &mut |packet| seen = entries(packet.value)).unwrap();
    assert_eq!(seen, ["TWOS=-2", "ONES=-2", "MAG=-2"]);
    assert!(find_container("/Enc/Nothing").is_none());
}

#[test]
fn forms_of_xtce_1_0_and_1_1() {
    use early::old::{Forms, Terms, commands::Go, unit::Inner};

    let forms = Forms { twos: -2, ones: -2, row: [1, 2], ended: "a".into(), tagged: "bc".into() };
    assert_codec(&forms, &hex("feff fd 0102 6100 026263"));
    assert_eq!(forms.ones_calibrated(), -6.0);
    assert_codec(&Go { pair: [1, 2], wait: 3 }, &[1, 2, 3]);
    assert_codec(&Inner { n: 1, w: 0x1234, ones: -1 }, &hex("01 3412 fe"));
    // The check value of CRC-16/XMODEM.
    assert_codec(&Terms { digits: "123456789".parse().unwrap(), ..Terms::default() }, b"123456789\x31\xc3");
}
