//! `validate`, which checks ranges and labels.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Emitter;
use crate::emit::codec::Target;
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::receiver;
use crate::layout::{Kind, Leaf, NodeId, Plan, ROOT};
use crate::model::Meaning;

pub(crate) struct Validation {
    pub(crate) checks: TokenStream,
    pub(crate) uses_context: bool,
}

impl Emitter<'_> {
    pub(crate) fn validation(&self, plan: &Plan) -> Validation {
        let mut function = FunctionEmitter::new(self, plan, Mode::Inspect);
        let wanted = |node: NodeId| {
            let is_nested = matches!(plan[node].kind, Kind::Nested(_) | Kind::Family(_));
            // A type of the user's own, inside a bound struct, answers for itself.
            let can_check = !is_nested || self.author.has_validate();
            plan[node].summary.has_limits && plan[node].pinned.is_none() && can_check
        };
        let checks =
            function.visit(ROOT, &quote!(), &wanted, &mut |function, node, _| match plan.leaf(node) {
                Some(leaf) => function.validate_leaf(node, leaf),
                None => {
                    let value = receiver(function.value(node));
                    quote!(#value.validate()?;)
                }
            });
        Validation { checks, uses_context: function.uses_context }
    }

    /// The `checks` end in their result.
    pub(super) fn validate_methods(&self, validation: &Validation, target: &Target) -> TokenStream {
        let checks = &validation.checks;
        let docs = quote! {
            /// Checks that each value is in its valid range, and is a label if it is of an enumeration.
        };
        if !validation.uses_context {
            return quote!(#docs #[inline] pub fn validate(&self) -> ::core::result::Result<(), _rt::ValidationError> { #checks });
        }
        let context = self.global_path("Context", target.home);
        quote! {
            #docs
            pub fn validate(&self) -> ::core::result::Result<(), _rt::ValidationError> { self.validate_with(&#context::new()) }
            /// As `validate`, given the parameters that calibrators depend on.
            pub fn validate_with(&self, context: &#context) -> ::core::result::Result<(), _rt::ValidationError> { #checks }
        }
    }
}

impl FunctionEmitter<'_> {
    fn validate_leaf(&mut self, node: NodeId, leaf: &Leaf) -> TokenStream {
        let place = self.place(node);
        let require = |test, kind| quote!(_rt::require(#test, || _rt::ValidationError::new(#place, _rt::Validating::#kind))?;);
        let ranges: TokenStream =
            leaf.limits().map(|limit| require(self.within_limit(node, limit), quote!(OutOfRange))).collect();
        let has_labels = matches!(leaf.scalar.meaning, Meaning::Enumerated(id) if !self.emitter.model[id].labels.is_empty());
        if !has_labels {
            return ranges;
        }
        let label = self.label(node, leaf);
        let listed = require(quote!(#label.is_some()), quote!(Unlisted));
        quote!(#listed #ranges)
    }
}
