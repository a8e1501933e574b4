//! Hand-written enums: those that are a number, and those that dispatch on a tag.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{DataEnum, DeriveInput, Fields, Member, Variant, parse_quote};
use xtce_runtime::__private::mask;

use super::Report;
use super::attributes::{Attributes, Width};
use super::described::{FIELD_ATTRIBUTES, LaidOut, Lowering};
use super::holder::holder_for_integer;
use super::orders::Orders;
use super::target::Derived;
use super::ty::Shape;
use crate::diagnostic::{Code, all_of};
use crate::emit::user::{PlainEnum, comparable_name};
use crate::emit::{Accessors, Direction, Int, TagPlace, TaggedVariant};
use crate::model::{IntegerEncoding, Meaning, Scalar, Wire};
use crate::{emit, syntax};

const WIDTHS: [&str; 4] = ["bits", "bytes", "tag_bits", "tag_bytes"];

/// A variant, and the number that stands for it.
struct Numbered<'n> {
    variant: &'n Variant,
    /// `None` for the catch-all.
    value: Option<i128>,
    /// Where to report a fault in that number.
    at: TokenStream,
}

/// How the number of a variant is sent.
#[derive(Clone, Copy)]
struct Tag {
    bits: u32,
    is_signed: bool,
    /// Those of the enum, which its variants' fields have too.
    orders: Orders,
}

pub(super) fn derive(
    derived: &Derived<'_>,
    data: &DataEnum,
    mut attributes: Attributes,
    report: &mut Report,
) -> Option<TokenStream> {
    let is_external = attributes.take(&["external_tag"]).is_some();
    let repr = integer_repr(derived.input);
    // With no width there is no number to order, and the field that holds the enum says.
    let has_orders = is_external
        || repr.is_some()
        || attributes.has_any(&WIDTHS)
        || data.variants.iter().any(|variant| variant.fields.len() > 1);
    let orders = if has_orders { Orders::of_type(&mut attributes, report) } else { Orders::default() };
    if is_external {
        attributes.report_leftovers("an enum whose tag is external", &WIDTHS, report);
        let variants = number_variants(data, report);
        return tagged_codec(derived, &variants, None, orders, report);
    }
    let width = attributes
        .take_width("bits", "bytes", report)
        .or_else(|| attributes.take_width("tag_bits", "tag_bytes", report));
    let subject = if has_orders { "an enum" } else { "an enum that states no width" };
    attributes.report_leftovers(
        subject,
        &[FIELD_ATTRIBUTES, &["database", "config", "container", "context"]].concat(),
        report,
    );
    let variants = number_variants(data, report);

    let bits = match width {
        Some(Width { bits, .. }) if (1..=64).contains(&bits) => Some(bits),
        Some(Width { bits, setting }) => {
            let message = format!("an enum has from 1 to 64 bits, not {bits}");
            return report.fail(Code::BadSize, setting.value_tokens(), message);
        }
        None => repr.map(|int| int.bits),
    };
    let is_signed = repr.is_some_and(|int| int.is_signed)
        || variants.iter().any(|variant| variant.value.is_some_and(i128::is_negative));
    let tag = bits.map(|bits| Tag { bits, is_signed, orders });
    if let Some(tag) = tag {
        check_range(&variants, tag, report);
    }
    if report.has_errors() {
        return None;
    }

    let is_plain = variants.iter().all(Numbered::is_plain);
    let conversion = is_plain.then(|| conversion(derived, &variants));
    if is_plain && orders.is_low_first {
        let message =
            "`bit_fields` goes on the struct that holds this enum, which then sends it as a bit field";
        return report.fail(Code::BadAttribute, &derived.input.ident, message);
    }
    let codec = match tag {
        Some(tag) if is_plain => Some(plain_codec(derived, tag, report)?),
        Some(tag) => Some(tagged_codec(derived, &variants, Some(tag), orders, report)?),
        // Each field that holds the enum states a width.
        None if is_plain => None,
        None => {
            let message = "nothing says how wide this enum's tag is: add `#[xtce(tag_bits = …)]`, or `#[xtce(external_tag)]`";
            return report.fail(Code::BadAttribute, &derived.input.ident, message);
        }
    };
    let element = derived.element();
    Some(quote!(#conversion #codec #element))
}

/// The type in `#[repr(u8)]` and the like.
fn integer_repr(input: &DeriveInput) -> Option<Int> {
    let mut reprs = input.attrs.iter().filter(|attribute| attribute.path().is_ident("repr"));
    reprs.find_map(|repr| match Shape::of(&repr.parse_args().ok()?) {
        Shape::Integer(int) => Some(int),
        _ => None,
    })
}

fn number_variants<'d>(data: &'d DataEnum, report: &mut Report) -> Vec<Numbered<'d>> {
    let mut all: Vec<Numbered<'d>> = Vec::new();
    let mut next = 0;
    for variant in &data.variants {
        let numbered = Numbered::read(variant, next, report);
        if let Some(twin) = all.iter().find(|twin| twin.value == numbered.value) {
            let what = match numbered.value {
                Some(value) => format!("stands for {value}"),
                None => "is the catch-all".to_owned(),
            };
            report.error(Code::Duplicate, &numbered.at, format!("`{}` already {what}", twin.variant.ident));
        }
        if let Some(value) = numbered.value {
            next = value.saturating_add(1);
        } else if numbered.first_integer().is_none() {
            let message = "the catch-all keeps the number, so that it packs again: \
                           give it an integer as its first field";
            report.error(Code::BadField, &variant.ident, message);
        }
        all.push(numbered);
    }
    all
}

