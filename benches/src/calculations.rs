//! CRCs and calibration.

use xtce_runtime::check::{Crc16, CrcParameters};

use crate::generated::plain::Gauges;
use crate::suite::{Row, call, noise};

static OURS: Crc16 = Crc16::new(CrcParameters::CRC16_CCITT);
static THEIRS: crc::Crc<u16, crc::Table<16>> = crc::Crc::<u16, crc::Table<16>>::new(&crc::CRC_16_IBM_3740);

fn crc() -> Row {
    let bytes = &*noise(4096).leak();
    Row {
        name: "CRC-16 of 4 KiB / the crc crate".into(),
        target: Some(1.1),
        ours: call(|bytes| OURS.checksum(bytes), bytes),
        baseline: call(|bytes| THEIRS.checksum(bytes), bytes),
        check: Box::new(|| assert_eq!(OURS.checksum(bytes), THEIRS.checksum(bytes))),
    }
}

/// A binary search takes 10 steps against 4, and a scan would take 100 times as many.
fn spline() -> Row {
    let gauges = &Gauges { coarse: 7215, fine: 7215 };
    // The chord of the parabola between two points.
    let chord = |from: f64, to: f64| Ok(from * from + (from + to) * (7215.0 - from));
    Row {
        name: "spline of 1,000 points / of 10".into(),
        target: Some(2.5),
        ours: call(Gauges::fine_calibrated, gauges),
        baseline: call(Gauges::coarse_calibrated, gauges),
        check: Box::new(move || {
            assert_eq!(gauges.fine_calibrated(), chord(7210.0, 7220.0));
            assert_eq!(gauges.coarse_calibrated(), chord(6660.0, 7770.0));
        }),
    }
}

pub(crate) fn rows() -> [Row; 2] {
    [crc(), spline()]
}
