//! A component's module: its struct, its variables and its states.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Driver;
use crate::emit::rustdoc;
use crate::emit::tokens::{count, ident};
use crate::model::Type;
use crate::model::components::{Class, Primitive, Variable};

impl<'d> Driver<'d> {
    pub(super) fn items(self) -> TokenStream {
        let component = self.component;
        let constants = self.constants();
        let types = (0..component.ports.len()).map(|port| self.mapped_types(port));
        let declarations = quote!(#constants #(#types)*);
        let is_inert = component.activities.is_empty()
            && component.machines.is_empty()
            && component.transitions.is_empty()
            && component.variables.iter().all(Variable::is_constant);
        if is_inert {
            return quote!(use _rt::driver; #declarations);
        }
        let ty = ident(&self.names.ty);
        let imports = self.trait_imports();
        let summary = format!("The component {}.", rustdoc::origin(&component.named));
        let docs = rustdoc::paragraphs(&component.named.description, &[summary]);
        let (accessors, handles): (Vec<_>, Vec<_>) =
            (0..component.ports.len()).filter_map(|port| self.handle(port)).unzip();
        let states = (0..component.machines.len()).map(|machine| self.state_getter(machine));
        let state_types = (0..component.machines.len()).map(|machine| self.state_enum(machine));
        let activities = (0..component.activities.len()).map(|index| self.activity(index));
        let handlers = self.names.handlers.keys().map(|&(at, primitive)| self.handler(at, primitive));
        let ports = self.ports_trait();
        let variables = self.variables_struct();
        let progress = self.progress_struct();
        let event_loop = self.event_loop();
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

                #(#states)* #(#accessors)* #event_loop #(#activities)* #(#handlers)*
            }

            #(#handles)*
        }
    }

    /// Each with its Rust name.
    fn variables(self) -> impl Iterator<Item = (&'d Variable, Ident)> {
        self.component.variables.iter().zip(self.names.variables.iter().map(|name| ident(name)))
    }

    fn variable_docs(self, variable: &Variable) -> TokenStream {
        let mut facts = vec![rustdoc::code(&variable.named.name)];
        if let Class::Container(record) = variable.ty.class()
            && self.is_packed(&variable.ty)
        {
            facts.push(format!("a packed {}", rustdoc::origin(&self.model()[record].named)));
        }
        if let Type::Scalar(scalar) = variable.ty.core() {
            facts.extend(rustdoc::facts(scalar));
        }
        rustdoc::paragraphs(&variable.named.description, &[format!("{}.", facts.join(", "))])
    }

    fn initial_value(self, variable: &Variable) -> TokenStream {
        match &variable.initial {
            Some(initial) => self.literal(initial, &variable.ty),
            None => self.stored_default(&variable.ty),
        }
    }

    fn constants(self) -> TokenStream {
        let mut constants = TokenStream::new();
        for (variable, name) in self.variables().filter(|(variable, _)| variable.is_constant()) {
            let docs = self.variable_docs(variable);
            let ty = self.ty(&variable.ty);
            let value = self.initial_value(variable);
            constants.extend(quote!(#docs pub const #name: #ty = #value;));
        }
        constants
    }

    fn variables_struct(self) -> TokenStream {
        let mut fields = TokenStream::new();
        let mut values = TokenStream::new();
        for (variable, name) in self.variables().filter(|(variable, _)| !variable.is_constant()) {
            let docs = self.variable_docs(variable);
            let public = (!variable.is_hidden).then(|| quote!(pub));
            let ty = self.stored_type(&variable.ty);
            let value = self.initial_value(variable);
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

    /// The component's method that gives a machine's state.
    fn state_getter(self, machine: usize) -> TokenStream {
        let names = &self.names.machines[machine];
        let name = rustdoc::code(&self.component.machines[machine].named.name);
        let docs = rustdoc::line(format!("The state that {name} is in."));
        let method = ident(&names.state);
        let ty = ident(&names.ty);
        let field = self.state_field(machine);
        quote!(#docs pub fn #method(&self) -> #ty { #field })
    }

    fn state_enum(self, index: usize) -> TokenStream {
        let machine = &self.component.machines[index];
        let names = &self.names.machines[index];
        let variants = machine.states.iter().zip(&names.states).enumerate().map(|(index, (state, name))| {
            let is_initial = index == machine.initial;
            let role = if state.is_exit {
                ", an exit state"
            } else if is_initial {
                ", where it starts"
            } else {
                ""
            };
            let summary = format!("{}{role}.", rustdoc::code(&state.named.name));
            let docs = rustdoc::paragraphs(&state.named.description, &[summary]);
            let default = is_initial.then(|| quote!(#[default]));
            let name = ident(name);
            quote!(#docs #default #name,)
        });
        let summary = format!("The states of {}.", rustdoc::code(&machine.named.name));
        let docs = rustdoc::paragraphs(&machine.named.description, &[summary]);
        let ty = ident(&names.ty);
        let delays = self.delays(index);
        quote! {
            #docs
            #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
            pub enum #ty { #(#variants)* }

            #delays
        }
    }

    /// The struct of all that a component keeps besides its variables.
    fn progress_struct(self) -> TokenStream {
        let names = self.names;
        let mut fields = TokenStream::new();
        let mut add = |name: &str, ty: TokenStream| {
            let name = ident(name);
            fields.extend(quote!(#name: #ty,));
        };
        for machine in &names.machines {
            let ty = ident(&machine.ty);
            add(&machine.state, quote!(#ty));
        }
        if self.wiring.is_timed {
            add("clock", quote!(driver::Clock));
        }
        for machine in self.timed_machines() {
            add(&names.machines[machine].timer, quote!(driver::Timer));
        }
        for transaction in &names.transactions {
            add(transaction, quote!(driver::Transaction));
        }
        for exchange in names.exchanges.values() {
            add(exchange, quote!(Option<usize>));
        }
        if !names.exchanges.is_empty() {
            add("answering", quote!(Option<usize>));
        }
        for &machine in self.wiring.waiting_states.keys() {
            let machine = &names.machines[machine];
            let ty = ident(&machine.ty);
            add(&machine.resume, quote!(#ty));
            add(&machine.is_interrupted, quote!(bool));
        }
        for machine in self.restarting_machines() {
            add(&names.machines[machine].must_start, quote!(bool));
        }
        for (&at, slot) in &names.slots {
            let reply = self.kept_reply(at);
            add(slot, quote!(Option<Reply<#reply>>));
        }
        let mut answer_enum = None;
        if !names.answers.is_empty() {
            let len = count(self.wiring.queue_len);
            add("answers", quote!(driver::Queue<Answer, #len>));
            answer_enum = Some(self.answer_enum());
        }
        quote!(#[derive(Debug, Clone, Default)] struct Progress { #fields } #answer_enum)
    }

    fn answer_enum(self) -> TokenStream {
        let variants = self.names.answers.iter().map(|(outcome, name)| {
            let name = ident(name);
            if outcome.primitive == Primitive::Failure {
                return quote!(#name,);
            }
            let reply = self.kept_reply(outcome.at);
            quote!(#name(#reply),)
        });
        quote! {
            /// A reply that came at once, for a transition to take.
            #[derive(Debug, Clone)]
            enum Answer { #(#variants)* }
        }
    }
}
