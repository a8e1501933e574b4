//! Sending a primitive, and what becomes of a reply that is given at once.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::interface::is_small;
use super::{Driver, FunctionEmitter, tuple};
use crate::emit::tokens::{borrowed, count, ident, int};
use crate::invariant::OrBroken;
use crate::layout::components::{Outcome, awaits};
use crate::model::components::{Address, Exchange, Primitive, Send};

impl Driver<'_> {
    /// An argument's value as a method takes it.
    fn passed(self, at: Address, index: usize, value: TokenStream) -> TokenStream {
        if is_small(self.interface(at.port), &self.operation(at).arguments[index]) {
            value
        } else {
            borrowed(value)
        }
    }

    /// The bytes that are kept for a data unit of a reply.
    fn capacity(self, at: Address, index: usize) -> u64 {
        let capacity = self.wiring.capacities.get(&(at, index));
        *capacity.or_broken(format_args!("a data unit of `{}` has no room", self.label(at)))
    }

    /// The type in which a reply is kept.
    pub(super) fn kept_reply(self, at: Address) -> TokenStream {
        let operation = self.operation(at);
        let signatures = self.signatures(at.port);
        tuple(operation.carried(Primitive::Reply).into_iter().map(|index| {
            let argument = &operation.arguments[index];
            if !argument.is_data_unit {
                return signatures.value(argument);
            }
            let capacity = int(self.capacity(at, index));
            quote!(_rt::components::Bytes<#capacity>)
        }))
    }

    /// By argument, the locals for the values of a reply.
    pub(super) fn reply_locals(self, at: Address) -> BTreeMap<usize, TokenStream> {
        let local = |index| ident(&format!("_got_{}", self.argument(at, index))).into_token_stream();
        self.operation(at).carried(Primitive::Reply).into_iter().map(|index| (index, local(index))).collect()
    }

    /// Those locals as a method takes them.
    pub(super) fn passed_reply(self, at: Address) -> Vec<TokenStream> {
        self.reply_locals(at).into_iter().map(|(index, local)| self.passed(at, index, local)).collect()
    }

    /// The field that says whether a transaction is open.
    pub(super) fn open_flag(self, transaction: usize) -> TokenStream {
        let name = ident(&self.names.transactions[transaction]);
        quote!(self.progress.#name)
    }

    /// Notes the kind of a request, wherever its reply will ask for that.
    pub(super) fn remember(self, at: Address, transaction: Option<usize>, kind: usize) -> TokenStream {
        let is_own = |exchange: &Exchange| {
            exchange.at == at && (exchange.transaction.is_none() || exchange.transaction == transaction)
        };
        let fields =
            self.names.exchanges.iter().filter(|(exchange, _)| is_own(exchange)).map(|(_, name)| ident(name));
        let kind = count(kind);
        quote!(#(self.progress.#fields = Some(#kind);)*)
    }

    fn call(self, at: Address, primitive: Primitive, arguments: &[TokenStream]) -> TokenStream {
        let port = ident(&self.names.ports[at.port].method);
        let method = self.method(at, primitive);
        quote!(self.ports.#port().#method(#(#arguments),*)?)
    }

    /// Queues one outcome of a request, if a transition waits for it.
    fn enqueue(self, request: &Send, primitive: Primitive) -> Option<TokenStream> {
        if !awaits(self.component, request, primitive) {
            return None;
        }
        let variant = ident(&self.names.answers[&Outcome::of(self.component, request, primitive)]);
        let pattern = tuple(self.reply_locals(request.at).values());
        let values = (primitive == Primitive::Reply).then(|| quote!((#pattern)));
        Some(quote!(self.progress.answers.push(Answer::#variant #values, AT)?))
    }
}

/// The code around a request, for the data units of its reply.
#[derive(Default)]
struct Buffers {
    declarations: TokenStream,
    /// They follow the request's own arguments.
    arguments: Vec<TokenStream>,
    /// Replaces each length that comes back by the bytes that were written.
    contents: TokenStream,
}

impl FunctionEmitter<'_> {
    pub(super) fn send(&self, send: &Send) -> TokenStream {
        let operation = self.driver.operation(send.at);
        if operation.is_call(send.primitive) {
            let expire = self.driver.expire(send.at);
            let request = self.request(send);
            return quote!(#expire #request);
        }
        let flag = send.transaction.map(|transaction| self.driver.open_flag(transaction));
        if operation.is_sync && send.primitive.is_outcome() {
            let close =
                flag.map(|flag| quote!(driver::require_open(::core::mem::take(&mut #flag).is_open(), AT)?;));
            let answer = self.answer(send);
            return quote!(#close #answer);
        }
        let check = flag.map(|flag| quote!(driver::require_open(#flag.is_open(), AT)?;));
        let call = self.driver.call(send.at, send.primitive, &self.arguments(send));
        quote!(#check #call;)
    }

    fn arguments(&self, send: &Send) -> Vec<TokenStream> {
        let carried = self.driver.operation(send.at).carried(send.primitive).into_iter();
        carried
            .zip(&send.values)
            .map(|(index, value)| self.driver.passed(send.at, index, self.expr(value)))
            .collect()
    }

    /// The reply to a request: its return value if its call is still running, or else an indication.
    fn answer(&self, send: &Send) -> TokenStream {
        let driver = self.driver;
        let at = send.at;
        let slot = ident(&driver.names.slots[&at]);
        let is_deferred = driver.wiring.deferred.contains(&at);
        let answer_at_once = |reply: TokenStream| quote!(driver::answer(#reply, &mut self.progress.#slot));
        let is_done = send.primitive == Primitive::Reply;
        let reply = |values: &[TokenStream]| {
            let values = tuple(values);
            if is_done { quote!(Reply::Done(#values)) } else { quote!(Reply::Failed) }
        };
        let values = self.kept_values(send);
        if !is_deferred {
            let answer = answer_at_once(reply(&values));
            return quote!(driver::require_open(#answer, AT)?;);
        }
        let (locals, arguments) = if is_done {
            (driver.reply_locals(at).into_values().collect(), driver.passed_reply(at))
        } else {
            (Vec::new(), Vec::new())
        };
        let answer = answer_at_once(reply(&locals));
        let call = driver.call(at, send.primitive, &arguments);
        quote! {
            #(let #locals = #values;)*
            if !#answer { #call; }
        }
    }

    /// The values of an answer, in the types in which its slot keeps them.
    fn kept_values(&self, send: &Send) -> Vec<TokenStream> {
        let operation = self.driver.operation(send.at);
        let values = operation.carried(send.primitive).into_iter().zip(&send.values).map(|(index, value)| {
            if operation.arguments[index].is_data_unit {
                self.encode(value, self.driver.capacity(send.at, index))
            } else {
                self.expr(value)
            }
        });
        values.collect()
    }

    /// A synchronous request, and what becomes of its outcome.
    fn request(&self, send: &Send) -> TokenStream {
        let driver = self.driver;
        let Buffers { declarations, arguments: buffers, contents } = self.buffers(send);
        let call = driver.call(send.at, Primitive::Request, &[self.arguments(send), buffers].concat());
        let incoming = driver.reply_locals(send.at);
        let pattern = tuple(incoming.values());
        let store =
            FunctionEmitter { incoming, locals: self.locals, ..driver.function() }.bind(&send.results);

        let done = driver.enqueue(send, Primitive::Reply);
        let failed = driver.enqueue(send, Primitive::Failure);
        let is_awaited = done.is_some() || failed.is_some();
        let has_results = !send.results.is_empty();
        // An update may come while the request is pending, and goes by its kind too.
        let has_kinds = driver.names.exchanges.keys().any(|exchange| exchange.at == send.at);
        if !is_awaited && has_results {
            return quote!(#declarations let #pattern = driver::done(#call, AT)?; #contents #store);
        }
        if !is_awaited && !has_kinds && send.transaction.is_none() {
            return quote!(#declarations driver::accepted(#call, AT)?;);
        }
        let done = done.map(|done| quote!(#done;));
        let failed = failed.unwrap_or_else(|| quote!(return driver::fail(ErrorKind::Failed, AT)));
        let pending = if has_results {
            quote!(return driver::fail(ErrorKind::NoReply, AT))
        } else {
            let flag = send.transaction.map(|transaction| driver.open_flag(transaction)).into_iter();
            let remember = driver.remember(send.at, send.transaction, send.request_kind);
            quote!({ #(#flag = driver::Transaction::Open;)* #remember })
        };
        quote! {
            #declarations
            let _reply = #call;
            match _reply {
                Reply::Done(#pattern) => { #contents #store #done }
                Reply::Failed => #failed,
                Reply::Pending => #pending,
            }
        }
    }

    fn buffers(&self, request: &Send) -> Buffers {
        let driver = self.driver;
        let locals = driver.reply_locals(request.at);
        let mut buffers = Buffers::default();
        for index in driver.operation(request.at).data_units_of_reply() {
            let local = &locals[&index];
            let buffer = ident(&format!("_buffer{index}"));
            let len = int(driver.layout().reply_bytes(driver.model(), driver.component, request, index));
            let capacity = int(driver.capacity(request.at, index));
            buffers.declarations.extend(quote!(let mut #buffer = [0; #len];));
            buffers.arguments.push(quote!(&mut #buffer));
            buffers
                .contents
                .extend(quote!(let #local = driver::written::<#capacity>(&#buffer, #local, AT)?;));
        }
        buffers
    }
}
