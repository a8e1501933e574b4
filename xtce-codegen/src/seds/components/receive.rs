//! The primitives that trigger transitions (4.5), with their data units decoded (4.7).

use super::Scope;
use super::alternate::{Case, Form};
use super::operand::reference;
use super::primitive::Direction;
use crate::diagnostic::{Span, all_of};
use crate::model::components::{
    Address, Condition, Expr, ExprKind, Lvalue, Operation, Primitive, Transition, Trigger, Verb, same_type,
};
use crate::source::{Attribute, Element};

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
        let is_failure = primitive == Primitive::Failure;
        let nameable = self.operation(at).carried(if is_failure { Primitive::Reply } else { primitive });
        let mut given = self.named_arguments(element, at, &nameable)?;
        if is_failure {
            for (_, unused) in given.drain(..) {
                self.slip(
                    unused.span,
                    "a failed indication carries no values, so this variable is not changed",
                );
            }
        }
        let targets = all_of(given.into_iter().map(|(index, given)| {
            let variable = self.output_reference(given)?;
            Some((index, self.target(&variable)?))
        }))?;
        let transaction = self.transaction(at, element.value("transaction"));
        self.receive(at, primitive, transaction, targets, element.span)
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
            && element.attribute("transaction").is_none()
            && let Some((at, Primitive::Reply)) = self.primitive(element, Direction::Receive)
        {
            self.awaited.push(at);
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
        let mut cases = self.cases(at);
        let types: Vec<_> = targets.iter().map(|(index, target)| (*index, target.ty.clone())).collect();
        self.keep_closest(&mut cases, &types);
        if cases.is_empty() {
            return self.no_alternate(at, span);
        }
        self.hold_arguments(at, span);

        let mut transitions: Vec<Transition> = Vec::new();
        for group in group_stored_alike(&cases, &operation, &targets) {
            let case = group[0];
            let bindings = all_of(
                targets
                    .iter()
                    .map(|(index, target)| self.binding(at, *index, target, case, Arrival::Filtered, span)),
            )?;
            let mut narrowness = self.narrowness(case);
            narrowness.depth += targets.iter().map(|(_, target)| self.depth(&target.ty)).sum::<usize>();
            // Bytes may fit several alternates of one transition, which is no ambiguity: the earlier wins.
            for earlier in &transitions {
                if earlier.narrowness.depth == narrowness.depth {
                    narrowness.scarcity = narrowness.scarcity.min(earlier.narrowness.scarcity - 1);
                }
            }
            let filter =
                Condition::Any(group.iter().map(|case| filter(&operation, primitive, case)).collect());
            let blank = Transition::new(Trigger::Primitive(at, primitive), span);
            transitions.push(Transition { transaction, filter, bindings, narrowness, ..blank });
        }
        Some(transitions)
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
            _ => self.wire_type(&target.ty, form.map(|form| &form.ty)),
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
        let ty = if form.ty.is_scalar() { &form.ty } else { &form.carrier };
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

/// Groups the cases for which the same code can store the arguments in `targets`.
fn group_stored_alike<'c>(
    cases: &'c [Case],
    operation: &Operation,
    targets: &[(usize, Lvalue)],
) -> Vec<Vec<&'c Case>> {
    let are_alike = |a: &Case, b: &Case| {
        targets.iter().all(|&(index, _)| match (&a[index], &b[index]) {
            (Some(a), Some(b)) if a.is_alternate => {
                a.variant == b.variant && same_type(&a.ty, &b.ty) && !operation.arguments[index].is_data_unit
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
