xtce_derive::include_database!("unused_argument.xml", deny_warnings);

fn main() {}
