//! The primitives that trigger transitions (4.5), with their data units decoded (4.7).

use super::Scope;
use super::alternate::{Case, Evidence, Form, by_request_kind};
use super::operand::reference;
use super::primitive::Direction;
use crate::diagnostic::{Span, all_of};
use crate::model::components::{
    Address, Condition, Exchange, Expr, ExprKind, Lvalue, Narrowness, Operation, Primitive, Transition,
    Trigger, Verb, same_type,
};
use crate::source::{Attribute, Element};

/// A reply that some transition takes.
pub(super) struct Awaited {
    pub(super) at: Address,
    pub(super) transaction: Option<usize>,
    pub(super) evidence: Evidence,
}

fn evidence_of(targets: &[(usize, Lvalue)]) -> Evidence {
    let types = targets.iter().map(|(index, target)| (*index, target.ty.clone())).collect();
    Evidence { types, given: targets.iter().map(|(index, _)| *index).collect() }
}

/// How an incoming argument gets to its variable.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Arrival {
    /// Through the filter of a transition, which has tested its fixed value and its alternate.
    Filtered,
    /// As the result of a call, which nothing has tested.
    Returned,
}

impl Scope<'_, '_> {
    pub(super) fn on_primitive(&mut self, element: &Element) -> Option<Vec<Transition>> {
        self.only(element, &["ArgumentValue", "VariableRef"])?;
        let (at, primitive) = self.primitive(element, Direction::Receive)?;
        let targets = self.targets(element, at, primitive)?;
        let transaction = self.transaction(at, element.value("transaction"));
        self.receive(at, primitive, transaction, targets, element.span)
    }

    /// By argument, the variables that a trigger stores into.
    fn targets(
        &mut self,
        element: &Element,
        at: Address,
        primitive: Primitive,
    ) -> Option<Vec<(usize, Lvalue)>> {
        let operation = self.operation(at);
        let is_failure = primitive == Primitive::Failure;
        let nameable = if is_failure {
            [operation.carried(Primitive::Reply), operation.carried(Primitive::Notify)].concat()
        } else {
            operation.carried(primitive)
        };
        let mut given = self.named_arguments(element, at, &nameable)?;
        if is_failure {
            for (_, unused) in given.drain(..) {
                self.slip(
                    unused.span,
                    "a failed indication carries no values, so this variable is not changed",
                );
            }
        }
        all_of(given.into_iter().map(|(index, given)| {
            let variable = self.output_reference(given)?;
            Some((index, self.target(&variable)?))
        }))
    }

    /// The variable that takes an argument, which sheets name in three ways.
    fn output_reference(&mut self, given: &Element) -> Option<Attribute> {
        if given.attribute("outputVariableRef").is_none() {
            if given.name == "VariableRef" {
                return Some(reference(given));
            }
            if let Some(child) = given.child("VariableRef") {
                return Some(reference(child));
            }
        }
        self.required(given, "outputVariableRef").cloned()
    }

    /// Activities are lowered before the machines, but must know what those wait for.
    pub(super) fn find_awaited(&mut self, element: &Element) {
        if element.name == "OnCommandPrimitive"
            && let Some((at, Primitive::Reply)) = self.primitive(element, Direction::Receive)
            && let Some(targets) = self.targets(element, at, Primitive::Reply)
        {
            let transaction = self.transaction(at, element.value("transaction"));
            self.awaited.push(Awaited { at, transaction, evidence: evidence_of(&targets) });
        }
        for child in &element.children {
            self.find_awaited(child);
        }
    }

    /// A transition for each alternate that the variables fit. Those that are stored alike share one.
    pub(super) fn receive(
        &mut self,
        at: Address,
        primitive: Primitive,
        transaction: Option<usize>,
        mut targets: Vec<(usize, Lvalue)>,
        span: Span,
    ) -> Option<Vec<Transition>> {
        let operation = self.operation(at);
        if operation.verb == Verb::Set
            && primitive == Primitive::Request
            && let Some(requested) = self.set_value(at)
        {
            targets.push((0, requested));
        }
        let evidence = evidence_of(&targets);
        let sets = self.case_sets(Exchange { at, transaction }, primitive, &evidence);
        if sets.is_empty() {
            return self.no_alternate(at, span);
        }
        self.hold_arguments(at, span);

        let mut transitions: Vec<Transition> = Vec::new();
        for (request_kind, cases) in &sets {
            for (index, case) in cases.iter().enumerate() {
                if cases[..index]
                    .iter()
                    .any(|other| self.are_decoded_in_doubt(at, primitive, [case, other], &evidence))
                {
                    self.note_tie(at, span);
                }
            }
            for group in group_stored_alike(cases, &operation, &evidence) {
                let case = group[0];
                let bindings =
                    all_of(targets.iter().map(|(index, target)| {
                        self.binding(at, *index, target, case, Arrival::Filtered, span)
                    }))?;
                let narrowness = self.rank(case, &evidence, &transitions);
                let filter =
                    Condition::Any(group.iter().map(|case| filter(&operation, primitive, case)).collect());
                let blank = Transition::new(Trigger::Primitive(at, primitive), span);
                transitions.push(Transition {
                    transaction,
                    request_kind: *request_kind,
                    filter,
                    bindings,
                    narrowness,
                    ..blank
                });
            }
        }
        Some(transitions)
    }

