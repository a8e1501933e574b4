//! Layouts in diagrams and plain words, for rustdoc and the command.

pub(crate) mod diagram;
pub(crate) mod outline;
mod wording;

use crate::diagnostic::is_invisible;

pub(crate) fn one_line(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || is_invisible(c)).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(" ")
}
