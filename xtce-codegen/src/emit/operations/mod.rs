//! Alarms, algorithms and command rules: tables for the runtime, and the code that feeds it values.

mod alarm;
mod algorithm;
mod command;
mod condition;
mod context;
mod samples;

use proc_macro2::TokenStream;
use quote::quote;

use super::function::{FunctionEmitter, Mode};
use super::modules::ModuleItem;
use super::tokens::{count, ident};
use super::types::Home;
use super::{Emitter, rustdoc};
use crate::layout::operations::Operations;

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
        writer.operations.blocks.iter().for_each(|block| add(writer.block(block)));
        writer.operations.algorithms.iter().enumerate().for_each(|(at, own)| add(writer.algorithm(at, own)));
        for (node, point) in writer.operations.points.iter().enumerate() {
            let Some(home) = point.home else { continue };
            let (docs, name, node) = (writer.point_docs(node), ident(&point.constant), count(node));
            let context = writer.context_type(Some(home));
            let constant =
                quote!(#docs pub const #name: _rt::ops::Parameter<#context> = _rt::ops::parameter(#node););
            add((home, &point.constant, constant));
        }
    }

    /// What goes beside `Context`, and the names to export with it.
    pub(super) fn operation_globals(&'e self) -> Option<(TokenStream, Option<TokenStream>)> {
        let writer = self.writer()?;
        let (context, algorithms) = (writer.context(), writer.custom_algorithms());
        Some((quote!(#context #algorithms), algorithms.map(|_| quote!(Algorithms))))
    }
}

impl<'e> Writer<'e> {
    /// For code that reads `context`.
    fn body(self, home: Home) -> FunctionEmitter<'e> {
        let mut body = FunctionEmitter::new(self.emitter, &self.operations.plan, Mode::Inspect);
        body.home = home;
        body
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

    fn point_docs(self, node: usize) -> TokenStream {
        let outside = self.operations.plan.leaf(node).and_then(|leaf| leaf.outside.as_ref());
        let description =
            outside.map_or("", |outside| &self.emitter.model[outside.parameter].named.description);
        rustdoc::paragraphs(description, &[rustdoc::code(&self.operations.points[node].qualified)])
    }
}

fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

/// `name: &[items],`, unless there are none and the default will do.
fn list(name: &str, items: Vec<TokenStream>) -> Option<TokenStream> {
    let name = ident(name);
    (!items.is_empty()).then(|| quote!(#name: &[#(#items),*],))
}
