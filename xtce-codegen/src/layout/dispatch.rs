//! How a record's packets are told apart: a tree of matches on bits at fixed offsets.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::place::common;
use super::plan::{Plan, Step};
use super::{Session, Test};
use crate::model::{IntegerEncoding, Operator, RecordId, Wire};
use crate::source::Span;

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
    pub(super) is_decidable: bool,
    pub(super) end_phase: Option<u8>,
}

impl Family {
    pub(super) fn has_descendants(&self) -> bool {
        !self.decisions.is_empty() && !self.members.is_empty()
    }
}

/// The offset and the width of some bits.
type Key = (u64, u32);

pub(crate) enum Decision {
    Offer(Case),
    Switch(Key, Vec<(u64, Vec<Decision>)>),
}

pub(crate) struct Case {
    pub(crate) child: RecordId,
    keys: BTreeMap<Key, u64>,
    /// What must hold besides the keys, in the child's own plan.
    pub(crate) probe: Test,
}

impl Session<'_> {
    /// `None` after an error.
    pub(super) fn family(&mut self, root: RecordId, used_at: Span) -> Option<Rc<Family>> {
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
        let mut cases = Vec::new();
        for child in self.children[root.0].clone() {
            let (inner, plan) = self.family(child, used_at).zip(self.plan(child, used_at))?;
            let case = Case::new(&plan);
            family.members.extend(&inner.members);
            family.needs_context |= inner.needs_context
                || plan.needs(case.probe.operand_list()).iter().any(|&node| plan.is_from_context(node));
            family.borrows |= inner.borrows;
            family.is_decidable &= inner.is_decidable;
            phases.extend((!inner.members.is_empty()).then_some(inner.end_phase));
            cases.push((case, plan.rank));
        }
        family.is_decidable &= cases.len() < 2 || cases.iter().any(|(_, rank)| *rank > 0);
        family.end_phase = common(&phases);
        family.decisions = decide(cases);
        Some(family)
    }
}

fn decide(mut cases: Vec<(Case, u32)>) -> Vec<Decision> {
    let mut decisions = Vec::new();
    while let Some(key) = most_shared(&cases) {
        let mut arms: BTreeMap<u64, Vec<_>> = BTreeMap::new();
        for (mut case, rank) in std::mem::take(&mut cases) {
            match case.keys.remove(&key) {
                Some(value) => arms.entry(value).or_default().push((case, rank)),
                None => cases.push((case, rank)),
            }
        }
        decisions.push(Decision::Switch(
            key,
            arms.into_iter().map(|(value, cases)| (value, decide(cases))).collect(),
        ));
    }
    // Of the children that now certainly match, two of the highest rank say all there is to say.
    let (mut certain, probed): (Vec<_>, Vec<_>) =
        cases.into_iter().partition(|(case, _)| case.probe == Test::Const(true));
    certain.sort_by_key(|(_, rank)| std::cmp::Reverse(*rank));
    certain.truncate(2);
    decisions.extend(certain.into_iter().chain(probed).map(|(case, _)| Decision::Offer(case)));
    decisions
}

fn most_shared(cases: &[(Case, u32)]) -> Option<Key> {
    let mut counts: BTreeMap<Key, usize> = BTreeMap::new();
    cases.iter().flat_map(|(case, _)| case.keys.keys()).for_each(|key| *counts.entry(*key).or_default() += 1);
    counts.into_iter().rev().max_by_key(|(_, count)| *count).map(|(key, _)| key)
}

pub(super) fn leading_run(plan: &Plan) -> Option<&super::Run> {
    let mut steps = &plan.steps;
    loop {
        match steps.first()? {
            Step::Run(run) => return Some(run),
            Step::Frame(super::Frame { steps: inner, .. }) | Step::Sized { steps: inner, .. } => {
                steps = inner
            }
            _ => return None,
        }
    }
}

/// Deeper matches than this gain nothing, and cost stack.
const MOST_KEYS: usize = 8;

impl Case {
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
fn key_of(plan: &Plan, test: &Test) -> Option<(Key, u64)> {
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
