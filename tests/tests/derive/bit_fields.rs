//! `bit_fields = "lsb"`. Each run of bit fields is one little-endian number, whose low bits are its first field.

use xtce_derive::{Pack, Unpack};
use xtce_runtime::{Computed, List, PackErrorKind};
use xtce_tests::{assert_codec, hex};

use crate::refusal;

#[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
#[xtce(bit_fields = "lsb")]
struct Short(#[xtce(bits = 4)] u8, #[xtce(bits = 7)] i8);

#[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
#[xtce(bits = 12)]
enum Code {
    Only = 0xabc,
}

#[test]
fn a_struct_is_padded_to_whole_bytes() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    #[xtce(bit_fields = "lsb")]
    struct WithEnum(#[xtce(pad_bits_before = 1)] Code);
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Around(Short, WithEnum, #[xtce(bits = 4)] u8);

    // 0x7e1, and 0xabc << 1.
    assert_codec(&Around(Short(1, -2), WithEnum(Code::Only), 9), &hex("e107 7815 90"));
    assert_eq!((Short::SIZE, WithEnum::SIZE, Around::SIZE), (2, 2, 5));
}

#[test]
fn bit_fields_stand_beside_all_other_kinds() {
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    #[xtce(bit_fields = "lsb")]
    struct Mixed<'a> {
        #[xtce(length, bits = 12)]
        length: Computed<u16>,
        #[xtce(bits = 4)]
        count: Computed<u8>,
        short: Short,
        #[xtce(byte_order = "big")]
        motorola: u16,
        #[xtce(terminator = 0x0100)]
        words: List<'a, u16>,
        #[xtce(terminator = 0)]
        name: &'a str,
        #[xtce(bits = 4, pad_bits_before = 4)]
        width: u8,
        #[xtce(check = byte_sum(bits = 8))]
        sum: Computed<u8>,
        #[xtce(bits = width)]
        narrow: u16,
        #[xtce(count = count, bits = 4)]
        nibbles: List<'a, u8>,
    }
    let mixed = Mixed {
        length: Computed::new(),
        count: Computed::new(),
        short: Short(1, -2),
        motorola: 0x0102,
        words: List::new(&[1]),
        name: "A",
        width: 12,
        sum: Computed::new(),
        narrow: 0x321,
        nibbles: List::new(&[4, 5]),
    };
    // The other sixteen bytes add up to 0x288.
    assert_codec(&mixed, &hex("1120 e107 0102 0100 0001 4100 c0 88 214305"));
    assert_eq!(refusal(&Mixed { narrow: 0x1000, ..mixed }), ("narrow", PackErrorKind::DoesNotFit));
}

#[test]
fn a_tag_takes_the_low_bits() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    #[xtce(tag_bits = 4, bit_fields = "lsb")]
    enum Multiplexed {
        #[xtce(tag = 1)]
        Level(#[xtce(bits = 12)] u16),
        #[xtce(other)]
        Other(u8, Code),
    }
    assert_codec(&Multiplexed::Level(0x432), &hex("2143"));
    assert_codec(&Multiplexed::Other(7, Code::Only), &hex("c7ab"));
}
