//! The Rust name of everything that is generated.

pub(crate) mod ident;
mod namer;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::iter::successors;

use super::transport::TransportNames;
use super::{Family, Kind, Layout, Outside, Plan};
use crate::diagnostic::Faults;
use crate::model::{ChoiceId, EntryId, EnumId, Model, ModuleId, Named, RecordId, Visibility};
use crate::options::Options;
use ident::{Case, Pool};
use namer::unsorted;
pub(super) use namer::{Namer, source};

#[derive(Default)]
pub(crate) struct Names {
    pub(crate) transport: TransportNames,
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

/// What shares the namespace of one module.
#[derive(Default)]
struct Siblings {
    modules: Vec<ModuleId>,
    items: Vec<Item>,
}

/// The names that are taken in each module. `None` is the top of the generated code.
type Pools = HashMap<Option<ModuleId>, Pool>;

impl Names {
    pub(super) fn new(model: &Model, layout: &Layout, options: &Options, faults: &mut Faults) -> Self {
        let mut namer = Namer::new(options, faults);
        let mut names = Self::default();
        names.name_constants(model, &mut namer);
        let pools = names.name_modules_and_types(model, layout, &mut namer);
        names.name_families(model, layout, pools);
        names.name_entries(model, model.record_ids().collect(), &mut namer);
        names.transport = TransportNames::new(model, &mut namer);
        names.name_alternatives(model, &mut namer);
        for &id in layout.enum_ranges.keys() {
            names.name_labels(model, id, &mut namer);
        }
        for family in layout.families.values() {
            names.name_family_variants(model, family);
        }
        names.name_context(model, layout.context.keys().cloned().collect(), &mut namer);
        namer.check_all_used(model);
        names
    }

    /// Just the names of the entries in one plan, and of the parameters that it does not carry.
    pub(super) fn of_entries(model: &Model, plan: &Plan, faults: &mut Faults) -> Self {
        let records = plan.written_out().flat_map(|record| model.lineage(record)).collect();
        let mut names = Self::default();
        let options = Options::default();
        let mut namer = Namer::new(&options, faults);
        names.name_entries(model, records, &mut namer);
        let parameters: BTreeSet<_> = plan.outside().map(|(_, _, outside)| outside.clone()).collect();
        names.name_context(model, parameters.into_iter().collect(), &mut namer);
        names
    }

    fn name_constants(&mut self, model: &Model, namer: &mut Namer<'_>) {
        for (id, module) in model.modules.iter().enumerate() {
            let sources: Vec<_> = module.constants.iter().map(|constant| source(&constant.named)).collect();
            let names = namer.in_any_order(&mut Pool::default(), &sources, Case::Upper);
            self.constants.insert(ModuleId(id), names);
        }
    }

    fn name_modules_and_types(&mut self, model: &Model, layout: &Layout, namer: &mut Namer<'_>) -> Pools {
        let mut contents: BTreeMap<Option<ModuleId>, Siblings> = BTreeMap::new();
        for (id, module) in model.modules.iter().enumerate() {
            contents.entry(module.parent).or_default().modules.push(ModuleId(id));
        }
        for item in declared_types(model, layout) {
            let (_, module) = item.declaration(model);
            contents.entry(Some(module)).or_default().items.push(item);
        }
        let mut pools = Pools::new();
        for (parent, Siblings { modules, items }) in contents {
            let pool = pools.entry(parent).or_default();
            let (sections, modules): (Vec<_>, Vec<_>) =
                modules.into_iter().partition(|&module| model[module].is_section);
            for modules in [sections, modules] {
                let sources: Vec<_> = modules.iter().map(|&module| source(&model[module].named)).collect();
                let names = namer.in_any_order(pool, &sources, Case::Snake);
                self.modules.extend(modules.into_iter().zip(names));
            }
            let sources: Vec<_> = items.iter().map(|item| source(item.declaration(model).0)).collect();
            let names = namer.in_any_order(pool, &sources, Case::Camel);
            self.types.extend(items.into_iter().zip(names));
        }
        pools
    }

