#[derive(xtce_derive::Unpack)]
enum Request {
    Read(u8),
    Write(u8, u8),
}

fn main() {}
