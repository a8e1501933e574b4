//! Decides what in a record is pinned, what is always or never present, and what is computed.
//!
//! Only a group's own members change their storage. A struct therefore has the same fields in
//! every packet that holds it, and what an outer record pins or computes overrides a plain field.

use super::Planner;
use super::literal::fit;
use super::lookup::after_name;
use crate::diagnostic::Code;
use crate::layout::plan::{Kind, NodeId, Storage};
use crate::layout::{Amount, Operand, Test, Value};
use crate::model::{Assignment, Ending, Meaning, Operator, Wire};

impl Planner<'_, '_> {
    /// Pins what an assignment names, and returns the test that it amounts to.
    pub(super) fn assign(&mut self, group: NodeId, assignment: &Assignment) -> Test {
        let span = assignment.value.span;
        let targets = self.assigned_members(group, &assignment.name);
        let is_abstract = self.model[self.plan.group(group).record].is_abstract;
        if targets.is_empty() && !is_abstract && self.plan.unavailable.is_none() && !self.is_broken {
            let message =
                format!("`{}` is assigned a value, but has no entry in the packet", assignment.name);
            self.session.faults.warning(Code::UnusedArgument, span, message);
        }
        let mut tests = Vec::new();
        for (member, rest) in targets {
            let Some(target) = self.member_at(member, rest, span) else { continue };
            // What the user has declared to be a length or a check is computed, whatever is assigned.
            if self.plan[target].storage == Storage::Computed || self.plan.is_length_or_check(target) {
                continue;
            }
            for node in self.pin(target, &assignment.value) {
                if let Some(value) = &self.plan[node].pinned
                    && self.plan.is_always_in(node, group)
                {
                    tests.push(Test::Is(Operand::raw(node), Operator::Equal, value.clone()));
                }
                if self.plan[node].entry == self.plan[member].entry {
                    self.store(member, Storage::Constant);
                }
            }
        }
        Test::all(tests)
    }

