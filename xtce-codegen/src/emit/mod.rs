//! From the layout to Rust.
//!
//! Everything has been checked by now, so nothing here reports a fault. What an earlier stage
//! should have ruled out stops the build, through [`crate::invariant`].

mod codec;
#[cfg(feature = "components")]
mod components;
mod expr;
mod function;
mod items;
mod lints;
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
use crate::model::Model;
use crate::options::Options;
pub(crate) use codec::{Direction, Target};
pub(crate) use items::record::plain_element;

pub(crate) use modules::{items, source};
pub(crate) use tokens::Int;
use tokens::parsed;
pub(crate) use types::Float;
use user::Author;
pub(crate) use user::codec::{Accessors, anonymous, stand_in, user_codec};
pub(crate) use user::tagged::{TagPlace, TaggedVariant, tagged_codec};
pub(crate) use user::{Holder, UserField, UserType};

struct Emitter<'e> {
    model: &'e Model,
    layout: &'e Layout,
    options: &'e Options,
    /// Tables that several items share.
    tables: &'e RefCell<items::globals::Tables>,
    author: Author<'e>,
}

/// Generated code names the runtime `_rt`, which no name from a database can become.
fn import_runtime(options: &Options) -> TokenStream {
    let runtime = parsed(options.runtime_path.as_deref().unwrap_or("::xtce_runtime"));
    quote! { use #runtime::__private as _rt; }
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
