xtce_derive::include_database!("dialect.xml", deny_warnings);

fn main() {}
