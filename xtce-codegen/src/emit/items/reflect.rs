//! The runtime's `Reflect`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Emitter;
use crate::emit::codec::Target;
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::{atom, borrowed, ident, receiver};
use crate::layout::{Leaf, NodeId, Plan, ROOT, Storage};
use crate::model::{Meaning, RecordId, Visibility};

impl FunctionEmitter<'_> {
    fn report_leaf(&mut self, node: NodeId, leaf: &Leaf, name: &TokenStream) -> TokenStream {
        let scalar = &leaf.scalar;
        let is_wrapped = self.plan[node].storage == Storage::Computed;
        // What was received is reported, not what packing would compute.
        let mut raw = if leaf.is_computed() { self.value(node) } else { self.raw(node) };
        let mut known = raw.clone();
        if is_wrapped {
            let computed = receiver(raw);
            raw = quote!(#computed.received());
            known = quote!(#raw.ok_or(_rt::CalibrationError::Absent)?);
        }
        let value = match &scalar.meaning {
            Meaning::Enumerated(_) => self.label(node, leaf),
            Meaning::Boolean { .. } if scalar.is_typed() => self.value(node),
            _ if self.engineering_type(leaf).is_some() => {
                let (outcome, tries) = self.isolated(|function| function.engineering(node, known));
                if tries || outcome.can_fail || is_wrapped {
                    let result = outcome.into_result();
                    quote!(_rt::attempt(|| #result))
                } else {
                    outcome.code
                }
            }
            _ if scalar.is_text() => raw.clone(),
            _ => quote!(()),
        };
        let unit = &scalar.unit;
        quote!(_rt::report(visit, #name, #raw, #value, #unit);)
    }
}

impl Emitter<'_> {
    pub(crate) fn reflect(&self, plan: &Plan, target: &Target) -> TokenStream {
        let mut function = FunctionEmitter::new(self, plan, Mode::Inspect);
        let is_shown = |node: NodeId| {
            plan[node].entry.is_none_or(|entry| self.model[entry].visibility != Visibility::Hidden)
        };
        let walk = function.visit(ROOT, &quote!(name), &is_shown, &mut |function, node, name| match plan
            .leaf(node)
        {
            Some(leaf) => function.report_leaf(node, leaf, name),
            None => {
                let value = borrowed(function.value(node));
                let name = atom(name.clone());
                quote!(_rt::Reflect::walk(#value, &#name, visit);)
            }
        });
        let context = function.uses_context.then(|| self.global_path("Context", target.home)).into_iter();
        let Target { implement, ty, .. } = target;
        let qualified = &self.model[plan.record].named.qualified;
        let samples = self.any_samples(plan.record);
        let pack = if plan.can_pack() { quote!(Some(self)) } else { quote!(None) };
        quote! {
            #implement _rt::Reflect for #ty {
                fn qualified_name(&self) -> &'static str { #qualified }
                fn validate(&self) -> _rt::Validated { Self::validate(self) }
                fn as_pack(&self) -> ::core::option::Option<&dyn _rt::Pack> { #pack }
                fn walk(&self, name: &_rt::Name<'_>, visit: &mut _rt::Visit<'_>) { #(let context = &#context::new();)* #walk }
                #samples
            }
        }
    }

    pub(crate) fn reflect_family(&self, root: RecordId, target: &Target) -> TokenStream {
        let Target { implement, ty, .. } = target;
        let samples = self.any_samples(root);
        let variants = self.layout.names.family_variants[&root].iter().map(|name| ident(name));
        quote! {
            #implement #ty {
                fn as_reflect(&self) -> &dyn _rt::Reflect { match self { #(Self::#variants(packet) => packet,)* } }
            }

            #implement _rt::Reflect for #ty {
                fn qualified_name(&self) -> &'static str { self.as_reflect().qualified_name() }
                fn validate(&self) -> _rt::Validated { Self::validate(self) }
                fn as_pack(&self) -> ::core::option::Option<&dyn _rt::Pack> { self.as_reflect().as_pack() }
                fn walk(&self, name: &_rt::Name<'_>, visit: &mut _rt::Visit<'_>) { self.as_reflect().walk(name, visit) }
                #samples
            }
        }
    }
}
