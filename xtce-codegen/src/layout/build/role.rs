//! Marks the entries that are no plain fields: fixed values, padding, lengths and checks.

use std::collections::HashMap;

use super::Planner;
use super::lookup::Position;
use crate::diagnostic::Code;
use crate::layout::plan::{Kind, NodeId, ROOT, Storage};
use crate::layout::{Line, Operand, Test};
use crate::model::{
    Algorithm, Calibrator, Coverage, Covers, Entry, EntryId, Meaning, Operator, RecordId, Role, Wire,
};

impl Planner<'_, '_> {
    pub(super) fn apply_role(&mut self, member: NodeId, entry: &Entry) {
        let core = self.plan.innermost(member);
        let check_of_type = self.plan.leaf(core).and_then(|leaf| leaf.scalar.check.clone());
        match (&entry.role, &check_of_type) {
            (Role::Fixed(literal), _) => {
                self.pin(member, literal);
                let storage = if entry.named.name.is_empty() { Storage::Nothing } else { Storage::Constant };
                self.store(member, storage);
            }
            (Role::Length(calibrator), _) => {
                self.make_length(core, calibrator);
                self.store(core, Storage::Computed);
            }
            (Role::Check(coverage), _) | (Role::Plain, Some(coverage)) => {
                let covers = self.packet_around(core);
                self.make_check(core, coverage, covers);
                self.store(core, Storage::Computed);
                self.plan.summary.has_outer_checks |= covers == ROOT;
            }
            _ if matches!(self.plan[core].kind, Kind::Padding(_)) => self.store(member, Storage::Nothing),
            (role, _) => {
                if matches!(role, Role::Placeholder) {
                    self.make_placeholder(core);
                }
                if let Some(initial) = &entry.initial {
                    self.initialise(member, initial);
                }
            }
        }
        for (path, role) in &entry.member_roles {
            self.apply_member_role(core, path, role);
        }
    }

    /// Other entries share the member's type, so it stays a plain field there.
    fn apply_member_role(&mut self, mut node: NodeId, path: &[EntryId], role: &Role) {
        for &entry in path {
            self.open(node);
            let mut members = self.plan.members(node).iter();
            // There is none if the type is broken, or the member is never present.
            let Some(&member) = members.find(|&&member| self.plan[member].entry == Some(entry)) else {
                return;
            };
            node = self.plan.innermost(member);
        }
        let covers = self.packet_around(node);
        match role {
            Role::Length(calibrator) => self.make_length(node, calibrator),
            Role::Check(coverage) => self.make_check(node, coverage, covers),
            _ => return self.make_placeholder(node),
        }

        self.plan.summary.has_outer_checks |= covers == ROOT;
    }

    fn make_placeholder(&mut self, node: NodeId) {
        if let Some(leaf) = self.plan.leaf_mut(node) {
            leaf.is_placeholder = true;
        }
    }

    /// Marks the entries that hold the checks that a record of a group's lineage declares over itself.
    pub(super) fn apply_checks(&mut self, group: NodeId, record: RecordId) {
        for (reference, coverage) in &self.model[record].checks {
            let end = Position { group, index: self.plan.members(group).len(), looks_ahead: true };
            let Some(holder) = self.resolve(reference, end) else { continue };
            self.make_check(holder, coverage, group);
            // In a type that other packets share, the member stays a plain field.
            if self.position_of(holder).is_some_and(|position| position.group == group) {
                self.store(holder, Storage::Computed);
            }
        }
    }

    /// Sets the storage of every node in an entry's chain.
    pub(super) fn store(&mut self, node: NodeId, storage: Storage) {
        if self.is_always_field(node) {
            return;
        }
        let core = self.plan.innermost(node);
        let entry = self.plan[node].entry;
        let chain: Vec<_> =
            self.plan.ancestry(core).take_while(|&link| self.plan[link].entry == entry).collect();
        for link in chain {
            self.plan[link].storage = storage;
        }
    }

    pub(super) fn is_always_field(&self, node: NodeId) -> bool {
        self.plan[node].entry.is_some_and(|entry| self.model[entry].is_always_field)
    }

    /// What a length or check covers: the outermost packet, or the array element that it is in.
    fn packet_around(&self, node: NodeId) -> NodeId {
        self.plan.ancestry(node).find(|&outer| self.is_element(outer)).unwrap_or(ROOT)
    }

