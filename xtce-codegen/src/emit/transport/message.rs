//! A type with a match function for each message, and an enum of its members for each service.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::modules::ModuleItem;
use crate::emit::tokens::{count, ident};
use crate::emit::types::Home;
use crate::emit::{Emitter, rustdoc};
use crate::layout::transport::Matcher;
use crate::model::transport::{Message, Service};

/// A generated function that says whether `bytes` match.
struct MatchFunction {
    name: &'static str,
    summary: &'static str,
    takes_self: bool,
    needs_context: bool,
    body: TokenStream,
}

impl<'e> Emitter<'e> {
    pub(crate) fn messages(&self) -> Vec<ModuleItem<'e>> {
        let model = &self.model.transport;
        let names = &self.layout.names.transport;
        let mut items = Vec::new();
        for (index, message) in model.messages.iter().enumerate() {
            // A container that a service lists has no module, and a message that is left out has no matcher.
            if let Some(module) = message.module
                && let Some(matcher) = &self.layout.transport.matchers[index]
            {
                let name = names.messages[index].as_str();
                items.push((module, name, self.message(message, matcher, name)));
            }
        }
        for (index, service) in model.services.iter().enumerate() {
            let name = names.services[index].as_str();
            items.push((service.module, name, self.service(service, &names.members[index], name)));
        }
        items
    }

    /// An `Unpacked<bool>`, from `bytes` and, if it needs one, `context`.
    fn matching(&self, matcher: &Matcher, home: Home) -> TokenStream {
        // A test that always holds has no probe.
        let probes = matcher.tests.iter().filter_map(|test| self.probe(&matcher.plan, test, home));
        let probes = probes.map(|probe| quote!(_rt::probe(_rt::Reader::new(bytes), |reader| { #probe })?));
        let all = probes.reduce(|all, next| quote!(#all && #next)).unwrap_or(quote!(true));
        quote!(Ok(#all))
    }

    /// A function of `bytes`; where it needs a context, also its twin that ends in `_with`.
    fn match_functions(&self, function: MatchFunction, home: Home) -> TokenStream {
        let MatchFunction { name, summary, takes_self, needs_context, body } = function;
        let docs = rustdoc::line(summary);
        let plain = ident(name);
        let own = takes_self.then(|| quote!(self,));
        if !needs_context {
            return quote!(#docs pub fn #plain(#own bytes: &[u8]) -> _rt::Unpacked<bool> { #body });
        }
        let with = ident(&format!("{name}_with"));
        let context = self.global_path("Context", home);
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
        let docs = rustdoc::paragraphs(&message.named.description, &[summary]);
        let name = ident(name);
        let qualified = &message.named.qualified;
        let container = &container.qualified;
        let matches = MatchFunction {
            name: "matches",
            summary: "Whether the packet at the front is this message, from only the bits that decide it.",
            takes_self: false,
            needs_context: matcher.needs_context(),
            body: self.matching(matcher, message.module),
        };
        let matches = self.match_functions(matches, message.module);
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
        let mut variants = Vec::new();
        let mut origins = Vec::new();
        let mut names = Vec::new();
        let mut tests = Vec::new();
        let mut needs_context = false;
        for (&member, variant) in service.members.iter().zip(members) {
            // A warning has said why a member is left out.
            let Some(matcher) = &self.layout.transport.matchers[member] else { continue };
            let named = &self.model.transport.messages[member].named;
            variants.push(ident(variant));
            origins.push(rustdoc::paragraphs(&named.description, &[rustdoc::origin(named)]));
            names.push(&named.qualified);
            tests.push(self.matching(matcher, home));
            needs_context |= matcher.needs_context();
        }
        let matches = MatchFunction {
            name: "matches",
            summary: "Whether the packet at the front is this member, from only the bits that decide it.",
            takes_self: true,
            needs_context,
            body: quote!(match self { #(Self::#variants => #tests,)* }),
        };
        let matches = self.match_functions(matches, home);
        let call = if needs_context { quote!(matches_with(bytes, context)) } else { quote!(matches(bytes)) };
        let contains = MatchFunction {
            name: "contains",
            summary: "Whether the packet at the front is any member.",
            takes_self: false,
            needs_context,
            body: quote!(_rt::any_matches(Self::ALL.iter().map(|member| member.#call))),
        };
        let contains = self.match_functions(contains, home);
        let summary = format!("The members of the service {}.", rustdoc::origin(&service.named));
        let docs = rustdoc::paragraphs(&service.named.description, &[summary]);
        let name = ident(name);
        let qualified = &service.named.qualified;
        let len = count(variants.len());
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
