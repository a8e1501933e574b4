xtce_derive::include_database!("bad_include.xml");

fn main() {}
