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
        let recovery = self.recovery();
        if recovery.is_empty() {
            return steps;
        }
        quote! {
            let steps = || { #steps };
            let outcome = steps();
            if outcome.is_err() { #recovery }
            outcome
        }
    }

    /// The step of the loop that handles a timer which is due, or else returns.
    fn take_timer(self) -> TokenStream {
        let timed = self.timed_machines();
        let handlers = timed.iter().map(|&machine| ident(&self.names.machines[machine].on_timer));
        let mut actions: Vec<_> = handlers.map(|handler| quote!(self.#handler()?)).collect();
        actions.extend(self.restarting_machines().into_iter().map(|machine| self.start_again(machine)));
        if actions.is_empty() {
            return quote!(return Ok(()););
        }
        let numbers = (0..actions.len()).map(count);
        quote!(match self.progress.clock.due(&self.deadlines()) { #(Some(#numbers) => #actions,)* _ => return Ok(()) })
    }

    /// Enters the first state of a machine once more.
    fn start_again(self, machine: usize) -> TokenStream {
        let must_start = self.must_start_flag(machine);
        let flag = self.interrupted_flag(machine);
        let entry = self.function().statements(self.component.machines[machine].on_start());
        let body =
            self.with_place("its start", quote!(#must_start = false; #flag = true; #entry #flag = false;));
        quote!({ #body })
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
        let Outcome { at, primitive, .. } = outcome;
        let variant = ident(variant);
        let handler = ident(&self.names.handlers[&(at, primitive)]);
        let (pattern, arguments) = if primitive == Primitive::Reply {
            let locals = tuple(self.reply_locals(at).values());
            (quote!(Answer::#variant(#locals)), self.passed_reply(at))
        } else {
            (quote!(Answer::#variant), Vec::new())
        };
        let [before, after] = self.guard_outcome(at, &quote!(self));
        let call = self.as_only_reply(outcome, &quote!(self.#handler(#(#arguments),*)));
        quote!(#pattern => { #before #call #after })
    }

    /// It is known whose reply this is, so the transactions that are pending must not take it.
    fn as_only_reply(self, outcome: Outcome, call: &TokenStream) -> TokenStream {
        let mut before = TokenStream::new();
        let mut after = TokenStream::new();
        for index in self.transactions_of(outcome.at) {
            let flag = self.open_flag(index);
            if Some(index) == outcome.transaction {
                before.extend(quote!(#flag = driver::Transaction::Open;));
                after.extend(quote!(if _outcome.is_err() { #flag.give_up(); }));
            } else {
                let saved = ident(&format!("_other{index}"));
                before.extend(quote!(let #saved = ::core::mem::take(&mut #flag);));
                after.extend(quote!(#flag.restore(#saved);));
            }
        }
        if let Some(kind) = outcome.request_kind.map(count) {
            before.extend(quote!(self.progress.answering = Some(#kind);));
            after.extend(quote!(self.progress.answering = None;));
        }
        if after.is_empty() {
            quote!(#call?;)
        } else {
            quote!(#before let _outcome = #call; #after _outcome?;)
        }
    }

    fn body_of_start(self) -> TokenStream {
        let function = self.function();
        let restarts = (0..self.component.machines.len()).map(|machine| self.restart_timer(machine));
        let restarting = self.restarting_machines();
        let flags = restarting.iter().map(|&machine| self.interrupted_flag(machine));
        let entries = self.component.machines.iter().enumerate().map(|(index, machine)| {
            let entry = function.statements(machine.on_start());
            let flag = restarting.contains(&index).then(|| self.interrupted_flag(index)).into_iter();
            quote!(#entry #(#flag = false;)*)
        });
        self.with_place("its start", quote!(#(#restarts)* #(#flags = true;)* #(#entries)* Ok(())))
    }

    /// The method that takes the transition of a machine whose timer has run out.
    fn timer_handler(self, machine: usize) -> TokenStream {
        let names = &self.names.machines[machine];
        let field = self.state_field(machine);
        let timer = ident(&names.timer);
        let timers = self.timers(machine);
        let arms = timers.iter().map(|(&(state, delay), candidates)| {
            let is_last = !timers.keys().any(|&(other, later)| other == state && later > delay);
            let state = self.state(machine, state);
            let delay = int(delay);
            let mut code = self.function().choose(candidates, &quote!(Ok(())), StartState::Known);
            // No later timer would get it out of the state, so one that fails must run again.
            if is_last && candidates.iter().any(|transition| self.can_fail_to_leave(transition, candidates.len())) {
                code = quote! {
                    let _outcome = (|| { #code })();
                    if _outcome.is_err() && #field == #state { self.progress.#timer.repeat(&self.progress.clock); }
                    _outcome
                };
            }
            quote!((#state, Some(#delay)) => { #code })
        });
        let body =
            quote!(match (#field, self.progress.#timer.lapse(#field.delays())) { #(#arms)* _ => Ok(()) });
        let body = self.with_place(&self.component.machines[machine].named.name, body);
        let name = ident(&names.on_timer);
        quote!(fn #name(&mut self) -> Result<(), Error> { #body })
    }

    /// Whether an error can come before a transition, which is one of `rivals`, has changed the state.
    fn can_fail_to_leave(self, transition: &Transition, rivals: usize) -> bool {
        let Some(route) = transition.change_of_state() else { return false };
        let on_exit = &self.component.machines[route.machine].states[route.from].on_exit;
        rivals > 1 || transition.guard.is_some() || !transition.body.is_empty() || !on_exit.is_empty()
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
        let starts = self.restarting_machines().into_iter().map(|machine| self.must_start_flag(machine));
        let deadlines: Vec<_> =
            deadlines.chain(starts.map(|must_start| quote!(#must_start.then_some(0)))).collect();
        let len = count(deadlines.len());
        quote! {
            /// Tells the component the time, and takes the transitions whose timers have run out.
            ///
            /// `new` does not start the component. The first call that passes a `now` does: it starts
            /// the timers of the initial states, and runs the activities for entering those states.
            pub fn advance(&mut self, now: Duration) -> Result<(), Error> { self.run(now, |_| Ok(())) }

            /// When `advance` must next be called, unless a primitive comes first.
            pub fn next_deadline(&self) -> Option<Duration> { self.progress.clock.next(&self.deadlines()) }

            fn deadlines(&self) -> [Option<u64>; #len] { [#(#deadlines),*] }

            fn start(&mut self) -> Result<(), Error> { #start }

            #(#handlers)*
        }
    }
}
