//! Arithmetic that carries its first fault along, so that a formula is written as a formula.

use core::ops::{Add, Div, Mul, Rem, Sub};

use super::{Place, fail};
use crate::CalibrationError;
use crate::components::{Error, ErrorKind};

#[derive(Clone, Copy)]
enum Fault {
    Overflow,
    DivisionByZero,
    Undefined,
}

fn placed<T>(result: Result<T, Fault>, at: Place) -> Result<T, Error> {
    result.or_else(|fault| match fault {
        Fault::Overflow => fail(ErrorKind::Overflow, at),
        Fault::DivisionByZero => fail(ErrorKind::DivisionByZero, at),
        Fault::Undefined => fail(ErrorKind::Undefined, at),
    })
}

#[derive(Clone, Copy)]
pub struct Int(Result<i128, Fault>);

/// It is always finite.
#[derive(Clone, Copy)]
pub struct Real(Result<f64, Fault>);

#[inline]
pub fn int(value: impl Into<i128>) -> Int {
    Int(Ok(value.into()))
}

#[inline]
pub fn real(value: f64) -> Real {
    Real(if value.is_finite() { Ok(value) } else { Err(Fault::Undefined) })
}

impl Int {
    #[inline]
    fn with(self, other: Self, operation: impl FnOnce(i128, i128) -> Option<i128>) -> Self {
        Self(self.0.and_then(|a| operation(a, other.0?).ok_or(Fault::Overflow)))
    }

    #[inline]
    fn nonzero(self) -> Self {
        Self(self.0.and_then(|value| if value == 0 { Err(Fault::DivisionByZero) } else { Ok(value) }))
    }

    /// A negative power is a quotient, and is cut towards zero like any other.
    pub fn pow(self, exponent: Self) -> Self {
        let base = if matches!(exponent.0, Ok(..0)) { self.nonzero() } else { self };
        base.with(exponent, |base, exponent| match (base, exponent) {
            (1, _) | (_, 0) => Some(1),
            (-1, _) => Some(if exponent & 1 == 0 { 1 } else { -1 }),
            (0, _) | (_, ..0) => Some(0),
            _ => (0..exponent).try_fold(1, |power: i128, _| power.checked_mul(base)),
        })
    }

    #[inline]
    pub fn abs(self) -> Self {
        self.with(self, |value, _| value.checked_abs())
    }

    #[inline]
    pub fn min(self, other: Self) -> Self {
        self.with(other, |a, b| Some(a.min(b)))
    }

    #[inline]
    pub fn max(self, other: Self) -> Self {
        self.with(other, |a, b| Some(a.max(b)))
    }

    #[inline]
    pub fn to<T: TryFrom<i128>>(self, at: Place) -> Result<T, Error> {
        placed(self.0.and_then(|value| T::try_from(value).or(Err(Fault::Overflow))), at)
    }

    /// From this value to `last`, both included.
    pub fn through(self, last: Self, step: Self, at: Place) -> Result<impl Iterator<Item = Self>, Error> {
        let (first, last, step): (i128, i128, i128) = (self.to(at)?, last.to(at)?, step.to(at)?);
        if step == 0 {
            return fail(ErrorKind::Undefined, at);
        }
        let values = core::iter::successors(Some(first), move |value| value.checked_add(step));
        Ok(values.take_while(move |&value| if step > 0 { value <= last } else { value >= last }).map(int))
    }
}

macro_rules! functions {
    ($($name:ident $function:expr,)*) => {$(
        pub fn $name(self) -> Self {
            Self(self.0.and_then(|value| real($function(value)).0))
        }
    )*};
}

impl Real {
    #[inline]
    fn with(self, other: Self, operation: impl FnOnce(f64, f64) -> f64) -> Self {
        Self(self.0.and_then(|a| match operation(a, other.0?) {
            result if result.is_infinite() => Err(Fault::Overflow),
            result => real(result).0,
        }))
    }

