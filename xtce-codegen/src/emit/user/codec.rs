//! What the derives expand to.

use std::cell::RefCell;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::expression::without_lifetimes;
use super::{Author, Holder, UserType};
use crate::emit::codec::{CursorCodec, Direction, Target, Writers, side};
use crate::emit::items::globals::Tables;
use crate::emit::tokens::{hex, int};
use crate::emit::{Emitter, allowed_lints, import_runtime};
use crate::invariant::OrBroken;
use crate::layout::{Kind, Layout, Plan};
use crate::model::Model;
use crate::options::Options;

/// Keeps the implementations' imports out of the user's scope.
pub(crate) fn anonymous(options: &Options, code: &TokenStream) -> TokenStream {
    let allowed = allowed_lints();
    let import = import_runtime(options);
    quote! {
        #allowed
        const _: () = {
            #import
            use ::core::option::Option::{None, Some};
            use ::core::result::Result::{Err, Ok};
            #code
        };
    }
}

fn with_emitter<T>(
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
        let mut inherent = emitter.size(plan).unwrap_or_default();
        if accessors == Accessors::Generated {
            inherent.extend(emitter.accessors(plan));
        }
        let mut code = emitter.codec(plan, target);
        code.extend(check_foreign_sizes(layout, plan, user_type));
        if !inherent.is_empty() {
            let Target { implement, ty, .. } = target;
            code.extend(quote!(#implement #ty { #inherent }));
        }
        code
    });
    let tables = tables.into_inner().items;
    quote!(#tables #code)
}

/// A type that stands for a database's record must at least have its size.
fn check_foreign_sizes(layout: &Layout, plan: &Plan, user_type: &UserType) -> TokenStream {
    let side = side(Some(user_type.direction));
    let mut checks = TokenStream::new();
    for (id, node) in plan.nodes.iter().enumerate() {
        if let Kind::Nested(record) = node.kind
            && let Some(Holder::Foreign(ty)) = user_type.holders.get(&id)
            && let Some(bits) = layout.plan(record).or_broken("a nested record has no plan").bits
        {
            let message =
                format!("this type does not have the {bits} bits of `{}`", node.name).replace(['{', '}'], "");
            let bits = int(bits);
            let ty = without_lifetimes(ty.clone());
            checks.extend(quote_spanned! {ty.span()=>
                const _: () = ::core::assert!(!::core::matches!(<#ty as _rt::Shape<#side>>::BITS, Some(bits) if bits != #bits), #message);
            });
        }
    }
    checks
}

pub(crate) struct TaggedVariant {
    pub(crate) model: Model,
    pub(crate) layout: Layout,
    pub(crate) user_type: UserType,
    /// As on the wire. The catch-all has none.
    pub(crate) tag: Option<u64>,
    pub(crate) pattern: TokenStream,
}

pub(crate) fn tagged_codec(
    name: &str,
    tag_bits: u32,
    variants: &[TaggedVariant],
    target: &Target,
    direction: Direction,
) -> TokenStream {
    let tables = RefCell::default();
    let codec = match direction {
        Direction::Pack => CursorCodec::writing(write_variants(variants, &tables)),
        Direction::Unpack => CursorCodec::reading(read_variants(name, tag_bits, variants, &tables)),
    };
    let tables = tables.into_inner().items;
    let shape = target.shape(name, None, Some(direction));
    let codec = target.cursor_codec(codec);
    quote!(#tables #shape #codec)
}

fn write_variants(variants: &[TaggedVariant], tables: &RefCell<Tables>) -> Writers {
    let mut measure_arms = TokenStream::new();
    let mut write_arms = TokenStream::new();
    for TaggedVariant { model, layout, user_type, pattern, .. } in variants {
        let Writers { measure, write } =
            with_emitter(model, layout, user_type, tables, |emitter, plan| emitter.write_by_cursor(plan));
        measure_arms.extend(quote!(#pattern => { #measure }));
        write_arms.extend(quote!(#pattern => { #write }));
    }
    Writers { measure: quote!(match self { #measure_arms }), write: quote!(match self { #write_arms }) }
}

fn read_variants(
    name: &str,
    tag_bits: u32,
    variants: &[TaggedVariant],
    tables: &RefCell<Tables>,
) -> TokenStream {
    let mut arms = TokenStream::new();
    let mut other = quote!(Err(_rt::UnpackError::new(&[#name, "tag"], _rt::Unpacking::NoMatch)));
    for TaggedVariant { model, layout, user_type, tag, .. } in variants {
        let read =
            with_emitter(model, layout, user_type, tables, |emitter, plan| emitter.read_by_cursor(plan));
        match tag.map(hex) {
            Some(tag) => arms.extend(quote!(Some(#tag) => { #read })),
            None => other = read,
        }
    }
    let bits = int(tag_bits);
    quote!(reader.has(#bits, &[#name, ""])?; match reader.peek(0, #bits) { #arms _ => { #other } })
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
    let shape = target.shape("", None, Some(direction));
    let codec = target.cursor_codec(codec);
    quote!(#shape #codec)
}
