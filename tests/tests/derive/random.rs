//! Random bytes never cause a panic, and those that unpack give the same bytes again.

use xtce_derive::{Pack, Unpack};
use xtce_runtime::{Computed, List, Unpack};
use xtce_tests::packed;

#[derive(Debug, Clone, Copy, Pack, Unpack)]
struct Header {
    len: u8,
    #[xtce(length = 2, outer)]
    length: Computed<u8>,
}

#[derive(Debug, Pack, Unpack)]
struct Operators<'a> {
    width: u8,
    height: i8,
    #[xtce(count = width * width / height % 5)]
    quotient: &'a [u8],
    #[xtce(cond = (1 << height) - width > 0, count = width >> height)]
    shifted: Option<&'a [u8]>,
    bits: Computed<u8>,
    #[xtce(count = bits.div_ceil(8))]
    solved: &'a [u8],
    #[xtce(bytes = width - 1, byte_order = "little")]
    integer: i32,
}

#[derive(Debug, Pack, Unpack)]
#[xtce(external_tag)]
enum Body<'a> {
    Until(u8, #[xtce(until = |item| item * 2 > self.0)] List<'a, u8>),
    Owned(Computed<u8>, #[xtce(count = self.0 / 2)] Vec<u16>),
    #[xtce(other)]
    Other(u8, #[xtce(rest)] &'a [u8]),
}

#[derive(Debug, Pack, Unpack)]
struct Composed<'a> {
    header: Header,
    kind: Computed<u8>,
    #[xtce(tag = kind - 1)]
    open: Body<'a>,
    #[xtce(tag = kind, count = header.len - 1)]
    bounded: Body<'a>,
    #[xtce(cond = header.len > 2)]
    trailer: Option<u8>,
}

/// Most bytes are small, so that the sizes that they give fit the input.
fn inputs() -> impl Iterator<Item = Vec<u8>> {
    let mut state = 1u64;
    let mut next = move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 56) as u8
    };
    (0..30_000)
        .map(move |_| (0..next() % 32).map(|_| if next() < 32 { next() } else { next() % 8 }).collect())
}

macro_rules! assert_repacks {
    ($ty:ident) => {
        let mut accepted = 0;
        for bytes in inputs() {
            let _ = $ty::unpack_lenient(&bytes);
            if let Ok((packet, rest)) = $ty::unpack_prefix(&bytes) {
                assert_eq!(packed(&packet), bytes[..bytes.len() - rest.len()], "{packet:?}");
                accepted += 1;
            }
        }
        assert!(accepted > 300, "only {accepted} inputs unpacked");
    };
}

#[test]
fn operators() {
    assert_repacks!(Operators);
}

#[test]
fn composed_types() {
    assert_repacks!(Composed);
}