    /// The cases that the variables fit: all together, or by kind of request where that must be remembered.
    fn case_sets(
        &self,
        exchange: Exchange,
        primitive: Primitive,
        evidence: &Evidence,
    ) -> Vec<(Option<usize>, Vec<Case>)> {
        let at = exchange.at;
        let mut cases = self.cases(at);
        let mut kinds = by_request_kind(cases.clone());
        let is_reply = primitive != Primitive::Request && !evidence.types.is_empty();
        if is_reply && self.operation(at).is_sync && kinds.len() > 1 {
            for cases in &mut kinds {
                self.keep_closest(cases, evidence);
            }
            kinds.retain(|cases| !cases.is_empty());
            let sends = self.component.sends();
            let is_requested = |cases: &Vec<Case>| {
                sends.iter().any(|send| {
                    send.at == at
                        && send.transaction == exchange.transaction
                        && send.request_kind == cases[0].request_kind
                })
            };
            // The other kinds would only add code that never runs.
            if exchange.transaction.is_some() && kinds.iter().any(is_requested) {
                kinds.retain(is_requested);
            }
        } else {
            self.keep_closest(&mut cases, evidence);
            let is_remembered = self.component.exchanges.iter().any(|other| other.at == at);
            if !(primitive == Primitive::Request && is_remembered || cases.is_empty()) {
                return vec![(None, cases)];
            }
            kinds = by_request_kind(cases);
        }
        kinds.into_iter().map(|cases| (Some(cases[0].request_kind), cases)).collect()
    }

    /// How a case ranks among the transitions that could take one primitive.
    fn rank(&self, case: &Case, evidence: &Evidence, earlier: &[Transition]) -> Narrowness {
        let mut narrowness = self.narrowness(&case.forms);
        narrowness.depth += evidence.types.iter().map(|(_, ty)| self.depth(ty)).sum::<usize>();
        narrowness.kinship = Self::kinship(case, evidence);
        // Bytes may fit several alternates of one transition, which is no ambiguity: the earlier wins.
        for Transition { narrowness: other, .. } in earlier {
            if other.depth == narrowness.depth && other.kinship == narrowness.kinship {
                narrowness.scarcity = narrowness.scarcity.min(other.scarcity - 1);
            }
        }
        narrowness
    }

    /// Has each transition for one alternate's reply take only the reply to that kind of request.
    pub(super) fn match_replies_to_requests(&mut self) {
        for index in 0..self.component.transitions.len() {
            let transition = &self.component.transitions[index];
            if let Trigger::Primitive(at, primitive) = transition.trigger
                && let Some(kind) = transition.request_kind
                && primitive != Primitive::Request
                && (transition.transaction.is_some() || self.needs_latest_request(transition, at, primitive))
            {
                let exchange = Exchange { at, transaction: transition.transaction };
                self.component.exchanges.insert(exchange);
                let filter = &mut self.component.transitions[index].filter;
                *filter = Condition::All(vec![Condition::Requested(exchange, kind), filter.clone()]);
            }
        }
    }

    /// With no transaction, several requests may be pending. So the latest counts only if nothing else can tell.
    fn needs_latest_request(&self, transition: &Transition, at: Address, primitive: Primitive) -> bool {
        let is_rival =
            |other: &&Transition| other.trigger == transition.trigger && other.start() == transition.start();
        let operation = self.operation(at);
        let mut given = operation.carried(primitive);
        given.retain(|&index| !operation.arguments[index].is_data_unit);
        let shown = Evidence { types: Vec::new(), given };
        let cases = self.cases(at);
        let looks_like_another = |case: &Case| {
            cases.iter().any(|other| {
                other.request_kind != case.request_kind && !self.are_told_apart(case, other, &shown)
            })
        };
        self.component.transitions.iter().filter(is_rival).count() > 1
            && cases
                .iter()
                .filter(|case| Some(case.request_kind) == transition.request_kind)
                .any(looks_like_another)
    }

