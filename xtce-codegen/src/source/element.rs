//! The tree of XML elements that the front ends read. It records what they look up.

use std::rc::Rc;

use super::mark::{Flag, Mark, Marks};
use crate::diagnostic::Span;

/// An XML element, by its local name. Namespaces are ignored, as real databases require.
///
/// Whatever a method finds counts as read, and so does the element that it was called on. To look without
/// reading, use the fields or the `peek` methods.
#[derive(Debug, Clone)]
pub(crate) struct Element {
    pub(crate) name: String,
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) children: Vec<Element>,
    text: Box<str>,
    /// Of the opening `<name`.
    pub(crate) span: Span,
    pub(crate) mark: Mark,
}

#[derive(Debug, Clone)]
pub(crate) struct Attribute {
    pub(crate) name: String,
    pub(crate) value: String,
    pub(crate) span: Span,
    pub(crate) mark: Mark,
}

impl Attribute {
    /// One that is in no file.
    pub(crate) fn new(name: &str, value: &str, span: Span) -> Self {
        Self { name: name.to_owned(), value: value.to_owned(), span, mark: Mark::detached() }
    }

    pub(crate) fn text(&self) -> &str {
        self.value.trim()
    }
}

impl Element {
    /// An empty one that is in no file.
    pub(crate) fn new(name: &str, span: Span) -> Self {
        Self::with_mark(name, span, Mark::detached())
    }

    /// An empty one that the file should have had at this one's place.
    pub(crate) fn new_beside(&self, name: &str) -> Self {
        Self::with_mark(name, self.span, self.mark.sibling())
    }

    fn with_mark(name: &str, span: Span, mark: Mark) -> Self {
        let name = name.to_owned();
        Self { name, attributes: Vec::new(), children: Vec::new(), text: Box::default(), span, mark }
    }

    pub(super) fn from_xml(node: roxmltree::Node<'_, '_>, file: &XmlFile<'_>) -> Self {
        let start = node.range().start;
        let opening = &node.document().input_text()[start..];
        let tag_len = opening.find([' ', '\t', '\r', '\n', '>', '/']).unwrap_or(0);
        let span = Span::new(file.number, start..start + tag_len);
        let tag = node.tag_name();
        let mut element = Self::with_mark(tag.name(), span, file.mark(tag.namespace()));
        for attribute in node.attributes() {
            element.attributes.push(Attribute {
                name: attribute.name().to_owned(),
                value: attribute.value().to_owned(),
                span: Span::new(file.number, attribute.range()),
                mark: file.mark(attribute.namespace()),
            });
        }
        let mut own_text = String::new();
        for child in node.children() {
            if child.is_element() {
                element.children.push(Self::from_xml(child, file));
            } else if child.is_text()
                && let Some(text) = child.text()
                && !text.trim_ascii().is_empty()
            {
                own_text += text;
            }
        }
        if !own_text.is_empty() {
            element.set_text(own_text.trim());
        }
        element.attributes.shrink_to_fit();
        element.children.shrink_to_fit();
        element
    }

    /// The attribute of this name, in any case.
    pub(crate) fn attribute(&self, name: &str) -> Option<&Attribute> {
        self.mark.set(Flag::Read);
        let found = self.peek_attribute(name)?;
        found.mark.set(Flag::Read);
        if found.name != name {
            found.mark.set_read_as(name);
        }
        Some(found)
    }

    pub(crate) fn peek_attribute(&self, name: &str) -> Option<&Attribute> {
        let exact = self.attributes.iter().find(|attribute| attribute.name == name);
        exact.or_else(|| self.attributes.iter().find(|attribute| attribute.name.eq_ignore_ascii_case(name)))
    }

    pub(crate) fn value(&self, attribute: &str) -> Option<&str> {
        self.attribute(attribute).map(Attribute::text)
    }

    /// The first child of this name. A second stays unread.
    pub(crate) fn child(&self, name: &str) -> Option<&Self> {
        self.mark.set(Flag::Read);
        self.peek_child(name).inspect(|child| child.mark.set(Flag::Read))
    }

    pub(crate) fn peek_child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }

    pub(crate) fn all<'e>(&'e self, name: &'e str) -> impl Iterator<Item = &'e Self> {
        self.mark.set(Flag::Read);
        self.children
            .iter()
            .filter(move |child| child.name == name)
            .inspect(|child| child.mark.set(Flag::Read))
    }

    /// The children of every child called `list`: lists and sets may be repeated. Only the lists count as read.
    pub(crate) fn items<'e>(&'e self, list: &'e str) -> impl Iterator<Item = &'e Self> {
        self.all(list).flat_map(|list| &list.children)
    }

    /// Its own text, trimmed.
    pub(crate) fn text(&self) -> &str {
        self.mark.set(Flag::Read);
        self.mark.set(Flag::TextRead);
        &self.text
    }

    pub(crate) fn peek_text(&self) -> &str {
        &self.text
    }

    pub(crate) fn set_text(&mut self, text: &str) {
        self.text = text.into();
    }

    /// The element's own text, as if it were an attribute.
    pub(crate) fn content(&self) -> Attribute {
        let value = self.text().to_owned();
        Attribute { name: self.name.clone(), value, span: self.span, mark: self.mark.clone() }
    }

    /// The short and the long description, which both formats write alike. Neither counts as read.
    pub(crate) fn description(&self) -> String {
        let text = |name: &str| self.peek_child(name).map(Self::peek_text);
        let short = self.peek_attribute("shortDescription").map(Attribute::text);
        let short = short.or_else(|| text("ShortDescription"));
        let long = text("LongDescription").filter(|long| Some(*long) != short);
        let parts: Vec<_> = [short, long].into_iter().flatten().filter(|part| !part.is_empty()).collect();
        parts.join("\n\n")
    }
}

/// The file that elements are being made from.
pub(super) struct XmlFile<'f> {
    pub(super) number: u32,
    pub(super) marks: &'f Rc<Marks>,
    /// That of its root element.
    pub(super) namespace: Option<&'f str>,
}

/// What the namespaces of XTCE, SEDS and XInclude contain, in all their versions.
const OWN_NAMESPACES: [&str; 3] = ["omg.org/", "ccsds.org/", "/XInclude"];

impl XmlFile<'_> {
    fn mark(&self, namespace: Option<&str>) -> Mark {
        let mark = self.marks.add();
        if namespace != self.namespace
            && namespace
                .is_some_and(|uri| !uri.is_empty() && !OWN_NAMESPACES.iter().any(|own| uri.contains(own)))
        {
            mark.set(Flag::Foreign);
        }
        mark
    }
}
