#[derive(xtce_derive::Unpack)]
struct Packet {
    name: String,
    data: Vec<u8>,
}

fn main() {}
