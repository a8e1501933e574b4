//! Two CCSDS space packets that share one header.

use xtce_derive::{Pack, Unpack};
use xtce_runtime::Computed;

#[derive(Debug, Default, PartialEq, Clone, Copy, Pack, Unpack)]
pub(crate) struct PrimaryHeader {
    #[xtce(bits = 3, fixed = 0)]
    version: (),
    #[xtce(bits = 1)]
    is_command: bool,
    #[xtce(bits = 1)]
    has_secondary_header: bool,
    #[xtce(bits = 11)]
    pub(crate) apid: u16,
    /// The packet is not a segment.
    #[xtce(bits = 2, fixed = 0b11)]
    sequence_flags: (),
    #[xtce(bits = 14)]
    sequence_count: u16,
    /// With `outer`, this is the length of whichever packet holds the header.
    #[xtce(length = 7, outer)]
    length: Computed<u16>,
}

impl PrimaryHeader {
    pub(crate) fn telemetry(apid: u16, sequence_count: u16) -> Self {
        Self { apid, sequence_count, ..Self::default() }
    }
}

/// Its size is fixed, so it has `SIZE` and `to_bytes`.
#[derive(Debug, PartialEq, Pack, Unpack)]
pub(crate) struct Wheels {
    pub(crate) header: PrimaryHeader,
    pub(crate) speeds: [i16; 3],
}

/// Its text ends where the header's length says, less the CRC.
#[derive(Debug, PartialEq, Pack, Unpack)]
pub(crate) struct Event<'a> {
    pub(crate) header: PrimaryHeader,
    #[xtce(rest)]
    pub(crate) text: &'a str,
    #[xtce(check = CRC16_CCITT)]
    pub(crate) crc: Computed<u16>,
}

#[test]
fn each_packet_gives_the_header_its_own_length() {
    let wheels = Wheels { header: PrimaryHeader::telemetry(0x123, 1), speeds: [1, -1, 256] };
    assert_eq!(wheels.to_bytes(), Ok([0x01, 0x23, 0xc0, 1, 0, 5, 0, 1, 0xff, 0xff, 1, 0]));

    let event = Event { header: PrimaryHeader::telemetry(0x124, 2), text: "ok", crc: Computed::new() };
    let mut bytes = [0; 10];
    assert_eq!(xtce_runtime::Pack::pack(&event, &mut bytes), Ok(10));
    assert_eq!(bytes[..8], [0x01, 0x24, 0xc0, 2, 0, 3, b'o', b'k']);
}
