//! Data encodings.

use xtce_runtime::__private::FloatFormat as Other;
use xtce_runtime::text::Charset;

use super::criteria::{INTEGER_VALUES, is_placeholder};
use super::{Item, Lowering};
use crate::diagnostic::{Code, all_of};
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
    pub(super) fn wire(&mut self, item: Item<'x>) -> Option<Wire> {
        let element = item.element;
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
        self.faults.only(element, &children)?;
        match element.name.as_str() {
            "IntegerDataEncoding" => self.integer_wire(item),
            "FloatDataEncoding" => self.float_wire(item),
            "StringDataEncoding" => self.text_wire(item),
            _ => self.binary_wire(item),
        }
    }

    fn integer_wire(&mut self, item: Item<'x>) -> Option<Wire> {
        let element = item.element;
        let encoding = self.faults.word_or_first(element, "encoding", &INTEGERS)?;
        let bits = self.faults.bits_or(element, "sizeInBits", 8)?;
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
        Some(Wire::Integer { bits: bits as u32, encoding, order: self.order(item, bits as u32)? })
    }

    /// How an integer that is kept as binary data is sent. `None` if its bytes are in an order of their own.
    pub(super) fn wide_integer(&mut self, item: Item<'x>) -> Option<WideInteger> {
        let mut encoding = IntegerEncoding::Unsigned;
        if item.element.name == "IntegerDataEncoding" {
            encoding = self.faults.word_or_first(item.element, "encoding", &INTEGERS)?;
        }
        // The bytes themselves can be sent whatever their order.
        let mark = self.faults.mark();
        let order = self.byte_order(item);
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

    fn float_wire(&mut self, item: Item<'x>) -> Option<Wire> {
        let formats = self.faults.word_or_first(item.element, "encoding", &FLOATS)?;
        let bits = self.faults.bits_or(item.element, "sizeInBits", 32)?;
        let Some(&format) = formats.iter().find(|format| u64::from(format.bits()) == bits) else {
            let sizes: Vec<_> = formats.iter().map(|format| format.bits().to_string()).collect();
            let message =
                format!("this float encoding has no form of {bits} bits, only of {}", sizes.join(", "));
            return self.faults.fail(Code::BadSize, item.element.span, message);
        };
        Some(Wire::Float { format, order: self.order(item, format.bits())? })
    }

    fn text_wire(&mut self, item: Item<'x>) -> Option<Wire> {
        let charset = self.charset(item)?;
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
        let delimiter = if let Some(tag) = form.child("LeadingSize") {
            Some(self.size_tag(tag)?)
        } else if let Some(terminator) = form.child("TerminationChar") {
            Some(self.terminator(terminator, charset)?)
        } else {
            None
        };
        let is_sized = INTEGER_VALUES.iter().chain(&["Fixed"]).any(|name| form.child(name).is_some())
            || !form.peek_text().is_empty();
        let size = match delimiter {
            Some(_) if !is_sized || is_placeholder(form) => Size::Delimited { max, may_fill: true },
            _ => self.size(item.at(form), max)?,
        };
        let ending =
            delimiter.unwrap_or(if matches!(size, Size::Fixed(_)) { Ending::Padded } else { Ending::Exact });
        if matches!(size, Size::Fixed(bits) if bits < ending.tag_bits()) {
            return self.faults.fail(Code::BadSize, form.span, "the string is smaller than its own size tag");
        }
        Some(Wire::Text { size, charset, ending, reversed: self.is_reversed(item, 8)? })
    }

    fn charset(&mut self, item: Item<'x>) -> Option<Charset> {
        let stated = self.faults.word_or_first(item.element, "encoding", &CHARSETS)?;
        Some(match (stated, self.byte_order(item)?) {
            (Charset::Utf16, ByteOrder::Little) => Charset::Utf16Le,
            (Charset::Utf32, ByteOrder::Little) => Charset::Utf32Le,
            _ => stated,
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

    fn binary_wire(&mut self, item: Item<'x>) -> Option<Wire> {
        let size = match item.element.child("SizeInBits") {
            None if first_transform(item).is_some() => Size::OfValue,
            _ => {
                let size = self.faults.required_child(item.element, "SizeInBits")?;
                self.size(item.at(size), None)?
            }
        };
        Some(Wire::Binary { size, reversed: self.is_reversed(item, 8)? })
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

    pub(super) fn order(&mut self, item: Item<'x>, bits: u32) -> Option<Order> {
        let span = item.element.span;
        let mut order = match self.byte_order(item)? {
            ByteOrder::Big => Order::default(),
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
        order.reversed = self.is_reversed(item, bits)?;
        Some(order)
    }

    /// The encoding itself, and then XTCE 1.0's defaults from the nearest system outwards.
    fn with_defaults(&self, item: Item<'x>) -> impl Iterator<Item = &'x Element> + use<'x> {
        let index = self.index;
        let systems = index.ancestry(item.system).flat_map(|system| &index.systems[system].elements);
        std::iter::once(item.element)
            .chain(systems.filter_map(|system| system.child("Defaults")?.child("DefaultDataEncoding")))
    }

    fn byte_order(&mut self, item: Item<'x>) -> Option<ByteOrder> {
        let stated = self.with_defaults(item).find(|element| {
            element.attribute("byteOrder").is_some() || element.child("ByteOrderList").is_some()
        });
        let Some(element) = stated else { return Some(ByteOrder::Big) };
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

    fn is_reversed(&mut self, item: Item<'x>, bits: u32) -> Option<bool> {
        let Some(order) = self.with_defaults(item).find_map(|element| element.attribute("bitOrder")) else {
            return Some(false);
        };
        let reversed = self
            .faults
            .word(order, &[("mostSignificantBitFirst", false), ("leastSignificantBitFirst", true)])?;
        let reversed = reversed && bits > 1 && !self.options.ignore_bit_order;
        if reversed {
            self.faults
                .warning(Code::BitOrder, order.span, "`leastSignificantBitFirst` reverses the bits of this field")
                .help("if the database means only little-endian by it, as Yamcs reads it, use `ignore_bit_order(true)`");
        }
        Some(reversed)
    }
}

/// The custom algorithms that read and write a binary encoding.
pub(super) fn transforms(encoding: Item<'_>) -> [Option<Item<'_>>; 2] {
    ["FromBinaryTransformAlgorithm", "ToBinaryTransformAlgorithm"].map(|name| encoding.child(name))
}

pub(super) fn first_transform(encoding: Item<'_>) -> Option<Item<'_>> {
    let [decode, encode] = transforms(encoding);
    decode.or(encode)
}
