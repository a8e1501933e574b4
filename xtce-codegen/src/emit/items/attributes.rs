//! The attributes that options add to a generated type: `serde`, `defmt` and the user's own.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Attribute, Path, Token};

use crate::emit::Emitter;
use crate::invariant::OrBroken;
use crate::layout::{Item, Kind, NodeId, Plan, Storage};
use crate::model::{Scalar, Wire};
use crate::options::matches;

/// The longest array that `serde` handles by itself.
const SERDE_ARRAY_LEN: u64 = 32;

/// Whether a type holds all its data, or has a lifetime.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Data {
    Owned,
    Borrowed,
}

impl Emitter<'_> {
    pub(super) fn attributes(&self, item: Item) -> TokenStream {
        self.attributes_for(item, if self.borrows(item) { Data::Borrowed } else { Data::Owned })
    }

    pub(super) fn attributes_for(&self, item: Item, data: Data) -> TokenStream {
        let qualified = &item.declaration(self.model).0.qualified;
        let applying = self.options.type_attributes.iter().filter(|(pattern, _)| matches(pattern, qualified));
        let mut has = vec!["Debug", "Clone", "Copy", "PartialEq"];
        has.extend(match item {
            Item::Choice(_) => &[][..],
            Item::Enumeration(_) => &["Default", "Eq", "Hash"],
            _ => &["Default"],
        });
        let parse = |text: &str| {
            Attribute::parse_outer.parse_str(text).ok().or_broken(format_args!("`{text}` is no attribute"))
        };
        let own = applying.flat_map(|(_, text)| parse(text)).map(|own| without_traits(&own, &has));
        let derives = self.optional_derives(data);
        quote!(#derives #(#own)*)
    }

    pub(super) fn optional_derives(&self, data: Data) -> TokenStream {
        let mut derives = TokenStream::new();
        if self.options.serde {
            // A view has nowhere to keep what it would read.
            let deserialize = (data == Data::Owned).then(|| quote!(, _rt::serde::Deserialize));
            derives
                .extend(quote!(#[derive(_rt::serde::Serialize #deserialize)] #[serde(crate = "_rt::serde")]));
        }
        if self.options.defmt {
            derives.extend(quote!(#[derive(_rt::defmt::Format)] #[defmt(crate = _rt::defmt)]));
        }
        derives
    }

    /// What `serde` needs to be told about the field for a node.
    pub(crate) fn field_attributes(&self, plan: &Plan, node: NodeId) -> Option<TokenStream> {
        if !self.options.serde {
            return None;
        }
        if plan[node].storage == Storage::Computed {
            return Some(quote!(#[serde(default)]));
        }
        let with = format!("_rt::serial::As::<{}>", adapter(plan, node)?);
        // `with` loses the rule that a missing `Option` is `None`.
        let default = matches!(plan[node].kind, Kind::Optional { .. }).then(|| quote!(, default));
        Some(quote!(#[serde(with = #with #default)]))
    }

    /// The same for a field of `Context`, which is an `Option`.
    pub(crate) fn context_attributes(&self, scalar: &Scalar) -> Option<TokenStream> {
        let with = "_rt::serial::As::<_rt::serial::Each<_rt::serial::Each<_rt::serial::Same>>>";
        (self.options.serde && is_long_binary(scalar)).then(|| quote!(#[serde(with = #with)]))
    }
}

/// A `derive` less the traits that the type has, so that one glob can cover structs and enums.
fn without_traits(attribute: &Attribute, has: &[&str]) -> TokenStream {
    match attribute.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated) {
        Ok(traits) if attribute.path().is_ident("derive") => {
            let new: Vec<_> =
                traits.iter().filter(|path| !has.iter().any(|name| path.is_ident(name))).collect();
            if new.is_empty() { quote!() } else { quote!(#[derive(#(#new),*)]) }
        }
        _ => quote!(#attribute),
    }
}

fn is_long_binary(Scalar { wire, .. }: &Scalar) -> bool {
    matches!(wire, Wire::Binary { .. })
        && wire.fixed_bits().is_some_and(|bits| bits.div_ceil(8) > SERDE_ARRAY_LEN)
}

/// The runtime's adapter for a node's type, if that holds an array that is too long for `serde`.
fn adapter(plan: &Plan, node: NodeId) -> Option<String> {
    let wrap = |outer: &str, inner: Option<String>| {
        format!("_rt::serial::{outer}<{}>", inner.as_deref().unwrap_or("_rt::serial::Same"))
    };
    match &plan[node].kind {
        Kind::Leaf(leaf) => is_long_binary(&leaf.scalar).then(|| wrap("Each", None)),
        Kind::Optional { inner, .. } => Some(wrap("Each", Some(adapter(plan, *inner)?))),
        Kind::Array(array) if array.fixed_count() != Some(0) => {
            let inner = adapter(plan, array.element);
            let is_long = array.fixed_count().is_some_and(|count| count > SERDE_ARRAY_LEN);
            (is_long || inner.is_some()).then(|| wrap("Each", inner))
        }
        _ => None,
    }
}
