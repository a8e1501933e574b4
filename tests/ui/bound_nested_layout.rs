#![deny(deprecated)]

use xtce_derive::Unpack;

#[derive(Unpack)]
#[xtce(byte_order = "little")]
struct Swapped {
    y: i16,
    x: i16,
}

#[derive(Unpack)]
struct BigEndian {
    x: i16,
    y: i16,
}

#[derive(Unpack)]
#[xtce(byte_order = "little")]
struct Unsigned(u16, u16);

#[derive(Unpack)]
struct Float(f32);

#[derive(Unpack)]
#[xtce(byte_order = "little")]
struct Short(i16);

#[derive(Unpack)]
#[repr(u8)]
enum Reversed {
    FullRun,
    Safe,
}

#[derive(Unpack)]
enum Unlisted {
    Off = 5,
}

#[derive(Unpack)]
struct Pose(Reversed, [u8; 5]);

macro_rules! bind {
    ($($name:ident { $($field:tt)* })*) => {$(
        #[derive(Unpack)]
        #[xtce(database = "../db/derive/nested.xml", container = "Pointing")]
        struct $name { $($field)* }
    )*};
}

bind! {
    Order { aim: Swapped }
    ByteOrder { aim: BigEndian }
    Sign { aim: Unsigned }
    Width { aim: Float }
    Size { aim: Short }
    Numbers { mode: Reversed }
    NoLabel { mode: Unlisted }
    Deep { pose: Pose }
}

fn main() {}
