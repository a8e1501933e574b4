//! Real protocols, against the bytes that `protocols.py` gets from spacepackets, pyubx2, pymavlink and cantools.

use xtce_derive::{Pack, Unpack};
use xtce_runtime::check::{Crc16, CrcParameters};
use xtce_runtime::{Computed, Pack, PackErrorKind, PackField, Unpack, UnpackErrorKind, UnpackField};
use xtce_tests::{assert_codec, hex};

/// Checks both directions, and that a bit flipped anywhere is noticed.
macro_rules! assert_protected {
    ($ty:ident, $packet:expr, $digits:expr) => {{
        let bytes = hex($digits);
        assert_codec(&$packet, &bytes);
        for bit in 0..bytes.len() * 8 {
            let mut damaged = bytes.clone();
            damaged[bit / 8] ^= 1 << (bit % 8);
            assert!($ty::unpack(&damaged).is_err(), "bit {bit} is not protected");
        }
    }};
}

#[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
struct PrimaryHeader {
    #[xtce(bits = 3, fixed = 0)]
    version: (),
    #[xtce(bits = 1)]
    is_command: bool,
    #[xtce(bits = 1)]
    has_secondary_header: bool,
    #[xtce(bits = 11)]
    apid: u16,
    #[xtce(bits = 2)]
    sequence_flags: u8,
    #[xtce(bits = 14)]
    sequence_count: u16,
    #[xtce(length = 7, outer)]
    length: Computed<u16>,
}

#[test]
fn pus_c() {
    const PUS_C: u8 = 2;
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Telecommand<'a> {
        header: PrimaryHeader,
        #[xtce(bits = 4, fixed = PUS_C)]
        version: (),
        #[xtce(bits = 4)]
        acknowledge: u8,
        service: u8,
        subtype: u8,
        source: u16,
        #[xtce(rest)]
        data: &'a [u8],
        #[xtce(check = CRC16_CCITT)]
        crc: Computed<u16>,
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct TelemetryHeaders {
        #[xtce(outer)]
        primary: PrimaryHeader,
        #[xtce(bits = 4, fixed = PUS_C, pad_bits_after = 4)]
        version: (),
        service: u8,
        subtype: u8,
        counter: u16,
        destination: u16,
        time: [u8; 7],
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Telemetry<'a>(
        TelemetryHeaders,
        #[xtce(rest)] &'a [u8],
        #[xtce(check = CRC16_CCITT)] Computed<u16>,
    );

    let header = PrimaryHeader {
        version: (),
        is_command: true,
        has_secondary_header: true,
        apid: 0x73,
        sequence_flags: 3,
        sequence_count: 25,
        length: Computed::new(),
    };
    let crc = Computed::new();
    let command = Telecommand {
        header,
        version: (),
        acknowledge: 15,
        service: 17,
        subtype: 1,
        source: 0x102,
        data: &[1, 2, 3],
        crc,
    };
    assert_protected!(Telecommand, command, "1873c01900092f11010102010203fe80");

    let primary = PrimaryHeader { is_command: false, sequence_count: 7, ..header };
    let time = [0x40, 0x5a, 0x2b, 0, 0x12, 0x34, 0x56];
    let headers =
        TelemetryHeaders { primary, version: (), service: 3, subtype: 25, counter: 9, destination: 5, time };
    let report = Telemetry(headers, &[0xca, 0xfe], crc);
    assert_protected!(Telemetry, report, "0873c007001120031900090005405a2b00123456cafe60de");
    let two = report.to_vec().unwrap().repeat(2);
    assert_eq!(Telemetry::unpack_prefix(&two), Ok((report, &two[24..])));
}

#[test]
fn cfdp() {
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    #[xtce(tag_bytes = 1)]
    enum Directive {
        #[xtce(tag = 4)]
        EndOfFile {
            #[xtce(bits = 4, pad_bits_after = 4)]
            condition: u8,
            checksum: u32,
        },
    }
    #[derive(Debug, PartialEq, Clone, Copy, Default, Pack, Unpack)]
    struct Pdu<'a> {
        #[xtce(bits = 3, fixed = 1)]
        version: (),
        #[xtce(bits = 1)]
        is_file_data: bool,
        #[xtce(bits = 1)]
        is_towards_sender: bool,
        #[xtce(bits = 1)]
        is_unacknowledged: bool,
        #[xtce(bits = 1)]
        has_crc: bool,
        #[xtce(bits = 1)]
        is_large: bool,
        #[xtce(length, over = directive..)]
        length: Computed<u16>,
        #[xtce(bits = 3, pad_bits_before = 1)]
        id_len: u8,
        #[xtce(bits = 3, pad_bits_before = 1)]
        sequence_len: u8,
        #[xtce(bytes = id_len + 1)]
        source: u64,
        #[xtce(bytes = sequence_len + 1)]
        sequence: u64,
        #[xtce(bytes = id_len + 1)]
        destination: u64,
        #[xtce(cond = !is_file_data)]
        directive: Option<Directive>,
        /// The offset of the data, or the size of the file.
        #[xtce(bits = if is_large { 64 } else { 32 })]
        position: u64,
        #[xtce(rest)]
        data: &'a [u8],
        #[xtce(cond = has_crc, check = CRC16_CCITT)]
        crc: Computed<u16>,
    }
    let file_data = Pdu {
        is_file_data: true,
        is_unacknowledged: true,
        has_crc: true,
        is_large: true,
        id_len: 1,
        sequence_len: 3,
        source: 0x102,
        sequence: 0x0a0b_0c0d,
        destination: 0x304,
        position: 0x1_0000_0002,
        data: b"hello",
        ..Pdu::default()
    };
    assert_codec(&file_data, &hex("37000f1301020a0b0c0d0304000000010000000268656c6c6fed05"));
    let directive = Some(Directive::EndOfFile { condition: 0, checksum: 0xdead_beef });
    let end = Pdu { source: 1, sequence: 3, destination: 2, directive, position: 1000, ..Pdu::default() };
    assert_codec(&end, &hex("20000a000103020400deadbeef000003e8"));
    assert_eq!(Pdu::unpack_prefix(&hex("20000a000103020400deadbeef000003e8 ff")), Ok((end, &[0xff][..])));
}

