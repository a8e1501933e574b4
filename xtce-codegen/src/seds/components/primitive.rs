//! Which primitive, arguments and transaction an element names, whether it sends or receives.

use std::rc::Rc;

use super::Scope;
use crate::diagnostic::{Code, all_of};
use crate::model::components::{Address, Operation, Primitive, Trigger, Verb};
use crate::source::Element;

/// What a component does with a primitive.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Send,
    Receive,
}

/// Whether an `ArgumentValue` is for an argument.
pub(super) fn is_for(given: &Element, argument: &str) -> bool {
    given.value("name").is_some_and(|name| name.eq_ignore_ascii_case(argument))
}

impl Scope<'_, '_> {
    pub(super) fn operation(&self, at: Address) -> Operation {
        self.interfaces[at.port].operations[at.operation].clone()
    }

    pub(super) fn label(&self, at: Address) -> String {
        self.component.label(self.lowering.model, at)
    }

    /// The command, or the access to a parameter, that an element names.
    pub(super) fn address(&mut self, element: &Element, verb: Verb) -> Option<Address> {
        let ports: Vec<_> = self.component.ports.iter().map(|port| port.named.name.as_str()).collect();
        let what = format!("interface of `{}`", self.component.named.name);
        let port = self.lowering.resolve(element, "interface", &ports, &what)?;

        let interface = Rc::clone(&self.interfaces[port]);
        let operations = &interface.operations;
        // Every parameter has a getter, so those stand for the parameters.
        let (kind, listed) = if verb == Verb::Command { ("command", verb) } else { ("parameter", Verb::Get) };
        let listed = operations.iter().filter(|operation| operation.verb == listed);
        let known: Vec<_> = listed.map(|operation| operation.named.name.as_str()).collect();
        let what = format!("{kind} of `{}`", ports[port]);
        let name = known[self.lowering.resolve(element, kind, &known, &what)?];
        match operations.iter().position(|operation| operation.named.name == name && operation.verb == verb) {
            Some(operation) => Some(Address { port, operation }),
            None => self.fail(Code::BadValue, element.span, format!("`{name}` is read-only")),
        }
    }

    /// What a `Send…Primitive` or an `On…Primitive` is, given the arguments that it names.
    pub(super) fn primitive(
        &mut self,
        element: &Element,
        direction: Direction,
    ) -> Option<(Address, Primitive)> {
        let verb = if element.name.contains("Command") {
            Verb::Command
        } else {
            let operation = self.required(element, "operation")?;
            self.lowering.faults.word(operation, &[("get", Verb::Get), ("set", Verb::Set)])?
        };
        let at = self.address(element, verb)?;
        let operation = self.operation(at);
        let is_provided = self.component.ports[at.port].is_provided;
        let goes_to_provider = is_provided == (direction == Direction::Receive);
        let is_named = |&index: &usize| {
            let name = &operation.arguments[index].named.name;
            element.all("ArgumentValue").any(|given| is_for(given, name))
        };
        let primitive = if self.lowering.faults.flag(element, "failed", false)? {
            Primitive::Failure
        } else if goes_to_provider {
            Primitive::Request
        } else if operation.carried(Primitive::Notify).iter().any(is_named)
            || !operation.has(Primitive::Reply)
        {
            Primitive::Notify
        } else {
            Primitive::Reply
        };
        if !operation.has(primitive) || (primitive == Primitive::Failure && goes_to_provider) {
            let message = format!(
                "a component that {} `{}` has no such primitive to {}",
                if is_provided { "provides" } else { "requires" },
                self.label(at),
                if direction == Direction::Send { "send" } else { "receive" },
            );
            return self.fail(Code::BadValue, element.span, message);
        }
        Some((at, primitive))
    }

    /// The argument that each `ArgumentValue` is for, among those of `candidates`.
    pub(super) fn named_arguments<'e>(
        &mut self,
        element: &'e Element,
        at: Address,
        candidates: &[usize],
    ) -> Option<Vec<(usize, &'e Element)>> {
        let operation = self.operation(at);
        let known: Vec<_> =
            candidates.iter().map(|&index| operation.arguments[index].named.name.as_str()).collect();
        let what = format!("argument of this primitive of `{}`", self.label(at));
        let mut seen = Vec::new();
        let all = element
            .children
            .iter()
            .filter(|child| child.name == "ArgumentValue" || child.name == "VariableRef");
        all_of(all.map(|given| {
            let index = if operation.verb == Verb::Command {
                candidates[self.lowering.resolve(given, "name", &known, &what)?]
            } else if let Some(&only) = candidates.first() {
                only
            } else {
                return self.fail(Code::BadValue, given.span, "this primitive carries no value");
            };
            if seen.contains(&index) {
                let message = format!("`{}` is given more than once", operation.arguments[index].named.name);
                return self.fail(Code::Duplicate, given.span, message);
            }
            seen.push(index);
            Some((index, given))
        }))
    }

    /// The transaction that an element names. Only synchronous operations have them.
    pub(super) fn transaction(&mut self, at: Address, name: Option<&str>) -> Option<usize> {
        if !self.operation(at).is_sync {
            return None;
        }
        let key = (at, name?.to_owned());
        let all = &mut self.component.transactions;
        if !all.contains(&key) {
            all.push(key.clone());
        }
        all.iter().position(|known| *known == key)
    }

    /// Each transaction that ends must start somewhere.
    pub(super) fn check_transactions(&mut self) -> Option<()> {
        let sends = self.component.sends().into_iter();
        let mut uses: Vec<_> = sends.map(|send| (send.transaction, send.primitive, send.span)).collect();
        for transition in &self.component.transitions {
            if let Trigger::Primitive(_, primitive) = transition.trigger {
                uses.push((transition.transaction, primitive, transition.span));
            }
        }
        let is_started = |transaction| {
            uses.iter()
                .any(|&(other, primitive, _)| other == Some(transaction) && primitive == Primitive::Request)
        };
        let mut result = Some(());
        for &(transaction, _, span) in &uses {
            if let Some(transaction) = transaction
                && !is_started(transaction)
            {
                let (at, name) = &self.component.transactions[transaction];
                let message = format!("no request of `{}` starts the transaction `{name}`", self.label(*at));
                result = self.fail(Code::DanglingReference, span, message);
            }
        }
        result
    }
}
