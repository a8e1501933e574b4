xtce_derive::include_database!("bad_check.xml");

fn main() {}
