xtce_derive::include_database!("file_encoding.xml");

fn main() {}
