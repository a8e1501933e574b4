//! The primitives that trigger transitions (4.5), with their data units decoded (4.7).

use super::Scope;
use super::operand::reference;
use super::port::{Case, Form};
use crate::diagnostic::{Code, Span, all_of};
use crate::model::Type;
use crate::model::components::{
    Address, Condition, Expr, ExprKind, Lvalue, Primitive, Transition, Trigger, Verb, same_type,
};
use crate::source::Element;

fn incoming(index: usize, form: &Form) -> Expr {
    form.variant
        .map_or(ExprKind::Incoming(index), |variant| ExprKind::Unwrap(variant, index))
        .typed(&form.carrier)
}

/// A transition that does nothing, for the caller to fill in.
pub(super) fn blank(trigger: Trigger, span: Span) -> Transition {
    Transition {
        route: None,
        trigger,
        transaction: None,
        filter: Condition::ALWAYS,
        bindings: Vec::new(),
        guard: None,
        narrowness: (0, 0),
        body: Vec::new(),
        span,
    }
}

impl Scope<'_, '_> {
    pub(super) fn on_primitive(&mut self, element: &Element) -> Option<Vec<Transition>> {
        self.only(element, &["ArgumentValue", "VariableRef"])?;
        let (at, primitive) = self.primitive(element, false)?;
        let carried = if primitive == Primitive::Failure { Primitive::Reply } else { primitive };
        let mut given = self.named_arguments(element, at, &self.operation(at).carried(carried))?;
        for (_, unused) in given.extract_if(.., |_| primitive == Primitive::Failure) {
            self.slip(unused.span, "a failed indication carries no values, so this variable is not changed");
        }
        let targets = all_of(given.into_iter().map(|(index, given)| {
            let variable = match given.attribute("outputVariableRef") {
                Some(variable) => variable.clone(),
                None if given.name == "VariableRef" => reference(given),
                None => given
                    .child("VariableRef")
                    .map(reference)
                    .or_else(|| self.required(given, "outputVariableRef").cloned())?,
            };
            Some((index, self.target(&variable)?))
        }))?;
        let transaction = self.transaction(at, element.value("transaction"));
        self.receive(at, primitive, transaction, targets, element.span)
    }

    /// Activities are lowered before the machines, but must know what those wait for.
    pub(super) fn find_awaited(&mut self, element: &Element) {
        if element.name == "OnCommandPrimitive"
            && element.attribute("transaction").is_none()
            && let Some((at, Primitive::Reply)) = self.primitive(element, false)
        {
            self.awaited.push(at);
        }
        element.children.iter().for_each(|child| self.find_awaited(child));
    }

    /// A transition for each alternate that the variables fit.
    pub(super) fn receive(
        &mut self,
        at: Address,
        primitive: Primitive,
        transaction: Option<usize>,
        mut targets: Vec<(usize, Lvalue)>,
        span: Span,
    ) -> Option<Vec<Transition>> {
        let (operation, mut cases) = (self.operation(at), self.cases(at));
        if (operation.verb, primitive) == (Verb::Set, Primitive::Request) {
            targets.extend(self.set_value(at).map(|place| (0, place)));
        }
        let types: Vec<_> = targets.iter().map(|(index, place)| (*index, place.ty.clone())).collect();
        self.closest(&mut cases, &types);
        if cases.is_empty() {
            return self.no_alternate(at, span);
        }
        self.hold_arguments(at, span);
        let stores_alike = |a: &Case, b: &Case| {
            targets.iter().all(|(index, _)| match (&a[*index], &b[*index]) {
                (Some(a), Some(b)) if a.is_alternate => {
                    a.variant == b.variant
                        && same_type(&a.ty, &b.ty)
                        && !operation.arguments[*index].is_data_unit
                }
                (a, b) => a.is_some() == b.is_some(),
            })
        };
        let mut made: Vec<(&Case, Transition)> = Vec::new();
        for case in &cases {
            let typed = operation
                .carried(primitive)
                .into_iter()
                .filter(|&index| !operation.arguments[index].is_data_unit);
            let tests =
                typed.filter_map(|index| Some((index, case[index].as_ref()?))).flat_map(|(index, form)| {
                    form.variant
                        .map(|variant| Condition::Is(index, variant))
                        .into_iter()
                        .chain([self.admits(form, &incoming(index, form))])
                });
            let filter = Condition::All(tests.collect());
            if let Some((_, twin)) = made.iter_mut().find(|(other, _)| stores_alike(other, case)) {
                if let Condition::Any(filters) = &mut twin.filter {
                    filters.push(filter);
                }
                continue;
            }
            let bindings = all_of(
                targets.iter().map(|(index, place)| self.binding(at, *index, place, case, true, span)),
            )?;
            let (depth, values) = self.narrowness(case);
            let depth = depth + targets.iter().map(|(_, place)| self.depth(&place.ty)).sum::<usize>();
            // Bytes may fit several alternates of one transition, which is then no ambiguity.
            let earlier = made
                .iter()
                .filter(|(_, other)| other.narrowness.0 == depth)
                .map(|(_, other)| other.narrowness.1 - 1);
            let narrowness = (depth, earlier.fold(values, i128::min));
            let filter = Condition::Any(vec![filter]);
            let blank = blank(Trigger::Primitive(at, primitive), span);
            made.push((case, Transition { transaction, filter, bindings, narrowness, ..blank }));
        }
        Some(made.into_iter().map(|(_, transition)| transition).collect())
    }

