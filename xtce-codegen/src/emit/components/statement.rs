//! Statements, and the methods that activities become.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Driver, FunctionEmitter, tuple};
use crate::emit::rustdoc;
use crate::emit::tokens::ident;
use crate::model::Type;
use crate::model::components::{Expr, Lvalue, Root, Statement};

impl Driver<'_> {
    pub(super) fn activity(self, index: usize) -> TokenStream {
        let (activity, names) = (&self.component.activities[index], &self.names.activities[index]);
        let locals = &names.arguments;
        let mut assigned = Vec::new();
        Statement::walk(&activity.body, &mut |statement| match statement {
            Statement::Assign(place, _) => assigned.push(place.root),
            Statement::Send(send) => assigned.extend(send.results.iter().map(|(place, _)| place.root)),
            _ => {}
        });
        let parameters =
            activity.arguments.iter().zip(locals).enumerate().map(|(index, (argument, name))| {
                let (name, ty) = (ident(name), self.stored_type(&argument.ty));
                if assigned.contains(&Root::Local(index)) {
                    quote!(mut #name: #ty)
                } else {
                    quote!(#name: #ty)
                }
            });
        let body = FunctionEmitter { locals, ..self.body() };
        // The user may be the caller. A container is checked entry by entry, as it is used.
        let checks = activity.arguments.iter().enumerate().filter_map(|(index, argument)| {
            let is_scalar = matches!(argument.ty.core(), Type::Scalar(_));
            body.check(body.root(Root::Local(index)), &argument.ty).filter(|_| is_scalar)
        });
        let statements = body.statements(&activity.body);
        let body = self.placed(&activity.named.name, quote!(#(#checks?;)* #statements Ok(())));
        let docs = rustdoc::paragraphs(
            &activity.named.description,
            &[format!("Runs the activity {}.", rustdoc::code(&activity.named.name))],
        );
        let (name, inner) = (ident(&names.method), ident(&names.inner));
        let function = quote!(fn #inner(&mut self #(, #parameters)*) -> Result<(), Error> { #body });
        if !self.wiring.settles() {
            return quote!(#docs pub #function);
        }
        let arguments: Vec<_> = locals.iter().map(|name| ident(name)).collect();
        let types = activity.arguments.iter().map(|argument| self.stored_type(&argument.ty));
        let now = Vec::from_iter(self.wiring.is_timed.then(|| quote!(now)));
        quote! {
            #docs
            pub fn #name(&mut self #(, #now: Duration)* #(, #arguments: #types)*) -> Result<(), Error> {
                self.run(#(#now,)* |_this| _this.#inner(#(#arguments),*))
            }

            #function
        }
    }
}

impl FunctionEmitter<'_> {
    pub(super) fn statements(&self, body: &[Statement]) -> TokenStream {
        body.iter().map(|statement| self.statement(statement)).collect()
    }

    fn statement(&self, statement: &Statement) -> TokenStream {
        match statement {
            Statement::Assign(place, value) => self.assign(place, &self.expr(value)),
            Statement::If(condition, then, otherwise) => {
                let (condition, then, rest) =
                    (self.condition(condition), self.statements(then), self.statements(otherwise));
                match otherwise[..] {
                    [] => quote!(if #condition { #then }),
                    [Statement::If(..)] => quote!(if #condition { #then } else #rest),
                    _ => quote!(if #condition { #then } else { #rest }),
                }
            }
            Statement::Each(array, body) => {
                let ((copy, items), body) = (self.items(array), self.statements(body));
                quote!(#copy for _item in #items { #body })
            }
            Statement::Count(bounds, body) => {
                let [first, last, step] =
                    [0, 1, 2].map(|index| self.operand(&bounds[index], bounds[0].ty.class().is_integer()));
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
        let (values, names) = self.received(bindings);
        let is_sure = !values.to_string().contains('?');
        if bindings.len() < 2 || is_sure {
            return bindings.iter().map(|(place, value)| self.assign(place, &self.expr(value))).collect();
        }
        let stores = bindings.iter().zip(&names).map(|((place, _), name)| self.assign(place, name));
        quote!(let (#(#names),*) = #values; #(#stores)*)
    }
}
