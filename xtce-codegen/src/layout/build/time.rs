//! Finds the time that each time is an offset from.
//!
//! No layout depends on that. So a base that the packet does not carry is no fault, and stays out of the context.

use super::Planner;
use super::lookup::{Position, after_name};
use crate::layout::plan::{Kind, NodeId, ROOT};
use crate::model::{Indexing, RecordKind, Reference};

impl Planner<'_, '_> {
    pub(super) fn bind_times(&mut self) {
        // A type that the user wrote gets no methods for its times.
        if self.has_user_type.is_some() {
            return;
        }
        // A search may open a nested record, which adds nodes.
        let mut node = ROOT;
        while node < self.plan.nodes.len() {
            if let Some(base) = self.time_base(node) {
                self.known_leaf_mut(node).time_base = Some(base);
            }
            node += 1;
        }
    }

    fn time_base(&mut self, node: NodeId) -> Option<NodeId> {
        let reference = self.plan.leaf(node)?.scalar.time.as_ref()?.base.clone()?;
        let at = self.position_of(node)?;
        let mut base = self.named_entry(&reference, at)?;
        loop {
            base = match &self.plan[base].kind {
                Kind::Leaf(leaf) if leaf.scalar.time.is_some() && !leaf.is_computed() && base != node => {
                    return Some(base);
                }
                Kind::Optional { inner, .. } => *inner,
                Kind::Array(array) if array.indexing == Indexing::Repeated => array.element,
                _ => return None,
            };
        }
    }

    fn named_entry(&mut self, reference: &Reference, at: Position) -> Option<NodeId> {
        let Some((parameter, members)) = &reference.parameter else {
            return self.member_named(at.group, &reference.path);
        };
        let members = members.join("/");
        if self.model[self.plan.record].kind == RecordKind::Aggregate {
            // An aggregate's codec serves every parameter of its type.
            return self.member_named(at.group, &members);
        }
        let whole =
            Reference { path: String::new(), parameter: Some((*parameter, Vec::new())), ..reference.clone() };
        let entry = self.carried(&whole, at)?;
        if members.is_empty() { Some(entry) } else { self.member_named(entry, &members) }
    }

    /// Like `member_at`, but a path that leads nowhere is no fault.
    fn member_named(&mut self, node: NodeId, path: &str) -> Option<NodeId> {
        let group = self.plan.innermost(node);
        self.open(group);
        let members = self.plan.members(group).iter();
        let matches = members
            .filter_map(|&member| Some((member, after_name(path, &self.entry_of(member).named.name)?)));
        let (member, rest) = matches.min_by_key(|(_, rest)| rest.len())?;
        if rest.is_empty() { Some(member) } else { self.member_named(member, rest) }
    }
}
