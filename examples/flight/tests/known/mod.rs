//! Packets worked out with Python's `struct` and `binascii.crc_hqx`. The runs on emulated processors use them too.

use flight::{Rejection, Sensors, Spacecraft};
use xtce_runtime::UnpackErrorKind;

const SET_MODE: [u8; 10] = [0x18, 0x10, 0xc0, 0x00, 0x00, 0x03, 0x01, 0x03, 0xc1, 0x19];
const SET_HEATER: [u8; 11] = [0x18, 0x10, 0xc0, 0x00, 0x00, 0x04, 0x02, 0x82, 0x08, 0x71, 0xb1];
const TOO_HOT: [u8; 11] = [0x18, 0x10, 0xc0, 0x00, 0x00, 0x04, 0x02, 0x82, 0xb0, 0x57, 0x62];
const TAKE_IMAGES: [u8; 14] =
    [0x18, 0x10, 0xc0, 0x00, 0x00, 0x07, 0x03, 0x02, 0x00, 0x28, 0x01, 0x2c, 0x01, 0x8d];
const HOUSEKEEPING: [u8; 21] = [
    0x08, 0x64, 0xc0, 0x00, 0x00, 0x0e, 0x58, 0x37, 0x02, 0x00, 0x77, 0xe0, 0xfd, 0x00, 0x1d, 0x01, 0xa4,
    0x03, 0x02, 0xeb, 0x8c,
];

/// The number of the first step that goes wrong.
pub(crate) fn exchange() -> Result<(), u8> {
    let step = |number, holds: bool| if holds { Ok(()) } else { Err(number) };
    let mut spacecraft = Spacecraft::default();
    let mut handle = |bytes: &[u8]| spacecraft.handle(core::hint::black_box(bytes));
    step(1, handle(&SET_MODE).is_ok() && handle(&SET_HEATER).is_ok() && handle(&TAKE_IMAGES).is_ok())?;
    step(2, matches!(handle(&TOO_HOT), Err(Rejection::Invalid(error)) if error.field() == Some("SETPOINT")))?;
    let mut damaged = SET_MODE;
    damaged[7] ^= 1;
    step(
        3,
        matches!(handle(&damaged), Err(Rejection::Malformed(error)) if matches!(error.kind(), UnpackErrorKind::WrongCheck { .. })),
    )?;
    step(4, spacecraft.queued_exposure == 340)?;
    let sensors =
        Sensors { time: 1_480_000_000, bus_voltage: 7.875, bus_current: -0.75, battery: 3.0, camera: -2.5 };
    step(5, spacecraft.housekeeping(core::hint::black_box(&sensors)) == Ok(HOUSEKEEPING))
}
