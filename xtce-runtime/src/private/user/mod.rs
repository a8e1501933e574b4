//! What only derived code calls.

mod arithmetic;
mod comparison;
mod elements;
mod integer;
mod nested;
mod outer;
mod size;
mod sketch;

pub use arithmetic::*;
pub use comparison::*;
pub use elements::*;
pub use integer::*;
pub use nested::*;
pub use outer::*;
pub use size::*;
pub use sketch::*;
