//! The tree of what a record holds.

use std::rc::Rc;

use super::formula::{Amount, Line, Operand, Test, Value};
use crate::diagnostic::Span;
use crate::model::{
    Anchor, Calibrator, ChoiceId, Coverage, CustomValue, Ending, EntryId, Indexing, IntegerEncoding,
    Interval, Limit, Meaning, Model, ParameterId, RecordId, Scalar, Wire,
};

pub(crate) type NodeId = usize;
pub(crate) const ROOT: NodeId = 0;

pub(crate) struct Node {
    /// The root has none, and nor has a parameter that the packet does not carry.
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

/// What a record passes on to those that hold it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Summary {
    pub(crate) can_fail: bool,
    pub(crate) has_limits: bool,
    pub(crate) has_segments: bool,
    /// A length or check that covers whatever packet holds this record.
    pub(crate) has_outer_checks: bool,
    pub(crate) has_checks: bool,
    /// It has bytes that go on to the end of the input, but for what follows them in the packet.
    pub(in crate::layout) takes_rest: bool,
    pub(in crate::layout) has_pins: bool,
    pub(in crate::layout) depth: usize,
    /// Roughly the bytes that the struct takes.
    pub(in crate::layout) weight: u64,
}

impl Summary {
    /// Takes in the summary of something that is held.
    pub(in crate::layout) fn add(&mut self, inner: Self) {
        self.can_fail |= inner.can_fail;
        self.has_limits |= inner.has_limits;
        self.has_segments |= inner.has_segments;
        self.has_checks |= inner.has_checks;
        self.takes_rest |= inner.takes_rest;
        self.has_pins |= inner.has_pins;
        self.depth = self.depth.max(inner.depth);
        self.weight = self.weight.saturating_add(inner.weight);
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
    /// Whichever concrete descendant the bits select.
    Family(RecordId),
    /// A Rust type with a codec of its own.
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
    /// The first whose context holds applies. Past the last, the raw value stands.
    pub(crate) calibrators: Vec<BoundCalibrator>,
    /// It follows from the size of this node.
    pub(crate) count: Option<(NodeId, Line)>,
    pub(crate) length: Option<Calibrator>,
    pub(crate) check: Option<Coverage>,
    /// The group that its length or check covers.
    pub(crate) covers: NodeId,
    pub(crate) remainder: Option<Remainder>,
    /// What would pin it only gives its default.
    pub(in crate::layout) is_placeholder: bool,
    pub(crate) outside: Option<Outside>,
    /// The time that it is an offset from.
    pub(crate) time_base: Option<NodeId>,
}

/// The size of data that takes whatever a length leaves for it.
#[derive(Clone, Copy)]
pub(crate) struct Remainder {
    pub(crate) length: NodeId,
    /// The bits that follow the data, of those that the length counts.
    pub(crate) bits_after: u64,
}

/// A calibrator whose references are nodes.
pub(crate) struct BoundCalibrator {
    pub(crate) context: Test,
    pub(crate) calibrator: Calibrator,
    pub(crate) operands: Vec<Operand>,
}

impl Leaf {
    pub(crate) fn new(scalar: Rc<Scalar>) -> Self {
        Self {
            scalar,
            size: None,
            calibrators: Vec::new(),
            count: None,
            length: None,
            check: None,
            covers: ROOT,
            remainder: None,
            is_placeholder: false,
            outside: None,
            time_base: None,
        }
    }

    /// Whether it holds a length or a check, which is written once the rest of the packet is.
    pub(crate) fn is_length_or_check(&self) -> bool {
        self.length.is_some() || self.check.is_some()
    }

    /// Whether packing works it out, whatever its field holds.
    pub(crate) fn is_computed(&self) -> bool {
        self.count.is_some() || self.is_length_or_check()
    }

    /// Whether some bits are no value of it.
    pub(in crate::layout) fn can_fail(&self) -> bool {
        match &self.scalar.wire {
            Wire::Integer { encoding, .. } => matches!(
                encoding,
                IntegerEncoding::Bcd | IntegerEncoding::PackedBcd | IntegerEncoding::SignedBcd
            ),
            Wire::Text { ending: Ending::Tag(_), .. } => true,
            wire => wire.fixed_bits().is_none(),
        }
    }

    /// Whether its value is a view of the input.
    pub(in crate::layout) fn borrows(&self) -> bool {
        match &self.scalar.wire {
            Wire::Custom(custom) => custom.value == CustomValue::Bytes,
            wire => wire.fixed_bits().is_none(),
        }
    }

    pub(crate) fn has_limits(&self, model: &Model) -> bool {
        self.limits().next().is_some()
            || matches!(self.scalar.meaning, Meaning::Enumerated(id) if !model[id].labels.is_empty())
    }

    /// The valid ranges that some value of the field can break.
    pub(crate) fn limits(&self) -> impl Iterator<Item = &Limit> {
        let checked: &[Limit] = if self.is_length_or_check() { &[] } else { &self.scalar.valid };
        checked.iter().filter(|limit| self.can_break(limit))
    }

    fn can_break(&self, limit: &Limit) -> bool {
        if limit.calibrated && self.scalar.is_calibrated() {
            return true;
        }
        let Some((least, most)) = self.scalar.wire.range() else { return true };
        let holds_all = |interval: &Interval| {
            let (low, high) = interval.integers();
            low.is_none_or(|low| low <= least) && high.is_none_or(|high| high >= most)
        };
        !limit.any_of.iter().any(holds_all)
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
    pub(in crate::layout) levels: Vec<Level>,
    /// What must hold, besides the pinned values.
    pub(crate) restrictions: Vec<Test>,
}

impl Group {
    /// The sizes that its records declare.
    pub(in crate::layout) fn declared_sizes(&self) -> impl Iterator<Item = &Amount> {
        self.levels.iter().flat_map(|level| &level.size)
    }
}

/// The members that one record of a lineage adds.
#[derive(Clone)]
pub(in crate::layout) struct Level {
    pub(in crate::layout) members: Vec<NodeId>,
    pub(in crate::layout) size: Option<Amount>,
    pub(in crate::layout) is_trailer: bool,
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
    /// The elements that references single out, by index. Each node is a copy of `element`, and is in no step.
    pub(crate) picked: Vec<(usize, NodeId)>,
}

impl Array {
    pub(crate) fn fixed_count(&self) -> Option<u64> {
        self.count.fixed().map(|count| count.max(0) as u64)
    }
}
