//! Expressions: conversions, checks of validity, and the codecs of data units.

use proc_macro2::TokenStream;
use quote::quote;

use super::FunctionEmitter;
use super::packed::into_entry;
use super::value::float_of;
use crate::emit::tokens::{Int, borrowed, int};
use crate::emit::types::Float;
use crate::invariant::broken;
use crate::layout::Item;
use crate::model::components::{Arithmetic, Expr, ExprKind};
use crate::model::{RecordId, Type};

/// How a value gets from one Rust type to another.
enum Conversion {
    /// Both have the same Rust type.
    Unchanged,
    Widen(Int),
    Narrow(Int),
    ToF64,
    ToOtherFloat,
    /// An array converts each element, from the first type to the second.
    Elements(Type, Type),
    /// A struct becomes its variant of a family.
    Wrap(RecordId),
    /// The records that both types can be carry over, and any others are an error.
    Rematch {
        shared: Vec<RecordId>,
        has_others: bool,
    },
}

impl Conversion {
    fn can_fail(&self) -> bool {
        match self {
            Self::Unchanged | Self::Widen(_) | Self::ToF64 | Self::Wrap(_) => false,
            Self::Narrow(_) | Self::ToOtherFloat | Self::Elements(..) => true,
            Self::Rematch { has_others, .. } => *has_others,
        }
    }
}

