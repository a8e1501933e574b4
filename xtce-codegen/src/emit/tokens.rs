//! Small pieces of syntax.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::invariant::OrBroken;
use crate::layout::names::ident::is_keyword;
use crate::model::Operator;

pub(super) fn ident(name: &str) -> Ident {
    if is_keyword(name) {
        Ident::new_raw(name, Span::call_site())
    } else {
        Ident::new(name, Span::call_site())
    }
}

/// Source text that has already been checked.
pub(super) fn parsed(text: &str) -> TokenStream {
    text.parse().ok().or_broken(format_args!("`{text}` is not Rust"))
}

pub(super) fn int(value: impl Into<i128>) -> TokenStream {
    let value = value.into();
    let magnitude = Literal::u128_unsuffixed(value.unsigned_abs());
    if value < 0 { quote!(-#magnitude) } else { magnitude.into_token_stream() }
}

pub(super) fn count(value: usize) -> TokenStream {
    int(value as u64)
}

pub(super) fn hex(value: impl Into<u128>) -> TokenStream {
    parsed(&format!("{:#x}", value.into()))
}

pub(super) fn float(value: f64) -> TokenStream {
    match value {
        f64::INFINITY => quote!(::core::primitive::f64::INFINITY),
        f64::NEG_INFINITY => quote!(::core::primitive::f64::NEG_INFINITY),
        _ if value.is_nan() => quote!(::core::primitive::f64::NAN),
        _ => parsed(&format!("{value:?}")),
    }
}

pub(super) fn bytes(bytes: &[u8]) -> TokenStream {
    Literal::byte_string(bytes).into_token_stream()
}

pub(super) fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

/// The name of a variant of one of the runtime's plain enums.
pub(super) fn variant(value: impl std::fmt::Debug) -> Ident {
    ident(&format!("{value:?}"))
}

pub(super) fn operator(operator: Operator) -> TokenStream {
    match operator {
        Operator::Equal => quote!(==),
        Operator::NotEqual => quote!(!=),
        Operator::Less => quote!(<),
        Operator::LessOrEqual => quote!(<=),
        Operator::Greater => quote!(>),
        Operator::GreaterOrEqual => quote!(>=),
    }
}

/// An expression, in parentheses unless it can stand anywhere without them.
pub(super) fn atom(expression: TokenStream) -> TokenStream {
    let is_loose = |token: TokenTree| match token {
        TokenTree::Punct(punct) => !matches!(punct.as_char(), '.' | ':' | '?'),
        TokenTree::Ident(word) => word == "as" || word == "if" || word == "match",
        TokenTree::Group(group) => group.delimiter() == proc_macro2::Delimiter::Brace,
        TokenTree::Literal(_) => false,
    };
    if expression.clone().into_iter().any(is_loose) { quote!((#expression)) } else { expression }
}

/// The reference that `*name` goes through.
fn reference_behind(expression: &TokenStream) -> Option<TokenStream> {
    let mut tokens = expression.clone().into_iter();
    match (tokens.next(), tokens.next(), tokens.next()) {
        (Some(TokenTree::Punct(star)), Some(name @ TokenTree::Ident(_)), None) if star.as_char() == '*' => {
            Some(name.into())
        }
        _ => None,
    }
}

/// An expression to put a `.` after.
pub(super) fn receiver(expression: TokenStream) -> TokenStream {
    reference_behind(&expression).unwrap_or_else(|| atom(expression))
}

pub(super) fn borrowed(expression: TokenStream) -> TokenStream {
    reference_behind(&expression).unwrap_or_else(|| {
        let expression = atom(expression);
        quote!(&#expression)
    })
}

/// A Rust integer type.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Int {
    pub(crate) is_signed: bool,
    pub(crate) bits: u32,
}

impl Int {
    pub(crate) const U64: Self = Self { is_signed: false, bits: 64 };
    pub(crate) const U128: Self = Self { is_signed: false, bits: 128 };
    pub(crate) const I64: Self = Self { is_signed: true, bits: 64 };

    /// The smallest that holds a range.
    pub(crate) fn holding((least, most): (i128, i128)) -> Self {
        let candidates = [8, 16, 32, 64].map(|bits| Self { is_signed: least < 0, bits });
        let holds = |int: &Self| int.range().0 <= least && most <= int.range().1;
        candidates.into_iter().find(holds).unwrap_or(Self { is_signed: true, bits: 128 })
    }

    pub(crate) fn unsigned(bits: u32) -> Self {
        Self { is_signed: false, bits: bits.next_power_of_two().max(8) }
    }

    pub(crate) fn range(self) -> (i128, i128) {
        let most = i128::MAX >> (128 - self.bits);
        if self.is_signed { (-most - 1, most) } else { (0, most.saturating_mul(2).saturating_add(1)) }
    }

    /// `expression`, of type `from`, as this type.
    pub(crate) fn cast(self, expression: TokenStream, from: Self) -> TokenStream {
        if self == from {
            return expression;
        }
        let expression = atom(expression);
        quote!(#expression as #self)
    }
}

impl std::fmt::Display for Int {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}{}", if self.is_signed { 'i' } else { 'u' }, self.bits)
    }
}

impl ToTokens for Int {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        Ident::new(&self.to_string(), Span::call_site()).to_tokens(tokens);
    }
}
