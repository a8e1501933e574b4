//! Random layouts, compared in both directions with a bit-at-a-time reference.

#[allow(dead_code)]
#[path = "../random/mod.rs"]
mod layouts;

use layouts::family::{Level, families};
use layouts::layout::{self, Entry, Format, Random};
use layouts::reference::{self, Source};
use xtce_runtime::reflect::{Container, Reflect, Value};
use xtce_runtime::{Unpack, UnpackErrorKind};
use xtce_tests::packed;

include!(concat!(env!("OUT_DIR"), "/random.rs"));

fn values(packet: &dyn Reflect) -> Vec<String> {
    let mut values = Vec::new();
    packet.for_each_entry(&mut |entry| {
        values.push(match entry.raw.unwrap() {
            Value::F32(value) => format!("float {:x}", value.to_bits()),
            Value::F64(value) => format!("float {:x}", value.to_bits()),
            Value::Text(text) => format!("text {:?}", text.bits().bytes().collect::<Vec<_>>()),
            Value::Binary(bits) => format!("{} bits {:?}", bits.bit_len(), bits.bytes().collect::<Vec<_>>()),
            other => other.to_string(),
        });
    });
    values
}

/// The product and the reference agree on whether these bytes are a packet, on its values, and on how it packs.
fn compare(number: usize, entries: &[Entry], bytes: &[u8]) {
    let expected = reference::read(entries, Source::Bytes(bytes));
    let container = find_container(&format!("/Random/C{number}")).unwrap();
    let outcome = container.unpack_prefix(bytes, &mut |packet| {
        let expected = expected.as_ref().unwrap_or_else(|| panic!("C{number} accepts {bytes:02x?}"));
        assert_eq!(values(packet.value), expected.values, "C{number} on {bytes:02x?}");
        assert_eq!(packet.rest.len(), bytes.len() - expected.bytes.len(), "C{number} on {bytes:02x?}");
        assert_eq!(packed(packet.value.as_pack().unwrap()), expected.bytes, "C{number} on {bytes:02x?}");
    });
    assert_eq!(outcome.is_ok(), expected.is_some(), "C{number} on {bytes:02x?}: {outcome:?}");
}

fn each_valid_packet(count: usize, mut check: impl FnMut(usize, &[Entry], Vec<u8>, &mut Random)) {
    let mut random = Random(7);
    for (number, entries) in layout::containers().iter().enumerate() {
        for _ in 0..count {
            let bytes = reference::read(entries, Source::Invent(&mut random)).unwrap().bytes;
            check(number, entries, bytes, &mut random);
        }
    }
}

#[test]
fn valid_packets_unpack_and_pack_as_the_reference_does() {
    each_valid_packet(30, |number, entries, bytes, _| {
        assert!(reference::read(entries, Source::Bytes(&bytes)).is_some());
        compare(number, entries, &bytes);
    });
}

#[test]
fn so_do_mutated_and_random_bytes() {
    each_valid_packet(30, |number, entries, mut bytes, random| {
        bytes.extend((0..8).map(|_| random.next() as u8));
        for _ in 0..3 {
            let at = random.below(bytes.len());
            bytes[at] ^= 1 << random.below(8);
            compare(number, entries, &bytes);
        }
        bytes.fill_with(|| random.next() as u8);
        compare(number, entries, &bytes);
    });
}

#[test]
fn every_truncation_is_an_error() {
    each_valid_packet(3, |number, _, bytes, _| {
        let container = find_container(&format!("/Random/C{number}")).unwrap();
        for len in 0..bytes.len() {
            let error = container.unpack_prefix(&bytes[..len], &mut |_| {}).unwrap_err();
            assert!(
                matches!(error.kind(), UnpackErrorKind::Truncated { needed, .. } if needed > len),
                "C{number}: {error}"
            );
        }
    });
}

#[test]
fn the_default_packs_and_unpacks_equal() {
    let containers = layout::containers();
    macro_rules! check {
        ($number:literal, $ty:ty) => {
            let bytes = packed(&<$ty>::default());
            assert_eq!(<$ty>::unpack(&bytes), Ok(<$ty>::default()));
            compare($number, &containers[$number], &bytes);
        };
    }
    each_container!(check);
}

fn root_container(format: Format, root: &Level) -> &'static Container {
    let system = if format == Format::Xtce { "/Random" } else { "Sheet" };
    find_container(&format!("{system}/{}", root.name)).unwrap()
}

/// They also agree on which member of a family the bytes are, and on its length and check. Returns its name.
fn compare_member<'f>(format: Format, root: &'f Level, bytes: &[u8]) -> Option<&'f str> {
    let expected = reference::read_member(root, Source::Bytes(bytes)).filter(|member| member.sealed == bytes);
    let case = format!("{} on {bytes:02x?}", root.name);
    let outcome = root_container(format, root).unpack_prefix(bytes, &mut |packet| {
        let expected = expected.as_ref().unwrap_or_else(|| panic!("{case} is accepted"));
        assert_eq!(packet.value.qualified_name().rsplit('/').next(), Some(expected.name), "{case}");
        assert_eq!(values(packet.value), expected.packet.values, "{case}");
        assert_eq!(packet.rest.len(), bytes.len() - expected.packet.bytes.len(), "{case}");
        assert_eq!(packed(packet.value.as_pack().unwrap()), expected.packet.bytes, "{case}");
    });
    assert_eq!(outcome.is_ok(), expected.is_some(), "{case}: {outcome:?}");
    expected.map(|member| member.name)
}

/// It goes on until it has met each concrete member this many times.
fn each_valid_member(count: usize, mut check: impl FnMut(Format, &Level, Vec<u8>, &mut Random)) {
    let mut random = Random(7);
    for format in [Format::Xtce, Format::Seds] {
        for root in &families(format) {
            for wanted in root.members().into_iter().filter(|member| !member.is_abstract) {
                let mut found = 0;
                while found < count {
                    let invented = reference::read_member(root, Source::Invent(&mut random));
                    if let Some(member) = invented.filter(|member| member.name == wanted.name) {
                        check(format, root, member.packet.bytes, &mut random);
                        found += 1;
                    }
                }
            }
        }
    }
}

#[test]
fn families_dispatch_unpack_and_pack_as_the_reference_does() {
    each_valid_member(20, |format, root, bytes, _| assert!(compare_member(format, root, &bytes).is_some()));
}

#[test]
fn so_do_mutated_members_before_and_after_their_lengths_and_checks_are_mended() {
    each_valid_member(20, |format, root, mut bytes, random| {
        bytes.extend((0..8).map(|_| random.next() as u8));
        for _ in 0..3 {
            let at = random.below(bytes.len());
            bytes[at] ^= 1 << random.below(8);
            compare_member(format, root, &bytes);
            if let Some(member) = reference::read_member(root, Source::Bytes(&bytes)) {
                assert!(compare_member(format, root, &member.sealed).is_some());
            }
        }
    });
}

#[test]
fn no_truncated_member_is_accepted() {
    each_valid_member(2, |format, root, bytes, _| {
        for len in 0..bytes.len() {
            assert_eq!(compare_member(format, root, &bytes[..len]), None);
        }
    });
}

#[test]
fn the_default_of_each_member_is_dispatched_to_it() {
    let all = [Format::Xtce, Format::Seds].map(families);
    macro_rules! check {
        ($format:expr, $number:literal, $module:ident::$name:ident) => {
            let bytes = packed(&$module::$name::default());
            assert_eq!(
                compare_member($format, &all[$format as usize][$number], &bytes),
                Some(stringify!($name))
            );
        };
    }
    each_member!(check);
}
