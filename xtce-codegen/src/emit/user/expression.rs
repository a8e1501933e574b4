//! Rewriting the tokens of the user's own expressions and types.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;

/// Replaces each `name`, `*name` and `self.name` for which `field` has an expression.
pub(crate) fn substitute(
    code: TokenStream,
    field: &mut dyn FnMut(&str, &TokenTree) -> Option<TokenStream>,
) -> TokenStream {
    let tokens: Vec<_> = code.into_iter().collect();
    let mut out: Vec<TokenTree> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let name = match token {
            TokenTree::Group(group) => {
                let mut inner = Group::new(group.delimiter(), substitute(group.stream(), field));
                inner.set_span(group.span());
                out.push(inner.into());
                continue;
            }
            TokenTree::Ident(name) => name.unraw().to_string(),
            other => other.to_string(),
        };
        let before = &tokens[..at];
        let through_self = ends_with_self(before);
        let is_candidate = through_self || is_variable(before, token, tokens.get(at + 1));
        let value = if is_candidate { field(&name, token) } else { None };
        let Some(value) = value else {
            out.push(token.clone());
            continue;
        };
        if through_self {
            out.truncate(out.len() - 2);
        }
        // In deku a field is a reference, so its users write `*name`.
        if ends_with_dereference(&out) {
            out.pop();
        }
        out.extend(value);
    }
    out.into_iter().collect()
}

fn is_mark(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == mark)
}

fn ends_with_self(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [.., TokenTree::Ident(word), dot] if word == "self" && is_mark(Some(dot), '.'))
}

/// Whether the last token is a `*` that has no left operand.
fn ends_with_dereference(tokens: &[TokenTree]) -> bool {
    let mut back = tokens.iter().rev();
    is_mark(back.next(), '*') && matches!(back.next(), None | Some(TokenTree::Punct(_)))
}

/// Whether a token is a word that is no member, no function and no part of a path.
fn is_variable(before: &[TokenTree], token: &TokenTree, next: Option<&TokenTree>) -> bool {
    let previous = before.last();
    let follows_range = is_mark(before.iter().rev().nth(1), '.');
    let is_member = is_mark(previous, '.') && !follows_range;
    let is_call =
        matches!(next, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis);
    let is_in_path = is_mark(previous, ':') || is_mark(next, ':');
    matches!(token, TokenTree::Ident(_)) && !is_member && !is_call && !is_in_path
}

/// A type with `'_` for each of its lifetimes.
pub(super) fn without_lifetimes(ty: TokenStream) -> TokenStream {
    let mut erased: Vec<TokenTree> = Vec::new();
    for token in ty {
        let token = match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), without_lifetimes(group.stream())).into()
            }
            TokenTree::Ident(name) if is_mark(erased.last(), '\'') => Ident::new("_", name.span()).into(),
            token => token,
        };
        erased.push(token);
    }
    erased.into_iter().collect()
}

fn has_token(tokens: &TokenStream, is_wanted: &dyn Fn(&TokenTree) -> bool) -> bool {
    tokens.clone().into_iter().any(|token| match &token {
        TokenTree::Group(group) => has_token(&group.stream(), is_wanted),
        _ => is_wanted(&token),
    })
}

pub(super) fn has_lifetime(ty: &TokenStream) -> bool {
    has_token(ty, &|token| is_mark(Some(token), '\''))
}

pub(super) fn names_self(code: &TokenStream) -> bool {
    has_token(code, &|token| matches!(token, TokenTree::Ident(word) if word == "Self"))
}
