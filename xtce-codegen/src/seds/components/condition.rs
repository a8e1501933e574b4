//! Conditions and guards (3.15.39 and 3.15.40).

use super::Scope;
use super::operand::{Operand, reference};
use crate::diagnostic::{Code, all_of};
use crate::model::Operator;
use crate::model::components::{Class, Condition, ExprKind, same_type};
use crate::seds::calculation::COMPARISONS;
use crate::source::{Attribute, Element};

const GROUPS: [&str; 4] = ["Condition", "ANDedConditions", "ORedConditions", "TypeCondition"];

impl Scope<'_, '_> {
    pub(super) fn condition(&mut self, element: &Element) -> Option<Condition> {
        if element.name == "TypeCondition" {
            return self.type_condition(element);
        }
        // `Condition` is both a comparison and the wrapper around a whole expression.
        if element.child("FirstOperand").is_some() {
            return self.comparison(element);
        }
        self.only(element, &GROUPS)?;
        let parts = element.children.iter().filter(|part| GROUPS.contains(&part.name.as_str()));
        let mut parts = all_of(parts.map(|part| self.condition(part)))?;
        match (element.name.as_str(), parts.len()) {
            (_, 1) => parts.pop(),
            ("ANDedConditions", 2..) => Some(Condition::All(parts)),
            ("ORedConditions", 2..) => Some(Condition::Any(parts)),
            (name, count) => {
                self.fail(Code::BadValue, element.span, format!("`{name}` cannot hold {count} conditions"))
            }
        }
    }

    fn comparison(&mut self, element: &Element) -> Option<Condition> {
        self.only(element, &["FirstOperand", "ComparisonOperator", "SecondOperand", "Value"])?;
        let left = self.read(&reference(element.child("FirstOperand")?))?;
        let operator = self.child(element, "ComparisonOperator")?.content();
        let (operator, span) = (self.lowering.faults.word(&operator, &COMPARISONS)?, operator.span);
        let second = element.child("SecondOperand").or_else(|| self.child(element, "Value"))?;
        let operand = self.operand(second)?;
        let class = left.ty.class();
        let right = match self.repaired(operand, Some(&left.ty))? {
            // A number outside the variable's range still compares.
            Operand::Literal(literal) => match self.lowering.literal(literal.text(), &left.ty) {
                Some(value) if !matches!(class, Class::Text(..)) => ExprKind::Literal(value).typed(&left.ty),
                _ if class.is_number() => self.number(Operand::Literal(literal))?,
                _ => self.value(Operand::Literal(literal), &left.ty)?,
            },
            operand if class.is_number() => self.number(operand)?,
            Operand::Value(value, _) if same_type(&value.ty, &left.ty) => value,
            Operand::Value(value, span) => {
                return self.mismatch(&value.ty, &self.lowering.describe(&left.ty), span);
            }
        };
        let is_ordered = class.is_number() || matches!(class, Class::Enumerated(_));
        if !is_ordered && !matches!(operator, Operator::Equal | Operator::NotEqual) {
            return self.mismatch(&left.ty, "a number or an enumeration", span);
        }
        Some(Condition::Compare(left, operator, right))
    }

    fn type_condition(&mut self, element: &Element) -> Option<Condition> {
        self.only(element, &["FirstOperand", "TypeOperand"])?;
        let first = self.child(element, "FirstOperand")?;
        let value = self.read(&reference(first))?;
        let operand = self.child(element, "TypeOperand")?;
        let field = Element {
            attributes: vec![Attribute { name: "type".into(), ..operand.content() }],
            ..operand.clone()
        };
        let ty = self.lowering.value_type(self.package, &field)?;
        if !self.lowering.converts(&value.ty, &ty) && !self.lowering.derives(&value.ty, &ty) {
            let (value, ty) = (self.lowering.describe(&value.ty), self.lowering.describe(&ty));
            return self.fail(Code::TypeMismatch, operand.span, format!("{value} can never be {ty}"));
        }
        Some(Condition::Fits(value, ty))
    }
}
