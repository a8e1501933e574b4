//! What follows telemetry over time.

use core::fmt;
use core::time::Duration;

use super::alarm::in_force;
use super::condition::Scope;
use super::history::{AlarmState, Past};
use super::parameter::parameter;
use super::schedule::Timer;
use super::tables::Alarm;
use super::values::{Storing, Watching, number, point};
use super::{CustomAlgorithms, Level, Nanos, Parameter, Reading, Telemetry, Values};
use crate::reflect::{Name, Value};

/// Keeps a `Context` current, runs algorithms on their triggers, and follows alarms from sample to sample.
///
/// Its size is fixed by the database, and [`Monitor::new`] is `const`, so it can live in a `static`.
#[derive(Clone)]
pub struct Monitor<C: Values> {
    pub(super) context: C,
    pub(super) state: C::State,
    has_clock: bool,
}

pub(super) type Report<'r, C> = dyn FnMut(&Reading<'_, C>) + 'r;

impl<C: Values> Monitor<C> {
    /// A monitor that starts from these values, and has seen no sample.
    pub const fn new(context: C) -> Self {
        Self { context, state: C::State::NEW, has_clock: true }
    }

    /// A monitor for packets whose times are not known, which ignores the times that it is given.
    ///
    /// It runs an algorithm on every update, whatever its `triggerRate`. It never runs one on a
    /// period, measures no change over time, and suspends no alarm.
    pub const fn without_clock(context: C) -> Self {
        Self { context, state: C::State::NEW, has_clock: false }
    }

    /// The current values.
    pub const fn context(&self) -> &C {
        &self.context
    }

    /// The current values, to set those that no packet carries. See also [`Monitor::notify`].
    pub const fn context_mut(&mut self) -> &mut C {
        &mut self.context
    }

    /// Takes a packet's values, runs the algorithms that are due, and calls `report` with each [`Reading`].
    ///
    /// `algorithms` is the generated `Algorithms`, or `&mut ()` to run no custom one.
    pub fn update(
        &mut self,
        packet: &(impl Telemetry<C> + ?Sized),
        now: Duration,
        algorithms: &mut dyn CustomAlgorithms<C>,
        report: &mut dyn FnMut(&Reading<'_, C>),
    ) {
        let (now, state) = (self.time(now), &mut self.state);
        packet.samples(&Name::ROOT, &mut Storing(&mut self.context, &mut |index| arrive::<C>(state, index)));
        self.run_algorithms(now, algorithms, report);
        let (context, state) = (&self.context, &mut self.state);
        let mut each = |index: usize, name: &Name<'_>, _: Option<Value<'_>>, value: Option<Value<'_>>| {
            let point = point::<C>(index);
            if !point.alarms.is_empty() || point.validity.is_some() || point.format.is_some() {
                report(&judge(context, state, index, *name, value, now));
            }
        };
        packet.samples(&Name::ROOT, &mut Watching(context, &mut each));
    }

    /// Runs the algorithms that are due, between packets.
    pub fn tick(
        &mut self,
        now: Duration,
        algorithms: &mut dyn CustomAlgorithms<C>,
        report: &mut dyn FnMut(&Reading<'_, C>),
    ) {
        self.run_algorithms(self.time(now), algorithms, report);
    }

    /// Counts a value that you have set as a sample: its alarm is judged, and the algorithms that
    /// it triggers run at the next update or tick.
    pub fn notify(&mut self, parameter: Parameter<C>, now: Duration) {
        self.announce(parameter.index, self.time(now), &mut |_| {});
    }

    /// The level of the parameter's last [`Reading`]. For an array, the worst in its last packet.
    pub fn level(&self, parameter: Parameter<C>) -> Option<Level> {
        self.state.alarms().get(point::<C>(parameter.index).state?)?.reported
    }

    pub(super) fn time(&self, now: Duration) -> Option<Nanos> {
        self.has_clock.then_some(now.as_nanos())
    }

    /// Treats what the context now holds as a new, derived sample.
    pub(super) fn announce(&mut self, index: usize, now: Option<Nanos>, report: &mut Report<'_, C>) {
        arrive::<C>(&mut self.state, index);
        let (root, value) = (Name::ROOT, self.context.engineering(index));
        let reading =
            judge(&self.context, &mut self.state, index, root.field(point::<C>(index).name), value, now);
        report(&Reading { is_derived: true, ..reading });
    }

    pub(super) fn suspend(&mut self, index: usize, until: Nanos) {
        let state = point::<C>(index).state.and_then(|at| self.state.parts().0.get_mut(at));
        if let Some(state) = state.filter(|_| self.has_clock) {
            let suspended_until = state.suspended_until.max(Some(until));
            *state = AlarmState::NEW;
            state.suspended_until = suspended_until;
        }
    }
}

impl<C: Values + fmt::Debug> fmt::Debug for Monitor<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Monitor").field("context", &self.context).finish_non_exhaustive()
    }
}

