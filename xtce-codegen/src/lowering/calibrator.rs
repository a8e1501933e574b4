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
        let terms = all_of(element.all("Term").map(|term| {
            let (coefficient, exponent) =
                (faults.required_float(term, "coefficient"), faults.required_integer(term, "exponent")?);
            let Some(exponent) =
                usize::try_from(exponent).ok().filter(|&exponent| exponent <= limits::POLYNOMIAL_DEGREE)
            else {
                let message =
                    format!("an exponent must be from 0 to {}, but is {exponent}", limits::POLYNOMIAL_DEGREE);
                return faults.fail(Code::BadCalibrator, term.span, message);
            };
            Some((exponent, coefficient?))
        }))?;
        let mut coefficients = vec![0.0; limits::POLYNOMIAL_DEGREE + 1];
        for (exponent, coefficient) in terms {
            coefficients[exponent] += coefficient;
        }
        coefficients
            .truncate(coefficients.iter().rposition(|&coefficient| coefficient != 0.0).unwrap_or(0) + 1);
        coefficients.shrink_to_fit();
        Some(Self::Polynomial(coefficients))
    }

    /// Reads `SplinePoint`s.
    pub(crate) fn read_spline(element: &Element, faults: &mut Faults) -> Option<Self> {
        faults.only(element, &["SplinePoint"])?;
        let order = |element: &Element, default: u8, faults: &mut Faults| match element.attribute("order") {
            Some(order) => {
                faults.parse(order, "from 0 to 3", |text| text.parse().ok().filter(|&order| order <= 3))
            }
            None => Some(default),
        };
        let overall = order(element, 1, faults)?;
        let mut points = all_of(element.all("SplinePoint").map(|point| {
            let (raw, calibrated) =
                (faults.required_float(point, "raw"), faults.required_float(point, "calibrated"));
            Some(SplinePoint { order: order(point, overall, faults)?, raw: raw?, calibrated: calibrated? })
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
        if let (2.., Some(pair)) = (highest, points.windows(2).find(|pair| pair[0].raw == pair[1].raw)) {
            return faults.fail(
                Code::BadCalibrator,
                element.span,
                format!("the spline has two points at {}", pair[0].raw),
            );
        }
        Some(Self::Spline { points: points.into(), extrapolate: faults.flag(element, "extrapolate", false)? })
    }
}
