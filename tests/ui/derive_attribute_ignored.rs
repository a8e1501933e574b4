#[derive(xtce_derive::Pack)]
struct Packet<'a> {
    #[xtce(rest, bit_order = "lsb")]
    data: &'a [u8],
    #[xtce(bits = 16, byte_order = "little")]
    padding: (),
    #[xtce(length, check = CRC8)]
    both: u8,
}

#[derive(xtce_derive::Pack)]
#[xtce(byte_order = "little")]
enum NoWidth {
    Off,
}

#[derive(xtce_derive::Pack)]
#[xtce(external_tag, tag_bits = 8)]
enum External {
    #[xtce(other)]
    Other(#[xtce(bits = 4)] u8),
}

fn main() {}
