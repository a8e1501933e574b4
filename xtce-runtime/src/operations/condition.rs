//! Conditions and formulas over current values. `None` is unknown.

use core::cmp::Ordering;

use super::Command;
use super::tables::{Comparison, Condition, Formula, Function, Operand};
use super::values::{Values, Watching, number, point};
use crate::__private::MOST_INPUTS;
use crate::reflect::{Name, Value};

/// What a condition can read.
#[derive(Clone, Copy)]
pub(super) struct Scope<'s, C> {
    context: &'s C,
    command: Option<&'s dyn Command<Context = C>>,
    /// Off inside a validity condition, so that two parameters can vouch for each other.
    needs_validity: bool,
}

impl<'s, C: Values> Scope<'s, C> {
    pub(super) fn new(context: &'s C) -> Self {
        Self { context, command: None, needs_validity: true }
    }

    pub(super) fn of_command(context: &'s C, command: &'s dyn Command<Context = C>) -> Self {
        Self { command: Some(command), ..Self::new(context) }
    }

    pub(super) fn is_valid(self, index: usize) -> Option<bool> {
        let validity = point::<C>(index).validity;
        validity.map_or(Some(true), |condition| Self { needs_validity: false, ..self }.test(condition))
    }

    /// Lends `inspect` the operand's value, if it is known. An argument's may be a temporary.
    fn read(self, operand: Operand, inspect: &mut dyn FnMut(Value<'_>)) {
        let (Operand::Raw(index) | Operand::Calibrated(index)) = operand;
        let is_raw = matches!(operand, Operand::Raw(_));
        if let Some(command) = self.command.filter(|_| point::<C>(index).is_argument) {
            let mut pick = |at: usize, _: &Name<'_>, raw: Option<Value<'_>>, value: Option<Value<'_>>| match (
                raw, value,
            ) {
                (Some(raw), _) if at == index && is_raw => inspect(raw),
                (_, Some(value)) if at == index && !is_raw => inspect(value),
                _ => {}
            };
            command.arguments(&Name::ROOT, &mut Watching(self.context, &mut pick));
        } else if !self.needs_validity || self.is_valid(index) == Some(true) {
            let value = if is_raw { self.context.raw(index) } else { self.context.engineering(index) };
            value.into_iter().for_each(inspect);
        }
    }

    pub(super) fn is_known(self, operand: Operand) -> bool {
        let mut is_known = false;
        self.read(operand, &mut |_| is_known = true);
        is_known
    }

    pub(super) fn number(self, operand: Operand) -> Option<f64> {
        let mut found = None;
        self.read(operand, &mut |value| found = number(value));
        found
    }

    pub(super) fn test(self, condition: &Condition) -> Option<bool> {
        let mut holds = None;
        match *condition {
            Condition::Const(constant) => holds = Some(constant),
            Condition::All(parts) => holds = self.decided_by(parts, false),
            Condition::Any(parts) => holds = self.decided_by(parts, true),
            Condition::Not(inner) => holds = self.test(inner).map(|inner| !inner),
            Condition::Is(left, comparison, right) => {
                self.read(left, &mut |left| holds = compare(left, comparison, right));
            }
            Condition::Between(left, comparison, right) => self.read(left, &mut |left| {
                self.read(right, &mut |right| holds = compare(left, comparison, right));
            }),
            Condition::Nonzero(ref formula) => holds = self.calculate(formula).map(|result| result != 0.0),
        }
        holds
    }

    /// One part that is `decisive` settles the whole, even if others are unknown.
    fn decided_by(self, parts: &[Condition], decisive: bool) -> Option<bool> {
        let mut whole = Some(!decisive);
        for part in parts {
            match self.test(part) {
                Some(holds) if holds == decisive => return Some(decisive),
                Some(_) => {}
                None => whole = None,
            }
        }
        whole
    }

    pub(super) fn calculate(self, formula: &Formula) -> Option<f64> {
        let mut room = [0.0; MOST_INPUTS];
        let inputs = room.get_mut(..formula.inputs.len())?;
        for (input, &operand) in inputs.iter_mut().zip(formula.inputs) {
            *input = self.number(operand)?;
        }
        match formula.function {
            Function::Math(operation) => operation.apply(inputs).ok(),
            Function::Truth(function) => Some(u8::from(function(inputs)).into()),
            Function::Number(function) => Some(function(inputs)).filter(|result| result.is_finite()),
        }
    }
}

fn compare(left: Value<'_>, comparison: Comparison, right: Value<'_>) -> Option<bool> {
    let ordering: Ordering = match (left, right) {
        (Value::Integer(left), Value::Integer(right)) => left.cmp(&right),
        (Value::Text(left), Value::Text(right)) => left.chars().cmp(right.chars()),
        (Value::Binary(left), Value::Binary(right)) => left.bytes().cmp(right.bytes()),
        _ => number(left)?.partial_cmp(&number(right)?)?,
    };
    Some(match comparison {
        Comparison::Equal => ordering.is_eq(),
        Comparison::NotEqual => ordering.is_ne(),
        Comparison::Less => ordering.is_lt(),
        Comparison::LessOrEqual => ordering.is_le(),
        Comparison::Greater => ordering.is_gt(),
        Comparison::GreaterOrEqual => ordering.is_ge(),
    })
}
