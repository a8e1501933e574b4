//! The Rust name of everything that is generated.

pub(crate) mod ident;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::{Kind, Layout, Outside};
use crate::diagnostic::{Code, Faults, Span};
use crate::model::{ChoiceId, EntryId, EnumId, Model, ModuleId, Named, RecordId, Visibility};
use crate::options::Options;
use ident::{Case, Pool};

#[derive(Default)]
pub(crate) struct Names {
    pub(crate) transport: super::transport::TransportNames,
    pub(crate) modules: HashMap<ModuleId, String>,
    pub(crate) types: HashMap<Item, String>,
    /// A field, or the variant for an alternative.
    pub(crate) entries: HashMap<EntryId, String>,
    /// By label.
    pub(crate) variants: HashMap<EnumId, Vec<String>>,
    /// By member.
    pub(crate) family_variants: HashMap<RecordId, Vec<String>>,
    /// By constant.
    pub(crate) constants: HashMap<ModuleId, Vec<String>>,
    pub(crate) context: HashMap<Outside, String>,
}

/// A generated type.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Item {
    Record(RecordId),
    Enumeration(EnumId),
    Choice(ChoiceId),
    Family(RecordId),
    FamilyKind(RecordId),
}

impl Item {
    pub(crate) fn declaration(self, model: &Model) -> (&Named, ModuleId) {
        match self {
            Self::Record(id) | Self::Family(id) | Self::FamilyKind(id) => {
                (&model[id].named, model[id].module)
            }
            Self::Enumeration(id) => (&model[id].named, model[id].module),
            Self::Choice(id) => (&model[id].named, model[id].module),
        }
    }
}

pub(super) struct Namer<'n> {
    renames: &'n BTreeMap<String, String>,
    renamed: HashSet<&'n str>,
    faults: &'n mut Faults,
}

/// A name in the database, and the qualified name by which the user can rename it.
type Source<'s> = (&'s str, &'s str);

pub(super) fn source(named: &Named) -> Source<'_> {
    (&named.name, &named.qualified)
}

impl Namer<'_> {
    /// Earlier sources win.
    fn in_order(&mut self, pool: &mut Pool, sources: &[Source<'_>], case: Case) -> Vec<String> {
        let mut seen = HashSet::new();
        let mut chosen = |&(_, qualified): &Source<'_>| {
            let (key, name) = self.renames.get_key_value(qualified)?;
            self.renamed.insert(key);
            // A parameter that occurs again is numbered, like any other.
            if !seen.insert(key) {
                return Some(pool.numbered(name, case));
            }
            if !ident::is_valid(name) || !pool.take(name) {
                self.faults.error(
                    Code::BadOption,
                    Span::NONE,
                    format!(
                        "`{qualified}` cannot be renamed to `{name}`, which is taken or is no identifier"
                    ),
                );
            }
            Some(name.clone())
        };
        let chosen: Vec<_> = sources.iter().map(&mut chosen).collect();
        let others: Vec<_> = sources
            .iter()
            .zip(&chosen)
            .filter(|(_, chosen)| chosen.is_none())
            .map(|((name, _), _)| *name)
            .collect();
        let mut assigned = pool.assign(&others, case).into_iter();
        chosen.into_iter().filter_map(|chosen| chosen.or_else(|| assigned.next())).collect()
    }

    /// The result does not depend on the order of `sources`. A name that is Rust's already wins.
    pub(super) fn in_any_order(
        &mut self,
        pool: &mut Pool,
        sources: &[Source<'_>],
        case: Case,
    ) -> Vec<String> {
        let mut order: Vec<_> = (0..sources.len()).collect();
        order.sort_by_cached_key(|&at| {
            let name = sources[at].0;
            (
                ident::convert(name, case) != name,
                name.contains(|c: char| !c.is_alphanumeric() && c != '_'),
                sources[at],
            )
        });
        let sorted: Vec<_> = order.iter().map(|&at| sources[at]).collect();
        let mut names: Vec<_> = order.into_iter().zip(self.in_order(pool, &sorted, case)).collect();
        names.sort();
        names.into_iter().map(|(_, name)| name).collect()
    }
}

