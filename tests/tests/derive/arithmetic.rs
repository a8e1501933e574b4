//! The operators in `count` and `cond`.

use xtce_derive::{Pack, Unpack};
use xtce_runtime::{Computed, List, PackErrorKind, Unpack, UnpackErrorKind};
use xtce_tests::{assert_codec, hex, packed};

use crate::{refusal, rejection};

const MASK: u8 = 3;
const WORD: usize = 4;
const SIZES: [u8; 3] = [2, 4, 8];

fn twice(value: u8) -> u16 {
    u16::from(value) * 2
}

/// Tries each count on every pair of bytes, against the same sum in `i64`. `None` is an impossible result.
macro_rules! counts {
    ($($name:ident: |$a:ident, $b:ident| $count:expr => $expected:expr;)*) => {$(
        #[test]
        #[allow(unused_variables, dead_code)]
        fn $name() {
            #[derive(Debug, Unpack)]
            struct Counted<'a> {
                $a: u8,
                $b: u8,
                #[xtce(count = $count)]
                data: &'a [u8],
            }
            let mut bytes = vec![0; 70_000];
            for pair in 0..=u16::MAX {
                bytes[..2].copy_from_slice(&pair.to_be_bytes());
                let [$a, $b] = pair.to_be_bytes().map(i64::from);
                let expected: Option<i64> = $expected;
                let expected = expected.filter(|count| (0..=69_998).contains(count));
                let found = Counted::unpack_prefix(&bytes).ok().map(|(packet, _)| packet.data.len() as i64);
                assert_eq!(found, expected, "{} and {}", $a, $b);
            }
        }
    )*};
}

counts! {
    products_are_exact: |a, b| a * b => Some(a * b);
    sums_are_exact: |a, b| 1 + a + b => Some(1 + a + b);
    a_difference_may_be_negative_on_the_way: |a, b| a - b + 4 => Some(a - b + 4);
    negation: |a, b| -(a - b) => Some(b - a);
    division_rounds_towards_zero: |a, b| (a - 9) / b + 3 => (a - 9).checked_div(b).map(|count| count + 3);
    remainders: |a, b| a % b => a.checked_rem(b);
    a_quotient_is_whole_before_it_is_multiplied: |a, b| a / 2 * 2 => Some(a & !1);
    rounding_up: |a, b| (a + 7) / 8 => Some((a + 7) >> 3);
    a_literal_shifts_as_far_as_it_must: |a, b| 1 << a => (a < 32).then(|| 1 << a);
    a_field_shifts_past_its_width: |a, b| a << 8 | b => Some(a * 256 + b);
    shifts_to_the_right: |a, b| a >> b => Some(if b < 8 { a >> b } else { 0 });
    a_complement_has_the_width_of_its_type: |a, b| !a => Some(255 - a);
    so_has_that_of_a_quotient: |a, b| !(a / 2) => Some(255 - a / 2);
    a_mask_keeps_the_carry: |a, b| (a + MASK) & !MASK => Some((a + 3) / 4 * 4);
    types_mix: |a, b| a * WORD + b => Some(a * 4 + b);
    a_cast_cuts_as_in_rust: |a, b| (a as u16 * 3) as u8 => Some(a * 3 % 256);
    but_hides_no_overflow: |a, b| (a - b) as u8 => Some(a - b);
    methods_are_exact: |a, b| (a * b).div_ceil(8).min(300) => Some(((a * b + 7) / 8).min(300));
    powers: |a, b| a.pow(2) => Some(a * a);
    an_argument_must_fit_its_type: |a, b| twice(a + b) => (a + b < 256).then_some((a + b) * 2);
    branches_are_exact: |a, b| if b != 0 && a / b > 1 { a * 2 } else { b } => Some(if b != 0 && a / b > 1 { a * 2 } else { b });
    so_are_arms: |a, b| 1 + match b { 0 => 0, 1 if a + 1 > 9 => a * 4, _ => a } => Some(1 + match b { 0 => 0, 1 if a > 8 => a * 4, _ => a });
    an_index_is_checked: |a, b| SIZES[a as usize - 1] => (1..=3).contains(&a).then(|| 1 << a);
}

