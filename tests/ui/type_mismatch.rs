xtce_derive::include_database!("type_mismatch.xml", components);

fn main() {}
