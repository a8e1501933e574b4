//! Faults, collected by every stage and reported together.

mod code;
mod report;

use std::collections::HashSet;

use crate::source::Span;
pub(crate) use code::Code;
pub(crate) use report::printable;
pub use report::{Diagnostic, Error, Severity};

/// A fault whose place is still a span.
#[derive(Debug, Clone)]
pub(crate) struct Fault {
    pub(crate) severity: Severity,
    pub(crate) code: Code,
    pub(crate) message: String,
    pub(crate) span: Span,
    pub(crate) help: Vec<String>,
}

impl Fault {
    pub(crate) fn help(&mut self, help: impl Into<String>) -> &mut Self {
        self.help.push(help.into());
        self
    }

    /// Suggests the candidate that `wrong` is most likely a slip for, if any is near.
    pub(crate) fn suggest<'c>(
        &mut self,
        wrong: &str,
        candidates: impl IntoIterator<Item = &'c str>,
    ) -> &mut Self {
        if let Some(right) = nearest(wrong, candidates) {
            self.help.insert(0, format!("did you mean `{right}`?"));
        }
        self
    }
}

pub(crate) fn nearest<'c>(wrong: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    let allowed = (wrong.len() / 3).clamp(1, 3);
    let lower = wrong.to_lowercase();
    candidates
        .into_iter()
        .filter(|candidate| {
            *candidate != wrong && wrong.len() < 200 && candidate.len().abs_diff(wrong.len()) <= allowed
        })
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

#[derive(Default)]
pub(crate) struct Faults {
    list: Vec<Fault>,
    seen: HashSet<(Code, Span, String)>,
    /// Takes the help for a fault that was already reported.
    repeat: Option<Fault>,
    /// The qualified name of the container being worked on, for the hint to exclude it.
    pub(crate) container: Option<String>,
    /// Set while looking at what no selected container uses.
    pub(crate) quiet: bool,
}

impl Faults {
    pub(crate) fn error(&mut self, code: Code, span: Span, message: impl Into<String>) -> &mut Fault {
        self.add(Severity::Error, code, span, message.into())
    }

    pub(crate) fn warning(&mut self, code: Code, span: Span, message: impl Into<String>) -> &mut Fault {
        self.add(Severity::Warning, code, span, message.into())
    }

    pub(crate) fn note(&mut self, code: Code, span: Span, message: impl Into<String>) -> &mut Fault {
        self.add(Severity::Note, code, span, message.into())
    }

    /// Reports an error, for a function that then gives up.
    pub(crate) fn fail<T>(&mut self, code: Code, span: Span, message: impl Into<String>) -> Option<T> {
        self.error(code, span, message);
        None
    }

    fn add(&mut self, severity: Severity, code: Code, span: Span, message: String) -> &mut Fault {
        let severity = if self.quiet { Severity::Note } else { severity };
        let is_new = self.seen.insert((code, span, message.clone()));
        let mut fault = Fault { severity, code, message, span, help: Vec::new() };
        if !is_new {
            return self.repeat.insert(fault);
        }
        if let (Severity::Error, Some(container)) = (severity, &self.container) {
            fault.help(format!("{EXCLUDE_HINT} `exclude({container:?})`"));
        }
        self.list.push(fault);
        let last = self.list.len() - 1;
        &mut self.list[last]
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.list.iter().any(|fault| fault.severity == Severity::Error)
    }

    /// Whether searching a large database for a suggestion is still worth its time.
    pub(crate) fn are_few(&self) -> bool {
        self.list.len() < 100
    }

    pub(crate) fn into_vec(mut self) -> Vec<Fault> {
        for fault in &mut self.list {
            fault.help.sort_by_key(|help| help.starts_with(EXCLUDE_HINT));
        }
        self.list
    }
}

const EXCLUDE_HINT: &str = "to build the rest without this container, use";
