//! Generates Rust from XTCE databases and CCSDS SEDS data sheets.
//!
//! Each container and command becomes a struct that packs and unpacks without allocating, on top
//! of the `xtce-runtime` crate. Start at [`Builder`].
//!
//! | feature | adds |
//! |---|---|
//! | `operations` | What [`Builder::operations`] needs |
//! | `components` | What [`Builder::components`] needs |
//! | `cli` | The command `xtce-codegen`, with both of those |

// Each feature leaves unused some helpers of the shared stages. With all on, nothing may be unused.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]
#![warn(clippy::option_option, clippy::match_bool)]

mod amend;
mod builder;
mod check;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod compile;
mod describe;
mod diagnostic;
mod emit;
mod generate;
mod invariant;
mod layout;
mod limits;
mod lowering;
#[cfg(feature = "macros")]
#[doc(hidden)]
pub mod macros;
mod model;
mod option_table;
mod options;
mod options_file;
mod seds;
mod source;
mod syntax;
mod xtce;

pub use builder::Builder;
pub use check::Check;
pub use diagnostic::{Diagnostic, Error, Location, Severity};
pub use generate::Generated;
pub use options::Dialect;
pub use xtce_runtime::check::{Checksum, CrcParameters};
