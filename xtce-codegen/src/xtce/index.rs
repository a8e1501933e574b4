//! The tree of space systems, and the rules for finding a name in it.

use std::collections::{BTreeMap, HashSet};

use crate::source::{Element, Flag};

pub(super) type SystemId = usize;

/// The kinds of thing whose names do not clash with each other's.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Table {
    ParameterType,
    ArgumentType,
    Parameter,
    Container,
    /// Both those in a `CommandContainerSet` and, standing for their own, the commands.
    CommandContainer,
    Command,
    Stream,
    Message,
    Service,
}

impl Table {
    pub(super) const ALL: [Self; 9] = [
        Self::ParameterType,
        Self::ArgumentType,
        Self::Parameter,
        Self::Container,
        Self::CommandContainer,
        Self::Command,
        Self::Stream,
        Self::Message,
        Self::Service,
    ];

    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::ParameterType => "parameter type",
            Self::ArgumentType => "argument type",
            Self::Parameter => "parameter",
            Self::Container | Self::CommandContainer => "container",
            Self::Command => "command",
            Self::Stream => "stream",
            Self::Message => "message",
            Self::Service => "service",
        }
    }
}

/// An element, and the space system from which its references start.
#[derive(Clone, Copy)]
pub(super) struct Item<'x> {
    pub(super) system: SystemId,
    pub(super) element: &'x Element,
}

impl<'x> Item<'x> {
    pub(super) fn name(self) -> &'x str {
        self.element.value("name").unwrap_or_default()
    }

    /// A part of this item, whose references start from the same system.
    pub(super) fn at(self, element: &'x Element) -> Self {
        Self { element, ..self }
    }

    pub(super) fn child(self, name: &str) -> Option<Self> {
        self.element.child(name).map(|child| self.at(child))
    }

    pub(super) fn is(self, other: Self) -> bool {
        std::ptr::eq(self.element, other.element)
    }
}

pub(super) struct System<'x> {
    pub(super) name: &'x str,
    pub(super) qualified: String,
    pub(super) parent: Option<SystemId>,
    /// Several files may each hold a part of one system.
    pub(super) elements: Vec<&'x Element>,
    children: BTreeMap<&'x str, SystemId>,
    tables: [BTreeMap<&'x str, Vec<&'x Element>>; 9],
}

#[derive(Default)]
pub(super) struct Index<'x> {
    pub(super) systems: Vec<System<'x>>,
    roots: BTreeMap<&'x str, SystemId>,
    /// The names of all arguments and members, which a reference may mean instead of a parameter.
    local_names: HashSet<&'x str>,
    /// What stands in a set but cannot be indexed.
    pub(super) strays: Vec<(&'x Element, Table)>,
}

/// What a reference finds: more than one item if it is ambiguous, and the members after the name.
pub(super) struct Found<'x> {
    pub(super) items: Vec<Item<'x>>,
    pub(super) members: Vec<String>,
}

impl<'x> Index<'x> {
    pub(super) fn add(&mut self, element: &'x Element, parent: Option<SystemId>) {
        let name = element.value("name").unwrap_or_default();
        let fresh = self.systems.len();
        let siblings = parent.map_or(&mut self.roots, |parent| &mut self.systems[parent].children);
        let system = *siblings.entry(name).or_insert(fresh);
        if system == fresh {
            let qualified = format!("{}/{name}", parent.map_or("", |parent| &self.systems[parent].qualified));
            self.systems.push(System {
                name,
                qualified,
                parent,
                elements: Vec::new(),
                children: BTreeMap::new(),
                tables: Default::default(),
            });
        }
        self.systems[system].elements.push(element);
        for set in element.items("TelemetryMetaData").chain(element.items("CommandMetaData")) {
            let table = match set.name.as_str() {
                "ParameterTypeSet" => Table::ParameterType,
                "ArgumentTypeSet" => Table::ArgumentType,
                "ParameterSet" => Table::Parameter,
                "ContainerSet" => Table::Container,
                "CommandContainerSet" => Table::CommandContainer,
                "MetaCommandSet" => Table::Command,
                "StreamSet" => Table::Stream,
                "MessageSet" => Table::Message,
                _ => continue,
            };
            set.mark.set(Flag::Read);
            for item in &set.children {
                self.add_item(system, table, item);
            }
        }
        for item in element.items("ServiceSet") {
            self.add_item(system, Table::Service, item);
        }
        for child in element.all("SpaceSystem") {
            self.add(child, Some(system));
        }
    }

