//! From a field's type and attributes to a type of the model.

use std::rc::Rc;

use quote::ToTokens;
use syn::Expr;
use xtce_runtime::__private::mask;

use super::expressions::Expressions;
use super::role::ROLES;
use crate::diagnostic::Code;
use crate::emit::user::{Owned, Source};
use crate::emit::{Accessors, Holder};
use crate::macros::Report;
use crate::macros::attributes::{Attributes, Setting};
use crate::macros::holder::holder_for_view;
use crate::macros::orders::Orders;
use crate::macros::ty::{Shape, last_name};
use crate::model::{Extent, IntegerEncoding, Quantity, Type, Wire};
use crate::syntax;

const WIDTHS: [&str; 2] = ["bits", "bytes"];

/// Where the value that is being lowered stands in its field.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Place {
    Alone,
    InOption,
    /// In an array or a vector.
    Element,
    InList,
}

/// Lowers one field. Each method takes the attributes that it can use.
pub(super) struct Field<'f> {
    pub(super) attributes: &'f mut Attributes,
    pub(super) report: &'f mut Report,
    /// Those of the type that the field is in.
    pub(super) orders: Orders,
    pub(super) accessors: Accessors,
    pub(super) place: Place,
    pub(super) expressions: Expressions<'f>,
    /// What holds each array and the value inside them, outermost first.
    pub(super) holders: Vec<Option<Holder>>,
}

impl Field<'_> {
    pub(super) fn lower(&mut self, ty: &syn::Type) -> Option<Type> {
        let hook = if self.place < Place::Element { "with" } else { "each_with" };
        if let Some(with) = self.attributes.take(&[hook]) {
            return self.with_codec(ty, &with);
        }
        let shape = Shape::of(ty);
        let (scalar, holder) = match shape {
            Shape::Array(element, len) => {
                let count = syntax::integer(len);
                self.holders.push(count.is_none().then(|| Holder::Array(len.to_token_stream())));
                let element = self.lower_element(element, Place::Element)?;
                return Some(Type::array(
                    element,
                    count.map_or(Quantity::Open(Extent::OfType), Quantity::Fixed),
                ));
            }
            Shape::List(element) => return self.list(ty, element, Holder::List),
            Shape::Vector(element, store) if !self.is_bytes(element) => {
                return self.list(ty, element, Holder::Vector(Owned { ty: ty.to_token_stream(), store }));
            }
            Shape::Integer(int) if self.attributes.has_code(&WIDTHS) || self.attributes.has_text(&WIDTHS) => {
                return self.integer_of_width(ty, int);
            }
            Shape::Unit if self.place < Place::Element && !self.attributes.has_any(&ROLES) => {
                return self.padding(ty);
            }
            Shape::Integer(_) | Shape::Bool | Shape::Unit => self.integer(ty, shape)?,
            Shape::Float(float) => self.float(ty, float)?,
            Shape::WideFloat(format) => (self.float_scalar(format), None),
            Shape::Str | Shape::Text | Shape::Slice | Shape::Bits | Shape::Vector(..) | Shape::String(_) => {
                (self.view(ty, shape)?, holder_for_view(ty))
            }
            Shape::FixedText { capacity, charset } => (self.fixed_text(ty, capacity, charset)?, None),
            Shape::Other if self.attributes.has_any(&WIDTHS) => self.integer(ty, shape)?,
            Shape::Other => return self.nested(ty),
            Shape::Option(_) | Shape::Computed(_) => {
                let message = format!("`{}` can only be the outside of a field's type", last_name(ty));
                return self.fail(ty, message);
            }
            Shape::Unsuitable(instead) => {
                self.report
                    .error(Code::BadField, ty, "this type has no form in a packet")
                    .help(format!("{instead}, or give it a codec by `with = …`"));
                return None;
            }
        };
        self.holders.push(holder);
        Some(Type::Scalar(Rc::new(scalar)))
    }

    fn lower_element(&mut self, element: &syn::Type, place: Place) -> Option<Type> {
        self.place = self.place.max(place);
        self.lower(element)
    }

    /// A `()` that only takes up room.
    fn padding(&mut self, ty: &syn::Type) -> Option<Type> {
        match self.attributes.take_width("bits", "bytes", self.report) {
            Some(width) => Some(Type::Padding(width.bits.into())),
            None => self.fail(ty, "this field needs a width: add `#[xtce(bits = …)]`"),
        }
    }

    /// Whether a vector is sent as a `&[u8]` would be, and not as a list of numbers.
    fn is_bytes(&self, element: &syn::Type) -> bool {
        let of_elements =
            ["bits", "bytes", "bit_order", "encoding", "until", "each_with", "polynomial", "spline"];
        last_name(element) == "u8" && !self.attributes.has_any(&of_elements)
    }

    /// The orders of a number, which takes the attributes that state them.
    pub(super) fn take_orders(&mut self) -> Orders {
        self.orders.refined(self.attributes, self.report)
    }

    /// Packing can work an earlier field out only from one value that is always there.
    pub(super) fn if_always_there(&self, source: Source) -> Option<Source> {
        (self.place == Place::Alone).then_some(source)
    }

    fn list(&mut self, ty: &syn::Type, element: &syn::Type, holder: Holder) -> Option<Type> {
        // The list takes its attribute before its element can.
        let extent = self
            .attributes
            .take(&["count", "rest", "until"])
            .or_else(|| self.attributes.take(&["terminator"]));
        let source = self.if_always_there(Source::Size(1));
        let place = if matches!(holder, Holder::List) { Place::InList } else { Place::Element };
        self.holders.push(Some(holder));
        // A terminator is looked for from the high end of a byte, which in whole bytes comes to the same.
        let has_terminator = extent.as_ref().is_some_and(|extent| extent.name == "terminator");
        let needs_whole_bytes = has_terminator && std::mem::take(&mut self.orders.is_low_first);
        let element = self.lower_element(element, place)?;
        if needs_whole_bytes
            && matches!(&element, Type::Scalar(scalar) if scalar.wire.fixed_bits().is_some_and(|bits| bits % 8 != 0))
        {
            return self.fail(
                ty,
                "among `bit_fields`, a list with a terminator has elements of whole bytes: use `until`",
            );
        }
        let count = match extent {
            None => return self.fail_unsized(ty, "`count = …`, `terminator = …`, `until = …` or `rest`"),
            Some(rest) if rest.name == "rest" => Quantity::Open(Extent::Rest),
            Some(count) if count.name == "count" => self.expressions.count(&count, 1, source, self.report)?,
            Some(until) if until.name == "until" => {
                Quantity::Open(Extent::Until(self.expressions.keep_function(&until, self.report)?))
            }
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
