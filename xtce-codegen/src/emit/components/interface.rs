//! An interface's two traits: one for its provider, and one for whoever listens to the provider.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::tuple;
use crate::emit::tokens::{ident, int};
use crate::emit::types::Home;
use crate::emit::{Emitter, rustdoc};
use crate::invariant::OrBroken;
use crate::layout::components::InterfaceNames;
use crate::model::Type;
use crate::model::components::{
    Argument, Class, Declared, Generic, Interface, Operation, Port, Primitive, Verb,
};

/// One of the two traits of an interface.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Provider,
    Listener,
}

impl Side {
    /// The one that a component implements for its port.
    pub(super) fn inside(port: &Port) -> Self {
        if port.is_provided { Self::Provider } else { Self::Listener }
    }

    /// The one that a component calls through its port.
    pub(super) fn outside(port: &Port) -> Self {
        if port.is_provided { Self::Listener } else { Self::Provider }
    }

    pub(super) fn name(self, names: &InterfaceNames) -> &str {
        match self {
            Self::Provider => &names.provider,
            Self::Listener => &names.listener,
        }
    }

    fn taking(primitive: Primitive) -> Self {
        if primitive == Primitive::Request { Self::Provider } else { Self::Listener }
    }
}

/// The methods of one of the two traits, each as an operation and a primitive.
pub(super) fn methods(interface: &Interface, side: Side) -> Vec<(usize, Primitive)> {
    let mut methods = Vec::new();
    for (index, operation) in interface.operations.iter().enumerate() {
        for primitive in Primitive::ALL {
            if Side::taking(primitive) == side && operation.has(primitive) {
                methods.push((index, primitive));
            }
        }
    }
    methods
}

/// The generic types that the methods of one trait mention.
pub(super) fn generics(interface: &Interface, side: Side) -> Vec<usize> {
    let mut used = Vec::new();
    for (index, primitive) in methods(interface, side) {
        let operation = &interface.operations[index];
        for argument in operation.carried(primitive).into_iter().chain(results(operation, primitive)) {
            if let Argument { ty: Declared::Generic(name, _), is_data_unit: false, .. } =
                &operation.arguments[argument]
            {
                used.push(name);
            }
        }
    }
    (0..interface.generics.len())
        .filter(|&index| used.contains(&&interface.generics[index].named.name))
        .collect()
}

/// The arguments that a method returns.
fn results(operation: &Operation, primitive: Primitive) -> Vec<usize> {
    if operation.is_call(primitive) { operation.carried(Primitive::Reply) } else { Vec::new() }
}

fn generic_index(interface: &Interface, name: &str) -> usize {
    let owner = &interface.named.qualified;
    interface.generic_index(name).or_broken(format_args!("`{owner}` has no generic type `{name}`"))
}

/// Whether an argument is passed by value.
pub(super) fn is_small(interface: &Interface, argument: &Argument) -> bool {
    if argument.is_data_unit {
        return false;
    }
    let is_small = |ty: &Type| {
        matches!(ty.class(), Class::Integer(..) | Class::Float(_) | Class::Boolean | Class::Enumerated(_))
    };
    match &argument.ty {
        Declared::Known(typing) => is_small(&typing.ty),
        Declared::Generic(name, dimensions) => {
            let generic = &interface.generics[generic_index(interface, name)];
            dimensions.is_empty() && generic.base.as_ref().is_some_and(|base| is_small(&base.ty))
        }
    }
}

/// Writes the signatures of an interface, from some module.
pub(super) struct Signatures<'s> {
    pub(super) emitter: &'s Emitter<'s>,
    pub(super) interface: &'s Interface,
    pub(super) names: &'s InterfaceNames,
    pub(super) home: Home,
    /// By generic type.
    pub(super) generics: Vec<TokenStream>,
}

