//! Attributes and children that must be there.

use super::{Attribute, Element};
use crate::diagnostic::{Code, Faults, nearest};

/// `None` from either means that a fault has been reported.
impl Faults {
    pub(crate) fn required<'e>(&mut self, element: &'e Element, name: &str) -> Option<&'e Attribute> {
        let found = element.attribute(name);
        if found.is_none() {
            let fault = self.error(
                Code::Missing,
                element.span,
                format!("`{}` has no `{name}` attribute", element.name),
            );
            if let Some(slip) =
                nearest(name, element.attributes.iter().map(|attribute| attribute.name.as_str()))
            {
                fault.help(format!("is `{slip}` meant to be `{name}`?"));
            }
        }
        found
    }

    pub(crate) fn required_child<'e>(&mut self, element: &'e Element, name: &str) -> Option<&'e Element> {
        let missing = || format!("`{}` has no `{name}` element", element.name);
        element.child(name).or_else(|| self.fail(Code::Missing, element.span, missing()))
    }
}
