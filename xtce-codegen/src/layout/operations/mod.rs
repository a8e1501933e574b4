//! Binds the rules of a database to the values that they read.
//!
//! The context gets a plan of its own, whose leaves are all outside parameters. Conditions,
//! literals and calibrators are then bound just as in a packet. A fault costs only its item.

mod alarm;
mod algorithm;
mod block;
mod calibrator;
mod command;
mod members;
mod memory;
mod point;

use std::collections::{BTreeMap, HashMap, HashSet};

use super::build::{Planner, Session};
use super::names::ident::{Case, Pool};
use super::{Layout, NodeId, Operand, Outside, Plan, Test};
use crate::diagnostic::{Faults, Span, all_of};
use crate::invariant::OrBroken;
use crate::model::operations::{Function, Part};
use crate::model::{
    Condition, Meaning, Model, ModuleId, RecordId, RecordKind, Reference, operations as model,
};
pub(crate) use alarm::Alarm;
pub(crate) use algorithm::Algorithm;
pub(crate) use block::Block;
pub(crate) use command::{Action, Check, Constraint, Delay, Effect, Rules, Verifier};
pub(crate) use memory::Memory;
pub(crate) use point::{Point, Sort, Validity};

pub(crate) struct Operations {
    pub(crate) plan: Plan,
    /// By node of the plan.
    pub(crate) points: Vec<Point>,
    /// The points that packets supply, by qualified name.
    pub(crate) by_name: BTreeMap<String, NodeId>,
    pub(crate) elements: Elements,
    pub(crate) arrivals: HashMap<RecordId, NodeId>,
    /// In the order in which they run.
    pub(crate) algorithms: Vec<Algorithm>,
    pub(crate) commands: HashMap<RecordId, Rules>,
    pub(crate) blocks: Vec<Block>,
    pub(crate) memory: Memory,
}

/// The points that are one element of an array, each with its indices, by the qualified name without them.
pub(crate) type Elements = BTreeMap<String, Vec<(Vec<usize>, NodeId)>>;

pub(crate) struct Formula {
    pub(crate) function: Function,
    pub(crate) inputs: Vec<Operand>,
}

struct Binder<'b, 's, 'm> {
    planner: Planner<'s, 'm>,
    model: &'m Model,
    rules: &'m model::Operations,
    layout: &'b Layout,
    points: Vec<Point>,
    known: HashMap<Outside, NodeId>,
    elements: Elements,
    arrivals: HashMap<RecordId, NodeId>,
    /// The qualified names of the entries of all containers.
    carried: HashSet<&'m str>,
}

impl Layout {
    /// Comes before naming, since the context and the enumerations grow.
    pub(super) fn bind_operations(&mut self, model: &Model, faults: &mut Faults) {
        let Some(rules) = &model.operations else { return };
        if faults.has_errors() {
            return;
        }
        let mut session = Session::new(model, faults);
        let mut planner = Planner::new(&mut session, rules.record, None);
        planner.expand_root();
        let binder = Binder {
            planner,
            model,
            rules,
            layout: self,
            // This one only stands for the root of the plan, so that a point's index is its node.
            points: vec![Point::new(Sort::Arrival, String::new(), String::new())],
            known: HashMap::new(),
            elements: Elements::new(),
            arrivals: HashMap::new(),
            carried: self.carried_entries(model),
        };
        let operations = binder.bind();
        self.hold_in_context(model, &operations);
        self.operations = Some(operations);
    }

    fn carried_entries<'m>(&self, model: &'m Model) -> HashSet<&'m str> {
        let containers = self.generated().filter(|plan| model[plan.record].kind == RecordKind::Container);
        let entries = containers.flat_map(|plan| &plan.nodes).filter_map(|node| node.entry);
        entries.map(|entry| model[entry].named.qualified.as_str()).collect()
    }

    /// Adds to the context the values that rules read, and to the layout their enumerations.
    fn hold_in_context(&mut self, model: &Model, Operations { plan, points, .. }: &Operations) {
        for (id, point) in points.iter().enumerate().filter(|(_, point)| point.sort.is_in_context()) {
            let leaf = plan.leaf(id).or_broken(format_args!("`{}` has no value", point.qualified));
            if let Some(outside) = &leaf.outside
                && plan.is_from_context(id)
            {
                self.context
                    .entry(outside.clone())
                    .or_insert((leaf.scalar.clone(), plan[id].initial.clone()));
            }
            if let Meaning::Enumerated(id) = leaf.scalar.meaning {
                let labels = model[id].labels.iter().map(|label| (label.first, label.last));
                let wire = leaf.scalar.wire.range().unwrap_or((i64::MIN.into(), i64::MAX.into()));
                let widest = labels.fold(wire, |(least, most), (low, high)| (least.min(low), most.max(high)));
                self.enum_ranges.entry(id).or_insert(widest);
            }
        }
    }

    /// Comes after naming, so that nothing here takes the name of a struct.
    pub(super) fn name_operations(&mut self, model: &Model) {
        let Some(operations) = &mut self.operations else { return };
        let mut pools: HashMap<ModuleId, Pool> = HashMap::new();
        for (item, name) in &self.names.types {
            pools.entry(item.declaration(model).1).or_default().take(name);
        }
        block::name(&mut operations.blocks, &self.names, &mut pools);
        algorithm::name(&mut operations.algorithms, &mut pools);
        name_constants(&mut operations.points);
    }
}

