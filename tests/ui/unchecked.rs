xtce_derive::include_database!("unchecked.xml", deny_warnings);

fn main() {}
