//! Decides what in a record is pinned, what is always or never present, and what is computed.
//!
//! Only a group's own members change their storage. A struct therefore has the same fields in
//! every packet that holds it, and what an outer record pins or computes overrides a plain field.

use super::Planner;
use crate::diagnostic::Code;
use crate::layout::plan::{Kind, NodeId, Storage};
use crate::layout::{Amount, Operand, Test, Value};
use crate::model::{Assignment, Ending, Meaning, Number, Operator, Visibility, Wire};

impl Planner<'_, '_> {
    /// Pins what an assignment names, and returns the test that it amounts to.
    pub(crate) fn assign(&mut self, group: NodeId, assignment: &Assignment, is_own: bool) -> Test {
        let (model, span) = (self.model, assignment.value.span);
        let entry_of = |member: NodeId| {
            self.plan[member]
                .entry
                .map(|entry| &model[entry])
                .filter(|entry| entry.parameter.is_none() && entry.visibility == Visibility::Named)
        };
        let named = |member: &NodeId| {
            Some((*member, super::lookup::after_name(&assignment.name, &entry_of(*member)?.named.name)?))
        };
        let mut targets: Vec<_> = self.plan.members(group).iter().filter_map(named).collect();
        if targets.iter().any(|(_, rest)| rest.is_empty()) {
            targets.retain(|(_, rest)| rest.is_empty());
        }
        let Kind::Group(own) = &self.plan[group].kind else { return Test::Const(true) };
        if targets.is_empty()
            && !model[own.record].is_abstract
            && self.plan.unavailable.is_none()
            && !self.is_broken
        {
            let message =
                format!("`{}` is assigned a value, but has no entry in the packet", assignment.name);
            self.session.faults.warning(Code::UnusedArgument, span, message);
        }
        let mut tests = Vec::new();
        for (member, rest) in targets {
            // What the user has declared to be a length or a check is computed, whatever is assigned.
            let Some(target) = self
                .member_at(member, rest, span)
                .filter(|&target| self.plan[target].storage != Storage::Computed)
            else {
                continue;
            };
            for node in self.pin(target, &assignment.value) {
                if let (Some(value), true) = (&self.plan[node].pinned, is_own) {
                    tests.extend(
                        self.plan
                            .is_always_in(node, group)
                            .then(|| Test::Is(Operand::raw(node), Operator::Equal, value.clone())),
                    );
                }
                if self.plan[node].entry == self.plan[member].entry {
                    self.store(member, Storage::Constant);
                }
            }
        }
        Test::all(tests)
    }

    pub(crate) fn apply_restrictions(&mut self, group: NodeId, criteria: Test) {
        let mut remaining = criteria;
        // Pins decide conditions, and an entry that is always present can then be pinned.
        loop {
            remaining = Test::all(
                remaining
                    .conjuncts()
                    .iter()
                    .filter(|conjunct| !self.pin_equality(group, conjunct))
                    .cloned()
                    .collect::<Vec<_>>(),
            );
            if !self.decide_conditions(group, &remaining) {
                break;
            }
        }
        let remaining = remaining.simplified(&|operand| self.pinned_within(group, operand));
        let Kind::Group(own) = &mut self.plan[group].kind else { return };
        own.restrictions = remaining.conjuncts().to_vec();
        if remaining == Test::Const(false) && !self.is_broken {
            let named = &self.model[own.record].named;
            self.session.faults.warning(
                Code::Slip,
                named.span,
                format!("no packet can meet the restrictions of `{}` and its bases", named.name),
            );
        }
        self.find_counts(group);
    }

    fn pin_equality(&mut self, group: NodeId, test: &Test) -> bool {
        let Test::Is(operand, Operator::Equal, value) = test else { return false };
        let node = operand.node;
        let Some(leaf) = self.plan.leaf(node) else { return false };
        let is_computed = leaf.is_computed();
        if is_computed
            || self.is_always_field(node)
            || self.plan[node].pinned.is_some()
            || !self.plan.is_always_in(node, group)
        {
            return false;
        }
        let raw = match (operand.calibrated, value, &leaf.scalar.calibration.default) {
            (false, ..) => Some(value.clone()),
            (true, Value::Number(wanted), Some(calibrator)) if calibrator.as_line().is_some() => {
                let gives_it = |raw: &Value| {
                    raw.as_integer().and_then(|raw| calibrator.apply(raw as f64)) == Some(wanted.to_f64())
                };
                super::literal::uncalibrate(&leaf.scalar, wanted.to_f64()).filter(gives_it)
            }
            _ => None,
        };
        let Some(raw) = raw.and_then(|raw| super::literal::fit(&leaf.scalar, raw).ok()) else { return false };
        self.plan[node].pinned = Some(raw);
        if self.plan[node].parent == Some(group) {
            self.store(node, Storage::Constant);
        }
        true
    }

