//! Sums a plan up for the records that hold it, and makes the checks that need all of it.

use std::collections::HashSet;

use super::Planner;
use crate::diagnostic::{Code, too_deep};
use crate::layout::Operand;
use crate::layout::plan::{Key, Kind, Leaf, NodeId, Plan, ROOT, Step, Storage, Summary};
use crate::limits;
use crate::model::{
    CustomValue, Ending, IntegerEncoding, Meaning, Model, RecordKind, Role, Visibility, Wire,
};

impl Planner<'_, '_> {
    pub(crate) fn finish(&mut self) {
        let nodes = self.plan.subtree(ROOT);
        let needs = self.plan.needs(nodes.iter().flat_map(|&node| self.plan.formulas(node)).collect());
        // Packing a command checks its ranges, which may be of engineering values.
        let is_checked = |node: &&NodeId| {
            self.plan.leaf(**node).is_some_and(|leaf| leaf.limits().any(|limit| limit.calibrated))
        };
        let checked = nodes
            .iter()
            .filter(|_| self.model[self.plan.record].kind == RecordKind::Command)
            .filter(is_checked);
        let for_ranges = self.plan.needs(checked.map(|&node| Operand { node, calibrated: true }).collect());
        self.plan.needs_context =
            needs.iter().chain(&for_ranges).any(|&node| self.plan.is_from_context(node));
        let (summary, borrows) = self.sum_up(ROOT);
        self.plan.summary = Summary { has_outer_checks: self.plan.summary.has_outer_checks, ..summary };
        self.plan.borrows = borrows;
        self.list_provided(ROOT);
        self.check_size();
        if !needs.is_empty() {
            self.check_order(&self.plan.steps.clone(), &mut HashSet::new());
            nodes.iter().for_each(|&node| self.check_self_reference(node));
            nodes.iter().for_each(|&node| self.find_captures(node));
        }
    }

    /// The traits of a node, and whether its type has a lifetime.
    fn sum_up(&mut self, node: NodeId) -> (Summary, bool) {
        let mut sum = Summary { can_fail: self.plan[node].pinned.is_some(), weight: 1, ..Summary::default() };
        let mut borrows = false;
        let mut inner: Vec<_> =
            self.plan.children(node).into_iter().map(|child| self.sum_up(child)).collect();
        let held = match self.plan[node].kind {
            Kind::Nested(record) => vec![record],
            Kind::Family(record) => self
                .session
                .family(record, self.plan[node].span)
                .map_or(Vec::new(), |family| family.members.clone()),
            _ => Vec::new(),
        };
        inner.extend(
            held.into_iter()
                .filter_map(|record| self.session.plan(record, self.plan[node].span))
                .map(|plan| (plan.summary, plan.borrows)),
        );
        for (summary, inner_borrows) in inner {
            sum.can_fail |= summary.can_fail;
            sum.has_limits |= summary.has_limits;
            sum.has_segments |= summary.has_segments;
            sum.has_checks |= summary.has_checks;
            sum.depth = sum.depth.max(summary.depth);
            sum.weight = sum.weight.saturating_add(summary.weight);
            borrows |= inner_borrows;
        }
        match &self.plan[node].kind {
            Kind::Leaf(leaf) => {
                let wire = &leaf.scalar.wire;
                sum.has_checks = leaf.is_length_or_check();
                sum.can_fail |= sum.has_checks || leaf.can_fail();
                sum.has_limits = self.plan[node].pinned.is_none() && leaf.has_limits(self.model);
                sum.has_segments = self.plan[node]
                    .entry
                    .is_some_and(|entry| matches!(self.model[entry].role, Role::Segment { .. }));
                sum.weight = wire.fixed_bits().map_or(16, |bits| bits.div_ceil(8).max(1));
                borrows = wire.fixed_bits().is_none()
                    && !matches!(wire, Wire::Custom(custom) if custom.value != CustomValue::Bytes);
            }
            Kind::Array(array) => {
                sum.depth += 1;
                sum.weight = array
                    .fixed_count()
                    .map_or(sum.weight, |count| (sum.weight - 1).saturating_mul(count.max(1)));
                sum.can_fail |= array.element_bits.is_none() || array.fixed_count().is_none();
                borrows |= array.fixed_count().is_none();
            }
            Kind::Group(group) => {
                sum.depth += 1;
                sum.can_fail |= !group.restrictions.is_empty();
            }
            Kind::Nested(_) | Kind::Padding(_) => {}
            _ => sum.can_fail = true,
        }
        (self.plan[node].summary, self.plan[node].borrows) = (sum, borrows);
        (sum, borrows && self.plan[node].storage == Storage::Field)
    }

