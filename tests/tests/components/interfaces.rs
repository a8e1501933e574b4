//! Traits, generic types and alternates, parameter maps, and data units.

use bus::chip::{self, Chip, InboxDetail, OutboxDetail};
use bus::echo::{self, Echo};
use bus::interfaces::*;
use bus::mapper::{self, Mapper};
use bus::{AnyPacket, Mode, Pong, Status, Text};
use xtce_runtime::UnpackErrorKind;
use xtce_runtime::components::ErrorKind::*;
use xtce_runtime::components::{Error, Reply};

use crate::kind;

xtce_derive::include_database!("db/components/interfaces.xml", components);

mod awkward {
    xtce_derive::include_database!("db/components/names.xml", components);
}

#[test]
fn a_trait_has_its_bases_members_and_its_generic_types() {
    struct Stack(Vec<u16>);

    impl Queue for Stack {
        type Other = u8;

        fn serial(&mut self) -> Result<Reply<u16>, Error> {
            Ok(Reply::Done(7))
        }

        fn take(&mut self) -> Result<Reply<u16>, Error> {
            Ok(self.0.pop().map_or(Reply::Failed, Reply::Done))
        }

        fn give(&mut self, items: &[u8; 2]) -> Result<(), Error> {
            self.0.push(u16::from_be_bytes(*items));
            Ok(())
        }

        fn print(&mut self, text: &Text<'_>) -> Result<(), Error> {
            self.give(&[0, text.letters[0]])
        }
    }

    impl QueueListener for Stack {}

    fn drain(mut queue: impl Queue<Other = u8>) -> [Option<u16>; 2] {
        queue.give(&[1, 2]).unwrap();
        [(); 2].map(|()| queue.take().unwrap().done())
    }
    let mut stack = Stack(Vec::new());
    assert_eq!(drain(&mut stack), [Some(0x102), None]);
    assert_eq!([kind(stack.on_take(1)), kind(stack.on_take_failed())], [Unexpected, Failed]);
}