#[test]
fn tm_transfer_frame() {
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    struct FrameHeader {
        #[xtce(bits = 2, fixed = 0)]
        version: (),
        #[xtce(bits = 10)]
        spacecraft: u16,
        #[xtce(bits = 3)]
        virtual_channel: u8,
        #[xtce(bits = 1)]
        has_ocf: bool,
        master_count: u8,
        virtual_count: u8,
        #[xtce(bits = 2, pad_bits_before = 3)]
        segment_length: u8,
        #[xtce(bits = 11)]
        first_header: u16,
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Frame<'a> {
        header: FrameHeader,
        #[xtce(rest)]
        data: &'a [u8],
        #[xtce(cond = header.has_ocf)]
        ocf: Option<u32>,
        #[xtce(check = CRC16_CCITT)]
        fecf: Computed<u16>,
    }
    let header = FrameHeader {
        version: (),
        spacecraft: 0x1ab,
        virtual_channel: 5,
        has_ocf: true,
        master_count: 17,
        virtual_count: 33,
        segment_length: 3,
        first_header: 0,
    };
    let fecf = Computed::new();
    assert_protected!(
        Frame,
        Frame { header, data: &[0, 1, 2, 3], ocf: Some(0x0104_002a), fecf },
        "1abb11211800000102030104002a52d3"
    );
    let header = FrameHeader { has_ocf: false, ..header };
    assert_protected!(
        Frame,
        Frame { header, data: &[0, 1, 2, 3, 4, 5, 6, 7], ocf: None, fecf },
        "1aba112118000001020304050607c3ac"
    );
}

#[test]
fn ubx() {
    fn fletcher_8(bytes: &[u8]) -> u16 {
        let step = |[sum, sums]: [u8; 2], byte: &u8| {
            [sum.wrapping_add(*byte), sums.wrapping_add(sum).wrapping_add(*byte)]
        };
        u16::from_be_bytes(bytes.iter().fold([0, 0], step))
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    #[xtce(external_tag, byte_order = "little")]
    enum Payload<'a> {
        #[xtce(tag = 0x0102)]
        Position {
            time_of_week: u32,
            #[xtce(bits = 32, encoding = "twos_complement", polynomial = [0, 1e-7])]
            longitude: f64,
            latitude: i32,
            heights: [i32; 2],
            accuracies: [u32; 2],
        },
        #[xtce(tag = 0x0608)]
        Rate { period: u16, cycles: u16, reference: u16 },
        #[xtce(other)]
        Other(u16, #[xtce(rest)] &'a [u8]),
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    #[xtce(magic = b"\xb5\x62")]
    struct Ubx<'a> {
        id: Computed<u16>,
        #[xtce(byte_order = "little")]
        length: Computed<u16>,
        #[xtce(tag = id, count = length)]
        payload: Payload<'a>,
        #[xtce(check_with = fletcher_8, over = id..=payload)]
        checksum: Computed<u16>,
    }
    let ubx =
        |payload| Ubx { id: Computed::new(), length: Computed::new(), payload, checksum: Computed::new() };
    let position = Payload::Position {
        time_of_week: 403_200_000,
        longitude: -2.25,
        latitude: 535_000_000,
        heights: [75_000, 26_500],
        accuracies: [1200, 1900],
    };
    assert_protected!(
        Ubx,
        ubx(position),
        "b56201021c000058081860ada8fec073e31ff824010084670000b00400006c070000ae1d"
    );
    assert_protected!(
        Ubx,
        ubx(Payload::Rate { period: 200, cycles: 1, reference: 1 }),
        "b56206080600c80001000100de6a"
    );
    assert_protected!(Ubx, ubx(Payload::Other(0x0a04, &[])), "b5620a0400000e34");
}

/// MAVLink 2 leaves off a payload's trailing zeros, but never its first byte.
struct Trimmed;

impl<T: for<'b> Unpack<'b>> UnpackField<'_, T> for Trimmed {
    fn unpack_field(bytes: &[u8]) -> Result<(T, usize), UnpackErrorKind> {
        let mut whole = [0; 255];
        whole.iter_mut().zip(bytes).for_each(|(to, from)| *to = *from);
        let (message, _) = T::unpack_prefix(&whole).map_err(|error| error.kind())?;
        Ok((message, bytes.len()))
    }
}

