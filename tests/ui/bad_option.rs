xtce_derive::include_database!("bad_option.xml", packet_length("IDD", 7));

fn main() {}
