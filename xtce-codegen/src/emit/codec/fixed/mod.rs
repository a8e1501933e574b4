//! Code for a run: bytes whose length has been checked, at offsets that are literals.

pub(crate) mod read;
pub(crate) mod write;
