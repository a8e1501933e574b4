#[derive(xtce_derive::Unpack)]
#[xtce(database = "../db/derive/probe.xml", container = "Status")]
struct Packet {
    tmep: f64,
}

fn main() {}
