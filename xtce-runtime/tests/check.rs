//! CRCs and checksums, against published check values and the `crc` crate.

use xtce_runtime::check::{Checksum, Crc8, Crc16, Crc32, Crc64, CrcParameters};

const DIGITS: &[u8] = b"123456789";

/// Compares with the catalogue's check value, and with the `crc` crate at every length to 70.
macro_rules! assert_catalogue {
    ($ours:ident, $word:ty, $($name:ident)*) => {$({
        let known = &crc::$name;
        let ours = $ours::new(CrcParameters {
            width: known.width.into(),
            polynomial: known.poly.into(),
            initial: known.init.into(),
            reflect_input: known.refin,
            reflect_output: known.refout,
            final_xor: known.xorout.into(),
        });
        assert_eq!(ours.checksum(DIGITS), known.check, stringify!($name));
        let (theirs, bytes) = (crc::Crc::<$word>::new(known), (0..70).map(|at: u8| at.wrapping_mul(151) ^ 0xa5));
        let bytes: Vec<_> = bytes.collect();
        for len in 0..=bytes.len() {
            assert_eq!(ours.checksum(&bytes[..len]), theirs.checksum(&bytes[..len]), stringify!($name));
        }
    })*};
}

#[test]
fn crcs_of_every_word_and_reflection() {
    assert_catalogue!(Crc8, u8, CRC_3_GSM CRC_3_ROHC CRC_4_G_704 CRC_5_USB CRC_6_CDMA2000_A CRC_7_MMC);
    assert_catalogue!(Crc8, u8, CRC_8_AUTOSAR CRC_8_MAXIM_DOW);
    assert_catalogue!(Crc16, u16, CRC_10_ATM CRC_11_FLEXRAY CRC_12_UMTS CRC_14_DARC CRC_15_CAN);
    assert_catalogue!(Crc16, u16, CRC_16_IBM_3740 CRC_16_MODBUS CRC_16_RIELLO CRC_16_DNP);
    assert_catalogue!(Crc32, u32, CRC_17_CAN_FD CRC_24_BLE CRC_24_OPENPGP CRC_31_PHILIPS CRC_32_BZIP2);
    assert_catalogue!(Crc64, u64, CRC_40_GSM CRC_64_ECMA_182 CRC_64_XZ CRC_64_WE);
}

#[test]
fn the_named_crcs() {
    assert_eq!(Crc8::new(CrcParameters::CRC8).checksum(DIGITS), 0x20);
    assert_eq!(Crc16::new(CrcParameters::CRC16_CCITT).checksum(DIGITS), 0x29b1);
    assert_eq!(Crc32::new(CrcParameters::CRC32).checksum(DIGITS), 0xcbf4_3926);
    assert_eq!(Crc32::new(CrcParameters::CRC32C).checksum(DIGITS), 0xe306_9283);
    assert_eq!(Crc64::new(CrcParameters::CRC16_CCITT).checksum(DIGITS), 0x29b1, "in a wider word");
}

#[test]
#[should_panic(expected = "does not fit its word")]
fn a_crc_wider_than_its_word_is_refused() {
    _ = Crc8::new(CrcParameters::CRC16_CCITT);
}

#[test]
fn checksums() {
    for (checksum, bytes, expected) in [
        (Checksum::ByteSum { bits: 8 }, DIGITS, 0xdd),
        (Checksum::ByteSum { bits: 16 }, DIGITS, 0x1dd),
        (Checksum::WordSum { bytes: 2 }, &[0xff, 0xff, 0x00, 0x03, 0x01], 0x0102),
        (Checksum::WordSum { bytes: 4 }, DIGITS, 0x3132_3334 + 0x3536_3738 + 0x3900_0000),
        (Checksum::Xor { bytes: 1, seed: 0xff }, DIGITS, 0xce),
        (Checksum::Xor { bytes: 2, seed: 0 }, &[0x12, 0x34, 0xff], 0xed34),
        (Checksum::Fletcher16, b"abcde", 0xc8f0),
        (Checksum::Fletcher16, &[0xff; 3], 0),
        (Checksum::Adler32, b"", 1),
        // These two are from Python's `zlib.adler32`; the second wraps both sums.
        (Checksum::Adler32, DIGITS, 0x091e_01de),
        (Checksum::Adler32, &[0xff; 6000], 0xa497_59ea),
        (Checksum::EvenParity, &[0x03, 0x80], 1),
        (Checksum::OddParity, &[0x03, 0x80], 0),
    ] {
        assert_eq!(checksum.checksum(bytes), expected, "{checksum:?}");
    }
}

#[test]
fn small_crc_keeps_one_table_of_sixteen() {
    let table_bytes = 256 * size_of::<u32>();
    let expected = if cfg!(feature = "small-crc") { 1 } else { 16 };
    assert_eq!(size_of::<Crc32>() / table_bytes, expected);
}
