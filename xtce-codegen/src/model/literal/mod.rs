//! Values as databases spell them.

pub(crate) mod arithmetic;
pub(crate) mod number;
pub(crate) mod time;
