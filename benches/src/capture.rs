//! Any database and capture, named by `XTCE_DATABASE`, `XTCE_START` and `XTCE_CAPTURE`.

use std::env;
use std::hint::black_box;

use xtce_runtime::reflect::Container;

use crate::suite::Row;

mod generated {
    include!(concat!(env!("OUT_DIR"), "/other.rs"));
}

/// Enough to take in the kinds of packet at the start of a capture, and few enough for callgrind.
const PACKETS: usize = 100;

fn packets(mut capture: &'static [u8]) -> Vec<&'static [u8]> {
    let next = || {
        let length = u16::from_be_bytes(*capture.get(4..)?.first_chunk()?);
        capture.split_off(..usize::from(length) + 7)
    };
    std::iter::from_fn(next).take(PACKETS).collect()
}

fn unpack(start: &Container, packet: &[u8]) -> Result<(), xtce_runtime::UnpackError> {
    start.unpack_prefix(packet, &mut |packet| _ = black_box(packet))
}

/// There is no hand-written codec for an unknown packet, so the baseline is a copy of its bytes.
pub(crate) fn rows() -> Option<Row> {
    let capture = std::fs::read(env::var_os("XTCE_CAPTURE")?).expect("XTCE_CAPTURE names a file");
    let start = env::var("XTCE_START").expect("XTCE_START is the qualified name of a container");
    let start = generated::find_container(&start).expect("XTCE_DATABASE has the container XTCE_START");
    let (packets, mut copy) = (&*packets(capture.leak()).leak(), vec![0; 65_542]);
    Some(Row {
        name: format!("capture / one copy, unpack {} packets", packets.len()),
        target: None,
        ours: Box::new(move || packets.iter().for_each(|packet| _ = black_box(unpack(start, packet)))),
        baseline: Box::new(move || {
            packets.iter().for_each(|packet| black_box(&mut copy[..packet.len()]).copy_from_slice(packet));
        }),
        check: Box::new(move || packets.iter().for_each(|packet| unpack(start, packet).unwrap())),
    })
}
