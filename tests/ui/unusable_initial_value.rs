xtce_derive::include_database!("unusable_initial_value.xml", deny_warnings);

fn main() {}
