//! The table of a command's rules, and blocks of commands.

use proc_macro2::TokenStream;
use quote::quote;

use super::condition::{condition, constant, operand};
use super::{ModuleItem, Writer, list, optional};
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::rustdoc;
use crate::emit::tokens::{count, float, ident, int, variant};
use crate::emit::types::Home;
use crate::layout::operations::{Action, Block, Check, Delay, Rules, Verifier};
use crate::layout::{Item, ROOT};
use crate::model::RecordId;
use crate::model::operations::{Constraint, Interlock, Risk, Stage};

impl<'e> Writer<'e> {
    /// A `&'static Rules`.
    pub(super) fn rules(self, command: RecordId, home: Home) -> TokenStream {
        let name = &self.emitter.model[command].named.qualified;
        let Some(rules) = self
            .operations
            .commands
            .get(&command)
            .map(|rules| self.rule_fields(rules))
            .filter(|fields| !fields.is_empty())
        else {
            return quote!(&_rt::ops::Rules { command: #name, .._rt::ops::Rules::NONE });
        };
        self.table("Rules", quote!(_rt::ops::Rules { command: #name, #rules .._rt::ops::Rules::NONE }), home)
    }

    fn rule_fields(self, rules: &Rules) -> TokenStream {
        let risks = rules.risks.iter().map(|risk| {
            let Some((risk, context)) = risk else { return quote!(_rt::ops::Risk::LeftOut) };
            let (Risk { reason, system, .. }, context, consequence) = (&**risk, condition(context), variant(risk.consequence));
            quote! {
                _rt::ops::Risk::When { context: #context, consequence: _rt::ops::Consequence::#consequence, reason: #reason, system: #system }
            }
        });
        let constraints = rules.constraints.iter().map(|constraint| {
            let Some((stated, test, applies)) = constraint else { return quote!(_rt::ops::Constraint::LeftOut) };
            let Constraint { time_out, is_suspendable, .. } = **stated;
            let (test, applies, time_out) = (condition(test), condition(applies), int(time_out));
            quote! {
                _rt::ops::Constraint::Holds { condition: #test, applies: #applies, time_out: #time_out, is_suspendable: #is_suspendable }
            }
        });
        let effects = rules.effects.iter().map(|(when, node, action)| {
            let (kind, contents) = match action {
                Action::Set(value) => (quote!(Set), constant(value)),
                Action::Derive(formula) => (quote!(Derive), self.formula(formula)),
                Action::SuspendAlarms(span) => (quote!(Suspend), int(*span)),
            };
            let (when, point) = (stage(*when), count(*node));
            quote!((#when, _rt::ops::Effect::#kind(#point, #contents)))
        });
        let interlock = rules.interlock.as_deref().map(|interlock| {
            let Interlock { scope, is_suspendable, .. } = interlock;
            let (stage, progress) = (stage(interlock.stage), optional(interlock.progress.map(float)));
            quote! {
                interlock: Some(&_rt::ops::Interlock { scope: #scope, stage: #stage, progress: #progress, is_suspendable: #is_suspendable }),
            }
        });
        let fields = [
            list("significances", risks.collect()),
            list("constraints", constraints.collect()),
            list("verifiers", rules.verifiers.iter().map(|verifier| self.verifier(verifier)).collect()),
            rules.lost.map(stage).map(|stage| quote!(lost: Some(#stage),)),
            interlock,
            list("effects", effects.collect()),
        ];
        quote!(#(#fields)*)
    }

    fn verifier(self, verifier: &Verifier) -> TokenStream {
        let check = match &verifier.check {
            Check::Holds(test) => {
                let test = condition(test);
                quote!(Holds(#test))
            }
            Check::Arrives(node) => {
                let point = count(*node);
                quote!(Arrives(#point))
            }
            Check::Changes { of, by, modulus } => {
                let (of, by, modulus) = (operand(*of), float(*by), float(*modulus));
                quote!(Changes { of: #of, by: #by, modulus: #modulus })
            }
        };
        let [start, stop] = verifier.window.each_ref().map(|delay| {
            let (kind, contents) = match delay {
                Delay::Fixed(nanoseconds) => (quote!(Fixed), int(*nanoseconds)),
                Delay::Seconds(formula) => (quote!(Seconds), self.formula(formula)),
            };
            quote!(_rt::ops::Delay::#kind(#contents))
        });
        let (stage, applies, is_from_release) =
            (stage(verifier.stage), condition(&verifier.applies), verifier.is_from_release);
        let progress = optional(verifier.progress.as_ref().map(|progress| self.formula(progress)));
        let returns = optional(verifier.returns.map(count));
        quote! {
            _rt::ops::Verifier {
                stage: #stage, applies: #applies, check: _rt::ops::Check::#check,
                start: #start, stop: #stop, is_from_release: #is_from_release, progress: #progress, returns: #returns,
            }
        }
    }

    pub(super) fn block(self, block: &'e Block) -> ModuleItem<'e> {
        let (emitter, home) = (self.emitter, Some(block.module));
        let (mut declarations, mut defaults) = (quote!(), quote!());
        for (number, (field, plan)) in block.steps.iter().enumerate() {
            let (item, field) = (Item::Record(plan.record), ident(field));
            let (path, ty) = (emitter.path(item, home), emitter.item_type(item, home, &quote!('static)));
            let docs = rustdoc::line(format!(
                "Step {}: {}.",
                number + 1,
                rustdoc::origin(&emitter.model[plan.record].named)
            ));
            let mut body = FunctionEmitter::new(emitter, plan, Mode::Inspect);
            body.home = home;
            let arguments = body.fields(ROOT, &mut |body, member| body.default_field(member));
            declarations.extend(quote!(#docs pub #field: #ty,));
            defaults.extend(quote!(#field: #path { #arguments },));
        }
        let summary = format!(
            "{}, a sequence of commands. `Default` gives the database's arguments.",
            rustdoc::origin(&block.named)
        );
        let (docs, name, context) = (
            rustdoc::paragraphs(&block.named.description, &[summary]),
            ident(&block.name),
            self.context_type(home),
        );
        let (len, fields) = (count(block.steps.len()), block.steps.iter().map(|(field, _)| ident(field)));
        let code = quote! {
            #docs
            #[derive(Debug, Clone, Copy, PartialEq)]
            pub struct #name { #declarations }

            impl #name {
                /// The commands, in the order in which they are sent.
                pub fn steps(&self) -> [&dyn _rt::ops::Step<Context = #context>; #len] { [#(&self.#fields),*] }
            }

            impl ::core::default::Default for #name {
                fn default() -> Self { Self { #defaults } }
            }
        };
        (block.module, &block.name, code)
    }
}

fn stage(stage: Stage) -> TokenStream {
    let stage = variant(stage);
    quote!(_rt::ops::Stage::#stage)
}