impl FunctionEmitter<'_> {
    pub(super) fn expr(&self, expr: &Expr) -> TokenStream {
        let driver = self.driver;
        match &*expr.kind {
            ExprKind::Literal(datum) => driver.literal(datum, &expr.ty),
            ExprKind::Read(lvalue) => self.read(lvalue),
            ExprKind::Incoming(index) => self.incoming(*index),
            ExprKind::Item => quote!(_item),
            ExprKind::Convert(value) => self.convert(value, &expr.ty),
            ExprKind::Checked(value) => self.checked(self.expr(value), &expr.ty),
            ExprKind::Pinned(value, fixed) => {
                let value = self.expr(value);
                let ty = driver.ty(&expr.ty);
                let fixed = driver.literal(fixed, &expr.ty);
                quote!(driver::valid(#value, |value: #ty| value == #fixed, AT)?)
            }
            ExprKind::Math(term, arithmetic) => self.result_as(self.term(term, *arithmetic), &expr.ty),
            ExprKind::Calibrated(input, calibrator) => self.calibrated(input, calibrator, &expr.ty),
            ExprKind::Encode(..) => self.encode(expr, driver.layout().most_bytes(driver.model(), &expr.ty)),
            ExprKind::Decode(index, wrapper) => self.decode(*index, *wrapper, &expr.ty),
            ExprKind::Wrap(variant, value) => {
                let variant = driver.variant(*variant);
                let value = self.expr(value);
                quote!(#variant(#value))
            }
            ExprKind::Unwrap(variant, index) => {
                let variant = driver.variant(*variant);
                let value = self.incoming(*index);
                quote!(match #value { #variant(value) => value, _ => driver::fail(ErrorKind::WrongType, AT)? })
            }
        }
    }

    /// Whether the code for an expression certainly gives a value, and no error.
    pub(super) fn is_infallible(&self, expr: &Expr) -> bool {
        match &*expr.kind {
            ExprKind::Incoming(_) => true,
            ExprKind::Convert(value) => {
                self.is_infallible(value) && !self.conversion(&value.ty, &expr.ty).can_fail()
            }
            ExprKind::Checked(value) => {
                self.is_infallible(value) && self.check(quote!(value), &expr.ty).is_none()
            }
            _ => false,
        }
    }

    /// A data unit, in a buffer of these bytes.
    pub(super) fn encode(&self, unit: &Expr, capacity: u64) -> TokenStream {
        let driver = self.driver;
        let ExprKind::Encode(value, wrapper) = &*unit.kind else {
            broken(format!("`{}` sends a data unit that is not encoded", driver.component.named.qualified))
        };
        let value = self.expr(value);
        let capacity = int(capacity);
        let reference = match *wrapper {
            Some(record) => {
                let path = driver.emitter.path(Item::Record(record), driver.home);
                let value = into_entry(value, &unit.ty);
                quote!(&#path { value: #value })
            }
            None => borrowed(value),
        };
        quote!(driver::encode::<#capacity>(#reference, AT)?)
    }

    fn decode(&self, argument: usize, wrapper: Option<RecordId>, ty: &Type) -> TokenStream {
        let decoded = self.driver.ty(&wrapper.map_or(ty.clone(), Type::Record));
        let bytes = borrowed(self.incoming(argument));
        let field = wrapper.is_some().then(|| quote!(.value));
        self.driver.out_of_entry(quote!(driver::decode::<#decoded>(#bytes, AT)? #field), ty)
    }

    fn conversion(&self, from: &Type, to: &Type) -> Conversion {
        if let Some(from) = self.driver.raw_int(from)
            && let Some(to) = self.driver.raw_int(to)
        {
            return if from == to {
                Conversion::Unchanged
            } else if to.range().0 <= from.range().0 && from.range().1 <= to.range().1 {
                Conversion::Widen(to)
            } else {
                Conversion::Narrow(to)
            };
        }
        if let Some(float) = float_of(to) {
            return if float == Float::F64 { Conversion::ToF64 } else { Conversion::ToOtherFloat };
        }
        if let (Type::Array(from), Type::Array(to)) = (from, to) {
            return Conversion::Elements(from.element.clone(), to.element.clone());
        }
        if !from.class().is_container() || !to.class().is_container() {
            broken(format!("`{}` converts between unrelated types", self.driver.component.named.qualified));
        }
        let layout = self.driver.layout();
        let sources = layout.concrete(from);
        let targets = layout.concrete(to);
        let shared: Vec<_> = sources.iter().copied().filter(|record| targets.contains(record)).collect();
        match layout.container_item(from) {
            Some(Item::Record(record)) if !shared.is_empty() => Conversion::Wrap(record),
            _ => Conversion::Rematch { has_others: shared.len() < sources.len(), shared },
        }
    }

    fn convert(&self, value: &Expr, to: &Type) -> TokenStream {
        let driver = self.driver;
        let code = self.expr(value);
        match self.conversion(&value.ty, to) {
            Conversion::Unchanged => code,
            Conversion::Widen(int) => quote!(#int::from(#code)),
            Conversion::Narrow(int) => quote!(driver::narrow::<#int>(#code, AT)?),
            Conversion::ToF64 => self.as_f64(value),
            Conversion::ToOtherFloat => self.result_as(self.operand(value, Arithmetic::Float), to),
            Conversion::Elements(from, to) => {
                let blank = driver.default_value(&to);
                let element = self.convert(&ExprKind::Item.typed(&from), &to);
                quote!(driver::converted(#code, #blank, |_item| Ok(#element))?)
            }
            Conversion::Wrap(record) => driver.as_member(to, record, code),
            Conversion::Rematch { shared, has_others } => {
                let arms = shared.into_iter().map(|record| {
                    let pattern = driver.as_member(&value.ty, record, quote!(packet));
                    let converted = driver.as_member(to, record, quote!(packet));
                    quote!(#pattern => #converted,)
                });
                let ty = driver.ty(to);
                let other = has_others.then(|| quote!(_ => driver::fail::<#ty>(ErrorKind::WrongType, AT)?,));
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
        let driver = self.driver;
        if let Type::Array(array) = ty {
            let check = self.check(quote!(value), &array.element)?;
            return Some(quote!(driver::each(#code, |value| #check)));
        }
        if let Some(item) = driver.layout().container_item(ty) {
            let mut records = driver.layout().concrete(ty).into_iter();
            let has_limits = records.any(|record| driver.plan(record).summary.has_limits);
            return has_limits.then(|| {
                let path = driver.emitter.path(item, driver.home);
                quote!(driver::validated(#code, #path::validate, AT))
            });
        }
        let test = self.is_valid(quote!(value), ty, ty)?;
        let ty = driver.ty(ty);
        Some(quote!(driver::valid(#code, |value: #ty| #test, AT)))
    }
}
