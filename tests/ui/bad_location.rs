xtce_derive::include_database!("bad_location.xml");

fn main() {}
