//! Generates Rust from XTCE databases and CCSDS SEDS data sheets.
//!
//! Each container and command becomes a struct that packs and unpacks without allocating, on top
//! of the `xtce-runtime` crate. Start at [`Builder`].

mod builder;
mod check;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod compile;
mod diagnostic;
mod emit;
mod layout;
mod limits;
#[doc(hidden)]
pub mod macros;
mod model;
mod options;
mod seds;
mod source;
mod xtce;

pub use builder::{Builder, Generated};
pub use check::Check;
pub use diagnostic::{Diagnostic, Error, Severity};
pub use xtce_runtime::check::{Checksum, CrcParameters};
