//! Enumerations, and the choices that indirect entries make.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::codec::Target;
use crate::emit::tokens::{ident, int};
use crate::emit::types::Home;
use crate::emit::{Emitter, rustdoc};
use crate::layout::{Item, NodeId, Plan};
use crate::model::{ChoiceId, EnumId};

impl Emitter<'_> {
    pub(crate) fn enumeration(&self, id: EnumId) -> TokenStream {
        let (enumeration, item, raw) = (&self.model[id], Item::Enumeration(id), self.enum_int(id));
        let name = ident(&self.layout.names.types[&item]);
        let (mut variants, mut aliases, mut exact, mut ranged, mut to_raw, mut labels) =
            (quote!(), quote!(), quote!(), quote!(), quote!(), quote!());
        let mut by_value = HashMap::new();
        for (label, variant) in enumeration.labels.iter().zip(&self.layout.names.variants[&id]) {
            let (variant, first, last, text) =
                (ident(variant), int(label.first), int(label.last), &label.name);
            let values = if label.first == label.last {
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
        let default = int(enumeration.labels.first().filter(|_| !has_zero).map_or(0, |label| label.first));
        let docs =
            rustdoc::paragraphs(&enumeration.named.description, &[rustdoc::origin(&enumeration.named)]);
        let (attributes, element) =
            (self.attributes(item, false), self.element(&Target::new(&name, false, None), &quote!(Self)));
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

    /// The variant for a raw value, as a constant expression.
    pub(crate) fn label_constant(&self, id: EnumId, value: i128, home: Home) -> TokenStream {
        let path = self.path(Item::Enumeration(id), home);
        let labels = self.model[id].labels.iter().zip(&self.layout.names.variants[&id]);
        match labels
            .into_iter()
            .find(|(label, _)| (label.first, label.last) == (value, value))
            .map(|(_, variant)| ident(variant))
        {
            Some(variant) => quote!(#path::#variant),
            None => {
                let value = int(value);
                quote!(#path::from_raw(#value))
            }
        }
    }

    pub(crate) fn choice(&self, id: ChoiceId, plan: &Plan, node: NodeId) -> TokenStream {
        let (choice, item) = (&self.model[id], Item::Choice(id));
        let target =
            Target::new(&ident(&self.layout.names.types[&item]), plan[node].borrows, Some(choice.module));
        let variants = choice.alternatives.iter().zip(plan.children(node)).map(|(entry, arm)| {
            let (docs, name, ty) = (
                self.member_docs(plan, arm),
                ident(&self.layout.names.entries[entry]),
                self.field_type(plan, arm, target.home),
            );
            let attributes = self.field_attributes(plan, arm);
            quote!(#docs #name(#attributes #ty),)
        });
        let (docs, attributes, ty) = (
            rustdoc::paragraphs(&choice.named.description, &[]),
            self.attributes(item, plan[node].borrows),
            &target.ty,
        );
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
