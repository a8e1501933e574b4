//! What XTCE has computed: engineering values, lengths, checks and custom algorithms.

use xtce_runtime::{CalibrationError, Computed, List, Pack, Unpack, UnpackErrorKind};
use xtce_tests::{assert_codec, hex, packed};

xtce_derive::include_database!("db/xtce/calibrators.xml", reflection);

mod checked {
    xtce_derive::include_database!(
        "db/xtce/checks.xml",
        reflection,
        packet_length("LEN", 1),
        check_field("PEC", CRC16_CCITT),
        append_check("Packet", CRC16_CCITT),
        algorithm("Span", crate::span),
        algorithm("IsOdd", crate::is_odd),
        algorithm("ReadVarint", crate::read_varint),
        algorithm("WriteVarint", crate::write_varint),
    );
}

use cal::*;
use checked::chk::*;

fn span(before: &[u8], after: &[u8]) -> u64 {
    (before.len() * 16 + after.len()) as u64
}

fn is_odd(inputs: &[f64]) -> bool {
    inputs[0] % 2.0 == 1.0
}

/// One byte below 128, or two with the top bit set.
fn read_varint(bytes: &[u8]) -> Option<(i64, usize)> {
    match *bytes {
        [small @ ..128, ..] => Some((small.into(), 1)),
        [high, low, ..] => Some((u16::from_be_bytes([high & 0x7f, low]).into(), 2)),
        _ => None,
    }
}

fn write_varint(value: i64, out: &mut [u8]) -> Option<usize> {
    let [high, low] = u16::try_from(i16::try_from(value).ok()?).ok()?.to_be_bytes();
    let bytes: &[u8] = if value < 128 { &[low] } else { &[high | 0x80, low] };
    if let Some(room) = out.get_mut(..bytes.len()) {
        room.copy_from_slice(bytes);
    }
    Some(bytes.len())
}

#[test]
fn polynomials_and_their_inverse() {
    let mut packet = Polynomials { temp: 123, area: 3 };
    assert_eq!((packet.temp_calibrated(), packet.area_calibrated()), (21.5, 19.0));
    for (value, raw) in [(21.7, 123), (21.8, 124), (-40.2, 0), (87.7, 255)] {
        packet.set_temp_calibrated(value).unwrap();
        assert_eq!(packet.temp, raw);
    }
    for value in [-40.3, 87.8, f64::NAN, f64::INFINITY] {
        assert_eq!(packet.set_temp_calibrated(value), Err(CalibrationError::OutOfRange));
    }
    assert_eq!(packet.temp, 255);
}

#[test]
fn a_valid_range_is_of_the_engineering_value() {
    let valid = [39, 40, 199, 200].map(|temp| Polynomials { temp, area: 0 }.validate().is_ok());
    assert_eq!(valid, [false, true, true, false]);
}

#[test]
fn splines_and_their_inverse() {
    let mut packet = Splines { step: 39, line: 30, beyond: 60 };
    assert_eq!(packet.step_calibrated(), Ok(200.0));
    assert_eq!(packet.line_calibrated(), Ok(225.0));
    assert_eq!(packet.beyond_calibrated(), Ok(300.0));
    assert_eq!(Splines { line: 41, ..packet }.line_calibrated(), Err(CalibrationError::OutOfRange));
    packet.set_step_calibrated(240.0).unwrap();
    packet.set_line_calibrated(154.0).unwrap();
    packet.set_beyond_calibrated(50.0).unwrap();
    assert_eq!(packed(&packet), [40, 15, 5]);
    assert_eq!(packet.set_line_calibrated(50.0), Err(CalibrationError::OutOfRange));
}

#[test]
fn a_math_operation_reads_another_field() {
    assert_eq!(Gained { gain: 4, ratio: 10, amps: 0 }.ratio_calibrated(), Ok(1.5));
    assert_eq!(Gained { gain: 0, ratio: 10, amps: 0 }.ratio_calibrated(), Err(CalibrationError::Undefined));
}

#[test]
fn the_first_matching_context_wins_and_then_the_default() {
    assert_eq!(
        [1, 2, 3].map(|gain| Gained { gain, ratio: 0, amps: 7 }.amps_calibrated()),
        [7.0, 70.0, 700.0]
    );
    let mut packet = Gained { gain: 2, ratio: 0, amps: 0 };
    packet.set_amps_calibrated(50.0).unwrap();
    assert_eq!(packet.amps, 5);
}

#[test]
fn a_calibrator_depends_on_a_parameter_outside_the_packet() {
    let packet = Outside::unpack(&[5]).unwrap();
    assert_eq!(packet.far_calibrated(), Err(CalibrationError::MissingContext("RANGE")));
    assert_eq!(packet.far_calibrated_with(&Context { range: Some(1), gain: None }), Ok(20.0));
}

#[test]
fn elements_are_calibrated_by_index() {
    let mut packet = Series::unpack(&[2, 2, 3, 4, 80, 82]).unwrap();
    assert_eq!((packet.amps_calibrated(1), packet.temp_calibrated(1)), (Ok(40.0), Ok(1.0)));
    assert_eq!(packet.amps_calibrated(2), Err(CalibrationError::Absent));
    packet.set_temp_calibrated(0, 10.0).unwrap();
    assert_eq!(packet.temp, [100, 82]);
}

