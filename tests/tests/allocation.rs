//! Packing, unpacking and everything around them allocate nothing.

use std::hint::black_box;

use xtce_runtime::reflect::Reflect;
use xtce_runtime::{List, Pack, Unpack};

xtce_derive::include_database!(config = "../examples/ground/db/kestrel.toml", reflection);

const CAPTURE: &[u8] = include_bytes!("../../examples/ground/db/capture.bin");

#[test]
fn nothing_is_allocated() {
    assert_eq!(
        allocation_counter::measure(|| drop(black_box(Box::new(1)))).count_total,
        1,
        "the counter counts"
    );
    let counted = allocation_counter::measure(|| {
        let (mut rest, mut out, mut entries) = (CAPTURE, [0; 128], 0);
        while !rest.is_empty() {
            let (packet, after) = kestrel::AnyTelemetry::unpack_prefix(rest).unwrap();
            let len = packet.pack(&mut out).unwrap();
            assert!(out[..len] == rest[..rest.len() - after.len()] && packet.validate().is_ok());
            packet.for_each_entry(&mut |_| entries += 1);
            rest = after;
        }
        assert_eq!(entries, 17 + 16 + 12 + 17);
        let command =
            kestrel::commands::TakeImages { exposures: List::new(&[40, 300]), ..Default::default() };
        let len = command.pack(&mut out).unwrap();
        assert_eq!(
            kestrel::commands::TakeImages::unpack(&out[..len]).unwrap().exposures.iter().sum::<u16>(),
            340
        );
        assert!(kestrel::AnyTelemetry::unpack(&CAPTURE[..9]).is_err());
    });
    assert_eq!(counted.count_total, 0);
}
