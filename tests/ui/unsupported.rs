xtce_derive::include_database!("unsupported.xml");

fn main() {}