impl Names {
    pub(super) fn new(model: &Model, layout: &Layout, options: &Options, faults: &mut Faults) -> Self {
        let mut namer = Namer { renames: &options.renames, renamed: HashSet::new(), faults };
        let mut names = Self::default();
        names.name_modules_and_types(model, layout, &mut namer);
        names.name_entries(model, model.record_ids().collect(), &mut namer);
        names.transport = super::transport::TransportNames::new(model, &mut namer);
        names.name_alternatives(model, &mut namer);
        names.name_variants(model, layout, &mut namer);
        names.name_context(model, layout, &mut namer);
        for qualified in
            options.renames.keys().filter(|qualified| !namer.renamed.contains(qualified.as_str()))
        {
            if !namer.faults.has_errors() {
                let known = model
                    .records
                    .iter()
                    .map(|record| &record.named)
                    .chain(model.entries.iter().map(|entry| &entry.named));
                namer
                    .faults
                    .error(
                        Code::BadOption,
                        Span::NONE,
                        format!(
                            "`rename` names `{qualified}`, which is the qualified name of nothing generated"
                        ),
                    )
                    .suggest(qualified, known.map(|named| named.qualified.as_str()));
            }
        }
        names
    }

    /// Just the names of the entries in one plan.
    pub(super) fn of_entries(model: &Model, plan: &super::Plan, faults: &mut Faults) -> Self {
        let groups = plan
            .nodes
            .iter()
            .filter_map(|node| if let Kind::Group(group) = &node.kind { Some(group.record) } else { None });
        let mut names = Self::default();
        let mut namer = Namer { renames: &BTreeMap::new(), renamed: HashSet::new(), faults };
        names.name_entries(model, groups.flat_map(|record| model.lineage(record)).collect(), &mut namer);
        names
    }

    fn name_modules_and_types(&mut self, model: &Model, layout: &Layout, namer: &mut Namer<'_>) {
        let mut contents: BTreeMap<Option<ModuleId>, (Vec<ModuleId>, Vec<Item>)> = BTreeMap::new();
        for (id, module) in model.modules.iter().enumerate() {
            contents.entry(module.parent).or_default().0.push(ModuleId(id));
            let constants: Vec<_> = module.constants.iter().map(|constant| source(&constant.named)).collect();
            self.constants
                .insert(ModuleId(id), namer.in_any_order(&mut Pool::default(), &constants, Case::Upper));
        }
        let choices = layout.generated().flat_map(|plan| &plan.nodes).filter_map(|node| match node.kind {
            Kind::Choice { choice, .. } => Some(Item::Choice(choice)),
            _ => None,
        });
        let mut items: Vec<_> = layout
            .generated()
            .map(|plan| Item::Record(plan.record))
            .chain(layout.enum_ranges.keys().map(|&id| Item::Enumeration(id)))
            .chain(choices)
            .collect();
        // Between twins, such as a command and a command container, the concrete one wins.
        items.sort_by_key(|&item| (matches!(item, Item::Record(record) if model[record].is_abstract), item));
        items.dedup();
        for item in items {
            contents.entry(Some(item.declaration(model).1)).or_default().1.push(item);
        }
        let mut pools = HashMap::new();
        for (parent, (modules, items)) in contents {
            let mut pool = Pool::default();
            let (sections, modules): (Vec<_>, Vec<_>) =
                modules.into_iter().partition(|&module| model[module].is_section);
            for modules in [sections, modules] {
                let sources: Vec<_> = modules.iter().map(|&module| source(&model[module].named)).collect();
                self.modules.extend(modules.into_iter().zip(namer.in_any_order(
                    &mut pool,
                    &sources,
                    Case::Snake,
                )));
            }
            let sources: Vec<_> = items.iter().map(|item| source(item.declaration(model).0)).collect();
            self.types.extend(items.into_iter().zip(namer.in_any_order(&mut pool, &sources, Case::Camel)));
            pools.insert(parent, pool);
        }
        let mut roots: Vec<_> = layout.families.keys().copied().collect();
        roots.sort_by_key(|&root| (self.types.get(&Item::Record(root)).cloned(), root));
        for root in roots {
            let own = self
                .types
                .get(&Item::Record(root))
                .cloned()
                .unwrap_or_else(|| ident::convert(&model[root].named.name, Case::Camel));
            let pool: &mut Pool = pools.entry(Some(model[root].module)).or_default();
            let family = pool.numbered(&format!("Any{}", own.trim_matches('_')), Case::Camel);
            self.types.insert(Item::FamilyKind(root), pool.numbered(&format!("{family}Kind"), Case::Camel));
            self.types.insert(Item::Family(root), family);
        }
    }

