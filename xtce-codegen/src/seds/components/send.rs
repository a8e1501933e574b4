//! The primitives that activities send (4.5), with their data units encoded (4.7).

use std::cmp::Reverse;

use super::Scope;
use super::alternate::{Case, Evidence, Form, by_request_kind};
use super::operand::{Operand, reference};
use super::primitive::{Direction, is_for};
use super::receive::Arrival;
use crate::diagnostic::{Code, Span, all_of};
use crate::model::components::{
    Address, Condition, Declared, Exchange, Expr, ExprKind, Lvalue, Mode, Operation, Primitive, Send,
    Statement, Verb,
};
use crate::model::{Literal, Type};
use crate::source::{Attribute, Element};

/// The most alternates that one send may choose among at run time.
const ALTERNATES: usize = 256;

/// A primitive to send, before its alternate is known.
pub(super) struct Sending {
    pub(super) at: Address,
    pub(super) primitive: Primitive,
    pub(super) transaction: Option<usize>,
    /// By argument.
    pub(super) operands: Vec<(usize, Operand)>,
    /// By argument, where the activity itself stores the reply.
    pub(super) results: Vec<(usize, Lvalue)>,
    pub(super) span: Span,
}

impl Sending {
    fn evidence(&self) -> Evidence {
        let mut types: Vec<_> =
            self.results.iter().map(|(index, target)| (*index, target.ty.clone())).collect();
        for (index, operand) in &self.operands {
            if let Operand::Value(value, _) = operand {
                types.push((*index, value.ty.clone()));
            }
        }
        Evidence { types, given: self.operands.iter().map(|(index, _)| *index).collect() }
    }
}

/// The arguments that the element of a primitive may name.
fn nameable_arguments(operation: &Operation, primitive: Primitive) -> Vec<usize> {
    let mut nameable = operation.carried(primitive);
    let outputs = operation.carried(Primitive::Reply).into_iter();
    if operation.is_call(primitive) {
        // TASTE treats a synchronous request as a call, and names the variables for its results.
        nameable.extend(outputs.filter(|&index| operation.arguments[index].mode == Mode::Out));
    } else if primitive == Primitive::Failure {
        nameable.extend(outputs.chain(operation.carried(Primitive::Notify)));
    }
    nameable
}

impl Scope<'_, '_> {
    pub(super) fn send_primitive(&mut self, element: &Element) -> Option<Statement> {
        self.only(element, &["ArgumentValue"])?;
        let (at, primitive) = self.primitive(element, Direction::Send)?;
        let operation = self.operation(at);
        let transaction = self.transaction(at, element.value("transaction"));
        let span = element.span;
        let mut sending =
            Sending { at, primitive, transaction, operands: Vec::new(), results: Vec::new(), span };
        let is_call = operation.is_call(primitive);
        let stores_inouts = is_call && transaction.is_none() && self.passes_by_reference(element, at);
        let given = self.named_arguments(element, at, &nameable_arguments(&operation, primitive))?;
        all_of(given.into_iter().map(|(index, given)| {
            let mode = operation.arguments[index].mode;
            if primitive == Primitive::Failure {
                self.slip(given.span, "a failed indication carries no values, so this one is not sent");
            } else if is_call && mode == Mode::Out {
                sending.results.push((index, self.result_target(given)?));
            } else {
                let operand = self.operand_in(given)?;
                let is_stored = mode == Mode::InOut && stores_inouts && self.is_assignable(&operand);
                sending.operands.push((index, operand));
                if is_stored {
                    sending.results.push((index, self.result_target(given)?));
                }
            }
            Some(())
        }))?;
        if operation.verb == Verb::Set
            && primitive == Primitive::Reply
            && sending.operands.is_empty()
            && let Some(requested) = self.set_value(at)
        {
            sending.operands.push((0, Operand::Value(Expr::read(requested), span)));
        }
        self.send(sending)
    }

    /// An `inout` alone does not make a command a call where a transition waits for the reply.
    fn passes_by_reference(&self, element: &Element, at: Address) -> bool {
        let operation = self.operation(at);
        let is_output = |given: &Element| {
            let mut outputs = operation.arguments.iter().filter(|argument| argument.mode == Mode::Out);
            outputs.any(|output| is_for(given, &output.named.name))
        };
        operation.verb == Verb::Command
            && (!self.awaited.iter().any(|reply| reply.at == at && reply.transaction.is_none())
                || element.all("ArgumentValue").any(is_output))
    }

    fn result_target(&mut self, given: &Element) -> Option<Lvalue> {
        let variable = self.child(given, "VariableRef")?;
        self.target(&reference(variable))
    }

    fn is_assignable(&self, operand: &Operand) -> bool {
        let Operand::Value(value, _) = operand else { return false };
        matches!(&*value.kind, ExprKind::Read(lvalue) if !self.variable(lvalue.root).is_read_only)
    }

