//! What the comparison of a type of the user's with a database found.

#[derive(Clone, Copy)]
pub enum Comparison {
    Agrees,
    /// The two describe a part that varies in different ways, so no later offset can be compared.
    Unknown,
    /// The offset of a field in bits, or the number of a variant, and how that differs.
    Differs(i128, Mismatch),
}

#[derive(Clone, Copy)]
pub enum Mismatch {
    Size,
    PastTheEnd,
    Place,
    Inside,
    Width,
    Encoding,
    Fill,
    ByteOrder,
    BitOrder,
    Labels,
    Variant,
}

impl Comparison {
    pub const fn differs(self) -> bool {
        matches!(self, Self::Differs(..))
    }

    pub const fn differs_in(self, mismatch: Mismatch) -> bool {
        matches!(self, Self::Differs(_, found) if found as u8 == mismatch as u8)
    }

    pub const fn at(self) -> i128 {
        if let Self::Differs(at, _) = self { at } else { 0 }
    }
}
