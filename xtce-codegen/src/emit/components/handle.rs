//! A component's ports: those that it calls out through, and the handles by which it is called.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::interface::{Signatures, generics, methods, results};
use super::{Driver, tuple};
use crate::emit::rustdoc;
use crate::emit::tokens::ident;
use crate::model::components::{Address, Primitive};

impl<'d> Driver<'d> {
    pub(super) fn signatures(self, port: usize) -> Signatures<'d> {
        let (interface, names) = self.interface(port);
        let mapped = self.component.ports[port].types.iter().zip(&self.names.ports[port].types);
        let generics = mapped.map(|(types, (name, _))| match &types[..] {
            [] => quote!(()),
            [only] => self.static_type(&only.ty),
            _ => ident(name).into_token_stream(),
        });
        Signatures { emitter: self.emitter, interface, names, home: self.home, generics: generics.collect() }
    }

    fn trait_path(self, port: usize, is_provider: bool) -> TokenStream {
        let (interface, names) = self.interface(port);
        self.emitter.path_in(
            interface.module,
            if is_provider { &names.provider } else { &names.listener },
            self.home,
        )
    }

    fn associated(self, port: usize, is_provider: bool) -> Vec<TokenStream> {
        let signatures = self.signatures(port);
        let binding = |index: usize| {
            let (name, ty) = (ident(&signatures.names.generics[index]), &signatures.generics[index]);
            quote!(#name = #ty)
        };
        generics(signatures.interface, is_provider).into_iter().map(binding).collect()
    }

    /// What a port's maps make of each generic type.
    pub(super) fn mapped_types(self, index: usize) -> TokenStream {
        let (port, generics) = (&self.component.ports[index], &self.interface(index).0.generics);
        let item = |((types, (name, variants)), generic): (
            (&Vec<_>, &(String, Vec<String>)),
            &crate::model::components::Generic,
        )| {
            let (name, subject) = (
                ident(name),
                format!("{} of {}", rustdoc::code(&generic.named.name), rustdoc::code(&port.named.name)),
            );
            let variants = variants.iter().zip(types).map(
                |(variant, typing): (_, &crate::model::components::Typing)| {
                    let (docs, variant, ty) = (
                        rustdoc::line(rustdoc::code(&typing.label)),
                        ident(variant),
                        self.static_type(&typing.ty),
                    );
                    quote!(#docs #variant(#ty),)
                },
            );
            match &types[..] {
                [] => quote!(),
                [only] => {
                    let (docs, ty) = (rustdoc::line(format!("{subject}.")), self.static_type(&only.ty));
                    quote!(#docs pub type #name = #ty;)
                }
                _ => {
                    let docs = rustdoc::line(format!("The types that the alternates give {subject}."));
                    quote!(#docs #[derive(Debug, Clone, Copy, PartialEq)] pub enum #name { #(#variants)* })
                }
            }
        };
        port.types.iter().zip(&self.names.ports[index].types).zip(generics).map(item).collect()
    }

    pub(super) fn ports_trait(self) -> TokenStream {
        let methods = self.wiring.used.iter().map(|&index| {
            let (port, name) = (&self.component.ports[index], ident(&self.names.ports[index].method));
            let (path, associated) =
                (self.trait_path(index, !port.is_provided), self.associated(index, !port.is_provided));
            let bindings = (!associated.is_empty()).then(|| quote!(<#(#associated),*>));
            let role = if port.is_provided { "Whoever listens to" } else { "The provider of" };
            let docs = rustdoc::paragraphs(
                &port.named.description,
                &[format!("{role} {}.", rustdoc::code(&port.named.name))],
            );
            quote!(#docs fn #name(&mut self) -> impl #path #bindings;)
        });
        let docs = rustdoc::line(format!("All that [`{}`] sends to.", self.names.ty));
        let unit = self.wiring.used.is_empty().then(|| quote!(impl Ports for () {}));
        quote!(#docs pub trait Ports { #(#methods)* } #unit)
    }

    /// Brings into scope the traits whose methods it calls.
    pub(super) fn trait_imports(self) -> TokenStream {
        let mut paths: Vec<_> = self
            .wiring
            .used
            .iter()
            .map(|&port| self.trait_path(port, !self.component.ports[port].is_provided))
            .collect();
        paths.sort_by_cached_key(ToString::to_string);
        paths.dedup_by_key(|path| path.to_string());
        quote!(#(use #paths as _;)*)
    }

    /// The component's method that gives a handle, and the handle.
    pub(super) fn handle(self, index: usize) -> Option<(TokenStream, TokenStream)> {
        let (port, names, signatures) =
            (&self.component.ports[index], &self.names.ports[index], self.signatures(index));
        let methods = methods(signatures.interface, port.is_provided);
        if methods.is_empty() {
            return None;
        }
        let (ty, handle, method) = (ident(&self.names.ty), ident(&names.handle), ident(&names.method));
        let (now, field) = if self.wiring.is_timed {
            (quote!(, now), quote!(, now: Duration))
        } else {
            (quote!(), quote!())
        };
        let what = format!(
            "{} of {}",
            if port.is_provided { "requests" } else { "indications" },
            rustdoc::code(&port.named.name)
        );
        let docs = rustdoc::paragraphs(
            &port.named.description,
            &[format!("Takes the {what}{}.", if self.wiring.is_timed { ", as of `now`" } else { "" })],
        );
        let accessor = quote!(#docs pub fn #method(&mut self #field) -> #handle<'_, P> { #handle { component: self #now } });
        let methods = methods.into_iter().map(|(operation, primitive)| {
            let (signature, body) = (
                signatures.signature(operation, primitive),
                self.entry(Address { port: index, operation }, primitive),
            );
            quote!(#signature { #body })
        });
        let docs = rustdoc::line(format!("Hands the {what} to a [`{}`].", self.names.ty));
        let (path, associated) =
            (self.trait_path(index, port.is_provided), self.associated(index, port.is_provided));
        let handle = quote! {
            #docs
            #[derive(Debug)]
            #[must_use]
            pub struct #handle<'c, P> { component: &'c mut #ty<P> #field }

            impl<P: Ports> #path for #handle<'_, P> { #(type #associated;)* #(#methods)* }
        };
        Some((accessor, handle))
    }

    fn entry(self, at: Address, primitive: Primitive) -> TokenStream {
        let (operation, place) = (self.operation(at), self.at(&self.component.label(self.emitter.model, at)));
        let is_call = primitive == Primitive::Request && operation.is_sync;
        let Some(handler) = self.names.handlers.get(&(at, primitive)).map(|name| ident(name)) else {
            return match primitive {
                Primitive::Reply if self.wiring.requested.contains(&at) => quote!(Ok(())),
                Primitive::Failure => quote!(driver::fail(ErrorKind::Failed, #place)),
                _ => quote!(driver::fail(ErrorKind::Unexpected, #place)),
            };
        };
        let arguments = operation.carried(primitive).into_iter().map(|index| ident(self.argument(at, index)));
        let slot = self.names.slots.get(&at).filter(|_| is_call).map(|slot| ident(slot));
        let owner = if self.wiring.settles() { quote!(_this) } else { quote!(self.component) };
        let (mut open, mut call) = (
            slot.as_ref().map(|slot| quote!(#owner.progress.#slot = Some(Reply::Pending);)),
            quote!(#owner.#handler(#(#arguments),*)),
        );
        if self.wiring.settles() {
            let (now, open) = (self.wiring.is_timed.then(|| quote!(self.now,)), open.take());
            call = if open.is_some() {
                quote!(self.component.run(#now |_this| { #open #call }))
            } else {
                quote!(self.component.run(#now |_this| #call))
            };
        }
        if !is_call {
            return call;
        }
        // TASTE sends no reply where there is nothing to say.
        let is_silent =
            operation.carried(Primitive::Reply).is_empty() && !self.wiring.confirmed.contains(&at);
        let unanswered = if is_silent { quote!(Reply::Done(())) } else { quote!(Reply::Pending) };
        let Some(slot) = slot else { return quote!(#call?; Ok(#unanswered)) };
        let (locals, buffers) =
            (self.reply_locals(at), &self.interface(at.port).1.operations[at.operation].buffers);
        let is_unit = |index: usize| operation.arguments[index].is_data_unit;
        let reply = if is_silent || results(operation, primitive).into_iter().any(is_unit) {
            let pattern = tuple(locals.iter().map(|(_, name)| name));
            let values = tuple(locals.iter().map(|(index, name)| {
                let buffer = ident(&buffers[*index]);
                if is_unit(*index) {
                    quote!(driver::encode_into(&#name, #buffer, #place)?)
                } else {
                    name.clone()
                }
            }));
            quote!(match _reply { Some(Reply::Done(#pattern)) => Reply::Done(#values), Some(Reply::Failed) => Reply::Failed, _ => #unanswered })
        } else {
            quote!(_reply.unwrap_or(Reply::Pending))
        };
        quote! {
            #open
            let _outcome = #call;
            let _reply = self.component.progress.#slot.take();
            _outcome?;
            Ok(#reply)
        }
    }
}
