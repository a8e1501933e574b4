//! What lengths and checks cover. 0x29B1 is the published CRC-16/CCITT-FALSE of "123456789".

use xtce_derive::{Pack, Unpack};
use xtce_runtime::{Computed, Unpack, UnpackErrorKind};
use xtce_tests::{assert_codec, hex};

use crate::rejection;

#[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
struct Header {
    id: u8,
    #[xtce(length = 2, outer, byte_order = "little")]
    length: Computed<u16>,
}

const HEADER: Header = Header { id: 7, length: Computed::new() };

#[test]
fn a_header_gives_the_length_of_the_packet_that_holds_it() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Fixed(Header, u32);
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Headers {
        sync: u8,
        #[xtce(outer)]
        header: Header,
        time: u8,
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Packet<'a>(Headers, #[xtce(rest)] &'a [u8]);
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Frame<'a>(u8, Packet<'a>, #[xtce(terminator = 0)] &'a str);

    assert_eq!(Fixed(HEADER, 1).to_bytes(), Ok([7, 5, 0, 0, 0, 0, 1]));
    let wrong = UnpackErrorKind::WrongLength { expected: 7, found: 8 };
    assert_eq!(rejection::<Fixed>(&hex("07 0600 00000001")), ("length", wrong));
    let packet = Packet(Headers { sync: 0x55, header: HEADER, time: 9 }, &[1, 2]);
    assert_codec(&Frame(0xaa, packet, "A"), &hex("aa 55 07 0500 09 0102 4100"));
    // Alone, it can be read, to learn how long the packet is.
    assert_eq!(Header::unpack(&[7, 0x34, 0x12]).unwrap().length.received(), Some(0x1234));
}

#[test]
fn a_nested_check_covers_the_packet_that_holds_it() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Trailer(#[xtce(check = CRC16_CCITT, outer)] Computed<u16>);
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Digits<'a>(#[xtce(rest)] &'a [u8], Trailer);
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Summed(#[xtce(check = byte_sum(bits = 8), outer)] Computed<u8>);
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Twice(Summed, Header, u8, #[xtce(check = byte_sum(bits = 8))] Computed<u8>);

    assert_codec(&Digits(b"123456789", Trailer(Computed::new())), b"123456789\x29\xb1");
    let wrong = UnpackErrorKind::WrongCheck { expected: 0x29b1, found: 0x29b2 };
    assert_eq!(rejection::<Digits>(b"123456789\x29\xb2"), ("0", wrong));
    // The length is written first, and the first sum stops before the second.
    assert_codec(&Twice(Summed(Computed::new()), HEADER, 0x10, Computed::new()), &hex("1b 07 0400 10 36"));
}

#[test]
fn a_length_and_a_check_cover_a_range() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Ranged<'a> {
        sync: u8,
        #[xtce(check = byte_sum(bits = 8), over = name..=first)]
        sum: Computed<u8>,
        #[xtce(length, over = first..crc)]
        length: Computed<u8>,
        #[xtce(terminator = 0)]
        name: &'a str,
        first: u8,
        #[xtce(rest)]
        digits: &'a [u8],
        last: u8,
        #[xtce(check = CRC16_CCITT, over = first..)]
        crc: Computed<u16>,
        #[xtce(terminator = 0)]
        note: &'a str,
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Fixed(u8, [u8; 9], #[xtce(check = CRC16_CCITT, over = 1)] Computed<u16>);

    let [sum, length] = [Computed::new(); 2];
    let ranged = Ranged {
        sync: 0xaa,
        sum,
        length,
        name: "A",
        first: b'1',
        digits: b"2345678",
        last: b'9',
        crc: Computed::new(),
        note: "",
    };
    // 0x41 + 0x31, and the CRC of "123456789\0" by Python's `binascii.crc_hqx`.
    assert_codec(&ranged, b"\xaa\x72\x09A\x00123456789\x04\x4b\x00");
    assert_eq!(Fixed(0xaa, *b"123456789", Computed::new()).to_bytes(), Ok(*b"\xaa123456789\x29\xb1"));
}

#[test]
fn a_check_calls_a_function() {
    fn negated_sum(bytes: &[u8]) -> u8 {
        bytes.iter().fold(0, |sum, byte| sum.wrapping_sub(*byte))
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Record {
        seed: u8,
        data: [u8; 2],
        #[xtce(check_with = negated_sum)]
        sum: Computed<u8>,
        #[xtce(check_with = |bytes| negated_sum(bytes) ^ seed, over = data)]
        seeded: u8,
    }
    assert_codec(
        &Record { seed: 0x0f, data: [1, 2], sum: Computed::new(), seeded: 0xf2 },
        &hex("0f 0102 ee f2"),
    );
    let wrong = UnpackErrorKind::WrongCheck { expected: 0xee, found: 0xef };
    assert_eq!(rejection::<Record>(&hex("0f 0102 ef f2")), ("sum", wrong));
}
