//! Derived types that compose. Bytes are worked out by hand, unless a file names their source.

#[path = "derive/arithmetic.rs"]
mod arithmetic;
#[path = "derive/attributes.rs"]
mod attributes;
#[path = "derive/bit_fields.rs"]
mod bit_fields;
#[path = "derive/bound.rs"]
mod bound;
#[path = "derive/covers.rs"]
mod covers;
#[path = "derive/fields.rs"]
mod fields;
#[path = "derive/nesting.rs"]
mod nesting;
#[path = "derive/protocols.rs"]
mod protocols;
#[path = "derive/random.rs"]
mod random;

use std::fmt::Debug;

use xtce_runtime::{Pack, PackErrorKind, Unpack, UnpackErrorKind};

/// The field that keeps a value from packing, and why.
#[track_caller]
fn refusal(packet: &impl Pack) -> (&'static str, PackErrorKind) {
    let error = packet.pack(&mut [0; 600]).unwrap_err();
    (error.field().unwrap_or_default(), error.kind())
}

/// The same for bytes that do not unpack.
#[track_caller]
fn rejection<'a, T: Unpack<'a> + Debug>(bytes: &'a [u8]) -> (&'static str, UnpackErrorKind) {
    let error = T::unpack(bytes).unwrap_err();
    (error.field().unwrap_or_default(), error.kind())
}
