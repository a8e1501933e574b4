//! Values that must not get through, and replies that must reach the right place.

use rig::interfaces::{Line, LineListener, Renamed};
use rig::modem::{self, Modem};
use rig::store::{InCell, Store};
use xtce_runtime::components::ErrorKind::*;
use xtce_runtime::components::{Bytes, Error, Reply};

use crate::kind;

xtce_derive::include_database!("db/components/checks.xml", components);

#[test]
fn what_the_user_passes_or_sets_is_checked_too() {
    let mut store = Store::new(());
    store.double(100).unwrap();
    assert_eq!((kind(store.double(101)), store.variables.wide), (OutOfRange, 200));
    store.variables.share = 101;
    assert_eq!((kind(store.copy()), store.variables.copy), (OutOfRange, 0));
}

#[test]
fn conditions_look_into_arrays_and_lists() {
    let differs = |levels, item: u8| {
        let mut store = Store::new(());
        store.variables.levels = levels;
        store.variables.even = Bytes::new(b"ok\0\x01\x05").unwrap();
        store.variables.odd = Bytes::new(&[0x10, item << 4]).unwrap();
        store.compare().unwrap();
        assert_eq!(store.variables.tag.as_str(), Some("ok"));
        store.variables.count == 1
    };
    assert_eq!([differs([0, 100], 6), differs([0, 101], 6), differs([0, 100], 5)], [true, false, false]);
}

#[test]
fn the_alternates_of_a_base_outlast_a_common_map_and_a_new_name() {
    let mut store = Store::new(());
    store.r#in().put(&InCell::U16(300)).unwrap();
    assert_eq!(store.variables.wide, 300);
    assert_eq!(kind(store.r#in().put(&InCell::Side(rig::Side::Left))), Unexpected);
}

/// Gives this reply to any request.
struct Echo(Reply<u8>);

impl Line for Echo {
    type Magic = u8;

    fn baud(&mut self) -> Result<Reply<u8>, Error> {
        Ok(self.0)
    }

    fn set_baud(&mut self, _: u8) -> Result<Reply<u8>, Error> {
        Ok(self.0)
    }

    fn identify(&mut self) -> Result<Reply<u8>, Error> {
        Ok(self.0)
    }

    fn write(&mut self, data: &[u8]) -> Result<Reply<()>, Error> {
        Ok(if data == b"\r\n" { Reply::Done(()) } else { Reply::Failed })
    }

    fn swap(&mut self, _: u8) -> Result<Reply<u8>, Error> {
        Ok(self.0)
    }

    fn read(&mut self) -> Result<Reply<u8>, Error> {
        Ok(self.0)
    }
}

impl modem::Ports for Echo {
    fn into_2(&mut self) -> impl Line<Magic = u8> {
        self
    }
}

#[test]
fn a_fixed_value_holds_in_a_data_unit_and_in_the_result_of_a_call() {
    let mut modem = Modem::new(Echo(Reply::Done(91)));
    assert_eq!([kind(modem.into_2().on_hello(&[91])), kind(modem.identify())], [OutOfRange; 2]);
    assert_eq!(modem.variables.magic, 0);
    modem.ports.0 = Reply::Done(90);
    assert_eq!([modem.into_2().on_hello(&[90]), modem.identify()], [Ok(()); 2]);
    assert_eq!(modem.variables.magic, 90);
}

#[test]
fn a_literal_of_variable_size_is_sent_as_long_as_it_is() {
    assert_eq!(Modem::new(Echo(Reply::Pending)).wake(), Ok(()));
}

#[test]
fn an_inout_goes_to_the_transition_that_waits_for_it() {
    let mut modem = Modem::new(Echo(Reply::Done(7)));
    modem.swap().unwrap();
    assert_eq!((modem.variables.sent, modem.variables.fast), (1, 7));
}

#[test]
fn a_reply_given_at_once_goes_to_its_own_transaction_while_another_is_pending() {
    let mut modem = Modem::new(Echo(Reply::Pending));
    modem.ask_slow().unwrap();
    modem.ports.0 = Reply::Done(7);
    modem.ask_fast().unwrap();
    assert_eq!((modem.variables.sent, modem.variables.fast, modem.variables.slow), (7, 7, 0));
    modem.into_2().on_read(8).unwrap();
    assert_eq!((modem.variables.fast, modem.variables.slow), (7, 8));
}
