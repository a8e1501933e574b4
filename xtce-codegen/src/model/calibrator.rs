//! Calibrators, and what can be worked out from them while the code is generated.

use std::rc::Rc;

use xtce_runtime::__private::invert_formula;
use xtce_runtime::calibrate::{self, MathOperation, Operator, Polynomial, Spline, Step};

use super::{Condition, Limit, Reference};

/// The values at which a formula is tried, to see whether it only rises or only falls.
const FORMULA_SAMPLES: u32 = 1024;

#[derive(Debug, Clone, Default)]
pub(crate) struct Calibration {
    /// The first that matches wins.
    pub(crate) contexts: Vec<(Condition, Calibrator)>,
    pub(crate) default: Option<Calibrator>,
}

impl Calibration {
    /// Reads each calibrator as going from the engineering value to the raw one. The `valid` ranges
    /// say where to seek the inverse of a curve that turns.
    pub(crate) fn reverse(&mut self, valid: &[Limit]) {
        let valid = valid.iter().find(|limit| limit.calibrated).map(Limit::hull);
        for calibrator in self.contexts.iter_mut().map(|(_, calibrator)| calibrator).chain(&mut self.default)
        {
            let domain =
                valid.and_then(|valid| calibrator.domain_around(valid)).unwrap_or(Calibrator::WIDEST_DOMAIN);
            *calibrator = Calibrator::Reversed { inner: Box::new(calibrator.clone()), domain };
        }
    }

    pub(crate) fn calibrators(&self) -> impl Iterator<Item = &Calibrator> {
        self.contexts.iter().map(|(_, calibrator)| calibrator).chain(&self.default)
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
    Reversed {
        inner: Box<Calibrator>,
        /// The engineering values among which its inverse is sought.
        domain: (f64, f64),
    },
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
            Self::Reversed { inner, .. } => inner.operands(),
            _ => &[],
        }
    }

    /// A domain that holds these values, and over which a curve only rises or only falls.
    fn domain_around(&self, (low, high): (f64, f64)) -> Option<(f64, f64)> {
        if let Self::Polynomial(_) = self {
            return self.polynomial_parts().into_iter().find(|&part| holds(part, (low, high)));
        }
        // With a margin, a raw value that is rounded past an end still reads back.
        let margin = (high - low) / 64.0;
        let domains =
            [(low - margin, high + margin), (low, high + margin), (low - margin, high), (low, high)];
        domains.into_iter().find(|&domain| self.seems_invertible(domain))
    }

    /// The parts of the widest domain between a polynomial's turning points.
    pub(super) fn polynomial_parts(&self) -> Vec<(f64, f64)> {
        let Self::Polynomial(coefficients) = self else { return Vec::new() };
        let (low, high) = Self::WIDEST_DOMAIN;
        let ends = [vec![low], turning_points(coefficients, low, high), vec![high]].concat();
        ends.windows(2).map(|pair| (pair[0], pair[1])).collect()
    }

    /// Whether a formula only rises or only falls at evenly spaced values of a domain that has been stated.
    pub(crate) fn seems_invertible(&self, (low, high): (f64, f64)) -> bool {
        if !matches!(self, Self::Math { .. }) || (low, high) == Self::WIDEST_DOMAIN {
            return false;
        }
        let sample = |step| self.apply(low + (high - low) * f64::from(step) / f64::from(FORMULA_SAMPLES));
        let values: Option<Vec<f64>> = (0..=FORMULA_SAMPLES).map(sample).collect();
        values.is_some_and(|values| values.is_sorted_by(|a, b| a < b) || values.is_sorted_by(|a, b| a > b))
    }

    /// Whether any raw value has an engineering value. Only a reversed calibrator may lack them all.
    pub(crate) fn is_defined(&self) -> bool {
        match self {
            Self::Reversed { inner, domain } => {
                inner.is_invertible(*domain) || inner.seems_invertible(*domain)
            }
            _ => true,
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
            Self::Reversed { inner, .. } => {
                let (slope, intercept) = inner.as_line()?;
                (slope != 0.0).then(|| (1.0 / slope, -intercept / slope))
            }
            _ => None,
        }
    }

    /// The engineering value as generated code works it out, where it needs no other parameter.
    pub(crate) fn apply(&self, raw: f64) -> Option<f64> {
        self.evaluator()(raw)
    }

    /// The same, for many raw values.
    pub(super) fn evaluator(&self) -> Box<dyn Fn(f64) -> Option<f64> + '_> {
        match self {
            Self::Polynomial(coefficients) => Box::new(|raw| Some(Polynomial::new(coefficients).apply(raw))),
            Self::Spline { points, extrapolate } => {
                let points = runtime_points(points);
                Box::new(move |raw| Spline::new(&points, *extrapolate).apply(raw).ok())
            }
            Self::Math { steps, .. } => Box::new(|raw| MathOperation::new(steps).apply(&[raw]).ok()),
            Self::Reversed { inner, domain } => match (self.as_line(), &**inner) {
                (Some((slope, intercept)), _) => Box::new(move |raw| Some(slope * raw + intercept)),
                (None, Self::Math { steps, .. }) if inner.seems_invertible(*domain) => {
                    Box::new(|raw| invert_formula(&MathOperation::new(steps), raw, domain.0..=domain.1).ok())
                }
                (None, _) => Box::new(|raw| inner.invert(raw, *domain)),
            },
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
            Self::Polynomial(coefficients) => {
                // A turning point that was found by bisection may be an end of the domain, but for rounding.
                let is_inside = |turn: &f64| {
                    [low, high].iter().all(|end| (turn - end).abs() > 1e-9 * turn.abs().max(1e-9))
                };
                !turning_points(coefficients, low, high).iter().any(is_inside)
            }
            Self::Spline { points, .. } => {
                points.len() > 1
                    && (points.is_sorted_by(|a, b| a.calibrated < b.calibrated && a.raw < b.raw)
                        || points.is_sorted_by(|a, b| a.calibrated > b.calibrated && a.raw < b.raw))
            }
            Self::Math { .. } => false,
            Self::Reversed { .. } => true,
        }
    }

    pub(crate) fn invert(&self, value: f64, domain: (f64, f64)) -> Option<f64> {
        if !self.is_invertible(domain) {
            return None;
        }
        if let Self::Reversed { inner, .. } = self {
            return inner.apply(value);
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
            Self::Math { .. } | Self::Reversed { .. } => None,
        }
    }
}

fn runtime_points(points: &[SplinePoint]) -> Vec<calibrate::SplinePoint> {
    points.iter().map(|point| calibrate::SplinePoint::new(point.raw, point.calibrated, point.order)).collect()
}

fn derivative(coefficients: &[f64]) -> Vec<f64> {
    coefficients.iter().enumerate().skip(1).map(|(power, coefficient)| power as f64 * coefficient).collect()
}

pub(super) fn turning_points(coefficients: &[f64], low: f64, high: f64) -> Vec<f64> {
    sign_changes(&derivative(coefficients), low, high)
}

/// Whether a domain holds some values, as far as the widest domain does. Rounding at its ends is forgiven.
pub(super) fn holds((low, high): (f64, f64), values: (f64, f64)) -> bool {
    let (least, most) = Calibrator::WIDEST_DOMAIN;
    let slack = |end: f64| 1e-9 * end.abs().max(1e-9);
    low - slack(low) <= values.0.max(least) && values.1.min(most) <= high + slack(high)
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
