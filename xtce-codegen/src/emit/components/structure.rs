//! A component's module: its struct, its variables and its states.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Driver;
use crate::emit::rustdoc;
use crate::emit::tokens::{count, ident};
use crate::model::Type;
use crate::model::components::{Class, Primitive, Variable};

impl Driver<'_> {
    pub(super) fn items(self) -> TokenStream {
        let component = self.component;
        let constants = self.variables(true).map(|(variable, docs, name, value)| {
            let ty = self.ty(&variable.ty);
            quote!(#docs pub const #name: #ty = #value;)
        });
        let types = (0..component.ports.len()).map(|port| self.mapped_types(port));
        let declarations = quote!(#(#constants)* #(#types)*);
        let is_inert = component.activities.is_empty()
            && component.machines.is_empty()
            && component.transitions.is_empty();
        if is_inert && self.variables(false).next().is_none() {
            return quote!(use _rt::driver; #declarations);
        }
        let (ty, imports) = (ident(&self.names.ty), self.trait_imports());
        let docs = rustdoc::paragraphs(
            &component.named.description,
            &[format!("The component {}.", rustdoc::origin(&component.named))],
        );
        let (accessors, handles): (Vec<_>, Vec<_>) =
            (0..component.ports.len()).filter_map(|port| self.handle(port)).unzip();
        let (states, state_types): (Vec<_>, Vec<_>) =
            (0..component.machines.len()).map(|machine| self.machine(machine)).unzip();
        let activities = (0..component.activities.len()).map(|index| self.activity(index));
        let handlers = self.names.handlers.keys().map(|&(at, primitive)| self.handler(at, primitive));
        let (ports, variables, progress, timing) =
            (self.ports_trait(), self.variables_struct(), self.progress(), self.timing());
        quote! {
            use ::core::time::Duration;
            use _rt::components::{Error, ErrorKind, Reply};
            use _rt::driver;
            #imports

            #declarations

            #docs
            #[derive(Debug, Clone)]
            pub struct #ty<P> {
                /// All that it sends to.
                pub ports: P,
                /// Its variables.
                pub variables: Variables,
                progress: Progress,
            }

            #ports #variables #(#state_types)* #progress

            impl<P: Ports> #ty<P> {
                /// The component in its first state, with its variables at their initial values.
                pub fn new(ports: P) -> Self { Self { ports, variables: Variables::default(), progress: Progress::default() } }

                /// Makes it as new, apart from its ports. This is the way out of an exit state.
                pub fn reset(&mut self) {
                    self.variables = Variables::default();
                    self.progress = Progress::default();
                }

                #(#states)* #(#accessors)* #timing #(#activities)* #(#handlers)*
            }

            #(#handles)*
        }
    }

    /// The constants or the others, each with its documentation, its name and its initial value.
    fn variables(
        self,
        is_constant: bool,
    ) -> impl Iterator<Item = (Variable, TokenStream, proc_macro2::Ident, TokenStream)> {
        let all = self.component.variables.iter().zip(&self.names.variables);
        all.filter(move |(variable, _)| variable.is_constant() == is_constant).map(move |(variable, name)| {
            let mut facts = vec![rustdoc::code(&variable.named.name)];
            if let (Class::Container(record), true) = (variable.ty.class(), self.is_packed(&variable.ty)) {
                facts.push(format!("a packed {}", rustdoc::origin(&self.emitter.model[record].named)));
            }
            if let Type::Scalar(scalar) = variable.ty.core() {
                facts.extend(rustdoc::facts(scalar));
            }
            let docs = rustdoc::paragraphs(&variable.named.description, &[format!("{}.", facts.join(", "))]);
            let value = variable.initial.as_ref().map_or_else(
                || self.stored_default(&variable.ty),
                |initial| self.literal(initial, &variable.ty),
            );
            (variable.clone(), docs, ident(name), value)
        })
    }

    fn variables_struct(self) -> TokenStream {
        let (mut fields, mut values) = (quote!(), quote!());
        for (variable, docs, name, value) in self.variables(false) {
            let (ty, public) = (self.stored_type(&variable.ty), (!variable.is_hidden).then(|| quote!(pub)));
            fields.extend(quote!(#docs #public #name: #ty,));
            values.extend(quote!(#name: #value,));
        }
        let docs = rustdoc::line(format!("The variables of [`{}`].", self.names.ty));
        quote! {
            #docs
            #[derive(Debug, Clone, PartialEq)]
            pub struct Variables { #fields }

            impl Default for Variables {
                fn default() -> Self { Self { #values } }
            }
        }
    }

    /// The component's method that gives a machine's state, and the enum of its states.
    fn machine(self, index: usize) -> (TokenStream, TokenStream) {
        let (machine, names) = (&self.component.machines[index], &self.names.machines[index]);
        let variants = machine.states.iter().zip(&names.states).enumerate().map(|(index, (state, name))| {
            let role = if state.is_exit {
                ", an exit state"
            } else if index == machine.initial {
                ", where it starts"
            } else {
                ""
            };
            let docs = rustdoc::paragraphs(
                &state.named.description,
                &[format!("{}{role}.", rustdoc::code(&state.named.name))],
            );
            let (name, default) = (ident(name), (index == machine.initial).then(|| quote!(#[default])));
            quote!(#docs #default #name,)
        });
        let (ty, method, field, delays) =
            (ident(&names.ty), ident(&names.state), self.state_field(index), self.delays(index));
        let name = rustdoc::code(&machine.named.name);
        let (summary, docs) = (
            rustdoc::line(format!("The state that {name} is in.")),
            rustdoc::paragraphs(&machine.named.description, &[format!("The states of {name}.")]),
        );
        (
            quote!(#summary pub fn #method(&self) -> #ty { #field }),
            quote!(#docs #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)] pub enum #ty { #(#variants)* } #delays),
        )
    }

    fn progress(self) -> TokenStream {
        let names = self.names;
        let mut fields: Vec<_> = names
            .machines
            .iter()
            .map(|machine| (&*machine.state, ident(&machine.ty).into_token_stream()))
            .collect();
        fields.extend(self.wiring.is_timed.then(|| ("clock", quote!(driver::Clock))));
        fields.extend(
            self.timed_machines()
                .into_iter()
                .map(|machine| (&*names.machines[machine].timer, quote!(driver::Timer))),
        );
        fields.extend(names.transactions.iter().map(|name| (&**name, quote!(bool))));
        for (&at, name) in &names.slots {
            let reply = self.kept_reply(at);
            fields.push((name, quote!(Option<Reply<#reply>>)));
        }
        let variants = names.answers.iter().map(|(&(at, _, primitive), name)| {
            let (name, reply) =
                (ident(name), (primitive == Primitive::Reply).then(|| self.kept_reply(at)).into_iter());
            quote!(#name #((#reply))*,)
        });
        let answers = (!names.answers.is_empty()).then(|| {
            let len = count(self.wiring.queue_len);
            fields.push(("answers", quote!(driver::Queue<Answer, #len>)));
            quote! {
                /// A reply that came at once, for a transition to take.
                #[derive(Debug, Clone)]
                enum Answer { #(#variants)* }
            }
        });
        let fields =
            fields.into_iter().map(|(name, ty)| (ident(name), ty)).map(|(name, ty)| quote!(#name: #ty,));
        quote!(#[derive(Debug, Clone, Default)] struct Progress { #(#fields)* } #answers)
    }
}
