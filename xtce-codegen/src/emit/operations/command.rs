//! The table of a command's rules, and blocks of commands.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::quote;

use super::condition::{condition, constant, operand};
use super::{ModuleItem, Writer, list, some_field};
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::rustdoc;
use crate::emit::tokens::{count, float, ident, int, option, variant};
use crate::emit::types::Home;
use crate::layout::operations::{Action, Block, Check, Constraint, Delay, Effect, Rules, Verifier};
use crate::layout::{Item, ROOT, Test};
use crate::model::RecordId;
use crate::model::operations::{Interlock, Risk, Stage};

impl<'e> Writer<'e> {
    /// A `&'static Rules`.
    pub(super) fn rules(self, command: RecordId, home: Home) -> TokenStream {
        let name = &self.emitter.model[command].named.qualified;
        // A command container that stands alone has no rules.
        let rules = self.operations.commands.get(&command);
        let fields = rules.map(|rules| self.rule_fields(rules)).unwrap_or_default();
        let value = quote!(_rt::ops::Rules { command: #name, #(#fields)* .._rt::ops::Rules::NONE });
        if fields.is_empty() { quote!(&#value) } else { self.table("Rules", value, home) }
    }

    /// The fields that differ from `Rules::NONE`.
    fn rule_fields(self, rules: &Rules) -> Vec<TokenStream> {
        let fields = [
            list("significances", rules.risks.iter().map(|own| risk(own.as_ref())).collect()),
            list("constraints", rules.constraints.iter().map(|own| constraint(own.as_ref())).collect()),
            list("verifiers", rules.verifiers.iter().map(|verifier| self.verifier(verifier)).collect()),
            some_field("lost", rules.lost.map(stage)),
            some_field("interlock", rules.interlock.as_deref().map(interlock)),
            list("effects", rules.effects.iter().map(|effect| self.effect(effect)).collect()),
        ];
        fields.into_iter().flatten().collect()
    }

    fn effect(self, effect: &Effect) -> TokenStream {
        let (kind, contents) = match &effect.action {
            Action::Set(value) => (quote!(Set), constant(value)),
            Action::Derive(formula) => (quote!(Derive), self.formula(formula)),
            Action::SuspendAlarms(duration) => (quote!(Suspend), int(*duration)),
        };
        let stage = stage(effect.stage);
        let point = count(effect.target);
        quote!((#stage, _rt::ops::Effect::#kind(#point, #contents)))
    }

    fn delay(self, delay: &Delay) -> TokenStream {
        let (kind, contents) = match delay {
            Delay::Fixed(nanoseconds) => (quote!(Fixed), int(*nanoseconds)),
            Delay::Seconds(formula) => (quote!(Seconds), self.formula(formula)),
        };
        quote!(_rt::ops::Delay::#kind(#contents))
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
                let of = operand(*of);
                let by = float(*by);
                let modulus = float(*modulus);
                quote!(Changes { of: #of, by: #by, modulus: #modulus })
            }
        };
        let start = self.delay(&verifier.start);
        let stop = self.delay(&verifier.stop);
        let stage = stage(verifier.stage);
        let applies = condition(&verifier.applies);
        let is_from_release = verifier.is_from_release;
        let progress = option(verifier.progress.as_ref().map(|progress| self.formula(progress)));
        let returns = option(verifier.returns.map(count));
        let [on_pass, on_timeout] = [verifier.outcomes.on_pass, verifier.outcomes.on_timeout].map(variant);
        quote! {
            _rt::ops::Verifier {
                stage: #stage, applies: #applies, check: _rt::ops::Check::#check,
                start: #start, stop: #stop, is_from_release: #is_from_release, progress: #progress, returns: #returns,
                on_pass: _rt::ops::Outcome::#on_pass, on_timeout: _rt::ops::Outcome::#on_timeout,
            }
        }
    }

    pub(super) fn block(self, block: &'e Block) -> ModuleItem<'e> {
        let emitter = self.emitter;
        let home = Some(block.module);
        let mut declarations = quote!();
        let mut defaults = quote!();
        for (number, (field, plan)) in block.steps.iter().enumerate() {
            let item = Item::Record(plan.record);
            let field = ident(field);
            let path = emitter.path(item, home);
            let ty = emitter.item_type(item, home, &quote!('static));
            let docs = rustdoc::line(format!(
                "Step {}: {}.",
                number + 1,
                rustdoc::origin(&emitter.model[plan.record].named)
            ));
            let mut function = FunctionEmitter::new(emitter, plan, Mode::Inspect);
            function.home = home;
            let arguments = function.fields(ROOT, &mut |function, member| function.default_field(member));
            declarations.extend(quote!(#docs pub #field: #ty,));
            defaults.extend(quote!(#field: #path { #arguments },));
        }
        let summary = format!(
            "{}, a sequence of commands. `Default` gives the database's arguments.",
            rustdoc::origin(&block.named)
        );
        let docs = rustdoc::paragraphs(&block.named.description, &[summary]);
        let name = ident(&block.name);
        let context = self.context_type(home);
        let len = count(block.steps.len());
        let fields = block.steps.iter().map(|(field, _)| ident(field));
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

fn risk(risk: Option<&(Rc<Risk>, Test)>) -> TokenStream {
    let Some((risk, context)) = risk else { return quote!(_rt::ops::Risk::LeftOut) };
    let Risk { reason, system, .. } = &**risk;
    let context = condition(context);
    let consequence = variant(risk.consequence);
    quote! {
        _rt::ops::Risk::When { context: #context, consequence: _rt::ops::Consequence::#consequence, reason: #reason, system: #system }
    }
}

fn constraint(constraint: Option<&Constraint>) -> TokenStream {
    let Some(constraint) = constraint else { return quote!(_rt::ops::Constraint::LeftOut) };
    let test = condition(&constraint.condition);
    let applies = condition(&constraint.applies);
    let time_out = int(constraint.stated.time_out);
    let is_suspendable = constraint.stated.is_suspendable;
    quote! {
        _rt::ops::Constraint::Holds { condition: #test, applies: #applies, time_out: #time_out, is_suspendable: #is_suspendable }
    }
}

fn interlock(interlock: &Interlock) -> TokenStream {
    let Interlock { scope, is_suspendable, .. } = interlock;
    let stage = stage(interlock.stage);
    let progress = option(interlock.progress.map(float));
    quote! {
        &_rt::ops::Interlock { scope: #scope, stage: #stage, progress: #progress, is_suspendable: #is_suspendable }
    }
}

fn stage(stage: Stage) -> TokenStream {
    let stage = variant(stage);
    quote!(_rt::ops::Stage::#stage)
}
