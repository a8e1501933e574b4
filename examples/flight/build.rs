//! Compiles the database that the `ground` example uses too.

use xtce_codegen::{Builder, Check, Error};

fn main() -> Result<(), Error> {
    Builder::new()
        .input("../ground/db/kestrel.xml")
        .packet_length("PACKET_LENGTH", 7)
        .append_check("/Kestrel/SpacePacket", Check::CRC16_CCITT)
        .deny_warnings(true)
        .compile("mission.rs")
}
