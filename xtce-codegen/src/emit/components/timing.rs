//! What happens around each primitive: timers that are due, and replies that came at once.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::quote;

use super::{Driver, tuple};
use crate::emit::tokens::{count, ident, int};
use crate::model::components::{Primitive, Transition, Trigger};

impl<'d> Driver<'d> {
    /// A machine's timed transitions, by state and delay.
    pub(super) fn timers(self, machine: usize) -> BTreeMap<(usize, u64), Vec<&'d Transition>> {
        let mut timers: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for transition in &self.component.transitions {
            match (transition.route, transition.trigger) {
                (Some((own, from, _)), Trigger::Timer(delay)) if own == machine => {
                    timers.entry((from, delay)).or_default().push(transition)
                }
                _ => {}
            }
        }
        timers
    }

    pub(super) fn timed_machines(self) -> Vec<usize> {
        (0..self.component.machines.len()).filter(|&machine| !self.timers(machine).is_empty()).collect()
    }

    pub(super) fn restart_timer(self, machine: usize) -> Option<TokenStream> {
        let timer = ident(&self.names.machines[machine].timer);
        (!self.timers(machine).is_empty())
            .then(|| quote!(self.progress.#timer.restart(&self.progress.clock);))
    }

    /// The method of a state's enum that lists its timers.
    pub(super) fn delays(self, machine: usize) -> Option<TokenStream> {
        let mut by_state: BTreeMap<usize, Vec<_>> = BTreeMap::new();
        self.timers(machine)
            .into_keys()
            .for_each(|(state, delay)| by_state.entry(state).or_default().push(int(delay)));
        let arms = by_state.iter().map(|(&state, delays)| {
            let state = ident(&self.names.machines[machine].states[state]);
            quote!(Self::#state => &[#(#delays),*],)
        });
        let ty = ident(&self.names.machines[machine].ty);
        (!by_state.is_empty()).then(|| {
            quote! {
                impl #ty {
                    /// The nanoseconds after entry at which its timers run out.
                    const fn delays(self) -> &'static [u64] { match self { #(#arms)* _ => &[] } }
                }
            }
        })
    }

    pub(super) fn timing(self) -> TokenStream {
        if !self.wiring.settles() {
            return TokenStream::new();
        }
        let at = self.at("its timers and replies");
        let (now, clock) = match self.wiring.is_timed {
            true => {
                (quote!(now: Duration,), quote!(if self.progress.clock.set(now, #at)? { self.start()?; }))
            }
            false => (quote!(), quote!()),
        };
        let steps = quote!(#clock self.settle()?; event(self)?; self.settle());
        let run = if self.wiring.awaited.is_empty() {
            steps
        } else {
            quote! {
                let steps = || { #steps };
                let outcome = steps();
                if outcome.is_err() { self.progress.answers = Default::default(); }
                outcome
            }
        };
        let (time, answers) = (self.wiring.is_timed.then(|| self.time()), self.answers());
        let (numbers, timers): (Vec<_>, Vec<_>) = self
            .timed_machines()
            .into_iter()
            .enumerate()
            .map(|(index, machine)| (count(index), ident(&self.names.machines[machine].on_timer)))
            .unzip();
        let due = match timers[..] {
            [] => quote!(return Ok(());),
            _ => {
                quote!(match self.progress.clock.due(&self.deadlines()) { #(Some(#numbers) => self.#timers()?,)* _ => return Ok(()) })
            }
        };
        quote! {
            #time

            /// Handles an event, with all that is due before it and all that it causes.
            fn run(&mut self, #now event: impl ::core::ops::FnOnce(&mut Self) -> Result<(), Error>) -> Result<(), Error> { #run }

            fn settle(&mut self) -> Result<(), Error> {
                for _ in 0..driver::MOST_STEPS { #answers #due }
                driver::fail(ErrorKind::Runaway, #at)
            }
        }
    }

    fn answers(self) -> Option<TokenStream> {
        let arms = self.names.answers.iter().map(|(&(at, transaction, primitive), variant)| {
            let (variant, handler) = (ident(variant), ident(&self.names.handlers[&(at, primitive)]));
            let locals = if primitive == Primitive::Reply { self.reply_locals(at) } else { Vec::new() };
            let pattern = (primitive == Primitive::Reply)
                .then(|| tuple(locals.iter().map(|(_, name)| name)))
                .into_iter();
            let arguments = locals.iter().map(|(index, name)| self.passed(at, *index, name.clone()));
            let open = transaction.map(|transaction| self.flag(transaction)).into_iter();
            let mut call = quote!(self.#handler(#(#arguments),*));
            // It is known whose reply this is, so the transactions that are pending must not take it.
            let others = self.component.transactions.iter().enumerate();
            let others = others.filter(|&(other, (address, _))| *address == at && Some(other) != transaction);
            let (flags, saved): (Vec<_>, Vec<_>) =
                others.map(|(other, _)| (self.flag(other), ident(&format!("_open{other}")))).unzip();
            if flags.is_empty() {
                call.extend(quote!(?;));
            } else {
                call = quote! {
                    #(let #saved = ::core::mem::take(&mut #flags);)*
                    let _outcome = #call;
                    #(#flags |= #saved;)*
                    _outcome?;
                };
            }
            quote!(Answer::#variant #((#pattern))* => { #(#open = true;)* #call })
        });
        (!self.names.answers.is_empty()).then(|| quote!(if let Some(answer) = self.progress.answers.pop() { match answer { #(#arms)* } continue; }))
    }

    fn time(self) -> TokenStream {
        let (timed, body) = (self.timed_machines(), self.body());
        let restarts = timed.iter().map(|&machine| self.restart_timer(machine));
        let entries = self
            .component
            .machines
            .iter()
            .map(|machine| body.statements(&machine.states[machine.initial].on_entry));
        let start = self.placed("its start", quote!(#(#restarts)* #(#entries)* Ok(())));
        let (mut deadlines, mut handlers) = (Vec::new(), quote!());
        for &machine in &timed {
            let names = &self.names.machines[machine];
            let (timer, field, name) =
                (ident(&names.timer), self.state_field(machine), ident(&names.on_timer));
            deadlines.push(quote!(self.progress.#timer.deadline(#field.delays())));
            let arms = self.timers(machine).into_iter().map(|((state, delay), candidates)| {
                let (state, delay, code) =
                    (self.state(machine, state), int(delay), body.choose(&candidates, &quote!(Ok(())), true));
                quote!((#state, Some(#delay)) => { #code })
            });
            let code =
                quote!(match (#field, self.progress.#timer.lapse(#field.delays())) { #(#arms)* _ => Ok(()) });
            let code = self.placed(&self.component.machines[machine].named.name, code);
            handlers.extend(quote!(fn #name(&mut self) -> Result<(), Error> { #code }));
        }
        let len = count(deadlines.len());
        quote! {
            /// Tells the component the time, and takes the transitions whose timers have run out.
            /// The first time that it is told starts it.
            pub fn advance(&mut self, now: Duration) -> Result<(), Error> { self.run(now, |_| Ok(())) }

            /// When `advance` must next be called, unless a primitive comes first.
            pub fn next_deadline(&self) -> Option<Duration> { self.progress.clock.next(&self.deadlines()) }

            fn deadlines(&self) -> [Option<u64>; #len] { [#(#deadlines),*] }

            fn start(&mut self) -> Result<(), Error> { #start }

            #handlers
        }
    }
}
