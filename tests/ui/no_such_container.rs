#[derive(xtce_derive::Unpack)]
#[xtce(database = "../db/derive/probe.xml", container = "Stats")]
struct Packet {
    temp: f64,
}

fn main() {}
