use core::fmt;
use core::num::TryFromIntError;
use core::ops::{Add, Neg, Sub};

/// In nanoseconds.
pub(super) const SECOND: i128 = 1_000_000_000;
pub(super) const DAY: i128 = 86_400 * SECOND;

/// A length of time in whole nanoseconds, which may be negative.
///
/// Its arithmetic stops at the ends of `i128`, some 10²¹ years away, and so never panics.
///
/// ```
/// use xtce_runtime::time::Duration;
///
/// let late = Duration::from_secs(1_480_000_000) + Duration::from_nanos(1);
/// assert_eq!(late.to_string(), "1480000000.000000001 s");
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Duration(i128);

impl Duration {
    /// No time at all.
    pub const ZERO: Self = Self(0);

    /// So many seconds.
    #[must_use]
    pub const fn from_secs(seconds: i64) -> Self {
        Self((seconds as i128).saturating_mul(SECOND))
    }

    /// So many milliseconds.
    #[must_use]
    pub const fn from_millis(milliseconds: i64) -> Self {
        Self((milliseconds as i128).saturating_mul(1_000_000))
    }

    /// So many microseconds.
    #[must_use]
    pub const fn from_micros(microseconds: i64) -> Self {
        Self((microseconds as i128).saturating_mul(1000))
    }

    /// So many nanoseconds.
    #[must_use]
    pub const fn from_nanos(nanoseconds: i128) -> Self {
        Self(nanoseconds)
    }

    /// All of it, in nanoseconds.
    #[must_use]
    pub const fn as_nanos(self) -> i128 {
        self.0
    }

    /// Its whole seconds, rounded down: −1 for −0.25 s.
    #[must_use]
    pub const fn as_secs(self) -> i128 {
        self.0.div_euclid(SECOND)
    }

    /// The nanoseconds after [`as_secs`](Self::as_secs): 750,000,000 for −0.25 s.
    #[must_use]
    pub const fn subsec_nanos(self) -> u32 {
        self.0.rem_euclid(SECOND) as u32
    }

    /// Its seconds, which an `f64` holds to the nanosecond for only about 100 days.
    #[must_use]
    pub const fn as_secs_f64(self) -> f64 {
        (self.0 / SECOND) as f64 + (self.0 % SECOND) as f64 / 1e9
    }
}

/// The operators as methods, for generated code in a crate that forbids Clippy's `arithmetic_side_effects`.
#[doc(hidden)]
impl Duration {
    #[must_use]
    pub fn plus(self, other: Self) -> Self {
        self + other
    }

    #[must_use]
    pub fn minus(self, other: Self) -> Self {
        self - other
    }
}

impl Add for Duration {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Duration {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Neg for Duration {
    type Output = Self;
    fn neg(self) -> Self {
        Self(self.0.saturating_neg())
    }
}

impl From<core::time::Duration> for Duration {
    fn from(duration: core::time::Duration) -> Self {
        // It has at most 94 bits.
        Self(duration.as_nanos() as i128)
    }
}

/// Fails if it is negative, or too long.
impl TryFrom<Duration> for core::time::Duration {
    type Error = TryFromIntError;
    fn try_from(duration: Duration) -> Result<Self, Self::Error> {
        let seconds = Self::from_secs(duration.as_secs().try_into()?);
        Ok(seconds.saturating_add(Self::from_nanos(duration.subsec_nanos().into())))
    }
}

/// Seconds with nine decimals.
impl fmt::Display for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.0 < 0 { "-" } else { "" };
        write!(f, "{sign}{}.{:09} s", (self.0 / SECOND).unsigned_abs(), (self.0 % SECOND).unsigned_abs())
    }
}
