//! Hand-written types that attributes describe. Bytes are worked out by hand or with Python's `struct`.

use xtce_derive::{Pack, Unpack};
use xtce_runtime::text::Latin1;
use xtce_runtime::{
    Bits, Computed, F128, FixedText, List, Pack, PackErrorKind, Text, Unpack, UnpackErrorKind,
};
use xtce_tests::{assert_codec, hex};

fn refusal(packet: &impl Pack) -> (Option<&'static str>, PackErrorKind) {
    let error = packet.pack(&mut [0; 64]).unwrap_err();
    (error.field(), error.kind())
}

#[test]
fn widths_and_orders() {
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    #[xtce(byte_order = "little")]
    struct Orders {
        #[xtce(bits = 3)]
        version: u32,
        #[xtce(bits = 13, endian = "big")]
        counter: u16,
        volts: f32,
        #[xtce(bytes = 3)]
        offset: i32,
        #[xtce(bit_order = "lsb")]
        mirrored: u8,
        on: bool,
    }
    let packet = Orders { version: 5, counter: 0x123, volts: 1.5, offset: -2, mirrored: 1, on: true };
    assert_codec(&packet, &hex("a123 0000c03f feffff 80 01"));
    assert_eq!((Orders::SIZE, packet.to_bytes().unwrap().len()), (11, 11));
    assert_eq!(refusal(&Orders { version: 8, ..packet }), (Some("version"), PackErrorKind::DoesNotFit));
    assert_eq!(refusal(&Orders { version: 256, ..packet }), (Some("version"), PackErrorKind::DoesNotFit));
    assert_eq!(refusal(&Orders { offset: 1 << 23, ..packet }), (Some("offset"), PackErrorKind::DoesNotFit));
}

#[test]
fn every_encoding() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Integers(
        #[xtce(encoding = "ones_complement")] i8,
        #[xtce(encoding = "sign_magnitude")] i8,
        #[xtce(encoding = "bcd", bits = 16)] u8,
        #[xtce(encoding = "packed_bcd")] u16,
        #[xtce(encoding = "signed_bcd")] i16,
    );
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Floats(
        #[xtce(bits = 16)] f32,
        #[xtce(bits = 32)] f64,
        f64,
        #[xtce(encoding = "milstd_1750a")] f64,
        #[xtce(encoding = "ibm")] f64,
        #[xtce(encoding = "dec")] f64,
        #[xtce(encoding = "ti", bits = 40)] f64,
        F128,
    );
    assert_codec(&Integers(-5, -5, 42, 1234, -123), &hex("fa 85 0402 1234 123d"));
    let floats = Floats(-2.0, 0.5, 1.0, 10.0, -118.625, 1.0, 3.0, F128::from_f64(1.0).unwrap());
    assert_codec(
        &floats,
        &hex(
            "c000 3f000000 3ff0000000000000 50000004 c276a000 40800000 0140000000 3fff0000000000000000000000000000",
        ),
    );
}

#[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
#[xtce(bits = 2)]
enum Speed {
    Off,
    Slow,
    Fast = 3,
}

#[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
enum Source {
    #[xtce(value = 0x10)]
    Sun,
    #[xtce(other)]
    Other(u16),
}

#[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
struct Wheel {
    speed: Speed,
    #[xtce(bits = 3)]
    index: u8,
}

#[test]
fn enums_arrays_and_nested_types() {
    const SPARES: usize = 2;
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Nested {
        #[xtce(bits = 6)]
        source: Source,
        wheels: [Wheel; 2],
        #[xtce(bits = 4)]
        grid: [[u16; 2]; 2],
        spares: [u8; SPARES],
        #[xtce(bytes = 2, byte_order = "little")]
        sources: [Source; SPARES],
    }
    let wheels = [Wheel { speed: Speed::Fast, index: 1 }, Wheel { speed: Speed::Slow, index: 7 }];
    let packet = Nested {
        source: Source::Sun,
        wheels,
        grid: [[1, 2], [3, 4]],
        spares: [8, 9],
        sources: [Source::Other(0x102), Source::Sun],
    };
    // 010000 11 001 01 111
    assert_codec(&packet, &hex("432f 1234 0809 0201 1000"));
    assert_eq!(Wheel::unpack(&[0x80]).unwrap_err().kind(), UnpackErrorKind::BadEncoding);
    assert_eq!(refusal(&Nested { source: Source::Other(64), ..packet }).1, PackErrorKind::DoesNotFit);
}

