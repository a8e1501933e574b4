//! State machines: their order of actions, guards, timers, transactions and failures.

use std::collections::VecDeque;
use std::time::Duration;

use plant::adder::{self, Adder};
use plant::interfaces::{Control, Job, JobListener, Memory, MemoryListener, Tracer};
use plant::pair::{self, FastState, Pair, SlowState};
use plant::valve::{self, State, Valve};
use xtce_runtime::components::ErrorKind::*;
use xtce_runtime::components::{Error, Reply};

use crate::kind;

xtce_derive::include_database!("db/components/machines.xml", components, warnings = false);

const fn ms(millis: u64) -> Duration {
    Duration::from_millis(millis)
}

#[derive(Default, Clone)]
struct Steps(Vec<u8>);

impl Tracer for Steps {
    fn step(&mut self, step: u8) -> Result<(), Error> {
        self.0.push(step);
        Ok(())
    }
}

impl valve::Ports for Steps {
    fn trace(&mut self) -> impl Tracer {
        self
    }
}

impl pair::Ports for Steps {
    fn trace(&mut self) -> impl Tracer {
        self
    }
}

/// A valve that was opened at 100 ms.
fn opened(level: u8) -> Valve<Steps> {
    let mut valve = Valve::new(Steps::default());
    valve.control(ms(100)).open(level).unwrap();
    valve.ports.0.clear();
    valve
}

#[test]
fn only_a_change_of_state_runs_the_exit_and_entry_activities() {
    let mut valve = Valve::new(Steps::default());
    assert_eq!(valve.next_deadline(), Some(Duration::ZERO));
    valve.advance(ms(5)).unwrap();
    assert_eq!((&valve.ports.0[..], valve.next_deadline()), (&[1][..], None));
    valve.control(ms(6)).open(30).unwrap();
    valve.control(ms(7)).adjust(20).unwrap();
    valve.control(ms(8)).close().unwrap();
    assert_eq!((valve.state(), valve.ports.0), (State::Shut, vec![1, 2, 3, 4, 6, 5, 1]));
}

#[test]
fn a_guard_sees_the_arguments_and_an_unguarded_transition_is_the_else() {
    let mut valve = opened(40);
    valve.control(ms(100)).adjust(60).unwrap();
    assert_eq!(
        [95, 50, 101].map(|level| kind(valve.control(ms(100)).adjust(level))),
        [Unexpected, Ambiguous, OutOfRange]
    );
    valve.control(ms(100)).close().unwrap();
    valve.control(ms(100)).open(0).unwrap();
    assert_eq!((valve.state(), valve.variables.level, valve.ports.0), (State::Shut, 60, vec![7, 5, 1, 9]));
}

#[test]
fn an_unexpected_primitive_names_its_place_and_changes_nothing() {
    let mut valve = opened(40);
    let error = valve.control(ms(100)).open(50).unwrap_err();
    assert_eq!((error.component(), error.item(), error.kind()), ("Valve", "Control.Open", Unexpected));
    assert_eq!((valve.state(), valve.variables.level), (State::Open, 40));
}

#[test]
fn timers_count_from_entry_and_each_runs_out_once() {
    let mut valve = opened(40);
    valve.control(ms(105)).adjust(41).unwrap();
    valve.advance(ms(110) - Duration::from_nanos(1)).unwrap();
    assert_eq!((&valve.ports.0[..], valve.next_deadline()), (&[6][..], Some(ms(110))));
    valve.advance(ms(110)).unwrap();
    assert_eq!(valve.next_deadline(), Some(ms(120)));
    // The guard is false when this timer runs out, and being true later does not bring it back.
    valve.control(ms(125)).adjust(85).unwrap();
    assert_eq!(
        (&valve.ports.0[..], valve.state(), valve.next_deadline()),
        (&[6, 8, 7][..], State::Open, Some(ms(130)))
    );
}

#[test]
fn timers_that_are_due_come_before_a_primitive() {
    let mut valve = opened(85);
    assert_eq!(kind(valve.control(ms(500)).close()), Unexpected);
    assert_eq!((valve.state(), valve.ports.0), (State::Shut, vec![8, 5, 1]));
}

#[test]
fn an_exit_state_is_an_error_until_a_reset() {
    let mut valve = opened(40);
    let error = valve.advance(ms(130)).unwrap_err();
    assert_eq!(
        (error.item(), error.kind(), valve.state(), valve.next_deadline()),
        ("Stuck", Exited, State::Stuck, None)
    );
    assert_eq!(kind(valve.control(ms(131)).close()), Unexpected);
    valve.reset();
    assert_eq!((valve.state(), valve.variables.level), (State::Shut, 0));
    valve.control(ms(0)).open(1).unwrap();
}

