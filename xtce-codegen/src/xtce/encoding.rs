//! Data encodings.

use xtce_runtime::__private::FloatFormat as Other;
use xtce_runtime::text::Charset;

use super::criteria::{INTEGER_VALUES, is_placeholder};
use super::lineage::Lineage;
use super::{Item, Lowering};
use crate::diagnostic::{Code, all_of};
use crate::lowering::letters_and_digits;
use crate::model::literal::number;
use crate::model::{Ending, FloatFormat, IntegerEncoding, Order, Quantity, Size, WideInteger, Wire};
use crate::source::{Attribute, Element};

pub(super) const ENCODINGS: [&str; 4] =
    ["IntegerDataEncoding", "FloatDataEncoding", "StringDataEncoding", "BinaryDataEncoding"];

const INTEGERS: [(&str, IntegerEncoding); 9] = [
    ("unsigned", IntegerEncoding::Unsigned),
    ("twosComplement", IntegerEncoding::TwosComplement),
    ("onesComplement", IntegerEncoding::OnesComplement),
    ("signMagnitude", IntegerEncoding::SignMagnitude),
    ("BCD", IntegerEncoding::Bcd),
    ("packedBCD", IntegerEncoding::PackedBcd),
    ("twosCompliment", IntegerEncoding::TwosComplement),
    ("onesCompliment", IntegerEncoding::OnesComplement),
    ("signed", IntegerEncoding::TwosComplement),
];

const IEEE: &[FloatFormat] = &[
    FloatFormat::Other(Other::Ieee16),
    FloatFormat::Ieee32,
    FloatFormat::Ieee64,
    FloatFormat::Other(Other::Ieee80),
    FloatFormat::Other(Other::Ieee128),
];
const FLOATS: [(&str, &[FloatFormat]); 6] = [
    ("IEEE754_1985", IEEE),
    ("IEEE754", IEEE),
    ("MILSTD_1750A", &[FloatFormat::Other(Other::Mil32), FloatFormat::Other(Other::Mil48)]),
    ("DEC", &[FloatFormat::Other(Other::Dec32), FloatFormat::Other(Other::Dec64)]),
    ("IBM", &[FloatFormat::Other(Other::Ibm32), FloatFormat::Other(Other::Ibm64)]),
    ("TI", &[FloatFormat::Other(Other::Ti32), FloatFormat::Other(Other::Ti40)]),
];

/// What tools write for the names above, without its punctuation.
const OTHER_FLOAT_NAMES: [(&str, &str); 7] = [
    ("IEEE", "IEEE754"),
    ("IEEE7542008", "IEEE754"),
    ("IEEE7542019", "IEEE754"),
    ("MIL1750", "MILSTD_1750A"),
    ("MIL1750A", "MILSTD_1750A"),
    ("MILSTD1750", "MILSTD_1750A"),
    ("1750A", "MILSTD_1750A"),
];

const CHARSETS: [(&str, Charset); 10] = [
    ("UTF-8", Charset::Utf8),
    ("US-ASCII", Charset::Ascii),
    ("ISO-8859-1", Charset::Latin1),
    ("Windows-1252", Charset::Windows1252),
    ("UTF-16", Charset::Utf16),
    ("UTF-16LE", Charset::Utf16Le),
    ("UTF-16BE", Charset::Utf16Be),
    ("UTF-32", Charset::Utf32),
    ("UTF-32LE", Charset::Utf32Le),
    ("UTF-32BE", Charset::Utf32Be),
];

enum ByteOrder {
    Big,
    Little,
    Listed(Vec<u8>),
}

impl<'x> Lowering<'x> {
    pub(super) fn wire(&mut self, encoding: &Lineage<'x>) -> Option<Wire> {
        if Self::is_number_as_text(encoding) {
            let text = self.text_of_number(encoding)?;
            return self.wire(&text);
        }
        all_of(encoding.0.iter().map(|item| self.check_encoding(item.element)))?;
        match encoding.own().element.name.as_str() {
            "IntegerDataEncoding" => self.integer_wire(encoding),
            "FloatDataEncoding" => self.float_wire(encoding),
            "StringDataEncoding" => self.text_wire(encoding),
            _ => self.binary_wire(encoding),
        }
    }

