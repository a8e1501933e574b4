//! The front end for structs, and variants, whose attributes describe their layout.

mod calibrator;
mod covers;
mod expressions;
mod field;
mod foreign;
mod lowering;
mod number;
mod rest;
mod role;
mod solve;
mod text;

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::Report;
use super::attributes::Attributes;
use super::orders::Orders;
use super::target::Derived;
use crate::emit;
use crate::emit::Accessors;
pub(super) use lowering::{LaidOut, Lowering};

pub(super) const FIELD_ATTRIBUTES: &[&str] = &[
    "bits",
    "bytes",
    "byte_order",
    "endian",
    "bit_order",
    "encoding",
    "charset",
    "count",
    "rest",
    "terminator",
    "until",
    "prefix_bits",
    "prefix_bytes",
    "polynomial",
    "spline",
    "order",
    "extrapolate",
    "fixed",
    "length",
    "check",
    "crc",
    "check_with",
    "over",
    "outer",
    "cond",
    "if",
    "tag",
    "with",
    "each_with",
    "pad_bits_before",
    "pad_bits_after",
    "pad_bytes_before",
    "pad_bytes_after",
    "skip",
    "name",
    "raw",
    "calibrated",
    "magic",
    "bit_fields",
];

pub(super) fn derive(
    derived: &Derived<'_>,
    fields: &syn::Fields,
    mut attributes: Attributes,
    report: &mut Report,
) -> Option<TokenStream> {
    let orders = Orders::of_type(&mut attributes, report);
    let mut lowering = Lowering::new(derived, orders, Accessors::Generated, report);
    if let Some(magic) = attributes.take(&["magic"]) {
        lowering.add_magic(&magic);
    }
    let known = [FIELD_ATTRIBUTES, &["database", "container", "context", "external_tag"]].concat();
    attributes.report_leftovers("a struct", &known, lowering.report);
    lowering.add_fields(fields, |member| quote!(self.#member));

    let LaidOut { model, layout, user_type } = lowering.lay_out(quote!(Self))?;
    let codec = emit::user_codec(&model, &layout, &user_type, &derived.target(), Accessors::Generated);
    let element = derived.element();
    Some(quote!(#codec #element))
}

/// What the user's expressions, and errors, call a field.
fn member_name(member: &syn::Member) -> String {
    match member {
        syn::Member::Named(name) => name.unraw().to_string(),
        syn::Member::Unnamed(index) => index.index.to_string(),
    }
}
