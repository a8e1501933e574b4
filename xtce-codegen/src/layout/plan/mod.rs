//! How one record is laid out: a tree of what it holds, and the steps that read or write it.

pub(super) mod formula;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::diagnostic::Span;
use crate::model::{
    Anchor, Calibrator, ChoiceId, Coverage, EntryId, Indexing, IntegerEncoding, Meaning, ParameterId,
    RecordId, Scalar, Unavailable, Wire,
};
use formula::{Amount, Line, Operand, Test, Value};

pub(crate) type NodeId = usize;
pub(crate) const ROOT: NodeId = 0;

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
    /// Entries may leave gaps or overlap, so packing first lays down this pattern.
    pub(crate) scatter: Option<Vec<u8>>,
    /// Its codec works from any bit, not only from a byte boundary.
    pub(crate) starts_anywhere: bool,
    /// What tells it from its siblings.
    pub(crate) criteria: Test,
    pub(crate) rank: u32,
    /// An aggregate that refers to entries around it, and so has no codec of its own.
    pub(crate) is_fragment: bool,
    pub(crate) needs_context: bool,
    pub(crate) borrows: bool,
    pub(crate) unavailable: Option<Rc<Unavailable>>,
    pub(crate) cannot_unpack: Option<Rc<Unavailable>>,
    pub(crate) cannot_pack: Option<Rc<Unavailable>>,
    pub(crate) summary: Summary,
    /// The parameters and names that a reference from outside can find in it.
    pub(super) provides: HashSet<Key>,
}

/// What a record passes on to those that hold it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Summary {
    pub(crate) can_fail: bool,
    pub(crate) has_limits: bool,
    pub(crate) has_segments: bool,
    /// A length or check that covers whatever packet holds this record.
    pub(crate) has_outer_checks: bool,
    pub(crate) has_checks: bool,
    pub(super) depth: usize,
    /// Roughly the bytes that the struct takes.
    pub(super) weight: u64,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Parameter(ParameterId),
    Name(String),
}

pub(crate) struct Node {
    pub(crate) parent: Option<NodeId>,
    /// An entry is a chain of nodes: a condition, arrays, and what they hold.
    pub(crate) entry: Option<EntryId>,
    /// The arrays of its entry that it is inside.
    pub(crate) dimension: usize,
    /// Its dotted path, in the database's names.
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) kind: Kind,
    pub(crate) storage: Storage,
    pub(crate) location: Option<(Anchor, Amount)>,
    pub(crate) pinned: Option<Value>,
    /// What `Default` gives it. For a condition, whether it is present; for a choice, which; and a
    /// number for anything of variable size is that size.
    pub(crate) initial: Option<Value>,
    pub(crate) summary: Summary,
    pub(crate) has_stated_initial: bool,
    /// Whether its type has a lifetime.
    pub(crate) borrows: bool,
}

impl Node {
    pub(crate) fn has_field(&self) -> bool {
        matches!(self.storage, Storage::Field | Storage::Computed)
    }
}

/// What an entry is in its struct.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Storage {
    Field,
    Computed,
    Constant,
    Nothing,
}

pub(crate) enum Kind {
    Leaf(Leaf),
    /// A record whose entries are written out here.
    Group(Group),
    /// A record that its own codec handles.
    Nested(RecordId),
    Family(RecordId),
    Foreign,
    Array(Array),
    Optional {
        test: Test,
        inner: NodeId,
    },
    Choice {
        choice: ChoiceId,
        arms: Vec<(Test, NodeId)>,
    },
    Padding(u64),
    /// Unavailable, or broken.
    Missing,
}

pub(crate) struct Leaf {
    pub(crate) scalar: Rc<Scalar>,
    pub(crate) size: Option<Amount>,
    /// The first whose test holds applies. Past the last, the raw value stands.
    pub(crate) calibrators: Vec<(Test, Calibrator, Vec<Operand>)>,
    /// It follows from the size of this node.
    pub(crate) count: Option<(NodeId, Line)>,
    pub(crate) length: Option<Calibrator>,
    pub(crate) check: Option<Coverage>,
    /// The group that its length or check covers.
    pub(crate) covers: NodeId,
    pub(crate) outside: Option<Outside>,
}

impl Leaf {
    /// Whether it holds a length or a check, which is written once the rest of the packet is.
    pub(crate) fn is_length_or_check(&self) -> bool {
        self.length.is_some() || self.check.is_some()
    }

    /// Whether packing works it out, whatever its field holds.
    pub(crate) fn is_computed(&self) -> bool {
        self.count.is_some() || self.is_length_or_check()
    }
}

/// A parameter, or a member of one, that the packet does not carry.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Outside {
    pub(crate) parameter: ParameterId,
    pub(crate) members: String,
}

pub(crate) struct Group {
    pub(crate) record: RecordId,
    pub(crate) members: Vec<NodeId>,
    pub(super) levels: Vec<Level>,
    /// What must hold, besides the pinned values.
    pub(crate) restrictions: Vec<Test>,
}

