xtce_derive::include_database!("missing.xml");

fn main() {}