    /// Stores an incoming argument, which is checked first (4.7.2.5 and 4.7.2.6).
    pub(super) fn binding(
        &mut self,
        at: Address,
        index: usize,
        target: &Lvalue,
        case: &Case,
        arrival: Arrival,
        span: Span,
    ) -> Option<(Lvalue, Expr)> {
        let form = case[index].as_ref();
        let value = if self.operation(at).arguments[index].is_data_unit {
            self.decoded_value(at, index, form, target, span)?
        } else if let Some(form) = form {
            self.passed_value(index, form, target, arrival, span)?
        } else {
            return self.unmapped(at, index, span);
        };
        Some((target.clone(), value))
    }

    /// A data unit, as a valid value for `target`. No filter can look inside one.
    fn decoded_value(
        &mut self,
        at: Address,
        index: usize,
        form: Option<&Form>,
        target: &Lvalue,
        span: Span,
    ) -> Option<Expr> {
        let ty = match form {
            Some(form) if form.fixed.is_some() => form.ty.clone(),
            _ => self.wire_type(&target.ty, form, &self.operation(at).arguments[index]),
        };
        let mut value = ExprKind::Decode(index, self.wrapper(&ty, at, index, span)).typed(&ty);
        if let Some(form) = form {
            value = pinned(value, form);
        }
        self.convert(ExprKind::Checked(value).typed(&ty), &target.ty, span)
    }

    /// Any other argument, as a valid value for `target`.
    fn passed_value(
        &mut self,
        index: usize,
        form: &Form,
        target: &Lvalue,
        arrival: Arrival,
        span: Span,
    ) -> Option<Expr> {
        let value = incoming(index, form);
        if arrival == Arrival::Filtered && form.is_alternate && form.ty.is_scalar() {
            // The filter has checked it, and alternates that are stored alike differ in their ranges.
            // So the conversion serves only to report a mismatch.
            self.convert(value.clone(), &target.ty, span)?;
            return Some(ExprKind::Checked(Self::carried(value, &target.ty)).typed(&target.ty));
        }
        let ty = if form.ty.core().is_scalar() { &form.ty } else { &form.carrier };
        let mut value = Self::carried(value, ty);
        if arrival == Arrival::Returned {
            value = pinned(value, form);
        }
        self.convert(ExprKind::Checked(value).typed(ty), &target.ty, span)
    }
}

/// An argument in the type in which it crosses the interface.
fn incoming(index: usize, form: &Form) -> Expr {
    let kind = match form.variant {
        Some(variant) => ExprKind::Unwrap(variant, index),
        None => ExprKind::Incoming(index),
    };
    kind.typed(&form.carrier)
}

/// The same value, which must be the one that the form fixes, if it fixes one.
fn pinned(value: Expr, form: &Form) -> Expr {
    let Some(fixed) = &form.fixed else { return value };
    let ty = value.ty.clone();
    ExprKind::Pinned(value, fixed.clone()).typed(&ty)
}

/// What the arguments of a primitive must be for a case to apply, data units apart.
fn filter(operation: &Operation, primitive: Primitive, case: &Case) -> Condition {
    let mut tests = Vec::new();
    for index in operation.carried(primitive) {
        if !operation.arguments[index].is_data_unit
            && let Some(form) = &case[index]
        {
            if let Some(variant) = form.variant {
                tests.push(Condition::Is(index, variant));
            }
            tests.push(form.admits(&incoming(index, form)));
        }
    }
    Condition::All(tests)
}

/// Groups the cases for which the same code can store the arguments.
fn group_stored_alike<'c>(
    cases: &'c [Case],
    operation: &Operation,
    evidence: &Evidence,
) -> Vec<Vec<&'c Case>> {
    let are_alike = |a: &Case, b: &Case| {
        Scope::kinship(a, evidence) == Scope::kinship(b, evidence)
            && evidence.types.iter().all(|&(index, _)| match (&a[index], &b[index]) {
                (Some(a), Some(b)) if a.is_alternate => {
                    a.variant == b.variant
                        && same_type(&a.ty, &b.ty)
                        && !operation.arguments[index].is_data_unit
                }
                (a, b) => a.is_some() == b.is_some(),
            })
    };
    let mut groups: Vec<Vec<&Case>> = Vec::new();
    for case in cases {
        match groups.iter_mut().find(|group| are_alike(group[0], case)) {
            Some(group) => group.push(case),
            None => groups.push(vec![case]),
        }
    }
    groups
}