fn name_constants(points: &mut [Point]) {
    let mut homes: BTreeMap<ModuleId, Vec<&mut Point>> = BTreeMap::new();
    for point in points {
        if let Some(home) = point.home {
            homes.entry(home).or_default().push(point);
        }
    }
    for mut points in homes.into_values() {
        points.sort_by(|a, b| a.name.cmp(&b.name));
        let names: Vec<_> = points.iter().map(|point| point.name.as_str()).collect();
        let constants = Pool::default().assign(&names, Case::Upper);
        for (point, constant) in points.into_iter().zip(constants) {
            point.constant = constant;
        }
    }
}

impl Binder<'_, '_, '_> {
    fn bind(mut self) -> Operations {
        self.add_codec_context();
        let algorithms = self.bind_algorithms();
        let commands: HashMap<_, _> =
            self.rules.commands.iter().map(|rules| (rules.record, self.bind_rules(rules))).collect();
        self.bind_subjects();
        self.bind_validities();
        self.bind_calibrators();
        self.forget_orphans(&algorithms);
        let blocks = self.bind_blocks();
        let mut memory = Memory::default();
        self.allot_alarm_states(&mut memory);
        if commands.values().any(|rules| !rules.verifiers.is_empty()) {
            self.allot_stamps(&mut memory);
        }
        let Self { planner, points, elements, arrivals, .. } = self;
        let supplied = points.iter().enumerate().filter(|(_, point)| point.sort.is_supplied());
        let by_name = supplied.map(|(node, point)| (point.qualified.clone(), node)).collect();
        Operations {
            plan: planner.plan,
            points,
            by_name,
            elements,
            arrivals,
            algorithms,
            commands,
            blocks,
            memory,
        }
    }

    fn faults(&mut self) -> &mut Faults {
        self.planner.session.faults
    }

    /// Binds one item. If that fails, a warning says so in place of the errors.
    fn or_leave_out<T>(&mut self, part: &Part, bind: &mut dyn FnMut(&mut Self) -> Option<T>) -> Option<T> {
        let mark = self.faults().mark();
        let mut result = bind(self);
        if self.faults().has_errors_since(mark) {
            result = None;
        }
        self.faults().leave_out_since(mark, result, part.span, &part.what)
    }

    fn test(&mut self, condition: &Condition) -> Option<Test> {
        let mut all_have_points = true;
        let condition = condition.map_references(&mut |reference| {
            let pointed = self.pointed(reference);
            all_have_points &= pointed.is_some();
            pointed.unwrap_or_else(|| reference.clone())
        });
        if all_have_points { self.planner.try_test(&condition, point::ANYWHERE) } else { None }
    }

    fn number(&mut self, reference: &Reference) -> Option<Operand> {
        let reference = self.pointed(reference)?;
        self.planner.number(&reference, point::ANYWHERE)
    }

    fn formula(&mut self, formula: &model::Formula) -> Option<Formula> {
        let inputs = all_of(formula.inputs.iter().map(|input| self.number(input)))?;
        Some(Formula { function: formula.function.clone(), inputs })
    }

    /// The point for the arrival of a container.
    fn arrival(&mut self, record: RecordId) -> NodeId {
        *self.arrivals.entry(record).or_insert_with(|| {
            let named = &self.model[record].named;
            self.points.push(Point::new(Sort::Arrival, named.qualified.clone(), named.name.clone()));
            self.planner.add_node(None, None, String::new(), Span::NONE)
        })
    }
}
