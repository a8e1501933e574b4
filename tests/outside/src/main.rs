//! A user's program, which `scripts/outside` builds away from the checkout.

use xtce_runtime::{Unpack, UnpackError};

mod built {
    include!(concat!(env!("OUT_DIR"), "/mission.rs"));
}

mod included {
    xtce_derive::include_database!("db/sat.xml");
}

// The installed command writes this one.
#[rustfmt::skip]
mod committed;

#[derive(xtce_derive::Unpack)]
struct Described {
    #[xtce(bits = 3)]
    mode: u8,
    #[xtce(bits = 13)]
    count: u16,
}

#[derive(xtce_derive::Unpack)]
#[xtce(database = "db/sat.xml", container = "Beacon")]
struct Bound {
    mode: u8,
    count: u16,
}

fn main() -> Result<(), UnpackError> {
    let bytes = [0b101_00001, 0x2c];
    macro_rules! check {
        ($($way:ty),*) => {$(
            let packet = <$way>::unpack(&bytes)?;
            assert_eq!((packet.mode, packet.count), (5, 300), stringify!($way));
        )*};
    }
    check!(built::sat::Beacon, included::sat::Beacon, committed::sat::Beacon, Described, Bound);
    Ok(())
}
