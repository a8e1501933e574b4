//! Codecs for a type that the user wrote, whose fields hold some of a plan's nodes in types of their own choosing.

pub(crate) mod expression;

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::codec::{Bodies, Target};
use super::function::FunctionEmitter;
use super::tokens::{Int, atom, borrowed, hex, int, receiver};
use super::types::Float;
use super::{Emitter, allowed_lints};
use crate::layout::{Kind, Layout, NodeId, Plan, Storage};
use crate::model::{Model, RecordId};
use crate::options::Options;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Pack,
    Unpack,
}

pub(crate) struct UserType {
    record: RecordId,
    pub(super) direction: Direction,
    /// `Self` or a variant's path; empty if the one field is the whole value.
    constructor: TokenStream,
    pub(crate) fields: Vec<UserField>,
    /// How a node is held, where that is not as generated code would hold it.
    pub(crate) holders: HashMap<NodeId, Holder>,
    /// Of a database's computed entries, those that a field holds as `Computed`.
    pub(crate) computed: HashSet<NodeId>,
    /// Entries to pass over when unpacking.
    pub(crate) skipped: Vec<NodeId>,
    /// The user's expressions, which conditions and counts refer to by index.
    pub(crate) code: Vec<TokenStream>,
    /// What a field that takes the `rest` must leave.
    pub(crate) bits_after_rest: u64,
}

pub(crate) struct UserField {
    /// What the user's expressions call it; empty in a struct that is bound to a database.
    pub(crate) name: String,
    pub(crate) member: syn::Member,
    /// The expression for it when packing.
    pub(crate) place: TokenStream,
    pub(crate) node: Option<NodeId>,
}

#[derive(Clone)]
pub(crate) enum Holder {
    /// An integer type with room to spare.
    Wider(TokenStream),
    /// `bool`, for a plain integer of one bit.
    Flag,
    /// `f64`, for an `f32`.
    Double,
    /// A float type that holds the calibrated value.
    Engineering(TokenStream),
    /// An enum that converts from and to a number.
    Enumerated(TokenStream),
    Str,
    Slice,
    Bits,
    /// A `List`, even of bytes.
    List,
    /// A type with a codec of its own.
    Foreign(TokenStream),
}

impl UserType {
    pub(crate) fn new(record: RecordId, direction: Direction, constructor: TokenStream) -> Self {
        let (fields, holders, computed, skipped, code) = Default::default();
        Self { record, direction, constructor, fields, holders, computed, skipped, code, bits_after_rest: 0 }
    }

