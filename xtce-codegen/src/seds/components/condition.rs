//! Conditions and guards (3.15.39 and 3.15.40).

use super::Scope;
use super::operand::{Operand, reference};
use crate::diagnostic::{Code, all_of};
use crate::model::components::{Class, Condition, Expr, ExprKind, same_type};
use crate::model::{Operator, Type};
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
        let word = self.child(element, "ComparisonOperator")?.content();
        let operator = self.lowering.faults.word(&word, &COMPARISONS)?;
        let second = element.child("SecondOperand").or_else(|| self.child(element, "Value"))?;
        let operand = self.operand(second)?;
        let right = self.comparand(operand, &left.ty)?;
        let class = left.ty.class();
        let is_ordered = class.is_number() || matches!(class, Class::Enumerated(_));
        if !is_ordered && !matches!(operator, Operator::Equal | Operator::NotEqual) {
            return self.mismatch(&left.ty, "a number or an enumeration", word.span);
        }
        Some(Condition::Compare(left, operator, right))
    }

    /// An operand as something that a value of `ty` can be compared with.
    fn comparand(&mut self, operand: Operand, ty: &Type) -> Option<Expr> {
        let operand = self.repaired(operand, Some(ty))?;
        // A number outside the variable's range still compares. Text is read below, with its white space.
        if let Operand::Literal(literal) = &operand
            && !matches!(ty.class(), Class::Text(..))
            && let Some(value) = self.lowering.literal(literal.text(), ty)
        {
            return Some(ExprKind::Literal(value).typed(ty));
        }
        if ty.class().is_number() {
            return self.number(operand);
        }
        match operand {
            Operand::Literal(_) => self.value(operand, ty),
            Operand::Value(value, _) if same_type(&value.ty, ty) => Some(value),
            Operand::Value(value, span) => self.mismatch(&value.ty, &self.lowering.describe(ty), span),
        }
    }

    fn type_condition(&mut self, element: &Element) -> Option<Condition> {
        self.only(element, &["FirstOperand", "TypeOperand"])?;
        let first = self.child(element, "FirstOperand")?;
        let value = self.read(&reference(first))?;
        let operand = self.child(element, "TypeOperand")?;
        let mut field = operand.clone();
        field.attributes = vec![Attribute { name: "type".into(), ..operand.content() }];
        let ty = self.lowering.value_type(self.package, &field)?;
        if !self.lowering.converts(&value.ty, &ty) && !self.lowering.derives(&value.ty, &ty) {
            let message =
                format!("{} can never be {}", self.lowering.describe(&value.ty), self.lowering.describe(&ty));
            if !ty.class().is_container() || !self.lowering.derives(&ty, &value.ty) {
                return self.fail(Code::TypeMismatch, operand.span, message);
            }
            self.slip(operand.span, format!("{message}, so this is always false"))
                .help("a variable can hold a descendant only if its own container is `abstract`");
        }
        Some(Condition::Fits(value, ty))
    }
}
