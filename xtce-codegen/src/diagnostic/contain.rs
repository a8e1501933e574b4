//! Keeps the faults of one optional item from failing the whole build.

use super::{Code, Faults, Severity, Span};

impl Faults {
    /// Where the faults of the next item start.
    pub(crate) fn mark(&self) -> usize {
        self.list.len()
    }

    pub(crate) fn has_errors_since(&self, mark: usize) -> bool {
        self.list[mark..].iter().any(|fault| fault.severity == Severity::Error)
    }

    /// Takes back the errors since `mark`. If the item is lost, the first becomes the warning that says why.
    pub(crate) fn contain(&mut self, mark: usize, is_lost: bool, span: Span, what: &str) {
        let (errors, others): (Vec<_>, Vec<_>) =
            self.list.drain(mark..).partition(|fault| fault.severity == Severity::Error);
        self.list.extend(others);
        for error in &errors {
            self.seen.remove(&(error.code, error.span, error.message.clone()));
        }
        match errors.into_iter().next() {
            Some(first) if is_lost => {
                let message = format!("{what} is left out: {}", first.message);
                self.warning(Code::LeftOut, first.span, message).help = first.help;
            }
            None if is_lost => {
                self.warning(
                    Code::LeftOut,
                    span,
                    format!("{what} is left out: a type that it needs has a fault"),
                );
            }
            _ => {}
        }
    }
}
