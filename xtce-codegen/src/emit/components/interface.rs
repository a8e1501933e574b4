//! An interface's two traits: one for its provider, and one for whoever listens to the provider.

use proc_macro2::TokenStream;
use quote::quote;

use super::tuple;
use crate::emit::tokens::{ident, int};
use crate::emit::types::Home;
use crate::emit::{Emitter, rustdoc};
use crate::layout::components::InterfaceNames;
use crate::model::Type;
use crate::model::components::{Argument, Class, Declared, Interface, Operation, Primitive, Verb};

/// The methods of one of the two traits.
pub(super) fn methods(interface: &Interface, is_provider: bool) -> Vec<(usize, Primitive)> {
    let all =
        (0..interface.operations.len()).flat_map(|index| Primitive::ALL.map(|primitive| (index, primitive)));
    all.filter(|&(index, primitive)| {
        (primitive == Primitive::Request) == is_provider && interface.operations[index].has(primitive)
    })
    .collect()
}

/// The generic types that the methods of one trait mention.
pub(super) fn generics(interface: &Interface, is_provider: bool) -> Vec<usize> {
    let mut used = Vec::new();
    for (index, primitive) in methods(interface, is_provider) {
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
pub(super) fn results(operation: &Operation, primitive: Primitive) -> Vec<usize> {
    if primitive == Primitive::Request && operation.is_sync {
        operation.carried(Primitive::Reply)
    } else {
        Vec::new()
    }
}

/// Whether an argument is passed by value.
pub(super) fn is_small(interface: &Interface, argument: &Argument) -> bool {
    let is_small = |ty: &Type| {
        matches!(ty.class(), Class::Integer(..) | Class::Float(_) | Class::Boolean | Class::Enumerated(_))
    };
    !argument.is_data_unit
        && match &argument.ty {
            Declared::Known(typing) => is_small(&typing.ty),
            Declared::Generic(name, dimensions) => {
                let generic = interface.generics.iter().find(|generic| generic.named.name == *name);
                dimensions.is_empty()
                    && generic
                        .and_then(|generic| generic.base.as_ref())
                        .is_some_and(|base| is_small(&base.ty))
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
                let index = self.interface.generics.iter().position(|generic| generic.named.name == *name);
                let core = index.map_or(quote!(()), |index| self.generics[index].clone());
                dimensions
                    .iter()
                    .rev()
                    .map(|&count| int(count))
                    .fold(core, |element, count| quote!([#element; #count]))
            }
        }
    }

    /// The parameters for the arguments that a primitive carries.
    pub(super) fn parameters(&self, index: usize, primitive: Primitive) -> TokenStream {
        let (operation, names) = (&self.interface.operations[index], &self.names.operations[index]);
        let parameter = |index: usize| {
            let (argument, name) = (&operation.arguments[index], ident(&names.arguments[index]));
            let ty = if argument.is_data_unit { quote!([u8]) } else { self.value(argument) };
            if is_small(self.interface, argument) { quote!(, #name: #ty) } else { quote!(, #name: &#ty) }
        };
        operation.carried(primitive).into_iter().map(parameter).collect()
    }

    pub(super) fn signature(&self, index: usize, primitive: Primitive) -> TokenStream {
        let (operation, names) = (&self.interface.operations[index], &self.names.operations[index]);
        let (name, parameters) = (ident(&names.methods[&primitive]), self.parameters(index, primitive));
        if primitive != Primitive::Request || !operation.is_sync {
            return quote!(fn #name(&mut self #parameters) -> Result<(), Error>);
        }
        let results = results(operation, primitive);
        let units = results.iter().filter(|&&index| operation.arguments[index].is_data_unit);
        let buffers = units.map(|&index| ident(&names.buffers[index]));
        let result =
            |argument: &Argument| if argument.is_data_unit { quote!(usize) } else { self.value(argument) };
        let results = tuple(results.iter().map(|&index| result(&operation.arguments[index])));
        quote!(fn #name(&mut self #parameters #(, #buffers: &mut [u8])*) -> Result<Reply<#results>, Error>)
    }

    fn docs(&self, index: usize, primitive: Primitive) -> TokenStream {
        let (operation, names) = (&self.interface.operations[index], &self.names.operations[index]);
        let name = rustdoc::code(&operation.named.name);
        let subject = match operation.verb {
            Verb::Command => format!("the command {name}"),
            Verb::Get => format!("the reading of {name}"),
            Verb::Set => format!("the setting of {name}"),
        };
        let summary = match primitive {
            Primitive::Request => format!("Requests {subject}."),
            Primitive::Reply if operation.is_sync => {
                format!("The reply to {subject}, after `Reply::Pending`.")
            }
            Primitive::Reply if operation.verb == Verb::Get => format!("A new value of {name}."),
            Primitive::Reply | Primitive::Notify => format!("An indication from {subject}."),
            Primitive::Failure => format!("The failure of {subject}."),
        };
        let describe = |index: usize, is_result: bool| {
            let (argument, name) = (&operation.arguments[index], &names.arguments[index]);
            let mut facts = vec![rustdoc::escape(&argument.named.description)];
            match &argument.ty {
                _ if argument.is_data_unit && is_result => {
                    facts.push(format!("the number of bytes written to `{}`", names.buffers[index]))
                }
                _ if argument.is_data_unit => facts.push("an encoded data unit".into()),
                Declared::Known(typing) => {
                    if let Type::Scalar(scalar) = typing.ty.core() {
                        facts.extend(rustdoc::facts(scalar));
                    }
                }
                Declared::Generic(..) => {}
            }
            facts.extend(
                argument
                    .default
                    .iter()
                    .map(|value| format!("by default {}", rustdoc::code(value.text.trim()))),
            );
            facts.retain(|fact| !fact.is_empty());
            let (lead, colon) =
                (if is_result { "Gives " } else { "" }, if facts.is_empty() { "" } else { ": " });
            (is_result || !facts.is_empty()).then(|| format!("- {lead}`{name}`{colon}{}", facts.join(", ")))
        };
        let carried = operation.carried(primitive).into_iter().filter_map(|index| describe(index, false));
        let given = results(operation, primitive).into_iter().filter_map(|index| describe(index, true));
        rustdoc::paragraphs(
            &operation.named.description,
            &[summary, carried.chain(given).collect::<Vec<_>>().join("\n")],
        )
    }

    fn side(&self, is_provider: bool) -> TokenStream {
        let (interface, methods) = (self.interface, methods(self.interface, is_provider));
        if methods.is_empty() {
            return TokenStream::new();
        }
        let name = ident(if is_provider { &self.names.provider } else { &self.names.listener });
        let (mut items, mut forwards) = (quote!(), quote!());
        for index in generics(interface, is_provider) {
            let (generic, name) = (&interface.generics[index], ident(&self.names.generics[index]));
            let base = generic
                .base
                .iter()
                .map(|base| format!(", derived from {}", rustdoc::code(&base.label)))
                .collect::<String>();
            let docs = rustdoc::paragraphs(
                &generic.named.description,
                &[format!("The generic type {}{base}.", rustdoc::code(&generic.named.name))],
            );
            items.extend(quote!(#docs type #name;));
            forwards.extend(quote!(type #name = T::#name;));
        }
        for (index, primitive) in methods {
            let (operation, names) = (&interface.operations[index], &self.names.operations[index]);
            let (docs, signature) = (self.docs(index, primitive), self.signature(index, primitive));
            let (owner, item) = (&interface.named.name, &operation.named.name);
            items.extend(match primitive {
                Primitive::Request => quote!(#docs #signature;),
                Primitive::Failure => {
                    quote!(#docs #signature { Err(Error::new(&[#owner, #item], ErrorKind::Failed)) })
                }
                _ => quote!(#docs #signature { Err(Error::new(&[#owner, #item], ErrorKind::Unexpected)) }),
            });
            let units = results(operation, primitive)
                .into_iter()
                .filter(|&index| operation.arguments[index].is_data_unit);
            let arguments = operation.carried(primitive).into_iter().map(|index| &names.arguments[index]);
            let arguments = arguments.chain(units.map(|index| &names.buffers[index])).map(|name| ident(name));
            let method = ident(&names.methods[&primitive]);
            forwards.extend(quote!(#signature { T::#method(self #(, #arguments)*) }));
        }
        let origin = rustdoc::origin(&interface.named);
        let summary = if is_provider {
            format!("The requests of {origin}, which its provider carries out.")
        } else {
            format!(
                "The indications of {origin}, which its provider sends. Each is an error unless its method is implemented."
            )
        };
        let docs = rustdoc::paragraphs(&interface.named.description, &[summary]);
        quote! {
            #docs
            pub trait #name { #items }

            impl<T: #name + ?::core::marker::Sized> #name for &mut T { #forwards }
        }
    }
}

impl Emitter<'_> {
    pub(super) fn interface(&self, interface: &Interface, names: &InterfaceNames) -> TokenStream {
        let generics =
            names.generics.iter().map(|name| ident(name)).map(|name| quote!(Self::#name)).collect();
        let signatures =
            Signatures { emitter: self, interface, names, home: Some(interface.module), generics };
        [true, false].into_iter().map(|is_provider| signatures.side(is_provider)).collect()
    }
}
