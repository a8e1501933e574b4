//! Constants, lists that end on a condition, owned fields, widths from fields, and the user's own codecs.

use std::net::Ipv4Addr;

use xtce_derive::{Pack, Unpack};
use xtce_runtime::{
    ByHand, Computed, List, Pack, PackError, PackErrorKind, PackField, Unpack, UnpackError, UnpackErrorKind,
    UnpackField,
};
use xtce_tests::{assert_codec, hex};

use crate::{refusal, rejection};

#[test]
fn fixed_takes_constants() {
    const VERSION: u8 = 5;
    const SYNC: [u8; 2] = [0xeb, 0x90];
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    #[xtce(bits = 4)]
    enum Kind {
        Event = 1,
        Report = 2,
    }
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    struct Constants {
        #[xtce(fixed = SYNC)]
        sync: [u8; 2],
        #[xtce(bits = 4, fixed = VERSION + 1)]
        version: (),
        #[xtce(fixed = Kind::Report)]
        kind: Kind,
        #[xtce(bytes = 1, fixed = Kind::Event)]
        event: (),
        #[xtce(fixed = b"OK")]
        word: [u8; 2],
    }
    let packet = Constants { sync: SYNC, version: (), kind: Kind::Report, event: (), word: *b"OK" };
    assert_codec(&packet, &hex("eb90 62 01 4f4b"));
    let wrong = UnpackErrorKind::WrongValue { expected: 6, found: 7 };
    assert_eq!(rejection::<Constants>(&hex("eb90 72 01 4f4b")), ("version", wrong));
    assert_eq!(rejection::<Constants>(&hex("eb91 62 01 4f4b")), ("sync", UnpackErrorKind::Restriction));
    assert_eq!(refusal(&Constants { kind: Kind::Event, ..packet }), ("kind", PackErrorKind::Restriction));
}

#[test]
fn a_list_runs_until_a_condition() {
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    struct Hop {
        #[xtce(bits = 7)]
        node: u8,
        #[xtce(bits = 1)]
        is_last: bool,
    }
    fn is_odd(value: &u16) -> bool {
        value % 2 == 1
    }
    #[derive(Debug, PartialEq, Clone, Pack, Unpack)]
    struct Route<'a> {
        #[xtce(until = |hop| hop.is_last)]
        hops: List<'a, Hop>,
        limit: u8,
        #[xtce(until = |level| level + 1 > limit)]
        levels: Vec<u8>,
        #[xtce(until = is_odd)]
        words: List<'a, u16>,
    }
    let hops = [Hop { node: 1, is_last: false }, Hop { node: 2, is_last: true }];
    let route = Route { hops: List::new(&hops), limit: 255, levels: vec![3, 255], words: List::new(&[2, 5]) };
    assert_codec(&route, &hex("0205 ff 03ff 0002 0005"));
    for wrong in [&hops[..0], &hops[..1], &[hops[1], hops[1]]] {
        assert_eq!(
            refusal(&Route { hops: List::new(wrong), ..route.clone() }),
            ("hops", PackErrorKind::Condition)
        );
    }
    assert!(matches!(rejection::<Route>(&hex("0204")).1, UnpackErrorKind::Truncated { .. }));
}

#[test]
fn vectors_and_strings_own_their_contents() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Name(#[xtce(prefix_bytes = 1)] String);
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct OnHeap {
        count: Computed<u8>,
        #[xtce(count = count)]
        names: Vec<Name>,
        #[xtce(terminator = 0, byte_order = "little", polynomial = [0, 0.5])]
        words: Vec<u16>,
        #[xtce(cond = names.len() > 1, terminator = b"\n")]
        line: Option<String>,
        #[xtce(rest)]
        data: Vec<u8>,
    }
    const CAPACITY: usize = 2;
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Inline {
        count: Computed<u8>,
        #[xtce(count = count)]
        words: heapless::Vec<u16, CAPACITY>,
        #[xtce(terminator = 0)]
        name: heapless::String<3>,
        #[xtce(rest)]
        data: heapless::Vec<u8, 1>,
    }
    let names = vec![Name("a".into()), Name("bc".into())];
    let on_heap = OnHeap {
        count: Computed::new(),
        names,
        words: vec![0x102],
        line: Some("d".into()),
        data: vec![9, 8],
    };
    assert_codec(&on_heap, &hex("02 0161 026263 0201 0000 640a 0908"));
    assert_eq!(on_heap.words_calibrated(0), Ok(129.0));
    let inline = Inline {
        count: Computed::new(),
        words: [1, 2].into(),
        name: "abc".try_into().unwrap(),
        data: [9].into(),
    };
    assert_codec(&inline, &hex("02 00010002 61626300 09"));
    for (field, bytes) in [("words", "03 000100020003 00"), ("name", "00 6162636400"), ("data", "00 00 0908")]
    {
        assert_eq!(rejection::<Inline>(&hex(bytes)), (field, UnpackErrorKind::BadSize));
    }
}

