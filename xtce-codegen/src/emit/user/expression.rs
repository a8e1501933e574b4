//! Rewriting the tokens of the user's own expressions and types.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};

/// Replaces each `name`, `*name` and `self.name` for which `field` has an expression.
pub(crate) fn substitute(
    code: TokenStream,
    field: &mut dyn FnMut(&str, &TokenTree) -> Option<TokenStream>,
) -> TokenStream {
    let tokens: Vec<_> = code.into_iter().collect();
    let is = |at: Option<usize>, text: &str| {
        at.and_then(|at| tokens.get(at))
            .is_some_and(|token| !matches!(token, TokenTree::Group(_)) && token.to_string() == text)
    };
    let mut out: Vec<TokenTree> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        if let TokenTree::Group(group) = token {
            let mut inner = Group::new(group.delimiter(), substitute(group.stream(), field));
            inner.set_span(group.span());
            out.push(inner.into());
            continue;
        }
        let before = |back: usize| at.checked_sub(back);
        let through_self = is(before(1), ".") && is(before(2), "self");
        let is_member = is(before(1), ".") && !is(before(2), ".");
        let is_call = matches!(tokens.get(at + 1), Some(TokenTree::Group(group)) if group.delimiter() == proc_macro2::Delimiter::Parenthesis);
        let is_bare = matches!(token, TokenTree::Ident(_))
            && !is_member
            && !is_call
            && !is(before(1), ":")
            && !is(Some(at + 1), ":");
        match (through_self || is_bare)
            .then(|| field(token.to_string().trim_start_matches("r#"), token))
            .flatten()
        {
            Some(value) => {
                out.truncate(out.len() - if through_self { 2 } else { 0 });
                // In deku a field is a reference, so its users write `*name`.
                let is_unary = matches!(out.iter().rev().nth(1), None | Some(TokenTree::Punct(_)));
                out.pop_if(|last| {
                    is_unary && matches!(last, TokenTree::Punct(star) if star.as_char() == '*')
                });
                out.extend(value);
            }
            None => out.push(token.clone()),
        }
    }
    out.into_iter().collect()
}

/// A type with `'_` for each of its lifetimes.
pub(crate) fn without_lifetimes(ty: TokenStream) -> TokenStream {
    let mut is_lifetime = false;
    let erase = |token: TokenTree| {
        let follows_quote = std::mem::replace(
            &mut is_lifetime,
            matches!(&token, TokenTree::Punct(quote) if quote.as_char() == '\''),
        );
        match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), without_lifetimes(group.stream())).into()
            }
            TokenTree::Ident(name) if follows_quote => Ident::new("_", name.span()).into(),
            token => token,
        }
    };
    ty.into_iter().map(erase).collect::<Vec<TokenTree>>().into_iter().collect()
}
