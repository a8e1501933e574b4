//! What state machines keep and how they pick a transition.

use core::time::Duration;

use super::{Place, fail};
use crate::UnpackErrorKind;
use crate::components::{Error, ErrorKind};

/// The timers and replies that one call works through before it gives up.
pub const MOST_STEPS: u32 = 10_000;

/// The last time given, in nanoseconds, whose arithmetic cannot panic as that of `Duration` can.
#[derive(Debug, Clone, Default)]
pub struct Clock(Option<u64>);

impl Clock {
    /// Returns whether this is the first time.
    pub fn set(&mut self, now: Duration, at: Place) -> Result<bool, Error> {
        let whole = now.as_secs().checked_mul(1_000_000_000);
        match whole.and_then(|whole| whole.checked_add(now.subsec_nanos().into())) {
            Some(now) if Some(now) >= self.0 => Ok(self.0.replace(now).is_none()),
            _ => fail(ErrorKind::BadTime, at),
        }
    }

    /// The earliest deadline. A component that has not started is due at once.
    pub fn next(&self, deadlines: &[Option<u64>]) -> Option<Duration> {
        let earliest = self.0.map_or(Some(0), |_| deadlines.iter().flatten().copied().min());
        earliest.map(Duration::from_nanos)
    }

    /// The index of the earliest deadline that has been reached.
    pub fn due(&self, deadlines: &[Option<u64>]) -> Option<usize> {
        let earliest = deadlines.iter().flatten().copied().min().filter(|&first| Some(first) <= self.0)?;
        (0..deadlines.len()).find(|&index| deadlines.get(index) == Some(&Some(earliest)))
    }
}

/// When a machine entered its state, and how many of the state's delays have run out since.
#[derive(Debug, Clone, Default)]
pub struct Timer {
    entered: u64,
    lapsed: usize,
}

impl Timer {
    pub fn restart(&mut self, clock: &Clock) {
        *self = Self { entered: clock.0.unwrap_or(0), lapsed: 0 };
    }

    pub fn deadline(&self, delays: &[u64]) -> Option<u64> {
        self.entered.checked_add(*delays.get(self.lapsed)?)
    }

    /// Moves on to the next delay, and returns the one that has run out.
    pub fn lapse(&mut self, delays: &[u64]) -> Option<u64> {
        let delay = *delays.get(self.lapsed)?;
        self.lapsed = self.lapsed.saturating_add(1);
        Some(delay)
    }

    /// Sets the delay that has just run out going again, from now.
    pub fn repeat(&mut self, clock: &Clock) {
        *self = Self { entered: clock.0.unwrap_or(0), lapsed: self.lapsed.saturating_sub(1) };
    }
}

/// Whether the request of a transaction still wants its reply.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Transaction {
    #[default]
    Closed,
    Open,
    /// Its machine has stopped waiting. A late reply is still taken, until the next request of the same operation.
    Overdue,
}

impl Transaction {
    pub fn is_open(self) -> bool {
        self != Self::Closed
    }

    pub fn give_up(&mut self) {
        if *self == Self::Open {
            *self = Self::Overdue;
        }
    }

    pub fn expire(&mut self) {
        if *self == Self::Overdue {
            *self = Self::Closed;
        }
    }

    /// Puts back what it was before it was set aside, unless a new request has opened it since.
    pub fn restore(&mut self, earlier: Self) {
        if *self == Self::Closed {
            *self = earlier;
        }
    }
}

/// Picks one of the transitions that an event could trigger.
#[derive(Default)]
pub struct Choice {
    /// Its number, its machine and its rank.
    best: Option<(usize, usize, usize)>,
    is_tied: bool,
    is_contested: bool,
    fallback: Option<usize>,
    refusal: Option<Error>,
}

impl Choice {
    /// The arguments as one transition would store them, unless they are not of its types.
    pub fn receive<T>(&mut self, arguments: impl FnOnce() -> Result<T, Error>) -> Option<T> {
        // A wrong check says more than that the bytes are not some other container.
        let is_telling = |error: &Error| match error.kind() {
            ErrorKind::Unpack(error) => matches!(error.kind(), UnpackErrorKind::WrongCheck { .. }),
            kind => kind != ErrorKind::WrongType,
        };
        arguments().map_err(|error| self.refusal = self.refusal.filter(is_telling).or(Some(error))).ok()
    }

    /// Within a machine, the highest rank wins.
    pub fn offer(&mut self, transition: usize, machine: usize, rank: usize) {
        match self.best {
            Some((_, other, _)) if other != machine => self.is_contested = true,
            Some((.., best)) if rank <= best => self.is_tied |= rank == best,
            _ => (self.best, self.is_tied) = (Some((transition, machine, rank)), false),
        }
    }

    /// For a parameter map, which gives way to any machine.
    pub fn offer_last(&mut self, transition: usize) {
        self.fallback = self.fallback.or(Some(transition));
    }

    pub fn decide(&self, at: Place) -> Result<Option<usize>, Error> {
        match (self.best.map(|(transition, ..)| transition).or(self.fallback), self.refusal) {
            _ if self.is_tied || self.is_contested => fail(ErrorKind::Ambiguous, at),
            (None, Some(refusal)) => Err(refusal),
            (chosen, _) => Ok(chosen),
        }
    }
}

/// Replies that came at once, and wait for the transition that asked for them to end.
#[derive(Debug, Clone)]
pub struct Queue<T, const N: usize>([Option<T>; N]);

impl<T, const N: usize> Default for Queue<T, N> {
    fn default() -> Self {
        Self([const { None }; N])
    }
}

impl<T, const N: usize> Queue<T, N> {
    pub fn push(&mut self, item: T, at: Place) -> Result<(), Error> {
        let Some(free) = self.0.iter_mut().find(|slot| slot.is_none()) else {
            return fail(ErrorKind::Runaway, at);
        };
        *free = Some(item);
        Ok(())
    }

    pub fn pop(&mut self) -> Option<T> {
        self.0.iter_mut().rev().fold(None, |later, slot| core::mem::replace(slot, later))
    }
}
