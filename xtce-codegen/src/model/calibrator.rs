//! Calibrators, and what can be worked out from them while the code is generated.

use std::rc::Rc;

use xtce_runtime::calibrate::{self, MathOperation, Operator, Polynomial, Spline, Step};

use super::{Condition, Reference};

#[derive(Debug, Clone, Default)]
pub(crate) struct Calibration {
    /// The first that matches wins.
    pub(crate) contexts: Vec<(Condition, Calibrator)>,
    pub(crate) default: Option<Calibrator>,
}

impl Calibration {
    pub(crate) fn reverse(&mut self) {
        for calibrator in self.contexts.iter_mut().map(|(_, calibrator)| calibrator).chain(&mut self.default)
        {
            *calibrator = calibrator.clone().reversed();
        }
    }

    pub(crate) fn is_none(&self) -> bool {
        self.contexts.is_empty() && self.default.is_none()
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Calibrator {
    /// The constant term first.
    Polynomial(Vec<f64>),
    Spline {
        points: Rc<[SplinePoint]>,
        extrapolate: bool,
    },
    /// Input 0 is the raw value, and the operands follow.
    Math {
        steps: Vec<MathStep>,
        operands: Vec<Reference>,
    },
    /// The inner calibrator goes from the engineering value to the raw one.
    Reversed(Box<Calibrator>),
}

pub(crate) type MathStep = Step;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct SplinePoint {
    pub(crate) raw: f64,
    pub(crate) calibrated: f64,
    pub(crate) order: u8,
}

impl Calibrator {
    pub(crate) fn linear(slope: f64, intercept: f64) -> Self {
        Self::Polynomial(vec![intercept, slope])
    }

    pub(crate) fn operands(&self) -> &[Reference] {
        match self {
            Self::Math { operands, .. } => operands,
            Self::Reversed(inner) => inner.operands(),
            _ => &[],
        }
    }

    /// The calibrator that undoes this one.
    pub(crate) fn reversed(self) -> Self {
        match self.as_line() {
            Some((slope, intercept)) if slope != 0.0 => Self::linear(1.0 / slope, -intercept / slope),
            _ => Self::Reversed(Box::new(self)),
        }
    }

    /// The slope and the intercept, if it is a straight line over all values.
    pub(crate) fn as_line(&self) -> Option<(f64, f64)> {
        match self {
            Self::Polynomial(coefficients) => match **coefficients {
                [intercept] => Some((0.0, intercept)),
                [intercept, slope] => Some((slope, intercept)),
                _ => None,
            },
            Self::Math { steps, operands } if operands.is_empty() => line_of(steps),
            _ => None,
        }
    }

    /// The engineering value, where it needs no other parameter.
    pub(crate) fn apply(&self, raw: f64) -> Option<f64> {
        match self {
            Self::Polynomial(coefficients) => Some(Polynomial::new(coefficients).apply(raw)),
            Self::Spline { points, extrapolate } => {
                Spline::new(&runtime_points(points), *extrapolate).apply(raw).ok()
            }
            Self::Math { steps, .. } => MathOperation::new(steps).apply(&[raw]).ok(),
            Self::Reversed(inner) => inner.invert(raw, Self::WIDEST_DOMAIN),
        }
    }

    /// Where to look for the inverse of a polynomial when nothing bounds it.
    pub(crate) const WIDEST_DOMAIN: (f64, f64) = (-1e15, 1e15);

    /// Whether each engineering value comes from one raw value in `domain`.
    pub(crate) fn is_invertible(&self, (low, high): (f64, f64)) -> bool {
        if let Some((slope, _)) = self.as_line() {
            return slope != 0.0;
        }
        match self {
            Self::Polynomial(coefficients) => sign_changes(&derivative(coefficients), low, high).is_empty(),
            Self::Spline { points, .. } => {
                points.len() > 1
                    && (points.is_sorted_by(|a, b| a.calibrated < b.calibrated && a.raw < b.raw)
                        || points.is_sorted_by(|a, b| a.calibrated > b.calibrated && a.raw < b.raw))
            }
            Self::Math { .. } => false,
            Self::Reversed(_) => true,
        }
    }

    pub(crate) fn invert(&self, value: f64, domain: (f64, f64)) -> Option<f64> {
        if !self.is_invertible(domain) {
            return None;
        }
        if let Some((slope, intercept)) = self.as_line() {
            return Some((value - intercept) / slope);
        }
        match self {
            Self::Polynomial(coefficients) => {
                Polynomial::new(coefficients).invert(value, domain.0..=domain.1).ok()
            }
            Self::Spline { points, extrapolate } => {
                Spline::new(&runtime_points(points), *extrapolate).invert(value).ok()
            }
            Self::Reversed(inner) => inner.apply(value),
            Self::Math { .. } => None,
        }
    }
}

fn runtime_points(points: &[SplinePoint]) -> Vec<calibrate::SplinePoint> {
    points.iter().map(|point| calibrate::SplinePoint::new(point.raw, point.calibrated, point.order)).collect()
}

fn derivative(coefficients: &[f64]) -> Vec<f64> {
    coefficients.iter().enumerate().skip(1).map(|(power, coefficient)| power as f64 * coefficient).collect()
}

/// Where a polynomial crosses zero. Between two turning points it can do so only once.
fn sign_changes(coefficients: &[f64], low: f64, high: f64) -> Vec<f64> {
    if coefficients.len() < 2 {
        return Vec::new();
    }
    let polynomial = Polynomial::new(coefficients);
    let ends: Vec<f64> = [vec![low], sign_changes(&derivative(coefficients), low, high), vec![high]].concat();
    ends.windows(2)
        .filter(|pair| polynomial.apply(pair[0]) * polynomial.apply(pair[1]) < 0.0)
        .filter_map(|pair| polynomial.invert(0.0, pair[0]..=pair[1]).ok())
        .collect()
}

/// Runs the steps on straight lines, for as long as each result is one.
fn line_of(steps: &[Step]) -> Option<(f64, f64)> {
    let mut stack: Vec<(f64, f64)> = Vec::new();
    for step in steps {
        let line = match *step {
            Step::Value(value) => (0.0, value),
            Step::Input(0) => (1.0, 0.0),
            Step::Apply(operator) if operator.arity() == (2, 1) => {
                let right = stack.pop()?;
                let left = stack.pop()?;
                combine_lines(left, operator, right)?
            }
            _ => return None,
        };
        stack.push(line);
    }
    stack.pop().filter(|(slope, intercept)| slope.is_finite() && intercept.is_finite())
}

/// The result of an operator on the lines `a`x + `b` and `c`x + `d`, if that is a line too.
fn combine_lines((a, b): (f64, f64), operator: Operator, (c, d): (f64, f64)) -> Option<(f64, f64)> {
    match operator {
        Operator::Add => Some((a + c, b + d)),
        Operator::Subtract => Some((a - c, b - d)),
        Operator::Multiply if a == 0.0 || c == 0.0 => Some((a * d + c * b, b * d)),
        Operator::Divide if c == 0.0 && d != 0.0 => Some((a / d, b / d)),
        _ => None,
    }
}
