//! From a field's type and attributes to a type of the model.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::Expr;
use xtce_runtime::__private::FloatFormat as Other;
use xtce_runtime::text::Charset;

use super::Report;
use super::attributes::{Attributes, Setting};
use super::ty::{Shape, last_name};
use crate::diagnostic::Code;
use crate::emit::Holder;
use crate::model::{
    Calibrator, Ending, Extent, FloatFormat, IntegerEncoding, Meaning, Order, Quantity, Scalar, Size,
    SplinePoint, Type, Wire,
};
use crate::syntax;

const INTEGERS: [(&str, IntegerEncoding); 7] = [
    ("unsigned", IntegerEncoding::Unsigned),
    ("twos_complement", IntegerEncoding::TwosComplement),
    ("ones_complement", IntegerEncoding::OnesComplement),
    ("sign_magnitude", IntegerEncoding::SignMagnitude),
    ("bcd", IntegerEncoding::Bcd),
    ("packed_bcd", IntegerEncoding::PackedBcd),
    ("signed_bcd", IntegerEncoding::SignedBcd),
];
const FLOATS: [(&str, &[FloatFormat]); 5] = [
    ("ieee754", &[FloatFormat::Ieee64, FloatFormat::Ieee32, FloatFormat::Other(Other::Ieee16)]),
    ("milstd_1750a", &[FloatFormat::Other(Other::Mil32), FloatFormat::Other(Other::Mil48)]),
    ("dec", &[FloatFormat::Other(Other::Dec32)]),
    ("ibm", &[FloatFormat::Other(Other::Ibm32)]),
    ("ti", &[FloatFormat::Other(Other::Ti32), FloatFormat::Other(Other::Ti40)]),
];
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

/// The orders that a type sets for its fields.
#[derive(Clone, Copy, Default)]
pub(super) struct Orders {
    is_little_endian: bool,
    is_reversed: bool,
}

impl Orders {
    /// These orders, with any that `attributes` states in their place.
    pub(super) fn refined(self, attributes: &mut Attributes, report: &mut Report) -> Self {
        let bytes = attributes
            .take(&["byte_order", "endian"])
            .and_then(|order| order.one_of(&[("big", false), ("little", true)], report));
        let bits = attributes
            .take(&["bit_order"])
            .and_then(|order| order.one_of(&[("msb", false), ("lsb", true)], report));
        Self {
            is_little_endian: bytes.unwrap_or(self.is_little_endian),
            is_reversed: bits.unwrap_or(self.is_reversed),
        }
    }

    pub(super) fn of(self, bits: u32) -> Order {
        let mut order = if self.is_little_endian { Order::little_endian(bits) } else { Order::default() };
        order.reversed = self.is_reversed;
        order
    }
}

/// A width that is given as `bits` or as `bytes`.
pub(super) fn width(
    attributes: &mut Attributes,
    names: [&'static str; 2],
    report: &mut Report,
) -> Option<(u32, Setting)> {
    let setting = attributes.take(&names)?;
    let count = setting.count(report).unwrap_or(8);
    Some((if setting.name == names[1] { count.saturating_mul(8) } else { count }, setting))
}

/// Lowers one field. Each method takes the attributes that it can use.
pub(super) struct Field<'f> {
    pub(super) attributes: &'f mut Attributes,
    pub(super) report: &'f mut Report,
    pub(super) orders: Orders,
    /// Turns the value of `count` into a quantity, in units of so many bits or elements.
    pub(super) count: &'f mut dyn FnMut(&Setting, f64, &mut Report) -> Option<Quantity>,
    /// What holds each array and the value inside them, outermost first.
    pub(super) holders: Vec<Option<Holder>>,
}

