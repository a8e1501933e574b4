//! Accounts for every element and attribute: each is read, is harmless where it stands, or gets a warning.

mod harmless;
mod places;
mod repair;
mod vocabulary;
mod warnings;

use crate::diagnostic::Faults;
use crate::options::Options;
use crate::source::{Element, Flag};
use harmless::{Harmless, Part};
use warnings::Warnings;

pub(crate) use repair::{repair, warn_of_failed_repair};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Xtce,
    Seds,
}

/// What is reported of the things that nothing read. Each level includes those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Scrutiny {
    /// Only what would be generated if it stood in its proper place.
    Placement,
    /// Also the names that the standard does not have.
    Spelling,
    Full,
}

/// Warns of what lowering has left unread, in and around the definitions that it used.
pub(crate) fn account_for(roots: &[&Element], format: Format, options: &Options, faults: &mut Faults) {
    // Lowering stops short at a fault, and checks only parts of what is unused. Much is then rightly unread.
    let most = if faults.has_errors() || faults.quiet { Scrutiny::Spelling } else { Scrutiny::Full };
    let mut account = Account {
        format,
        most,
        harmless: Harmless::new(format, options),
        warnings: Warnings::new(format, faults),
    };
    for root in roots {
        account.surroundings(root);
    }
    account.warnings.sum_up();
}

struct Account<'a> {
    format: Format,
    /// The scrutiny of a definition that is used.
    most: Scrutiny,
    harmless: Harmless,
    warnings: Warnings<'a>,
}

impl Account<'_> {
    /// Goes through a system, a set or the like. True if it holds a definition that is used.
    fn surroundings(&mut self, element: &Element) -> bool {
        let kinds = places::definitions_in(self.format, &element.name);
        let mut holds_used = false;
        for child in &element.children {
            if child.mark.has(Flag::Used) || matches_any(kinds, &child.name) {
                holds_used |= child.mark.has(Flag::Used);
                self.definition(element, child);
            } else if !kinds.is_empty() {
                // The index has looked at it, but nothing would ever ask for it in this set.
                self.unread_child(element, child, self.most);
            } else if child.mark.has(Flag::Read) && places::is_around_definitions(self.format, &child.name) {
                self.warn_if_moved(element, child);
                holds_used |= self.surroundings(child);
            } else {
                self.child(element, child, self.most);
            }
        }
        if holds_used {
            self.attributes(element, self.most);
        }
        holds_used
    }

    fn definition(&mut self, set: &Element, definition: &Element) {
        if definition.mark.has(Flag::LeftOut) {
            return;
        }
        let scrutiny = if definition.mark.has(Flag::Used) {
            self.warn_if_moved(set, definition);
            self.most
        } else if definition.mark.has(Flag::Searched) {
            Scrutiny::Spelling
        } else {
            Scrutiny::Placement
        };
        self.contents(definition, scrutiny);
    }

    fn contents(&mut self, element: &Element, scrutiny: Scrutiny) {
        if scrutiny > Scrutiny::Placement {
            self.attributes(element, scrutiny);
        }
        if scrutiny == Scrutiny::Full {
            self.text(element);
        }
        for child in &element.children {
            // A component has definitions of its own, which may be used even if it is not.
            if places::is_set_in(self.format, &element.name, &child.name) && child.mark.has(Flag::Read) {
                self.surroundings(child);
            } else {
                self.child(element, child, scrutiny);
            }
        }
    }

    fn child(&mut self, parent: &Element, child: &Element, scrutiny: Scrutiny) {
        if child.mark.has(Flag::LeftOut) {
            return;
        }
        if child.mark.has(Flag::Read) {
            let scrutiny = if child.mark.has(Flag::Used) { self.most } else { scrutiny };
            if scrutiny > Scrutiny::Placement {
                self.warn_if_moved(parent, child);
            }
            self.contents(child, scrutiny);
        } else if !child.mark.has(Flag::Overridable) {
            self.unread_child(parent, child, scrutiny);
        }
    }

    fn unread_child(&mut self, parent: &Element, child: &Element, scrutiny: Scrutiny) {
        if child.mark.has(Flag::Foreign) {
            return;
        }
        if self.harmless.covers(parent, Part::Child(child)) {
            let is_listed = self.harmless.lists_parts_of(&child.name);
            return self.contents(child, if is_listed { scrutiny } else { Scrutiny::Placement });
        }
        let is_reported = if scrutiny > Scrutiny::Placement && !self.warnings.is_standard_element(&child.name)
        {
            !self.harmless.covers_misspelt(parent, &child.name)
        } else {
            scrutiny == Scrutiny::Full || places::is_lost(self.format, &parent.name, &child.name)
        };
        if is_reported {
            self.warnings.unread_child(parent, child);
        } else {
            self.contents(child, Scrutiny::Placement);
        }
    }

    fn attributes(&mut self, element: &Element, scrutiny: Scrutiny) {
        for attribute in &element.attributes {
            let mark = &attribute.mark;
            if mark.has(Flag::Read) {
                if mark.has(Flag::Moved) {
                    self.warnings.moved(element, &attribute.name, attribute.span);
                }
                // The tools of cFS take any case, and its sheets rely on that.
                if self.format == Format::Xtce
                    && let Some(right) = mark.read_as()
                {
                    self.warnings.wrong_case(attribute, &right);
                }
            } else if !(mark.has(Flag::Foreign)
                || mark.has(Flag::Overridable)
                || self.harmless.covers(element, Part::Attribute(attribute)))
                && (scrutiny == Scrutiny::Full || !self.warnings.is_standard_attribute(&attribute.name))
            {
                self.warnings.unread_attribute(element, attribute);
            }
        }
    }

    fn text(&mut self, element: &Element) {
        if could_be_value(element.peek_text())
            && !element.mark.has(Flag::TextRead)
            && !self.harmless.covers(element, Part::Text)
        {
            self.warnings.unread_text(element);
        }
    }

    fn warn_if_moved(&mut self, parent: &Element, child: &Element) {
        if child.mark.has(Flag::Moved) {
            self.warnings.moved(parent, &child.name, child.span);
        }
    }
}

/// A number or a single word could be. Prose and stray punctuation could not.
fn could_be_value(text: &str) -> bool {
    !text.is_empty() && text.contains(char::is_alphanumeric) && !text.contains(char::is_whitespace)
}

/// A pattern is a name, or `*` and the end of one.
fn matches_any(patterns: &[&str], name: &str) -> bool {
    patterns.iter().any(|pattern| match pattern.as_bytes() {
        [b'*', end @ ..] => name.as_bytes().ends_with(end),
        whole => whole == name.as_bytes(),
    })
}

/// Notes that the parts of `base` need not be read where `derived` has its own.
pub(crate) fn override_parts(base: &Element, derived: &Element) {
    for attribute in &base.attributes {
        if derived.peek_attribute(&attribute.name).is_some() {
            attribute.mark.set(Flag::Overridable);
        }
    }
    for child in &base.children {
        if let Some(own) = derived.children.iter().find(|own| places::are_rivals(&own.name, &child.name)) {
            child.mark.set(Flag::Overridable);
            // A list is replaced as a whole.
            if !child.name.ends_with("List") {
                override_parts(child, own);
            }
        }
    }
}
