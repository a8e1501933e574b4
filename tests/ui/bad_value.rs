xtce_derive::include_database!("bad_value.xml");

fn main() {}
