#[derive(xtce_derive::Pack)]
struct Inner(u16);

#[derive(xtce_derive::Pack)]
struct Packet<'a> {
    #[xtce(byte_order = "little")]
    inner: Inner,
    #[xtce(terminator = 0)]
    name: &'a str,
}

fn main() {}
