//! Types, literals, conversions and formulas.

use proc_macro2::TokenStream;
use quote::quote;

use super::packed::into_entry;
use super::{Driver, FunctionEmitter};
use crate::emit::Emitter;
use crate::emit::tokens::{Int, atom, borrowed, float, ident, int, parsed, receiver};
use crate::emit::types::{Float, Home};
use crate::layout::{Item, Value};
use crate::model::components::{Class, Datum, Expr, ExprKind, Term, Variant};
use crate::model::{Calibrator, Number, RecordId, Scalar, Size, Type, Wire};

/// Text whose size varies is kept in a buffer of its greatest size.
pub(super) fn owned(scalar: &Scalar, class: Class) -> Scalar {
    let mut scalar = scalar.clone();
    if let (Wire::Text { size, .. }, Class::Text(bytes, _)) = (&mut scalar.wire, class) {
        *size = Size::Fixed(bytes * 8);
    }
    scalar
}

impl Emitter<'_> {
    pub(super) fn value_type(&self, ty: &Type, home: Home, lifetime: &TokenStream) -> TokenStream {
        match (ty, ty.class()) {
            (_, Class::Blob(bytes)) => {
                let bytes = int(bytes);
                quote!(_rt::components::Bytes<#bytes>)
            }
            (Type::Scalar(scalar), class) => self.owned_type(&owned(scalar, class), home),
            (Type::Array(array), Class::Array(count)) => {
                let (element, count) = (self.value_type(&array.element, home, lifetime), int(count));
                quote!([#element; #count])
            }
            _ => {
                self.layout.container_item(ty).map_or(quote!(()), |item| self.item_type(item, home, lifetime))
            }
        }
    }
}

impl Driver<'_> {
    pub(super) fn ty(self, ty: &Type) -> TokenStream {
        self.emitter.value_type(ty, self.home, &quote!('_))
    }

    /// A type where no lifetime can be inferred.
    pub(super) fn static_type(self, ty: &Type) -> TokenStream {
        self.emitter.value_type(ty, self.home, &quote!('static))
    }

    /// What holds an integer, or the raw value of a label.
    pub(super) fn raw_int(self, ty: &Type) -> Option<Int> {
        let Type::Scalar(scalar) = ty else { return None };
        self.emitter.raw_int(scalar).filter(|_| ty.class() != Class::Boolean)
    }

    pub(super) fn literal(self, datum: &Datum, ty: &Type) -> TokenStream {
        let value = match datum.clone() {
            Datum::Number(number) => Value::Number(number),
            Datum::Text(text) => Value::Text(text),
            Datum::Bytes(bytes) => Value::Bytes(bytes),
        };
        match (ty, ty.class(), &value) {
            (_, Class::Blob(most), Value::Bytes(bytes)) => {
                let (most, bytes) = (int(most), crate::emit::tokens::bytes(bytes));
                quote!(driver::bytes::<#most>(#bytes))
            }
            (_, Class::Float(format), Value::Number(number)) if Float::of(format) == Float::F64 => {
                float(number.to_f64())
            }
            (Type::Scalar(scalar), class, _) => {
                self.emitter.owned_constant(&owned(scalar, class), &value, self.home)
            }
            _ => quote!(Default::default()),
        }
    }

    /// What a variable starts as when the sheet does not say: the valid value nearest to zero.
    pub(super) fn default_value(self, ty: &Type) -> TokenStream {
        match (ty, ty.class()) {
            (Type::Array(array), Class::Array(count)) => {
                let (element, count) = (self.default_value(&array.element), int(count));
                quote!([#element; #count])
            }
            (_, Class::Integer(..) | Class::Enumerated(_)) => {
                let nearest = ty
                    .valid_integers(self.emitter.model)
                    .into_iter()
                    .map(|(least, most)| 0.clamp(least, most));
                self.literal(
                    &Datum::Number(Number::Integer(nearest.min_by_key(|value| value.abs()).unwrap_or(0))),
                    ty,
                )
            }
            (_, Class::Float(_)) => self.literal(&Datum::Number(Number::Float(0.0)), ty),
            (_, Class::Boolean) => quote!(false),
            (_, Class::Binary(len)) => {
                let len = int(len);
                quote!([0; #len])
            }
            _ => quote!(Default::default()),
        }
    }

    pub(super) fn variant(self, variant: Variant) -> TokenStream {
        let (ty, variants) = &self.names.ports[variant.port].types[variant.generic];
        let (ty, variant) = (ident(ty), ident(&variants[variant.index]));
        quote!(#ty::#variant)
    }

    /// `inner` as a value of a container's type, in an expression or a pattern.
    pub(super) fn as_member(self, ty: &Type, record: RecordId, inner: TokenStream) -> TokenStream {
        let Some(item @ Item::Family(root)) = self.emitter.layout.container_item(ty) else { return inner };
        let layout = self.emitter.layout;
        let mut members = layout.families[&root].members.iter().zip(&layout.names.family_variants[&root]);
        let variant = members.find(|(member, _)| **member == record).map(|(_, name)| ident(name));
        let path = self.emitter.path(item, self.home);
        quote!(#path::#variant(#inner))
    }

    fn wrapped(self, value: TokenStream, ty: &Type, wrapper: Option<RecordId>) -> TokenStream {
        let Some(record) = wrapper else { return value };
        let path = self.emitter.path(Item::Record(record), self.home);
        let value = into_entry(value, ty);
        quote!(#path { value: #value })
    }
}

impl FunctionEmitter<'_> {
    pub(super) fn expr(&self, expr: &Expr) -> TokenStream {
        let driver = self.driver;
        match &*expr.kind {
            ExprKind::Literal(datum) => driver.literal(datum, &expr.ty),
            ExprKind::Read(place) => self.read(place),
            ExprKind::Incoming(index) => self.incoming[*index].clone(),
            ExprKind::Item => quote!(_item),
            ExprKind::Convert(value) => self.convert(value, &expr.ty),
            ExprKind::Checked(value) => self.checked(self.expr(value), &expr.ty),
            ExprKind::Pinned(value, fixed) => {
                let (value, ty, fixed) =
                    (self.expr(value), driver.ty(&expr.ty), driver.literal(fixed, &expr.ty));
                quote!(driver::valid(#value, |value: #ty| value == #fixed, AT)?)
            }
            ExprKind::Math(term, is_whole) => self.finish(self.term(term, *is_whole), &expr.ty),
            ExprKind::Calibrated(input, calibrator) => {
                let (input, calibrator) = (self.operand(input, false), self.calibrator(calibrator));
                let round = expr.ty.class().is_integer().then(|| quote!(.round()));
                self.finish(quote!(#input.calibrated(|raw| #calibrator) #round), &expr.ty)
            }
            ExprKind::Encode(..) => {
                self.encode(expr, driver.emitter.layout.most_bytes(driver.emitter.model, &expr.ty))
            }
            ExprKind::Decode(index, wrapper) => {
                let ty = driver.ty(&wrapper.map_or(expr.ty.clone(), Type::Record));
                let (bytes, field) =
                    (borrowed(self.incoming[*index].clone()), wrapper.map(|_| quote!(.value)));
                driver.out_of_entry(quote!(driver::decode::<#ty>(#bytes, AT)? #field), &expr.ty)
            }
            ExprKind::Wrap(variant, value) => {
                let (variant, value) = (driver.variant(*variant), self.expr(value));
                quote!(#variant(#value))
            }
            ExprKind::Unwrap(variant, index) => {
                let (variant, value) = (driver.variant(*variant), &self.incoming[*index]);
                quote!(match #value { #variant(value) => value, _ => driver::fail(ErrorKind::WrongType, AT)? })
            }
        }
    }

    /// A data unit in a buffer of these bytes. Anything else is just its value.
    pub(super) fn encode(&self, expr: &Expr, capacity: u64) -> TokenStream {
        let ExprKind::Encode(value, wrapper) = &*expr.kind else { return self.expr(expr) };
        let (value, capacity) = (self.driver.wrapped(self.expr(value), &expr.ty, *wrapper), int(capacity));
        let value = if wrapper.is_some() { quote!(&#value) } else { borrowed(value) };
        quote!(driver::encode::<#capacity>(#value, AT)?)
    }

    fn calibrator(&self, calibrator: &Calibrator) -> TokenStream {
        match calibrator {
            Calibrator::Spline { points, extrapolate } => {
                let points = points.iter().map(|point| {
                    let (raw, calibrated, order) =
                        (float(point.raw), float(point.calibrated), int(point.order));
                    quote!(_rt::SplinePoint::new(#raw, #calibrated, #order))
                });
                let (ty, spline) =
                    (quote!(_rt::Spline<'static>), quote!(_rt::Spline::new(&[#(#points),*], #extrapolate)));
                let spline = self.driver.emitter.table("SPLINE", &ty, spline, self.driver.home);
                quote!(#spline.apply(raw))
            }
            Calibrator::Polynomial(coefficients) => {
                let coefficients = coefficients.iter().map(|&coefficient| float(coefficient));
                quote!(Ok(_rt::Polynomial::new(&[#(#coefficients),*]).apply(raw)))
            }
            _ => quote!(Err(_rt::CalibrationError::Undefined)),
        }
    }

    fn convert(&self, value: &Expr, to: &Type) -> TokenStream {
        let (driver, code) = (self.driver, self.expr(value));
        match (driver.raw_int(&value.ty), driver.raw_int(to), to.class()) {
            (Some(from), Some(to), _) if from == to => code,
            (Some(from), Some(to), _) if to.range().0 <= from.range().0 && from.range().1 <= to.range().1 => {
                quote!(#to::from(#code))
            }
            (Some(_), Some(to), _) => quote!(driver::narrow::<#to>(#code, AT)?),
            (.., Class::Float(format)) if Float::of(format) == Float::F64 => self.as_f64(value),
            (.., Class::Float(_)) => self.finish(self.operand(value, false), to),
            _ => {
                let (sources, targets) =
                    (driver.emitter.layout.concrete(&value.ty), driver.emitter.layout.concrete(to));
                let shared: Vec<_> = sources.iter().filter(|record| targets.contains(record)).collect();
                if let (Some(Item::Record(record)), [_]) =
                    (driver.emitter.layout.container_item(&value.ty), &shared[..])
                {
                    return driver.as_member(to, record, code);
                }
                let arms = shared.iter().map(|&&record| {
                    let [from, to] = [&value.ty, to].map(|ty| driver.as_member(ty, record, quote!(packet)));
                    quote!(#from => #to,)
                });
                let ty = driver.ty(to);
                let other = (shared.len() < sources.len())
                    .then(|| quote!(_ => driver::fail::<#ty>(ErrorKind::WrongType, AT)?,));
                quote!(match #code { #(#arms)* #other })
            }
        }
    }

    fn checked(&self, code: TokenStream, ty: &Type) -> TokenStream {
        match self.check(code.clone(), ty) {
            Some(check) => quote!(#check?),
            None => code,
        }
    }

    /// A `Result` of the value, unless every value of its Rust type is valid.
    pub(super) fn check(&self, code: TokenStream, ty: &Type) -> Option<TokenStream> {
        let layout = self.driver.emitter.layout;
        if let Type::Array(array) = ty {
            let check = self.check(quote!(value), &array.element)?;
            return Some(quote!(driver::each(#code, |value| #check)));
        }
        if layout
            .concrete(ty)
            .into_iter()
            .filter_map(|record| layout.plan(record))
            .any(|plan| plan.summary.has_limits)
        {
            let path = self.driver.emitter.path(layout.container_item(ty)?, self.driver.home);
            return Some(quote!(driver::validated(#code, #path::validate, AT)));
        }
        let (test, ty) = (self.is_valid(quote!(value), ty, ty)?, self.driver.ty(ty));
        Some(quote!(driver::valid(#code, |value: #ty| #test, AT)))
    }

    pub(super) fn as_f64(&self, value: &Expr) -> TokenStream {
        match &*value.kind {
            ExprKind::Literal(Datum::Number(number)) => float(number.to_f64()),
            _ => to_f64(self.expr(value), &value.ty),
        }
    }

    /// A number in the runtime's checked arithmetic.
    pub(super) fn operand(&self, value: &Expr, is_whole: bool) -> TokenStream {
        match (&*value.kind, is_whole) {
            (ExprKind::Item, _) => quote!(_item),
            (ExprKind::Literal(Datum::Number(Number::Integer(value))), true)
                if i32::try_from(*value).is_err() =>
            {
                parsed(&format!("driver::int({value}_i128)"))
            }
            (_, true) => {
                let value = self.expr(value);
                quote!(driver::int(#value))
            }
            (_, false) => {
                let value = self.as_f64(value);
                quote!(driver::real(#value))
            }
        }
    }

    fn term(&self, term: &Term, is_whole: bool) -> TokenStream {
        let (operator, operands) = match term {
            Term::Operand(value) => return self.operand(value, is_whole),
            Term::Apply(operator, operands) => (*operator, operands),
        };
        let code: Vec<_> = operands.iter().map(|operand| self.term(operand, is_whole)).collect();
        let Some((symbol, strength)) = infix(operator) else {
            let (first, method, rest) = (atom(code[0].clone()), ident(operator), &code[1..]);
            return quote!(#first.#method(#(#rest),*));
        };
        let [left, right] = [0, 1].map(|side| {
            let code = &code[side];
            let inner = if let Term::Apply(inner, _) = &operands[side] { infix(inner) } else { None };
            if inner.is_some_and(|(_, inner)| inner < strength + side) {
                quote!((#code))
            } else {
                code.clone()
            }
        });
        let symbol = parsed(symbol);
        quote!(#left #symbol #right)
    }

    /// The result of checked arithmetic, as a variable's type.
    fn finish(&self, number: TokenStream, ty: &Type) -> TokenStream {
        let number = atom(number);
        match (self.driver.raw_int(ty), ty.class()) {
            (Some(int), _) => quote!(#number.to::<#int>(AT)?),
            (_, Class::Float(format)) if Float::of(format) == Float::F32 => quote!(#number.to_f32(AT)?),
            (_, Class::Float(format)) if Float::of(format) != Float::F64 => quote!(#number.to_f128(AT)?),
            _ => quote!(#number.to_f64(AT)?),
        }
    }
}

/// An operator's symbol, and how tightly it binds.
fn infix(operator: &str) -> Option<(&'static str, usize)> {
    let all = [
        ("add", "+", 0),
        ("subtract", "-", 0),
        ("multiply", "*", 1),
        ("divide", "/", 1),
        ("modulus", "%", 1),
    ];
    all.into_iter().find(|(name, ..)| *name == operator).map(|(_, symbol, strength)| (symbol, strength))
}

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
