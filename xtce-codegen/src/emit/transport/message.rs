//! A type with a match function for each message, and an enum of its members for each service.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::modules::ModuleItem;
use crate::emit::tokens::{count, ident};
use crate::emit::types::Home;
use crate::emit::{Emitter, rustdoc};
use crate::layout::transport::Matcher;
use crate::model::transport::{Message, Service};

impl<'e> Emitter<'e> {
    pub(crate) fn messages(&self) -> Vec<ModuleItem<'e>> {
        let (model, names) = (&self.model.transport, &self.layout.names.transport);
        let messages = model.messages.iter().zip(&names.messages).zip(&self.layout.transport.matchers);
        let messages = messages.filter_map(|((message, name), matcher)| {
            Some((message.module?, name.as_str(), self.message(message, matcher.as_ref()?, name)))
        });
        let services = model.services.iter().zip(&names.services).zip(&names.members);
        let services = services.map(|((service, name), members)| {
            (service.module, name.as_str(), self.service(service, members, name))
        });
        messages.chain(services).collect()
    }

    /// An `Unpacked<bool>`, from `bytes` and, if it needs one, `context`.
    fn matching(&self, matcher: &Matcher, home: Home) -> TokenStream {
        let probes = matcher.tests.iter().filter_map(|test| self.probe(&matcher.plan, test, home));
        let probes = probes.map(|probe| quote!(_rt::probe(_rt::Reader::new(bytes), |reader| { #probe })?));
        let all = probes.reduce(|all, next| quote!(#all && #next)).unwrap_or(quote!(true));
        quote!(Ok(#all))
    }

    /// A function of `bytes`; where it needs a context, also its twin that ends in `_with`.
    fn match_functions(
        &self,
        (name, summary): (&str, &str),
        is_method: bool,
        context: Option<Home>,
        body: &TokenStream,
    ) -> TokenStream {
        let (docs, plain) = (rustdoc::line(summary), ident(name));
        let own = is_method.then(|| quote!(self,));
        let Some(home) = context else {
            return quote!(#docs pub fn #plain(#own bytes: &[u8]) -> _rt::Unpacked<bool> { #body });
        };
        let (with, context) = (ident(&format!("{name}_with")), self.global_path("Context", home));
        let with_docs =
            rustdoc::line(format!("As `{name}`, given the parameters that are not in the container."));
        quote! {
            #docs
            pub fn #plain(#own bytes: &[u8]) -> _rt::Unpacked<bool> { Self::#with(#own bytes, &#context::new()) }

            #with_docs
            pub fn #with(#own bytes: &[u8], context: &#context) -> _rt::Unpacked<bool> { #body }
        }
    }

    fn message(&self, message: &Message, matcher: &Matcher, name: &str) -> TokenStream {
        let container = &self.model[message.container].named;
        let summary =
            format!("{}, a message in {}.", rustdoc::origin(&message.named), rustdoc::origin(container));
        let (docs, name) = (rustdoc::paragraphs(&message.named.description, &[summary]), ident(name));
        let (qualified, container) = (&message.named.qualified, &container.qualified);
        let matches = self.match_functions(
            (
                "matches",
                "Whether the packet at the front is this message, from only the bits that decide it.",
            ),
            false,
            matcher.needs_context().then_some(message.module),
            &self.matching(matcher, message.module),
        );
        let alias = rustdoc::alias(&message.named.name, &name);
        // With braces, since a unit struct named `Ok` or `None` would hide that value.
        quote! {
            #docs
            #alias
            #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
            pub struct #name {}

            impl #name {
                /// Its qualified name in the database.
                pub const QUALIFIED_NAME: &'static str = #qualified;
                /// The qualified name of the container that it unpacks as.
                pub const CONTAINER: &'static str = #container;

                #matches
            }
        }
    }

    fn service(&self, service: &Service, members: &[String], name: &str) -> TokenStream {
        let home = Some(service.module);
        let (mut variants, mut origins, mut names, mut tests) = (vec![], vec![], vec![], vec![]);
        let mut needs_context = false;
        for (&member, variant) in service.members.iter().zip(members) {
            let Some(matcher) = &self.layout.transport.matchers[member] else { continue };
            let named = &self.model.transport.messages[member].named;
            variants.push(ident(variant));
            origins.push(rustdoc::paragraphs(&named.description, &[rustdoc::origin(named)]));
            names.push(&named.qualified);
            tests.push(self.matching(matcher, home));
            needs_context |= matcher.needs_context();
        }
        let matches = self.match_functions(
            ("matches", "Whether the packet at the front is this member, from only the bits that decide it."),
            true,
            needs_context.then_some(home),
            &quote!(match self { #(Self::#variants => #tests,)* }),
        );
        let call = if needs_context { quote!(matches_with(bytes, context)) } else { quote!(matches(bytes)) };
        let contains = self.match_functions(
            ("contains", "Whether the packet at the front is any member."),
            false,
            needs_context.then_some(home),
            &quote!(_rt::any_matches(Self::ALL.iter().map(|member| member.#call))),
        );
        let summary = format!("The members of the service {}.", rustdoc::origin(&service.named));
        let (docs, name) = (rustdoc::paragraphs(&service.named.description, &[summary]), ident(name));
        let (qualified, len) = (&service.named.qualified, count(variants.len()));
        let alias = rustdoc::alias(&service.named.name, &name);
        quote! {
            #docs
            #alias
            #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
            pub enum #name { #(#origins #variants,)* }

            impl #name {
                /// The service's qualified name in the database.
                pub const QUALIFIED_NAME: &'static str = #qualified;
                /// Every member, in the database's order.
                pub const ALL: [Self; #len] = [#(Self::#variants),*];

                /// The qualified name of this message or container.
                pub const fn qualified_name(self) -> &'static str { match self { #(Self::#variants => #names,)* } }

                #matches
                #contains
            }
        }
    }
}
