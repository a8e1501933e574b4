//! Turns the model's conditions, quantities and calibrators into formulas over nodes.

use super::Planner;
use super::lookup::Position;
use crate::diagnostic::{Code, Span, all_of};
use crate::layout::plan::{NodeId, ROOT};
use crate::layout::{Amount, BoundCalibrator, Line, Operand, Test};
use crate::limits;
use crate::model::{
    Calibrator, Comparand, Condition, EnumId, Literal, Meaning, Operator, Quantity, Reading, Reference,
};

const MOST_CALIBRATOR_READS: usize = 4096;

/// Only operands of one sort can be compared.
#[derive(PartialEq)]
enum Sort {
    Number,
    Text,
    Bytes,
}

impl Planner<'_, '_> {
    pub(crate) fn operand(&mut self, reference: &Reference, at: Position) -> Option<Operand> {
        let node = self.resolve(reference, at)?;
        let scalar = self.leaf_scalar(node);
        let differs = scalar.is_calibrated() || scalar.is_spelled();
        Some(Operand { node, calibrated: differs && reference.reading == Reading::Calibrated })
    }

    pub(crate) fn number(&mut self, reference: &Reference, at: Position) -> Option<Operand> {
        let operand = self.operand(reference, at)?;
        if operand.calibrated || self.leaf_scalar(operand.node).wire.is_number() {
            return Some(operand);
        }
        self.fail(Code::BadValue, reference.span, format!("`{}` is not a number", reference.path))
    }

    /// A condition that cannot be bound counts as true, so that planning can go on.
    pub(crate) fn test(&mut self, condition: &Condition, at: Position) -> Test {
        self.try_test(condition, at).unwrap_or(Test::Const(true))
    }

    pub(super) fn test_or_true(&mut self, condition: Option<&Condition>, at: Position) -> Test {
        condition.map_or(Test::Const(true), |condition| self.test(condition, at))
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
                let inputs = all_of(inputs.iter().map(|input| self.number(input, at)))?;
                Some(Test::Call(function.clone(), inputs))
            }
            Condition::Code(index) => Some(Test::Code(*index)),
            Condition::Unavailable(why) => {
                self.plan.leave_out(why.clone());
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
        if self.sort_of(a) != self.sort_of(b) {
            let message =
                format!("`{}` and `{}` are not of a kind that can be compared", left.path, right.path);
            return self.fail(Code::BadValue, left.span, message);
        }
        // Labels are equal by name, whatever numbers two enumerations give them.
        if let Some(ours) = self.labels_read(left, a.node)
            && let Some(theirs) = self.labels_read(right, b.node)
            && ours != theirs
            && matches!(operator, Operator::Equal | Operator::NotEqual)
        {
            let same = self.same_label((a.node, ours), (b.node, theirs), left.span)?;
            return Some(if operator == Operator::Equal { same } else { same.negated() });
        }
        Some(Test::Between(a, operator, b))
    }

    fn sort_of(&self, operand: Operand) -> Sort {
        let scalar = self.leaf_scalar(operand.node);
        if operand.calibrated || scalar.wire.is_number() {
            Sort::Number
        } else if scalar.is_text() {
            Sort::Text
        } else {
            Sort::Bytes
        }
    }

    /// The enumeration of a leaf, if the reference reads its labels.
    fn labels_read(&self, reference: &Reference, node: NodeId) -> Option<EnumId> {
        match self.leaf_scalar(node).meaning {
            Meaning::Enumerated(id) if reference.reading == Reading::Calibrated => Some(id),
            _ => None,
        }
    }

