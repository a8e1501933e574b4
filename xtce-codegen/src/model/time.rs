//! How a time's value becomes nanoseconds.

use xtce_runtime::__private::Ticks;

use super::{Epoch, Exact, Reference, Scalar};

#[derive(Debug, Clone)]
pub(crate) struct Time {
    pub(crate) counts: Counted,
    pub(crate) ticks: Ticks,
    /// Where its instants count from. Without one, it is a duration.
    pub(crate) epoch: Option<Epoch>,
    /// The time that it is an offset from.
    pub(crate) base: Option<Reference>,
}

/// Which of a time's values its ticks apply to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Counted {
    RawInteger,
    RawFloat,
    /// Its calibrator is no single straight line, so only an `f64` can follow it.
    Calibrated,
}

/// `step` × value + `offset`, in seconds.
pub(crate) struct Seconds {
    pub(crate) step: Exact,
    pub(crate) offset: Exact,
}

impl Seconds {
    /// `None` if a raw integer of the scalar could overflow the runtime's arithmetic.
    pub(crate) fn ticks(self, scalar: &Scalar) -> Option<Ticks> {
        let step = self.step * Exact::integer(1_000_000_000);
        let offset = self.offset * Exact::integer(1_000_000_000);
        let divisor = step.denominator() * (offset.clone() * step.denominator()).denominator();
        let ticks = Ticks {
            step: (step * divisor.clone()).to_integer()?,
            offset: (offset * divisor.clone()).to_integer()?,
            divisor: divisor.to_integer()?,
        };
        let (least, most) = scalar.wire.range().unwrap_or((0, u32::MAX.into()));
        let farthest = ticks.step.checked_abs()?.checked_mul(most.max(-least).checked_add(1)?)?;
        // Half the range is left for rounding.
        farthest.checked_add(ticks.offset.checked_abs()?)?.checked_mul(2)?;
        (ticks.step != 0).then_some(ticks)
    }
}
