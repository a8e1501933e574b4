//! One exchange with the spacecraft.

mod known;

#[test]
fn commands_are_obeyed_or_rejected_and_housekeeping_shows_it() {
    assert_eq!(known::exchange(), Ok(()));
}
