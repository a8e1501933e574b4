//! Expressions inside generated functions.

mod access;
mod calibrate;
mod constant;
mod formula;
mod reach;
pub(super) mod wire;
