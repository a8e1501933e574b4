//! Bound structs that hold derived types, or take a context. `ui/` has the types that do not match.

use xtce_derive::{Pack, Unpack};
use xtce_runtime::{List, UnpackErrorKind};
use xtce_tests::{assert_codec, hex};

use crate::rejection;

xtce_derive::include_database!("db/derive/nested.xml", warnings = false);

#[test]
fn a_nested_type_may_differ_in_all_but_its_bits() {
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    #[repr(u8)]
    enum Mode {
        #[xtce(value = 1)]
        FullRun,
        #[xtce(value = 0)]
        Idle,
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    #[xtce(byte_order = "little")]
    struct Pair([i16; 2]);
    #[derive(Debug, PartialEq, Pack, Unpack)]
    #[xtce(byte_order = "little")]
    struct Flat {
        mode: Mode,
        #[xtce(bits = 16)]
        x: i64,
        #[xtce(pad_bytes_after = 1)]
        height: i16,
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    #[xtce(database = "db/derive/nested.xml", container = "Pointing")]
    struct Pointing {
        mode: Mode,
        aim: Pair,
        pose: Flat,
    }
    let pose = Flat { mode: Mode::Idle, x: 3, height: -4 };
    assert_codec(
        &Pointing { mode: Mode::FullRun, aim: Pair([1, 2]), pose },
        &hex("01 01000200 00 0300fcff 00"),
    );
}

#[test]
fn a_bound_struct_takes_the_generated_context() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    #[xtce(database = "db/derive/nested.xml", container = "Burst", context = Context, warnings = false)]
    struct Burst<'a> {
        samples: List<'a, i32>,
        extra: Option<u8>,
    }
    let context = Context { sample_count: Some(2), last_mode: Some(nested::types::Mode::FullRun) };
    let burst = Burst { samples: List::new(&[1, -2]), extra: Some(9) };
    let mut bytes = [0; 5];
    assert_eq!(burst.pack_with(&mut bytes, &context), Ok(5));
    assert_eq!(bytes[..], hex("0100 feff 09"));
    assert_eq!(Burst::unpack_with(&bytes, &context), Ok(burst));
    assert_eq!(rejection::<Burst>(&bytes), ("SAMPLE_COUNT", UnpackErrorKind::MissingContext));
}

#[test]
fn or_a_context_of_its_own() {
    #[derive(Default)]
    struct Known {
        sample_count: Option<usize>,
        last_mode: Option<u8>,
    }
    #[derive(Debug, PartialEq, Unpack)]
    #[xtce(database = "db/derive/nested.xml", container = "Burst", context = Known, warnings = false)]
    struct Burst {
        samples: Vec<i16>,
    }
    // The mode has its initial value.
    let known = Known { sample_count: Some(1), last_mode: None };
    assert_eq!(Burst::unpack_with(&[7, 0], &known), Ok(Burst { samples: vec![7] }));
}
