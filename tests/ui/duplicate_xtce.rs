xtce_derive::include_database!("duplicate_xtce.xml");

fn main() {}
