xtce_derive::include_database!("malformed_xml.xml");

fn main() {}
