//! Names the items of one namespace, with the user's `rename` options taken into account.

use std::collections::HashSet;

use super::ident;
use super::ident::{Case, Pool};
use crate::diagnostic::{Code, Faults};
use crate::invariant::OrBroken;
use crate::model::{Model, Named};
use crate::options::Options;

pub(crate) struct Namer<'n> {
    options: &'n Options,
    /// The keys of `rename` that have named something.
    used: HashSet<&'n str>,
    faults: &'n mut Faults,
}

/// A name in the database, and the qualified name by which the user can rename it.
pub(super) type Source<'s> = (&'s str, &'s str);

pub(crate) fn source(named: &Named) -> Source<'_> {
    (&named.name, &named.qualified)
}

impl<'n> Namer<'n> {
    pub(super) fn new(options: &'n Options, faults: &'n mut Faults) -> Self {
        Self { options, used: HashSet::new(), faults }
    }

    /// The name that the user has asked for, if any.
    pub(super) fn renamed(&mut self, qualified: &str) -> Option<&'n str> {
        let (key, name) = self.options.renames.get_key_value(qualified)?;
        self.used.insert(key);
        Some(name)
    }

    /// The user's names win, and then earlier sources.
    pub(super) fn in_order(&mut self, pool: &mut Pool, sources: &[Source<'_>], case: Case) -> Vec<String> {
        let mut seen = HashSet::new();
        let mut chosen = Vec::new();
        let mut others = Vec::new();
        for &(name, qualified) in sources {
            match self.renamed(qualified) {
                Some(renamed) if seen.insert(qualified) => {
                    self.take_renamed(pool, qualified, renamed);
                    chosen.push(Some(renamed.to_owned()));
                }
                // A parameter that occurs again is numbered, like any other.
                Some(renamed) => chosen.push(Some(pool.numbered(renamed, case))),
                None => {
                    chosen.push(None);
                    others.push(name);
                }
            }
        }
        let mut assigned = pool.assign(&others, case).into_iter();
        chosen
            .into_iter()
            .map(|name| name.or_else(|| assigned.next()).or_broken("an item has no name"))
            .collect()
    }

    fn take_renamed(&mut self, pool: &mut Pool, qualified: &str, name: &str) {
        if !ident::is_valid(name) || !pool.take(name) {
            let message =
                format!("`{qualified}` cannot be renamed to `{name}`, which is taken or is no identifier");
            self.faults.error(Code::BadOption, self.options.span_of("rename", qualified), message);
        }
    }

    /// The result does not depend on the order of `sources`. A name that is Rust's already wins.
    pub(crate) fn in_any_order(
        &mut self,
        pool: &mut Pool,
        sources: &[Source<'_>],
        case: Case,
    ) -> Vec<String> {
        let mut order: Vec<_> = (0..sources.len()).collect();
        order.sort_by_cached_key(|&at| {
            let (name, _) = sources[at];
            let is_changed = ident::convert(name, case) != name;
            let has_punctuation = name.contains(|c: char| !c.is_alphanumeric() && c != '_');
            (is_changed, has_punctuation, sources[at])
        });
        let sorted: Vec<_> = order.iter().map(|&at| sources[at]).collect();
        unsorted(order, self.in_order(pool, &sorted, case))
    }

    /// Reports the first `rename` that has named nothing. After another error, that may be why.
    pub(super) fn check_all_used(&mut self, model: &Model) {
        if self.faults.has_errors() {
            return;
        }
        let records = model.records.iter().map(|record| record.named.qualified.as_str());
        let entries = model.entries.iter().map(|entry| entry.named.qualified.as_str());
        let names = records.chain(entries);
        let skipped = &self.options.skipped;
        // What needs a skipped item is still in the model, but is not generated either.
        let is_skipped = |qualified: &str| {
            skipped.has(qualified)
                || (!skipped.items.is_empty() && names.clone().any(|name| name == qualified))
        };
        if let Some(qualified) = self
            .options
            .renames
            .keys()
            .find(|qualified| !self.used.contains(qualified.as_str()) && !is_skipped(qualified))
        {
            let message =
                format!("`rename` names `{qualified}`, which is the qualified name of nothing generated");
            self.faults
                .error(Code::BadOption, self.options.span_of("rename", qualified), message)
                .suggest(qualified, names);
        }
    }
}

/// Puts names back in their first order. `order` has the index that each had.
pub(super) fn unsorted(order: Vec<usize>, names: Vec<String>) -> Vec<String> {
    let mut names: Vec<_> = order.into_iter().zip(names).collect();
    names.sort();
    names.into_iter().map(|(_, name)| name).collect()
}