    fn list_provided(&mut self, group: NodeId) {
        for member in self.plan.members(group).to_vec() {
            let Some(entry) = self.plan[member].entry.map(|entry| &self.model[entry]) else { continue };
            let core = self.plan.innermost(member);
            match (entry.visibility, &self.plan[core].kind) {
                (Visibility::Transparent, &Kind::Nested(record)) => {
                    self.plan.provides.extend(
                        self.session
                            .plan(record, entry.named.span)
                            .iter()
                            .flat_map(|plan| plan.provides.iter().cloned()),
                    );
                }
                (Visibility::Transparent, _) => self.list_provided(core),
                _ => {
                    _ = self.plan.provides.insert(
                        entry.parameter.map_or_else(|| Key::Name(entry.named.name.clone()), Key::Parameter),
                    )
                }
            }
        }
    }

    fn check_size(&mut self) {
        let span = self.plan[ROOT].span;
        if self.plan.summary.depth > limits::TYPE_DEPTH {
            self.is_broken = too_deep::<()>(span, self.session.faults).is_none();
        }
        let most = limits::PACKET_BYTES * 8;
        let mut longest = self.plan.bits.unwrap_or(0);
        for steps in self.plan.blocks.values().chain([&self.plan.steps]) {
            Step::walk(steps, &mut |step| match step {
                Step::Run(run) => longest = longest.max(run.bits),
                Step::Gap(_, bits) => longest = longest.max(*bits),
                _ => {}
            });
        }
        if longest > most || self.plan.summary.weight > most {
            let name = &self.model[self.plan.record].named.name;
            self.error(
                Code::Limit,
                span,
                format!(
                    "`{name}` is larger than the {} MiB that a packet may be",
                    limits::PACKET_BYTES >> 20
                ),
            );
        }
    }

    /// What counts back from the end is read last, and calibrators may read ahead: neither can give a size.
    fn check_order(&mut self, steps: &[Step], read: &mut HashSet<NodeId>) {
        let mut nodes = Vec::new();
        Step::walk(steps, &mut |step| match step {
            Step::Run(run) => nodes.extend(run.slots.iter().map(|slot| (slot.node, true))),
            Step::Part(node) => nodes.push((*node, true)),
            Step::Seek(node) | Step::SeekBack(node, _) => nodes.push((*node, false)),
            _ => {}
        });
        for (node, is_read) in nodes {
            let operands = if matches!(self.plan[node].kind, Kind::Group(_)) {
                Vec::new()
            } else {
                self.plan.formulas(node)
            };
            let is_late = |need: &NodeId| {
                self.plan[*need].parent.is_some() && self.plan.leaf(*need).is_some() && !read.contains(need)
            };
            if let Some(late) = self.plan.needs(operands).into_iter().find(is_late) {
                let message = format!(
                    "the layout of `{}` depends on `{}`, which comes later in the packet",
                    self.plan[node].name, self.plan[late].name
                );
                self.error(Code::LaterField, self.plan[node].span, message);
            }
            if is_read {
                read.insert(node);
                for child in self.plan.children(node) {
                    self.check_order(&self.plan.blocks.get(&child).cloned().unwrap_or_default(), read);
                }
            }
        }
    }

    /// A length or check is known only once the packet is, so packing cannot lay a packet out by it.
    fn check_self_reference(&mut self, node: NodeId) {
        let mut measured: Vec<Operand> = Vec::new();
        self.plan[node].location.iter().for_each(|(_, offset)| offset.operands(&mut measured));
        match &self.plan[node].kind {
            Kind::Array(array) => array.gap.operands(&mut measured),
            Kind::Group(group) => group
                .levels
                .iter()
                .flat_map(|level| &level.size)
                .for_each(|size| size.operands(&mut measured)),
            Kind::Leaf(leaf) if matches!(&leaf.scalar.wire, Wire::Text { ending, .. } if *ending != Ending::Exact) => {
                measured = self.plan.formulas(node)
            }
            _ => {}
        }
        if self.plan[node].storage != Storage::Field {
            measured = self.plan.formulas(node);
        }
        let measured = self.plan.needs(measured);
        for need in self.plan.needs(self.plan.formulas(node)) {
            let Some(leaf) = self.plan.leaf(need).filter(|leaf| leaf.count.is_none()) else { continue };
            if leaf.check.is_some()
                || (leaf.length.is_some() && (leaf.covers != ROOT || measured.contains(&need)))
            {
                let message = format!(
                    "the layout depends on `{}`, which is itself computed from the layout",
                    self.plan[need].name
                );
                self.error(Code::Unsupported, self.plan[node].span, message);
            }
        }
    }

