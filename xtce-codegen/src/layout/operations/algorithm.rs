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
    /// Of its function, or of its trait and that trait's inputs and outputs.
    pub(crate) names: [String; 3],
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
            self.optional(&part, &mut |binder| binder.algorithm(stated))
        };
        let algorithms = rules.algorithms.iter().filter_map(bind).collect();
        let algorithms = self.in_order(algorithms);
        for (index, algorithm) in algorithms.iter().enumerate() {
            algorithm.triggers.iter().for_each(|&node| self.points[node].triggers.push(index));
        }
        algorithms
    }

    /// An output whose algorithm is missing would keep its initial value for ever, and pass for current.
    pub(super) fn forget_orphans(&mut self, algorithms: &[Algorithm]) {
        let outputs: HashSet<_> =
            algorithms.iter().flat_map(|own| &own.outputs).map(|(_, node)| *node).collect();
        for node in (0..self.points.len()).filter(|node| !outputs.contains(node)) {
            if self.is_derived(node) && self.planner.plan[node].pinned.is_none() {
                self.planner.plan[node].initial = None;
            }
        }
    }

    pub(super) fn is_derived(&self, node: NodeId) -> bool {
        self.key(node).is_some_and(|key| self.rules.derived.contains(&key.parameter))
    }

    fn algorithm(&mut self, stated: &model::Algorithm) -> Option<Algorithm> {
        let (mut inputs, mut outputs) = (Vec::new(), Vec::new());
        for (name, input) in &stated.inputs {
            if stated.steps.is_some() {
                inputs.push((String::new(), self.number(input)?));
                continue;
            }
            for (name, member) in self.members(name, input)? {
                let member = self.pointed(&member)?;
                inputs.push((name, self.planner.operand(&member, ANYWHERE)?));
            }
        }
        for (name, output) in &stated.outputs {
            if stated.steps.is_some() {
                outputs.push((String::new(), self.calculated(output)?));
                continue;
            }
            for (name, member) in self.members(name, output)? {
                let node = self.point_of(&member)?;
                self.points[node].is_calculated |= !self.planner.scalar(node)?.calibration.is_none();
                outputs.push((name, self.writable(node, &member)?));
            }
        }
        let updates = stated
            .on_parameters
            .iter()
            .map(|trigger| self.points_of(&Reference { earlier: 0, ..trigger.clone() }));
        let mut triggers = all_of(updates)?.concat();
        triggers.extend(stated.on_containers.iter().map(|&container| self.arrival(container)));
        triggers.sort_unstable();
        triggers.dedup();
        let (names, field, constants) = Default::default();
        Some(Algorithm { stated: stated.clone(), names, field, inputs, outputs, constants, triggers })
    }

    /// A name and a reference for each single value in a parameter.
    fn members(&mut self, name: &str, whole: &Reference) -> Option<Vec<(String, Reference)>> {
        let outer = whole.parameter.as_ref()?.1.join(".").len();
        let nodes = self.points_of(&Reference { earlier: 0, ..whole.clone() })?;
        let member = |node: NodeId| {
            if self.points[node].sort == Sort::Element {
                let message =
                    format!("`{}` is or holds an array, which the context does not keep", whole.path);
                return self.planner.fail(Code::Unsupported, whole.span, message);
            }
            let key = self.key(node)?;
            let name = format!("{name}_{}", key.members.get(outer..).unwrap_or_default());
            Some((name, Reference { parameter: Some((key.parameter, vec![key.members])), ..whole.clone() }))
        };
        nodes.into_iter().map(member).collect()
    }

    /// By priority, except that one which reads or is triggered by another's output waits for it.
    fn in_order(&mut self, mut algorithms: Vec<Algorithm>) -> Vec<Algorithm> {
        algorithms.sort_by_key(|algorithm| algorithm.stated.priority);
        let mut writers: HashMap<NodeId, Vec<usize>> = HashMap::new();
        for (index, algorithm) in algorithms.iter().enumerate() {
            algorithm.outputs.iter().for_each(|(_, node)| writers.entry(*node).or_default().push(index));
        }
        let (mut waits_for, mut followers) = (vec![0; algorithms.len()], vec![Vec::new(); algorithms.len()]);
        for (index, algorithm) in algorithms.iter().enumerate() {
            let read = algorithm.inputs.iter().map(|(_, input)| &input.node).chain(&algorithm.triggers);
            for &writer in
                read.filter_map(|node| writers.get(node)).flatten().filter(|&&writer| writer != index)
            {
                waits_for[index] += 1;
                followers[writer].push(index);
            }
        }
        let mut queue: BTreeSet<(bool, usize)> = waits_for.iter().map(|&count| count > 0).zip(0..).collect();
        let (mut left, mut ordered): (Vec<_>, Vec<_>) =
            (algorithms.into_iter().map(Some).collect(), Vec::new());
        while let Some((is_early, index)) = queue.pop_first() {
            let Some(algorithm) = left[index].take() else { continue };
            if is_early {
                let named = &algorithm.stated.named;
                let message = format!("`{}` depends on algorithms that form a cycle", named.qualified);
                self.planner
                    .session
                    .faults
                    .warning(Code::Cycle, named.span, message)
                    .help("it sees their results one update late");
            }
            for &follower in &followers[index] {
                waits_for[follower] -= 1;
                queue.extend((waits_for[follower] == 0).then_some((false, follower)));
            }
            ordered.push(algorithm);
        }
        ordered
    }
}

pub(super) fn name(algorithms: &mut [Algorithm], pools: &mut HashMap<ModuleId, Pool>) {
    let mut sorted: Vec<_> = algorithms.iter_mut().collect();
    sorted.sort_by(|a, b| a.stated.named.qualified.cmp(&b.stated.named.qualified));
    let mut fields = Pool::default();
    for algorithm in sorted {
        let (name, pool) = (&algorithm.stated.named.name, pools.entry(algorithm.stated.module).or_default());
        if algorithm.stated.steps.is_some() {
            algorithm.names[0] = pool.numbered(&convert(name, Case::Snake), Case::Snake);
            continue;
        }
        let own = pool.numbered(&convert(name, Case::Camel), Case::Camel);
        let [inputs, outputs] =
            ["Inputs", "Outputs"].map(|side| pool.numbered(&format!("{own}{side}"), Case::Camel));
        algorithm.names = [own, inputs, outputs];
        algorithm.field = fields.numbered(&convert(name, Case::Snake), Case::Snake);
        algorithm.constants = algorithm.stated.constants.iter().map(|(name, _)| name.clone()).collect();
        let inputs = algorithm.inputs.iter_mut().map(|(name, _)| name).chain(&mut algorithm.constants);
        for names in
            [inputs.collect::<Vec<_>>(), algorithm.outputs.iter_mut().map(|(name, _)| name).collect()]
        {
            let mut pool = Pool::default();
            names
                .into_iter()
                .for_each(|name| *name = pool.numbered(&convert(name, Case::Snake), Case::Snake));
        }
    }
}
