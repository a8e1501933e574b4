//! Splits a calibrator into *branches*: ranges of whole raw values over which it only rises or only falls.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use crate::model::calibrator::{holds, turning_points};
use crate::model::{Calibrator, Limit, Scalar, SplinePoint};

/// The parts that a formula of unknown shape is looked at in.
const FORMULA_PARTS: u32 = 32;

impl Calibrator {
    /// Whether [`Self::branches`] are certain. For a formula they are only a guess.
    pub(crate) fn has_known_shape(&self) -> bool {
        match self {
            Self::Polynomial(_) | Self::Spline { .. } => true,
            Self::Math { .. } => self.as_line().is_some(),
            // The raw values between the steps of such a spline stand for nothing.
            Self::Reversed { inner, .. } if inner.has_steps() => false,
            Self::Reversed { .. } => self.is_defined(),
        }
    }

    fn has_steps(&self) -> bool {
        matches!(self, Self::Spline { points, .. } if points.iter().any(|point| point.order == 0))
    }

    /// Neighbours share an end. Raw values that have no engineering value are in none.
    pub(crate) fn branches(&self, (least, most): (i128, i128)) -> Vec<(i128, i128)> {
        let mut stops = BTreeSet::from([least, most]);
        for landmark in self.landmarks(least as f64, most as f64) {
            let below = landmark.floor() as i128;
            stops.extend([-1, 0, 1].map(|step| below.saturating_add(step)));
        }
        let apply = self.evaluator();
        let stops: Vec<_> = stops.range(least..=most).map(|&raw| (raw, apply(raw as f64))).collect();
        let mut branches = Vec::new();
        for defined in stops.split(|(_, value)| value.is_none()) {
            let Some(&(mut start, _)) = defined.first() else { continue };
            let mut direction = Ordering::Equal;
            for pair in defined.windows(2) {
                let step = pair[1].1.partial_cmp(&pair[0].1).unwrap_or(Ordering::Equal);
                if step.is_ne() && direction == step.reverse() {
                    branches.push((start, pair[0].0));
                    start = pair[0].0;
                }
                direction = step.then(direction);
            }
            branches.push((start, defined[defined.len() - 1].0));
        }
        branches
    }

    /// The raw values at which it may turn, begin or end.
    fn landmarks(&self, least: f64, most: f64) -> Vec<f64> {
        match self {
            _ if self.as_line().is_some() => Vec::new(),
            Self::Polynomial(coefficients) => turning_points(coefficients, least, most),
            Self::Spline { points, .. } => self.spline_landmarks(points),
            Self::Math { .. } => {
                let parts = (0..FORMULA_PARTS)
                    .map(|part| least + (most - least) * f64::from(part) / f64::from(FORMULA_PARTS));
                parts.chain([0.0]).collect()
            }
            Self::Reversed { inner, domain } => match &**inner {
                Self::Spline { points, .. } => points.iter().map(|point| point.calibrated).collect(),
                inner => [domain.0, domain.1].into_iter().filter_map(|end| inner.apply(end)).collect(),
            },
        }
    }

    /// A curved piece may turn between its points, or beyond them where it is extrapolated.
    fn spline_landmarks(&self, points: &[SplinePoint]) -> Vec<f64> {
        let apply = self.evaluator();
        let mut landmarks: Vec<_> = points.iter().map(|point| point.raw).collect();
        for pair in points.windows(2).filter(|pair| pair[0].order > 1) {
            let third = (pair[1].raw - pair[0].raw) / 3.0;
            let raws = [pair[0].raw, pair[0].raw + third, pair[1].raw - third, pair[1].raw];
            let [Some(a), Some(b), Some(c), Some(d)] = raws.map(&apply) else { continue };
            // The cubic through these four values, in thirds of the piece, from their differences.
            let [first, second, last] = [b - a, c - 2.0 * b + a, d - 3.0 * c + 3.0 * b - a];
            let cubic = [a, first - second / 2.0 + last / 3.0, (second - last) / 2.0, last / 6.0];
            let (low, high) = Self::WIDEST_DOMAIN;
            landmarks.extend(
                turning_points(&cubic, low, high).into_iter().map(|thirds| pair[0].raw + thirds * third),
            );
        }
        landmarks
    }
}

impl Scalar {
    /// The branches in which to seek the raw value for an engineering one: all of them if the
    /// calibrator has an inverse, and otherwise the only one that has valid values.
    pub(crate) fn branches_to_search(
        &self,
        calibrator: &Calibrator,
        raws: (i128, i128),
    ) -> Option<Vec<(i128, i128)>> {
        if calibrator.is_invertible(self.domain(calibrator)) {
            return Some(calibrator.branches(raws));
        }
        let limit = self.valid.first()?;
        let (low, high) = limit.hull();
        let mut branches = if limit.calibrated {
            calibrator.branches(raws)
        } else {
            let valid = (raws.0.max(low.ceil() as i128), raws.1.min(high.floor() as i128));
            if valid.0 < valid.1 { calibrator.branches(valid) } else { Vec::new() }
        };
        branches.retain(|&(first, last)| reaches(calibrator, (first as f64, last as f64), limit));
        (branches.len() == 1).then_some(branches)
    }

    /// The same for raw values that need not be whole.
    pub(crate) fn domain_to_search(&self, calibrator: &Calibrator) -> Option<(f64, f64)> {
        let domain = self.domain(calibrator);
        if calibrator.is_invertible(domain) {
            return Some(domain);
        }
        let limit = self.valid.first()?;
        let mut parts = calibrator.polynomial_parts();
        if limit.calibrated {
            parts.retain(|&part| reaches(calibrator, part, limit));
        } else {
            parts.retain(|&part| holds(part, limit.hull()));
        }
        match parts[..] {
            [only] if calibrator.is_invertible(only) => Some(only),
            _ => None,
        }
    }
}

/// Whether a calibrator changes between two raw values, and has more than one valid value there.
fn reaches(calibrator: &Calibrator, (first, last): (f64, f64), limit: &Limit) -> bool {
    let Some((a, b)) = calibrator.apply(first).zip(calibrator.apply(last)) else { return false };
    let (low, high) = if limit.calibrated { limit.hull() } else { (f64::MIN, f64::MAX) };
    a.min(b).max(low) < a.max(b).min(high)
}
