xtce_derive::include_database!("byte_order.xml", deny_warnings);

fn main() {}
