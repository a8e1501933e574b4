//! The user's type, as something to implement traits for.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, GenericParam, Lifetime};

use crate::emit::{Direction, Target};
use crate::options::Options;

pub(super) struct Derived<'d> {
    pub(super) input: &'d DeriveInput,
    pub(super) direction: Direction,
    pub(super) runtime: Option<String>,
    pub(super) caller: Option<std::path::PathBuf>,
}

impl Derived<'_> {
    pub(super) fn name(&self) -> String {
        syn::ext::IdentExt::unraw(&self.input.ident).to_string()
    }

    /// The type's first lifetime is that of the input.
    pub(super) fn target(&self) -> Target {
        let mut generics = self.input.generics.clone();
        let own = generics.lifetimes().next().map(|first| first.lifetime.clone());
        let lifetime = own.clone().unwrap_or_else(|| Lifetime::new("'input", proc_macro2::Span::call_site()));
        let others: Vec<_> = generics.lifetimes().skip(1).map(|other| other.lifetime.clone()).collect();
        let codec = if self.direction == Direction::Pack {
            quote!(_rt::Encode)
        } else {
            quote!(_rt::Decode<#lifetime>)
        };
        let bounded = generics.type_params().map(|parameter| parameter.ident.clone()).collect::<Vec<_>>();
        let stated = generics.where_clause.take().into_iter().flat_map(|clause| clause.predicates);
        let outlived = others.iter().filter(|_| self.direction == Direction::Unpack);
        let (name, (implement, arguments, _)) = (&self.input.ident, generics.split_for_impl());
        let ty = quote!(#name #arguments where #(#stated,)* #(#bounded: #codec,)* #(#lifetime: #outlived,)*);
        let implement = quote!(impl #implement);
        if own.is_none() {
            generics.params.insert(0, GenericParam::Lifetime(syn::LifetimeParam::new(lifetime.clone())));
        }
        let reading = generics.split_for_impl().0;
        let implement_reading = quote!(impl #reading);
        // A bound on a type parameter names the input's lifetime, so every reading impl must declare it.
        let implement = if bounded.is_empty() || self.direction == Direction::Pack {
            implement
        } else {
            implement_reading.clone()
        };
        Target { implement, implement_reading, ty, lifetime: quote!(#lifetime), home: None }
    }

    /// Lets the type be the element of a list.
    pub(super) fn element(&self) -> Option<TokenStream> {
        let (name, generics) = (&self.input.ident, &self.input.generics);
        match (generics.params.len(), generics.lifetimes().count()) {
            _ if self.direction == Direction::Pack => None,
            // A plain enum may have no codec of its own.
            (0, _) if matches!(self.input.data, syn::Data::Enum(_)) => {
                Some(quote!(impl _rt::Element for #name { type Borrowing<'b> = Self; }))
            }
            (0, _) => Some(crate::emit::plain_element(name)),
            (1, 1) => Some(quote!(impl _rt::Element for #name<'_> { type Borrowing<'b> = #name<'b>; })),
            _ => None,
        }
    }

    pub(super) fn options(&self) -> Options {
        Options { runtime_path: self.runtime.clone(), ..Options::default() }
    }

    pub(super) fn wrap(&self, code: &TokenStream) -> TokenStream {
        crate::emit::anonymous(&self.options(), code)
    }

    /// Implementations that do nothing, so that an error here causes none where the type is used.
    pub(super) fn stand_in(&self) -> TokenStream {
        let (codec, element) = (crate::emit::stand_in(&self.target(), self.direction), self.element());
        self.wrap(&quote!(#codec #element))
    }
}
