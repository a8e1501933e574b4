//! From the layout to Rust. Everything has been checked by now, so nothing here can fail.

mod codec;
#[cfg(feature = "components")]
mod components;
mod expr;
mod function;
mod items;
mod modules;
#[cfg(feature = "operations")]
mod operations;
mod rustdoc;
mod tokens;
#[cfg(feature = "operations")]
mod transport;
mod types;
pub(crate) mod user;

use std::cell::RefCell;

use proc_macro2::TokenStream;
use quote::quote;

use crate::layout::Layout;
use crate::model::{ConstantValue, Model, ModuleId, Number};
use crate::options::Options;
pub(crate) use codec::Target;
pub(crate) use items::record::plain_element;
use modules::allowed_lints;
pub(crate) use modules::{items, source};
use tokens::{ident, parsed};
pub(crate) use user::{
    Direction, Holder, TaggedVariant, UserField, UserType, anonymous, float_name, integer_name, stand_in,
    tagged_codec, user_codec,
};

struct Emitter<'e> {
    model: &'e Model,
    layout: &'e Layout,
    options: &'e Options,
    /// Tables that several items share, by their source text.
    tables: &'e RefCell<items::globals::Tables>,
    /// Set when the code is for a type that the user wrote.
    user_type: Option<&'e UserType>,
}

/// Generated code names the runtime `_rt`, which no name from a database can become.
fn import_runtime(options: &Options) -> TokenStream {
    let runtime = parsed(options.runtime_path.as_deref().unwrap_or("::xtce_runtime"));
    quote! { use #runtime::__private as _rt; }
}

impl Emitter<'_> {
    fn constants(&self, module: ModuleId) -> TokenStream {
        let constants = self.model[module].constants.iter().zip(&self.layout.names.constants[&module]);
        constants
            .map(|(constant, name)| {
                let (ty, value) = match &constant.value {
                    ConstantValue::Text(text) => (quote!(&str), quote!(#text)),
                    ConstantValue::Number(Number::Float(value)) => (quote!(f64), tokens::float(*value)),
                    ConstantValue::Number(Number::Integer(value)) if i64::try_from(*value).is_ok() => {
                        (quote!(i64), tokens::int(*value))
                    }
                    ConstantValue::Number(Number::Integer(value)) => (quote!(i128), tokens::int(*value)),
                };
                let (docs, name) = (
                    rustdoc::paragraphs(&constant.named.description, &[rustdoc::origin(&constant.named)]),
                    ident(name),
                );
                quote! { #docs pub const #name: #ty = #value; }
            })
            .collect()
    }
}

/// Without the feature, operations add nothing to the items that they share with the codecs.
#[cfg(not(feature = "operations"))]
impl Emitter<'_> {
    fn operation_globals(&self) -> Option<(TokenStream, Option<TokenStream>)> {
        None
    }

    fn any_samples(&self, _: crate::model::RecordId) -> Option<TokenStream> {
        None
    }
}
