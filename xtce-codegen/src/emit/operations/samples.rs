//! Hands the runtime those values of a packet or a command that some rule concerns.

use std::collections::{HashMap, HashSet};

use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, ModuleItem, Writer};
use crate::emit::codec::Target;
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::{atom, borrowed, count, ident};
use crate::emit::types::Home;
use crate::invariant::OrBroken;
use crate::layout::operations::Sort;
use crate::layout::{Family, Item, Kind, Leaf, NodeId, Plan, ROOT};
use crate::model::{Indexing, Meaning, RecordId, RecordKind};

/// The state of writing one packet's walk.
struct Walk<'w> {
    writer: Writer<'w>,
    home: Home,
    is_command: bool,
    /// The containers so far that supply anything.
    suppliers: &'w HashSet<RecordId>,
    uses_context: bool,
}

/// What a node supplies.
enum Supply {
    Point(NodeId),
    /// A value in an array: the points of single elements, by their indices, and that of all elements.
    Elements {
        single: Vec<(Vec<usize>, NodeId)>,
        every: Option<NodeId>,
    },
    /// An element of a run of numbered entries, by its number.
    Numbered(Vec<(usize, NodeId)>),
    /// A container, which has a walk of its own.
    Container,
    /// A walk over an aggregate that is called `inner`.
    Inline(TokenStream),
}

/// The bodies of the methods by which a type hands over its values.
enum Methods {
    Telemetry { samples: TokenStream },
    Command { rules: TokenStream, arguments: TokenStream },
}

