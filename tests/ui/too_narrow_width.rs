#[derive(xtce_derive::Pack, xtce_derive::Unpack)]
struct Packet {
    #[xtce(bits = 9)]
    version: u8,
}

fn main() {}
