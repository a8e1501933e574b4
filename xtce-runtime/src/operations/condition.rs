//! Conditions and formulas over current values. `None` is unknown.

use core::cmp::Ordering;
use core::iter::successors;

use super::Command;
use super::tables::{Comparison, Condition, Formula, Function, Operand};
use super::values::{Values, Watching, number, point};
use crate::__private::MOST_INPUTS;
use crate::reflect::{Name, Value};

/// How deep validity conditions may depend on each other, which bounds time and stack.
const VALIDITY_DEPTH: usize = 4;

/// One value of a point. A packet may hold several, of which the context keeps only the last.
#[derive(Clone, Copy)]
pub(super) struct Sample<'s> {
    pub(super) point: usize,
    pub(super) raw: Option<Value<'s>>,
    pub(super) value: Option<Value<'s>>,
}

impl<'s> Sample<'s> {
    pub(super) fn current(context: &'s impl Values, point: usize) -> Self {
        Self { point, raw: context.raw(point), value: context.engineering(point) }
    }

    pub(super) fn get(&self, is_raw: bool) -> Option<Value<'s>> {
        if is_raw { self.raw } else { self.value }
    }
}

/// A point whose validity is being worked out, and the one that asked.
struct Checking<'s>(usize, Option<&'s Checking<'s>>);

/// What a condition can read.
#[derive(Clone, Copy)]
pub(super) struct Scope<'s, C> {
    context: &'s C,
    command: Option<&'s dyn Command<Context = C>>,
    /// It stands in for what the context holds.
    sample: Option<&'s Sample<'s>>,
    checking: Option<&'s Checking<'s>>,
}

impl<'s, C: Values> Scope<'s, C> {
    pub(super) fn new(context: &'s C) -> Self {
        Self { context, command: None, sample: None, checking: None }
    }

    pub(super) fn of_command(context: &'s C, command: &'s dyn Command<Context = C>) -> Self {
        Self { command: Some(command), ..Self::new(context) }
    }

    pub(super) fn of_sample(context: &'s C, sample: &'s Sample<'s>) -> Self {
        Self { sample: Some(sample), ..Self::new(context) }
    }

    pub(super) fn is_valid(self, index: usize) -> Option<bool> {
        let Some(condition) = point::<C>(index).validity else { return Some(true) };
        let askers = || successors(self.checking, |checking| checking.1);
        // A parameter may vouch for itself, and two for each other.
        if askers().any(|checking| checking.0 == index) {
            return Some(true);
        }
        if askers().nth(VALIDITY_DEPTH - 1).is_some() {
            return None;
        }
        Scope { checking: Some(&Checking(index, self.checking)), ..self }.test(condition)
    }

    /// Lends `inspect` the operand's value, if it is known. An argument's may be a temporary.
    fn read(self, operand: Operand, inspect: &mut dyn FnMut(Value<'_>)) {
        let (index, is_raw) = (operand.point(), matches!(operand, Operand::Raw(_)));
        if let Some(command) = self.command.filter(|_| point::<C>(index).is_argument) {
            let mut pick = |at: usize, _: &Name<'_>, raw: Option<Value<'_>>, value: Option<Value<'_>>| match (
                raw, value,
            ) {
                (Some(raw), _) if at == index && is_raw => inspect(raw),
                (_, Some(value)) if at == index && !is_raw => inspect(value),
                _ => {}
            };
            command.arguments(&Name::ROOT, &mut Watching(self.context, &mut pick));
        } else if self.is_valid(index) == Some(true) {
            let value = match self.sample {
                Some(sample) if sample.point == index => sample.get(is_raw),
                _ if is_raw => self.context.raw(index),
                _ => self.context.engineering(index),
            };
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
            Condition::LeftOut => {}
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

    /// Whether something new has a part in making a condition `truth`. `None` if nothing with an age has.
    pub(super) fn is_news(
        self,
        condition: &Condition,
        truth: bool,
        is_new: &dyn Fn(Operand) -> Option<bool>,
    ) -> Option<bool> {
        match *condition {
            Condition::Const(_) | Condition::LeftOut => None,
            Condition::Not(inner) => self.is_news(inner, !truth, is_new),
            Condition::Is(left, ..) => is_new(left),
            Condition::Between(left, _, right) => is_new(left).max(is_new(right)),
            Condition::Nonzero(ref formula) => formula.inputs.iter().filter_map(|&input| is_new(input)).max(),
            Condition::All(parts) | Condition::Any(parts) => {
                let deciding = parts.iter().filter(|part| self.test(part) == Some(truth));
                let news = deciding.map(|part| self.is_news(part, truth, is_new));
                // Where any one part is enough, an old one does not hold back one that has no age.
                let takes_all = matches!(condition, Condition::All(_)) == truth;
                news.max_by_key(|&news| (takes_all || news != Some(false), news)).flatten()
            }
        }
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
