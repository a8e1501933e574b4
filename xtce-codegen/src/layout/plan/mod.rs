//! How one record is laid out: a tree of what it holds, and the steps that read or write it.
//!
//! This folder holds the data that back ends read. The passes in `build` make it.

pub(super) mod family;
pub(super) mod formula;
mod inverse;
mod node;
mod step;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::invariant::broken;
use crate::model::{Fills, IntegerEncoding, Meaning, ParameterId, RecordId, Unavailable, Wire};
use formula::{Operand, Test};
pub(crate) use inverse::Inverse;
pub(super) use node::Level;
pub(crate) use node::{
    Array, BoundCalibrator, Group, Kind, Leaf, Node, NodeId, Outside, ROOT, Remainder, Storage, Summary,
};
pub(crate) use step::{Frame, Run, Slot, Step, TailMember};

pub(crate) struct Plan {
    pub(crate) record: RecordId,
    pub(crate) nodes: Vec<Node>,
    pub(crate) steps: Vec<Step>,
    /// The steps of an array's element, a conditional entry or an alternative, by its node.
    pub(crate) blocks: HashMap<NodeId, Vec<Step>>,
    /// The size, where it is always the same.
    pub(crate) bits: Option<u64>,
    /// The bits past a byte boundary at which it ends, where that is always the same.
    pub(crate) end_phase: Option<u8>,
    /// Those of all its fields, and those of the fields in a byte that it ends inside.
    pub(super) fills: Fills,
    pub(super) end_fills: Fills,
    /// Entries may leave gaps or overlap, so packing first lays down this pattern.
    pub(crate) scatter: Option<Vec<u8>>,
    /// Its codec works from any bit, not only from a byte boundary.
    pub(crate) starts_anywhere: bool,
    /// What tells it from its siblings.
    pub(crate) criteria: Test,
    /// The number of its criteria. Of siblings that all match, the highest wins.
    pub(crate) rank: u32,
    /// The tests of its own fixed values, where those may have to tell it from a sibling.
    pub(crate) fixed_values: Vec<Test>,
    /// It holds data whose size only the length of a packet around it can give.
    pub(super) needs_outer_length: bool,
    /// An aggregate that refers to entries around it, and so has no codec of its own.
    pub(crate) is_fragment: bool,
    pub(crate) needs_context: bool,
    pub(crate) borrows: bool,
    pub(crate) unavailable: Option<Rc<Unavailable>>,
    pub(crate) cannot_unpack: Option<Rc<Unavailable>>,
    pub(crate) cannot_pack: Option<Rc<Unavailable>>,
    pub(crate) summary: Summary,
    /// The parameters and names that a reference from outside can find in it.
    pub(super) provides: HashSet<Referent>,
}

/// What a reference finds an entry by.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Referent {
    Parameter(ParameterId),
    Name(String),
}

impl std::ops::Index<NodeId> for Plan {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node]
    }
}

impl std::ops::IndexMut<NodeId> for Plan {
    fn index_mut(&mut self, node: NodeId) -> &mut Node {
        &mut self.nodes[node]
    }
}

impl Plan {
    pub(super) fn new(record: RecordId) -> Self {
        Self {
            record,
            nodes: Vec::new(),
            steps: Vec::new(),
            blocks: HashMap::new(),
            bits: None,
            end_phase: None,
            fills: Fills::default(),
            end_fills: Fills::default(),
            scatter: None,
            starts_anywhere: false,
            criteria: Test::Const(true),
            rank: 0,
            fixed_values: Vec::new(),
            needs_outer_length: false,
            is_fragment: false,
            needs_context: false,
            borrows: false,
            unavailable: None,
            cannot_unpack: None,
            cannot_pack: None,
            summary: Summary::default(),
            provides: HashSet::new(),
        }
    }

    pub(crate) fn can_unpack(&self) -> bool {
        !self.is_fragment && self.unavailable.is_none() && self.cannot_unpack.is_none()
    }

    pub(crate) fn can_pack(&self) -> bool {
        !self.is_fragment && self.unavailable.is_none() && self.cannot_pack.is_none()
    }

    /// Leaves the record out. Here and in the next two, the first reason stays.
    pub(super) fn leave_out(&mut self, why: Rc<Unavailable>) {
        self.unavailable.get_or_insert(why);
    }

    pub(super) fn leave_out_unpacking(&mut self, why: Rc<Unavailable>) {
        self.cannot_unpack.get_or_insert(why);
    }

    pub(super) fn leave_out_packing(&mut self, why: Rc<Unavailable>) {
        self.cannot_pack.get_or_insert(why);
    }

