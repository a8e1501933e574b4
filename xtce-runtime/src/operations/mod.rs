//! Alarms, derived parameters and command safety, for code generated with `operations(true)`.
//!
//! A [`Monitor`] takes each packet and the time. It keeps the generated `Context` current, runs
//! algorithms, and reports alarm levels. A [`Command`] says whether it may be sent, and a
//! [`Tracker`] follows it afterwards. A time is a [`Duration`](core::time::Duration) since any fixed origin.
//!
//! The traits here are for generated code alone to implement, and may gain items.

mod alarm;
mod command;
mod condition;
mod difference;
mod format;
mod history;
mod hold;
mod monitor;
mod parameter;
mod schedule;
mod tables;
mod tracker;
mod values;

pub use alarm::Level;
pub use command::{Blocked, BlockedKind, Command, Consequence, Significance, Step};
pub use format::Formatted;
pub use monitor::Monitor;
pub use parameter::{Parameter, Reading};
pub use schedule::CustomAlgorithms;
pub use tracker::{Stage, Status, Tracker};
pub use values::{Telemetry, Values};

/// What generated code calls `_rt::ops`.
pub(crate) mod private {
    pub use core::ops::Bound::{Excluded, Included, Unbounded};

    pub use super::hold::*;
    pub use super::monitor::State;
    pub use super::parameter::parameter;
    pub use super::schedule::calculate;
    pub use super::tables::*;
    pub use super::values::{Samples, Sink, any_samples, sample, update, value};
    pub use super::*;
}

/// A time in nanoseconds, since arithmetic on a `Duration` keeps paths to a panic.
type Nanos = u128;
