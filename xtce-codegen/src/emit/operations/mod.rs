//! Alarms, algorithms and command rules: tables for the runtime, and the code that feeds it values.

mod alarm;
mod algorithm;
mod command;
mod condition;
mod context;
mod samples;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::function::{FunctionEmitter, Mode};
use super::modules::ModuleItem;
use super::tokens::{count, ident};
use super::types::Home;
use super::{Emitter, rustdoc};
use crate::invariant::OrBroken;
use crate::layout::operations::Operations;
use crate::layout::{Leaf, NodeId, Outside};

/// The emitter, where the layout has operations.
#[derive(Clone, Copy)]
struct Writer<'e> {
    emitter: &'e Emitter<'e>,
    operations: &'e Operations,
}

impl<'e> Emitter<'e> {
    fn writer(&'e self) -> Option<Writer<'e>> {
        Some(Writer { emitter: self, operations: self.layout.operations.as_ref()? })
    }

    /// Hands `add` what goes in the database's modules.
    pub(super) fn operation_items(&'e self, add: &mut dyn FnMut(ModuleItem<'e>)) {
        let Some(writer) = self.writer() else { return };
        writer.implementations(add);
        for block in &writer.operations.blocks {
            add(writer.block(block));
        }
        for (index, algorithm) in writer.operations.algorithms.iter().enumerate() {
            add(writer.algorithm(index, algorithm));
        }
        for (node, point) in writer.operations.points.iter().enumerate() {
            // Arguments, arrivals and earlier values have no constant.
            let Some(home) = point.home else { continue };
            let docs = writer.point_docs(node);
            let name = ident(&point.constant);
            let node = count(node);
            let context = writer.context_type(Some(home));
            let constant =
                quote!(#docs pub const #name: _rt::ops::Parameter<#context> = _rt::ops::parameter(#node););
            add((home, &point.constant, constant));
        }
    }

    /// What goes beside `Context`, and the names to export with it.
    pub(super) fn operation_globals(&'e self) -> Option<(TokenStream, Option<TokenStream>)> {
        let writer = self.writer()?;
        let context = writer.context();
        let algorithms = writer.custom_algorithms();
        Some((quote!(#context #algorithms), algorithms.map(|_| quote!(Algorithms))))
    }
}

impl<'e> Writer<'e> {
    /// For code that reads `context`.
    fn function(self, home: Home) -> FunctionEmitter<'e> {
        let mut function = FunctionEmitter::new(self.emitter, &self.operations.plan, Mode::Inspect);
        function.home = home;
        function
    }

    fn context_type(self, home: Home) -> TokenStream {
        self.emitter.global_path("Context", home)
    }

    /// A reference to a shared `static` of one of the runtime's types.
    fn table(self, ty: &str, value: TokenStream, home: Home) -> TokenStream {
        let name = ident(ty);
        let path = self.emitter.table(&ty.to_uppercase(), &quote!(_rt::ops::#name), value, home);
        quote!(&#path)
    }

    /// The value of a point, which must not be an arrival.
    fn leaf(self, node: NodeId) -> &'e Leaf {
        let name = &self.operations.points[node].qualified;
        self.operations.plan.leaf(node).or_broken(format_args!("`{name}` has no value"))
    }

    /// The parameter and the members of a point, which must not be an arrival.
    fn key(self, node: NodeId) -> &'e Outside {
        let name = &self.operations.points[node].qualified;
        self.leaf(node).outside.as_ref().or_broken(format_args!("`{name}` is of no parameter"))
    }

    fn point_docs(self, node: NodeId) -> TokenStream {
        let description = &self.emitter.model[self.key(node).parameter].named.description;
        rustdoc::paragraphs(description, &[rustdoc::code(&self.operations.points[node].qualified)])
    }
}

/// `name: &[items],`, unless there are none and the default will do.
fn list(name: &str, items: Vec<TokenStream>) -> Option<TokenStream> {
    let name = ident(name);
    (!items.is_empty()).then(|| quote!(#name: &[#(#items),*],))
}

/// `name: Some(value),`, unless there is none and the default will do.
fn some_field(name: &str, value: Option<impl ToTokens>) -> Option<TokenStream> {
    let name = ident(name);
    value.map(|value| quote!(#name: Some(#value),))
}
