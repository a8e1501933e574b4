//! Types inside types: their sizes, their bounds and their tags.

use xtce_derive::{Pack, Unpack};
use xtce_runtime::{Computed, List, Pack, PackErrorKind, Unpack, UnpackErrorKind};
use xtce_tests::{assert_codec, hex};

use crate::{refusal, rejection};

#[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
struct Point {
    x: u8,
    y: u8,
}

#[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
struct Tail<'a> {
    kind: u8,
    #[xtce(rest)]
    data: &'a [u8],
}

#[test]
fn a_size_is_known_through_types_and_constants() {
    const CELLS: usize = 3;
    const WIDTH: u32 = 12;
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    #[xtce(tag_bits = 4)]
    enum Either {
        Near(Point),
        Far(u16),
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Battery {
        at: [Point; 2],
        cells: [u16; CELLS],
        either: Either,
        #[xtce(bits = WIDTH)]
        charge: u16,
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Generic<T, const N: usize>(T, [u8; N]);

    #[derive(Unpack)]
    #[allow(dead_code)]
    struct Borrows<'a>(#[xtce(count = CELLS * WIDTH)] &'a [u8], #[xtce(count = CELLS)] List<'a, Point>);

    assert_eq!(Borrows::SIZE, 42);
    let at = [Point { x: 1, y: 2 }, Point { x: 3, y: 4 }];
    let battery = Battery { at, cells: [5, 6, 7], charge: 0x89a, either: Either::Far(0xbcde) };
    let bytes: [u8; Battery::SIZE] = battery.to_bytes().unwrap();
    assert_eq!(bytes[..], hex("01020304 000500060007 1 bcde 89a"));
    assert_eq!(Battery::unpack(&bytes), Ok(battery));
    assert_eq!((Either::SIZE, Generic::<Point, 3>::SIZE), (3, 5));
    assert_eq!(Generic(at[0], [9]).to_bytes(), Ok([1, 2, 9]));
}

#[test]
fn a_type_may_have_its_own_size_and_to_bytes() {
    #[derive(Pack, Unpack)]
    struct Varies<'a>(Tail<'a>);
    impl Varies<'_> {
        const SIZE: &'static str = "varies";
        fn to_bytes(&self) -> Vec<u8> {
            self.to_vec().unwrap()
        }
    }
    #[derive(Pack, Unpack)]
    #[xtce(sized = false)]
    struct Fixed(Point);
    impl Fixed {
        const SIZE: u8 = 2;
    }
    assert_eq!(Varies(Tail { kind: 1, data: &[2] }).to_bytes(), [1, 2]);
    assert_eq!((Varies::SIZE, Fixed::SIZE), ("varies", 2));
}

#[test]
fn the_rest_ends_at_the_declared_length() {
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    struct Packet<'a> {
        #[xtce(length = 1)]
        length: Computed<u8>,
        #[xtce(rest)]
        data: &'a [u8],
        end: u8,
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Frame<'a> {
        #[xtce(rest)]
        packets: List<'a, Packet<'a>>,
        end: Point,
    }
    let packet = |data| Packet { length: Computed::new(), data, end: 0xee };
    assert_eq!(Packet::unpack_prefix(&hex("03 0102 ee 0000")), Ok((packet(&[1, 2]), &[0, 0][..])));
    let packets = [packet(&[1, 2]), packet(&[]), packet(&[3])];
    let frame = Frame { packets: List::new(&packets), end: Point { x: 8, y: 9 } };
    assert_codec(&frame, &hex("030102ee 01ee 0203ee 0809"));

    let cut = hex("05 0102 ee");
    assert_eq!(rejection::<Packet>(&cut), ("data", UnpackErrorKind::Truncated { needed: 6, available: 4 }));
    assert_eq!(Packet::unpack_lenient(&cut).unwrap().packet, packet(&[1, 2]));
    let wrong = UnpackErrorKind::WrongLength { expected: 3, found: 1 };
    assert_eq!(rejection::<Packet>(&hex("00 01 ee")), ("length", wrong));
}

#[test]
fn a_nested_rest_leaves_room_at_every_level() {
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    struct Middle<T>(T, Point);
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Outside<'a> {
        spares: u8,
        middle: Middle<Tail<'a>>,
        #[xtce(cond = spares > 0)]
        mark: Option<u8>,
        #[xtce(count = spares)]
        spare: List<'a, Point>,
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Measured<'a>(#[xtce(length)] Computed<u8>, Middle<Tail<'a>>, u8);

    let point = Point { x: 4, y: 5 };
    let middle = Middle(Tail { kind: 1, data: &[2, 3] }, point);
    assert_codec(&Outside { spares: 0, middle, mark: None, spare: List::new(&[]) }, &hex("00 010203 0405"));
    let full = Outside { spares: 1, middle, mark: Some(6), spare: List::new(&[Point { x: 7, y: 8 }]) };
    assert_codec(&full, &hex("01 010203 0405 06 0708"));
    let short = UnpackErrorKind::Truncated { needed: 7, available: 6 };
    assert_eq!(rejection::<Outside>(&hex("01 0405 06 0708")).1, short);
    let measured = Measured(Computed::new(), middle, 6);
    assert_eq!(Measured::unpack_prefix(&hex("07 010203 0405 06 ff")), Ok((measured, &[0xff][..])));
}

