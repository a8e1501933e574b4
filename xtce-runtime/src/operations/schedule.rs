//! Runs algorithms on their triggers.

use super::condition::Scope;
use super::monitor::{Report, Storage};
use super::tables::{Algorithm, Formula, Work};
use super::values::{Sink, number, point};
use super::{Monitor, Nanos, Values};
use crate::reflect::{Name, Value};

/// Your implementations of a database's custom algorithms: the generated `Algorithms`, or `()` for none.
pub trait CustomAlgorithms<C> {
    #[doc(hidden)]
    fn supplies(&self, algorithm: usize) -> bool;
    /// Each output goes to the sink as a raw value, or else as an engineering one.
    #[doc(hidden)]
    fn run(&mut self, algorithm: usize, name: &Name<'_>, sink: &mut dyn Sink<C>);
}

impl<C> CustomAlgorithms<C> for () {
    fn supplies(&self, _: usize) -> bool {
        false
    }

    fn run(&mut self, _: usize, _: &Name<'_>, _: &mut dyn Sink<C>) {}
}

#[derive(Debug, Clone, Copy)]
pub struct Timer {
    is_triggered: bool,
    /// The stamp of the newest trigger that is waiting.
    cause: Option<u64>,
    last_run: Option<Nanos>,
    /// When the period last came round.
    last_beat: Option<Nanos>,
}

impl Timer {
    pub(super) const NEW: Self = Self { is_triggered: false, cause: None, last_run: None, last_beat: None };

    pub(super) fn trigger(&mut self, stamp: Option<u64>) {
        (self.is_triggered, self.cause) = (true, self.cause.max(stamp));
    }

    /// Whether to run now. A trigger that comes too soon waits.
    fn fires(&mut self, algorithm: &Algorithm, now: Option<Nanos>) -> bool {
        let Some(now) = now else { return core::mem::take(&mut self.is_triggered) };
        // After a clock has gone back, any time is long enough.
        let since = |then: Option<Nanos>| then.and_then(|then| now.checked_sub(then)).unwrap_or(Nanos::MAX);
        let beat = algorithm.period.and_then(|period| since(self.last_beat).checked_sub(period.into()));
        if let Some((late, period)) = beat.zip(algorithm.period) {
            // Lateness does not add up, and missed beats are not made up for.
            self.last_beat = Some(if late < period.into() { now.saturating_sub(late) } else { now });
        }
        let fires = beat.is_some() || (self.is_triggered && since(self.last_run) >= algorithm.rest.into());
        if fires {
            (self.is_triggered, self.last_run) = (false, Some(now));
        }
        fires
    }
}

struct Outputs<'o, 'r, C: Values> {
    monitor: &'o mut Monitor<C>,
    stamp: u64,
    now: Option<Nanos>,
    report: &'o mut Report<'r, C>,
}

impl<C: Values> Sink<C> for Outputs<'_, '_, C> {
    fn context(&self) -> &C {
        &self.monitor.context
    }

    fn sample(&mut self, point: usize, _: &Name<'_>, raw: Option<Value<'_>>, value: Option<Value<'_>>) {
        match value.and_then(number) {
            Some(value) => self.monitor.context.store_engineering(point, value),
            None => self.monitor.context.store(point, raw),
        }
        self.monitor.announce(point, Some(self.stamp), self.now, self.report);
    }
}

impl<C: Values> Monitor<C> {
    pub(super) fn run_algorithms(
        &mut self,
        now: Option<Nanos>,
        custom: &mut dyn CustomAlgorithms<C>,
        report: &mut Report<'_, C>,
    ) {
        for (index, algorithm) in (0..usize::MAX).zip(C::TABLES.algorithms) {
            let Some(timer) = self.state.parts().2.get_mut(index) else { continue };
            if !timer.fires(algorithm, now) {
                continue;
            }
            let stamp = timer.cause.take().max(self.newest_input(algorithm)).unwrap_or(self.step);
            let scope = Scope::new(&self.context);
            let result = match algorithm.work {
                Work::Math(ref formula) => scope.calculate(formula).map(Value::F64),
                Work::Custom { .. } if !custom.supplies(index) => continue,
                Work::Custom { inputs } if inputs.iter().all(|&input| scope.is_known(input)) => {
                    custom.run(index, &Name::ROOT, &mut Outputs { monitor: self, stamp, now, report });
                    continue;
                }
                Work::Custom { .. } => None,
            };
            // Without a result the outputs are unknown, so that no old value passes for current.
            for &output in algorithm.outputs {
                Outputs { monitor: self, stamp, now, report }.sample(output, &Name::ROOT, None, result);
            }
        }
    }

    /// A result is no newer than what it comes from, however late it is worked out.
    fn newest_input(&self, algorithm: &Algorithm) -> Option<u64> {
        let (Work::Math(Formula { inputs, .. }) | Work::Custom { inputs }) = algorithm.work;
        let is_own = |input| {
            algorithm.outputs.iter().any(|&output| point::<C>(output).stamp == point::<C>(input).stamp)
        };
        inputs
            .iter()
            .map(|input| input.point())
            .filter(|&input| !is_own(input))
            .filter_map(|input| self.stamp(input))
            .max()
    }
}

#[doc(hidden)]
pub fn calculate<C: Values>(context: &C, algorithm: usize) -> Option<f64> {
    match &C::TABLES.algorithms.get(algorithm)?.work {
        Work::Math(formula) => Scope::new(context).calculate(formula),
        Work::Custom { .. } => None,
    }
}
