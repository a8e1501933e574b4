//! Rust's operators on integers, without overflow, for the user's expressions.
//!
//! A macro cannot see an operand's type. It wraps each in a [`Term`], whose own methods apply to
//! integers, and whose methods from [`Unchanged`] leave floats and all other types as they are.

use core::cell::Cell;
use core::cmp::Ordering;
use core::marker::PhantomData;
use core::ops;

use crate::__private::{Fault, Packed, Place, ToRaw, counted};

/// Notes that an operation had no result. Operators cannot return early, least of all inside a closure.
#[derive(Default)]
pub struct Arithmetic {
    has_failed: Cell<bool>,
}

impl Arithmetic {
    #[inline]
    fn checked<T>(&self, value: Option<T>, otherwise: T) -> T {
        value.unwrap_or_else(|| {
            self.has_failed.set(true);
            otherwise
        })
    }

    #[inline]
    fn exact<T>(&self, value: Option<i128>) -> Exact<'_, T> {
        Exact { value: self.checked(value, 1), arithmetic: self, own: PhantomData }
    }

    /// A literal, whose type is inferred as that of `_like` is.
    #[inline]
    pub fn literal<T>(&self, value: i128, _like: T) -> Exact<'_, T> {
        self.exact(Some(value))
    }

    /// The value of the whole expression, unless some operation in it failed.
    #[inline]
    pub fn finish<T>(&self, value: T, place: Place) -> Result<T, Fault> {
        if self.has_failed.get() { Err(Fault::bad_size(place)) } else { Ok(value) }
    }
}

/// A type that `as` can convert an integer to.
pub trait Bounds {
    const LEAST: i128 = i128::MIN;
    const MOST: i128 = i128::MAX;
}

impl Bounds for f32 {}
impl Bounds for f64 {}

/// An integer, or a reference to one.
pub trait Integer: Copy {
    type Own;
    fn widen(self) -> Option<i128>;
}

/// A value that stands for a number: an integer, a `bool` or a plain enum.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not stand for a number",
    note = "it must be an integer, a `bool`, or an enum that is generated or derives `Pack`"
)]
pub trait AsNumber {
    fn as_number(&self) -> i128;
}

#[diagnostic::do_not_recommend]
impl<T: ToRaw> AsNumber for T {
    #[inline]
    fn as_number(&self) -> i128 {
        self.to_raw()
    }
}

impl AsNumber for bool {
    #[inline]
    fn as_number(&self) -> i128 {
        (*self).into()
    }
}

macro_rules! integers {
    ($($ty:ty)*) => {$(
        impl Bounds for $ty {
            const LEAST: i128 = Self::MIN as i128;
            const MOST: i128 = if (Self::MAX as i128) < 0 { i128::MAX } else { Self::MAX as i128 };
        }

        impl Integer for $ty {
            type Own = Self;

            #[inline]
            fn widen(self) -> Option<i128> {
                self.try_into().ok()
            }
        }

        impl AsNumber for $ty {
            #[inline]
            fn as_number(&self) -> i128 {
                self.widen().unwrap_or(i128::MAX)
            }
        }
    )*};
}
integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl<T: Integer> Integer for &T {
    type Own = T::Own;

    #[inline]
    fn widen(self) -> Option<i128> {
        (*self).widen()
    }
}

/// An integer that Rust would have worked out as a `T`.
pub struct Exact<'a, T> {
    value: i128,
    arithmetic: &'a Arithmetic,
    own: PhantomData<T>,
}

/// The right side of an operator: an [`Exact`], or a literal.
pub trait Operand {
    fn value(&self) -> i128;
}

impl Operand for i128 {
    #[inline]
    fn value(&self) -> i128 {
        *self
    }
}

impl<T> Operand for Exact<'_, T> {
    #[inline]
    fn value(&self) -> i128 {
        self.value
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $work:expr;)*) => {$(
        impl<T, R: Operand> ops::$operator<R> for Exact<'_, T> {
            type Output = Self;

            #[inline]
            fn $method(self, right: R) -> Self {
                self.arithmetic.exact($work(self.value, right.value()))
            }
        }
    )*};
}
operators! {
    Add add i128::checked_add;
    Sub sub i128::checked_sub;
    Mul mul i128::checked_mul;
    Div div i128::checked_div;
    Rem rem i128::checked_rem;
    Shl shl shift_left;
    Shr shr shift_right;
    BitAnd bitand |left: i128, right: i128| Some(left & right);
    BitOr bitor |left: i128, right: i128| Some(left | right);
    BitXor bitxor |left: i128, right: i128| Some(left ^ right);
}

#[inline]
fn shift_left(value: i128, by: i128) -> Option<i128> {
    let by = by.try_into().ok()?;
    value.checked_shl(by).filter(|shifted| shifted.wrapping_shr(by) == value)
}

#[inline]
fn shift_right(value: i128, by: i128) -> Option<i128> {
    value.checked_shr(by.min(127).try_into().ok()?)
}

