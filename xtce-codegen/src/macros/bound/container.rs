//! Finds the container that a struct is bound to, and lays it out to suit the struct's fields.

use std::borrow::Cow;
use std::collections::HashSet;

use proc_macro2::TokenStream;

use super::entries::Entries;
use super::wanted::Wanted;
use crate::amend::numbered;
use crate::diagnostic::{Code, Fault, Faults, Severity};
use crate::layout::{Kind, Layout, OutsideValues};
use crate::macros::Report;
use crate::macros::cache::Loaded;
use crate::model::{EntryId, Model, RecordId, RecordKind};
use crate::options::Options;

/// The most containers of one name that an error lists.
const MOST_LISTED: usize = 8;

/// What a struct asks of a database.
pub(super) struct Request<'r> {
    /// The container's name, plain or qualified.
    pub(super) name: String,
    /// Where to report a fault in that name.
    pub(super) at: TokenStream,
    pub(super) fields: &'r [Wanted<'r>],
    pub(super) options: &'r Options,
    pub(super) outside: OutsideValues,
}

pub(super) struct Container<'c> {
    pub(super) model: Cow<'c, Model>,
    pub(super) record: RecordId,
    pub(super) layout: Layout,
}

/// The entry that a field names.
struct NamedEntry {
    id: EntryId,
    is_record: bool,
}

impl Request<'_> {
    /// Faults in the database go to `faults`, and those in the struct to `report`.
    pub(super) fn resolve<'c>(
        &self,
        loaded: &'c Loaded,
        faults: &mut Faults,
        report: &mut Report,
    ) -> Option<Container<'c>> {
        faults.extend(&loaded.faults, |fault| fault.severity == Severity::Error);
        if faults.has_errors() {
            return None;
        }
        let mut model = match &loaded.model {
            Some(model) => Cow::Borrowed(model),
            None => Cow::Owned(self.lower_alone(loaded, faults)?),
        };
        let record = self.find(&model, report)?;
        let layout = self.lay_out(&mut model, record, faults);
        if loaded.model.is_some() {
            // Of the whole database's warnings, only those of this container and its bases are shown.
            let lineage: Vec<_> =
                model.lineage(record).into_iter().map(|base| &model[base].named.qualified).collect();
            faults.extend(&loaded.faults, |fault| {
                fault.container.as_ref().is_some_and(|container| lineage.contains(&container))
            });
            self.add_unread(loaded, &model[record].named.qualified, faults);
        }
        Some(Container { model, record, layout })
    }

    /// What is unread belongs to no container. Lowering this one alone shows which of it concerns the struct.
    fn add_unread(&self, loaded: &Loaded, container: &str, faults: &mut Faults) {
        let is_unread =
            |fault: &Fault| fault.container.is_none() && matches!(fault.code, Code::Slip | Code::Unchecked);
        if loaded.faults.any(is_unread) {
            let options = Options { included: vec![container.to_owned()], ..self.options.clone() };
            let mut own = Faults::default();
            loaded.database.lower(&options, &mut own);
            faults.extend(&own, is_unread);
        }
    }

    /// A fault in some other container is no reason to refuse this one.
    fn lower_alone(&self, loaded: &Loaded, faults: &mut Faults) -> Option<Model> {
        let name = &self.name;
        let pattern = if name.contains('/') { name.clone() } else { format!("*/{name}") };
        let options = Options { included: vec![pattern], ..self.options.clone() };
        let model = loaded.database.lower(&options, faults);
        (!faults.has_errors()).then_some(model)
    }

    /// A container goes before a command of the same name.
    fn find(&self, model: &Model, report: &mut Report) -> Option<RecordId> {
        let name = self.name.as_str();
        let is_packet =
            |&record: &RecordId| model[record].kind != RecordKind::Aggregate && !model[record].is_detached;
        let is_container = |&record: &RecordId| model[record].kind == RecordKind::Container;
        let names = |record: RecordId| [&*model[record].named.name, &*model[record].named.qualified];
        let packets = || model.record_ids().filter(is_packet);

        let mut found: Vec<_> = packets().filter(|&record| names(record).contains(&name)).collect();
        if found.iter().any(is_container) {
            found.retain(is_container);
        }
        match found[..] {
            [only] => Some(only),
            [] => {
                let message = format!("the database has no container or command `{name}`");
                report
                    .error(Code::DanglingReference, &self.at, message)
                    .suggest(name, packets().flat_map(names));
                None
            }
            _ => {
                let listed: Vec<_> =
                    found.iter().take(MOST_LISTED).map(|&record| &*model[record].named.qualified).collect();
                report
                    .error(Code::Duplicate, &self.at, format!("several containers are named `{name}`"))
                    .help(format!("write one of {}", listed.join(", ")));
                None
            }
        }
    }

    /// Plans the record with all its nested records written out, but for those that one field holds.
    fn lay_out(&self, model: &mut Cow<'_, Model>, record: RecordId, faults: &mut Faults) -> Layout {
        let mut layout = Layout::of_record(model, record, &|_| false, self.outside, faults);
        let mut named = self.named_entries(model, &layout, record);
        // A name may be that of a numbered run's array, while other fields name entries of other runs.
        if named.iter().any(Option::is_none) && !self.options.keep_numbered_entries {
            let taken = named.iter().flatten().map(|entry| model[entry.id].named.name.clone()).collect();
            numbered::merge(model.to_mut(), taken);
            layout = Layout::of_record(model, record, &|_| false, self.outside, faults);
            named = self.named_entries(model, &layout, record);
        }
        let nested: HashSet<_> =
            named.iter().flatten().filter(|entry| entry.is_record).map(|entry| entry.id).collect();
        if nested.is_empty() {
            return layout;
        }
        Layout::of_record(model, record, &|entry| nested.contains(&entry), self.outside, faults)
    }

    /// For each field that is not skipped, its entry if there is one of its name.
    fn named_entries(&self, model: &Model, layout: &Layout, record: RecordId) -> Vec<Option<NamedEntry>> {
        let Some(plan) = layout.plan(record) else { return Vec::new() };
        let entries = Entries::of(model, layout, plan);
        let entry_named = |name: &str| {
            let node = entries.find(name)?;
            let is_record = matches!(plan[plan.innermost(node)].kind, Kind::Group(_));
            Some(NamedEntry { id: plan[node].entry?, is_record })
        };
        self.fields.iter().filter_map(|field| field.name.as_deref()).map(entry_named).collect()
    }
}
