//! Works out how a record's packets are told apart: a tree of matches on bits at fixed offsets.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::rc::Rc;

use xtce_runtime::__private::mask;

use super::Session;
use super::offsets::common;
use crate::diagnostic::Span;
use crate::layout::plan::family::BitRange;
use crate::layout::{Candidate, Decision, Family, Plan, Test};
use crate::model::{Fill, IntegerEncoding, Operator, Order, RecordId, Stretch, Wire};

/// Deeper matches than this gain nothing, and cost stack.
const MOST_SWITCHES: usize = 8;

/// A child that is still to be put in the tree.
struct Unsorted {
    candidate: Candidate,
    /// The values that it requires of bits that no switch has looked at yet.
    required: BTreeMap<BitRange, u64>,
}

impl Session<'_> {
    /// `None` after an error.
    pub(crate) fn family(&mut self, root: RecordId, used_at: Span) -> Option<Rc<Family>> {
        if let Some(family) = self.families.get(&root) {
            return family.clone();
        }
        let family = self.build_family(root, used_at).map(Rc::new);
        self.families.insert(root, family.clone());
        family
    }

    fn build_family(&mut self, root: RecordId, used_at: Span) -> Option<Family> {
        let plan = self.plan(root, used_at)?;
        let leading_bits = plan.leading_run().map_or(0, |run| run.bits);
        let mut family = Family {
            root,
            members: Vec::new(),
            decisions: Vec::new(),
            least_bits: leading_bits.min(plan.bits.unwrap_or(u64::MAX)),
            needs_context: false,
            borrows: false,
            is_decidable: true,
            end_phase: None,
        };
        let mut phases = Vec::new();
        if !self.model[root].is_abstract && plan.unavailable.is_none() {
            family.members.push(root);
            family.needs_context = plan.needs_context;
            family.borrows = plan.borrows;
            phases.push(plan.end_phase);
        }
        let mut plans = Vec::new();
        for child in self.children[root.0].clone() {
            let (inner, plan) = self.family(child, used_at).zip(self.plan(child, used_at))?;
            let child = Unsorted::new(&plan, &plan.criteria, plan.rank);
            family.members.extend(&inner.members);
            family.needs_context |=
                inner.needs_context || plan.reads_context(child.candidate.probe.operand_list());
            family.borrows |= inner.borrows;
            family.is_decidable &= inner.is_decidable;
            if !inner.members.is_empty() {
                phases.push(inner.end_phase);
            }
            plans.push(plan);
        }
        let children = candidates(&plans);
        family.is_decidable &= plans.len() < 2 || children.iter().any(|child| child.candidate.rank > 0);
        family.end_phase = common(&phases);
        family.decisions = decide(children);
        Some(family)
    }
}

/// Where criteria may leave siblings tied, their fixed values decide, and more of those win.
fn candidates(plans: &[Rc<Plan>]) -> Vec<Unsorted> {
    let plain: Vec<_> = plans.iter().map(|plan| Unsorted::new(plan, &plan.criteria, plan.rank)).collect();
    let may_tie = |index: usize| {
        (0..plans.len()).any(|other| other != index && plain[index].may_tie_with(&plain[other]))
    };
    let deciding: Vec<_> = (0..plans.len())
        .map(|index| {
            if plans[index].fixed_values.is_empty() || !may_tie(index) {
                &[]
            } else {
                &plans[index].fixed_values[..]
            }
        })
        .collect();
    // One criterion counts for more than all fixed values.
    let scale = deciding.iter().map(|tests| tests.len() as u32 + 1).fold(1, u32::max);
    let mut children = Vec::new();
    for ((plan, mut child), fixed) in plans.iter().zip(plain).zip(deciding) {
        child.candidate.rank = plan.rank.saturating_mul(scale);
        let rank = child.candidate.rank.saturating_add(fixed.len() as u32);
        // Criteria that no switch decides may tell it apart after all. A wrong fixed value is then its own fault.
        if fixed.is_empty() || child.candidate.probe != Test::Const(true) {
            children.push(child);
        }
        if !fixed.is_empty() {
            children.push(Unsorted::new(
                plan,
                &Test::all(fixed.iter().chain([&plan.criteria]).cloned()),
                rank,
            ));
        }
    }
    children
}

