#[derive(xtce_derive::Unpack)]
#[xtce(database = "../db/derive/probe.xml", container = "Sample")]
struct Packet {
    offset: i8,
}

fn main() {}
