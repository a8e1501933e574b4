xtce_derive::include_database!("uncalibrated.xml", deny_warnings);

fn main() {}
