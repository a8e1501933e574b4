//! The layout of one record, for a type that the user wrote: no other type is generated beside it.

use std::rc::Rc;

use super::build::{Planner, Session};
use super::{Kind, Layout, Names, NodeId, Plan, Storage};
use crate::diagnostic::Faults;
use crate::model::{EntryId, Interval, Limit, Meaning, Model, RecordId};

/// Where the parameters that a packet does not carry get their values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum OutsideValues {
    Initial,
    Context,
}

impl Layout {
    /// Nested records are written out, unless a type of the user's own stands for their entry.
    pub(crate) fn of_record(
        model: &Model,
        record: RecordId,
        has_user_type: &dyn Fn(EntryId) -> bool,
        outside: OutsideValues,
        faults: &mut Faults,
    ) -> Self {
        let mut session = Session::new(model, faults);
        let plan = Planner::run(&mut session, record, Some(has_user_type));
        let mut plans: Vec<_> =
            model.record_ids().map(|other| session.plans.remove(&other).flatten()).collect();
        let sites = session.sites;
        let names = plan.as_ref().map(|plan| Names::of_entries(model, plan, faults)).unwrap_or_default();
        plans[record.0] = plan.map(|plan| Rc::new(self_contained(plan, model, outside)));
        Self { plans, sites, names, ..Self::default() }
    }

    /// Has unpacking pass over these nodes, and keep nothing of them.
    pub(crate) fn skip(&mut self, record: RecordId, nodes: &[NodeId]) {
        let Some(plan) = self.plans[record.0].as_mut().and_then(Rc::get_mut) else { return };
        for node in nodes.iter().flat_map(|&node| plan.subtree(node)).collect::<Vec<_>>() {
            plan[node].storage = Storage::Nothing;
        }
    }
}

/// With no enums, labels become a range. With no context, outside parameters become their initial values.
fn self_contained(mut plan: Plan, model: &Model, outside: OutsideValues) -> Plan {
    for node in &mut plan.nodes {
        let Kind::Leaf(leaf) = &mut node.kind else { continue };
        if leaf.outside.is_some() && outside == OutsideValues::Initial {
            node.pinned = node.initial.clone();
        }
        if let Meaning::Enumerated(id) = leaf.scalar.meaning {
            let scalar = Rc::make_mut(&mut leaf.scalar);
            let any_of: Vec<_> =
                model[id].labels.iter().map(|label| Interval::inclusive(label.first, label.last)).collect();
            if scalar.wire.is_number() && !any_of.is_empty() {
                scalar.valid.push(Limit { any_of, calibrated: false });
            }
            scalar.meaning = Meaning::Plain;
        }
    }
    plan.needs_context = outside == OutsideValues::Context;
    plan
}
