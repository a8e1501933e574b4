#[derive(xtce_derive::Unpack)]
struct Packet {
    count: xtce_runtime::Computed<u8>,
}

fn main() {}