impl Signatures<'_> {
    /// The type of an argument that is no data unit.
    pub(super) fn value(&self, argument: &Argument) -> TokenStream {
        match &argument.ty {
            Declared::Known(typing) => self.emitter.value_type(&typing.ty, self.home, &quote!('_)),
            Declared::Generic(name, dimensions) => {
                let core = self.generics[generic_index(self.interface, name)].clone();
                let counts = dimensions.iter().rev().map(|&count| int(count));
                counts.fold(core, |element, count| quote!([#element; #count]))
            }
        }
    }

    /// The parameters for the arguments that a primitive carries.
    pub(super) fn parameters(&self, index: usize, primitive: Primitive) -> TokenStream {
        let operation = &self.interface.operations[index];
        let names = &self.names.operations[index];
        let parameter = |index: usize| {
            let argument = &operation.arguments[index];
            let name = ident(&names.arguments[index]);
            let ty = if argument.is_data_unit { quote!([u8]) } else { self.value(argument) };
            if is_small(self.interface, argument) { quote!(, #name: #ty) } else { quote!(, #name: &#ty) }
        };
        operation.carried(primitive).into_iter().map(parameter).collect()
    }

    /// The parameters that a method writes the data units of its reply to.
    fn buffers(&self, index: usize, primitive: Primitive) -> Vec<Ident> {
        let operation = &self.interface.operations[index];
        if !operation.is_call(primitive) {
            return Vec::new();
        }
        let names = &self.names.operations[index];
        operation.data_units_of_reply().into_iter().map(|unit| ident(&names.buffers[unit])).collect()
    }

    pub(super) fn signature(&self, index: usize, primitive: Primitive) -> TokenStream {
        let operation = &self.interface.operations[index];
        let name = ident(&self.names.operations[index].methods[&primitive]);
        let parameters = self.parameters(index, primitive);
        if !operation.is_call(primitive) {
            return quote!(fn #name(&mut self #parameters) -> Result<(), Error>);
        }
        let buffers = self.buffers(index, primitive);
        let results = tuple(results(operation, primitive).into_iter().map(|index| {
            let argument = &operation.arguments[index];
            if argument.is_data_unit { quote!(usize) } else { self.value(argument) }
        }));
        quote!(fn #name(&mut self #parameters #(, #buffers: &mut [u8])*) -> Result<Reply<#results>, Error>)
    }

    fn method_docs(&self, index: usize, primitive: Primitive) -> TokenStream {
        let operation = &self.interface.operations[index];
        let names = &self.names.operations[index];
        let mut items = Vec::new();
        for index in operation.carried(primitive) {
            let facts = argument_facts(&operation.arguments[index], "an encoded data unit");
            if !facts.is_empty() {
                items.push(format!("- `{}`: {facts}", names.arguments[index]));
            }
        }
        for index in results(operation, primitive) {
            let as_data_unit = format!("the number of bytes written to `{}`", names.buffers[index]);
            let facts = argument_facts(&operation.arguments[index], &as_data_unit);
            let colon = if facts.is_empty() { "" } else { ": " };
            items.push(format!("- Gives `{}`{colon}{facts}", names.arguments[index]));
        }
        rustdoc::paragraphs(
            &operation.named.description,
            &[method_summary(operation, primitive), items.join("\n")],
        )
    }

    /// A method as its trait declares it. An indication has a default, which is an error.
    fn declared_method(&self, index: usize, primitive: Primitive) -> TokenStream {
        let docs = self.method_docs(index, primitive);
        let signature = self.signature(index, primitive);
        let kind = match primitive {
            Primitive::Request => return quote!(#docs #signature;),
            Primitive::Failure => quote!(Failed),
            Primitive::Reply | Primitive::Notify => quote!(Unexpected),
        };
        let owner = &self.interface.named.name;
        let item = &self.interface.operations[index].named.name;
        quote!(#docs #signature { Err(Error::new(&[#owner, #item], ErrorKind::#kind)) })
    }

    /// A method of `&mut T`, which calls that of `T`.
    fn forwarded_method(&self, index: usize, primitive: Primitive) -> TokenStream {
        let names = &self.names.operations[index];
        let signature = self.signature(index, primitive);
        let method = ident(&names.methods[&primitive]);
        let carried = self.interface.operations[index].carried(primitive);
        let arguments = carried.into_iter().map(|argument| ident(&names.arguments[argument]));
        let buffers = self.buffers(index, primitive);
        quote!(#signature { T::#method(self #(, #arguments)* #(, #buffers)*) })
    }

    /// One of the two traits, unless it would have no methods.
    fn trait_of(&self, side: Side) -> TokenStream {
        let interface = self.interface;
        let methods = methods(interface, side);
        if methods.is_empty() {
            return TokenStream::new();
        }
        let mut items = TokenStream::new();
        let mut forwards = TokenStream::new();
        for index in generics(interface, side) {
            let docs = generic_docs(&interface.generics[index]);
            let name = ident(&self.names.generics[index]);
            items.extend(quote!(#docs type #name;));
            forwards.extend(quote!(type #name = T::#name;));
        }
        for (index, primitive) in methods {
            items.extend(self.declared_method(index, primitive));
            forwards.extend(self.forwarded_method(index, primitive));
        }
        let origin = rustdoc::origin(&interface.named);
        let summary = match side {
            Side::Provider => format!("The requests of {origin}, which its provider carries out."),
            Side::Listener => format!(
                "The indications of {origin}, which its provider sends. Each is an error unless its method is implemented."
            ),
        };
        let docs = rustdoc::paragraphs(&interface.named.description, &[summary]);
        let name = ident(side.name(self.names));
        quote! {
            #docs
            pub trait #name { #items }

            impl<T: #name + ?::core::marker::Sized> #name for &mut T { #forwards }
        }
    }
}

fn method_summary(operation: &Operation, primitive: Primitive) -> String {
    let name = rustdoc::code(&operation.named.name);
    let subject = match operation.verb {
        Verb::Command => format!("the command {name}"),
        Verb::Get => format!("the reading of {name}"),
        Verb::Set => format!("the setting of {name}"),
    };
    match primitive {
        Primitive::Request => format!("Requests {subject}."),
        Primitive::Reply if operation.is_sync => format!("The reply to {subject}, after `Reply::Pending`."),
        Primitive::Reply if operation.verb == Verb::Get => format!("A new value of {name}."),
        Primitive::Reply | Primitive::Notify => format!("An indication from {subject}."),
        Primitive::Failure => format!("The failure of {subject}."),
    }
}

/// What there is to say of an argument, which may be nothing.
fn argument_facts(argument: &Argument, as_data_unit: &str) -> String {
    let mut facts = vec![rustdoc::escape(&argument.named.description)];
    if argument.is_data_unit {
        facts.push(as_data_unit.to_owned());
    } else if let Declared::Known(typing) = &argument.ty
        && let Type::Scalar(scalar) = typing.ty.core()
    {
        facts.extend(rustdoc::facts(scalar));
    }
    if let Some(value) = &argument.default {
        facts.push(format!("by default {}", rustdoc::code(value.text.trim())));
    }
    facts.retain(|fact| !fact.is_empty());
    facts.join(", ")
}

fn generic_docs(generic: &Generic) -> TokenStream {
    let name = rustdoc::code(&generic.named.name);
    let summary = match &generic.base {
        Some(base) => format!("The generic type {name}, derived from {}.", rustdoc::code(&base.label)),
        None => format!("The generic type {name}."),
    };
    rustdoc::paragraphs(&generic.named.description, &[summary])
}

impl Emitter<'_> {
    pub(super) fn interface(&self, interface: &Interface, names: &InterfaceNames) -> TokenStream {
        let generics =
            names.generics.iter().map(|name| ident(name)).map(|name| quote!(Self::#name)).collect();
        let signatures =
            Signatures { emitter: self, interface, names, home: Some(interface.module), generics };
        [Side::Provider, Side::Listener].into_iter().map(|side| signatures.trait_of(side)).collect()
    }
}
