//! What stands beside the database's modules: shared tables, the context, and the list of containers.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::attributes::Data;
use crate::emit::tokens::ident;
use crate::emit::types::Home;
use crate::emit::{Emitter, import_runtime, rustdoc};
use crate::layout::Item;
use crate::model::{ModuleId, RecordKind};

#[derive(Default)]
pub(crate) struct Tables {
    /// By the source text of the value, so that equal tables are made once.
    names: HashMap<String, String>,
    pub(crate) items: TokenStream,
}

impl Emitter<'_> {
    /// Named after the first root, so that two databases can be included side by side.
    pub(crate) fn globals_name(&self) -> Ident {
        let roots = self.model.modules.iter().enumerate().filter(|(_, module)| module.parent.is_none());
        let first = roots.map(|(id, _)| self.layout.names.modules[&ModuleId(id)].as_str()).min();
        ident(&format!("_{}_support", first.unwrap_or("empty").trim_matches('_')))
    }

    /// The path to a `static` of this value, which is made on first use.
    pub(crate) fn table(&self, stem: &str, ty: &TokenStream, value: TokenStream, home: Home) -> TokenStream {
        let Tables { names, items } = &mut *self.tables.borrow_mut();
        let number = names.len() + 1;
        let name = names.entry(value.to_string()).or_insert_with(|| {
            let name = ident(&format!("{stem}_{number}"));
            items.extend(quote!(pub static #name: #ty = #value;));
            name.to_string()
        });
        if self.author.has_globals_module() {
            self.global_path(name, home)
        } else {
            ident(name).into_token_stream()
        }
    }

    pub(crate) fn globals(&self) -> TokenStream {
        let (operations, algorithms) = self.operation_globals().unzip();
        let rule_docs = operations.as_ref().map(|_| {
            rustdoc::line(
                "It also has the latest value of each parameter that an alarm, algorithm or command reads.",
            )
        });
        let context =
            (!self.layout.context.is_empty() || operations.is_some()).then(|| self.context(rule_docs));
        let registry = self.options.reflection.then(|| self.registry());
        let metadata = self.metadata_table();
        let tables = &self.tables.borrow().items;
        if context.is_none() && registry.is_none() && tables.is_empty() {
            return TokenStream::new();
        }
        let name = self.globals_name();
        let allowed = self.allowed_lints();
        let import = import_runtime(self.options);
        let exported = [
            context.as_ref().map(|_| quote!(Context)),
            algorithms.flatten(),
            registry.as_ref().map(|_| quote!(CONTAINERS, find_container)),
            metadata.as_ref().map(|_| quote!(METADATA)),
        ]
        .into_iter()
        .flatten();
        quote! {
            #allowed
            mod #name { #import #tables #context #operations #registry #metadata }

            #(#[allow(unused_imports, unreachable_pub)] pub use self::#name::{#exported};)*
        }
    }

    fn context(&self, rule_docs: Option<TokenStream>) -> TokenStream {
        let mut fields: Vec<_> = self
            .layout
            .context
            .iter()
            .map(|(key, held)| (&self.layout.names.context[key], key, held))
            .collect();
        fields.sort_by_key(|(name, ..)| *name);
        let mut declarations = quote!();
        let mut initial = quote!();
        for (name, key, (scalar, value)) in fields {
            let named = &self.model[key.parameter].named;
            let origin = rustdoc::code(format!("{}.{}", named.qualified, key.members).trim_end_matches('.'));
            let docs = rustdoc::paragraphs(&named.description, &[origin]);
            let name = ident(name);
            let ty = self.owned_type(scalar, None);
            let value = value
                .as_ref()
                .map(|value| self.owned_constant(scalar, value, None))
                .map_or(quote!(None), |value| quote!(Some(#value)));
            let attributes = self.context_attributes(scalar);
            declarations.extend(quote!(#docs #attributes pub #name: ::core::option::Option<#ty>,));
            initial.extend(quote!(#name: #value,));
        }
        let derives = self.optional_derives(Data::Owned);
        // A misspelt name must not leave the initial value in its place.
        let missing = self.options.serde.then(|| quote!(#[serde(default, deny_unknown_fields)]));
        quote! {
            /// The raw values of parameters that some packet depends on but does not carry.
            /// The methods that end in `_with` take it.
            #rule_docs
            #[derive(Debug, Clone, Copy, PartialEq)]
            #derives #missing
            pub struct Context { #declarations }

            impl Context {
                /// The database's initial values, which the plain methods use.
                pub const fn new() -> Self { Self { #initial } }
            }

            impl ::core::default::Default for Context {
                fn default() -> Self { Self::new() }
            }
        }
    }

    fn registry(&self) -> TokenStream {
        let held = self.layout.held_records();
        let mut plans: Vec<_> = self
            .model
            .record_ids()
            .filter(|&record| !self.model[record].is_excluded)
            .filter_map(|record| self.layout.plan(record))
            .filter(|plan| self.model[plan.record].kind != RecordKind::Aggregate)
            .collect();
        plans.sort_by_key(|plan| {
            (
                &self.model[plan.record].named.qualified,
                self.model[plan.record].kind == RecordKind::Command,
                self.model[plan.record].is_abstract,
            )
        });
        plans.dedup_by_key(|plan| (&self.model[plan.record].named.qualified, self.model[plan.record].kind));
        let containers = plans.into_iter().map(|plan| {
            let record = &self.model[plan.record];
            let qualified = &record.named.qualified;
            let name = &record.named.name;
            let kind = match record.kind {
                RecordKind::Command => quote!(Command),
                _ if record.base.is_none() && !held.contains(&plan.record) => quote!(Root),
                _ => quote!(Container),
            };
            let item = match self.layout.families.get(&plan.record) {
                Some(_) => Ok(Item::Family(plan.record)),
                None if record.is_abstract && plan.unavailable.is_none() => Err(quote!(NoMatch)),
                None if plan.can_unpack() => Ok(Item::Record(plan.record)),
                None => Err(quote!(Unsupported)),
            };
            let unpack = match item.map(|item| self.item_type(item, None, &quote!('_))) {
                Ok(ty) => quote!(|bytes, lenient, inspect| _rt::inspect::<#ty>(bytes, lenient, inspect)),
                Err(kind) => {
                    quote!(|_, _, _| Err(_rt::UnpackError::new(&[#name, ""], _rt::Unpacking::#kind)))
                }
            };
            quote!(_rt::Container::new(#qualified, _rt::ContainerKind::#kind, #unpack))
        });
        quote! {
            /// Every container and command, in the order of their qualified names.
            pub static CONTAINERS: &[_rt::Container] = &[#(#containers),*];

            /// The container of a qualified name; failing that, the command.
            pub fn find_container(qualified_name: &str) -> ::core::option::Option<&'static _rt::Container> {
                let first = CONTAINERS.partition_point(|container| container.qualified_name() < qualified_name);
                CONTAINERS.get(first).filter(|container| container.qualified_name() == qualified_name)
            }
        }
    }
}
