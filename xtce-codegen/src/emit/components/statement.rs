//! Statements, and the methods that activities become.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Driver, FunctionEmitter, tuple};
use crate::emit::rustdoc;
use crate::emit::tokens::ident;
use crate::model::components::{Expr, Lvalue, Root, Statement};

impl Driver<'_> {
    /// The public method of an activity. Where there is an event loop, it runs a private one in that.
    pub(super) fn activity(self, index: usize) -> TokenStream {
        let activity = &self.component.activities[index];
        let names = &self.names.activities[index];
        let summary = format!("Runs the activity {}.", rustdoc::code(&activity.named.name));
        let docs = rustdoc::paragraphs(&activity.named.description, &[summary]);
        let method = self.inner_method(index);
        if !self.wiring.needs_event_loop() {
            return quote!(#docs pub #method);
        }
        let name = ident(&names.method);
        let inner = ident(&names.inner);
        let arguments: Vec<_> = names.arguments.iter().map(|name| ident(name)).collect();
        let types = activity.arguments.iter().map(|argument| self.stored_type(&argument.ty));
        let now_parameter = self.wiring.is_timed.then(|| quote!(, now: Duration));
        let now = self.wiring.is_timed.then(|| quote!(now,));
        quote! {
            #docs
            pub fn #name(&mut self #now_parameter #(, #arguments: #types)*) -> Result<(), Error> {
                self.run(#now |_this| _this.#inner(#(#arguments),*))
            }

            #method
        }
    }

    /// The method that holds the statements of an activity.
    fn inner_method(self, index: usize) -> TokenStream {
        let activity = &self.component.activities[index];
        let names = &self.names.activities[index];
        let function = FunctionEmitter { locals: &names.arguments, ..self.function() };
        let assigned = assigned_roots(&activity.body);
        let mut parameters = Vec::new();
        let mut checks = Vec::new();
        for (index, argument) in activity.arguments.iter().enumerate() {
            let root = Root::Local(index);
            let mutable = assigned.contains(&root).then(|| quote!(mut));
            let name = function.root(root);
            let ty = self.stored_type(&argument.ty);
            parameters.push(quote!(#mutable #name: #ty));
            // The user may be the caller. A container is checked entry by entry, as it is used.
            if argument.ty.core().is_scalar() {
                checks.extend(function.check(name, &argument.ty));
            }
        }
        let statements = function.statements(&activity.body);
        let body = self.with_place(&activity.named.name, quote!(#(#checks?;)* #statements Ok(())));
        let name = ident(&names.inner);
        quote!(fn #name(&mut self #(, #parameters)*) -> Result<(), Error> { #body })
    }
}

/// The variables and arguments that a body assigns to.
fn assigned_roots(body: &[Statement]) -> Vec<Root> {
    let mut assigned = Vec::new();
    Statement::walk(body, &mut |statement| match statement {
        Statement::Assign(target, _) => assigned.push(target.root),
        Statement::Send(send) => assigned.extend(send.results.iter().map(|(target, _)| target.root)),
        _ => {}
    });
    assigned
}

impl FunctionEmitter<'_> {
    pub(super) fn statements(&self, body: &[Statement]) -> TokenStream {
        body.iter().map(|statement| self.statement(statement)).collect()
    }

    fn statement(&self, statement: &Statement) -> TokenStream {
        match statement {
            Statement::Assign(target, value) => self.assign(target, &self.expr(value)),
            Statement::If(condition, then, otherwise) => {
                let condition = self.condition(condition);
                let then = self.statements(then);
                let rest = self.statements(otherwise);
                match otherwise[..] {
                    [] => quote!(if #condition { #then }),
                    [Statement::If(..)] => quote!(if #condition { #then } else #rest),
                    _ => quote!(if #condition { #then } else { #rest }),
                }
            }
            Statement::Each(array, body) => {
                let (copy, items) = self.items(array);
                let body = self.statements(body);
                quote!(#copy for _item in #items { #body })
            }
            Statement::Count(counting, body) => {
                let first = self.operand(&counting.first, counting.arithmetic);
                let last = self.operand(&counting.last, counting.arithmetic);
                let step = self.operand(&counting.step, counting.arithmetic);
                let body = self.statements(body);
                quote!(for _item in #first.through(#last, #step, AT)? { #body })
            }
            Statement::Call(activity, arguments, _) => {
                let name = ident(&self.driver.names.activities[*activity].inner);
                let arguments =
                    arguments.iter().map(|argument| self.driver.store(self.expr(argument), &argument.ty));
                quote!(self.#name(#(#arguments),*)?;)
            }
            Statement::Send(send) => self.send(send),
            Statement::Refuse => quote!(return driver::fail(ErrorKind::OutOfRange, AT);),
        }
    }

    /// The values of incoming arguments, and the locals for them.
    pub(super) fn received(&self, bindings: &[(Lvalue, Expr)]) -> (TokenStream, Vec<TokenStream>) {
        let names =
            (0..bindings.len()).map(|index| ident(&format!("_value{index}"))).map(|name| quote!(#name));
        (tuple(bindings.iter().map(|(_, value)| self.expr(value))), names.collect())
    }

    /// Stores incoming arguments, but none of them if one is not valid.
    pub(super) fn bind(&self, bindings: &[(Lvalue, Expr)]) -> TokenStream {
        if bindings.len() < 2 || bindings.iter().all(|(_, value)| self.is_infallible(value)) {
            return bindings.iter().map(|(target, value)| self.assign(target, &self.expr(value))).collect();
        }
        let (values, names) = self.received(bindings);
        let stores = bindings.iter().zip(&names).map(|((target, _), name)| self.assign(target, name));
        quote!(let (#(#names),*) = #values; #(#stores)*)
    }
}
