//! Fields of text or of bytes.

use syn::{Expr, Lit};
use xtce_runtime::text::Charset;

use super::field::Field;
use crate::diagnostic::Code;
use crate::emit::user::Source;
use crate::macros::attributes::Width;
use crate::macros::ty::{Shape, last_name};
use crate::model::{Ending, Meaning, Quantity, Scalar, Size, Wire};
use crate::syntax;

const CHARSETS: [(&str, Charset); 10] = [
    ("utf8", Charset::Utf8),
    ("ascii", Charset::Ascii),
    ("latin1", Charset::Latin1),
    ("windows1252", Charset::Windows1252),
    ("utf16", Charset::Utf16),
    ("utf16be", Charset::Utf16Be),
    ("utf16le", Charset::Utf16Le),
    ("utf32", Charset::Utf32),
    ("utf32be", Charset::Utf32Be),
    ("utf32le", Charset::Utf32Le),
];

impl Field<'_> {
    /// Text or bytes whose size varies: `&str`, `Text`, `&[u8]`, `Bits`, a string or a vector of bytes.
    pub(super) fn view(&mut self, ty: &syn::Type, shape: Shape<'_>) -> Option<Scalar> {
        let charset = match shape {
            Shape::Text => match self.attributes.take(&["charset"]) {
                Some(setting) => setting.one_of(&CHARSETS, self.report)?,
                None => Charset::Utf8,
            },
            Shape::Str | Shape::String(_) => Charset::Utf8,
            // Bytes with a terminator or a prefix are sent as text in which any byte is valid.
            _ => Charset::Latin1,
        };
        let is_text = matches!(shape, Shape::Str | Shape::Text | Shape::String(_));
        let is_bits = matches!(shape, Shape::Bits);
        if is_bits && self.orders.is_low_first {
            return self
                .fail(ty, "`Bits` starts at the high end of a byte, so it cannot stand among `bit_fields`");
        }
        let ending = if is_bits { None } else { self.ending(charset) };
        let size = match self.attributes.take(&["count", "rest"]) {
            Some(rest) if rest.name == "rest" => Size::Rest,
            Some(count) => {
                let unit = if is_bits { 1 } else { 8 };
                // With a delimiter, the value does not tell the size of its buffer.
                let source = if ending.is_some() { None } else { self.if_always_there(Source::Size(unit)) };
                Size::Dynamic { bits: self.expressions.count(&count, unit, source, self.report)?, max: None }
            }
            None if ending.is_some() => Size::Delimited { max: None, may_fill: false },
            None => {
                return self.fail_unsized(ty, "`count = …`, `terminator = …`, `prefix_bits = …` or `rest`");
            }
        };
        if matches!(size, Size::Rest) && ending.is_some() {
            return self.fail(ty, "a field that takes the `rest` has no terminator or prefix");
        }
        let wire = if is_text || ending.is_some() {
            let is_buffer = matches!(size, Size::Dynamic { bits: Quantity::Fixed(_), .. });
            let ending = ending.unwrap_or(if is_buffer { Ending::Padded } else { Ending::Exact });
            Wire::Text { size, charset, ending, reversed: false }
        } else {
            Wire::Binary { size, reversed: false }
        };
        Some(Scalar::new(wire, Meaning::Plain))
    }

    pub(super) fn fixed_text(
        &mut self,
        ty: &syn::Type,
        capacity: Option<u32>,
        charset: Option<&syn::Type>,
    ) -> Option<Scalar> {
        let charset = charset.map_or(Some(Charset::Utf8), charset_of_type);
        let (Some(capacity), Some(charset)) = (capacity, charset) else {
            let message = "a macro sees only this type's spelling: \
                           write its size as a number, and its character set by its own name";
            return self.fail(ty, message);
        };
        let ending = self.ending(charset).unwrap_or(Ending::Padded);
        let size = Size::Fixed(u64::from(capacity) * 8 + ending.tag_bits());
        Some(Scalar::new(Wire::Text { size, charset, ending, reversed: false }, Meaning::Plain))
    }

    /// The field's prefix or terminator. `None` if it has neither, and after an error.
    fn ending(&mut self, charset: Charset) -> Option<Ending> {
        if let Some(width) = self.attributes.take_width("prefix_bits", "prefix_bytes", self.report) {
            return self.prefix(width);
        }
        let setting = self.attributes.take(&["terminator"])?;
        let bytes =
            setting.value("a byte or a byte string", |value| terminator(value, charset), self.report)?;
        Some(Ending::Terminator(bytes))
    }

    fn prefix(&mut self, Width { bits, setting }: Width) -> Option<Ending> {
        let orders = self.orders.with_byte_order(self.attributes, self.report);
        if !(1..=64).contains(&bits)
            || (orders.is_little_endian && bits > 8)
            || (self.orders.is_low_first && bits % 8 != 0)
        {
            let message = "a prefix is big-endian and has from 1 to 64 bits, or among `bit_fields` whole bytes; \
                           for any other, use a field of its own and `count`";
            return self.report.fail(Code::BadSize, setting.value_tokens(), message);
        }
        Some(Ending::Tag(bits))
    }
}

fn charset_of_type(ty: &syn::Type) -> Option<Charset> {
    let name = last_name(ty);
    CHARSETS.iter().find(|(known, _)| known.eq_ignore_ascii_case(&name)).map(|(_, charset)| *charset)
}

/// A byte string stands as it is, and a lone byte is widened to one code unit of the character set.
fn terminator(value: &Expr, charset: Charset) -> Option<Vec<u8>> {
    if let Lit::ByteStr(bytes) = syntax::literal(value)? {
        return Some(bytes.value()).filter(|bytes| !bytes.is_empty());
    }
    let is_little_endian = matches!(charset, Charset::Utf16Le | Charset::Utf32Le);
    let low_byte = if is_little_endian { 0 } else { charset.unit() - 1 };
    let mut unit = vec![0; charset.unit()];
    unit[low_byte] = syntax::integer(value)?;
    Some(unit)
}
