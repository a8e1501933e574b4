//! Stops the build where the compiler has broken a rule of its own, since wrong code would be worse.
//!
//! A fault in a database never ends here: it is a diagnostic.

use std::fmt::Display;

/// `what` says what was found, such as "`Frame.length` has no raw type".
#[track_caller]
pub(crate) fn broken(what: impl Display) -> ! {
    panic!(
        "internal error in xtce-codegen: {what}. No code was generated. \
         Please report this, with the database and the options that led to it."
    )
}

pub(crate) trait OrBroken<T> {
    /// The value that an earlier stage has made sure of.
    fn or_broken(self, what: impl Display) -> T;
}

impl<T> OrBroken<T> for Option<T> {
    #[track_caller]
    fn or_broken(self, what: impl Display) -> T {
        match self {
            Some(value) => value,
            None => broken(what),
        }
    }
}
