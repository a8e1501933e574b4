//! The type that a codec is for, and the `impl` blocks that hold its code.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::expr::wire::optional_bits;
use crate::emit::types::Home;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Pack,
    Unpack,
}

pub(crate) struct Target {
    /// `impl`, with any generics.
    pub(crate) implement: TokenStream,
    /// The same, with the lifetime of the input for certain.
    pub(crate) implement_reading: TokenStream,
    /// With any `where` clause.
    pub(crate) ty: TokenStream,
    pub(crate) lifetime: TokenStream,
    pub(crate) home: Home,
}

/// The statements of each function of a codec that takes a cursor.
#[derive(Default)]
pub(crate) struct CursorCodec {
    pub(super) read: Option<TokenStream>,
    /// Unless `bytes` are read by way of `read`.
    pub(super) from_bytes: Option<FromBytes>,
    pub(super) writers: Option<Writers>,
    pub(super) needs_context: bool,
    /// It is short, and calls no other generated codec that could be inlined in turn.
    pub(super) is_small: bool,
}

pub(crate) struct FromBytes {
    pub(super) prefix: TokenStream,
    pub(super) exact: TokenStream,
}

pub(crate) struct Writers {
    pub(crate) measure: TokenStream,
    pub(crate) write: TokenStream,
}

impl CursorCodec {
    pub(crate) fn reading(read: TokenStream) -> Self {
        Self { read: Some(read), ..Self::default() }
    }

    pub(crate) fn writing(writers: Writers) -> Self {
        Self { writers: Some(writers), ..Self::default() }
    }
}

/// The argument of the runtime's `Shape`, which each derive implements for its own direction.
pub(crate) fn side(direction: Option<Direction>) -> TokenStream {
    match direction {
        Some(Direction::Pack) => quote!(_rt::Writing),
        Some(Direction::Unpack) => quote!(_rt::Reading),
        None => quote!(_Side),
    }
}

/// The one constant that a `Shape` must state.
pub(crate) fn bits_constant(bits: Option<u64>) -> TokenStream {
    let bits = optional_bits(bits);
    quote!(const BITS: ::core::option::Option<usize> = #bits;)
}

impl Target {
    /// A generated type that has no lifetime.
    pub(crate) fn owning(name: &Ident, home: Home) -> Self {
        Self {
            implement: quote!(impl),
            implement_reading: quote!(impl<'a>),
            ty: quote!(#name),
            lifetime: quote!('a),
            home,
        }
    }

    /// A generated type that borrows for `'a`.
    pub(crate) fn borrowing(name: &Ident, home: Home) -> Self {
        Self { implement: quote!(impl<'a>), ty: quote!(#name<'a>), ..Self::owning(name, home) }
    }

    /// Without a direction, for both: the type is then a generated one, with at most a lifetime.
    pub(crate) fn shape(
        &self,
        name: &str,
        constants: &TokenStream,
        direction: Option<Direction>,
    ) -> TokenStream {
        let ty = &self.ty;

        let side = side(direction);
        let implement = if direction.is_some() { self.implement.clone() } else { quote!(impl<'a, #side>) };
        quote! {
            #implement _rt::Shape<#side> for #ty {
                const PLACE: _rt::Place = &[#name, ""];
                #constants
            }
        }
    }

    pub(crate) fn cursor_codec(&self, codec: CursorCodec) -> TokenStream {
        let Self { implement, implement_reading, ty, lifetime, .. } = self;
        let from_bytes = codec.from_bytes.map(|FromBytes { prefix, exact }| {
            quote! {
                #[inline]
                fn decode_prefix(bytes: &#lifetime [u8]) -> _rt::Unpacked<(Self, &#lifetime [u8])> { #prefix }
                #[inline]
                fn decode_exact(bytes: &#lifetime [u8]) -> _rt::Unpacked<Self> { #exact }
            }
        });
        // Inlined where the position is known to be 0, it loses all its arithmetic on bits.
        let inline = if codec.is_small {
            quote!(#[cfg_attr(not(debug_assertions), inline(always))])
        } else {
            quote!(#[inline])
        };
        let reading = codec.read.map(|read| {
            quote! {
                #implement_reading _rt::Decode<#lifetime> for #ty {
                    #inline
                    fn decode(reader: &mut _rt::Reader<#lifetime>) -> _rt::Unpacked<Self> { #read }
                    #from_bytes
                }
            }
        });
        let writing = codec.writers.map(|Writers { measure, write }| {
            quote! {
                #implement _rt::Encode for #ty {
                    #[inline]
                    fn measure(&self) -> _rt::Packed<usize> { #measure }
                    #[inline]
                    fn encode(&self, writer: &mut _rt::Writer<'_>) -> _rt::Packed<()> { #write }
                }
            }
        });
        quote!(#reading #writing)
    }
}