fn arrive<C: Values>(state: &mut C::State, index: usize) {
    let (point, (alarms, _, timers)) = (point::<C>(index), state.parts());
    for &algorithm in point.triggers {
        timers.get_mut(algorithm).into_iter().for_each(Timer::trigger);
    }
    if let Some(state) = point.state.and_then(|at| alarms.get_mut(at)) {
        state.reported = None;
    }
}

fn judge<'a, C: Values>(
    context: &C,
    state: &mut C::State,
    index: usize,
    name: Name<'a>,
    value: Option<Value<'a>>,
    now: Option<Nanos>,
) -> Reading<'a, C> {
    let (point, scope, (alarms, past, _)) = (point::<C>(index), Scope::new(context), state.parts());
    let is_valid = scope.is_valid(index);
    let level = point.state.and_then(|at| alarms.get_mut(at)).and_then(|state| {
        let past = past.get_mut(point.history.0..)?.get_mut(..point.history.1)?;
        state.suspended_until = state.suspended_until.filter(|&until| now < Some(until));
        if state.suspended_until.is_some() {
            // The change that the command makes must not be measured afterwards either.
            past.fill(None);
            return None;
        }
        let (alarm, value) = (in_force(point.alarms, scope), value.filter(|_| is_valid != Some(false)));
        let level = alarm.zip(value).and_then(|(alarm, value)| alarm.level(value, scope));
        if point.is_element {
            state.reported = state.reported.max(level);
            return level;
        }
        let alarm = alarm.unwrap_or(&Alarm::NONE);
        let sample = value.and_then(number).filter(|sample| sample.is_finite());
        let change = sample.map(|sample| state.change(alarm.change, past, sample, now));
        state.reported = state.count(level.max(change.filter(|&change| change > Level::Normal)), alarm);
        state.reported
    });
    Reading { parameter: parameter(index), name, value, unit: point.unit, level, is_valid, is_derived: false }
}

/// A monitor's memory, in the sizes that its database needs.
#[doc(hidden)]
#[derive(Debug, Clone)]
pub struct State<const ALARMS: usize, const PAST: usize, const ALGORITHMS: usize> {
    alarms: [AlarmState; ALARMS],
    past: [Past; PAST],
    timers: [Timer; ALGORITHMS],
}

pub trait Storage: Clone {
    const NEW: Self;

    fn alarms(&self) -> &[AlarmState];
    fn parts(&mut self) -> (&mut [AlarmState], &mut [Past], &mut [Timer]);
}

impl<const ALARMS: usize, const PAST: usize, const ALGORITHMS: usize> Storage
    for State<ALARMS, PAST, ALGORITHMS>
{
    const NEW: Self =
        Self { alarms: [AlarmState::NEW; ALARMS], past: [None; PAST], timers: [Timer::NEW; ALGORITHMS] };

    fn alarms(&self) -> &[AlarmState] {
        &self.alarms
    }

    fn parts(&mut self) -> (&mut [AlarmState], &mut [Past], &mut [Timer]) {
        (&mut self.alarms, &mut self.past, &mut self.timers)
    }
}