impl<T: Pack> PackField<T> for Trimmed {
    fn field_len(message: &T) -> usize {
        message.to_vec().unwrap_or_default().iter().rposition(|&byte| byte != 0).unwrap_or(0) + 1
    }

    fn pack_field(message: &T, out: &mut [u8]) -> Result<(), PackErrorKind> {
        let whole = message.to_vec().map_err(|error| error.kind())?;
        out.copy_from_slice(&whole[..out.len()]);
        Ok(())
    }
}

#[test]
fn mavlink_2() {
    /// The CRC runs on over one more byte, which stands for the message's definition.
    fn crc(bytes: &[u8], id: u32) -> u16 {
        let parameters =
            CrcParameters { reflect_input: true, reflect_output: true, ..CrcParameters::CRC16_CCITT };
        Crc16::new(parameters).checksum(&[bytes, &[if id == 0 { 50 } else { 39 }]].concat())
    }
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    #[xtce(byte_order = "little")]
    struct Heartbeat {
        custom_mode: u32,
        vehicle: u8,
        autopilot: u8,
        base_mode: u8,
        status: u8,
        version: u8,
    }
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    #[xtce(byte_order = "little")]
    struct Attitude {
        milliseconds: u32,
        angles: [f32; 3],
        rates: [f32; 3],
    }
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    #[xtce(external_tag)]
    enum Message {
        Heartbeat(#[xtce(with = Trimmed)] Heartbeat),
        #[xtce(tag = 30)]
        Attitude(#[xtce(with = Trimmed)] Attitude),
    }
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    #[xtce(byte_order = "little")]
    struct Signature {
        link: u8,
        #[xtce(bytes = 6)]
        time: u64,
        digest: [u8; 6],
    }
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    #[xtce(magic = 0xfdu8, byte_order = "little")]
    struct Frame {
        length: Computed<u8>,
        incompatible: u8,
        compatible: u8,
        sequence: u8,
        system: u8,
        component: u8,
        #[xtce(bytes = 3)]
        id: Computed<u32>,
        #[xtce(tag = id, count = length)]
        message: Message,
        #[xtce(check_with = |bytes| crc(bytes, id), over = length..=message)]
        checksum: Computed<u16>,
        #[xtce(cond = incompatible & 1 != 0)]
        signature: Option<Signature>,
    }
    let heartbeat = Heartbeat {
        custom_mode: 0x0102_0304,
        vehicle: 2,
        autopilot: 3,
        base_mode: 0x51,
        status: 4,
        version: 3,
    };
    let frame = Frame {
        length: Computed::new(),
        incompatible: 0,
        compatible: 0,
        sequence: 42,
        system: 1,
        component: 200,
        id: Computed::new(),
        message: Message::Heartbeat(heartbeat),
        checksum: Computed::new(),
        signature: None,
    };
    assert_protected!(Frame, frame, "fd0900002a01c80000000403020102035104030ab7");
    let message =
        Message::Attitude(Attitude { milliseconds: 1000, angles: [0.5, -0.25, 1.5], rates: [0.0; 3] });
    assert_protected!(
        Frame,
        Frame { message, ..frame },
        "fd1000002a01c81e0000e80300000000003f000080be0000c03f25eb"
    );
    let signature =
        Some(Signature { link: 7, time: 0x0102_0304_0506, digest: [0x6f, 0x03, 0xa9, 0x4d, 0x9a, 0x4d] });
    assert_codec(
        &Frame { incompatible: 1, message, signature, ..frame },
        &hex("fd1001002a01c81e0000e80300000000003f000080be0000c03f5eef070605040302016f03a94d9a4d"),
    );
}

#[test]
fn can() {
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    #[xtce(bits = 3)]
    enum Gear {
        Neutral,
        Fifth = 5,
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    #[xtce(bit_fields = "lsb")]
    struct Motor {
        #[xtce(bits = 1)]
        is_enabled: bool,
        gear: Gear,
        #[xtce(bits = 13)]
        torque: i16,
        #[xtce(bits = 15, polynomial = [0, 0.5])]
        speed: f64,
        #[xtce(bits = 10, polynomial = [-40, 0.25], pad_bits_after = 2)]
        temperature: f32,
        #[xtce(bits = 20)]
        odometer: u32,
    }
    let motor = Motor {
        is_enabled: true,
        gear: Gear::Fifth,
        torque: -1234,
        speed: 3000.5,
        temperature: 85.25,
        odometer: 0xabcde,
    };
    assert_codec(&motor, &hex("ebb2e32ef5e1cdab"));
    assert_eq!(Motor::SIZE, 8);
}
