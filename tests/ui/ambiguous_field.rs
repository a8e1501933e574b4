#[derive(xtce_derive::Unpack)]
#[xtce(database = "../db/derive/probe.xml", container = "Status")]
struct Packet {
    range: f64,
}

fn main() {}