    /// Has the lengths and checks that cannot be the packet's cover the record that they are in.
    pub(super) fn narrow_coverage(&mut self) {
        let mut nodes = self.plan.subtree(ROOT);
        nodes.retain(|&node| self.plan.is_length_or_check(node));
        let kind = |node| self.plan.leaf(node).map(|leaf| (leaf.covers, leaf.length.is_some()));
        let mut counts = HashMap::new();
        for &node in &nodes {
            *counts.entry(kind(node)).or_insert(0) += 1;
        }
        let mut narrowed = Vec::new();
        for node in nodes {
            let Some(Position { group, .. }) = self.position_of(node) else { continue };
            let lineage = self.model.lineage(self.plan.group(group).record);
            let has = |covers| lineage.iter().any(|&record| self.model[record].covers == covers);
            if has(Covers::Itself) || (!has(Covers::Packet) && counts[&kind(node)] > 1) {
                narrowed.push((node, group));
            }
        }
        for (node, group) in narrowed {
            self.known_leaf_mut(node).covers = group;
        }
    }

    /// Notes the fixed values that the record adds to its base, if it has siblings to be told from.
    pub(super) fn find_fixed_values(&mut self) {
        let record = &self.model[self.plan.record];
        let has_siblings = record.base.is_some_and(|base| self.session.children[base.0].len() > 1);
        if !record.is_told_by_fixed_values || !has_siblings {
            return;
        }
        // Its descendants' entries come before its trailer, which is then at no known place.
        let is_last = self.session.children[self.plan.record.0].is_empty();
        for member in self.plan.members(ROOT).to_vec() {
            let is_own =
                |entry| record.entries.contains(&entry) || (is_last && record.trailer.contains(&entry));
            if self.plan[member].entry.is_some_and(is_own) {
                self.add_fixed_values(member);
            }
        }
    }

    fn add_fixed_values(&mut self, member: NodeId) {
        if let Some(value) = &self.plan[member].pinned
            && self.plan.leaf(member).is_some()
        {
            self.plan.fixed_values.push(Test::Is(Operand::raw(member), Operator::Equal, value.clone()));
        } else if self.holds_fixed_value(member) {
            self.open(member);
            for inner in self.plan.members(member).to_vec() {
                self.add_fixed_values(inner);
            }
        }
    }

    fn holds_fixed_value(&self, member: NodeId) -> bool {
        match self.plan[member].kind {
            Kind::Nested(record) => self.session.held_plan(record).summary.has_pins,
            Kind::Group(_) => true,
            _ => false,
        }
    }

    /// Whether a node is itself the element of an array.
    pub(super) fn is_element(&self, node: NodeId) -> bool {
        self.plan[node].parent.is_some_and(|parent| matches!(self.plan[parent].kind, Kind::Array(_)))
    }

    /// The bits of a node that can hold a computed value.
    fn computable_bits(&mut self, node: NodeId, covers: NodeId, what: &str) -> Option<u32> {
        if matches!(self.plan[node].kind, Kind::Missing) {
            return None;
        }
        if let Some(leaf) = self.plan.leaf(node)
            && let Wire::Integer { bits, .. } = leaf.scalar.wire
            && leaf.scalar.meaning == Meaning::Plain
            && self.plan.is_inside(node, covers)
            && !self.is_element(node)
        {
            return Some(bits);
        }
        let name = &self.plan[node].name;
        let message = format!("`{name}` holds {what}, so it must be one plain integer in the packet");
        self.fail(Code::BadCheck, self.plan[node].span, message)
    }

    fn make_length(&mut self, node: NodeId, calibrator: &Calibrator) {
        if !is_exactly_reversible(calibrator) {
            self.error(
                Code::BadCalibrator,
                self.plan[node].span,
                "a length's calibrator must be a straight line in simple fractions, or a spline of order 1",
            );
        }
        let covers = self.packet_around(node);
        if self.computable_bits(node, covers, "a length").is_none() {
            return;
        }
        let leaf = self.known_leaf_mut(node);
        leaf.length = Some(calibrator.clone());
        leaf.covers = covers;
        self.plan.summary.has_outer_checks |= covers == ROOT;
    }

    fn make_check(&mut self, node: NodeId, coverage: &Coverage, covers: NodeId) {
        let Some(bits) = self.computable_bits(node, covers, "a check value") else { return };
        if let Algorithm::Known(check) = coverage.algorithm
            && check.width() > bits
        {
            let name = &self.plan[node].name;
            let message = format!("`{name}` has {bits} bits, too few for a check value of {}", check.width());
            self.error(Code::BadCheck, self.plan[node].span, message);
        }
        let leaf = self.known_leaf_mut(node);
        leaf.check = Some(coverage.clone());
        leaf.covers = covers;
    }
}

/// Whether packing can get from a length back to its raw value.
fn is_exactly_reversible(calibrator: &Calibrator) -> bool {
    if let Some((slope, intercept)) = calibrator.as_line() {
        return slope != 0.0 && Line::exact(slope, intercept).is_some();
    }
    matches!(calibrator, Calibrator::Spline { points, .. } if points.iter().all(|point| point.order == 1))
}
