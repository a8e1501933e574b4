//! What the build script compiled.

include!(concat!(env!("OUT_DIR"), "/executive.rs"));
include!(concat!(env!("OUT_DIR"), "/few.rs"));
include!(concat!(env!("OUT_DIR"), "/lopsided.rs"));
include!(concat!(env!("OUT_DIR"), "/many.rs"));
include!(concat!(env!("OUT_DIR"), "/modal.rs"));
include!(concat!(env!("OUT_DIR"), "/packets.rs"));
include!(concat!(env!("OUT_DIR"), "/plain.rs"));
include!(concat!(env!("OUT_DIR"), "/some.rs"));
