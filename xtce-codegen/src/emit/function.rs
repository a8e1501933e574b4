//! The state of writing one function, and how it gets at a node's value from where it stands.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::Emitter;
use super::codec::fixed::read::InRun;
use super::tokens::{Int, atom, borrowed, count, ident, int, receiver};
use super::types::{Float, Home, Sequence};
use crate::layout::{Item, Kind, Leaf, NodeId, Plan, ROOT, Storage};
use crate::model::{Meaning, Scalar, Wire};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Read,
    /// Reading just far enough to tell siblings apart, with no checks.
    Probe,
    Measure,
    Write,
    /// Looking at a value that exists.
    Inspect,
}

pub(super) struct FunctionEmitter<'b> {
    pub(super) emitter: &'b Emitter<'b>,
    pub(super) plan: &'b Plan,
    pub(super) home: Home,
    pub(super) mode: Mode,
    /// The innermost element, conditional entry or alternative that the code is in.
    scope: NodeId,
    /// Expressions for the values that the code has at hand.
    pub(super) bound: HashMap<NodeId, TokenStream>,
    /// When decoding, where the nodes of the runs so far lie.
    pub(super) in_run: HashMap<NodeId, InRun>,
    /// In a list's element, the index of each value that the list remembers.
    pub(super) captured: HashMap<NodeId, usize>,
    /// Raw values that are at hand, though their fields are not.
    raws: HashMap<NodeId, TokenStream>,
    names: HashMap<&'static str, usize>,
    /// Whether the code so far has a `?`, and whether it reads the context.
    pub(super) tries: bool,
    pub(super) uses_context: bool,
}

pub(super) type Inner<'i, 'b> = &'i mut dyn FnMut(&mut FunctionEmitter<'b>) -> TokenStream;

impl<'b> FunctionEmitter<'b> {
    pub(super) fn new(emitter: &'b Emitter<'b>, plan: &'b Plan, mode: Mode) -> Self {
        let is_reading = matches!(mode, Mode::Read | Mode::Probe);
        Self {
            emitter,
            plan,
            home: Some(emitter.model[plan.record].module),
            mode,
            scope: ROOT,
            bound: match emitter.user_type {
                _ if is_reading => HashMap::new(),
                Some(user_type) => user_type
                    .fields
                    .iter()
                    .filter_map(|field| Some((field.node?, field.place.clone())))
                    .collect(),
                None => HashMap::from([(ROOT, quote!(*self))]),
            },
            in_run: HashMap::new(),
            captured: HashMap::new(),
            raws: HashMap::new(),
            names: HashMap::new(),
            tries: false,
            uses_context: false,
        }
    }

    pub(super) fn is_reading(&self) -> bool {
        matches!(self.mode, Mode::Read | Mode::Probe)
    }

    /// A local's name: `stem`, then `stem2` and so on.
    pub(super) fn fresh(&mut self, stem: &'static str) -> Ident {
        let number = self.names.entry(stem).or_default();
        *number += 1;
        if *number == 1 { ident(stem) } else { format_ident!("{stem}{number}") }
    }

