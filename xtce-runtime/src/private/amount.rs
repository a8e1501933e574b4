//! Sizes, counts and positions that come from a packet's own values.

use super::{Packing, Place, Unpacking, Validating};
use crate::{CalibrationError, PackError, UnpackError, ValidationError};

/// A failure that is the same whether packing, unpacking or calibrating.
#[derive(Clone, Copy)]
pub struct Fault {
    place: Place,
    kind: FaultKind,
}

#[derive(Clone, Copy)]
enum FaultKind {
    BadSize,
    Uncountable,
    Absent,
    MissingContext,
}

impl Fault {
    #[inline]
    pub const fn bad_size(place: Place) -> Self {
        Self { place, kind: FaultKind::BadSize }
    }
}

impl From<Fault> for UnpackError {
    #[inline]
    fn from(fault: Fault) -> Self {
        Self::new(
            fault.place,
            match fault.kind {
                FaultKind::BadSize | FaultKind::Uncountable => Unpacking::BadSize,
                FaultKind::Absent => Unpacking::Absent,
                FaultKind::MissingContext => Unpacking::MissingContext,
            },
        )
    }
}

impl From<Fault> for PackError {
    #[inline]
    fn from(fault: Fault) -> Self {
        Self::new(
            fault.place,
            match fault.kind {
                FaultKind::BadSize => Packing::BadSize,
                FaultKind::Uncountable => Packing::DoesNotFit,
                FaultKind::Absent => Packing::Absent,
                FaultKind::MissingContext => Packing::MissingContext,
            },
        )
    }
}

impl From<Fault> for CalibrationError {
    #[inline]
    fn from(fault: Fault) -> Self {
        match fault.kind {
            FaultKind::BadSize | FaultKind::Uncountable => Self::Undefined,
            FaultKind::Absent => Self::Absent,
            FaultKind::MissingContext => Self::MissingContext(fault.place[1]),
        }
    }
}

impl From<Fault> for ValidationError {
    #[inline]
    fn from(fault: Fault) -> Self {
        let is_missing = matches!(fault.kind, FaultKind::MissingContext);
        Self::new(fault.place, if is_missing { Validating::MissingContext } else { Validating::OutOfRange })
    }
}

#[inline]
pub fn known<T>(value: Option<T>, place: Place) -> Result<T, Fault> {
    value.ok_or(Fault { place, kind: FaultKind::MissingContext })
}

#[inline]
pub fn present<T>(value: Option<T>, place: Place) -> Result<T, Fault> {
    value.ok_or(Fault { place, kind: FaultKind::Absent })
}

/// (`slope` × `value` + `intercept`) / `divisor`, if that is whole.
#[inline]
pub fn linear(value: i128, slope: i64, intercept: i64, divisor: i64) -> Option<i128> {
    exact_quotient(value.wrapping_mul(slope.into()).wrapping_add(intercept.into()), divisor)
}

#[inline]
fn exact_quotient(dividend: i128, divisor: i64) -> Option<i128> {
    if divisor == 1 {
        return Some(dividend);
    }
    // Dividing 128 bits would be a library call, even by a constant.
    let dividend = i64::try_from(dividend).ok()?;
    (dividend.checked_rem(divisor)? == 0).then_some(dividend.checked_div(divisor)?.into())
}

/// `value` as an integer, if it is one but for rounding error.
#[inline]
pub fn whole(value: Option<f64>) -> Option<i128> {
    let value = value?;
    let nearest = super::nearest_raw(value, i64::MIN.into()..=i64::MAX.into()).ok()?;
    ((value - nearest as f64).abs() < 1e-6).then_some(nearest)
}

/// The number of indices from `first` to `last`.
#[inline]
pub fn span(first: Option<i128>, last: Option<i128>) -> Option<i128> {
    last?.checked_sub(first?)?.checked_add(1)
}

#[inline]
pub fn size(amount: Option<i128>, place: Place) -> Result<usize, Fault> {
    amount.and_then(|amount| amount.try_into().ok()).ok_or(Fault::bad_size(place))
}

#[inline]
pub fn at_most(amount: usize, limit: u64, place: Place) -> Result<usize, Fault> {
    if amount as u64 <= limit { Ok(amount) } else { Err(Fault::bad_size(place)) }
}

/// The position `amount` bits after `base`.
#[inline]
pub fn after(base: usize, amount: Option<i128>, place: Place) -> Result<usize, Fault> {
    size(amount.and_then(|amount| amount.checked_add(base as i128)), place)
}

/// Where an entry of `bits` starts, if it ends `amount` bits before `end`.
#[inline]
pub fn before(end: usize, amount: Option<i128>, bits: usize, place: Place) -> Result<usize, Fault> {
    size(Some((end as i128).wrapping_sub(reach(amount, bits, place)? as i128)), place)
}

/// How far from the end such an entry starts.
#[inline]
pub fn reach(amount: Option<i128>, bits: usize, place: Place) -> Result<usize, Fault> {
    size(amount, place)?.checked_add(bits).ok_or(Fault::bad_size(place))
}

/// The first byte boundary that leaves `tail` bits after `body`.
#[inline]
pub fn end_after(body: usize, tail: usize, place: Place) -> Result<usize, Fault> {
    let unit = if tail == 0 { 1 } else { 8 };
    body.checked_add(tail).and_then(|end| end.checked_next_multiple_of(unit)).ok_or(Fault::bad_size(place))
}

/// The bits of `count` elements of `bits`, with `gap` between them.
#[inline]
pub fn repeated(count: usize, bits: usize, gap: usize, place: Place) -> Result<usize, Fault> {
    let total = bits.checked_add(gap).and_then(|stride| stride.checked_mul(count));
    total.map(|total| total.saturating_sub(gap)).ok_or(Fault::bad_size(place))
}

/// The value for which [`linear`] gives `amount`.
#[inline]
pub fn solve<T: TryFrom<i128>>(amount: usize, slope: i64, intercept: i64, divisor: i64) -> Option<T> {
    let scaled = (amount as i128).wrapping_mul(divisor.into()).wrapping_sub(intercept.into());
    exact_quotient(scaled, slope)?.try_into().ok()
}

/// The whole raw value that `spline` takes to `amount`.
pub fn solve_spline<T: TryFrom<i128>>(amount: usize, spline: &super::Spline<'_>) -> Option<T> {
    spline.whole_preimage(amount as f64)?.try_into().ok()
}

/// A count, unless none gives the size of the field at `place`.
#[inline]
pub fn counted<T>(count: Option<T>, place: Place) -> Result<T, Fault> {
    count.ok_or(Fault { place, kind: FaultKind::Uncountable })
}
