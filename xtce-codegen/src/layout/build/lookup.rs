//! Finds the entry that a reference means.

use std::collections::{BTreeMap, HashSet};

use super::Planner;
use crate::diagnostic::Code;
use crate::layout::plan::{Key, Kind, Leaf, NodeId, Outside, ROOT};
use crate::limits;
use crate::model::{Indexing, Literal, ParameterId, RecordId, RecordKind, Reference, Type, Visibility};

/// Where a reference is made from: before the member `index` of `group`.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    pub(crate) group: NodeId,
    pub(crate) index: usize,
    /// Restrictions and calibrators may read later entries; sizes and conditions may not.
    pub(crate) looks_ahead: bool,
}

/// What a plan holds so far, so that a search for anything else ends at once.
#[derive(Default)]
pub(crate) struct Contents {
    pub(crate) parameters: HashSet<ParameterId>,
    pub(crate) records: HashSet<RecordId>,
    /// Some entry has a name but no parameter, and so may match by its name.
    pub(crate) has_bare_names: bool,
    pub(crate) outside: BTreeMap<Outside, NodeId>,
}

/// What follows `name` in `path`, if the path starts with that name.
pub(crate) fn after_name<'p>(path: &'p str, name: &str) -> Option<&'p str> {
    let rest = path.strip_prefix(name).filter(|_| !name.is_empty())?;
    if rest.is_empty() { Some(rest) } else { rest.strip_prefix(['.', '/']) }
}

impl Planner<'_, '_> {
    /// The position of the member that `node` is, or is part of.
    pub(crate) fn position_of(&self, node: NodeId) -> Option<Position> {
        self.plan.ancestry(node).find_map(|member| {
            let group = self.plan[member].parent?;
            Some(Position {
                group,
                index: self.plan.members(group).iter().rposition(|&other| other == member)?,
                looks_ahead: true,
            })
        })
    }

    /// The leaf that `reference` means. `None` after an error, or if an aggregate alone cannot tell.
    pub(crate) fn resolve(&mut self, reference: &Reference, at: Position) -> Option<NodeId> {
        let mut earlier = reference.earlier;
        if let Some(found) = self.search(reference, at, &mut earlier) {
            return self.single_value(found?, reference);
        }
        let is_constant = reference.parameter.as_ref().is_some_and(|(id, _)| self.model[*id].is_constant);
        let is_aggregate = self.model[self.plan.record].kind == RecordKind::Aggregate;
        if is_aggregate && !is_constant && !(at.looks_ahead && reference.parameter.is_some()) {
            self.plan.is_fragment = true;
            return None;
        }
        if earlier > 0 {
            return self.fail(
                Code::Unsupported,
                reference.span,
                format!("this is a value of `{}` from several packets ago", reference.path),
            );
        }
        if reference.earlier == 0 && !is_constant {
            self.unfound.push((reference.clone(), at));
        }
        self.outside(reference)
    }

    /// `Some(None)` after an error.
    fn search(
        &mut self,
        reference: &Reference,
        start: Position,
        earlier: &mut usize,
    ) -> Option<Option<NodeId>> {
        // A constant is the same in every packet, so that a nested struct can rely on it.
        let is_constant = reference.parameter.as_ref().is_some_and(|(id, _)| self.model[*id].is_constant);
        if reference.parameter.as_ref().is_some_and(|(id, _)| !self.may_hold(*id)) {
            return None;
        }
        let mut at = start;
        loop {
            if self.session.search_steps > limits::SEARCH_STEPS {
                let message =
                    format!("resolving the references takes more than {} steps", limits::SEARCH_STEPS);
                return Some(self.fail(Code::Limit, crate::diagnostic::Span::NONE, message));
            }
            let members = self.plan.members(at.group);
            let (before, after) = members.split_at(at.index);
            // The member that we are inside may be the aggregate that the reference goes into.
            let inside =
                after.first().filter(|&&member| at.group != start.group && !self.is_transparent(member));
            let ahead = after.iter().filter(|_| start.looks_ahead);
            let candidates: Vec<_> =
                inside.into_iter().chain(before.iter().rev()).chain(ahead).copied().collect();
            if let Some(found) =
                candidates.into_iter().find_map(|member| self.search_member(member, reference, earlier))
            {
                return Some(found);
            }
            at = self.position_of(at.group).filter(|_| !is_constant)?;
        }
    }

