//! What only generated code calls. It may change in any release.
//!
//! A function with a quick case for whole bytes is always inlined in optimised builds, where that case
//! is mostly known. Its general case stands apart, and takes no reference to the caller's cursor,
//! which can then stay in registers.
#![allow(missing_docs, missing_debug_implementations)]

mod amount;
mod arrays;
mod codec;
mod coders;
mod cursor;
mod dispatch;
#[cfg(feature = "components")]
pub mod driver;
mod framing;
mod integers;
mod lists;
mod low_first;
pub mod message_ids;
mod nearest;
mod reader;
mod report;
#[cfg(feature = "serde")]
pub mod serial;
mod spelling;
mod ticks;
pub mod user;
mod words;
mod writer;

pub use crate::calibrate::*;
pub use crate::check::coverage::Covered;
pub use crate::check::*;
pub use crate::error::Place;
pub use crate::float::formats::FloatFormat;
#[cfg(feature = "operations")]
pub mod ops {
    pub use crate::operations::private::*;
}
pub use crate::reflect::*;
pub use crate::text::*;
pub use crate::*;
pub use crate::{PackErrorKind as Packing, UnpackErrorKind as Unpacking, ValidationErrorKind as Validating};
#[cfg(feature = "defmt")]
pub use ::defmt;
#[cfg(feature = "serde")]
pub use ::serde;
pub use amount::*;
pub use arrays::*;
pub use codec::*;
pub use cursor::{Cursor, Frame};
pub use dispatch::*;
pub use framing::*;
pub use integers::*;
pub use lists::*;
pub use low_first::*;
pub use nearest::*;
pub use reader::Reader;
pub use report::*;
pub use spelling::*;
pub use ticks::*;
pub use words::*;
pub use writer::Writer;

/// The inputs of a formula in `operations`, and the verifiers of a command.
pub const MOST_INPUTS: usize = 64;
pub const MOST_VERIFIERS: usize = 16;

pub type Unpacked<T> = Result<T, UnpackError>;
pub type Packed<T> = Result<T, PackError>;
pub type Calibrated<T> = Result<T, CalibrationError>;
pub type Validated = Result<(), ValidationError>;

#[inline]
pub const fn received<T: Copy>(value: T) -> Computed<T> {
    Computed::from_wire(value)
}

/// Gives `?` somewhere to return to, where a failure only means "no value".
#[inline]
pub fn attempt<T>(work: impl FnOnce() -> Calibrated<T>) -> Option<T> {
    work().ok()
}

#[inline]
pub fn require<E>(holds: bool, error: impl FnOnce() -> E) -> Result<(), E> {
    if holds { Ok(()) } else { Err(error()) }
}

#[inline]
pub fn pinned(found: u64, expected: u64, place: Place) -> Unpacked<()> {
    require(found == expected, || UnpackError::new(place, Unpacking::WrongValue { expected, found }))
}

#[inline]
pub fn checked(found: u64, expected: u64, place: Place) -> Unpacked<()> {
    require(found == expected, || UnpackError::new(place, Unpacking::WrongCheck { expected, found }))
}

#[inline]
pub fn length(declared: Option<i128>, expected: usize, place: Place) -> Unpacked<()> {
    require(declared == Some(expected as i128), || {
        let found = declared.and_then(|bytes| bytes.try_into().ok()).unwrap_or(0);
        UnpackError::new(place, Unpacking::WrongLength { expected, found })
    })
}

#[inline]
pub fn sized(found: usize, expected: usize, place: Place) -> Packed<()> {
    require(found == expected, || PackError::new(place, Packing::WrongSize { expected, found }))
}

#[inline]
pub fn decoded<T>(value: Option<T>, place: Place) -> Unpacked<T> {
    value.ok_or_else(|| UnpackError::new(place, Unpacking::BadEncoding))
}

#[inline]
pub fn calibrated(value: Calibrated<f64>, place: Place) -> Unpacked<f64> {
    value.map_err(|_| UnpackError::new(place, Unpacking::Calibration))
}

#[inline]
pub fn fitted<T>(value: Option<T>, place: Place) -> Packed<T> {
    value.ok_or_else(|| PackError::new(place, Packing::DoesNotFit))
}
