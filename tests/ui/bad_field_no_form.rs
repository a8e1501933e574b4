#[derive(xtce_derive::Unpack)]
struct Packet {
    count: usize,
    name: String,
}

fn main() {}