    /// Leaves out whatever a record that it holds has left out.
    pub(super) fn leave_out_like(&mut self, held: &Self) {
        if let Some(why) = &held.unavailable {
            self.leave_out(why.clone());
        }
        if let Some(why) = &held.cannot_unpack {
            self.leave_out_unpacking(why.clone());
        }
        if let Some(why) = &held.cannot_pack {
            self.leave_out_packing(why.clone());
        }
    }

    /// Whether it needs nothing from around it, so that another record can call its code.
    pub(super) fn is_closed(&self) -> bool {
        !self.is_fragment && self.outside().next().is_none()
    }

    pub(crate) fn outside(&self) -> impl Iterator<Item = (&Node, &Leaf, &Outside)> {
        self.nodes.iter().filter(|node| node.pinned.is_none()).filter_map(|node| match &node.kind {
            Kind::Leaf(leaf) => Some((node, leaf, leaf.outside.as_ref()?)),
            _ => None,
        })
    }

    pub(crate) fn leaf(&self, node: NodeId) -> Option<&Leaf> {
        if let Kind::Leaf(leaf) = &self[node].kind { Some(leaf) } else { None }
    }

    pub(crate) fn is_length_or_check(&self, node: NodeId) -> bool {
        self.leaf(node).is_some_and(Leaf::is_length_or_check)
    }

    pub(crate) fn is_computed(&self, node: NodeId) -> bool {
        self.leaf(node).is_some_and(Leaf::is_computed)
    }

    /// The value that a node is pinned to, if that is an integer.
    pub(crate) fn pinned_integer(&self, node: NodeId) -> Option<i128> {
        self[node].pinned.as_ref()?.as_integer()
    }

    pub(super) fn leaf_mut(&mut self, node: NodeId) -> Option<&mut Leaf> {
        if let Kind::Leaf(leaf) = &mut self[node].kind { Some(leaf) } else { None }
    }

    /// For a node that is known to be a group.
    pub(super) fn group(&self, node: NodeId) -> &Group {
        match &self[node].kind {
            Kind::Group(group) => group,
            _ => broken(format_args!("`{}` is no group", self[node].name)),
        }
    }

    pub(super) fn group_mut(&mut self, node: NodeId) -> &mut Group {
        match &mut self[node] {
            Node { kind: Kind::Group(group), .. } => group,
            Node { name, .. } => broken(format_args!("`{name}` is no group")),
        }
    }

    /// For a node that is known to be an array.
    pub(super) fn array(&self, node: NodeId) -> &Array {
        match &self[node].kind {
            Kind::Array(array) => array,
            _ => broken(format_args!("`{}` is no array", self[node].name)),
        }
    }

    pub(super) fn array_mut(&mut self, node: NodeId) -> &mut Array {
        match &mut self[node] {
            Node { kind: Kind::Array(array), .. } => array,
            Node { name, .. } => broken(format_args!("`{name}` is no array")),
        }
    }

    /// The records whose entries are written out in this plan, its own first.
    pub(super) fn written_out(&self) -> impl Iterator<Item = RecordId> {
        self.nodes.iter().filter_map(|node| match &node.kind {
            Kind::Group(group) => Some(group.record),
            _ => None,
        })
    }

    /// The index of the element that a node stands for, if a reference singles it out.
    pub(crate) fn picked_index(&self, node: NodeId) -> Option<usize> {
        let Kind::Array(array) = &self[self[node].parent?].kind else { return None };
        array.picked.iter().find(|(_, picked)| *picked == node).map(|(index, _)| *index)
    }

    /// Whether an array's elements are plain bytes, side by side.
    pub(crate) fn holds_bytes(&self, array: &Array) -> bool {
        let is_aligned = matches!(self.blocks.get(&array.element).map(Vec::as_slice), Some([Step::Run(run)]) if run.is_aligned);
        let is_byte = |leaf: &Leaf| match &leaf.scalar.wire {
            Wire::Integer { bits: 8, encoding: IntegerEncoding::Unsigned, order } => {
                (order.is_big_endian() || (order.is_direct() && is_aligned))
                    && leaf.scalar.meaning == Meaning::Plain
            }
            _ => false,
        };
        self.leaf(array.element).is_some_and(is_byte)
            && array.gap.fixed() == Some(0)
            && self[array.element].pinned.is_none()
    }

    pub(crate) fn members(&self, group: NodeId) -> &[NodeId] {
        if let Kind::Group(group) = &self[group].kind { &group.members } else { &[] }
    }

