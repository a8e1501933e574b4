//! Probes for current values, alarms, algorithms and commands.

use core::hint::black_box;
use core::time::Duration;

use xtce_runtime::operations::{Command, Monitor, Parameter, Telemetry, Tracker, Values};

use crate::keep;

mod alarms {
    xtce_derive::include_database!("../db/operations/alarms.xml", operations);
}

mod algorithms {
    xtce_derive::include_database!("../db/operations/algorithms.xml", operations);
}

mod commands {
    xtce_derive::include_database!("../db/operations/commands.xml", operations);
}

mod elements {
    xtce_derive::include_database!("../db/operations/elements.xml", operations);
}

mod values {
    xtce_derive::include_database!("../db/operations/values.xml", operations, algorithm("IsEven", crate::operations::holds), warnings = false);
}

fn holds(inputs: &[f64]) -> bool {
    black_box(inputs).is_empty()
}

fn keep_monitor<C: Values>() {
    let functions = [
        Monitor::<C>::new as *const (),
        Monitor::<C>::tick as *const (),
        Monitor::<C>::notify as *const (),
        Monitor::<C>::level as *const (),
        Parameter::<C>::qualified_name as *const (),
        Parameter::<C>::value as *const (),
        Parameter::<C>::is_valid as *const (),
        Parameter::<C>::level as *const (),
        Parameter::<C>::level_of as *const (),
        Parameter::<C>::format as *const (),
    ];
    functions.into_iter().for_each(keep);
}

fn keep_telemetry<C: Values, P: Telemetry<C>>() {
    let update = |monitor: &mut Monitor<C>, packet: &P, now: Duration| {
        monitor.update(packet, now, black_box(&mut ()), &mut |reading| _ = black_box((reading, reading.formatted())));
    };
    keep(update as fn(_, _, _) as *const ());
}

fn keep_command<T: Command>() {
    let check = |tracker: &Tracker<T>, next: &T| tracker.check_interlock(next).is_ok();
    let functions = [
        T::significance as *const (),
        T::check_constraints as *const (),
        T::check_unsuspendable_constraints as *const (),
        Tracker::<T>::release as *const (),
        Tracker::<T>::update as *const (),
        Tracker::<T>::return_parameter as *const (),
        check as fn(_, _) -> _ as *const (),
    ];
    functions.into_iter().for_each(keep);
}

fn run_custom(monitor: &mut Monitor<algorithms::Context>, now: Duration, custom: &mut algorithms::Algorithms<'_>) {
    monitor.tick(now, custom, &mut |_| {});
}

fn run_everything(monitor: &mut Monitor<values::Context>, now: Duration, custom: &mut values::Algorithms<'_>) {
    monitor.tick(now, custom, &mut |_| {});
}

fn update_context(context: &mut alarms::Context, packet: &alarms::rig::AnyPacket) {
    context.update(packet);
}

pub(crate) fn keep_operations() {
    use commands::tug;
    use values::store;
    keep_monitor::<alarms::Context>();
    keep_monitor::<algorithms::Context>();
    keep_monitor::<values::Context>();
    keep_telemetry::<_, alarms::rig::AnyPacket>();
    keep_telemetry::<_, algorithms::lab::AnyPacket>();
    keep_telemetry::<_, elements::rack::Report>();
    keep_telemetry::<_, store::Mixed>();
    keep_telemetry::<_, store::Sample>();
    keep_telemetry::<_, store::Cells>();
    keep_telemetry::<_, tug::AnyPacket>();
    keep_command::<tug::commands::AnyPlain>();
    keep_command::<store::commands::AnyPlain>();
    let functions = [
        update_context as *const (),
        run_custom as *const (),
        run_everything as *const (),
        algorithms::lab::algorithms::power as *const (),
        tug::commands::Depart::default as *const (),
        tug::commands::Depart::steps as *const (),
    ];
    functions.into_iter().for_each(keep);
}