impl<'n> Numbered<'n> {
    /// `next` is the number of a variant that states none, or one that cannot be read.
    fn read(variant: &'n Variant, next: i128, report: &mut Report) -> Self {
        let mut attributes = Attributes::read(&variant.attrs, report);
        let setting = attributes.take(&["value", "tag", "id", "other"]);
        attributes.report_leftovers("a variant", FIELD_ATTRIBUTES, report);
        let discriminant = variant.discriminant.as_ref().map(|(_, value)| value);
        let stated = setting.as_ref().and_then(|setting| setting.values.first()).or(discriminant);
        let at = stated.map_or_else(|| variant.ident.to_token_stream(), ToTokens::to_token_stream);
        if setting.as_ref().is_some_and(|setting| setting.name == "other") {
            return Self { variant, value: None, at };
        }
        let value = if let Some(stated) = stated {
            let message = "a macro can read only a literal number here";
            syntax::integer(stated).or_else(|| report.fail(Code::BadAttribute, stated, message))
        } else {
            // A setting here has no value, which this reports.
            setting.and_then(|setting| setting.value("a whole number", syntax::integer, report))
        };
        Self { variant, value: Some(value.unwrap_or(next)), at }
    }

    fn is_catch_all(&self) -> bool {
        self.value.is_none()
    }

    /// Whether it is nothing but its number, which the catch-all keeps in a field.
    fn is_plain(&self) -> bool {
        self.variant.fields.len() == usize::from(self.is_catch_all())
    }

    /// The type of its first field, if that is an integer.
    fn first_integer(&self) -> Option<&'n syn::Type> {
        let first = self.variant.fields.iter().next()?;
        Shape::of(&first.ty).is_integer().then_some(&first.ty)
    }
}

impl Tag {
    fn encoding(self) -> IntegerEncoding {
        if self.is_signed { IntegerEncoding::TwosComplement } else { IntegerEncoding::Unsigned }
    }

    fn scalar(self) -> Scalar {
        let wire =
            Wire::Integer { bits: self.bits, encoding: self.encoding(), order: self.orders.of(self.bits) };
        Scalar::new(wire, Meaning::Plain)
    }

