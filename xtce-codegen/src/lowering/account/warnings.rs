//! The wording of the warnings about what nothing read.

use std::collections::{BTreeMap, HashSet};

use super::Format;
use crate::diagnostic::{Code, Fault, Faults, Span};
use crate::source::{Attribute, Element, Flag};

/// An exporter repeats its habits in every definition. Past this many, one warning counts the rest.
const MOST_ALIKE: usize = 20;
/// Searching the vocabulary takes time, and nobody reads this far.
const MOST_SUGGESTIONS: usize = 200;

/// Limits on values, which `validate` would be expected to test.
const LIMITS: [&str; 4] = ["restrictionPattern", "SizeRangeInCharacters", "ValidRange", "ValidRangeSet"];

pub(super) struct Warnings<'w> {
    faults: &'w mut Faults,
    /// What earlier faults point at, which needs no second one.
    reported: HashSet<Span>,
    elements: HashSet<&'static str>,
    attributes: HashSet<&'static str>,
    /// By message.
    alike: BTreeMap<String, Alike>,
}

struct Alike {
    code: Code,
    count: usize,
    /// Of the first that got no warning of its own.
    span: Span,
}

impl<'w> Warnings<'w> {
    pub(super) fn new(format: Format, faults: &'w mut Faults) -> Self {
        Self {
            reported: faults.spans_above_notes().collect(),
            faults,
            elements: format.element_names().collect(),
            attributes: format.attribute_names().collect(),
            alike: BTreeMap::new(),
        }
    }

    pub(super) fn is_standard_element(&self, name: &str) -> bool {
        self.elements.contains(name)
    }

    pub(super) fn is_standard_attribute(&self, name: &str) -> bool {
        self.attributes.contains(name)
    }

    pub(super) fn wrong_case(&mut self, attribute: &Attribute, right: &str) {
        self.warn(Code::Slip, attribute.span, format!("`{}` is read as `{right}`", attribute.name));
    }

    pub(super) fn moved(&mut self, parent: &Element, name: &str, span: Span) {
        let message = format!("`{name}` is out of place, and is read as part of the `{}`", parent.name);
        self.warn(Code::Slip, span, message);
    }

    pub(super) fn unread_text(&mut self, element: &Element) {
        self.warn(Code::Slip, element.span, format!("the text in this `{}` is ignored", element.name));
    }

    pub(super) fn unread_attribute(&mut self, element: &Element, attribute: &Attribute) {
        let name = attribute.name.as_str();
        let holder = &element.name;
        let span = attribute.span;
        if self.reported.contains(&span) {
            return;
        }
        if LIMITS.contains(&name) {
            self.unchecked(element, name, span);
        } else if self.is_standard_attribute(name) {
            let message = format!("`{name}` has no effect on this `{holder}`; it is ignored");
            if let Some(fault) = self.warn(Code::Slip, span, message)
                && name == "sizeInBits"
                && holder.ends_with("Type")
            {
                fault.help("the size in a packet is the `sizeInBits` of the type's data encoding");
            }
        } else {
            let candidates = self.candidates(&self.attributes);
            let message = format!("`{holder}` has no attribute `{name}`; it is ignored");
            if let Some(fault) = self.warn(Code::Slip, span, message) {
                let is_absent = |candidate: &&str| element.peek_attribute(candidate).is_none();
                fault.suggest(name, candidates.into_iter().filter(is_absent));
            }
        }
    }

    pub(super) fn unread_child(&mut self, parent: &Element, child: &Element) {
        let name = child.name.as_str();
        let holder = &parent.name;
        let span = child.span;
        if self.reported.contains(&span) {
            return;
        }
        if !self.is_standard_element(name) {
            let candidates = self.candidates(&self.elements);
            let message = format!("`{name}` is not known in `{holder}`; it is ignored");
            if let Some(fault) = self.warn(Code::Slip, span, message) {
                fault.suggest(name, candidates);
            }
        } else if has_read_twin(parent, child) {
            self.warn(
                Code::Slip,
                span,
                format!("`{holder}` has more than one `{name}`; this one is ignored"),
            );
        } else if LIMITS.contains(&name) {
            self.unchecked(parent, name, span);
        } else {
            self.warn(Code::Slip, span, format!("`{name}` has no effect in this `{holder}`; it is ignored"));
        }
    }

    fn unchecked(&mut self, holder: &Element, name: &str, span: Span) {
        let message = format!("the `{name}` of this `{}` is not checked; it is ignored", holder.name);
        if let Some(fault) = self.warn(Code::Unchecked, span, message) {
            fault.help("`validate` and `pack` accept values that break it");
        }
    }

    /// The names to suggest from.
    fn candidates(&self, names: &HashSet<&'static str>) -> Vec<&'static str> {
        if self.alike.len() < MOST_SUGGESTIONS { names.iter().copied().collect() } else { Vec::new() }
    }

    /// `None` if there have been enough of its like.
    fn warn(&mut self, code: Code, span: Span, message: String) -> Option<&mut Fault> {
        let alike = self.alike.entry(message.clone()).or_insert(Alike { code, count: 0, span });
        alike.count += 1;
        if alike.count <= MOST_ALIKE + 1 {
            alike.span = span;
        }
        (alike.count <= MOST_ALIKE).then(|| self.faults.warning(code, span, message))
    }

    pub(super) fn sum_up(self) {
        for (message, Alike { code, count, span }) in self.alike {
            if count > MOST_ALIKE {
                let fault = self.faults.warning(code, span, message);
                if count > MOST_ALIKE + 1 {
                    fault.help(format!("the same holds in {} more places", count - MOST_ALIKE - 1));
                }
            }
        }
    }
}

/// Whether another child of the same name was read instead. Only the ends are tried, since a set may be long.
fn has_read_twin(parent: &Element, child: &Element) -> bool {
    const NEAR: usize = 16;
    let ends = parent.children.iter().take(NEAR).chain(parent.children.iter().rev().take(NEAR));
    !child.mark.has(Flag::Read)
        && ends.filter(|twin| twin.name == child.name).any(|twin| twin.mark.has(Flag::Read))
}
