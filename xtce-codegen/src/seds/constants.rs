//! The constants of each package, which are its definitions.

use super::Lowering;
use super::declarations::Package;
use crate::diagnostic::{Code, Span};
use crate::model::{Constant, ConstantValue, Named, Number};
use crate::source::Element;

impl Lowering<'_> {
    /// One that cannot be worked out is passed over, since no selected container needs it.
    pub(super) fn add_constants(&mut self) {
        self.faults.quiet = true;
        let keys: Vec<_> = self.definitions.all.keys().cloned().collect();
        for key in keys {
            let span = self.definitions.all[&key].span();
            let Some(text) = self.definitions.value_of(&key, span, self.faults) else { continue };
            let definition = &self.definitions.all[&key];
            let named = Named::new(&definition.name, &key, span).described(&definition.description);
            let value = if definition.is_text { ConstantValue::Text(text) } else { number_or_text(text) };
            let module = self.module(&definition.package.clone(), span);
            self.model[module].constants.push(Constant { named, value });
        }
        self.faults.quiet = false;
    }

    /// What only the caller defines is a constant of its package, or else probably misspelt.
    pub(super) fn add_callers_constants(&mut self, packages: &[Package<'_>]) {
        let additions: Vec<_> = self.definitions.additions().collect();
        for (key, is_used) in additions {
            if !is_used && !packages.iter().any(|package| mentions(package.element, key)) {
                let message = format!("nothing uses the definition of `{key}`");
                let known = self.definitions.all.keys().map(String::as_str);
                self.faults
                    .warning(Code::BadOption, self.options.span_of("define", key), message)
                    .suggest(key, known);
            } else if let Some((package, name)) = key.rsplit_once('/')
                && let Some(text) = self.definitions.value_of(key, Span::NONE, self.faults)
            {
                let named = Named::new(name, key, Span::NONE);
                let module = self.module(package, Span::NONE);
                self.model[module].constants.push(Constant { named, value: number_or_text(text) });
            }
        }
    }
}

fn number_or_text(text: String) -> ConstantValue {
    Number::parse(&text).map_or(ConstantValue::Text(text), ConstantValue::Number)
}

/// Whether some attribute holds the last part of `key`, in a type that no selected container uses.
fn mentions(element: &Element, key: &str) -> bool {
    let end = format!("{}}}", key.rsplit('/').next().unwrap_or(key));
    element.attributes.iter().any(|attribute| attribute.value.contains(&end))
        || element.peek_text().contains(&end)
        || element.children.iter().any(|child| mentions(child, key))
}
