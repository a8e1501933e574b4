//! Leap seconds, by the table of `hifitime`.
//!
//! Its own conversion from TAI to UTC takes each leap second up to 37 s early, so that is not used.

use hifitime::TimeScale;
use hifitime::leap_seconds::LatestLeapSeconds;

use super::instant::{Scale, origin};
use super::{Duration, Instant};
use crate::Epoch;

/// From 1900, where `hifitime` starts both TAI and UTC, to the zero of one of our scales.
fn zero_of(scale: Scale) -> Duration {
    match scale {
        Scale::Atomic => Duration::from_secs(21_184 * 86_400),
        Scale::Calendar => Duration::from_secs(25_567 * 86_400),
    }
}

/// How far TAI is ahead of UTC, at a time since 1900 on a scale.
fn lead_of_tai(time: Duration, scale: Scale) -> Duration {
    let mut lead = Duration::ZERO;
    for leap in LatestLeapSeconds::default().filter(|leap| leap.announced_by_iers) {
        // Whatever its name says, this counts in UTC.
        let midnight = Duration::from_secs(leap.timestamp_tai_s as i64);
        if time < if scale == Scale::Atomic { midnight + lead } else { midnight } {
            break;
        }
        lead = Duration::from_secs(leap.delta_at as i64);
    }
    lead
}

impl Instant {
    /// Like [`since`](Self::since), but for any two epochs that are known names or dates.
    ///
    /// Unix time has no leap second, and so repeats the second before it. Until 1972, UTC is taken for TAI.
    #[must_use]
    pub fn since_with_leap_seconds(self, epoch: Epoch) -> Option<Duration> {
        let (own_scale, own_origin) = origin(self.epoch)?;
        let (scale, origin) = origin(epoch)?;
        let own = zero_of(own_scale) + own_origin + self.elapsed;
        let other = match (own_scale, scale) {
            (Scale::Atomic, Scale::Calendar) => own - lead_of_tai(own, own_scale),
            (Scale::Calendar, Scale::Atomic) => own + lead_of_tai(own, own_scale),
            _ => own,
        };
        Some(other - zero_of(scale) - origin)
    }

    /// The date and time in UTC. `None` if the epoch is a parameter or no date, or if the result is
    /// over three million years away.
    #[must_use]
    pub fn to_utc(self) -> Option<hifitime::Epoch> {
        let since_1900 = (zero_of(Scale::Calendar) + self.since_with_leap_seconds(Epoch::Unix)?).as_nanos();
        let centuries = since_1900.div_euclid(CENTURY).try_into().ok()?;
        let duration = hifitime::Duration::from_parts(centuries, since_1900.rem_euclid(CENTURY) as u64);
        Some(hifitime::Epoch::from_duration(duration, TimeScale::UTC))
    }

    /// A date and time, in UTC or on any other scale, as an instant that counts from `epoch`. `None`
    /// if that is a parameter or no date.
    #[must_use]
    pub fn from_utc(time: hifitime::Epoch, epoch: Epoch) -> Option<Self> {
        let given = if time.time_scale == TimeScale::UTC {
            Self::new(Epoch::Unix, nanoseconds(time.duration) - zero_of(Scale::Calendar))
        } else {
            Self::new(Epoch::Tai, nanoseconds(time.to_tai_duration()) - zero_of(Scale::Atomic))
        };
        Some(Self::new(epoch, given.since_with_leap_seconds(epoch)?))
    }
}

/// In nanoseconds.
const CENTURY: i128 = hifitime::NANOSECONDS_PER_CENTURY as i128;

fn nanoseconds(duration: hifitime::Duration) -> Duration {
    let (centuries, nanoseconds) = duration.to_parts();
    Duration::from_nanos(i128::from(centuries) * CENTURY + i128::from(nanoseconds))
}
