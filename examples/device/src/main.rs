//! Drives a simulated pressure sensor through the driver that its data sheet describes.

mod sensor;

use std::time::Duration;

use baro::driver::{Driver, Ports};
use baro::interfaces::{Barometer, BarometerListener, Serial, SerialListener};
use sensor::Behaviour::{self, Answers, Breaks, Garbles, StaysSilent};
use xtce_runtime::components::Error;

include!(concat!(env!("OUT_DIR"), "/barometer.rs"));

/// All that is around the driver: the link below it, and the application above.
#[derive(Default)]
struct Board {
    sent: Option<Vec<u8>>,
    events: Vec<String>,
}

impl Serial for Board {
    fn send(&mut self, frame: &[u8]) -> Result<(), Error> {
        self.events.push(format!("sent {frame:02x?}"));
        self.sent = Some(frame.to_vec());
        Ok(())
    }
}

impl BarometerListener for Board {
    fn on_measure(&mut self, pressure: f64) -> Result<(), Error> {
        self.events.push(format!("measured {pressure} hPa"));
        Ok(())
    }

    fn on_measure_failed(&mut self) -> Result<(), Error> {
        self.events.push("the measurement failed".into());
        Ok(())
    }
}

impl Ports for Board {
    fn sensor(&mut self) -> impl BarometerListener {
        self
    }

    fn link(&mut self) -> impl Serial {
        self
    }
}

/// Asks for one measurement, and runs until nothing more can happen. Returns a line for each event.
fn measure(script: &[Behaviour]) -> Vec<String> {
    let (mut driver, mut script, mut log) = (Driver::new(Board::default()), script.iter(), Vec::new());
    let mut now = Duration::ZERO;
    // The reply is `Pending`: the pressure goes to the listener once the sensor has answered.
    let mut outcome = driver.sensor(now).measure().map(drop);
    loop {
        let events =
            driver.ports.events.drain(..).chain(outcome.err().map(|error| format!("error: {error}")));
        log.extend(events.map(|event| format!("{:3} ms  {event}", now.as_millis())));

        let request = driver.ports.sent.take();
        if let Some(frame) = request.and_then(|request| sensor::respond(&request, *script.next()?)) {
            now += sensor::CONVERSION_TIME;
            outcome = driver.link(now).on_receive(&frame);
        } else if let Some(deadline) = driver.next_deadline() {
            now = deadline;
            outcome = driver.advance(now);
        } else {
            return log;
        }
    }
}

fn main() {
    let runs: [(_, &[_]); 4] = [
        ("a normal exchange", &[Answers]),
        ("a bad checksum", &[Garbles, Answers]),
        ("a time-out", &[StaysSilent, StaysSilent]),
        ("a broken sensor", &[Breaks]),
    ];
    for (title, script) in runs {
        println!("{title}\n{}", measure(script).join("\n"));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_normal_exchange_gives_the_pressure() {
        assert_eq!(measure(&[Answers]), ["  0 ms  sent [a5, 01, a4]", " 10 ms  measured 1013.25 hPa"]);
    }

    #[test]
    fn a_bad_checksum_is_an_error_and_the_timer_then_retries() {
        let log = measure(&[Garbles, Answers]);
        assert!(log[1].starts_with(" 10 ms  error: Driver, at Link.Receive: Sample.Checksum"), "{log:?}");
        assert_eq!(log[2..], [" 50 ms  sent [a5, 01, a4]", " 60 ms  measured 1013.25 hPa"]);
    }

    #[test]
    fn silence_times_out_after_the_last_attempt() {
        assert_eq!(
            measure(&[StaysSilent, StaysSilent])[1..],
            [" 50 ms  sent [a5, 01, a4]", "100 ms  the measurement failed"]
        );
    }

    #[test]
    fn a_fault_ends_in_the_exit_state() {
        assert_eq!(
            measure(&[Breaks])[1..],
            [" 10 ms  the measurement failed", " 10 ms  error: Driver, at Broken: this is an exit state"]
        );
    }
}
