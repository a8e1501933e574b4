#[derive(xtce_derive::Unpack)]
struct Packet {
    #[xtce(terminator = 0)]
    counter: u16,
    #[xtce(bits = 3, bits = 4)]
    version: u8,
}

fn main() {}
