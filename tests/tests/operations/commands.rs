//! Significance, constraints, verifiers, interlocks, effects and blocks.

use std::time::Duration;

use xtce_runtime::Unpack;
use xtce_runtime::operations::{
    BlockedKind, Command, Consequence, Level, Monitor, Stage, Status, Telemetry, Tracker,
};
use xtce_runtime::reflect::Value;
use xtce_tests::packed;

xtce_derive::include_database!("db/operations/commands.xml", operations);
use tug::camera::commands::Snap;
use tug::commands::{AnyPlain, Burn, Depart, Drain, Load, Ping, Vent};
use tug::types::{Engine, Mode};
use tug::{Health, Report, parameters};

/// A thrust of 20.
const MAIN: Burn = Burn { thrust: 40, engine: Engine::Main };
const TRIM: Burn = Burn { engine: Engine::Trim, ..MAIN };
const ARMED: Health = Health { mode: Mode::Armed, fuel: 20, accepted: 7, error: 0, done: 0 };
const ACCEPTED: Health = Health { accepted: 8, ..ARMED };
const BURNING: Health = Health { mode: Mode::Burning, ..ACCEPTED };
const SAFE: Health = Health { mode: Mode::Safe, ..ACCEPTED };
/// When commands are released: the origin of time must not matter.
const RELEASE: Duration = Duration::from_secs(1_700_000_000);

