//! Binds the rules of a database to the values that they read.
//!
//! The context gets a plan of its own, whose leaves are all outside parameters. Conditions,
//! literals and calibrators are then bound just as in a packet. A fault costs only its item.

mod alarm;
mod algorithm;
mod block;
mod command;
mod point;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

use super::build::{Planner, Session};
use super::names::ident::{Case, Pool};
use super::{Kind, Layout, NodeId, Operand, Plan, ROOT, Test};
use crate::diagnostic::{Faults, Span, all_of};
use crate::model::operations::{Function, Part};
use crate::model::{Calibrator, Meaning, Model, ModuleId, RecordId, RecordKind, operations as model};
pub(crate) use alarm::Alarm;
pub(crate) use algorithm::Algorithm;
pub(crate) use block::Block;
pub(crate) use command::{Action, Check, Delay, Rules, Verifier};
pub(crate) use point::{Point, Sort};

pub(crate) struct Operations {
    pub(crate) plan: Plan,
    /// By node of the plan.
    pub(crate) points: Vec<Point>,
    /// The points that packets supply, by qualified name.
    pub(crate) by_name: BTreeMap<String, NodeId>,
    pub(crate) arrivals: HashMap<RecordId, NodeId>,
    /// In the order in which they run.
    pub(crate) algorithms: Vec<Algorithm>,
    pub(crate) commands: HashMap<RecordId, Rules>,
    pub(crate) blocks: Vec<Block>,
    /// The alarm states, the past samples and the stamps that a monitor keeps.
    pub(crate) memory: (usize, usize, usize),
}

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
    known: HashMap<super::Outside, NodeId>,
    arrivals: HashMap<RecordId, NodeId>,
    /// The qualified names of the entries of all containers.
    carried: HashSet<&'m str>,
}

impl Layout {
    /// Comes before naming, since the context and the enumerations grow.
    pub(super) fn bind_operations(&mut self, model: &Model, faults: &mut Faults) {
        let Some(rules) = model.operations.as_ref().filter(|_| !faults.has_errors()) else { return };
        let containers = self.generated().filter(|plan| model[plan.record].kind == RecordKind::Container);
        let entries = containers.flat_map(|plan| &plan.nodes).filter_map(|node| node.entry);
        let carried = entries.map(|entry| model[entry].named.qualified.as_str()).collect();
        let mut session = Session::new(model, faults);
        let mut planner = Planner::new(&mut session, rules.record, None);
        planner.expand_root();
        let (known, arrivals) = Default::default();
        let points = vec![Point::new(Sort::Arrival, String::new(), String::new())];
        let mut binder = Binder { planner, model, rules, layout: self, points, known, arrivals, carried };
        binder.add_codec_context();
        let algorithms = binder.bind_algorithms();
        let commands: HashMap<_, _> =
            rules.commands.iter().map(|rules| (rules.record, binder.bind_rules(rules))).collect();
        binder.bind_subjects();
        binder.bind_calibrators();
        binder.forget_orphans(&algorithms);
        let (blocks, (states, samples)) = (binder.bind_blocks(), binder.share_memory());
        let verifies = commands.values().any(|rules| !rules.verifiers.is_empty());
        let memory = (states, samples, if verifies { binder.share_stamps() } else { 0 });
        let Binder { planner: Planner { plan, .. }, points, arrivals, .. } = binder;
        let supplied = points.iter().enumerate().filter(|(_, point)| point.sort.is_supplied());
        let by_name = supplied.map(|(node, point)| (point.qualified.clone(), node)).collect();
        let operations = Operations { plan, points, by_name, arrivals, algorithms, commands, blocks, memory };
        self.hold_in_context(model, &operations);
        self.operations = Some(operations);
    }