#[test]
fn names_that_rust_or_the_driver_uses_stay_reachable() {
    use awkward::core::p::{AT_2, Variables};
    assert_eq!((AT_2, Variables::default().r#fn.r#match), (1, 0));
}

/// What is around each component: a scripted device below, and a record of all that is sent.
#[derive(Default)]
struct Bench {
    counts: Option<Reply<u16>>,
    registers: Vec<(u8, Vec<u8>)>,
    log: Vec<String>,
}

impl Bench {
    fn note(&mut self, event: String) -> Result<(), Error> {
        self.log.push(event);
        Ok(())
    }
}

impl Raw for Bench {
    fn counts(&mut self) -> Result<Reply<u16>, Error> {
        Ok(self.counts.unwrap_or(Reply::Pending))
    }

    fn set_counts(&mut self, value: u16) -> Result<Reply<u16>, Error> {
        Ok(*self.counts.insert(Reply::Done(value)))
    }
}

impl SettingsListener for Bench {
    fn on_volts(&mut self, value: f64) -> Result<(), Error> {
        self.note(format!("{value} V"))
    }

    fn on_celsius(&mut self, value: f64) -> Result<(), Error> {
        self.note(format!("{value} C"))
    }
}

impl mapper::Ports for Bench {
    fn settings(&mut self) -> impl SettingsListener {
        self
    }

    fn raw(&mut self) -> impl Raw {
        self
    }
}

#[test]
fn parameter_maps_read_and_write_variables() {
    let mut mapper = Mapper::new(Bench::default());
    assert_eq!(
        (mapper.settings().model(), mapper.settings().gain()),
        (Ok(Reply::Done(0x1234)), Ok(Reply::Done(2)))
    );
    assert_eq!(mapper.settings().set_gain(8), Ok(Reply::Done(8)));
    assert_eq!((kind(mapper.settings().set_gain(9)), mapper.variables.gain), (OutOfRange, 8));
    mapper.raw().on_supply(28).unwrap();
    assert_eq!(mapper.settings().supply(), Ok(Reply::Done(28)));
}

#[test]
fn activity_maps_convert_in_both_directions() {
    let mut mapper = Mapper::new(Bench::default());
    assert_eq!(mapper.settings().volts(), Ok(Reply::Pending));
    mapper.raw().on_counts(12).unwrap();
    assert_eq!(kind(mapper.raw().on_counts(12)), Unexpected);
    mapper.raw().on_kelvin(250).unwrap();
    assert_eq!(mapper.ports.log, ["1.5 V", "-23 C"]);

    assert_eq!(mapper.settings().set_volts(3.3), Ok(Reply::Done(3.25)));
    assert_eq!(
        (mapper.ports.counts, mapper.settings().volts()),
        (Some(Reply::Done(26)), Ok(Reply::Done(3.25)))
    );
    mapper.ports.counts = Some(Reply::Failed);
    assert_eq!(mapper.settings().volts(), Ok(Reply::Failed));
}

impl Registers for Bench {
    type Address = u8;

    fn read(&mut self, address: u8, data_buffer: &mut [u8]) -> Result<Reply<(u8, usize)>, Error> {
        let (_, bytes) = self.registers.iter().find(|(at, _)| *at == address).unwrap();
        data_buffer.copy_from_slice(bytes);
        Ok(Reply::Done((address, bytes.len())))
    }

    fn write(&mut self, address: u8, data: &[u8]) -> Result<(), Error> {
        self.note(format!("{address} {data:?}"))
    }
}

impl Events for Bench {
    type Code = u8;
    type Detail = OutboxDetail;

    fn post(&mut self, code: u8, detail: &OutboxDetail) -> Result<(), Error> {
        self.note(format!("{code} {detail:?}"))
    }
}

impl chip::Ports for Bench {
    fn registers(&mut self) -> impl Registers<Address = u8> {
        self
    }

    fn outbox(&mut self) -> impl Events<Code = u8, Detail = OutboxDetail> {
        self
    }
}

fn chip(status: [u8; 2], level: [u8; 2]) -> Chip<Bench> {
    Chip::new(Bench { registers: vec![(16, status.into()), (32, level.into())], ..Bench::default() })
}

#[test]
fn an_address_and_the_type_of_its_data_imply_each_other() {
    let mut chip = chip([1, 4], [0xe8, 0x03]);
    chip.refresh().and_then(|()| chip.restore()).unwrap();
    assert_eq!((chip.variables.status, chip.variables.level), (Status { mode: Mode::On, errors: 4 }, 1000));
    assert_eq!(chip.ports.log, ["32 [232, 3]", "16 [1, 4]"]);
}

#[test]
fn a_decoded_value_must_be_valid() {
    assert!(matches!(kind(chip([2, 0], [0, 0]).refresh()), Invalid(error) if error.field() == Some("Mode")));
    assert_eq!(kind(chip([0, 0], [0xe9, 0x03]).refresh()), OutOfRange);
}

#[test]
fn alternates_are_told_apart_by_type_and_value() {
    let (mut chip, status) =
        (chip([0; 2], [0; 2]), InboxDetail::Status(Status { mode: Mode::On, errors: 3 }));
    chip.inbox().post(1, &InboxDetail::U16(500)).unwrap();
    chip.inbox().post(9, &InboxDetail::U16(600)).unwrap();
    chip.inbox().post(2, &status).unwrap();
    assert_eq!(
        [kind(chip.inbox().post(1, &status)), kind(chip.inbox().post(10, &InboxDetail::U16(0)))],
        [Unexpected; 2]
    );
    chip.forward(7).unwrap();
    assert_eq!(kind(chip.forward(10)), OutOfRange);
    assert_eq!(chip.ports.log, ["2 Status(Status { mode: On, errors: 3 })", "7 U16(600)"]);
}

impl Link for Bench {
    fn send(&mut self, data: &[u8]) -> Result<(), Error> {
        self.note(format!("{data:?}"))
    }

    fn last(&mut self, _: &mut [u8]) -> Result<Reply<usize>, Error> {
        Ok(Reply::Failed)
    }
}

impl echo::Ports for Bench {
    fn link(&mut self) -> impl Link {
        self
    }
}

#[test]
fn data_units_go_through_the_codecs_and_the_most_derived_type_wins() {
    let mut echo = Echo::new(Bench::default());
    echo.link().on_receive(&[1, 9, 8]).unwrap();
    echo.link().on_receive(&[2, 0, 4, 6]).unwrap();
    assert_eq!(echo.variables.any, AnyPacket::Pong(Pong { token: 4, ..Default::default() }));
    echo.tap().send(&[7; 3]).unwrap();
    assert_eq!(echo.ports.log, ["[2, 9, 0, 11]", "[7, 7, 7]"]);

    let mut buffer = [0; 5];
    assert_eq!((echo.tap().last(&mut buffer), buffer), (Ok(Reply::Done(4)), [2, 0, 4, 6, 0]));
    assert!(matches!(kind(echo.tap().last(&mut [0; 3])), Pack(_)));
    assert!(matches!(kind(echo.tap().send(&[0; 9])), Unpack(_)));
    let Unpack(error) = kind(echo.link().on_receive(&[2, 0, 4, 7])) else { panic!("the frame is damaged") };
    assert_eq!(error.kind(), UnpackErrorKind::WrongCheck { expected: 6, found: 7 });
}

#[test]
fn one_component_can_be_the_port_of_another() {
    struct Stacked(Echo<Bench>);

    impl echo::Ports for Stacked {
        fn link(&mut self) -> impl Link {
            self.0.tap()
        }
    }
    let mut upper = Echo::new(Stacked(Echo::new(Bench::default())));
    upper.link().on_receive(&[1, 3, 2]).unwrap();
    assert_eq!(upper.ports.0.ports.log, ["[2, 3, 0, 1]"]);
}