#[inline]
fn divide_up(value: i128, divisor: i128) -> Option<i128> {
    let is_rounded_down = value.checked_rem(divisor)? != 0 && (value < 0) == (divisor < 0);
    value.checked_div(divisor)?.checked_add(is_rounded_down.into())
}

impl<T> ops::Neg for Exact<'_, T> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        self.arithmetic.exact(self.value.checked_neg())
    }
}

/// Inverts just the bits that a `T` has.
impl<T: Bounds> ops::Not for Exact<'_, T> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        let inverted = if T::LEAST < 0 { !self.value } else { self.value ^ T::MOST };
        self.arithmetic.exact((T::LEAST < 0 || self.fits::<T>()).then_some(inverted))
    }
}

impl<T, R: Operand> PartialEq<R> for Exact<'_, T> {
    #[inline]
    fn eq(&self, right: &R) -> bool {
        self.value == right.value()
    }
}

impl<T, R: Operand> PartialOrd<R> for Exact<'_, T> {
    #[inline]
    fn partial_cmp(&self, right: &R) -> Option<Ordering> {
        Some(self.value.cmp(&right.value()))
    }
}

/// The methods of Rust's integers that could overflow, or that often follow an operator.
impl<T> Exact<'_, T> {
    #[inline]
    fn fits<U: Bounds>(&self) -> bool {
        (U::LEAST..=U::MOST).contains(&self.value)
    }

    #[inline]
    pub fn min(self, other: impl Operand) -> Self {
        Self { value: self.value.min(other.value()), ..self }
    }

    #[inline]
    pub fn max(self, other: impl Operand) -> Self {
        Self { value: self.value.max(other.value()), ..self }
    }

    #[inline]
    pub fn abs(self) -> Self {
        self.arithmetic.exact(self.value.checked_abs())
    }

    #[inline]
    pub fn pow(self, exponent: impl Operand) -> Self {
        let exponent = exponent.value().try_into().ok();
        self.arithmetic.exact(exponent.and_then(|exponent| self.value.checked_pow(exponent)))
    }

    #[inline]
    pub fn div_ceil(self, divisor: impl Operand) -> Self {
        self.arithmetic.exact(divide_up(self.value, divisor.value()))
    }

    #[inline]
    pub fn next_multiple_of(self, unit: impl Operand) -> Self {
        let units = divide_up(self.value, unit.value());
        self.arithmetic.exact(units.and_then(|units| units.checked_mul(unit.value())))
    }

    /// `self & !mask`, which keeps the bits above those of the mask's type.
    #[inline]
    pub fn without(self, mask: impl Operand) -> Self {
        Self { value: self.value & !mask.value(), ..self }
    }
}

pub struct Term<T>(pub T);

impl<T: Integer> Term<T> {
    #[inline]
    pub fn exact(self, arithmetic: &Arithmetic) -> Exact<'_, T::Own> {
        arithmetic.exact(self.0.widen())
    }
}

impl<'a, T> Term<&Exact<'a, T>> {
    /// A literal of this operand's type, to stand on its left.
    #[inline]
    pub fn like(self, literal: i128) -> Exact<'a, T> {
        Exact { value: literal, ..*self.0 }
    }
}

impl<T: Bounds + TryFrom<i128> + Default> Term<Exact<'_, T>> {
    /// In the type that Rust would have given it, for a function to take.
    #[inline]
    pub fn own(self) -> T {
        self.0.arithmetic.checked(self.0.value.try_into().ok(), T::default())
    }

    #[inline]
    pub fn wide(self) -> i128 {
        self.0.value
    }

    /// `as U` may cut bits off a value that a `T` holds. It must not hide an overflow.
    #[inline]
    pub fn before_cast<U: Bounds>(self) -> i128 {
        let is_possible = self.0.fits::<T>() || self.0.fits::<U>();
        self.0.arithmetic.checked(is_possible.then_some(self.0.value), 1)
    }
}

pub trait Unchanged<T>: Sized {
    fn own(self) -> T;

    #[inline]
    fn exact(self, _: &Arithmetic) -> T {
        self.own()
    }

    #[inline]
    fn like<L>(self, literal: L) -> L {
        literal
    }

    #[inline]
    fn wide(self) -> T {
        self.own()
    }

    #[inline]
    fn before_cast<U>(self) -> T {
        self.own()
    }
}

impl<T> Unchanged<T> for Term<T> {
    #[inline]
    fn own(self) -> T {
        self.0
    }
}

/// The value of a field for which `forward` gives `size`: the one that was received, or else that of `inverse`.
#[inline]
pub fn solve<T: TryFrom<i128>>(
    received: Option<i128>,
    size: Option<i128>,
    inverse: impl FnOnce(i128) -> Packed<i128>,
    forward: impl Fn(T) -> Packed<i128>,
    place: Place,
) -> Result<T, Fault> {
    let size = counted(size, place)?;
    let gives_size = |&value: &i128| T::try_from(value).is_ok_and(|value| forward(value) == Ok(size));
    let value = received.filter(gives_size).or_else(|| inverse(size).ok().filter(gives_size));
    counted(value.and_then(|value| value.try_into().ok()), place)
}
