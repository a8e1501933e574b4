//! The calibrators that both formats write alike.

use crate::diagnostic::{Code, Faults, all_of};
use crate::limits;
use crate::model::{Calibrator, SplinePoint};
use crate::source::Element;

impl Calibrator {
    /// Reads `Term`s.
    pub(crate) fn read_polynomial(element: &Element, faults: &mut Faults) -> Option<Self> {
        faults.only(element, &["Term"])?;
        faults.required_child(element, "Term")?;
        let terms = all_of(element.all("Term").map(|term| read_term(term, faults)))?;
        let mut coefficients = vec![0.0; limits::POLYNOMIAL_DEGREE + 1];
        for (exponent, coefficient) in terms {
            coefficients[exponent] += coefficient;
        }
        let degree = coefficients.iter().rposition(|&coefficient| coefficient != 0.0).unwrap_or(0);
        coefficients.truncate(degree + 1);
        coefficients.shrink_to_fit();
        Some(Self::Polynomial(coefficients))
    }

    /// Reads `SplinePoint`s.
    pub(crate) fn read_spline(element: &Element, faults: &mut Faults) -> Option<Self> {
        faults.only(element, &["SplinePoint"])?;
        let overall = spline_order(element, 1, faults)?;
        let mut points = all_of(element.all("SplinePoint").map(|point| {
            let raw = faults.required_float(point, "raw");
            let calibrated = faults.required_float(point, "calibrated");
            let order = spline_order(point, overall, faults)?;
            Some(SplinePoint { order, raw: raw?, calibrated: calibrated? })
        }))?;
        points.sort_by(|a, b| a.raw.total_cmp(&b.raw));
        points.dedup();
        let highest = points.iter().map(|point| usize::from(point.order)).max().unwrap_or(1);
        if points.len() <= highest {
            let message =
                format!("a spline of order {highest} needs {} points, but has {}", highest + 1, points.len());
            return faults.fail(Code::BadCalibrator, element.span, message);
        }
        // Two points at one raw value are a step, which only flat and straight pieces can take.
        if highest >= 2
            && let Some(pair) = points.windows(2).find(|pair| pair[0].raw == pair[1].raw)
        {
            return faults.fail(
                Code::BadCalibrator,
                element.span,
                format!("the spline has two points at {}", pair[0].raw),
            );
        }
        Some(Self::Spline { points: points.into(), extrapolate: faults.flag(element, "extrapolate", false)? })
    }
}

/// The exponent and the coefficient.
fn read_term(term: &Element, faults: &mut Faults) -> Option<(usize, f64)> {
    let coefficient = faults.required_float(term, "coefficient");
    let exponent = faults.required_integer(term, "exponent")?;
    match usize::try_from(exponent) {
        Ok(exponent) if exponent <= limits::POLYNOMIAL_DEGREE => Some((exponent, coefficient?)),
        _ => {
            let message =
                format!("an exponent must be from 0 to {}, but is {exponent}", limits::POLYNOMIAL_DEGREE);
            faults.fail(Code::BadCalibrator, term.span, message)
        }
    }
}

fn spline_order(element: &Element, default: u8, faults: &mut Faults) -> Option<u8> {
    let Some(order) = element.attribute("order") else { return Some(default) };
    faults.parse(order, "from 0 to 3", |text| text.parse().ok().filter(|&order| order <= 3))
}
