//! Passes that change the model after the front ends, as the options ask.

pub(crate) mod numbered;
pub(crate) mod roles;
mod target;
