//! The Rust types of values, their literals and their defaults.

use proc_macro2::TokenStream;
use quote::quote;

use super::Driver;
use crate::emit::tokens::{Int, float, ident, int};
use crate::emit::types::{Float, Home};
use crate::emit::{Emitter, tokens};
use crate::invariant::{OrBroken, broken};
use crate::layout::{Item, Value};
use crate::model::components::{Class, Datum, Variant};
use crate::model::{Number, RecordId, Scalar, Size, Type, Wire};

/// Text whose size varies is kept in a buffer of its greatest size.
pub(super) fn owned(scalar: &Scalar, class: Class) -> Scalar {
    let mut scalar = scalar.clone();
    if let Wire::Text { size, .. } = &mut scalar.wire
        && let Class::Text(bytes, _) = class
    {
        *size = Size::Fixed(bytes * 8);
    }
    scalar
}

/// What holds a value, if it is a float.
pub(super) fn float_of(ty: &Type) -> Option<Float> {
    let Class::Float(format) = ty.class() else { return None };
    Some(Float::of(format))
}

impl Emitter<'_> {
    pub(super) fn value_type(&self, ty: &Type, home: Home, lifetime: &TokenStream) -> TokenStream {
        match (ty, ty.class()) {
            (_, Class::Blob(bytes)) => {
                let bytes = int(bytes);
                quote!(_rt::components::Bytes<#bytes>)
            }
            (Type::Scalar(scalar), class) => self.owned_type(&owned(scalar, class), home),
            (Type::Array(array), Class::Array(count)) => {
                let element = self.value_type(&array.element, home, lifetime);
                let count = int(count);
                quote!([#element; #count])
            }

            _ => {
                let item =
                    self.layout.container_item(ty).or_broken("a component has a value with no Rust type");
                self.item_type(item, home, lifetime)
            }
        }
    }
}

impl Driver<'_> {
    pub(super) fn ty(self, ty: &Type) -> TokenStream {
        self.emitter.value_type(ty, self.home, &quote!('_))
    }

    /// A type where no lifetime can be inferred.
    pub(super) fn static_type(self, ty: &Type) -> TokenStream {
        self.emitter.value_type(ty, self.home, &quote!('static))
    }

    /// What holds an integer, or the raw value of a label.
    pub(super) fn raw_int(self, ty: &Type) -> Option<Int> {
        match ty {
            Type::Scalar(scalar) if ty.class() != Class::Boolean => self.emitter.raw_int(scalar),
            _ => None,
        }
    }

    pub(super) fn literal(self, datum: &Datum, ty: &Type) -> TokenStream {
        if let Datum::Bytes(bytes) = datum
            && let Class::Blob(most) = ty.class()
        {
            let most = int(most);
            let bytes = tokens::bytes(bytes);
            return quote!(driver::bytes::<#most>(#bytes));
        }
        if let Datum::Number(number) = datum
            && float_of(ty) == Some(Float::F64)
        {
            return float(number.to_f64());
        }
        let name = &self.component.named.qualified;
        let value = match datum.clone() {
            Datum::Each(element) => {
                let (Type::Array(array), Class::Array(count)) = (ty, ty.class()) else {
                    broken(format!("`{name}` repeats a literal for what is no array"))
                };
                let element = self.literal(&element, &array.element);
                let count = int(count);
                return quote!([#element; #count]);
            }
            Datum::Number(number) => Value::Number(number),
            Datum::Text(text) => Value::Text(text),
            Datum::Bytes(bytes) => Value::Bytes(bytes),
        };
        match ty {
            Type::Scalar(scalar) => {
                self.emitter.owned_constant(&owned(scalar, ty.class()), &value, self.home)
            }
            _ => broken(format!("`{name}` has a literal that is no scalar")),
        }
    }

    /// What a variable starts as when the sheet does not say: the valid value nearest to zero.
    pub(super) fn default_value(self, ty: &Type) -> TokenStream {
        match (ty, ty.class()) {
            (Type::Array(array), Class::Array(count)) => {
                let element = self.default_value(&array.element);
                let count = int(count);
                quote!([#element; #count])
            }
            (_, Class::Integer(..) | Class::Enumerated(_)) => {
                let runs = ty.valid_integers(self.model()).into_iter();
                let nearest = runs.map(|(least, most)| 0.clamp(least, most)).min_by_key(|value| value.abs());
                // A range may be empty.
                self.literal(&Datum::Number(Number::Integer(nearest.unwrap_or(0))), ty)
            }
            (_, Class::Float(_)) => self.literal(&Datum::Number(Number::Float(0.0)), ty),
            (_, Class::Boolean) => quote!(false),
            (_, Class::Binary(len)) => {
                let len = int(len);
                quote!([0; #len])
            }
            // Text, binary data of varying size, and containers.
            _ => quote!(Default::default()),
        }
    }

    pub(super) fn variant(self, variant: Variant) -> TokenStream {
        let names = &self.names.ports[variant.port].types[variant.generic];
        let ty = ident(&names.ty);
        let variant = ident(&names.variants[variant.index]);
        quote!(#ty::#variant)
    }

    /// `inner` as a value of a container's type, in an expression or a pattern.
    pub(super) fn as_member(self, ty: &Type, record: RecordId, inner: TokenStream) -> TokenStream {
        let layout = self.layout();
        let Some(item @ Item::Family(root)) = layout.container_item(ty) else { return inner };
        let name = &self.model()[record].named.qualified;
        let index = layout.families[&root].members.iter().position(|&member| member == record);
        let index = index.or_broken(format_args!("`{name}` is missing from its family"));
        let variant = ident(&layout.names.family_variants[&root][index]);
        let path = self.emitter.path(item, self.home);
        quote!(#path::#variant(#inner))
    }
}