    /// The type that holds a node, if the user chose it.
    pub(super) fn held_type(&self, node: NodeId, lifetime: &TokenStream) -> Option<TokenStream> {
        Some(match self.holders.get(&node)? {
            Holder::Wider(ty) | Holder::Engineering(ty) | Holder::Enumerated(ty) | Holder::Foreign(ty) => {
                expression::without_lifetimes(ty.clone())
            }
            Holder::Flag => quote!(bool),
            Holder::Double => quote!(f64),
            Holder::Str => quote!(&#lifetime str),
            Holder::Slice => quote!(&#lifetime [u8]),
            Holder::Bits => quote!(_rt::Bits<#lifetime>),
            Holder::List => return None,
        })
    }
}

/// Keeps the implementations' imports out of the user's scope.
pub(crate) fn anonymous(options: &Options, code: &TokenStream) -> TokenStream {
    let (allowed, import) = (allowed_lints(), super::import_runtime(options));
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
    tables: &RefCell<super::items::globals::Tables>,
    emit: impl FnOnce(&Emitter<'_>, &Plan) -> T,
) -> Option<T> {
    Some(emit(
        &Emitter { model, layout, options: &Options::default(), user_type: Some(user_type), tables },
        layout.plan(user_type.record)?,
    ))
}

/// With `has_accessors`, a raw field that has a calibrator gets its `_calibrated` methods.
pub(crate) fn user_codec(
    model: &Model,
    layout: &Layout,
    user_type: &UserType,
    target: &Target,
    has_accessors: bool,
) -> TokenStream {
    let tables = RefCell::default();
    let code = with_emitter(model, layout, user_type, &tables, |emitter, plan| {
        let Target { implement, ty, .. } = target;
        let (size, accessors) = (emitter.size(plan), has_accessors.then(|| emitter.accessors(plan)));
        let inherent = Some(quote!(#size #accessors)).filter(|items| !items.is_empty()).into_iter();
        let (codec, checks) = (emitter.codec(plan, target), emitter.check_foreign_sizes(plan, user_type));
        quote!(#codec #checks #(#implement #ty { #inherent })*)
    });
    let tables = tables.into_inner().items;
    quote!(#tables #code)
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
    let (mut decode, mut measure, mut encode) = (quote!(), quote!(), quote!());
    let mut other = quote!(Err(_rt::UnpackError::new(&[#name, "tag"], _rt::Unpacking::NoMatch)));
    for TaggedVariant { model, layout, user_type, tag, pattern } in variants {
        with_emitter(model, layout, user_type, &tables, |emitter, plan| match (direction, tag.map(hex)) {
            (Direction::Pack, _) => {
                let (size, write) = emitter.encode(plan);
                measure.extend(quote!(#pattern => { #size }));
                encode.extend(quote!(#pattern => { #write }));
            }
            (_, Some(tag)) => {
                let read = emitter.decode(plan);
                decode.extend(quote!(Some(#tag) => { #read }));
            }
            (_, None) => other = emitter.decode(plan),
        });
    }
    let bits = int(tag_bits);
    let decode =
        quote!(reader.has(#bits, &[#name, ""])?; match reader.peek(0, #bits) { #decode _ => { #other } });
    let (tables, codec) = (
        tables.into_inner().items,
        one_way(
            name,
            target,
            direction,
            decode,
            (quote!(match self { #measure }), quote!(match self { #encode })),
        ),
    );
    quote!(#tables #codec)
}

pub(crate) fn stand_in(target: &Target, direction: Direction) -> TokenStream {
    let (unpack, pack) = (
        quote!(Err(_rt::UnpackError::new(&["", ""], _rt::Unpacking::Unsupported))),
        quote!(Err(_rt::PackError::new(&["", ""], _rt::Packing::Unsupported))),
    );
    one_way("", target, direction, unpack, (pack.clone(), pack))
}

fn one_way(
    name: &str,
    target: &Target,
    direction: Direction,
    decode: TokenStream,
    encode: (TokenStream, TokenStream),
) -> TokenStream {
    let is_packing = direction == Direction::Pack;
    let (shape, codec) = (
        target.shape(name, None, Some(direction)),
        target.cursor_codec(Bodies {
            decode: (!is_packing).then_some(decode),
            encode: is_packing.then_some(encode),
            ..Bodies::default()
        }),
    );
    quote!(#shape #codec)
}

impl Emitter<'_> {
    /// A type that stands for a database's record must at least have its size.
    fn check_foreign_sizes(&self, plan: &Plan, user_type: &UserType) -> TokenStream {
        let side = super::codec::side(Some(user_type.direction));
        let check = |node: NodeId| {
            let (Kind::Nested(record), Some(Holder::Foreign(ty))) =
                (&plan[node].kind, user_type.holders.get(&node))
            else {
                return None;
            };
            let bits = self.layout.plan(*record)?.bits?;
            let (message, bits) = (
                format!("this type does not have the {bits} bits of `{}`", plan[node].name)
                    .replace(['{', '}'], ""),
                int(bits),
            );
            let ty = expression::without_lifetimes(ty.clone());
            Some(
                quote_spanned!(ty.span()=> const _: () = ::core::assert!(!::core::matches!(<#ty as _rt::Shape<#side>>::BITS, Some(bits) if bits != #bits), #message);),
            )
        };
        (0..plan.nodes.len()).filter_map(check).collect()
    }
}

impl FunctionEmitter<'_> {
    pub(super) fn holder(&self, node: NodeId) -> Option<&Holder> {
        self.emitter.user_type?.holders.get(&node)
    }

    /// Whether a node's field, or what stands for it here, is a `Computed`.
    pub(super) fn is_wrapped(&self, node: NodeId) -> bool {
        let is_bound = |user_type: &UserType| {
            user_type.fields.iter().any(|field| field.name.is_empty() && field.node == Some(node))
        };
        self.plan[node].storage == Storage::Computed
            && self
                .emitter
                .user_type
                .is_none_or(|user_type| !is_bound(user_type) || user_type.computed.contains(&node))
    }

    /// The user's value, from what has been read.
    pub(super) fn build_user_type(&mut self, user_type: &UserType) -> TokenStream {
        let (members, values): (Vec<_>, Vec<_>) = user_type
            .fields
            .iter()
            .map(|field| {
                (
                    &field.member,
                    field.node.map_or(quote!(::core::default::Default::default()), |node| self.stored(node)),
                )
            })
            .unzip();
        let constructor = &user_type.constructor;
        if constructor.is_empty() {
            quote!(#(#values)*)
        } else {
            quote!(#constructor { #(#members: #values,)* })
        }
    }

    /// From what generated code would hold to what the user's field does.
    pub(super) fn hold(&mut self, node: NodeId, value: TokenStream) -> TokenStream {
        let Some(holder) = self.holder(node).cloned() else { return value };
        let (place, operand) = (self.place(node), atom(value.clone()));
        let optional = match holder {
            Holder::Wider(ty) if self.is_wrapped(node) => {
                return quote!(_rt::received(#operand.received().unwrap_or(0) as #ty));
            }
            Holder::Wider(ty) => return quote!(#operand as #ty),
            Holder::Flag => return quote!(#operand != 0),
            Holder::Double => return quote!(_rt::widen(#value)),
            Holder::Bits => return quote!(_rt::Bits::from(#value)),
            Holder::List | Holder::Foreign(_) => return value,
            Holder::Engineering(ty) => {
                let Some(leaf) = self.plan.leaf(node) else { return value };
                let raw = atom(self.raw_of(node, &leaf.scalar, value));
                let outcome = self.calibrate(leaf, raw);
                let code = outcome.code;
                let number = atom(if outcome.can_fail {
                    self.attempt(quote!(_rt::calibrated(#code, #place)))
                } else {
                    code
                });
                return quote!(#number as #ty);
            }
            Holder::Enumerated(ty) => {
                quote_spanned!(ty.span()=> <#ty as _rt::FromRaw>::from_raw(#operand as i128))
            }
            Holder::Str => quote!(#operand.as_str()),
            Holder::Slice if self.scalar(node).is_some_and(crate::model::Scalar::is_text) => {
                quote!(#operand.as_bytes())
            }
            Holder::Slice => quote!(_rt::Bits::from(#value).as_bytes()),
        };
        self.attempt(quote!(_rt::decoded(#optional, #place)))
    }

    /// The other way.
    pub(super) fn unhold(&mut self, node: NodeId, held: TokenStream) -> TokenStream {
        let (Some(holder), Some(leaf)) = (self.holder(node).cloned(), self.plan.leaf(node)) else {
            return held;
        };
        let (place, int) = (self.place(node), self.emitter.raw_int(&leaf.scalar).unwrap_or(Int::U64));
        let narrowed =
            |wide: TokenStream| quote!(<#int as ::core::convert::TryFrom<_>>::try_from(#wide).ok());
        let optional = match holder {
            Holder::Wider(_) if self.is_wrapped(node) => {
                let computed = receiver(held);
                return quote!(_rt::received(#computed.received().unwrap_or(0) as #int));
            }
            Holder::Wider(_) => narrowed(held),
            Holder::Flag => return quote!((#held) as #int),
            Holder::Double => quote!(_rt::nearest_f32(#held).ok()),
            Holder::Enumerated(ty) => {
                let held = borrowed(held);
                narrowed(quote_spanned!(ty.span()=> <#ty as _rt::ToRaw>::to_raw(#held)))
            }
            Holder::Engineering(_) => {
                let (value, ty) = (atom(held), self.emitter.owned_type(&leaf.scalar, None));
                let (raw, _) =
                    self.isolated(|function| function.uncalibrated(leaf, &quote!((#value as f64))));
                raw.map_or(quote!(None::<#ty>), |raw| quote!(_rt::attempt::<#ty>(|| Ok(#raw))))
            }
            Holder::Str => return quote!(_rt::Text::new(#held)),
            Holder::Slice if leaf.scalar.is_text() => {
                return quote!(_rt::Text::from_bytes(#held, _rt::Charset::Latin1));
            }
            Holder::Slice | Holder::Bits | Holder::List | Holder::Foreign(_) => return held,
        };
        self.attempt(quote!(_rt::counted(#optional, #place)))
    }

    /// One of the user's expressions, with the fields that it names put in.
    pub(super) fn user_code(&mut self, index: usize) -> TokenStream {
        let Some(user_type) = self.emitter.user_type else { return TokenStream::new() };
        let mut locals = std::collections::BTreeMap::new();
        let code = expression::substitute(user_type.code[index].clone(), &mut |name, token| {
            let node = user_type.fields.iter().find(|field| field.name == name)?.node?;
            let is_computed =
                self.plan.leaf(node).is_some_and(|leaf| leaf.count.is_some() || leaf.length.is_some());
            let value = if is_computed || self.is_wrapped(node) { self.raw(node) } else { self.stored(node) };
            // A type of the user's may not be `Copy`, so it is used where it lies.
            if matches!(
                self.holder(self.plan.innermost(node)),
                Some(Holder::Foreign(_) | Holder::Enumerated(_))
            ) {
                return Some(quote!((#value)));
            }
            locals.entry(node).or_insert((token.clone(), value));
            Some(token.clone().into())
        });
        let (names, values): (Vec<_>, Vec<_>) = locals.into_values().unzip();
        quote!(({ let (#(#names,)*) = (#(#values,)*); #code }))
    }
}

/// The name of the type that generated code gives an integer of this range.
pub(crate) fn integer_name(range: (i128, i128)) -> String {
    let int = Int::holding(range);
    quote!(#int).to_string()
}

pub(crate) fn float_name(format: crate::model::FloatFormat) -> &'static str {
    match Float::of(format) {
        Float::F32 => "f32",
        Float::F64 => "f64",
        Float::Wide(name) => name,
    }
}
