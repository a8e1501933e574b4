xtce_derive::include_database!("slip.xml", deny_warnings);

fn main() {}