    /// The test that two leaves, of different enumerations, hold labels of one name.
    fn same_label(
        &mut self,
        (left, ours): (NodeId, EnumId),
        (right, theirs): (NodeId, EnumId),
        span: Span,
    ) -> Option<Test> {
        let model = self.model;
        let shared = model[ours]
            .labels
            .iter()
            .filter(|label| model[theirs].labels.iter().any(|other| other.name == label.name));
        let tests = all_of(shared.map(|label| {
            let literal = Literal { text: label.name.clone(), reading: Reading::Calibrated, span };
            let left = self.comparison(left, Operator::Equal, &literal)?;
            let right = self.comparison(right, Operator::Equal, &literal)?;
            Some(Test::all([left, right]))
        }))?;
        Some(Test::any(tests))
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
                match self.exact_line(of, slope, intercept) {
                    Some(line) => Amount::Linear(of.node, line),
                    None => Amount::Real { of, slope, intercept },
                }
            }
        })
    }

    /// A line over an operand as one over its raw integer, if exact arithmetic can follow that.
    fn exact_line(&self, of: Operand, slope: f64, intercept: f64) -> Option<Line> {
        let scalar = self.leaf_scalar(of.node);
        scalar.wire.range()?;
        let (inner_slope, inner_intercept) = if !of.calibrated {
            (1.0, 0.0)
        } else if scalar.calibration.contexts.is_empty() {
            scalar.calibration.default.as_ref()?.as_line()?
        } else {
            return None;
        };
        Line::exact(slope * inner_slope, slope * inner_intercept + intercept)
    }

    pub(crate) fn bind_calibrators(&mut self) {
        let mut bound = Vec::new();
        while let Some(node) = self.unbound.pop() {
            // An entry that is never present has been dropped by now.
            let Some(scalar) = self.scalar(node) else { continue };
            let at = self.position_after(node);
            let mut calibrators = Vec::new();
            for (condition, calibrator) in &scalar.calibration.contexts {
                let condition =
                    condition.map_references(&mut |reference| self.raw_if_own(reference, node, at));
                let test = self.try_test(&condition, at);
                calibrators.push(test.and_then(|test| self.bind_calibrator(node, test, calibrator, at)));
            }
            if let Some(calibrator) = &scalar.calibration.default {
                calibrators.push(self.bind_calibrator(node, Test::Const(true), calibrator, at));
            }
            if let Some(calibrators) = all_of(calibrators.into_iter()) {
                self.known_leaf_mut(node).calibrators = calibrators;
                bound.push(node);
            }
        }
        for node in bound {
            self.check_calibration_cost(node);
        }
    }

    /// Just after a node's entry, so that a calibrator can read its own raw value. For a parameter
    /// that the packet does not carry, the end of the packet.
    fn position_after(&self, node: NodeId) -> Position {
        match self.position_of(node) {
            Some(at) => Position { index: at.index + 1, ..at },
            None => Position { group: ROOT, index: self.plan.members(ROOT).len(), looks_ahead: true },
        }
    }

    fn bind_calibrator(
        &mut self,
        node: NodeId,
        test: Test,
        calibrator: &Calibrator,
        at: Position,
    ) -> Option<BoundCalibrator> {
        let operands = all_of(calibrator.operands().iter().map(|reference| {
            let reference = self.raw_if_own(reference, node, at);
            self.number(&reference, at)
        }))?;
        Some(BoundCalibrator { context: test, calibrator: calibrator.clone(), operands })
    }

    /// A calibrator that refers to its own entry means the raw value.
    fn raw_if_own(&mut self, reference: &Reference, own: NodeId, at: Position) -> Reference {
        let mut reference = reference.clone();
        if self.resolve(&reference, at) == Some(own) {
            reference.reading = Reading::Raw;
        }
        reference
    }

    fn check_calibration_cost(&mut self, node: NodeId) {
        if self.calibration_cost(Operand { node, calibrated: true }, 0) > MOST_CALIBRATOR_READS {
            let message = format!(
                "the calibrator of `{}` depends on itself, or on other calibrators more than {} deep or {MOST_CALIBRATOR_READS} times",
                self.plan[node].name,
                limits::CALIBRATOR_DEPTH
            );
            self.error(Code::Cycle, self.plan[node].span, message);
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
