xtce_derive::include_database!("dangling_seds.xml");

fn main() {}
