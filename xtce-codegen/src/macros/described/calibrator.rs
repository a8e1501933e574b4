//! The attributes `polynomial` and `spline`.

use syn::punctuated::Punctuated;
use syn::{Expr, Token};

use super::field::Field;
use crate::macros::attributes::Setting;
use crate::model::{Calibrator, SplinePoint};
use crate::{limits, syntax};

impl Field<'_> {
    /// `None` if the field has none, and after an error.
    pub(super) fn calibrator(&mut self) -> Option<Calibrator> {
        let setting = self.attributes.take(&["polynomial", "spline"])?;
        if setting.name == "spline" {
            return self.spline(&setting);
        }
        let expected = "a list of coefficients, the constant first";
        setting.value(expected, coefficients, self.report).map(Calibrator::Polynomial)
    }

    fn spline(&mut self, setting: &Setting) -> Option<Calibrator> {
        let order = self
            .attributes
            .take(&["order"])
            .and_then(|order| order.value("0, 1, 2 or 3", spline_order, self.report))
            .unwrap_or(1);
        let extrapolate = self.attributes.take(&["extrapolate"]).is_some_and(|flag| flag.flag(self.report));
        let expected = "a list of `(raw, calibrated)`, in rising order and longer than its order";
        let points = setting.value(expected, |list| spline_points(list, order), self.report)?;
        Some(Calibrator::Spline { points: points.into(), extrapolate })
    }
}

fn coefficients(list: &Expr) -> Option<Vec<f64>> {
    finite_numbers(list).filter(|terms| (1..=limits::POLYNOMIAL_DEGREE + 1).contains(&terms.len()))
}

fn spline_order(value: &Expr) -> Option<u8> {
    syntax::integer(value).filter(|order| *order <= 3)
}

fn spline_points(list: &Expr, order: u8) -> Option<Vec<SplinePoint>> {
    let mut points = Vec::new();
    for pair in items(list)? {
        let [raw, calibrated] = finite_numbers(pair)?[..] else { return None };
        points.push(SplinePoint { raw, calibrated, order });
    }
    let is_usable = points.len() > order.into() && points.is_sorted_by(|a, b| a.raw < b.raw);
    is_usable.then_some(points)
}

fn finite_numbers(list: &Expr) -> Option<Vec<f64>> {
    let finite = |item| syntax::number(item).map(|number| number.to_f64()).filter(|value| value.is_finite());
    items(list)?.iter().map(finite).collect()
}

/// What stands in an array or a tuple.
fn items(list: &Expr) -> Option<&Punctuated<Expr, Token![,]>> {
    match list {
        Expr::Array(array) => Some(&array.elems),
        Expr::Tuple(tuple) => Some(&tuple.elems),
        _ => None,
    }
}
