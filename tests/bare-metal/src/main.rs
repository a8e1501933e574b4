//! Runs known packets through the flight example, and prints the stack that they took.
//! The exit status is 0, or the number of the step that failed.
#![no_std]
#![no_main]
#![cfg_attr(target_arch = "sparc", feature(asm_experimental_arch))]

#[path = "../../../examples/flight/tests/known/mod.rs"]
mod known;
mod machine;

use core::hint::black_box;

use xtce_derive::{Pack, Unpack};
use xtce_runtime::{Computed, List, Unpack, UnpackErrorKind};

#[derive(Unpack)]
struct Counted<'a> {
    _count: Computed<u64>,
    #[xtce(count = _count)]
    words: List<'a, u16>,
}

#[derive(PartialEq, Pack, Unpack)]
#[xtce(byte_order = "little")]
struct Little(u32, f32);

fn run() -> Result<(), u8> {
    let step = |number, holds: bool| if holds { Ok(()) } else { Err(number) };
    let counted = |bytes| Counted::unpack(black_box(bytes)).map(|packet| packet.words.len()).map_err(|error| error.kind());
    // Cut to 32 bits, these counts would be 1 and their sizes 16 bits.
    step(11, counted(&[0, 0, 0, 0, 0, 0, 0, 1, 9, 9]) == Ok(1))?;
    step(12, counted(&[0, 0, 0, 1, 0, 0, 0, 1, 9, 9]) == Err(UnpackErrorKind::BadSize))?;
    step(13, counted(&[0, 0, 0, 0, 0x10, 0, 0, 1, 9, 9]) == Err(UnpackErrorKind::BadSize))?;
    let (little, bytes) = (Little(0x0102_0304, 1.5), [4, 3, 2, 1, 0, 0, 0xc0, 0x3f]);
    step(14, black_box(&little).to_bytes() == Ok(bytes) && Little::unpack(black_box(&bytes)) == Ok(little))
}

const PAINTED_WORDS: usize = 2048;
const PAINT: u32 = 0x5afe_57ac;

/// Fills the unused stack with a pattern, runs the exchange, and finds the deepest word that changed.
#[inline(never)]
fn measured_exchange() -> (Result<(), u8>, usize) {
    let top = machine::stack_pointer() as *mut u32;
    let mut depth = PAINTED_WORDS;
    while depth > 0 {
        unsafe { top.wrapping_sub(depth).write_volatile(PAINT) };
        depth -= 1;
    }
    let outcome = black_box(known::exchange as fn() -> _)();
    depth = PAINTED_WORDS;
    while depth > 0 && unsafe { top.wrapping_sub(depth).read_volatile() } == PAINT {
        depth -= 1;
    }
    (outcome, depth * 4)
}

extern "C" fn main() -> ! {
    let (outcome, stack) = measured_exchange();
    let digit = |unit: usize| b'0' + (stack / unit % 10) as u8;
    machine::print(&[digit(1000), digit(100), digit(10), digit(1), b'\n', 0]);
    machine::exit(outcome.and_then(|()| run()).err().unwrap_or(0))
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    machine::exit(99)
}
