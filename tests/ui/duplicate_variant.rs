#[derive(xtce_derive::Unpack)]
#[xtce(bits = 2)]
enum Speed {
    #[xtce(value = 1)]
    Slow,
    #[xtce(value = 1)]
    Fast,
    Warp = 4,
}

fn main() {}
