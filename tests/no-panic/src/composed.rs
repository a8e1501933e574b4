//! Derived types with expressions, headers, ranges, vectors and codecs of the user's own.

use xtce_derive::{Pack, Unpack};
use xtce_runtime::{ByHand, Computed, List};

use crate::{keep, keep_pack, keep_unpack};

const VERSION: u8 = 2;
const SIZES: [u8; 3] = [2, 4, 8];

#[derive(Clone, Copy, Pack, Unpack)]
struct Header {
    #[xtce(bytes = 1, fixed = VERSION)]
    version: (),
    len: u8,
    #[xtce(length = 7, outer)]
    length: Computed<u16>,
    #[xtce(check = CRC8, outer)]
    crc: Computed<u8>,
}

#[derive(Clone, Copy, Pack, Unpack)]
#[repr(u16)]
enum Step {
    Go = 0x102,
}

#[derive(Pack, Unpack)]
struct Arithmetic<'a> {
    header: Header,
    width: u64,
    height: i32,
    #[xtce(count = width * width * height + header.len - 4)]
    product: &'a [u8],
    #[xtce(count = (width / height) % header.len << height >> width)]
    quotient: &'a [u8],
    #[xtce(count = -height.pow(header.len).div_ceil(width) + SIZES[header.len as usize - 1])]
    methods: &'a [u8],
    bits: Computed<u16>,
    #[xtce(count = (bits + 7) / 8)]
    solved: &'a [u8],
    #[xtce(cond = 1 << height > width - 4 && (width + 3) & !width != 0)]
    #[xtce(bits = header.len, byte_order = "little", bit_order = "lsb")]
    integer: Option<i32>,
    #[xtce(byte_order = "little")]
    step: Step,
}

#[derive(Pack, Unpack)]
#[xtce(external_tag)]
enum Body<'a> {
    Until(u8, #[xtce(until = |word| word * 2 > self.0)] List<'a, u16>),
    Hooked(#[xtce(with = ByHand)] Step),
    #[xtce(other)]
    Other(u8, #[xtce(rest)] &'a [u8]),
}

fn sum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, byte| sum.wrapping_add(*byte))
}

#[derive(Pack, Unpack)]
struct Composed<'a> {
    header: Header,
    kind: Computed<u8>,
    words: Computed<u8>,
    #[xtce(tag = kind, count = words * 2)]
    bounded: Body<'a>,
    #[xtce(check_with = sum, over = kind..=bounded)]
    sum: Computed<u8>,
    #[xtce(tag = header.len)]
    open: Body<'a>,
    #[xtce(cond = header.len > 1)]
    trailer: Option<Step>,
}

#[derive(Default)]
struct Known {
    sample_count: Option<usize>,
    last_mode: Option<u8>,
}

#[derive(Pack, Unpack)]
#[xtce(database = "../db/derive/nested.xml", container = "Burst", context = Known)]
struct Burst<'a> {
    samples: List<'a, i16>,
    extra: Option<u8>,
}

pub(crate) fn keep_composed() {
    keep_unpack::<Arithmetic>();
    keep_pack::<Arithmetic>();
    keep_unpack::<Composed>();
    keep_pack::<Composed>();
    keep(Burst::unpack_with as *const ());
    keep(Burst::pack_with as *const ());
}
