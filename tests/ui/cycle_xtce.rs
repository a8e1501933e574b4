xtce_derive::include_database!("cycle_xtce.xml");

fn main() {}