    #[inline]
    fn nonzero(self) -> Self {
        Self(self.0.and_then(|value| if value == 0.0 { Err(Fault::DivisionByZero) } else { Ok(value) }))
    }

    functions! {
        ln libm::log,
        log libm::log10,
        tan libm::tan,
        cos libm::cos,
        sin libm::sin,
        atan libm::atan,
        acos libm::acos,
        asin libm::asin,
        tanh libm::tanh,
        atanh libm::atanh,
        acosh libm::acosh,
        asinh libm::asinh,
        abs f64::abs,
        ceil libm::ceil,
        floor libm::floor,
        sqrt libm::sqrt,
    }

    pub fn exp(self) -> Self {
        self.with(self, |value, _| libm::exp(value))
    }

    pub fn cosh(self) -> Self {
        self.with(self, |value, _| libm::cosh(value))
    }

    pub fn sinh(self) -> Self {
        self.with(self, |value, _| libm::sinh(value))
    }

    pub fn inverse(self) -> Self {
        real(1.0) / self
    }

    /// Ties go up.
    pub fn round(self) -> Self {
        self.with(self.floor(), |value, floor| if value - floor < 0.5 { floor } else { floor + 1.0 })
    }

    pub fn pow(self, exponent: Self) -> Self {
        let base = if matches!(exponent.0, Ok(..0.0)) { self.nonzero() } else { self };
        base.with(exponent, libm::pow)
    }

    pub fn atan2(self, x: Self) -> Self {
        self.with(x, libm::atan2)
    }

    pub fn min(self, other: Self) -> Self {
        self.with(other, f64::min)
    }

    pub fn max(self, other: Self) -> Self {
        self.with(other, f64::max)
    }

    pub fn calibrated(self, calibrator: impl FnOnce(f64) -> Result<f64, CalibrationError>) -> Self {
        self.with(self, |raw, _| calibrator(raw).unwrap_or(f64::NAN))
    }

    /// Cuts towards zero. The cast saturates far outside any variable's type.
    #[inline]
    pub fn to<T: TryFrom<i128>>(self, at: Place) -> Result<T, Error> {
        Int(self.0.map(|value| value as i128)).to(at)
    }

    #[inline]
    pub fn to_f64(self, at: Place) -> Result<f64, Error> {
        placed(self.0, at)
    }

    #[inline]
    pub fn to_f32(self, at: Place) -> Result<f32, Error> {
        self.with(self, |value, _| f64::from(value as f32)).to_f64(at).map(|value| value as f32)
    }

    pub fn to_f128(self, at: Place) -> Result<crate::F128, Error> {
        placed(self.0.and_then(|value| crate::F128::from_f64(value).ok_or(Fault::Overflow)), at)
    }

    /// From this value to `last`, both included. Rounding neither adds up nor costs the last step.
    pub fn through(self, last: Self, step: Self, at: Place) -> Result<impl Iterator<Item = Self>, Error> {
        if step.to_f64(at)? == 0.0 {
            return fail(ErrorKind::Undefined, at);
        }
        let steps: i64 = ((last - self) / step + real(1e-9)).floor().to(at)?;
        let (low, high) = (self.min(last), self.max(last));
        Ok((0..=steps).map(move |done| (self + real(done as f64) * step).max(low).min(high)))
    }
}

macro_rules! operators {
    ($($ty:ident $trait:ident $method:ident $($check:ident)?: $operation:expr,)*) => {$(
        impl $trait for $ty {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                self.with(other$(.$check())?, $operation)
            }
        }
    )*};
}

operators! {
    Int Add add: i128::checked_add,
    Int Sub sub: i128::checked_sub,
    Int Mul mul: i128::checked_mul,
    Int Div div nonzero: i128::checked_div,
    Int Rem rem nonzero: i128::checked_rem,
    Real Add add: f64::add,
    Real Sub sub: f64::sub,
    Real Mul mul: f64::mul,
    Real Div div nonzero: f64::div,
    Real Rem rem nonzero: crate::calibrate::remainder,
}
