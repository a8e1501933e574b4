//! Gets at a value that a packet may lack: one in a condition, an alternative or a list, or one that a list remembers.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::function::{FunctionEmitter, Inner};
use crate::emit::tokens::{Int, atom, borrowed, count, receiver};
use crate::layout::{Item, Kind, NodeId, Storage};

/// A node, and the condition, choice or array that it is directly inside.
#[derive(Clone, Copy)]
struct Wrapped {
    wrapper: NodeId,
    inner: NodeId,
}

impl<'b> FunctionEmitter<'b> {
    /// Whether [`Self::reach`] has to ask if the node is there.
    pub(crate) fn may_be_absent(&self, node: NodeId) -> bool {
        !self.raws.contains_key(&node)
            && (self.captured.contains_key(&node) || self.unentered(node).is_some())
    }

    /// The outermost wrapper around a node that the code is not inside.
    fn unentered(&self, node: NodeId) -> Option<Wrapped> {
        let is_entered =
            |link: &NodeId| self.bound.contains_key(link) || self.plan.is_inside(self.scope, *link);
        self.plan
            .ancestry(node)
            .take_while(|link| !is_entered(link))
            .filter_map(|inner| Some(Wrapped { wrapper: self.plan[inner].parent?, inner }))
            .filter(|link| !matches!(self.plan[link.wrapper].kind, Kind::Group(_)))
            .last()
    }

    /// Writes `present` where `node` is in scope. Where the packet does not have it, the result is `absent`.
    pub(crate) fn reach(
        &mut self,
        node: NodeId,
        absent: &TokenStream,
        present: Inner<'_, 'b>,
    ) -> TokenStream {
        if self.raws.contains_key(&node) {
            return present(self);
        }
        if let Some(&index) = self.captured.get(&node) {
            return self.reach_captured(node, index, absent, present);
        }
        let Some(Wrapped { wrapper, inner }) = self.unentered(node) else { return present(self) };
        let scope = self.scope;
        let item = self.fresh("item");
        let mut enter = |function: &mut Self, value: TokenStream| {
            function.within(inner, Some(value), &mut |function| {
                function.scope = scope;
                function.reach(node, absent, present)
            })
        };
        if self.is_driven(wrapper) {
            let is_computed = self.plan[wrapper].storage == Storage::Computed;
            let value = if is_computed { self.value(wrapper) } else { self.default_value(inner) };
            let is_there = match &self.plan[wrapper].kind {
                Kind::Optional { test, .. } => self.test(test),
                _ => quote!(true),
            };
            let found = enter(self, value);
            return quote!(if #is_there { #found } else { #absent });
        }
        let value = self.value(wrapper);
        let found = enter(self, self.item_value(wrapper, &item));
        let scrutinee = if let Some(index) = self.plan.picked_index(inner) {
            let array = receiver(value);
            let index = count(index);
            quote!(#array.get(#index))
        } else if self.sequence(wrapper).is_some() {
            let array = receiver(value);
            quote!(#array.last())
        } else {
            borrowed(value)
        };
        let pattern = self.pattern(wrapper, inner, &item);
        quote!(match #scrutinee { #pattern => #found, _ => #absent })
    }

    /// The pattern that finds `inner` in a choice, or in an `Option`.
    pub(crate) fn pattern(&self, wrapper: NodeId, inner: NodeId, item: &Ident) -> TokenStream {
        let Kind::Choice { choice, .. } = self.plan[wrapper].kind else { return quote!(Some(#item)) };
        let path = self.path(Item::Choice(choice));
        let variant = self.field_name(inner);
        quote!(#path::#variant(#item))
    }

    fn reach_captured(
        &mut self,
        node: NodeId,
        index: usize,
        absent: &TokenStream,
        present: Inner<'_, 'b>,
    ) -> TokenStream {
        let item = self.fresh("item");
        let raw = match self.scalar(node).wire.range().map(Int::holding) {
            Some(wire) => self.raw_int(node).cast(wire.cast(quote!(#item), Int::U64), wire),
            None => quote!(::core::primitive::f64::from_bits(#item)),
        };
        self.raws.insert(node, raw);
        let found = present(self);
        self.raws.remove(&node);
        let absent = if self.plan.is_from_context(node) {
            let place = self.place(node);
            self.attempt(quote!(_rt::known(None, #place)))
        } else {
            absent.clone()
        };
        let index = count(index);
        quote!(match outer[#index] { Some(#item) => #found, None => #absent })
    }

    /// A value for a list to remember, as an `Option<u64>`.
    pub(crate) fn capture(&mut self, node: NodeId) -> TokenStream {
        if let Some(&index) = self.captured.get(&node) {
            let index = count(index);
            return quote!(outer[#index]);
        }
        let is_integer = self.scalar(node).wire.range().is_some();
        let (bits, _) = self.isolated(|function| {
            function.reach(node, &quote!(None), &mut |function| {
                let raw = atom(function.raw(node));
                if is_integer { quote!(Some(#raw as u64)) } else { quote!(Some((#raw as f64).to_bits())) }
            })
        });
        // A value that the context lacks is an error only if an element turns out to need it.
        if self.plan.is_from_context(node) { quote!(_rt::attempt(|| Ok(#bits)).flatten()) } else { bits }
    }
}
