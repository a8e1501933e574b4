use xtce_runtime::calibrate::{MathOperation, Operator};

use super::{Item, Lowering};
use crate::diagnostic::{Code, all_of};
use crate::model::{Calibration, Calibrator, MathStep, SplinePoint};

const KINDS: [&str; 3] = ["PolynomialCalibrator", "SplineCalibrator", "MathOperationCalibrator"];

impl<'x> Lowering<'x> {
    /// Reads the calibrators of an encoding or, in XTCE 1.0, of a type.
    pub(super) fn calibration(&mut self, item: Item<'x>) -> Option<Calibration> {
        let contexts = all_of(item.element.items("ContextCalibratorList").map(|context| {
            let condition = context
                .child("UseWhenCondition")
                .or_else(|| self.faults.required_child(context, "ContextMatch"))?;
            let calibrator = self.faults.required_child(context, "Calibrator")?;
            self.criteria(item.at(condition)).zip(self.calibrator(item.at(calibrator)))
        }));
        let default =
            match item.child("DefaultCalibrator").filter(|default| !default.element.children.is_empty()) {
                Some(default) => Some(self.calibrator(default)?),
                None => None,
            };
        Some(Calibration { contexts: contexts?, default })
    }

    fn calibrator(&mut self, item: Item<'x>) -> Option<Calibrator> {
        self.faults.only(item.element, &KINDS)?;
        match KINDS.map(|kind| item.child(kind)) {
            [Some(polynomial), None, None] => Calibrator::read_polynomial(polynomial.element, self.faults),
            [None, Some(spline), None] => Calibrator::read_spline(spline.element, self.faults),
            [None, None, Some(math)] => self.math(math),
            _ => self.faults.fail(
                Code::BadCalibrator,
                item.element.span,
                format!("a calibrator is exactly one of {}", KINDS.join(", ")),
            ),
        }
    }

    pub(super) fn math(&mut self, item: Item<'x>) -> Option<Calibrator> {
        let (mut steps, mut operands, mut depth) = (Vec::new(), Vec::new(), 0usize);
        for child in &item.element.children {
            let step = match child.name.as_str() {
                "ValueOperand" => MathStep::Value(self.faults.float(&child.content())?),
                "ThisParameterOperand" => MathStep::Input(0),
                "ParameterInstanceRefOperand" | "ArgumentInstanceRefOperand" => {
                    operands.push(self.reference(item.at(child))?);
                    MathStep::Input(operands.len())
                }
                "Operator" => MathStep::Apply(self.faults.parse(
                    &child.content(),
                    "an XTCE math operator",
                    Operator::from_symbol,
                )?),
                "AncillaryDataSet" | "TriggerSet" => continue,
                _ => {
                    let known =
                        ["ValueOperand", "ThisParameterOperand", "ParameterInstanceRefOperand", "Operator"];
                    return self.faults.unknown(child, &item.element.name, &known);
                }
            };
            let (pops, pushes) = if let MathStep::Apply(operator) = step { operator.arity() } else { (0, 1) };
            let Some(left) = depth.checked_sub(pops) else {
                let message = format!("`{}` takes {pops} values, but the stack has {depth}", child.text);
                return self.faults.fail(Code::BadCalibrator, child.span, message);
            };
            depth = left + pushes;
            if depth > MathOperation::MAX_DEPTH {
                return self.faults.fail(
                    Code::Limit,
                    child.span,
                    format!("the stack holds {} values at most", MathOperation::MAX_DEPTH),
                );
            }
            steps.push(step);
        }
        let span = item.element.span;
        match depth {
            0 => return self.faults.fail(Code::BadCalibrator, span, "the math operation leaves no value"),
            1 => {}
            _ => {
                _ = self.faults.warning(
                    Code::Slip,
                    span,
                    format!("the math operation leaves {depth} values; the last is its result"),
                )
            }
        }
        Some(Calibrator::Math { steps, operands })
    }
}

/// Follows a time's own calibrators with its scale and offset.
pub(super) fn scale(calibration: &mut Calibration, scale: f64, offset: f64) {
    if (scale, offset) == (1.0, 0.0) {
        return;
    }
    let default = calibration.default.get_or_insert(Calibrator::linear(1.0, 0.0));
    for calibrator in calibration.contexts.iter_mut().map(|(_, calibrator)| calibrator).chain([default]) {
        match calibrator {
            Calibrator::Polynomial(coefficients) => {
                coefficients.iter_mut().for_each(|coefficient| *coefficient *= scale);
                coefficients[0] += offset;
            }
            Calibrator::Spline { points, .. } => {
                *points = points
                    .iter()
                    .map(|point| SplinePoint { calibrated: point.calibrated * scale + offset, ..*point })
                    .collect();
            }
            Calibrator::Math { steps, .. } => steps.extend([
                MathStep::Value(scale),
                MathStep::Apply(Operator::Multiply),
                MathStep::Value(offset),
                MathStep::Apply(Operator::Add),
            ]),
            // A time's calibrators are never reversed.
            Calibrator::Reversed(_) => {}
        }
    }
}
