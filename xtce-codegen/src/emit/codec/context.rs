//! The methods that end in `_with`, for a packet that depends on parameters that it does not carry.

use std::mem::replace;

use proc_macro2::TokenStream;
use quote::quote;

use super::{CursorCodec, FromBytes, Target, Writers};
use crate::emit::Emitter;

struct Context {
    ty: TokenStream,
    /// The value that the plain methods use.
    initial: TokenStream,
}

impl Emitter<'_> {
    /// Moves a codec's code into methods that take a context, and leaves calls with the default one.
    pub(super) fn context_methods(&self, target: &Target, codec: &mut CursorCodec) -> TokenStream {
        let Target { implement_reading, ty, lifetime, .. } = target;
        let context = match self.author.own_context() {
            Some(ty) => {
                Context { ty: ty.clone(), initial: quote!(<#ty as ::core::default::Default>::default()) }
            }
            None => {
                let ty = self.global_path("Context", target.home);
                Context { initial: quote!(#ty::new()), ty }
            }
        };
        let reading = reading_methods(codec, lifetime, &context);
        let writing = codec.writers.as_mut().map(|writers| writing_methods(writers, &context));
        quote!(#implement_reading #ty { #reading #writing })
    }
}

fn reading_methods(
    codec: &mut CursorCodec,
    lifetime: &TokenStream,
    Context { ty: context, initial }: &Context,
) -> Option<TokenStream> {
    let read = replace(codec.read.as_mut()?, quote!(Self::decode_with(reader, &#initial)));
    let FromBytes { prefix, exact } = match &mut codec.from_bytes {
        Some(from_bytes) => {
            let prefix = quote!(Self::unpack_prefix_with(bytes, &#initial));
            let exact = quote!(Self::unpack_with(bytes, &#initial));
            replace(from_bytes, FromBytes { prefix, exact })
        }
        None => {
            let read = quote!(|reader| Self::decode_with(reader, context));
            let prefix = quote!(_rt::unpack_prefix(bytes, #read));
            let exact = quote!(_rt::unpack_exact(bytes, <Self as _rt::Shape>::PLACE, #read));
            FromBytes { prefix, exact }
        }
    };
    Some(quote! {
        /// As `unpack`, given the parameters that the packet depends on but does not carry.
        pub fn unpack_with(bytes: &#lifetime [u8], context: &#context) -> ::core::result::Result<Self, _rt::UnpackError> {
            #exact
        }
        /// As `unpack_prefix`, given those parameters.
        pub fn unpack_prefix_with(bytes: &#lifetime [u8], context: &#context) -> ::core::result::Result<(Self, &#lifetime [u8]), _rt::UnpackError> {
            #prefix
        }
        /// As `unpack_lenient`, given those parameters.
        pub fn unpack_lenient_with(bytes: &#lifetime [u8], context: &#context) -> ::core::result::Result<_rt::Lenient<#lifetime, Self>, _rt::UnpackError> {
            _rt::unpack_lenient(bytes, |reader| Self::decode_with(reader, context))
        }
        #[doc(hidden)]
        pub fn decode_with(reader: &mut _rt::Reader<#lifetime>, context: &#context) -> _rt::Unpacked<Self> { #read }
    })
}

fn writing_methods(writers: &mut Writers, Context { ty: context, initial }: &Context) -> TokenStream {
    let calls = Writers {
        measure: quote!(self.measure_with(&#initial)),
        write: quote!(self.encode_with(writer, &#initial)),
    };
    let Writers { measure, write } = replace(writers, calls);
    quote! {
        /// As `packed_len`, given the parameters that the packet depends on but does not carry.
        pub fn packed_len_with(&self, context: &#context) -> usize {
            self.measure_with(context).map_or(0, |bits| bits.div_ceil(8))
        }
        /// As `pack`, given those parameters.
        pub fn pack_with(&self, out: &mut [u8], context: &#context) -> ::core::result::Result<usize, _rt::PackError> {
            _rt::pack_into(out, self.measure_with(context)?, <Self as _rt::Shape<_rt::Writing>>::PLACE, |writer| self.encode_with(writer, context))
        }
        #[doc(hidden)]
        pub fn measure_with(&self, context: &#context) -> _rt::Packed<usize> { #measure }
        #[doc(hidden)]
        pub fn encode_with(&self, writer: &mut _rt::Writer<'_>, context: &#context) -> _rt::Packed<()> { #write }
    }
}
