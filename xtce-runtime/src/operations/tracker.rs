//! Follows one command through its verifiers.

use core::fmt;
use core::time::Duration;

use super::condition::Scope;
use super::difference::Difference;
use super::parameter::parameter;
use super::tables::{Check, Delay, Effect, Operand, Outcome, Verifier};
use super::{Blocked, BlockedKind, Command, Monitor, Nanos, Parameter, Values};
use crate::__private::MOST_VERIFIERS;

/// What a verifier shows, in the order in which a command gets there.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// It has been sent.
    Released,
    /// The ground network has it.
    TransferredToRange,
    /// The ground network has transmitted it.
    SentFromRange,
    /// Its destination has it.
    Received,
    /// Its destination has accepted it.
    Accepted,
    /// It is scheduled to run.
    Queued,
    /// It is running.
    Executing,
    /// It has worked.
    Complete,
    /// It has not.
    Failed,
}

impl Stage {
    /// Its name in XTCE, such as `sentFromRange`.
    #[must_use]
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Released => "release",
            Self::TransferredToRange => "transferredToRange",
            Self::SentFromRange => "sentFromRange",
            Self::Received => "received",
            Self::Accepted => "accepted",
            Self::Queued => "queued",
            Self::Executing => "executing",
            Self::Complete => "complete",
            Self::Failed => "failed",
        }
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// How a command stands. Only `Pending` ever changes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// Some verifier is still to pass.
    Pending,
    /// It has passed all its complete verifiers; or it has none, and has passed the others.
    Complete,
    /// Its failed verifier came true, or another ended in a way that the database calls a failure.
    Failed,
    /// The window of a verifier of this stage closed before it passed.
    TimedOut(Stage),
    /// It has passed what could be checked, but a verifier that would decide was left out.
    Unverified,
}

/// Follows one command, from its release until it completes, fails or times out.
#[derive(Clone)]
pub struct Tracker<T> {
    command: T,
    released: Nanos,
    /// The monitor's step at the release, and at the last update.
    steps: (u64, u64),
    stage: Stage,
    status: Status,
    progress: Option<f64>,
    returns: Option<usize>,
    watches: [Watch; MOST_VERIFIERS],
}

/// The state of one verifier.
#[derive(Clone, Copy)]
struct Watch {
    applies: bool,
    baseline: Option<f64>,
    /// In nanoseconds after the release.
    passed: Option<u64>,
}

/// What the verifiers that have passed or timed out say.
#[derive(Default)]
struct Ends {
    decided: Option<Status>,
    /// Some verifier may yet decide.
    is_open: bool,
    /// A time-out that ends the command has come.
    is_late: bool,
    /// Whether the complete verifiers that have passed complete the command, if any have.
    completes: Option<bool>,
}

impl Ends {
    fn pass(&mut self, verifier: &Verifier) {
        if verifier.stage == Stage::Complete {
            self.completes = self.completes.max(Some(verifier.on_pass != Outcome::Nothing));
        }
        self.decide(verifier.on_pass);
    }

    fn time_out(&mut self, verifier: &Verifier) {
        self.is_late |= verifier.on_timeout == Outcome::Usual && verifier.stage != Stage::Failed;
        self.decide(verifier.on_timeout);
    }

    fn decide(&mut self, outcome: Outcome) {
        match outcome {
            Outcome::Failed => self.decided = Some(Status::Failed),
            Outcome::Complete => self.decided = self.decided.or(Some(Status::Complete)),
            Outcome::Usual | Outcome::Nothing => {}
        }
    }

    fn status(self, usual: Status) -> Status {
        self.decided.unwrap_or(match usual {
            Status::TimedOut(_) if self.is_open && !self.is_late => Status::Pending,
            Status::Complete if self.completes == Some(false) => Status::Unverified,
            _ => usual,
        })
    }
}

