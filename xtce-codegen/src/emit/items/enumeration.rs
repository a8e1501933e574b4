//! Enumerations, and the choices that indirect entries make.

use std::collections::{BTreeMap, HashMap};

use proc_macro2::TokenStream;
use quote::quote;

use super::attributes::Data;
use crate::emit::codec::Target;
use crate::emit::tokens::{ident, int};
use crate::emit::types::Home;
use crate::emit::{Emitter, rustdoc};
use crate::layout::{Item, NodeId, Plan};
use crate::model::{ChoiceId, EnumId};

impl Emitter<'_> {
    pub(crate) fn enumeration(&self, id: EnumId) -> TokenStream {
        let enumeration = &self.model[id];
        let item = Item::Enumeration(id);
        let raw = self.enum_int(id);
        let name = ident(&self.layout.names.types[&item]);
        let mut variants = quote!();
        let mut aliases = quote!();
        let mut exact = quote!();
        let mut ranged = quote!();
        let mut to_raw = quote!();
        let mut labels = quote!();
        let mut by_value = HashMap::new();
        for (label, variant) in enumeration.labels.iter().zip(&self.layout.names.variants[&id]) {
            let variant = ident(variant);
            let first = int(label.first);
            let last = int(label.last);
            let text = &label.name;
            let values = if let Some(spelling) = &label.text {
                rustdoc::code(spelling)
            } else if label.first == label.last {
                label.first.to_string()
            } else {
                format!("{} to {}", label.first, label.last)
            };
            let docs =
                rustdoc::paragraphs(&label.description, &[format!("{} = {values}", rustdoc::code(text))]);
            let alias = rustdoc::alias(text, &variant);
            let docs = quote!(#docs #alias);
            if label.first != label.last {
                variants.extend(quote!(#docs #variant(#raw),));
                ranged.extend(quote!(#first..=#last => Self::#variant(raw),));
                to_raw.extend(quote!(Self::#variant(raw) => raw,));
                labels.extend(quote!(Self::#variant(_) => Some(#text),));
            } else if let Some(original) = by_value.get(&label.first) {
                aliases.extend(quote!(#docs pub const #variant: Self = Self::#original;));
            } else {
                variants.extend(quote!(#docs #variant,));
                exact.extend(quote!(#first => Self::#variant,));
                to_raw.extend(quote!(Self::#variant => #first,));
                labels.extend(quote!(Self::#variant => Some(#text),));
                by_value.insert(label.first, variant);
            }
        }
        let has_zero = enumeration.labels.iter().any(|label| (label.first..=label.last).contains(&0));
        let default = match enumeration.labels.first() {
            Some(first) if !has_zero => int(first.first),
            _ => int(0),
        };
        let docs =
            rustdoc::paragraphs(&enumeration.named.description, &[rustdoc::origin(&enumeration.named)]);
        let attributes = self.attributes(item);
        let element = self.element(&self.target(item), &quote!(Self));
        let alias = rustdoc::alias(&enumeration.named.name, &name);
        quote! {
            #docs #alias
            #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
            #attributes
            pub enum #name {
                #variants
                /// A value that has no label.
                Unlisted(#raw),
            }

            impl #name {
                #aliases

                /// The variant for a raw value.
                #[inline]
                pub const fn from_raw(raw: #raw) -> Self { match raw { #exact #ranged _ => Self::Unlisted(raw) } }

                /// The raw value.
                #[inline]
                pub const fn to_raw(self) -> #raw { match self { #to_raw Self::Unlisted(raw) => raw } }

                /// The database's label for the raw value.
                pub const fn label(self) -> ::core::option::Option<&'static str> {
                    match Self::from_raw(self.to_raw()) { #labels Self::Unlisted(_) => None }
                }
            }

            impl ::core::default::Default for #name {
                fn default() -> Self { Self::from_raw(#default) }
            }

            impl ::core::convert::From<#raw> for #name {
                fn from(raw: #raw) -> Self { Self::from_raw(raw) }
            }

            impl ::core::convert::From<#name> for #raw {
                fn from(value: #name) -> Self { value.to_raw() }
            }

            /// The database's label, or else the raw value.
            impl ::core::fmt::Display for #name {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    match self.label() {
                        Some(label) => f.pad(label),
                        None => ::core::fmt::Display::fmt(&Self::to_raw(*self), f),
                    }
                }
            }

            impl _rt::FromRaw for #name {
                #[inline]
                fn from_raw(raw: i128) -> ::core::option::Option<Self> { ::core::convert::TryFrom::try_from(raw).ok().map(Self::from_raw) }
            }

            impl _rt::ToRaw for #name {
                #[inline]
                fn to_raw(&self) -> i128 { Self::to_raw(*self) as i128 }
            }

            #element
        }
    }

    /// What a field of text holds for a value of an enumeration, as an `Option`.
    pub(crate) fn spelling(&self, id: EnumId, value: &TokenStream) -> TokenStream {
        let texts: BTreeMap<_, _> = self.model[id]
            .labels
            .iter()
            .filter_map(|label| Some((label.first, label.text.as_ref()?)))
            .collect();
        if texts.is_empty() {
            return quote!(#value.label());
        }
        let numbers = texts.keys().map(|&number| int(number));
        let texts = texts.values();
        quote!((match #value.to_raw() { #(#numbers => Some(#texts),)* _ => None }))
    }

    /// The variant for a raw value, as a constant expression.
    pub(crate) fn label_constant(&self, id: EnumId, value: i128, home: Home) -> TokenStream {
        let path = self.path(Item::Enumeration(id), home);
        let position =
            self.model[id].labels.iter().position(|label| label.first == value && label.last == value);
        match position.map(|at| ident(&self.layout.names.variants[&id][at])) {
            Some(variant) => quote!(#path::#variant),
            None => {
                let value = int(value);
                quote!(#path::from_raw(#value))
            }
        }
    }

    pub(crate) fn choice(&self, id: ChoiceId, plan: &Plan, node: NodeId) -> TokenStream {
        let choice = &self.model[id];
        let item = Item::Choice(id);
        let name = ident(&self.layout.names.types[&item]);
        let home = Some(choice.module);
        let target =
            if plan[node].borrows { Target::borrowing(&name, home) } else { Target::owning(&name, home) };
        let data = if plan[node].borrows { Data::Borrowed } else { Data::Owned };
        let variants = choice.alternatives.iter().zip(plan.children(node)).map(|(entry, arm)| {
            let docs = self.member_docs(plan, arm);
            let name = ident(&self.layout.names.entries[entry]);
            let ty = self.field_type(plan, arm, target.home);
            let attributes = self.field_attributes(plan, arm);
            quote!(#docs #name(#attributes #ty),)
        });
        let docs = rustdoc::paragraphs(&choice.named.description, &[]);
        let attributes = self.attributes_for(item, data);
        let ty = &target.ty;
        let element = self.element(&target, &self.node_type(plan, node, target.home, &quote!('b)));
        quote! {
            #docs
            #[derive(Debug, Clone, Copy, PartialEq)]
            #attributes
            pub enum #ty { #(#variants)* }

            #element
        }
    }
}
