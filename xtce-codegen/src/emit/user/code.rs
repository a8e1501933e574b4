//! The user's expressions, with the fields that they name put in.

use std::collections::BTreeMap;

use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::arithmetic::{Use, without_overflow};
use super::expression::substitute;
use super::{Holder, Solution, Source, UserType};
use crate::emit::function::FunctionEmitter;
use crate::emit::tokens::{atom, int, receiver};
use crate::invariant::OrBroken;
use crate::layout::NodeId;

impl<'b> FunctionEmitter<'b> {
    pub(super) fn user_type(&self) -> &'b UserType {
        self.emitter.author.0.or_broken("a generated type has a part that only the user's can")
    }

    /// An expression in its own type.
    pub(crate) fn user_code(&mut self, index: usize) -> TokenStream {
        self.evaluate(index, Use::Own, |code| code)
    }

    /// A count, as an `i128`.
    pub(crate) fn user_count(&mut self, index: usize) -> TokenStream {
        self.evaluate(index, Use::Number, |code| code)
    }

    /// The number that an integer, a `bool` or an enum stands for, as an `i128`.
    pub(super) fn user_number(&mut self, index: usize) -> TokenStream {
        self.evaluate(index, Use::Operand, |code| quote!(_rt::user::AsNumber::as_number(&#code)))
    }

    /// The field that an expression stands on.
    pub(crate) fn owner_of(&self, index: usize) -> NodeId {
        let user_type = self.user_type();
        user_type.node_named(&user_type.code[index].owner).unwrap_or(crate::layout::ROOT)
    }

    fn evaluate(
        &mut self,
        index: usize,
        used_as: Use,
        finish: fn(TokenStream) -> TokenStream,
    ) -> TokenStream {
        let user_type = self.user_type();
        let code = &user_type.code[index];
        let mut locals = BTreeMap::new();
        let rewritten = substitute(without_overflow(&code.expression, used_as), &mut |name, token| {
            if !code.reads.iter().any(|read| read == name) {
                return None;
            }
            let node = user_type.node_named(name)?;
            let value = self.value_for_user(node);
            if self.may_not_be_copy(node) {
                return Some(quote!((#value)));
            }
            let local = match token {
                TokenTree::Ident(name) => name.clone(),
                _ => format_ident!("_field_{name}"),
            };
            let used = quote!(#local);
            locals.entry(node).or_insert((local, value));
            Some(used)
        });
        let (names, values): (Vec<_>, Vec<_>) = locals.into_values().unzip();
        let place = self.place(self.owner_of(index));
        let value = finish(rewritten);
        self.attempt(quote! {
            ({
                let (#(#names,)*) = (#(#values,)*);
                let _place: _rt::Place = #place;
                let _arithmetic = _rt::user::Arithmetic::default();
                let _value = #value;
                _arithmetic.finish(_value, _place)
            })
        })
    }

    fn value_for_user(&mut self, node: NodeId) -> TokenStream {
        let is_size = self.plan.leaf(node).is_some_and(|leaf| leaf.count.is_some() || leaf.length.is_some());
        let is_number =
            matches!(self.emitter.author.holder(node), Some(Holder::Solved(_) | Holder::Constant(_)));
        if is_size || is_number || self.is_wrapped(node) { self.raw(node) } else { self.stored(node) }
    }

    /// Such a field is used where it lies.
    fn may_not_be_copy(&self, node: NodeId) -> bool {
        use Holder::{Enumerated, Foreign, OwnedBytes, OwnedText, Vector};
        let mut holders =
            self.plan.subtree(node).into_iter().filter_map(|inner| self.emitter.author.holder(inner));
        holders.any(|holder| {
            matches!(holder, Foreign(_) | Enumerated(_) | Vector(_) | OwnedBytes(_) | OwnedText(_))
        })
    }

    /// The raw value of a `Computed`, for which the later field's expression gives what that field holds.
    pub(super) fn solve(&mut self, node: NodeId, solution: &Solution, held: TokenStream) -> TokenStream {
        let later = self.owner_of(solution.forward);
        let source = self.source(later, solution.source);
        let raw = self.raw_int(node);
        self.raws.insert(node, quote!(_candidate));
        let forward = self.user_count(solution.forward);
        self.raws.remove(&node);
        let inverse = self.user_count(solution.inverse);
        let held = receiver(held);
        let place = self.place(later);
        self.attempt(quote! {
            _rt::user::solve(
                #held.received().map(i128::from),
                #source,
                |_argument: i128| Ok(#inverse),
                |_candidate: #raw| Ok(#forward),
                #place,
            )
        })
    }

    /// An `Option<i128>`.
    fn source(&mut self, node: NodeId, source: Source) -> TokenStream {
        match source {
            Source::Tag => {
                let value = atom(self.value(node));
                quote!(_rt::user::Tagged::tag(&#value).ok())
            }
            Source::Size(_) if self.user_type().foreign(node).is_some() => {
                let bits = self.measure_foreign(node);
                quote!((|| -> _rt::Packed<usize> { Ok(#bits) })().ok().map(|bits| (bits >> 3) as i128))
            }
            Source::Size(unit) => {
                let size = self.actual_size(node);
                let unit = int(unit);
                quote!(#size.checked_div(#unit).map(|size| size as i128))
            }
        }
    }
}
