xtce_derive::include_database!("placeholder.xml", deny_warnings);

fn main() {}
