//! What code generated from XTCE and CCSDS SEDS databases needs when it runs.
//!
//! Every generated or derived type implements [`Unpack`] and [`Pack`]. The other types here are
//! the ones that appear in its fields and errors. [`calibrate`] and [`check`] also work on their
//! own. The crate is `no_std`, never allocates and has no `unsafe`.
#![no_std]

mod bits;
pub mod calibrate;
pub mod check;
mod computed;
mod element;
mod epoch;
mod error;
mod float;
mod list;
mod metadata;
pub mod reflect;
mod segment;
pub mod stream;
pub mod text;
mod traits;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

pub use bits::Bits;
pub use computed::Computed;
pub use element::Element;
pub use epoch::Epoch;
pub use error::{
    CalibrationError, PackError, PackErrorKind, UnpackError, UnpackErrorKind, ValidationError,
    ValidationErrorKind,
};
pub use float::{Dec64, F80, F128, Ibm64};
pub use list::{List, ListIter};
pub use segment::Segment;
pub use text::{FixedText, Text};
pub use traits::{Lenient, Pack, Unpack};
