//! The passes that give a record its [`Plan`].
//!
//! | pass | does |
//! |---|---|
//! | `expand` | Builds the tree of nodes |
//! | `lookup`, `literal`, `bind` | Turn references into nodes, literals into values, and both into formulas |
//! | `pin` | Finds what is pinned, what is always or never present, and what is computed |
//! | `offsets` | Orders the nodes into steps, and joins those at fixed offsets into runs |
//! | `defaults` | Picks what `Default` gives each field |
//! | `summary` | Sums the plan up for the records that hold it |
//! | `verify` | Makes the checks that need the finished plan |
//!
//! The passes recurse in two ways. A record needs the plans of those that it holds, which
//! [`Session::plan`] makes on demand. And a nested record is opened, which runs `expand` and `pin`
//! on it, whenever a later pass finds that a reference, a literal or an offset reaches inside it.

mod bind;
mod defaults;
pub(super) mod dispatch;
mod expand;
pub(super) mod literal;
pub(super) mod lookup;
mod offsets;
mod pin;
mod verify;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::{Amount, Family, NodeId, Plan, Site};
use crate::diagnostic::{Code, Faults, Span, too_deep};
use crate::model::{EntryId, Model, RecordId, RecordKind};

/// What planning one record needs to know of the others.
pub(super) struct Session<'m> {
    pub(super) model: &'m Model,
    pub(super) faults: &'m mut Faults,
    pub(super) children: Vec<Vec<RecordId>>,
    pub(super) plans: HashMap<RecordId, Option<Rc<Plan>>>,
    pub(super) families: HashMap<RecordId, Option<Rc<Family>>>,
    active: Vec<RecordId>,
    pub(super) sites: HashMap<(EntryId, usize), Site>,
    /// The members of families that some entry holds off a byte boundary.
    pub(super) unaligned: HashSet<RecordId>,
    pub(super) total_nodes: usize,
    search_steps: usize,
}

impl<'m> Session<'m> {
    pub(super) fn new(model: &'m Model, faults: &'m mut Faults) -> Self {
        let mut children = vec![Vec::new(); model.records.len()];
        let mut records: Vec<_> = model.record_ids().filter(|&record| !model[record].is_detached).collect();
        records.sort_by_key(|&record| &model[record].named.qualified);
        for record in records {
            model[record].base.iter().for_each(|base| children[base.0].push(record));
        }
        let (plans, families, active, sites, unaligned) = Default::default();
        Self {
            model,
            faults,
            children,
            plans,
            families,
            active,
            sites,
            unaligned,
            total_nodes: 0,
            search_steps: 0,
        }
    }

    /// `None` after an error.
    pub(super) fn plan(&mut self, record: RecordId, used_at: Span) -> Option<Rc<Plan>> {
        if let Some(plan) = self.plans.get(&record) {
            return plan.clone();
        }
        let named = &self.model[record].named;
        if self.active.contains(&record) {
            return self.faults.fail(
                Code::Cycle,
                used_at,
                format!("`{}` can hold itself, through this entry", named.name),
            );
        }
        if self.active.len() > crate::limits::TYPE_DEPTH {
            return too_deep(used_at, self.faults);
        }
        self.active.push(record);
        let container = (self.model[record].kind != RecordKind::Aggregate).then(|| named.qualified.clone());
        let outer = std::mem::replace(&mut self.faults.container, container);
        let plan =
            if self.model[record].is_broken { None } else { Planner::run(self, record, None).map(Rc::new) };
        self.faults.container = outer;
        self.active.pop();
        self.plans.insert(record, plan.clone());
        plan
    }
}

/// The state of planning one record.
pub(super) struct Planner<'s, 'm> {
    pub(super) session: &'s mut Session<'m>,
    pub(super) model: &'m Model,
    pub(super) plan: Plan,
    /// For a type of the user's own: the entries that it takes whole. All other records are written out.
    whole: Option<&'s dyn Fn(EntryId) -> bool>,
    /// An error has been reported, here or in something that this record holds.
    pub(super) is_broken: bool,
    /// Leaves whose calibrators are still to be bound, since they may refer to later entries.
    pub(super) unbound: Vec<NodeId>,
    /// Sizes and locations, each with the least value that leaves room for what comes before it.
    room_needed: Vec<(Amount, u64)>,
    /// References that were not found before their place. Finding one after it is an error.
    unfound: Vec<(crate::model::Reference, lookup::Position)>,
    pub(super) contents: lookup::Contents,
}

impl<'s, 'm> Planner<'s, 'm> {
    pub(super) fn run(
        session: &'s mut Session<'m>,
        record: RecordId,
        whole: Option<&'s dyn Fn(EntryId) -> bool>,
    ) -> Option<Plan> {
        let mut planner = Self::new(session, record, whole);
        planner.expand_root();
        planner.complete()
    }

    pub(super) fn new(
        session: &'s mut Session<'m>,
        record: RecordId,
        whole: Option<&'s dyn Fn(EntryId) -> bool>,
    ) -> Self {
        Self {
            model: session.model,
            session,
            plan: Plan::new(record),
            whole,
            is_broken: false,
            unbound: Vec::new(),
            room_needed: Vec::new(),
            unfound: Vec::new(),
            contents: lookup::Contents::default(),
        }
    }

    /// The passes that follow `expand`.
    pub(super) fn complete(mut self) -> Option<Plan> {
        self.bind_calibrators();
        self.check_unfound();
        if !self.is_broken {
            self.assign_offsets();
            self.choose_defaults();
            self.finish();
        }
        (!self.is_broken).then_some(self.plan)
    }

    pub(super) fn error(
        &mut self,
        code: Code,
        span: Span,
        message: impl Into<String>,
    ) -> &mut crate::diagnostic::Fault {
        self.is_broken = true;
        self.session.faults.error(code, span, message)
    }

    pub(super) fn fail<T>(&mut self, code: Code, span: Span, message: impl Into<String>) -> Option<T> {
        self.error(code, span, message);
        None
    }
}
