//! Binds algorithms, and puts each after those that it depends on.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::point::ANYWHERE;
use super::{Binder, Sort};
use crate::diagnostic::{Code, all_of};
use crate::layout::names::ident::{Case, Pool, convert};
use crate::layout::{NodeId, Operand};
use crate::model::operations::Part;
use crate::model::{ModuleId, Reference, operations as model};

pub(crate) struct Algorithm {
    pub(crate) stated: model::Algorithm,
    /// Of its function, or of its trait.
    pub(crate) name: String,
    /// The structs that the trait of a custom one takes and gives.
    pub(crate) inputs_name: String,
    pub(crate) outputs_name: String,
    /// Its field in `Algorithms`.
    pub(crate) field: String,
    /// An aggregate is one for each member. Each has the name of its field.
    pub(crate) inputs: Vec<(String, Operand)>,
    pub(crate) outputs: Vec<(String, NodeId)>,
    /// The fields of the stated constants.
    pub(crate) constants: Vec<String>,
    triggers: Vec<NodeId>,
}

impl Binder<'_, '_, '_> {
    pub(super) fn bind_algorithms(&mut self) -> Vec<Algorithm> {
        let rules = self.rules;
        let bind = |stated: &model::Algorithm| {
            let part =
                Part { what: format!("the algorithm `{}`", stated.named.qualified), span: stated.named.span };
            self.or_leave_out(&part, &mut |binder| binder.algorithm(stated))
        };
        let algorithms = rules.algorithms.iter().filter_map(bind).collect();
        let algorithms = self.in_order(algorithms);
        for (index, algorithm) in algorithms.iter().enumerate() {
            for &node in &algorithm.triggers {
                self.points[node].triggers.push(index);
            }
        }
        algorithms
    }

    /// An output whose algorithm is missing would keep its initial value for ever, and pass for current.
    pub(super) fn forget_orphans(&mut self, algorithms: &[Algorithm]) {
        let outputs: HashSet<_> =
            algorithms.iter().flat_map(|own| &own.outputs).map(|(_, node)| *node).collect();
        for node in (0..self.points.len()).filter(|node| !outputs.contains(node)) {
            if self.is_derived(node) && !self.is_constant(node) {
                self.planner.plan[node].initial = None;
            }
        }
    }

    pub(super) fn is_derived(&self, node: NodeId) -> bool {
        self.key(node).is_some_and(|key| self.rules.derived.contains(&key.parameter))
    }

    /// Its names are chosen later.
    fn algorithm(&mut self, stated: &model::Algorithm) -> Option<Algorithm> {
        let inputs = self.algorithm_inputs(stated)?;
        let outputs = self.algorithm_outputs(stated)?;
        let triggers = self.algorithm_triggers(stated)?;
        Some(Algorithm {
            stated: stated.clone(),
            name: String::new(),
            inputs_name: String::new(),
            outputs_name: String::new(),
            field: String::new(),
            inputs,
            outputs,
            constants: Vec::new(),
            triggers,
        })
    }

    fn algorithm_inputs(&mut self, stated: &model::Algorithm) -> Option<Vec<(String, Operand)>> {
        let mut inputs = Vec::new();
        for (name, input) in &stated.inputs {
            if stated.is_custom() {
                for (name, member) in self.members(name, input)? {
                    let member = self.pointed(&member)?;
                    inputs.push((name, self.planner.operand(&member, ANYWHERE)?));
                }
            } else {
                inputs.push((String::new(), self.number(input)?));
            }
        }
        Some(inputs)
    }

    fn algorithm_outputs(&mut self, stated: &model::Algorithm) -> Option<Vec<(String, NodeId)>> {
        let mut outputs = Vec::new();
        for (name, output) in &stated.outputs {
            if stated.is_custom() {
                for (name, member) in self.members(name, output)? {
                    let node = self.point_of(&member)?;
                    if self.leaf(node).scalar.is_calibrated() {
                        self.points[node].is_calculated = true;
                    }
                    outputs.push((name, self.writable(node, &member)?));
                }
            } else {
                outputs.push((String::new(), self.calculated(output)?));
            }
        }
        Some(outputs)
    }

    fn algorithm_triggers(&mut self, stated: &model::Algorithm) -> Option<Vec<NodeId>> {
        let updates = stated
            .on_parameters
            .iter()
            .map(|trigger| self.points_of(&Reference { earlier: 0, ..trigger.clone() }));
        let mut triggers = all_of(updates)?.concat();
        triggers.extend(stated.on_containers.iter().map(|&container| self.arrival(container)));
        triggers.sort_unstable();
        triggers.dedup();
        Some(triggers)
    }

    /// A name and a reference for each single value in a parameter.
    fn members(&mut self, name: &str, reference: &Reference) -> Option<Vec<(String, Reference)>> {
        let outer = reference.parameter.as_ref()?.1.join(".").len();
        let nodes = self.points_of(&Reference { earlier: 0, ..reference.clone() })?;
        let member = |node: NodeId| {
            if self.points[node].sort == Sort::Element {
                let message =
                    format!("`{}` is or holds an array, which the context does not keep", reference.path);
                return self.planner.fail(Code::Unsupported, reference.span, message);
            }
            let key = self.key(node)?;
            let name = format!("{name}_{}", key.members.get(outer..).unwrap_or_default());
            Some((
                name,
                Reference { parameter: Some((key.parameter, vec![key.members])), ..reference.clone() },
            ))
        };
        nodes.into_iter().map(member).collect()
    }

    /// By priority, except that one which reads or is triggered by another's output waits for it.
    fn in_order(&mut self, mut algorithms: Vec<Algorithm>) -> Vec<Algorithm> {
        algorithms.sort_by_key(|algorithm| algorithm.stated.priority);
        let followers = followers(&algorithms);
        let mut waits_for = vec![0; algorithms.len()];
        for &follower in followers.iter().flatten() {
            waits_for[follower] += 1;
        }
        // Those that are ready sort first, so one that still waits is taken only to break a cycle.
        let mut queue: BTreeSet<(bool, usize)> = waits_for.iter().map(|&count| count > 0).zip(0..).collect();
        let mut left: Vec<_> = algorithms.into_iter().map(Some).collect();
        let mut ordered = Vec::new();
        while let Some((is_waiting, index)) = queue.pop_first() {
            // One that has become ready is in the queue twice.
            let Some(algorithm) = left[index].take() else { continue };
            if is_waiting {
                let named = &algorithm.stated.named;
                let message = format!("`{}` depends on algorithms that form a cycle", named.qualified);
                self.faults()
                    .warning(Code::Cycle, named.span, message)
                    .help("it sees their results one update late");
            }
            for &follower in &followers[index] {
                waits_for[follower] -= 1;
                if waits_for[follower] == 0 {
                    queue.insert((false, follower));
                }
            }
            ordered.push(algorithm);
        }
        ordered
    }
}

