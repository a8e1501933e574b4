//! Where a field that takes the `rest` stops: at the declared length, less what later fields need.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Bound, FieldCodec, FieldRange, UserType, member_around};
use crate::emit::function::FunctionEmitter;
use crate::layout::{Amount, Kind, NodeId, Plan, ROOT, Test};
use crate::model::{Ending, Extent, Size, Wire};

impl UserType {
    /// Whether a node has the attribute `rest`.
    pub(crate) fn has_rest(&self, plan: &Plan, node: NodeId) -> bool {
        match &plan[node].kind {
            Kind::Leaf(leaf) => matches!(leaf.scalar.wire.size(), Some(Size::Rest)),
            Kind::Array(array) => array.count == Amount::Open(Extent::Rest),
            _ => self.foreign(node).is_some_and(|foreign| matches!(foreign.bound, Some(Bound::Rest))),
        }
    }

    /// The type of a node that takes the rest if its `Shape` says so.
    pub(super) fn unbounded_type(&self, plan: &Plan, node: NodeId) -> Option<&TokenStream> {
        let is_element = plan[node].dimension > 0;
        let ty = self.nested_type(node)?;
        (!is_element && !self.is_bound && self.foreign(node)?.bound.is_none()).then_some(ty)
    }

    /// The first length before a member that is always there and covers it.
    fn length_over(&self, plan: &Plan, member: NodeId) -> Option<NodeId> {
        plan.members(ROOT).iter().copied().take_while(|&earlier| earlier < member).find(|&earlier| {
            plan.leaf(earlier).is_some_and(|leaf| leaf.length.is_some())
                && !self.outer.contains(&earlier)
                && self.range(earlier).contains(member)
        })
    }

    /// The members after one that takes the rest, up to where its length ends.
    pub(crate) fn members_after_rest(&self, plan: &Plan, member: NodeId) -> Vec<NodeId> {
        let range = self.length_over(plan, member).map_or(FieldRange::WHOLE, |length| self.range(length));
        plan.members(ROOT).iter().copied().filter(|&later| later > member && range.contains(later)).collect()
    }

    /// Whether a node's size can be worked out before `member` is read.
    pub(crate) fn is_size_known_at(&self, plan: &Plan, node: NodeId, member: NodeId) -> bool {
        let is_code_known = |index: usize| {
            self.code[index].reads.iter().all(|name| self.node_named(name).is_some_and(|read| read < member))
        };
        let is_amount_known = |amount: &Amount| match *amount {
            Amount::Linear(count, _) => count < member,
            Amount::Code { index, .. } => is_code_known(index),
            _ => false,
        };
        if self.constant_bits(plan, node).is_some() {
            return true;
        }
        match &plan[node].kind {
            &Kind::Optional { test: Test::Code(index), inner } => {
                is_code_known(index) && self.is_size_known_at(plan, inner, member)
            }
            Kind::Leaf(leaf) => {
                let has_prefix = matches!(leaf.scalar.wire, Wire::Text { ending: Ending::Tag(_), .. });
                !has_prefix && leaf.size.as_ref().is_some_and(is_amount_known)
            }
            Kind::Array(array) => {
                is_amount_known(&array.count) && self.constant_bits(plan, array.element).is_some()
            }
            _ => self.size_code(node).is_some_and(|(index, _)| is_code_known(index)),
        }
    }

    /// The expression and the unit that give a foreign field's size.
    fn size_code(&self, node: NodeId) -> Option<(usize, u8)> {
        let foreign = self.foreign(node)?;
        match (foreign.bound, &foreign.codec) {
            (Some(Bound::Count(index)), _) => Some((index, 8)),
            (None, &FieldCodec::Integer { width, unit, .. }) => Some((width, unit)),
            _ => None,
        }
    }

