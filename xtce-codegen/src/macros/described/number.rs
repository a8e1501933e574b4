//! Fields that are sent as an integer or a float.

use proc_macro2::TokenStream;
use quote::ToTokens;
use xtce_runtime::__private::FloatFormat as Other;

use super::field::Field;
use crate::diagnostic::Code;
use crate::emit::{Accessors, Float, Holder};
use crate::macros::attributes::Width;
use crate::macros::holder::{holder_for_float, holder_for_integer};
use crate::macros::ty::Shape;
use crate::model::{FloatFormat, IntegerEncoding, Meaning, Scalar, Wire};

const INTEGERS: [(&str, IntegerEncoding); 7] = [
    ("unsigned", IntegerEncoding::Unsigned),
    ("twos_complement", IntegerEncoding::TwosComplement),
    ("ones_complement", IntegerEncoding::OnesComplement),
    ("sign_magnitude", IntegerEncoding::SignMagnitude),
    ("bcd", IntegerEncoding::Bcd),
    ("packed_bcd", IntegerEncoding::PackedBcd),
    ("signed_bcd", IntegerEncoding::SignedBcd),
];
const IEEE754: &[FloatFormat] =
    &[FloatFormat::Ieee64, FloatFormat::Ieee32, FloatFormat::Other(Other::Ieee16)];
const FLOATS: [(&str, &[FloatFormat]); 5] = [
    ("ieee754", IEEE754),
    ("milstd_1750a", &[FloatFormat::Other(Other::Mil32), FloatFormat::Other(Other::Mil48)]),
    ("dec", &[FloatFormat::Other(Other::Dec32)]),
    ("ibm", &[FloatFormat::Other(Other::Ibm32)]),
    ("ti", &[FloatFormat::Other(Other::Ti32), FloatFormat::Other(Other::Ti40)]),
];

impl Field<'_> {
    /// A field that is sent as an integer, though its `shape` may be `bool`, `()`, an enum or a float.
    pub(super) fn integer(&mut self, ty: &syn::Type, shape: Shape<'_>) -> Option<(Scalar, Option<Holder>)> {
        let width = self.attributes.take_width("bits", "bytes", self.report);
        let bits = match (&width, shape) {
            (Some(width), _) => width.bits,
            (None, Shape::Integer(int)) => int.bits,
            (None, Shape::Unit | Shape::Float(_)) => {
                return self.fail(ty, "this field needs a width: add `#[xtce(bits = …)]`");
            }
            (None, _) => 8,
        };
        let at = source_of_width(width.as_ref(), ty);
        let encoding = match self.attributes.take(&["encoding"]) {
            Some(setting) => setting.one_of(&INTEGERS, self.report)?,
            None if matches!(shape, Shape::Integer(int) if int.is_signed) => IntegerEncoding::TwosComplement,
            None => IntegerEncoding::Unsigned,
        };
        let digit_bits = encoding.digit_bits();
        if !(1..=64).contains(&bits) || bits % digit_bits != 0 {
            let digits = if digit_bits > 1 { format!(", in digits of {digit_bits}") } else { String::new() };
            let message = format!("an integer has from 1 to 64 bits{digits}, not {bits}");
            return self.report.fail(Code::BadSize, at, message);
        }

        let wire = Wire::Integer { bits, encoding, order: self.take_orders().of(bits) };
        let holder = match shape {
            // A `bool` and an enum take no calibrator.
            Shape::Bool => return Some((Scalar::new(wire, Meaning::boolean(false)), None)),
            Shape::Other => {
                let holder = Holder::Enumerated(ty.to_token_stream());
                return Some((Scalar::new(wire, Meaning::Plain), Some(holder)));
            }
            Shape::Integer(_) => holder_for_integer(ty, encoding.range(bits), &at, self.report).ok()?,
            Shape::Float(_) => Some(Holder::Engineering(ty.to_token_stream())),
            _ => None,
        };
        let mut scalar = Scalar::new(wire, Meaning::Plain);
        // A raw value's calibrator shows only in its methods, which `()` and the fields of a variant lack.
        if matches!(shape, Shape::Float(_)) || (shape.is_integer() && self.accessors == Accessors::Generated)
        {
            scalar.calibration.default = self.calibrator();
        }
        Some((scalar, holder))
    }

    /// An `f32` or `f64`. One with a calibrator is sent as an integer, unless its `encoding` is a float's.
    pub(super) fn float(&mut self, ty: &syn::Type, float: Float) -> Option<(Scalar, Option<Holder>)> {
        let is_calibrated = self.attributes.has("polynomial") || self.attributes.has("spline");
        if is_calibrated && !self.has_float_encoding() {
            return self.integer(ty, Shape::Float(float));
        }
        let formats = match self.attributes.take(&["encoding"]) {
            Some(setting) => setting.one_of(&FLOATS, self.report)?,
            None => IEEE754,
        };
        let width = self.attributes.take_width("bits", "bytes", self.report);
        let bits = match &width {
            Some(width) => width.bits,
            None if formats == IEEE754 && float == Float::F64 => 64,
            None => 32,
        };
        let at = source_of_width(width.as_ref(), ty);
        let Some(&format) = formats.iter().find(|format| format.bits() == bits) else {
            let sizes: Vec<_> = formats.iter().map(|format| format.bits().to_string()).collect();
            let message =
                format!("this float encoding has no form of {bits} bits, only of {}", sizes.join(", "));
            self.report
                .error(Code::BadSize, at, message)
                .help("for a scaled integer, add `polynomial = [offset, scale]`");
            return None;
        };

        let mut scalar = self.float_scalar(format);
        scalar.calibration.default = self.calibrator();
        let holder = if is_calibrated {
            Some(Holder::Engineering(ty.to_token_stream()))
        } else {
            holder_for_float(float, format, &at, self.report).ok()?
        };
        Some((scalar, holder))
    }

    fn has_float_encoding(&self) -> bool {
        let Some(word) = self.attributes.word("encoding") else { return false };
        FLOATS.iter().any(|(name, _)| name.eq_ignore_ascii_case(&word))
    }

    pub(super) fn float_scalar(&mut self, format: FloatFormat) -> Scalar {
        Scalar::new(Wire::Float { format, order: self.take_orders().of(format.bits()) }, Meaning::Plain)
    }
}

/// Where to report a fault in a field's width: at the attribute, or at the type that implies it.
fn source_of_width(width: Option<&Width>, ty: &syn::Type) -> TokenStream {
    match width {
        Some(width) => width.setting.value_tokens(),
        None => ty.to_token_stream(),
    }
}
