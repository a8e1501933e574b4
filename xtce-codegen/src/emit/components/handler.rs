//! The method for each primitive that a component takes: which transition, and then what it does.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;

use super::condition::Position;
use super::interface::is_small;
use super::{Driver, FunctionEmitter, tuple};
use crate::emit::tokens::{count, ident};
use crate::invariant::{OrBroken, broken};
use crate::model::components::{Address, Condition, Primitive, Root, Route, Transition, Trigger};

/// Whether the code around a choice has made sure of the state that its transitions start from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum StartState {
    Known,
    Unknown,
}

impl Driver<'_> {
    pub(super) fn state(self, machine: usize, state: usize) -> TokenStream {
        let names = &self.names.machines[machine];
        let ty = ident(&names.ty);
        let state = ident(&names.states[state]);
        quote!(#ty::#state)
    }

    pub(super) fn state_field(self, machine: usize) -> TokenStream {
        let field = ident(&self.names.machines[machine].state);
        quote!(self.progress.#field)
    }

    pub(super) fn handler(self, at: Address, primitive: Primitive) -> TokenStream {
        let mut function = self.function();
        for (index, argument) in self.operation(at).arguments.iter().enumerate() {
            let name = ident(self.argument(at, index));
            let value =
                if is_small(self.interface(at.port), argument) { quote!(#name) } else { quote!(*#name) };
            function.incoming.insert(index, value);
        }
        let trigger = Trigger::Primitive(at, primitive);
        let candidates: Vec<_> =
            self.component.transitions.iter().filter(|transition| transition.trigger == trigger).collect();
        let kind = if primitive == Primitive::Failure { quote!(Failed) } else { quote!(Unexpected) };
        let otherwise = quote!(driver::fail(ErrorKind::#kind, AT));
        let body =
            self.with_place(&self.label(at), function.choose(&candidates, &otherwise, StartState::Unknown));
        let name = ident(&self.names.handlers[&(at, primitive)]);
        let parameters = self.signatures(at.port).parameters(at.operation, primitive);
        quote!(fn #name(&mut self #parameters) -> Result<(), Error> { #body })
    }
}

impl FunctionEmitter<'_> {
    /// Takes the one of the candidates that applies, by the simplest code that can tell which.
    pub(super) fn choose(
        &self,
        candidates: &[&Transition],
        otherwise: &TokenStream,
        start: StartState,
    ) -> TokenStream {
        let starts: BTreeSet<_> = candidates.iter().map(|transition| transition.start()).collect();
        let machines: BTreeSet<_> =
            candidates.iter().map(|transition| transition.route.map(|route| route.machine)).collect();
        let has_rivals = machines.len() > 1
            || starts.len() < candidates.len()
            || candidates.iter().any(|transition| transition.guard.is_some());
        if has_rivals {
            return self.choose_by_rank(candidates, otherwise, start);
        }
        match candidates[0].route {
            Some(route) if candidates.len() > 1 || start == StartState::Unknown => {
                self.choose_by_state(route.machine, candidates, otherwise)
            }
            _ => self.take_if_it_applies(candidates[0], otherwise),
        }
    }

    fn take_if_it_applies(&self, transition: &Transition, otherwise: &TokenStream) -> TokenStream {
        let code = self.take(transition);
        let tests = self.tests(transition);
        if tests.is_empty() { code } else { quote!(if #(#tests)&&* { #code } else { #otherwise }) }
    }

    /// For candidates that each start from a different state of one machine.
    fn choose_by_state(
        &self,
        machine: usize,
        candidates: &[&Transition],
        otherwise: &TokenStream,
    ) -> TokenStream {
        let name = &self.driver.component.machines[machine].named.qualified;
        let arms = candidates.iter().map(|transition| {
            let route = transition.route.or_broken(format_args!("a transition of `{name}` has no route"));
            let state = self.driver.state(machine, route.from);
            let code = self.take(transition);
            let tests = self.tests(transition);
            let guard = (!tests.is_empty()).then(|| quote!(if #(#tests)&&*));
            quote!(#state #guard => { #code })
        });
        let field = self.driver.state_field(machine);
        quote!(match #field { #(#arms)* _ => #otherwise })
    }

    /// Offers each candidate that applies, with its rank, and lets the runtime decide.
    fn choose_by_rank(
        &self,
        candidates: &[&Transition],
        otherwise: &TokenStream,
        start: StartState,
    ) -> TokenStream {
        let precedence = |transition: &Transition| {
            (transition.guard.is_some(), transition.narrowness, transition.decodes())
        };
        let all: BTreeSet<_> = candidates.iter().map(|transition| precedence(transition)).collect();
        let offers = candidates.iter().enumerate().map(|(index, transition)| {
            let rank = all.range(..precedence(transition)).count();
            self.offer(transition, index, rank, start)
        });
        let numbers = (0..candidates.len()).map(count);
        let arms = candidates.iter().map(|transition| self.take(transition));
        quote! {
            let mut _choice = driver::Choice::default();
            #(#offers)*
            match _choice.decide(AT)? { #(Some(#numbers) => { #arms })* _ => #otherwise }
        }
    }

    /// What must hold besides the state and the guard.
    fn tests(&self, transition: &Transition) -> Vec<TokenStream> {
        let mut tests = Vec::new();
        // A request opens its transaction, and all else needs it open.
        let is_request = matches!(transition.trigger, Trigger::Primitive(_, Primitive::Request));
        if !is_request && let Some(transaction) = transition.transaction {
            let flag = self.driver.open_flag(transaction);
            tests.push(quote!(#flag.is_open()));
        }
        tests.extend(self.test(&transition.filter, Position::BesideAnd));
        tests
    }

    fn offer(&self, transition: &Transition, index: usize, rank: usize, start: StartState) -> TokenStream {
        let index = count(index);
        let mut code = match transition.route {
            Some(route) => {
                let machine = count(route.machine);
                let rank = count(rank);
                quote!(_choice.offer(#index, #machine, #rank);)
            }
            None => quote!(_choice.offer_last(#index);),
        };
        let (values, names) = self.received(&transition.bindings);
        if let Some(guard) = &transition.guard {
            code = self.guarded(transition, guard, &names, &code);
        }
        if !names.is_empty() {
            let pattern = tuple(names);
            code = quote!(if let Some(#pattern) = _choice.receive(|| Ok(#values)) { #code });
        }
        let mut tests = self.tests(transition);
        if start == StartState::Unknown
            && let Some(route) = transition.route
        {
            let field = self.driver.state_field(route.machine);
            let state = self.driver.state(route.machine, route.from);
            tests.insert(0, quote!(#field == #state));
        }
        if tests.is_empty() { code } else { quote!(if #(#tests)&&* { #code }) }
    }

    /// Runs `code` if the guard holds once `values` are stored.
    /// It sees copies of the variables, so that a transition which is not taken changes nothing.
    fn guarded(
        &self,
        transition: &Transition,
        guard: &Condition,
        values: &[TokenStream],
        code: &TokenStream,
    ) -> TokenStream {
        let driver = self.driver;
        let mut function = FunctionEmitter { incoming: self.incoming.clone(), ..driver.function() };
        let mut copies = TokenStream::new();
        for ((target, _), value) in transition.bindings.iter().zip(values) {
            let Root::Variable(variable) = target.root else {
                broken(format!("a transition of `{}` assigns to a local", driver.component.named.qualified))
            };
            let original = function.root(target.root);
            let is_new = function.shadowed.insert(variable);
            let copy = function.root(target.root);
            if is_new && target.steps.is_empty() {
                let ty = driver.stored_type(&target.ty);
                let value = driver.store(value.clone(), &target.ty);
                copies.extend(quote!(let mut #copy: #ty = #value;));
            } else {
                if is_new {
                    copies.extend(quote!(let mut #copy = #original;));
                }
                copies.extend(function.assign(target, value));
            }
        }
        let guard = function.condition(guard);
        quote!(#copies if #guard { #code })
    }

    /// The steps of 4.6.2.7, ending in a `Result`.
    fn take(&self, transition: &Transition) -> TokenStream {
        let mut code = self.bind(&transition.bindings);
        if let Some(transaction) = transition.transaction
            && let Trigger::Primitive(_, primitive) = transition.trigger
            && primitive != Primitive::Notify
        {
            let flag = self.driver.open_flag(transaction);
            let status = if primitive == Primitive::Request { quote!(Open) } else { quote!(Closed) };
            code.extend(quote!(#flag = driver::Transaction::#status;));
        }
        if let Trigger::Primitive(at, Primitive::Request) = transition.trigger
            && let Some(kind) = transition.request_kind
        {
            code.extend(self.driver.remember(at, transition.transaction, kind));
        }
        code.extend(self.driver.give_up_in(transition));
        let [before, after] = self.driver.guard_against_errors(transition).unwrap_or_default();
        let action = self.statements(&transition.body);
        let (steps, outcome) = match transition.change_of_state() {
            Some(route) => self.change_state(route, &action),
            None => (action, quote!(Ok(()))),
        };
        quote!(#code #before #steps #after #outcome)
    }

    /// The steps that leave one state, do `action` and enter another, and the `Result` after them.
    fn change_state(
        &self,
        Route { machine, from, to }: Route,
        action: &TokenStream,
    ) -> (TokenStream, TokenStream) {
        let driver = self.driver;
        let states = &driver.component.machines[machine].states;
        let exit = self.statements(&states[from].on_exit);
        let entry = self.statements(&states[to].on_entry);
        let field = driver.state_field(machine);
        let state = driver.state(machine, to);
        let restart = driver.restart_timer(machine);
        let outcome = if states[to].is_exit {
            let place = driver.place(&states[to].named.name);
            quote!(driver::fail(ErrorKind::Exited, #place))
        } else {
            quote!(Ok(()))
        };
        (quote!(#exit #action #field = #state; #restart #entry), outcome)
    }
}
