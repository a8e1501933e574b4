xtce_derive::include_database!("bad_size_seds.xml");

fn main() {}
