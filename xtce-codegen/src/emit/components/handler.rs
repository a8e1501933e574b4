//! The method for each primitive that a component takes: which transition, and then what it does.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;

use super::interface::is_small;
use super::{Driver, FunctionEmitter, tuple};
use crate::emit::tokens::{count, ident};
use crate::model::components::{Address, Primitive, Root, Transition, Trigger};

impl Driver<'_> {
    pub(super) fn state(self, machine: usize, state: usize) -> TokenStream {
        let names = &self.names.machines[machine];
        let (ty, state) = (ident(&names.ty), ident(&names.states[state]));
        quote!(#ty::#state)
    }

    pub(super) fn state_field(self, machine: usize) -> TokenStream {
        let field = ident(&self.names.machines[machine].state);
        quote!(self.progress.#field)
    }

    pub(super) fn handler(self, at: Address, primitive: Primitive) -> TokenStream {
        let (operation, interface) = (self.operation(at), self.interface(at.port).0);
        let incoming = operation.arguments.iter().enumerate().map(|(index, argument)| {
            let name = ident(self.argument(at, index));
            if is_small(interface, argument) { quote!(#name) } else { quote!(*#name) }
        });
        let body = FunctionEmitter { incoming: incoming.collect(), ..self.body() };
        let trigger = Trigger::Primitive(at, primitive);
        let candidates: Vec<_> =
            self.component.transitions.iter().filter(|transition| transition.trigger == trigger).collect();
        let kind = if primitive == Primitive::Failure { quote!(Failed) } else { quote!(Unexpected) };
        let code = body.choose(&candidates, &quote!(driver::fail(ErrorKind::#kind, AT)), false);
        let code = self.placed(&self.component.label(self.emitter.model, at), code);
        let (name, parameters) = (
            ident(&self.names.handlers[&(at, primitive)]),
            self.signatures(at.port).parameters(at.operation, primitive),
        );
        quote!(fn #name(&mut self #parameters) -> Result<(), Error> { #code })
    }
}

impl FunctionEmitter<'_> {
    /// Takes the one of the candidates that applies. With `is_in_state`, their state is known to be the present one.
    pub(super) fn choose(
        &self,
        candidates: &[&Transition],
        otherwise: &TokenStream,
        is_in_state: bool,
    ) -> TokenStream {
        let driver = self.driver;
        let starts: BTreeSet<_> = candidates
            .iter()
            .map(|transition| transition.route.map(|(machine, from, _)| (machine, from)))
            .collect();
        let machines: Vec<_> = starts
            .iter()
            .map(|start| start.map(|(machine, _)| machine))
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect();
        let has_no_rivals = starts.len() == candidates.len()
            && candidates.iter().all(|transition| transition.guard.is_none());
        match (&machines[..], candidates) {
            ([machine], [only]) if has_no_rivals && (is_in_state || machine.is_none()) => {
                let (code, tests) = (self.take(only), self.tests(only));
                if tests.is_empty() { code } else { quote!(if #(#tests)&&* { #code } else { #otherwise }) }
            }
            ([Some(machine)], _) if has_no_rivals => {
                let arms = candidates.iter().filter_map(|transition| {
                    let (state, code, tests) = (
                        driver.state(*machine, transition.route?.1),
                        self.take(transition),
                        self.tests(transition),
                    );
                    Some(if tests.is_empty() {
                        quote!(#state => { #code })
                    } else {
                        quote!(#state if #(#tests)&&* => { #code })
                    })
                });
                let field = driver.state_field(*machine);
                quote!(match #field { #(#arms)* _ => #otherwise })
            }
            _ => {
                let key = |transition: &Transition| {
                    (
                        transition.guard.is_some(),
                        transition.narrowness,
                        transition.bindings.iter().any(|(_, value)| value.decoded().is_some()),
                    )
                };
                let ranks: BTreeSet<_> = candidates.iter().map(|transition| key(transition)).collect();
                let offers = candidates.iter().enumerate().map(|(index, transition)| {
                    self.offer(transition, index, ranks.range(..key(transition)).count(), is_in_state)
                });
                let (numbers, arms) = (
                    (0..candidates.len()).map(count),
                    candidates.iter().map(|transition| self.take(transition)),
                );
                quote! {
                    let mut _choice = driver::Choice::default();
                    #(#offers)*
                    match _choice.decide(AT)? { #(Some(#numbers) => { #arms })* _ => #otherwise }
                }
            }
        }
    }

    /// What must hold besides the state and the guard.
    fn tests(&self, transition: &Transition) -> Vec<TokenStream> {
        let is_request = matches!(transition.trigger, Trigger::Primitive(_, Primitive::Request));
        let open =
            transition.transaction.filter(|_| !is_request).map(|transaction| self.driver.flag(transaction));
        open.into_iter().chain(self.test(&transition.filter, true)).collect()
    }

    fn offer(&self, transition: &Transition, index: usize, rank: usize, is_in_state: bool) -> TokenStream {
        let (driver, index, rank) = (self.driver, count(index), count(rank));
        let mut tests = self.tests(transition);
        let mut code = quote!(_choice.offer_last(#index););
        if let Some((machine, from, _)) = transition.route {
            let (field, state, machine) =
                (driver.state_field(machine), driver.state(machine, from), count(machine));
            tests.splice(..0, (!is_in_state).then(|| quote!(#field == #state)));
            code = quote!(_choice.offer(#index, #machine, #rank););
        }
        let (values, names) = self.received(&transition.bindings);
        if let Some(guard) = &transition.guard {
            // The guard sees copies, so that a transition which is not taken changes nothing.
            let (mut copying, mut copies) =
                (FunctionEmitter { incoming: self.incoming.clone(), ..driver.body() }, quote!());
            for ((place, _), value) in transition.bindings.iter().zip(&names) {
                let Root::Variable(variable) = place.root else { continue };
                let (original, is_new) = (copying.root(place.root), copying.shadowed.insert(variable));
                let copy = copying.root(place.root);
                if is_new && place.steps.is_empty() {
                    let (ty, value) = (driver.stored_type(&place.ty), driver.store(value.clone(), &place.ty));
                    copies.extend(quote!(let mut #copy: #ty = #value;));
                } else {
                    copies.extend(is_new.then(|| quote!(let mut #copy = #original;)));
                    copies.extend(copying.assign(place, value));
                }
            }
            let guard = copying.condition(guard);
            code = quote!(#copies if #guard { #code });
        }
        if !names.is_empty() {
            let pattern = tuple(names);
            code = quote!(if let Some(#pattern) = _choice.receive(|| Ok(#values)) { #code });
        }
        if tests.is_empty() { code } else { quote!(if #(#tests)&&* { #code }) }
    }

    /// The steps of 4.6.2.7, ending in a `Result`.
    fn take(&self, transition: &Transition) -> TokenStream {
        let driver = self.driver;
        let mut code = self.bind(&transition.bindings);
        if let (Some(transaction), Trigger::Primitive(_, primitive)) =
            (transition.transaction, transition.trigger)
        {
            let (flag, is_open) = (driver.flag(transaction), primitive == Primitive::Request);
            code.extend((primitive != Primitive::Notify).then(|| quote!(#flag = #is_open;)));
        }
        let action = self.statements(&transition.body);
        let Some((machine, from, to)) = transition.route.filter(|(_, from, to)| from != to) else {
            return quote!(#code #action Ok(()));
        };
        let states = &driver.component.machines[machine].states;
        let (exit, entry) = (self.statements(&states[from].on_exit), self.statements(&states[to].on_entry));
        let (field, state, restart) =
            (driver.state_field(machine), driver.state(machine, to), driver.restart_timer(machine));
        let outcome = if states[to].is_exit {
            let at = driver.at(&states[to].named.name);
            quote!(driver::fail(ErrorKind::Exited, #at))
        } else {
            quote!(Ok(()))
        };
        quote!(#code #exit #action #field = #state; #restart #entry #outcome)
    }
}
