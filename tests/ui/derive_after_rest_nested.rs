#[derive(xtce_derive::Unpack)]
struct Name<'a>(#[xtce(terminator = 0)] &'a str);

#[derive(xtce_derive::Unpack)]
struct Frame<'a> {
    #[xtce(rest)]
    payload: &'a [u8],
    name: Name<'a>,
}

#[derive(xtce_derive::Unpack)]
struct Elements<'a>(#[xtce(rest)] [&'a [u8]; 2]);

fn main() {}