#[test]
fn borrowed_bytes_text_and_lists() {
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    struct Parts<'buffer> {
        words: Computed<u8>,
        #[xtce(count = "words * 2 + 1")]
        bytes: &'buffer [u8],
        #[xtce(terminator = b"\r\n")]
        out: &'buffer str,
        #[xtce(prefix_bits = 8, charset = "utf16be")]
        offset: Text<'buffer>,
        name: FixedText<3, Latin1>,
        #[xtce(terminator = -1)]
        run: List<'buffer, i16>,
        reader: u8,
        #[xtce(count = reader)]
        writer: Bits<'buffer>,
        #[xtce(rest)]
        wheels: List<'buffer, Wheel>,
    }
    let packet = Parts {
        words: Computed::new(),
        bytes: &[1, 2, 3],
        out: "hi",
        offset: "é".into(),
        name: FixedText::new("é").unwrap(),
        run: List::new(&[5]),
        reader: 3,
        writer: Bits::new(&[0xa0], 0, 3).unwrap(),
        wheels: List::new(&[Wheel { speed: Speed::Fast, index: 2 }]),
    };
    assert_codec(&packet, &hex("01 010203 68690d0a 0200e9 e90000 0005ffff 03 ba"));
    assert_eq!(refusal(&Parts { bytes: &[1, 2], ..packet }), (Some("bytes"), PackErrorKind::DoesNotFit));
    assert_eq!(refusal(&Parts { out: "a\r\nb", ..packet }), (Some("out"), PackErrorKind::DoesNotFit));
    assert_eq!(refusal(&Parts { run: List::new(&[-1]), ..packet }), (Some("run"), PackErrorKind::DoesNotFit));
    assert_eq!(
        refusal(&Parts { reader: 4, ..packet }),
        (Some("writer"), PackErrorKind::WrongSize { expected: 4, found: 3 })
    );
    assert_eq!(Parts::unpack(&hex("00 01 ff0d0a")).unwrap_err().kind(), UnpackErrorKind::BadEncoding);
}

#[test]
fn padding_fixed_values_and_conditions() {
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    #[xtce(magic = 0xeb90u16)]
    struct Framed<'a> {
        #[xtce(bits = 4, fixed = 9)]
        _version: (),
        #[xtce(pad_bits_before = 2, pad_bytes_after = 1)]
        speed: Speed,
        #[xtce(fixed = 0x55)]
        mark: u8,
        #[xtce(cond = "*speed == Speed::Fast")]
        limit: Option<u8>,
        #[xtce(cond = limit.is_some_and(|limit| limit > 1), count = self.mark & 3)]
        data: Option<&'a [u8]>,
        #[xtce(skip)]
        seen: u32,
    }
    let packet =
        Framed { _version: (), speed: Speed::Fast, mark: 0x55, limit: Some(2), data: Some(&[7]), seen: 0 };
    assert_codec(&packet, &hex("eb90 93 00 55 02 07"));
    assert_codec(&Framed { speed: Speed::Off, limit: None, data: None, ..packet }, &hex("eb90 90 00 55"));
    assert_eq!(refusal(&Framed { mark: 0x51, ..packet }), (Some("mark"), PackErrorKind::Restriction));
    assert_eq!(refusal(&Framed { speed: Speed::Off, ..packet }), (Some("limit"), PackErrorKind::Condition));
    assert_eq!(
        Framed::unpack(&hex("eb91 90 00 55")).unwrap_err().kind(),
        UnpackErrorKind::WrongValue { expected: 0xeb90, found: 0xeb91 }
    );
}

#[test]
fn lengths_and_checks() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Checked {
        digits: [u8; 9],
        #[xtce(check = crc(width = 16, polynomial = 0x8005, reflect_input = true, reflect_output = true), byte_order = "little")]
        crc: Computed<u16>,
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Sized<'a> {
        #[xtce(length = 1)]
        length: Computed<u8>,
        #[xtce(count = length - 1)]
        body: &'a [u8],
        #[xtce(check = xor(seed = 0xff))]
        sum: Computed<u8>,
    }
    // The published check value of CRC-16/ARC is 0xBB3D.
    assert_codec(&Checked { digits: *b"123456789", crc: Computed::new() }, b"123456789\x3d\xbb");
    assert_codec(
        &Sized { length: Computed::new(), body: &[0x10, 0x20], sum: Computed::new() },
        &hex("03 1020 cc"),
    );
    assert_eq!(
        Sized::unpack(&hex("03 1020 cd")).unwrap_err().kind(),
        UnpackErrorKind::WrongCheck { expected: 0xcc, found: 0xcd }
    );
}

