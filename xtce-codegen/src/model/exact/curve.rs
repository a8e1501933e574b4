//! Calibrators in exact arithmetic, with each of their numbers read as the decimal that it was written as.

use xtce_runtime::calibrate::Operator;

use super::Exact;
use crate::model::{Calibrator, MathStep, SplinePoint};

/// The greatest power that a formula is followed through.
const MOST_POWER: i128 = 64;

/// `slope` × raw + `intercept`, with a slope that is not zero.
pub(crate) struct ExactLine {
    pub(crate) slope: Exact,
    pub(crate) intercept: Exact,
}

impl ExactLine {
    pub(super) fn is_falling(&self) -> bool {
        self.slope.is_negative()
    }

    /// The raw value, whole or not, that gives `value`.
    pub(super) fn solve(&self, value: &Exact) -> Exact {
        Exact((value.clone() - self.intercept.clone()).0 / &self.slope.0)
    }
}

impl Calibrator {
    /// Whether a raw value stands for just this engineering value.
    pub(super) fn gives_exactly(&self, raw: i128, value: &Exact) -> bool {
        let raw = Exact::integer(raw);
        match self {
            Self::Reversed { inner, .. } => inner.apply_exactly(value) == Some(raw),
            _ => self.apply_exactly(&raw).as_ref() == Some(value),
        }
    }

    pub(crate) fn exact_line(&self) -> Option<ExactLine> {
        if let Self::Reversed { inner, .. } = self {
            let line = inner.exact_line()?;
            return Some(ExactLine {
                intercept: line.solve(&Exact::integer(0)),
                slope: Exact(line.slope.0.recip()),
            });
        }
        self.as_line()?;
        let intercept = self.apply_exactly(&Exact::integer(0))?;
        let slope = self.apply_exactly(&Exact::integer(1))? - intercept.clone();
        (!slope.is_zero()).then_some(ExactLine { slope, intercept })
    }

    /// `None` where there is no value, or it need not be a fraction.
    fn apply_exactly(&self, raw: &Exact) -> Option<Exact> {
        match self {
            Self::Polynomial(coefficients) => {
                coefficients.iter().rev().try_fold(Exact::integer(0), |sum, &coefficient| {
                    (sum * raw.clone() + Exact::of_float(coefficient)?).bounded()
                })
            }
            Self::Spline { points, .. } => through_points(piece_at(points, raw.to_f64()), raw),
            Self::Math { steps, .. } => run(steps, raw),
            Self::Reversed { .. } => None,
        }
    }
}

/// The points that the runtime's spline goes through at `raw`.
fn piece_at(points: &[SplinePoint], raw: f64) -> &[SplinePoint] {
    let last_reached = points.partition_point(|point| point.raw <= raw).saturating_sub(1);
    let index = last_reached.min(points.len().saturating_sub(2));
    let order = usize::from(points[index].order);
    if order == 0 || points[last_reached].raw == raw {
        return &points[last_reached..=last_reached];
    }
    let start = index.saturating_sub(usize::from(order > 2)).min(points.len().saturating_sub(order + 1));
    &points[start..points.len().min(start + order + 1)]
}

/// Lagrange's polynomial.
fn through_points(points: &[SplinePoint], raw: &Exact) -> Option<Exact> {
    let mut sum = Exact::integer(0);
    for point in points {
        let own = Exact::of_float(point.raw)?;
        let mut term = Exact::of_float(point.calibrated)?;
        for other in points.iter().filter(|other| other.raw != point.raw) {
            let other = Exact::of_float(other.raw)?;
            term = (term * (raw.clone() - other.clone())).checked_div(own.clone() - other)?;
        }
        sum = sum + term;
    }
    Some(sum)
}

fn run(steps: &[MathStep], raw: &Exact) -> Option<Exact> {
    let mut stack = Vec::new();
    for step in steps {
        match *step {
            MathStep::Value(value) => stack.push(Exact::of_float(value)?),
            MathStep::Input(0) => stack.push(raw.clone()),
            MathStep::Apply(operator) => {
                let taken = stack.split_off(stack.len().checked_sub(operator.arity().0)?);
                for result in evaluate(operator, &taken)? {
                    stack.push(result.bounded()?);
                }
            }
            _ => return None,
        }
    }
    stack.pop()
}

fn evaluate(operator: Operator, taken: &[Exact]) -> Option<Vec<Exact>> {
    let y = taken.last()?.clone();
    let x = taken.first()?.clone();
    Some(match operator {
        Operator::Add => vec![x + y],
        Operator::Subtract => vec![x - y],
        Operator::Multiply => vec![x * y],
        Operator::Divide => vec![x.checked_div(y)?],
        Operator::Reciprocal => vec![Exact::integer(1).checked_div(y)?],
        Operator::Power => vec![power(&x, &y)?],
        Operator::ReversePower => vec![power(&y, &x)?],
        Operator::Abs => vec![y.clone().max(-y)],
        Operator::Min => vec![x.min(y)],
        Operator::Max => vec![x.max(y)],
        Operator::Swap => vec![y, x],
        Operator::Drop => Vec::new(),
        Operator::Dup => vec![y.clone(), y],
        Operator::Over => vec![x.clone(), y, x],
        _ => return None,
    })
}

fn power(base: &Exact, exponent: &Exact) -> Option<Exact> {
    let exponent = exponent.to_integer().filter(|exponent| (-MOST_POWER..=MOST_POWER).contains(exponent))?;
    let product =
        (0..exponent.abs()).try_fold(Exact::integer(1), |product, _| (product * base.clone()).bounded())?;
    if exponent < 0 { Exact::integer(1).checked_div(product) } else { Some(product) }
}
