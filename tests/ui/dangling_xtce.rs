xtce_derive::include_database!("dangling_xtce.xml");

fn main() {}
