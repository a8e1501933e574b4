//! Runs the spacecraft on a computer, with made-up sensors, behind a TCP port that Yamcs connects to.
//!
//! `flight-host [ADDRESS]` takes telecommands and sends telemetry on one connection, as space packets end to end.

use std::error::Error;
use std::io::{ErrorKind, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::time::{Duration, Instant};

use flight::kestrel::types::{Quaternion, Severity};
use flight::kestrel::{Attitude, Event};
use flight::{Rejection, Sensors, Spacecraft};
use xtce_runtime::Pack;
use xtce_runtime::stream::PacketSplitter;

const DEFAULT_ADDRESS: &str = "127.0.0.1:10015";
/// In GPS seconds.
const BOOT_TIME: u32 = 1_480_000_000;
const REPORT_PERIOD: Duration = Duration::from_secs(1);
/// The bytes of the longest packet in either direction.
const MOST_BYTES: usize = 1024;

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> Outcome {
    let address = std::env::args().nth(1).unwrap_or(DEFAULT_ADDRESS.into());
    let listener =
        TcpListener::bind(&address).map_err(|error| format!("cannot listen on {address}: {error}"))?;
    println!("listening on {}", listener.local_addr()?);
    let mut host =
        Host { spacecraft: Spacecraft::default(), booted: Instant::now(), attitudes: 0, events: 0 };
    for link in listener.incoming() {
        // The spacecraft keeps its state until the ground connects again.
        if let Err(error) = host.serve(&mut link?) {
            eprintln!("the link is down: {error}");
        }
    }
    Ok(())
}

struct Host {
    spacecraft: Spacecraft,
    booted: Instant,
    attitudes: u16,
    events: u16,
}

impl Host {
    fn serve(&mut self, link: &mut TcpStream) -> Outcome {
        link.set_read_timeout(Some(REPORT_PERIOD / 10))?;
        let mut splitter = PacketSplitter::new([0; MOST_BYTES]);
        let mut received = [0; MOST_BYTES];
        let mut next_report = Instant::now();
        loop {
            if Instant::now() >= next_report {
                self.report(link)?;
                next_report = Instant::now() + REPORT_PERIOD;
            }
            let mut piece = match link.read(&mut received) {
                Ok(0) => return Ok(()),
                Ok(len) => &received[..len],
                Err(error)
                    if matches!(
                        error.kind(),
                        ErrorKind::WouldBlock | ErrorKind::TimedOut | ErrorKind::Interrupted
                    ) =>
                {
                    continue;
                }
                Err(error) => return Err(error.into()),
            };
            while let Some(command) = splitter.next_packet(&mut piece) {
                self.answer(command?, link)?;
            }
        }
    }

    /// Gives a command to the spacecraft, and tells of the outcome in an event.
    fn answer(&mut self, command: &[u8], link: &mut TcpStream) -> Outcome {
        let (severity, message) = match self.spacecraft.handle(command) {
            Ok(()) => {
                let heater =
                    self.spacecraft.setpoint.map_or("off".into(), |setpoint| format!("at {setpoint} °C"));
                (
                    Severity::Info,
                    format!("heater {heater}, {} ms of exposure queued", self.spacecraft.queued_exposure),
                )
            }
            Err(Rejection::Malformed(error)) => (Severity::Warning, error.to_string()),
            Err(Rejection::Invalid(error)) => (Severity::Warning, error.to_string()),
        };
        println!("{command:02x?}: {message}");
        let event = Event {
            sequence_count: next_count(&mut self.events),
            time: self.time(),
            severity,
            message: message.as_str().into(),
            ..Default::default()
        };
        send(&event, link)
    }

    fn report(&mut self, link: &mut TcpStream) -> Outcome {
        let time = self.time();
        let sensors = Sensors { time, bus_voltage: 7.875, bus_current: -0.75, battery: 3.0, camera: -2.5 };
        link.write_all(&self.spacecraft.housekeeping(&sensors).map_err(|error| format!("{error:?}"))?)?;
        let attitude = Attitude {
            sequence_count: next_count(&mut self.attitudes),
            time,
            orientation: Quaternion { w: 0.5, x: -0.5, y: 0.5, z: -0.5 },
            wheel_speed: [1200, -850, 40],
            ..Default::default()
        };
        send(&attitude, link)
    }

    fn time(&self) -> u32 {
        BOOT_TIME.wrapping_add(self.booted.elapsed().as_secs() as u32)
    }
}

/// A sequence count has 14 bits.
fn next_count(count: &mut u16) -> u16 {
    std::mem::replace(count, (*count + 1) & 0x3fff)
}

fn send(packet: &impl Pack, link: &mut TcpStream) -> Outcome {
    let mut bytes = [0; MOST_BYTES];
    let len = packet.pack(&mut bytes)?;
    Ok(link.write_all(&bytes[..len])?)
}
