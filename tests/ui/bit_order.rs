xtce_derive::include_database!("bit_order.xml", deny_warnings);

fn main() {}