    /// Stores an incoming argument, which is checked first (4.7.2.5 and 4.7.2.6).
    /// A transition has a filter for its fixed values and alternates, and the results of a call have none.
    pub(super) fn binding(
        &mut self,
        at: Address,
        index: usize,
        place: &Lvalue,
        case: &Case,
        is_filtered: bool,
        span: Span,
    ) -> Option<(Lvalue, Expr)> {
        let form = case[index].as_ref();
        let is_data_unit = self.operation(at).arguments[index].is_data_unit;
        let pinned = |value: Expr| match form.and_then(|form| form.fixed.clone()) {
            Some(fixed) if is_data_unit || !is_filtered => {
                ExprKind::Pinned(value.clone(), fixed).typed(&value.ty)
            }
            _ => value,
        };
        let (value, ty) = match form {
            _ if is_data_unit => {
                let ty = match form {
                    Some(form) if form.fixed.is_some() => form.ty.clone(),
                    _ => self.wire_type(&place.ty, form.map(|form| &form.ty)),
                };
                (ExprKind::Decode(index, self.wrapper(&ty, at, index, span)).typed(&ty), ty)
            }
            // The filter has checked it, and alternates that are stored alike differ in their ranges.
            Some(form) if is_filtered && form.is_alternate && matches!(form.ty, Type::Scalar(_)) => {
                self.convert(incoming(index, form), &place.ty, span)?;
                let value = Self::carried(incoming(index, form), &place.ty);
                return Some((place.clone(), ExprKind::Checked(value).typed(&place.ty)));
            }
            Some(form) if matches!(form.ty, Type::Scalar(_)) => {
                (Self::carried(incoming(index, form), &form.ty), form.ty.clone())
            }
            Some(form) => (incoming(index, form), form.carrier.clone()),
            None => return self.unmapped(at, index, span),
        };
        Some((place.clone(), self.convert(ExprKind::Checked(pinned(value)).typed(&ty), &place.ty, span)?))
    }

    /// Each transaction that ends must start somewhere.
    pub(super) fn check_transactions(&mut self) -> Option<()> {
        let mut uses = Vec::new();
        self.component.for_each_send(&mut |send| uses.push((send.transaction, send.primitive, send.span)));
        for transition in &self.component.transitions {
            if let Trigger::Primitive(_, primitive) = transition.trigger {
                uses.push((transition.transaction, primitive, transition.span));
            }
        }
        all_of(uses.iter().map(|&(transaction, _, span)| {
            let is_start =
                |&(other, primitive, _): &(_, _, _)| other == transaction && primitive == Primitive::Request;
            let Some(transaction) = transaction.filter(|_| !uses.iter().any(is_start)) else {
                return Some(());
            };
            let (at, name) = &self.component.transactions[transaction];
            let message = format!("no request of `{}` starts the transaction `{name}`", self.label(*at));
            self.fail(Code::DanglingReference, span, message)
        }))
        .map(drop)
    }
}
