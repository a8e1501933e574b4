//! What the derives expand to.

use std::cell::RefCell;

use proc_macro2::TokenStream;
use quote::quote;

use super::sketch::Sketcher;
use super::{Author, UserType};
use crate::emit::codec::{CursorCodec, Direction, Target, Writers, bits_constant};
use crate::emit::items::globals::Tables;
use crate::emit::lints::allowed_in_derives;

use crate::emit::{Emitter, import_runtime};
use crate::layout::{Layout, Plan, ROOT};
use crate::model::Model;
use crate::options::Options;

/// Keeps the implementations' imports out of the user's scope.
pub(crate) fn anonymous(options: &Options, code: &TokenStream) -> TokenStream {
    let allowed = allowed_in_derives();
    let import = import_runtime(options);
    quote! {
        #allowed
        const _: () = {
            #import
            use _rt::user::Unchanged as _;
            use ::core::option::Option::{None, Some};
            use ::core::result::Result::{Err, Ok};
            #code
        };
    }
}

pub(super) fn with_emitter<T>(
    model: &Model,
    layout: &Layout,
    user_type: &UserType,
    tables: &RefCell<Tables>,
    emit: impl FnOnce(&Emitter<'_>, &Plan) -> T,
) -> T {
    let emitter =
        Emitter { model, layout, options: &Options::default(), author: Author(Some(user_type)), tables };
    emit(&emitter, emitter.plan(user_type.record))
}

/// Whether a raw field that has a calibrator gets its `_calibrated` methods.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Accessors {
    Generated,
    Omitted,
}

pub(crate) fn user_codec(
    model: &Model,
    layout: &Layout,
    user_type: &UserType,
    target: &Target,
    accessors: Accessors,
) -> TokenStream {
    let tables = RefCell::default();
    let code = with_emitter(model, layout, user_type, &tables, |emitter, plan| {
        let mut inherent = TokenStream::new();
        if user_type.wants_size {
            inherent.extend(emitter.size(plan));
        }
        if accessors == Accessors::Generated {
            inherent.extend(emitter.accessors(plan));
        }
        let mut code = emitter.codec(plan, target);
        code.extend(emitter.verdict_items(user_type, plan));
        if plan.bits.is_none() && user_type.constant_bits(plan, ROOT).is_some() {
            code.extend(user_type.size_if_fixed(target));
        }
        if !inherent.is_empty() {
            let Target { implement, ty, .. } = target;
            code.extend(quote!(#implement #ty { #inherent }));
        }
        code
    });
    let tables = tables.into_inner().items;
    quote!(#tables #code)
}

impl Emitter<'_> {
    /// The constants of `Shape`, but for its `PLACE`. `None` for a generated type.
    pub(crate) fn user_shape(&self, plan: &Plan) -> Option<TokenStream> {
        let user_type = self.author.0?;
        let bits = user_type.constant_bits(plan, ROOT).unwrap_or_else(|| quote!(None));
        let takes_rest = user_type.takes_rest(plan);
        let outer = self.outer_constants(user_type, plan);
        let sketch =
            Sketcher { model: self.model, layout: self.layout, plan, user_type: Some(user_type) }.whole();
        let plain_enum = user_type.plain_enum.map(|number| user_type.plain_enum_items(number));
        Some(quote! {
            const BITS: ::core::option::Option<usize> = #bits;
            const TAKES_REST: bool = #takes_rest;
            const SKETCH: &'static _rt::user::Sketch = #sketch;
            #outer
            #plain_enum
        })
    }
}

/// A codec that always fails. It only ever stands beside a compile error, to prevent further ones.
pub(crate) fn stand_in(target: &Target, direction: Direction) -> TokenStream {
    let codec = match direction {
        Direction::Pack => {
            let error = quote!(Err(_rt::PackError::new(&["", ""], _rt::Packing::Unsupported)));
            CursorCodec::writing(Writers { measure: error.clone(), write: error })
        }
        Direction::Unpack => {
            CursorCodec::reading(quote!(Err(_rt::UnpackError::new(&["", ""], _rt::Unpacking::Unsupported))))
        }
    };
    let shape = target.shape("", &bits_constant(None), Some(direction));
    let codec = target.cursor_codec(codec);
    quote!(#shape #codec)
}
