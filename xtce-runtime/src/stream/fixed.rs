//! Finds frames of one length by their marker.

use super::synchronizer::{Lock, Source, add, polarity};
use super::{FixedFraming, Frame, SyncState};
use crate::__private::{load_bits, store_bits, zero};
use crate::Bits;

/// The buffer holds the frame that is handed out, and then a window on the decoded bits. Positions
/// count from the start of the stream.
#[derive(Debug, Clone)]
pub(super) struct FixedSearch {
    framing: FixedFraming,
    window_start: u64,
    window_end: u64,
    /// Where the frame at hand starts, or is expected to.
    cursor: u64,
    /// Its marker has been accepted, and only the rest of it is awaited.
    is_marked: bool,
    /// The bits before this have been handed out or counted as skipped.
    settled: u64,
    /// The places tried since the last bad frame was counted.
    searched: usize,
}

impl FixedSearch {
    pub(super) fn new(framing: FixedFraming) -> Self {
        Self { framing, window_start: 0, window_end: 0, cursor: 0, is_marked: false, settled: 0, searched: 0 }
    }

    pub(super) fn next_frame<'b>(
        &mut self,
        source: &mut Source<'_>,
        lock: &mut Lock,
        buffer: &'b mut [u8],
    ) -> Option<Frame<'b>> {
        let (out, window) = buffer.split_at_mut_checked(self.framing.frame_bits.div_ceil(8))?;
        loop {
            if self.is_marked && self.holds(self.cursor, self.framing.frame_bits) {
                return self.hand_out(lock, window, out);
            }
            if self.is_marked || self.examine(lock, window).is_none() {
                self.skip_to(self.earliest_start(lock), lock);
                self.fill(source, window)?;
            }
        }
    }

    pub(super) fn finish(&mut self, lock: &mut Lock) {
        self.skip_to(self.window_end, lock);
        (self.window_start, self.cursor) = (self.window_end, self.window_end);
        (self.is_marked, self.searched) = (false, 0);
    }

    fn holds(&self, start: u64, bits: usize) -> bool {
        start.saturating_add(bits as u64) <= self.window_end
    }

    fn offset(&self, position: u64) -> usize {
        position.saturating_sub(self.window_start) as usize
    }

    /// Where a search starts if the expected marker is missing: just after the frame before began.
    fn fallback(&self) -> u64 {
        self.cursor.saturating_add(1).saturating_sub(self.framing.frame_bits as u64).max(self.window_start)
    }

    fn earliest_start(&self, lock: &Lock) -> u64 {
        if self.is_marked || lock.state == SyncState::Search { self.cursor } else { self.fallback() }
    }

    fn skip_to(&mut self, position: u64, lock: &mut Lock) {
        add(&mut lock.counts.skipped_bits, position.saturating_sub(self.settled));
        self.settled = self.settled.max(position);
    }

    /// Looks for the marker of the frame at hand. `None` if that takes more input.
    fn examine(&mut self, lock: &mut Lock, window: &[u8]) -> Option<()> {
        let was_searching = lock.state == SyncState::Search;
        let slip = if was_searching { 0 } else { self.framing.slip_bits };
        let (start, errors) = self.best_marker(slip, lock.is_inverting, window)?;
        if errors <= self.framing.max_bit_errors {
            add(&mut lock.counts.slips, (start != self.cursor).into());
            add(&mut lock.counts.marker_errors, errors.into());
            lock.found_marker();
            (self.cursor, self.is_marked) = (start, lock.state == SyncState::Lock);
        } else {
            lock.missed_marker();
        }
        match lock.state {
            SyncState::Lock => self.searched = 0,
            SyncState::Verify | SyncState::Check => add(&mut self.cursor, self.framing.frame_bits as u64),
            SyncState::Search if was_searching => self.search_on(lock),
            SyncState::Search => self.cursor = self.fallback(),
        }
        Some(())
    }

    fn search_on(&mut self, lock: &mut Lock) {
        add(&mut self.cursor, 1);
        self.searched = self.searched.saturating_add(1);
        if self.searched >= self.framing.frame_bits {
            self.searched = 0;
            lock.bad_frame();
        }
    }

    /// The start within `slip` whose marker has the fewest errors; of equals the nearest, then the earlier.
    fn best_marker(&self, slip: usize, is_inverting: bool, window: &[u8]) -> Option<(u64, u32)> {
        let mut best = (self.cursor, self.errors_at(self.cursor, is_inverting, window)?);
        for distance in (0..slip as u64).map(|less| less.saturating_add(1)) {
            for start in [self.cursor.saturating_sub(distance), self.cursor.saturating_add(distance)] {
                if best.1 == 0 {
                    return Some(best);
                }
                let errors = self.errors_at(start, is_inverting, window)?;
                best = if errors < best.1 { (start, errors) } else { best };
            }
        }
        Some(best)
    }

    fn errors_at(&self, start: u64, is_inverting: bool, window: &[u8]) -> Option<u32> {
        let FixedFraming { pattern, mask: compared, .. } = self.framing;
        if !self.holds(start, self.framing.marker_end()) {
            return None;
        }
        let marker = self.offset(start).saturating_add(self.framing.marker_start());
        let errors = words(pattern.bit_len()).map(|(at, width)| {
            let found = load_bits(window, marker.saturating_add(at), width) ^ polarity(is_inverting, width);
            let compared = compared.map_or(!0, |compared: Bits<'_>| compared.load(at, width));
            ((found ^ pattern.load(at, width)) & compared).count_ones()
        });
        Some(errors.fold(0, u32::saturating_add))
    }

    fn hand_out<'b>(&mut self, lock: &mut Lock, window: &[u8], out: &'b mut [u8]) -> Option<Frame<'b>> {
        let lead = self.framing.container_start();
        let (position, bit_len) =
            (self.cursor.saturating_add(lead as u64), self.framing.frame_bits.saturating_sub(lead));
        self.skip_to(self.cursor, lock);
        add(&mut self.cursor, self.framing.frame_bits as u64);
        (self.settled, self.is_marked) = (self.cursor, false);
        let (start, bytes) = (self.offset(position), out.get_mut(..bit_len.div_ceil(8))?);
        zero(bytes, bit_len / 8, 1);
        for (at, width) in words(bit_len) {
            let word = load_bits(window, start.saturating_add(at), width);
            store_bits(bytes, at, width, word ^ polarity(lock.is_inverting, width));
        }
        Some(Frame { bytes, bit_len, position })
    }

    /// Adds as much input to the window as there is room for. `None` if that is none.
    fn fill(&mut self, source: &mut Source<'_>, window: &mut [u8]) -> Option<()> {
        let room = window.len().saturating_mul(8);
        if self.offset(self.window_end) >= room {
            let spent = self.offset(self.fallback()) / 8;
            for at in 0..window.len() {
                let byte = window.get(at.saturating_add(spent)).copied().unwrap_or(0);
                *window.get_mut(at)? = byte;
            }
            add(&mut self.window_start, (spent as u64).saturating_mul(8));
        }
        let before = self.window_end;
        while let (word, width @ 1..) = source.word(room.saturating_sub(self.offset(self.window_end))) {
            store_bits(window, self.offset(self.window_end), width, word);
            add(&mut self.window_end, width.into());
        }
        (self.window_end > before).then_some(())
    }
}

/// The start and the width of each word of so many bits.
fn words(bits: usize) -> impl Iterator<Item = (usize, u32)> {
    (0..bits.div_ceil(64)).map(move |word| {
        let at = word.saturating_mul(64);
        (at, bits.saturating_sub(at).min(64) as u32)
    })
}
