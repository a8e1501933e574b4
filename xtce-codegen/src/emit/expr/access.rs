//! A node's value, in each of its forms, from wherever the code stands.

use proc_macro2::TokenStream;
use quote::quote;

use super::wire::line_arguments;
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::{Int, atom, borrowed, ident, int, parsed, receiver, variant};
use crate::emit::types::Float;
use crate::layout::{Item, Kind, Leaf, NodeId};
use crate::model::{Meaning, Scalar, Wire};

impl FunctionEmitter<'_> {
    /// Whether the code has read a node into a local, which then counts for more than its pinned value.
    fn has_read(&self, node: NodeId) -> bool {
        self.is_reading() && self.bound.contains_key(&node)
    }

    /// A node's value, in the type that generated code gives it. The node must be in scope.
    pub(crate) fn value(&mut self, node: NodeId) -> TokenStream {
        if let Some(in_run) = self.in_run.get(&node).cloned() {
            return self.read_slot(node, &in_run);
        }
        if let Some(pinned) = &self.plan[node].pinned
            && !self.has_read(node)
        {
            return self.constant(node, pinned);
        }
        let stored = self.stored(node);
        self.unhold(node, stored)
    }

    /// The same, as its field holds it. The two differ only in a type that the user wrote.
    pub(crate) fn stored(&mut self, node: NodeId) -> TokenStream {
        if let Some(value) = self.bound.get(&node) {
            return value.clone();
        }
        if self.in_run.contains_key(&node) || self.plan[node].pinned.is_some() {
            let value = self.value(node);
            return self.hold(node, value);
        }
        if let Some(outside) = self.plan.leaf(node).and_then(|leaf| leaf.outside.as_ref()) {
            self.uses_context = true;
            let name = ident(&self.emitter.layout.names.context[outside]);
            let value = self.hold_from_context(node, outside).unwrap_or_else(|| quote!(context.#name));
            let place = self.place(node);
            return self.attempt(quote!(_rt::known(#value, #place)));
        }
        let is_held = self.plan.ancestry(node).any(|outer| self.bound.contains_key(&outer));
        match self.plan[node].parent {
            Some(parent) if is_held => self.member_of(parent, node),
            _ if self.is_reading() => self.build(node),
            // A bound struct need not hold an entry that has an initial value.
            _ => self.default_field(node),
        }
    }

    fn member_of(&mut self, parent: NodeId, node: NodeId) -> TokenStream {
        let outer = self.value(parent);
        if !matches!(self.plan[parent].kind, Kind::Group(_)) {
            return outer;
        }
        let outer = receiver(outer);
        let field = self.field_name(node);
        quote!(#outer.#field)
    }

    /// A group's struct, from what has been read.
    fn build(&mut self, node: NodeId) -> TokenStream {
        if let Some(value) = self.build_user_type() {
            return value;
        }
        let group = match &self.plan[node].kind {
            Kind::Group(group) => group,
            Kind::Padding(_) => return quote!(()),
            _ => self.broken(node, "is needed before it has been read"),
        };
        let path = self.path(Item::Record(group.record));
        let fields = self.fields(node, &mut |function, member| function.value(member));
        quote!(#path { #fields })
    }

    /// A leaf's raw value: a Rust number, a `Text` or a `Bits`. The leaf must be in scope.
    pub(crate) fn raw(&mut self, node: NodeId) -> TokenStream {
        let leaf = self.leaf(node);
        if let Some(raw) = self.raws.get(&node) {
            return raw.clone();
        }
        if let Some(int) = self.emitter.raw_int(&leaf.scalar) {
            if let Some(in_run) = self.in_run.get(&node).cloned() {
                return self.read_integer(node, &in_run);
            }
            if let Some(value) = self.plan.pinned_integer(node)
                && !self.has_read(node)
            {
                return parsed(&format!("{value}{int}"));
            }
            if !self.is_reading()
                && let Some(computed) = self.computed(node, leaf, int)
            {
                return computed;
            }
        }
        let mut value = self.value(node);
        if self.is_wrapped(node) {
            let computed = receiver(value);
            let place = self.place(node);
            value = self.attempt(quote!(_rt::present(#computed.received(), #place)));
        }
        self.raw_of(node, &leaf.scalar, value)
    }

    /// What packing would compute for a count or a length.
    fn computed(&mut self, node: NodeId, leaf: &Leaf, int: Int) -> Option<TokenStream> {
        if let Some((counted, line)) = leaf.count {
            let size = self.actual_size(counted);
            let line = line_arguments(line);
            let place = self.place(counted);
            return Some(self.attempt(quote!(_rt::counted(_rt::solve::<#int>(#size, #line), #place))));
        }
        if self.mode != Mode::Write {
            return None;
        }
        let calibrator = leaf.length.as_ref()?;
        let bits = self.measure_self();
        Some(self.length_value(node, calibrator, &quote!(#bits?.div_ceil(8))))
    }

    /// The bits of the value that is being packed, as a `Result`.
    pub(crate) fn measure_self(&self) -> TokenStream {
        if self.plan.needs_context {
            quote!(self.measure_with(context))
        } else {
            quote!(_rt::Encode::measure(self))
        }
    }

    /// The elements of a list, or the bits of text or data.
    pub(crate) fn actual_size(&mut self, node: NodeId) -> TokenStream {
        let value = self.value(node);
        match self.plan.leaf(node).map(|leaf| &leaf.scalar.wire) {
            Some(Wire::Text { charset, .. }) => {
                let charset = variant(charset);
                quote!(_rt::text_bits(#value, _rt::Charset::#charset))
            }
            Some(_) => quote!(_rt::Bits::from(#value).bit_len()),
            None => {
                let list = receiver(value);
                quote!(#list.len())
            }
        }
    }

    /// The raw form of a leaf's `value`.
    pub(crate) fn raw_of(&self, node: NodeId, scalar: &Scalar, value: TokenStream) -> TokenStream {
        let held = receiver(value.clone());
        if let Some(int) = self.emitter.raw_int(scalar) {
            return match scalar.meaning {
                Meaning::Boolean { inverted, .. } => {
                    let not = inverted.then(|| quote!(!));
                    let value = atom(value);
                    quote!(#not #value as #int)
                }
                Meaning::Enumerated(_) => quote!(#held.to_raw()),
                Meaning::Plain | Meaning::Spelled { .. } => value,
            };
        }
        // The context owns even text and data of variable size.
        let is_owned = scalar.wire.fixed_bits().is_some() || self.plan[node].parent.is_none();
        match &scalar.wire {
            Wire::Float { format, .. } if matches!(Float::of(*format), Float::Wide(_)) => {
                quote!(#held.to_f64())
            }
            wire if wire.is_number() => value,
            Wire::Text { .. } if is_owned => quote!(#held.as_text()),
            Wire::Text { .. } => value,
            wire => match wire.fixed_bits().map(int) {
                Some(bits) => {
                    let bytes = borrowed(value);
                    quote!(_rt::front(#bytes, #bits))
                }
                None if is_owned => quote!(#held.as_text().bits()),
                None => quote!(_rt::Bits::from(#value)),
            },
        }
    }
}