    fn hold_in_context(&mut self, model: &Model, Operations { plan, points, .. }: &Operations) {
        for (id, _) in points.iter().enumerate().filter(|(_, point)| point.sort.is_in_context()) {
            let Some(leaf) = plan.leaf(id) else { continue };
            if let (Some(outside), true) = (&leaf.outside, plan.is_from_context(id)) {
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
        let mut homes: BTreeMap<ModuleId, Vec<&mut Point>> = BTreeMap::new();
        for point in &mut operations.points {
            if let Some(home) = point.home {
                homes.entry(home).or_default().push(point);
            }
        }
        for mut points in homes.into_values() {
            points.sort_by(|a, b| a.name.cmp(&b.name));
            let names: Vec<_> = points.iter().map(|point| point.name.as_str()).collect();
            let constants = Pool::default().assign(&names, Case::Upper);
            points.into_iter().zip(constants).for_each(|(point, constant)| point.constant = constant);
        }
    }
}

impl Binder<'_, '_, '_> {
    /// Binds one item. If that fails, a warning says so in place of the errors.
    fn optional<T>(&mut self, part: &Part, bind: &mut dyn FnMut(&mut Self) -> Option<T>) -> Option<T> {
        let mark = self.planner.session.faults.mark();
        let result = bind(self).filter(|_| !self.planner.session.faults.has_errors_since(mark));
        self.planner.session.faults.contain(mark, result.is_none(), part.span, &part.what);
        result
    }

    fn test(&mut self, condition: &crate::model::Condition) -> Option<Test> {
        let mut is_whole = true;
        let condition = condition.map_references(&mut |reference| {
            let pointed = self.pointed(reference);
            is_whole &= pointed.is_some();
            pointed.unwrap_or_else(|| reference.clone())
        });
        is_whole.then(|| self.planner.try_test(&condition, point::ANYWHERE))?
    }

    fn number(&mut self, reference: &crate::model::Reference) -> Option<Operand> {
        let reference = self.pointed(reference)?;
        self.planner.number(&reference, point::ANYWHERE)
    }

    fn formula(&mut self, formula: &model::Formula) -> Option<Formula> {
        let inputs = all_of(formula.inputs.iter().map(|input| self.number(input)))?;
        Some(Formula { function: formula.function.clone(), inputs })
    }

    fn arrival(&mut self, record: RecordId) -> NodeId {
        *self.arrivals.entry(record).or_insert_with(|| {
            let named = &self.model[record].named;
            self.points.push(Point::new(Sort::Arrival, named.qualified.clone(), named.name.clone()));
            self.planner.add_node(None, None, String::new(), Span::NONE)
        })
    }

    /// A calibrator may read further parameters, which become points in turn.
    fn bind_calibrators(&mut self) {
        let mut node = ROOT;
        while let Some(point) = self.points.get(node) {
            let calibrated = self.planner.scalar(node).filter(|scalar| scalar.is_calibrated());
            if let Some(scalar) = calibrated.filter(|_| point.sort.is_in_context()) {
                let what = format!("the calibration of `{}` in the context", point.qualified);
                let part = Part { what, span: self.planner.plan[node].span };
                if self.optional(&part, &mut |binder| binder.bind_calibrator(node, &scalar)).is_none()
                    && let Some(leaf) = self.planner.plan.leaf_mut(node)
                {
                    // With no steps it has no result, so the value is unknown and not mistaken for the raw one.
                    let undefined = Calibrator::Math { steps: Vec::new(), operands: Vec::new() };
                    leaf.calibrators = vec![(Test::Const(true), undefined, Vec::new())];
                }
                self.check_settable(node);
            }
            node += 1;
        }
    }

    fn bind_calibrator(&mut self, node: NodeId, scalar: &Rc<crate::model::Scalar>) -> Option<()> {
        let mut read = Vec::new();
        for (condition, calibrator) in &scalar.calibration.contexts {
            condition.references(&mut read);
            read.extend(calibrator.operands());
        }
        read.extend(scalar.calibration.default.iter().flat_map(Calibrator::operands));
        for reference in read {
            if reference.earlier > 0 {
                let message = format!("it reads an earlier value of `{}`", reference.path);
                return self.planner.fail(crate::diagnostic::Code::Unsupported, reference.span, message);
            }
            self.pointed(reference)?;
        }
        self.planner.unbound = vec![node];
        self.planner.bind_calibrators();
        matches!(&self.planner.plan[node].kind, Kind::Leaf(leaf) if !leaf.calibrators.is_empty())
            .then_some(())
    }
}