impl<T: Command> Tracker<T> {
    /// Starts to follow a command that is sent `now`, and applies what the database sets or suspends on release.
    ///
    /// This does not check that the command may be sent.
    pub fn release(command: T, monitor: &mut Monitor<T::Context>, now: Duration) -> Self {
        let idle = Watch { applies: false, baseline: None, passed: None };
        let mut tracker = Self {
            command,
            released: now.as_nanos(),
            steps: (monitor.step, monitor.step),
            stage: Stage::Released,
            status: Status::Pending,
            progress: None,
            returns: None,
            watches: [idle; MOST_VERIFIERS],
        };
        tracker.apply_effects(monitor, now, &|stage| stage == Stage::Released);
        let scope = Scope::of_command(&monitor.context, &tracker.command);
        for (watch, verifier) in tracker.watches.iter_mut().zip(tracker.command.rules().verifiers) {
            watch.applies = scope.test(&verifier.applies) != Some(false);
        }
        tracker.update(monitor, now);
        tracker
    }

    /// Checks the verifiers against what the monitor has taken since the release.
    ///
    /// Call it after each packet, and whenever time passes without one, so that windows open and close.
    pub fn update(&mut self, monitor: &mut Monitor<T::Context>, now: Duration) -> Status {
        if self.status != Status::Pending {
            return self.status;
        }
        let before = self.stage;
        let elapsed = u64::try_from(now.as_nanos().saturating_sub(self.released)).unwrap_or(u64::MAX);
        self.status = self.verify(monitor, elapsed);
        self.steps.1 = monitor.step;
        if self.status == Status::Complete {
            self.stage = Stage::Complete;
        }
        let (after, has_failed) = (self.stage, self.status == Status::Failed);
        self.apply_effects(monitor, now, &|stage| {
            (before < stage && stage <= after) || (has_failed && stage == Stage::Failed)
        });
        self.status
    }

    /// Checks that this command's interlock, if it has one, lets `next` be sent.
    ///
    /// # Errors
    /// If `next` is in its scope and this command has not reached its stage. After a failure or a
    /// time-out that never changes: drop the tracker when an operator has dealt with it.
    pub fn check_interlock(&self, next: &(impl Command + ?Sized)) -> Result<(), Blocked> {
        let (rules, command) = (self.command.rules(), next.rules().command);
        let Some(interlock) = rules.interlock.filter(|interlock| command.starts_with(interlock.scope)) else {
            return Ok(());
        };
        let is_far_enough = interlock.progress.is_none_or(|least| self.progress >= Some(least));
        let is_open = self.stage > interlock.stage
            || (self.stage == interlock.stage && is_far_enough)
            || (self.status, interlock.stage) == (Status::Failed, Stage::Failed);
        let (kind, may_wait) = (BlockedKind::Interlock { by: rules.command }, self.status == Status::Pending);
        if is_open {
            Ok(())
        } else {
            Err(Blocked { command, kind, may_wait, is_suspendable: interlock.is_suspendable })
        }
    }

    /// The command that it follows.
    pub const fn command(&self) -> &T {
        &self.command
    }

    /// How the command stands.
    pub const fn status(&self) -> Status {
        self.status
    }

    /// The furthest stage that the command is known to have reached, which is never `Failed`.
    pub const fn stage(&self) -> Stage {
        self.stage
    }

    /// The percentage that the last execution verifier to pass gives.
    pub const fn progress(&self) -> Option<f64> {
        self.progress
    }

    /// The parameter that holds the command's result, once a verifier that names one has passed.
    pub fn return_parameter(&self) -> Option<Parameter<T::Context>> {
        self.returns.map(parameter)
    }

    fn verify(&mut self, monitor: &Monitor<T::Context>, elapsed: u64) -> Status {
        // Failure is looked at first, so that it wins over a success in the same packet.
        if self.fails(monitor, elapsed) {
            return Status::Failed;
        }
        let status = self.advance(monitor, elapsed);
        let status = self.with_outcomes(status, monitor, elapsed);
        // What has just passed may have opened its window again.
        if self.fails(monitor, elapsed) { Status::Failed } else { status }
    }

