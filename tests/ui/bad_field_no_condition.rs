#[derive(xtce_derive::Unpack)]
struct Packet {
    extra: Option<u8>,
}

fn main() {}
