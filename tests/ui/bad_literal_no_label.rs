xtce_derive::include_database!("bad_literal_no_label.xml");

fn main() {}
