//! The table of aliases, rates and ancillary data, for reflection.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Emitter;
use crate::emit::tokens::{count, float, option, variant};
use crate::emit::types::Home;
use crate::model::metadata::{AncillaryData, ItemKind, Metadata, Rate};
use crate::model::{Entry, metadata};

impl Emitter<'_> {
    pub(crate) fn metadata_table(&self) -> Option<TokenStream> {
        let items = self.model.metadata.iter().map(metadata);
        (self.options.reflection && self.options.operations).then(|| {
            quote! {
                /// Every item that has an alias, a rate or ancillary data, in the order of their qualified names.
                pub static METADATA: _rt::MetadataTable = _rt::MetadataTable::new(&[#(#items),*]);
            }
        })
    }

    /// A call that ties an entry's name to its metadata, if it has any.
    pub(crate) fn with_metadata(&self, entry: &Entry, home: Home) -> Option<TokenStream> {
        let kinds: &[_] = match entry.parameter {
            Some(_) => &[ItemKind::Parameter],
            None => &[ItemKind::Argument, ItemKind::Member],
        };
        let position = |&kind| metadata::position(&self.model.metadata, &entry.named.qualified, kind);
        let index = count(kinds.iter().find_map(position)?);
        let table = self.global_path("METADATA", home);
        Some(quote!(.about(&#table, #index)))
    }
}

fn metadata(Metadata { qualified, kind, aliases, ancillary_data, rates }: &Metadata) -> TokenStream {
    let aliases = aliases.iter().map(|(space, name)| quote!(_rt::Alias::new(#space, #name)));
    let ancillary_data = ancillary_data.iter().map(|AncillaryData { name, text, mime_type, href }| {
        let href = option(href.as_ref());
        quote!(_rt::AncillaryData::new(#name, #text, #mime_type, #href))
    });
    let rates = rates.iter().map(|Rate { stream, is_per_second, minimum, maximum }| {
        let basis = if *is_per_second { quote!(PerSecond) } else { quote!(PerContainerUpdate) };
        let stream = option(stream.as_ref());
        let minimum = option(minimum.map(float));
        let maximum = option(maximum.map(float));
        quote!(_rt::Rate::new(#stream, _rt::RateBasis::#basis, #minimum, #maximum))
    });
    let kind = variant(kind);
    quote! {
        _rt::Metadata::new(#qualified, _rt::ItemKind::#kind, &[#(#aliases),*], &[#(#ancillary_data),*], &[#(#rates),*])
    }
}
