//! `${NAME}` in the names of declarations, which must be replaced before anything is looked up by name.

use super::definitions::Definitions;
use super::{ROOTS, declarations};
use crate::diagnostic::{Code, Faults, Sources};
use crate::options::Options;
use crate::source::Element;

/// The elements whose children are declarations, or hold them.
const HOLDERS: [&str; 4] = ["DataTypeSet", "DeclaredInterfaceSet", "ComponentSet", "Component"];

/// Copies of the roots with those names replaced, or `None` if there is nothing to replace.
pub(super) fn substituted(
    roots: &[&Element],
    options: &Options,
    sources: &Sources,
    faults: &mut Faults,
) -> Option<Vec<Element>> {
    if !roots.iter().any(|root| has_placeholder(root)) {
        return None;
    }
    // The real pass meets the same faults, and reports them.
    let mut unreported = Faults::default();
    let mut definitions = Definitions::new(&options.definitions, sources);
    for package in declarations::packages(roots, &mut definitions, &mut unreported) {
        definitions.add_defines(package.name, package.element, &mut unreported);
    }
    let mut copies: Vec<_> = roots.iter().map(|&root| root.clone()).collect();
    for root in &mut copies {
        substitute(root, "", &mut definitions, faults);
    }
    Some(copies)
}

fn holds_declarations(element: &Element) -> bool {
    ROOTS.contains(&element.name.as_str()) || HOLDERS.contains(&element.name.as_str())
}

fn has_placeholder(element: &Element) -> bool {
    element.attributes.iter().any(|attribute| attribute.name == "name" && attribute.value.contains("${"))
        || (holds_declarations(element) && element.children.iter().any(has_placeholder))
}

fn substitute(element: &mut Element, package: &str, definitions: &mut Definitions<'_>, faults: &mut Faults) {
    let is_holder = holds_declarations(element);
    let mut package = package.to_owned();
    if let Some(name) = element.attributes.iter_mut().find(|attribute| attribute.name == "name") {
        if element.name == "Package" {
            package = name.text().to_owned();
        }
        match definitions.expand(&package, name, &mut Faults::default()) {
            Some(value) => name.value = value,
            None => {
                let message =
                    format!("the name `{}` is kept as it is: its `${{…}}` has no value", name.text());
                faults.warning(Code::UndefinedName, name.span, message);
            }
        }
    }
    if is_holder {
        for child in &mut element.children {
            substitute(child, &package, definitions, faults);
        }
    }
}