#[test]
fn an_earlier_field_gives_the_width_of_an_integer() {
    #[derive(Debug, PartialEq, Clone, Pack, Unpack)]
    struct Widths {
        width: u8,
        #[xtce(bits = width)]
        signed: i16,
        #[xtce(bits = 16 - width)]
        unsigned: u8,
        #[xtce(bytes = width / 4, byte_order = "little", count = unsigned)]
        each: Vec<u32>,
    }
    let widths = Widths { width: 12, signed: -2, unsigned: 2, each: vec![0x01_0203, 4] };
    assert_codec(&widths, &hex("0c ffe2 030201 040000"));
    assert_codec(&Widths { width: 0, signed: 0, unsigned: 1, each: vec![0] }, &hex("00 0001"));
    assert_eq!(refusal(&Widths { signed: 2048, ..widths.clone() }), ("signed", PackErrorKind::DoesNotFit));
    assert_eq!(refusal(&Widths { each: vec![1 << 24, 0], ..widths }), ("each", PackErrorKind::DoesNotFit));
    assert_eq!(rejection::<Widths>(&hex("00 0100")), ("unsigned", UnpackErrorKind::BadEncoding));
    assert_eq!(rejection::<Widths>(&[65; 20]), ("signed", UnpackErrorKind::BadSize));
}

/// Seven bits to a byte, the lowest first.
struct Leb128;

impl UnpackField<'_, u32> for Leb128 {
    fn unpack_field(bytes: &[u8]) -> Result<(u32, usize), UnpackErrorKind> {
        let truncated = UnpackErrorKind::Truncated { needed: bytes.len() + 1, available: bytes.len() };
        let len = bytes.iter().position(|byte| byte & 0x80 == 0).ok_or(truncated)? + 1;
        Ok((bytes[..len].iter().rfold(0, |value, byte| value << 7 | u32::from(byte & 0x7f)), len))
    }
}

impl PackField<u32> for Leb128 {
    fn field_len(value: &u32) -> usize {
        value.checked_ilog2().unwrap_or(0) as usize / 7 + 1
    }

    fn pack_field(value: &u32, out: &mut [u8]) -> Result<(), PackErrorKind> {
        let last = out.len() - 1;
        for (index, byte) in out.iter_mut().enumerate() {
            *byte = (value >> (7 * index)) as u8 & 0x7f | u8::from(index < last) << 7;
        }
        Ok(())
    }
}

struct Octets;

impl UnpackField<'_, Ipv4Addr> for Octets {
    const SIZE: Option<usize> = Some(4);

    fn unpack_field(bytes: &[u8]) -> Result<(Ipv4Addr, usize), UnpackErrorKind> {
        Ok((<[u8; 4]>::try_from(bytes).unwrap().into(), 4))
    }
}

impl PackField<Ipv4Addr> for Octets {
    const SIZE: Option<usize> = Some(4);

    fn field_len(_: &Ipv4Addr) -> usize {
        4
    }

    fn pack_field(address: &Ipv4Addr, out: &mut [u8]) -> Result<(), PackErrorKind> {
        out.copy_from_slice(&address.octets());
        if address.is_unspecified() { Err(PackErrorKind::OutOfRange) } else { Ok(()) }
    }
}

#[test]
fn a_field_has_a_codec_of_the_users_own() {
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    struct Host(#[xtce(with = Octets)] Ipv4Addr);
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    struct Hooked<'a> {
        host: Host,
        #[xtce(with = Leb128)]
        count: u32,
        #[xtce(count = count, each_with = Leb128)]
        values: List<'a, u32>,
    }
    // 624485 is the usual example of LEB128.
    let hooked =
        Hooked { host: Host(Ipv4Addr::new(192, 0, 2, 1)), count: 2, values: List::new(&[624_485, 1]) };
    assert_codec(&hooked, &hex("c0000201 02 e58e26 01"));
    assert_eq!(Host::SIZE, 4);
    assert_eq!(refusal(&Host(Ipv4Addr::UNSPECIFIED)), ("0", PackErrorKind::OutOfRange));
    let truncated = UnpackErrorKind::Truncated { needed: 7, available: 6 };
    assert_eq!(rejection::<Hooked>(&hex("c0000201 02 e5")), ("values", truncated));
}

#[test]
fn a_field_may_implement_the_traits_by_hand() {
    #[derive(Debug, PartialEq)]
    struct Inverted(u8);
    impl<'a> Unpack<'a> for Inverted {
        fn unpack(bytes: &'a [u8]) -> Result<Self, UnpackError> {
            Ok(Self(!bytes[0]))
        }
        fn unpack_prefix(bytes: &'a [u8]) -> Result<(Self, &'a [u8]), UnpackError> {
            Ok((Self::unpack(bytes)?, &bytes[1..]))
        }
    }
    impl Pack for Inverted {
        fn packed_len(&self) -> usize {
            1
        }
        fn pack(&self, out: &mut [u8]) -> Result<usize, PackError> {
            out[0] = !self.0;
            Ok(1)
        }
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Holder(#[xtce(with = ByHand)] Inverted, u8);

    assert_codec(&Holder(Inverted(0x0f), 1), &[0xf0, 1]);
}
