//! Finds the entry that a reference means.

use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

use super::{Planner, literal};
use crate::diagnostic::{Code, Span};
use crate::invariant::broken;
use crate::layout::plan::{Kind, Leaf, NodeId, Outside, Plan, ROOT, Referent, Storage};
use crate::model::{
    Entry, Indexing, Literal, ParameterId, RecordId, RecordKind, Reference, Scalar, Type, Visibility,
};
use crate::{limits, model};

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

/// How a search ends.
#[derive(PartialEq)]
enum Search {
    Found(NodeId),
    Absent,
    /// An error has been reported, or the path goes into an entry that is broken or left out.
    Failed,
}

/// What follows `name` in `path`, if the path starts with that name.
pub(crate) fn after_name<'p>(path: &'p str, name: &str) -> Option<&'p str> {
    if name.is_empty() {
        return None;
    }
    let rest = path.strip_prefix(name)?;
    if rest.is_empty() { Some(rest) } else { rest.strip_prefix(['.', '/']) }
}

/// The same for an entry, where an array's name may be followed by an index.
fn after_entry<'p>(path: &'p str, entry: &Entry) -> Option<&'p str> {
    let name = &entry.named.name;
    after_name(path, name).or_else(|| {
        let rest = path.strip_prefix(name)?;
        (matches!(entry.ty, Type::Array(_)) && rest.starts_with('[')).then_some(rest)
    })
}

impl Planner<'_, '_> {
    /// The position of the member that `node` is, or is part of.
    pub(crate) fn position_of(&self, node: NodeId) -> Option<Position> {
        self.plan.ancestry(node).find_map(|member| {
            let group = self.plan[member].parent?;
            let index = self.plan.members(group).iter().rposition(|&other| other == member)?;
            Some(Position { group, index, looks_ahead: true })
        })
    }

    /// The leaf that `reference` means. `None` after an error, or if an aggregate alone cannot tell.
    pub(crate) fn resolve(&mut self, reference: &Reference, at: Position) -> Option<NodeId> {
        let mut earlier = reference.earlier;
        match self.search(reference, at, &mut earlier) {
            Search::Found(node) => return self.leaf_in(node, reference),
            Search::Failed => return None,
            Search::Absent => {}
        }
        let is_constant = self.is_constant(reference);
        let is_aggregate = self.model[self.plan.record].kind == RecordKind::Aggregate;
        if is_aggregate && !is_constant && !(at.looks_ahead && reference.parameter.is_some()) {
            self.plan.is_fragment = true;
            return None;
        }
        if earlier > 0 {
            let message = format!("this is a value of `{}` from several packets ago", reference.path);
            return self.fail(Code::Unsupported, reference.span, message);
        }
        if reference.earlier == 0 && !is_constant {
            self.unfound.push((reference.clone(), at));
        }
        self.outside(reference)
    }

    /// The entry that `reference` means, if the packet carries it.
    pub(super) fn carried(&mut self, reference: &Reference, at: Position) -> Option<NodeId> {
        if let Search::Found(node) = self.search(reference, at, &mut 0) { Some(node) } else { None }
    }

    /// Whether a reference is to a parameter that never changes.
    fn is_constant(&self, reference: &Reference) -> bool {
        reference.parameter.as_ref().is_some_and(|(id, _)| self.model[*id].is_constant)
    }

    /// Searches the group at `start`, and then each around it. `earlier` counts the matches still to pass over.
    fn search(&mut self, reference: &Reference, start: Position, earlier: &mut usize) -> Search {
        if reference.parameter.as_ref().is_some_and(|(id, _)| !self.may_hold(*id)) {
            return Search::Absent;
        }
        let mut at = start;
        loop {
            if self.session.search_steps > limits::SEARCH_STEPS {
                let message =
                    format!("resolving the references takes more than {} steps", limits::SEARCH_STEPS);
                self.error(Code::Limit, Span::NONE, message);
                return Search::Failed;
            }
            let result = self.search_members(self.search_order(at, start), reference, earlier);
            // A constant is the same in every packet, so that a nested struct can rely on it.
            if result != Search::Absent || self.is_constant(reference) {
                return result;
            }
            let Some(outer) = self.position_of(at.group) else { return Search::Absent };
            at = outer;
        }
    }

