//! What happens around each primitive: timers that are due, and replies that came at once.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::quote;

use super::handler::StartState;
use super::{Driver, tuple};
use crate::emit::tokens::{count, ident, int};
use crate::layout::components::Outcome;
use crate::model::components::{Primitive, Transition, Trigger};

impl<'d> Driver<'d> {
    /// A machine's timed transitions, by state and delay.
    fn timers(self, machine: usize) -> BTreeMap<(usize, u64), Vec<&'d Transition>> {
        let mut timers: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for transition in &self.component.transitions {
            if let Trigger::Timer(delay) = transition.trigger
                && let Some(route) = transition.route
                && route.machine == machine
            {
                timers.entry((route.from, delay)).or_default().push(transition);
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
        for (state, delay) in self.timers(machine).into_keys() {
            by_state.entry(state).or_default().push(int(delay));
        }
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

    /// The methods that handle what is due around each event, if anything can be.
    pub(super) fn event_loop(self) -> TokenStream {
        if !self.wiring.needs_event_loop() {
            return TokenStream::new();
        }
        let place = self.place("its timers and replies");
        let clock_methods = self.wiring.is_timed.then(|| self.clock_methods());
        let now = self.wiring.is_timed.then(|| quote!(now: Duration,));
        let run = self.body_of_run(&place);
        let answers = self.take_answer();
        let due = self.take_timer();
        quote! {
            #clock_methods

            /// Handles an event, with all that is due before it and all that it causes.
            fn run(&mut self, #now event: impl ::core::ops::FnOnce(&mut Self) -> Result<(), Error>) -> Result<(), Error> { #run }

            fn settle(&mut self) -> Result<(), Error> {
                for _ in 0..driver::MOST_STEPS { #answers #due }
                driver::fail(ErrorKind::Runaway, #place)
            }
        }
    }

    fn body_of_run(self, place: &TokenStream) -> TokenStream {
        let clock =
            self.wiring.is_timed.then(|| quote!(if self.progress.clock.set(now, #place)? { self.start()?; }));
        let steps = quote!(#clock self.settle()?; event(self)?; self.settle());
        if self.wiring.awaited.is_empty() {
            return steps;
        }
        // After an error, the replies in the queue must not be left for the next event.
        quote! {
            let steps = || { #steps };
            let outcome = steps();
            if outcome.is_err() { self.progress.answers = Default::default(); }
            outcome
        }
    }

    /// The step of the loop that handles a timer which is due, or else returns.
    fn take_timer(self) -> TokenStream {
        let timed = self.timed_machines();
        if timed.is_empty() {
            return quote!(return Ok(()););
        }
        let numbers = (0..timed.len()).map(count);
        let handlers = timed.iter().map(|&machine| ident(&self.names.machines[machine].on_timer));
        quote!(match self.progress.clock.due(&self.deadlines()) { #(Some(#numbers) => self.#handlers()?,)* _ => return Ok(()) })
    }

    /// The step of the loop that handles a queued reply, if there is a queue.
    fn take_answer(self) -> Option<TokenStream> {
        if self.names.answers.is_empty() {
            return None;
        }
        let arms = self.names.answers.iter().map(|(&outcome, variant)| self.answer_arm(outcome, variant));
        Some(
            quote!(if let Some(answer) = self.progress.answers.pop() { match answer { #(#arms)* } continue; }),
        )
    }

    fn answer_arm(self, outcome: Outcome, variant: &str) -> TokenStream {
        let Outcome { at, transaction, primitive } = outcome;
        let variant = ident(variant);
        let handler = ident(&self.names.handlers[&(at, primitive)]);
        let (pattern, arguments) = if primitive == Primitive::Reply {
            let locals = tuple(self.reply_locals(at).values());
            (quote!(Answer::#variant(#locals)), self.passed_reply(at))
        } else {
            (quote!(Answer::#variant), Vec::new())
        };
        let open =
            transaction.map(|transaction| self.open_flag(transaction)).map(|flag| quote!(#flag = true;));
        let call = self.with_others_closed(outcome, &quote!(self.#handler(#(#arguments),*)));
        quote!(#pattern => { #open #call })
    }

    /// It is known whose reply this is, so the transactions that are pending must not take it.
    fn with_others_closed(self, outcome: Outcome, call: &TokenStream) -> TokenStream {
        let mut flags = Vec::new();
        let mut saved = Vec::new();
        for (other, (at, _)) in self.component.transactions.iter().enumerate() {
            if *at == outcome.at && Some(other) != outcome.transaction {
                flags.push(self.open_flag(other));
                saved.push(ident(&format!("_open{other}")));
            }
        }
        if flags.is_empty() {
            return quote!(#call?;);
        }
        quote! {
            #(let #saved = ::core::mem::take(&mut #flags);)*
            let _outcome = #call;
            #(#flags |= #saved;)*
            _outcome?;
        }
    }

    fn body_of_start(self) -> TokenStream {
        let function = self.function();
        let restarts = (0..self.component.machines.len()).map(|machine| self.restart_timer(machine));
        let entries = self.component.machines.iter().map(|machine| function.statements(machine.on_start()));
        self.with_place("its start", quote!(#(#restarts)* #(#entries)* Ok(())))
    }

    /// The method that takes the transition of a machine whose timer has run out.
    fn timer_handler(self, machine: usize) -> TokenStream {
        let names = &self.names.machines[machine];
        let arms = self.timers(machine).into_iter().map(|((state, delay), candidates)| {
            let state = self.state(machine, state);
            let delay = int(delay);
            let code = self.function().choose(&candidates, &quote!(Ok(())), StartState::Known);
            quote!((#state, Some(#delay)) => { #code })
        });
        let field = self.state_field(machine);
        let timer = ident(&names.timer);
        let body =
            quote!(match (#field, self.progress.#timer.lapse(#field.delays())) { #(#arms)* _ => Ok(()) });
        let body = self.with_place(&self.component.machines[machine].named.name, body);
        let name = ident(&names.on_timer);
        quote!(fn #name(&mut self) -> Result<(), Error> { #body })
    }

    /// The methods of a component that is told the time.
    fn clock_methods(self) -> TokenStream {
        let timed = self.timed_machines();
        let start = self.body_of_start();
        let handlers = timed.iter().map(|&machine| self.timer_handler(machine));
        let deadlines = timed.iter().map(|&machine| {
            let timer = ident(&self.names.machines[machine].timer);
            let field = self.state_field(machine);
            quote!(self.progress.#timer.deadline(#field.delays()))
        });
        let len = count(timed.len());
        quote! {
            /// Tells the component the time, and takes the transitions whose timers have run out.
            /// The first time that it is told starts it.
            pub fn advance(&mut self, now: Duration) -> Result<(), Error> { self.run(now, |_| Ok(())) }

            /// When `advance` must next be called, unless a primitive comes first.
            pub fn next_deadline(&self) -> Option<Duration> { self.progress.clock.next(&self.deadlines()) }

            fn deadlines(&self) -> [Option<u64>; #len] { [#(#deadlines),*] }

            fn start(&mut self) -> Result<(), Error> { #start }

            #(#handlers)*
        }
    }
}