#[test]
fn a_count_bounds_a_nested_type() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Bounded<'a> {
        words: Computed<u8>,
        #[xtce(count = words * 2)]
        tail: Tail<'a>,
        len: u8,
        #[xtce(count = len)]
        point: Point,
    }
    let tail = Tail { kind: 1, data: &[2, 3, 4] };
    let bounded = Bounded { words: Computed::new(), tail, len: 2, point: Point { x: 5, y: 6 } };
    assert_codec(&bounded, &hex("02 01020304 02 0506"));
    assert_eq!(
        refusal(&Bounded { tail: Tail { data: &[], ..tail }, ..bounded }),
        ("tail", PackErrorKind::DoesNotFit)
    );
    let wrong_size = PackErrorKind::WrongSize { expected: 24, found: 16 };
    assert_eq!(refusal(&Bounded { len: 3, ..bounded }), ("point", wrong_size));
    let too_long = UnpackErrorKind::TrailingBytes { count: 1 };
    assert_eq!(rejection::<Bounded>(&hex("01 0102 03 050607")), ("point", too_long));
    assert_eq!(rejection::<Bounded>(&hex("01 0102 01 0506")), ("point", UnpackErrorKind::BadSize));
}

#[test]
fn a_tag_comes_from_an_earlier_field() {
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    #[xtce(external_tag, byte_order = "little")]
    enum Body<'a> {
        #[xtce(tag = 1)]
        Stop,
        Turn(u16),
        #[xtce(other)]
        Unknown(u8, #[xtce(rest)] &'a [u8]),
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Computes<'a> {
        kind: Computed<u8>,
        sequence: u8,
        #[xtce(tag = kind)]
        body: Body<'a>,
        end: u8,
    }
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    #[xtce(bytes = 1)]
    enum Kind {
        #[xtce(value = 2)]
        Turn,
        #[xtce(value = 1)]
        Stop,
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct States<'a>(Kind, #[xtce(tag = self.0)] Body<'a>);

    let computes = |body| Computes { kind: Computed::new(), sequence: 9, body, end: 0xee };
    assert_codec(&computes(Body::Stop), &hex("01 09 ee"));
    assert_codec(&computes(Body::Turn(0x102)), &hex("02 09 0201 ee"));
    assert_codec(&computes(Body::Unknown(7, &[8])), &hex("07 09 08 ee"));
    assert!(computes(Body::Unknown(2, &[])).to_vec().is_err());
    assert_codec(&States(Kind::Turn, Body::Turn(3)), &hex("02 0300"));
    assert_eq!(refusal(&States(Kind::Stop, Body::Turn(3))), ("1", PackErrorKind::Condition));
}

#[test]
fn a_field_reorders_a_plain_enum() {
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    #[repr(i16)]
    enum Step {
        Go = 0x0102,
        Back = -2,
    }
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Steps(#[xtce(byte_order = "little")] [Step; 2], Step, #[xtce(bit_order = "lsb")] Step);

    assert_codec(&Steps([Step::Go, Step::Back], Step::Go, Step::Go), &hex("0201 feff 0102 4080"));
    assert_eq!(Steps::SIZE, 8);
}

#[test]
fn a_type_may_hold_a_list_of_itself() {
    #[derive(Debug, PartialEq, Clone, Copy, Pack, Unpack)]
    struct Borrowed<'a>(Computed<u8>, #[xtce(count = self.0)] List<'a, Borrowed<'a>>);
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Owned(Computed<u8>, #[xtce(count = self.0)] Vec<Self>);

    let leaf = Borrowed(Computed::new(), List::new(&[]));
    assert_eq!(Borrowed(Computed::new(), List::new(&[leaf, leaf])).to_vec(), Ok(vec![2, 0, 0]));
    assert_codec(&Owned(Computed::new(), vec![Owned(Computed::new(), Vec::new())]), &[1, 0]);
}

#[test]
fn a_field_may_repeat_the_order_that_its_type_has() {
    #[derive(Pack)]
    #[xtce(byte_order = "little")]
    struct Little(u8, [u16; 1]);

    #[derive(Pack)]
    struct Big(u16);

    #[derive(Pack)]
    struct Both(#[xtce(byte_order = "little")] Little, #[xtce(byte_order = "big")] Big);

    assert_eq!(Both(Little(1, [0x0203]), Big(0x0405)).to_vec().unwrap(), [1, 3, 2, 4, 5]);
}
