//! CUC and CDS, against bytes that are worked out from CCSDS 301.0-B-4.

use xtce_runtime::time::{Cds, CdsResolution, Cuc, Duration, TimeCodeError};

fn packed(pack: impl Fn(&mut [u8]) -> Result<usize, TimeCodeError>) -> Result<Vec<u8>, TimeCodeError> {
    let mut out = [0xaa; 20];
    let len = pack(&mut out)?;
    assert!(out[len..].iter().all(|&byte| byte == 0xaa));
    assert_eq!(pack(&mut out[..len - 1]), Err(TimeCodeError::TooShort));
    Ok(out[..len].to_vec())
}

fn cuc(coarse_bytes: u8, fine_bytes: u8) -> Cuc {
    Cuc::new(coarse_bytes, fine_bytes).unwrap()
}

#[test]
fn cuc_preambles() {
    for (code, bytes) in [
        (cuc(1, 0), &[0b0001_0000][..]),
        (cuc(4, 2), &[0b0001_1110]),
        (cuc(4, 3).with_agency_epoch(), &[0b0010_1111]),
        (cuc(5, 1), &[0b1001_1101, 0b0010_0000]),
        (cuc(7, 10), &[0b1001_1111, 0b0111_1100]),
    ] {
        assert_eq!(packed(|out| code.pack_preamble(out)).unwrap(), bytes);
        assert_eq!(Cuc::unpack_preamble(bytes), Ok((code, &[][..])));
    }
    assert_eq!(Cuc::unpack_preamble(&[0x9f]), Err(TimeCodeError::TooShort));
    for bytes in [[0x40, 0], [0x0f, 0], [0x9f, 0x80]] {
        assert_eq!(Cuc::unpack_preamble(&bytes), Err(TimeCodeError::BadPreamble));
    }
    assert_eq!([Cuc::new(0, 1), Cuc::new(8, 1), Cuc::new(4, 11)], [None; 3]);
}

#[test]
fn cuc_times() {
    // 2⁻¹⁶ s is 15,258.8 ns, and 2⁸⁰ / 10⁹ is 0x44b82fa09b5a5 and a little.
    let widest = [&[0xff; 7][..], &[0, 0, 0, 0x04, 0x4b, 0x82, 0xfa, 0x09, 0xb5, 0xa5]].concat();
    for (code, nanoseconds, bytes) in [
        (cuc(1, 0), 255_000_000_000, &[0xff][..]),
        (cuc(4, 2), 1_480_000_000_000_015_259, &[0x58, 0x37, 0x02, 0x00, 0x00, 0x01]),
        (cuc(2, 3), 1_750_000_000, &[0, 1, 0xc0, 0, 0]),
        (cuc(7, 10), ((1 << 56) - 1) * 1_000_000_000 + 1, &widest),
    ] {
        let time = Duration::from_nanos(nanoseconds);
        assert_eq!(packed(|out| code.pack(time, out)).unwrap(), bytes);
        assert_eq!(code.unpack(bytes), Ok((time, &[][..])));
        assert_eq!(code.size(), bytes.len());
        assert_eq!(code.unpack(&bytes[1..]), Err(TimeCodeError::TooShort));
    }
}

#[test]
fn cuc_rounds_into_the_next_second_and_refuses_what_does_not_fit() {
    let pack = |milliseconds| packed(|out| cuc(1, 1).pack(Duration::from_millis(milliseconds), out));
    assert_eq!(pack(1998).unwrap(), [1, 0xff]);
    assert_eq!(pack(1999).unwrap(), [2, 0]);
    assert_eq!([pack(255_999), pack(-1000)], [const { Err(TimeCodeError::OutOfRange) }; 2]);
}

#[test]
fn cds_preambles_and_times() {
    // Day 21,549 is 2016-12-31, and 45,296,789 ms is 12:34:56.789.
    let time = Duration::from_secs(21_549 * 86_400) + Duration::from_nanos(45_296_789_123_456);
    let microseconds = Cds::new(CdsResolution::Microseconds).with_agency_epoch();
    let picoseconds = Cds::new(CdsResolution::Picoseconds).with_long_days();
    for (code, lost, bytes) in [
        (Cds::new(CdsResolution::Milliseconds), 123_456, &[0x40, 0x54, 0x2d, 0x02, 0xb3, 0x2c, 0x95][..]),
        (microseconds, 456, &[0x49, 0x54, 0x2d, 0x02, 0xb3, 0x2c, 0x95, 0, 123]),
        (picoseconds, 0, &[0x46, 0, 0x54, 0x2d, 0x02, 0xb3, 0x2c, 0x95, 0x07, 0x5b, 0xca, 0x00]),
    ] {
        assert_eq!(packed(|out| code.pack_preamble(out)).unwrap(), bytes[..1]);
        assert_eq!(packed(|out| code.pack(time, out)).unwrap(), bytes[1..]);
        assert_eq!(Cds::unpack_preamble(bytes), Ok((code, &bytes[1..])));
        assert_eq!(code.unpack(&bytes[1..]), Ok((time - Duration::from_nanos(lost), &[][..])));
        assert_eq!(code.size(), bytes.len() - 1);
    }
    for preamble in [0x43, 0xc0, 0x1e] {
        assert_eq!(Cds::unpack_preamble(&[preamble]), Err(TimeCodeError::BadPreamble));
    }
}

#[test]
fn cds_at_the_ends_of_its_segments() {
    let code = Cds::new(CdsResolution::Microseconds);
    let unpack = |milliseconds: u32, microseconds: u16| {
        let bytes = [&[0, 0][..], &milliseconds.to_be_bytes(), &microseconds.to_be_bytes()].concat();
        code.unpack(&bytes).map(|(time, _)| time)
    };
    assert_eq!(unpack(86_400_999, 999), Ok(Duration::from_micros(86_400_999_999)));
    assert_eq!([unpack(86_401_000, 0), unpack(0, 1000)], [Err(TimeCodeError::OutOfRange); 2]);
    let pack = |time| packed(|out| code.pack(time, out));
    assert_eq!(
        pack(Duration::from_secs(86_400) - Duration::from_nanos(1)).unwrap(),
        [0, 1, 0, 0, 0, 0, 0, 0]
    );
    for seconds in [-1, 65_536 * 86_400] {
        assert_eq!(pack(Duration::from_secs(seconds)), Err(TimeCodeError::OutOfRange));
    }
}
