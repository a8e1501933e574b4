//! Expressions inside generated functions.

mod access;
pub(super) mod calibrate;
mod constant;
mod formula;
mod reach;
mod uncalibrate;
pub(super) mod wire;
