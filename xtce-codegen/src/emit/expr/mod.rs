//! Expressions inside generated functions.

mod calibrate;
mod constant;
mod formula;
