//! The encodings of scalars, whether stated or implied by a range.

use std::rc::Rc;

use xtce_runtime::__private::FloatFormat as Other;
use xtce_runtime::text::Charset;

use super::Lowering;
use super::scalar::{Draft, Kind};
use crate::diagnostic::Code;
use crate::model::literal::number;
use crate::model::{Ending, FloatFormat, IntegerEncoding, Meaning, Order, Size, Type, Wire};
use crate::source::{Element, Flag};

const INTEGERS: [(&str, IntegerEncoding); 6] = [
    ("unsigned", IntegerEncoding::Unsigned),
    ("twosComplement", IntegerEncoding::TwosComplement),
    ("onesComplement", IntegerEncoding::OnesComplement),
    ("signMagnitude", IntegerEncoding::SignMagnitude),
    ("BCD", IntegerEncoding::Bcd),
    ("packedBCD", IntegerEncoding::PackedBcd),
];
const FLOATS: [(&str, FloatFormat); 5] = [
    ("IEEE754_2008_single", FloatFormat::Ieee32),
    ("IEEE754_2008_double", FloatFormat::Ieee64),
    ("IEEE754_2008_quad", FloatFormat::Other(Other::Ieee128)),
    ("MILSTD_1750A_simple", FloatFormat::Other(Other::Mil32)),
    ("MILSTD_1750A_extended", FloatFormat::Other(Other::Mil48)),
];
pub(super) const PRECISIONS: [(&str, FloatFormat); 3] =
    [("single", FLOATS[0].1), ("double", FLOATS[1].1), ("quad", FLOATS[2].1)];
const CHARSETS: [(&str, Charset); 3] =
    [("ASCII", Charset::Ascii), ("UTF-8", Charset::Utf8), ("VCHAR", Charset::Ascii)];
/// Each with whether the boolean is inverted.
const FALSE_VALUES: [(&str, bool); 2] = [("zeroIsFalse", false), ("nonZeroIsFalse", true)];