    /// Whether the type reads to the end of its input, as a constant `bool`.
    pub(super) fn takes_rest(&self, plan: &Plan) -> TokenStream {
        let mut ways = Vec::new();
        for node in plan.subtree(ROOT).into_iter().skip(1) {
            let member = member_around(plan, node);
            let takes_rest = match self.unbounded_type(plan, node).map(|ty| self.shape_of(ty)) {
                Some(shape) => quote!(#shape::TAKES_REST),
                None if self.has_rest(plan, node) => quote!(true),
                None => continue,
            };
            if self.length_over(plan, member).is_none() {
                let headers = self.headers(plan).into_iter().filter(|header| header.node < member);
                let shapes = headers.map(|header| header.shape);
                ways.push(quote!((#takes_rest #(&& #shapes::OUTER_LENGTH.is_none())*)));
            }
        }
        quote!(false #(|| #ways)*)
    }
}

impl FunctionEmitter<'_> {
    /// The bits of the input that a node that takes the rest leaves, as a `usize`.
    pub(super) fn spare_bits(&mut self, node: NodeId) -> TokenStream {
        let end = self.rest_end(node);
        let place = self.place(node);
        quote!(reader.spare(#end, #place)?)
    }

    /// The bits that it takes, in whole bytes.
    pub(crate) fn rest_bits(&mut self, node: NodeId) -> TokenStream {
        let spare = self.spare_bits(node);
        quote!(reader.remaining().saturating_sub(#spare) & !7)
    }

    /// Runs `decode`, on an input that is cut short if the node's type takes the rest.
    pub(super) fn read_until_rest_end(&mut self, node: NodeId, decode: &TokenStream) -> TokenStream {
        let user_type = self.user_type();
        let Some(ty) = user_type.unbounded_type(self.plan, node) else { return quote!(#decode?) };
        let shape = user_type.shape_of(ty);
        let end = self.rest_end(node);
        let place = self.place(node);
        quote! {
            if #shape::TAKES_REST { reader.until_rest_end(#end, #place, |reader| #decode)? } else { #decode? }
        }
    }

    /// The runtime's `RestEnd`.
    fn rest_end(&mut self, node: NodeId) -> TokenStream {
        let user_type = self.user_type();
        let plan = self.plan;
        let member = member_around(plan, node);
        // The elements of a list are read again later, by code that has none of the packet's values.
        if plan[node].dimension > 0 {
            return quote!(_rt::user::RestEnd { declared: None, after: 0 });
        }
        let declared = match user_type.length_over(plan, member) {
            Some(length) => {
                let raw = self.raw(length);
                let bytes = self.declared_bytes(length, raw);
                let start = self.range_start(length);
                quote!(_rt::user::declared_end(#start, #bytes))
            }
            None => self.end_by_header(member),
        };
        let mut later = user_type.members_after_rest(plan, member);
        later.retain(|&later| user_type.is_size_known_at(plan, later, member));
        let sizes = later.into_iter().map(|later| self.known_bits(later));
        quote!(_rt::user::RestEnd { declared: #declared, after: 0usize #(.saturating_add(#sizes))* })
    }

    /// The bits of a node that is still to be read, as a `usize`.
    fn known_bits(&mut self, node: NodeId) -> TokenStream {
        let user_type = self.user_type();
        let constant = |node| {
            let bits = user_type.constant_bits(self.plan, node)?;
            Some(quote!(const { _rt::user::size_or_zero(#bits) }))
        };
        if let Some(bits) = constant(node) {
            return bits;
        }
        let plan = self.plan;
        match (&plan[node].kind, user_type.size_code(node)) {
            (Kind::Optional { test, inner }, _) => {
                let test = self.test(test);
                let bits = self.known_bits(*inner);
                quote!(if #test { #bits } else { 0 })
            }
            (Kind::Leaf(crate::layout::Leaf { size: Some(size), .. }), _) => self.size(size, node),
            (Kind::Array(array), _) => {
                let count = self.size(&array.count, node);
                let element = self.known_bits(array.element);
                quote!(#count.saturating_mul(#element))
            }
            (_, Some((index, unit))) => self.user_size(node, index, unit),
            _ => self.broken(node, "has no size that is known in advance"),
        }
    }
}
