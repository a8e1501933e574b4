//! Code that moves a cursor through a packet, from one run or part to the next.

pub(crate) mod read;
mod steps;
pub(crate) mod write;