    /// A base's entries have the same names in all its descendants.
    fn name_entries(&mut self, model: &Model, records: BTreeSet<RecordId>, namer: &mut Namer<'_>) {
        let bases: HashSet<_> = model.records.iter().filter_map(|record| record.base).collect();
        let mut pools: HashMap<RecordId, Pool> = HashMap::new();
        // A base is added to the model before what derives from it.
        for id in records {
            let record = &model[id];
            let mut pool = record.base.and_then(|base| pools.get(&base)).cloned().unwrap_or_default();
            let entries = record
                .entries
                .iter()
                .chain(&record.trailer)
                .filter(|&&entry| !model[entry].named.name.is_empty());
            let (hidden, shown): (Vec<_>, Vec<_>) =
                entries.copied().partition(|&entry| model[entry].visibility == Visibility::Hidden);
            for entries in [shown, hidden] {
                let sources: Vec<_> = entries.iter().map(|&entry| source(&model[entry].named)).collect();
                self.entries.extend(entries.into_iter().zip(namer.in_order(
                    &mut pool,
                    &sources,
                    Case::Snake,
                )));
            }
            if bases.contains(&id) {
                pools.insert(id, pool);
            }
        }
    }

    fn name_alternatives(&mut self, model: &Model, namer: &mut Namer<'_>) {
        for choice in &model.choices {
            let sources: Vec<_> =
                choice.alternatives.iter().map(|&entry| (model[entry].named.name.as_str(), "")).collect();
            self.entries.extend(choice.alternatives.iter().copied().zip(namer.in_any_order(
                &mut Pool::default(),
                &sources,
                Case::Camel,
            )));
        }
    }

    fn name_variants(&mut self, model: &Model, layout: &Layout, namer: &mut Namer<'_>) {
        for &id in layout.enum_ranges.keys() {
            let enumeration = &model[id];
            let mut order: Vec<_> = enumeration
                .labels
                .iter()
                .enumerate()
                .map(|(at, label)| {
                    (label.first, at, format!("{}/{}", enumeration.named.qualified, label.name))
                })
                .collect();
            order.sort();
            let sources: Vec<_> = order
                .iter()
                .map(|(_, at, qualified)| (enumeration.labels[*at].name.as_str(), qualified.as_str()))
                .collect();
            let mut names: Vec<_> = order
                .iter()
                .map(|(_, at, _)| *at)
                .zip(namer.in_any_order(&mut Pool::reserving(&["Unlisted"]), &sources, Case::Camel))
                .collect();
            names.sort();
            self.variants.insert(id, names.into_iter().map(|(_, name)| name).collect());
        }
        for (&root, family) in &layout.families {
            let own: Vec<_> =
                family.members.iter().map(|&member| self.types[&Item::Record(member)].as_str()).collect();
            let long = |(&member, name): (&RecordId, &&str)| {
                let mut modules =
                    std::iter::successors(Some(model[member].module), |&module| model[module].parent);
                let system = modules
                    .find(|&module| !model[module].is_section)
                    .map_or("", |module| &self.modules[&module]);
                format!("{}{}", ident::convert(system, Case::Camel), name.trim_start_matches('_'))
            };
            let long: Vec<_> = family.members.iter().zip(&own).map(long).collect();
            self.family_variants.insert(
                root,
                shortest_unique(own.into_iter().map(str::to_owned).collect(), long, Case::Camel),
            );
        }
    }

    fn name_context(&mut self, model: &Model, layout: &Layout, namer: &mut Namer<'_>) {
        let mut keys: Vec<_> = layout.context.keys().collect();
        keys.sort_by_key(|key| (&model[key.parameter].named.qualified, &key.members));
        let spell = |key: &Outside, qualified: bool| {
            let named = &model[key.parameter].named;
            let renamed = namer.renames.get(&named.qualified).filter(|name| ident::is_valid(name));
            ident::convert(
                &format!(
                    "{}_{}",
                    renamed.unwrap_or(if qualified { &named.qualified } else { &named.name }),
                    key.members
                ),
                Case::Snake,
            )
        };
        let names = shortest_unique(
            keys.iter().map(|key| spell(key, false)).collect(),
            keys.iter().map(|key| spell(key, true)).collect(),
            Case::Snake,
        );
        namer.renamed.extend(keys.iter().filter_map(|key| {
            Some(namer.renames.get_key_value(&model[key.parameter].named.qualified)?.0.as_str())
        }));
        self.context.extend(keys.into_iter().cloned().zip(names));
    }
}

/// The short name where no other shares it, and otherwise the long one.
fn shortest_unique(short: Vec<String>, long: Vec<String>, case: Case) -> Vec<String> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    short.iter().for_each(|name| *counts.entry(name).or_default() += 1);
    let mut pool = Pool::default();
    let unique: Vec<_> =
        short.iter().map(|name| (counts[name.as_str()] == 1).then(|| pool.numbered(name, case))).collect();
    unique
        .into_iter()
        .zip(long)
        .map(|(unique, long)| unique.unwrap_or_else(|| pool.numbered(&long, case)))
        .collect()
}
