use xtce_derive::Unpack;
use xtce_runtime::{Bits, List};

#[derive(Unpack)]
#[xtce(bit_fields = "lsb", byte_order = "big")]
struct BigEndian(u16);

#[derive(Unpack)]
#[xtce(bit_fields = "lsb")]
struct SharedByte(#[xtce(bits = 4)] u8, #[xtce(bits = 12, byte_order = "big")] u16);

#[derive(Unpack)]
#[xtce(bit_fields = "lsb")]
struct HighFirst<'a> {
    #[xtce(bits = 4, terminator = 0)]
    nibbles: List<'a, u8>,
    #[xtce(rest)]
    bits: Bits<'a>,
}

#[derive(Unpack)]
#[xtce(bits = 2, bit_fields = "lsb")]
enum Plain {
    Off,
}

#[derive(Unpack)]
struct Nibble(#[xtce(bits = 4)] u8);

#[derive(Unpack)]
#[xtce(bit_fields = "lsb")]
struct Nested(Nibble);

fn main() {}
