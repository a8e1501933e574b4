//! Gives data of no stated size what a length leaves for it.

use super::Planner;
use crate::layout::plan::{Kind, NodeId, ROOT, Remainder};
use crate::model::Size;

impl Planner<'_, '_> {
    pub(super) fn size_remainders(&mut self) {
        if self.is_broken {
            return;
        }
        let nodes = self.plan.subtree(ROOT);
        for (position, &node) in nodes.iter().enumerate() {
            if !self
                .plan
                .leaf(node)
                .is_some_and(|leaf| matches!(leaf.scalar.wire.size(), Some(Size::AtMost(_))))
            {
                continue;
            }
            let remainder = nodes[..position].iter().rev().find_map(|&length| self.remainder(node, length));
            self.known_leaf_mut(node).remainder = remainder;
            if remainder.is_none() {
                self.plan.needs_outer_length = true;
                self.leave_out_unsized(node);
            }
        }
    }

    /// What `length` leaves for `data`, if it is a length that counts it, and all after it has a fixed size.
    fn remainder(&mut self, data: NodeId, length: NodeId) -> Option<Remainder> {
        let leaf = self.plan.leaf(length)?;
        let covers = leaf.covers;
        // An abstract record is only the front of what its length counts.
        let is_front = covers == ROOT && self.model[self.plan.record].is_abstract;
        if leaf.length.is_none() || is_front || !self.plan.is_always_in(length, covers) {
            return None;
        }
        let mut bits_after = 0u64;
        let mut inner = data;
        while inner != covers {
            let outer = self.plan[inner].parent?;
            if !matches!(self.plan[outer].kind, Kind::Group(_) | Kind::Optional { .. }) {
                return None;
            }
            let members = self.plan.members(outer).to_vec();
            for later in members.into_iter().skip_while(|&member| member != inner).skip(1) {
                bits_after = bits_after.saturating_add(self.fixed_bits(later)?);
            }
            inner = outer;
        }
        Some(Remainder { length, bits_after })
    }
}
