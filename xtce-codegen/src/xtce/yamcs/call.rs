//! The text by which a database names one of Yamcs's own decoders or encoders.

use crate::diagnostic::Span;
use crate::source::Element;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    LeadingSize,
    Remaining,
    Reverse,
    HexString,
    BitMask,
    TimeDecoder,
    TimeEncoder,
}

const CLASSES: [(&str, Class); 9] = [
    ("LeadingSizeBinaryDecoder", Class::LeadingSize),
    ("LeadingSizeBinaryEncoder", Class::LeadingSize),
    ("RemainingBinaryDecoder", Class::Remaining),
    ("ReverseBinaryDecoder", Class::Reverse),
    ("ReverseBinaryEncoder", Class::Reverse),
    ("HexStringDecoder", Class::HexString),
    ("BitMaskBooleanDecoder", Class::BitMask),
    ("TimeBinaryDecoder", Class::TimeDecoder),
    ("TimeBinaryEncoder", Class::TimeEncoder),
];

/// Such as `org.yamcs.algo.LeadingSizeBinaryDecoder(16)`.
#[derive(Clone, Copy)]
pub(in crate::xtce) struct Call<'x> {
    pub(super) class: Class,
    pub(super) name: &'static str,
    /// What stands between the parentheses, which is YAML.
    pub(super) argument: &'x str,
    pub(super) span: Span,
}

impl<'x> Call<'x> {
    /// `None` if the algorithm is any other.
    pub(in crate::xtce) fn of(algorithm: &'x Element) -> Option<Self> {
        let source = algorithm.peek_child("AlgorithmText")?;
        let text = source.peek_text().trim().strip_prefix("org.yamcs.algo.")?;
        let (name, argument) = match text.split_once('(') {
            Some((name, rest)) => (name, rest.strip_suffix(')')?),
            None => (text, ""),
        };
        let (name, class) = CLASSES.into_iter().find(|(known, _)| *known == name.trim())?;
        Some(Self { class, name, argument: argument.trim(), span: source.span })
    }

    /// The keys and values of an argument such as `{type: CUC, epoch: NONE}`. `None` if it is no such map.
    pub(super) fn settings(self) -> Option<Vec<(&'x str, &'x str)>> {
        let inside =
            self.argument.strip_prefix('{').map_or(Some(self.argument), |rest| rest.strip_suffix('}'))?;
        let plain = |text: &'x str| text.trim().trim_matches(['"', '\'']);
        let pairs = inside.split([',', '\n']).filter(|pair| !pair.trim().is_empty());
        pairs.map(|pair| pair.split_once(':').map(|(key, value)| (plain(key), plain(value)))).collect()
    }
}
