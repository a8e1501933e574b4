//! Converts between what generated code would hold and what the user's fields do.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::Holder;

use crate::emit::function::FunctionEmitter;
use crate::emit::tokens::{atom, borrowed, ident, option, receiver};

use crate::layout::{NodeId, Outside};
use crate::model::Meaning;

impl FunctionEmitter<'_> {
    /// The user's value, from what has been read. `None` for a generated type.
    pub(crate) fn build_user_type(&mut self) -> Option<TokenStream> {
        let user_type = self.emitter.author.0?;
        let mut values = Vec::new();
        for field in &user_type.fields {
            values.push(match field.node {
                Some(node) => self.stored(node),
                None => field.value.clone().unwrap_or_else(|| quote!(::core::default::Default::default())),
            });
        }
        let constructor = &user_type.constructor;
        if constructor.is_empty() {
            return Some(quote!(#(#values)*));
        }
        let members = user_type.fields.iter().map(|field| &field.member);
        Some(quote!(#constructor { #(#members: #values,)* }))
    }

    /// From what generated code would hold to what the user's field does.
    pub(crate) fn hold(&mut self, node: NodeId, value: TokenStream) -> TokenStream {
        let Some(holder) = self.emitter.author.holder(node) else { return value };
        let operand = atom(value.clone());
        match holder {
            Holder::Wider(ty) if self.is_wrapped(node) => {
                quote!(_rt::received(#operand.received().unwrap_or(0) as #ty))
            }
            Holder::Wider(ty) => quote!(#operand as #ty),
            Holder::Flag => quote!(#operand != 0),
            Holder::Double => quote!(_rt::widen(#value)),
            Holder::Bits => quote!(_rt::Bits::from(#value)),
            Holder::List | Holder::Array(_) | Holder::Vector(_) | Holder::Foreign(_) => value,
            Holder::Solved(solution) => {
                let ty = &solution.ty;
                quote!(_rt::received(#operand as #ty))
            }
            Holder::Constant(index) => {
                let expected = self.user_number(*index);
                let place = self.place(node);
                quote!(_rt::user::constant(#operand as i128, #expected, #place)?)
            }
            Holder::OwnedBytes(owned) => {
                let view = self.hold_slice(node, value);
                self.copied(node, owned, &view, &quote!(extend_from_slice))
            }
            Holder::OwnedText(owned) => {
                let view = self.or_unpack_error(node, &quote!(#operand.as_str()));
                self.copied(node, owned, &view, &quote!(push_str))
            }
            Holder::Engineering(ty) => self.hold_engineering(node, value, ty),
            Holder::Enumerated(ty) => {
                let variant = quote_spanned!(ty.span()=> <#ty as _rt::FromRaw>::from_raw(#operand as i128));
                self.or_unpack_error(node, &variant)
            }
            Holder::Str => self.or_unpack_error(node, &quote!(#operand.as_str())),
            Holder::Slice => self.hold_slice(node, value),
        }
    }

    fn hold_slice(&mut self, node: NodeId, value: TokenStream) -> TokenStream {
        let view = if self.scalar(node).is_text() { atom(value) } else { quote!(_rt::Bits::from(#value)) };
        self.or_unpack_error(node, &quote!(#view.as_bytes()))
    }

    fn hold_engineering(&mut self, node: NodeId, value: TokenStream, ty: &TokenStream) -> TokenStream {
        let leaf = self.leaf(node);
        let raw = atom(self.raw_of(node, &leaf.scalar, value));
        let outcome = self.calibrate(leaf, raw);
        let mut number = outcome.code;
        if outcome.can_fail {
            let place = self.place(node);
            number = self.attempt(quote!(_rt::calibrated(#number, #place)));
        }
        let number = atom(number);
        quote!(#number as #ty)
    }

    /// From what the user's field holds to what generated code would.
    pub(crate) fn unhold(&mut self, node: NodeId, held: TokenStream) -> TokenStream {
        let Some(holder) = self.emitter.author.holder(node) else { return held };
        match holder {
            Holder::Wider(_) if self.is_wrapped(node) => {
                let computed = receiver(held);
                let int = self.raw_int(node);
                quote!(_rt::received(#computed.received().unwrap_or(0) as #int))
            }
            Holder::Wider(_) => self.narrowed(node, &held),
            Holder::Flag => {
                let int = self.raw_int(node);
                quote!((#held) as #int)
            }
            Holder::Double => self.or_pack_error(node, &quote!(_rt::nearest_f32(#held).ok())),
            Holder::Enumerated(ty) => {
                let held = borrowed(held);
                self.narrowed(node, &quote_spanned!(ty.span()=> <#ty as _rt::ToRaw>::to_raw(#held)))
            }
            Holder::Engineering(_) => self.unhold_engineering(node, held),
            Holder::Str => quote!(_rt::Text::new(#held)),
            Holder::OwnedText(_) => {
                let held = receiver(held);
                quote!(_rt::Text::new(#held.as_str()))
            }
            Holder::Slice => self.unhold_slice(node, held),
            Holder::OwnedBytes(_) => {
                let held = receiver(held);
                self.unhold_slice(node, quote!(#held.as_slice()))
            }
            Holder::Solved(solution) => self.solve(node, solution, held),
            Holder::Constant(index) => {
                let number = self.user_number(*index);
                self.narrowed(node, &number)
            }
            Holder::Bits | Holder::List | Holder::Array(_) | Holder::Vector(_) | Holder::Foreign(_) => held,
        }
    }

    fn unhold_slice(&self, node: NodeId, bytes: TokenStream) -> TokenStream {
        if self.scalar(node).is_text() {
            quote!(_rt::Text::from_bytes(#bytes, _rt::Charset::Latin1))
        } else {
            bytes
        }
    }

    /// A parameter's value in the user's context, or else its initial value. `None` for a generated type.
    pub(crate) fn hold_from_context(&mut self, node: NodeId, outside: &Outside) -> Option<TokenStream> {
        self.emitter.author.0?;
        let name = ident(&self.emitter.layout.names.context[outside]);
        let scalar = self.scalar(node);
        let convert = match self.emitter.raw_int(scalar) {
            // The context may have an enum, where the plan of a bound struct has only its number.
            Some(int) if !matches!(scalar.meaning, Meaning::Boolean { .. }) => {
                quote!(<#int as ::core::convert::TryFrom<i128>>::try_from(_rt::user::AsNumber::as_number(value)).ok())
            }
            _ => quote!(Some(*value)),
        };
        let initial = option(self.plan[node].initial.as_ref().map(|initial| self.constant(node, initial)));
        Some(quote!(match &context.#name { Some(value) => #convert, None => #initial }))
    }

    fn unhold_engineering(&mut self, node: NodeId, held: TokenStream) -> TokenStream {
        let leaf = self.leaf(node);
        let value = atom(held);
        let ty = self.emitter.owned_type(&leaf.scalar, None);
        let (raw, _) = self.isolated(|function| function.uncalibrated(node, &quote!((#value as f64))));
        let raw = match raw {
            Some(raw) => quote!(_rt::attempt::<#ty>(|| Ok(#raw))),
            // Only `Pack` refuses a calibrator with no inverse, and `Unpack` may have a getter that reads it.
            None => quote!(None::<#ty>),
        };
        self.or_pack_error(node, &raw)
    }

    fn narrowed(&mut self, node: NodeId, wide: &TokenStream) -> TokenStream {
        let int = self.raw_int(node);
        self.or_pack_error(node, &quote!(<#int as ::core::convert::TryFrom<_>>::try_from(#wide).ok()))
    }

    fn or_unpack_error(&mut self, node: NodeId, optional: &TokenStream) -> TokenStream {
        let place = self.place(node);
        self.attempt(quote!(_rt::decoded(#optional, #place)))
    }

    fn or_pack_error(&mut self, node: NodeId, optional: &TokenStream) -> TokenStream {
        let place = self.place(node);
        self.attempt(quote!(_rt::counted(#optional, #place)))
    }
}
