//! A component's ports: those that it calls out through, and the handles by which it is called.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::interface::{Side, Signatures, generics, methods};
use super::{Driver, tuple};
use crate::emit::rustdoc;
use crate::emit::tokens::ident;
use crate::layout::components::GenericNames;
use crate::model::components::{Address, Primitive, Typing};

impl<'d> Driver<'d> {
    pub(super) fn signatures(self, port: usize) -> Signatures<'d> {
        let mapped = self.component.ports[port].types.iter().zip(&self.names.ports[port].types);
        let generics = mapped.map(|(types, names)| match &types[..] {
            // A sheet need not map a generic type whose values it never uses.
            [] => quote!(()),
            [only] => self.static_type(&only.ty),
            _ => ident(&names.ty).into_token_stream(),
        });
        Signatures {
            emitter: self.emitter,
            interface: self.interface(port),
            names: self.interface_names(port),
            home: self.home,
            generics: generics.collect(),
        }
    }

    fn trait_path(self, interface: usize, side: Side) -> TokenStream {
        let module = self.model().components.interfaces[interface].module;
        self.emitter.path_in(module, side.name(&self.layout().components.interfaces[&interface]), self.home)
    }

    /// `Name = Type` for each associated type of one trait of a port.
    fn associated_types(self, port: usize, side: Side) -> Vec<TokenStream> {
        let signatures = self.signatures(port);
        let binding = |index: usize| {
            let name = ident(&signatures.names.generics[index]);
            let ty = &signatures.generics[index];
            quote!(#name = #ty)
        };
        generics(signatures.interface, side).into_iter().map(binding).collect()
    }

    /// What a port's maps make of each generic type.
    pub(super) fn mapped_types(self, port: usize) -> TokenStream {
        let port_name = rustdoc::code(&self.component.ports[port].named.name);
        let items = self.interface(port).generics.iter().enumerate().map(|(index, generic)| {
            let subject = format!("{} of {port_name}", rustdoc::code(&generic.named.name));
            self.mapped_type(
                &self.component.ports[port].types[index],
                &self.names.ports[port].types[index],
                &subject,
            )
        });
        items.collect()
    }

    fn mapped_type(self, types: &[Typing], names: &GenericNames, subject: &str) -> TokenStream {
        let name = ident(&names.ty);
        match types {
            [] => TokenStream::new(),
            [only] => {
                let docs = rustdoc::line(format!("{subject}."));
                let ty = self.static_type(&only.ty);
                quote!(#docs pub type #name = #ty;)
            }
            _ => {
                let variants = names.variants.iter().zip(types).map(|(variant, typing)| {
                    let docs = rustdoc::line(rustdoc::code(&typing.label));
                    let variant = ident(variant);
                    let ty = self.static_type(&typing.ty);
                    quote!(#docs #variant(#ty),)
                });
                let docs = rustdoc::line(format!("The types that the alternates give {subject}."));
                quote!(#docs #[derive(Debug, Clone, Copy, PartialEq)] pub enum #name { #(#variants)* })
            }
        }
    }

    pub(super) fn ports_trait(self) -> TokenStream {
        let methods = self.wiring.used.iter().map(|&index| {
            let port = &self.component.ports[index];
            let name = ident(&self.names.ports[index].method);
            let path = self.trait_path(port.interface, Side::outside(port));
            let associated = self.associated_types(index, Side::outside(port));
            let bindings = (!associated.is_empty()).then(|| quote!(<#(#associated),*>));
            let role = if port.is_provided { "Whoever listens to" } else { "The provider of" };
            let summary = format!("{role} {}.", rustdoc::code(&port.named.name));
            let docs = rustdoc::paragraphs(&port.named.description, &[summary]);
            quote!(#docs fn #name(&mut self) -> impl #path #bindings;)
        });
        let docs = rustdoc::line(format!("All that [`{}`] sends to.", self.names.ty));
        let unit = self.wiring.used.is_empty().then(|| quote!(impl Ports for () {}));
        quote!(#docs pub trait Ports { #(#methods)* } #unit)
    }

    /// Brings into scope the traits whose methods it calls, in alphabetical order.
    pub(super) fn trait_imports(self) -> TokenStream {
        let ports = self.wiring.used.iter().map(|&port| &self.component.ports[port]);
        let traits: BTreeSet<_> = ports.map(|port| (port.interface, Side::outside(port))).collect();
        let mut paths: Vec<_> =
            traits.into_iter().map(|(interface, side)| self.trait_path(interface, side)).collect();
        paths.sort_by_cached_key(ToString::to_string);
        quote!(#(use #paths as _;)*)
    }

    /// The component's method that gives a handle, and the handle. A port that takes nothing has none.
    pub(super) fn handle(self, index: usize) -> Option<(TokenStream, TokenStream)> {
        let port = &self.component.ports[index];
        let side = Side::inside(port);
        let methods = methods(self.interface(index), side);
        if methods.is_empty() {
            return None;
        }
        let primitives = if port.is_provided { "requests" } else { "indications" };
        let what = format!("{primitives} of {}", rustdoc::code(&port.named.name));
        let signatures = self.signatures(index);
        let methods = methods.into_iter().map(|(operation, primitive)| {
            let signature = signatures.signature(operation, primitive);
            let body = self.body_of_method(Address { port: index, operation }, primitive);
            quote!(#signature { #body })
        });
        let docs = rustdoc::line(format!("Hands the {what} to a [`{}`].", self.names.ty));
        let handle = ident(&self.names.ports[index].handle);
        let ty = ident(&self.names.ty);
        let now = self.wiring.is_timed.then(|| quote!(, now: Duration));
        let path = self.trait_path(port.interface, side);
        let associated = self.associated_types(index, side);
        let items = quote! {
            #docs
            #[derive(Debug)]
            #[must_use]
            pub struct #handle<'c, P> { component: &'c mut #ty<P> #now }

            impl<P: Ports> #path for #handle<'_, P> { #(type #associated;)* #(#methods)* }
        };
        Some((self.handle_accessor(index, &what), items))
    }

    fn handle_accessor(self, port: usize, what: &str) -> TokenStream {
        let is_timed = self.wiring.is_timed;
        let summary = format!("Takes the {what}{}.", if is_timed { ", as of `now`" } else { "" });
        let docs = rustdoc::paragraphs(&self.component.ports[port].named.description, &[summary]);
        let method = ident(&self.names.ports[port].method);
        let handle = ident(&self.names.ports[port].handle);
        let parameter = is_timed.then(|| quote!(, now: Duration));
        let now = is_timed.then(|| quote!(, now));
        quote!(#docs pub fn #method(&mut self #parameter) -> #handle<'_, P> { #handle { component: self #now } })
    }

    /// What a handle does with a primitive.
    fn body_of_method(self, at: Address, primitive: Primitive) -> TokenStream {
        if primitive == Primitive::Failure {
            return self.failure(at);
        }
        let Some(handler) = self.names.handlers.get(&(at, primitive)) else {
            return self.unhandled(at, primitive);
        };
        let operation = self.operation(at);
        let handler = ident(handler);
        let arguments = operation.carried(primitive).into_iter().map(|index| ident(self.argument(at, index)));
        let owner = if self.wiring.needs_event_loop() { quote!(_this) } else { quote!(self.component) };
        let call = quote!(#owner.#handler(#(#arguments),*));
        if !operation.is_call(primitive) {
            return self.as_event(call);
        }
        let Some(slot) = self.names.slots.get(&at) else {
            let call = self.as_event(call);
            let unanswered = self.unanswered(at);
            return quote!(#call?; Ok(#unanswered));
        };

        // While the slot is pending, an answer goes into it and becomes the return value.
        let slot = ident(slot);
        let open = quote!(#owner.progress.#slot = Some(Reply::Pending););
        let run = if self.wiring.needs_event_loop() {
            let event = self.as_event(quote!({ #open #call }));
            quote!(let _outcome = #event;)
        } else {
            quote!(#open let _outcome = #call;)
        };
        let reply = self.returned_reply(at);
        quote! {
            #run
            let _reply = self.component.progress.#slot.take();
            _outcome?;
            Ok(#reply)
        }
    }

    /// What a handle does with the failure of a request, after which no reply will come.
    fn failure(self, at: Address) -> TokenStream {
        let [before, after] = self.guard_outcome(at, &quote!(_this));
        let call = match self.names.handlers.get(&(at, Primitive::Failure)).map(|name| ident(name)) {
            None => self.unhandled(at, Primitive::Failure),
            Some(handler) if self.wiring.needs_event_loop() => quote!(_this.#handler()),
            Some(handler) => quote!(self.component.#handler()),
        };
        let event = if !before.is_empty() {
            self.as_event(quote!({ #before let _outcome = #call; if _outcome.is_ok() { #after } _outcome }))
        } else if self.names.handlers.contains_key(&(at, Primitive::Failure)) {
            self.as_event(call)
        } else {
            call
        };
        let give_up = self.give_up_all(at);
        if give_up.is_empty() {
            return event;
        }
        // A failure that no transition takes has closed no transaction.
        quote!(let _outcome: Result<(), Error> = #event; if _outcome.is_err() { #give_up } _outcome)
    }

    /// The result for a primitive that no transition takes.
    fn unhandled(self, at: Address, primitive: Primitive) -> TokenStream {
        let place = self.place(&self.label(at));
        match primitive {
            Primitive::Reply if self.wiring.requested.contains(&at) => quote!(Ok(())),
            Primitive::Failure => quote!(driver::fail(ErrorKind::Failed, #place)),
            _ => quote!(driver::fail(ErrorKind::Unexpected, #place)),
        }
    }

    /// Runs `code` in the event loop, if there is one. There it calls the component `_this`.
    fn as_event(self, code: TokenStream) -> TokenStream {
        if !self.wiring.needs_event_loop() {
            return code;
        }
        let now = self.wiring.is_timed.then(|| quote!(self.now,));
        quote!(self.component.run(#now |_this| #code))
    }

    /// TASTE sends no reply where there is nothing to say.
    fn succeeds_silently(self, at: Address) -> bool {
        self.operation(at).carried(Primitive::Reply).is_empty() && !self.wiring.confirmed.contains(&at)
    }

    /// What a request returns if it is not answered at once.
    fn unanswered(self, at: Address) -> TokenStream {
        if self.succeeds_silently(at) { quote!(Reply::Done(())) } else { quote!(Reply::Pending) }
    }

    /// What a request returns, given `_reply` from its slot. Data units go into the caller's buffers.
    fn returned_reply(self, at: Address) -> TokenStream {
        let units = self.operation(at).data_units_of_reply();
        if units.is_empty() && !self.succeeds_silently(at) {
            return quote!(_reply.unwrap_or(Reply::Pending));
        }
        let place = self.place(&self.label(at));
        let buffers = &self.interface_names(at.port).operations[at.operation].buffers;
        let locals = self.reply_locals(at);
        let pattern = tuple(locals.values());
        let values = tuple(locals.into_iter().map(|(index, local)| {
            if !units.contains(&index) {
                return local;
            }
            let buffer = ident(&buffers[index]);
            quote!(driver::encode_into(&#local, #buffer, #place)?)
        }));
        let unanswered = self.unanswered(at);
        quote!(match _reply { Some(Reply::Done(#pattern)) => Reply::Done(#values), Some(Reply::Failed) => Reply::Failed, _ => #unanswered })
    }
}
