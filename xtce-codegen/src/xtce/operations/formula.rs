//! The math operation of an algorithm or a derivation.

use xtce_runtime::calibrate::Operator;

use super::{Item, Reader};
use crate::diagnostic::Code;
use crate::model::operations::{Formula, Function};
use crate::model::{MathStep, Reference};
use crate::xtce::calibrator::{self, Math};

const INFIX_OPERANDS: [&str; 2] = ["Value", "ParameterInstanceRef"];

impl<'x> Reader<'_, 'x> {
    /// `this` is what a `ThisParameterOperand` means.
    pub(super) fn formula(&mut self, item: Item<'x>, this: &Reference) -> Option<Formula> {
        let (steps, inputs) = self.calculation(item, this)?;
        Some(Formula { function: Function::Math(steps), inputs })
    }

    /// The steps and the inputs of a formula. `this` is an input only if a step reads it.
    pub(super) fn calculation(
        &mut self,
        item: Item<'x>,
        this: &Reference,
    ) -> Option<(Vec<MathStep>, Vec<Reference>)> {
        let is_infix = INFIX_OPERANDS.iter().any(|name| item.child(name).is_some());
        let math = if is_infix { self.infix(item) } else { self.lowering.math(item) };
        let Math { mut steps, mut operands } = math?;
        if steps.contains(&MathStep::Input(0)) {
            operands.insert(0, this.clone());
        } else {
            for step in &mut steps {
                if let MathStep::Input(index) = step {
                    *index -= 1;
                }
            }
        }
        Some((steps, self.inputs(operands, item.element.span)?))
    }

    /// XTCE 1.0 has one operand, or two with an operator between them.
    fn infix(&mut self, item: Item<'x>) -> Option<Math> {
        let element = item.element;
        let mut steps = Vec::new();
        let mut operands = Vec::new();
        self.lowering.faults.only(element, &[&INFIX_OPERANDS[..], &["Operator", "TriggerSet"]].concat())?;
        for operand in element.children.iter().filter(|child| INFIX_OPERANDS.contains(&child.name.as_str())) {
            steps.push(if operand.name == "Value" {
                MathStep::Value(self.lowering.faults.float(&operand.content())?)
            } else {
                operands.push(self.lowering.reference(item.at(operand))?);
                MathStep::Input(operands.len())
            });
        }
        let faults = &mut *self.lowering.faults;
        if steps.len() > 2 || element.all("Operator").count() + 1 != steps.len() {
            return faults.fail(
                Code::BadCalibrator,
                element.span,
                "it is neither one operand, nor two and an operator",
            );
        }
        for operator in element.all("Operator") {
            steps.push(MathStep::Apply(faults.parse(
                &operator.content(),
                "an operator of two values",
                infix_operator,
            )?));
        }
        Some(Math { steps, operands })
    }
}

fn infix_operator(text: &str) -> Option<Operator> {
    match text {
        // XTCE 1.0 has no `/`, so this is not the whole quotient that it is in XTCE 1.2.
        "div" => Some(Operator::Divide),
        "exp" => Some(Operator::Power),
        _ => calibrator::operator(text).filter(|operator| operator.arity() == (2, 1)),
    }
}
