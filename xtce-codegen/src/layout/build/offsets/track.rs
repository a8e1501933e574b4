//! The steps that have been laid down so far, and what is known of the position after them.
//!
//! A phase is the bits past a byte boundary. Like a position, it is `None` where it varies.

use crate::layout::plan::{NodeId, Run, Slot, Step};

pub(super) struct Track {
    pub(super) steps: Vec<Step>,
    /// Bits from the start.
    pub(super) at: Option<u64>,
    pub(super) furthest: Option<u64>,
    pub(super) phase: Option<u8>,
    pub(super) start_phase: Option<u8>,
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
            needs_frame: false,
        }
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
        self.furthest = self.furthest.zip(at).map(|(furthest, at)| furthest.max(at));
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
            (Some(Step::Run(run)), Step::Run(next)) => {
                for slot in next.slots {
                    run.slots.push(Slot { offset: slot.offset.saturating_add(run.bits), ..slot });
                }
                run.bits = run.bits.saturating_add(next.bits);
            }
            (_, step) => self.steps.push(step),
        }
    }

    /// Adds fixed bits, which hold a node or nothing.
    pub(super) fn fixed(&mut self, node: Option<NodeId>, bits: u64) {
        let slots = Vec::from_iter(node.map(|node| Slot { node, offset: 0, bits }));
        self.push(Step::Run(Run { bits, is_aligned: self.is_aligned(), slots }));
        self.advance(bits);
    }

    pub(super) fn part(&mut self, node: NodeId, bits: Option<u64>, end_phase: Option<u8>) {
        self.push(Step::Part(node));
        self.move_to(self.after(bits), end_phase);
    }

    pub(super) fn append(&mut self, inner: Self) {
        for step in inner.steps {
            self.push(step);
        }
        self.move_to(self.after(inner.at), inner.phase);
    }

    /// The bits of its steps, if they are one run or none.
    pub(super) fn flat_bits(&self) -> Option<u64> {
        match self.steps[..] {
            [] | [Step::Run(_)] => self.at,
            _ => None,
        }
    }
}
