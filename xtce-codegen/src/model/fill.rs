//! The end of a byte from which fields fill it.

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) enum Fill {
    /// As XTCE and SEDS have it.
    #[default]
    HighFirst,
    /// As C bit fields have it on a little-endian machine. An offset then counts from the low end.
    LowFirst,
}

/// Bits of a field that lie side by side when each byte is read from its high end.
pub(crate) struct Stretch {
    pub(crate) offset: u64,
    pub(crate) bits: u64,
    /// The bits of the field that come before it.
    pub(crate) after: u64,
}

impl Fill {
    /// Where a field lies. From the low end, that is its part of a first byte, whole bytes, and part of a last.
    pub(crate) fn stretches(self, offset: u64, bits: u64) -> Vec<Stretch> {
        if self == Self::HighFirst {
            return vec![Stretch { offset, bits, after: 0 }];
        }
        let first = bits.min(offset.wrapping_neg() % 8);
        let whole = (bits - first) / 8 * 8;
        let stretch = |after: u64, bits: u64| {
            let start = offset + after;
            Stretch { offset: start / 8 * 8 + (start + bits).wrapping_neg() % 8, bits, after }
        };
        let all = [stretch(0, first), stretch(first, whole), stretch(first + whole, bits - first - whole)];
        all.into_iter().filter(|stretch| stretch.bits > 0).collect()
    }
}

/// A set of fills.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Fills {
    pub(crate) high_first: bool,
    pub(crate) low_first: bool,
}

impl Fills {
    pub(crate) fn of(fill: Fill) -> Self {
        Self { high_first: fill == Fill::HighFirst, low_first: fill == Fill::LowFirst }
    }

    pub(crate) fn with(self, other: Self) -> Self {
        Self { high_first: self.high_first || other.high_first, low_first: self.low_first || other.low_first }
    }

    pub(crate) fn are_mixed(self) -> bool {
        self.high_first && self.low_first
    }

    /// The one fill in the set. `None` if it has neither or both.
    pub(crate) fn only(self) -> Option<Fill> {
        [Fill::HighFirst, Fill::LowFirst].into_iter().find(|&fill| self == Self::of(fill))
    }
}
