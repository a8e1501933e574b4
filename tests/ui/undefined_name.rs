xtce_derive::include_database!("undefined_name.xml");

fn main() {}