    /// The members of the group at `at` that a reference from `start` may mean, the nearest first.
    fn search_order(&self, at: Position, start: Position) -> Vec<NodeId> {
        let (before, after) = self.plan.members(at.group).split_at(at.index);
        let mut members = Vec::new();
        // The member that we are inside may be the aggregate that the reference goes into.
        if at.group != start.group
            && let Some(&inside) = after.first()
            && !self.is_transparent(inside)
        {
            members.push(inside);
        }
        members.extend(before.iter().rev());
        if start.looks_ahead {
            members.extend(after);
        }
        members
    }

    fn may_hold(&self, parameter: ParameterId) -> bool {
        let provides = |&record: &RecordId| {
            self.session.held_plan(record).provides.contains(&Referent::Parameter(parameter))
        };
        self.contents.has_bare_names
            || self.contents.parameters.contains(&parameter)
            || self.contents.records.iter().any(provides)
    }

    fn is_transparent(&self, member: NodeId) -> bool {
        self.entry_of(member).visibility == Visibility::Transparent
    }

    fn search_members(&mut self, members: Vec<NodeId>, reference: &Reference, earlier: &mut usize) -> Search {
        for member in members {
            self.session.search_steps += 1;
            let result = if self.is_transparent(member) {
                self.search_inside(member, reference, earlier)
            } else {
                self.try_member(member, reference, earlier)
            };
            if result != Search::Absent {
                return result;
            }
        }
        Search::Absent
    }

    /// Searches the entries of a transparent member, the last first.
    fn search_inside(&mut self, member: NodeId, reference: &Reference, earlier: &mut usize) -> Search {
        let core = self.plan.innermost(member);
        if let Kind::Nested(record) = self.plan[core].kind {
            if !provides(&self.session.held_plan(record), reference) {
                return Search::Absent;
            }
            self.open(core);
        }
        let members = self.plan.members(core).iter().rev().copied().collect();
        self.search_members(members, reference, earlier)
    }

    fn try_member(&mut self, member: NodeId, reference: &Reference, earlier: &mut usize) -> Search {
        let Some(path) = self.path_within(member, reference) else { return Search::Absent };
        if *earlier > 0 {
            *earlier -= 1;
            return Search::Absent;
        }
        self.member_at(member, &path, reference.span).map_or(Search::Failed, Search::Found)
    }

    /// If a reference names this member, the rest of its path.
    fn path_within(&self, member: NodeId, reference: &Reference) -> Option<String> {
        let entry = self.entry_of(member);
        if let Some((wanted, members)) = &reference.parameter
            && entry.parameter == Some(*wanted)
        {
            return Some(members.join("/"));
        }
        let goes_by_name = entry.has_bare_name()
            && (reference.parameter.is_none()
                || self.is_in_aggregate(member)
                || entry.named.name.contains('.'));
        if !goes_by_name {
            return None;
        }
        after_entry(&reference.path, entry).map(str::to_owned)
    }

    fn is_in_aggregate(&self, member: NodeId) -> bool {
        let parent = self.plan[member].parent.map(|parent| &self.plan[parent].kind);
        matches!(parent, Some(Kind::Group(group)) if self.model[group.record].kind == RecordKind::Aggregate)
    }

