#![deny(deprecated)]

#[derive(xtce_derive::Pack)]
struct NeverPacks {
    id: u32,
    #[xtce(length = 7)]
    length: u16,
}

#[derive(xtce_derive::Pack)]
struct CoversNothing {
    #[xtce(check = CRC16_CCITT)]
    crc: u16,
}

#[derive(xtce_derive::Pack)]
struct Tail<'a>(#[xtce(rest)] &'a [u8]);

#[derive(xtce_derive::Pack)]
struct NoEnd<'a> {
    tail: Tail<'a>,
    #[xtce(terminator = 0)]
    name: &'a str,
}

fn main() {}