#[test]
fn bad_time_and_endless_transitions_are_errors() {
    let mut valve = opened(40);
    assert_eq!([ms(99), Duration::MAX].map(|now| kind(valve.advance(now))), [BadTime; 2]);
    valve.control(ms(100)).close().unwrap();
    assert_eq!(kind(valve.control(ms(100)).spin()), Runaway);
}

#[test]
fn machines_run_side_by_side_and_only_one_may_take_a_primitive() {
    let mut pair = Pair::new(Steps::default());
    pair.control(ms(0)).close().unwrap();
    assert_eq!(pair.next_deadline(), Some(ms(3)));
    assert_eq!(kind(pair.clone().control(ms(4)).close()), Ambiguous);
    pair.control(ms(9)).close().unwrap();
    assert_eq!(
        (pair.slow_state(), pair.fast_state(), pair.ports.0),
        (SlowState::Done, FastState::Done, vec![1, 3, 7, 2])
    );
}

/// A memory that gives scripted replies, and a record of all that the adder does.
struct Bench {
    replies: VecDeque<Reply<u8>>,
    log: Vec<String>,
}

impl Bench {
    fn note(&mut self, event: String) -> Result<(), Error> {
        self.log.push(event);
        Ok(())
    }
}

impl Memory for Bench {
    fn read(&mut self, address: u8) -> Result<Reply<u8>, Error> {
        self.log.push(format!("read {address}"));
        self.replies.pop_front().ok_or(Error::new(&["Bench", "read"], Port(5)))
    }

    fn write(&mut self, address: u8, value: u8) -> Result<Reply<()>, Error> {
        self.note(format!("write {address} {value}")).map(Reply::Done)
    }

    fn bump(&mut self, value: u8) -> Result<Reply<u8>, Error> {
        Ok(Reply::Done(value + 1))
    }
}

impl JobListener for Bench {
    fn on_sum(&mut self, seed: u8, total: u8) -> Result<(), Error> {
        self.note(format!("sum {seed} {total}"))
    }

    fn on_sum_update(&mut self, progress: u8) -> Result<(), Error> {
        self.note(format!("{progress}%"))
    }

    fn on_sum_failed(&mut self) -> Result<(), Error> {
        self.note("failed".into())
    }
}

impl adder::Ports for Bench {
    fn job(&mut self) -> impl JobListener {
        self
    }

    fn memory(&mut self) -> impl Memory {
        self
    }
}

fn adder(replies: &[Reply<u8>]) -> Adder<Bench> {
    Adder::new(Bench { replies: replies.iter().copied().collect(), log: Vec::new() })
}

#[test]
fn replies_given_at_once_make_the_whole_transaction_one_call() {
    let mut adder = adder(&[Reply::Done(20), Reply::Done(3), Reply::Failed]);
    assert_eq!(adder.job().sum(100), Ok(Reply::Done((3, 123))));
    assert_eq!(adder.job().sum(100), Ok(Reply::Failed));
    assert_eq!(adder.ports.log, ["read 1", "50%", "read 2", "read 1"]);
}

#[test]
fn pending_replies_reach_the_listener() {
    let mut adder = adder(&[Reply::Pending; 3]);
    assert_eq!(adder.job().sum(100), Ok(Reply::Pending));
    adder.memory().on_read(20).unwrap();
    adder.memory().on_read(3).unwrap();
    assert_eq!(kind(adder.memory().on_read(3)), Unexpected);
    assert_eq!(adder.job().sum(0), Ok(Reply::Pending));
    adder.memory().on_read_failed().unwrap();
    assert_eq!(adder.ports.log, ["read 1", "50%", "read 2", "sum 3 123", "read 1", "failed"]);
}

#[test]
fn a_failure_that_the_sheet_does_not_provide_for_is_an_error() {
    assert_eq!(kind(adder(&[Reply::Done(1), Reply::Failed]).job().sum(0)), Failed);
    assert_eq!(kind(adder(&[]).job().sum(0)), Port(5));
    assert_eq!(kind(adder(&[]).finish()), NoRequest);
    let mut adder = adder(&[Reply::Done(1), Reply::Pending]);
    assert_eq!(adder.job().sum(0), Ok(Reply::Pending));
    assert_eq!(kind(adder.memory().on_read_failed()), Failed);
}

#[test]
fn a_request_that_names_its_results_is_a_call() {
    let mut adder = adder(&[Reply::Done(41), Reply::Pending, Reply::Failed]);
    assert_eq!(adder.job().poke(9), Ok(Reply::Done(())));
    assert_eq!(adder.ports.log, ["read 9", "write 42 255"]);
    assert_eq!([kind(adder.job().poke(9)), kind(adder.job().poke(9))], [NoReply, Failed]);
}

#[test]
fn a_machine_serves_a_parameter() {
    let mut adder = adder(&[]);
    assert_eq!([adder.job().set_limit(6), adder.job().limit()], [Ok(Reply::Done(6)); 2]);
}
