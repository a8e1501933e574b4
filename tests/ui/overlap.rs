xtce_derive::include_database!("overlap.xml", deny_warnings);

fn main() {}
