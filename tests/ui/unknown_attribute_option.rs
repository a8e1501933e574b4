xtce_derive::include_database!("../db/derive/probe.xml", reflexion);

fn main() {}
