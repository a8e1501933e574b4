#[derive(xtce_derive::Unpack)]
#[xtce(database = "dangling_seds.xml", container = "Packet")]
struct Packet {
    id: u8,
}

fn main() {}
