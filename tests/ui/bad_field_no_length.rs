#[derive(xtce_derive::Unpack)]
struct Packet<'a> {
    data: &'a [u8],
}

fn main() {}
