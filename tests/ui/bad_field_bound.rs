#[derive(xtce_derive::Unpack)]
#[xtce(database = "../db/derive/probe.xml", container = "Status")]
struct Packet {
    extra: u8,
    note: u32,
}

fn main() {}
