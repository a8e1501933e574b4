xtce_derive::include_database!("unknown_format.xml");

fn main() {}
