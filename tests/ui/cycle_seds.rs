xtce_derive::include_database!("cycle_seds.xml");

fn main() {}