    /// The arguments that a path starts with, each with the rest of the path. One that is all of the path wins.
    fn assigned_members<'p>(&self, group: NodeId, path: &'p str) -> Vec<(NodeId, &'p str)> {
        let mut found = Vec::new();
        for &member in self.plan.members(group) {
            let entry = self.entry_of(member);
            if entry.has_bare_name()
                && let Some(rest) = after_name(path, &entry.named.name)
            {
                found.push((member, rest));
            }
        }
        if found.iter().any(|(_, rest)| rest.is_empty()) {
            found.retain(|(_, rest)| rest.is_empty());
        }
        found
    }

    /// Pins what the criteria fix, and keeps the rest of them as the group's restrictions.
    pub(super) fn apply_restrictions(&mut self, group: NodeId, criteria: Test) {
        let mut remaining = criteria;
        // Pins decide conditions, and an entry that is always present can then be pinned.
        loop {
            remaining = self.pin_equalities(group, &remaining);
            if !self.decide_conditions(group, &remaining) {
                break;
            }
        }
        let remaining = remaining.simplified(&|operand| self.pinned_within(group, operand));
        self.plan.group_mut(group).restrictions = remaining.conjuncts().to_vec();
        if remaining == Test::Const(false) && !self.is_broken {
            let named = &self.model[self.plan.group(group).record].named;
            let message = format!("no packet can meet the restrictions of `{}` and its bases", named.name);
            self.session.faults.warning(Code::Slip, named.span, message);
        }
        self.find_counts(group);
    }

    /// Returns what is left of the test.
    fn pin_equalities(&mut self, group: NodeId, test: &Test) -> Test {
        let mut remaining = Vec::new();
        for conjunct in test.conjuncts() {
            let Some((node, raw)) = self.as_pin(group, conjunct) else {
                remaining.push(conjunct.clone());
                continue;
            };
            self.plan[node].pinned = Some(raw);
            if self.plan[node].parent == Some(group) {
                self.store(node, Storage::Constant);
            }
        }
        Test::all(remaining)
    }

    /// The node and the raw value to pin it to, if that is all that a test says.
    fn as_pin(&self, group: NodeId, test: &Test) -> Option<(NodeId, Value)> {
        let Test::Is(operand, Operator::Equal, value) = test else { return None };
        let leaf = self.plan.leaf(operand.node)?;
        if operand.calibrated || leaf.is_computed() || !self.is_open_to(operand.node, group) {
            return None;
        }

        Some((operand.node, fit(&leaf.scalar, value.clone()).ok()?))
    }

    /// Whether a group may still pin a node or compute it.
    fn is_open_to(&self, node: NodeId, group: NodeId) -> bool {
        !self.is_always_field(node) && self.plan[node].pinned.is_none() && self.plan.is_always_in(node, group)
    }

    /// The operand's value, if it is the same wherever the group is.
    fn pinned_within(&self, group: NodeId, operand: Operand) -> Option<Value> {
        let node = &self.plan[operand.node];
        let raw = node.pinned.as_ref()?;
        if node.parent.is_some() && !self.plan.is_always_in(operand.node, group) {
            return None;
        }
        self.calibrated(operand, raw.clone())
    }

    /// The operand's value, given its raw one, where that needs nothing else.
    pub(crate) fn calibrated(&self, operand: Operand, raw: Value) -> Option<Value> {
        if !operand.calibrated {
            return Some(raw);
        }
        let calibration = &self.plan.leaf(operand.node)?.scalar.calibration;
        if !calibration.contexts.is_empty() {
            return None;
        }
        let raw = match raw {
            Value::Number(number) => number.to_f64(),
            Value::Text(text) => text.trim().parse().ok()?,
            _ => return None,
        };
        let value = match &calibration.default {
            Some(calibrator) => calibrator.apply(raw)?,
            None => raw,
        };
        Some(Value::float(value))
    }

    /// Unwraps the members that are always present, and drops those that never are. True if any was.
    fn decide_conditions(&mut self, group: NodeId, restrictions: &Test) -> bool {
        let mut changed = false;
        for member in self.plan.members(group).to_vec() {
            let Kind::Optional { ref test, inner } = self.plan[member].kind else { continue };
            match test.simplified(&|operand| self.pinned_within(group, operand)) {
                Test::Const(true) => self.replace_member(group, member, &[inner]),
                // What other formulas read, or packing must compute, stays to be found absent.
                Test::Const(false) if !self.is_needed(group, member, restrictions) => {
                    self.replace_member(group, member, &[]);
                    for dropped in self.plan.subtree(inner) {
                        self.plan[dropped].kind = Kind::Padding(0);
                    }
                }
                _ => continue,
            }
            // Nodes are known by their index, so one that is no longer used stays, and holds nothing.
            self.plan[member].kind = Kind::Padding(0);
            self.plan[inner].parent = Some(group);
            changed = true;
        }
        changed
    }

    fn replace_member(&mut self, group: NodeId, member: NodeId, replacement: &[NodeId]) {
        let group = self.plan.group_mut(group);
        let levels = group.levels.iter_mut().map(|level| &mut level.members);
        for members in levels.chain([&mut group.members]) {
            if let Some(index) = members.iter().position(|&other| other == member) {
                members.splice(index..=index, replacement.iter().copied());
            }
        }
    }

    /// Whether anything else reads a member. It is judged within the member's own group, so that the
    /// answer is the same wherever that is used.
    fn is_needed(&self, group: NodeId, member: NodeId, restrictions: &Test) -> bool {
        let others =
            self.plan.subtree(group).into_iter().filter(|&other| !self.plan.is_inside(other, member));
        let operands = others.flat_map(|other| self.plan.formulas(other));
        operands.chain(restrictions.operand_list()).any(|operand| self.plan.is_inside(operand.node, member))
    }

    /// Finds the integers that packing can compute from the size of a field.
    fn find_counts(&mut self, group: NodeId) {
        for counted in self.plan.scope(group) {
            let Some(&Amount::Linear(count, line)) = self.size_told_by_field(counted) else { continue };
            if line.slope == 0 || !self.is_open_to(count, group) {
                continue;
            }
            if let Some(leaf) = self.plan.leaf_mut(count)
                && leaf.count.is_none()
                && leaf.check.is_none()
                && leaf.scalar.meaning == Meaning::Plain
                && matches!(leaf.scalar.wire, Wire::Integer { .. })
            {
                leaf.count = Some((counted, line));
                if self.plan[count].parent == Some(group) {
                    self.store(count, Storage::Computed);
                }
            }
        }
    }

    /// A node's size or count, if the value of its field says what that is.
    fn size_told_by_field(&self, node: NodeId) -> Option<&Amount> {
        if self.plan[node].storage != Storage::Field {
            return None;
        }
        match &self.plan[node].kind {
            Kind::Array(array) => Some(&array.count),
            Kind::Leaf(leaf) => match leaf.scalar.wire {
                // With a delimiter, the text does not tell the size of its buffer.
                Wire::Binary { .. } | Wire::Text { ending: Ending::Exact, .. } => leaf.size.as_ref(),
                _ => None,
            },
            _ => None,
        }
    }
}
