//! Turns a comparison of an entry with a literal into a test.

use super::Planner;
use super::literal::Parsed;
use crate::diagnostic::Code;
use crate::invariant::OrBroken;
use crate::layout::{NodeId, Operand, Test, Value};
use crate::model::{Exact, Literal, Number, Operator, RawComparison, Scalar};

impl Planner<'_, '_> {
    pub(super) fn comparison(&mut self, node: NodeId, operator: Operator, literal: &Literal) -> Option<Test> {
        let parsed = if operator == Operator::Equal {
            self.parse_fitting(node, literal)
        } else {
            self.parse(node, literal)
        };
        let parsed = parsed.map_err(|unusable| self.report(unusable, literal)).ok()?;
        self.check_wide_order(node, operator, literal);
        let raw = RawLeaf { node, range: self.leaf_scalar(node).wire.range() };
        Some(match parsed {
            Parsed::Raw(value) => raw.is(operator, value),
            Parsed::Engineering(value) => self.compare_engineering(node, operator, &value, literal),
            Parsed::Unbounded(value) => {
                Test::Is(Operand { node, calibrated: true }, operator, Value::float(value))
            }
            Parsed::Nonzero => raw.is_nonzero(operator),
            Parsed::Labelled(ranges) => raw.is_labelled(operator, &ranges),
        })
    }

    fn compare_engineering(
        &mut self,
        node: NodeId,
        operator: Operator,
        value: &Exact,
        literal: &Literal,
    ) -> Test {
        let scalar = self.leaf_scalar(node);
        let Some((comparison, range)) = scalar.raw_comparison(operator, value).zip(scalar.wire.range())
        else {
            return compare_calculated(node, &scalar, operator, value);
        };
        let (least, most) = range;
        let is = |operator, raw| Test::Is(Operand::raw(node), operator, Value::integer(raw));
        match comparison {
            // Only a value that is also equal in `f64` pins its entry, so that no other entry loses its field.
            RawComparison::Is(Operator::Equal, raw)
                if (least..=most).contains(&raw) && !is_calculated_as(&scalar, raw, value) =>
            {
                Test::all([is(Operator::GreaterOrEqual, raw), is(Operator::LessOrEqual, raw)])
            }
            RawComparison::Is(operator, raw) if (least..=most).contains(&raw) => is(operator, raw),
            // These stay tests, since a constant would change a conditional entry's type.
            RawComparison::Is(
                operator @ (Operator::Less
                | Operator::LessOrEqual
                | Operator::Greater
                | Operator::GreaterOrEqual),
                raw,
            ) => {
                let always_holds = operator.holds(least.partial_cmp(&raw));
                is(if always_holds { Operator::GreaterOrEqual } else { Operator::Less }, least)
            }
            RawComparison::Is(..) | RawComparison::Between => {
                let message = format!(
                    "no raw value of `{}` stands for `{}`, so the two are never equal",
                    self.plan[node].name,
                    literal.text.trim()
                );
                self.session.faults.warning(Code::Slip, literal.span, message);
                is(
                    if operator == Operator::NotEqual { Operator::GreaterOrEqual } else { Operator::Less },
                    least,
                )
            }
        }
    }

    fn check_wide_order(&mut self, node: NodeId, operator: Operator, literal: &Literal) {
        let is_ordered = !matches!(operator, Operator::Equal | Operator::NotEqual);
        if is_ordered
            && self.leaf_scalar(node).wide_integer.as_ref().is_some_and(|wide| !wide.sorts_as_bytes())
        {
            let message = format!(
                "`{}` has more than 64 bits and is compared byte by byte, which is not the order of its values",
                self.plan[node].name
            );
            self.session.faults.warning(Code::Unchecked, literal.span, message);
        }
    }
}

fn is_calculated_as(scalar: &Scalar, raw: i128, value: &Exact) -> bool {
    scalar.calibration.default.as_ref().and_then(|line| line.apply(raw as f64)) == Some(value.to_f64())
}

/// A test of the engineering value as generated code works it out, in `f64`.
fn compare_calculated(node: NodeId, scalar: &Scalar, operator: Operator, value: &Exact) -> Test {
    let equals = scalar.engineering_equals(value);
    let is = |operator| {
        Test::Is(Operand { node, calibrated: true }, operator, Value::float(equals.threshold(operator)))
    };
    match operator {
        Operator::Equal if equals.least != equals.most => {
            Test::all([is(Operator::GreaterOrEqual), is(Operator::LessOrEqual)])
        }
        Operator::NotEqual if equals.least != equals.most => {
            Test::any([is(Operator::Less), is(Operator::Greater)])
        }
        _ => is(operator),
    }
}

/// Makes tests of a leaf's raw value.
struct RawLeaf {
    node: NodeId,
    /// What it can hold, if it is an integer.
    range: Option<(i128, i128)>,
}

impl RawLeaf {
    fn is(&self, operator: Operator, value: Value) -> Test {
        // Every value of the leaf is on the same side of a number that it cannot hold.
        if let Some((least, most)) = self.range
            && let Value::Number(number) = &value
            && !(Number::Integer(least)..=Number::Integer(most)).contains(number)
        {
            return Test::Const(operator.holds(Number::Integer(least).partial_cmp(number)));
        }
        Test::Is(Operand::raw(self.node), operator, value)
    }

    /// Compares with the truth value that any number but zero stands for.
    fn is_nonzero(&self, operator: Operator) -> Test {
        match operator {
            Operator::Equal if self.range != Some((0, 1)) => self.is(Operator::NotEqual, Value::integer(0)),
            Operator::NotEqual => self.is(Operator::Equal, Value::integer(0)),
            _ => self.is(operator, Value::integer(1)),
        }
    }

    /// Compares with a label, which stands for these ranges.
    fn is_labelled(&self, operator: Operator, ranges: &[(i128, i128)]) -> Test {
        let in_any = || Test::any(ranges.iter().map(|&(first, last)| self.is_within(first, last)));
        match operator {
            Operator::Equal => in_any(),
            Operator::NotEqual => match *ranges {
                [(first, last)] if first == last => self.is(operator, Value::integer(first)),
                _ => in_any().negated(),
            },
            Operator::Less | Operator::GreaterOrEqual => {
                let (first, _) = ranges.iter().min().or_broken("a label has no value");
                self.is(operator, Value::integer(*first))
            }
            Operator::Greater | Operator::LessOrEqual => {
                let (_, last) = ranges.iter().max().or_broken("a label has no value");
                self.is(operator, Value::integer(*last))
            }
        }
    }

    fn is_within(&self, first: i128, last: i128) -> Test {
        if first == last {
            return self.is(Operator::Equal, Value::integer(first));
        }
        Test::all([
            self.is(Operator::GreaterOrEqual, Value::integer(first)),
            self.is(Operator::LessOrEqual, Value::integer(last)),
        ])
    }
}
