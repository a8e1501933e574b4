#[derive(xtce_derive::Unpack)]
struct Packet {
    #[xtce(bist = 3)]
    version: u8,
    #[xtce(byte_ordr = "little")]
    counter: u16,
}

fn main() {
    let _ = <Packet as xtce_runtime::Unpack>::unpack(&[]);
}