/// For each algorithm, the others that read or are triggered by its outputs, once for each such use.
fn followers(algorithms: &[Algorithm]) -> Vec<Vec<usize>> {
    let mut writers: HashMap<NodeId, Vec<usize>> = HashMap::new();
    for (index, algorithm) in algorithms.iter().enumerate() {
        for (_, node) in &algorithm.outputs {
            writers.entry(*node).or_default().push(index);
        }
    }
    let mut followers = vec![Vec::new(); algorithms.len()];
    for (index, algorithm) in algorithms.iter().enumerate() {
        let read = algorithm.inputs.iter().map(|(_, input)| &input.node).chain(&algorithm.triggers);
        for &writer in read.filter_map(|node| writers.get(node)).flatten() {
            if writer != index {
                followers[writer].push(index);
            }
        }
    }
    followers
}

pub(super) fn name(algorithms: &mut [Algorithm], pools: &mut HashMap<ModuleId, Pool>) {
    let mut sorted: Vec<_> = algorithms.iter_mut().collect();
    sorted.sort_by(|a, b| a.stated.named.qualified.cmp(&b.stated.named.qualified));
    let mut fields = Pool::default();
    for algorithm in sorted {
        let name = &algorithm.stated.named.name;
        let pool = pools.entry(algorithm.stated.module).or_default();
        if !algorithm.stated.is_custom() {
            algorithm.name = pool.numbered(&convert(name, Case::Snake), Case::Snake);
            continue;
        }
        algorithm.name = pool.numbered(&convert(name, Case::Camel), Case::Camel);
        algorithm.inputs_name = pool.numbered(&format!("{}Inputs", algorithm.name), Case::Camel);
        algorithm.outputs_name = pool.numbered(&format!("{}Outputs", algorithm.name), Case::Camel);
        algorithm.field = fields.numbered(&convert(name, Case::Snake), Case::Snake);
        algorithm.constants = algorithm.stated.constants.iter().map(|(name, _)| name.clone()).collect();
        name_fields(algorithm.inputs.iter_mut().map(|(name, _)| name).chain(&mut algorithm.constants));
        name_fields(algorithm.outputs.iter_mut().map(|(name, _)| name));
    }
}

/// Turns the database's names into those of the fields of one struct.
fn name_fields<'n>(names: impl Iterator<Item = &'n mut String>) {
    let mut pool = Pool::default();
    for name in names {
        *name = pool.numbered(&convert(name, Case::Snake), Case::Snake);
    }
}
