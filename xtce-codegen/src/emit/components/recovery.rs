//! What keeps a driver going after a time-out or an error.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;

use super::Driver;
use crate::emit::tokens::ident;
use crate::model::components::{Address, Primitive, Transition, Trigger};

fn progress(field: &str) -> TokenStream {
    let field = ident(field);
    quote!(self.progress.#field)
}

impl Driver<'_> {
    pub(super) fn transactions_of(self, at: Address) -> impl Iterator<Item = usize> {
        let all = &self.component.transactions;
        (0..all.len()).filter(move |&index| all[index].0 == at)
    }

    fn is_waiting(self, machine: usize, state: usize) -> bool {
        self.wiring.waiting_states.get(&machine).is_some_and(|states| states.contains(&state))
    }

    /// The test that a machine is in one of some states.
    fn is_in(self, owner: &TokenStream, machine: usize, states: &BTreeSet<usize>) -> TokenStream {
        let field = ident(&self.names.machines[machine].state);
        let states = states.iter().map(|&state| self.state(machine, state));
        quote!(::core::matches!(#owner.progress.#field, #(#states)|*))
    }

    /// While this field is set, an error costs the machine the answer that it waits for.
    pub(super) fn interrupted_flag(self, machine: usize) -> TokenStream {
        progress(&self.names.machines[machine].is_interrupted)
    }

    pub(super) fn must_start_flag(self, machine: usize) -> TokenStream {
        progress(&self.names.machines[machine].must_start)
    }

    /// The machines that start by asking for something, and so must start again if that fails.
    pub(super) fn restarting_machines(self) -> Vec<usize> {
        let machines = &self.component.machines;
        let restarts = |&index: &usize| {
            self.is_waiting(index, machines[index].initial) && !machines[index].on_start().is_empty()
        };
        (0..machines.len()).filter(restarts).collect()
    }

    /// The transactions whose replies the transitions from a state take.
    fn awaited_in(self, machine: usize, state: usize) -> BTreeSet<usize> {
        let own = self
            .component
            .transitions
            .iter()
            .filter(|transition| transition.start() == Some((machine, state)));
        let replies =
            own.filter(|transition| !matches!(transition.trigger, Trigger::Primitive(_, Primitive::Request)));
        replies.filter_map(|transition| transition.transaction).collect()
    }

    fn give_up(self, transactions: impl IntoIterator<Item = usize>) -> TokenStream {
        let flags = transactions.into_iter().map(|transaction| self.open_flag(transaction));
        quote!(#(#flags.give_up();)*)
    }

    /// Marks the transactions that a transition stops waiting for. A timer stops waiting for all of its state's.
    pub(super) fn give_up_in(self, transition: &Transition) -> Option<TokenStream> {
        let route = transition.route?;
        let mut abandoned = self.awaited_in(route.machine, route.from);
        if let Trigger::Primitive(at, _) = transition.trigger {
            let still_awaited = self.awaited_in(route.machine, route.to);
            abandoned.retain(|&index| {
                !still_awaited.contains(&index) && self.component.transactions[index].0 != at
            });
        }
        Some(self.give_up(abandoned))
    }

    /// The same for all the transactions of an operation, in the code of a handle.
    pub(super) fn give_up_all(self, at: Address) -> TokenStream {
        let flags = self.transactions_of(at).map(|index| ident(&self.names.transactions[index]));
        quote!(#(self.component.progress.#flags.give_up();)*)
    }

    /// A new request ends the transactions of its operation that have been given up.
    pub(super) fn expire(self, at: Address) -> TokenStream {
        let flags = self.transactions_of(at).map(|index| self.open_flag(index));
        quote!(#(#flags.expire();)*)
    }

    /// The code before and after the actions of a transition, if an error in them could leave it waiting.
    pub(super) fn guard_against_errors(self, transition: &Transition) -> Option<[TokenStream; 2]> {
        let route = transition.route?;
        let is_waiting = self.is_waiting(route.machine, route.from);
        let uses_up_answer = match transition.trigger {
            Trigger::Primitive(_, Primitive::Request) | Trigger::Timer(_) => false,
            Trigger::Primitive(at, primitive) => {
                route.from != route.to || (self.operation(at).is_sync && primitive.is_outcome())
            }
        };
        let starts_waiting = route.from != route.to && self.is_waiting(route.machine, route.to);
        if !(starts_waiting || (is_waiting && uses_up_answer)) {
            return None;
        }
        let flag = self.interrupted_flag(route.machine);
        let resume = progress(&self.names.machines[route.machine].resume);
        let from = self.state(route.machine, route.from);
        let remember = (!is_waiting).then(|| quote!(#resume = #from;));
        Some([quote!(#remember #flag = true;), quote!(#flag = false;)])
    }

    /// The same around the handling of how a request has ended, where that will not come again.
    /// `owner` is what the code there calls the component.
    pub(super) fn guard_outcome(self, at: Address, owner: &TokenStream) -> [TokenStream; 2] {
        let mut before = TokenStream::new();
        let mut after = TokenStream::new();
        for (&machine, states) in &self.wiring.waiting_states {
            let awaits = |&state: &usize| {
                self.component.transitions.iter().any(|transition| {
                    transition.start() == Some((machine, state))
                        && matches!(transition.trigger, Trigger::Primitive(other, _) if other == at)
                })
            };
            let states: BTreeSet<_> = states.iter().copied().filter(awaits).collect();
            if !states.is_empty() {
                let flag = ident(&self.names.machines[machine].is_interrupted);
                let is_waiting = self.is_in(owner, machine, &states);
                before.extend(quote!(#owner.progress.#flag = #is_waiting;));
                after.extend(quote!(#owner.progress.#flag = false;));
            }
        }
        [before, after]
    }

    /// What follows an error: replies in the queue are dropped, and a machine that has lost its answer goes back.
    pub(super) fn recovery(self) -> TokenStream {
        let mut code = TokenStream::new();
        let mut has_dropped = None;
        if !self.wiring.awaited.is_empty() {
            code.extend(
                quote!(let _has_dropped = ::core::mem::take(&mut self.progress.answers).pop().is_some();),
            );
            has_dropped = Some(quote!(|| _has_dropped));
        }
        for (&machine, states) in &self.wiring.waiting_states {
            let flag = self.interrupted_flag(machine);
            let is_waiting = self.is_in(&quote!(self), machine, states);
            let field = self.state_field(machine);
            let resume = progress(&self.names.machines[machine].resume);
            let timer = self.restart_timer(machine);
            let awaited: BTreeSet<_> =
                states.iter().flat_map(|&state| self.awaited_in(machine, state)).collect();
            let give_up = self.give_up(awaited);
            let restart = self.restarting_machines().contains(&machine).then(|| {
                let must_start = self.must_start_flag(machine);
                quote!(#must_start = #is_waiting;)
            });
            code.extend(quote! {
                if (::core::mem::take(&mut #flag) #has_dropped) && #is_waiting { #field = #resume; #timer #give_up #restart }
            });
        }
        code
    }
}
