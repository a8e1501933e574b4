struct Header;

#[derive(xtce_derive::Unpack)]
struct Packet {
    header: Header,
}

fn main() {}
