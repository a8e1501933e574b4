//! Hand-written enums: those that are a number, and those that dispatch on a tag.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{DataEnum, Fields, Variant};

use super::Report;
use super::attributes::Attributes;
use super::described::Lowering;
use super::field::{Orders, holder_for_integer, width};
use super::target::Derived;
use super::ty::Shape;
use crate::diagnostic::Code;
use crate::emit::{Direction, TaggedVariant};
use crate::model::{IntegerEncoding, Meaning, Scalar, Wire};
use crate::{emit, syntax};

/// A variant, and the number that stands for it; none for the catch-all.
struct Numbered<'n> {
    variant: &'n Variant,
    value: Option<i128>,
    at: TokenStream,
}

pub(super) fn derive(
    derived: &Derived<'_>,
    data: &DataEnum,
    mut attributes: Attributes,
    report: &mut Report,
) -> Option<TokenStream> {
    let orders = Orders::default().refined(&mut attributes, report);
    let stated = width(&mut attributes, ["bits", "bytes"], report)
        .or_else(|| width(&mut attributes, ["tag_bits", "tag_bytes"], report));
    attributes.finish("an enum", &["database", "container", "magic"], report);
    let variants = number_variants(data, report);
    let name = &derived.input.ident;
    let represented =
        derived.input.attrs.iter().filter(|attribute| attribute.path().is_ident("repr")).find_map(|repr| {
            match Shape::of(&repr.parse_args().ok()?) {
                Shape::Integer { is_signed, bits } => Some((is_signed, bits)),
                _ => None,
            }
        });
    let bits = stated.as_ref().map(|(bits, _)| *bits).or(represented.map(|(_, bits)| bits));
    if let Some((bits, setting)) = stated.filter(|(bits, _)| !(1..=64).contains(bits)) {
        return report.fail(
            Code::BadSize,
            setting.value_tokens(),
            format!("an enum has from 1 to 64 bits, not {bits}"),
        );
    }
    let is_signed = represented.is_some_and(|(is_signed, _)| is_signed)
        || variants.iter().any(|variant| variant.value.is_some_and(i128::is_negative));
    let encoding = if is_signed { IntegerEncoding::TwosComplement } else { IntegerEncoding::Unsigned };
    let tag = bits
        .map(|bits| Scalar::new(Wire::Integer { bits, encoding, order: orders.of(bits) }, Meaning::Plain));
    if let Some((least, most)) = tag.as_ref().and_then(|tag| tag.wire.range()) {
        check_range(&variants, (least, most), report);
    }
    let is_plain = variants
        .iter()
        .all(|numbered| numbered.variant.fields.len() == usize::from(numbered.value.is_none()));
    let conversion = is_plain.then(|| conversion(derived, &variants));
    let codec = match tag {
        _ if report.has_errors() => return None,
        Some(tag) if is_plain => Some(plain_codec(derived, &tag, orders, report)?),
        Some(tag) => Some(tagged_codec(derived, &variants, &tag, orders, report)?),
        None if is_plain => None,
        None => {
            return report.fail(
                Code::BadAttribute,
                name,
                "nothing says how wide this enum's tag is: add `#[xtce(tag_bits = …)]`",
            );
        }
    };
    let element = derived.element();
    Some(quote!(#conversion #codec #element))
}

fn number_variants<'d>(data: &'d DataEnum, report: &mut Report) -> Vec<Numbered<'d>> {
    let (mut all, mut next): (Vec<Numbered<'d>>, _) = (Vec::new(), 0);
    for variant in &data.variants {
        let mut attributes = Attributes::read(&variant.attrs, report);
        let setting = attributes.take(&["value", "tag", "id", "other"]);
        attributes.finish("a variant", &[], report);
        let stated = setting
            .as_ref()
            .and_then(|setting| setting.values.first())
            .or(variant.discriminant.as_ref().map(|(_, value)| value));
        let at = stated.map_or_else(|| variant.ident.to_token_stream(), ToTokens::to_token_stream);
        let value = match (&setting, stated) {
            (Some(other), _) if other.name == "other" => None,
            (_, Some(stated)) => Some(
                syntax::integer(stated)
                    .or_else(|| {
                        report.fail(Code::BadAttribute, stated, "a macro can read only a literal number here")
                    })
                    .unwrap_or(next),
            ),
            (Some(setting), None) => {
                Some(setting.value("a whole number", syntax::integer, report).unwrap_or(next))
            }
            (None, None) => Some(next),
        };
        if let Some(twin) = all.iter().find(|twin| twin.value == value) {
            let what = value.map_or("is the catch-all".to_owned(), |value| format!("stands for {value}"));
            report.error(Code::Duplicate, &at, format!("`{}` already {what}", twin.variant.ident));
        }
        if value.is_none()
            && !variant
                .fields
                .iter()
                .next()
                .is_some_and(|first| matches!(Shape::of(&first.ty), Shape::Integer { .. }))
        {
            report.error(Code::BadField, &variant.ident, "the catch-all keeps the number, so that it packs again: give it an integer as its first field");
        }
        next = value.map_or(next, |value| value.saturating_add(1));
        all.push(Numbered { variant, value, at });
    }
    all
}

fn check_range(variants: &[Numbered<'_>], (least, most): (i128, i128), report: &mut Report) {
    for Numbered { variant, value, at } in variants {
        match (value, variant.fields.iter().next()) {
            (Some(value), _) if !(least..=most).contains(value) => {
                report.error(
                    Code::BadLiteral,
                    at,
                    format!("{value} does not fit this enum, which holds {least} to {most}"),
                );
            }
            (None, Some(first)) if Shape::of(&first.ty).range().is_some() => {
                _ = holder_for_integer(&first.ty, (least, most), &first.ty.to_token_stream(), report)
            }
            _ => {}
        }
    }
}

/// Between an enum and its number, for a field of any width to use.
fn conversion(derived: &Derived<'_>, variants: &[Numbered<'_>]) -> TokenStream {
    let name = &derived.input.ident;
    let listed = variants.iter().filter_map(|numbered| {
        Some((&numbered.variant.ident, proc_macro2::Literal::i128_unsuffixed(numbered.value?)))
    });
    let (names, values): (Vec<_>, Vec<_>) = listed.unzip();
    let other = variants.iter().find(|numbered| numbered.value.is_none()).map(|numbered| numbered.variant);
    let other = other.and_then(|variant| Some((&variant.ident, variant.fields.members().next()?)));
    if derived.direction == Direction::Pack {
        let other = other.map(|(variant, member)| quote!(Self::#variant { #member: raw } => raw as i128,));
        return quote!(impl _rt::ToRaw for #name { #[inline] fn to_raw(&self) -> i128 { match *self { #(Self::#names {} => #values,)* #other } } });
    }
    let other = other.map_or(quote!(None), |(variant, member)| quote!(::core::convert::TryFrom::try_from(raw).ok().map(|raw| Self::#variant { #member: raw })));
    quote!(impl _rt::FromRaw for #name { #[inline] fn from_raw(raw: i128) -> ::core::option::Option<Self> { match raw { #(#values => Some(Self::#names {}),)* _ => #other } } })
}

/// The attribute of a field that is sent as `tag` is.
fn as_tag(tag: &Scalar) -> syn::Attribute {
    let bits = proc_macro2::Literal::u64_unsuffixed(tag.wire.fixed_bits().unwrap_or(0));
    let encoding =
        if tag.wire.range().is_some_and(|(least, _)| least < 0) { "twos_complement" } else { "unsigned" };
    syn::parse_quote!(#[xtce(bits = #bits, encoding = #encoding)])
}

fn plain_codec(
    derived: &Derived<'_>,
    tag: &Scalar,
    orders: Orders,
    report: &mut Report,
) -> Option<TokenStream> {
    let attributes = Attributes::read(&[as_tag(tag)], report);
    let mut lowering = Lowering::new(derived, orders, report);
    lowering.field(syn::parse_quote!(value), quote!(*self), &syn::parse_quote!(Self), attributes, &[]);
    let (model, layout, user_type) = lowering.finish(TokenStream::new())?;
    Some(emit::user_codec(&model, &layout, &user_type, &derived.target(), emit::Accessors::Omitted))
}

fn tagged_codec(
    derived: &Derived<'_>,
    variants: &[Numbered<'_>],
    tag: &Scalar,
    orders: Orders,
    report: &mut Report,
) -> Option<TokenStream> {
    let Wire::Integer { bits, order, .. } = &tag.wire else { return None };
    let local = |member: &syn::Member| format_ident!("field_{}", member);
    let lowered = crate::diagnostic::all_of(variants.iter().map(|Numbered { variant, value, at }| {
        let (name, mut fields) = (&variant.ident, variant.fields.clone());
        let first = match (&mut fields, value) {
            (
                Fields::Named(syn::FieldsNamed { named: all, .. })
                | Fields::Unnamed(syn::FieldsUnnamed { unnamed: all, .. }),
                None,
            ) => all.first_mut(),
            _ => None,
        };
        if let Some(first) = first {
            first.attrs.push(as_tag(tag));
        }
        let mut lowering = Lowering::new(derived, orders, report);
        match value {
            Some(value) => lowering.constant("tag", tag.clone(), value.to_string(), at),
            // A catch-all that held a listed tag would unpack as that other variant.
            None => lowering.exclude(
                &fields.members().next()?,
                variants.iter().filter_map(|other| other.value),
                at,
            ),
        }
        lowering.fields(&fields, &|member| {
            let local = local(member);
            quote!(*#local)
        });
        let (members, locals): (Vec<_>, Vec<_>) =
            fields.members().map(|member| (member.clone(), local(&member))).unzip();
        let (model, layout, user_type) = lowering.finish(quote!(Self::#name))?;
        let pattern = value.map(|value| {
            order.to_wire(*bits, (value as u64 & xtce_runtime::__private::mask(*bits)).into()) as u64
        });
        Some(TaggedVariant {
            model,
            layout,
            user_type,
            tag: pattern,
            pattern: quote!(Self::#name { #(#members: #locals),* }),
        })
    }))?;
    Some(emit::tagged_codec(&derived.name(), *bits, &lowered, &derived.target(), derived.direction))
}
