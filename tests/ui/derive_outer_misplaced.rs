#[derive(xtce_derive::Pack)]
struct Header<'a> {
    #[xtce(length, outer)]
    length: u8,
    #[xtce(check = CRC8, outer)]
    crc: u8,
    #[xtce(check = CRC8, outer)]
    second: u8,
    #[xtce(cond = true, length, outer)]
    absent: Option<u8>,
    #[xtce(count = length)]
    data: &'a [u8],
    #[xtce(length, outer)]
    late: u8,
}

#[derive(xtce_derive::Pack)]
struct Hooked(#[xtce(with = xtce_runtime::ByHand, outer)] u8);

#[derive(xtce_derive::Pack)]
#[xtce(tag_bits = 8)]
enum Request {
    Read(#[xtce(length, outer)] u8),
}

fn main() {}
