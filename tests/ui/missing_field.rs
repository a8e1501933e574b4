#[derive(xtce_derive::Pack)]
#[xtce(database = "../db/derive/probe.xml", container = "Sample")]
struct Packet {
    version: u8,
    gain: f32,
}

fn main() {}
