//! Times to the nanosecond, and the time codes of CCSDS 301.0-B-4.
//!
//! A generated time field gives an [`Instant`] or a [`Duration`]. [`Cuc`] and [`Cds`] read and write
//! times that a database leaves as plain bytes. The feature `utc` adds leap seconds.

pub(crate) mod calendar;
mod cds;
mod code;
mod cuc;
mod duration;
mod instant;
#[cfg(feature = "utc")]
mod utc;

pub use cds::{Cds, CdsResolution};
pub use code::TimeCodeError;
pub use cuc::Cuc;
pub use duration::Duration;
#[cfg(feature = "utc")]
pub use hifitime;
pub use instant::Instant;
