//! The passes that give a record its [`Plan`].
//!
//! | pass | does |
//! |---|---|
//! | `expand`, `role` | Build the tree of nodes, and mark the fixed values, lengths and checks in it |
//! | `lookup`, `literal`, `comparison`, `bind` | Turn references into nodes, literals into values, and both into formulas |
//! | `time` | Finds the time that each time is an offset from |
//! | `pin` | Finds what is pinned, what is always or never present, and what is computed |
//! | `remainder` | Gives data of no stated size what a length leaves for it |
//! | `offsets` | Orders the nodes into steps, and joins those at fixed offsets into runs |
//! | `defaults` | Picks what `Default` gives each field |
//! | `summary` | Sums the plan up for the records that hold it |
//! | `verify`, `constants` | Make the checks that need the finished plan |
//!
//! `dispatch` then works out, from the plans of a record's descendants, how to tell them apart.
//!
//! The passes recurse in two ways. A record needs the plans of those that it holds, which
//! [`Session::plan`] makes on demand. And a nested record is opened, which runs `expand` and `pin`
//! on it, whenever a later pass finds that a reference, a literal or an offset reaches inside it.

mod bind;
mod comparison;
mod constants;
mod defaults;
mod dispatch;
mod expand;
pub(super) mod literal;
pub(super) mod lookup;
mod offsets;
mod pin;
mod remainder;
mod role;
mod summary;
mod time;
mod verify;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

use super::{Amount, Family, Kind, Leaf, Node, NodeId, Plan, Site};
use crate::diagnostic::{Code, Fault, Faults, Span, too_deep};
use crate::invariant::{OrBroken, broken};
use crate::limits;
use crate::model::{Entry, EntryId, Model, RecordId, RecordKind, Reference, Scalar};
use lookup::{Contents, Position};

/// What planning one record needs to know of the others.
pub(super) struct Session<'m> {
    pub(super) model: &'m Model,
    pub(super) faults: &'m mut Faults,
    pub(super) children: Vec<Vec<RecordId>>,
    pub(super) plans: HashMap<RecordId, Option<Rc<Plan>>>,
    families: HashMap<RecordId, Option<Rc<Family>>>,
    /// The records whose planning has begun and not ended, the outermost first.
    active: Vec<RecordId>,
    pub(super) sites: HashMap<(EntryId, usize), Site>,
    /// The members of families that some entry holds off a byte boundary.
    unaligned: HashSet<RecordId>,
    pub(super) total_nodes: usize,
    search_steps: usize,
}

impl<'m> Session<'m> {
    pub(super) fn new(model: &'m Model, faults: &'m mut Faults) -> Self {
        let mut children = vec![Vec::new(); model.records.len()];
        let mut records: Vec<_> = model.record_ids().filter(|&record| !model[record].is_detached).collect();
        records.sort_by_key(|&record| &model[record].named.qualified);
        for record in records {
            if let Some(base) = model[record].base {
                children[base.0].push(record);
            }
        }
        Self {
            model,
            faults,
            children,
            plans: HashMap::new(),
            families: HashMap::new(),
            active: Vec::new(),
            sites: HashMap::new(),
            unaligned: HashSet::new(),
            total_nodes: 0,
            search_steps: 0,
        }
    }

    /// The plan of each record of the model.
    pub(super) fn plan_all(&mut self) -> Vec<Option<Rc<Plan>>> {
        loop {
            let known = self.unaligned.len();
            let plans = self.model.record_ids().map(|record| self.plan(record, Span::NONE)).collect();
            if self.unaligned.len() == known {
                return plans;
            }
            // Some records were planned before it was known that they can start inside a byte.
            self.plans.clear();
            self.families.clear();
            self.total_nodes = 0;
        }
    }

    pub(super) fn families_with_descendants(&mut self) -> BTreeMap<RecordId, Rc<Family>> {
        let mut families = BTreeMap::new();
        for record in self.model.record_ids() {
            if let Some(family) = self.family(record, Span::NONE)
                && family.has_descendants()
            {
                families.insert(record, family);
            }
        }
        families
    }

    /// `None` after an error.
    pub(super) fn plan(&mut self, record: RecordId, used_at: Span) -> Option<Rc<Plan>> {
        if let Some(plan) = self.plans.get(&record) {
            return plan.clone();
        }
        let named = &self.model[record].named;
        if self.active.contains(&record) {
            let message = format!("`{}` can hold itself, through this entry", named.name);
            return self.faults.fail(Code::Cycle, used_at, message);
        }
        if self.active.len() > limits::TYPE_DEPTH {
            return too_deep(used_at, self.faults);
        }
        self.active.push(record);
        let container = (self.model[record].kind != RecordKind::Aggregate).then(|| named.qualified.clone());
        let outer = std::mem::replace(&mut self.faults.container, container);
        let plan = Planner::run(self, record, None).map(Rc::new);
        self.faults.container = outer;
        self.active.pop();
        self.plans.insert(record, plan.clone());
        plan
    }

