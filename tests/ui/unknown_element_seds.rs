xtce_derive::include_database!("unknown_element_seds.xml");

fn main() {}
