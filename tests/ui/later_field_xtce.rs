xtce_derive::include_database!("later_field_xtce.xml");

fn main() {}
