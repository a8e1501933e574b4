#[derive(xtce_derive::Unpack)]
struct Name<'a>(#[xtce(terminator = 0)] &'a str);

#[derive(xtce_derive::Unpack)]
struct Packet<'a>(u8, Name<'a>);

const SIZE: usize = Packet::SIZE;

fn main() {}