    /// The plan of a record that some node holds. No such node is made until the plan is.
    fn held_plan(&self, record: RecordId) -> Rc<Plan> {
        let name = &self.model[record].named.qualified;
        self.plans
            .get(&record)
            .cloned()
            .flatten()
            .or_broken(format_args!("`{name}` is held, but has no plan"))
    }

    /// The same for a family.
    fn held_family(&self, root: RecordId) -> Rc<Family> {
        let name = &self.model[root].named.qualified;
        self.families
            .get(&root)
            .cloned()
            .flatten()
            .or_broken(format_args!("`{name}` is held, but has no family"))
    }
}

/// The state of planning one record.
pub(super) struct Planner<'s, 'm> {
    pub(super) session: &'s mut Session<'m>,
    pub(super) model: &'m Model,
    pub(super) plan: Plan,
    /// Set when planning for a type that the user wrote. It says whether another type of theirs stands
    /// for an entry's record. All other nested records are written out.
    has_user_type: Option<&'s dyn Fn(EntryId) -> bool>,
    /// An error has been reported, here or in something that this record holds.
    pub(super) is_broken: bool,
    /// Leaves whose calibrators are still to be bound, since they may refer to later entries.
    pub(super) unbound: Vec<NodeId>,
    /// Sizes and locations, each with the least value that leaves room for what comes before it.
    room_needed: Vec<(Amount, u64)>,
    /// References that were not found before their position. Finding one after it is an error.
    unfound: Vec<(Reference, Position)>,
    pub(super) contents: Contents,
    /// The bits from the start of its group to each node, where they are always the same.
    starts: HashMap<NodeId, u64>,
}

impl<'s, 'm> Planner<'s, 'm> {
    pub(super) fn run(
        session: &'s mut Session<'m>,
        record: RecordId,
        has_user_type: Option<&'s dyn Fn(EntryId) -> bool>,
    ) -> Option<Plan> {
        if session.model[record].is_broken {
            return None;
        }
        let mut planner = Self::new(session, record, has_user_type);
        planner.expand_root();
        planner.complete()
    }

    pub(super) fn new(
        session: &'s mut Session<'m>,
        record: RecordId,
        has_user_type: Option<&'s dyn Fn(EntryId) -> bool>,
    ) -> Self {
        Self {
            model: session.model,
            session,
            plan: Plan::new(record),
            has_user_type,
            is_broken: false,
            unbound: Vec::new(),
            room_needed: Vec::new(),
            unfound: Vec::new(),
            contents: Contents::default(),
            starts: HashMap::new(),
        }
    }

    /// The passes that follow `expand`.
    pub(super) fn complete(mut self) -> Option<Plan> {
        self.bind_times();
        self.bind_calibrators();
        self.check_unfound();
        self.size_remainders();
        if !self.is_broken {
            self.assign_offsets();
            self.choose_defaults();
            self.summarise();
            self.verify();
        }
        if self.is_broken { None } else { Some(self.plan) }
    }

    /// The entry that a member of a group stands for.
    fn entry_of(&self, member: NodeId) -> &'m Entry {
        let node = &self.plan[member];
        &self.model[node.entry.or_broken(format_args!("the member `{}` has no entry", node.name))]
    }

    /// `None` if the node is no leaf.
    pub(super) fn scalar(&self, node: NodeId) -> Option<Rc<Scalar>> {
        self.plan.leaf(node).map(|leaf| leaf.scalar.clone())
    }

    /// For a node that is known to be a leaf.
    fn leaf_scalar(&self, node: NodeId) -> Rc<Scalar> {
        self.scalar(node).or_broken(format_args!("`{}` is no leaf", self.plan[node].name))
    }

    fn known_leaf_mut(&mut self, node: NodeId) -> &mut Leaf {
        match &mut self.plan[node] {
            Node { kind: Kind::Leaf(leaf), .. } => leaf,
            Node { name, .. } => broken(format_args!("`{name}` is no leaf")),
        }
    }

    /// What the type of a node's field must allow for.
    fn site_mut(&mut self, node: NodeId) -> &mut Site {
        let node = &self.plan[node];
        let entry = node.entry.or_broken(format_args!("`{}` has a field, but no entry", node.name));
        self.session.sites.entry((entry, node.dimension)).or_default()
    }

    pub(super) fn error(&mut self, code: Code, span: Span, message: impl Into<String>) -> &mut Fault {
        self.is_broken = true;
        self.session.faults.error(code, span, message)
    }

    pub(super) fn fail<T>(&mut self, code: Code, span: Span, message: impl Into<String>) -> Option<T> {
        self.error(code, span, message);
        None
    }
}