    /// Follows a path of members down from `node`.
    pub(crate) fn member_at(&mut self, node: NodeId, path: &str, span: Span) -> Option<NodeId> {
        if path.is_empty() {
            return Some(node);
        }
        if let Some((index, rest)) = path.strip_prefix('[').and_then(|path| path.split_once(']')) {
            let element = self.element_at(node, index.trim(), span)?;
            return self.member_at(element, rest.strip_prefix('.').unwrap_or(rest), span);
        }
        let group = self.plan.innermost(node);
        self.open(group);
        let members = self.plan.members(group).iter();
        let names: Vec<_> =
            members.map(|&member| (member, self.entry_of(member).named.name.as_str())).collect();
        let found = names
            .iter()
            .filter_map(|&(member, _)| Some((member, after_entry(path, self.entry_of(member))?)))
            .min_by_key(|(_, rest)| rest.len());
        if let Some((member, rest)) = found {
            return self.member_at(member, rest, span);
        }
        match self.plan[group].kind {
            Kind::Missing => None,
            Kind::Family(_) => {
                self.fail(Code::Unsupported, span, "a reference cannot go into an entry of abstract type")
            }
            _ => {
                let message = format!("`{}` has no member `{path}`", self.plan[node].name);
                self.error(Code::DanglingReference, span, message)
                    .suggest(path, names.iter().map(|(_, name)| *name));
                None
            }
        }
    }

    /// The element of an array that `index` names: a number from 0, or a label of the array's index type.
    fn element_at(&mut self, node: NodeId, index: &str, span: Span) -> Option<NodeId> {
        let count = match &self.plan[node].kind {
            Kind::Optional { inner, .. } => return self.element_at(*inner, index, span),
            Kind::Array(array) if self.plan[node].storage == Storage::Field => array.fixed_count(),
            _ => None,
        };
        let name = &self.plan[node].name;
        let Some(count) = count else {
            let message =
                format!("`{name}` cannot be indexed: it must be a field, and an array of fixed size");
            return self.fail(Code::Unsupported, span, message);
        };
        let position = index.parse().ok().or_else(|| self.position_of_label(node, index));
        let Some(position) = position.filter(|&position| (position as u64) < count) else {
            let message = format!("`{name}` has no element `{index}`: it has {count}, counted from 0");
            return self.fail(Code::DanglingReference, span, message);
        };
        if let Some(least) = self.array_type(node).index_type.map(|index_type| index_type.least)
            && least != 0
            && index.parse::<usize>().is_ok()
        {
            let message =
                format!("the array's index type starts at {least}, but the index {index} is counted from 0");
            self.session.faults.warning(Code::Slip, span, message);
        }
        let at = self.position_of(node)?;
        Some(self.pick(node, position, at))
    }

    fn position_of_label(&self, array: NodeId, name: &str) -> Option<usize> {
        let index_type = self.array_type(array).index_type?;
        let label = self.model[index_type.enumeration?].labels.iter().find(|label| label.name == name)?;
        usize::try_from(label.first - index_type.least).ok()
    }

    /// What the model says of a node that is an array.
    pub(super) fn array_type(&self, node: NodeId) -> Rc<model::Array> {
        let mut ty = &self.entry_of(node).ty;
        let mut outer = self.plan[node].dimension;
        while let Type::Array(array) = ty {
            if outer == 0 {
                return array.clone();
            }
            outer -= 1;
            ty = &array.element;
        }
        broken(format_args!("`{}` is no array", self.plan[node].name))
    }

    /// The leaf in an entry. Of a repeated one, that is its last occurrence.
    fn leaf_in(&mut self, node: NodeId, reference: &Reference) -> Option<NodeId> {
        match &self.plan[node].kind {
            Kind::Leaf(_) => Some(node),
            Kind::Missing => None,
            Kind::Optional { inner, .. } => self.leaf_in(*inner, reference),
            Kind::Array(array) if array.indexing == Indexing::Repeated => {
                self.leaf_in(array.element, reference)
            }
            _ => self.fail_not_one_value(reference),
        }
    }

    fn fail_not_one_value<T>(&mut self, reference: &Reference) -> Option<T> {
        self.fail(Code::BadValue, reference.span, format!("`{}` is not a single value", reference.path))
    }

