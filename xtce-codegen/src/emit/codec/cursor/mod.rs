//! Code that moves a cursor through a packet, from one run or part to the next.

mod custom;
mod read;
mod steps;
mod write;
