//! Elements that inherit from each other: a type and its `baseType`s, or their encodings.

use super::Item;
use crate::source::{Attribute, Element};

/// An element and then its bases. Each thing comes from the first that has it. It is never empty.
#[derive(Clone)]
pub(super) struct Lineage<'x>(pub(super) Vec<Item<'x>>);

impl<'x> Lineage<'x> {
    /// The element itself.
    pub(super) fn own(&self) -> Item<'x> {
        self.0[0]
    }

    pub(super) fn with_child(&self, names: &[&str]) -> Option<Item<'x>> {
        self.0.iter().copied().find(|item| names.iter().any(|name| item.child(name).is_some()))
    }

    pub(super) fn child(&self, names: &[&str]) -> Option<Item<'x>> {
        self.0.iter().find_map(|item| names.iter().find_map(|name| item.child(name)))
    }

    pub(super) fn attribute(&self, name: &str) -> Option<&'x Attribute> {
        self.0.iter().find_map(|item| item.element.attribute(name))
    }

    /// The element to read an attribute from: the first that has it, or else the element itself.
    pub(super) fn stating(&self, attribute: &str) -> &'x Element {
        let stating = self.0.iter().find(|item| item.element.attribute(attribute).is_some());
        stating.map_or(self.own().element, |item| item.element)
    }

    /// The part that `find` gives of each, if any has one. A part of another kind ends them, since
    /// the size of an integer says nothing about a float.
    pub(super) fn parts(&self, find: impl Fn(Item<'x>) -> Option<Item<'x>>) -> Option<Self> {
        let mut parts = self.0.iter().copied().filter_map(find).peekable();
        let kind = &parts.peek()?.element.name;
        Some(Self(parts.take_while(|part| part.element.name == *kind).collect()))
    }
}
