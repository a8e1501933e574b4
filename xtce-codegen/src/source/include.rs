//! Replaces each XInclude with the element that it names.

use std::path::Path;

use super::load::Loader;
use super::{Element, Flag};
use crate::diagnostic::Code;
use crate::limits;

const MOST_INCLUDED_ELEMENTS: usize = 1_000_000;

impl Loader<'_> {
    /// An include that fails is dropped, once its fault has been reported.
    pub(super) fn resolve_includes(&mut self, parent: &mut Element, folder: &Path) {
        parent.children.retain_mut(|child| {
            if child.name != "include" {
                self.resolve_includes(child, folder);
                return true;
            }
            let Some(included) = self.include(child, folder) else { return false };
            self.warn_of_unread(child);
            *child = included;
            true
        });
    }

    /// An include leaves the tree before the front ends account for it. Its `fallback` is never needed.
    fn warn_of_unread(&mut self, include: &Element) {
        for attribute in &include.attributes {
            let is_default = attribute.name == "parse" && attribute.text() == "xml";
            if !(is_default || attribute.mark.has(Flag::Read) || attribute.mark.has(Flag::Foreign)) {
                let message = format!("`{}` has no effect on this `include`; it is ignored", attribute.name);
                self.faults
                    .warning(Code::Slip, attribute.span, message)
                    .suggest(&attribute.name, ["xpointer"]);
            }
        }
        for child in include.children.iter().filter(|child| child.name != "fallback") {
            let message = format!("`{}` has no effect in this `include`; it is ignored", child.name);
            self.faults.warning(Code::Slip, child.span, message);
        }
    }

    fn include(&mut self, include: &Element, folder: &Path) -> Option<Element> {
        let href = self.faults.required(include, "href")?;
        let target = href.text();
        if is_remote(target) {
            self.faults
                .error(
                    Code::BadInclude,
                    href.span,
                    format!("`{target}` is a URL, and only local files are included"),
                )
                .help("put a copy beside the database, and give its relative path");
            return None;
        }
        let shown = folder.join(unescape(target));
        let real = self.real_path(&shown, href.span)?;
        if self.including.contains(&real) {
            return self.faults.fail(Code::Cycle, href.span, format!("`{target}` includes itself"));
        }
        if self.including.len() > limits::INCLUDE_DEPTH {
            let message = format!("includes are nested more than {} deep", limits::INCLUDE_DEPTH);
            return self.faults.fail(Code::Limit, href.span, message);
        }
        self.read(&real, &shown, href.span)?;
        let root = self.parsed.get(&real)?.as_ref()?;
        let selected = match include.attribute("xpointer") {
            None => root,
            Some(pointer) => select(root, pointer.text()).or_else(|| {
                self.faults
                    .error(
                        Code::BadInclude,
                        pointer.span,
                        format!("`{}` selects nothing in `{target}`", pointer.text()),
                    )
                    .help("write a child sequence, such as `element(/1/1)` for the root's first child");
                None
            })?,
        };
        let (count, depth) = measure(selected);
        self.included_elements += count;
        if self.included_elements > MOST_INCLUDED_ELEMENTS || depth > limits::XML_DEPTH {
            let message =
                format!("includes add more than {MOST_INCLUDED_ELEMENTS} elements, or nest them too deeply");
            return self.faults.fail(Code::Limit, href.span, message);
        }
        Some(selected.clone())
    }
}

/// A scheme of one letter is a Windows drive.
fn is_remote(target: &str) -> bool {
    let has_scheme =
        target.split_once(':').is_some_and(|(scheme, _)| scheme.len() > 1 && !scheme.contains('/'));
    has_scheme || target.starts_with("//") || target.starts_with(r"\\")
}

/// Follows a child sequence, such as `element(/1/3)`.
fn select<'e>(root: &'e Element, pointer: &str) -> Option<&'e Element> {
    let steps = pointer.strip_prefix("element(/1")?.strip_suffix(')')?;
    if steps.is_empty() {
        return Some(root);
    }
    let mut element = root;
    for step in steps.strip_prefix('/')?.split('/') {
        let index = step.parse::<usize>().ok()?.checked_sub(1)?;
        element = element.children.get(index)?;
    }
    Some(element)
}

/// The number of elements, and how deep they nest.
fn measure(element: &Element) -> (usize, usize) {
    let mut count = 1;
    let mut depth = 1;
    for (child_count, child_depth) in element.children.iter().map(measure) {
        count += child_count;
        depth = depth.max(child_depth + 1);
    }
    (count, depth)
}

/// Undoes the `%20` escapes of an `href`.
fn unescape(href: &str) -> String {
    let mut pieces = href.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        if let Some((code, rest)) = piece.split_at_checked(2)
            && let Ok(byte) = u8::from_str_radix(code, 16)
        {
            bytes.push(byte);
            bytes.extend(rest.as_bytes());
        } else {
            bytes.push(b'%');
            bytes.extend(piece.as_bytes());
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