    fn check_encoding(&mut self, element: &Element) -> Option<()> {
        let children = [
            "DefaultCalibrator",
            "ContextCalibratorList",
            "ErrorDetectCorrect",
            "ByteOrderList",
            "SizeInBits",
            "Variable",
            "FromBinaryTransformAlgorithm",
            "ToBinaryTransformAlgorithm",
        ];
        self.faults.only(element, &children)
    }

    fn integer_wire(&mut self, stated: &Lineage<'x>) -> Option<Wire> {
        let element = stated.own().element;
        let encoding = self.faults.word_or_first(stated.stating("encoding"), "encoding", &INTEGERS)?;
        let bits = self.faults.bits_or(stated.stating("sizeInBits"), "sizeInBits", 8)?;
        if bits % u64::from(encoding.digit_bits()) != 0 {
            let message =
                format!("{bits} bits are no whole number of {}-bit decimal digits", encoding.digit_bits());
            return self.faults.fail(Code::BadSize, element.span, message);
        }
        if bits > 64 {
            self.faults.warning(
                Code::Slip,
                element.span,
                format!("an integer of {bits} bits is kept as binary data"),
            );
            return Some(Wire::Binary { size: Size::Fixed(bits), reversed: false });
        }
        Some(Wire::Integer { bits: bits as u32, encoding, order: self.order(stated, bits as u32)? })
    }

    /// How an integer that is kept as binary data is sent. `None` if its bytes are in an order of their own.
    pub(super) fn wide_integer(&mut self, stated: &Lineage<'x>) -> Option<WideInteger> {
        let item = stated.own();
        let mut encoding = IntegerEncoding::Unsigned;
        if item.element.name == "IntegerDataEncoding" {
            encoding = self.faults.word_or_first(stated.stating("encoding"), "encoding", &INTEGERS)?;
        }
        // The bytes themselves can be sent whatever their order.
        let mark = self.faults.mark();
        let order = self.byte_order(stated);
        match self.faults.leave_out_since(
            mark,
            order,
            item.element.span,
            "the byte order of a wide integer",
        )? {
            ByteOrder::Big => Some(WideInteger { encoding, is_little_endian: false }),
            ByteOrder::Little => Some(WideInteger { encoding, is_little_endian: true }),
            ByteOrder::Listed(_) => None,
        }
    }

    fn float_wire(&mut self, stated: &Lineage<'x>) -> Option<Wire> {
        let formats = stated.attribute("encoding").map_or(Some(IEEE), |name| self.float_formats(name))?;
        let bits = self.faults.bits_or(stated.stating("sizeInBits"), "sizeInBits", 32)?;
        let Some(&format) = formats.iter().find(|format| u64::from(format.bits()) == bits) else {
            let sizes: Vec<_> = formats.iter().map(|format| format.bits().to_string()).collect();
            let message =
                format!("this float encoding has no form of {bits} bits, only of {}", sizes.join(", "));
            return self.faults.fail(Code::BadSize, stated.own().element.span, message);
        };
        Some(Wire::Float { format, order: self.order(stated, format.bits())? })
    }

