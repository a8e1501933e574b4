//! The steps that have been laid down so far, and what is known of the position after them.
//!
//! A phase is the bits past a byte boundary. Like a position, it is `None` where it varies.

use crate::layout::plan::{NodeId, Run, Slot, Step};
use crate::model::{Fill, Fills};

pub(super) struct Track {
    pub(super) steps: Vec<Step>,
    /// Bits from the start.
    pub(super) at: Option<u64>,
    pub(super) furthest: Option<u64>,
    pub(super) phase: Option<u8>,
    pub(super) start_phase: Option<u8>,
    /// Those of the fields that may be in the byte that the position is inside.
    pub(super) fills: Fills,
    /// Some step counts from the start or the end of the group.
    pub(super) needs_frame: bool,
}

pub(super) fn advanced(phase: Option<u8>, by: Option<u8>) -> Option<u8> {
    Some((phase? + by?) % 8)
}

pub(super) fn phase_of(bits: u64) -> Option<u8> {
    Some((bits % 8) as u8)
}

impl Track {
    pub(super) fn new(phase: Option<u8>) -> Self {
        Self {
            steps: Vec::new(),
            at: Some(0),
            furthest: Some(0),
            phase,
            start_phase: phase,
            fills: Fills::default(),
            needs_frame: false,
        }
    }

    /// A track that counts from this one's position.
    pub(super) fn inner(&self) -> Self {
        Self { fills: self.fills, ..Self::new(self.phase) }
    }

    /// A track with no steps that goes on from the same position.
    pub(super) fn branch(&self) -> Self {
        Self { steps: Vec::new(), needs_frame: false, ..*self }
    }

    pub(super) fn is_aligned(&self) -> bool {
        self.phase == Some(0)
    }

    pub(super) fn move_to(&mut self, at: Option<u64>, phase: Option<u8>) {
        self.at = at;
        self.phase = phase;
        self.set_fills(self.fills);
        self.furthest = self.furthest.zip(at).map(|(furthest, at)| furthest.max(at));
    }

    /// Whether an entry that is located backwards may have left the position before the end of another.
    pub(super) fn may_be_behind(&self) -> bool {
        let is_at_end = (self.at.is_some() && self.at == self.furthest)
            || matches!(self.steps.last(), Some(Step::Sized { .. }));
        self.needs_frame && !is_at_end
    }

    pub(super) fn move_to_furthest(&mut self) {
        self.move_to(self.furthest, advanced(self.start_phase, self.furthest.and_then(phase_of)));
    }

    pub(super) fn set_fills(&mut self, fills: Fills) {
        self.fills = if self.is_aligned() { Fills::default() } else { fills };
    }

    pub(super) fn advance(&mut self, bits: u64) {
        self.move_to(self.after(Some(bits)), advanced(self.phase, phase_of(bits)));
    }

    fn after(&self, bits: Option<u64>) -> Option<u64> {
        Some(self.at?.saturating_add(bits?))
    }

    /// The bits from `start` to the furthest that any step has gone.
    pub(super) fn used_since(&self, start: Option<u64>) -> Option<u64> {
        Some(self.furthest? - start?)
    }

    /// Adds a step, and joins it to the last if both are runs.
    pub(super) fn push(&mut self, step: Step) {
        match (self.steps.last_mut(), step) {
            (Some(Step::Run(run)), Step::Run(next)) if can_join(run, &next) => {
                if !next.slots.is_empty() {
                    run.fill = next.fill;
                }
                for slot in next.slots {
                    run.slots.push(Slot { offset: slot.offset.saturating_add(run.bits), ..slot });
                }
                run.bits = run.bits.saturating_add(next.bits);
            }
            (_, step) => self.steps.push(step),
        }
    }

    /// Adds fixed bits that hold a node.
    pub(super) fn fixed(&mut self, node: NodeId, bits: u64, fill: Fill) {
        let slots = vec![Slot { node, offset: 0, bits, fill }];
        self.push(Step::Run(Run { bits, is_aligned: self.is_aligned(), fill, slots }));
        self.advance(bits);
        if bits > 0 {
            self.set_fills(Fills::of(fill));
        }
    }

    /// Adds fixed bits that hold nothing.
    pub(super) fn blank(&mut self, bits: u64) {
        let fill = self.fills.only().unwrap_or_default();
        self.push(Step::Run(Run { bits, is_aligned: self.is_aligned(), fill, slots: Vec::new() }));
        self.pass_over(bits);
    }

    /// Moves on over bits that hold nothing.
    pub(super) fn pass_over(&mut self, bits: u64) {
        if bits.saturating_add(self.phase.unwrap_or(0).into()) >= 8 {
            self.fills = Fills::default();
        }
        self.advance(bits);
    }

    pub(super) fn part(&mut self, node: NodeId, bits: Option<u64>, end_phase: Option<u8>, end_fills: Fills) {
        self.push(Step::Part(node));
        self.move_to(self.after(bits), end_phase);
        self.set_fills(end_fills);
    }

    pub(super) fn append(&mut self, inner: Self) {
        for step in inner.steps {
            self.push(step);
        }
        self.move_to(self.after(inner.at), inner.phase);
        self.fills = inner.fills;
    }

    /// Its steps as one run, if they are that or none.
    pub(super) fn flat(&self) -> Option<Run> {
        match &self.steps[..] {
            [] => Some(Run { bits: self.at?, ..Run::default() }),
            [Step::Run(run)] => Some(Run { bits: self.at?, ..run.clone() }),
            _ => None,
        }
    }
}

/// A run that is not aligned is shifted as a whole, so it has one fill. In any run, no slots overlap.
fn can_join(run: &Run, next: &Run) -> bool {
    if !run.is_aligned {
        return next.slots.iter().all(|slot| slot.fill == run.fill);
    }
    let last_byte = run.bits / 8 * 8;
    let is_shared = |last: &Slot, first: &Slot| {
        last.offset.saturating_add(last.bits) > last_byte
            && run.bits.saturating_add(first.offset) / 8 * 8 == last_byte
    };
    run.slots
        .last()
        .zip(next.slots.first())
        .is_none_or(|(last, first)| last.fill == first.fill || !is_shared(last, first))
}
