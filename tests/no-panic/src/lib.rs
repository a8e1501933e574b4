//! The panic handler calls a symbol that does not exist, so this links only if nothing can reach it.
#![no_std]

use core::hint::black_box;

use xtce_derive::{Pack, Unpack};
use xtce_runtime::calibrate::{MathOperation, Polynomial, Spline, nearest_raw};
use xtce_runtime::check::{Checksum, Crc8, Crc16, Crc32, Crc64};
use xtce_runtime::text::Utf16;
use xtce_runtime::{Bits, Computed, F128, FixedText, List, Pack, Text, Unpack};

mod components;
mod composed;
mod operations;
mod streams;
mod time;

include!(concat!(env!("OUT_DIR"), "/probes.rs"));

// For `memcpy` and its kin.
#[link(name = "c")]
unsafe extern "C" {
    fn a_panic_is_reachable() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe { a_panic_is_reachable() }
}

/// A function whose address escapes is compiled for every possible argument.
fn keep(function: *const ()) {
    black_box(function);
}

fn keep_unpack<T: Unpack<'static>>() {
    [T::unpack as *const (), T::unpack_prefix as *const (), T::unpack_lenient as *const ()].into_iter().for_each(keep);
}

fn keep_pack<T: Pack>() {
    [T::pack as *const (), T::packed_len as *const ()].into_iter().for_each(keep);
}

#[derive(Clone, Copy, Pack, Unpack)]
#[xtce(bits = 2)]
enum Speed {
    Off,
    #[xtce(other)]
    Other(u8),
}

#[derive(Clone, Copy, Pack, Unpack)]
#[xtce(magic = b"NP")]
struct Described<'a> {
    #[xtce(length)]
    length: Computed<u16>,
    speeds: [Speed; 4],
    #[xtce(bits = 12, spline = [(0, 0), (9, 1), (4095, 2)], order = 2)]
    level: f64,
    #[xtce(bits = 4)]
    count: Computed<u8>,
    #[xtce(count = count, bits = 24, encoding = "sign_magnitude")]
    samples: List<'a, i64>,
    #[xtce(cond = count > 1, terminator = 0)]
    note: Option<&'a str>,
    #[xtce(terminator = 0)]
    words: List<'a, u16>,
    wide: F128,
    #[xtce(check = CRC32)]
    crc: Computed<u32>,
}

#[derive(Pack, Unpack)]
#[xtce(tag_bits = 8)]
enum Tagged<'a> {
    Whole(Described<'a>),
    Many(#[xtce(rest)] List<'a, Described<'a>>),
}

#[derive(Pack, Unpack)]
#[xtce(database = "../db/derive/probe.xml", container = "Sample")]
struct Bound<'a> {
    version: u32,
    armed: bool,
    offset: f64,
    gain: f64,
    words: List<'a, u16>,
}

fn iterate(list: List<'_, u16>, index: usize) -> (u16, Option<u16>, Option<u16>, bool) {
    (list.iter().fold(0, u16::wrapping_add), list.get(index), list.last(), list == black_box(list))
}

fn read_text(text: Text<'_>, other: Text<'_>, bits: Bits<'_>) -> (Option<usize>, Option<char>, bool, Option<u8>) {
    (text.as_str().map(str::len), text.chars().last(), text == other, bits.bytes().last())
}

#[unsafe(no_mangle)]
extern "C" fn probe_everything() {
    keep_generated();
    operations::keep_operations();
    components::keep_components();
    streams::keep_streams();
    time::keep_time();
    composed::keep_composed();
    keep_unpack::<Tagged>();
    keep_pack::<Tagged>();
    keep_unpack::<Bound>();
    keep_pack::<Bound>();
    let functions = [
        flight::Spacecraft::handle as *const (),
        flight::Spacecraft::housekeeping as *const (),
        iterate as *const (),
        read_text as *const (),
        FixedText::<8, Utf16>::new as *const (),
        FixedText::<8>::from_bytes as *const (),
        Polynomial::apply as *const (),
        Polynomial::invert as *const (),
        Spline::apply as *const (),
        Spline::invert as *const (),
        MathOperation::apply as *const (),
        nearest_raw as *const (),
        Checksum::checksum as *const (),
        Crc8::checksum as *const (),
        Crc16::checksum as *const (),
        Crc32::checksum as *const (),
        Crc64::checksum as *const (),
        F128::from_f64 as *const (),
        F128::to_f64 as *const (),
    ];
    functions.into_iter().for_each(keep);
    #[cfg(feature = "bad-probe")]
    keep((|bytes: &[u8]| bytes[70]) as fn(&[u8]) -> u8 as *const ());
}
