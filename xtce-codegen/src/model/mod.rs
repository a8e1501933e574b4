//! What a database says, as plain data with no trace of its format.
//!
//! Types and bases are resolved. A reference to an entry is still a path, and a literal is still
//! text, since what they mean depends on the packet that they end up in.

mod calibrator;
#[cfg(feature = "components")]
pub(crate) mod components;
mod exact;
mod expression;
mod fill;
pub(crate) mod literal;
pub(crate) mod metadata;
#[cfg(feature = "operations")]
pub(crate) mod operations;
mod range;
mod scalar;
mod time;
pub(crate) mod transport;

use std::rc::Rc;

use crate::check::Check;
use crate::diagnostic::Span;
pub(crate) use calibrator::{Calibration, Calibrator, MathStep, SplinePoint};
pub(crate) use exact::{Exact, RawComparison, WideInteger};
pub(crate) use expression::{Comparand, Condition, Extent, Literal, Operator, Quantity, Reading, Reference};
pub(crate) use fill::{Fill, Fills, Stretch};
pub(crate) use range::{Interval, Limit, Number};
pub(crate) use scalar::{
    Coder, Custom, CustomValue, Ending, Epoch, FloatFormat, IntegerEncoding, Meaning, Order, Scalar, Size,
    Wire,
};
pub(crate) use time::{Counted, Seconds, Time};

/// Declares, for each table of the model, the id that indexes it and a way to add to it.
macro_rules! ids {
    ($($id:ident $table:ident $item:ident,)*) => {$(
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub(crate) struct $id(pub(crate) usize);

        impl std::ops::Index<$id> for Model {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$table[id.0]
            }
        }

        impl std::ops::IndexMut<$id> for Model {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$table[id.0]
            }
        }

        impl Add<$item> for Model {
            type Id = $id;

            fn add(&mut self, item: $item) -> $id {
                self.$table.push(item);
                $id(self.$table.len() - 1)
            }
        }
    )*};
}

pub(crate) trait Add<T> {
    type Id;
    fn add(&mut self, item: T) -> Self::Id;
}

ids! {
    ModuleId modules Module,
    RecordId records Record,
    EntryId entries Entry,
    EnumId enumerations Enumeration,
    ChoiceId choices Choice,
    ParameterId parameters Parameter,
}

#[derive(Clone, Default)]
pub(crate) struct Model {
    pub(crate) transport: transport::Transport,
    /// In the order of qualified names, and then of kinds.
    pub(crate) metadata: Vec<metadata::Metadata>,
    /// The qualified names that an `exclude` can match, lowered or not. Empty if there is no `exclude`.
    pub(crate) excludable: Vec<String>,
    pub(crate) modules: Vec<Module>,
    pub(crate) records: Vec<Record>,
    pub(crate) entries: Vec<Entry>,
    pub(crate) enumerations: Vec<Enumeration>,
    pub(crate) choices: Vec<Choice>,
    #[cfg(feature = "components")]
    pub(crate) components: components::Components,
    pub(crate) parameters: Vec<Parameter>,
    #[cfg(feature = "operations")]
    pub(crate) operations: Option<operations::Operations>,
}

impl Model {
    pub(crate) fn add_module(&mut self, named: Named, parent: Option<ModuleId>) -> ModuleId {
        self.add(Module { named, parent, is_section: false, constants: Vec::new() })
    }

    /// Adds a module of our own making, such as `commands`.
    pub(crate) fn add_section(&mut self, named: Named, parent: Option<ModuleId>) -> ModuleId {
        self.add(Module { named, parent, is_section: true, constants: Vec::new() })
    }

    pub(crate) fn record_ids(&self) -> impl Iterator<Item = RecordId> + use<> {
        (0..self.records.len()).map(RecordId)
    }

