//! Runs the examples in the manuals as doctests.

#[doc = include_str!("../../docs/derive.md")]
mod derive {}

#[doc = include_str!("../../docs/errors.md")]
mod errors {}

#[doc = include_str!("../../docs/streams.md")]
mod streams {}
