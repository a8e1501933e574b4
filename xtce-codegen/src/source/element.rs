//! The tree of XML elements that the front ends read.

use crate::diagnostic::Span;

/// An XML element, by its local name. Namespaces are ignored, as real databases require.
#[derive(Debug, Clone)]
pub(crate) struct Element {
    pub(crate) name: String,
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) children: Vec<Element>,
    /// Its own text, trimmed.
    pub(crate) text: String,
    /// Of the opening `<name`.
    pub(crate) span: Span,
}

#[derive(Debug, Clone)]
pub(crate) struct Attribute {
    pub(crate) name: String,
    pub(crate) value: String,
    pub(crate) span: Span,
}

impl Attribute {
    pub(crate) fn text(&self) -> &str {
        self.value.trim()
    }
}

impl Element {
    pub(super) fn new(node: roxmltree::Node<'_, '_>, file: u32) -> Self {
        let start = node.range().start;
        let opening = &node.document().input_text()[start..];
        let tag_len = opening.find([' ', '\t', '\r', '\n', '>', '/']).unwrap_or(0);
        let mut element = Self {
            name: node.tag_name().name().to_owned(),
            attributes: Vec::new(),
            children: Vec::new(),
            text: String::new(),
            span: Span::new(file, start..start + tag_len),
        };
        for attribute in node.attributes() {
            element.attributes.push(Attribute {
                name: attribute.name().to_owned(),
                value: attribute.value().to_owned(),
                span: Span::new(file, attribute.range()),
            });
        }
        for child in node.children() {
            if child.is_element() {
                element.children.push(Self::new(child, file));
            } else if child.is_text()
                && let Some(text) = child.text()
                && !text.trim_ascii().is_empty()
            {
                element.text += text;
            }
        }
        if !element.text.is_empty() {
            element.text = element.text.trim().to_owned();
        }
        element.attributes.shrink_to_fit();
        element.children.shrink_to_fit();
        element
    }

    /// The attribute of this name, in any case.
    pub(crate) fn attribute(&self, name: &str) -> Option<&Attribute> {
        let exact = self.attributes.iter().find(|attribute| attribute.name == name);
        exact.or_else(|| self.attributes.iter().find(|attribute| attribute.name.eq_ignore_ascii_case(name)))
    }

    pub(crate) fn value(&self, attribute: &str) -> Option<&str> {
        self.attribute(attribute).map(Attribute::text)
    }

    pub(crate) fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }

    pub(crate) fn all<'e>(&'e self, name: &'e str) -> impl Iterator<Item = &'e Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// The children of every child called `list`: lists and sets may be repeated.
    pub(crate) fn items<'e>(&'e self, list: &'e str) -> impl Iterator<Item = &'e Self> {
        self.all(list).flat_map(|list| &list.children)
    }

    /// The element's own text, as if it were an attribute.
    pub(crate) fn content(&self) -> Attribute {
        Attribute { name: self.name.clone(), value: self.text.clone(), span: self.span }
    }

    /// The short and the long description, which both formats write alike.
    pub(crate) fn description(&self) -> String {
        let text = |name: &str| self.child(name).map(|child| child.text.as_str());
        let short = self.value("shortDescription").or_else(|| text("ShortDescription"));
        let long = text("LongDescription").filter(|long| Some(*long) != short);
        let parts: Vec<_> = [short, long].into_iter().flatten().filter(|part| !part.is_empty()).collect();
        parts.join("\n\n")
    }
}
