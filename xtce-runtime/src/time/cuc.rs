use super::code::{put, take};
use super::duration::SECOND;
use super::{Duration, TimeCodeError};

/// The form of a CCSDS unsegmented time code (CUC): whole seconds, and then a binary fraction of one.
///
/// ```
/// use xtce_runtime::time::{Cuc, Duration};
///
/// let (code, time) = Cuc::unpack_preamble(&[0x1e, 0, 0, 1, 0, 0x40, 0])?;
/// assert_eq!(Some(code), Cuc::new(4, 2));
/// assert_eq!(code.unpack(time)?.0, Duration::from_millis(256_250));
/// # Ok::<(), xtce_runtime::time::TimeCodeError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Cuc {
    coarse_bytes: u8,
    fine_bytes: u8,
    has_agency_epoch: bool,
}

/// In a byte of a preamble, says that another follows.
const EXTENDED: u8 = 0x80;

impl Cuc {
    /// A code that counts from [`Epoch::Tai`](crate::Epoch::Tai). `None` unless it has 1 to 7 bytes of
    /// seconds, and at most 10 of fraction.
    #[must_use]
    pub const fn new(coarse_bytes: u8, fine_bytes: u8) -> Option<Self> {
        match (coarse_bytes, fine_bytes) {
            (1..=7, 0..=10) => Some(Self { coarse_bytes, fine_bytes, has_agency_epoch: false }),
            _ => None,
        }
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

    /// The bytes of whole seconds.
    #[must_use]
    pub const fn coarse_bytes(self) -> u8 {
        self.coarse_bytes
    }

    /// The bytes of fraction.
    #[must_use]
    pub const fn fine_bytes(self) -> u8 {
        self.fine_bytes
    }

    /// The bytes of a time, without the preamble.
    #[must_use]
    pub const fn size(self) -> usize {
        self.coarse_bytes as usize + self.fine_bytes as usize
    }

    /// The code that the preamble (P-field) at the front describes, and the rest.
    ///
    /// # Errors
    /// If the preamble is cut short, is another code's, or has more than two bytes.
    pub fn unpack_preamble(mut bytes: &[u8]) -> Result<(Self, &[u8]), TimeCodeError> {
        let first = take(&mut bytes, 1)? as u8;
        let has_agency_epoch = match first >> 4 & 7 {
            1 => false,
            2 => true,
            _ => return Err(TimeCodeError::BadPreamble),
        };
        let second = if first & EXTENDED == 0 { 0 } else { take(&mut bytes, 1)? as u8 };
        if second & EXTENDED != 0 {
            return Err(TimeCodeError::BadPreamble);
        }
        let coarse_bytes = 1 + (first >> 2 & 3) + (second >> 5 & 3);
        let fine_bytes = (first & 3) + (second >> 2 & 7);
        Ok((Self { coarse_bytes, fine_bytes, has_agency_epoch }, bytes))
    }

    /// Writes the preamble, and returns its length, which is 1 or 2.
    ///
    /// # Errors
    /// If `out` is too short.
    pub fn pack_preamble(self, out: &mut [u8]) -> Result<usize, TimeCodeError> {
        let kind = if self.has_agency_epoch { 0x20 } else { 0x10 };
        let first = kind | self.coarse_bytes.min(4).saturating_sub(1) << 2 | self.fine_bytes.min(3);
        let second = self.coarse_bytes.saturating_sub(4) << 5 | self.fine_bytes.saturating_sub(3) << 2;
        if second == 0 {
            put(&[(first.into(), 1)], out)
        } else {
            put(&[((first | EXTENDED).into(), 1), (second.into(), 1)], out)
        }
    }

    /// The time (T-field) at the front, to the nearest nanosecond, and the rest.
    ///
    /// # Errors
    /// If it is cut short.
    pub fn unpack(self, mut bytes: &[u8]) -> Result<(Duration, &[u8]), TimeCodeError> {
        let seconds = Duration::from_secs(take(&mut bytes, self.coarse_bytes)? as i64);
        let scaled = take(&mut bytes, self.fine_bytes)?.wrapping_mul(SECOND);
        let half = 1i128.wrapping_shl(self.fine_bits()) >> 1;
        Ok((seconds + Duration::from_nanos(scaled.wrapping_add(half).wrapping_shr(self.fine_bits())), bytes))
    }

    /// Writes the nearest time that the code has, and returns its length.
    ///
    /// # Errors
    /// If the time is negative or too late, or `out` is too short.
    pub fn pack(self, time: Duration, out: &mut [u8]) -> Result<usize, TimeCodeError> {
        let rounded =
            i128::from(time.subsec_nanos()).wrapping_shl(self.fine_bits()).wrapping_add(SECOND / 2) / SECOND;
        // Rounding may reach the next second.
        let carry = rounded.wrapping_shr(self.fine_bits());
        let fraction = rounded ^ carry.wrapping_shl(self.fine_bits());
        put(&[(time.as_secs().saturating_add(carry), self.coarse_bytes), (fraction, self.fine_bytes)], out)
    }

    fn fine_bits(self) -> u32 {
        8 * u32::from(self.fine_bytes)
    }
}