fn after(health: Health) -> Context {
    let mut context = Context { link: Some(true), r#override: Some(false), ..Context::new() };
    context.update(&health);
    context
}

fn verdict(command: &impl Command<Context = Context>, context: &Context) -> Result<(), BlockedKind> {
    command.check_constraints(context, Duration::ZERO).map_err(|blocked| blocked.kind())
}

/// A command on its way. Times are in milliseconds after its release.
struct Flight<T> {
    monitor: Monitor<Context>,
    tracker: Tracker<T>,
}

impl<T: Command<Context = Context>> Flight<T> {
    fn new(command: T, before: Health) -> Self {
        let mut monitor = Monitor::new(after(before));
        assert_eq!(verdict(&command, monitor.context()), Ok(()));
        Self { tracker: Tracker::release(command, &mut monitor, RELEASE), monitor }
    }

    fn receive(&mut self, time: u64, packet: impl Telemetry<Context>) -> (Stage, Status) {
        let now = RELEASE + Duration::from_millis(time);
        self.monitor.update(&packet, now, &mut (), &mut |_| {});
        let status = self.tracker.update(&mut self.monitor, now);
        (self.tracker.stage(), status)
    }

    fn wait(&mut self, time: u64) -> Status {
        self.tracker.update(&mut self.monitor, RELEASE + Duration::from_millis(time))
    }
}

#[test]
fn a_command_goes_from_its_constraint_check_to_completion_and_to_time_out() {
    assert_eq!(verdict(&MAIN, &after(SAFE)), Err(BlockedKind::Unmet { constraint: 1 }));
    let executing = || {
        let mut flight = Flight::new(MAIN, ARMED);
        assert_eq!(flight.monitor.context().last.unwrap(), "burn");
        assert_eq!(flight.receive(1000, ARMED), (Stage::Released, Status::Pending));
        assert_eq!(flight.receive(2000, ACCEPTED), (Stage::Accepted, Status::Pending));
        assert_eq!(flight.receive(5000, BURNING), (Stage::Executing, Status::Pending));
        // Its window opens a second after the execution verifier passed.
        assert_eq!(flight.receive(5999, Report { result: 1 }), (Stage::Executing, Status::Pending));
        assert_eq!(flight.receive(7000, SAFE), (Stage::Executing, Status::Pending));
        assert_eq!(flight.wait(15_000), Status::Pending);
        assert_eq!((flight.monitor.context().spent, flight.tracker.return_parameter()), (Some(100.0), None));
        flight
    };

    let mut flight = executing();
    assert_eq!(flight.receive(15_000, Report { result: 42 }), (Stage::Complete, Status::Complete));
    assert_eq!(
        flight.tracker.return_parameter().unwrap().value(flight.monitor.context()),
        Some(Value::Integer(42))
    );
    assert_eq!(flight.receive(16_000, Health { error: 1, ..SAFE }), (Stage::Complete, Status::Complete));
    assert_eq!(flight.monitor.context().spent, Some(120.0), "the thrust is added once");

    let mut flight = executing();
    assert_eq!(flight.wait(15_001), Status::TimedOut(Stage::Complete));
    assert_eq!(
        flight.receive(15_002, Report { result: 42 }),
        (Stage::Executing, Status::TimedOut(Stage::Complete))
    );
    assert_eq!(flight.monitor.context().spent, Some(100.0));
}

#[test]
fn each_window_counts_from_the_verifier_before_it() {
    let mut flight = Flight::new(MAIN, ARMED);
    assert_eq!([flight.wait(2000), flight.wait(2001)], [Status::Pending, Status::TimedOut(Stage::Accepted)]);
    let mut flight = Flight::new(MAIN, ARMED);
    flight.receive(500, ACCEPTED);
    assert_eq!(flight.wait(3500), Status::Pending);
    assert_eq!(flight.receive(3501, BURNING), (Stage::Accepted, Status::TimedOut(Stage::Executing)));
}

#[test]
fn every_complete_verifier_that_applies_to_the_arguments_must_pass() {
    for (command, status) in [(TRIM, Status::Complete), (MAIN, Status::Pending)] {
        let mut flight = Flight::new(command, ARMED);
        assert_eq!(flight.receive(0, BURNING), (Stage::Executing, Status::Pending));
        assert_eq!(flight.receive(1000, Report { result: 0 }).1, status);
    }
}

#[test]
fn the_inherited_failed_verifier_wins_and_has_its_own_effects() {
    let mut flight = Flight::new(MAIN, ARMED);
    flight.monitor.context_mut().r#override = Some(true);
    assert_eq!(flight.receive(100, Health { error: 9, ..BURNING }), (Stage::Released, Status::Failed));
    assert_eq!(flight.tracker.return_parameter(), Some(parameters::ERROR));
    assert_eq!(
        (flight.monitor.context().r#override, flight.monitor.context().spent),
        (Some(false), Some(100.0))
    );
}

#[test]
fn telemetry_from_before_the_release_verifies_nothing() {
    let mut flight = Flight::new(Snap {}, SAFE);
    assert_eq!(flight.receive(1, Report { result: 0 }).1, Status::Pending);
    assert_eq!(flight.receive(2, SAFE).1, Status::Complete);
    assert_eq!(Flight::new(MAIN, Health { error: 9, ..ARMED }).wait(1), Status::Pending);
}

#[test]
fn nor_does_a_value_that_was_derived_before_the_release() {
    let mut monitor = Monitor::new(Context::new());
    monitor.update(&SAFE, RELEASE, &mut (), &mut |_| {});
    assert_eq!(monitor.context().spare, Some(1.0));
    let mut flight = Flight { tracker: Tracker::release(Drain {}, &mut monitor, RELEASE), monitor };
    assert_eq!(flight.receive(1, Report { result: 0 }).1, Status::Pending);
    assert_eq!(flight.receive(2, SAFE).1, Status::Complete);
}

#[test]
fn a_counter_may_wrap_but_not_reset() {
    for (before, now, stage) in
        [(255, 0, Stage::Accepted), (7, 9, Stage::Accepted), (200, 0, Stage::Released)]
    {
        let mut flight = Flight::new(MAIN, Health { accepted: before, ..ARMED });
        assert_eq!(flight.receive(1, Health { accepted: now, ..ARMED }).0, stage);
    }
}

#[test]
fn a_verifier_replaces_its_base_and_with_none_for_completion_not_failing_is_enough() {
    let mut flight = Flight::new(Vent {}, ARMED);
    assert_eq!(flight.receive(3000, Health { fuel: 19, ..ACCEPTED }), (Stage::Released, Status::Pending));
    assert_eq!(flight.receive(4000, Health { fuel: 18, ..ARMED }), (Stage::Accepted, Status::Pending));
    assert_eq!([flight.wait(60_000), flight.wait(60_001)], [Status::Pending, Status::Complete]);
    assert_eq!(Flight::new(Ping {}, ARMED).tracker.status(), Status::Complete);
}

#[test]
fn constraints_are_checked_in_order_and_those_of_the_base_first() {
    assert_eq!(verdict(&MAIN, &Context::new()), Err(BlockedKind::Unknown { constraint: 0 }));
    assert_eq!(
        verdict(&MAIN, &Context { link: Some(false), ..after(SAFE) }),
        Err(BlockedKind::Unmet { constraint: 0 })
    );
    assert_eq!(verdict(&Ping {}, &Context::new()), Ok(()));
    let error = MAIN.check_constraints(&after(SAFE), Duration::ZERO).unwrap_err();
    assert_eq!(error.to_string(), "/Tug/Burn may not be sent: its constraint 1 is false");
}

#[test]
fn an_unknown_or_invalid_value_is_never_true() {
    let with =
        |mode, r#override| verdict(&TRIM, &Context { link: Some(true), mode, r#override, ..Context::new() });
    assert_eq!(Context::new().mode, None, "telemetry does not start from its initial value");
    assert_eq!(with(None, Some(false)), Err(BlockedKind::Unknown { constraint: 1 }));
    assert_eq!(with(Some(Mode::Safe), None), Err(BlockedKind::Unknown { constraint: 1 }));
    assert_eq!(with(None, Some(true)), Ok(()), "one true alternative is enough");
    assert_eq!(
        verdict(&MAIN, &after(Health { error: 255, ..ARMED })),
        Err(BlockedKind::Unknown { constraint: 2 })
    );
}

#[test]
fn a_constraint_reads_arguments_and_may_be_limited_to_some() {
    let context = after(ARMED);
    assert_eq!(verdict(&Burn { thrust: 41, ..MAIN }, &context), Err(BlockedKind::Unmet { constraint: 2 }));
    assert_eq!(verdict(&Burn { thrust: 41, ..TRIM }, &context), Ok(()));
    assert_eq!(verdict(&Load { slot: 6, table: [0; 2] }, &context), Ok(()));
    assert_eq!(
        verdict(&AnyPlain::unpack(&[4, 7, 0, 0]).unwrap(), &context),
        Err(BlockedKind::Unmet { constraint: 0 })
    );
}

#[test]
fn a_constraint_can_be_waited_for_until_its_time_out_and_some_can_be_suspended() {
    let blocked =
        |context, waited| MAIN.check_constraints(&context, Duration::from_millis(waited)).unwrap_err();
    assert_eq!([4999, 5000].map(|waited| blocked(after(SAFE), waited).may_wait()), [true, false]);
    let (no_fuel, unarmed) = (after(Health { fuel: 0, ..ARMED }), after(SAFE));
    assert!(!blocked(no_fuel, 0).may_wait());
    assert_eq!([no_fuel, unarmed].map(|context| blocked(context, 0).is_suspendable()), [true, false]);
    let passes = |context| MAIN.check_unsuspendable_constraints(&context, Duration::ZERO).is_ok();
    assert_eq!([no_fuel, unarmed].map(passes), [true, false]);
}

#[test]
fn significance_is_by_context_then_default_then_base() {
    let of = |command: &dyn Command<Context = Context>, context| {
        let found = command.significance(&context);
        (found.consequence, found.reason, found.system_at_risk, found.is_certain)
    };
    let (docked, plume) =
        (after(Health { mode: Mode::Docked, ..ARMED }), Some("The station is in the plume."));
    assert_eq!(of(&MAIN, docked), (Consequence::Forbidden, plume, Some("/Tug"), true));
    assert_eq!(of(&MAIN, after(ARMED)), (Consequence::Critical, None, Some("/Tug/Camera"), true));
    assert_eq!(of(&MAIN, Context::new()), (Consequence::Critical, None, Some("/Tug/Camera"), false));
    assert_eq!(of(&Vent {}, docked), (Consequence::Vital, Some("It moves things."), Some("/Tug"), true));
    assert_eq!(of(&Ping {}, docked), (Consequence::Normal, None, None, true));
}

#[test]
fn stages_and_consequences_display_as_the_schema_names_them() {
    assert_eq!(format!("{} {:>6}", Stage::SentFromRange, Consequence::Vital), "sentFromRange  vital");
}

#[test]
fn an_interlock_holds_until_its_stage_and_percentage() {
    let mut flight = Flight::new(MAIN, ARMED);
    let blocked = flight.tracker.check_interlock(&Snap {}).unwrap_err();
    assert_eq!(
        (blocked.command(), blocked.kind()),
        ("/Tug/Camera/Snap", BlockedKind::Interlock { by: "/Tug/Burn" })
    );
    assert!(blocked.may_wait() && blocked.is_suspendable());
    let is_open = [4, 5].map(|done| {
        flight.receive(1, Health { done, ..BURNING });
        (flight.tracker.progress(), flight.tracker.check_interlock(&Ping {}).is_ok())
    });
    assert_eq!(is_open, [(Some(40.0), false), (Some(50.0), true)]);
}

#[test]
fn an_interlock_is_scoped_to_its_space_system_and_outlasts_a_time_out() {
    let mut flight = Flight::new(Snap {}, ARMED);
    assert_eq!(flight.tracker.check_interlock(&Ping {}), Ok(()));
    assert_eq!(flight.wait(5001), Status::TimedOut(Stage::Complete));
    assert!(!flight.tracker.check_interlock(&Snap {}).unwrap_err().may_wait());
    let mut flight = Flight::new(Snap {}, ARMED);
    flight.receive(5000, SAFE);
    assert_eq!(flight.tracker.check_interlock(&Snap {}), Ok(()));
}

#[test]
fn alarms_are_suspended_from_their_stage_for_their_time() {
    let mut flight = Flight::new(MAIN, ARMED);
    let samples = [(0, 7, 20), (1000, 8, 18), (2000, 8, 10), (30_999, 8, 8), (31_000, 8, 4), (32_000, 8, 2)];
    let levels = samples.map(|(time, accepted, fuel)| {
        let (packet, mut level) = (Health { accepted, fuel, ..ARMED }, None);
        let now = RELEASE + Duration::from_millis(time);
        flight.monitor.update(&packet, now, &mut (), &mut |reading| level = level.or(reading.level));
        flight.tracker.update(&mut flight.monitor, now);
        level
    });
    let (normal, warning) = (Some(Level::Normal), Some(Level::Warning));
    assert_eq!(levels, [normal, warning, None, None, normal, warning]);
}

#[test]
fn a_block_is_its_commands_with_their_arguments() {
    let block = Depart::default();
    assert_eq!((block.burn, block.burn_2), (Burn { thrust: 3, engine: Engine::Trim }, MAIN));
    assert_eq!(block.steps().map(packed), [&[1][..], &[2, 3, 0], &[4, 2, 7, 8], &[2, 40, 1]]);
    let context = after(Health { fuel: 19, ..ARMED });
    assert_eq!(block.steps().map(|step| verdict(&step, &context).is_ok()), [true, true, true, false]);
    assert_eq!(Flight::new(block.steps()[1], ARMED).receive(1, ACCEPTED).0, Stage::Accepted);
}
