xtce_derive::include_database!("bad_literal_does_not_fit.xml");

fn main() {}