#[test]
fn a_count_that_overflows_every_type_is_an_error() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Huge<'a> {
        side: u64,
        #[xtce(count = side * side * side)]
        cube: &'a [u8],
    }
    assert_eq!(rejection::<Huge>(&hex("8000000000000000")), ("cube", UnpackErrorKind::BadSize));
    // The cube of 2^42 fits 128 bits, but its bits do not.
    assert_eq!(rejection::<Huge>(&hex("0000040000000000")), ("cube", UnpackErrorKind::BadSize));
    assert_eq!(refusal(&Huge { side: 1 << 63, cube: &[] }), ("cube", PackErrorKind::BadSize));
}

#[test]
fn conditions_cannot_overflow_and_keep_their_types() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Conditions {
        n: u8,
        volts: f32,
        #[xtce(cond = n - 4 > 1)]
        first: Option<u8>,
        #[xtce(cond = volts * 2.0 > 2.5 && !n == 0xf9)]
        second: Option<u8>,
        #[xtce(cond = first.is_some_and(|first| 12 / first == 3) || matches!(n + 1, 2..=3))]
        third: Option<u8>,
    }
    let none = Conditions { n: 0, volts: 1.5, first: None, second: None, third: None };
    assert_codec(&none, &hex("00 3fc00000"));
    assert_codec(&Conditions { n: 1, third: Some(9), ..none }, &hex("01 3fc00000 09"));
    let all = Conditions { n: 6, first: Some(4), second: Some(8), third: Some(9), ..none };
    assert_codec(&all, &hex("06 3fc00000 04 08 09"));
    assert_eq!(rejection::<Conditions>(&hex("06 3fc00000 00 08")), ("third", UnpackErrorKind::BadSize));
}

#[test]
fn any_field_can_be_named() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Tuple<'a>(u8, #[xtce(cond = self.0 == 1)] Option<u8>, #[xtce(count = self.0 * self.0)] &'a [u8]);
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Keyword<'a> {
        r#type: u8,
        #[xtce(count = r#type)]
        r#in: &'a [u8],
        #[xtce(cond = r#type + 1 == 3)]
        last: Option<u8>,
    }
    assert_codec(&Tuple(1, Some(9), &[7]), &[1, 9, 7]);
    assert_codec(&Keyword { r#type: 2, r#in: &[5, 6], last: Some(7) }, &[2, 5, 6, 7]);
}

#[test]
fn packing_solves_a_count_for_its_computed_field() {
    #[derive(Debug, PartialEq, Pack, Unpack)]
    struct Solved<'a> {
        sevens: Computed<u8>,
        #[xtce(count = sevens / 49)]
        few: &'a [u8],
        #[xtce(bits = 8)]
        bits: Computed<u32>,
        #[xtce(count = (bits + 7) / 8)]
        packed: &'a [u8],
        total: Computed<u8>,
        #[xtce(count = (total - WORD) / 2)]
        words: List<'a, u16>,
    }
    let new = Computed::new;
    let solved = Solved {
        sevens: new(),
        few: &[1, 2],
        bits: Computed::new(),
        packed: &[3, 4],
        total: new(),
        words: List::new(&[0x506]),
    };
    assert_codec(&solved, &hex("62 0102 10 0304 06 0506"));
    assert_eq!(refusal(&Solved { few: &[0; 6], ..solved }), ("few", PackErrorKind::DoesNotFit));

    // Other values give the same sizes, and one that was received is sent again.
    let received = hex("63 0102 0d 0304 07 0506");
    let unpacked = Solved::unpack(&received).unwrap();
    assert_eq!(packed(&unpacked), received);
    assert_eq!(packed(&Solved { packed: &[3], ..unpacked }), hex("63 0102 08 03 07 0506"));
}
