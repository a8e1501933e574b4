//! Keeps apart the fields that fill a byte from opposite ends.

use super::track::Track;
use crate::diagnostic::Code;
use crate::layout::build::Planner;
use crate::layout::plan::{Kind, NodeId, Step};
use crate::model::{Fill, Fills};

impl Planner<'_, '_> {
    pub(super) fn own_fill(&self) -> Fill {
        self.model[self.plan.record].fill
    }

    /// Those of a node and all inside it.
    pub(super) fn fills_within(&self, node: NodeId) -> Fills {
        let own = |node: NodeId| match &self.plan[node].kind {
            Kind::Leaf(leaf) => Fills::of(leaf.scalar.wire.fill()),
            Kind::Nested(record) => self.session.held_plan(*record).fills,
            Kind::Foreign => Fills::of(self.own_fill()),
            Kind::Family(_) | Kind::Missing => Fills::of(Fill::HighFirst),
            _ => Fills::default(),
        };
        self.plan.subtree(node).into_iter().map(own).fold(Fills::default(), Fills::with)
    }

    /// Makes ready for a node that starts with this fill.
    pub(super) fn begin_fill(&mut self, node: NodeId, fill: Fill, track: &mut Track) {
        if track.fills.with(Fills::of(fill)).are_mixed() {
            match track.phase {
                None => align(node, track),
                Some(_) => self.overlap(node),
            }
        }
        track.fills = Fills::of(fill);
    }

    /// Both ends count from the start of the byte, so that the fields meet at the same end of it.
    fn overlap(&mut self, node: NodeId) {
        self.scatter();
        let node = &self.plan[node];
        let message = format!(
            "`{}` shares a byte with a field that fills it from the other end, so their bits overlap",
            node.name
        );
        self.session.faults.warning(Code::ByteOrder, node.span, message).help(
            "packing fails unless they agree on those bits: give all the fields of the byte one byte order",
        );
    }

    /// A check leaves its own bits out of what it covers, so they must lie side by side.
    pub(super) fn place_low_first_check(&mut self, node: NodeId, bits: u64, track: &mut Track) {
        if track.phase.is_none() {
            align(node, track);
        }
        let phase = track.phase.map_or(0, u64::from);
        if Fill::LowFirst.stretches(phase, bits).len() > 1 {
            let message = "a check value among C bit fields must be whole bytes, or lie inside one byte";
            self.error(Code::Unsupported, self.plan[node].span, message);
        }
    }
}

/// Only the packet can say whether the node starts on a byte boundary, as it must.
pub(super) fn align(node: NodeId, track: &mut Track) {
    track.push(Step::Align(node));
    track.move_to(track.at, Some(0));
}
