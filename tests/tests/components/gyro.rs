//! A device with a map of registers on I2C. What it must do is worked out from the clauses that are cited.

use std::collections::VecDeque;
use std::time::Duration;

use gyro::driver::{Driver, Ports, State};
use gyro::interfaces::{Gyroscope, GyroscopeListener, Registers, RegistersListener};
use xtce_runtime::components::ErrorKind::*;
use xtce_runtime::components::{Error, Reply};

use crate::kind;

xtce_derive::include_database!("db/components/gyro.xml", components, deny_warnings);

const fn ms(millis: u64) -> Duration {
    Duration::from_millis(millis)
}

/// How the bus takes one transfer.
#[derive(Clone, Copy)]
enum Transfer {
    Done,
    Slow,
    Refused,
    Broken,
}

struct Board {
    memory: [u8; 64],
    /// After these, each transfer is done at once.
    script: VecDeque<Transfer>,
    log: Vec<String>,
}

impl Board {
    fn transfer<T>(&mut self, event: String, result: T) -> Result<Reply<T>, Error> {
        self.log.push(event);
        match self.script.pop_front().unwrap_or(Transfer::Done) {
            Transfer::Done => Ok(Reply::Done(result)),
            Transfer::Slow => Ok(Reply::Pending),
            Transfer::Refused => Ok(Reply::Failed),
            Transfer::Broken => Err(Error::new(&["Board", "i2c"], Port(1))),
        }
    }
}

impl Registers for Board {
    type Address = u8;

    /// Like I2C, it reads as many bytes as it is asked for.
    fn read(&mut self, address: u8, data: &mut [u8]) -> Result<Reply<usize>, Error> {
        data.copy_from_slice(&self.memory[address.into()..][..data.len()]);
        self.transfer(format!("read {address:02x} {}", data.len()), data.len())
    }

    fn write(&mut self, address: u8, data: &[u8]) -> Result<Reply<()>, Error> {
        self.transfer(format!("write {address:02x} {data:02x?}"), ())
    }
}

impl GyroscopeListener for Board {
    fn on_sample(&mut self, yaw: f64) -> Result<(), Error> {
        self.log.push(format!("yaw {yaw}"));
        Ok(())
    }

    fn on_sample_update(&mut self, temperature: i16) -> Result<(), Error> {
        self.log.push(format!("temperature {temperature}"));
        Ok(())
    }

    fn on_sample_failed(&mut self) -> Result<(), Error> {
        self.log.push("failed".into());
        Ok(())
    }
}

impl Ports for Board {
    fn sensor(&mut self) -> impl GyroscopeListener {
        self
    }

    fn bus(&mut self) -> impl Registers<Address = u8> {
        self
    }
}

/// The temperature is -2, big-endian. The rates are 1, 2 and -5, little-endian.
fn driver(script: &[Transfer]) -> Driver<Board> {
    let mut memory = [0; 64];
    memory[0x0f] = 0xd3;
    memory[0x26..0x2e].copy_from_slice(&[0xff, 0xfe, 1, 0, 2, 0, 0xfb, 0xff]);
    Driver::new(Board { memory, script: script.iter().copied().collect(), log: Vec::new() })
}

fn started(script: &[Transfer]) -> Driver<Board> {
    let mut driver = driver(&[]);
    driver.advance(ms(0)).unwrap();
    driver.ports.log.clear();
    driver.ports.script.extend(script);
    driver
}

/// 4.3.2.9: no primitive here gives an address, so the reply's variable, an alias or a label must.
#[test]
fn the_named_type_of_a_variable_chooses_its_register() {
    let mut driver = driver(&[]);
    driver.advance(ms(0)).unwrap();
    assert_eq!(driver.ports.log, ["read 0f 1", "write 22 [28]", "write 21 [02]", "write 20 [0f]"]);
    assert_eq!(driver.state(), State::Idle);
}

/// 4.6.2.5 and 4.6.2.15.
#[test]
fn another_device_leads_to_the_exit_state() {
    let mut driver = driver(&[]);
    driver.ports.memory[0x0f] = 0xd4;
    assert_eq!((kind(driver.advance(ms(0))), driver.state()), (Exited, State::Foreign));
}

