//! All that is special about a type that the user wrote, whose fields hold some of a plan's nodes
//! in types of their own choosing.
//!
//! The rest of the emitter asks [`Author`], and calls the conversions in `hold`.

mod author;
pub(super) mod codec;
pub(crate) mod expression;
mod hold;

use std::collections::{HashMap, HashSet};

use proc_macro2::TokenStream;

use super::Direction;
use crate::layout::NodeId;
use crate::model::RecordId;
pub(super) use author::Author;

pub(crate) struct UserType {
    record: RecordId,
    direction: Direction,
    /// `Self` or a variant's path; empty if the one field is the whole value.
    constructor: TokenStream,
    pub(crate) fields: Vec<UserField>,
    /// How a node is held, where that is not as generated code would hold it.
    pub(crate) holders: HashMap<NodeId, Holder>,
    /// Of a database's computed entries, those that a field holds as `Computed`.
    pub(crate) computed: HashSet<NodeId>,
    /// Entries to pass over when unpacking.
    pub(crate) skipped: Vec<NodeId>,
    /// The user's expressions, which conditions and counts refer to by index.
    pub(crate) code: Vec<TokenStream>,
    /// What a field that takes the `rest` must leave.
    pub(crate) bits_after_rest: u64,
}

pub(crate) struct UserField {
    /// What the user's expressions call it. A field that is bound to a database has no such name.
    pub(crate) name: Option<String>,
    pub(crate) member: syn::Member,
    /// The expression for it when packing.
    pub(crate) access: TokenStream,
    pub(crate) node: Option<NodeId>,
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
    /// A type with a codec of its own.
    Foreign(TokenStream),
}

impl UserType {
    pub(crate) fn new(record: RecordId, direction: Direction, constructor: TokenStream) -> Self {
        Self {
            record,
            direction,
            constructor,
            fields: Vec::new(),
            holders: HashMap::new(),
            computed: HashSet::new(),
            skipped: Vec::new(),
            code: Vec::new(),
            bits_after_rest: 0,
        }
    }

    fn field(&self, node: NodeId) -> Option<&UserField> {
        self.fields.iter().find(|field| field.node == Some(node))
    }
}
