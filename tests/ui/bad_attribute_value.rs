#[derive(xtce_derive::Unpack)]
struct Packet {
    #[xtce(byte_order = "litle")]
    counter: u16,
}

fn main() {}