    /// Amends `usual`, which is what the stages imply, by the outcomes that verifiers state.
    fn with_outcomes(&mut self, usual: Status, monitor: &Monitor<T::Context>, elapsed: u64) -> Status {
        let scope = Scope::of_command(&monitor.context, &self.command);
        let last_pass = self.watches.iter().filter_map(|watch| watch.passed).max().unwrap_or(0);
        let mut anchor = Some(0);
        let mut ends = Ends::default();
        for (watch, verifier) in applying(&mut self.watches, self.command.rules().verifiers) {
            let from = match verifier.stage {
                Stage::Failed => Some((0, last_pass)),
                _ if verifier.is_from_release => Some((0, 0)),
                _ => anchor.map(|from| (from, from)),
            };
            match (watch.passed, from.map(|from| window(verifier, scope, elapsed, from).1)) {
                (Some(_), _) => ends.pass(verifier),
                (None, Some(true)) => ends.time_out(verifier),
                (None, Some(false)) => {
                    ends.is_open |= verifier.stage != Stage::Failed || verifier.on_timeout != Outcome::Usual
                }
                (None, None) => {}
            }
            if verifier.stage < Stage::Complete {
                anchor = anchor.zip(watch.passed).map(|(earlier, passed)| earlier.max(passed));
            }
        }
        ends.status(usual)
    }

    fn fails(&mut self, monitor: &Monitor<T::Context>, elapsed: u64) -> bool {
        let (scope, rules) = (Scope::of_command(&monitor.context, &self.command), self.command.rules());
        let last_pass = self.watches.iter().filter_map(|watch| watch.passed).max().unwrap_or(0);
        for (watch, verifier) in applying(&mut self.watches, rules.verifiers) {
            watch.take_baseline(verifier, scope);
            if verifier.stage == Stage::Failed
                && verifier.on_pass != Outcome::Nothing
                && window(verifier, scope, elapsed, (0, last_pass)) == (true, false)
                && watch.holds(verifier, scope, monitor, self.steps)
            {
                self.returns = verifier.returns;
                return true;
            }
        }
        false
    }

    fn advance(&mut self, monitor: &Monitor<T::Context>, elapsed: u64) -> Status {
        let (scope, rules) = (Scope::of_command(&monitor.context, &self.command), self.command.rules());
        // When the last of the verifiers so far passed, if they all have.
        let mut anchor = Some(0);
        let (mut completions, mut is_complete, mut timed_out) = (false, true, None);
        for (watch, verifier) in applying(&mut self.watches, rules.verifiers) {
            if verifier.stage == Stage::Failed {
                continue;
            }
            let from = if verifier.is_from_release { Some(0) } else { anchor };
            match from
                .filter(|_| watch.passed.is_none())
                .map(|from| window(verifier, scope, elapsed, (from, from)))
            {
                Some((_, true)) => timed_out = timed_out.or(Some(verifier.stage)),
                Some((true, false)) if watch.holds(verifier, scope, monitor, self.steps) => {
                    watch.passed = Some(elapsed);
                    self.returns = verifier.returns.or(self.returns);
                }
                _ => {}
            }
            if verifier.stage == Stage::Complete {
                (completions, is_complete) = (true, is_complete && watch.passed.is_some());
                continue;
            }
            anchor = anchor.zip(watch.passed).map(|(earlier, passed)| earlier.max(passed));
            if watch.passed.is_some() {
                self.stage = self.stage.max(verifier.stage);
                let progress = verifier.progress.as_ref().and_then(|progress| scope.calculate(progress));
                self.progress = progress.or(self.progress);
            }
        }
        // With nothing to show completion, a command is complete once it can no longer fail.
        let is_past_failing = |last_pass| {
            applying(&mut self.watches, rules.verifiers).all(|(_, verifier)| {
                verifier.stage != Stage::Failed || window(verifier, scope, elapsed, (0, last_pass)).1
            })
        };
        let is_over = if completions { is_complete } else { anchor.is_some_and(is_past_failing) };
        let is_in_doubt = rules.lost.is_some_and(|stage| stage >= Stage::Complete || !completions);
        match timed_out {
            _ if is_over && is_in_doubt => Status::Unverified,
            _ if is_over => Status::Complete,
            Some(stage) => Status::TimedOut(stage),
            None => Status::Pending,
        }
    }

