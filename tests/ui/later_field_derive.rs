#[derive(xtce_derive::Unpack)]
struct Packet<'a> {
    #[xtce(count = len)]
    data: &'a [u8],
    len: u8,
}

fn main() {}
