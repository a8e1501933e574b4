#[derive(xtce_derive::Unpack)]
struct Packet<'a> {
    length: u8,
    #[xtce(count = lenght)]
    data: &'a [u8],
}

fn main() {}