    fn may_hold(&self, parameter: ParameterId) -> bool {
        let provides = |record| {
            let plan = self.session.plans.get(record).and_then(Option::as_ref);
            plan.is_none_or(|plan| plan.provides.contains(&Key::Parameter(parameter)))
        };
        self.contents.has_bare_names
            || self.contents.parameters.contains(&parameter)
            || self.contents.records.iter().any(provides)
    }

    fn is_transparent(&self, member: NodeId) -> bool {
        self.plan[member].entry.is_some_and(|entry| self.model[entry].visibility == Visibility::Transparent)
    }

    fn search_member(
        &mut self,
        member: NodeId,
        reference: &Reference,
        earlier: &mut usize,
    ) -> Option<Option<NodeId>> {
        self.session.search_steps += 1;
        let entry = &self.model[self.plan[member].entry?];
        if entry.visibility == Visibility::Transparent {
            let core = self.plan.innermost(member);
            if let Kind::Nested(record) = self.plan[core].kind {
                let plan = self.session.plan(record, reference.span)?;
                let head = reference.path.split(['.', '/']).next().unwrap_or_default();
                let keys = reference
                    .parameter
                    .as_ref()
                    .map_or([head, &reference.path].map(|name| Key::Name(name.to_owned())), |(id, _)| {
                        [*id; 2].map(Key::Parameter)
                    });
                keys.iter().find(|key| plan.provides.contains(key))?;
                self.open(core);
            }
            let members = self.plan.members(core).to_vec();
            return members.into_iter().rev().find_map(|inner| self.search_member(inner, reference, earlier));
        }
        let in_aggregate = || {
            let group = self.plan[member].parent.map(|group| &self.plan[group].kind);
            matches!(group, Some(Kind::Group(group)) if self.model[group.record].kind == RecordKind::Aggregate)
        };
        let members = match (entry.parameter, &reference.parameter) {
            (Some(own), Some((wanted, members))) if own == *wanted => members.join("/"),
            (None, wanted)
                if entry.visibility == Visibility::Named
                    && (wanted.is_none() || in_aggregate() || entry.named.name.contains('.')) =>
            {
                after_name(&reference.path, &entry.named.name)?.to_owned()
            }
            _ => return None,
        };
        if let Some(left) = earlier.checked_sub(1) {
            *earlier = left;
            return None;
        }
        Some(self.member_at(member, &members, reference.span))
    }

    /// Follows a path of members down from `node`.
    pub(crate) fn member_at(
        &mut self,
        node: NodeId,
        path: &str,
        span: crate::diagnostic::Span,
    ) -> Option<NodeId> {
        if path.is_empty() {
            return Some(node);
        }
        let group = self.plan.innermost(node);
        self.open(group);
        let model = self.model;
        let names: Vec<_> = self
            .plan
            .members(group)
            .iter()
            .filter_map(|&member| Some((member, &*model[self.plan[member].entry?].named.name)))
            .collect();
        let found = names
            .iter()
            .filter_map(|&(member, name)| Some((member, after_name(path, name)?)))
            .min_by_key(|(_, rest)| rest.len());
        match (found, &self.plan[group].kind) {
            (Some((member, rest)), _) => self.member_at(member, rest, span),
            (None, Kind::Missing) => None,
            (None, Kind::Family(_)) => {
                self.fail(Code::Unsupported, span, "a reference cannot go into an entry of abstract type")
            }
            (None, _) => {
                let message = format!("`{}` has no member `{path}`", self.plan[node].name);
                self.error(Code::DanglingReference, span, message)
                    .suggest(path, names.iter().map(|(_, name)| *name));
                None
            }
        }
    }

