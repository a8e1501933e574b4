//! The three uses of the macros, each reading the same housekeeping packet. Then derived types that compose.

mod space_packets;

use std::error::Error;

use space_packets::{Event, PrimaryHeader, Wheels};
use xtce_derive::{Pack, Unpack};
use xtce_runtime::{Computed, Pack, Unpack};

// 1. The whole database, with no build script.
xtce_derive::include_database!(config = "../ground/db/kestrel.toml");

// 2. A struct of our own, bound to the database. It reads just these entries.
#[derive(Debug, PartialEq, Unpack)]
#[xtce(config = "../ground/db/kestrel.toml", container = "Housekeeping")]
struct Power {
    bus_voltage: f64,
    #[xtce(name = "BUS_CURRENT")]
    amperes: f64,
    heater_on: bool,
}

// 3. A struct of our own, with no database.
#[derive(Debug, PartialEq, Pack, Unpack)]
#[xtce(magic = b"KS")]
struct Beacon<'a> {
    #[xtce(bits = 3)]
    mode: kestrel::types::Mode,
    #[xtce(bits = 13, polynomial = [0.0, 0.125])]
    volts: f64,
    #[xtce(terminator = 0)]
    call_sign: &'a str,
    #[xtce(check = CRC8)]
    crc: Computed<u8>,
}

const CAPTURE: &[u8] = include_bytes!("../../ground/db/capture.bin");

fn main() -> Result<(), Box<dyn Error>> {
    let (housekeeping, _) = kestrel::Housekeeping::unpack_prefix(CAPTURE)?;
    println!("generated: {:?} at {} °C", housekeeping.mode, housekeeping.battery_temp_calibrated());

    let (power, _) = Power::unpack_prefix(CAPTURE)?;
    println!("bound:     {power:?}");

    let beacon = Beacon {
        mode: housekeeping.mode,
        volts: power.bus_voltage,
        call_sign: "KE5TRL",
        crc: Computed::new(),
    };
    let mut buffer = [0; 32];
    let len = beacon.pack(&mut buffer)?;
    println!("described: {:02x?}", &buffer[..len]);

    // Two packets with one kind of header, end to end.
    let event = Event { header: PrimaryHeader::telemetry(0x124, 1), text: "spun up", crc: Computed::new() };
    let wheels = Wheels { header: PrimaryHeader::telemetry(0x123, 1), speeds: [1200, -300, 0] };
    let len = event.pack(&mut buffer)?;
    wheels.pack(&mut buffer[len..])?;
    let (event, rest) = Event::unpack_prefix(&buffer)?;
    let (wheels, _) = Wheels::unpack_prefix(rest)?;
    println!("composed:  {:?} from APID {:#x}, then {:?}", event.text, event.header.apid, wheels.speeds);
    Ok(())
}

#[test]
fn a_bound_struct_reads_what_the_capture_was_made_from() {
    let (power, _) = Power::unpack_prefix(CAPTURE).unwrap();
    assert_eq!(power, Power { bus_voltage: 7.875, amperes: 0.5, heater_on: false });
}
