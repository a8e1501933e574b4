//! Finds the entries that an option names, and tells a member of one entry from a member of its type.

use std::collections::{BTreeSet, HashMap};

use crate::model::{EntryId, Model, Named, RecordId, Type, Visibility};
use crate::options::matches;

/// An entry, and then each member on the way down to the one that is meant. It is never empty.
pub(super) type Path = Vec<EntryId>;

pub(super) fn is_named(named: &Named, pattern: &str) -> bool {
    matches(pattern, &named.name) || matches(pattern, &named.qualified)
}

/// The entries that `pattern` names, and the members that it goes on to name.
pub(super) fn find(model: &Model, pattern: &str) -> Vec<Path> {
    (0..model.entries.len()).map(EntryId).flat_map(|entry| find_from(model, entry, pattern)).collect()
}

fn find_from(model: &Model, entry: EntryId, pattern: &str) -> Vec<Path> {
    let named = &model[entry].named;
    let Type::Record(record) = model[entry].ty else {
        return if is_named(named, pattern) { vec![vec![entry]] } else { Vec::new() };
    };
    let mut found = Vec::new();
    for (at, _) in pattern.match_indices(['.', '/']) {
        let rest = &pattern[at + 1..];
        if !rest.starts_with('*') && is_named(named, &pattern[..at]) {
            for &member in &model[record].entries {
                found.extend(
                    find_from(model, member, rest).into_iter().map(|path| [vec![entry], path].concat()),
                );
            }
        }
    }
    found
}

/// Where every use of a type has the same member named, it is the type's own member that is meant.
pub(super) fn shortened(model: &Model, mut paths: BTreeSet<Path>) -> BTreeSet<Path> {
    let mut uses: HashMap<RecordId, Vec<EntryId>> = HashMap::new();
    for (entry, holder) in model.entries.iter().enumerate() {
        if let Type::Record(record) | Type::Family(record) = holder.ty.innermost() {
            uses.entry(*record).or_default().push(EntryId(entry));
        }
    }
    let bases: BTreeSet<_> = model.records.iter().filter_map(|record| record.base).collect();
    loop {
        let mut verdicts = HashMap::new();
        let shorten = |path: &Path| {
            let [head, rest @ ..] = &path[..] else { return path.clone() };
            let Type::Record(record) = model[*head].ty else { return path.clone() };
            let is_everywhere = *verdicts.entry(rest.to_vec()).or_insert_with(|| {
                // An included container goes by its own name, which then covers what derives from it too.
                let has_other_heirs =
                    bases.contains(&record) && model[*head].visibility != Visibility::Transparent;
                let is_named_in = |entry: &EntryId| paths.contains(&[&[*entry], rest].concat());
                paths.contains(rest) || (!has_other_heirs && uses[&record].iter().all(is_named_in))
            });
            if is_everywhere { rest.to_vec() } else { path.clone() }
        };
        let shorter: BTreeSet<_> = paths.iter().map(shorten).collect();
        if shorter == paths {
            return paths;
        }
        paths = shorter;
    }
}
