//! A layout as the runtime's `Sketch`, by which the compiler compares the user's types with a database.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::expression::{has_lifetime, without_lifetimes};
use super::foreign::integer_format;
use super::{FieldCodec, Holder, Orders, UserType};
use crate::emit::Direction;
use crate::emit::tokens::int;
use crate::invariant::OrBroken;
use crate::layout::{Array, Kind, Layout, Leaf, NodeId, Plan, Run, Step};
use crate::model::{Fill, IntegerEncoding, Meaning, Model, Order, Type, Wire};

/// A name as it is compared: `BusVoltage` is `BUS_VOLTAGE`.
pub(crate) fn comparable_name(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Sketches the plan of a database's record or, given the user's type, the plan of that.
#[derive(Clone, Copy)]
pub(super) struct Sketcher<'s> {
    pub(super) model: &'s Model,
    pub(super) layout: &'s Layout,
    pub(super) plan: &'s Plan,
    pub(super) user_type: Option<&'s UserType>,
}

/// Each member is a name and a `&Sketch`.
fn group(members: &[TokenStream]) -> TokenStream {
    quote!(&_rt::user::Sketch::Group(&[#(#members),*]))
}

fn data(bits: u64) -> TokenStream {
    let bits = int(bits);
    quote!(&_rt::user::Sketch::Data(#bits))
}

fn unknown() -> TokenStream {
    quote!(&_rt::user::Sketch::Opaque(None))
}

fn varying(part: &TokenStream) -> TokenStream {
    quote!(&_rt::user::Sketch::Varying(#part))
}

impl UserType {
    /// The variants of an enum, as a `&[Label]`.
    pub(super) fn variants_of(&self, ty: &TokenStream) -> TokenStream {
        let ty = without_lifetimes(ty.clone());
        match self.direction {
            Direction::Pack => quote_spanned!(ty.span()=> <#ty as _rt::ToRaw>::LABELS),
            Direction::Unpack => quote_spanned!(ty.span()=> <#ty as _rt::FromRaw>::LABELS),
        }
    }
}

impl Sketcher<'_> {
    /// A `&Sketch`.
    pub(super) fn whole(self) -> TokenStream {
        self.steps(&self.plan.steps)
    }

    fn steps(self, steps: &[Step]) -> TokenStream {
        let members = steps.iter().flat_map(|step| match step {
            Step::Run(run) => self.run(run),
            Step::Part(node) => vec![self.member(*node)],
            Step::Align(_) => Vec::new(),
            Step::Gap(_, bits) => vec![unnamed(&data(*bits))],
            Step::Frame(frame) => vec![unnamed(&self.steps(&frame.steps))],
            Step::Seek(_)
            | Step::SeekFurthest(_)
            | Step::Sized { .. }
            | Step::Tail { .. }
            | Step::SeekBack(..) => {
                vec![unnamed(&unknown())]
            }
        });
        group(&members.collect::<Vec<_>>())
    }

    fn run(self, run: &Run) -> Vec<TokenStream> {
        let mut members = Vec::new();
        let mut at = 0;
        for slot in &run.slots {
            if slot.offset > at {
                members.push(unnamed(&data(slot.offset - at)));
            }
            members.push(self.member(slot.node));
            at = slot.offset + slot.bits;
        }
        if run.bits > at {
            members.push(unnamed(&data(run.bits - at)));
        }
        members
    }

    fn member(self, node: NodeId) -> TokenStream {
        let plan = self.plan;
        // An element, or what a condition holds, has the name of its entry already.
        let is_inner = plan[node].parent.is_some_and(|parent| plan[parent].entry == plan[node].entry);
        let is_whole_type = self.user_type.is_some_and(|user_type| user_type.constructor.is_empty());
        let name = match plan[node].entry {
            Some(entry) if !is_inner && !is_whole_type => comparable_name(&self.model[entry].named.name),
            _ => String::new(),
        };
        let sketch = self.node(node);
        quote!((#name, #sketch))
    }

    fn holder(&self, node: NodeId) -> Option<&Holder> {
        self.user_type?.holders.get(&node)
    }

    fn node(self, node: NodeId) -> TokenStream {
        match (&self.plan[node].kind, self.user_type) {
            (Kind::Leaf(leaf), _) => self.leaf(node, leaf),
            (Kind::Array(array), _) => self.array(node, array),
            (Kind::Optional { inner, .. }, _) => varying(&self.steps(&self.plan.blocks[inner])),
            (Kind::Nested(record), _) => {
                let plan = self.layout.plan(*record).or_broken("a nested record has no plan");
                Self { plan, user_type: None, ..self }.whole()
            }
            (Kind::Foreign, Some(user_type)) => self.foreign(node, user_type),
            _ => unknown(),
        }
    }

    fn array(self, node: NodeId, array: &Array) -> TokenStream {
        if array.gap.fixed() != Some(0) {
            return unknown();
        }
        let is_bytes = self.plan.holds_bytes(array) && self.holder(array.element).is_none();
        let element = if is_bytes { data(8) } else { self.steps(&self.plan.blocks[&array.element]) };
        let count = match self.holder(node) {
            Some(Holder::Array(len)) => Some(len.clone()),
            _ => array.fixed_count().map(int),
        };
        match count {
            Some(count) => quote!(&_rt::user::Sketch::Array(#count, #element)),
            None if self.may_hold_itself(node) => unknown(),
            None => varying(&element),
        }
    }

    /// Whether a list's elements could hold the type that it is in, whose sketch would then never end.
    fn may_hold_itself(self, list: NodeId) -> bool {
        let is_vector = matches!(self.holder(list), Some(Holder::Vector(_)));
        let element = self.user_type.and_then(|user_type| user_type.nested_type(self.plan.innermost(list)));
        element.is_some_and(|ty| is_vector || has_lifetime(ty) || super::expression::names_self(ty))
    }

    fn leaf(self, node: NodeId, leaf: &Leaf) -> TokenStream {
        let (bits, encoding, order) = match &leaf.scalar.wire {
            Wire::Integer { bits, encoding, order } => (*bits, format!("{encoding:?}"), order),
            Wire::Float { format, order } => (format.bits(), format!("{format:?}"), order),
            wire => {
                let stated = leaf.size.as_ref().and_then(|size| size.fixed()?.try_into().ok());
                return wire.fixed_bits().or(stated).map_or_else(|| varying(&data(8)), data);
            }
        };
        let is_low_first = order.fill() == Fill::LowFirst;
        let bytes = if is_low_first {
            Order::little_endian(bits).significances(bits)
        } else {
            order.significances(bits)
        };
        let labels = match (self.user_type, self.holder(node)) {
            (Some(user_type), Some(Holder::Enumerated(ty))) => user_type.variants_of(ty),
            _ => self.labels(node).unwrap_or_else(|| quote!(&[])),
        };
        let is_reversed = order.reversed && bits > 1;
        let bits = int(bits);
        quote! {
            &_rt::user::Sketch::Number(_rt::user::Number {
                bits: #bits, encoding: #encoding, bytes: &[#(#bytes),*], is_reversed: #is_reversed,
                is_low_first: #is_low_first, labels: #labels,
            })
        }
    }

    /// The labels that the database gives a leaf, as a `&[Label]`.
    pub(super) fn labels(self, node: NodeId) -> Option<TokenStream> {
        // The plan of a bound struct has no enumerations, so this asks the model.
        let mut ty = &self.model[self.plan[node].entry?].ty;
        while let Type::Array(array) = ty {
            ty = &array.element;
        }
        let Type::Scalar(scalar) = ty else { return None };
        let Meaning::Enumerated(id) = scalar.meaning else { return None };
        let labels = self.model[id].labels.iter().map(|label| {
            let name = comparable_name(&label.name);
            let [first, last] = [label.first, label.last].map(int);
            quote!((#name, #first, #last))
        });
        Some(quote!(&[#(#labels),*]))
    }

    fn foreign(self, node: NodeId, user_type: &UserType) -> TokenStream {
        let foreign = user_type.foreign(node).or_broken("a foreign node has no type");
        let shape = user_type.shape_of(&foreign.ty);
        match (user_type.enum_orders(foreign), &foreign.codec, foreign.bound) {
            (Some(orders), ..) => reordered(&shape, orders),
            (None, FieldCodec::Own, None) => quote!(#shape::SKETCH),
            _ => match user_type.constant_bits(self.plan, node) {
                Some(bits) => quote!(&_rt::user::Sketch::Opaque(#bits)),
                None => unknown(),
            },
        }
    }
}

fn unnamed(sketch: &TokenStream) -> TokenStream {
    quote!(("", #sketch))
}

/// A type that, if it is a plain enum, is sent in these orders.
fn reordered(shape: &TokenStream, orders: Orders) -> TokenStream {
    let encodings = [IntegerEncoding::TwosComplement, IntegerEncoding::Unsigned];
    let [signed, unsigned] = encodings.map(|encoding| format!("{encoding:?}"));
    let format = integer_format(&quote!(false), orders);
    let Orders { is_reversed, is_low_first, .. } = orders;
    quote! {
        &match #shape::PLAIN_ENUM {
            Some(number) => _rt::user::Sketch::Number(_rt::user::Number {
                bits: number.bits,
                encoding: if number.is_signed { #signed } else { #unsigned },
                bytes: (#format).significances(number.bits),
                is_reversed: #is_reversed,
                is_low_first: #is_low_first,
                labels: number.labels,
            }),
            None => *#shape::SKETCH,
        }
    }
}
