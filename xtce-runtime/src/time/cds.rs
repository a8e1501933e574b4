use super::code::{put, take};
use super::duration::DAY;
use super::{Duration, TimeCodeError};
use crate::Epoch;

/// The form of a CCSDS day segmented time code (CDS): days, milliseconds of the day, and perhaps a finer part.
///
/// Its days are those of UTC. So its times leave leap seconds out, as Unix time does, and a leap
/// second reads as the first second of the next day.
///
/// ```
/// use xtce_runtime::Epoch;
/// use xtce_runtime::time::{Cds, CdsResolution, Duration, Instant};
///
/// let (time, _) = Cds::new(CdsResolution::Milliseconds).unpack(&[0x11, 0x1f, 0, 0, 0x03, 0xe8])?;
/// assert_eq!(Instant::new(Cds::EPOCH, time).since(Epoch::Unix), Some(Duration::from_secs(1)));
/// # Ok::<(), xtce_runtime::time::TimeCodeError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Cds {
    day_bytes: u8,
    resolution: CdsResolution,
    has_agency_epoch: bool,
}

/// The finest segment of a [`Cds`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum CdsResolution {
    /// Nothing follows the milliseconds.
    Milliseconds,
    /// Two bytes follow, with the microseconds of the millisecond.
    Microseconds,
    /// Four bytes follow, with the picoseconds of the millisecond.
    Picoseconds,
}

impl CdsResolution {
    fn bytes(self) -> u8 {
        match self {
            Self::Milliseconds => 0,
            Self::Microseconds => 2,
            Self::Picoseconds => 4,
        }
    }
}

/// In nanoseconds.
const MILLISECOND: i128 = 1_000_000;
const MILLISECONDS_OF_LONGEST_DAY: i128 = 86_401_000;

const KIND: u8 = 0x40;
const AGENCY_EPOCH: u8 = 0x08;
const LONG_DAYS: u8 = 0x04;

impl Cds {
    /// What the code counts from, unless the mission has chosen an epoch.
    pub const EPOCH: Epoch = Epoch::Date("1958-01-01");

    /// A code with 16 bits of days, which count from [`EPOCH`](Self::EPOCH).
    #[must_use]
    pub const fn new(resolution: CdsResolution) -> Self {
        Self { day_bytes: 2, resolution, has_agency_epoch: false }
    }

    /// The same code, with 24 bits of days.
    #[must_use]
    pub const fn with_long_days(self) -> Self {
        Self { day_bytes: 3, ..self }
    }

    /// The same code, with a preamble that says that the mission has chosen its epoch.
    #[must_use]
    pub const fn with_agency_epoch(self) -> Self {
        Self { has_agency_epoch: true, ..self }
    }

    /// Whether it counts from an epoch that the mission has chosen.
    #[must_use]
    pub const fn has_agency_epoch(self) -> bool {
        self.has_agency_epoch
    }

    /// The bytes of a time, without the preamble.
    #[must_use]
    pub fn size(self) -> usize {
        usize::from(self.day_bytes) + 4 + usize::from(self.resolution.bytes())
    }

    /// The code that the preamble (P-field) at the front describes, and the rest.
    ///
    /// # Errors
    /// If there is no preamble, or it is another code's, or its resolution is the reserved one.
    pub fn unpack_preamble(mut bytes: &[u8]) -> Result<(Self, &[u8]), TimeCodeError> {
        let preamble = take(&mut bytes, 1)? as u8;
        let resolution = match (preamble & 0xf0, preamble & 3) {
            (KIND, 0) => CdsResolution::Milliseconds,
            (KIND, 1) => CdsResolution::Microseconds,
            (KIND, 2) => CdsResolution::Picoseconds,
            _ => return Err(TimeCodeError::BadPreamble),
        };
        let day_bytes = if preamble & LONG_DAYS == 0 { 2 } else { 3 };
        Ok((Self { day_bytes, resolution, has_agency_epoch: preamble & AGENCY_EPOCH != 0 }, bytes))
    }

    /// Writes the preamble, and returns its length, which is 1.
    ///
    /// # Errors
    /// If `out` is empty.
    pub fn pack_preamble(self, out: &mut [u8]) -> Result<usize, TimeCodeError> {
        let epoch = if self.has_agency_epoch { AGENCY_EPOCH } else { 0 };
        let days = if self.day_bytes == 3 { LONG_DAYS } else { 0 };
        put(&[((KIND | epoch | days | self.resolution.bytes() >> 1).into(), 1)], out)
    }

    /// The time (T-field) at the front, to the nearest nanosecond, and the rest.
    ///
    /// # Errors
    /// If it is cut short, or a segment is more than a day or a millisecond has.
    pub fn unpack(self, mut bytes: &[u8]) -> Result<(Duration, &[u8]), TimeCodeError> {
        let days = take(&mut bytes, self.day_bytes)?;
        let milliseconds = take(&mut bytes, 4)?;
        let nanoseconds = match (self.resolution, take(&mut bytes, self.resolution.bytes())?) {
            _ if milliseconds >= MILLISECONDS_OF_LONGEST_DAY => return Err(TimeCodeError::OutOfRange),
            (CdsResolution::Milliseconds, _) => 0,
            (CdsResolution::Microseconds, finest @ ..1000) => finest.wrapping_mul(1000),
            (CdsResolution::Picoseconds, finest @ ..1_000_000_000) => finest.wrapping_add(500) / 1000,
            _ => return Err(TimeCodeError::OutOfRange),
        };
        let time = Duration::from_nanos(days.wrapping_mul(DAY))
            + Duration::from_millis(milliseconds as i64)
            + Duration::from_nanos(nanoseconds);
        Ok((time, bytes))
    }

    /// Writes the nearest time that the code has, and returns its length.
    ///
    /// # Errors
    /// If the time is negative or too late, or `out` is too short.
    pub fn pack(self, time: Duration, out: &mut [u8]) -> Result<usize, TimeCodeError> {
        let half_step = match self.resolution {
            CdsResolution::Milliseconds => MILLISECOND / 2,
            CdsResolution::Microseconds => 500,
            CdsResolution::Picoseconds => 0,
        };
        let time = time.as_nanos().saturating_add(half_step);
        let nanoseconds = time.rem_euclid(MILLISECOND);
        let finest = match self.resolution {
            CdsResolution::Milliseconds => 0,
            CdsResolution::Microseconds => nanoseconds / 1000,
            CdsResolution::Picoseconds => nanoseconds.wrapping_mul(1000),
        };
        let days = (time.div_euclid(DAY), self.day_bytes);
        put(&[days, (time.rem_euclid(DAY) / MILLISECOND, 4), (finest, self.resolution.bytes())], out)
    }
}
