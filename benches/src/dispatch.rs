//! Dispatch on the APID, in families that differ only in their number or their largest member.

use std::hint::black_box;

use xtce_runtime::Unpack;

use crate::generated::{few, lopsided, many, modal, some};
use crate::suite::{Operation, Row, Shown, Unpacker, noise, space_packet, unpacking};

fn sample(index: u16) -> &'static [u8] {
    space_packet(2 * index, &noise(8))
}

/// Goes through ten types, spread evenly over a family of `count`, and checks that each is found.
fn tour(function: Unpacker<impl Shown, impl Shown>, count: u16) -> (Operation, impl Fn()) {
    let indices: [u16; 10] = std::array::from_fn(|step| (step as u16 + 1) * (count / 10) - 1);
    let samples = indices.map(sample);
    let check = move || {
        for (index, sample) in indices.into_iter().zip(samples) {
            let found = format!("{:?}", function(sample).unwrap());
            assert_eq!(found.split('(').next(), Some(&*format!("P{index}")));
        }
    };
    (Box::new(move || samples.iter().for_each(|sample| _ = black_box(&black_box(function)(sample)))), check)
}

/// The family of 1,000 beside one of `count`.
fn among(
    name: &str,
    many: Unpacker<impl Shown, impl Shown>,
    count: u16,
    fewer: Unpacker<impl Shown, impl Shown>,
) -> Row {
    let ((ours, check_many), (baseline, check_fewer)) = (tour(many, 1000), tour(fewer, count));
    let check = Box::new(move || {
        check_many();
        check_fewer();
    });
    let name = format!("among 1,000 / among {count}, {name} ten packets");
    Row { name, target: (count == 10).then_some(1.5), ours, baseline, check }
}

pub(crate) fn rows() -> [Row; 8] {
    // No flipped bit turns this APID into the large sibling's.
    let small = sample(7);
    let name = |function| format!("4 KiB sibling / none, {function}");
    [
        among("unpack", many::AnyPacket::unpack, 10, few::AnyPacket::unpack),
        among("unpack", many::AnyPacket::unpack, 100, some::AnyPacket::unpack),
        among("identify", many::AnyPacket::identify, 10, few::AnyPacket::identify),
        among("identify", many::AnyPacket::identify, 100, some::AnyPacket::identify),
        unpacking(&name("unpack"), None, small, lopsided::AnyPacket::unpack, few::AnyPacket::unpack),
        unpacking(
            &name("unpack_prefix"),
            None,
            small,
            lopsided::AnyPacket::unpack_prefix,
            few::AnyPacket::unpack_prefix,
        ),
        unpacking(
            &name("unpack_prefix with a context"),
            None,
            small,
            modal::AnyPacket::unpack_prefix,
            few::AnyPacket::unpack_prefix,
        ),
        unpacking(&name("identify"), None, small, lopsided::AnyPacket::identify, few::AnyPacket::identify),
    ]
}
