//! Keeps the faults of one optional item from failing the whole build.
//!
//! There are two ways. `leave_out_since` takes back what was reported since a mark, and warns once.
//! `leave_out_if_faulty` takes faults that were collected apart, and warns for each error.

use super::{Code, Fault, Faults, Span};

impl Faults {
    /// Where the faults of the next item start.
    pub(crate) fn mark(&self) -> usize {
        self.list.len()
    }

    pub(crate) fn has_errors_since(&self, mark: usize) -> bool {
        self.list[mark..].iter().any(Fault::is_error)
    }

    /// Takes back the errors since `mark`, and returns them.
    pub(crate) fn take_errors_since(&mut self, mark: usize) -> Vec<Fault> {
        let (errors, others): (Vec<_>, Vec<_>) = self.list.drain(mark..).partition(Fault::is_error);
        self.list.extend(others);
        for error in &errors {
            self.seen.remove(&self.key(error));
        }
        errors
    }

    /// Takes back the errors since `mark`. If there is no item, the first becomes the warning that says why.
    pub(crate) fn leave_out_since<T>(
        &mut self,
        mark: usize,
        item: Option<T>,
        span: Span,
        what: &str,
    ) -> Option<T> {
        let errors = self.take_errors_since(mark);
        if item.is_some() {
            return item;
        }
        match errors.into_iter().next() {
            Some(first) => self.warn_left_out(first.span, what, &first.message).help = first.help,
            None => {
                self.warn_left_out(span, what, "a type that it needs has a fault");
            }
        }
        None
    }

    /// `result`, unless making it met with `inner` errors. Those become warnings that `what` is left out.
    pub(crate) fn leave_out_if_faulty<T>(
        &mut self,
        inner: Self,
        result: Option<T>,
        what: &str,
        span: Span,
    ) -> Option<T> {
        let has_errors = inner.has_errors();
        for fault in inner.list {
            let added = if fault.is_error() {
                self.warn_left_out(fault.span, what, &fault.message)
            } else {
                self.add(fault.severity, fault.code, fault.span, fault.message)
            };
            added.help = fault.help;
        }
        if has_errors {
            return None;
        }
        if result.is_none() {
            self.warn_left_out(span, what, "it needs something whose fault is reported elsewhere");
        }
        result
    }

    fn warn_left_out(&mut self, span: Span, what: &str, why: &str) -> &mut Fault {
        self.warning(Code::LeftOut, span, format!("{what} is left out: {why}"))
    }
}
