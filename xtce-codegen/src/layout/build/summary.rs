//! Sums a plan up for the records that hold it.

use super::Planner;
use crate::layout::Operand;
use crate::layout::plan::{Kind, Leaf, NodeId, ROOT, Referent, Storage, Summary};
use crate::model::{Coder, Custom, RecordKind, Role, Visibility, Wire};

/// The weight of a value whose size varies: about that of a slice.
const VIEW_WEIGHT: u64 = 16;

impl Planner<'_, '_> {
    pub(super) fn summarise(&mut self) {
        self.plan.needs_context = self.needs_context();
        self.sum_up(ROOT);
        // `role` has already found the outer checks.
        self.plan.summary =
            Summary { has_outer_checks: self.plan.summary.has_outer_checks, ..self.plan[ROOT].summary };
        self.plan.borrows = self.plan[ROOT].borrows;
        self.list_provided(ROOT);
    }

    fn needs_context(&self) -> bool {
        let mut operands = self.plan.formulas_within(ROOT);
        // Packing a command checks its ranges, which may be of engineering values.
        if self.model[self.plan.record].kind == RecordKind::Command {
            for node in self.plan.subtree(ROOT) {
                if self.plan.leaf(node).is_some_and(|leaf| leaf.limits().any(|limit| limit.calibrated)) {
                    operands.push(Operand { node, calibrated: true });
                }
            }
        }
        self.plan.reads_context(operands)
    }

    /// Sets `summary` and `borrows` for a node and all inside it.
    fn sum_up(&mut self, node: NodeId) {
        let mut sum = Summary { can_fail: self.plan[node].pinned.is_some(), weight: 1, ..Summary::default() };
        let mut borrows = false;
        for child in self.plan.children(node) {
            self.sum_up(child);
            sum.add(self.plan[child].summary);
            borrows |= self.plan[child].borrows && self.plan[child].storage == Storage::Field;
        }
        let held = match self.plan[node].kind {
            Kind::Nested(record) => vec![record],
            Kind::Family(record) => self.session.held_family(record).members.clone(),
            _ => Vec::new(),
        };
        for record in held {
            let plan = self.session.held_plan(record);
            sum.add(plan.summary);
            borrows |= plan.borrows;
        }
        match &self.plan[node].kind {
            Kind::Leaf(leaf) => {
                sum = self.leaf_summary(node, leaf);
                borrows = leaf.borrows();
            }
            Kind::Array(array) => {
                sum.depth += 1;
                sum.can_fail |= array.element_bits.is_none();
                if let Some(count) = array.fixed_count() {
                    sum.weight = (sum.weight - 1).saturating_mul(count.max(1));
                } else {
                    sum.can_fail = true;
                    borrows = true;
                }
            }
            Kind::Group(group) => {
                sum.depth += 1;
                sum.can_fail |= !group.restrictions.is_empty();
            }
            Kind::Nested(_) | Kind::Padding(_) => {}
            Kind::Family(_) | Kind::Foreign | Kind::Optional { .. } | Kind::Choice { .. } | Kind::Missing => {
                sum.can_fail = true
            }
        }
        self.plan[node].summary = sum;
        self.plan[node].borrows = borrows;
    }

    fn leaf_summary(&self, node: NodeId, leaf: &Leaf) -> Summary {
        let is_pinned = self.plan[node].pinned.is_some();
        Summary {
            can_fail: is_pinned || leaf.is_length_or_check() || leaf.can_fail(),
            has_limits: !is_pinned && leaf.has_limits(self.model),
            has_segments: matches!(self.entry_of(node).role, Role::Segment { .. }),
            has_checks: leaf.is_length_or_check(),
            takes_rest: matches!(leaf.scalar.wire, Wire::Custom(Custom { decode: Some(Coder::Rest), .. })),
            has_pins: is_pinned,
            weight: leaf.scalar.wire.fixed_bits().map_or(VIEW_WEIGHT, |bits| bits.div_ceil(8).max(1)),
            ..Summary::default()
        }
    }

    /// Lists what a reference from outside can find among a group's members.
    fn list_provided(&mut self, group: NodeId) {
        for member in self.plan.members(group).to_vec() {
            let entry = self.entry_of(member);
            let core = self.plan.innermost(member);
            if entry.visibility != Visibility::Transparent {
                let referent = match entry.parameter {
                    Some(parameter) => Referent::Parameter(parameter),
                    None => Referent::Name(entry.named.name.clone()),
                };
                self.plan.provides.insert(referent);
            } else if let Kind::Nested(record) = self.plan[core].kind {
                self.plan.provides.extend(self.session.held_plan(record).provides.iter().cloned());
            } else {
                self.list_provided(core);
            }
        }
    }
}