impl Field<'_> {
    fn fail<T>(&mut self, at: impl ToTokens, message: impl Into<String>) -> Option<T> {
        self.report.fail(Code::BadField, at, message)
    }

    pub(super) fn lower(&mut self, ty: &syn::Type) -> Option<Type> {
        let shape = Shape::of(ty);
        let (scalar, holder) = match shape {
            Shape::Array(element, len) => {
                let count = syntax::integer(len).map_or(Quantity::Open(Extent::OfType), Quantity::Fixed);
                self.holders.push(None);
                return Some(Type::array(self.lower(element)?, count));
            }
            Shape::List(element) => return self.list(ty, element),
            Shape::Integer { .. } | Shape::Bool | Shape::Unit => self.integer(ty, shape)?,
            Shape::Float { bits } => self.float(ty, bits)?,
            Shape::WideFloat => (self.wide_float(ty), None),
            Shape::Str | Shape::Text | Shape::Slice | Shape::Bits => self.borrowed(ty, shape)?,
            Shape::FixedText { capacity, charset } => (self.fixed_text(ty, capacity, charset)?, None),
            Shape::Other if self.attributes.has("bits") || self.attributes.has("bytes") => {
                self.integer(ty, shape)?
            }
            Shape::Other => {
                self.holders.push(Some(Holder::Foreign(ty.to_token_stream())));
                return Some(Type::Foreign);
            }
            Shape::Option(_) | Shape::Computed(_) => {
                return self
                    .fail(ty, format!("`{}` can only be the outside of a field's type", last_name(ty)));
            }
            Shape::Unsuitable(instead) => {
                self.report.error(Code::BadField, ty, "this type has no form in a packet").help(instead);
                return None;
            }
        };
        self.holders.push(holder);
        Some(Type::Scalar(Rc::new(scalar)))
    }

    fn integer(&mut self, ty: &syn::Type, shape: Shape<'_>) -> Option<(Scalar, Option<Holder>)> {
        let width = width(self.attributes, ["bits", "bytes"], self.report);
        let (is_signed, natural) = match shape {
            Shape::Integer { is_signed, bits } => (is_signed, bits),
            Shape::Unit | Shape::Float { .. } if width.is_none() => {
                return self.fail(ty, "this field needs a width: add `#[xtce(bits = …)]`");
            }
            _ => (false, 8),
        };
        let at = width.as_ref().map_or_else(|| ty.to_token_stream(), |(_, setting)| setting.value_tokens());
        let bits = width.map_or(natural, |(bits, _)| bits);
        let stated =
            self.attributes.take(&["encoding"]).map(|encoding| encoding.one_of(&INTEGERS, self.report));
        let encoding = stated.unwrap_or(Some(INTEGERS[usize::from(is_signed)].1))?;
        if !(1..=64).contains(&bits) || bits % encoding.digit_bits() != 0 {
            let digits = if encoding.digit_bits() > 1 {
                format!(", in digits of {}", encoding.digit_bits())
            } else {
                String::new()
            };
            return self.report.fail(
                Code::BadSize,
                at,
                format!("an integer has from 1 to 64 bits{digits}, not {bits}"),
            );
        }
        let mut scalar =
            Scalar::new(Wire::Integer { bits, encoding, order: self.orders.of(bits) }, Meaning::Plain);
        let holder = match shape {
            Shape::Bool => {
                scalar.meaning = Meaning::boolean(false);
                return Some((scalar, None));
            }
            Shape::Other => return Some((scalar, Some(Holder::Enumerated(ty.to_token_stream())))),
            Shape::Integer { .. } => holder_for_integer(ty, encoding.range(bits), &at, self.report)?,
            Shape::Float { .. } => Some(Holder::Engineering(ty.to_token_stream())),
            _ => None,
        };
        scalar.calibration.default = self.calibrator();
        Some((scalar, holder))
    }

    fn float(&mut self, ty: &syn::Type, held: u32) -> Option<(Scalar, Option<Holder>)> {
        let is_calibrated = self.attributes.has("polynomial") || self.attributes.has("spline");
        let names_float = self
            .attributes
            .word("encoding")
            .map(|word| FLOATS.iter().any(|(name, _)| name.eq_ignore_ascii_case(&word)));
        if is_calibrated && names_float != Some(true) {
            return self.integer(ty, Shape::Float { bits: held });
        }
        let formats = self
            .attributes
            .take(&["encoding"])
            .map_or(Some(FLOATS[0].1), |encoding| encoding.one_of(&FLOATS, self.report))?;
        let width = width(self.attributes, ["bits", "bytes"], self.report);
        let bits = width.as_ref().map_or(if formats == FLOATS[0].1 { held } else { 32 }, |(bits, _)| *bits);
        let at = width.map_or_else(|| ty.to_token_stream(), |(_, setting)| setting.value_tokens());
        let Some(&format) = formats.iter().find(|format| format.bits() == bits) else {
            let sizes: Vec<_> = formats.iter().map(|format| format.bits().to_string()).collect();
            self.report
                .error(
                    Code::BadSize,
                    at,
                    format!("this float encoding has no form of {bits} bits, only of {}", sizes.join(", ")),
                )
                .help("for a scaled integer, add `polynomial = [offset, scale]`");
            return None;
        };
        let mut scalar = Scalar::new(Wire::Float { format, order: self.orders.of(bits) }, Meaning::Plain);
        scalar.calibration.default = self.calibrator();
        let holder = if is_calibrated {
            Some(Holder::Engineering(ty.to_token_stream()))
        } else {
            holder_for_float(held, format, &at, self.report)?
        };
        Some((scalar, holder))
    }

    fn wide_float(&mut self, ty: &syn::Type) -> Scalar {
        let format = FloatFormat::Other(match last_name(ty).as_str() {
            "F80" => Other::Ieee80,
            "F128" => Other::Ieee128,
            "Ibm64" => Other::Ibm64,
            _ => Other::Dec64,
        });
        Scalar::new(Wire::Float { format, order: self.orders.of(format.bits()) }, Meaning::Plain)
    }

    fn calibrator(&mut self) -> Option<Calibrator> {
        let setting = self.attributes.take(&["polynomial", "spline"])?;
        let items = |list: &Expr| match list {
            Expr::Array(array) => Some(array.elems.iter().cloned().collect::<Vec<_>>()),
            Expr::Tuple(tuple) => Some(tuple.elems.iter().cloned().collect()),
            _ => None,
        };
        let numbers = |list: &Expr| {
            items(list)?
                .iter()
                .map(|item| Some(syntax::number(item)?.to_f64()).filter(|value| value.is_finite()))
                .collect::<Option<Vec<_>>>()
        };
        if setting.name == "polynomial" {
            let read = |list: &Expr| {
                numbers(list)
                    .filter(|terms| (1..=crate::limits::POLYNOMIAL_DEGREE + 1).contains(&terms.len()))
            };
            return setting
                .value("a list of coefficients, the constant first", read, self.report)
                .map(Calibrator::Polynomial);
        }
        let order = self.attributes.take(&["order"]).and_then(|order| {
            order.value(
                "0, 1, 2 or 3",
                |order| syntax::integer(order).filter(|order| *order <= 3),
                self.report,
            )
        });
        let (order, extrapolate) = (
            order.unwrap_or(1u8),
            self.attributes.take(&["extrapolate"]).is_some_and(|flag| flag.flag(self.report)),
        );
        let point = |pair: &Expr| {
            <[f64; 2]>::try_from(numbers(pair)?).ok().map(|[raw, calibrated]| SplinePoint {
                raw,
                calibrated,
                order,
            })
        };
        let is_usable = |points: &Vec<SplinePoint>| {
            points.len() > order.into() && points.is_sorted_by(|a, b| a.raw < b.raw)
        };
        let read = |list: &Expr| items(list)?.iter().map(point).collect::<Option<Vec<_>>>().filter(is_usable);
        let points = setting.value(
            "a list of `(raw, calibrated)`, in rising order and longer than its order",
            read,
            self.report,
        )?;
        Some(Calibrator::Spline { points: points.into(), extrapolate })
    }

    fn ending(&mut self, charset: Charset) -> Option<Ending> {
        if let Some((bits, setting)) = width(self.attributes, ["prefix_bits", "prefix_bytes"], self.report) {
            let is_usable = (1..=64).contains(&bits) && !(self.orders.is_little_endian && bits > 8);
            let message = "a prefix is big-endian and has from 1 to 64 bits; for any other, use a field of its own and `count`";
            return if is_usable {
                Some(Ending::Tag(bits))
            } else {
                self.report.fail(Code::BadSize, setting.value_tokens(), message)
            };
        }
        let read = |value: &Expr| match syntax::literal(value)? {
            syn::Lit::ByteStr(bytes) => Some(bytes.value()).filter(|bytes| !bytes.is_empty()),
            _ => {
                let mut unit = vec![0; charset.unit()];
                let at = if matches!(charset, Charset::Utf16Le | Charset::Utf32Le) {
                    0
                } else {
                    charset.unit() - 1
                };
                unit[at] = syntax::integer(value)?;
                Some(unit)
            }
        };
        self.attributes
            .take(&["terminator"])?
            .value("a byte or a byte string", read, self.report)
            .map(Ending::Terminator)
    }

    fn borrowed(&mut self, ty: &syn::Type, shape: Shape<'_>) -> Option<(Scalar, Option<Holder>)> {
        let charset = match shape {
            Shape::Text => self
                .attributes
                .take(&["charset"])
                .map_or(Some(Charset::Utf8), |charset| charset.one_of(&CHARSETS, self.report))?,
            Shape::Str => Charset::Utf8,
            _ => Charset::Latin1,
        };
        let is_text = matches!(shape, Shape::Str | Shape::Text);
        let ending = if matches!(shape, Shape::Bits) { None } else { self.ending(charset) };
        let (size, is_buffer) = match self.attributes.take(&["count", "rest"]) {
            Some(rest) if rest.name == "rest" => (Size::Rest, false),
            Some(count) => {
                let bits =
                    (self.count)(&count, if matches!(shape, Shape::Bits) { 1.0 } else { 8.0 }, self.report)?;
                let is_buffer = matches!(bits, Quantity::Fixed(_));
                (Size::Dynamic { bits, max: None }, is_buffer)
            }
            None if ending.is_some() => (Size::Delimited { max: None, may_fill: false }, false),
            None => {
                return self.unsized_field(ty, "`count = …`, `terminator = …`, `prefix_bits = …` or `rest`");
            }
        };
        if let (Size::Rest, Some(_)) = (&size, &ending) {
            return self.fail(ty, "a field that takes the `rest` has no terminator or prefix");
        }
        let wire = match ending {
            None if !is_text => Wire::Binary { size, reversed: false },
            _ => Wire::Text {
                size,
                charset,
                ending: ending.unwrap_or(if is_buffer { Ending::Padded } else { Ending::Exact }),
                reversed: false,
            },
        };
        Some((Scalar::new(wire, Meaning::Plain), holder_for_view(shape)))
    }

    fn unsized_field<T>(&mut self, ty: &syn::Type, ways: &str) -> Option<T> {
        self.report
            .error(Code::BadField, ty, "nothing says how long this field is")
            .help(format!("add one of {ways}"));
        None
    }

    fn fixed_text(
        &mut self,
        ty: &syn::Type,
        capacity: Option<u32>,
        charset: Option<&syn::Type>,
    ) -> Option<Scalar> {
        let name = charset.map_or("utf8".to_owned(), last_name);
        let charset =
            CHARSETS.iter().find(|(known, _)| known.eq_ignore_ascii_case(&name)).map(|(_, charset)| *charset);
        let (Some(capacity), Some(charset)) = (capacity, charset) else {
            return self.fail(ty, "a macro sees only this type's spelling: write its size as a number, and its character set by its own name");
        };
        let ending = self.ending(charset).unwrap_or(Ending::Padded);
        let size = Size::Fixed(u64::from(capacity) * 8 + ending.tag_bits());
        Some(Scalar::new(Wire::Text { size, charset, ending, reversed: false }, Meaning::Plain))
    }

    fn list(&mut self, ty: &syn::Type, element: &syn::Type) -> Option<Type> {
        let extent =
            self.attributes.take(&["count", "rest"]).or_else(|| self.attributes.take(&["terminator"]));
        self.holders.push(Some(Holder::List));
        let element = self.lower(element)?;
        let count = match extent {
            None => return self.unsized_field(ty, "`count = …`, `terminator = …` or `rest`"),
            Some(rest) if rest.name == "rest" => Quantity::Open(Extent::Rest),
            Some(count) if count.name == "count" => match (self.count)(&count, 1.0, self.report)? {
                Quantity::Fixed(_) => {
                    return self.fail(ty, "a fixed number of elements is an array: write `[T; N]`");
                }
                count => count,
            },
            Some(terminator) => {
                let wire = if let Type::Scalar(scalar) = &element { Some(&scalar.wire) } else { None };
                let Some(Wire::Integer {
                    bits,
                    encoding: encoding @ (IntegerEncoding::Unsigned | IntegerEncoding::TwosComplement),
                    order,
                }) = wire
                else {
                    return self.fail(&terminator, "only a list of plain integers can have a terminator");
                };
                let fits = |value: &Expr| {
                    syntax::integer(value).filter(|value: &i128| {
                        (encoding.range(*bits).0..=encoding.range(*bits).1).contains(value)
                    })
                };
                let value = terminator.value("a value that an element can hold", fits, self.report)? as u64
                    & xtce_runtime::__private::mask(*bits);
                Quantity::Open(Extent::Terminated {
                    bits: *bits,
                    pattern: order.to_wire(*bits, value.into()) as u64,
                })
            }
        };
        Some(Type::array(element, count))
    }
}

