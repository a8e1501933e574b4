//! What follows telemetry over time.

use core::fmt;
use core::time::Duration;

use super::alarm::in_force;
use super::condition::{Sample, Scope};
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
    /// Counts updates, ticks and notifications. A value's stamp is the step at which it came.
    pub(super) step: u64,
    has_clock: bool,
}

pub(super) type Report<'r, C> = dyn FnMut(&Reading<'_, C>) + 'r;

impl<C: Values> Monitor<C> {
    /// A monitor that starts from these values, and has seen no sample.
    pub const fn new(context: C) -> Self {
        Self { context, state: C::State::NEW, step: 0, has_clock: true }
    }

    /// A monitor for packets whose times are not known, which ignores the times that it is given.
    ///
    /// It runs an algorithm on every update, whatever its `triggerRate`. It never runs one on a
    /// period, measures no change over time, and suspends no alarm.
    pub const fn without_clock(context: C) -> Self {
        Self { context, state: C::State::NEW, step: 0, has_clock: false }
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
        let (now, stamp, state) = (self.time(now), self.next_step(), &mut self.state);
        packet.samples(
            &Name::ROOT,
            &mut Storing(&mut self.context, &mut |index| arrive::<C>(state, index, Some(stamp))),
        );
        self.run_algorithms(now, algorithms, report);
        let (context, state) = (&self.context, &mut self.state);
        let mut each = |index: usize, name: &Name<'_>, raw: Option<Value<'_>>, value: Option<Value<'_>>| {
            let point = point::<C>(index);
            if !point.alarms.is_empty() || point.validity.is_some() || point.format.is_some() {
                report(&judge(context, state, Sample { point: index, raw, value }, *name, now));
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
        self.next_step();
        self.run_algorithms(self.time(now), algorithms, report);
    }

    /// Counts a value that you have set as a sample: its alarm is judged, verifiers take it for new,
    /// and the algorithms that it triggers run at the next update or tick.
    pub fn notify(&mut self, parameter: Parameter<C>, now: Duration) {
        let stamp = self.next_step();
        self.announce(parameter.index, Some(stamp), self.time(now), &mut |_| {});
    }

    /// The level of the parameter's last [`Reading`]. For an array, the worst in its last packet.
    pub fn level(&self, parameter: Parameter<C>) -> Option<Level> {
        self.state.alarms().get(point::<C>(parameter.index).state?)?.reported
    }

    pub(super) fn time(&self, now: Duration) -> Option<Nanos> {
        self.has_clock.then_some(now.as_nanos())
    }

    fn next_step(&mut self) -> u64 {
        self.step = self.step.saturating_add(1);
        self.step
    }

    /// When a point's value came, or 0 if it has not. `None` if nothing brings it.
    pub(super) fn stamp(&self, index: usize) -> Option<u64> {
        self.state.stamps().get(point::<C>(index).stamp?).copied()
    }

    /// Treats what the context now holds as a new, derived sample. With no stamp it verifies no command.
    pub(super) fn announce(
        &mut self,
        index: usize,
        stamp: Option<u64>,
        now: Option<Nanos>,
        report: &mut Report<'_, C>,
    ) {
        arrive::<C>(&mut self.state, index, stamp);
        let (root, sample) = (Name::ROOT, Sample::current(&self.context, index));
        let reading = judge(&self.context, &mut self.state, sample, root.field(point::<C>(index).name), now);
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

fn arrive<C: Values>(state: &mut C::State, index: usize, stamp: Option<u64>) {
    let point = point::<C>(index);
    if let Some(slot) = point.stamp.and_then(|at| state.stamps_mut().get_mut(at)) {
        *slot = stamp.unwrap_or(0);
    }
    let (alarms, _, timers) = state.parts();
    for &algorithm in point.triggers {
        timers.get_mut(algorithm).into_iter().for_each(|timer| timer.trigger(stamp));
    }
    if let Some(state) = point.state.and_then(|at| alarms.get_mut(at)) {
        state.reported = None;
    }
}

fn judge<'a, C: Values>(
    context: &C,
    state: &mut C::State,
    sample: Sample<'a>,
    name: Name<'a>,
    now: Option<Nanos>,
) -> Reading<'a, C> {
    let (Sample { point: index, value, .. }, scope) = (sample, Scope::of_sample(context, &sample));
    let (point, (alarms, past, _)) = (point::<C>(index), state.parts());
    let is_valid = scope.is_valid(index);
    let level = point.state.and_then(|at| alarms.get_mut(at)).and_then(|state| {
        let past = past.get_mut(point.history.0..)?.get_mut(..point.history.1)?;
        state.suspended_until = state.suspended_until.filter(|&until| now < Some(until));
        if state.suspended_until.is_some() {
            // The change that the command makes must not be measured afterwards either.
            past.fill(None);
            return None;
        }
        let (alarm, sample) = (in_force(point.alarms, scope), (is_valid != Some(false)).then_some(&sample));
        let level = alarm.zip(sample).and_then(|(alarm, sample)| alarm.level(sample, context));
        if point.is_element {
            state.reported = state.reported.max(level);
            return level;
        }
        let alarm = alarm.unwrap_or(&Alarm::NONE);
        let is_raw = alarm.change.is_some_and(|change| change.bands.iter().any(|band| band.is_raw));
        let sample = sample.and_then(|sample| number(sample.get(is_raw)?));
        let change = sample.map(|sample| state.change(alarm.change, past, sample, now));
        state.reported = state.count(level.max(change.filter(|&change| change > Level::Normal)), alarm);
        state.reported
    });
    Reading { parameter: parameter(index), name, value, unit: point.unit, level, is_valid, is_derived: false }
}

/// A monitor's memory, in the sizes that its database needs.
#[doc(hidden)]
#[derive(Debug, Clone)]
pub struct State<const ALARMS: usize, const PAST: usize, const ALGORITHMS: usize, const STAMPS: usize> {
    alarms: [AlarmState; ALARMS],
    past: [Past; PAST],
    timers: [Timer; ALGORITHMS],
    stamps: [u64; STAMPS],
}

pub trait Storage: Clone {
    const NEW: Self;

    fn alarms(&self) -> &[AlarmState];
    fn stamps(&self) -> &[u64];
    fn stamps_mut(&mut self) -> &mut [u64];
    fn parts(&mut self) -> (&mut [AlarmState], &mut [Past], &mut [Timer]);
}

impl<const ALARMS: usize, const PAST: usize, const ALGORITHMS: usize, const STAMPS: usize> Storage
    for State<ALARMS, PAST, ALGORITHMS, STAMPS>
{
    const NEW: Self = Self {
        alarms: [AlarmState::NEW; ALARMS],
        past: [None; PAST],
        timers: [Timer::NEW; ALGORITHMS],
        stamps: [0; STAMPS],
    };

    fn alarms(&self) -> &[AlarmState] {
        &self.alarms
    }

    fn stamps(&self) -> &[u64] {
        &self.stamps
    }

    fn stamps_mut(&mut self) -> &mut [u64] {
        &mut self.stamps
    }

    fn parts(&mut self) -> (&mut [AlarmState], &mut [Past], &mut [Timer]) {
        (&mut self.alarms, &mut self.past, &mut self.timers)
    }
}