    fn pinned_within(&self, group: NodeId, operand: Operand) -> Option<Value> {
        let node = &self.plan[operand.node];
        self.calibrated(
            operand,
            node.pinned
                .clone()
                .filter(|_| node.parent.is_none() || self.plan.is_always_in(operand.node, group))?,
        )
    }

    /// The operand's value, given its raw one, where that needs nothing else.
    pub(crate) fn calibrated(&self, operand: Operand, raw: Value) -> Option<Value> {
        if !operand.calibrated {
            return Some(raw);
        }
        let calibration = &self.plan.leaf(operand.node)?.scalar.calibration;
        let raw = match raw {
            Value::Number(number) => number.to_f64(),
            Value::Text(text) => text.trim().parse().ok()?,
            _ => return None,
        };
        let value = calibration.default.as_ref().map_or(Some(raw), |calibrator| calibrator.apply(raw));
        value.filter(|_| calibration.contexts.is_empty()).map(|value| Value::Number(Number::Float(value)))
    }

    /// Unwraps the members that are always present, and drops those that never are. True if any was.
    fn decide_conditions(&mut self, group: NodeId, restrictions: &Test) -> bool {
        let mut changed = false;
        for member in self.plan.members(group).to_vec() {
            let Kind::Optional { test, inner } = &self.plan[member].kind else { continue };
            let (inner, test) = (*inner, test.simplified(&|operand| self.pinned_within(group, operand)));
            let replacement = match test {
                Test::Const(true) => Some(inner),
                // What other formulas read, or packing must compute, stays to be found absent.
                Test::Const(false) if !self.is_needed(member, restrictions) => None,
                _ => continue,
            };
            self.plan[inner].parent = Some(group);
            self.plan[member].kind = Kind::Padding(0);
            if replacement.is_none() {
                self.plan
                    .subtree(inner)
                    .into_iter()
                    .for_each(|dropped| self.plan[dropped].kind = Kind::Padding(0));
            }
            if let Kind::Group(own) = &mut self.plan[group].kind {
                for members in own.levels.iter_mut().map(|level| &mut level.members).chain([&mut own.members])
                {
                    *members = members
                        .iter()
                        .filter_map(|&other| if other == member { replacement } else { Some(other) })
                        .collect();
                }
            }
            changed = true;
        }
        changed
    }

    /// Judged within the member's own group, so that the answer is the same wherever that is used.
    fn is_needed(&self, member: NodeId, restrictions: &Test) -> bool {
        let others = self.plan[member].parent.map_or(Vec::new(), |group| self.plan.subtree(group));
        let operands = others
            .into_iter()
            .filter(|&other| !self.plan.is_inside(other, member))
            .flat_map(|other| self.plan.formulas(other));
        operands.chain(restrictions.operand_list()).any(|operand| self.plan.is_inside(operand.node, member))
    }

    fn find_counts(&mut self, group: NodeId) {
        for user in self.plan.scope(group) {
            let size = match &self.plan[user].kind {
                Kind::Array(array) => Some(&array.count),
                // With a delimiter, the text does not tell the size of its buffer.
                Kind::Leaf(leaf)
                    if matches!(
                        leaf.scalar.wire,
                        Wire::Binary { .. } | Wire::Text { ending: Ending::Exact, .. }
                    ) =>
                {
                    leaf.size.as_ref()
                }
                _ => None,
            };
            let Some(&Amount::Linear(count, line)) =
                size.filter(|_| self.plan[user].storage == Storage::Field)
            else {
                continue;
            };
            let is_free = line.slope != 0
                && !self.is_always_field(count)
                && self.plan[count].pinned.is_none()
                && self.plan.is_always_in(count, group);
            let Some(leaf) = self.plan.leaf_mut(count).filter(|_| is_free) else { continue };
            if leaf.count.is_none()
                && leaf.check.is_none()
                && leaf.scalar.meaning == Meaning::Plain
                && matches!(leaf.scalar.wire, Wire::Integer { .. })
            {
                leaf.count = Some((user, line));
                if self.plan[count].parent == Some(group) {
                    self.store(count, Storage::Computed);
                }
            }
        }
    }
}
