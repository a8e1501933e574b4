//! Sending a primitive, and what becomes of a reply that is given at once.

use proc_macro2::TokenStream;
use quote::quote;

use super::interface::is_small;
use super::{Driver, FunctionEmitter, local, tuple};
use crate::emit::tokens::{borrowed, ident, int};
use crate::layout::components::awaits;
use crate::model::components::{Address, Primitive, Send};

impl Driver<'_> {
    /// An argument's value as a method takes it.
    pub(super) fn passed(self, at: Address, index: usize, value: TokenStream) -> TokenStream {
        if is_small(self.interface(at.port).0, &self.operation(at).arguments[index]) {
            value
        } else {
            borrowed(value)
        }
    }

    pub(super) fn capacity(self, at: Address, index: usize) -> u64 {
        self.wiring.capacities.get(&(at, index)).copied().unwrap_or(0)
    }

    /// The type in which a reply is kept.
    pub(super) fn kept_reply(self, at: Address) -> TokenStream {
        let (operation, signatures) = (self.operation(at), self.signatures(at.port));
        tuple(operation.carried(Primitive::Reply).into_iter().map(|index| {
            let (argument, capacity) = (&operation.arguments[index], int(self.capacity(at, index)));
            if argument.is_data_unit {
                quote!(_rt::components::Bytes<#capacity>)
            } else {
                signatures.value(argument)
            }
        }))
    }

    /// The locals for the arguments of a reply.
    pub(super) fn reply_locals(self, at: Address) -> Vec<(usize, TokenStream)> {
        let name = |index| local(self.argument(at, index));
        self.operation(at)
            .carried(Primitive::Reply)
            .into_iter()
            .map(|index| (index, name(index)))
            .map(|(index, name)| (index, quote!(#name)))
            .collect()
    }

    pub(super) fn flag(self, transaction: usize) -> TokenStream {
        let name = ident(&self.names.transactions[transaction]);
        quote!(self.progress.#name)
    }

    fn call(
        self,
        at: Address,
        primitive: Primitive,
        arguments: impl Iterator<Item = TokenStream>,
    ) -> TokenStream {
        let (port, method) = (ident(&self.names.ports[at.port].method), self.method(at, primitive));
        quote!(self.ports.#port().#method(#(#arguments),*)?)
    }
}

impl FunctionEmitter<'_> {
    pub(super) fn send(&self, send: &Send) -> TokenStream {
        let (driver, at) = (self.driver, send.at);
        let carried = driver.operation(at).carried(send.primitive);
        let arguments = carried
            .iter()
            .zip(&send.values)
            .map(|(&index, value)| driver.passed(at, index, self.expr(value)));
        let flag = send.transaction.map(|transaction| driver.flag(transaction)).into_iter();
        match send.primitive {
            Primitive::Request if driver.operation(at).is_sync => self.request(send, arguments.collect()),
            Primitive::Reply | Primitive::Failure if driver.operation(at).is_sync => {
                let answer = self.answer(send);
                quote!(#(driver::require_open(::core::mem::take(&mut #flag), AT)?;)* #answer)
            }
            primitive => {
                let call = driver.call(at, primitive, arguments);
                quote!(#(driver::require_open(#flag, AT)?;)* #call;)
            }
        }
    }

    /// The reply to a request: its return value if its call is still running, or else an indication.
    fn answer(&self, send: &Send) -> TokenStream {
        let (driver, at) = (self.driver, send.at);
        let (slot, is_done) = (ident(&driver.names.slots[&at]), send.primitive == Primitive::Reply);
        let locals = if is_done { driver.reply_locals(at) } else { Vec::new() };
        let values = locals
            .iter()
            .zip(&send.values)
            .map(|((index, _), value)| self.encode(value, driver.capacity(at, *index)));
        let values: Vec<_> = values.collect();
        let reply =
            |values: TokenStream| if is_done { quote!(Reply::Done(#values)) } else { quote!(Reply::Failed) };
        if !driver.wiring.deferred.contains(&at) {
            let reply = reply(tuple(values));
            return quote!(driver::require_open(driver::answer(#reply, &mut self.progress.#slot), AT)?;);
        }
        let (names, reply) =
            (locals.iter().map(|(_, name)| name), reply(tuple(locals.iter().map(|(_, name)| name))));
        let call = driver.call(
            at,
            send.primitive,
            locals.iter().map(|(index, name)| driver.passed(at, *index, name.clone())),
        );
        quote! {
            #(let #names = #values;)*
            if !driver::answer(#reply, &mut self.progress.#slot) { #call; }
        }
    }

    fn request(&self, send: &Send, mut arguments: Vec<TokenStream>) -> TokenStream {
        let (driver, at, emitter) = (self.driver, send.at, self.driver.emitter);
        let (operation, locals) = (driver.operation(at), driver.reply_locals(at));
        let (mut buffers, mut fill) = (quote!(), quote!());
        let mut inner = FunctionEmitter {
            incoming: vec![quote!(); operation.arguments.len()],
            locals: self.locals,
            ..driver.body()
        };
        for (index, name) in &locals {
            inner.incoming[*index] = name.clone();
            if operation.arguments[*index].is_data_unit {
                let buffer = ident(&format!("_buffer{index}"));
                let len = int(emitter.layout.reply_bytes(emitter.model, driver.component, send, *index));
                let capacity = int(driver.capacity(at, *index));
                buffers.extend(quote!(let mut #buffer = [0; #len];));
                fill.extend(quote!(let #name = driver::written::<#capacity>(&#buffer, #name, AT)?;));
                arguments.push(quote!(&mut #buffer));
            }
        }
        let (call, pattern) = (
            driver.call(at, Primitive::Request, arguments.into_iter()),
            tuple(locals.iter().map(|(_, name)| name)),
        );
        let queue = |primitive| {
            let variant = ident(
                driver
                    .names
                    .answers
                    .get(&(at, send.transaction, primitive))
                    .filter(|_| awaits(driver.component, send, primitive))?,
            );
            let values = (primitive == Primitive::Reply).then(|| quote!((#pattern)));
            Some(quote!(self.progress.answers.push(Answer::#variant #values, AT)?))
        };
        let (store, open) =
            (inner.bind(&send.results), send.transaction.map(|transaction| driver.flag(transaction)));
        match (queue(Primitive::Reply), queue(Primitive::Failure)) {
            (None, None) if !send.results.is_empty() => {
                quote!(#buffers let #pattern = driver::done(#call, AT)?; #fill #store)
            }
            (None, None) if open.is_none() => quote!(#buffers driver::accepted(#call, AT)?;),
            (done, failed) => {
                let (done, failed) = (
                    done.into_iter(),
                    failed.unwrap_or_else(|| quote!(return driver::fail(ErrorKind::Failed, AT))),
                );
                let pending = match open {
                    _ if !send.results.is_empty() => quote!(return driver::fail(ErrorKind::NoReply, AT)),
                    Some(flag) => quote!(#flag = true),
                    None => quote!({}),
                };
                quote! {
                    #buffers
                    let _reply = #call;
                    match _reply {
                        Reply::Done(#pattern) => { #fill #store #(#done;)* }
                        Reply::Failed => #failed,
                        Reply::Pending => #pending,
                    }
                }
            }
        }
    }
}
