//! The attributes that options add to a generated type: `serde`, `defmt` and the user's own.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::tokens::parsed;
use crate::layout::{Item, Kind, NodeId, Plan, Storage};
use crate::options::matches;

/// The longest array that `serde` handles by itself.
const SERDE_ARRAY_LEN: u64 = 32;

impl Emitter<'_> {
    pub(super) fn attributes(&self, item: Item, borrows: bool) -> TokenStream {
        let qualified = &item.declaration(self.model).0.qualified;
        let applying = self.options.type_attributes.iter().filter(|(pattern, _)| matches(pattern, qualified));
        let (derives, own) =
            (self.optional_derives(borrows), applying.map(|(_, attribute)| parsed(attribute)));
        quote!(#derives #(#own)*)
    }

    pub(super) fn optional_derives(&self, borrows: bool) -> TokenStream {
        let mut derives = TokenStream::new();
        if self.options.serde {
            // A view has nowhere to keep what it would read.
            let deserialize = (!borrows).then(|| quote!(, _rt::serde::Deserialize));
            derives
                .extend(quote!(#[derive(_rt::serde::Serialize #deserialize)] #[serde(crate = "_rt::serde")]));
        }
        if self.options.defmt {
            derives.extend(quote!(#[derive(_rt::defmt::Format)] #[defmt(crate = _rt::defmt)]));
        }
        derives
    }

    /// What `serde` needs to be told about the field for a node.
    pub(super) fn field_attributes(&self, plan: &Plan, node: NodeId) -> Option<TokenStream> {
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
}

/// The runtime's adapter for a node's type, if that holds an array that is too long for `serde`.
fn adapter(plan: &Plan, node: NodeId) -> Option<String> {
    let wrap = |outer: &str, inner: Option<String>| {
        format!("_rt::serial::{outer}<{}>", inner.as_deref().unwrap_or("_rt::serial::Same"))
    };
    match &plan[node].kind {
        Kind::Leaf(leaf) => {
            let is_binary = matches!(leaf.scalar.wire, crate::model::Wire::Binary { .. });
            let is_long = leaf.scalar.wire.fixed_bits()?.div_ceil(8) > SERDE_ARRAY_LEN;
            (is_binary && is_long).then(|| wrap("Each", None))
        }
        Kind::Optional { inner, .. } => Some(wrap("Each", Some(adapter(plan, *inner)?))),
        Kind::Array(array) if array.fixed_count() != Some(0) => {
            let inner = adapter(plan, array.element);
            let is_long = array.fixed_count().is_some_and(|count| count > SERDE_ARRAY_LEN);
            (is_long || inner.is_some()).then(|| wrap("Each", inner))
        }
        _ => None,
    }
}
