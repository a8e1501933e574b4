//! Puts the roots of some inputs inside the space systems of others.

use super::index::Index;
use super::{Lowering, SystemId, Table};
use crate::diagnostic::{Code, Faults};
use crate::limits;
use crate::options::Options;
use crate::source::Document;

impl<'x> Index<'x> {
    pub(super) fn of(documents: &[&'x Document], options: &Options, faults: &mut Faults) -> Self {
        let depth = |document: &Document| document.host.as_ref().map_or(0, |host| host.matches('/').count());
        // A host is in a document that stands less deep than its guests.
        let mut documents = documents.to_vec();
        documents.sort_by_key(|document| depth(document));
        let mut index = Self::default();
        for document in documents {
            let Some(host) = &document.host else {
                index.add(&document.root, None);
                continue;
            };
            let span = options.span_of("input_under", host);
            match index.systems.iter().position(|system| system.qualified == *host) {
                Some(_) if depth(document) > limits::TYPE_DEPTH => {
                    let message = format!(
                        "`input_under` can put an input {} space systems deep at most",
                        limits::TYPE_DEPTH
                    );
                    faults.error(Code::Limit, span, message);
                }
                Some(parent) => index.add(&document.root, Some(parent)),
                None => {
                    let message =
                        format!("`input_under` names `{host}`, which is no space system of another input");
                    let known = index.systems.iter().map(|system| system.qualified.as_str());
                    faults.error(Code::BadOption, span, message).suggest(host, known);
                }
            }
        }
        index
    }

    /// A root, and a system of another root inside which it would have to stand for `path` to find something.
    fn missing_host(&self, from: SystemId, table: Table, path: &str) -> Option<(SystemId, SystemId)> {
        let own_root = self.ancestry(from).last()?;
        let others =
            |root| (0..self.systems.len()).filter(move |&system| self.ancestry(system).last() != Some(root));
        // The path may go down into a root, as if that were further in.
        for (at, _) in path.match_indices('/').filter(|&(at, _)| at > 0) {
            let host_path = &path[..at];
            let rest = &path[at + 1..];
            let guest_name = rest.split('/').next()?;
            let is_guest = |&system: &SystemId| {
                self.systems[system].parent.is_none() && self.systems[system].name == guest_name
            };
            if let Some(guest) = (0..self.systems.len()).find(is_guest)
                && self.descend(None, table, rest).is_some()
                && let Some(host) =
                    others(guest).find(|&host| self.systems[host].qualified.ends_with(host_path))
            {
                return Some((guest, host));
            }
        }
        // Or it may go up past its own root, by `..` or by looking in each ancestor.
        let mut rest = path;
        for _ in self.ancestry(from) {
            rest = rest.strip_prefix("../").unwrap_or(rest);
        }
        let host = others(own_root)
            .find(|&host| !rest.starts_with('/') && self.descend(Some(host), table, rest).is_some())?;
        Some((own_root, host))
    }
}

impl Lowering<'_> {
    /// The help for a dangling reference that `input_under` would mend.
    pub(super) fn how_to_host(&self, from: SystemId, tables: &[Table], path: &str) -> Option<String> {
        let (guest, host) = tables.iter().find_map(|&table| self.index.missing_host(from, table, path))?;
        let guest = &self.index.systems[guest];
        let host = &self.index.systems[host].qualified;
        let file = self.sources.excerpt(guest.elements[0].span)?.path;
        Some(format!(
            "if `{}` stands inside `{host}`, as Yamcs's `subLoaders` can put it, use `input_under({host:?}, {:?})`",
            guest.name,
            file.display().to_string()
        ))
    }
}
