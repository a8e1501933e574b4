//! Interfaces as traits, components as structs, and the topics of a software bus.

mod arithmetic;
mod condition;
mod expression;
mod handle;
mod handler;
mod imports;
mod interface;
mod lvalue;
mod packed;
mod recovery;
mod send;
mod statement;
mod structure;
mod timing;
mod topics;
mod value;

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::Emitter;
use super::tokens::ident;
use super::types::Home;
use crate::invariant::OrBroken;
use crate::layout::components::{ComponentNames, InterfaceNames, Wiring};
use crate::layout::{Layout, Plan};
use crate::model::components::{Address, Component, Interface, Operation, Primitive};
use crate::model::{Model, ModuleId, RecordId};

impl Emitter<'_> {
    /// The items, each with its module and the key that it is sorted by there.
    pub(super) fn components(&self) -> Vec<(ModuleId, &str, TokenStream)> {
        let model = &self.model.components;
        let layout = &self.layout.components;
        let mut items = Vec::new();
        let mut modules = BTreeSet::new();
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
        let imports = quote! { use _rt::components::{Error, ErrorKind, Reply}; };
        for module in modules {
            items.push((module, "", imports.clone()));
        }
        if let Some(module) = model.topic_module {
            items.push((module, "", self.topics(Some(module))));
        }
        items
    }

    /// The path to an item that is no type of the model's.
    fn path_in(&self, module: ModuleId, name: &str, home: Home) -> TokenStream {
        let from = self.modules_to(home);
        let to = self.modules_to(Some(module));
        let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
        let up = std::iter::repeat_n(quote!(super), from.len() - shared);
        let down = to[shared..].iter().map(|module| ident(&self.layout.names.modules[module]));
        let name = ident(name);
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
    fn model(self) -> &'d Model {
        self.emitter.model
    }

    fn layout(self) -> &'d Layout {
        self.emitter.layout
    }

    /// The plan of a container that it handles. A component that needs one with no plan is left out.
    fn plan(self, record: RecordId) -> &'d Plan {
        let name = &self.model()[record].named.qualified;
        self.layout().plan(record).or_broken(format_args!("a component handles `{name}`, which has no plan"))
    }

    fn interface(self, port: usize) -> &'d Interface {
        &self.model().components.interfaces[self.component.ports[port].interface]
    }

    fn interface_names(self, port: usize) -> &'d InterfaceNames {
        &self.layout().components.interfaces[&self.component.ports[port].interface]
    }

    fn operation(self, at: Address) -> &'d Operation {
        self.component.operation(self.model(), at)
    }

    /// `Port.Command`, as errors name it.
    fn label(self, at: Address) -> String {
        self.component.label(self.model(), at)
    }

    fn method(self, at: Address, primitive: Primitive) -> Ident {
        ident(&self.interface_names(at.port).operations[at.operation].methods[&primitive])
    }

    fn argument(self, at: Address, index: usize) -> &'d str {
        &self.interface_names(at.port).operations[at.operation].arguments[index]
    }

    /// The place that errors name.
    fn place(self, item: &str) -> TokenStream {
        let component = &self.component.named.name;
        quote!(&[#component, #item])
    }

    /// The body of a function, with the constant for its place if it uses it.
    fn with_place(self, item: &str, body: TokenStream) -> TokenStream {
        if !uses_place(body.clone()) {
            return body;
        }
        let place = self.place(item);
        quote!(const AT: driver::Place = #place; #body)
    }

    /// An emitter for a function that sees only the component's variables.
    fn function(self) -> FunctionEmitter<'d> {
        FunctionEmitter { driver: self, locals: &[], incoming: BTreeMap::new(), shadowed: BTreeSet::new() }
    }
}

fn uses_place(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(name) => name == "AT",
        TokenTree::Group(group) => uses_place(group.stream()),
        TokenTree::Punct(_) | TokenTree::Literal(_) => false,
    })
}

/// What the statements of one function can see.
struct FunctionEmitter<'d> {
    driver: Driver<'d>,
    /// The names of the activity's arguments.
    locals: &'d [String],
    /// By argument of the primitive at hand, its value.
    incoming: BTreeMap<usize, TokenStream>,
    /// The variables that a guard reads from copies.
    shadowed: BTreeSet<usize>,
}

impl FunctionEmitter<'_> {
    fn incoming(&self, argument: usize) -> TokenStream {
        let component = &self.driver.component.named.qualified;
        self.incoming
            .get(&argument)
            .or_broken(format_args!("`{component}` reads an argument that has not come"))
            .clone()
    }
}

/// One thing as itself, and any other number as a tuple.
fn tuple(parts: impl IntoIterator<Item = impl ToTokens>) -> TokenStream {
    match &parts.into_iter().collect::<Vec<_>>()[..] {
        [only] => quote!(#only),
        parts => quote!((#(#parts),*)),
    }
}
