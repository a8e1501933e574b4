xtce_derive::include_database!("later_field_seds.xml");

fn main() {}
