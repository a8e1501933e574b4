//! Converts between what generated code would hold and what the user's fields do.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::Holder;
use super::expression::substitute;
use crate::emit::function::FunctionEmitter;
use crate::emit::tokens::{atom, borrowed, receiver};
use crate::invariant::OrBroken;
use crate::layout::NodeId;

impl FunctionEmitter<'_> {
    /// The user's value, from what has been read. `None` for a generated type.
    pub(crate) fn build_user_type(&mut self) -> Option<TokenStream> {
        let user_type = self.emitter.author.0?;
        let mut values = Vec::new();
        for field in &user_type.fields {
            values.push(match field.node {
                Some(node) => self.stored(node),
                None => quote!(::core::default::Default::default()),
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
            Holder::List | Holder::Foreign(_) => value,
            Holder::Engineering(ty) => self.hold_engineering(node, value, ty),
            Holder::Enumerated(ty) => {
                let variant = quote_spanned!(ty.span()=> <#ty as _rt::FromRaw>::from_raw(#operand as i128));
                self.or_unpack_error(node, &variant)
            }
            Holder::Str => self.or_unpack_error(node, &quote!(#operand.as_str())),
            Holder::Slice if self.scalar(node).is_text() => {
                self.or_unpack_error(node, &quote!(#operand.as_bytes()))
            }
            Holder::Slice => self.or_unpack_error(node, &quote!(_rt::Bits::from(#value).as_bytes())),
        }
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
            Holder::Slice if self.scalar(node).is_text() => {
                quote!(_rt::Text::from_bytes(#held, _rt::Charset::Latin1))
            }
            Holder::Slice | Holder::Bits | Holder::List | Holder::Foreign(_) => held,
        }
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

    /// One of the user's expressions, with the fields that it names put in.
    pub(crate) fn user_code(&mut self, index: usize) -> TokenStream {
        let author = self.emitter.author;
        let user_type = author.0.or_broken("a generated type has an expression of the user's");
        let mut locals = BTreeMap::new();
        let code = substitute(user_type.code[index].clone(), &mut |name, token| {
            let node = user_type.fields.iter().find(|field| field.name.as_deref() == Some(name))?.node?;
            let is_size =
                self.plan.leaf(node).is_some_and(|leaf| leaf.count.is_some() || leaf.length.is_some());
            let value = if is_size || self.is_wrapped(node) { self.raw(node) } else { self.stored(node) };
            // A type of the user's may not be `Copy`, so it is used where it lies.
            if let Some(Holder::Foreign(_) | Holder::Enumerated(_)) = author.holder(self.plan.innermost(node))
            {
                return Some(quote!((#value)));
            }
            locals.entry(node).or_insert((token.clone(), value));
            Some(token.clone().into())
        });
        let (names, values): (Vec<_>, Vec<_>) = locals.into_values().unzip();
        quote!(({ let (#(#names,)*) = (#(#values,)*); #code }))
    }
}
