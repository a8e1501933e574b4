//! Hands the runtime those values of a packet or a command that some rule concerns.

use std::collections::{HashMap, HashSet};

use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, ModuleItem, Writer};
use crate::emit::codec::Target;
use crate::emit::function::{FunctionEmitter, Mode};
use crate::emit::tokens::{atom, borrowed, count, ident};
use crate::emit::types::Home;
use crate::layout::operations::Sort;
use crate::layout::{Item, Kind, Leaf, NodeId, Plan, ROOT};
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
    /// An element of a run of numbered entries, by its number.
    Numbered(Vec<(usize, NodeId)>),
    /// A container, which has a walk of its own.
    Container,
    /// A walk over an aggregate that is called `inner`.
    Inline(TokenStream),
}

impl<'e> Writer<'e> {
    /// `Telemetry` for each container, and `Command` for each command.
    pub(super) fn implementations(self, add: &mut dyn FnMut(ModuleItem<'e>)) {
        let (model, layout) = (self.emitter.model, self.emitter.layout);
        let mut add = |item: Item, body: &dyn Fn(&Target) -> TokenStream| {
            let (name, module) = (&layout.names.types[&item], item.declaration(model).1);
            add((module, name, body(&self.emitter.target(item))));
        };
        let mut suppliers = HashSet::new();
        // What a container includes comes before it.
        for plan in layout.generated() {
            let (record, item) = (&model[plan.record], Item::Record(plan.record));
            let is_command = record.kind == RecordKind::Command;
            // The struct that a parameter's segments make up is telemetry too.
            let is_whole = || model.transport.segmented.iter().any(|whole| whole.record == Some(plan.record));
            if (record.kind == RecordKind::Aggregate && !is_whole()) || (is_command && record.is_abstract) {
                continue;
            }
            let home = Some(record.module);
            let mut walk =
                Walk { writer: self, home, is_command, suppliers: &suppliers, uses_context: false };
            let samples = walk.over(plan, quote!(*self), "");
            // A copy, since the sink may be changing its own.
            let context = walk.uses_context.then(|| quote!(let context = &{ *sink.context() };));
            suppliers.extend((!is_command && !samples.is_empty()).then_some(plan.record));
            let rules = is_command.then(|| self.rules(plan.record, home));
            add(item, &|target| self.implement(target, rules.clone(), &quote!(#context #samples)));
        }
        for family in
            layout.families.values().filter(|family| model[family.root].kind != RecordKind::Aggregate)
        {
            let variants: Vec<_> =
                layout.names.family_variants[&family.root].iter().map(|name| ident(name)).collect();
            let each = |call: TokenStream| quote!(match *self { #(Self::#variants(ref packet) => #call,)* });
            let (rules, samples) = match model[family.root].kind {
                RecordKind::Command => (
                    Some(each(quote!(_rt::ops::Command::rules(packet)))),
                    each(quote!(_rt::ops::Command::arguments(packet, name, sink))),
                ),
                _ => (None, each(quote!(_rt::ops::Telemetry::samples(packet, name, sink)))),
            };
            if family.members.iter().all(|&member| model[member].kind == model[family.root].kind) {
                add(Item::Family(family.root), &|target| self.implement(target, rules.clone(), &samples));
            }
        }
    }

    fn implement(self, target: &Target, rules: Option<TokenStream>, samples: &TokenStream) -> TokenStream {
        let (Target { implement, ty, .. }, context) = (target, self.context_type(target.home));
        let signature = quote!((&self, name: &_rt::Name<'_>, sink: &mut dyn _rt::ops::Sink<#context>));
        match rules {
            None => {
                quote!(#implement _rt::ops::Telemetry<#context> for #ty { fn samples #signature { #samples } })
            }
            Some(rules) => quote! {
                #implement _rt::ops::Command for #ty {
                    type Context = #context;

                    fn rules(&self) -> &'static _rt::ops::Rules { #rules }
                    fn arguments #signature { #samples }
                }
            },
        }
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
        // An included container arrives where its first value does.
        let mut arrivals: HashMap<NodeId, TokenStream> = HashMap::new();
        for &group in nodes.iter().filter(|_| !self.is_command) {
            let Kind::Group(crate::layout::Group { record, .. }) = plan[group].kind else { continue };
            for level in self.writer.emitter.model.lineage(record) {
                let Some(point) = self.writer.operations.arrivals.get(&level).copied().map(count) else {
                    continue;
                };
                let is_value = |node: &NodeId| matches!(plan[*node].kind, Kind::Leaf(_) | Kind::Nested(_));
                let first = plan.scope(group).into_iter().chain(plan.subtree(group)).find(is_value);
                let at = if group == ROOT { Some(ROOT) } else { first };
                at.into_iter().for_each(|at| {
                    arrivals.entry(at).or_default().extend(quote!(sink.sample(#point, name, None, None);))
                });
            }
        }
        let wanted: HashSet<_> =
            supplies.keys().chain(arrivals.keys()).flat_map(|&node| plan.ancestry(node)).collect();
        let mut body = FunctionEmitter::new(self.writer.emitter, plan, Mode::Inspect);
        body.home = self.home;
        body.bound.insert(ROOT, value);
        let walk =
            body.visit(ROOT, &quote!(name), &|node| wanted.contains(&node), &mut |body, node, name| {
                let (arrival, supply) =
                    (arrivals.get(&node), supplies.get(&node).map(|supply| report(body, node, name, supply)));
                quote!(#arrival #supply)
            });
        self.uses_context |= body.uses_context;
        let own = arrivals.get(&ROOT);
        quote!(#own #walk)
    }

    fn supply(&mut self, plan: &Plan, node: NodeId, outer: &str) -> Option<Supply> {
        let (emitter, operations) = (self.writer.emitter, self.writer.operations);
        let is_wanted =
            |point: &NodeId| (operations.points[*point].sort == Sort::Argument) == self.is_command;
        let under = |prefix: String| {
            let after = operations.by_name.range(prefix.clone()..);
            after.map_while(move |(name, &point)| Some((name.strip_prefix(&prefix)?, point)))
        };
        match plan[node].kind {
            Kind::Leaf(_) => {
                let name = self.qualified(plan, node, outer);
                if !matches!(&plan[plan[node].parent?].kind, Kind::Array(array) if matches!(array.indexing, Indexing::Numbered(_)))
                {
                    return operations.by_name.get(&name).copied().filter(is_wanted).map(Supply::Point);
                }
                let points = under(name + "_").filter(|(_, point)| is_wanted(point));
                let points = points.filter_map(|(text, point)| {
                    Some((text.parse().ok().filter(|number: &usize| number.to_string() == text)?, point))
                });
                Some(points.collect::<Vec<_>>()).filter(|points| !points.is_empty()).map(Supply::Numbered)
            }
            Kind::Nested(record) => {
                let name = match emitter.model[record].kind {
                    RecordKind::Container => {
                        return (!self.is_command && self.suppliers.contains(&record))
                            .then_some(Supply::Container);
                    }
                    RecordKind::Command => String::new(),
                    RecordKind::Aggregate => Some(self.qualified(plan, node, outer))
                        .filter(|name| under(format!("{name}.")).next().is_some())?,
                };
                let walk = self.over(emitter.layout.plan(record)?, quote!(*inner), &name);
                (!walk.is_empty()).then_some(Supply::Inline(walk))
            }
            _ => None,
        }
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

fn report(body: &mut FunctionEmitter<'_>, node: NodeId, name: &TokenStream, supply: &Supply) -> TokenStream {
    let name = atom(name.clone());
    let mut sample = |point: TokenStream| {
        let raw = match body.isolated(|body| body.raw(node)) {
            (raw, true) => quote!(_rt::attempt(|| Ok(#raw))),
            (raw, false) => raw,
        };
        let value = body
            .plan
            .leaf(node)
            .and_then(|leaf| engineering(body, node, leaf))
            .unwrap_or_else(|| raw.clone());
        quote!(_rt::ops::sample(sink, #point, &#name, #raw, #value))
    };
    match supply {
        Supply::Point(point) => {
            let sample = sample(count(*point));
            quote!(#sample;)
        }
        Supply::Numbered(points) => {
            let (numbers, points): (Vec<_>, Vec<_>) =
                points.iter().map(|&(number, point)| (count(number), count(point))).unzip();
            let sample = sample(quote!(point));
            quote! {
                let point = match #name.number() { #(Some(#numbers) => Some(#points),)* _ => None };
                if let Some(point) = point { #sample; }
            }
        }
        Supply::Container => {
            let value = borrowed(body.value(node));
            quote!(_rt::ops::Telemetry::samples(#value, &#name, sink);)
        }
        Supply::Inline(walk) => {
            let value = borrowed(body.value(node));
            // A `match` keeps the name's temporaries alive.
            quote!(match (#value, &#name) { (inner, name) => { #walk } })
        }
    }
}

/// A leaf's engineering value, as something that `IntoValue` takes, unless it is the raw one.
pub(super) fn engineering(body: &mut FunctionEmitter<'_>, node: NodeId, leaf: &Leaf) -> Option<TokenStream> {
    let has_type = body.engineering_type(leaf).is_some();
    let (code, tries) = body.isolated(|body| match leaf.scalar.meaning {
        Meaning::Enumerated(_) if leaf.scalar.is_typed() => {
            let (label, raw) = (body.label(node, leaf), body.raw(node));
            Some(quote!(_rt::ops::value(#label).or(_rt::ops::value(#raw))))
        }
        Meaning::Boolean { .. } if leaf.scalar.is_typed() => Some(body.value(node)),
        _ if !has_type => None,
        _ => {
            let raw = body.raw(node);
            let value = body.engineering(node, raw).into_result();
            Some(match leaf.scalar.meaning {
                // Text that is no label has no number either.
                Meaning::Enumerated(_) => quote! {
                    _rt::attempt(|| #value).and_then(|value| _rt::ops::value(value.label()).or(_rt::ops::value(value.to_raw())))
                },
                _ => quote!(_rt::attempt(|| #value)),
            })
        }
    });
    code.map(|code| if tries && !has_type { quote!(_rt::attempt(|| Ok(#code))) } else { code })
}