    /// A node for a parameter that the packet does not carry.
    fn outside(&mut self, reference: &Reference) -> Option<NodeId> {
        let (id, members) = reference.parameter.as_ref()?;
        let outside = Outside { parameter: *id, members: members.join(".").replace('/', ".") };
        if let Some(&known) = self.contents.outside.get(&outside) {
            return Some(known);
        }
        let (scalar, initial) = self.outside_type(&outside, reference)?;
        let parameter = &self.model[*id];
        let name = format!("{}.{}", parameter.named.name, outside.members).trim_end_matches('.').to_owned();
        let node = self.add_node(None, None, name, parameter.named.span);
        self.contents.outside.insert(outside.clone(), node);
        self.plan[node].kind = Kind::Leaf(Leaf { outside: Some(outside), ..Leaf::new(scalar) });
        self.unbound.push(node);
        if let Some(initial) = &initial {
            self.initialise(node, initial);
        }
        if parameter.is_constant {
            self.plan[node].pinned = self.plan[node].initial.clone();
        }
        Some(node)
    }

    /// Follows the members of an outside parameter down to a scalar, and its initial value.
    fn outside_type(
        &mut self,
        outside: &Outside,
        reference: &Reference,
    ) -> Option<(Rc<Scalar>, Option<Literal>)> {
        let parameter = &self.model[outside.parameter];
        let mut ty = &parameter.ty;
        let mut initial = parameter.initial.clone();
        let mut rest = outside.members.as_str();
        while !rest.is_empty()
            && let Type::Record(record) = ty
        {
            let mut members = self.model[*record].entries.iter().map(|&member| &self.model[member]);
            let found = members.find_map(|member| Some((member, after_name(rest, &member.named.name)?)));
            let Some((member, after)) = found else { break };
            let stated = initial.and_then(|aggregate| literal::member(&aggregate, &member.named.name));
            initial = stated.or_else(|| member.initial.clone());
            ty = &member.ty;
            rest = after;
        }
        match ty {
            Type::Scalar(scalar) if rest.is_empty() => Some((scalar.clone(), initial)),
            Type::Broken => {
                self.is_broken = true;
                None
            }
            Type::Unavailable(why) => {
                self.plan.leave_out(why.clone());
                None
            }
            _ if rest.is_empty() => self.fail_not_one_value(reference),
            _ => {
                let message = format!("`{}` has no member `{rest}`", parameter.named.name);
                self.fail(Code::DanglingReference, reference.span, message)
            }
        }
    }

    /// Reports the references that mean a later entry, or nothing at all.
    pub(super) fn check_unfound(&mut self) {
        for (reference, at) in std::mem::take(&mut self.unfound) {
            let path = &reference.path;
            // From the start, since members that are never present have been dropped since `at` was noted.
            let ahead = Position { group: at.group, index: 0, looks_ahead: true };
            if !at.looks_ahead && self.search(&reference, ahead, &mut 0) != Search::Absent {
                let message = format!("the layout here depends on `{path}`, which comes later in the packet");
                self.error(Code::LaterField, reference.span, message)
                    .help(format!("move `{path}` before the entry that depends on it"));
            } else if reference.parameter.is_none() && !self.has_nameless_gap() {
                let members = self.plan.members(at.group);
                let names: Vec<_> = members.iter().map(|&member| self.plan[member].name.clone()).collect();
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

/// Whether a reference may find something in a record.
fn provides(plan: &Plan, reference: &Reference) -> bool {
    if let Some((parameter, _)) = reference.parameter {
        return plan.provides.contains(&Referent::Parameter(parameter));
    }
    let path = reference.path.as_str();
    let head = path.split_once(['.', '/']).map_or(path, |(head, _)| head);
    [head, path].into_iter().any(|name| plan.provides.contains(&Referent::Name(name.to_owned())))
}
