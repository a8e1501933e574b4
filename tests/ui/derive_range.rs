#[derive(xtce_derive::Unpack)]
struct Packet {
    first: u8,
    #[xtce(check = CRC8, over = frist..)]
    misspelt: u8,
    #[xtce(length, over = last..first)]
    backwards: u8,
    #[xtce(check_with = sum, over = first..=last)]
    inside: u8,
    #[xtce(check = CRC8, over = first..=last)]
    early: u8,
    #[xtce(check = CRC8)]
    last: u8,
}

fn main() {}
