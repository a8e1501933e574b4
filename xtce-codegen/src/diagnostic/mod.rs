//! Faults, collected by every stage and reported together.

mod code;
mod leave_out;
mod report;
mod sources;

use std::collections::HashSet;

use crate::limits;

pub(crate) use code::Code;
pub(crate) use report::printable;
pub use report::{Diagnostic, Error, Location, Severity};
pub(crate) use sources::{Sources, Span, is_invisible};

/// The help for each reading in which Yamcs differs.
pub(crate) const USE_YAMCS_DIALECT: &str = "to match Yamcs, use `dialect(Dialect::Yamcs)`";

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
    /// The interface or the component that was being worked on.
    pub(crate) component: Option<String>,
}

impl Fault {
    pub(crate) fn error(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            code,
            message: message.into(),
            span,
            help: Vec::new(),
            container: None,
            component: None,
        }
    }

    /// The item without which this fault would go away.
    pub(crate) fn blamed(&self) -> Option<&str> {
        self.container.as_deref().or(self.component.as_deref())
    }

    fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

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
    // Comparing takes time in the square of the length.
    if wrong.len() >= 200 {
        return None;
    }
    let allowed = (wrong.len() / 3).clamp(1, 3);
    let lower = wrong.to_lowercase();
    candidates
        .into_iter()
        .filter(|candidate| *candidate != wrong && candidate.len().abs_diff(wrong.len()) <= allowed)
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= allowed)
        .min_by_key(|&(distance, candidate)| (distance, strsim::osa_distance(wrong, candidate), candidate))
        .map(|(_, candidate)| candidate)
}

/// The error of a function that has already told [`Faults`] what is wrong.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Reported;

/// What makes two faults the same: the code, the span, the message and perhaps the container.
type Key = (Code, Span, String, Option<String>);

#[derive(Default)]
pub(crate) struct Faults {
    list: Vec<Fault>,
    seen: HashSet<Key>,
    /// Takes the help for a fault that was already reported.
    repeat: Option<Fault>,
    /// The qualified name of the container being worked on, for the hint to exclude it.
    pub(crate) container: Option<String>,
    /// Set while looking at what no selected container uses.
    pub(crate) quiet: bool,
    /// An error that several containers share is reported for each of them.
    pub(crate) blames_each_container: bool,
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
        let fault =
            Fault { severity, container: self.container.clone(), ..Fault::error(code, span, message) };
        if !self.seen.insert(self.key(&fault)) {
            return self.repeat.insert(fault);
        }
        self.list.push(fault);
        let last = self.list.len() - 1;
        &mut self.list[last]
    }

    fn key(&self, fault: &Fault) -> Key {
        let container =
            if self.blames_each_container && fault.is_error() { fault.container.clone() } else { None };
        (fault.code, fault.span, fault.message.clone(), container)
    }

    /// Puts each error after the first `known` down to an interface or a component, with the hint to exclude it.
    #[cfg(feature = "components")]
    pub(crate) fn blame_since(&mut self, known: usize, kind: &str, name: &str) {
        for error in self.list.iter_mut().filter(|fault| fault.is_error()).skip(known) {
            error.component = Some(name.to_owned());
            if !self.blames_each_container {
                error.help(format!("to build the rest without this {kind}, use `exclude({name:?})`"));
            }
        }
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.error_count() > 0
    }

    pub(crate) fn error_count(&self) -> usize {
        self.list.iter().filter(|fault| fault.is_error()).count()
    }

    pub(crate) fn extend(&mut self, other: &Self, keep: impl Fn(&Fault) -> bool) {
        self.list.extend(other.list.iter().filter(|fault| keep(fault)).cloned());
    }

    #[cfg(feature = "macros")]
    pub(crate) fn any(&self, is_wanted: impl Fn(&Fault) -> bool) -> bool {
        self.list.iter().any(is_wanted)
    }

    /// What the errors and warnings so far point at.
    pub(crate) fn spans_above_notes(&self) -> impl Iterator<Item = Span> {
        self.list.iter().filter(|fault| fault.severity > Severity::Note).map(|fault| fault.span)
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
        for fault in self.list.iter_mut().filter(|fault| fault.is_error()) {
            if let Some(container) = &fault.container {
                fault
                    .help
                    .push(format!("to build the rest without this container, use `exclude({container:?})`"));
            }
        }
        self.list
    }
}

pub(crate) fn too_deep<T>(span: Span, faults: &mut Faults) -> Option<T> {
    let types = limits::TYPE_DEPTH;
    let bases = limits::INHERITANCE_DEPTH;
    let message = format!("types may be nested {types} deep and derived {bases} deep, and this is more");
    faults.fail(Code::Limit, span, message)
}

/// Like collecting into an `Option`, but goes on after a failure so that every fault is reported.
pub(crate) fn all_of<T>(results: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    results.collect::<Vec<_>>().into_iter().collect()
}
