//! Metadata whose value is a `MathOperation` or a `Conditional` (3.4.9), worked out at build time.

use super::definitions::Definitions;
use crate::diagnostic::{Code, Faults, all_of};
use crate::model::literal::arithmetic::{combine, evaluate};
use crate::model::{Number, Operator};
use crate::source::{Attribute, Element, Flag};

pub(super) const KINDS: [&str; 2] = ["MathOperation", "Conditional"];

#[derive(Clone, Copy)]
enum Step {
    /// One of the operators of attributes, so that integers stay exact.
    Symbol(char),
    Binary(fn(Number, Number) -> Option<Number>),
    Unary(fn(f64) -> f64),
    Swap,
}

/// Table 3-8.
const STEPS: [(&str, Step); 31] = [
    ("add", Step::Symbol('+')),
    ("subtract", Step::Symbol('-')),
    ("multiply", Step::Symbol('*')),
    ("divide", Step::Symbol('/')),
    ("pow", Step::Symbol('^')),
    ("modulus", Step::Binary(remainder)),
    ("atan2", Step::Binary(|y, x| Some(Number::Float(y.to_f64().atan2(x.to_f64()))))),
    ("min", Step::Binary(|a, b| Some(if b < a { b } else { a }))),
    ("max", Step::Binary(|a, b| Some(if b > a { b } else { a }))),
    ("swap", Step::Swap),
    ("ln", Step::Unary(f64::ln)),
    ("log", Step::Unary(f64::log10)),
    ("exp", Step::Unary(f64::exp)),
    ("inverse", Step::Unary(f64::recip)),
    ("tan", Step::Unary(f64::tan)),
    ("cos", Step::Unary(f64::cos)),
    ("sin", Step::Unary(f64::sin)),
    ("atan", Step::Unary(f64::atan)),
    ("acos", Step::Unary(f64::acos)),
    ("asin", Step::Unary(f64::asin)),
    ("tanh", Step::Unary(f64::tanh)),
    ("cosh", Step::Unary(f64::cosh)),
    ("sinh", Step::Unary(f64::sinh)),
    ("atanh", Step::Unary(f64::atanh)),
    ("acosh", Step::Unary(f64::acosh)),
    ("asinh", Step::Unary(f64::asinh)),
    ("abs", Step::Unary(f64::abs)),
    ("ceil", Step::Unary(f64::ceil)),
    ("floor", Step::Unary(f64::floor)),
    ("round", Step::Unary(|x| if x - x.floor() < 0.5 { x.floor() } else { x.ceil() })),
    ("sqrt", Step::Unary(f64::sqrt)),
];

pub(super) const COMPARISONS: [(&str, Operator); 6] = [
    ("equals", Operator::Equal),
    ("notEquals", Operator::NotEqual),
    ("lessThan", Operator::Less),
    ("lessThanEquals", Operator::LessOrEqual),
    ("greaterThan", Operator::Greater),
    ("greaterThanEquals", Operator::GreaterOrEqual),
];

fn remainder(a: Number, b: Number) -> Option<Number> {
    match (a, b) {
        (Number::Integer(a), Number::Integer(b)) => a.checked_rem(b).map(Number::Integer),
        _ => Some(Number::Float(a.to_f64() % b.to_f64())),
    }
}

impl Step {
    /// `None` if the stack lacks an operand, or the result is not finite.
    fn apply(self, stack: &mut Vec<Number>) -> Option<()> {
        let top = stack.pop()?;
        let result = match self {
            Self::Symbol(symbol) => combine(stack.pop()?, symbol, top)?,
            Self::Binary(function) => function(stack.pop()?, top)?,
            Self::Unary(function) => Number::Float(function(top.to_f64())),
            Self::Swap => std::mem::replace(stack.last_mut()?, top),
        };
        if !result.to_f64().is_finite() {
            return None;
        }
        stack.push(result);
        Some(())
    }
}

/// The variables of a calculation are the other metadata and definitions.
pub(super) struct Calculation<'c, 's> {
    pub(super) definitions: &'c mut Definitions<'s>,
    pub(super) package: &'c str,
    pub(super) faults: &'c mut Faults,
}

