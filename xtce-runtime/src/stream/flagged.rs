//! Finds frames between flags, and takes out the bits that the sender stuffed in.

use super::synchronizer::{Lock, Source, add};
use super::{FlagFraming, Frame, SyncState};
use crate::__private::store_bits;

/// The names here are those for a flag of ones. Bits are stored only once they cannot be part of a flag.
#[derive(Debug, Clone)]
pub(super) struct FlagSearch {
    framing: FlagFraming,
    /// The ones since the last zero.
    run: u32,
    /// That zero is data, unless a flag turns out to start with it.
    holds_zero: bool,
    /// The bits in the buffer, if a flag has opened a frame and nothing has broken it.
    stored: Option<usize>,
    received: u64,
    /// The bits before this have been in a frame or a flag, or counted as skipped.
    settled: u64,
    /// The bits outside a frame since a marker was last found or missed.
    waited: usize,
}

impl FlagSearch {
    pub(super) fn new(framing: FlagFraming) -> Self {
        Self { framing, run: u32::MAX, holds_zero: false, stored: None, received: 0, settled: 0, waited: 0 }
    }

    pub(super) fn next_frame<'b>(
        &mut self,
        source: &mut Source<'_>,
        lock: &mut Lock,
        buffer: &'b mut [u8],
    ) -> Option<Frame<'b>> {
        let (position, bit_len) = source.find_map(|bit| self.push(bit, lock, buffer))?;
        let bytes = buffer.get_mut(..bit_len.div_ceil(8))?;
        store_bits(bytes, bit_len, (bit_len.wrapping_neg() % 8) as u32, 0);
        Some(Frame { bytes, bit_len, position })
    }

    pub(super) fn finish(&mut self, lock: &mut Lock) {
        self.skip_all_but(0, lock);
        *self = Self { received: self.received, settled: self.settled, ..Self::new(self.framing) };
    }

    /// The position and the length of the frame that this bit completes.
    fn push(&mut self, bit: bool, lock: &mut Lock, buffer: &mut [u8]) -> Option<(u64, usize)> {
        add(&mut self.received, 1);
        if (bit != lock.is_inverting) == self.framing.is_ones {
            self.run = self.run.saturating_add(1);
            if self.run > self.framing.run_bits {
                // Ones straight after a flag are an idle line; later, they break a frame off.
                let is_broken = self.stored.take().is_some_and(|stored| stored > 0 || self.holds_zero);
                is_broken.then(|| self.miss(lock));
            }
        } else {
            let run = core::mem::take(&mut self.run);
            if run == self.framing.run_bits {
                return self.flag(lock);
            }
            self.store(run, lock, buffer);
        }
        if self.stored.is_none() {
            self.wait(lock, buffer.len().saturating_mul(8));
        }
        None
    }

    fn flag(&mut self, lock: &mut Lock) -> Option<(u64, usize)> {
        let is_good = |&stored: &usize| stored > 0 && lock.state == SyncState::Lock;
        let frame = self.stored.filter(is_good).map(|stored| (self.settled, stored));
        if frame.is_none() {
            self.skip_all_but(u64::from(self.framing.run_bits).saturating_add(2), lock);
        }
        (self.settled, self.stored, self.holds_zero, self.waited) = (self.received, Some(0), false, 0);
        lock.found_marker();
        frame
    }

    /// A zero has ended a run that is no flag.
    fn store(&mut self, run: u32, lock: &mut Lock, buffer: &mut [u8]) {
        let Some(start) = self.stored else { return };
        let ones = start.saturating_add(self.holds_zero.into());
        let end = ones.saturating_add(run as usize);
        if end.div_ceil(8) > buffer.len() {
            return self.miss(lock);
        }
        (start..end).for_each(|at| store_bits(buffer, at, 1, ((at >= ones) == self.framing.is_ones).into()));
        let is_stuffed = run.saturating_add(1) == self.framing.run_bits;
        (self.stored, self.holds_zero) = (Some(end), !is_stuffed);
    }

    /// Without a flag, a buffer's worth of bits counts as a frame whose marker is missing.
    fn wait(&mut self, lock: &mut Lock, longest_frame: usize) {
        self.skip_all_but(u64::from(self.framing.run_bits).saturating_add(1), lock);
        self.waited = self.waited.saturating_add(1);
        if self.waited >= longest_frame && lock.state != SyncState::Lock {
            self.miss(lock);
        }
    }

    fn miss(&mut self, lock: &mut Lock) {
        (self.stored, self.waited) = (None, 0);
        lock.missed_marker();
        let was_inverting = lock.is_inverting;
        if lock.state == SyncState::Search {
            lock.bad_frame();
        }
        if lock.is_inverting != was_inverting {
            self.run = u32::MAX;
        }
    }

    fn skip_all_but(&mut self, kept: u64, lock: &mut Lock) {
        let skipped = self.received.saturating_sub(self.settled).saturating_sub(kept);
        add(&mut lock.counts.skipped_bits, skipped);
        add(&mut self.settled, skipped);
    }
}
