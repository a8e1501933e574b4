//! `skip_faulty`: runs the stages again without what had errors, until none is left.
//!
//! A faulty item is treated just as an excluded one is, so no later stage ever meets it. One round is
//! not enough, since some passes run only once the passes before them have found no error.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::{Attempt, attempt};
use crate::diagnostic::{Code, Fault, Severity};
use crate::model::{EntryId, Meaning, Model, Named, RecordId, RecordKind, Type};
use crate::options::Options;

/// After these rounds, all that has no plan is skipped at once, though with less said about why.
const PATIENT_ROUNDS: usize = 6;

pub(super) fn until_sound(options: &Options) -> Attempt {
    let mut options = options.clone();
    let mut warnings = Vec::new();
    // The errors that were in no item, such as those in the layout of an aggregate.
    let mut shared: Vec<Fault> = Vec::new();
    let mut rounds = 0;
    loop {
        let mut outcome = attempt(&options);
        rounds += 1;
        let errors: Vec<_> = outcome.errors().collect();
        let mut causes = if errors.is_empty() { BTreeMap::new() } else { causes(&outcome, &errors, rounds) };
        causes.retain(|item, _| !options.skipped.items.contains(item));
        if causes.is_empty() {
            shared.retain(|error| !errors.iter().any(|remaining| is_same(error, remaining)));
            warnings.extend(shared.into_iter().map(|error| left_out("all that needs this", error)));
            outcome.faults.extend(warnings);
            return outcome;
        }
        for &error in errors.iter().filter(|error| error.blamed().is_none()) {
            if !shared.iter().any(|known| is_same(known, error)) {
                shared.push(error.clone());
            }
        }
        let model = &outcome.model;
        let mut contents = Contents { model, names: &mut options.skipped.contents, seen: HashSet::new() };
        for record in model.record_ids().filter(|&record| causes.contains_key(&model[record].named.qualified))
        {
            contents.add_record(record);
        }
        for (item, cause) in causes {
            warnings.push(left_out(&format!("`{item}`"), cause));
            options.skipped.items.insert(item);
        }
    }
}

fn is_same(first: &Fault, second: &Fault) -> bool {
    first.span == second.span && first.message == second.message
}

fn left_out(what: &str, error: Fault) -> Fault {
    let message = format!("{what} is left out: {}", error.message);
    Fault { severity: Severity::Warning, code: Code::LeftOut, message, ..error }
}

/// The items to skip, each with its first error. What only derives from them or holds them is not among them.
fn causes(outcome: &Attempt, errors: &[&Fault], rounds: usize) -> BTreeMap<String, Fault> {
    let mut causes = BTreeMap::new();
    for &error in errors {
        if let Some(item) = error.blamed() {
            causes.entry(item.to_owned()).or_insert_with(|| error.clone());
        }
    }
    // The error in a type is reported only for the first record that uses it.
    let model = &outcome.model;
    for id in model.record_ids().filter(|&id| model[id].kind != RecordKind::Aggregate) {
        let record = &model[id];
        if outcome.layout.plan(id).is_some() || record.is_detached {
            continue;
        }
        let mut entries = record.entries.iter().chain(&record.trailer).map(|&entry| &model[entry]);
        let cause = match entries.find(|entry| is_faulty(outcome, &entry.ty)) {
            Some(entry) => {
                Fault::error(Code::LeftOut, entry.named.span, "the type of this entry has an error")
            }
            None if rounds > PATIENT_ROUNDS => {
                Fault::error(Code::LeftOut, record.named.span, "something that it needs has an error")
            }
            None => continue,
        };
        causes.entry(record.named.qualified.clone()).or_insert(cause);
    }
    causes
}

fn is_faulty(outcome: &Attempt, ty: &Type) -> bool {
    match ty.innermost() {
        Type::Broken => true,
        Type::Record(record) => {
            outcome.model[*record].kind == RecordKind::Aggregate && outcome.layout.plan(*record).is_none()
        }
        _ => false,
    }
}

/// Gathers the names in skipped records, which options may still mention.
struct Contents<'c> {
    model: &'c Model,
    names: &'c mut BTreeSet<String>,
    seen: HashSet<RecordId>,
}

impl Contents<'_> {
    fn add_name(&mut self, named: &Named) {
        if !named.name.is_empty() {
            self.names.extend([named.name.clone(), named.qualified.clone()]);
        }
    }

    fn add_record(&mut self, id: RecordId) {
        if self.seen.insert(id) {
            let record = &self.model[id];
            self.add_name(&record.named);
            for &entry in record.entries.iter().chain(&record.trailer) {
                self.add_entry(entry);
            }
        }
    }

    fn add_entry(&mut self, id: EntryId) {
        let entry = &self.model[id];
        self.add_name(&entry.named);
        match entry.ty.innermost() {
            Type::Record(record) => self.add_record(*record),
            Type::Scalar(scalar) => {
                if let Meaning::Enumerated(enumeration) = scalar.meaning {
                    self.add_name(&self.model[enumeration].named);
                }
            }
            _ => {}
        }
    }
}
