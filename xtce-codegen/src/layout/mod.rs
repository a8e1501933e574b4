//! From the model to all that the emitter needs: offsets, runs, dispatch and Rust names.
//!
//! `plan` holds the data, and `build` the passes that make it. Nothing after this stage reports a fault.

#[cfg(feature = "cli")]
mod audit;
mod boundary;
mod build;
#[cfg(feature = "components")]
pub(crate) mod components;
pub(crate) mod names;
#[cfg(feature = "operations")]
pub(crate) mod operations;
mod plan;
pub(crate) mod transport;
#[cfg(feature = "macros")]
mod user_type;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

use build::Session;

use crate::diagnostic::{Code, Faults};
use crate::model::{EntryId, EnumId, Meaning, Model, RecordId, RecordKind, Scalar};
use crate::options::Options;
pub(crate) use names::{Item, Names};
pub(crate) use plan::family::{Candidate, Decision, Family};
pub(crate) use plan::formula::{Amount, Line, Operand, Test, Value};
pub(crate) use plan::{
    Array, BoundCalibrator, Frame, Group, Inverse, Kind, Leaf, Node, NodeId, Outside, Plan, ROOT, Run, Slot,
    Step, Storage, TailMember,
};
#[cfg(feature = "macros")]
pub(crate) use user_type::OutsideValues;

#[derive(Default)]
pub(crate) struct Layout {
    pub(crate) transport: transport::Transport,
    /// By record. One that is left out keeps its plan, so that dispatch can recognise its packets.
    plans: Vec<Option<Rc<Plan>>>,
    #[cfg(feature = "components")]
    pub(crate) components: components::Components,
    pub(crate) families: BTreeMap<RecordId, Rc<Family>>,
    /// The parameters that some packet needs but does not carry, with their types and initial values.
    pub(crate) context: BTreeMap<Outside, (Rc<Scalar>, Option<Value>)>,
    /// The values that each enumeration in use must hold: its labels, and all that its fields can carry.
    pub(crate) enum_ranges: BTreeMap<EnumId, (i128, i128)>,
    sites: HashMap<(EntryId, usize), Site>,
    pub(crate) names: Names,
    #[cfg(feature = "operations")]
    pub(crate) operations: Option<operations::Operations>,
}

/// What a field's type must allow for, over all the packets that its struct is used in.
#[derive(Clone, Copy, Default)]
pub(crate) struct Site {
    /// Its data may start or end inside a byte.
    pub(crate) is_ragged: bool,
    pub(crate) captures: usize,
}

impl Layout {
    pub(crate) fn new(model: &Model, options: &Options, faults: &mut Faults) -> Self {
        let mut session = Session::new(model, faults);
        let plans = session.plan_all();
        let families = session.families_with_descendants();
        let transport = session.transport();
        let mut layout = Self { transport, plans, families, sites: session.sites, ..Self::default() };
        layout.gather_context_and_enums(model);
        #[cfg(feature = "components")]
        layout.gather_components(model);
        layout.report_left_out(model, faults);
        layout.check_byte_boundaries(model, faults);
        #[cfg(feature = "operations")]
        layout.bind_operations(model, faults);
        layout.names = Names::new(model, &layout, options, faults);
        #[cfg(feature = "operations")]
        layout.name_operations(model);
        #[cfg(feature = "components")]
        {
            layout.components = components::Components::new(model, &layout, faults);
        }
        layout
    }

    pub(crate) fn plan(&self, record: RecordId) -> Option<&Plan> {
        self.plans[record.0].as_deref()
    }

    /// The plans of the records that become structs.
    pub(crate) fn generated(&self) -> impl Iterator<Item = &Plan> {
        self.plans.iter().flatten().map(Rc::as_ref).filter(|plan| plan.unavailable.is_none())
    }

    /// The records that are part of some other.
    pub(crate) fn held_records(&self) -> HashSet<RecordId> {
        let held = |node: &Node| match node.kind {
            Kind::Nested(record) | Kind::Family(record) | Kind::Group(Group { record, .. }) => Some(record),
            _ => None,
        };
        self.generated().flat_map(|plan| &plan.nodes[1..]).filter_map(held).collect()
    }

    pub(crate) fn site(&self, plan: &Plan, node: NodeId) -> Site {
        let Some(entry) = plan[node].entry else { return Site::default() };
        self.sites.get(&(entry, plan[node].dimension)).copied().unwrap_or_default()
    }

    /// Whether a list's elements are the bytes that it lies in.
    pub(crate) fn is_byte_list(&self, plan: &Plan, node: NodeId) -> bool {
        matches!(&plan[node].kind, Kind::Array(array) if plan.holds_bytes(array))
            && !self.site(plan, node).is_ragged
    }

    /// Finds the outside parameters and the enumerations that generated code uses.
    fn gather_context_and_enums(&mut self, model: &Model) {
        let matchers = self.transport.matchers.iter().flatten().map(|matcher| &matcher.plan);
        for plan in self.plans.iter().flatten().chain(matchers) {
            // Of a record that is left out, dispatch still reads the criteria.
            let used = match plan.unavailable {
                None => (0..plan.nodes.len()).collect(),
                Some(_) => plan.needs(plan.criteria.operand_list()),
            };
            for node in used {
                let Some(leaf) = plan.leaf(node) else { continue };
                if let Some(outside) = &leaf.outside
                    && plan.is_from_context(node)
                {
                    self.context.insert(outside.clone(), (leaf.scalar.clone(), plan[node].initial.clone()));
                }
                if let Meaning::Enumerated(id) = leaf.scalar.meaning {
                    let carried = leaf.scalar.wire.range().unwrap_or((i64::MIN.into(), i64::MAX.into()));
                    let range = self.enum_ranges.entry(id).or_insert_with(|| label_range(model, id));
                    *range = spanning(*range, carried);
                }
            }
        }
    }

    fn report_left_out(&self, model: &Model, faults: &mut Faults) {
        for plan in self.plans.iter().flatten() {
            let record = &model[plan.record];
            let (why, loss) = if let Some(why) = &plan.unavailable {
                (why, "is left out")
            } else if let Some(why) = &plan.cannot_unpack {
                (why, "cannot be unpacked")
            } else if let Some(why) = &plan.cannot_pack {
                (why, "cannot be packed")
            } else {
                continue;
            };
            // An excluded record is itself no news, and an aggregate's users have their own warnings.
            if record.kind != RecordKind::Aggregate && why.span != record.named.span {
                let message = format!("`{}` {loss}: {}", record.named.qualified, why.reason);
                faults.warning(Code::LeftOut, why.span, message).help(&why.help);
            }
        }
    }
}

/// The least range that holds zero and every label.
fn label_range(model: &Model, id: EnumId) -> (i128, i128) {
    model[id].labels.iter().map(|label| (label.first, label.last)).fold((0, 0), spanning)
}

fn spanning((least, most): (i128, i128), (low, high): (i128, i128)) -> (i128, i128) {
    (least.min(low), most.max(high))
}
