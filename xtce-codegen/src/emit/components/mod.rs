//! Interfaces as traits, components as structs, and the topics of a software bus.

mod condition;
mod handle;
mod handler;
mod imports;
mod interface;
mod lvalue;
mod packed;
mod send;
mod statement;
mod structure;
mod timing;
mod topics;
mod value;

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Emitter;
use super::tokens::ident;
use super::types::Home;
use crate::layout::components::{ComponentNames, InterfaceNames, Wiring};
use crate::model::ModuleId;
use crate::model::components::{Address, Component, Interface, Operation, Primitive};

impl Emitter<'_> {
    /// The items, each with its module and the key that it is sorted by there.
    pub(super) fn components(&self) -> Vec<(ModuleId, &str, TokenStream)> {
        let (model, layout) = (&self.model.components, &self.layout.components);
        let (mut items, mut modules) = (Vec::new(), BTreeSet::new());
        for (&index, names) in &layout.interfaces {
            let interface = &model.interfaces[index];
            items.push((interface.module, names.provider.as_str(), self.interface(interface, names)));
            modules.insert(interface.module);
        }
        for (&index, (wiring, names)) in &layout.components {
            let component = &model.components[index];
            let driver = Driver { emitter: self, component, wiring, names, home: Some(component.module) };
            items.push((component.module, "", imports::with_imports(driver.items())));
        }
        items.extend(modules.into_iter().map(|module| {
            (
                module,
                "",
                quote!(
                    use _rt::components::{Error, ErrorKind, Reply};
                ),
            )
        }));
        items.extend(model.topic_module.map(|module| (module, "", self.topics(Some(module)))));
        items
    }

    /// The path to an item that is no type of the model's.
    fn path_in(&self, module: ModuleId, name: &str, home: Home) -> TokenStream {
        let (from, to) = (self.modules_to(home), self.modules_to(Some(module)));
        let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
        let up = std::iter::repeat_n(quote!(super), from.len() - shared);
        let (down, name) =
            (to[shared..].iter().map(|module| ident(&self.layout.names.modules[module])), ident(name));
        quote!(#(#up::)* #(#down::)* #name)
    }
}

/// One component. In its code, names of our own making start with `_`, which the sheet's cannot.
#[derive(Clone, Copy)]
struct Driver<'d> {
    emitter: &'d Emitter<'d>,
    component: &'d Component,
    wiring: &'d Wiring,
    names: &'d ComponentNames,
    home: Home,
}

impl<'d> Driver<'d> {
    fn interface(self, port: usize) -> (&'d Interface, &'d InterfaceNames) {
        let index = self.component.ports[port].interface;
        (&self.emitter.model.components.interfaces[index], &self.emitter.layout.components.interfaces[&index])
    }

    fn operation(self, at: Address) -> &'d Operation {
        self.component.operation(self.emitter.model, at)
    }

    fn method(self, at: Address, primitive: Primitive) -> Ident {
        ident(&self.interface(at.port).1.operations[at.operation].methods[&primitive])
    }

    fn argument(self, at: Address, index: usize) -> &'d str {
        &self.interface(at.port).1.operations[at.operation].arguments[index]
    }

    /// The place that errors name.
    fn at(self, item: &str) -> TokenStream {
        let component = &self.component.named.name;
        quote!(&[#component, #item])
    }

    /// The body of a function, with the constant for its place if it uses it.
    fn placed(self, item: &str, body: TokenStream) -> TokenStream {
        fn mentions(tokens: TokenStream) -> bool {
            tokens.into_iter().any(|token| match token {
                proc_macro2::TokenTree::Ident(name) => name == "AT",
                proc_macro2::TokenTree::Group(group) => mentions(group.stream()),
                _ => false,
            })
        }
        let at = mentions(body.clone()).then(|| self.at(item)).into_iter();
        quote!(#(const AT: driver::Place = #at;)* #body)
    }

    fn body(self) -> FunctionEmitter<'d> {
        FunctionEmitter { driver: self, locals: &[], incoming: Vec::new(), shadowed: BTreeSet::new() }
    }
}

/// What the statements of one function can see.
struct FunctionEmitter<'d> {
    driver: Driver<'d>,
    locals: &'d [String],
    /// By argument of the primitive at hand, its value.
    incoming: Vec<TokenStream>,
    /// The variables that a guard reads from copies.
    shadowed: BTreeSet<usize>,
}

/// One thing as itself, and any other number as a tuple.
fn tuple(parts: impl IntoIterator<Item = impl quote::ToTokens>) -> TokenStream {
    match &parts.into_iter().collect::<Vec<_>>()[..] {
        [only] => quote!(#only),
        parts => quote!((#(#parts),*)),
    }
}

/// A local of our own for a name of the sheet's.
fn local(name: &str) -> Ident {
    ident(&format!("_got_{name}"))
}
