#[derive(xtce_derive::Unpack)]
#[xtce(database = "../db/derive/nested.xml", container = "Burst")]
struct Burst {
    samples: Vec<i16>,
}

fn main() {}
