//! From raw values to engineering values.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::function::FunctionEmitter;
use crate::emit::tokens::{atom, count, float, int, variant};
use crate::invariant::broken;
use crate::layout::{BoundCalibrator, Item, Leaf, NodeId, Operand, Test};
use crate::model::{Calibrator, MathStep, Meaning, SplinePoint};

/// An expression that is a value, or with `can_fail` a `Calibrated` one.
pub(crate) struct Outcome {
    pub(crate) code: TokenStream,
    pub(crate) can_fail: bool,
}

impl Outcome {
    pub(crate) fn sure(code: TokenStream) -> Self {
        Self { code, can_fail: false }
    }

    fn fallible(code: TokenStream) -> Self {
        Self { code, can_fail: true }
    }

    pub(crate) fn into_result(self) -> TokenStream {
        let code = self.code;
        if self.can_fail { code } else { quote!(Ok(#code)) }
    }
}

impl FunctionEmitter<'_> {
    /// The type of a leaf's engineering value, if that is not what its field holds.
    pub(crate) fn engineering_type(&self, leaf: &Leaf) -> Option<TokenStream> {
        match leaf.scalar.meaning {
            _ if !leaf.calibrators.is_empty() => Some(quote!(f64)),
            _ if leaf.scalar.is_typed() || leaf.scalar.is_calibrated() => None,
            Meaning::Plain => None,
            Meaning::Spelled { is_integer } => Some(if is_integer { quote!(i64) } else { quote!(f64) }),
            _ if !leaf.scalar.wire.is_number() && !leaf.scalar.is_text() => None,
            Meaning::Boolean { .. } => Some(quote!(bool)),
            Meaning::Enumerated(id) => Some(self.path(Item::Enumeration(id))),
        }
    }

    /// The engineering value of a leaf that has an engineering type.
    pub(crate) fn engineering(&mut self, node: NodeId, raw: TokenStream) -> Outcome {
        let leaf = self.leaf(node);
        let is_text = leaf.scalar.is_text();
        let raw = atom(raw);
        let undefined = quote!(Err(_rt::CalibrationError::Undefined));
        match &leaf.scalar.meaning {
            Meaning::Spelled { is_integer: true } if leaf.calibrators.is_empty() => {
                Outcome::fallible(quote!(_rt::parse_integer(#raw)))
            }
            Meaning::Boolean { zero, one, .. } if is_text => Outcome::fallible(quote! {
                match #raw { text if text == #one => Ok(true), text if text == #zero => Ok(false), _ => #undefined }
            }),
            Meaning::Boolean { .. } => Outcome::sure(quote!(#raw != 0.0)),
            Meaning::Enumerated(id) if is_text => {
                let path = self.path(Item::Enumeration(*id));
                let arms = self.emitter.model[*id].labels.iter().map(|label| {
                    let name = label.spelling();
                    let value = int(label.first);
                    quote!(text if text == #name => Ok(#path::from_raw(#value)),)
                });
                Outcome::fallible(quote!(match #raw { #(#arms)* _ => #undefined }))
            }
            Meaning::Enumerated(id) => {
                let path = self.path(Item::Enumeration(*id));
                let int = self.emitter.enum_int(*id);
                Outcome::fallible(quote! {
                    match _rt::whole(Some(#raw as f64)) { Some(raw) => Ok(#path::from_raw(raw as #int)), None => #undefined }
                })
            }
            Meaning::Plain | Meaning::Spelled { .. } => self.calibrate(leaf, raw),
        }
    }

    /// A leaf's calibrated value, as an `f64`.
    pub(crate) fn calibrated(&mut self, node: NodeId) -> Outcome {
        let raw = atom(self.raw(node));
        self.calibrate(self.leaf(node), raw)
    }

    pub(crate) fn calibrate(&mut self, leaf: &Leaf, raw: TokenStream) -> Outcome {
        if !leaf.scalar.is_text() {
            return self.by_context(leaf, &quote!(#raw as f64), Self::apply);
        }
        let number = self.fresh("number");
        let calibrated = self.by_context(leaf, &quote!(#number), Self::apply).into_result();
        Outcome::fallible(
            quote!(match _rt::parse_float(#raw) { Ok(#number) => #calibrated, Err(error) => Err(error) }),
        )
    }

    /// Converts `input` with the first calibrator whose context matches.
    pub(super) fn by_context(
        &mut self,
        leaf: &Leaf,
        input: &TokenStream,
        mut convert: impl FnMut(&mut Self, &Calibrator, &[Operand], &TokenStream) -> Outcome,
    ) -> Outcome {
        let mut arms = Vec::new();
        let mut last = Outcome::sure(input.clone());
        for BoundCalibrator { context: test, calibrator, operands } in &leaf.calibrators {
            let outcome = convert(self, calibrator, operands, input);
            if *test == Test::Const(true) {
                last = outcome;
                break;
            }
            arms.push((self.test(test), outcome));
        }
        if arms.is_empty() {
            return last;
        }
        let can_fail = last.can_fail || arms.iter().any(|(_, outcome)| outcome.can_fail);
        let code = |outcome: Outcome| if can_fail { outcome.into_result() } else { outcome.code };
        let (tests, values): (Vec<_>, Vec<_>) =
            arms.into_iter().map(|(test, outcome)| (test, code(outcome))).unzip();
        let last = code(last);
        let code = quote!(match () { #(_ if #tests => #values,)* _ => #last });
        Outcome { code: if can_fail { quote!(_rt::Calibrated::<f64>::from(#code)) } else { code }, can_fail }
    }

    pub(crate) fn apply(
        &mut self,
        calibrator: &Calibrator,
        operands: &[Operand],
        raw: &TokenStream,
    ) -> Outcome {
        match calibrator {
            Calibrator::Polynomial(coefficients) => {
                let polynomial = polynomial(coefficients);
                Outcome::sure(quote!(#polynomial.apply(#raw)))
            }
            Calibrator::Spline { points, extrapolate } => {
                let spline = self.spline(points, *extrapolate);
                Outcome::fallible(quote!(#spline.apply(#raw)))
            }
            Calibrator::Math { steps, .. } => {
                let operation = self.math(steps);
                let operands = operands.iter().map(|&operand| self.number(operand));
                Outcome::fallible(quote!(#operation.apply(&[#raw #(, #operands)*])))
            }
            Calibrator::Reversed { inner, domain } => match calibrator.as_line() {
                Some((slope, intercept)) => self.apply(&Calibrator::linear(slope, intercept), &[], raw),
                None => self.invert(inner, raw, *domain),
            },
        }
    }

    pub(crate) fn math(&mut self, steps: &[MathStep]) -> TokenStream {
        let steps = steps.iter().map(math_step);
        let operation = quote!(_rt::MathOperation::new(&[#(#steps),*]));
        self.emitter.table("FORMULA", &quote!(_rt::MathOperation<'static>), operation, self.home)
    }

    pub(crate) fn spline(&mut self, points: &[SplinePoint], extrapolate: bool) -> TokenStream {
        let points = points.iter().map(|point| {
            let raw = float(point.raw);
            let calibrated = float(point.calibrated);
            let order = int(point.order);
            quote!(_rt::SplinePoint::new(#raw, #calibrated, #order))
        });
        self.emitter.table(
            "SPLINE",
            &quote!(_rt::Spline<'static>),
            quote!(_rt::Spline::new(&[#(#points),*], #extrapolate)),
            self.home,
        )
    }

    pub(super) fn invert(
        &mut self,
        calibrator: &Calibrator,
        value: &TokenStream,
        domain: (f64, f64),
    ) -> Outcome {
        if let Calibrator::Reversed { inner, .. } = calibrator {
            return self.apply(inner, &[], value);
        }
        let [low, high] = [domain.0, domain.1].map(float);
        if let Calibrator::Math { steps, .. } = calibrator
            && calibrator.as_line().is_none()
            && calibrator.seems_invertible(domain)
        {
            let formula = self.math(steps);
            return Outcome::fallible(quote!(_rt::invert_formula(&#formula, #value, #low..=#high)));
        }
        if !calibrator.is_invertible(domain) {
            return Outcome::fallible(quote!(_rt::Calibrated::<f64>::Err(_rt::CalibrationError::Undefined)));
        }
        if let Some((slope, intercept)) = calibrator.as_line() {
            let [value, slope, intercept] = [value.clone(), float(slope), float(intercept)].map(atom);
            return Outcome::sure(quote!((#value - #intercept) / #slope));
        }
        match calibrator {
            Calibrator::Spline { points, extrapolate } => {
                let spline = self.spline(points, *extrapolate);
                Outcome::fallible(quote!(#spline.invert(#value)))
            }
            Calibrator::Polynomial(coefficients) => {
                let polynomial = polynomial(coefficients);
                Outcome::fallible(quote!(#polynomial.invert(#value, #low..=#high)))
            }
            Calibrator::Math { .. } | Calibrator::Reversed { .. } => {
                broken("a formula that is no line counts as invertible")
            }
        }
    }
}

fn polynomial(coefficients: &[f64]) -> TokenStream {
    let coefficients = coefficients.iter().map(|&coefficient| float(coefficient));
    quote!(_rt::Polynomial::new(&[#(#coefficients),*]))
}

fn math_step(step: &MathStep) -> TokenStream {
    match *step {
        MathStep::Input(index) => {
            let index = count(index);
            quote!(_rt::Step::Input(#index))
        }
        MathStep::Apply(operator) => {
            let operator = variant(operator);
            quote!(_rt::Step::Apply(_rt::Operator::#operator))
        }
        MathStep::Value(value) => {
            let value = float(value);
            quote!(_rt::Step::Value(#value))
        }
        other => broken(format_args!("the formula step {other:?} is not known")),
    }
}
