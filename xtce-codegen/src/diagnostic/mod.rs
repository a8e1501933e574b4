//! Faults, collected by every stage and reported together.

mod code;
mod contain;
mod report;
mod sources;

use std::collections::HashSet;

use crate::limits;

pub(crate) use code::Code;
pub(crate) use report::printable;
pub use report::{Diagnostic, Error, Location, Severity};
pub(crate) use sources::{Sources, Span, is_invisible};

/// A [`Diagnostic`] before its span is turned into an excerpt.
#[derive(Debug, Clone)]
pub(crate) struct Fault {
    pub(crate) severity: Severity,
    pub(crate) code: Code,
    pub(crate) message: String,
    pub(crate) span: Span,
    pub(crate) help: Vec<String>,
    /// The container that was being worked on.
    pub(crate) container: Option<String>,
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
        .min_by_key(|&(distance, candidate)| (distance, strsim::osa_distance(wrong, candidate), candidate))
        .map(|(_, candidate)| candidate)
}

/// The error of a function that has already told [`Faults`] what is wrong.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Reported;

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
        let fault =
            Fault { severity, code, message, span, help: Vec::new(), container: self.container.clone() };
        if !is_new {
            return self.repeat.insert(fault);
        }
        self.list.push(fault);
        let last = self.list.len() - 1;
        &mut self.list[last]
    }

    /// Adds help to each error after the first `known`.
    pub(crate) fn help_since(&mut self, known: usize, help: &str) {
        let errors = self.list.iter_mut().filter(|fault| fault.severity == Severity::Error);
        errors.skip(known).for_each(|fault| _ = fault.help(help));
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.error_count() > 0
    }

    pub(crate) fn error_count(&self) -> usize {
        self.list.iter().filter(|fault| fault.severity == Severity::Error).count()
    }

    pub(crate) fn extend(&mut self, other: &Self, keep: impl Fn(&Fault) -> bool) {
        self.list.extend(other.list.iter().filter(|fault| keep(fault)).cloned());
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
        for Fault { severity, code, message, span, help, .. } in inner.list {
            let fault = match severity {
                Severity::Error => {
                    self.warning(Code::LeftOut, span, format!("{what} is left out: {message}"))
                }
                _ => self.add(severity, code, span, message),
            };
            fault.help = help;
        }
        if result.is_none() && !has_errors {
            let message = format!("{what} is left out: it needs something whose fault is reported elsewhere");
            self.warning(Code::LeftOut, span, message);
        }
        result.filter(|_| !has_errors)
    }

    /// Whether searching a large database for a suggestion is still worth its time.
    pub(crate) fn are_few(&self) -> bool {
        self.list.len() < 100
    }

    pub(crate) fn without_hints(self) -> Vec<Fault> {
        self.list
    }

    /// The faults, each error in a container with the hint that it can be left out.
    pub(crate) fn with_hints(mut self) -> Vec<Fault> {
        for fault in self.list.iter_mut().filter(|fault| fault.severity == Severity::Error) {
            let hint =
                |container| format!("to build the rest without this container, use `exclude({container:?})`");
            fault.help.extend(fault.container.as_ref().map(hint));
        }
        self.list
    }
}

pub(crate) fn too_deep<T>(span: Span, faults: &mut Faults) -> Option<T> {
    let (types, bases) = (limits::TYPE_DEPTH, limits::INHERITANCE_DEPTH);
    faults.fail(
        Code::Limit,
        span,
        format!("types may be nested {types} deep and derived {bases} deep, and this is more"),
    )
}

/// Like collecting into an `Option`, but goes on after a failure so that every fault is reported.
pub(crate) fn all_of<T>(results: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    results.collect::<Vec<_>>().into_iter().collect()
}
