//! Fields that the model has no type for: other derived types, the user's codecs, and integers of varying width.

use quote::ToTokens;

use super::field::{Field, Place};
use crate::diagnostic::Code;
use crate::emit::user::{Bound, FieldCodec, Foreign, Source};
use crate::emit::{Holder, Int};
use crate::macros::attributes::Setting;
use crate::macros::orders::ORDER_ATTRIBUTES;
use crate::model::Type;
use crate::syntax;

impl Field<'_> {
    /// A field of a derived or generated type.
    pub(super) fn nested(&mut self, ty: &syn::Type) -> Option<Type> {
        if self.attributes.has_any(&ORDER_ATTRIBUTES) {
            let codec = FieldCodec::Reordered(self.take_orders());
            return Some(self.foreign(ty, codec, None));
        }
        let codec = match self.attributes.take(&["tag"]) {
            Some(tag) => FieldCodec::Variant(self.expression(&tag, Source::Tag)?),
            None => FieldCodec::Own,
        };
        self.bounded(ty, codec)
    }

    /// A field or an element that has `with` or `each_with`.
    pub(super) fn with_codec(&mut self, ty: &syn::Type, with: &Setting) -> Option<Type> {
        let read = |value: &syn::Expr| syntax::code(value).filter(|code| matches!(code, syn::Expr::Path(_)));
        let codec = with.value("a type that implements `UnpackField` and `PackField`", read, self.report)?;
        self.bounded(ty, FieldCodec::With(codec.to_token_stream()))
    }

    /// An integer whose `bits` or `bytes` is an expression.
    pub(super) fn integer_of_width(&mut self, ty: &syn::Type, int: Int) -> Option<Type> {
        let setting = self.attributes.take(&["bits", "bytes"])?;
        let width = self.expressions.keep_value(&setting, self.report)?;
        self.refuse_fields_in_list(width, &setting)?;
        let unit = if setting.name == "bytes" { 8 } else { 1 };
        let is_signed = match self.attributes.take(&["encoding"]) {
            Some(encoding) => {
                encoding.one_of(&[("unsigned", false), ("twos_complement", true)], self.report)?
            }
            None => int.is_signed,
        };
        let orders = self.take_orders();
        Some(self.foreign(ty, FieldCodec::Integer { width, unit, is_signed, orders }, None))
    }

    fn bounded(&mut self, ty: &syn::Type, codec: FieldCodec) -> Option<Type> {
        let bound = match self.attributes.take(&["count", "rest"]) {
            Some(rest) if rest.name == "rest" => Some(Bound::Rest),
            Some(count) => Some(Bound::Count(self.expression(&count, Source::Size(8))?)),
            None => None,
        };
        Some(self.foreign(ty, codec, bound))
    }

    fn foreign(&mut self, ty: &syn::Type, codec: FieldCodec, bound: Option<Bound>) -> Type {
        self.holders.push(Some(Holder::Foreign(Foreign { ty: ty.to_token_stream(), codec, bound })));
        Type::Foreign
    }

    /// Keeps an expression that must give what `source` takes from the field.
    fn expression(&mut self, setting: &Setting, source: Source) -> Option<usize> {
        let index = self.expressions.keep_value(setting, self.report)?;
        self.refuse_fields_in_list(index, setting)?;
        if let Some(source) = self.if_always_there(source) {
            self.expressions.solve(index, source);
        }
        Some(index)
    }

    fn refuse_fields_in_list(&mut self, index: usize, setting: &Setting) -> Option<()> {
        if self.place != Place::InList || self.expressions.code[index].reads.is_empty() {
            return Some(());
        }
        let message = format!(
            "a `List` reads its elements later, so their `{}` cannot depend on a field",
            setting.name
        );
        self.report
            .error(Code::BadField, setting.value_tokens(), message)
            .help("use a `Vec`, or one from `heapless`");
        None
    }
}
