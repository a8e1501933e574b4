//! All that is special about a type that the user wrote, whose fields hold some of a plan's nodes
//! in types of their own choosing.
//!
//! The rest of the emitter asks [`Author`], and calls the methods that this folder adds.

mod arithmetic;
mod author;
mod code;
pub(super) mod codec;
mod covers;
pub(crate) mod expression;
mod foreign;
mod hold;
mod lists;
mod rest;
mod size;
mod sketch;
pub(super) mod tagged;
mod verdicts;

use std::collections::{BTreeMap, BTreeSet, HashSet};

use proc_macro2::TokenStream;

use super::Direction;
use crate::invariant::OrBroken;
use crate::layout::{NodeId, Plan, ROOT};
use crate::model::RecordId;
pub(super) use author::Author;
pub(crate) use sketch::comparable_name;

pub(crate) struct UserType {
    record: RecordId,
    direction: Direction,
    /// `Self` or a variant's path; empty if the one field is the whole value.
    constructor: TokenStream,
    /// The type as a constant outside any `impl` can name it. A generic type has no such name.
    concrete: Option<TokenStream>,
    /// A database gives its layout.
    pub(crate) is_bound: bool,
    /// Its numbers fill each byte from the low end.
    pub(crate) has_bit_fields: bool,
    /// Set if it is an enum with no fields.
    pub(crate) plain_enum: Option<PlainEnum>,
    pub(crate) fields: Vec<UserField>,
    /// How a node is held, where that is not as generated code would hold it.
    pub(crate) holders: BTreeMap<NodeId, Holder>,
    /// Of a database's computed entries, those that a field holds as `Computed`.
    pub(crate) computed: HashSet<NodeId>,
    /// Entries to pass over when unpacking.
    pub(crate) skipped: Vec<NodeId>,
    /// The user's expressions, which the model and the holders refer to by index.
    pub(crate) code: Vec<UserCode>,
    /// The lengths and checks that cover only some fields.
    pub(crate) ranges: BTreeMap<NodeId, FieldRange>,
    /// The lengths and checks that cover the packet around this type, and the headers that pass theirs on to it.
    pub(crate) outer: BTreeSet<NodeId>,
    /// The type that has the parameters that a bound struct's packet does not carry.
    pub(crate) context: Option<TokenStream>,
    /// Whether it gets `SIZE` and `to_bytes`, if its size is fixed.
    pub(crate) wants_size: bool,
}

pub(crate) struct UserField {
    /// What the user's expressions call it. A field that is bound to a database has no such name.
    pub(crate) name: Option<String>,
    pub(crate) member: syn::Member,
    pub(crate) ty: syn::Type,
    /// The expression for it when packing.
    pub(crate) access: TokenStream,
    pub(crate) node: Option<NodeId>,
    /// What it unpacks as if it has no node, unless that is its default.
    pub(crate) value: Option<TokenStream>,
}

/// An expression of the user's. One that is applied to something calls that `_argument`.
pub(crate) struct UserCode {
    pub(crate) expression: syn::Expr,
    /// The name of the field that it stands on.
    pub(crate) owner: String,
    /// The names of the fields that it reads.
    pub(crate) reads: Vec<String>,
}

#[derive(Clone)]
pub(crate) enum Holder {
    /// An integer type with room to spare.
    Wider(TokenStream),
    /// `bool`, for a plain integer of one bit.
    Flag,
    /// `f64`, for an `f32`.
    Double,
    /// A float type that holds the calibrated value.
    Engineering(TokenStream),
    /// An enum that converts from and to a number.
    Enumerated(TokenStream),
    Str,
    Slice,
    Bits,
    /// A `List`, even of bytes.
    List,
    /// An array of this constant's length.
    Array(TokenStream),
    /// A vector of elements.
    Vector(Owned),
    /// A vector for what a `&[u8]` could hold.
    OwnedBytes(Owned),
    /// A string for what a `&str` could hold.
    OwnedText(Owned),
    /// A `Computed`, which packing works out from a later field.
    Solved(Solution),
    /// `()`, for the number that this expression gives.
    Constant(usize),
    Foreign(Foreign),
}

/// A vector or a string.
#[derive(Clone)]
pub(crate) struct Owned {
    pub(crate) ty: TokenStream,
    pub(crate) store: Store,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Store {
    /// That of `alloc`.
    Heap,
    /// That of `heapless`, whose methods fail when it is full.
    Inline,
}

#[derive(Clone)]
pub(crate) struct Solution {
    /// The integer inside the `Computed`.
    pub(crate) ty: TokenStream,
    pub(crate) source: Source,
    /// The later field's expression, which gives the source from this field.
    pub(crate) forward: usize,
    /// The expression that gives this field from the source.
    pub(crate) inverse: usize,
}

/// What a `Computed` is worked out from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    /// The later field's size, in units of so many bits or elements.
    Size(u8),
    Tag,
}