    /// The record's bases and then itself, the topmost first. Front ends leave no cycle.
    pub(crate) fn lineage(&self, record: RecordId) -> Vec<RecordId> {
        let mut lineage: Vec<_> = std::iter::successors(Some(record), |&record| self[record].base).collect();
        lineage.reverse();
        lineage
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Named {
    pub(crate) name: String,
    pub(crate) qualified: String,
    pub(crate) description: String,
    pub(crate) span: Span,
}

impl Named {
    pub(crate) fn new(name: impl Into<String>, qualified: impl Into<String>, span: Span) -> Self {
        Self { name: name.into(), qualified: qualified.into(), description: String::new(), span }
    }

    pub(crate) fn described(self, description: impl Into<String>) -> Self {
        Self { description: description.into(), ..self }
    }
}

#[derive(Clone)]
pub(crate) struct Module {
    pub(crate) named: Named,
    pub(crate) parent: Option<ModuleId>,
    /// `types` and `commands`, whose names win over the database's.
    pub(crate) is_section: bool,
    pub(crate) constants: Vec<Constant>,
}

#[derive(Clone)]
pub(crate) struct Constant {
    pub(crate) named: Named,
    pub(crate) value: ConstantValue,
}

#[derive(Clone)]
pub(crate) enum ConstantValue {
    Number(Number),
    Text(String),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum RecordKind {
    Container,
    Command,
    /// A type for fields, which is no packet.
    Aggregate,
}

/// Anything that becomes a struct.
#[derive(Clone)]
pub(crate) struct Record {
    pub(crate) named: Named,
    pub(crate) module: ModuleId,
    pub(crate) kind: RecordKind,
    pub(crate) is_abstract: bool,
    pub(crate) base: Option<RecordId>,
    /// It has its base's entries, but the base does not dispatch to it.
    pub(crate) is_detached: bool,
    /// It is only there for what needs it, and has none of its entries.
    pub(crate) is_excluded: bool,
    pub(crate) criteria: Option<Condition>,
    pub(crate) assignments: Vec<Assignment>,
    pub(crate) entries: Vec<EntryId>,
    /// Entries that follow those of all descendants.
    pub(crate) trailer: Vec<EntryId>,
    /// The declared bits of its own entries.
    pub(crate) size: Option<Quantity>,
    pub(crate) idle_pattern: Vec<u8>,
    /// That of its padding and its foreign types. With `LowFirst`, it is padded to a whole byte too.
    pub(crate) fill: Fill,
    /// Where pinned entries overlap, the later is sent. Otherwise they must agree.
    pub(crate) later_constant_wins: bool,
    /// Checks over this record, each with the entry that holds it.
    pub(crate) checks: Vec<(Reference, Coverage)>,
    pub(crate) covers: Covers,
    /// Its fixed values tell it from the siblings that its criteria do not.
    pub(crate) is_told_by_fixed_values: bool,
    /// An error has been reported, and nothing can be said of its layout.
    pub(crate) is_broken: bool,
}

impl Record {
    pub(crate) fn new(named: Named, module: ModuleId, kind: RecordKind) -> Self {
        Self {
            named,
            module,
            kind,
            is_abstract: false,
            base: None,
            is_detached: false,
            is_excluded: false,
            criteria: None,
            assignments: Vec::new(),
            entries: Vec::new(),
            trailer: Vec::new(),
            size: None,
            idle_pattern: Vec::new(),
            fill: Fill::HighFirst,
            later_constant_wins: false,
            checks: Vec::new(),
            covers: Covers::Packet,
            is_told_by_fixed_values: false,
            is_broken: false,
        }
    }
}

/// What a record's own lengths and checks cover when it is nested in a packet.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Covers {
    Packet,
    /// The packet, unless that has another length, or another check. Then the record itself.
    PacketIfAlone,
    Itself,
}

/// Pins every entry of a name, in this record and its descendants.
#[derive(Clone)]
pub(crate) struct Assignment {
    pub(crate) name: String,
    pub(crate) value: Literal,
}

#[derive(Clone)]
pub(crate) struct Entry {
    pub(crate) named: Named,
    /// What references find it by. Without one, they use its name.
    pub(crate) parameter: Option<ParameterId>,
    pub(crate) ty: Type,
    pub(crate) role: Role,
    /// The roles that members of its type have in this entry alone, each with the entries that lead to it.
    pub(crate) member_roles: Vec<(Vec<EntryId>, Role)>,
    pub(crate) location: Option<Location>,
    pub(crate) condition: Option<Condition>,
    pub(crate) initial: Option<Literal>,
    pub(crate) visibility: Visibility,
    /// The user has written a plain field for it, so it cannot become a constant or be computed away.
    pub(crate) is_always_field: bool,
}

impl Entry {
    pub(crate) fn new(named: Named, ty: Type) -> Self {
        Self {
            named,
            parameter: None,
            ty,
            role: Role::Plain,
            member_roles: Vec::new(),
            location: None,
            condition: None,
            initial: None,
            visibility: Visibility::Named,
            is_always_field: false,
        }
    }

    /// Whether references find it by its name, as they do an argument or a member.
    pub(crate) fn has_bare_name(&self) -> bool {
        self.parameter.is_none() && self.visibility == Visibility::Named
    }

    /// Stands for an entry about which an error has been reported.
    pub(crate) fn broken(span: Span) -> Self {
        Self::new(Named::new("", "", span), Type::Broken)
    }
}

/// How references and reflection see an entry.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Visibility {
    Named,
    /// Its own entries count as the enclosing record's.
    Transparent,
    /// Not reported; a constant if it has a name.
    Hidden,
}

#[derive(Clone)]
pub(crate) enum Role {
    Plain,
    Fixed(Literal),
    /// The sender fills it in, so a value that is assigned to it is only its default.
    Placeholder,
    /// The calibrator takes the raw value to the packet's length in bytes.
    Length(Calibrator),
    Check(Coverage),
    Segment {
        of: String,
        order: Option<u32>,
    },
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Coverage {
    pub(crate) algorithm: Algorithm,
    /// Bits left out at the start and at the end.
    pub(crate) skip: (u64, u64),
}

impl Coverage {
    pub(crate) fn of_packet(check: Check) -> Self {
        Self { algorithm: Algorithm::Known(check), skip: (0, 0) }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Algorithm {
    Known(Check),
    /// The path of the user's function.
    Custom(String),
    /// The user's Rust expression of this index.
    Code(usize),
}

#[derive(Clone)]
pub(crate) struct Location {
    pub(crate) anchor: Anchor,
    pub(crate) offset: Quantity,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Anchor {
    PreviousEntry,
    ContainerStart,
    /// The offset is back to the entry's end, as with `NextEntry`.
    ContainerEnd,
    NextEntry,
}

#[derive(Clone)]
pub(crate) enum Type {
    Scalar(Rc<Scalar>),
    Record(RecordId),
    /// Whichever concrete descendant the bits select.
    Family(RecordId),
    Array(Rc<Array>),
    Choice(ChoiceId),
    Padding(u64),
    /// A Rust type with a codec of its own.
    Foreign,
    /// The database is sound, but does not say how to read this.
    Unavailable(Rc<Unavailable>),
    Broken,
}

impl Type {
    pub(crate) fn array(element: Self, count: Quantity) -> Self {
        Self::Array(Rc::new(Array::new(element, count)))
    }

    /// What it holds, inside any arrays.
    pub(crate) fn innermost(&self) -> &Self {
        if let Self::Array(array) = self { array.element.innermost() } else { self }
    }

    pub(crate) fn unavailable(span: Span, reason: impl Into<String>, help: impl Into<String>) -> Self {
        Self::Unavailable(Rc::new(Unavailable { span, reason: reason.into(), help: help.into() }))
    }
}

#[derive(Debug)]
pub(crate) struct Unavailable {
    pub(crate) span: Span,
    pub(crate) reason: String,
    pub(crate) help: String,
}

#[derive(Clone)]
pub(crate) struct Array {
    pub(crate) element: Type,
    pub(crate) count: Quantity,
    /// Bits between elements.
    pub(crate) gap: Quantity,
    pub(crate) indexing: Indexing,
    /// As for a scalar.
    pub(crate) type_names: Vec<String>,
    pub(crate) index_type: Option<IndexType>,
}

impl Array {
    pub(crate) fn new(element: Type, count: Quantity) -> Self {
        Self {
            element,
            count,
            gap: Quantity::Fixed(0),
            indexing: Indexing::From(0),
            type_names: Vec::new(),
            index_type: None,
        }
    }
}

/// The type whose values number the elements of an array.
#[derive(Clone, Copy)]
pub(crate) struct IndexType {
    pub(crate) least: i128,
    pub(crate) enumeration: Option<EnumId>,
}

/// How reflection names an array's elements.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Indexing {
    From(usize),
    /// Each has the entry's name.
    Repeated,
    /// This prefix, and then the index.
    Numbered(String),
}

/// One of several entries, picked by the value of another.
#[derive(Clone)]
pub(crate) struct Choice {
    pub(crate) named: Named,
    pub(crate) module: ModuleId,
    /// Each is present under its own condition.
    pub(crate) alternatives: Vec<EntryId>,
}

#[derive(Clone)]
pub(crate) struct Enumeration {
    pub(crate) named: Named,
    pub(crate) module: ModuleId,
    pub(crate) labels: Vec<Label>,
}

#[derive(Clone)]
pub(crate) struct Label {
    pub(crate) name: String,
    pub(crate) description: String,
    pub(crate) first: i128,
    pub(crate) last: i128,
    /// What a field of text holds for it, if that is not its name.
    pub(crate) text: Option<String>,
}

impl Label {
    /// What a field of text holds for it.
    pub(crate) fn spelling(&self) -> &str {
        self.text.as_deref().unwrap_or(&self.name)
    }

    pub(crate) fn contains(&self, value: i128) -> bool {
        (self.first..=self.last).contains(&value)
    }
}

#[derive(Clone)]
pub(crate) struct Parameter {
    pub(crate) named: Named,
    /// Needed only where a packet refers to the parameter without carrying it.
    pub(crate) ty: Type,
    pub(crate) initial: Option<Literal>,
    pub(crate) is_constant: bool,
}
