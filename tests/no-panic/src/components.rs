//! Probes for SEDS components, which `drivers.rs` lists.

use core::hint::black_box;
use core::marker::PhantomData;

use xtce_runtime::components::Bytes;

use crate::{keep, keep_pack, keep_unpack};

include!(concat!(env!("OUT_DIR"), "/drivers.rs"));

/// Stands for every port. `T` is its associated types.
pub struct Opaque<T>(pub PhantomData<T>);

/// Any value at all, as far as the optimiser can tell. The library is linked, but never run.
pub fn anything<T>(arguments: impl Sized) -> T {
    black_box(arguments);
    unsafe { black_box(core::ptr::dangling::<T>()).read_volatile() }
}

pub fn keep_components() {
    _keep();
    keep(Bytes::<8>::new as *const ());
    keep_pack::<Bytes<8>>();
    keep_unpack::<Bytes<8>>();
}

/// The toolchain's prebuilt 128-bit division names this in its unwind tables. Nothing here unwinds.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