    fn float_formats(&mut self, name: &Attribute) -> Option<&'static [FloatFormat]> {
        let written = letters_and_digits(name.text());
        let Some((_, meant)) = OTHER_FLOAT_NAMES.iter().find(|(other, _)| *other == written) else {
            return self.faults.word(name, &FLOATS);
        };
        self.faults.warning(Code::Slip, name.span, format!("`{}` is read as `{meant}`", name.text()));
        FLOATS.iter().find(|(known, _)| known == meant).map(|(_, formats)| *formats)
    }

    fn text_wire(&mut self, stated: &Lineage<'x>) -> Option<Wire> {
        let charset = self.charset(stated)?;
        let item = stated.with_child(&["Variable", "SizeInBits"]).unwrap_or(stated.own());
        let form = item
            .element
            .child("Variable")
            .or_else(|| self.faults.required_child(item.element, "SizeInBits"))?;
        self.faults
            .only(form, &[&INTEGER_VALUES[..], &["Fixed", "TerminationChar", "LeadingSize"]].concat())?;
        let max = match form.attribute("maxSizeInBits") {
            Some(max) => Some(self.faults.integer(max)?.clamp(0, u32::MAX.into()) as u64),
            None => None,
        };
        let delimiter = match self.delimiter(form) {
            Some(tag) if tag.name == "LeadingSize" => Some(self.size_tag(tag)?),
            Some(terminator) => Some(self.terminator(terminator, charset)?),
            None => None,
        };
        let is_sized = INTEGER_VALUES.iter().chain(&["Fixed"]).any(|name| form.child(name).is_some())
            || !form.peek_text().is_empty();
        let size = match delimiter {
            Some(_) if !is_sized || is_placeholder(form) => {
                Size::Delimited { max, may_fill: !self.is_yamcs() }
            }
            _ => self.size(item.at(form), max)?,
        };
        let ending =
            delimiter.unwrap_or(if matches!(size, Size::Fixed(_)) { Ending::Padded } else { Ending::Exact });
        if matches!(size, Size::Fixed(bits) if bits < ending.tag_bits()) {
            return self.faults.fail(Code::BadSize, form.span, "the string is smaller than its own size tag");
        }
        Some(Wire::Text { size, charset, ending, reversed: self.is_reversed(stated, 8)? })
    }

    fn charset(&mut self, stated: &Lineage<'x>) -> Option<Charset> {
        let charset = self.faults.word_or_first(stated.stating("encoding"), "encoding", &CHARSETS)?;
        Some(match (charset, self.byte_order(stated)?) {
            (Charset::Utf16, ByteOrder::Little) => Charset::Utf16Le,
            (Charset::Utf32, ByteOrder::Little) => Charset::Utf32Le,
            _ => charset,
        })
    }

    fn size_tag(&mut self, tag: &Element) -> Option<Ending> {
        match self.faults.bits_or(tag, "sizeInBitsOfSizeTag", 16)? {
            bits @ 1..=64 => Some(Ending::Tag(bits as u32)),
            bits => {
                self.faults.fail(Code::BadSize, tag.span, format!("a size tag has 1 to 64 bits, not {bits}"))
            }
        }
    }

    /// Zeros at its most significant end make it a whole number of code units.
    fn terminator(&mut self, terminator: &Element, charset: Charset) -> Option<Ending> {
        let mut bytes = self.faults.parse(&terminator.content(), "hexadecimal digits", number::hex)?;
        let missing = vec![0; bytes.len().max(1).next_multiple_of(charset.unit()) - bytes.len()];
        let at = if matches!(charset, Charset::Utf16Le | Charset::Utf32Le) { bytes.len() } else { 0 };
        bytes.splice(at..at, missing);
        Some(Ending::Terminator(bytes))
    }

    fn binary_wire(&mut self, stated: &Lineage<'x>) -> Option<Wire> {
        let item = stated.with_child(&["SizeInBits"]).unwrap_or(stated.own());
        let size = match item.element.child("SizeInBits") {
            None if first_transform(stated).is_some() => Size::OfValue,
            _ => {
                let size = self.faults.required_child(item.element, "SizeInBits")?;
                self.size(item.at(size), None)?
            }
        };
        Some(Wire::Binary { size, reversed: self.is_reversed(stated, 8)? })
    }

    fn size(&mut self, item: Item<'x>, max: Option<u64>) -> Option<Size> {
        if is_placeholder(item.element) {
            return Some(Size::OfValue);
        }
        match self.quantity(item)? {
            Quantity::Fixed(-1) => Some(Size::OfValue),
            Quantity::Fixed(bits) => {
                let as_attribute = Attribute { value: bits.to_string(), ..item.element.content() };
                self.faults.bits(&as_attribute).map(Size::Fixed)
            }
            bits => Some(Size::Dynamic { bits, max }),
        }
    }

    pub(super) fn order(&mut self, stated: &Lineage<'x>, bits: u32) -> Option<Order> {
        let span = stated.own().element.span;
        let mut order = match self.byte_order(stated)? {
            ByteOrder::Big => Order::default(),
            ByteOrder::Little if self.is_yamcs() => Order::low_first(),
            ByteOrder::Little => {
                let mut order = Order::little_endian(bits);
                self.compare_little_endian(&mut order, bits, span);
                order
            }
            ByteOrder::Listed(bytes) => {
                let mut sorted = bytes.clone();
                sorted.sort_unstable();
                if !sorted.into_iter().eq(0..bits.div_ceil(8) as u8) {
                    let message = format!(
                        "the byte order must list each of the field's {} bytes once, from 0",
                        bits.div_ceil(8)
                    );
                    return self.faults.fail(Code::BadValue, span, message);
                }
                let order = Order::listed(bytes);
                order.warn_if_partial(bits, span, self.faults);
                order
            }
        };
        order.reversed = self.is_reversed(stated, bits)?;
        Some(order)
    }

    /// The encodings themselves, and then XTCE 1.0's defaults from the nearest system outwards.
    fn with_defaults(&self, stated: &Lineage<'x>) -> impl Iterator<Item = &'x Element> + use<'x> {
        let index = self.index;
        let systems = index.ancestry(stated.own().system).flat_map(|system| &index.systems[system].elements);
        stated
            .0
            .clone()
            .into_iter()
            .map(|item| item.element)
            .chain(systems.filter_map(|system| system.child("Defaults")?.child("DefaultDataEncoding")))
    }

    fn byte_order(&mut self, stated: &Lineage<'x>) -> Option<ByteOrder> {
        let stating = self.with_defaults(stated).find(|element| {
            element.attribute("byteOrder").is_some() || element.child("ByteOrderList").is_some()
        });
        let Some(element) = stating else { return Some(ByteOrder::Big) };
        let significance = |text: &str| u8::try_from(number::integer(text)?).ok();
        let bytes = match element.attribute("byteOrder") {
            Some(order) if order.text().starts_with(|c: char| c.is_ascii_digit()) => {
                self.faults.parse(order, "a list such as `0,2,1,3`", |text| {
                    text.split(',').map(significance).collect()
                })?
            }
            Some(order) => {
                let words = [("mostSignificantByteFirst", vec![]), ("leastSignificantByteFirst", vec![0, 1])];
                self.faults.word(order, &words)?
            }
            None => all_of(element.items("ByteOrderList").map(|byte| {
                let value = self.faults.required(byte, "byteSignificance")?;
                self.faults.parse(value, "a byte's number", significance)
            }))?,
        };
        Some(if bytes.is_sorted_by(|a, b| a > b) {
            ByteOrder::Big
        } else if bytes.is_sorted_by(|a, b| a < b) {
            ByteOrder::Little
        } else {
            ByteOrder::Listed(bytes)
        })
    }

    fn is_reversed(&mut self, stated: &Lineage<'x>, bits: u32) -> Option<bool> {
        let Some(order) = self.with_defaults(stated).find_map(|element| element.attribute("bitOrder")) else {
            return Some(false);
        };
        let reversed = self
            .faults
            .word(order, &[("mostSignificantBitFirst", false), ("leastSignificantBitFirst", true)])?;
        let reversed = reversed && bits > 1 && !self.options.ignore_bit_order && !self.is_yamcs();
        if reversed {
            self.faults
                .warning(Code::BitOrder, order.span, "`leastSignificantBitFirst` reverses the bits of this field")
                .help("if the database means only little-endian by it, as Yamcs reads it, use `ignore_bit_order(true)`");
        }
        Some(reversed)
    }
}

/// The custom algorithms that read and write a binary encoding.
pub(super) fn transforms<'x>(encoding: &Lineage<'x>) -> [Option<Item<'x>>; 2] {
    ["FromBinaryTransformAlgorithm", "ToBinaryTransformAlgorithm"].map(|name| encoding.child(&[name]))
}

pub(super) fn first_transform<'x>(encoding: &Lineage<'x>) -> Option<Item<'x>> {
    let [decode, encode] = transforms(encoding);
    decode.or(encode)
}
