//! Runs the examples in the manuals as doctests.

#[doc = include_str!("../../docs/derive.md")]
mod derive {}

#[doc = include_str!("../../docs/composing.md")]
mod composing {}

#[doc = include_str!("../../docs/errors.md")]
mod errors {}

#[doc = include_str!("../../docs/operations.md")]
mod operations {}

#[doc = include_str!("../../docs/streams.md")]
mod streams {}

#[doc = include_str!("../../docs/builder.md")]
mod builder {}

#[doc = include_str!("../../docs/generated.md")]
mod generated {}

#[doc = include_str!("../../docs/guide.md")]
mod guide {}

#[doc = include_str!("../../docs/components.md")]
mod components {}

#[doc = include_str!("../../docs/cfs.md")]
mod cfs {}

#[doc = include_str!("../../docs/seds.md")]
mod seds {}

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../docs/time.md")]
mod time {}

#[doc = include_str!("../../docs/yamcs.md")]
mod yamcs {}