/// The members that one record of a lineage adds.
#[derive(Clone)]
pub(super) struct Level {
    pub(super) members: Vec<NodeId>,
    pub(super) size: Option<Amount>,
    pub(super) is_trailer: bool,
}

pub(crate) struct Array {
    pub(crate) element: NodeId,
    pub(crate) count: Amount,
    pub(crate) gap: Amount,
    pub(crate) indexing: Indexing,
    /// The element's size, where it is always the same.
    pub(crate) element_bits: Option<u64>,
    /// What a lazy list must remember to read its elements later.
    pub(crate) captures: Vec<NodeId>,
}

impl Array {
    pub(crate) fn fixed_count(&self) -> Option<u64> {
        self.count.fixed().map(|count| count.max(0) as u64)
    }
}

#[derive(Clone)]
pub(crate) enum Step {
    Run(Run),
    /// A node that is not at a fixed offset in a run.
    Part(NodeId),
    /// Bits to pass over, where packing has already filled them.
    Gap(NodeId, u64),
    /// Goes to a node's location, which counts forwards.
    Seek(NodeId),
    /// A group that locations or checks count from.
    Frame(Frame),
    /// Steps that take a declared size, and then those that count back from its end.
    Sized {
        group: NodeId,
        size: Amount,
        steps: Vec<Step>,
        tail: Vec<Step>,
    },
    /// Steps that count back from the end of the packet. Each member has a node with a location, of these bits.
    Tail {
        group: NodeId,
        members: Vec<(NodeId, NodeId, u64)>,
        length: Option<NodeId>,
        steps: Vec<Step>,
    },
    /// Goes to a node's location, which counts back, for a node of these bits.
    SeekBack(NodeId, u64),
}

#[derive(Clone)]
pub(crate) struct Frame {
    pub(crate) group: NodeId,
    pub(crate) steps: Vec<Step>,
    /// The lengths, and then the checks.
    pub(crate) checks: Vec<NodeId>,
}

/// Bits whose size and offsets are all fixed.
#[derive(Clone, Default)]
pub(crate) struct Run {
    pub(crate) bits: u64,
    pub(crate) is_aligned: bool,
    pub(crate) slots: Vec<Slot>,
}

#[derive(Clone, Copy)]
pub(crate) struct Slot {
    pub(crate) node: NodeId,
    pub(crate) offset: u64,
    pub(crate) bits: u64,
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
            scatter: None,
            starts_anywhere: false,
            criteria: Test::Const(true),
            rank: 0,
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

    /// The one run and its lengths and checks, if that is all there is.
    pub(crate) fn single_run(&self) -> Option<(&Run, &[NodeId])> {
        match &self.steps[..] {
            _ if self.needs_context || self.scatter.is_some() => None,
            [Step::Run(run)] => Some((run, &[])),
            [Step::Frame(Frame { group: ROOT, steps, checks })] => match &steps[..] {
                [Step::Run(run)] => Some((run, checks)),
                _ => None,
            },
            _ => None,
        }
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

    /// Whether an array's elements are plain bytes, side by side.
    pub(crate) fn holds_bytes(&self, array: &Array) -> bool {
        let is_byte = |leaf: &Leaf| {
            matches!(&leaf.scalar.wire, Wire::Integer { bits: 8, encoding: IntegerEncoding::Unsigned, order } if order.is_big_endian())
                && leaf.scalar.meaning == Meaning::Plain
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
        let (mut found, mut stack) = (Vec::new(), vec![node]);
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

    /// The tests and amounts that decide where a node's bits are and whether they are acceptable.
    pub(crate) fn formulas(&self, node: NodeId) -> Vec<Operand> {
        let mut operands = Vec::new();
        self[node].location.iter().for_each(|(_, offset)| offset.operands(&mut operands));
        match &self[node].kind {
            Kind::Leaf(leaf) => leaf.size.iter().for_each(|size| size.operands(&mut operands)),
            Kind::Array(array) => {
                [&array.count, &array.gap].into_iter().for_each(|amount| amount.operands(&mut operands))
            }
            Kind::Optional { test, .. } => test.operands(&mut operands),
            Kind::Choice { arms, .. } => arms.iter().for_each(|(test, _)| test.operands(&mut operands)),
            Kind::Group(group) => {
                group.restrictions.iter().for_each(|test| test.operands(&mut operands));
                group
                    .levels
                    .iter()
                    .flat_map(|level| &level.size)
                    .for_each(|size| size.operands(&mut operands));
            }
            _ => {}
        }
        operands
    }

    /// What an operand's calibrators read.
    pub(crate) fn calibrator_operands(&self, operand: Operand) -> Vec<Operand> {
        let mut operands = Vec::new();
        for (test, _, inputs) in
            self.leaf(operand.node).filter(|_| operand.calibrated).iter().flat_map(|leaf| &leaf.calibrators)
        {
            test.operands(&mut operands);
            operands.extend(inputs);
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

    /// Whether a node's value must come from the caller's context.
    pub(crate) fn is_from_context(&self, node: NodeId) -> bool {
        self[node].pinned.is_none() && self.leaf(node).is_some_and(|leaf| leaf.outside.is_some())
    }
}