impl Calculation<'_, '_> {
    /// The value of a `FloatValue` or an `IntegerValue`.
    pub(super) fn value(&mut self, metadata: &Element) -> Option<Number> {
        let Some(value) = self.body(metadata) else {
            metadata.mark.set(Flag::LeftOut);
            return None;
        };
        match value {
            Number::Float(float) if metadata.name == "IntegerValue" => {
                if float.fract() == 0.0 && float.abs() < 2f64.powi(127) {
                    return Some(Number::Integer(float as i128));
                }
                let message = format!("this `IntegerValue` works out as {float}, which is not an integer");
                self.faults.fail(Code::BadValue, metadata.span, message)
            }
            _ => Some(value),
        }
    }

    fn body(&mut self, body: &Element) -> Option<Number> {
        let mut statements = body.children.iter().filter(|child| child.name != "LongDescription");
        let (Some(statement), None) = (statements.next(), statements.next()) else {
            let message = format!("`{}` must hold exactly one calculation", body.name);
            return self.faults.fail(Code::BadValue, body.span, message);
        };
        match statement.name.as_str() {
            // An assignment is an operation with one operand and no operator.
            "MathOperation" | "Assignment" => self.operation(statement),
            "Conditional" => {
                let condition = self.faults.required_child(statement, "Condition")?;
                for branch in ["OnConditionTrue", "OnConditionFalse"]
                    .iter()
                    .filter_map(|name| statement.peek_child(name))
                {
                    branch.mark.set(Flag::Overridable);
                }
                let branch = if self.holds(condition)? { "OnConditionTrue" } else { "OnConditionFalse" };
                let branch = self.faults.required_child(statement, branch)?;
                self.body(branch)
            }
            _ => self.faults.unknown(statement, &body.name, &KINDS),
        }
    }

    fn operation(&mut self, operation: &Element) -> Option<Number> {
        self.faults.only(operation, &["Value", "VariableRef", "Operator"])?;
        operation.mark.set(Flag::Read);
        let mut stack = Vec::new();
        for child in &operation.children {
            match child.name.as_str() {
                "Value" | "VariableRef" => stack.push(self.operand(child)?),
                "Operator" => {
                    let name = self.faults.required(child, "operator")?;
                    if self.faults.word(name, &STEPS)?.apply(&mut stack).is_none() {
                        let message = format!("`{}` lacks an operand, or has no finite result", name.text());
                        return self.faults.fail(Code::BadValue, child.span, message);
                    }
                }
                _ => {}
            }
        }
        let [result] = stack[..] else {
            let message = format!("`{}` leaves {} values, but must leave one", operation.name, stack.len());
            return self.faults.fail(Code::BadValue, operation.span, message);
        };
        Some(result)
    }

    fn operand(&mut self, operand: &Element) -> Option<Number> {
        let mut attribute = if operand.name == "Value" {
            self.faults.required(operand, "value")?.clone()
        } else {
            let reference = self.faults.required(operand, "variableRef")?;
            Attribute { value: format!("${{{}}}", reference.text()), ..reference.clone() }
        };
        attribute.value = self.definitions.expand(self.package, &attribute, self.faults)?;
        self.faults.parse(&attribute, "a number", evaluate)
    }

    fn holds(&mut self, condition: &Element) -> Option<bool> {
        const GROUPS: [&str; 3] = ["Condition", "ANDedConditions", "ORedConditions"];
        // `Condition` is both a comparison and the wrapper around a whole expression.
        if let Some(first) = condition.child("FirstOperand") {
            return self.comparison_holds(condition, first);
        }
        self.faults.only(condition, &GROUPS)?;
        let parts = condition.children.iter().filter(|part| GROUPS.contains(&part.name.as_str()));
        let parts = all_of(parts.map(|part| self.holds(part)))?;
        if parts.is_empty() {
            let message = format!("`{}` compares nothing", condition.name);
            return self.faults.fail(Code::Missing, condition.span, message);
        }
        Some(if condition.name == "ORedConditions" { parts.contains(&true) } else { !parts.contains(&false) })
    }

    fn comparison_holds(&mut self, comparison: &Element, first: &Element) -> Option<bool> {
        let operator = self.faults.required_child(comparison, "ComparisonOperator")?.content();
        let operator = self.faults.word(&operator, &COMPARISONS)?;
        let second =
            comparison.child("SecondOperand").or_else(|| self.faults.required_child(comparison, "Value"))?;
        let left = self.operand(first)?;
        let right = self.operand(second)?;
        Some(operator.holds(left.partial_cmp(&right)))
    }
}
