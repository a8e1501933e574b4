//! Builds a command, hands it to a cFS-style application, and reads its housekeeping back.

mod app;
#[cfg(real_cfs)]
mod real;
mod stream;

use std::error::Error;

use app::HeaterApp;
use heater::{HousekeepingTlm, SetTargetCmd};
use topics::Message;
use xtce_runtime::Unpack;

include!(concat!(env!("OUT_DIR"), "/mission.rs"));

/// A command to spin at 3000 rpm, and housekeeping that reports 2990. Only the topic gives their types.
const WHEEL_TRAFFIC: &[u8] = b"\x18\x91\xc0\x00\x00\x03\x02\x04\x0b\xb8\
    \x08\x91\xc0\x00\x00\x0b\x00\x00\x03\xe8\x00\x00\x00\x00\x00\x00\x0b\xae";

fn main() -> Result<(), Box<dyn Error>> {
    let command = set_target(1, 21.5)?;
    println!("command       {}", hex(&command));

    let mut app = HeaterApp::default();
    app.receive(&command);
    let telemetry = app.housekeeping(1000).to_bytes()?;
    println!("housekeeping  {}", hex(&telemetry));

    let report = HousekeepingTlm::unpack(&telemetry)?;
    println!("{} accepted, {} rejected", report.accepted, report.rejected);
    for (zone, state) in report.zones.iter().enumerate() {
        println!("zone {zone}: {} degC", state.target_calibrated());
    }

    for message in stream::messages(&[&command, WHEEL_TRAFFIC, &telemetry].concat())? {
        println!("topic {}: {}", message.topic(), describe(&message));
    }

    #[cfg(real_cfs)]
    println!("CFE_ES no-op  {}, {}", hex(&real::es_noop()?), real::identify(&real::es_noop()?)?);
    Ok(())
}

/// Packing supplies the APID, the function code, the length and the checksum.
fn set_target(zone: u8, celsius: f64) -> Result<[u8; SetTargetCmd::SIZE], Box<dyn Error>> {
    let mut command = SetTargetCmd { zone, ..Default::default() };
    command.state.set_target_calibrated(celsius)?;
    Ok(command.to_bytes()?)
}

fn describe(message: &Message) -> String {
    match message {
        Message::HeaterCmd(command) => format!("the heater is sent {:?}", command.kind()),
        Message::HeaterHkTlm(report) => format!("the heater has accepted {}", report.accepted),
        Message::WheelCmd(command) => format!("the wheel is sent {:?}", command.kind()),
        Message::WheelHkTlm(report) => format!("the wheel turns at {} rpm", report.speed),
    }
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The length is 12 - 7, the target is (21.5 + 50) × 8, and all the bytes XOR to 0xFF.
    const SET_TARGET: [u8; 12] = [0x18, 0x90, 0xc0, 0x00, 0x00, 0x05, 0x02, 0x8f, 0x01, 0x00, 0x02, 0x3c];

    #[test]
    fn a_command_has_its_length_and_checksum() {
        assert_eq!(set_target(1, 21.5).unwrap(), SET_TARGET);
    }

    #[test]
    fn housekeeping_shows_what_was_accepted_and_rejected() {
        let mut damaged = SET_TARGET;
        damaged[11] ^= 1;
        let noop = [0x18, 0x90, 0xc0, 0x01, 0x00, 0x01, 0x00, 0xb7];
        let no_such_zone = [0x18, 0x90, 0xc0, 0x02, 0x00, 0x05, 0x02, 0xb0, 0x02, 0x00, 0x00, 0x00];
        let mut app = HeaterApp::default();
        for packet in [&SET_TARGET[..], &noop, &damaged, &no_such_zone, &SET_TARGET[..11]] {
            app.receive(packet);
        }
        assert_eq!(
            hex(&app.housekeeping(1000).to_bytes().unwrap()),
            "08 90 c0 00 00 0f 00 00 03 e8 00 00 00 00 00 00 02 03 00 00 02 3c"
        );
    }

    #[test]
    fn a_mixed_stream_is_told_apart_by_topic() {
        let messages = stream::messages(&[WHEEL_TRAFFIC, &SET_TARGET].concat()).unwrap();
        assert_eq!(
            messages.iter().map(describe).collect::<Vec<_>>(),
            ["the wheel is sent SpinCmd", "the wheel turns at 2990 rpm", "the heater is sent SetTargetCmd"]
        );
        let unknown_apid = [0x18, 0x92, 0xc0, 0x00, 0x00, 0x01, 0x00, 0xb4];
        assert!(stream::messages(&unknown_apid).unwrap_err().to_string().contains("TopicId"));
    }

    #[cfg(real_cfs)]
    #[test]
    fn the_real_no_op_has_its_length_and_checksum() {
        assert_eq!(hex(&real::es_noop().unwrap()), "18 06 c0 00 00 01 00 20");
        assert_eq!(real::identify(&real::es_noop().unwrap()).unwrap(), "on CFE_ES_CMD, NoopCmd");
    }
}