    /// The attribute of a field that is sent as the tag is.
    fn attribute(self) -> syn::Attribute {
        let bits = Literal::u32_unsuffixed(self.bits);
        let encoding = if self.is_signed { "twos_complement" } else { "unsigned" };
        parse_quote!(#[xtce(bits = #bits, encoding = #encoding)])
    }

    fn on_wire(self, value: i128) -> u64 {
        let raw = value as u64 & mask(self.bits);
        self.orders.of(self.bits).to_wire(self.bits, raw.into()) as u64
    }
}

/// Each number must fit the tag, and each value of the tag must fit the catch-all.
fn check_range(variants: &[Numbered<'_>], tag: Tag, report: &mut Report) {
    let (least, most) = tag.encoding().range(tag.bits);
    for numbered in variants {
        if let Some(value) = numbered.value {
            if !(least..=most).contains(&value) {
                let message = format!("{value} does not fit this enum, which holds {least} to {most}");
                report.error(Code::BadLiteral, &numbered.at, message);
            }
        } else if let Some(ty) = numbered.first_integer() {
            // Only the error for a type that is too narrow is wanted here.
            let _ = holder_for_integer(ty, (least, most), &ty.to_token_stream(), report);
        }
    }
}

/// Between an enum and its number, for a field of any width to use.
fn conversion(derived: &Derived<'_>, variants: &[Numbered<'_>]) -> TokenStream {
    let name = &derived.input.ident;
    let (names, values): (Vec<_>, Vec<_>) = variants
        .iter()
        .filter_map(|numbered| Some((&numbered.variant.ident, Literal::i128_unsuffixed(numbered.value?))))
        .unzip();
    let catch_all = variants.iter().find(|numbered| numbered.is_catch_all()).and_then(|numbered| {
        let variant = &numbered.variant.ident;
        let member = numbered.variant.fields.members().next()?;
        Some(quote!(Self::#variant { #member: raw }))
    });
    let comparable = names.iter().map(|name| comparable_name(&name.unraw().to_string()));
    let labels = quote!(const LABELS: &'static [_rt::user::Label] = &[#((#comparable, #values, #values)),*];);
    match derived.direction {
        Direction::Pack => {
            let other = catch_all.map(|catch_all| quote!(#catch_all => raw as i128,));
            quote! {
                impl _rt::ToRaw for #name {
                    #labels
                    #[inline]
                    fn to_raw(&self) -> i128 {
                        match *self { #(Self::#names {} => #values,)* #other }
                    }
                }
            }
        }
        Direction::Unpack => {
            let other = match catch_all {
                Some(catch_all) => quote!(::core::convert::TryFrom::try_from(raw).ok().map(|raw| #catch_all)),
                None => quote!(None),
            };
            quote! {
                impl _rt::FromRaw for #name {
                    #labels
                    #[inline]
                    fn from_raw(raw: i128) -> ::core::option::Option<Self> {
                        match raw { #(#values => Some(Self::#names {}),)* _ => #other }
                    }
                }
            }
        }
    }
}

/// A plain enum is sent as a struct would be whose one field is the enum.
fn plain_codec(derived: &Derived<'_>, tag: Tag, report: &mut Report) -> Option<TokenStream> {
    let attributes = Attributes::read(&[tag.attribute()], report);
    let mut lowering = Lowering::new(derived, tag.orders, Accessors::Omitted, report);
    lowering.add_field(parse_quote!(value), quote!(*self), &parse_quote!(Self), attributes, &[]);
    let LaidOut { model, layout, mut user_type } = lowering.lay_out(TokenStream::new())?;
    user_type.plain_enum = Some(PlainEnum { bits: tag.bits, is_signed: tag.is_signed });
    Some(emit::user_codec(&model, &layout, &user_type, &derived.target(), Accessors::Omitted))
}

/// Without a `tag`, the field that holds the enum gives the number.
fn tagged_codec(
    derived: &Derived<'_>,
    variants: &[Numbered<'_>],
    tag: Option<Tag>,
    orders: Orders,
    report: &mut Report,
) -> Option<TokenStream> {
    let lower = |numbered| {
        let mut lowering = Lowering::new(derived, orders, Accessors::Omitted, report);
        let fields = match tag {
            Some(tag) => start_with_tag(&mut lowering, numbered, variants, tag)?,
            None => start_without_tag(&mut lowering, derived, numbered)?,
        };
        lower_variant(lowering, numbered, &fields, tag)
    };
    let lowered = all_of(variants.iter().map(lower))?;
    let place = tag.map_or(TagPlace::Outside, |tag| TagPlace::Inside(tag.bits, orders.fill()));
    Some(emit::tagged_codec(&derived.name(), place, &lowered, &derived.target(), derived.direction))
}

/// A variant is sent as a struct that starts with the tag: a constant, or the catch-all's first field.
/// Gives the variant's fields.
fn start_with_tag(
    lowering: &mut Lowering<'_>,
    numbered: &Numbered<'_>,
    variants: &[Numbered<'_>],
    tag: Tag,
) -> Option<Fields> {
    let mut fields = numbered.variant.fields.clone();
    if let Some(value) = numbered.value {
        lowering.add_constant("tag", tag.scalar(), value.to_string(), &numbered.at);
        return Some(fields);
    }
    fields.iter_mut().next()?.attrs.push(tag.attribute());
    // A catch-all that held a listed tag would unpack as that other variant.
    let listed = variants.iter().filter_map(|other| other.value);
    lowering.exclude(&fields.members().next()?, listed, &numbered.at);
    Some(fields)
}

/// Under an external tag, the catch-all's first field is not in the packet.
fn start_without_tag(
    lowering: &mut Lowering<'_>,
    derived: &Derived<'_>,
    numbered: &Numbered<'_>,
) -> Option<Fields> {
    let fields = &numbered.variant.fields;
    if numbered.is_catch_all() {
        let ty = numbered.first_integer()?;
        let member = fields.members().next()?;
        let name = derived.name();
        let kept = quote!(_rt::decoded(<#ty as ::core::convert::TryFrom<i128>>::try_from(_tag).ok(), &[#name, "tag"])?);
        lowering.add_given(fields.iter().next()?, member.clone(), access(&member), kept);
    }
    Some(fields.clone())
}

fn lower_variant(
    mut lowering: Lowering<'_>,
    numbered: &Numbered<'_>,
    fields: &Fields,
    tag: Option<Tag>,
) -> Option<TaggedVariant> {
    let name = &numbered.variant.ident;
    lowering.add_fields(fields, access);
    let LaidOut { model, layout, user_type } = lowering.lay_out(quote!(Self::#name))?;
    let members: Vec<_> = fields.members().collect();
    let locals = members.iter().map(local_for);
    Some(TaggedVariant {
        model,
        layout,
        user_type,
        tag: numbered.value.map(|value| tag.map_or(value, |tag| tag.on_wire(value).into())),
        pattern: quote!(Self::#name { #(#members: #locals),* }),
    })
}

/// The expression for a variant's field when packing.
fn access(member: &Member) -> TokenStream {
    let local = local_for(member);
    quote!(*#local)
}

/// The variable that a variant's pattern binds to a field.
fn local_for(member: &Member) -> Ident {
    format_ident!("field_{}", member)
}
