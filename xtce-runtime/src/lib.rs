//! What code generated from XTCE and CCSDS SEDS databases needs when it runs.
//!
//! Every generated or derived type implements [`Unpack`] and [`Pack`]. The other types here are
//! the ones that appear in its fields and errors. [`calibrate`], [`check`] and [`time`] also work
//! on their own. The crate is `no_std` and has no `unsafe`. Only `Pack::to_vec` allocates.
//!
//! | feature | adds |
//! |---|---|
//! | `operations` | What code generated with `operations(true)` needs: alarms, command safety and streams |
//! | `components` | What code generated with `components(true)` needs |
//! | `serde`, `defmt` | Their traits for the types here, and what the options of the same names need |
//! | `utc` | Converts a [`time::Instant`] to and from UTC, with the leap seconds of the crate `hifitime` |
//! | `alloc` | `Pack::to_vec` |
//! | `small-crc` | One lookup table for each CRC in place of sixteen: less flash, less speed |
#![no_std]
#![warn(missing_debug_implementations)]

#[cfg(feature = "alloc")]
extern crate alloc;

mod bits;
pub mod calibrate;
pub mod check;
#[cfg(feature = "components")]
pub mod components;
mod computed;
mod element;
mod epoch;
mod error;
mod field;
mod float;
mod list;
mod metadata;
#[cfg(feature = "operations")]
pub mod operations;
pub mod reflect;
mod segment;
pub mod stream;
pub mod text;
pub mod time;
mod traits;
#[cfg(feature = "defmt")]
mod with_defmt;
#[cfg(feature = "serde")]
mod with_serde;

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
pub use field::{ByHand, PackField, UnpackField};
pub use float::{Dec64, F80, F128, Ibm64};
pub use list::{List, ListIter};
pub use segment::Segment;
pub use text::{FixedText, Text};
pub use traits::{Lenient, Pack, Unpack};
