//! The CRCs and checksums that a packet can carry.

use xtce_runtime::check::{Checksum, CrcParameters};

/// How a check value is computed, for [`Builder::check_field`](crate::Builder::check_field) and
/// [`Builder::append_check`](crate::Builder::append_check).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Check {
    /// A CRC, which skips its own field.
    Crc(CrcParameters),
    /// A checksum, to which its own field adds nothing.
    Checksum(Checksum),
}

impl Check {
    /// The CRC of CCSDS frames and ECSS PUS packets.
    pub const CRC16_CCITT: Self = Self::Crc(CrcParameters::CRC16_CCITT);
    /// The CRC of SpaceWire RMAP.
    pub const CRC8: Self = Self::Crc(CrcParameters::CRC8);
    /// The CRC of Ethernet and zip.
    pub const CRC32: Self = Self::Crc(CrcParameters::CRC32);
    /// Castagnoli's CRC, of iSCSI and CFDP.
    pub const CRC32C: Self = Self::Crc(CrcParameters::CRC32C);

    pub(crate) fn width(self) -> u32 {
        match self {
            Self::Crc(crc) => crc.width,
            Self::Checksum(checksum) => checksum.width(),
        }
    }

    pub(crate) fn field_name(self) -> &'static str {
        match self {
            Self::Crc(_) => "crc",
            Self::Checksum(_) => "checksum",
        }
    }

    /// Why no such check can be computed, if none can.
    pub(crate) fn flaw(self) -> Option<String> {
        let width = self.width();
        if !(1..=64).contains(&width) {
            return Some(format!("its width is {width}, but must be from 1 to 64"));
        }
        let too_wide = |value: u64| width < 64 && value >> width != 0;
        match self {
            Self::Crc(crc) if [crc.polynomial, crc.initial, crc.final_xor].into_iter().any(too_wide) => {
                Some(format!("its polynomial, initial value and final XOR must fit its {width} bits"))
            }
            Self::Checksum(Checksum::Xor { seed, .. }) if too_wide(seed) => {
                Some(format!("its seed must fit its {width} bits"))
            }
            _ => None,
        }
    }
}
