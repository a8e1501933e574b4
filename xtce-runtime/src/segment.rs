use crate::Bits;

/// A part of a parameter, container or stream that is sent over several entries or packets.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Segment<'a> {
    /// The qualified name of the whole.
    pub of: &'static str,
    /// Its place among the parts, as the database gives it: from 0 or from 1. Without one,
    /// parts follow each other in time.
    pub order: Option<u32>,
    /// The part.
    pub bits: Bits<'a>,
}

impl<'a> Segment<'a> {
    /// The part number `order` of `of`.
    #[must_use]
    pub const fn new(of: &'static str, order: Option<u32>, bits: Bits<'a>) -> Self {
        Self { of, order, bits }
    }
}