    /// What an error names: the container, and the node.
    pub(super) fn place(&self, node: NodeId) -> TokenStream {
        let (container, field) = (&self.emitter.model[self.plan.record].named.name, &self.plan[node].name);
        quote!(&[#container, #field])
    }

    pub(super) fn attempt(&mut self, expression: TokenStream) -> TokenStream {
        self.tries = true;
        quote!(#expression?)
    }

    /// The code that `inner` writes, and whether it has a `?`. The caller's own code gains none.
    pub(super) fn isolated<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let outer = std::mem::take(&mut self.tries);
        let code = inner(self);
        (code, std::mem::replace(&mut self.tries, outer))
    }

    pub(super) fn path(&self, item: Item) -> TokenStream {
        if item == Item::Record(self.plan.record) && self.mode != Mode::Probe && self.scope == ROOT {
            quote!(Self)
        } else {
            self.emitter.path(item, self.home)
        }
    }

    pub(super) fn node_type(&self, node: NodeId) -> TokenStream {
        self.emitter.node_type(self.plan, node, self.home, &quote!('_))
    }

    pub(super) fn field_name(&self, node: NodeId) -> TokenStream {
        if let Some(field) = self
            .emitter
            .user_type
            .and_then(|user_type| user_type.fields.iter().find(|field| field.node == Some(node)))
        {
            return field.member.to_token_stream();
        }
        let name = self.plan[node].entry.and_then(|entry| self.emitter.layout.names.entries.get(&entry));
        let name = ident(name.map_or("unnamed", String::as_str));
        quote!(#name)
    }

    pub(super) fn scalar(&self, node: NodeId) -> Option<&'b Scalar> {
        self.plan.leaf(node).map(|leaf| &*leaf.scalar)
    }

    /// Whether the packet's other values, and not a field, say if and how often a node is there.
    pub(super) fn is_driven(&self, node: NodeId) -> bool {
        self.plan[node].storage != Storage::Field
            && !self.plan.ancestry(node).any(|outer| self.plan[outer].pinned.is_some())
    }

    pub(super) fn sequence(&self, node: NodeId) -> Option<Sequence> {
        if let Kind::Array(array) = &self.plan[node].kind {
            Some(self.emitter.sequence(self.plan, node, array))
        } else {
            None
        }
    }

    /// Writes code inside an element, a conditional entry or an alternative, whose value is `value`.
    pub(super) fn within(
        &mut self,
        node: NodeId,
        value: Option<TokenStream>,
        inner: Inner<'_, 'b>,
    ) -> TokenStream {
        let outer = std::mem::replace(&mut self.scope, node);
        self.bound.extend(value.map(|value| (node, value)));
        let code = inner(self);
        for inside in self.plan.subtree(node) {
            self.bound.remove(&inside);
            self.in_run.remove(&inside);
        }
        self.scope = outer;
        code
    }

    /// A node's value, in the type that generated code gives it. The node must be in scope.
    pub(super) fn value(&mut self, node: NodeId) -> TokenStream {
        let is_at_hand = self.is_reading() && self.bound.contains_key(&node);
        match (self.in_run.get(&node).cloned(), &self.plan[node].pinned) {
            (Some(in_run), _) => self.read(node, &in_run),
            (None, Some(pinned)) if !is_at_hand => self.constant(node, pinned),
            _ => {
                let stored = self.stored(node);
                self.unhold(node, stored)
            }
        }
    }

    /// The same, as its field holds it. The two differ only in a type that the user wrote.
    pub(super) fn stored(&mut self, node: NodeId) -> TokenStream {
        if let Some(value) = self.bound.get(&node) {
            return value.clone();
        }
        if self.in_run.contains_key(&node) || self.plan[node].pinned.is_some() {
            let value = self.value(node);
            return self.hold(node, value);
        }
        if let Some(outside) = self.plan.leaf(node).and_then(|leaf| leaf.outside.as_ref()) {
            self.uses_context = true;
            let (name, place) = (ident(&self.emitter.layout.names.context[outside]), self.place(node));
            return self.attempt(quote!(_rt::known(context.#name, #place)));
        }
        let is_held = self.plan.ancestry(node).any(|outer| self.bound.contains_key(&outer));
        let Some(parent) = self.plan[node].parent.filter(|_| is_held) else {
            return if self.is_reading() { self.build(node) } else { self.default_field(node) };
        };
        let outer = self.value(parent);
        if !matches!(self.plan[parent].kind, Kind::Group(_)) {
            return outer;
        }
        let (outer, field) = (receiver(outer), self.field_name(node));
        quote!(#outer.#field)
    }

    /// A leaf's raw value: a Rust number, a `Text` or a `Bits`. The leaf must be in scope.
    pub(super) fn raw(&mut self, node: NodeId) -> TokenStream {
        let Some(leaf) = self.plan.leaf(node) else { return quote!(()) };
        if let Some(raw) = self.raws.get(&node) {
            return raw.clone();
        }
        let int = self.emitter.raw_int(&leaf.scalar);
        if let (Some(in_run), Some(_)) = (self.in_run.get(&node).cloned(), int) {
            return self.read_integer(node, &in_run);
        }
        if let (Some(value), Some(int), false) = (
            self.plan[node].pinned.as_ref().and_then(|pinned| pinned.as_integer()),
            int,
            self.bound.contains_key(&node) && self.is_reading(),
        ) {
            return super::tokens::parsed(&format!("{value}{}", quote!(#int)));
        }
        if let (Some(int), false) = (int, self.is_reading())
            && let Some(computed) = self.computed(node, leaf, int)
        {
            return computed;
        }
        let mut value = self.value(node);
        if self.is_wrapped(node) {
            let (computed, place) = (receiver(value), self.place(node));
            value = self.attempt(quote!(_rt::present(#computed.received(), #place)));
        }
        self.raw_of(node, &leaf.scalar, value)
    }

    /// What packing would compute for a count or a length.
    fn computed(&mut self, node: NodeId, leaf: &Leaf, int: Int) -> Option<TokenStream> {
        if let Some((user, line)) = leaf.count {
            let (size, line, place) = (self.actual_size(user), line_arguments(line), self.place(user));
            return Some(self.attempt(quote!(_rt::counted(_rt::solve::<#int>(#size, #line), #place))));
        }
        let calibrator = leaf.length.as_ref().filter(|_| self.mode == Mode::Write)?;
        let bits = if self.plan.needs_context {
            quote!(self.measure_with(context))
        } else {
            quote!(_rt::Encode::measure(self))
        };
        Some(self.length_value(node, calibrator, &quote!(#bits?.div_ceil(8))))
    }

    /// The elements of a list, or the bits of text or data.
    pub(super) fn actual_size(&mut self, node: NodeId) -> TokenStream {
        let value = self.value(node);
        match self.scalar(node).map(|scalar| &scalar.wire) {
            Some(Wire::Text { charset, .. }) => {
                let charset = super::tokens::variant(charset);
                quote!(_rt::text_bits(#value, _rt::Charset::#charset))
            }
            Some(_) => quote!(_rt::Bits::from(#value).bit_len()),
            None => {
                let list = receiver(value);
                quote!(#list.len())
            }
        }
    }

    pub(super) fn raw_of(&self, node: NodeId, scalar: &Scalar, value: TokenStream) -> TokenStream {
        let held = receiver(value.clone());
        let is_owned = scalar.wire.fixed_bits().is_some() || self.plan[node].parent.is_none();
        match (&scalar.wire, &scalar.meaning, self.emitter.raw_int(scalar)) {
            (_, Meaning::Boolean { inverted, .. }, Some(int)) => {
                let (not, value) = (inverted.then(|| quote!(!)), atom(value));
                quote!(#not #value as #int)
            }
            (_, Meaning::Enumerated(_), Some(_)) => quote!(#held.to_raw()),
            (Wire::Float { format, .. }, ..) if matches!(Float::of(*format), Float::Wide(_)) => {
                quote!(#held.to_f64())
            }
            (wire, ..) if wire.is_number() => value,
            (Wire::Text { .. }, ..) if is_owned => quote!(#held.as_text()),
            (Wire::Text { .. }, ..) => value,
            (wire, ..) => match wire.fixed_bits().map(int) {
                Some(bits) => {
                    let bytes = borrowed(value);
                    quote!(_rt::front(#bytes, #bits))
                }
                None if is_owned => quote!(#held.as_text().bits()),
                None => quote!(_rt::Bits::from(#value)),
            },
        }
    }

    /// Writes `inner` where `node` is in scope. Where the packet does not have it, the result is `absent`.
    pub(super) fn reach(&mut self, node: NodeId, absent: &TokenStream, inner: Inner<'_, 'b>) -> TokenStream {
        if self.raws.contains_key(&node) {
            return inner(self);
        }
        if let Some(&index) = self.captured.get(&node) {
            return self.reach_captured(node, index, absent, inner);
        }
        let is_closed = |link: &NodeId| {
            self.plan[*link].parent.is_some_and(|parent| !matches!(self.plan[parent].kind, Kind::Group(_)))
        };
        let is_entered =
            |link: &NodeId| self.bound.contains_key(link) || self.plan.is_inside(self.scope, *link);
        let Some(link) =
            self.plan.ancestry(node).take_while(|link| !is_entered(link)).filter(is_closed).last()
        else {
            return inner(self);
        };
        let Some(wrapper) = self.plan[link].parent else { return inner(self) };
        let (outer, item) = (self.scope, self.fresh("item"));
        let mut enter = |function: &mut Self, value: TokenStream| {
            function.within(link, Some(value), &mut |function| {
                function.scope = outer;
                function.reach(node, absent, inner)
            })
        };
        if self.is_driven(wrapper) {
            let value = if self.plan[wrapper].storage == Storage::Computed {
                self.value(wrapper)
            } else {
                self.default_value(link)
            };
            let present = if let Kind::Optional { test, .. } = &self.plan[wrapper].kind {
                self.test(test)
            } else {
                quote!(true)
            };
            let found = enter(self, value);
            return quote!(if #present { #found } else { #absent });
        }
        let value = self.value(wrapper);
        let is_list = self.sequence(wrapper) == Some(Sequence::List);
        let found = enter(self, if is_list { quote!(#item) } else { quote!(*#item) });
        let (scrutinee, pattern) = match &self.plan[wrapper].kind {
            Kind::Array(_) => {
                let array = receiver(value);
                (quote!(#array.last()), quote!(Some(#item)))
            }
            _ => (borrowed(value), self.pattern(wrapper, link, &item)),
        };
        quote!(match #scrutinee { #pattern => #found, _ => #absent })
    }

    /// The pattern that finds `inner` in a conditional entry or a choice.
    pub(super) fn pattern(&self, wrapper: NodeId, inner: NodeId, item: &Ident) -> TokenStream {
        let Kind::Choice { choice, .. } = self.plan[wrapper].kind else { return quote!(Some(#item)) };
        let (path, variant) = (self.path(Item::Choice(choice)), self.field_name(inner));
        quote!(#path::#variant(#item))
    }

    fn reach_captured(
        &mut self,
        node: NodeId,
        index: usize,
        absent: &TokenStream,
        inner: Inner<'_, 'b>,
    ) -> TokenStream {
        let Some(scalar) = self.scalar(node) else { return absent.clone() };
        let (item, index, place) = (self.fresh("item"), count(index), self.place(node));
        let raw = match (scalar.wire.range().map(Int::holding), self.emitter.raw_int(scalar)) {
            (Some(wire), Some(int)) => int.cast(wire.cast(quote!(#item), Int::U64), wire),
            _ => quote!(::core::primitive::f64::from_bits(#item)),
        };
        self.raws.insert(node, raw);
        let found = inner(self);
        self.raws.remove(&node);
        let absent = if self.plan.is_from_context(node) {
            self.attempt(quote!(_rt::known(None, #place)))
        } else {
            absent.clone()
        };
        quote!(match outer[#index] { Some(#item) => #found, None => #absent })
    }

    /// A value for a list to remember, as an `Option<u64>`.
    pub(super) fn capture(&mut self, node: NodeId) -> TokenStream {
        if let Some(&index) = self.captured.get(&node) {
            let index = count(index);
            return quote!(outer[#index]);
        }
        let is_integer = self.scalar(node).is_some_and(|scalar| scalar.wire.range().is_some());
        let (bits, _) = self.isolated(|function| {
            function.reach(node, &quote!(None), &mut |function| {
                let raw = atom(function.raw(node));
                if is_integer { quote!(Some(#raw as u64)) } else { quote!(Some((#raw as f64).to_bits())) }
            })
        });
        // A value that the context lacks is an error only if an element turns out to need it.
        if self.plan.is_from_context(node) { quote!(_rt::attempt(|| Ok(#bits)).flatten()) } else { bits }
    }
}

pub(super) fn line_arguments(line: crate::layout::Line) -> TokenStream {
    let [slope, intercept, divisor] = [line.slope, line.intercept, line.divisor].map(int);
    quote!(#slope, #intercept, #divisor)
}
