//! The state of writing one function.

use std::collections::HashMap;
use std::fmt::Display;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Emitter;
use super::codec::fixed::InRun;
use super::tokens::{Int, ident};
use super::types::{Home, Sequence};
use crate::invariant;
use crate::layout::{Item, Kind, Leaf, NodeId, Plan, ROOT, Storage};
use crate::model::{Order, Scalar, Wire};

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

impl Mode {
    fn is_reading(self) -> bool {
        matches!(self, Self::Read | Self::Probe)
    }

    /// Whether the code checks restrictions, and verifies or writes lengths and check values.
    pub(super) fn makes_checks(self) -> bool {
        matches!(self, Self::Read | Self::Write)
    }
}

pub(super) struct FunctionEmitter<'b> {
    pub(super) emitter: &'b Emitter<'b>,
    pub(super) plan: &'b Plan,
    pub(super) home: Home,
    pub(super) mode: Mode,
    /// The innermost element, conditional entry or alternative that the code is in.
    pub(super) scope: NodeId,
    /// Expressions for the values that the code has at hand.
    pub(super) bound: HashMap<NodeId, TokenStream>,
    /// When reading, where the nodes of the runs so far lie.
    pub(super) in_run: HashMap<NodeId, InRun>,
    /// In a list's element, the index of each value that the list remembers.
    pub(super) captured: HashMap<NodeId, usize>,
    /// Raw values that are at hand, though their fields are not.
    pub(super) raws: HashMap<NodeId, TokenStream>,
    /// How many locals have each stem.
    locals: HashMap<&'static str, usize>,
    /// Whether the code so far has a `?`.
    pub(super) tries: bool,
    pub(super) uses_context: bool,
}

pub(super) type Inner<'i, 'b> = &'i mut dyn FnMut(&mut FunctionEmitter<'b>) -> TokenStream;

impl<'b> FunctionEmitter<'b> {
    pub(super) fn new(emitter: &'b Emitter<'b>, plan: &'b Plan, mode: Mode) -> Self {
        Self {
            emitter,
            plan,
            home: Some(emitter.model[plan.record].module),
            mode,
            scope: ROOT,
            bound: if mode.is_reading() { HashMap::new() } else { emitter.author.values_of_self() },
            in_run: HashMap::new(),
            captured: HashMap::new(),
            raws: HashMap::new(),
            locals: HashMap::new(),
            tries: false,
            uses_context: false,
        }
    }

    pub(super) fn is_reading(&self) -> bool {
        self.mode.is_reading()
    }

    /// Stops the build. `what` completes a sentence about the node.
    #[track_caller]
    pub(super) fn broken(&self, node: NodeId, what: impl Display) -> ! {
        let record = &self.emitter.model[self.plan.record].named.qualified;
        invariant::broken(format_args!("`{}` in `{record}` {what}", self.plan[node].name))
    }

    #[track_caller]
    pub(super) fn leaf(&self, node: NodeId) -> &'b Leaf {
        let Some(leaf) = self.plan.leaf(node) else { self.broken(node, "is not a single value") };
        leaf
    }

    #[track_caller]
    pub(super) fn scalar(&self, leaf: NodeId) -> &'b Scalar {
        &self.leaf(leaf).scalar
    }

    #[track_caller]
    pub(super) fn raw_int(&self, integer: NodeId) -> Int {
        let Some(int) = self.emitter.raw_int(self.scalar(integer)) else {
            self.broken(integer, "is no integer")
        };
        int
    }

    #[track_caller]
    pub(super) fn order(&self, number: NodeId) -> &'b Order {
        let Some(order) = order_of(self.plan, number) else { self.broken(number, "is no number") };
        order
    }

    /// A local's name: `stem`, then `stem2` and so on.
    pub(super) fn fresh(&mut self, stem: &'static str) -> Ident {
        let number = self.locals.entry(stem).or_default();
        *number += 1;
        if *number == 1 { ident(stem) } else { format_ident!("{stem}{number}") }
    }

    /// What an error names: the container, and the node.
    pub(super) fn place(&self, node: NodeId) -> TokenStream {
        let container = &self.emitter.model[self.plan.record].named.name;
        let field = &self.plan[node].name;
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

    /// An `Option` of what `inner` writes, which is `None` where that fails.
    pub(super) fn or_none(&mut self, inner: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let (code, tries) = self.isolated(inner);
        if tries { quote!(_rt::attempt(|| Ok(#code))) } else { quote!(Some(#code)) }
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
        if let Some(name) = self.emitter.author.own_name(node) {
            return name;
        }
        let names = &self.emitter.layout.names.entries;
        let Some(name) = self.plan[node].entry.and_then(|entry| names.get(&entry)) else {
            self.broken(node, "has no Rust name")
        };
        let name = ident(name);
        quote!(#name)
    }

    /// Whether the packet's other values, and not a field, say if and how often a node is there.
    pub(super) fn is_driven(&self, node: NodeId) -> bool {
        self.plan[node].storage != Storage::Field
            && !self.plan.ancestry(node).any(|outer| self.plan[outer].pinned.is_some())
    }

    /// Whether a node's field, or what stands for it here, is a `Computed`.
    pub(super) fn is_wrapped(&self, node: NodeId) -> bool {
        self.plan[node].storage == Storage::Computed && self.emitter.author.wraps_computed(node)
    }

    /// Whether a node's data may start or end inside a byte.
    pub(super) fn is_ragged(&self, node: NodeId) -> bool {
        self.emitter.layout.site(self.plan, node).is_ragged
    }

    /// What holds a node, if it is an array.
    pub(super) fn sequence(&self, node: NodeId) -> Option<Sequence> {
        match &self.plan[node].kind {
            Kind::Array(array) => Some(self.emitter.sequence(self.plan, node, array)),
            _ => None,
        }
    }

    /// The value that a loop or a pattern over `wrapper` has put in `item`. Only a list gives it by value.
    pub(super) fn item_value(&self, wrapper: NodeId, item: &Ident) -> TokenStream {
        if self.sequence(wrapper) == Some(Sequence::List) { quote!(#item) } else { quote!(*#item) }
    }

    /// Writes code inside an element, a conditional entry or an alternative, whose value is `value`.
    pub(super) fn within(
        &mut self,
        node: NodeId,
        value: Option<TokenStream>,
        inner: Inner<'_, 'b>,
    ) -> TokenStream {
        let outer = std::mem::replace(&mut self.scope, node);
        if let Some(value) = value {
            self.bound.insert(node, value);
        }
        let code = inner(self);
        for inside in self.plan.subtree(node) {
            self.bound.remove(&inside);
            self.in_run.remove(&inside);
        }
        self.scope = outer;
        code
    }
}

/// The order of a node's bytes and bits, if it is an integer or a float.
pub(super) fn order_of(plan: &Plan, node: NodeId) -> Option<&Order> {
    match &plan.leaf(node)?.scalar.wire {
        Wire::Integer { order, .. } | Wire::Float { order, .. } => Some(order),
        _ => None,
    }
}
