xtce_derive::include_database!("bad_calibrator.xml");

fn main() {}
