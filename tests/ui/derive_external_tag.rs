#[derive(xtce_derive::Unpack)]
#[xtce(tag_bits = 8)]
enum Internal {
    Read(u8),
}

#[derive(xtce_derive::Unpack)]
#[xtce(external_tag)]
enum External {
    Read(u8),
}

#[derive(xtce_derive::Unpack)]
struct Packet {
    kind: u8,
    #[xtce(tag = kind)]
    internal: Internal,
    external: External,
}

fn main() {}
