//! The calibrators of a type, and math operations.

use xtce_runtime::calibrate::{MathOperation, Operator};

use super::lineage::Lineage;
use super::{Item, Lowering};
use crate::diagnostic::{Code, all_of};
use crate::model::{Calibration, Calibrator, Exact, MathStep, Reference, SplinePoint};
use crate::source::{Element, Flag};

const KINDS: [&str; 3] = ["PolynomialCalibrator", "SplineCalibrator", "MathOperationCalibrator"];

/// A math operation. Input 0 is the value that it is applied to, and the operands count from 1.
pub(super) struct Math {
    pub(super) steps: Vec<MathStep>,
    pub(super) operands: Vec<Reference>,
}

impl<'x> Lowering<'x> {
    /// Reads the calibrators of encodings or, in XTCE 1.0, of types.
    pub(super) fn calibration(&mut self, owners: &Lineage<'x>) -> Option<Calibration> {
        let item = owners.with_child(&["ContextCalibratorList"]).unwrap_or(owners.own());
        let contexts = all_of(item.element.items("ContextCalibratorList").map(|context| {
            let condition = context
                .child("UseWhenCondition")
                .or_else(|| self.faults.required_child(context, "ContextMatch"))?;
            let calibrator = self.faults.required_child(context, "Calibrator")?;
            let condition = self.criteria(item.at(condition));
            let calibrator = self.calibrator(item.at(calibrator));
            condition.zip(calibrator)
        }));
        let default =
            match owners.child(&["DefaultCalibrator"]).filter(|default| !default.element.children.is_empty())
            {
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
            [None, None, Some(math)] => {
                self.math(math).map(|Math { steps, operands }| Calibrator::Math { steps, operands })
            }
            _ => self.faults.fail(
                Code::BadCalibrator,
                item.element.span,
                format!("a calibrator is exactly one of {}", KINDS.join(", ")),
            ),
        }
    }

    pub(super) fn math(&mut self, item: Item<'x>) -> Option<Math> {
        let mut steps = Vec::new();
        let mut operands = Vec::new();
        let mut depth = 0;
        for child in &item.element.children {
            let step = match child.name.as_str() {
                "ValueOperand" => MathStep::Value(self.faults.float(&child.content())?),
                "ThisParameterOperand" => MathStep::Input(0),
                "ParameterInstanceRefOperand" | "ArgumentInstanceRefOperand" => {
                    operands.push(self.reference(item.at(child))?);
                    MathStep::Input(operands.len())
                }
                "Operator" => {
                    MathStep::Apply(self.faults.parse(&child.content(), "an XTCE math operator", operator)?)
                }
                "AncillaryDataSet" | "TriggerSet" => continue,
                _ => {
                    let known =
                        ["ValueOperand", "ThisParameterOperand", "ParameterInstanceRefOperand", "Operator"];
                    return self.faults.unknown(child, &item.element.name, &known);
                }
            };
            child.mark.set(Flag::Read);
            depth = self.depth_after(&step, depth, child)?;
            steps.push(step);
        }
        let span = item.element.span;
        if depth == 0 {
            return self.faults.fail(Code::BadCalibrator, span, "the math operation leaves no value");
        }
        if depth > 1 {
            let message = format!("the math operation leaves {depth} values; the last is its result");
            self.faults.warning(Code::Slip, span, message);
        }
        Some(Math { steps, operands })
    }

    /// How many values the stack holds after a step, if the step can be taken.
    fn depth_after(&mut self, step: &MathStep, depth: usize, element: &Element) -> Option<usize> {
        let (pops, pushes) = if let MathStep::Apply(operator) = step { operator.arity() } else { (0, 1) };
        let Some(left) = depth.checked_sub(pops) else {
            let message = format!("`{}` takes {pops} values, but the stack has {depth}", element.text());
            return self.faults.fail(Code::BadCalibrator, element.span, message);
        };
        if left + pushes > MathOperation::MAX_DEPTH {
            let message = format!("the stack holds {} values at most", MathOperation::MAX_DEPTH);
            return self.faults.fail(Code::Limit, element.span, message);
        }
        Some(left + pushes)
    }
}

/// Follows a time's own calibrators with its scale and offset.
pub(super) fn scale(calibration: &mut Calibration, scale: f64, offset: f64) {
    if scale == 1.0 && offset == 0.0 {
        return;
    }
    let default = calibration.default.get_or_insert(Calibrator::linear(1.0, 0.0));
    for calibrator in calibration.contexts.iter_mut().map(|(_, calibrator)| calibrator).chain([default]) {
        match calibrator {
            Calibrator::Polynomial(coefficients) => {
                for (power, coefficient) in coefficients.iter_mut().enumerate() {
                    *coefficient = scaled(*coefficient, scale, if power == 0 { offset } else { 0.0 });
                }
            }
            Calibrator::Spline { points, .. } => {
                *points = points
                    .iter()
                    .map(|point| SplinePoint {
                        calibrated: scaled(point.calibrated, scale, offset),
                        ..*point
                    })
                    .collect();
            }
            Calibrator::Math { steps, .. } => steps.extend([
                MathStep::Value(scale),
                MathStep::Apply(Operator::Multiply),
                MathStep::Value(offset),
                MathStep::Apply(Operator::Add),
            ]),
            // A time's calibrators are never reversed.
            Calibrator::Reversed { .. } => {}
        }
    }
}

/// Rounded only once, so that the result of short decimals is again read as a decimal.
fn scaled(value: f64, scale: f64, offset: f64) -> f64 {
    match [value, scale, offset].map(Exact::of_float) {
        [Some(value), Some(scale), Some(offset)] => (value * scale + offset).to_f64(),
        _ => value * scale + offset,
    }
}

/// An operator by its symbol, or by one of those words of XTCE 1.0 that mean nothing else in later versions.
pub(super) fn operator(text: &str) -> Option<Operator> {
    match text {
        "mult" => Some(Operator::Multiply),
        "mod" => Some(Operator::Remainder),
        "bitor" => Some(Operator::BitOr),
        "bitand" => Some(Operator::BitAnd),
        "bitxor" => Some(Operator::BitXor),
        symbol => Operator::from_symbol(symbol),
    }
}
