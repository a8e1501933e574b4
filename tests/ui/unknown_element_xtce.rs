xtce_derive::include_database!("unknown_element_xtce.xml");

fn main() {}