impl Lowering<'_> {
    /// The type that a draft is, now that nothing more can refine it.
    pub(super) fn scalar_type(&mut self, mut draft: Draft) -> Option<Type> {
        let encoding = draft.encoding.take();
        if let Some(encoding) = &encoding {
            encoding.mark.set(Flag::Read);
        }
        draft.scalar.has_open_order =
            encoding.as_ref().is_none_or(|encoding| encoding.attribute("byteOrder").is_none());
        draft.scalar.wire = match (draft.kind, encoding.as_ref()) {
            (Kind::Integer, Some(encoding)) => self.integer_wire(&draft, encoding)?,
            (Kind::Integer, None) => self.narrowest_integer(&draft)?,
            (Kind::Float { precision }, Some(encoding)) => self.float_wire(&draft, encoding, precision)?,
            (Kind::Float { precision: Some(format) }, None) => {
                Wire::Float { format, order: Order::default() }
            }
            (Kind::Float { precision: None }, None) => {
                return self.faults.fail(
                    Code::Missing,
                    draft.span,
                    format!("`{}` has no encoding", draft.name),
                );
            }
            (Kind::Boolean, Some(encoding)) => {
                let is_inverted = self.faults.word_or_first(encoding, "falseValue", &FALSE_VALUES)?;
                draft.scalar.meaning = Meaning::boolean(is_inverted);
                self.stated_integer(&draft, encoding)?
            }
            (Kind::Boolean, None) => {
                draft.scalar.meaning = Meaning::boolean(false);
                Wire::unsigned(1)
            }
            (Kind::Text { bytes, is_fixed }, encoding) => {
                let (charset, terminator) = self.charset_and_terminator(encoding)?;
                let size = if terminator.is_some() && !is_fixed {
                    Size::Delimited { max: Some((bytes + 1) * 8), may_fill: false }
                } else {
                    Size::Fixed(bytes * 8)
                };
                let ending = Ending::Terminator(vec![terminator.unwrap_or(0)]);
                Wire::Text { size, charset, ending, reversed: false }
            }
            (Kind::Binary { bits, is_fixed }, _) => {
                let size = if is_fixed { Size::Fixed(bits) } else { Size::AtMost(bits) };
                Wire::Binary { size, reversed: false }
            }
        };
        Some(Type::Scalar(Rc::new(draft.scalar)))
    }

    fn order(&mut self, encoding: &Element, bits: u32) -> Option<Order> {
        let order = self.faults.word_or_first(
            encoding,
            "byteOrder",
            &[("bigEndian", Order::default()), ("littleEndian", Order::little_endian(bits))],
        )?;
        order.warn_if_partial(bits, encoding.span, self.faults);
        Some(order)
    }

    fn stated_integer(&mut self, draft: &Draft, element: &Element) -> Option<Wire> {
        let bits = self.faults.required_bits(element, "sizeInBits")?;
        let mut encoding = self.faults.word_or_first(element, "encoding", &INTEGERS)?;
        let digit = encoding.digit_bits();
        if !(1..=64).contains(&bits) || bits % u64::from(digit) != 0 {
            let multiple = if digit > 1 { format!(", and a multiple of {digit}") } else { String::new() };
            return self.faults.fail(
                Code::BadSize,
                element.span,
                format!("`{}` has {bits} bits, but must have from 1 to 64{multiple}", draft.name),
            );
        }
        if encoding == IntegerEncoding::PackedBcd && (draft.has_sign || draft.goes_negative()) {
            encoding = IntegerEncoding::SignedBcd;
        }
        Some(Wire::Integer { bits: bits as u32, encoding, order: self.order(element, bits as u32)? })
    }

    /// The stated encoding, which must hold the range.
    fn integer_wire(&mut self, draft: &Draft, element: &Element) -> Option<Wire> {
        let wire = self.stated_integer(draft, element)?;
        let (low, high) = wire.range()?;
        let (least, most) = draft.ends();
        let has_no_values = draft.bounds().is_some_and(|(least, most)| least > most);
        if holds((low, high), [least, most]) || has_no_values {
            return Some(wire);
        }
        let spell = |end: Option<i128>| end.map_or("no limit".to_owned(), |end| end.to_string());
        let message = format!(
            "`{}` ranges from {} to {}, but its encoding holds only {low} to {high}",
            draft.name,
            spell(least),
            spell(most)
        );
        self.faults.fail(Code::BadSize, element.span, message)
    }

    /// An integer with no encoding takes the fewest bits that hold its range.
    fn narrowest_integer(&mut self, draft: &Draft) -> Option<Wire> {
        let encoding =
            if draft.goes_negative() { IntegerEncoding::TwosComplement } else { IntegerEncoding::Unsigned };
        if let Some((least, most)) = draft.bounds()
            && let Some(bits) = (1..=64).find(|&bits| holds(encoding.range(bits), [Some(least), Some(most)]))
        {
            return Some(Wire::Integer { bits, encoding, order: Order::default() });
        }
        let message = format!("`{}` has no encoding, and no range that 64 bits can hold", draft.name);
        self.faults.fail(Code::Missing, draft.span, message)
    }

    fn float_wire(
        &mut self,
        draft: &Draft,
        element: &Element,
        precision: Option<FloatFormat>,
    ) -> Option<Wire> {
        let name = self.faults.required(element, "encodingAndPrecision")?;
        let format = self.faults.word(name, &FLOATS)?;
        let bits = self.faults.bits_or(element, "sizeInBits", format.bits().into())?;
        let format_name = name.text();
        if bits != u64::from(format.bits()) {
            let message =
                format!("`{}` says {bits} bits, but {format_name} has {}", draft.name, format.bits());
            return self.faults.fail(Code::BadSize, element.span, message);
        }
        // A precision names an IEEE format, so it says nothing of what a 1750A encoding must hold.
        let is_ieee = PRECISIONS.iter().any(|(_, ieee)| *ieee == format);
        if is_ieee
            && let Some(precision) = precision
            && precision.bits() > format.bits()
        {
            let message = format!(
                "`{}` has the range of a {}-bit float, which {format_name} cannot hold",
                draft.name,
                precision.bits()
            );
            return self.faults.fail(Code::BadSize, element.span, message);
        }
        let intervals = draft.scalar.valid.iter().flat_map(|limit| &limit.any_of);
        for (_, end) in intervals.flat_map(|interval| interval.comparisons()) {
            if end.to_f64().is_finite() && format.round(end.to_f64()).is_none() {
                let message = format!("`{}` ranges to {end}, which {format_name} cannot hold", draft.name);
                return self.faults.fail(Code::BadSize, element.span, message);
            }
        }
        Some(Wire::Float { format, order: self.order(element, format.bits())? })
    }

    fn charset_and_terminator(&mut self, encoding: Option<&Element>) -> Option<(Charset, Option<u8>)> {
        let Some(encoding) = encoding else { return Some((Charset::Ascii, None)) };
        let charset = self.faults.word_or_first(encoding, "encoding", &CHARSETS)?;
        let terminator = match encoding
            .attribute("terminationByte")
            .or_else(|| encoding.attribute("terminationCharacter"))
        {
            // Trimming would leave nothing of a space.
            Some(terminator) if terminator.text().is_empty() && terminator.value.len() == 1 => {
                terminator.value.bytes().next()
            }
            Some(terminator) => Some(self.faults.parse(terminator, "a byte", parse_byte)?),
            None => None,
        };
        Some((charset, terminator))
    }
}

/// Whether the range of an encoding holds those ends that are there.
fn holds((low, high): (i128, i128), ends: [Option<i128>; 2]) -> bool {
    ends.into_iter().flatten().all(|end| (low..=high).contains(&end))
}

/// A number, or else one character.
fn parse_byte(text: &str) -> Option<u8> {
    if let Some(value) = number::integer(text) {
        return u8::try_from(value).ok();
    }
    match text.as_bytes() {
        [character] => Some(*character),
        _ => None,
    }
}
