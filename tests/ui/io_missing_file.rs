xtce_derive::include_database!("io_missing_file.xml");

fn main() {}
