//! `Default` where a count starts above zero and the elements borrow.

use xtce_tests::{assert_codec, hex};

xtce_derive::include_database!("db/xtce/defaults.xml");

#[test]
fn default_lists_have_their_initial_count_and_values() {
    assert_codec(&def::Names::default(), &hex("02 6100 6100"));
    assert_codec(&def::Square::default(), &hex("02 0000 0000"));
}
