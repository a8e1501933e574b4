xtce_derive::include_database!("left_out.xml", deny_warnings);

fn main() {}
