//! Makes the checks that need the finished plan.

use std::collections::HashSet;

use super::Planner;
use crate::diagnostic::{Code, too_deep};
use crate::layout::Operand;
use crate::layout::plan::{Kind, NodeId, ROOT, Step, Storage};
use crate::limits;
use crate::model::{Ending, Wire};

/// What a step does with a node.
enum Visit {
    Seek(NodeId),
    Read(NodeId),
}

impl Planner<'_, '_> {
    pub(super) fn verify(&mut self) {
        self.check_size();
        self.check_overlapping_constants();
        self.check_placeholders();
        if self.plan.formulas_within(ROOT).is_empty() {
            return;
        }
        self.check_order(&self.plan.steps.clone(), &mut HashSet::new());
        let nodes = self.plan.subtree(ROOT);
        for &node in &nodes {
            self.check_self_reference(node);
        }
        for &node in &nodes {
            if matches!(&self.plan[node].kind, Kind::Array(array) if array.fixed_count().is_none()) {
                self.find_captures(node);
            }
        }
    }

    fn check_size(&mut self) {
        let span = self.plan[ROOT].span;
        if self.plan.summary.depth > limits::TYPE_DEPTH {
            too_deep::<()>(span, self.session.faults);
            self.is_broken = true;
        }
        let most = limits::PACKET_BYTES * 8;
        if self.longest_fixed_bits() > most || self.plan.summary.weight > most {
            let name = &self.model[self.plan.record].named.name;
            let mebibytes = limits::PACKET_BYTES >> 20;
            self.error(
                Code::Limit,
                span,
                format!("`{name}` is larger than the {mebibytes} MiB that a packet may be"),
            );
        }
    }

    /// The most bits that the record, or any run or gap in it, is known to take.
    fn longest_fixed_bits(&self) -> u64 {
        let mut longest = self.plan.bits.unwrap_or(0);
        for steps in self.plan.blocks.values().chain([&self.plan.steps]) {
            Step::walk(steps, &mut |step| match step {
                Step::Run(run) => longest = longest.max(run.bits),
                Step::Gap(_, bits) => longest = longest.max(*bits),
                _ => {}
            });
        }
        longest
    }

    /// What counts back from the end is read last, and calibrators may read ahead: neither can give a size.
    fn check_order(&mut self, steps: &[Step], read: &mut HashSet<NodeId>) {
        for visit in visits(steps) {
            match visit {
                Visit::Seek(node) => self.check_needs_are_read(node, read),
                Visit::Read(node) => {
                    self.check_needs_are_read(node, read);
                    read.insert(node);
                    for child in self.plan.children(node) {
                        if let Some(block) = self.plan.blocks.get(&child).cloned() {
                            self.check_order(&block, read);
                        }
                    }
                }
            }
        }
    }

    fn check_needs_are_read(&mut self, node: NodeId, read: &HashSet<NodeId>) {
        // A group's restrictions may read its own members.
        if matches!(self.plan[node].kind, Kind::Group(_)) {
            return;
        }
        let is_late = |need: &NodeId| {
            // An element that is singled out is read with its array.
            let picked =
                self.plan.ancestry(*need).filter(|&outer| self.plan.picked_index(outer).is_some()).last();
            let carrier = picked.and_then(|picked| self.plan[picked].parent).unwrap_or(*need);
            self.plan[*need].parent.is_some() && self.plan.leaf(*need).is_some() && !read.contains(&carrier)
        };
        if let Some(late) = self.plan.needs(self.plan.formulas(node)).into_iter().find(is_late) {
            let message = format!(
                "the layout of `{}` depends on `{}`, which comes later in the packet",
                self.plan[node].name, self.plan[late].name
            );
            self.error(Code::LaterField, self.plan[node].span, message);
        }
    }

    /// A length or check is known only once the packet is, so packing cannot lay a packet out by it.
    fn check_self_reference(&mut self, node: NodeId) {
        let needed_to_pack = self.plan.needs(self.packing_operands(node));
        for need in self.plan.needs(self.plan.formulas(node)) {
            let Some(leaf) = self.plan.leaf(need) else { continue };
            if leaf.count.is_some() {
                continue;
            }
            let is_circular_length =
                leaf.length.is_some() && (leaf.covers != ROOT || needed_to_pack.contains(&need));
            if leaf.check.is_some() || is_circular_length {
                let message = format!(
                    "the layout depends on `{}`, which is itself computed from the layout",
                    self.plan[need].name
                );
                self.error(Code::Unsupported, self.plan[node].span, message);
            }
        }
    }

    /// The operands that packing reads to lay a node out, where its field does not say.
    fn packing_operands(&self, node: NodeId) -> Vec<Operand> {
        let is_text_in_buffer = self.plan.leaf(node).is_some_and(
            |leaf| matches!(&leaf.scalar.wire, Wire::Text { ending, .. } if *ending != Ending::Exact),
        );
        if is_text_in_buffer || self.plan[node].storage != Storage::Field {
            return self.plan.formulas(node);
        }
        let mut operands = Vec::new();
        if let Some((_, offset)) = &self.plan[node].location {
            offset.operands(&mut operands);
        }
        match &self.plan[node].kind {
            Kind::Array(array) => array.gap.operands(&mut operands),
            Kind::Group(group) => {
                for size in group.declared_sizes() {
                    size.operands(&mut operands);
                }
            }
            _ => {}
        }
        operands
    }

    /// Finds what a lazy list must remember from outside its elements, all of which must be numbers.
    fn find_captures(&mut self, list: NodeId) {
        let element = self.plan.array(list).element;
        let mut captures = self.plan.needs(self.plan.formulas_within(element));
        captures.retain(|&need| {
            let is_constant = self.plan[need].pinned.is_some() && self.plan[need].parent.is_none();
            !self.plan.is_inside(need, element) && self.plan.leaf(need).is_some() && !is_constant
        });
        if let Some(&text) = captures.iter().find(|&&need| !self.leaf_scalar(need).wire.is_number()) {
            let message = format!(
                "the elements of the list `{}` depend on `{}`, which is outside it and not a number",
                self.plan[list].name, self.plan[text].name
            );
            self.error(Code::Unsupported, self.plan[list].span, message);
        }
        let site = self.site_mut(list);
        site.captures = site.captures.max(captures.len());
        self.plan.array_mut(list).captures = captures;
    }
}

fn visits(steps: &[Step]) -> Vec<Visit> {
    let mut visits = Vec::new();
    Step::walk(steps, &mut |step| match step {
        Step::Run(run) => visits.extend(run.slots.iter().map(|slot| Visit::Read(slot.node))),
        Step::Part(node) => visits.push(Visit::Read(*node)),
        Step::Seek(node) | Step::SeekBack(node, _) => visits.push(Visit::Seek(*node)),
        _ => {}
    });
    visits
}
