//! Formulas and calibrations, in the runtime's checked arithmetic.

use proc_macro2::TokenStream;
use quote::quote;

use super::FunctionEmitter;
use super::value::float_of;
use crate::emit::tokens::{Int, atom, float, ident, int, parsed, receiver};
use crate::emit::types::Float;
use crate::invariant::broken;
use crate::model::components::{Arithmetic, Class, Datum, Expr, ExprKind, Term};
use crate::model::{Calibrator, Number, Type};

impl FunctionEmitter<'_> {
    pub(super) fn as_f64(&self, value: &Expr) -> TokenStream {
        match &*value.kind {
            ExprKind::Literal(Datum::Number(number)) => float(number.to_f64()),
            _ => to_f64(self.expr(value), &value.ty),
        }
    }

    /// A number in the runtime's checked arithmetic.
    pub(super) fn operand(&self, value: &Expr, arithmetic: Arithmetic) -> TokenStream {
        // An iteration counts in that arithmetic already.
        if matches!(*value.kind, ExprKind::Item) {
            return quote!(_item);
        }
        if arithmetic == Arithmetic::Float {
            let value = self.as_f64(value);
            return quote!(driver::real(#value));
        }
        // A literal with no suffix would be an `i32`.
        if let ExprKind::Literal(Datum::Number(Number::Integer(value))) = *value.kind
            && i32::try_from(value).is_err()
        {
            return parsed(&format!("driver::int({value}_i128)"));
        }
        let value = self.expr(value);
        quote!(driver::int(#value))
    }

    pub(super) fn term(&self, term: &Term, arithmetic: Arithmetic) -> TokenStream {
        let (operator, operands) = match term {
            Term::Operand(value) => return self.operand(value, arithmetic),
            Term::Apply(operator, operands) => (*operator, operands),
        };
        if let Some((symbol, strength)) = infix(operator) {
            // The operators associate to the left, so the right side must bind more tightly.
            let left = self.side(&operands[0], strength, arithmetic);
            let right = self.side(&operands[1], strength + 1, arithmetic);
            let symbol = parsed(symbol);
            return quote!(#left #symbol #right);
        }
        let first = atom(self.term(&operands[0], arithmetic));
        let rest = operands[1..].iter().map(|operand| self.term(operand, arithmetic));
        let method = ident(operator);
        quote!(#first.#method(#(#rest),*))
    }

    /// One side of an infix operator, in parentheses if it binds less tightly than `needed`.
    fn side(&self, term: &Term, needed: usize, arithmetic: Arithmetic) -> TokenStream {
        let code = self.term(term, arithmetic);
        if let Term::Apply(operator, _) = term
            && let Some((_, strength)) = infix(operator)
            && strength < needed
        {
            return quote!((#code));
        }
        code
    }

    /// The result of checked arithmetic, as a variable's type.
    pub(super) fn result_as(&self, number: TokenStream, ty: &Type) -> TokenStream {
        let number = atom(number);
        if let Some(int) = self.driver.raw_int(ty) {
            return quote!(#number.to::<#int>(AT)?);
        }
        match float_of(ty) {
            Some(Float::F32) => quote!(#number.to_f32(AT)?),
            Some(Float::F64) => quote!(#number.to_f64(AT)?),
            Some(Float::Wide(_)) => quote!(#number.to_f128(AT)?),
            None => {
                broken(format!("`{}` stores a number in another type", self.driver.component.named.qualified))
            }
        }
    }

    pub(super) fn calibrated(&self, input: &Expr, calibrator: &Calibrator, ty: &Type) -> TokenStream {
        let input = self.operand(input, Arithmetic::Float);
        let calibrator = self.calibrator(calibrator);
        let round = ty.class().is_integer().then(|| quote!(.round()));
        self.result_as(quote!(#input.calibrated(|raw| #calibrator) #round), ty)
    }

    /// A `Result` of the calibrated value of `raw`.
    fn calibrator(&self, calibrator: &Calibrator) -> TokenStream {
        let driver = self.driver;
        match calibrator {
            Calibrator::Spline { points, extrapolate } => {
                let points = points.iter().map(|point| {
                    let raw = float(point.raw);
                    let calibrated = float(point.calibrated);
                    let order = int(point.order);
                    quote!(_rt::SplinePoint::new(#raw, #calibrated, #order))
                });
                let spline = quote!(_rt::Spline::new(&[#(#points),*], #extrapolate));
                let spline =
                    driver.emitter.table("SPLINE", &quote!(_rt::Spline<'static>), spline, driver.home);
                quote!(#spline.apply(raw))
            }
            Calibrator::Polynomial(coefficients) => {
                let coefficients = coefficients.iter().map(|&coefficient| float(coefficient));
                quote!(Ok(_rt::Polynomial::new(&[#(#coefficients),*]).apply(raw)))
            }
            _ => broken(format!("`{}` has a calibrator that SEDS lacks", driver.component.named.qualified)),
        }
    }
}

/// An operator's symbol, and how tightly it binds. The others are methods.
fn infix(operator: &str) -> Option<(&'static str, usize)> {
    match operator {
        "add" => Some(("+", 0)),
        "subtract" => Some(("-", 0)),
        "multiply" => Some(("*", 1)),
        "divide" => Some(("/", 1)),
        "modulus" => Some(("%", 1)),
        _ => None,
    }
}

/// A number of any type as an `f64`.
pub(super) fn to_f64(code: TokenStream, ty: &Type) -> TokenStream {
    match ty.class() {
        Class::Float(format) if Float::of(format) == Float::F64 => code,
        Class::Float(format) if Float::of(format) != Float::F32 => {
            let code = receiver(code);
            quote!(#code.to_f64())
        }
        Class::Integer(least, most) if Int::holding((least, most)).bits > 32 => {
            let code = atom(code);
            quote!((#code as f64))
        }
        _ => quote!(f64::from(#code)),
    }
}