#[test]
fn calibrators() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Calibrated {
        #[xtce(bits = 12, polynomial = [-40, 0.125])]
        celsius: f64,
        #[xtce(bits = 4, spline = [(0, 0), (10, 100), (12, 300)])]
        level: f32,
        #[xtce(polynomial = [0, 0.5])]
        raw: u8,
    }
    let mut packet = Calibrated { celsius: 21.5, level: 200.0, raw: 0 };
    packet.set_raw_calibrated(3.4).unwrap();
    assert_codec(&packet, &hex("1ecb 07"));
    assert_eq!(packet.raw_calibrated(), 3.5);
    assert_eq!(
        refusal(&Calibrated { celsius: -41.0, ..packet }),
        (Some("celsius"), PackErrorKind::DoesNotFit)
    );
    assert_eq!(Calibrated::unpack(&hex("1ecd 07")).unwrap_err().kind(), UnpackErrorKind::Calibration);
}

#[test]
fn enums_dispatch_on_a_tag() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    #[xtce(tag_bits = 8)]
    enum Request<'a> {
        #[xtce(tag = 1)]
        Ping,
        #[xtce(tag = 2)]
        Spin(Wheel, #[xtce(bits = 3)] u8),
        #[xtce(tag = 0x10)]
        Write {
            len: Computed<u8>,
            #[xtce(count = len)]
            data: &'a [u8],
        },
        #[xtce(other)]
        Unknown(u8, #[xtce(rest)] &'a [u8]),
    }
    assert_codec(&Request::Ping, &[1]);
    assert_codec(&Request::Spin(Wheel { speed: Speed::Slow, index: 1 }, 2), &[2, 0b0100_1010]);
    assert_codec(&Request::Write { len: Computed::new(), data: &[9, 8] }, &[0x10, 2, 9, 8]);
    assert_codec(&Request::Unknown(3, &[4]), &[3, 4]);
    assert_eq!(refusal(&Request::Unknown(1, &[])).1, PackErrorKind::Restriction);
}

mod renamed {
    pub(crate) use xtce_runtime as support;

    /// What a careless macro would trip over.
    #[allow(dead_code, non_snake_case)]
    fn Ok() {}

    #[derive(Debug, PartialEq, xtce_derive::Pack, xtce_derive::Unpack)]
    #[xtce(runtime = crate::renamed::support)]
    pub(crate) struct Envelope<T> {
        pub(crate) r#type: u8,
        pub(crate) body: T,
    }
}

#[test]
fn generic_types_and_a_re_exported_runtime() {
    assert_codec(&renamed::Envelope { r#type: 9, body: Speed::Fast }, &[9, 0xc0]);
}

#[test]
fn the_rest_leaves_room_for_what_follows() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Bytes<'a> {
        #[xtce(rest)]
        payload: &'a [u8],
        #[xtce(check = CRC16_CCITT)]
        crc: Computed<u16>,
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Words<'a>(#[xtce(rest)] List<'a, u16>, [u8; 3]);

    assert_codec(&Bytes { payload: b"123456789", crc: Computed::new() }, b"123456789\x29\xb1");
    assert!(Bytes::unpack(&[0xff]).is_err());
    assert_codec(&Words(List::new(&[0x0102, 0x0304]), [5, 6, 7]), &[1, 2, 3, 4, 5, 6, 7]);
    assert!(Words::unpack(&[1, 2, 3, 4, 5, 6]).is_err());
}

#[test]
fn a_count_may_divide_a_field() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Words<'a> {
        bytes: Computed<u8>,
        #[xtce(count = (bytes - 1) / 2)]
        words: List<'a, u16>,
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Bytes<'a> {
        bits: u8,
        #[xtce(count = bits / 8)]
        data: &'a [u8],
    }
    let words = Words { bytes: Computed::new(), words: List::new(&[0x1234, 0x5678]) };
    assert_codec(&words, &hex("05 1234 5678"));
    assert_codec(&Bytes { bits: 24, data: &[1, 2, 3] }, &[24, 1, 2, 3]);
    let wrong_size = PackErrorKind::WrongSize { expected: 16, found: 24 };
    assert_eq!(refusal(&Bytes { bits: 16, data: &[1, 2, 3] }), (Some("data"), wrong_size));
}

#[test]
fn a_nested_type_that_borrows_bytes_must_start_on_a_byte_boundary() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Name<'a> {
        #[xtce(prefix_bytes = 1)]
        letters: &'a [u8],
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Padded<'a> {
        bits: Computed<u8>,
        #[xtce(count = bits)]
        padding: Bits<'a>,
        name: Name<'a>,
    }
    let padded = |bits| Padded {
        bits: Computed::new(),
        padding: Bits::new(&[0xff], 0, bits).unwrap(),
        name: Name { letters: b"A" },
    };
    assert_codec(&padded(8), &hex("08 ff 01 41"));
    let error = Padded::unpack(&hex("04 f 01 41 0")).unwrap_err();
    assert_eq!((error.container(), error.kind()), ("Name", UnpackErrorKind::Misaligned));
    assert_eq!(refusal(&padded(4)).1, PackErrorKind::Misaligned);
}