/// A field that is no node of the model's own kinds.
#[derive(Clone)]
pub(crate) struct Foreign {
    pub(crate) ty: TokenStream,
    pub(crate) codec: FieldCodec,
    pub(crate) bound: Option<Bound>,
}

#[derive(Clone)]
pub(crate) enum FieldCodec {
    /// The type's own.
    Own,
    /// That of an enum's variant, whose tag this expression gives.
    Variant(usize),
    /// That of this type, which implements `UnpackField` and `PackField`.
    With(TokenStream),
    /// An integer's, whose width is an expression times a unit.
    Integer { width: usize, unit: u8, is_signed: bool, orders: Orders },
    /// That of a plain enum, but in other orders.
    Reordered(Orders),
}

/// The bytes that a foreign field must fill.
#[derive(Clone, Copy)]
pub(crate) enum Bound {
    Count(usize),
    Rest,
}

/// The byte order and the bit order of a number of any width.
#[derive(Clone, Copy, Default)]
pub(crate) struct Orders {
    pub(crate) is_little_endian: bool,
    pub(crate) is_reversed: bool,
    /// It is a C bit field, which is little-endian too.
    pub(crate) is_low_first: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct PlainEnum {
    pub(crate) bits: u32,
    pub(crate) is_signed: bool,
}

/// `None` is the packet's own start or end.
#[derive(Clone, Copy)]
pub(crate) struct FieldRange {
    pub(crate) start: Option<Edge>,
    pub(crate) end: Option<Edge>,
}

/// In the order of the packet.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Edge {
    pub(crate) member: NodeId,
    pub(crate) side: Side,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Side {
    Before,
    After,
}

impl Edge {
    pub(crate) fn before(member: NodeId) -> Self {
        Self { member, side: Side::Before }
    }

    pub(crate) fn after(member: NodeId) -> Self {
        Self { member, side: Side::After }
    }
}

impl Orders {
    pub(crate) const BIT_FIELDS: Self =
        Self { is_little_endian: true, is_reversed: false, is_low_first: true };
}

impl FieldRange {
    const WHOLE: Self = Self { start: None, end: None };

    pub(crate) fn contains(self, member: NodeId) -> bool {
        self.start.is_none_or(|start| start <= Edge::before(member))
            && self.end.is_none_or(|end| Edge::after(member) <= end)
    }
}

impl Foreign {
    pub(crate) fn plain(ty: TokenStream) -> Self {
        Self { ty, codec: FieldCodec::Own, bound: None }
    }
}

impl UserType {
    pub(crate) fn new(
        record: RecordId,
        direction: Direction,
        constructor: TokenStream,
        concrete: Option<TokenStream>,
    ) -> Self {
        Self {
            record,
            direction,
            constructor,
            concrete,
            is_bound: false,
            has_bit_fields: false,
            plain_enum: None,
            fields: Vec::new(),
            holders: BTreeMap::new(),
            computed: HashSet::new(),
            skipped: Vec::new(),
            code: Vec::new(),
            ranges: BTreeMap::new(),
            outer: BTreeSet::new(),
            context: None,
            wants_size: true,
        }
    }

    fn field(&self, node: NodeId) -> Option<&UserField> {
        self.fields.iter().find(|field| field.node == Some(node))
    }

    pub(crate) fn node_named(&self, name: &str) -> Option<NodeId> {
        self.fields.iter().find(|field| field.name.as_deref() == Some(name))?.node
    }

    fn foreign(&self, node: NodeId) -> Option<&Foreign> {
        if let Holder::Foreign(foreign) = self.holders.get(&node)? { Some(foreign) } else { None }
    }

    /// The type of a node that is left to that type's codec.
    pub(crate) fn nested_type(&self, node: NodeId) -> Option<&TokenStream> {
        let foreign = self.foreign(node)?;
        matches!(foreign.codec, FieldCodec::Own | FieldCodec::Variant(_)).then_some(&foreign.ty)
    }

    pub(crate) fn range(&self, node: NodeId) -> FieldRange {
        self.ranges.get(&node).copied().unwrap_or(FieldRange::WHOLE)
    }
}

/// The member of the root that a node is in.
pub(crate) fn member_around(plan: &Plan, node: NodeId) -> NodeId {
    plan.ancestry(node).find(|&outer| plan[outer].parent == Some(ROOT)).or_broken("a node is in no member")
}
