//! The code generated from the test fixtures. The first two bytes choose the container.
#![no_main]

use xtce_runtime::reflect::Packet;

include!(concat!(env!("OUT_DIR"), "/databases.rs"));

fn repack(packet: &Packet<'_>) -> Option<Vec<u8>> {
    let packet = packet.value.as_pack()?;
    let mut out = vec![0xa5; packet.packed_len()];
    packet.pack(&mut out).ok().map(|len| out[..len].to_vec())
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [database, container, bytes @ ..] = input else { return };
    let containers = DATABASES[usize::from(*database) % DATABASES.len()];
    let Some(container) = containers.get(usize::from(*container) % containers.len().max(1)) else { return };
    _ = container.unpack_lenient(bytes, &mut |packet| {
        _ = packet.value.validate();
        packet.value.for_each_entry(&mut |entry| _ = format!("{} {entry:?}", entry.name));
        let Some(once) = repack(packet) else { return };
        // What was packed unpacks, with every check right, and packs to the same bytes.
        let outcome = container.unpack_prefix(&once, &mut |again| {
            assert_eq!((repack(again).as_ref(), again.rest), (Some(&once), &[][..]), "{}", container.qualified_name());
        });
        assert_eq!(outcome, Ok(()), "{}", container.qualified_name());
    });
});
