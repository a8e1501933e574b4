//! `defmt` for the types that appear in generated fields and errors.

use defmt::{Format, Formatter, write};

use crate::text::Encoding;
use crate::{Bits, Computed, Element, FixedText, List, PackError, Text, UnpackError, ValidationError};

fn sequence<T: Format>(elements: impl Iterator<Item = T>, f: Formatter<'_>) {
    write!(f, "[");
    for (index, element) in elements.enumerate() {
        if index > 0 {
            write!(f, ", ");
        }
        write!(f, "{}", element);
    }
    write!(f, "]");
}

impl<'a, T: Element<Borrowing<'a> = T> + Clone + Format, const N: usize> Format for List<'a, T, N> {
    fn format(&self, f: Formatter<'_>) {
        sequence(self.iter(), f);
    }
}

impl<T: Copy + Format> Format for Computed<T> {
    fn format(&self, f: Formatter<'_>) {
        write!(f, "Computed({})", self.received());
    }
}

impl Format for Bits<'_> {
    fn format(&self, f: Formatter<'_>) {
        write!(f, "{=usize} bits ", self.bit_len());
        sequence(self.bytes(), f);
    }
}

impl Format for Text<'_> {
    fn format(&self, f: Formatter<'_>) {
        match self.as_str() {
            Some(text) => write!(f, "{=str}", text),
            None => self.chars().for_each(|c| write!(f, "{=char}", c)),
        }
    }
}

impl<const N: usize, C: Encoding> Format for FixedText<N, C> {
    fn format(&self, f: Formatter<'_>) {
        self.as_text().format(f);
    }
}

macro_rules! errors {
    ($($name:ident)*) => {$(
        impl Format for $name {
            fn format(&self, f: Formatter<'_>) {
                match self.field() {
                    Some(field) => write!(f, "{=str}.{=str}: {}", self.container(), field, self.kind()),
                    None => write!(f, "{=str}: {}", self.container(), self.kind()),
                }
            }
        }
    )*};
}
errors!(PackError UnpackError ValidationError);
