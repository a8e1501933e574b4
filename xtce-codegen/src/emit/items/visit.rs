//! Walks over a value that exists, for validation, segments and reflection.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::function::FunctionEmitter;
use crate::emit::tokens::{borrowed, count, receiver};
use crate::emit::types::Sequence;
use crate::layout::{Kind, Leaf, NodeId};
use crate::model::{Indexing, Visibility};

/// What to write for each leaf or nested value, given an expression for its name.
type Action<'a, 'b> = &'a mut dyn FnMut(&mut FunctionEmitter<'b>, NodeId, &TokenStream) -> TokenStream;

impl<'b> FunctionEmitter<'b> {
    /// Visits what is `wanted` in a node, in the database's order.
    pub(crate) fn visit(
        &mut self,
        node: NodeId,
        name: &TokenStream,
        wanted: &dyn Fn(NodeId) -> bool,
        action: Action<'_, 'b>,
    ) -> TokenStream {
        let plan = self.plan;
        if !wanted(node) {
            return TokenStream::new();
        }
        match &plan[node].kind {
            Kind::Group(group) => group
                .members
                .iter()
                .map(|&member| self.visit(member, &self.entry_name(member, name), wanted, action))
                .collect(),
            Kind::Optional { test, inner } if self.is_driven(node) => {
                let present = self.or_none(|function| function.test(test));
                let inner =
                    self.within(*inner, None, &mut |function| function.visit(*inner, name, wanted, action));
                quote!(if #present == Some(true) { #inner })
            }
            Kind::Optional { .. } | Kind::Choice { .. } => {
                let value = borrowed(self.value(node));
                let arms = plan.children(node).into_iter().map(|arm| {
                    let item = self.fresh("item");
                    let name = if plan[arm].entry == plan[node].entry {
                        name.clone()
                    } else {
                        self.entry_name(arm, name)
                    };
                    let pattern = self.pattern(node, arm, &item);
                    let inner = self.within(arm, Some(quote!(*#item)), &mut |function| {
                        function.visit(arm, &name, wanted, action)
                    });
                    quote!(if let #pattern = #value { #inner })
                });
                arms.collect()
            }
            Kind::Array(array) => {
                let index = self.fresh("index");
                let item = self.fresh("item");
                let name = match &array.indexing {
                    Indexing::Repeated => name.clone(),
                    Indexing::From(0) => quote!(#name.index(#index)),
                    Indexing::From(first) => {
                        let first = count(*first);
                        quote!(#name.index(#index.wrapping_add(#first)))
                    }
                    Indexing::Numbered(prefix) => quote!(#name.numbered(#prefix, #index)),
                };
                let elements = if self.is_driven(node) {
                    let len = self.or_none(|function| function.size(&array.count, node));
                    quote!(0..#len.unwrap_or(0usize))
                } else if self.sequence(node) == Some(Sequence::Bytes) {
                    self.value(node)
                } else {
                    borrowed(self.value(node))
                };
                let value = (!self.is_driven(node)).then(|| self.item_value(node, &item));
                let inner = self.within(array.element, value, &mut |function| {
                    function.visit(array.element, &name, wanted, action)
                });
                quote!(for (#index, #item) in _rt::indexed(#elements) { #inner })
            }
            Kind::Padding(_) => TokenStream::new(),
            Kind::Missing => self.broken(node, "has no type"),
            Kind::Leaf(_) | Kind::Nested(_) | Kind::Family(_) | Kind::Foreign => action(self, node, name),
        }
    }

    fn entry_name(&self, member: NodeId, outer: &TokenStream) -> TokenStream {
        let is_numbered = matches!(&self.plan[member].kind, Kind::Array(array) if matches!(array.indexing, Indexing::Numbered(_)));
        match self.plan[member].entry.map(|entry| &self.emitter.model[entry]) {
            Some(entry) if entry.visibility == Visibility::Named && !is_numbered => {
                let name = &entry.named.name;
                let metadata = self.emitter.with_metadata(entry, self.home);
                quote!(#outer.field(#name) #metadata)
            }
            _ => outer.clone(),
        }
    }

    /// An enumeration's label, as an `Option`.
    pub(crate) fn label(&mut self, node: NodeId, leaf: &Leaf) -> TokenStream {
        if leaf.scalar.is_typed() {
            let value = receiver(self.value(node));
            return quote!(#value.label());
        }
        // Binary data has no number to look a label up by, and counts as listed.
        if self.engineering_type(leaf).is_none() {
            return quote!(Some(""));
        }
        let raw = self.raw(node);
        let value = self.engineering(node, raw).into_result();
        quote!(_rt::attempt(|| #value).and_then(|value| value.label()))
    }
}
