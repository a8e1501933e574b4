//! Reading attributes and children, with a fault for each that is missing or wrong.

use super::letters_and_digits;
use crate::diagnostic::{Code, Faults, Reported, nearest};
use crate::limits;
use crate::model::literal::number;
use crate::source::{Attribute, Element};

/// `None` from any of these means that a fault has been reported.
impl Faults {
    pub(crate) fn parse<T>(
        &mut self,
        attribute: &Attribute,
        what: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Option<T> {
        let name = &attribute.name;
        let text = attribute.text();
        let parsed = parse(text);
        if parsed.is_none() {
            let fault = self.error(
                Code::BadValue,
                attribute.span,
                format!("`{name}` must be {what}, but is `{text}`"),
            );
            if text.contains(',') && number::float(&text.replace(',', ".")).is_some() {
                fault.help(
                    "a comma could be a decimal mark or group thousands: write a point, or leave it out",
                );
            }
        }
        parsed
    }

    pub(crate) fn integer(&mut self, attribute: &Attribute) -> Option<i128> {
        self.parse(attribute, "an integer", number::integer)
    }

    pub(crate) fn float(&mut self, attribute: &Attribute) -> Option<f64> {
        self.parse(attribute, "a number", |text| number::float(text).filter(|value| value.is_finite()))
    }

    pub(crate) fn label_value(&mut self, attribute: &Attribute) -> Option<i128> {
        let fits = |value: &i128| (i64::MIN.into()..=u64::MAX.into()).contains(value);
        self.parse(attribute, "an integer of 64 bits", |text| number::integer(text).filter(fits))
    }

    /// A size in bits.
    pub(crate) fn bits(&mut self, attribute: &Attribute) -> Option<u64> {
        let value = self.integer(attribute)?;
        let most = limits::PACKET_BYTES * 8;
        let impossible = || format!("`{}` is {value}, but a size must be from 0 to {most}", attribute.name);
        let bits = u64::try_from(value).ok().filter(|&bits| bits <= most);
        bits.or_else(|| self.fail(Code::BadSize, attribute.span, impossible()))
    }

    pub(crate) fn required_integer(&mut self, element: &Element, name: &str) -> Option<i128> {
        self.required(element, name).and_then(|attribute| self.integer(attribute))
    }

    pub(crate) fn required_float(&mut self, element: &Element, name: &str) -> Option<f64> {
        self.required(element, name).and_then(|attribute| self.float(attribute))
    }

    pub(crate) fn required_bits(&mut self, element: &Element, name: &str) -> Option<u64> {
        self.required(element, name).and_then(|attribute| self.bits(attribute))
    }

    pub(crate) fn bits_or(&mut self, element: &Element, name: &str, default: u64) -> Option<u64> {
        element.attribute(name).map_or(Some(default), |attribute| self.bits(attribute))
    }

    pub(crate) fn float_or(&mut self, element: &Element, name: &str, default: f64) -> Option<f64> {
        element.attribute(name).map_or(Some(default), |attribute| self.float(attribute))
    }

    pub(crate) fn optional_float(&mut self, element: &Element, name: &str) -> Result<Option<f64>, Reported> {
        element.attribute(name).map(|attribute| self.float(attribute).ok_or(Reported)).transpose()
    }

    pub(crate) fn flag(&mut self, element: &Element, name: &str, default: bool) -> Option<bool> {
        element
            .attribute(name)
            .map_or(Some(default), |flag| self.parse(flag, "`true` or `false`", number::boolean))
    }

    /// The value for the attribute's word, in any case.
    pub(crate) fn word<T: Clone>(&mut self, attribute: &Attribute, words: &[(&str, T)]) -> Option<T> {
        let text = attribute.text();
        let exact = words.iter().find(|(word, _)| word.eq_ignore_ascii_case(text));
        let found = exact.or_else(|| self.repunctuated(attribute, words));
        if found.is_none() {
            let known: Vec<_> = words.iter().map(|(word, _)| *word).collect();
            self.error(
                Code::BadValue,
                attribute.span,
                format!("`{text}` is not a known `{}`", attribute.name),
            )
            .help(format!("it must be one of {}", known.join(", ")))
            .suggest(text, known);
        }
        found.map(|(_, value)| value.clone())
    }

    /// The word that differs from the attribute's only in punctuation, as `IEEE754` does from `IEEE-754`.
    fn repunctuated<'w, T>(
        &mut self,
        attribute: &Attribute,
        words: &'w [(&'w str, T)],
    ) -> Option<&'w (&'w str, T)> {
        let text = attribute.text();
        let written = letters_and_digits(text);
        let is_plain = text.chars().all(|c| c.is_ascii_alphanumeric() || " -_.".contains(c));
        if written.is_empty() || !is_plain {
            return None;
        }
        let found = words.iter().find(|(word, _)| letters_and_digits(word) == written)?;
        self.warning(Code::Slip, attribute.span, format!("`{text}` is read as `{}`", found.0));
        Some(found)
    }

    /// The same for an optional attribute, whose default is the first word.
    pub(crate) fn word_or_first<T: Clone>(
        &mut self,
        element: &Element,
        name: &str,
        words: &[(&str, T)],
    ) -> Option<T> {
        match element.attribute(name) {
            Some(attribute) => self.word(attribute, words),
            None => words.first().map(|(_, value)| value.clone()),
        }
    }

    pub(crate) fn unknown<T>(&mut self, element: &Element, parent: &str, known: &[&str]) -> Option<T> {
        self.error(
            Code::UnknownElement,
            element.span,
            format!("`{}` is not known in `{parent}`", element.name),
        )
        .suggest(&element.name, known.iter().copied());
        None
    }

    /// Refuses any other child, where one could move a bit.
    pub(crate) fn only(&mut self, element: &Element, known: &[&str]) -> Option<()> {
        self.refuse_others(element, known, |_| true)
    }

    /// Refuses a child that looks like a slip for a `known` one, and lets others pass.
    pub(crate) fn no_near_miss(&mut self, element: &Element, known: &[&str]) -> Option<()> {
        self.refuse_others(element, known, |name| nearest(name, known.iter().copied()).is_some())
    }

    /// Reports each child that is neither `known` nor descriptive, if `is_refused` holds for its name.
    fn refuse_others(
        &mut self,
        element: &Element,
        known: &[&str],
        is_refused: impl Fn(&str) -> bool,
    ) -> Option<()> {
        const DESCRIPTIVE: [&str; 4] =
            ["LongDescription", "ShortDescription", "AliasSet", "AncillaryDataSet"];
        let mut result = Some(());
        for child in &element.children {
            let name = child.name.as_str();
            if known.contains(&name) || DESCRIPTIVE.contains(&name) {
                continue;
            }
            if is_refused(name) {
                result = self.unknown(child, &element.name, known);
            }
        }
        result
    }
}
