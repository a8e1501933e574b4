//! The questions whose answers depend on who wrote the type that code is for.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::expression::without_lifetimes;
use super::{FieldCodec, Foreign, Holder, Owned, UserType, covers};
use crate::emit::Direction;
use crate::layout::{NodeId, Plan, ROOT, Storage};

/// The generator, or the user.
#[derive(Clone, Copy)]
pub(crate) struct Author<'a>(pub(super) Option<&'a UserType>);

impl<'a> Author<'a> {
    pub(crate) const GENERATOR: Self = Self(None);

    /// Each derive writes one direction, and the generator writes both.
    pub(crate) fn only_direction(self) -> Option<Direction> {
        self.0.map(|user_type| user_type.direction)
    }

    pub(crate) fn wants(self, direction: Direction) -> bool {
        self.only_direction().is_none_or(|only| only == direction)
    }

    /// A field that holds the engineering value itself needs no getter or setter for it.
    pub(crate) fn wants_accessor(self, node: NodeId, direction: Direction) -> bool {
        self.wants(direction) && !matches!(self.holder(node), Some(Holder::Engineering(_)))
    }

    /// Whether the type, and each type that it holds, has a `validate` method to call.
    pub(crate) fn has_validate(self) -> bool {
        self.0.is_none()
    }

    /// Whether tables stand in a module of their own, rather than beside the code that uses them.
    pub(crate) fn has_globals_module(self) -> bool {
        self.0.is_none()
    }

    pub(super) fn holder(self, node: NodeId) -> Option<&'a Holder> {
        self.0?.holders.get(&node)
    }

    /// Whether a node's field has another type than generated code would give it.
    pub(crate) fn has_own_type(self, node: NodeId) -> bool {
        self.holder(node).is_some()
    }

    /// That type, unless it is a list, whose type follows from that of its elements.
    pub(crate) fn own_type(self, node: NodeId, lifetime: &TokenStream) -> Option<TokenStream> {
        Some(match self.holder(node)? {
            Holder::Wider(ty)
            | Holder::Engineering(ty)
            | Holder::Enumerated(ty)
            | Holder::Foreign(Foreign { ty, .. })
            | Holder::Vector(Owned { ty, .. })
            | Holder::OwnedBytes(Owned { ty, .. })
            | Holder::OwnedText(Owned { ty, .. }) => without_lifetimes(ty.clone()),
            Holder::Flag => quote!(bool),
            Holder::Double => quote!(f64),
            Holder::Str => quote!(&#lifetime str),
            Holder::Slice => quote!(&#lifetime [u8]),
            Holder::Bits => quote!(_rt::Bits<#lifetime>),
            Holder::List | Holder::Array(_) | Holder::Solved(_) | Holder::Constant(_) => return None,
        })
    }

    /// The name that the user gave a node's field.
    pub(crate) fn own_name(self, node: NodeId) -> Option<TokenStream> {
        Some(self.0?.field(node)?.member.to_token_stream())
    }

    /// Whether a computed node's field is a `Computed`. A bound struct may hold a plain number instead.
    pub(crate) fn wraps_computed(self, node: NodeId) -> bool {
        let Some(user_type) = self.0 else { return true };
        let is_bound = user_type.is_bound && user_type.field(node).is_some();
        !is_bound || user_type.computed.contains(&node)
    }

    /// The expressions by which a method gets at the nodes that `self` holds.
    pub(crate) fn values_of_self(self) -> HashMap<NodeId, TokenStream> {
        match self.0 {
            Some(user_type) => user_type
                .fields
                .iter()
                .filter_map(|field| Some((field.node?, field.access.clone())))
                .collect(),
            None => HashMap::from([(ROOT, quote!(*self))]),
        }
    }

    pub(crate) fn is_vector(self, node: NodeId) -> bool {
        matches!(self.holder(node), Some(Holder::Vector(_)))
    }

    /// Whether a foreign node is sent just as its type would be alone.
    pub(crate) fn is_sent_as_its_type(self, node: NodeId) -> bool {
        matches!(
            self.holder(node),
            Some(Holder::Foreign(Foreign { codec: FieldCodec::Own, bound: None, .. }))
        ) && !self.has_bit_fields()
    }

    pub(crate) fn has_bit_fields(self) -> bool {
        self.0.is_some_and(|user_type| user_type.has_bit_fields)
    }

    /// Whether attributes, and not a database, say what lengths and checks cover.
    pub(crate) fn states_coverage(self) -> bool {
        self.0.is_some_and(|user_type| !user_type.is_bound)
    }

    /// Whether even a plan that is one run must have the codec that moves a cursor.
    pub(crate) fn needs_cursor(self, plan: &Plan) -> bool {
        self.0.is_some_and(|user_type| covers::needs_cursor(user_type, plan))
    }

    /// Whether a type of fixed size gets `to_bytes`. A header with an `outer` field is no whole packet.
    pub(crate) fn wants_to_bytes(self) -> bool {
        self.0.is_none_or(|user_type| user_type.outer.is_empty())
    }

    /// The type of the context, unless it is the generated one.
    pub(crate) fn own_context(self) -> Option<&'a TokenStream> {
        self.0?.context.as_ref()
    }

    /// Mentions the user's fields that packing computes, so that rustc does not call them unread.
    pub(crate) fn mention_computed(self, plan: &Plan) -> TokenStream {
        let is_unread = |node| {
            plan[node].storage != Storage::Field
                || plan.is_length_or_check(node)
                || matches!(self.holder(node), Some(Holder::Constant(_)))
        };
        let fields = self.0.iter().flat_map(|user_type| &user_type.fields);
        let unread = fields.filter(|field| field.node.is_some_and(is_unread)).map(|field| &field.access);
        quote!(#(let _ = &#unread;)*)
    }
}