    pub(crate) fn children(&self, node: NodeId) -> Vec<NodeId> {
        match &self[node].kind {
            Kind::Group(group) => group.members.clone(),
            Kind::Array(Array { element: inner, .. }) | Kind::Optional { inner, .. } => vec![*inner],
            Kind::Choice { arms, .. } => arms.iter().map(|(_, arm)| *arm).collect(),
            _ => Vec::new(),
        }
    }

    /// The node and all inside it, in wire order.
    pub(crate) fn subtree(&self, node: NodeId) -> Vec<NodeId> {
        self.walk(node, |_| true)
    }

    /// The node and what is always there, exactly once, when it is.
    pub(crate) fn scope(&self, node: NodeId) -> Vec<NodeId> {
        self.walk(node, |kind| matches!(kind, Kind::Group(_)))
    }

    fn walk(&self, node: NodeId, enter: impl Fn(&Kind) -> bool) -> Vec<NodeId> {
        let mut found = Vec::new();
        let mut stack = vec![node];
        while let Some(node) = stack.pop() {
            found.push(node);
            if enter(&self[node].kind) {
                stack.extend(self.children(node).into_iter().rev());
            }
        }
        found
    }

    /// The node, and then each that it is inside.
    pub(crate) fn ancestry(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&node| self[node].parent)
    }

    pub(crate) fn is_inside(&self, node: NodeId, outer: NodeId) -> bool {
        self.ancestry(node).any(|ancestor| ancestor == outer)
    }

    /// Whether `node` is in the scope of `group`.
    pub(super) fn is_always_in(&self, node: NodeId, group: NodeId) -> bool {
        self.ancestry(node)
            .skip(1)
            .take_while(|&ancestor| matches!(self[ancestor].kind, Kind::Group(_)))
            .any(|ancestor| ancestor == group)
    }

    /// What an entry holds, inside its condition and arrays.
    pub(crate) fn innermost(&self, mut node: NodeId) -> NodeId {
        while let Kind::Array(Array { element: inner, .. }) | Kind::Optional { inner, .. } = self[node].kind {
            node = inner;
        }
        node
    }

    /// The operands of the tests and amounts that decide where a node's bits are and whether they are acceptable.
    pub(crate) fn formulas(&self, node: NodeId) -> Vec<Operand> {
        let mut operands = Vec::new();
        if let Some((_, offset)) = &self[node].location {
            offset.operands(&mut operands);
        }
        match &self[node].kind {
            Kind::Leaf(Leaf { size: Some(size), .. }) => size.operands(&mut operands),
            Kind::Array(array) => {
                array.count.operands(&mut operands);
                array.gap.operands(&mut operands);
            }
            Kind::Optional { test, .. } => test.operands(&mut operands),
            Kind::Choice { arms, .. } => {
                for (test, _) in arms {
                    test.operands(&mut operands);
                }
            }
            Kind::Group(group) => {
                for test in &group.restrictions {
                    test.operands(&mut operands);
                }
                for size in group.declared_sizes() {
                    size.operands(&mut operands);
                }
            }
            _ => {}
        }
        operands
    }

    /// The same for a node and all inside it.
    pub(super) fn formulas_within(&self, node: NodeId) -> Vec<Operand> {
        self.subtree(node).into_iter().flat_map(|inner| self.formulas(inner)).collect()
    }

    /// What an operand's calibrators read.
    pub(crate) fn calibrator_operands(&self, operand: Operand) -> Vec<Operand> {
        let mut operands = Vec::new();
        if operand.calibrated
            && let Some(leaf) = self.leaf(operand.node)
        {
            for BoundCalibrator { context: test, operands: inputs, .. } in &leaf.calibrators {
                test.operands(&mut operands);
                operands.extend(inputs);
            }
        }
        operands
    }

    /// The leaves whose raw values the operands need.
    pub(crate) fn needs(&self, mut operands: Vec<Operand>) -> Vec<NodeId> {
        let mut seen = HashSet::new();
        while let Some(operand) = operands.pop() {
            if seen.insert(operand) {
                operands.extend(self.calibrator_operands(operand));
            }
        }
        let mut nodes: Vec<_> = seen.into_iter().map(|operand| operand.node).collect();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }

    /// Whether working out the operands takes a value from the caller's context.
    pub(super) fn reads_context(&self, operands: Vec<Operand>) -> bool {
        self.needs(operands).into_iter().any(|node| self.is_from_context(node))
    }

    /// Whether a node's value must come from the caller's context.
    pub(crate) fn is_from_context(&self, node: NodeId) -> bool {
        self[node].pinned.is_none() && self.leaf(node).is_some_and(|leaf| leaf.outside.is_some())
    }
}