pub(super) fn holder_for_view(shape: Shape<'_>) -> Option<Holder> {
    match shape {
        Shape::Str => Some(Holder::Str),
        Shape::Slice => Some(Holder::Slice),
        Shape::Bits => Some(Holder::Bits),
        _ => None,
    }
}

/// `None` after an error; `Some(None)` if the type is the one that generated code would have.
pub(super) fn holder_for_integer(
    ty: &syn::Type,
    (least, most): (i128, i128),
    at: &TokenStream,
    report: &mut Report,
) -> Option<Option<Holder>> {
    let (name, natural) = (last_name(ty), crate::emit::Int::holding((least, most)).to_string());
    if Shape::of(ty).range().is_some_and(|(low, high)| low <= least && most <= high) {
        return Some((name != natural).then(|| Holder::Wider(ty.to_token_stream())));
    }
    report
        .error(Code::TooNarrow, at, format!("`{name}` cannot hold the values from {least} to {most}"))
        .help(format!("use `{natural}`"));
    None
}

pub(super) fn holder_for_float(
    held: u32,
    format: FloatFormat,
    at: &TokenStream,
    report: &mut Report,
) -> Option<Option<Holder>> {
    let is_single = matches!(format, FloatFormat::Ieee32 | FloatFormat::Other(Other::Ieee16));
    if held == 32 && !is_single {
        report.error(Code::TooNarrow, at, "`f32` cannot hold every value of this encoding").help("use `f64`");
        return None;
    }
    Some((held == 64 && is_single).then_some(Holder::Double))
}