    fn find_captures(&mut self, node: NodeId) {
        let Kind::Array(array) = &self.plan[node].kind else { return };
        if array.fixed_count().is_some() {
            return;
        }
        let element = array.element;
        let mut captures = self.plan.needs(
            self.plan.subtree(element).into_iter().flat_map(|inner| self.plan.formulas(inner)).collect(),
        );
        captures.retain(|&need| {
            !self.plan.is_inside(need, element)
                && self.plan.leaf(need).is_some()
                && !(self.plan[need].pinned.is_some() && self.plan[need].parent.is_none())
        });
        if let Some(&text) = captures
            .iter()
            .find(|&&need| self.plan.leaf(need).is_some_and(|leaf| !leaf.scalar.wire.is_number()))
        {
            let message = format!(
                "the elements of the list `{}` depend on `{}`, which is outside it and not a number",
                self.plan[node].name, self.plan[text].name
            );
            self.error(Code::Unsupported, self.plan[node].span, message);
        }
        if let Some(entry) = self.plan[node].entry {
            let site = self.session.sites.entry((entry, self.plan[node].dimension)).or_default();
            site.captures = site.captures.max(captures.len());
        }
        if let Kind::Array(array) = &mut self.plan[node].kind {
            array.captures = captures;
        }
    }
}

impl Leaf {
    /// Whether some bits are no value of it.
    fn can_fail(&self) -> bool {
        match &self.scalar.wire {
            Wire::Integer { encoding, .. } => matches!(
                encoding,
                IntegerEncoding::Bcd | IntegerEncoding::PackedBcd | IntegerEncoding::SignedBcd
            ),
            Wire::Text { ending: Ending::Tag(_), .. } => true,
            wire => wire.fixed_bits().is_none(),
        }
    }

    /// Whether a raw value can be found for an engineering one.
    pub(crate) fn is_settable(&self) -> bool {
        let wire = &self.scalar.wire;
        (wire.is_number() || wire.fixed_bits().is_some())
            && self.calibrators.iter().all(|(_, calibrator, operands)| {
                operands.is_empty() && calibrator.is_invertible(self.scalar.domain(calibrator))
            })
    }

    pub(crate) fn has_limits(&self, model: &Model) -> bool {
        self.limits().next().is_some()
            || matches!(self.scalar.meaning, Meaning::Enumerated(id) if !model[id].labels.is_empty())
    }

    /// The valid ranges that some value of the field can break.
    pub(crate) fn limits(&self) -> impl Iterator<Item = &crate::model::Limit> {
        let holds_all = |interval: &crate::model::Interval| {
            let (low, high) = interval.integers();
            self.scalar.wire.range().is_some_and(|(least, most)| {
                low.is_none_or(|low| low <= least) && high.is_none_or(|high| high >= most)
            })
        };
        let is_calibrated = self.scalar.is_calibrated();
        let is_checked = self.length.is_none() && self.check.is_none();
        self.scalar.valid.iter().filter(move |limit| {
            is_checked && ((limit.calibrated && is_calibrated) || !limit.any_of.iter().any(holds_all))
        })
    }
}

impl Step {
    /// Visits steps in order, and those inside them, but not the blocks of arrays and conditions.
    pub(crate) fn walk(steps: &[Self], visit: &mut dyn FnMut(&Self)) {
        for step in steps {
            visit(step);
            match step {
                Self::Frame(crate::layout::Frame { steps, .. }) | Self::Tail { steps, .. } => {
                    Self::walk(steps, visit)
                }
                Self::Sized { steps, tail, .. } => {
                    [steps, tail].into_iter().for_each(|steps| Self::walk(steps, visit))
                }
                _ => {}
            }
        }
    }
}

impl Plan {
    /// The steps up to the last of `nodes`, with the last run cut short.
    pub(crate) fn steps_through(&self, nodes: &[NodeId]) -> Vec<Step> {
        let holds = |outer: NodeId| nodes.iter().any(|&node| self.is_inside(node, outer));
        let is_needed = |step: &Step| {
            let mut found = false;
            Step::walk(std::slice::from_ref(step), &mut |step| match step {
                Step::Run(run) => found |= run.slots.iter().any(|slot| holds(slot.node)),
                Step::Part(node) => found |= holds(*node),
                _ => {}
            });
            found
        };
        let mut all = self.steps.clone();
        let mut steps = &mut all;
        loop {
            steps.truncate(steps.iter().rposition(is_needed).map_or(0, |last| last + 1));
            match steps.last_mut() {
                Some(Step::Frame(frame)) => steps = &mut frame.steps,
                Some(Step::Run(run)) => {
                    run.slots.truncate(
                        run.slots.iter().rposition(|slot| holds(slot.node)).map_or(0, |last| last + 1),
                    );
                    run.bits = run.slots.last().map_or(0, |slot| slot.offset + slot.bits);
                    return all;
                }
                _ => return all,
            }
        }
    }
}