    fn apply_effects(
        &self,
        monitor: &mut Monitor<T::Context>,
        now: Duration,
        is_due: &dyn Fn(Stage) -> bool,
    ) {
        for (_, effect) in self.command.rules().effects.iter().filter(|(stage, _)| is_due(*stage)) {
            match *effect {
                Effect::Set(point, raw) => monitor.context.store(point, Some(raw)),
                Effect::Derive(point, ref formula) => {
                    match Scope::of_command(&monitor.context, &self.command).calculate(formula) {
                        Some(value) => monitor.context.store_engineering(point, value),
                        None => monitor.context.store(point, None),
                    }
                }
                Effect::Suspend(point, span) => {
                    monitor.suspend(point, now.as_nanos().saturating_add(span.into()))
                }
            }
            if let Effect::Set(point, _) | Effect::Derive(point, _) = *effect {
                // What a command assumes is no evidence that one has worked.
                monitor.announce(point, None, monitor.time(now), &mut |_| {});
            }
        }
    }
}

impl<T: fmt::Debug> fmt::Debug for Tracker<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tracker")
            .field("command", &self.command)
            .field("stage", &self.stage)
            .field("status", &self.status)
            .finish_non_exhaustive()
    }
}

fn applying<'w>(
    watches: &'w mut [Watch],
    verifiers: &'static [Verifier],
) -> impl Iterator<Item = (&'w mut Watch, &'static Verifier)> {
    watches.iter_mut().zip(verifiers).filter(|(watch, _)| watch.applies)
}

/// Whether a window has opened, and whether it has closed, given what each of its ends counts from.
/// While an end is unknown, it has done neither.
fn window<C: Values>(
    verifier: &Verifier,
    scope: Scope<'_, C>,
    elapsed: u64,
    from: (u64, u64),
) -> (bool, bool) {
    let end = |delay: &Delay, from: u64| {
        let delay = match delay {
            Delay::Fixed(nanoseconds) => *nanoseconds,
            Delay::Seconds(formula) => (scope.calculate(formula)? * 1e9 + 0.5) as u64,
        };
        Some(if verifier.is_from_release { delay } else { from.saturating_add(delay) })
    };
    let ends = end(&verifier.start, from.0).zip(end(&verifier.stop, from.1));
    ends.map_or((false, false), |(start, stop)| (elapsed >= start, elapsed > stop))
}

impl Watch {
    fn take_baseline<C: Values>(&mut self, verifier: &Verifier, scope: Scope<'_, C>) {
        if let (Check::Changes { of, .. }, None) = (&verifier.check, self.baseline) {
            self.baseline = scope.number(*of);
        }
    }

    fn holds<C: Values>(
        &self,
        verifier: &Verifier,
        scope: Scope<'_, C>,
        monitor: &Monitor<C>,
        (released, updated): (u64, u64),
    ) -> bool {
        let is_new = |operand: Operand| Some(monitor.stamp(operand.point())? > released);
        match verifier.check {
            Check::Holds(ref condition) => {
                scope.test(condition) == Some(true) && scope.is_news(condition, true, &is_new) != Some(false)
            }
            Check::Arrives(container) => monitor.stamp(container) > Some(updated),
            Check::Changes { of, .. } if is_new(of) == Some(false) => false,
            Check::Changes { of, by, modulus } => {
                scope.number(of).zip(self.baseline).is_some_and(|(now, before)| {
                    let change = Difference::between(before, now).beside([by]);
                    // A counter that has wrapped must match exactly, or a reset would pass.
                    match by {
                        _ if by > 0.0 => change >= by || change + modulus == by,
                        _ if by < 0.0 => change <= by || change - modulus == by,
                        _ => change.abs() > 0.0,
                    }
                })
            }
        }
    }
}
