//! From a field's type and attributes to a type of the model.

use std::rc::Rc;

use quote::ToTokens;
use syn::Expr;
use xtce_runtime::__private::mask;

use super::expressions::Expressions;
use crate::diagnostic::Code;
use crate::emit::Holder;
use crate::macros::Report;
use crate::macros::attributes::{Attributes, Setting};
use crate::macros::holder::holder_for_view;
use crate::macros::orders::Orders;
use crate::macros::ty::{Shape, last_name};
use crate::model::{Extent, IntegerEncoding, Quantity, Type, Wire};
use crate::syntax;

/// Lowers one field. Each method takes the attributes that it can use.
pub(super) struct Field<'f> {
    pub(super) attributes: &'f mut Attributes,
    pub(super) report: &'f mut Report,
    pub(super) orders: Orders,
    pub(super) expressions: Expressions<'f>,
    /// What holds each array and the value inside them, outermost first.
    pub(super) holders: Vec<Option<Holder>>,
}

impl Field<'_> {
    pub(super) fn lower(&mut self, ty: &syn::Type) -> Option<Type> {
        let shape = Shape::of(ty);
        let (scalar, holder) = match shape {
            Shape::Array(element, len) => {
                let count = syntax::integer(len).map_or(Quantity::Open(Extent::OfType), Quantity::Fixed);
                self.holders.push(None);
                return Some(Type::array(self.lower(element)?, count));
            }
            Shape::List(element) => return self.list(ty, element),
            Shape::Integer(_) | Shape::Bool | Shape::Unit => self.integer(ty, shape)?,
            Shape::Float(float) => self.float(ty, float)?,
            Shape::WideFloat(format) => (self.float_scalar(format), None),
            Shape::Str | Shape::Text | Shape::Slice | Shape::Bits => {
                (self.view(ty, shape)?, holder_for_view(shape))
            }
            Shape::FixedText { capacity, charset } => (self.fixed_text(ty, capacity, charset)?, None),
            Shape::Other if self.attributes.has("bits") || self.attributes.has("bytes") => {
                self.integer(ty, shape)?
            }
            Shape::Other => {
                self.holders.push(Some(Holder::Foreign(ty.to_token_stream())));
                return Some(Type::Foreign);
            }
            Shape::Option(_) | Shape::Computed(_) => {
                let message = format!("`{}` can only be the outside of a field's type", last_name(ty));
                return self.fail(ty, message);
            }
            Shape::Unsuitable(instead) => {
                self.report.error(Code::BadField, ty, "this type has no form in a packet").help(instead);
                return None;
            }
        };
        self.holders.push(holder);
        Some(Type::Scalar(Rc::new(scalar)))
    }

    fn list(&mut self, ty: &syn::Type, element: &syn::Type) -> Option<Type> {
        // The list takes its attribute before its element can.
        let extent =
            self.attributes.take(&["count", "rest"]).or_else(|| self.attributes.take(&["terminator"]));
        self.holders.push(Some(Holder::List));
        let element = self.lower(element)?;
        let count = match extent {
            None => return self.fail_unsized(ty, "`count = …`, `terminator = …` or `rest`"),
            Some(rest) if rest.name == "rest" => Quantity::Open(Extent::Rest),
            Some(count) if count.name == "count" => self.expressions.count(&count, 1, self.report)?,
            Some(terminator) => Quantity::Open(self.terminated(&element, &terminator)?),
        };
        if matches!(count, Quantity::Fixed(_)) {
            return self.fail(ty, "a fixed number of elements is an array: write `[T; N]`");
        }
        Some(Type::array(element, count))
    }

    /// The extent of a list that ends with a given value.
    fn terminated(&mut self, element: &Type, terminator: &Setting) -> Option<Extent> {
        if let Type::Scalar(scalar) = element
            && let Wire::Integer { bits, encoding, ref order } = scalar.wire
            && matches!(encoding, IntegerEncoding::Unsigned | IntegerEncoding::TwosComplement)
        {
            let (least, most) = encoding.range(bits);
            let read = |value: &Expr| syntax::integer(value).filter(|value| (least..=most).contains(value));
            let value: i128 = terminator.value("a value that an element can hold", read, self.report)?;
            let raw = value as u64 & mask(bits);
            return Some(Extent::Terminated { bits, pattern: order.to_wire(bits, raw.into()) as u64 });
        }
        self.fail(terminator, "only a list of plain integers can have a terminator")
    }

    pub(super) fn fail<T>(&mut self, at: impl ToTokens, message: impl Into<String>) -> Option<T> {
        self.report.fail(Code::BadField, at, message)
    }

    /// `ways` lists the attributes that could give the field its size.
    pub(super) fn fail_unsized<T>(&mut self, ty: &syn::Type, ways: &str) -> Option<T> {
        self.report
            .error(Code::BadField, ty, "nothing says how long this field is")
            .help(format!("add one of {ways}"));
        None
    }
}
