//! How a value is sent, in the terms that the runtime takes.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::tokens;
use crate::emit::tokens::{Int, hex, int, option};
use crate::layout::{Amount, Array, Line};
use crate::model::{Ending, Extent, Fill, Order, Size};

/// The runtime's function of this name, in its form for a fill.
pub(crate) fn for_fill(function: &str, fill: Fill) -> Ident {
    match fill {
        Fill::HighFirst => format_ident!("{function}"),
        Fill::LowFirst => format_ident!("{function}_low"),
    }
}

pub(crate) fn line_arguments(line: Line) -> TokenStream {
    let [slope, intercept, divisor] = [line.slope, line.intercept, line.divisor].map(int);
    quote!(#slope, #intercept, #divisor)
}

pub(crate) fn optional_bits(bits: Option<u64>) -> TokenStream {
    option(bits.map(int))
}

pub(crate) fn ending(ending: &Ending) -> TokenStream {
    match ending {
        Ending::Exact => quote!(_rt::Ending::Exact),
        Ending::Padded => quote!(_rt::Ending::Padded),
        Ending::Terminator(bytes) => {
            let bytes = tokens::bytes(bytes);
            quote!(_rt::Ending::Terminator(#bytes))
        }
        Ending::Tag(bits) => {
            let bits = int(*bits);
            quote!(_rt::Ending::Tag(#bits))
        }
    }
}

/// The greatest size of text that takes only the room that it needs, and whether it may fill that.
pub(crate) fn delimited(size: &Size) -> Option<TokenStream> {
    let Size::Delimited { max, may_fill } = size else { return None };
    let max = max.map_or(quote!(!0), int);
    Some(quote!(#max, #may_fill))
}

/// The bits that end a list, and how many they are.
pub(crate) fn terminator(array: &Array) -> Option<TokenStream> {
    let Amount::Open(Extent::Terminated { bits, pattern }) = array.count else { return None };
    let pattern = hex(pattern);
    let bits = int(bits);
    Some(quote!(#pattern, #bits))
}

/// A number's bits, as an expression of an unsigned type.
#[derive(Clone)]
pub(crate) struct Unsigned {
    pub(crate) code: TokenStream,
    pub(crate) ty: Int,
}

impl Unsigned {
    pub(crate) fn new(code: TokenStream, ty: Int) -> Self {
        Self { code, ty }
    }

    pub(crate) fn cast(self, ty: Int) -> TokenStream {
        ty.cast(self.code, self.ty)
    }

    /// From the wire's order to that of significance.
    pub(crate) fn into_value_order(self, order: &Order, bits: u32) -> Self {
        self.reorder(order, bits, &quote!(to_value))
    }

    pub(crate) fn into_wire_order(self, order: &Order, bits: u32) -> Self {
        self.reorder(order, bits, &quote!(to_wire))
    }

    /// The two common orders are their own inverses. Any other calls `method` of the runtime's `Order`.
    fn reorder(self, order: &Order, bits: u32, method: &TokenStream) -> Self {
        let width = int(bits);
        if order.is_direct() {
            return self;
        }
        if order.is_little_endian(bits) && bits <= 64 {
            let code = self.cast(Int::U64);
            return Self::new(quote!(_rt::swap(#code, #width)), Int::U64);
        }
        let bytes = order.significances(bits).into_iter().map(int);
        let reversed = order.reversed;
        let order = quote!((_rt::Order { bits: #width, bytes: &[#(#bytes),*], reversed: #reversed }));
        let code = self.cast(Int::U128);
        Self::new(quote!(#order.#method(#code)), Int::U128)
    }
}
