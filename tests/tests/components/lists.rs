//! Containers with lists and text of variable size, which a component keeps packed.

use log::interfaces::{Link, LinkListener};
use log::recorder::{Ports, Recorder};
use xtce_runtime::components::Error;
use xtce_runtime::components::ErrorKind::{IndexOutOfRange, Invalid, WrongType};

use crate::kind;

xtce_derive::include_database!("db/components/lists.xml", components);

#[derive(Default)]
struct Sent(Vec<Vec<u8>>);

impl Link for Sent {
    fn send(&mut self, data: &[u8]) -> Result<(), Error> {
        self.0.push(data.into());
        Ok(())
    }

    fn show(&mut self, samples: &log::Samples<'_>) -> Result<(), Error> {
        self.send(&xtce_tests::packed(samples))
    }
}

impl Ports for Sent {
    fn link(&mut self) -> impl Link {
        self
    }

    fn console(&mut self) -> impl Link {
        self
    }
}

#[test]
fn a_list_is_read_by_index_and_by_iteration() {
    let mut recorder = Recorder::new(Sent::default());
    assert_eq!((kind(recorder.pick(0)), &*recorder.variables.samples), (IndexOutOfRange, &[1, 0, 0][..]));
    let full = [1, 0, 4, 0, 7, 1, 0, 0, 20, 0, 30];
    recorder.link().on_receive(&full).and_then(|()| recorder.pick(1)).unwrap();
    assert_eq!((recorder.variables.sum, recorder.variables.item), (4 + 7 + 256 + 20 + 30, 256));
    assert_eq!(recorder.ports.0, [[1, 7, 4, 0, 7, 1, 0, 0, 20, 0, 30]]);

    let too_many = [1, 0, 5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    assert!(matches!(kind(recorder.link().on_receive(&too_many)), Invalid(_)));
    assert_eq!(*recorder.variables.frame, full);
    assert_eq!(kind(recorder.link().on_receive(&[1, 0, 0])), WrongType);
}

#[test]
fn text_of_variable_size_is_read_and_written() {
    let mut recorder = Recorder::new(Sent::default());
    recorder.console().on_receive(b"longer\n").unwrap();
    recorder.link().on_receive(b"\x02ab\n\x00").unwrap();
    recorder.link().on_receive(b"\x02\n\x01\x09").unwrap();
    assert_eq!(recorder.ports.0, [&b"ab\n"[..], b"\x02longer\n\x00", b"\n", b"\x02seen\n\x01\x09"]);
}

#[test]
fn two_components_may_each_have_a_type_of_one_name() {
    let phases =
        (log::pump::Variables::default().phase.label(), log::fan::Variables::default().phase.label());
    assert_eq!(phases, (Some("Busy"), Some("Fast")));
}
