//! Turns the model's conditions, quantities and calibrators into formulas over nodes.

use super::Planner;
use super::literal::Parsed;
use super::lookup::Position;
use crate::diagnostic::{Code, all_of};
use crate::layout::plan::{NodeId, ROOT};
use crate::layout::{Amount, Line, Operand, Test, Value};
use crate::limits;
use crate::model::{
    Comparand, Condition, Literal, Meaning, Number, Operator, Quantity, Reading, Reference, Scalar,
};

impl Planner<'_, '_> {
    pub(crate) fn scalar(&self, node: NodeId) -> Option<std::rc::Rc<Scalar>> {
        self.plan.leaf(node).map(|leaf| leaf.scalar.clone())
    }

    pub(crate) fn operand(&mut self, reference: &Reference, at: Position) -> Option<Operand> {
        let node = self.resolve(reference, at)?;
        let scalar = self.scalar(node)?;
        let differs = scalar.is_calibrated() || scalar.is_spelled();
        Some(Operand { node, calibrated: differs && reference.reading == Reading::Calibrated })
    }

    pub(crate) fn number(&mut self, reference: &Reference, at: Position) -> Option<Operand> {
        let operand = self.operand(reference, at)?;
        if operand.calibrated || self.scalar(operand.node)?.wire.is_number() {
            return Some(operand);
        }
        self.fail(Code::BadValue, reference.span, format!("`{}` is not a number", reference.path))
    }

    pub(crate) fn test(&mut self, condition: &Condition, at: Position) -> Test {
        self.try_test(condition, at).unwrap_or(Test::Const(true))
    }

    pub(crate) fn try_test(&mut self, condition: &Condition, at: Position) -> Option<Test> {
        match condition {
            Condition::All(parts) | Condition::Within(parts) => {
                all_of(parts.iter().map(|part| self.try_test(part, at))).map(Test::all)
            }
            Condition::Any(parts) => all_of(parts.iter().map(|part| self.try_test(part, at))).map(Test::any),
            Condition::Not(inner) => self.try_test(inner, at).map(Test::negated),
            Condition::Compare(left, operator, Comparand::Literal(literal)) => {
                let left = self.operand(left, at)?;
                self.comparison(left.node, *operator, literal)
            }
            Condition::Compare(left, operator, Comparand::Reference(right)) => {
                self.between(left, *operator, right, at)
            }
            Condition::Call(function, inputs) => {
                Some(Test::Call(function.clone(), all_of(inputs.iter().map(|input| self.number(input, at)))?))
            }
            Condition::Code(index) => Some(Test::Code(*index)),
            Condition::Unavailable(why) => {
                self.inherit(&Some(why.clone()), &None, &None);
                Some(Test::Const(true))
            }
        }
    }

    fn between(
        &mut self,
        left: &Reference,
        operator: Operator,
        right: &Reference,
        at: Position,
    ) -> Option<Test> {
        let (a, b) = self.operand(left, at).zip(self.operand(right, at))?;
        let (first, second) = (self.scalar(a.node)?, self.scalar(b.node)?);
        let sort = |operand: Operand, scalar: &Scalar| {
            (operand.calibrated || scalar.wire.is_number(), !operand.calibrated && scalar.is_text())
        };
        if sort(a, &first) != sort(b, &second) {
            return self.fail(
                Code::BadValue,
                left.span,
                format!("`{}` and `{}` are not of a kind that can be compared", left.path, right.path),
            );
        }
        match (&first.meaning, &second.meaning, left.reading) {
            // Labels are equal by name, whatever numbers two enumerations give them.
            (Meaning::Enumerated(ours), Meaning::Enumerated(theirs), Reading::Calibrated)
                if ours != theirs
                    && right.reading == Reading::Calibrated
                    && matches!(operator, Operator::Equal | Operator::NotEqual) =>
            {
                let shared = self.model[*ours]
                    .labels
                    .iter()
                    .filter(|label| self.model[*theirs].labels.iter().any(|other| other.name == label.name));
                let same = Test::any(all_of(shared.map(|label| {
                    let literal =
                        Literal { text: label.name.clone(), reading: Reading::Calibrated, span: left.span };
                    Some(Test::all([
                        self.comparison(a.node, Operator::Equal, &literal)?,
                        self.comparison(b.node, Operator::Equal, &literal)?,
                    ]))
                }))?);
                Some(if operator == Operator::Equal { same } else { same.negated() })
            }
            _ => Some(Test::Between(a, operator, b)),
        }
    }

