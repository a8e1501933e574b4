xtce_derive::include_database!("bad_size_xtce.xml");

fn main() {}