    /// Names each dispatch enum and its kind, after the database's own types have had their pick.
    fn name_families(&mut self, model: &Model, layout: &Layout, mut pools: Pools) {
        let mut roots: Vec<_> = layout.families.keys().copied().collect();
        roots.sort_by_key(|&root| (self.types.get(&Item::Record(root)), root));
        for root in roots {
            let own = match self.types.get(&Item::Record(root)) {
                Some(name) => name.clone(),
                // The root is left out.
                None => ident::convert(&model[root].named.name, Case::Camel),
            };
            let pool = pools.entry(Some(model[root].module)).or_default();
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
                let names = namer.in_order(&mut pool, &sources, Case::Snake);
                self.entries.extend(entries.into_iter().zip(names));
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
            let names = namer.in_any_order(&mut Pool::default(), &sources, Case::Camel);
            self.entries.extend(choice.alternatives.iter().copied().zip(names));
        }
    }

    /// Of labels with one name, that of the least value keeps it.
    fn name_labels(&mut self, model: &Model, id: EnumId, namer: &mut Namer<'_>) {
        let labels = &model[id].labels;
        let qualified: Vec<_> =
            labels.iter().map(|label| format!("{}/{}", model[id].named.qualified, label.name)).collect();
        let mut order: Vec<_> = (0..labels.len()).collect();
        order.sort_by_key(|&at| labels[at].first);
        let sources: Vec<_> =
            order.iter().map(|&at| (labels[at].name.as_str(), qualified[at].as_str())).collect();
        let names = namer.in_any_order(&mut Pool::reserving(&["Unlisted"]), &sources, Case::Camel);
        self.variants.insert(id, unsorted(order, names));
    }

    /// A variant has its struct's name, with the module's in front if another member shares that.
    fn name_family_variants(&mut self, model: &Model, family: &Family) {
        let mut short = Vec::new();
        let mut long = Vec::new();
        for &member in &family.members {
            let name = &self.types[&Item::Record(member)];
            let mut modules = successors(Some(model[member].module), |&module| model[module].parent);
            let system =
                modules.find(|&module| !model[module].is_section).map_or("", |module| &self.modules[&module]);
            short.push(name.clone());
            long.push(format!("{}{}", ident::convert(system, Case::Camel), name.trim_start_matches('_')));
        }
        self.family_variants.insert(family.root, shortest_unique(&short, &long, Case::Camel));
    }

    fn name_context(&mut self, model: &Model, mut parameters: Vec<Outside>, namer: &mut Namer<'_>) {
        parameters.sort_by_cached_key(|outside| {
            (&model[outside.parameter].named.qualified, outside.members.clone())
        });
        let mut short = Vec::new();
        let mut long = Vec::new();
        for outside in &parameters {
            let named = &model[outside.parameter].named;
            let renamed = namer.renamed(&named.qualified).filter(|name| ident::is_valid(name));
            let field = |stem: &str| ident::convert(&format!("{stem}_{}", outside.members), Case::Snake);
            short.push(field(renamed.unwrap_or(&named.name)));
            long.push(field(renamed.unwrap_or(&named.qualified)));
        }
        self.context.extend(parameters.into_iter().zip(shortest_unique(&short, &long, Case::Snake)));
    }
}

/// The generated types that the database has a name for.
fn declared_types(model: &Model, layout: &Layout) -> Vec<Item> {
    let mut items: Vec<_> = layout.enum_ranges.keys().map(|&id| Item::Enumeration(id)).collect();
    for plan in layout.generated() {
        items.push(Item::Record(plan.record));
        for node in &plan.nodes {
            if let Kind::Choice { choice, .. } = node.kind {
                items.push(Item::Choice(choice));
            }
        }
    }
    // Between twins, such as a command and a command container, the concrete one wins.
    items.sort_by_key(|&item| (matches!(item, Item::Record(record) if model[record].is_abstract), item));
    items.dedup();
    items
}

/// The short name where no other shares it, and otherwise the long one.
fn shortest_unique(short: &[String], long: &[String], case: Case) -> Vec<String> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for name in short {
        *counts.entry(name).or_default() += 1;
    }
    // The short names are taken first, so that no long one can take any of them.
    let (unique, shared): (Vec<_>, Vec<_>) =
        (0..short.len()).partition(|&at| counts[short[at].as_str()] == 1);
    let mut pool = Pool::default();
    let mut names = vec![String::new(); short.len()];
    for at in unique {
        names[at] = pool.numbered(&short[at], case);
    }
    for at in shared {
        names[at] = pool.numbered(&long[at], case);
    }
    names
}