    /// Sends under the first alternate that the values fit, which may be known only at run time.
    pub(super) fn send(&mut self, mut sending: Sending) -> Option<Statement> {
        let cases = self.cases(sending.at);
        self.repair_operands(&mut sending, &cases)?;
        let kinds = by_request_kind(cases.clone());
        let is_answer = matches!(sending.primitive, Primitive::Reply | Primitive::Notify);
        let mut arms = Vec::new();
        if is_answer && self.operation(sending.at).is_sync && kinds.len() > 1 {
            // An answer goes by the alternate of its request.
            let exchange = Exchange { at: sending.at, transaction: sending.transaction };
            self.component.exchanges.insert(exchange);
            for cases in kinds {
                let requested = Condition::Requested(exchange, cases[0].request_kind);
                for (test, send) in self.arms(&sending, cases)? {
                    arms.push((Condition::All(vec![requested.clone(), test]), send));
                }
            }
        } else {
            arms = self.arms(&sending, cases)?;
        }
        if arms.is_empty() {
            return self.no_alternate(sending.at, sending.span);
        }
        if arms.len() > ALTERNATES {
            let message = format!("these variables could fit more than {ALTERNATES} alternates");
            return self.fail(Code::Limit, sending.span, message);
        }
        Some(arms.into_iter().rev().fold(Statement::Refuse, |otherwise, (test, send)| {
            if test.is_always() { send } else { Statement::If(test, vec![send], vec![otherwise]) }
        }))
    }

    /// For each case that may apply, the test that it does and what is then sent.
    fn arms(&mut self, sending: &Sending, mut cases: Vec<Case>) -> Option<Vec<(Condition, Statement)>> {
        let evidence = sending.evidence();
        self.keep_fitting(&mut cases, sending, &evidence);
        cases.sort_by_cached_key(|case| Reverse(self.narrowness_as_given(case, &evidence)));
        let mut arms = Vec::new();
        for (index, case) in cases.iter().enumerate() {
            let is_tied = |other| self.are_tied(sending.at, sending.primitive, [case, other], &evidence);
            if cases[index + 1..].iter().any(is_tied) {
                self.note_tie(sending.at, sending.span);
            }
            let test = self.test_for(sending, case);
            let is_last = test.is_always();
            arms.push((test, Statement::Send(self.send_as(sending, case, &cases)?)));
            if is_last || arms.len() > ALTERNATES {
                break;
            }
        }
        Some(arms)
    }

    /// Reads a literal as a variable's name, unless it is a literal under some alternate.
    fn repair_operands(&mut self, sending: &mut Sending, cases: &[Case]) -> Option<()> {
        for (index, operand) in &mut sending.operands {
            let Operand::Literal(literal) = &*operand else { continue };
            let mut types = cases.iter().filter_map(|case| case[*index].as_ref()).map(|form| &form.ty);
            let ty = types.find(|ty| self.lowering.literal(literal.text(), ty).is_some());
            *operand = self.repaired(operand.clone(), ty)?;
        }
        Some(())
    }

    /// Keeps the cases that the literals fit. Among those, the variables decide, and then the defaults.
    fn keep_fitting(&self, cases: &mut Vec<Case>, sending: &Sending, evidence: &Evidence) {
        let may_take = |case: &Case, index: usize, text: &str| {
            case[index].as_ref().is_none_or(|form| self.may_take(form, text))
        };
        for (index, operand) in &sending.operands {
            if let Operand::Literal(literal) = operand {
                cases.retain(|case| may_take(case, *index, literal.text()));
            }
        }
        self.keep_closest(cases, evidence);
        let operation = self.operation(sending.at);
        if operation.is_call(sending.primitive) && sending.results.is_empty() {
            self.prefer(cases, &self.awaited_cases(cases, sending), evidence);
        }
        for index in operation.carried(sending.primitive) {
            if let Some(default) = &operation.arguments[index].default
                && !evidence.given.contains(&index)
            {
                let mut fitting = cases.clone();
                fitting.retain(|case| may_take(case, index, default.text.trim()));
                self.prefer(cases, &fitting, evidence);
            }
        }
    }

    /// The cases that the transitions which wait for the reply have variables for.
    fn awaited_cases(&self, cases: &[Case], request: &Sending) -> Vec<Case> {
        let mut awaited = Vec::new();
        for reply in self.awaited.iter().filter(|reply| reply.at == request.at) {
            if reply.transaction.is_none() || reply.transaction == request.transaction {
                let mut closest = cases.to_vec();
                self.keep_closest(&mut closest, &reply.evidence);
                awaited.extend(closest);
            }
        }
        awaited
    }

    /// Drops the cases that one of `preferred` can stand in for, whatever the values are.
    fn prefer(&self, cases: &mut Vec<Case>, preferred: &[Case], evidence: &Evidence) {
        cases.retain(|case| {
            let is_rival = |other: &Case| {
                !self.are_told_apart(case, other, evidence)
                    && self.narrowness_as_given(case, evidence) == self.narrowness_as_given(other, evidence)
            };
            preferred.iter().any(|other| other.request_kind == case.request_kind)
                || !preferred.iter().any(is_rival)
        });
    }

