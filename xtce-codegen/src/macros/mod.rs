//! What the macros of `xtce-derive` expand to. This is no part of the API.
//!
//! `caller` is the source file that the macro stands in.

mod attributes;
mod bound;
mod cache;
mod described;
mod enums;
mod field;
mod include;
mod report;
mod rest;
mod settings;
mod target;
mod ty;

use std::path::PathBuf;

use proc_macro2::TokenStream;

use crate::emit::Direction;
use report::Report;

pub use include::include_database;

/// `#[derive(Pack)]`.
pub fn derive_pack(input: TokenStream, caller: Option<PathBuf>) -> TokenStream {
    derive(input, Direction::Pack, caller)
}

/// `#[derive(Unpack)]`.
pub fn derive_unpack(input: TokenStream, caller: Option<PathBuf>) -> TokenStream {
    derive(input, Direction::Unpack, caller)
}

fn derive(input: TokenStream, direction: Direction, caller: Option<PathBuf>) -> TokenStream {
    let input: syn::DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut report = Report::default();
    let mut attributes = attributes::Attributes::read(&input.attrs, &mut report);
    let runtime =
        attributes.take(&["runtime", "crate", "runtime_path"]).and_then(|path| path.path(&mut report));
    let derived = target::Derived { input: &input, direction, runtime, caller };
    let code = match &input.data {
        syn::Data::Struct(data) if attributes.has("database") || attributes.has("container") => {
            bound::derive(&derived, &data.fields, attributes, &mut report)
        }
        syn::Data::Struct(data) => described::derive(&derived, &data.fields, attributes, &mut report),
        syn::Data::Enum(data) => enums::derive(&derived, data, attributes, &mut report),
        syn::Data::Union(data) => report.fail(
            crate::diagnostic::Code::BadField,
            data.union_token,
            "a union has no layout; use a struct or an enum",
        ),
    };
    match (code, report.finish()) {
        (Some(code), Ok(warnings)) => derived.wrap(&quote::quote!(#code #warnings)),
        (_, Ok(errors) | Err(errors)) => {
            let stand_in = derived.stand_in();
            quote::quote!(#errors #stand_in)
        }
    }
}
