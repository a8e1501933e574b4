//! CRCs and checksums.
//!
//! ```
//! use xtce_runtime::check::{Crc16, CrcParameters};
//!
//! static CCITT: Crc16 = Crc16::new(CrcParameters::CRC16_CCITT);
//! assert_eq!(CCITT.checksum(b"123456789"), 0x29b1);
//! ```

pub(crate) mod coverage;
mod crc;
mod sum;

pub use crc::{Crc8, Crc16, Crc32, Crc64, CrcParameters};
pub use sum::Checksum;
