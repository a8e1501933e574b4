//! What the macros of `xtce-derive` expand to. This is no part of the API.
//!
//! `caller` is the source file that the macro stands in.

mod attributes;
mod bound;
mod cache;
mod described;
mod enums;
mod holder;
mod include;
mod orders;
mod report;
mod settings;
mod target;
mod ty;

use std::path::PathBuf;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput};

use crate::diagnostic::Code;
use crate::emit::Direction;
use attributes::Attributes;
use report::Report;
use target::Derived;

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
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut report = Report::default();
    let mut attributes = Attributes::read(&input.attrs, &mut report);
    let runtime =
        attributes.take(&["runtime", "crate", "runtime_path"]).and_then(|path| path.path(&mut report));
    let wants_size = attributes.take(&["sized"]).is_none_or(|setting| setting.flag(&mut report));
    let derived = Derived { input: &input, direction, runtime, caller, wants_size };
    let code = match &input.data {
        Data::Struct(data) if ["database", "config", "container"].iter().any(|name| attributes.has(name)) => {
            bound::derive(&derived, &data.fields, attributes, &mut report)
        }
        Data::Struct(data) => described::derive(&derived, &data.fields, attributes, &mut report),
        Data::Enum(data) => enums::derive(&derived, data, attributes, &mut report),
        Data::Union(data) => {
            report.fail(Code::BadField, data.union_token, "a union has no layout; use a struct or an enum")
        }
    };
    let has_errors = report.has_errors();
    let messages = report.into_messages();
    match code {
        Some(code) if !has_errors => derived.wrap(&quote!(#code #messages)),
        _ => {
            let stand_in = derived.stand_in();
            quote!(#messages #stand_in)
        }
    }
}
