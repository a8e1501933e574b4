//! What `Dialect::Yamcs` reads differently, where that is more than a line at the place that reads it.

mod algorithm;
mod call;
mod faults;
mod included;
mod leaks;

use std::ops::Bound;

use super::Lowering;
use super::lineage::Lineage;
use crate::diagnostic::{Code, USE_YAMCS_DIALECT};
use crate::model::literal::number;
use crate::model::{Interval, Limit, Number};
use crate::options::Dialect;
use crate::source::{Element, Flag};
pub(super) use algorithm::Holds;
pub(super) use call::Call;

impl<'x> Lowering<'x> {
    pub(super) fn is_yamcs(&self) -> bool {
        self.options.has_dialect(Dialect::Yamcs)
    }

    /// The readings that need all the containers. They follow the lowering of those that are selected.
    pub(super) fn finish_as_yamcs(&mut self, roots: &[&Element]) {
        self.continue_included_containers();
        self.follow_byte_orders();
        faults::warn(roots, self.faults);
    }

    /// Whether a numeric encoding says `encoding="string"`, and so has a `StringDataEncoding` in it.
    pub(super) fn is_number_as_text(encoding: &Lineage<'x>) -> bool {
        let word = encoding.0.iter().find_map(|item| item.element.peek_attribute("encoding"));
        matches!(encoding.own().element.name.as_str(), "IntegerDataEncoding" | "FloatDataEncoding")
            && word.is_some_and(|word| word.text().eq_ignore_ascii_case("string"))
    }

    /// That `StringDataEncoding`, which alone decides the bits.
    pub(super) fn text_of_number(&mut self, encoding: &Lineage<'x>) -> Option<Lineage<'x>> {
        let element = encoding.stating("encoding");
        let word = element.attribute("encoding")?;
        if !self.is_yamcs() {
            let message = format!("`{}` is no encoding of a number in XTCE, but Yamcs has it", word.text());
            self.faults.error(Code::BadValue, word.span, message).help(USE_YAMCS_DIALECT);
            return None;
        }
        for unused in ["sizeInBits", "byteOrder"].into_iter().filter_map(|name| element.peek_attribute(name))
        {
            unused.mark.set(Flag::Overridable);
        }
        encoding.parts(|item| item.child("StringDataEncoding")).or_else(|| {
            self.faults.fail(
                Code::Missing,
                element.span,
                "a number that is sent as text needs a `StringDataEncoding`",
            )
        })
    }

    /// The `LeadingSize` or `TerminationChar` that ends a string. Of both, Yamcs takes the later.
    pub(super) fn delimiter(&mut self, form: &'x Element) -> Option<&'x Element> {
        let is_delimiter =
            |child: &&Element| matches!(child.name.as_str(), "LeadingSize" | "TerminationChar");
        let last = form.children.iter().rfind(is_delimiter)?;
        if self.is_yamcs() {
            for earlier in form.children.iter().filter(is_delimiter) {
                earlier.mark.set(Flag::Overridable);
            }
            return form.child(&last.name);
        }
        let Some(tag) = form.child("LeadingSize") else { return form.child("TerminationChar") };
        if last.name != tag.name {
            self.faults
                .warning(
                    Code::Dialect,
                    last.span,
                    "this `TerminationChar` is ignored, since the string has a `LeadingSize`",
                )
                .help("Yamcs takes the later of the two")
                .help(USE_YAMCS_DIALECT);
        }
        Some(tag)
    }

    /// The bytes that a binary argument may have, from the ancillary data of its type and then of its bases.
    pub(super) fn length_limits(&mut self, lineage: &Lineage<'x>) -> Option<Vec<Limit>> {
        for ty in &lineage.0 {
            let mut lengths = Interval { low: Bound::Unbounded, high: Bound::Unbounded };
            for data in ancillary_data(ty.element).filter(|data| is_named(data, "Yamcs")) {
                let (end, text) = match data.peek_text().split_once('=').map(|(key, text)| (key.trim(), text))
                {
                    Some(("minLength", text)) => (&mut lengths.low, text),
                    Some(("maxLength", text)) => (&mut lengths.high, text),
                    _ => continue,
                };
                let Some(bytes @ 0..) = number::integer(text.trim()) else {
                    return self.faults.fail(
                        Code::BadValue,
                        data.span,
                        format!("`{text}` is not a number of bytes"),
                    );
                };
                *end = Bound::Included(Number::Integer(bytes));
            }
            if lengths.comparisons().next().is_some() {
                return Some(vec![Limit { any_of: vec![lengths], calibrated: false }]);
            }
        }
        Some(Vec::new())
    }
}

pub(super) fn ancillary_data(owner: &Element) -> impl Iterator<Item = &Element> {
    owner.peek_child("AncillaryDataSet").into_iter().flat_map(|set| &set.children)
}

pub(super) fn is_named(data: &Element, name: &str) -> bool {
    data.peek_attribute("name").is_some_and(|stated| stated.text().eq_ignore_ascii_case(name))
}
