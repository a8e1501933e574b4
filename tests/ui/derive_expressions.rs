#[derive(xtce_derive::Unpack)]
struct Packet<'a> {
    width: u8,
    #[xtce(count = width, bits = width)]
    samples: xtce_runtime::List<'a, u16>,
    #[xtce(until = |first, second| first == second)]
    pairs: Vec<u16>,
    #[xtce(cond = width > 1, fixed = VERSION)]
    version: Option<u8>,
    #[xtce(bytes = 2, fixed = b"OK")]
    word: (),
}

fn main() {}