#[test]
fn reflection_calibrates_elements_by_a_field_outside_their_list() {
    use xtce_runtime::reflect::{Reflect, Value};

    let mut values = Vec::new();
    Readings::unpack(&[2, 2, 3, 4]).unwrap().for_each_entry(&mut |entry| {
        if let Some(Value::F64(value)) = entry.value {
            values.push(value);
        }
    });
    assert_eq!(values, [30.0, 40.0]);
}

#[test]
fn a_count_is_calibrated_unless_it_says_otherwise() {
    assert_codec(&ByValue { pairs: Computed::new(), n: &[7, 8] }, &[1, 7, 8]);
    assert_codec(&ByRaw { pairs: Computed::new(), n: &[7, 8] }, &[2, 7, 8]);
    assert!(ByValue { pairs: Computed::new(), n: &[7] }.pack(&mut [0; 8]).is_err());
}

#[test]
fn checks_give_their_published_check_values() {
    macro_rules! check {
        ($($name:ident $value:literal,)*) => {$(
            let mut bytes = [&b"123456789"[..], &hex($value)].concat();
            assert_codec(&$name { digits: "123456789".parse().unwrap(), ..$name::default() }, &bytes);
            bytes[9] ^= 0x80;
            assert!(matches!($name::unpack(&bytes).unwrap_err().kind(), UnpackErrorKind::WrongCheck { .. }));
        )*};
    }
    // CRC-5/USB is 0x19, in the top five bits. CRC-16/MODBUS is 0x4b37, low byte first.
    check! {
        Ccitt "29b1", Zip "cbf43926", Usb "c8", Modbus "374b", Sum "dd", Xor "31", Custom "90",
    }
}

#[test]
fn running_sums_give_their_published_check_values() {
    let digits = "123456789".parse().unwrap();
    assert_codec(&Adler { digits, ..Adler::default() }, b"123456789\x09\x1e\x01\xde");
    assert_codec(&Fletcher { digits, ..Fletcher::default() }, b"123456789\x1e\xde");
}

#[test]
fn parity() {
    assert_codec(&Parity { seven: 0b11, odd: Computed::new() }, &[0b111]);
    assert_codec(&Parity { seven: 0b10, odd: Computed::new() }, &[0b100]);
}

#[test]
fn a_crc_skips_its_own_field_and_what_the_database_says() {
    let digits = "123456789".parse().unwrap();
    assert_codec(&Leading { digits, ..Leading::default() }, b"\x29\xb1123456789");
    assert_codec(&Skipping { a: 0xee, digits, ..Skipping::default() }, b"\xee123456789\x29\xb1");
}

// The CRCs below are from Python's `binascii.crc_hqx(bytes, 0xffff)`.

#[test]
fn an_appended_crc_follows_every_descendant_and_counts_in_the_length() {
    assert_codec(&AnyPacket::Short(Short { a: 0xaa, ..Short::default() }), &hex("01 04 aa 23c8"));
    let long = Long { w: List::new(&[0x1111, 0x2222]), ..Long::default() };
    assert_codec(&AnyPacket::Long(long), &hex("02 08 02 1111 2222 a508"));
}

#[test]
fn a_payload_is_sized_by_the_packet_length() {
    assert_codec(&Trailed { payload: &[0xaa, 0xbb], ..Trailed::default() }, &hex("04 aabb f459"));
    assert_codec(&Opaque { raw: &[0xc0, 0xde], ..Opaque::default() }, &hex("03 05 c0de c80b"));
}

#[test]
fn the_packet_length_places_the_end_of_the_container() {
    let bytes = hex("04 07 00 89cb ffff");
    let (packet, rest) = Sparse::unpack_prefix(&bytes).unwrap();
    assert_eq!((packet.a, packet.pec.received(), rest), (7, Some(0x89cb), &[0xff, 0xff][..]));
    assert_eq!(packed(&packet), hex("03 07 38bb"));
}

#[test]
fn a_lenient_reader_gets_the_packet_and_the_failed_check() {
    let damaged = hex("01 04 aa 0000 ff");
    let wrong = UnpackErrorKind::WrongCheck { expected: 0x23c8, found: 0 };
    assert_eq!(AnyPacket::unpack_prefix(&damaged).unwrap_err().kind(), wrong);
    let lenient = AnyPacket::unpack_lenient(&damaged).unwrap();
    assert!(matches!(lenient.packet, AnyPacket::Short(Short { a: 0xaa, .. })));
    assert_eq!((lenient.failed_check.unwrap().kind(), lenient.rest), (wrong, &[0xff][..]));

    let (misdeclared, wrong) = (hex("01 05 aa 10f9"), UnpackErrorKind::WrongLength { expected: 5, found: 6 });
    assert_eq!(Short::unpack(&misdeclared).unwrap_err().kind(), wrong);
    assert_eq!(Short::unpack_lenient(&misdeclared).unwrap().failed_check.unwrap().kind(), wrong);
    assert!(Short::unpack_lenient(&misdeclared[..4]).is_err());
}

#[test]
fn custom_algorithms_call_the_users_functions() {
    assert_codec(&Varied { varint: 5, a: 9 }, &[5, 9]);
    assert_codec(&Varied { varint: 0x123, a: 9 }, &[0x81, 0x23, 9]);
    assert!(Varied::unpack(&[0x81]).is_err());
    assert!(Varied { varint: -1, a: 9 }.pack(&mut [0; 8]).is_err());
    assert_codec(&Decided { a: 3, b: Some(9) }, &[3, 9]);
    assert_codec(&Decided { a: 4, b: None }, &[4]);
}