fn decide(mut children: Vec<Unsorted>) -> Vec<Decision> {
    let mut decisions = Vec::new();
    while let Some(bits) = most_shared(&children) {
        let mut arms: BTreeMap<u64, Vec<Unsorted>> = BTreeMap::new();
        for mut child in std::mem::take(&mut children) {
            match child.required.remove(&bits) {
                Some(value) => arms.entry(value).or_default().push(child),
                None => children.push(child),
            }
        }
        let arms = arms.into_iter().map(|(value, children)| (value, decide(children))).collect();
        decisions.push(Decision::Switch(bits, arms));
    }
    // Of the children that now certainly match, two of the highest rank say all there is to say.
    let (mut certain, probed): (Vec<_>, Vec<_>) =
        children.into_iter().partition(|child| child.candidate.probe == Test::Const(true));
    certain.sort_by_key(|child| Reverse(child.candidate.rank));
    certain.truncate(2);
    decisions.extend(certain.into_iter().chain(probed).map(|child| Decision::Offer(child.candidate)));
    decisions
}

/// The bits that the most children require a value of. In a tie, the earliest.
fn most_shared(children: &[Unsorted]) -> Option<BitRange> {
    let mut counts: BTreeMap<BitRange, usize> = BTreeMap::new();
    for &bits in children.iter().flat_map(|child| child.required.keys()) {
        *counts.entry(bits).or_default() += 1;
    }
    counts.into_iter().rev().max_by_key(|(_, count)| *count).map(|(bits, _)| bits)
}

impl Unsorted {
    /// Splits a child's criteria into those that a switch can decide, and the rest.
    fn new(plan: &Plan, criteria: &Test, rank: u32) -> Self {
        let mut required = BTreeMap::new();
        let mut rest = Vec::new();
        for test in criteria.conjuncts() {
            if required.len() < MOST_SWITCHES
                && let Some(stretches) = required_bits(plan, test)
            {
                // A second value for the same bits is left to the probe, which then fails.
                if stretches.into_iter().all(|(bits, value)| *required.entry(bits).or_insert(value) == value)
                {
                    continue;
                }
            }
            rest.push(test.clone());
        }
        let candidate = Candidate { child: plan.record, probe: Test::all(rest), rank };
        Self { candidate, required }
    }

    fn may_tie_with(&self, other: &Self) -> bool {
        let agrees = |(bits, value)| other.required.get(bits).is_none_or(|other| other == value);
        self.candidate.rank == other.candidate.rank && self.required.iter().all(agrees)
    }
}

/// The bits that a test requires, if it is just that.
fn required_bits(plan: &Plan, test: &Test) -> Option<Vec<(BitRange, u64)>> {
    let Test::Is(operand, Operator::Equal, value) = test else { return None };
    if operand.calibrated {
        return None;
    }
    let Wire::Integer { bits, encoding: IntegerEncoding::Unsigned | IntegerEncoding::TwosComplement, order } =
        &plan.leaf(operand.node)?.scalar.wire
    else {
        return None;
    };
    let slot = plan.leading_slot(operand.node)?;
    let pattern = value.as_integer()? as u64 & mask(*bits);
    let wire = order.to_wire(*bits, pattern.into()) as u64;
    let required = |Stretch { offset, bits, after }| {
        let bits = bits as u32;
        let value = match slot.fill {
            Fill::HighFirst => wire,
            Fill::LowFirst => {
                Order::little_endian(bits).to_wire(bits, (wire >> after & mask(bits)).into()) as u64
            }
        };
        ((offset, bits), value)
    };
    Some(slot.fill.stretches(slot.offset, slot.bits).into_iter().map(required).collect())
}