/// `Z` is element 2, as in `Axis` and not in `Face`. By table 3-8, -5 / 2 rounds up, to -2.
#[test]
fn each_read_has_the_size_and_the_byte_order_of_its_register() {
    let mut driver = started(&[]);
    assert_eq!(driver.sensor(ms(1)).sample(), Ok(Reply::Done(-2.0)));
    driver.zero(ms(2)).unwrap();
    let expected = ["read 26 2", "temperature -2", "read 28 6", "write 30 [01, 00, 02, 00, fb, ff]"];
    assert_eq!(driver.ports.log, expected);
}

/// Table 3-5: a request, an update and an indication. 4.6.2.1: a busy machine takes no second request.
#[test]
fn slow_replies_go_through_the_listener_and_a_map_answers_in_any_state() {
    let mut driver = started(&[Transfer::Slow; 2]);
    assert_eq!(driver.sensor(ms(1)).sample(), Ok(Reply::Pending));
    assert_eq!(kind(driver.sensor(ms(1)).sample()), Unexpected);
    assert_eq!(driver.sensor(ms(1)).set_threshold(9), Ok(Reply::Done(9)));
    assert!(matches!(kind(driver.bus(ms(2)).on_read(&[1])), Unpack(_)));
    driver.bus(ms(2)).on_read(&[1, 2]).unwrap();
    driver.bus(ms(3)).on_read(&[0, 0, 0, 0, 7, 0]).unwrap();
    assert_eq!(driver.ports.log, ["read 26 2", "temperature 258", "read 28 6", "yaw 4"]);
}

/// 3.16.12 and 3.16.17 d.
#[test]
fn the_sheet_handles_a_time_out_and_a_refusal() {
    let mut driver = started(&[Transfer::Done, Transfer::Slow, Transfer::Done, Transfer::Refused]);
    assert_eq!(driver.sensor(ms(1)).sample(), Ok(Reply::Pending));
    assert_eq!(driver.next_deadline(), Some(ms(6)));
    driver.advance(ms(6)).unwrap();
    assert_eq!(driver.ports.log.last().unwrap(), "failed");
    assert_eq!(driver.sensor(ms(7)).sample(), Ok(Reply::Failed));
    assert_eq!(driver.sensor(ms(8)).sample(), Ok(Reply::Done(-2.0)));
}

#[test]
fn an_error_in_a_state_with_no_time_out_leads_back_to_the_state_before() {
    for (transfer, error) in [(Transfer::Broken, Port(1)), (Transfer::Refused, Failed)] {
        let mut driver = started(&[transfer]);
        assert_eq!((kind(driver.sensor(ms(1)).sample()), driver.state()), (error, State::Idle));
        assert_eq!(driver.sensor(ms(2)).sample(), Ok(Reply::Done(-2.0)));
    }
    let mut driver = started(&[Transfer::Slow]);
    assert_eq!(driver.sensor(ms(1)).sample(), Ok(Reply::Pending));
    assert_eq!((kind(driver.bus(ms(2)).on_read_failed()), driver.state()), (Failed, State::Idle));
}

#[test]
fn an_error_in_a_state_with_a_time_out_is_left_to_that() {
    let mut driver = started(&[Transfer::Done, Transfer::Broken]);
    assert_eq!((kind(driver.sensor(ms(1)).sample()), driver.state()), (Port(1), State::ReadingRates));
    driver.advance(ms(6)).unwrap();
    assert_eq!(driver.state(), State::Idle);
}

#[test]
fn a_start_that_fails_is_made_again() {
    let mut driver = driver(&[Transfer::Broken, Transfer::Done, Transfer::Broken]);
    for now in [ms(0), ms(1)] {
        assert_eq!((kind(driver.advance(now)), driver.next_deadline()), (Port(1), Some(Duration::ZERO)));
    }
    driver.advance(ms(2)).unwrap();
    assert_eq!((driver.state(), driver.next_deadline()), (State::Idle, None));
}
