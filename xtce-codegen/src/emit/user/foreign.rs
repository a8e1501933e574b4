//! Reads and writes the fields whose codec is not the generator's own.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::{Bound, FieldCodec, Foreign, Orders, PlainEnum, UserType};
use crate::emit::Direction;
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::{borrowed, int};
use crate::layout::NodeId;

pub(super) fn integer_format(is_signed: &TokenStream, orders: Orders) -> TokenStream {
    let Orders { is_little_endian, is_reversed, is_low_first } = orders;
    quote! {
        _rt::user::IntegerFormat {
            is_signed: #is_signed, is_little_endian: #is_little_endian, is_reversed: #is_reversed,
            is_low_first: #is_low_first,
        }
    }
}

impl UserType {
    /// The items of `Shape` by which a field can send this enum in other orders.
    pub(super) fn plain_enum_items(&self, PlainEnum { bits, is_signed }: PlainEnum) -> TokenStream {
        let bits = int(bits);
        let labels = self.variants_of(&quote!(Self));
        let conversion = match self.direction {
            Direction::Pack => quote! {
                fn variant_number(&self) -> ::core::option::Option<i128> { Some(_rt::ToRaw::to_raw(self)) }
            },
            Direction::Unpack => quote! {
                fn variant_of(number: i128) -> ::core::option::Option<Self> { _rt::FromRaw::from_raw(number) }
            },
        };
        quote! {
            const PLAIN_ENUM: ::core::option::Option<_rt::user::PlainEnum> =
                Some(_rt::user::PlainEnum { bits: #bits, is_signed: #is_signed, labels: #labels });
            #[inline]
            #conversion
        }
    }

    /// The orders in which a field is sent if its type turns out to be a plain enum, unless those are its own.
    pub(super) fn enum_orders(&self, foreign: &Foreign) -> Option<Orders> {
        match (&foreign.codec, foreign.bound) {
            (FieldCodec::Reordered(orders), _) => Some(*orders),
            (FieldCodec::Own, None) if self.has_bit_fields => Some(Orders::BIT_FIELDS),
            _ => None,
        }
    }

    /// Whether a field, unless it is a plain enum, must take whole bytes because the fields around it are C's.
    pub(super) fn needs_whole_bytes(&self, foreign: &Foreign) -> bool {
        match foreign.codec {
            FieldCodec::Integer { orders, .. } | FieldCodec::Reordered(orders) if orders.is_low_first => {
                false
            }
            _ => self.has_bit_fields,
        }
    }
}

impl<'b> FunctionEmitter<'b> {
    fn foreign(&self, node: NodeId) -> &'b Foreign {
        let Some(foreign) = self.user_type().foreign(node) else { self.broken(node, "has no type") };
        foreign
    }

    /// An expression times a unit, as a `usize`.
    pub(super) fn user_size(&mut self, node: NodeId, index: usize, unit: u8) -> TokenStream {
        let count = self.user_count(index);
        let unit = int(unit);
        let place = self.place(node);
        quote!(_rt::size(#count.checked_mul(#unit), #place)?)
    }

    /// Checks that a field which is no C bit field, among some that are, starts or ends on a byte boundary.
    fn check_boundary(&self, node: NodeId) -> Option<TokenStream> {
        let cursor = self.cursor();
        let place = self.place(node);
        self.user_type().needs_whole_bytes(self.foreign(node)).then(|| quote!(#cursor.aligned(#place)?;))
    }

    /// Chooses between the code for a plain enum, which `as_enum` writes from its `IntegerFormat`, and `otherwise`.
    fn unless_plain_enum(
        &self,
        node: NodeId,
        otherwise: TokenStream,
        as_enum: impl FnOnce(&TokenStream, &TokenStream) -> TokenStream,
    ) -> TokenStream {
        let user_type = self.user_type();
        let foreign = self.foreign(node);
        let Some(orders) = user_type.enum_orders(foreign) else { return otherwise };
        let shape = user_type.shape_of(&foreign.ty);
        let code = as_enum(&shape, &integer_format(&quote!(_number.is_signed), orders));
        let boundary = if orders.is_low_first { None } else { self.check_boundary(node) };
        quote!(match #shape::PLAIN_ENUM {
            Some(_number) => { #boundary let _value = #code; #boundary _value }
            None => #otherwise,
        })
    }

    pub(crate) fn read_foreign(&mut self, node: NodeId) -> TokenStream {
        let place = self.place(node);
        let mark = self.mark_header(node);
        let boundary = self.check_boundary(node);
        let decode = self.decode_foreign(node);
        let value = match self.foreign(node).bound {
            Some(bound) => {
                let bits = match bound {
                    Bound::Count(index) => self.user_size(node, index, 8),
                    Bound::Rest => self.rest_bits(node),
                };
                quote!(reader.bounded(#bits, #place, |reader| #decode)?)
            }
            None => self.read_until_rest_end(node, &decode),
        };
        let read = quote!({ #mark #boundary let _value = #value; #boundary _value });
        self.unless_plain_enum(
            node,
            read,
            |shape, format| quote!(reader.integer(_number.bits, #format, #place, #shape::variant_of)?),
        )
    }

    /// A `Result`.
    fn decode_foreign(&mut self, node: NodeId) -> TokenStream {
        let ty = self.node_type(node);
        let place = self.place(node);
        match &self.foreign(node).codec {
            FieldCodec::Own | FieldCodec::Reordered(_) => {
                // With the span of a type from some other macro, `reader` would not be found.
                let codec = quote_spanned!(ty.span()=> <#ty as _rt::Decode<'_>>);
                quote!(#codec::decode(reader))
            }
            FieldCodec::Variant(tag) => {
                let tag = self.user_number(*tag);
                let variant = quote_spanned!(ty.span()=> <#ty as _rt::user::DecodeVariant<'_>>);
                quote!(#variant::decode_variant(#tag, reader))
            }
            FieldCodec::With(codec) => quote!(reader.field::<#ty, #codec>(#place)),
            &FieldCodec::Integer { width, unit, is_signed, orders } => {
                let bits = self.user_size(node, width, unit);
                let format = integer_format(&quote!(#is_signed), orders);
                let convert = quote!(|raw| <#ty as ::core::convert::TryFrom<i128>>::try_from(raw).ok());
                quote!(reader.integer(#bits, #format, #place, #convert))
            }
        }
    }

    /// The bits that a field takes, as a `usize`.
    pub(super) fn measure_foreign(&mut self, node: NodeId) -> TokenStream {
        let foreign = self.foreign(node);
        let value = borrowed(self.value(node));
        let ty = self.node_type(node);
        let place = self.place(node);
        let bits = match &foreign.codec {
            FieldCodec::Own | FieldCodec::Variant(_) | FieldCodec::Reordered(_) => {
                quote!(<#ty as _rt::Encode>::measure(#value)?)
            }
            FieldCodec::With(codec) => quote!(_rt::user::measure_field::<#ty, #codec>(#value, #place)?),
            &FieldCodec::Integer { width, unit, .. } => self.user_size(node, width, unit),
        };
        if foreign.bound.is_some() { quote!(_rt::user::in_whole_bytes(#bits)) } else { bits }
    }

    pub(crate) fn write_foreign(&mut self, node: NodeId) -> TokenStream {
        let place = self.place(node);
        if self.mode == Mode::Measure {
            let bits = self.measure_foreign(node);
            return quote!(cursor.skip(#bits, #place)?;);
        }
        let mark = self.mark_header(node);
        let boundary = self.check_boundary(node);
        let mut encode = self.encode_foreign(node);
        if let Some(bound) = self.foreign(node).bound {
            let agrees = self.check_count(node, bound);
            encode = quote!(writer.aligned(#place)?; #agrees #encode writer.finish_byte(#place)?;);
        }
        let value = borrowed(self.value(node));
        let write = self.unless_plain_enum(node, quote!({ #mark #boundary #encode #boundary }), |shape, format| {
            quote!(writer.integer(_rt::fitted(#shape::variant_number(#value), #place)?, _number.bits, #format, #place)?)
        });
        quote!(#write;)
    }

    fn check_count(&mut self, node: NodeId, bound: Bound) -> Option<TokenStream> {
        let Bound::Count(index) = bound else { return None };
        let found = self.measure_foreign(node);
        let expected = self.user_size(node, index, 8);
        let place = self.place(node);
        Some(quote!(_rt::sized(#found, #expected, #place)?;))
    }

    fn encode_foreign(&mut self, node: NodeId) -> TokenStream {
        let value = borrowed(self.value(node));
        let ty = self.node_type(node);
        let place = self.place(node);
        let encode = quote!(<#ty as _rt::Encode>::encode(#value, writer)?;);
        match &self.foreign(node).codec {
            FieldCodec::Own | FieldCodec::Reordered(_) => encode,
            FieldCodec::Variant(tag) => {
                let tag = self.user_number(*tag);
                let has_tag = quote_spanned!(ty.span()=> _rt::user::has_tag::<#ty>);
                quote!(#has_tag(#value, #tag, #place)?; #encode)
            }
            FieldCodec::With(codec) => quote!(writer.field::<#ty, #codec>(#value, #place)?;),
            &FieldCodec::Integer { width, unit, is_signed, orders } => {
                let bits = self.user_size(node, width, unit);
                let format = integer_format(&quote!(#is_signed), orders);
                quote!(writer.integer(i128::from(*#value), #bits, #format, #place)?;)
            }
        }
    }
}