    fn add_item(&mut self, system: SystemId, table: Table, item: &'x Element) {
        let is_known = match (table, item.name.as_str()) {
            (_, "ParameterRef" | "MetaCommandRef" | "BlockMetaCommand") => return,
            (Table::Container | Table::CommandContainer, name) => {
                name == "SequenceContainer" || name == "CommandContainer"
            }
            (Table::Message, "LongDescription" | "AliasSet" | "AncillaryDataSet") => return,
            (Table::Command, name) => name == "MetaCommand",
            _ => true,
        };
        let name = match item.value("name") {
            Some(name) if is_known => name,
            _ => {
                self.strays.push((item, table));
                return;
            }
        };
        let tables = &mut self.systems[system].tables;
        tables[table as usize].entry(name).or_default().push(item);
        if let Some(container) = item.child("CommandContainer").and_then(|container| container.value("name"))
        {
            tables[Table::CommandContainer as usize].entry(container).or_default().push(item);
        }
        let locals = item.items("ArgumentList").chain(item.items("MemberList"));
        self.local_names.extend(locals.filter_map(|local| local.value("name")));
    }

    /// The children of every set of this name, in any space system.
    pub(super) fn in_sets(&self, set: &'x str) -> Vec<Item<'x>> {
        let mut items = Vec::new();
        for (system, known) in self.systems.iter().enumerate() {
            let data = known.elements.iter().flat_map(|element| &element.children);
            let data = data.filter(|data| data.name.ends_with("MetaData"));
            items.extend(data.flat_map(|data| data.items(set)).map(|element| Item { system, element }));
        }
        items.sort_by_key(|item| (&self.systems[item.system].qualified, item.name()));
        items
    }

    /// Every item of a kind, in the order of their qualified names.
    pub(super) fn all(&self, table: Table) -> Vec<Item<'x>> {
        let mut systems: Vec<_> = (0..self.systems.len()).collect();
        systems.sort_by_key(|&system| &self.systems[system].qualified);
        let items = |system: SystemId| {
            self.systems[system].tables[table as usize]
                .values()
                .flatten()
                .map(move |&element| Item { system, element })
        };
        systems.into_iter().flat_map(items).collect()
    }

    pub(super) fn named(&self, system: SystemId, table: Table, name: &str) -> Vec<Item<'x>> {
        let elements = self.systems[system].tables[table as usize].get(name);
        elements.into_iter().flatten().map(|&element| Item { system, element }).collect()
    }

    pub(super) fn qualified(&self, item: Item<'_>) -> String {
        format!("{}/{}", self.systems[item.system].qualified, item.name())
    }

    pub(super) fn ancestry(&self, system: SystemId) -> impl Iterator<Item = SystemId> {
        std::iter::successors(Some(system), |&system| self.systems[system].parent)
    }

    /// Whether a path starts with the name of some argument or member.
    pub(super) fn may_be_local(&self, path: &str) -> bool {
        let mut heads = path.match_indices(['.', '/']).map(|(at, _)| &path[..at]).chain([path]);
        heads.any(|head| self.local_names.contains(head))
    }

    /// Tries the system itself, then each ancestor, then the other roots.
    pub(super) fn find(&self, from: SystemId, table: Table, path: &str) -> Option<Found<'x>> {
        if let Some(absolute) = path.strip_prefix('/') {
            return self.descend(None, table, absolute);
        }
        let nearest =
            self.ancestry(from).map(Some).chain([None]).find_map(|start| self.descend(start, table, path));
        nearest.or_else(|| {
            let others = self.roots.values().filter_map(|&root| self.descend(Some(root), table, path));
            others.reduce(|mut all, next| {
                all.items.extend(next.items);
                all
            })
        })
    }

    /// Follows `path` from a system, or from above the roots.
    pub(super) fn descend(
        &self,
        mut at: Option<SystemId>,
        table: Table,
        mut path: &str,
    ) -> Option<Found<'x>> {
        let mut with_members = None;
        loop {
            let (step, rest) = path.split_once('/').unwrap_or((path, ""));
            if let Some(found) = at.and_then(|system| self.item_at(system, table, step, rest)) {
                if found.members.is_empty() {
                    return Some(found);
                }
                with_members = Some(found);
            }
            if rest.is_empty() {
                return with_members;
            }
            match step {
                "." | "" => {}
                ".." => at = at.and_then(|system| self.systems[system].parent),
                _ => {
                    let children = at.map_or(&self.roots, |system| &self.systems[system].children);
                    let Some(&child) = children.get(step) else { return with_members };
                    at = Some(child);
                }
            }
            path = rest;
        }
    }

    /// All of a dotted name is tried before it is read as a parameter and its members or elements.
    fn item_at(&self, system: SystemId, table: Table, step: &str, rest: &str) -> Option<Found<'x>> {
        let dots = step.rmatch_indices(['.', '[']).map(|(at, _)| at);
        for end in std::iter::once(step.len()).chain(dots) {
            let (name, after) = step.split_at(end);
            // Only a parameter has members.
            if table != Table::Parameter && !(after.is_empty() && rest.is_empty()) {
                return None;
            }
            let items = self.named(system, table, name);
            if !items.is_empty() {
                let members =
                    [after.trim_start_matches('.'), rest].into_iter().filter(|part| !part.is_empty());
                return Some(Found { items, members: members.map(str::to_owned).collect() });
            }
        }
        None
    }
}
