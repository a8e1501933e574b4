//! The codec of an enum whose variants have fields.

use std::cell::RefCell;

use proc_macro2::TokenStream;
use quote::quote;

use super::UserType;
use super::codec::with_emitter;
use crate::emit::Emitter;
use crate::emit::codec::{CursorCodec, Direction, Target, Writers};
use crate::emit::expr::wire::for_fill;
use crate::emit::items::globals::Tables;
use crate::emit::tokens::{hex, int};
use crate::layout::{Layout, Plan, ROOT};
use crate::model::{Fill, Model};

pub(crate) struct TaggedVariant {
    pub(crate) model: Model,
    pub(crate) layout: Layout,
    pub(crate) user_type: UserType,
    /// Its number, or for a tag inside the enum its bits on the wire. The catch-all has none.
    pub(crate) tag: Option<i128>,
    pub(crate) pattern: TokenStream,
}

#[derive(Clone, Copy)]
pub(crate) enum TagPlace {
    /// Each variant starts with a tag of these bits.
    Inside(u32, Fill),
    /// The field that holds the enum gives the tag, which reading has in the local `_tag`.
    Outside,
}

struct Tagged<'t> {
    name: &'t str,
    variants: &'t [TaggedVariant],
    tables: RefCell<Tables>,
}

pub(crate) fn tagged_codec(
    name: &str,
    place: TagPlace,
    variants: &[TaggedVariant],
    target: &Target,
    direction: Direction,
) -> TokenStream {
    let tagged = Tagged { name, variants, tables: RefCell::default() };
    let Target { implement, implement_reading, ty, lifetime, .. } = target;
    let codec = match (direction, place) {
        (Direction::Pack, _) => target.cursor_codec(CursorCodec::writing(tagged.write())),
        (Direction::Unpack, TagPlace::Inside(bits, fill)) => {
            let bits = int(bits);
            let arms = tagged.read(|tag| hex(tag as u128));
            let number_at = for_fill("number_at", fill);
            let read = quote!(reader.has(#bits, &[#name, ""])?; match reader.#number_at(reader.position(), #bits) { #arms });
            target.cursor_codec(CursorCodec::reading(read))
        }
        (Direction::Unpack, TagPlace::Outside) => {
            let arms = tagged.read(int);
            quote! {
                #implement_reading _rt::user::DecodeVariant<#lifetime> for #ty {
                    #[inline]
                    fn decode_variant(_tag: i128, reader: &mut _rt::Reader<#lifetime>) -> _rt::Unpacked<Self> {
                        match _tag { #arms }
                    }
                }
            }
        }
    };
    let tag = matches!((direction, place), (Direction::Pack, TagPlace::Outside)).then(|| {
        let tag = tagged.tag();
        quote!(#implement _rt::user::Tagged for #ty { #[inline] fn tag(&self) -> _rt::Packed<i128> { #tag } })
    });
    let shape = tagged.shape(target, direction);
    let verdicts = tagged.each(|variant, emitter, plan| emitter.verdict_items(&variant.user_type, plan));
    let tables = tagged.tables.into_inner().items;
    quote!(#tables #shape #codec #tag #(#verdicts)*)
}

impl Tagged<'_> {
    fn each<T>(&self, emit: impl Fn(&TaggedVariant, &Emitter<'_>, &Plan) -> T) -> Vec<T> {
        let one = |variant: &TaggedVariant| {
            let TaggedVariant { model, layout, user_type, .. } = variant;
            with_emitter(model, layout, user_type, &self.tables, |emitter, plan| emit(variant, emitter, plan))
        };
        self.variants.iter().map(one).collect()
    }

    /// With `SIZE` or `to_bytes`, if the variants may all have one size.
    fn shape(&self, target: &Target, direction: Direction) -> TokenStream {
        let sizes = self.each(|variant, _, plan| variant.user_type.constant_bits(plan, ROOT));
        let takes_rest = self.each(|variant, _, plan| variant.user_type.takes_rest(plan));
        let (bits, size) = match sizes.into_iter().collect::<Option<Vec<_>>>() {
            Some(sizes) => {
                let size = self.variants.first().and_then(|first| first.user_type.size_if_fixed(target));
                (quote!(_rt::user::common_size(&[#(#sizes),*])), size)
            }
            None => (quote!(None), None),
        };
        let constants = quote! {
            const BITS: ::core::option::Option<usize> = #bits;
            const TAKES_REST: bool = false #(|| #takes_rest)*;
        };
        let shape = target.shape(self.name, &constants, Some(direction));
        quote!(#shape #size)
    }

    fn write(&self) -> Writers {
        let arms = self.each(|TaggedVariant { pattern, .. }, emitter, plan| {
            let Writers { measure, write } = emitter.write_by_cursor(plan);
            (quote!(#pattern => { #measure }), quote!(#pattern => { #write }))
        });
        let (measures, writes): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
        Writers { measure: quote!(match self { #(#measures)* }), write: quote!(match self { #(#writes)* }) }
    }

    /// The arms of a `match`, in which `pattern` finds a tag.
    fn read(&self, pattern: impl Fn(i128) -> TokenStream) -> TokenStream {
        let name = self.name;
        let mut arms = TokenStream::new();
        let mut other = quote!(Err(_rt::UnpackError::new(&[#name, "tag"], _rt::Unpacking::NoMatch)));
        for (tag, read) in self.each(|variant, emitter, plan| (variant.tag, emitter.read_by_cursor(plan))) {
            match tag.map(&pattern) {
                Some(tag) => arms.extend(quote!(#tag => { #read })),
                None => other = read,
            }
        }
        quote!(#arms _ => { #other })
    }

    /// The number of `self`. A catch-all that held a listed one would unpack as that other variant.
    fn tag(&self) -> TokenStream {
        let name = self.name;
        let arms = self.each(|TaggedVariant { pattern, tag, user_type, .. }, _, _| {
            if let Some(tag) = tag.map(int) {
                return quote!(#pattern => Ok(#tag),);
            }
            let kept = user_type.fields.first().map(|field| &field.access);
            let listed = self.variants.iter().filter_map(|other| other.tag.map(int));
            quote! {
                #pattern => match i128::from(#kept) {
                    #(#listed => Err(_rt::PackError::new(&[#name, "tag"], _rt::Packing::Restriction)),)*
                    tag => Ok(tag),
                },
            }
        });
        quote!(match self { #(#arms)* })
    }
}
