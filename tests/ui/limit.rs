xtce_derive::include_database!("limit.xml");

fn main() {}
