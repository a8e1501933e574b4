//! How a record's packets are told apart: a tree of matches on bits at fixed offsets.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::Session;
use super::offsets::common;
use crate::diagnostic::Span;
use crate::layout::Test;
use crate::layout::plan::{Plan, Step};
use crate::model::{IntegerEncoding, Operator, RecordId, Wire};

/// A record and its descendants.
pub(crate) struct Family {
    pub(crate) root: RecordId,
    /// The concrete ones that are generated, depth first.
    pub(crate) members: Vec<RecordId>,
    /// The root's own children.
    pub(crate) decisions: Vec<Decision>,
    /// The bits that any packet of the family has.
    pub(crate) least_bits: u64,
    pub(crate) needs_context: bool,
    pub(crate) borrows: bool,
    pub(crate) is_decidable: bool,
    pub(crate) end_phase: Option<u8>,
}

impl Family {
    pub(crate) fn has_descendants(&self) -> bool {
        !self.decisions.is_empty() && !self.members.is_empty()
    }
}

/// The offset and the width of some bits.
type BitRange = (u64, u32);

pub(crate) enum Decision {
    Offer(Candidate),
    Switch(BitRange, Vec<(u64, Vec<Decision>)>),
}

pub(crate) struct Candidate {
    pub(crate) child: RecordId,
    keys: BTreeMap<BitRange, u64>,
    /// What must hold besides the keys, in the child's own plan.
    pub(crate) probe: Test,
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
        let is_member = !self.model[root].is_abstract && plan.unavailable.is_none();
        let mut family = Family {
            root,
            members: Vec::from_iter(is_member.then_some(root)),
            decisions: Vec::new(),
            least_bits: leading_run(&plan).map_or(0, |run| run.bits).min(plan.bits.unwrap_or(u64::MAX)),
            needs_context: is_member && plan.needs_context,
            borrows: is_member && plan.borrows,
            is_decidable: true,
            end_phase: None,
        };
        let mut phases = Vec::from_iter(is_member.then_some(plan.end_phase));
        let mut candidates = Vec::new();
        for child in self.children[root.0].clone() {
            let (inner, plan) = self.family(child, used_at).zip(self.plan(child, used_at))?;
            let candidate = Candidate::new(&plan);
            family.members.extend(&inner.members);
            family.needs_context |= inner.needs_context
                || plan.needs(candidate.probe.operand_list()).iter().any(|&node| plan.is_from_context(node));
            family.borrows |= inner.borrows;
            family.is_decidable &= inner.is_decidable;
            phases.extend((!inner.members.is_empty()).then_some(inner.end_phase));
            candidates.push((candidate, plan.rank));
        }
        family.is_decidable &= candidates.len() < 2 || candidates.iter().any(|(_, rank)| *rank > 0);
        family.end_phase = common(&phases);
        family.decisions = decide(candidates);
        Some(family)
    }
}

fn decide(mut candidates: Vec<(Candidate, u32)>) -> Vec<Decision> {
    let mut decisions = Vec::new();
    while let Some(key) = most_shared(&candidates) {
        let mut arms: BTreeMap<u64, Vec<_>> = BTreeMap::new();
        for (mut candidate, rank) in std::mem::take(&mut candidates) {
            match candidate.keys.remove(&key) {
                Some(value) => arms.entry(value).or_default().push((candidate, rank)),
                None => candidates.push((candidate, rank)),
            }
        }
        decisions.push(Decision::Switch(
            key,
            arms.into_iter().map(|(value, candidates)| (value, decide(candidates))).collect(),
        ));
    }
    // Of the children that now certainly match, two of the highest rank say all there is to say.
    let (mut certain, probed): (Vec<_>, Vec<_>) =
        candidates.into_iter().partition(|(candidate, _)| candidate.probe == Test::Const(true));
    certain.sort_by_key(|(_, rank)| std::cmp::Reverse(*rank));
    certain.truncate(2);
    decisions.extend(certain.into_iter().chain(probed).map(|(candidate, _)| Decision::Offer(candidate)));
    decisions
}

fn most_shared(candidates: &[(Candidate, u32)]) -> Option<BitRange> {
    let mut counts: BTreeMap<BitRange, usize> = BTreeMap::new();
    candidates
        .iter()
        .flat_map(|(candidate, _)| candidate.keys.keys())
        .for_each(|key| *counts.entry(*key).or_default() += 1);
    counts.into_iter().rev().max_by_key(|(_, count)| *count).map(|(key, _)| key)
}

pub(crate) fn leading_run(plan: &Plan) -> Option<&crate::layout::Run> {
    let mut steps = &plan.steps;
    loop {
        match steps.first()? {
            Step::Run(run) => return Some(run),
            Step::Frame(crate::layout::Frame { steps: inner, .. }) | Step::Sized { steps: inner, .. } => {
                steps = inner
            }
            _ => return None,
        }
    }
}

/// Deeper matches than this gain nothing, and cost stack.
const MOST_KEYS: usize = 8;

impl Candidate {
    fn new(plan: &Plan) -> Self {
        let mut keys = BTreeMap::new();
        let rest = plan.criteria.conjuncts().iter().filter(|test| {
            match key_of(plan, test).filter(|_| keys.len() < MOST_KEYS) {
                Some((key, value)) => *keys.entry(key).or_insert(value) != value,
                None => true,
            }
        });
        let probe = Test::all(rest.cloned().collect::<Vec<_>>());
        Self { child: plan.record, keys, probe }
    }
}

/// The bits that a test requires, if it is just that.
fn key_of(plan: &Plan, test: &Test) -> Option<(BitRange, u64)> {
    let Test::Is(operand, Operator::Equal, value) = test else { return None };
    let Wire::Integer { bits, encoding: IntegerEncoding::Unsigned | IntegerEncoding::TwosComplement, order } =
        &plan.leaf(operand.node)?.scalar.wire
    else {
        return None;
    };
    let slot =
        leading_run(plan)?.slots.iter().find(|slot| slot.node == operand.node && !operand.calibrated)?;
    let pattern = value.as_integer()? as u64 & xtce_runtime::__private::mask(*bits);
    Some(((slot.offset, *bits), order.to_wire(*bits, pattern.into()) as u64))
}
