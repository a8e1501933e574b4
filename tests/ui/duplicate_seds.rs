xtce_derive::include_database!("duplicate_seds.xml");

fn main() {}
