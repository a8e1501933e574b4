//! A struct that is bound to a container of 1,000 fields, and reads three.

use xtce_runtime::Unpack;

use crate::hand::{Error, Header, exactly, get};
use crate::suite::{Row, noise, space_packet, unpacking};

const APID: u16 = 4;
/// Every four fields take nine bytes.
const SIZE: usize = 6 + 250 * 9;

// The build script writes the struct `Three`, since only it knows where the database is.
include!(concat!(env!("OUT_DIR"), "/three.rs"));

fn unpack(bytes: &[u8]) -> Result<Three, Error> {
    let bytes = exactly::<SIZE>(bytes)?;
    Header::read(bytes, APID)?;
    Ok(Three {
        f1: u16::from_be_bytes(get(bytes, 6 + 1)),
        f502: u32::from_be_bytes(get(bytes, 6 + 125 * 9 + 3)),
        f999: i16::from_be_bytes(get(bytes, SIZE - 2)),
    })
}

pub(crate) fn rows() -> [Row; 1] {
    let sample = space_packet(APID, &noise(SIZE - 6));
    [unpacking("bound, 3 of 1,000 fields / hand", Some(1.2), sample, Three::unpack, unpack)]
}
