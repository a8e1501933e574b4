//! Alternates over a whole transaction, generic types with dimensions and ranges, and what is left in doubt.

use std::collections::VecDeque;
use std::time::Duration;

use alt::interfaces::*;
use alt::poller::{self, Poller};
use alt::reader::{self, Reader};
use alt::scaler::{self, Scaler};
use alt::server::Server;
use alt::writer::{self, Writer};
use xtce_codegen::Builder;
use xtce_runtime::components::ErrorKind::*;
use xtce_runtime::components::{Error, Reply};
use xtce_tests::generate;

use crate::kind;

xtce_derive::include_database!("db/components/alternates.xml", components, deny_warnings);

const SHEET: &str = include_str!("../../db/components/alternates.xml");
const GYRO: &str = include_str!("../../db/components/gyro.xml");

/// Every register holds the bytes 1 and 2.
#[derive(Default)]
struct Bench {
    /// After these, each read is done at once.
    script: VecDeque<Result<Reply<usize>, Error>>,
    log: Vec<String>,
}

impl Bench {
    fn note(&mut self, event: String) -> Result<(), Error> {
        self.log.push(event);
        Ok(())
    }
}

impl Registers for Bench {
    type Address = u8;

    fn read(&mut self, address: u8, data: &mut [u8]) -> Result<Reply<usize>, Error> {
        self.note(format!("read {address}"))?;
        data.copy_from_slice(&[1, 2]);
        self.script.pop_front().unwrap_or(Ok(Reply::Done(2)))
    }

    fn write(&mut self, _: u8, _: &[u8]) -> Result<Reply<()>, Error> {
        Ok(Reply::Failed)
    }
}

impl reader::Ports for Bench {
    fn bus(&mut self) -> impl Registers<Address = u8> {
        self
    }
}

impl poller::Ports for Bench {
    fn bus(&mut self) -> impl Registers<Address = u8> {
        self
    }
}

#[test]
fn a_reply_is_decoded_as_its_request_says() {
    let mut reader = Reader::new(Bench::default());
    for (address, word) in [(16, 0x102), (32, 0x201)] {
        reader.fetch(address).unwrap();
        assert_eq!(reader.variables.word, word);
    }
    reader.fetch_both().unwrap();
    assert_eq!(reader.variables.word, 0x102);
    for (address, word) in [(32, 0x403), (16, 0x304)] {
        reader.ports.script.push_back(Ok(Reply::Pending));
        reader.fetch(address).and_then(|()| reader.bus().on_read(&[3, 4])).unwrap();
        assert_eq!(reader.variables.word, word);
    }
    assert_eq!(kind(reader.fetch(17)), OutOfRange);
}

#[test]
fn a_request_that_failed_takes_no_other_reply() {
    let mut reader = Reader::new(Bench { script: [Ok(Reply::Pending); 2].into(), log: Vec::new() });
    reader.fetch_other().unwrap();
    assert_eq!(kind(reader.bus().on_read_failed()), Failed);
    reader.fetch(16).and_then(|()| reader.bus().on_read(&[3, 4])).unwrap();
    assert_eq!(reader.variables.word, 0x304);
}

#[test]
fn a_default_value_breaks_a_tie() {
    let mut reader = Reader::new(Bench::default());
    reader.fetch_default().unwrap();
    assert_eq!((reader.variables.word, reader.ports.log), (0x201, vec!["read 32".into()]));
}

#[test]
fn an_answer_is_encoded_as_its_request_says() {
    let mut server = Server::new(());
    server.variables.word = 0x102;
    for (address, expected) in [(16, [1, 2]), (32, [2, 1])] {
        let mut bytes = [0; 2];
        assert_eq!((server.bus().read(address, &mut bytes), bytes), (Ok(Reply::Done(2)), expected));
    }
}

#[test]
fn the_transition_with_the_named_type_takes_a_primitive() {
    let mut server = Server::new(());
    server.events().post(32, &[1, 2]).and_then(|()| server.events().post(16, &[3, 4])).unwrap();
    assert_eq!((server.variables.little, server.variables.big), (0x201, 0x304));
}

#[test]
fn a_failed_timer_runs_again_and_a_request_that_timed_out_takes_no_other_reply() {
    let ms = Duration::from_millis;
    let script = [Err(Error::new(&["Bench", "read"], Port(5))), Ok(Reply::Pending), Ok(Reply::Pending)];
    let mut poller = Poller::new(Bench { script: script.into(), log: Vec::new() });
    poller.advance(ms(0)).unwrap();
    assert_eq!((kind(poller.advance(ms(100))), poller.next_deadline()), (Port(5), Some(ms(200))));
    for now in [200, 210, 220] {
        poller.advance(ms(now)).unwrap();
    }
    poller.bus(ms(221)).on_read(&[1, 2]).unwrap();
    assert_eq!((poller.variables.big, poller.variables.little), (0, 0x201));
    assert_eq!(poller.ports.log, ["read 16", "read 16", "read 32"]);
}

