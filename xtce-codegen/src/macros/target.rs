//! The user's type, as something to implement traits for.

use std::path::PathBuf;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, GenericParam, Lifetime, LifetimeParam};

use crate::emit;
use crate::emit::{Direction, Target, UserType};
use crate::model::RecordId;
use crate::options::Options;

pub(super) struct Derived<'d> {
    pub(super) input: &'d DeriveInput,
    pub(super) direction: Direction,
    pub(super) runtime: Option<String>,
    pub(super) caller: Option<PathBuf>,
    pub(super) wants_size: bool,
}

impl Derived<'_> {
    pub(super) fn name(&self) -> String {
        self.input.ident.unraw().to_string()
    }

    /// The start of what the emitter needs to know of the type, or of one of its variants.
    pub(super) fn user_type(&self, record: RecordId, constructor: TokenStream) -> UserType {
        let DeriveInput { ident: name, generics, .. } = self.input;
        let lifetimes: Vec<_> = generics.lifetimes().map(|_| quote!('static)).collect();
        let concrete = (lifetimes.len() == generics.params.len()).then(|| quote!(#name<#(#lifetimes),*>));
        let mut user_type = UserType::new(record, self.direction, constructor, concrete);
        user_type.wants_size = self.wants_size;
        user_type
    }

    /// The type's first lifetime is that of the input.
    pub(super) fn target(&self) -> Target {
        let generics = &self.input.generics;
        let mut reading_generics = generics.clone();
        let lifetime = match generics.lifetimes().next() {
            Some(first) => first.lifetime.clone(),
            None => {
                let added = Lifetime::new("'input", Span::call_site());
                reading_generics.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(added.clone())));
                added
            }
        };
        let (parameters, arguments, _) = generics.split_for_impl();
        let (reading_parameters, ..) = reading_generics.split_for_impl();
        let implement_reading = quote!(impl #reading_parameters);
        // A bound on a type parameter names the input's lifetime, so every reading impl must declare it.
        let implement = if self.direction == Direction::Unpack && generics.type_params().next().is_some() {
            implement_reading.clone()
        } else {
            quote!(impl #parameters)
        };
        let name = &self.input.ident;
        let bounds = self.bounds(&lifetime);
        let ty = quote!(#name #arguments where #bounds);
        Target { implement, implement_reading, ty, lifetime: quote!(#lifetime), home: None }
    }

    /// The predicates that the user states, and those that the codec needs. `lifetime` is that of the input.
    fn bounds(&self, lifetime: &Lifetime) -> TokenStream {
        let generics = &self.input.generics;
        let stated = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let types = generics.type_params().map(|parameter| &parameter.ident);
        match self.direction {
            Direction::Pack => quote!(#(#stated,)* #(#types: _rt::Encode,)*),
            Direction::Unpack => {
                let outlived = generics.lifetimes().skip(1).map(|other| &other.lifetime);
                quote!(#(#stated,)* #(#types: _rt::Decode<#lifetime>,)* #(#lifetime: #outlived,)*)
            }
        }
    }

    /// Lets the type be the element of a list.
    pub(super) fn element(&self) -> Option<TokenStream> {
        if self.direction == Direction::Pack {
            return None;
        }
        let DeriveInput { ident: name, generics, data, .. } = self.input;
        match generics.params.len() {
            // A plain enum may have no codec of its own.
            0 if matches!(data, Data::Enum(_)) => {
                Some(quote!(impl _rt::Element for #name { type Borrowing<'b> = Self; }))
            }
            0 => Some(emit::plain_element(name)),
            1 if generics.lifetimes().count() == 1 => {
                Some(quote!(impl _rt::Element for #name<'_> { type Borrowing<'b> = #name<'b>; }))
            }
            _ => None,
        }
    }

    /// Puts code in a scope of its own, in which the runtime is `_rt`.
    pub(super) fn wrap(&self, code: &TokenStream) -> TokenStream {
        let options = Options { runtime_path: self.runtime.clone(), ..Options::default() };
        emit::anonymous(&options, code)
    }

    /// Implementations that do nothing, so that an error here causes none where the type is used.
    pub(super) fn stand_in(&self) -> TokenStream {
        let codec = emit::stand_in(&self.target(), self.direction);
        let element = self.element();
        self.wrap(&quote!(#codec #element))
    }
}
