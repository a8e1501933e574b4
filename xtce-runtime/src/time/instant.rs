use core::fmt;
use core::ops::{Add, Sub};

use super::{Duration, calendar};
use crate::Epoch;

/// A point in time: an epoch, and how long after it.
///
/// `==` compares both parts. To compare instants of different epochs, use [`since`](Self::since).
///
/// ```
/// use xtce_runtime::Epoch;
/// use xtce_runtime::time::{Duration, Instant};
///
/// let launch = Instant::new(Epoch::Date("2001-09-09"), Duration::from_secs(6400));
/// assert_eq!(launch.since(Epoch::Unix), Some(Duration::from_secs(1_000_000_000)));
/// assert_eq!(launch.since(Epoch::Gps), None);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Instant {
    /// What it counts from.
    pub epoch: Epoch,
    /// How long after the epoch it is.
    pub elapsed: Duration,
}

/// How an epoch's seconds are counted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scale {
    /// Every second counts. Its zero is the epoch of TAI.
    Atomic,
    /// Each day has 86,400 seconds. Its zero is the epoch of Unix.
    Calendar,
}

/// An epoch's scale, and where it is on that.
pub(super) fn origin(epoch: Epoch) -> Option<(Scale, Duration)> {
    Some(match epoch {
        Epoch::Tai => (Scale::Atomic, Duration::ZERO),
        // 8040 days after 1958, when TAI was 19 s ahead of UTC.
        Epoch::Gps => (Scale::Atomic, Duration::from_secs(8040 * 86_400 + 19)),
        // 15,340 and a half days after 1958, by TT, which is 32.184 s ahead of TAI.
        Epoch::J2000 => (Scale::Atomic, Duration::from_millis(15_340 * 86_400_000 + 43_200_000 - 32_184)),
        Epoch::Unix => (Scale::Calendar, Duration::ZERO),
        Epoch::Date(date) => (Scale::Calendar, calendar::unix_time(date)?),
        Epoch::Parameter(_) => return None,
    })
}

impl Instant {
    /// The instant that is `elapsed` after `epoch`.
    #[must_use]
    pub const fn new(epoch: Epoch, elapsed: Duration) -> Self {
        Self { epoch, elapsed }
    }

    /// How long after another epoch it is, if that can be told without a table of leap seconds.
    ///
    /// TAI, GPS and J2000 count every second, and convert among themselves. So do Unix and dates,
    /// which leave leap seconds out.
    #[must_use]
    pub fn since(self, epoch: Epoch) -> Option<Duration> {
        if epoch == self.epoch {
            return Some(self.elapsed);
        }
        let (own_scale, own_origin) = origin(self.epoch)?;
        let (scale, origin) = origin(epoch)?;
        (scale == own_scale).then(|| self.elapsed + (own_origin - origin))
    }
}

impl Add<Duration> for Instant {
    type Output = Self;
    fn add(self, duration: Duration) -> Self {
        Self::new(self.epoch, self.elapsed + duration)
    }
}

impl Sub<Duration> for Instant {
    type Output = Self;
    fn sub(self, duration: Duration) -> Self {
        Self::new(self.epoch, self.elapsed - duration)
    }
}

/// Such as `12.500000000 s after GPS`.
impl fmt::Display for Instant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let epoch = match self.epoch {
            Epoch::Tai => "TAI",
            Epoch::J2000 => "J2000",
            Epoch::Unix => "UNIX",
            Epoch::Gps => "GPS",
            Epoch::Date(text) | Epoch::Parameter(text) => text,
        };
        write!(f, "{} after {epoch}", self.elapsed)
    }
}