impl<'e> Writer<'e> {
    /// `Telemetry` for each container, and `Command` for each command.
    pub(super) fn implementations(self, add: &mut dyn FnMut(ModuleItem<'e>)) {
        let layout = self.emitter.layout;
        let mut suppliers = HashSet::new();
        // What a container includes comes before it.
        for plan in layout.generated().filter(|plan| self.hands_over_values(plan.record)) {
            let methods = self.record_methods(plan, &mut suppliers);
            add(self.implement(Item::Record(plan.record), methods));
        }
        for family in layout.families.values() {
            if let Some(methods) = self.family_methods(family) {
                add(self.implement(Item::Family(family.root), methods));
            }
        }
    }

    fn hands_over_values(self, record: RecordId) -> bool {
        let model = self.emitter.model;
        match model[record].kind {
            RecordKind::Container => true,
            RecordKind::Command => !model[record].is_abstract,
            // The struct that a parameter's segments make up is telemetry too.
            RecordKind::Aggregate => {
                model.transport.segmented.iter().any(|segmented| segmented.record == Some(record))
            }
        }
    }

    /// Adds the record to `suppliers` if it is telemetry that supplies anything.
    fn record_methods(self, plan: &Plan, suppliers: &mut HashSet<RecordId>) -> Methods {
        let record = &self.emitter.model[plan.record];
        let is_command = record.kind == RecordKind::Command;
        let home = Some(record.module);
        let mut walk = Walk { writer: self, home, is_command, suppliers, uses_context: false };
        let samples = walk.over(plan, quote!(*self), "");
        // A copy, since the sink may be changing its own.
        let context = walk.uses_context.then(|| quote!(let context = &{ *sink.context() };));
        if is_command {
            return Methods::Command {
                rules: self.rules(plan.record, home),
                arguments: quote!(#context #samples),
            };
        }
        if !samples.is_empty() {
            suppliers.insert(plan.record);
        }
        Methods::Telemetry { samples: quote!(#context #samples) }
    }

    /// `None` unless all its members are containers, or all are commands.
    fn family_methods(self, family: &Family) -> Option<Methods> {
        let model = self.emitter.model;
        let kind = model[family.root].kind;
        if family.members.iter().any(|&member| model[member].kind != kind) {
            return None;
        }
        let each = |call: TokenStream| {
            let variants =
                self.emitter.layout.names.family_variants[&family.root].iter().map(|name| ident(name));
            quote!(match *self { #(Self::#variants(ref packet) => #call,)* })
        };
        match kind {
            RecordKind::Container => Some(Methods::Telemetry {
                samples: each(quote!(_rt::ops::Telemetry::samples(packet, name, sink))),
            }),
            RecordKind::Command => Some(Methods::Command {
                rules: each(quote!(_rt::ops::Command::rules(packet))),
                arguments: each(quote!(_rt::ops::Command::arguments(packet, name, sink))),
            }),
            RecordKind::Aggregate => None,
        }
    }

    fn implement(self, item: Item, methods: Methods) -> ModuleItem<'e> {
        let name = &self.emitter.layout.names.types[&item];
        let (_, module) = item.declaration(self.emitter.model);
        let Target { implement, ty, .. } = self.emitter.target(item);
        let context = self.context_type(Some(module));
        let signature = quote!((&self, name: &_rt::Name<'_>, sink: &mut dyn _rt::ops::Sink<#context>));
        let code = match methods {
            Methods::Telemetry { samples } => {
                quote!(#implement _rt::ops::Telemetry<#context> for #ty { fn samples #signature { #samples } })
            }
            Methods::Command { rules, arguments } => quote! {
                #implement _rt::ops::Command for #ty {
                    type Context = #context;

                    fn rules(&self) -> &'static _rt::ops::Rules { #rules }
                    fn arguments #signature { #arguments }
                }
            },
        };
        (module, name, code)
    }
}

impl Emitter<'_> {
    /// The method of `Reflect` by which a packet of unknown type is telemetry.
    pub(in crate::emit) fn any_samples(&self, record: RecordId) -> Option<TokenStream> {
        (self.layout.operations.is_some() && self.model[record].kind == RecordKind::Container).then(|| {
            quote! {
                fn any_samples(&self, context: &dyn ::core::any::Any, name: &_rt::Name<'_>, visit: &mut _rt::ops::Samples<'_>) {
                    _rt::ops::any_samples(self, context, name, visit);
                }
            }
        })
    }
}

impl Walk<'_> {
    /// `outer` is the qualified name of the value, if it is an aggregate.
    fn over(&mut self, plan: &Plan, value: TokenStream, outer: &str) -> TokenStream {
        let nodes = plan.subtree(ROOT);
        let supplies: HashMap<_, _> =
            nodes.iter().filter_map(|&node| Some((node, self.supply(plan, node, outer)?))).collect();
        let arrivals = if self.is_command { HashMap::new() } else { self.arrivals(plan, &nodes) };
        let wanted: HashSet<_> =
            supplies.keys().chain(arrivals.keys()).flat_map(|&node| plan.ancestry(node)).collect();
        let mut function = FunctionEmitter::new(self.writer.emitter, plan, Mode::Inspect);
        function.home = self.home;
        function.bound.insert(ROOT, value);
        let walk = function.visit(
            ROOT,
            &quote!(name),
            &|node| wanted.contains(&node),
            &mut |function, node, name| {
                let arrival = arrivals.get(&node);
                let supply = supplies.get(&node).map(|supply| report(function, node, name, supply));
                quote!(#arrival #supply)
            },
        );
        self.uses_context |= function.uses_context;
        let own = arrivals.get(&ROOT);
        quote!(#own #walk)
    }

    /// The statements that report the arrival of containers, by the node that they come before.
    fn arrivals(&self, plan: &Plan, nodes: &[NodeId]) -> HashMap<NodeId, TokenStream> {
        let mut arrivals: HashMap<NodeId, TokenStream> = HashMap::new();
        for &node in nodes {
            let Kind::Group(group) = &plan[node].kind else { continue };
            for level in self.writer.emitter.model.lineage(group.record) {
                if let Some(&point) = self.writer.operations.arrivals.get(&level)
                    && let Some(at) = arrival_node(plan, node)
                {
                    let point = count(point);
                    arrivals.entry(at).or_default().extend(quote!(sink.sample(#point, name, None, None);));
                }
            }
        }
        arrivals
    }

    /// `None` if no rule concerns the node, or only its children can supply anything.
    fn supply(&mut self, plan: &Plan, node: NodeId, outer: &str) -> Option<Supply> {
        match plan[node].kind {
            Kind::Leaf(_) => self.leaf_supply(plan, node, outer),
            Kind::Nested(record) => self.nested_supply(plan, node, record, outer),
            // Its members may not have been walked yet.
            Kind::Family(root) => {
                let emitter = self.writer.emitter;
                let is_telemetry = emitter.model[root].kind == RecordKind::Container;
                (is_telemetry && !self.is_command && emitter.layout.families.contains_key(&root))
                    .then_some(Supply::Container)
            }
            _ => None,
        }
    }

    fn leaf_supply(&self, plan: &Plan, node: NodeId, outer: &str) -> Option<Supply> {
        let operations = self.writer.operations;
        let is_wanted = |point: NodeId| (operations.points[point].sort == Sort::Argument) == self.is_command;
        let name = self.qualified(plan, node, outer);
        let parent = plan[node].parent.or_broken(format_args!("`{name}` is in no record"));
        let is_numbered = match &plan[parent].kind {
            Kind::Array(array) => matches!(array.indexing, Indexing::Numbered(_)),
            _ => false,
        };
        if !is_numbered {
            let every = operations.by_name.get(&name).copied().filter(|&point| is_wanted(point));
            let mut single = operations.elements.get(&name).cloned().unwrap_or_default();
            single.retain(|&(_, point)| is_wanted(point));
            return if single.is_empty() {
                every.map(Supply::Point)
            } else {
                Some(Supply::Elements { single, every })
            };
        }
        let mut points = Vec::new();
        for (suffix, point) in self.points_under(name + "_") {
            if is_wanted(point)
                && let Some(number) = plain_number(suffix)
            {
                points.push((number, point));
            }
        }
        if points.is_empty() { None } else { Some(Supply::Numbered(points)) }
    }

    fn nested_supply(&mut self, plan: &Plan, node: NodeId, record: RecordId, outer: &str) -> Option<Supply> {
        let emitter = self.writer.emitter;
        let name = match emitter.model[record].kind {
            RecordKind::Container => {
                return (!self.is_command && self.suppliers.contains(&record)).then_some(Supply::Container);
            }
            RecordKind::Command => String::new(),
            RecordKind::Aggregate => {
                let name = self.qualified(plan, node, outer);
                let prefix = format!("{name}.");
                let mut elements = self.writer.operations.elements.range(prefix.clone()..);
                let has_points = elements.next().is_some_and(|(array, _)| array.starts_with(&prefix))
                    || self.points_under(prefix).next().is_some();
                if !has_points {
                    return None;
                }
                name
            }
        };
        let nested = &emitter.model[record].named.qualified;
        let inner = emitter.layout.plan(record).or_broken(format_args!("the nested `{nested}` has no plan"));
        let walk = self.over(inner, quote!(*inner), &name);
        if walk.is_empty() { None } else { Some(Supply::Inline(walk)) }
    }

    /// The points whose qualified names start with `prefix`, each with the rest of its name.
    fn points_under(&self, prefix: String) -> impl Iterator<Item = (&str, NodeId)> {
        let after = self.writer.operations.by_name.range(prefix.clone()..);
        after.map_while(move |(name, &point)| Some((name.strip_prefix(&prefix)?, point)))
    }

    /// The qualified name of a node's parameter or argument, and then its members.
    fn qualified(&self, plan: &Plan, node: NodeId, outer: &str) -> String {
        let model = self.writer.emitter.model;
        let is_within_value = |link: &NodeId| match &plan[*link].kind {
            _ if *link == ROOT && outer.is_empty() => false,
            Kind::Group(group) => model[group.record].kind == RecordKind::Aggregate,
            kind => !matches!(kind, Kind::Choice { .. }),
        };
        let mut entries: Vec<_> =
            plan.ancestry(node).take_while(is_within_value).map(|link| plan[link].entry).collect();
        entries.dedup();
        let names = entries.into_iter().rev().enumerate().map(|(at, entry)| match entry {
            None => outer,
            Some(entry) if at == 0 => &model[entry].named.qualified,
            Some(entry) => &model[entry].named.name,
        });
        names.collect::<Vec<_>>().join(".")
    }
}

/// An included container arrives where its first value does. One with no values never arrives.
fn arrival_node(plan: &Plan, group: NodeId) -> Option<NodeId> {
    if group == ROOT {
        return Some(ROOT);
    }
    let is_value = |node: &NodeId| matches!(plan[*node].kind, Kind::Leaf(_) | Kind::Nested(_));
    plan.scope(group).into_iter().chain(plan.subtree(group)).find(is_value)
}

/// A number as the entries of a run spell it, with no sign and no leading zero.
fn plain_number(text: &str) -> Option<usize> {
    let is_plain = text == "0" || !text.starts_with(['0', '+']);
    if is_plain { text.parse().ok() } else { None }
}

/// The call that hands a leaf's raw and engineering values to the sink.
fn sample(
    function: &mut FunctionEmitter<'_>,
    node: NodeId,
    name: &TokenStream,
    point: &TokenStream,
) -> TokenStream {
    let (raw, can_fail) = function.isolated(|function| function.raw(node));
    let raw = if can_fail { quote!(_rt::attempt(|| Ok(#raw))) } else { raw };
    let plan = function.plan;
    let leaf =
        plan.leaf(node).or_broken(format_args!("`{}` supplies a point but has no value", plan[node].name));
    let value = engineering(function, node, leaf).unwrap_or_else(|| raw.clone());
    quote!(_rt::ops::sample(sink, #point, &#name, #raw, #value))
}

/// The statements that hand over what a node supplies.
fn report(
    function: &mut FunctionEmitter<'_>,
    node: NodeId,
    name: &TokenStream,
    supply: &Supply,
) -> TokenStream {
    let name = atom(name.clone());
    match supply {
        Supply::Point(point) => {
            let sample = sample(function, node, &name, &count(*point));
            quote!(#sample;)
        }
        Supply::Elements { single, every } => {
            let mut code = TokenStream::new();
            for (indices, point) in single {
                let indices = indices.iter().map(|&index| count(index));
                let sample = sample(function, node, &name, &count(*point));
                code.extend(quote!(if #name.has_indices(&[#(#indices),*]) { #sample; }));
            }
            code.extend(every.map(|point| report(function, node, &name, &Supply::Point(point))));
            code
        }
        Supply::Numbered(points) => {
            let (numbers, points): (Vec<_>, Vec<_>) =
                points.iter().map(|&(number, point)| (count(number), count(point))).unzip();
            let sample = sample(function, node, &name, &quote!(point));
            quote! {
                let point = match #name.number() { #(Some(#numbers) => Some(#points),)* _ => None };
                if let Some(point) = point { #sample; }
            }
        }
        Supply::Container => {
            let value = borrowed(function.value(node));
            quote!(_rt::ops::Telemetry::samples(#value, &#name, sink);)
        }
        Supply::Inline(walk) => {
            let value = borrowed(function.value(node));
            // A `match` keeps the name's temporaries alive.
            quote!(match (#value, &#name) { (inner, name) => { #walk } })
        }
    }
}

/// A leaf's engineering value, as something that `IntoValue` takes, unless it is the raw one.
pub(super) fn engineering(
    function: &mut FunctionEmitter<'_>,
    node: NodeId,
    leaf: &Leaf,
) -> Option<TokenStream> {
    let has_type = function.engineering_type(leaf).is_some();
    let (code, can_fail) = function.isolated(|function| match leaf.scalar.meaning {
        Meaning::Enumerated(_) if leaf.scalar.is_typed() => {
            let label = function.label(node, leaf);
let raw = function.raw(node);
            Some(quote!(_rt::ops::value(#label).or(_rt::ops::value(#raw))))
        }
        Meaning::Boolean { .. } if leaf.scalar.is_typed() => Some(function.value(node)),
        _ if !has_type => None,
        _ => {
            let raw = function.raw(node);
            let value = function.engineering(node, raw).into_result();
            Some(match leaf.scalar.meaning {
                // Text that is no label has no number either.
                Meaning::Enumerated(_) => quote! {
                    _rt::attempt(|| #value).and_then(|value| _rt::ops::value(value.label()).or(_rt::ops::value(value.to_raw())))
                },
                _ => quote!(_rt::attempt(|| #value)),
            })
        }
    });
    code.map(|code| if can_fail && !has_type { quote!(_rt::attempt(|| Ok(#code))) } else { code })
}
