//! The primitives that activities send (4.5), with their data units encoded (4.7).

use super::Scope;
use super::operand::Operand;
use super::port::{Case, Form};
use crate::diagnostic::{Code, Span, all_of};
use crate::model::components::{
    Address, Condition, Declared, Expr, ExprKind, Lvalue, Mode, Primitive, Send, Statement, Verb,
};
use crate::model::{Literal, Type};
use crate::source::{Attribute, Element};

/// A primitive to send, before its alternate is known.
pub(super) struct Sending {
    pub(super) at: Address,
    pub(super) primitive: Primitive,
    pub(super) transaction: Option<usize>,
    /// By argument.
    pub(super) operands: Vec<(usize, Operand)>,
    pub(super) results: Vec<(usize, Lvalue)>,
    pub(super) span: Span,
}

/// Whether an `ArgumentValue` is for an argument.
pub(super) fn is_for(given: &Element, argument: &str) -> bool {
    given.value("name").is_some_and(|name| name.eq_ignore_ascii_case(argument))
}

impl Scope<'_, '_> {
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
        all_of(
            element
                .children
                .iter()
                .filter(|child| child.name == "ArgumentValue" || child.name == "VariableRef")
                .map(|given| {
                    let index = match (operation.verb, candidates.first()) {
                        (Verb::Command, _) => {
                            candidates[self.lowering.resolve(given, "name", &known, &what)?]
                        }
                        (_, Some(&only)) => only,
                        (_, None) => {
                            return self.fail(Code::BadValue, given.span, "this primitive carries no value");
                        }
                    };
                    if seen.contains(&index) {
                        let message =
                            format!("`{}` is given more than once", operation.arguments[index].named.name);
                        return self.fail(Code::Duplicate, given.span, message);
                    }
                    seen.push(index);
                    Some((index, given))
                }),
        )
    }

    pub(super) fn send_primitive(&mut self, element: &Element) -> Option<Statement> {
        self.only(element, &["ArgumentValue"])?;
        let (at, primitive) = self.primitive(element, true)?;
        let (operation, transaction) =
            (self.operation(at), self.transaction(at, element.value("transaction")));
        // TASTE treats a synchronous request as a call, and names the variables for its results.
        let is_call = primitive == Primitive::Request && operation.is_sync;
        let is_output = |given: &Element| {
            let mut outputs = operation.arguments.iter().filter(|argument| argument.mode == Mode::Out);
            outputs.any(|output| is_for(given, &output.named.name))
        };
        // An `inout` alone does not make it a call where a transition waits for the reply.
        let is_by_reference = transaction.is_none()
            && operation.verb == Verb::Command
            && (!self.awaited.contains(&at) || element.all("ArgumentValue").any(is_output));
        let mut candidates = operation.carried(primitive);
        if is_call || primitive == Primitive::Failure {
            let outputs = operation.carried(Primitive::Reply);
            candidates.extend(
                outputs.into_iter().filter(|&index| !is_call || operation.arguments[index].mode == Mode::Out),
            );
        }
        let mut sending = Sending {
            at,
            primitive,
            transaction,
            operands: Vec::new(),
            results: Vec::new(),
            span: element.span,
        };
        let given = self.named_arguments(element, at, &candidates)?;
        all_of(given.into_iter().map(|(index, given)| {
            let mode = operation.arguments[index].mode;
            if primitive == Primitive::Failure {
                self.slip(given.span, "a failed indication carries no values, so this one is not sent");
                return Some(());
            }
            let stores = mode == Mode::Out || (mode == Mode::InOut && is_by_reference);
            if !is_call || mode != Mode::Out {
                sending.operands.push((index, self.operand_in(given)?));
            }
            if is_call && stores && (mode == Mode::Out || self.is_assignable(&sending.operands)) {
                let variable = self.child(given, "VariableRef")?;
                sending.results.push((index, self.target(&super::operand::reference(variable))?));
            }
            Some(())
        }))?;
        if let (Verb::Set, Primitive::Reply, []) = (operation.verb, primitive, &sending.operands[..]) {
            let requested =
                self.set_value(at).map(|place| (0, Operand::Value(Expr::read(place), element.span)));
            sending.operands.extend(requested);
        }
        self.send(sending)
    }

    fn is_assignable(&self, operands: &[(usize, Operand)]) -> bool {
        matches!(operands.last(), Some((_, Operand::Value(value, _)))
            if matches!(&*value.kind, ExprKind::Read(place) if !self.variable(place.root).is_read_only))
    }

    pub(super) fn send(&mut self, mut sending: Sending) -> Option<Statement> {
        let (operation, mut cases) = (self.operation(sending.at), self.cases(sending.at));
        for (index, operand) in &mut sending.operands {
            let is_literal = |form: &&Form| matches!(operand, Operand::Literal(literal) if self.lowering.literal(literal.text(), &form.ty).is_some());
            let ty =
                cases.iter().filter_map(|case| case[*index].as_ref()).find(is_literal).map(|form| &form.ty);
            *operand = self.repaired(operand.clone(), ty)?;
        }
        let mut types: Vec<_> =
            sending.results.iter().map(|(index, place)| (*index, place.ty.clone())).collect();
        for (index, operand) in &sending.operands {
            match operand {
                Operand::Value(value, _) => types.push((*index, value.ty.clone())),
                Operand::Literal(literal) => cases.retain(|case| {
                    case[*index].as_ref().filter(|form| form.is_alternate || form.fixed.is_some()).is_none_or(
                        |form| {
                            self.lowering.literal(literal.text(), &form.ty).is_some_and(|value| {
                                self.lowering.is_valid(&value, &form.ty)
                                    && form.fixed.as_ref().is_none_or(|fixed| *fixed == value)
                            })
                        },
                    )
                }),
            }
        }
        self.closest(&mut cases, &types);
        if cases.is_empty() {
            return self.no_alternate(sending.at, sending.span);
        }
        let mut arms = Vec::new();
        for case in &cases {
            let tests =
                sending.operands.iter().filter_map(|(index, operand)| match (operand, &case[*index]) {
                    (Operand::Value(value, _), Some(form)) if self.lowering.converts(&value.ty, &form.ty) => {
                        let is_sure = form.fixed.is_none()
                            && !matches!(value.ty, Type::Family(_))
                            && value.ty.is_within(&form.ty, self.lowering.model);
                        (!is_sure).then(|| self.admits(form, value))
                    }
                    _ => None,
                });
            let test = Condition::All(tests.collect());
            let values = operation
                .carried(sending.primitive)
                .into_iter()
                .map(|index| self.outgoing(&sending, index, case));
            let values = all_of(values)?;
            let results =
                all_of(sending.results.iter().map(|(index, place)| {
                    self.binding(sending.at, *index, place, case, false, sending.span)
                }))?;
            let units = operation
                .carried(Primitive::Reply)
                .into_iter()
                .filter(|&index| operation.arguments[index].is_data_unit);
            let expected: Vec<_> =
                units.filter_map(|index| Some((index, case[index].as_ref()?.ty.clone()))).collect();
            let Sending { at, primitive, transaction, span, .. } = sending;
            self.hold_arguments(at, span);
            expected.iter().for_each(|(_, ty)| self.hold(ty, span));
            let is_last = test.is_always();
            arms.push((
                test,
                Statement::Send(Send { at, primitive, transaction, values, results, expected, span }),
            ));
            if is_last {
                break;
            }
        }
        if arms.len() > 256 {
            return self.fail(
                Code::Limit,
                sending.span,
                "these variables could fit more than 256 alternates",
            );
        }
        Some(arms.into_iter().rev().fold(Statement::Refuse, |otherwise, (test, send)| {
            if test.is_always() { send } else { Statement::If(test, vec![send], vec![otherwise]) }
        }))
    }

    /// The value of an argument as it crosses the interface.
    fn outgoing(&mut self, sending: &Sending, index: usize, case: &Case) -> Option<Expr> {
        let (argument, form) =
            (self.operation(sending.at).arguments.swap_remove(index), case[index].as_ref());
        let given =
            sending.operands.iter().find(|(other, _)| *other == index).map(|(_, operand)| operand.clone());
        let fixed = form.and_then(|form| Some(ExprKind::Literal(form.fixed.clone()?).typed(&form.ty)));
        let fixed = fixed.map(|value| Operand::Value(value, sending.span));
        let default = argument.default.map(|Literal { text, span, .. }| {
            Operand::Literal(Attribute { name: "defaultValue".into(), value: text, span })
        });
        let Some(operand) = given.or(fixed).or(default) else {
            let message = format!("`{}` needs a value for `{}`", self.label(sending.at), argument.named.name);
            return self.fail(Code::Missing, sending.span, message);
        };
        let ty = match (&operand, form) {
            (Operand::Value(value, _), _) if argument.is_data_unit => {
                self.wire_type(&value.ty, form.map(|form| &form.ty))
            }
            (_, Some(form)) => form.ty.clone(),
            (_, None) => return self.unmapped(sending.at, index, sending.span),
        };
        let value = self.value(operand, &ty)?;
        Some(match form.filter(|_| !argument.is_data_unit) {
            Some(Form { carrier, variant: Some(variant), .. }) => {
                ExprKind::Wrap(*variant, Self::carried(value, carrier)).typed(carrier)
            }
            Some(form) => Self::carried(value, &form.carrier),
            None => ExprKind::Encode(value, self.wrapper(&ty, sending.at, index, sending.span)).typed(&ty),
        })
    }

    /// Notes the types that the code for an operation passes around.
    pub(super) fn hold_arguments(&mut self, at: Address, span: Span) {
        let operation = self.operation(at);
        for case in self.cases(at) {
            for (form, argument) in case.iter().zip(&operation.arguments) {
                let Some(form) = form.as_ref().filter(|_| !argument.is_data_unit) else { continue };
                self.hold(&form.ty, span);
                let is_result = operation.is_sync && matches!(argument.mode, Mode::Out | Mode::InOut);
                if is_result || matches!(argument.ty, Declared::Generic(..)) {
                    self.component.returned.push((form.ty.clone(), span));
                }
            }
        }
    }
}