    /// The leaf in an entry. Of a repeated one, that is its last occurrence.
    fn single_value(&mut self, mut node: NodeId, reference: &Reference) -> Option<NodeId> {
        loop {
            node = match &self.plan[node].kind {
                Kind::Leaf(_) => return Some(node),
                Kind::Missing => return None,
                Kind::Optional { inner, .. } => *inner,
                Kind::Array(array) if array.indexing == Indexing::Repeated => array.element,
                _ => {
                    return self.fail(
                        Code::BadValue,
                        reference.span,
                        format!("`{}` is not a single value", reference.path),
                    );
                }
            };
        }
    }

    /// A node for a parameter that the packet does not carry.
    fn outside(&mut self, reference: &Reference) -> Option<NodeId> {
        let (id, members) = reference.parameter.as_ref()?;
        let key = Outside { parameter: *id, members: members.join(".").replace('/', ".") };
        if let Some(&known) = self.contents.outside.get(&key) {
            return Some(known);
        }
        let parameter = &self.model[*id];
        let (mut ty, mut initial, mut rest) =
            (&parameter.ty, parameter.initial.clone(), key.members.as_str());
        while let (Type::Record(record), false) = (ty, rest.is_empty()) {
            let mut members = self.model[*record].entries.iter().map(|&member| &self.model[member]);
            let Some((member, after)) =
                members.find_map(|member| Some((member, after_name(rest, &member.named.name)?)))
            else {
                break;
            };
            initial = initial
                .and_then(|whole: Literal| super::literal::member(&whole, &member.named.name))
                .or_else(|| member.initial.clone());
            (ty, rest) = (&member.ty, after);
        }
        let scalar = match (ty, rest) {
            (Type::Scalar(scalar), "") => scalar.clone(),
            (Type::Broken, _) => {
                self.is_broken = true;
                return None;
            }
            (Type::Unavailable(why), _) => {
                self.inherit(&Some(why.clone()), &None, &None);
                return None;
            }
            (_, "") => {
                return self.fail(
                    Code::BadValue,
                    reference.span,
                    format!("`{}` is not a single value", reference.path),
                );
            }
            _ => {
                return self.fail(
                    Code::DanglingReference,
                    reference.span,
                    format!("`{}` has no member `{rest}`", parameter.named.name),
                );
            }
        };
        let label = [&parameter.named.name[..], &key.members].join(".").trim_end_matches('.').to_owned();
        let node = self.add_node(None, None, label, parameter.named.span);
        self.contents.outside.insert(key.clone(), node);
        self.plan[node].kind = Kind::Leaf(Leaf { outside: Some(key), ..Leaf::new(scalar) });
        self.unbound.push(node);
        initial.iter().for_each(|initial| self.initialise(node, initial));
        if parameter.is_constant {
            self.plan[node].pinned = self.plan[node].initial.clone();
        }
        Some(node)
    }

    /// Reports the references that mean a later entry, or nothing at all.
    pub(crate) fn check_unfound(&mut self) {
        for (reference, at) in std::mem::take(&mut self.unfound) {
            let path = &reference.path;
            if !at.looks_ahead
                && self.search(&reference, Position { looks_ahead: true, ..at }, &mut 0).is_some()
            {
                self.error(
                    Code::LaterField,
                    reference.span,
                    format!("the layout here depends on `{path}`, which comes later in the packet"),
                )
                .help(format!("move `{path}` before the entry that depends on it"));
            } else if reference.parameter.is_none() && !self.has_nameless_gap() {
                let names: Vec<_> = self
                    .plan
                    .members(at.group)
                    .iter()
                    .map(|&member| self.plan[member].name.clone())
                    .collect();
                let message = format!("`{}` has no entry `{path}`", self.model[self.plan.record].named.name);
                self.error(Code::DanglingReference, reference.span, message)
                    .suggest(path, names.iter().map(String::as_str));
            }
        }
    }

    /// A broken or excluded entry may be the one that a reference means.
    fn has_nameless_gap(&self) -> bool {
        self.plan
            .subtree(ROOT)
            .into_iter()
            .any(|node| matches!(self.plan[node].kind, Kind::Missing) && self.plan[node].name.is_empty())
    }
}
