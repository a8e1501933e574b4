//! The steps that read or write a record, in the order of its bits.

use super::Plan;
use super::formula::Amount;
use super::node::{NodeId, ROOT};
use crate::model::Fill;

#[derive(Clone)]
pub(crate) enum Step {
    Run(Run),
    /// A node that is not at a fixed offset in a run.
    Part(NodeId),
    /// Bits to pass over, where packing has already filled them.
    Gap(NodeId, u64),
    /// Fails unless a node starts on a byte boundary.
    Align(NodeId),
    /// Goes to a node's location, which counts forwards.
    Seek(NodeId),
    /// Goes to the end of the furthest entry so far in a group.
    SeekFurthest(NodeId),
    /// A group that locations or checks count from.
    Frame(Frame),
    /// Steps that take a declared size, and then those that count back from its end.
    Sized {
        group: NodeId,
        size: Amount,
        steps: Vec<Step>,
        tail: Vec<Step>,
    },
    /// Steps that count back from the end of the packet.
    Tail {
        group: NodeId,
        members: Vec<TailMember>,
        length: Option<NodeId>,
        steps: Vec<Step>,
    },
    /// Goes to a node's location, which counts back, for a node of these bits.
    SeekBack(NodeId, u64),
}

impl Step {
    /// Visits steps in order, and those inside them, but not the blocks of arrays and conditions.
    pub(crate) fn walk(steps: &[Self], visit: &mut dyn FnMut(&Self)) {
        for step in steps {
            visit(step);
            match step {
                Self::Frame(Frame { steps, .. }) | Self::Tail { steps, .. } => Self::walk(steps, visit),
                Self::Sized { steps, tail, .. } => {
                    Self::walk(steps, visit);
                    Self::walk(tail, visit);
                }
                _ => {}
            }
        }
    }

    /// Whether it, or a step inside it, reads a node that is wanted.
    fn reads(&self, is_wanted: impl Fn(NodeId) -> bool) -> bool {
        let mut found = false;
        Self::walk(std::slice::from_ref(self), &mut |step| match step {
            Self::Run(run) => found |= run.slots.iter().any(|slot| is_wanted(slot.node)),
            Self::Part(node) => found |= is_wanted(*node),
            _ => {}
        });
        found
    }
}

/// A member that is located from the end of the packet.
#[derive(Clone, Copy)]
pub(crate) struct TailMember {
    pub(crate) member: NodeId,
    /// The member itself, or what is inside its condition.
    pub(crate) located: NodeId,
    pub(crate) bits: u64,
}

#[derive(Clone)]
pub(crate) struct Frame {
    pub(crate) group: NodeId,
    pub(crate) steps: Vec<Step>,
    /// The lengths, and then the checks.
    pub(crate) checks: Vec<NodeId>,
}

/// Bits whose size and offsets are all fixed.
#[derive(Clone, Default)]
pub(crate) struct Run {
    pub(crate) bits: u64,
    pub(crate) is_aligned: bool,
    /// How it fills the bytes that it has only part of. Unless it is aligned, all its slots have this fill.
    pub(crate) fill: Fill,
    pub(crate) slots: Vec<Slot>,
}

#[derive(Clone, Copy)]
pub(crate) struct Slot {
    pub(crate) node: NodeId,
    pub(crate) offset: u64,
    pub(crate) bits: u64,
    pub(crate) fill: Fill,
}

impl Plan {
    /// The one run and its lengths and checks, if that is all there is.
    pub(crate) fn single_run(&self) -> Option<(&Run, &[NodeId])> {
        if self.needs_context || self.scatter.is_some() {
            return None;
        }
        match &self.steps[..] {
            [Step::Run(run)] => Some((run, &[])),
            [Step::Frame(Frame { group: ROOT, steps, checks })] => match &steps[..] {
                [Step::Run(run)] => Some((run, checks)),
                _ => None,
            },
            _ => None,
        }
    }

    /// The run that every packet starts with, if there is one.
    pub(in crate::layout) fn leading_run(&self) -> Option<&Run> {
        let mut steps = &self.steps;
        loop {
            match steps.first()? {
                Step::Run(run) => return Some(run),
                Step::Frame(Frame { steps: inner, .. }) | Step::Sized { steps: inner, .. } => steps = inner,
                _ => return None,
            }
        }
    }

    /// Where a node is in the leading run, if it is there.
    pub(in crate::layout) fn leading_slot(&self, node: NodeId) -> Option<&Slot> {
        self.leading_run()?.slots.iter().find(|slot| slot.node == node)
    }

    /// The bits of the runs that follow a node which is in no run.
    pub(crate) fn run_bits_after(&self, node: NodeId) -> u64 {
        let mut after = None;
        Step::walk(&self.steps, &mut |step| match step {
            Step::Part(part) if self.is_inside(node, *part) => after = Some(0u64),
            Step::Run(Run { bits, .. }) | Step::Gap(_, bits) => {
                after = after.map(|sum| sum.saturating_add(*bits))
            }
            _ => {}
        });
        after.unwrap_or(0)
    }

    /// The steps up to the last of `nodes`, with the last run cut short.
    pub(crate) fn steps_through(&self, nodes: &[NodeId]) -> Vec<Step> {
        let is_wanted = |outer: NodeId| nodes.iter().any(|&node| self.is_inside(node, outer));
        let mut all = self.steps.clone();
        let mut steps = &mut all;
        loop {
            truncate_after_last(steps, |step| step.reads(is_wanted));
            match steps.last_mut() {
                Some(Step::Frame(frame)) => steps = &mut frame.steps,
                Some(Step::Run(run)) => {
                    truncate_after_last(&mut run.slots, |slot| is_wanted(slot.node));
                    run.bits = run.slots.last().map_or(0, |slot| slot.offset + slot.bits);
                    return all;
                }
                _ => return all,
            }
        }
    }
}

fn truncate_after_last<T>(items: &mut Vec<T>, is_needed: impl Fn(&T) -> bool) {
    let len = items.iter().rposition(is_needed).map_or(0, |last| last + 1);
    items.truncate(len);
}
