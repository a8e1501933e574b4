//! What the XTCE and SEDS front ends share, as they turn elements into the model.

pub(crate) mod account;
mod calibrator;
pub(crate) mod memo;
mod read;

use crate::diagnostic::{Code, Faults, Span, too_deep};
use crate::limits;
use crate::model::{Literal, Model, Named, Order, Reading, RecordId, Type};
use crate::options::Options;
use crate::source::Attribute;

impl Literal {
    pub(crate) fn new(attribute: &Attribute, reading: Reading) -> Self {
        Self { text: attribute.value.clone(), reading, span: attribute.span }
    }
}

impl Model {
    /// `base`, if one more record can derive from it.
    pub(crate) fn usable_base(&self, base: RecordId, span: Span, faults: &mut Faults) -> Option<RecordId> {
        if self.lineage(base).len() >= limits::INHERITANCE_DEPTH {
            return too_deep(span, faults);
        }
        if self[base].is_broken { None } else { Some(base) }
    }
}

impl Type {
    /// This type, unless it has more dimensions than later stages can recurse through.
    pub(crate) fn within_depth(self, span: Span, faults: &mut Faults) -> Option<Self> {
        let mut dimensions = 0;
        let mut inner = &self;
        while let Self::Array(array) = inner {
            dimensions += 1;
            inner = &array.element;
        }
        if dimensions > limits::TYPE_DEPTH { too_deep(span, faults) } else { Some(self) }
    }

    pub(crate) fn reversed_view(span: Span) -> Self {
        let reason = "data of variable size cannot be borrowed with its bits reversed";
        Self::unavailable(
            span,
            reason,
            "if the database means only little-endian, use `ignore_bit_order(true)`",
        )
    }

    pub(crate) fn excluded(named: &Named, options: &Options) -> Self {
        let name = &named.qualified;
        if options.skipped.items.contains(name) {
            let help = format!("mend `{name}`, or `exclude` both");
            return Self::unavailable(named.span, format!("it needs `{name}`, which has an error"), help);
        }
        Self::unavailable(named.span, format!("it needs `{name}`, which is excluded"), "exclude it too")
    }
}

impl Order {
    pub(crate) fn warn_if_partial(&self, bits: u32, span: Span, faults: &mut Faults) {
        if bits % 8 != 0 && self.reorders_bytes() {
            let message = format!("a byte order is defined for whole bytes, but this field has {bits} bits");
            faults
                .warning(Code::ByteOrder, span, message)
                .help("its most significant byte is taken to be the short one");
        }
    }
}

/// A keyword in upper case and without its punctuation, about which tools disagree.
pub(crate) fn letters_and_digits(word: &str) -> String {
    word.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_uppercase()).collect()
}