impl Sevens for Bench {
    fn put(&mut self, values: &[u8; 2]) -> Result<(), Error> {
        self.note(format!("{values:?}"))
    }

    fn level(&mut self, level: u8) -> Result<(), Error> {
        self.note(format!("{level}"))
    }
}

struct Typed<'b, T>(&'b mut Bench, T);

impl<T: std::fmt::Debug> Sink for Typed<'_, T> {
    type T = T;

    fn put(&mut self, values: &[T; 2]) -> Result<(), Error> {
        self.0.note(format!("{values:?}"))
    }

    fn level(&mut self, level: &T) -> Result<(), Error> {
        self.0.note(format!("{level:?}"))
    }
}

impl Both for Bench {
    fn give(&mut self, value: &[u8]) -> Result<(), Error> {
        self.note(format!("{value:02x?}"))
    }

    fn take(&mut self, value: &[u8]) -> Result<(), Error> {
        self.give(value)
    }
}

impl writer::Ports for Bench {
    fn sevens(&mut self) -> impl Sevens {
        self
    }

    fn plain(&mut self) -> impl Sink<T = u8> {
        Typed(self, 0)
    }

    fn wide(&mut self) -> impl Sink<T = u16> {
        Typed(self, 0)
    }

    fn both(&mut self) -> impl Both {
        self
    }
}

#[test]
fn arrays_have_fixed_values_and_widths_and_each_base_keeps_its_own_generic_type() {
    let mut writer = Writer::new(Bench::default());
    writer.send_all().unwrap();
    assert_eq!(writer.ports.log, ["[7, 7]", "[1, 2]", "[12, 34]", "[34, 12]"]);
    assert_eq!(writer.variables.pair, alt::Pair { x: 3, y: 4 });
}

#[test]
fn a_generic_argument_has_its_range_and_an_argument_hides_a_constant() {
    let mut writer = Writer::new(Bench::default());
    writer.level(9).unwrap();
    assert_eq!((kind(writer.level(10)), writer.ports.log), (OutOfRange, vec!["9".into()]));
}

/// It goes no higher than 50.
impl Inner for Bench {
    type T = u8;

    fn steps(&mut self) -> Result<Reply<u8>, Error> {
        Ok(Reply::Done(5))
    }

    fn set_steps(&mut self, value: &u8) -> Result<Reply<u8>, Error> {
        Ok(Reply::Done(50.min(*value)))
    }
}

impl OuterListener for Bench {}

impl scaler::Ports for Bench {
    fn outer(&mut self) -> impl OuterListener {
        self
    }

    fn inner(&mut self) -> impl Inner<T = u8> {
        self
    }
}

#[test]
fn a_map_uses_every_alternate_and_returns_what_was_confirmed() {
    let mut scaler = Scaler::new(Bench::default());
    assert_eq!(
        [3, 70].map(|level| scaler.outer().set_level(level)),
        [3, 50].map(|level| Ok(Reply::Done(level)))
    );
    assert_eq!(
        (kind(scaler.outer().set_level(15)), scaler.outer().level()),
        (OutOfRange, Ok(Reply::Done(5)))
    );
    scaler.outer().set_rate(8).unwrap();
    assert_eq!(scaler.variables.rate, 8);
}

#[test]
fn what_is_in_doubt_is_warned_of_or_left_out() {
    let identity = r#"name="identity" type="Identity""#;
    let cases = [
        (GYRO, r#"name="gain" type="Gain""#, r#"name="gain" type="Identity""#, None),
        (GYRO, r#"name="gain" type="Gain""#, r#"name="gain" type="U8""#, Some(("left-out", "equally well"))),
        (GYRO, identity, r#"name="identity" type="U8""#, Some(("left-out", "equally well"))),
        (GYRO, "rates[Z]", "rates[Off]", Some(("left-out", "`Off` is no label of `Axis`"))),
        (GYRO, "rates[Z]", "rates[face]", Some(("slip", "not of the array's index type"))),
        (
            GYRO,
            r#"name="Silent" fromState="ReadingRates""#,
            r#"name="Silent" fromState="Idle""#,
            Some(("slip", "`Silent` runs only once")),
        ),
        (
            SHEET,
            r#"Ref="pair"><VariableRef variableRef="stamp.pair""#,
            r#"Ref="stamp."><VariableRef variableRef="stamp.""#,
            Some(("left-out", "a dot with no name")),
        ),
        (SHEET, r#"mode="async"/>"#, r#"mode="async" readOnly="true"/>"#, Some(("slip", "has no effect"))),
    ];
    for (sheet, from, to, expected) in cases {
        assert!(sheet.contains(from), "the sheet has no `{from}`");
        let warnings =
            generate(Builder::new().components(true), sheet.replacen(from, to, 1)).unwrap().warnings;
        let is_expected = match (&warnings[..], expected) {
            ([], None) => true,
            ([warning], Some((code, words))) => warning.code() == code && warning.to_string().contains(words),
            _ => false,
        };
        assert!(is_expected, "`{to}` gives {warnings:?}");
    }
}