    /// A form that is no alternate and fixes nothing passes here, and a wrong literal is reported later.
    fn may_take(&self, form: &Form, literal: &str) -> bool {
        if !form.is_alternate && form.fixed.is_none() {
            return true;
        }
        self.lowering.literal(literal, &form.ty).is_some_and(|value| {
            self.lowering.is_valid(&value, &form.ty)
                && form.fixed.as_ref().is_none_or(|fixed| *fixed == value)
        })
    }

    /// What the variables must hold at run time for a case to apply.
    fn test_for(&self, sending: &Sending, case: &Case) -> Condition {
        let mut tests = Vec::new();
        for (index, operand) in &sending.operands {
            if let Operand::Value(value, _) = operand
                && let Some(form) = &case[*index]
                && self.lowering.converts(&value.ty, &form.ty)
            {
                let is_sure = form.fixed.is_none()
                    && !matches!(value.ty, Type::Family(_))
                    && value.ty.is_within(&form.ty, self.lowering.model);
                if !is_sure {
                    tests.push(form.admits(value));
                }
            }
        }
        Condition::All(tests)
    }

    /// The reply may be that of any of `fitting` whose request is the same.
    fn send_as(&mut self, sending: &Sending, case: &Case, fitting: &[Case]) -> Option<Send> {
        let Sending { at, primitive, transaction, span, .. } = *sending;
        let operation = self.operation(at);
        let carried = operation.carried(primitive).into_iter();
        let values = all_of(carried.map(|index| self.outgoing(sending, index, case)))?;
        let results = all_of(
            sending
                .results
                .iter()
                .map(|(index, target)| self.binding(at, *index, target, case, Arrival::Returned, span)),
        )?;
        self.hold_arguments(at, span);
        let mut expected = Vec::new();
        let request_kind = case.request_kind;
        for index in operation.data_units_of_reply() {
            let alike = fitting.iter().filter(|other| other.request_kind == request_kind);
            for form in alike.filter_map(|other| other[index].as_ref()) {
                self.hold(&form.ty, span);
                expected.push((index, form.ty.clone()));
            }
        }
        Some(Send { at, primitive, transaction, request_kind, values, results, expected, span })
    }

    /// The value of an argument as it crosses the interface.
    fn outgoing(&mut self, sending: &Sending, index: usize, case: &Case) -> Option<Expr> {
        let form = case[index].as_ref();
        let argument = self.operation(sending.at).arguments.swap_remove(index);
        let is_data_unit = argument.is_data_unit;
        let operand = self.operand_for(sending, index, form)?;
        let ty = if is_data_unit && let Operand::Value(value, _) = &operand {
            self.wire_type(&value.ty, form, &argument)
        } else if let Some(form) = form {
            form.ty.clone()
        } else {
            return self.unmapped(sending.at, index, sending.span);
        };
        let value = self.value(operand, &ty)?;
        if !is_data_unit && let Some(form) = form {
            let value = Self::carried(value, &form.carrier);
            return Some(match form.variant {
                Some(variant) => ExprKind::Wrap(variant, value).typed(&form.carrier),
                None => value,
            });
        }
        let wrapper = self.wrapper(&ty, sending.at, index, sending.span);
        Some(ExprKind::Encode(value, wrapper).typed(&ty))
    }

    /// What is given for an argument, or else its fixed value, or else its default.
    fn operand_for(&mut self, sending: &Sending, index: usize, form: Option<&Form>) -> Option<Operand> {
        if let Some((_, given)) = sending.operands.iter().find(|(other, _)| *other == index) {
            return Some(given.clone());
        }
        if let Some(Form { ty, fixed: Some(fixed), .. }) = form {
            return Some(Operand::Value(ExprKind::Literal(fixed.clone()).typed(ty), sending.span));
        }
        let argument = self.operation(sending.at).arguments.swap_remove(index);
        if let Some(Literal { text, span, .. }) = argument.default {
            return Some(Operand::Literal(Attribute::new("defaultValue", &text, span)));
        }
        let message = format!("`{}` needs a value for `{}`", self.label(sending.at), argument.named.name);
        self.fail(Code::Missing, sending.span, message)
    }

    /// Notes the types that the code for an operation passes around.
    pub(super) fn hold_arguments(&mut self, at: Address, span: Span) {
        let operation = self.operation(at);
        for case in self.cases(at) {
            for (form, argument) in case.forms.iter().zip(&operation.arguments) {
                if !argument.is_data_unit
                    && let Some(form) = form
                {
                    self.hold(&form.ty, span);
                    let is_result = operation.is_sync && matches!(argument.mode, Mode::Out | Mode::InOut);
                    if is_result || matches!(argument.ty, Declared::Generic(..)) {
                        self.component.returned.push((form.ty.clone(), span));
                    }
                }
            }
        }
    }
}