    fn comparison(&mut self, node: NodeId, operator: Operator, literal: &Literal) -> Option<Test> {
        let scalar = self.scalar(node)?;
        let parsed = self
            .parse(node, literal, operator == Operator::Equal)
            .map_err(|unusable| self.report(unusable, literal))
            .ok()?;
        let range = scalar.wire.range();
        let is = |operator: Operator, value: Value| match (range, &value) {
            (Some((least, most)), Value::Number(number))
                if !(Number::Integer(least)..=Number::Integer(most)).contains(number) =>
            {
                Test::Const(operator.holds(Number::Integer(least).partial_cmp(number)))
            }
            _ => Test::Is(Operand::raw(node), operator, value),
        };
        let within = |&(first, last): &(i128, i128)| match first == last {
            true => is(Operator::Equal, Value::integer(first)),
            false => Test::all([
                is(Operator::GreaterOrEqual, Value::integer(first)),
                is(Operator::LessOrEqual, Value::integer(last)),
            ]),
        };
        Some(match (parsed, operator) {
            (Parsed::Raw(value), _) => is(operator, value),
            (Parsed::Engineering(value), _) => {
                Test::Is(Operand { node, calibrated: true }, operator, Value::Number(Number::Float(value)))
            }
            (Parsed::Nonzero, Operator::Equal) if range != Some((0, 1)) => {
                is(Operator::NotEqual, Value::integer(0))
            }
            (Parsed::Nonzero, Operator::NotEqual) => is(Operator::Equal, Value::integer(0)),
            (Parsed::Nonzero, _) => is(operator, Value::integer(1)),
            (Parsed::Labelled(ranges), Operator::Equal) => Test::any(ranges.iter().map(within)),
            (Parsed::Labelled(ranges), Operator::NotEqual) => match ranges[..] {
                [(first, last)] if first == last => is(operator, Value::integer(first)),
                _ => Test::any(ranges.iter().map(within)).negated(),
            },
            (Parsed::Labelled(ranges), Operator::Less | Operator::GreaterOrEqual) => {
                is(operator, Value::integer(ranges.iter().min()?.0))
            }
            (Parsed::Labelled(ranges), _) => is(operator, Value::integer(ranges.iter().max()?.1)),
        })
    }

    pub(crate) fn amount(&mut self, quantity: &Quantity, at: Position) -> Amount {
        self.try_amount(quantity, at).unwrap_or(Amount::Unknown)
    }

    fn try_amount(&mut self, quantity: &Quantity, at: Position) -> Option<Amount> {
        Some(match quantity {
            Quantity::Fixed(value) => Amount::Fixed(*value),
            &Quantity::Code { index, unit } => Amount::Code { index, unit },
            Quantity::Open(extent) => Amount::Open(*extent),
            Quantity::Span(first, last) => {
                Amount::Span(Box::new(self.try_amount(first, at)?), Box::new(self.try_amount(last, at)?))
            }
            Quantity::Lookup(rows, default) => Amount::Lookup(
                all_of(rows.iter().map(|(condition, value)| Some((self.try_test(condition, at)?, *value))))?,
                *default,
            ),
            &Quantity::Linear { ref of, slope, intercept } => {
                let of = self.number(of, at)?;
                let scalar = self.scalar(of.node)?;
                let inner = match (&scalar.calibration.contexts[..], &scalar.calibration.default) {
                    _ if scalar.wire.range().is_none() => None,
                    _ if !of.calibrated => Some((1.0, 0.0)),
                    ([], Some(calibrator)) => calibrator.as_line(),
                    _ => None,
                };
                match inner.and_then(|(inner_slope, inner_intercept)| {
                    Line::exact(slope * inner_slope, slope * inner_intercept + intercept)
                }) {
                    Some(line) => Amount::Linear(of.node, line),
                    None => Amount::Real { of, slope, intercept },
                }
            }
        })
    }

    pub(crate) fn bind_calibrators(&mut self) {
        let mut bound = Vec::new();
        while let Some(node) = self.unbound.pop() {
            let Some(scalar) = self.scalar(node) else { continue };
            // From just after the entry, so that a calibrator can read its own raw value.
            let whole = Position { group: ROOT, index: self.plan.members(ROOT).len(), looks_ahead: true };
            let at = self.position_of(node).map_or(whole, |at| Position { index: at.index + 1, ..at });
            let contexts = scalar
                .calibration
                .contexts
                .iter()
                .map(|(condition, calibrator)| (Some(condition), calibrator));
            let calibrators =
                all_of(contexts.chain(scalar.calibration.default.iter().map(|default| (None, default))).map(
                    |(condition, calibrator)| {
                        let own_is_raw = |reference: &Reference, planner: &mut Self| {
                            let is_own = planner.resolve(reference, at) == Some(node);
                            Reference {
                                reading: if is_own { Reading::Raw } else { reference.reading },
                                ..reference.clone()
                            }
                        };
                        let test = match condition {
                            Some(condition) => {
                                let condition =
                                    condition.map_references(&mut |reference| own_is_raw(reference, self));
                                self.try_test(&condition, at)?
                            }
                            None => Test::Const(true),
                        };
                        let operands = all_of(calibrator.operands().iter().map(|operand| {
                            let operand = own_is_raw(operand, self);
                            self.number(&operand, at)
                        }))?;
                        Some((test, calibrator.clone(), operands))
                    },
                ));
            if let (Some(calibrators), Some(leaf)) = (calibrators, self.plan.leaf_mut(node)) {
                leaf.calibrators = calibrators;
                bound.push(node);
            }
        }
        for node in bound {
            if self.calibration_cost(Operand { node, calibrated: true }, 0) > MOST_CALIBRATOR_READS {
                let message = format!(
                    "the calibrator of `{}` depends on itself, or on other calibrators more than {} deep or {MOST_CALIBRATOR_READS} times",
                    self.plan[node].name,
                    limits::CALIBRATOR_DEPTH
                );
                self.error(Code::Cycle, self.plan[node].span, message);
            }
        }
    }

    /// The values that working out an operand reads, or more than the limit.
    fn calibration_cost(&self, operand: Operand, depth: usize) -> usize {
        let mut cost = 1;
        for inner in self.plan.calibrator_operands(operand) {
            if depth >= limits::CALIBRATOR_DEPTH || cost > MOST_CALIBRATOR_READS {
                return MOST_CALIBRATOR_READS + 1;
            }
            cost += self.calibration_cost(inner, depth + 1);
        }
        cost
    }
}

const MOST_CALIBRATOR_READS: usize = 4096;
