xtce_derive::include_database!("bad_epoch.xml", deny_warnings);

fn main() {}
