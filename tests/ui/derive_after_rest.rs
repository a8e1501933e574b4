#[derive(xtce_derive::Unpack)]
struct Frame<'a> {
    #[xtce(rest)]
    payload: &'a [u8],
    #[xtce(terminator = 0)]
    note: &'a str,
}

fn main() {}
